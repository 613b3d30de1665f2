/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Usage: load-ours FOLDER. Prints the count of specs, seconds and peak megabytes. Built with
 * PEER, it is json-glib alone, as any other program would have it. */

#include <json-glib/json-glib.h>
#include <sys/resource.h>

#include "base/ps-setup.h"
#include "library/ps-library.h"

#ifdef PEER
static guint load(const char *folder)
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
#else
static guint load(const char *folder)
{
  static PsLibrary *library;

  ps_setup_program();
  library = ps_library_new();
  ps_library_add_paths(library, (const char *[]){folder, NULL}, NULL, NULL);
  return library->panels->len;
}
#endif

int main(int argc, char **argv)
{
  const gint64 start = g_get_monotonic_time();
  struct rusage usage;
  guint count;

  g_return_val_if_fail(argc == 2, 2);
  count = load(argv[1]);
  getrusage(RUSAGE_SELF, &usage);
  g_print("%u %f %f\n", count, (double)(g_get_monotonic_time() - start) / 1e6,
          (double)usage.ru_maxrss * 1024 / 1e6);
  return 0;
}
