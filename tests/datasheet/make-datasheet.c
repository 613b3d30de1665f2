/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Usage: make-datasheet FILE.pdf [first|revised|scan|letter]
 * Writes a fictional datasheet, for the tests and the screenshots. */

#include "ps-test-datasheet.h"

int main(int argc, char **argv)
{
  static const char *const kinds[] = {"first", "revised", "scan", "letter"};
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) pdf = NULL;
  PsSheetKind kind = PS_SHEET_FIRST;

  while (argc == 3 && kind < G_N_ELEMENTS(kinds) && !g_str_equal(argv[2], kinds[kind]))
    kind++;
  if (argc < 2 || argc > 3 || kind == G_N_ELEMENTS(kinds)) {
    g_printerr("Usage: make-datasheet FILE.pdf [first|revised|scan|letter]\n");
    return 2;
  }
  pdf = ps_test_datasheet_new(kind);
  if (g_file_set_contents(argv[1], g_bytes_get_data(pdf, NULL), (gssize)g_bytes_get_size(pdf),
                          &error))
    return 0;
  g_printerr("%s\n", error->message);
  return 2;
}
