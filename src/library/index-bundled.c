/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Prints the C source of ps_bundled_specs. A spec that does not load fails the build. */

#include <stdio.h>

#include "library/ps-bundled.h"
#include "ps-panels-resources.h"

static int compare_names(gconstpointer a, gconstpointer b)
{
  return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static gboolean print_spec(guint edition, const char *name)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(PsPanel) panel = ps_bundled_read(edition, name, &error);
  g_autoptr(GBytes) record = NULL;
  const guint64 *words;
  gsize size = 0;

  if (panel == NULL) {
    g_printerr("%s\n", error->message);
    return FALSE;
  }
  record = ps_record_new(panel, 0);
  words = g_bytes_get_data(record, &size);
  printf("  {\"%s\", %u, (const guint64[]){", name, edition);
  for (gsize i = 0; i < size / sizeof *words; i++)
    printf("%#" G_GINT64_MODIFIER "xu,", words[i]);
  printf("}, %zu},\n", size);
  return TRUE;
}

int main(void)
{
  puts("#include \"library/ps-bundled.h\"\n\nconst PsBundledSpec ps_bundled_specs[] = {");
  for (guint edition = 0;; edition++) {
    g_autofree char *folder = g_strdup_printf(PS_BUNDLED_FOLDER "/%u", edition);
    g_auto(GStrv) names = g_resource_enumerate_children(ps_panels_get_resource(), folder, 0, NULL);

    if (names == NULL)
      break;
    qsort(names, g_strv_length(names), sizeof *names, compare_names);
    for (guint i = 0; names[i] != NULL; i++) {
      if (!print_spec(edition, names[i]))
        return EXIT_FAILURE;
    }
  }
  puts("  {NULL},\n};");
  return EXIT_SUCCESS;
}
