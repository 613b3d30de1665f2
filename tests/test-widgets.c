/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-editor.h"
#include "app/library/ps-list-stop.h"
#include "app/widgets/ps-figure-view.h"
#include "app/widgets/ps-hex-view.h"
#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-table-view.h"
#include "app/window/ps-window-private.h"
#include "base/ps-setup.h"
#include "ps-test-window.h"
#include "ps-test.h"
#include "spec/ps-draft.h"

static const char *const pages[] = {"overview",    "timing", "power", "color",
                                    "environment", "pinout", "edid",  "bring-up"};

static guint alive;

static void on_death(gpointer data, GObject *object)
{
  alive--;
}

static void watch(GObject *object)
{
  alive++;
  g_object_weak_ref(object, on_death, NULL);
}

static void watch_our_widgets(GtkWidget *root)
{
  if (g_str_has_prefix(G_OBJECT_TYPE_NAME(root), "Ps"))
    watch(G_OBJECT(root));
  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    watch_our_widgets(child);
}

static void close_and_see_die(GtkWindow *window)
{
  watch_our_widgets(GTK_WIDGET(window));
  gtk_window_destroy(window);
  for (int round = 0; round < 500 && alive > 0; round++) {
    while (g_main_context_iteration(NULL, FALSE))
      continue;
    g_usleep(10000);
  }
  g_assert_cmpuint(alive, ==, 0);
}

static void assert_mnemonics_differ(GtkWidget *root, GHashTable *seen)
{
  if (GTK_IS_LABEL(root) && gtk_label_get_mnemonic_keyval(GTK_LABEL(root)) != GDK_KEY_VoidSymbol &&
      !g_hash_table_add(seen, GUINT_TO_POINTER(gtk_label_get_mnemonic_keyval(GTK_LABEL(root)))))
    g_test_fail_printf("“%s” shares its mnemonic", gtk_label_get_label(GTK_LABEL(root)));
  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    if (gtk_widget_get_mapped(child))
      assert_mnemonics_differ(child, seen);
  }
}

/* The window's own buttons have their keys in the window manager, and the arrow keys or Space work
 * the parts of a list, the switcher, a spin button or a search box. */
static void assert_controls_were_visited(GtkWidget *root, GHashTable *visited)
{
  if (!gtk_widget_get_mapped(root) || !gtk_widget_is_sensitive(root) ||
      GTK_IS_WINDOW_CONTROLS(root))
    return;
  if (GTK_IS_BUTTON(root) || GTK_IS_CHECK_BUTTON(root) || GTK_IS_EDITABLE(root) ||
      GTK_IS_SWITCH(root) || PS_IS_HEX_VIEW(root) || PS_IS_FIGURE_VIEW(root) ||
      ADW_IS_VIEW_SWITCHER(root) || GTK_IS_LIST_BOX(root) || PS_IS_LIST_STOP(root)) {
    /* A radio button is worked through its row. */
    if (!g_hash_table_contains(visited, root) &&
        !(GTK_IS_CHECK_BUTTON(root) &&
          g_hash_table_contains(visited, gtk_widget_get_ancestor(root, ADW_TYPE_ACTION_ROW))))
      g_test_fail_printf("Tab does not reach a %s", G_OBJECT_TYPE_NAME(root));
    if (!PS_IS_FIGURE_VIEW(root) &&
        (!GTK_IS_LIST_BOX(root) || PS_IS_TAB_STOP(gtk_widget_get_parent(root))))
      return;
  }
  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    assert_controls_were_visited(child, visited);
}

static void assert_keyboard_works(GtkWindow *window)
{
  g_autoptr(GHashTable) visited = g_hash_table_new(NULL, NULL);
  g_autoptr(GHashTable) mnemonics = g_hash_table_new(NULL, NULL);

  gtk_window_set_focus(window, NULL);
  while (gtk_widget_child_focus(GTK_WIDGET(window), GTK_DIR_TAB_FORWARD) &&
         !g_hash_table_contains(visited, gtk_window_get_focus(window))) {
    for (GtkWidget *each = gtk_window_get_focus(window); each != NULL;
         each = gtk_widget_get_parent(each))
      g_hash_table_add(visited, each);
  }
  assert_controls_were_visited(GTK_WIDGET(window), visited);
  assert_mnemonics_differ(GTK_WIDGET(window), mnemonics);
}

