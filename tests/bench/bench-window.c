/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Usage: bench-window [FOLDER]. Times switches among the bundled panels, or with a folder, searches
 * among its panels. Times are those of the clock on the wall; on a busy machine, BENCH_CLOCK=cpu
 * counts only the time that this process runs. */

#include <sys/resource.h>

#include "base/ps-setup.h"
#include "library/ps-results.h"
#include "ps-test-window.h"

#define SWITCHES 400
#define KEYSTROKE_MS 90
#define PAUSE_MS 900

static const char *const pages[] = {"overview",    "timing", "power", "color",
                                    "environment", "pinout", "edid",  "bring-up"};
static const char *const models[] = {"ew01", "ew02", "ew08", "pw04", "sw02"};

/* Words, columns and any field; the last two are deleted again, so that the list grows. */
static const char *const queries[] = {
    "15.4 led luminance>=220 pins=40",
    "1280x800",
    "b154 007",
    "gamma>2 bits<=8",
    "maker=optronics",
    "0042",
    "width>1300",
};

static double read_ms(clockid_t clock)
{
  struct timespec now;

  clock_gettime(clock, &now);
  return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

static gboolean counts_cpu(void)
{
  return g_strcmp0(g_getenv("BENCH_CLOCK"), "cpu") == 0;
}

/* With the processor's clock, this stands still while the process waits for its turn. */
static double now_ms(void)
{
  return read_ms(counts_cpu() ? CLOCK_PROCESS_CPUTIME_ID : CLOCK_MONOTONIC);
}

static int compare_times(gconstpointer a, gconstpointer b)
{
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void report(const char *what, const char *where, GArray *times)
{
  g_autofree char *name = g_strconcat(what, where, NULL);

  g_array_sort(times, compare_times);
  g_print("%-44s median %.1f ms, 95th percentile %.1f ms, most %.1f ms\n", name,
          g_array_index(times, double, times->len / 2),
          g_array_index(times, double, times->len * 95 / 100),
          g_array_index(times, double, times->len - 1));
}

static void record(GArray *times, double start)
{
  const double elapsed = now_ms() - start;

  g_array_append_val(times, elapsed);
}

static void raise_flag(gpointer flag)
{
  *(gboolean *)flag = TRUE;
}

/* Lets the window work until `end`. How late this returns is how long a key would have waited. */
static void run_until(double end)
{
  gboolean is_up = FALSE;

  g_timeout_add_once((guint)MAX(end - now_ms(), 0), raise_flag, &is_up);
  while (!is_up)
    g_main_context_iteration(NULL, TRUE);
}

static void time_switches(PsWindow *window)
{
  g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(double));

  for (guint i = 0; i < SWITCHES; i++) {
    double start;

    /* As after a user's pause, the frame clock is ready for the next frame. */
    run_until(now_ms() + 20);
    start = now_ms();
    if (i % 2 == 0)
      ps_test_window_act(window, "page", pages[(i / 2 + 1) % G_N_ELEMENTS(pages)]);
    else
      ps_test_window_act(window, "select-panel", models[(i / 2 + 1) % G_N_ELEMENTS(models)]);
    record(times, start);
  }
  report("Switch of page or panel", "", times);
}

/* Unlike settling, this does not wait for the rows that come after the first screenful. */
static void wait_for_frame(GtkWidget *window)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock(window);
  gboolean painted = FALSE;
  const gulong handler =
      g_signal_connect_swapped(clock, "after-paint", G_CALLBACK(raise_flag), &painted);

  gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_AFTER_PAINT);
  while (!painted)
    g_main_context_iteration(NULL, TRUE);
  g_signal_handler_disconnect(clock, handler);
}

static void wait_for_results(GtkWidget *window)
{
  GtkListView *list = GTK_LIST_VIEW(ps_test_find_widget(window, GTK_TYPE_LIST_VIEW));
  GtkSelectionModel *selection = gtk_list_view_get_model(list);

  while (ps_results_is_searching(
      PS_RESULTS(gtk_single_selection_get_model(GTK_SINGLE_SELECTION(selection)))))
    g_main_context_iteration(NULL, TRUE);
  wait_for_frame(window);
}

/* Types a query, or deletes it, key by key. */
static void type(GtkWidget *window, const char *query, gboolean forth, GArray *waits,
                 GArray *results)
{
  GtkEditable *entry = GTK_EDITABLE(ps_test_find_widget(window, GTK_TYPE_SEARCH_ENTRY));
  const int length = (int)strlen(query);
  double due = now_ms();

  for (int i = 0; i < length; i++) {
    int position = i;

    due = (counts_cpu() ? now_ms() : due) + (i > 0 ? KEYSTROKE_MS : PAUSE_MS);
    run_until(due);
    if (counts_cpu())
      due = MIN(due, now_ms());
    if (forth)
      gtk_editable_insert_text(entry, query + i, 1, &position);
    else
      gtk_editable_delete_text(entry, length - 1 - i, -1);
    record(waits, due);
  }
  wait_for_results(window);
  record(results, due);
}

static void time_typing(GtkWidget *window, const char *where)
{
  g_autoptr(GArray) waits = g_array_new(FALSE, FALSE, sizeof(double));
  g_autoptr(GArray) results = g_array_new(FALSE, FALSE, sizeof(double));

  wait_for_results(window);
  for (gsize i = 0; i < G_N_ELEMENTS(queries); i++) {
    type(window, queries[i], TRUE, waits, results);
    if (i + 2 >= G_N_ELEMENTS(queries))
      type(window, queries[i], FALSE, waits, results);
    gtk_editable_set_text(GTK_EDITABLE(ps_test_find_widget(window, GTK_TYPE_SEARCH_ENTRY)), "");
  }
  report("  Last key to results, ", where, results);
  report("  A key's wait, ", where, waits);
}

static void time_search(PsWindow *window, const char *folder)
{
  PsStore *store = ps_workspace_get_store(ps_window_get_workspace(window));
  const double start = now_ms();
  struct rusage usage;

  ps_store_add_folder(store, folder);
  while (ps_store_is_searching(store))
    g_main_context_iteration(NULL, TRUE);
  wait_for_results(GTK_WIDGET(window));
  g_print("%-44s %u rows after %.2f s\n", "  The window's list", ps_store_get_entries(store)->len,
          (now_ms() - start) / 1000);
  time_typing(GTK_WIDGET(window), "panel list");
  ps_test_window_act(window, "library-table", NULL);
  time_typing(GTK_WIDGET(ps_test_window_get_dialog(window)), "library table");
  getrusage(RUSAGE_SELF, &usage);
  g_print("%-44s %.0f MB\n", "  The window's peak memory", (double)usage.ru_maxrss * 1024 / 1e6);
  ps_store_remove_folder(store, folder);
  g_settings_sync();
}

int main(int argc, char **argv)
{
  PsWindow *window;

  g_return_val_if_fail(argc <= 2, 2);
  ps_setup_program();
  window = ps_test_window_open(1180, 780);
  ps_test_window_finish_start(window);
  if (argc == 1)
    time_switches(window);
  else
    time_search(window, argv[1]);
  return 0;
}
