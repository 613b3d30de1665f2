/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/editor/ps-editor.h"
#include "app/library/ps-list-stop.h"
#include "app/pages/ps-tuner.h"
#include "app/widgets/ps-figure-view.h"
#include "app/widgets/ps-hex-view.h"
#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-table-line.h"
#include "app/widgets/ps-table-menu.h"
#include "app/widgets/ps-table-view.h"
#include "app/window/ps-window-pages.h"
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

/* Shows a widget in a bare window of that size, which it may only enlarge if it does not fit. */
static GtkWindow *show_alone(GtkWidget *widget, int width, int height)
{
  GtkWindow *window = g_object_new(GTK_TYPE_WINDOW, "decorated", FALSE, "default-width", width,
                                   "default-height", height, "child", widget, NULL);

  gtk_window_present(window);
  for (int frame = 0; frame < 3; frame++)
    ps_test_window_settle(GTK_WIDGET(window));
  return window;
}

static graphene_rect_t get_bounds(GtkWidget *widget, GtkWidget *within)
{
  graphene_rect_t bounds;

  g_assert_true(gtk_widget_compute_bounds(widget, within, &bounds));
  return bounds;
}

static void assert_cells_are_clear(PsTableLine *line)
{
  graphene_rect_t text;
  graphene_rect_t other;

  for (guint i = 0; ps_table_line_get_text_bounds(line, i, &text); i++) {
    g_assert_cmpfloat(text.origin.x, >=, -1);
    g_assert_cmpfloat(text.origin.x + text.size.width, <=,
                      gtk_widget_get_width(GTK_WIDGET(line)) + 1);
    g_assert_cmpfloat(text.origin.y + text.size.height, <=,
                      gtk_widget_get_height(GTK_WIDGET(line)));
    for (guint j = 0; j < i && ps_table_line_get_text_bounds(line, j, &other); j++)
      g_assert_false(graphene_rect_intersection(&text, &other, NULL));
  }
}

/* Returns how far to the right any table or figure reaches. */
static float assert_nothing_is_cut_off(GtkWidget *widget, GtkWidget *page)
{
  const graphene_rect_t bounds = get_bounds(widget, page);
  float reach = 0;

  if (bounds.origin.x < 0 ||
      bounds.origin.x + bounds.size.width > (float)gtk_widget_get_width(page))
    g_test_fail_printf("A %s juts out of the %s", G_OBJECT_TYPE_NAME(widget),
                       G_OBJECT_TYPE_NAME(page));
  if (PS_IS_TABLE_LINE(widget))
    assert_cells_are_clear(PS_TABLE_LINE(widget));
  if (PS_IS_TABLE_VIEW(widget) || PS_IS_FIGURE_VIEW(widget))
    reach = bounds.origin.x + bounds.size.width;
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    if (gtk_widget_get_mapped(child) && !GTK_IS_SCROLLBAR(child))
      reach = fmaxf(reach, assert_nothing_is_cut_off(child, page));
  }
  return reach;
}

static void assert_pages_fill(PsWindow *window, int width)
{
  for (gsize i = 0; i < G_N_ELEMENTS(pages); i++) {
    GtkWidget *page = ps_page_new(G_OBJECT_TYPE(ps_window_get_page(window, pages[i])),
                                  ps_window_get_workspace(window));
    GtkWindow *holder = show_alone(page, width, 500);

    g_assert_cmpint(gtk_widget_get_width(page), ==, width);
    g_assert_cmpfloat(assert_nothing_is_cut_off(page, page), >, width - 40);
    close_and_see_die(holder);
  }
}

static void test_pages_fit_any_width(void)
{
  static const int widths[] = {400, 570, 1340};
  static const char *const models[] = {"ew01", "ew02", "pw04", "sw02"};
  PsWindow *window = ps_test_window_open(1024, 700);

  ps_test_window_act(window, "select-panel", "ew08");
  for (gsize i = 0; i < G_N_ELEMENTS(widths); i++)
    assert_pages_fill(window, widths[i]);
  for (gsize i = 0; i < G_N_ELEMENTS(models); i++)
    ps_test_window_act(window, "tick-panel", models[i]);
  assert_pages_fill(window, widths[0]);
  close_and_see_die(GTK_WINDOW(window));
}