static void visit_pages(PsWindow *window)
{
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
    int least;

    ps_test_window_act(window, "page", pages[i]);
    g_assert_true(gtk_widget_get_mapped(ps_window_get_page(window, pages[i])));
    gtk_widget_measure(GTK_WIDGET(window), GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL,
                       NULL);
    g_assert_cmpint(least, <=, 1024);
  }
}

static void test_every_kind_of_panel_fits_every_page(void)
{
  static const char *const kinds[] = {"FICT-BARE", "FICT-EDP", "FICT-LVDS",
                                      "FICT-RGB",  "FICT-DSI", "FICT-TINY"};
  PsWindow *window = ps_test_window_open(1024, 700);
  PsWorkspace *workspace = ps_window_get_workspace(window);

  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++) {
    ps_store_put(ps_workspace_get_store(workspace), ps_test_panel(kinds[i]), NULL);
    ps_workspace_select(workspace, ps_test_panel(kinds[i]));
    visit_pages(window);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(kinds); i++)
    g_assert_true(ps_workspace_set_ticked(workspace, ps_test_panel(kinds[i]), TRUE));
  ps_workspace_compare(workspace);
  visit_pages(window);
  watch(G_OBJECT(workspace));
  watch(G_OBJECT(ps_workspace_get_store(workspace)));
  close_and_see_die(GTK_WINDOW(window));
}

/* Going round with Tab must also leave the choice of panels alone. */
static void test_tab_reaches_every_control(void)
{
  PsWindow *window = ps_test_window_open(1024, 700);
  PsWorkspace *workspace = ps_window_get_workspace(window);
  g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(ps_test_panel("EW02"), 0);
  g_autoptr(PsPanel) dump = ps_draft_from_dump(&(PsEdidDump){.bytes = edid->bytes}, NULL);

  ps_store_put(ps_workspace_get_store(workspace), dump, NULL);
  ps_test_window_act(window, "tick-panel", "ew08");
  ps_test_window_act(window, "tick-panel", "pw04");
  for (int round = 0; round < 3; round++) {
    g_autoptr(GPtrArray) shown = g_ptr_array_ref(ps_workspace_get_panels(workspace));

    for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
      ps_test_window_act(window, "page", pages[i]);
      assert_keyboard_works(GTK_WINDOW(window));
    }
    g_assert_true(ps_workspace_get_panels(workspace) == shown);
    if (round == 0)
      ps_workspace_select(workspace, dump);
    else
      ps_test_window_act(window, "select-panel", "ew08");
  }
  close_and_see_die(GTK_WINDOW(window));
}

/* libadwaita 1.9 warns of each of these at every start. */
static void test_no_style_sheet_is_deprecated(void)
{
  static const char *const names[] = {PS_RESOURCE("style-dark.css"), PS_RESOURCE("style-hc.css"),
                                      PS_RESOURCE("style-hc-dark.css")};

  g_assert_true(g_resources_get_info(PS_RESOURCE("style.css"), 0, NULL, NULL, NULL));
  for (gsize i = 0; i < G_N_ELEMENTS(names); i++)
    g_assert_false(g_resources_get_info(names[i], 0, NULL, NULL, NULL));
}

static void visit_part(GtkWindow *editor, const char *key)
{
  ps_editor_show_part(PS_EDITOR(editor), key);
  ps_test_window_settle(GTK_WIDGET(editor));
  assert_keyboard_works(editor);
}

static void test_dialogs_work_and_die(void)
{
  static const char *const actions[] = {"export-edid", "find-replacements", "library-table",
                                        "folders",     "shortcuts",         "edit-panel"};
  PsWindow *window = ps_test_window_open(1024, 700);

  for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
    GtkWindow *dialog;

    ps_test_window_act(window, actions[i], NULL);
    dialog = ps_test_window_get_dialog(window);
    assert_keyboard_works(dialog);
    for (const PsGroup *group = ps_groups_get(); PS_IS_EDITOR(dialog) && group->key != NULL;
         group++)
      visit_part(dialog, group->key);
    for (PsListId id = 0; PS_IS_EDITOR(dialog) && id < PS_N_LISTS; id++)
      visit_part(dialog, ps_lists[id].key);
    close_and_see_die(dialog);
  }
  close_and_see_die(GTK_WINDOW(window));
}

