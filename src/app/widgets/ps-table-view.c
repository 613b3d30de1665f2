/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-table-view.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-tab-stop.h"
#include "app/widgets/ps-table-columns.h"
#include "app/widgets/ps-table-line.h"
#include "app/widgets/ps-table-menu.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"
#include "export/ps-table-format.h"

#define MAX_ROWS 2000

/* Before its first frame a view holds only a screenful, so that the window need not wait for the
 * rest. */
#define FIRST_ROWS 16

/* A heading and its rows. Widgets are kept and refilled, so that the focus stays where it is. */
typedef struct {
  PsTableLine *heading;
  GtkListBox *list;
  GPtrArray *rows;
  guint used;
} Section;

struct _PsTableView {
  GtkWidget parent_instance;

  PsTable *table;
  GArray *sections;
  GtkListBoxRow *found; /* the row that is pointed out, or NULL */
  PsTableLine *found_heading;
  gboolean quiet;
  gboolean whole; /* no longer kept to FIRST_ROWS */
  guint rest_source;
  GtkWidget *menu;
};

G_DEFINE_FINAL_TYPE(PsTableView, ps_table_view, GTK_TYPE_WIDGET)

static guint row_selected_signal;
static guint link_activated_signal;
static guint place_activated_signal;

static PsTableLine *line_of(GtkListBoxRow *row)
{
  return PS_TABLE_LINE(gtk_list_box_row_get_child(row));
}

static Section *section_at(PsTableView *self, guint index)
{
  return &g_array_index(self->sections, Section, index);
}

/* `heading`, which may be NULL, gets the line above the row's section. */
static GtkListBoxRow *find_widget(PsTableView *self, const PsRow *row, PsTableLine **heading)
{
  for (guint i = 0; i < self->sections->len; i++) {
    const Section *section = section_at(self, i);

    for (guint j = 0; j < section->used; j++) {
      if (ps_table_line_get_row(line_of(section->rows->pdata[j])) != row)
        continue;
      if (heading != NULL)
        *heading = section->heading;
      return section->rows->pdata[j];
    }
  }
  return NULL;
}

static void forget_found(PsTableView *self)
{
  if (self->found == NULL)
    return;
  gtk_widget_remove_css_class(GTK_WIDGET(self->found), "found");
  ps_table_line_highlight(line_of(self->found), NULL);
  ps_table_line_highlight(self->found_heading, NULL);
  self->found = NULL;
}

static void unselect_others(PsTableView *self, GtkListBox *kept)
{
  const gboolean was_quiet = self->quiet;

  forget_found(self);
  self->quiet = TRUE;
  for (guint i = 0; i < self->sections->len; i++) {
    if (section_at(self, i)->list != kept)
      gtk_list_box_unselect_all(section_at(self, i)->list);
  }
  self->quiet = was_quiet;
}

static void on_row_selected(PsTableView *self, GtkListBoxRow *row, GtkListBox *list)
{
  if (self->quiet || row == NULL)
    return;
  unselect_others(self, list);
  g_signal_emit(self, row_selected_signal, 0, ps_table_line_get_row(line_of(row)));
}

static gboolean has_place(const PsRow *row)
{
  for (guint i = 0; i < ps_row_count_subjects(row); i++) {
    if (ps_row_get_subject(row, i)->place.page > 0)
      return TRUE;
  }
  return FALSE;
}

static void on_row_activated(PsTableView *self, GtkListBoxRow *row)
{
  /* Following the link may give this view another table. */
  g_autoptr(PsTable) kept = ps_table_ref(self->table);
  const PsRow *shown = ps_table_line_get_row(line_of(row));

  ps_table_view_activate_place(self, shown);
  if (shown->is_link)
    g_signal_emit(self, link_activated_signal, 0, shown);
}

/* The arrow keys go on from one section into the next. */
static gboolean on_keynav_failed(PsTableView *self, GtkDirectionType direction, GtkListBox *list)
{
  const int step = direction == GTK_DIR_DOWN ? 1 : -1;
  int at = 0;

  if (direction != GTK_DIR_DOWN && direction != GTK_DIR_UP)
    return FALSE;
  while (section_at(self, (guint)at)->list != list)
    at++;
  for (at += step; at >= 0 && at < (int)self->sections->len; at += step) {
    const Section *next = section_at(self, (guint)at);
    GtkListBoxRow *row = next->used > 0 ? next->rows->pdata[step > 0 ? 0 : next->used - 1] : NULL;

    if (row != NULL) {
      gtk_list_box_select_row(next->list, row);
      return gtk_widget_grab_focus(GTK_WIDGET(row));
    }
  }
  return FALSE;
}