static void test_the_tuner_stays_in_view(void)
{
  static const int widths[] = {400, 600, 920, 1340};
  PsWindow *window = ps_test_window_open(1024, 700);

  for (gsize i = 0; i < G_N_ELEMENTS(widths); i++) {
    GtkWidget *page = ps_page_new(ps_timing_page_get_type(), ps_window_get_workspace(window));
    GtkWindow *holder = show_alone(page, widths[i], 540);
    GtkWidget *tuner = ps_test_find_widget(page, PS_TYPE_TUNER);
    GtkWidget *plot = ps_test_find_widget(page, PS_TYPE_FIGURE_VIEW);
    GtkWidget *scroller = gtk_widget_get_ancestor(plot, GTK_TYPE_SCROLLED_WINDOW);

    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(GTK_SCROLLED_WINDOW(scroller)),
                             400);
    ps_test_window_settle(GTK_WIDGET(holder));
    g_assert_cmpfloat(get_bounds(plot, page).origin.y, <, 0);
    g_assert_cmpfloat(get_bounds(tuner, page).origin.y, >=, 0);
    g_assert_nonnull(ps_test_find_widget(tuner, PS_TYPE_TABLE_VIEW));
    g_assert_cmpint(gtk_widget_get_height(scroller), >=, 250);
    close_and_see_die(holder);
  }
  close_and_see_die(GTK_WINDOW(window));
}

static void collect(GtkWidget *root, GType type, GPtrArray *found)
{
  if (G_TYPE_CHECK_INSTANCE_TYPE(root, type) && gtk_widget_get_mapped(root))
    g_ptr_array_add(found, root);
  for (GtkWidget *child = gtk_widget_get_first_child(root); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    collect(child, type, found);
}

/* The last spin button holds the rate to solve for, which is no value of the panel's. */
static void test_no_timing_shows_no_numbers(void)
{
  PsWindow *window = ps_test_window_open(1024, 700);
  g_autoptr(GPtrArray) spins = g_ptr_array_new();

  ps_test_window_act(window, "page", "timing");
  collect(GTK_WIDGET(window), GTK_TYPE_SPIN_BUTTON, spins);
  g_assert_cmpuint(spins->len, ==, 8);
  for (int round = 0; round < 2; round++) {
    ps_workspace_select(ps_window_get_workspace(window),
                        ps_test_panel(round == 0 ? "FICT-BARE" : "EW08"));
    for (guint i = 0; i < spins->len - 1; i++)
      g_assert_cmpint(strpbrk(gtk_editable_get_text(spins->pdata[i]), G_CSET_DIGITS) != NULL, ==,
                      round);
  }
  close_and_see_die(GTK_WINDOW(window));
}

/* A Hebrew value starts where a Latin one and their heading do, in either direction. */
static void test_values_keep_to_their_headings(void)
{
  PsWindow *window = ps_test_window_open(1024, 700);

  for (GtkTextDirection direction = GTK_TEXT_DIR_LTR; direction <= GTK_TEXT_DIR_RTL; direction++) {
    g_autoptr(GPtrArray) lines = g_ptr_array_new();
    PsTable *table = ps_table_new();
    PsTableView *view;
    GtkWindow *holder;
    float starts[3];

    gtk_widget_set_default_direction(direction);
    view = g_object_new(PS_TYPE_TABLE_VIEW, NULL);
    ps_table_add_column(table, "", 2, 0);
    ps_table_add_column(table, "Name", 1, 0);
    ps_table_add_heading(table, "Pins");
    ps_row_add(ps_table_add_row(table, "Pin 1"), "VDD");
    ps_row_add(ps_table_add_row(table, "Pin 2"), "מתח");
    ps_table_view_take_table(view, table);
    holder = show_alone(GTK_WIDGET(view), 600, 200);
    collect(GTK_WIDGET(view), PS_TYPE_TABLE_LINE, lines);
    g_assert_cmpuint(lines->len, ==, G_N_ELEMENTS(starts));
    for (guint i = 0; i < G_N_ELEMENTS(starts); i++) {
      graphene_rect_t text;

      g_assert_true(ps_table_line_get_text_bounds(lines->pdata[i], 1, &text));
      starts[i] = get_bounds(lines->pdata[i], GTK_WIDGET(view)).origin.x + text.origin.x +
                  (direction == GTK_TEXT_DIR_RTL ? text.size.width : 0);
      g_assert_cmpfloat_with_epsilon(starts[i], starts[0], 2);
    }
    g_assert_cmpint(starts[0] > 300, ==, direction == GTK_TEXT_DIR_LTR);
    close_and_see_die(holder);
  }
  gtk_widget_set_default_direction(GTK_TEXT_DIR_LTR);
  close_and_see_die(GTK_WINDOW(window));
}

/* One row is pointed out, on that page and in view, and its label holds `label`. */
static void assert_points_out(PsWindow *window, const char *page, const char *label)
{
  g_autoptr(GPtrArray) rows = g_ptr_array_new();
  guint count = 0;

  ps_test_window_settle(GTK_WIDGET(window));
  g_assert_cmpstr(adw_view_stack_get_visible_child_name(window->stack), ==, page);
  collect(GTK_WIDGET(window->stack), GTK_TYPE_LIST_BOX_ROW, rows);
  for (guint i = 0; i < rows->len; i++) {
    GtkWidget *scroller = gtk_widget_get_ancestor(rows->pdata[i], GTK_TYPE_SCROLLED_WINDOW);
    const PsRow *row =
        ps_table_line_get_row(PS_TABLE_LINE(gtk_list_box_row_get_child(rows->pdata[i])));
    graphene_rect_t bounds;

    if (!gtk_widget_has_css_class(rows->pdata[i], "found"))
      continue;
    count++;
    bounds = get_bounds(rows->pdata[i], scroller);
    ps_assert_contains(ps_row_get(row, 0)->text, label);
    g_assert_cmpfloat(bounds.origin.y, >=, 0);
    g_assert_cmpfloat(bounds.origin.y + bounds.size.height, <=, gtk_widget_get_height(scroller));
  }
  g_assert_cmpuint(count, ==, 1);
}

static void search_for(PsWindow *window, const char *text)
{
  GtkWidget *entry;

  ps_test_window_act(window, "find-value", NULL);
  entry = ps_test_find_widget(GTK_WIDGET(window->find_holder), GTK_TYPE_SEARCH_ENTRY);
  gtk_editable_set_text(GTK_EDITABLE(entry), text);
  g_signal_emit_by_name(entry, "search-changed");
}

static void test_finding_goes_to_the_row(void)
{
  static const char *const cases[][3] = {
      {"inrush", "power", "Inrush current"},
      {"weight", "overview", "Weight"},
      {"t5", "power", "T5"},
      {"0x8174", "overview", "Datasheet"},
      {"serial number", "edid", "Serial number"},
      {"allowed noise", "power", "not stated"},
      {"vdd", "pinout", "Pin 2"},
  };
  PsWindow *window = ps_test_window_open(1024, 700);

  ps_test_window_act(window, "select-panel", "ew08");
  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    search_for(window, cases[i][0]);
    assert_points_out(window, cases[i][1], cases[i][2]);
  }
  ps_test_window_act(window, "find-next", NULL);
  assert_points_out(window, "pinout", "Pin 3");
  ps_test_window_act(window, "find-next", NULL);
  assert_points_out(window, "pinout", "Pin 2");
  ps_test_window_act(window, "find-previous", NULL);
  assert_points_out(window, "pinout", "Pin 3");

  /* Both panels are 1280 pixels across. */
  ps_test_window_act(window, "tick-panel", "ew02");
  ps_test_window_act(window, "tick-panel", "ew08");
  ps_test_window_act(window, "differences", NULL);
  search_for(window, "zebra");
  g_assert_true(ps_workspace_get_differences_only(ps_window_get_workspace(window)));
  search_for(window, "pixels across");
  assert_points_out(window, "overview", "Pixels across");
  close_and_see_die(GTK_WINDOW(window));
}