static void test_the_pointer_repaints_no_diagram(void)
{
  PsWindow *window = ps_test_window_open(1280, 900);
  g_autoptr(GListModel) controllers = NULL;
  GtkWidget *view;
  guint paints;
  guint moves = 0;

  ps_test_window_act(window, "page", "color");
  ps_test_window_settle(GTK_WIDGET(window));
  view = ps_test_find_widget(GTK_WIDGET(window), PS_TYPE_FIGURE_VIEW);
  paints = ps_figure_view_count_paints(PS_FIGURE_VIEW(view));
  g_assert_cmpuint(paints, >, 0);
  controllers = gtk_widget_observe_controllers(view);
  for (guint i = 0; i < g_list_model_get_n_items(controllers); i++) {
    g_autoptr(GObject) controller = g_list_model_get_item(controllers, i);

    for (; GTK_IS_EVENT_CONTROLLER_MOTION(controller) && moves < 10; moves++) {
      g_signal_emit_by_name(controller, "motion", 150.0 + 20 * moves, 300.0);
      ps_test_window_settle(GTK_WIDGET(window));
    }
  }
  g_assert_cmpuint(moves, ==, 10);
  g_assert_cmpuint(ps_figure_view_count_paints(PS_FIGURE_VIEW(view)), ==, paints);
  g_clear_object(&controllers);
  close_and_see_die(GTK_WINDOW(window));
}

/* The product code is bytes 10 and 11. */
static void test_a_byte_lights_its_field(void)
{
  PsWindow *window = ps_test_window_open(1280, 900);
  PsHexView *hex;

  ps_test_window_act(window, "page", "edid");
  hex = PS_HEX_VIEW(ps_test_find_widget(GTK_WIDGET(window), PS_TYPE_HEX_VIEW));
  g_signal_emit_by_name(hex, "byte-picked", 11);
  for (int at = 9; at <= 12; at++)
    g_assert_cmpint(ps_hex_view_is_highlighted(hex, at), ==, at == 10 || at == 11);
  close_and_see_die(GTK_WINDOW(window));
}

/* The third entry is the factory EDID, which the second panel lacks. */
static void test_an_export_follows_the_panel_while_its_page_is_hidden(void)
{
  PsWindow *window = ps_test_window_open(1024, 700);
  PsWorkspace *workspace = ps_window_get_workspace(window);
  GtkDropDown *variant;

  ps_test_window_act(window, "select-panel", "ew02");
  ps_test_window_act(window, "page", "edid");
  variant = GTK_DROP_DOWN(ps_test_find_widget(GTK_WIDGET(window), GTK_TYPE_DROP_DOWN));
  gtk_drop_down_set_selected(variant, 2);
  ps_test_window_act(window, "page", "overview");
  ps_store_put(ps_workspace_get_store(workspace), ps_test_panel("FICT-EDP"), NULL);
  ps_workspace_select(workspace, ps_test_panel("FICT-EDP"));
  ps_test_window_act(window, "export-edid", NULL);
  g_assert_cmpuint(gtk_drop_down_get_selected(variant), ==, 0);
  close_and_see_die(ps_test_window_get_dialog(window));
  close_and_see_die(GTK_WINDOW(window));
}

int main(int argc, char **argv)
{
  ps_setup_program();
  g_setenv("GTK_A11Y", "test", TRUE);
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/widgets/pages", test_every_kind_of_panel_fits_every_page);
  g_test_add_func("/widgets/keyboard", test_tab_reaches_every_control);
  g_test_add_func("/widgets/dialogs", test_dialogs_work_and_die);
  g_test_add_func("/widgets/style", test_no_style_sheet_is_deprecated);
  g_test_add_func("/widgets/pointer", test_the_pointer_repaints_no_diagram);
  g_test_add_func("/widgets/hex", test_a_byte_lights_its_field);
  g_test_add_func("/widgets/export", test_an_export_follows_the_panel_while_its_page_is_hidden);
  return g_test_run();
}