static Section *open_section(PsTableView *self, guint index)
{
  Section section = {0};

  if (index < self->sections->len)
    return section_at(self, index);
  section.heading =
      g_object_new(PS_TYPE_TABLE_LINE, "accessible-role", GTK_ACCESSIBLE_ROLE_HEADING, NULL);
  section.list = g_object_new(GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_MULTIPLE,
                              "activate-on-single-click", FALSE, NULL);
  section.rows = g_ptr_array_new();
  gtk_widget_add_css_class(GTK_WIDGET(section.list), "boxed-list");
  gtk_widget_set_parent(GTK_WIDGET(section.heading), GTK_WIDGET(self));
  gtk_widget_set_parent(g_object_new(PS_TYPE_TAB_STOP, "child", section.list, NULL),
                        GTK_WIDGET(self));
  g_signal_connect_swapped(section.list, "keynav-failed", G_CALLBACK(on_keynav_failed), self);
  g_signal_connect_swapped(section.list, "row-selected", G_CALLBACK(on_row_selected), self);
  g_signal_connect_swapped(section.list, "row-activated", G_CALLBACK(on_row_activated), self);
  g_array_append_val(self->sections, section);
  return section_at(self, index);
}

/* Setting a tooltip's text would ask the display server for the pointer, once for each row. */
static gboolean on_query_tooltip(GtkListBoxRow *widget, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
  const PsRow *row = ps_table_line_get_row(line_of(widget));

  if (row == NULL || row->tip == NULL)
    return FALSE;
  gtk_tooltip_set_text(tooltip, row->tip);
  return TRUE;
}

static void append_row(PsTableView *self, Section *section, const PsRow *row, gboolean with_marks)
{
  const gboolean leads_on =
      row->is_link && g_signal_has_handler_pending(self, link_activated_signal, 0, FALSE);
  g_autofree char *name = ps_row_dup_spoken(row, self->table);
  GtkWidget *widget;

  if (section->used == section->rows->len) {
    widget = g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", g_object_new(PS_TYPE_TABLE_LINE, NULL),
                          "has-tooltip", TRUE, NULL);
    g_signal_connect(widget, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
    gtk_list_box_append(section->list, widget);
    g_ptr_array_add(section->rows, widget);
  }
  widget = section->rows->pdata[section->used++];
  ps_table_line_set_row(line_of(GTK_LIST_BOX_ROW(widget)), self->table, row, with_marks);
  ps_table_line_set_arrow(line_of(GTK_LIST_BOX_ROW(widget)), leads_on);
  gtk_list_box_row_set_activatable(GTK_LIST_BOX_ROW(widget), leads_on || has_place(row));
  ps_ui_set_name(widget, name);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 row->tip != NULL ? row->tip : "", -1);
  gtk_widget_set_visible(widget, TRUE);
}

static void fill_sections(PsTableView *self)
{
  const guint count = self->table != NULL ? self->table->rows->len : 0;
  const guint shown = self->whole ? count : MIN(count, FIRST_ROWS);
  gboolean with_marks = FALSE;
  Section *section = NULL;
  guint n_sections = 0;

  for (guint i = 0; i < count; i++)
    with_marks |= ((const PsRow *)self->table->rows->pdata[i])->mark != PS_MARK_NONE;
  for (guint i = 0; i < self->sections->len; i++)
    section_at(self, i)->used = 0;
  for (guint i = 0; i < shown; i++) {
    const PsRow *row = self->table->rows->pdata[i];

    if (row->heading || section == NULL) {
      section = open_section(self, n_sections++);
      ps_table_line_set_row(section->heading, self->table, row, with_marks);
      gtk_widget_set_visible(GTK_WIDGET(section->heading), row->heading);
      ps_ui_set_name(GTK_WIDGET(section->heading), ps_row_get(row, 0)->text);
      ps_ui_set_name(GTK_WIDGET(section->list),
                     row->heading ? ps_row_get(row, 0)->text : _("Table"));
    }
    if (!row->heading)
      append_row(self, section, row, with_marks);
  }
  for (guint i = 0; i < self->sections->len; i++) {
    section = section_at(self, i);
    for (guint j = section->used; j < section->rows->len; j++)
      gtk_widget_set_visible(section->rows->pdata[j], FALSE);
    gtk_widget_set_visible(GTK_WIDGET(section->list), section->used > 0);
    if (i >= n_sections)
      gtk_widget_set_visible(GTK_WIDGET(section->heading), FALSE);
  }
}

