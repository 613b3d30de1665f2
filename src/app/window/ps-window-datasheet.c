/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Datasheets in the main window: importing and attaching, and the pane that the rows open. The pane
 * is made, and a PDF opened, only when it is first shown. */

#include <glib/gi18n.h>

#include "app/datasheet/ps-import-dialog.h"
#include "app/editor/ps-editor.h"
#include "app/widgets/ps-layout.h"
#include "app/widgets/ps-table-menu.h"
#include "app/window/ps-window-pages.h"
#include "library/datasheets/ps-shelf.h"

#define SIDE_BY_SIDE_FROM 900
#define KEEPS_LIST_FROM 1500

static GAction *get_action(PsWindow *self, const char *name)
{
  return g_action_map_lookup_action(G_ACTION_MAP(self), name);
}

static gboolean is_on(PsWindow *self, const char *name)
{
  g_autoptr(GVariant) state = g_action_get_state(get_action(self, name));

  return g_variant_get_boolean(state);
}

static void turn(PsWindow *self, const char *name, gboolean on)
{
  if (on != is_on(self, name))
    g_action_change_state(get_action(self, name), g_variant_new_boolean(on));
}

/* In a comparison, the first that has one. */
static const PsPanel *get_panel_to_show(PsWindow *self)
{
  const GPtrArray *panels = ps_workspace_get_panels(self->workspace);

  for (guint i = 0; i < panels->len; i++) {
    if (ps_panel_has_datasheet(panels->pdata[i]))
      return panels->pdata[i];
  }
  return panels->pdata[0];
}

static void on_pane_closed(PsWindow *self)
{
  turn(self, "show-datasheet", FALSE);
  gtk_widget_child_focus(GTK_WIDGET(self->stack), GTK_DIR_TAB_FORWARD);
}

static void make_pane(PsWindow *self)
{
  self->datasheet = g_object_new(PS_TYPE_DATASHEET_PANE, "can-attach", TRUE, "can-close", TRUE,
                                 "height-request", 200, NULL);
  g_signal_connect_swapped(self->datasheet, "closed", G_CALLBACK(on_pane_closed), self);
  gtk_paned_set_end_child(self->datasheet_paned, GTK_WIDGET(self->datasheet));
}

/* The row that opened the pane may have lost its place to it. */
static void on_painted(PsWindow *self, GdkFrameClock *clock)
{
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(self));

  g_signal_handlers_disconnect_by_func(clock, on_painted, self);
  if (focus != NULL && gtk_widget_get_ancestor(focus, PS_TYPE_TABLE_VIEW) != NULL)
    ps_ui_scroll_to_band(focus, 0, gtk_widget_get_height(focus));
}

/* The list of panels gives the pane its room, and gets it back. */
static void on_show(GSimpleAction *action, GVariant *state, gpointer data)
{
  PsWindow *self = data;
  const gboolean shown = g_variant_get_boolean(state);

  if (shown == is_on(self, "show-datasheet"))
    return;
  g_simple_action_set_state(action, state);
  if (self->datasheet == NULL)
    make_pane(self);
  if (shown) {
    self->list_gave_way = !self->folded && is_on(self, "show-list") &&
                          gtk_widget_get_width(GTK_WIDGET(self)) < KEEPS_LIST_FROM;
    ps_datasheet_pane_set_panel(self->datasheet, get_panel_to_show(self), NULL);
  }
  if (self->list_gave_way && !self->folded)
    g_simple_action_set_state(G_SIMPLE_ACTION(get_action(self, "show-list")),
                              g_variant_new_boolean(!shown));
  gtk_widget_set_visible(GTK_WIDGET(self->datasheet), shown);
  self->datasheet_is_placed = FALSE;
  ps_window_arrange(self);
  if (gtk_widget_get_realized(GTK_WIDGET(self)))
    g_signal_connect_object(gtk_widget_get_frame_clock(GTK_WIDGET(self)), "after-paint",
                            G_CALLBACK(on_painted), self, G_CONNECT_SWAPPED);
}

void ps_window_arrange_datasheet(PsWindow *self, int width)
{
  const GtkOrientation orientation =
      width >= SIDE_BY_SIDE_FROM ? GTK_ORIENTATION_HORIZONTAL : GTK_ORIENTATION_VERTICAL;

  g_return_if_fail(PS_IS_WINDOW(self));

  if (self->datasheet == NULL ||
      (self->datasheet_is_placed &&
       orientation == gtk_orientable_get_orientation(GTK_ORIENTABLE(self->datasheet_paned))))
    return;
  self->datasheet_is_placed = TRUE;
  gtk_orientable_set_orientation(GTK_ORIENTABLE(self->datasheet_paned), orientation);
  gtk_paned_set_position(self->datasheet_paned,
                         orientation == GTK_ORIENTATION_HORIZONTAL
                             ? width / 2
                             : gtk_widget_get_height(GTK_WIDGET(self->datasheet_paned)) * 2 / 5);
}

