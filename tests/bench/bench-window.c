/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Usage: bench-window [FOLDER]. Times figures, switches, and searches among the folder's specs.
 * With no folder it times what happens once after a start, and prints a line for each visit. */

#include <malloc.h>

#include "app/widgets/ps-ui.h"
#include "base/ps-setup.h"
#include "ps-test-window.h"

#define WIDTH 1600
#define HEIGHT 1000
#define SWITCHES 1000

static const char *const pages[] = {"overview",    "timing", "power", "color",
                                    "environment", "pinout", "edid"};
static const char *const models[] = {"ew01", "ew02", "ew08", "pw04", "sw02"};

/* The main thread's CPU time, which leaves out the wait for the next frame. */
static double now_ms(void)
{
  struct timespec now;

  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static int compare_times(gconstpointer a, gconstpointer b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* Empties `times`. */
static void report(const char *what, GArray *times)
{
  g_array_sort(times, compare_times);
  g_print("%-44s median %5.1f ms, 95th percentile %5.1f ms\n", what,
          g_array_index(times, double, times->len / 2),
          g_array_index(times, double, times->len * 95 / 100));
  g_array_set_size(times, 0);
}

static void record(GArray *times, double start)
{
  const double elapsed = now_ms() - start;

  g_array_append_val(times, elapsed);
}

static void time_figures(const GPtrArray *panels, GArray *times)
{
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, WIDTH, HEIGHT);
  PsScene scene = ps_scene_new(panels);

  scene.max_height = HEIGHT;
  for (const PsFigure *const *figure = ps_figures; *figure != NULL; figure++) {
    g_autofree char *what = g_strdup_printf("Redraw %s, five panels", (*figure)->name);

    for (int i = 0; i < 41; i++) {
      const double start = now_ms();
      cairo_t *cr = cairo_create(surface);

      ps_canvas_free(ps_figure_draw(*figure, &scene, cr, ps_ui_get_palette(), WIDTH));
      cairo_destroy(cr);
      record(times, start);
    }
    report(what, times);
  }
  cairo_surface_destroy(surface);
}

/* Always with the same on show, since only the figures on show hold their images. */
static double count_heap_mb(PsWindow *window)
{
  struct mallinfo2 heap;

  ps_test_window_act(window, "page", pages[0]);
  ps_test_window_act(window, "select-panel", models[0]);
  heap = mallinfo2();

  return (double)(heap.uordblks + heap.hblkhd) / 1e6;
}

/* The window opens on the first of the targets. */
static void time_first_visits(PsWindow *window, const char *what, const char *action,
                              const char *const *targets, gsize count)
{
  for (gsize i = 1; i < count; i++) {
    const double start = now_ms();

    ps_test_window_act(window, action, targets[i]);
    g_print("%s\t%s\t%d\n", what, targets[i], (int)((now_ms() - start) * 1000));
  }
  ps_test_window_act(window, action, targets[0]);
}

static void time_switches(PsWindow *window, GArray *times)
{
  const guint round = 2 * G_N_ELEMENTS(pages) * G_N_ELEMENTS(models);
  GArray *by_page[G_N_ELEMENTS(pages)];
  double before_mb = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++)
    by_page[i] = g_array_new(FALSE, FALSE, sizeof(double));

  for (guint i = 0; i < 2 * round + SWITCHES; i++) {
    const double start = now_ms();

    if (i % 2 == 0)
      ps_test_window_act(window, "page", pages[i / 2 % G_N_ELEMENTS(pages)]);
    else
      ps_test_window_act(window, "select-panel", models[i / 2 % G_N_ELEMENTS(models)]);
    if (i >= 2 * round)
      record(by_page[i / 2 % G_N_ELEMENTS(pages)], start);
    else if (i == 2 * round - 1)
      before_mb = count_heap_mb(window);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
    g_autofree char *what = g_strdup_printf("Switch to %s, or panel there", pages[i]);

    g_array_append_vals(times, by_page[i]->data, by_page[i]->len);
    report(what, by_page[i]);
    g_array_unref(by_page[i]);
  }
  report("All switches", times);
  g_print("%-44s %.1f MB before, %.1f MB after\n", "Heap over 1,000 switches", before_mb,
          count_heap_mb(window));
}

static void compare_all(PsWindow *window)
{
  ps_test_window_act(window, "page", pages[0]);
  for (gsize i = 0; i < G_N_ELEMENTS(models); i++)
    ps_test_window_act(window, "tick-panel", models[i]);
}

static void time_comparison(PsWindow *window, GArray *times)
{
  compare_all(window);
  for (gsize i = 1; i <= 20 * G_N_ELEMENTS(pages); i++) {
    const double start = now_ms();

    ps_test_window_act(window, "page", pages[i % G_N_ELEMENTS(pages)]);
    record(times, start);
  }
  report("Switch page, five panels", times);
  ps_test_window_act(window, "clear-comparison", NULL);
}

static void time_keystrokes(GtkWidget *window, const char *where, guint count, GArray *times)
{
  static const char query[] = "15.4 led luminance>=220 pins=40 00";
  GtkWidget *entry = ps_test_find_widget(window, GTK_TYPE_SEARCH_ENTRY);
  g_autofree char *what = g_strdup_printf("Keystroke in the %s, %u panels", where, count);

  ps_test_window_settle(window);
  for (gsize i = 0; i < 3 * sizeof query; i++) {
    g_autofree char *typed = g_strndup(query, i % sizeof query);
    const double start = now_ms();

    gtk_editable_set_text(GTK_EDITABLE(entry), typed);
    ps_test_window_settle(window);
    record(times, start);
  }
  report(what, times);
}

static void time_search(PsWindow *window, const char *folder, GArray *times)
{
  PsStore *store = ps_workspace_get_store(ps_window_get_workspace(window));
  int done;
  int total;

  ps_test_window_act(window, "page", "overview");
  ps_store_add_folder(store, folder);
  while (ps_store_get_progress(store, &done, &total))
    g_main_context_iteration(NULL, TRUE);
  time_keystrokes(GTK_WIDGET(window), "list", ps_store_get_panels(store)->len, times);
  ps_test_window_act(window, "library-table", NULL);
  time_keystrokes(GTK_WIDGET(ps_test_window_get_dialog(window)), "table",
                  ps_store_get_panels(store)->len, times);
  ps_store_remove_folder(store, folder);
}

int main(int argc, char **argv)
{
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));
  PsWindow *window;

  g_return_val_if_fail(argc <= 2, 2);
  ps_setup_program();
  window = ps_test_window_open(1180, 780);
  ps_test_window_finish_start(window);
  if (argc == 1) {
    time_first_visits(window, "a panel", "select-panel", models, G_N_ELEMENTS(models));
    time_first_visits(window, "a page", "page", pages, G_N_ELEMENTS(pages));
    compare_all(window);
    time_first_visits(window, "a page, five panels", "page", pages, G_N_ELEMENTS(pages));
    return 0;
  }
  time_figures(ps_store_get_panels(ps_workspace_get_store(ps_window_get_workspace(window))), times);
  time_switches(window, times);
  time_comparison(window, times);
  time_search(window, argv[1], times);
  return 0;
}