static void fill_rest(PsTableView *self)
{
  const gboolean lacks_rows =
      !self->whole && self->table != NULL && self->table->rows->len > FIRST_ROWS;

  self->whole = TRUE;
  if (lacks_rows)
    fill_sections(self);
}

static void on_first_frame_done(gpointer data)
{
  PS_TABLE_VIEW(data)->rest_source = 0;
  fill_rest(data);
}

static void on_copy_rows(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsTableView *self = PS_TABLE_VIEW(widget);
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; i < self->sections->len; i++) {
    const Section *section = section_at(self, i);

    for (guint j = 0; j < section->used; j++) {
      g_autofree char *row =
          ps_row_dup_tabbed(ps_table_line_get_row(line_of(section->rows->pdata[j])));

      if (gtk_list_box_row_is_selected(section->rows->pdata[j]))
        ps_text_join(text, "\n", row);
    }
  }
  if (text->len > 0)
    ps_ui_copy_text(widget, text->str);
}

/* A heading with the columns' titles that stand beside it. */
static char *dup_tabbed_heading(const PsTable *table, const PsRow *heading)
{
  g_autoptr(PsTable) scratch = ps_table_new();
  PsRow *row = ps_table_add_row(scratch, ps_row_get(heading, 0)->text);

  for (guint i = 1; i < table->columns->len; i++)
    ps_row_add(row, ps_table_get_title_under(table, heading, i));
  return g_strchomp(ps_row_dup_tabbed(row));
}

static void on_copy_table(GtkWidget *widget, const char *action, GVariant *parameter)
{
  const PsTable *table = PS_TABLE_VIEW(widget)->table;
  g_autoptr(GString) text = g_string_new(NULL);

  for (guint i = 0; table != NULL && i < table->rows->len; i++) {
    const PsRow *row = table->rows->pdata[i];
    g_autofree char *line = row->heading ? dup_tabbed_heading(table, row) : ps_row_dup_tabbed(row);

    ps_text_join(text, "\n", line);
  }
  if (text->len > 0)
    ps_ui_copy_text(widget, text->str);
}

static void on_copy_value(GtkWidget *widget, const char *action, GVariant *text)
{
  ps_ui_copy_text(widget, g_variant_get_string(text, NULL));
}

static GtkListBoxRow *find_row(GtkWidget *inner)
{
  return inner != NULL ? GTK_LIST_BOX_ROW(gtk_widget_get_ancestor(inner, GTK_TYPE_LIST_BOX_ROW))
                       : NULL;
}

/* `pointed` is the text of the cell under the pointer, or NULL. */
static void show_menu(PsTableView *self, GtkListBoxRow *widget, const char *pointed,
                      graphene_point_t at)
{
  const PsRow *row = ps_table_line_get_row(line_of(widget));
  g_autoptr(GMenuModel) model = ps_table_menu_new(row, pointed);

  if (!gtk_list_box_row_is_selected(widget))
    ps_table_view_select(self, row, FALSE);
  g_clear_pointer(&self->menu, gtk_widget_unparent);
  self->menu = gtk_popover_menu_new_from_model(model);
  gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
  gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &(GdkRectangle){(int)at.x, (int)at.y, 1, 1});
  g_signal_connect_object(self->menu, "closed", G_CALLBACK(gtk_widget_grab_focus), widget,
                          G_CONNECT_SWAPPED);
  gtk_popover_popup(GTK_POPOVER(self->menu));
}

