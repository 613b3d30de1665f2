/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/window/ps-window-private.h"
#include "base/ps-setup.h"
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
  g_assert_cmpuint(ps_store_get_entries(store)->len, ==, 5);
  gtk_window_destroy(GTK_WINDOW(window));
}

int main(int argc, char **argv)
{
  ps_setup_program();
  g_setenv("GTK_A11Y", "test", TRUE);
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/widgets/search", test_only_a_choice_clears_the_search);
  g_test_add_func("/widgets/scan", test_a_scan_undoes_nothing);
  return g_test_run();
}