static void test_a_rows_menu_offers_its_place(void)
{
  g_autoptr(PsTable) table = ps_table_new();
  PsRow *row = ps_table_add_row(table, "Weight");
  g_autoptr(GMenuModel) menu = NULL;
  g_autoptr(GMenuModel) places = NULL;
  g_autoptr(GVariant) target = NULL;
  g_autofree char *text = NULL;

  ps_row_add_subject(row, &(PsSubject){"mechanical.weight_g", .panel = 0});
  ps_row_add_subject(row,
                     &(PsSubject){"mechanical.weight_g", .panel = 1, .place = {7, 1, 2, 3, 4}});
  menu = ps_table_menu_new(row, NULL);
  places =
      g_menu_model_get_item_link(menu, g_menu_model_get_n_items(menu) - 1, G_MENU_LINK_SECTION);
  g_assert_cmpint(g_menu_model_get_n_items(places), ==, 1);
  target = g_menu_model_get_item_attribute_value(places, 0, G_MENU_ATTRIBUTE_TARGET,
                                                 G_VARIANT_TYPE(PS_SHOW_PLACE_TYPE));
  text = g_variant_print(target, FALSE);
  g_assert_cmpstr(text, ==, "(1, 7, 1.0, 2.0, 3.0, 4.0)");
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
  g_test_add_func("/widgets/widths", test_pages_fit_any_width);
  g_test_add_func("/widgets/tuner", test_the_tuner_stays_in_view);
  g_test_add_func("/widgets/no-timing", test_no_timing_shows_no_numbers);
  g_test_add_func("/widgets/direction", test_values_keep_to_their_headings);
  g_test_add_func("/widgets/find", test_finding_goes_to_the_row);
  g_test_add_func("/widgets/place", test_a_rows_menu_offers_its_place);
  return g_test_run();
}