/* In a list where several rows can be selected, GTK would activate one only at a double click. */
static void on_primary_click(PsTableView *self, int presses, double x, double y,
                             GtkEventController *click)
{
  GtkListBoxRow *row = find_row(gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT));

  if (row == NULL || !gtk_list_box_row_get_activatable(row) ||
      (gtk_event_controller_get_current_event_state(click) & (GDK_CONTROL_MASK | GDK_SHIFT_MASK)))
    return;
  gtk_gesture_set_state(GTK_GESTURE(click), GTK_EVENT_SEQUENCE_CLAIMED);
  ps_table_view_select(self, ps_table_line_get_row(line_of(row)), FALSE);
  if (!ps_table_line_get_row(line_of(row))->is_link) {
    gtk_widget_grab_focus(GTK_WIDGET(row));
    g_signal_emit(self, row_selected_signal, 0, ps_table_line_get_row(line_of(row)));
  }
  on_row_activated(self, row);
}

static void on_secondary_click(PsTableView *self, int presses, double x, double y)
{
  GtkListBoxRow *row = find_row(gtk_widget_pick(GTK_WIDGET(self), x, y, GTK_PICK_DEFAULT));
  const graphene_point_t at = GRAPHENE_POINT_INIT((float)x, (float)y);
  graphene_point_t inside;

  if (row != NULL &&
      gtk_widget_compute_point(GTK_WIDGET(self), GTK_WIDGET(line_of(row)), &at, &inside))
    show_menu(self, row, ps_table_line_get_text_at(line_of(row), inside), at);
}

static void on_menu_key(GtkWidget *widget, const char *action, GVariant *parameter)
{
  GtkListBoxRow *row = find_row(gtk_root_get_focus(gtk_widget_get_root(widget)));
  graphene_rect_t bounds;

  if (row != NULL && gtk_widget_compute_bounds(GTK_WIDGET(row), widget, &bounds))
    show_menu(PS_TABLE_VIEW(widget), row, NULL,
              GRAPHENE_POINT_INIT(bounds.origin.x + bounds.size.width / 2,
                                  bounds.origin.y + bounds.size.height));
}

static void ps_table_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsTableView *self = PS_TABLE_VIEW(widget);

  if (!self->whole && self->rest_source == 0)
    self->rest_source = g_idle_add_once(on_first_frame_done, self);
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child)) {
    if (gtk_widget_should_layout(child) && ps_ui_is_in_view(child))
      gtk_widget_snapshot_child(widget, child, snapshot);
  }
}

static void ps_table_view_dispose(GObject *object)
{
  PsTableView *self = PS_TABLE_VIEW(object);

  g_clear_handle_id(&self->rest_source, g_source_remove);
  self->found = NULL;
  for (guint i = 0; i < self->sections->len; i++)
    g_ptr_array_unref(section_at(self, i)->rows);
  g_array_set_size(self->sections, 0);
  ps_ui_remove_children(GTK_WIDGET(self));
  G_OBJECT_CLASS(ps_table_view_parent_class)->dispose(object);
}

static void ps_table_view_finalize(GObject *object)
{
  PsTableView *self = PS_TABLE_VIEW(object);

  g_clear_pointer(&self->table, ps_table_unref);
  g_array_unref(self->sections);
  G_OBJECT_CLASS(ps_table_view_parent_class)->finalize(object);
}