/* The first of the row's subjects whose place can be shown. */
static const PsSubject *find_subject(const GPtrArray *panels, const PsRow *row)
{
  for (guint i = 0; i < ps_row_count_subjects(row); i++) {
    const PsSubject *subject = ps_row_get_subject(row, i);

    if (subject->place.page > 0 && subject->panel < panels->len &&
        ps_panel_has_datasheet(panels->pdata[subject->panel]))
      return subject;
  }
  return NULL;
}

static void show_place(PsWindow *self, const PsPanel *panel, PsPlace place)
{
  turn(self, "show-datasheet", TRUE);
  ps_datasheet_pane_set_panel(self->datasheet, panel, NULL);
  ps_datasheet_pane_point_out(
      self->datasheet, &(PsSource){place.page, {place.left, place.top, place.right, place.bottom}});
}

static void open_place(PsWindow *self, const PsRow *row)
{
  const GPtrArray *panels = ps_workspace_get_panels(self->workspace);
  const PsSubject *subject = find_subject(panels, row);

  if (subject != NULL)
    show_place(self, panels->pdata[subject->panel], subject->place);
  else if (self->datasheet != NULL)
    ps_datasheet_pane_point_out(self->datasheet, &(PsSource){0});
}

/* For a panel that has no datasheet, the pane then offers to attach one. */
static void on_show_place(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const GPtrArray *panels = ps_workspace_get_panels(PS_WINDOW(data)->workspace);
  PsPlace place = {0};
  guint index = 0;

  g_variant_get(parameter, PS_SHOW_PLACE_TYPE, &index, &place.page, &place.left, &place.top,
                &place.right, &place.bottom);
  if (index < panels->len && place.page > 0)
    show_place(data, panels->pdata[index], place);
}

/* An open pane follows the arrow keys too. */
static void on_row_selected(PsWindow *self, const PsRow *row)
{
  if (is_on(self, "show-datasheet"))
    open_place(self, row);
}

void ps_window_watch_places(PsWindow *self, GtkWidget *widget)
{
  g_return_if_fail(PS_IS_WINDOW(self) && GTK_IS_WIDGET(widget));

  if (PS_IS_TABLE_VIEW(widget)) {
    g_signal_connect_swapped(widget, "row-selected", G_CALLBACK(on_row_selected), self);
    g_signal_connect_swapped(widget, "place-activated", G_CALLBACK(open_place), self);
    return;
  }
  for (GtkWidget *child = gtk_widget_get_first_child(widget); child != NULL;
       child = gtk_widget_get_next_sibling(child))
    ps_window_watch_places(self, child);
}

static void on_import_chosen(GtkWidget *owner, const char *path, GBytes *payload)
{
  ps_import_dialog_show(owner, PS_WINDOW(owner)->workspace, path, NULL);
}

static void on_import(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_choose_file(data, PS_CHOOSE_OPEN, _("Import a Datasheet"), NULL, on_import_chosen, NULL);
}

static void on_attach_chosen(GtkWidget *owner, const char *path, GBytes *payload)
{
  PsWorkspace *workspace = PS_WINDOW(owner)->workspace;

  ps_import_dialog_show(owner, workspace, path, ps_workspace_get_panel(workspace));
}

static void on_attach(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_choose_file(data, PS_CHOOSE_OPEN, _("Attach a Datasheet"), NULL, on_attach_chosen, NULL);
}

static void on_review(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  PsWorkspace *workspace = PS_WINDOW(data)->workspace;

  ps_editor_show_review(ps_editor_show(data, workspace, ps_workspace_get_panel(workspace)));
}

static void enable(PsWindow *self, const char *name, gboolean enabled)
{
  g_simple_action_set_enabled(G_SIMPLE_ACTION(get_action(self, name)), enabled);
}

static void on_workspace_changed(PsWindow *self)
{
  const PsPanel *panel = get_panel_to_show(self);
  const gboolean is_one_spec =
      !ps_workspace_is_comparing(self->workspace) && ps_panel_get_origin(panel) != PS_ORIGIN_DUMP;

  enable(self, "attach-datasheet", is_one_spec);
  enable(self, "review-datasheet", is_one_spec && ps_panel_has_datasheet(panel));
  gtk_widget_set_visible(self->datasheet_button, ps_panel_has_datasheet(panel));
  if (is_on(self, "show-datasheet"))
    ps_datasheet_pane_set_panel(self->datasheet, panel, NULL);
}

void ps_window_add_datasheet_actions(PsWindow *self)
{
  static const GActionEntry actions[] = {
      {"import-datasheet", on_import},
      {"attach-datasheet", on_attach},
      {"review-datasheet", on_review},
      {"show-place", on_show_place, PS_SHOW_PLACE_TYPE},
      {"show-datasheet", NULL, NULL, "false", on_show},
  };

  g_return_if_fail(PS_IS_WINDOW(self) && self->workspace != NULL);

  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  g_signal_connect_swapped(self->workspace, "changed", G_CALLBACK(on_workspace_changed), self);
  on_workspace_changed(self);
}
