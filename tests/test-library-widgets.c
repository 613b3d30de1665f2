/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/window/ps-window-private.h"
#include "base/ps-setup.h"
#include "library/ps-results.h"
#include "library/ps-store-private.h"
#include "ps-test-window.h"
#include "ps-test.h"

static void test_only_a_choice_clears_the_search(void)
{
  PsWindow *window = ps_test_window_open(1024, 700);
  PsWorkspace *workspace = ps_window_get_workspace(window);
  GtkEditable *search =
      GTK_EDITABLE(ps_test_find_widget(GTK_WIDGET(window), GTK_TYPE_SEARCH_ENTRY));
  PsPanel *bare = ps_test_panel("FICT-BARE");
  g_autoptr(PsPanel) reread = ps_panel_copy(bare);

  ps_store_put(ps_workspace_get_store(workspace), bare, NULL);
  ps_workspace_select(workspace, bare);
  gtk_editable_set_text(search, "ccfl");
  ps_store_put(ps_workspace_get_store(workspace), reread, bare);
  g_assert_true(ps_workspace_get_panel(workspace) == reread);
  g_assert_cmpstr(gtk_editable_get_text(search), ==, "ccfl");
  ps_test_window_act(window, "select-panel", "ew08");
  g_assert_cmpstr(gtk_editable_get_text(search), ==, "ccfl");
  ps_test_window_act(window, "select-panel", "pw04");
  g_assert_cmpstr(gtk_editable_get_text(search), ==, "");
  gtk_window_destroy(GTK_WINDOW(window));
}

/* Returns once the scan has read every file, while the window has not heard of that. */
static void read_ahead(PsStore *store)
{
  ps_store_reload(store);
  while (g_main_context_find_source_by_user_data(NULL, store->task) == NULL)
    g_thread_yield();
}

static void finish_scan(PsStore *store)
{
  while (ps_store_is_searching(store))
    g_main_context_iteration(NULL, TRUE);
}

static void test_a_scan_undoes_nothing(void)
{
  g_autofree char *path = ps_library_dup_new_path("scanned", NULL);
  const PsMode tuned = ps_test_mode("9 480 482 523 525 272 274 284 286");
  PsWindow *window = ps_test_window_open(1024, 700);
  PsWorkspace *workspace = ps_window_get_workspace(window);
  PsStore *store = ps_workspace_get_store(workspace);
  GtkWindow *editor;

  g_assert_true(g_file_set_contents(path, "{\"model\": \"OLD\"}", -1, NULL));
  ps_test_window_finish_start(window);
  ps_store_reload(store);
  finish_scan(store);
  ps_test_window_act(window, "select-panel", "OLD");
  ps_test_window_act(window, "edit-panel", NULL);
  editor = ps_test_window_get_dialog(window);
  gtk_editable_set_text(GTK_EDITABLE(ps_test_find_widget(GTK_WIDGET(editor), GTK_TYPE_ENTRY)),
                        "NEW");
  read_ahead(store);
  gtk_widget_activate_action(GTK_WIDGET(editor), "editor.save", NULL);
  finish_scan(store);
  g_assert_cmpstr(ps_panel_get_model(ps_workspace_get_panel(workspace)), ==, "NEW");
  gtk_window_destroy(editor);

  ps_workspace_set_mode(workspace, &tuned);
  ps_test_window_act(window, "select-panel", "ew08");
  read_ahead(store);
  finish_scan(store);
  ps_test_window_act(window, "select-panel", "NEW");
  g_assert_nonnull(ps_workspace_get_mode(workspace));

  read_ahead(store);
  g_action_group_activate_action(G_ACTION_GROUP(window), "delete-panel", NULL);
  finish_scan(store);
  g_assert_null(ps_store_dup_named(store, "NEW", NULL));
  g_assert_cmpuint(ps_store_get_entries(store)->len, ==, ps_test_count_bundled());
  gtk_window_destroy(GTK_WINDOW(window));
}