static void ps_table_view_class_init(PsTableViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->dispose = ps_table_view_dispose;
  G_OBJECT_CLASS(klass)->finalize = ps_table_view_finalize;
  widget_class->snapshot = ps_table_view_snapshot;
  row_selected_signal = g_signal_new("row-selected", PS_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                     NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  link_activated_signal = g_signal_new("link-activated", PS_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  place_activated_signal = g_signal_new("place-activated", PS_TYPE_TABLE_VIEW, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  gtk_widget_class_install_action(widget_class, "table.copy", NULL, on_copy_rows);
  gtk_widget_class_install_action(widget_class, "table.copy-all", NULL, on_copy_table);
  gtk_widget_class_install_action(widget_class, "table.copy-value", "s", on_copy_value);
  gtk_widget_class_install_action(widget_class, "table.menu", NULL, on_menu_key);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Menu, 0, "table.menu", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, "table.menu",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy",
                                      NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK | GDK_SHIFT_MASK,
                                      "table.copy-all", NULL);
  gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_set_css_name(widget_class, "tableview");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void ps_table_view_init(PsTableView *self)
{
  GtkGesture *click = gtk_gesture_click_new();
  GtkEventController *primary = GTK_EVENT_CONTROLLER(gtk_gesture_click_new());

  self->sections = g_array_new(FALSE, FALSE, sizeof(Section));
  gtk_orientable_set_orientation(GTK_ORIENTABLE(gtk_widget_get_layout_manager(GTK_WIDGET(self))),
                                 GTK_ORIENTATION_VERTICAL);
  gtk_gesture_single_set_button(GTK_GESTURE_SINGLE(click), GDK_BUTTON_SECONDARY);
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_secondary_click), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  gtk_event_controller_set_propagation_phase(primary, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped(primary, "released", G_CALLBACK(on_primary_click), self);
  gtk_widget_add_controller(GTK_WIDGET(self), primary);
  ps_ui_redraw_on_scroll(GTK_WIDGET(self));
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

void ps_table_view_take_table(PsTableView *self, PsTable *table)
{
  g_return_if_fail(PS_IS_TABLE_VIEW(self));

  unselect_others(self, NULL);
  g_clear_pointer(&self->table, ps_table_unref);
  self->table = table;
  if (table != NULL && table->rows->len > MAX_ROWS) {
    g_ptr_array_set_size(table->rows, MAX_ROWS - 1);
    ps_table_add_row(table, _("More rows follow; the command line prints them all."));
  }
  if (table != NULL)
    ps_table_measure_words(table);
  fill_sections(self);
  gtk_widget_set_visible(GTK_WIDGET(self), table != NULL && table->rows->len > 0);
}

void ps_table_view_set_findings(PsTableView *self, const char *heading, const GPtrArray *findings)
{
  g_return_if_fail(findings != NULL);

  ps_table_view_take_table(self, ps_table_new_for_findings(heading, findings));
}

const PsTable *ps_table_view_get_table(PsTableView *self)
{
  g_return_val_if_fail(PS_IS_TABLE_VIEW(self), NULL);

  return self->table;
}

void ps_table_view_select(PsTableView *self, const PsRow *row, gboolean scroll)
{
  GtkListBoxRow *widget;

  g_return_if_fail(PS_IS_TABLE_VIEW(self));

  if (row != NULL)
    fill_rest(self);
  unselect_others(self, NULL);
  widget = find_widget(self, row, NULL);
  if (widget == NULL)
    return;
  self->quiet = TRUE;
  gtk_list_box_select_row(GTK_LIST_BOX(gtk_widget_get_parent(GTK_WIDGET(widget))), widget);
  self->quiet = FALSE;
  if (scroll)
    ps_ui_scroll_to_band(GTK_WIDGET(widget), 0, gtk_widget_get_height(GTK_WIDGET(widget)));
}

void ps_table_view_point_out(PsTableView *self, const PsRow *row, const char *query)
{
  g_return_if_fail(PS_IS_TABLE_VIEW(self));

  if (row == NULL && self->found == NULL)
    return;
  ps_table_view_select(self, row, FALSE);
  self->found = find_widget(self, row, &self->found_heading);
  if (self->found == NULL)
    return;
  gtk_widget_add_css_class(GTK_WIDGET(self->found), "found");
  ps_table_line_highlight(line_of(self->found), query);
  ps_table_line_highlight(self->found_heading, query);
  g_signal_emit(self, row_selected_signal, 0, row);
  ps_ui_scroll_to_middle(GTK_WIDGET(self->found));
}

gboolean ps_table_view_focus_found(PsTableView *self)
{
  g_return_val_if_fail(PS_IS_TABLE_VIEW(self), FALSE);

  if (self->found == NULL || !gtk_widget_get_mapped(GTK_WIDGET(self->found)))
    return FALSE;
  ps_table_line_highlight(line_of(self->found), NULL);
  ps_table_line_highlight(self->found_heading, NULL);
  return gtk_widget_grab_focus(GTK_WIDGET(self->found));
}

void ps_table_view_activate_place(PsTableView *self, const PsRow *row)
{
  g_return_if_fail(PS_IS_TABLE_VIEW(self) && row != NULL);

  if (has_place(row))
    g_signal_emit(self, place_activated_signal, 0, row);
}
