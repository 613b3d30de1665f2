/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Usage: bench-load ours|json-glib FOLDER. Prints the count of specs, seconds and peak megabytes.
 */

#include <json-glib/json-glib.h>
#include <sys/resource.h>

#include "spec/ps-library.h"

static guint parse_alone(const char *folder)
{
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  guint count = 0;

  for (const char *name; (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(JsonParser) parser = json_parser_new();

    count += json_parser_load_from_file(parser, path, NULL);
  }
  return count;
}

int main(int argc, char **argv)
{
  const gint64 start = g_get_monotonic_time();
  g_autoptr(PsLibrary) library = ps_library_new();
  struct rusage usage;
  guint count;

  g_return_val_if_fail(argc == 3, 2);
  if (g_str_equal(argv[1], "ours")) {
    ps_library_add_paths(library, (const char *[]){argv[2], NULL}, NULL, NULL);
    count = library->panels->len;
  } else {
    count = parse_alone(argv[2]);
  }
  getrusage(RUSAGE_SELF, &usage);
  g_print("%u %f %f\n", count, (double)(g_get_monotonic_time() - start) / 1e6,
          (double)usage.ru_maxrss * 1024 / 1e6);
  return 0;
}