static void write_many(const char *folder, guint count)
{
  g_assert_cmpint(g_mkdir_with_parents(folder, 0755), ==, 0);
  for (guint i = 0; i < count; i++) {
    g_autofree char *path = g_strdup_printf("%s/%04u.json", folder, i);
    g_autofree char *text = g_strdup_printf("{\"model\": \"MANY %04u\"}", i);

    g_assert_true(g_file_set_contents_full(path, text, -1, G_FILE_SET_CONTENTS_NONE, 0644, NULL));
  }
}

static void assert_row_in_view(PsWindow *window, const char *model)
{
  GtkWidget *list = ps_test_find_widget(GTK_WIDGET(window->sidebar), GTK_TYPE_LIST_VIEW);
  g_autoptr(PsEntry) entry = NULL;
  graphene_rect_t bounds;
  GtkWidget *row;

  ps_test_window_settle(GTK_WIDGET(window));
  row = ps_sidebar_get_chosen_row(window->sidebar);
  g_assert_nonnull(row);
  g_object_get(gtk_widget_get_first_child(row), "entry", &entry, NULL);
  g_assert_cmpstr(ps_entry_get_model(entry), ==, model);
  g_assert_true(gtk_widget_compute_bounds(row, list, &bounds));
  g_assert_cmpfloat(bounds.origin.y, >=, -8);
  g_assert_cmpfloat(bounds.origin.y + bounds.size.height, <=, gtk_widget_get_height(list) + 8);
}

static void test_a_selected_panel_has_its_row(void)
{
  g_autofree char *folder = g_build_filename(g_get_user_data_dir(), "many", NULL);
  g_autofree char *path = g_build_filename(folder, "1500.json", NULL);
  PsWindow *window = ps_test_window_open(1024, 700);
  PsStore *store = window->store;
  GtkEditable *search =
      GTK_EDITABLE(ps_test_find_widget(GTK_WIDGET(window->sidebar), GTK_TYPE_SEARCH_ENTRY));
  PsResults *results =
      PS_RESULTS(gtk_single_selection_get_model(GTK_SINGLE_SELECTION(gtk_list_view_get_model(
          GTK_LIST_VIEW(ps_test_find_widget(GTK_WIDGET(window->sidebar), GTK_TYPE_LIST_VIEW))))));
  int least;

  write_many(folder, 2500);
  ps_test_window_finish_start(window);
  ps_workspace_select(window->workspace, ps_store_open_file(store, path, NULL));
  assert_row_in_view(window, "MANY 1500");
  ps_store_add_folder(store, folder);
  while (ps_store_is_searching(store) || ps_results_is_searching(results))
    g_main_context_iteration(NULL, TRUE);
  assert_row_in_view(window, "MANY 1500");
  g_assert_cmpuint(ps_store_get_entries(store)->len, ==, ps_test_count_bundled() + 2500);

  gtk_editable_set_text(search, "many 00");
  ps_test_window_act(window, "select-panel", "MANY 2499");
  g_assert_cmpstr(gtk_editable_get_text(search), ==, "");
  assert_row_in_view(window, "MANY 2499");
  gtk_editable_set_text(search, "many 1");
  ps_test_window_act(window, "select-panel", "MANY 1700");
  assert_row_in_view(window, "MANY 1700");

  gtk_widget_measure(GTK_WIDGET(window->sidebar), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL,
                     NULL, NULL);
  g_assert_cmpint(least, <=, 240);
  ps_store_remove_folder(store, folder);
  finish_scan(store);
  g_assert_cmpuint(ps_store_get_entries(store)->len, ==, ps_test_count_bundled());
  gtk_window_destroy(GTK_WINDOW(window));
}

int main(int argc, char **argv)
{
  ps_setup_program();
  g_setenv("GTK_A11Y", "test", TRUE);
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/widgets/search", test_only_a_choice_clears_the_search);
  g_test_add_func("/widgets/scan", test_a_scan_undoes_nothing);
  g_test_add_func("/widgets/row", test_a_selected_panel_has_its_row);
  return g_test_run();
}
