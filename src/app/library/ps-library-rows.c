/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/library/ps-library-rows.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-table-line.h"
#include "app/widgets/ps-ui.h"
#include "base/ps-text.h"

/* Only the rows in view have a widget, and a search refills those in place. A GtkColumnView would
 * build two hundred rows of cells for every keystroke. */
typedef struct {
  GtkWidget *line;
  PsPanel *panel;
  int position;
} Slot;

typedef enum {
  MOVE_ROW,
  MOVE_PAGE,
  MOVE_ALL,
} Move;

struct _PsLibraryRows {
  GtkWidget parent_instance;

  GtkAdjustment *adjustment;
  GPtrArray *panels;
  GArray *slots; /* a position's slot is its remainder, so a row keeps its widget as it scrolls */
  int row_height;
  int cursor;
};

enum {
  PROP_VADJUSTMENT = 1,
  PROP_HADJUSTMENT,
  PROP_VSCROLL_POLICY,
  PROP_HSCROLL_POLICY,
};

G_DEFINE_FINAL_TYPE_WITH_CODE(PsLibraryRows, ps_library_rows, GTK_TYPE_WIDGET,
                              G_IMPLEMENT_INTERFACE(GTK_TYPE_SCROLLABLE, NULL))

static guint activated_signal;

static Slot *slot_for(PsLibraryRows *self, int position)
{
  return &g_array_index(self->slots, Slot, (guint)position % self->slots->len);
}

static void clear_slot(gpointer data)
{
  Slot *slot = data;

  gtk_widget_unparent(slot->line);
  g_clear_object(&slot->panel);
}

static gboolean on_query_tooltip(PsTableLine *line, int x, int y, gboolean by_keyboard,
                                 GtkTooltip *tooltip)
{
  gtk_tooltip_set_text(tooltip, ps_table_line_get_row(line)->tip);
  return TRUE;
}

static void add_slot(PsLibraryRows *self)
{
  const Slot slot = {g_object_new(PS_TYPE_TABLE_LINE, "accessible-role",
                                  GTK_ACCESSIBLE_ROLE_LIST_ITEM, "focusable", TRUE, "has-tooltip",
                                  TRUE, NULL)};

  g_signal_connect(slot.line, "query-tooltip", G_CALLBACK(on_query_tooltip), NULL);
  gtk_widget_set_parent(slot.line, GTK_WIDGET(self));
  g_array_append_val(self->slots, slot);
}

static PsTable *tabulate(PsPanel *panel)
{
  PsTable *table = ps_table_new();
  GString *tip = g_string_new(NULL);
  PsRow *row = NULL;

  for (PsLibraryColumn column = 0; column < PS_N_COLUMNS; column++) {
    g_autofree char *text = ps_library_column_dup_text(column, panel);
    g_autofree char *line = ps_text_dup_line(text);

    ps_table_add_column(table, "", ps_library_rows_get_share(column), PS_CELL_ONE_LINE);
    ps_text_join_printf(tip, "\n", "%s: %s", ps_library_column_get_title(column), line);
    if (row == NULL)
      row = ps_table_add_row(table, line);
    else if (g_str_equal(line, _("not stated")))
      ps_row_add(row, "–")->style = PS_CELL_DIM;
    else
      ps_row_add(row, line);
  }
  row->tip = g_string_free(tip, FALSE);
  return table;
}

static Slot *fill_slot(PsLibraryRows *self, int position)
{
  Slot *slot = slot_for(self, position);

  slot->position = position;
  if (g_set_object(&slot->panel, self->panels->pdata[position])) {
    g_autoptr(PsTable) table = tabulate(slot->panel);
    const PsRow *row = table->rows->pdata[0];

    ps_table_line_set_row(PS_TABLE_LINE(slot->line), table, row, FALSE);
    ps_ui_set_name(slot->line, row->tip);
  }
  (position == self->cursor ? gtk_widget_add_css_class : gtk_widget_remove_css_class)(slot->line,
                                                                                      "chosen");
  gtk_widget_set_visible(slot->line, TRUE);
  return slot;
}

static gboolean move_cursor(PsLibraryRows *self, int position)
{
  if (self->panels->len == 0)
    return FALSE;
  self->cursor = CLAMP(position, 0, (int)self->panels->len - 1);
  gtk_adjustment_clamp_page(self->adjustment, (double)self->cursor * self->row_height,
                            (self->cursor + 1.0) * self->row_height);
  gtk_widget_queue_resize(GTK_WIDGET(self));
  return gtk_widget_grab_focus(fill_slot(self, self->cursor)->line);
}

static void on_move(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsLibraryRows *self = PS_LIBRARY_ROWS(widget);
  const int steps[] = {
      [MOVE_ROW] = 1,
      [MOVE_PAGE] = MAX(1, gtk_widget_get_height(widget) / self->row_height),
      [MOVE_ALL] = (int)self->panels->len,
  };
  int move;
  int direction;

  g_variant_get(parameter, "(ii)", &move, &direction);
  move_cursor(self, self->cursor + direction * steps[move]);
}

static void on_activate(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsLibraryRows *self = PS_LIBRARY_ROWS(widget);

  if (self->panels->len > 0)
    g_signal_emit(self, activated_signal, 0, self->panels->pdata[self->cursor]);
}

static void on_pressed(PsLibraryRows *self, int presses, double x, double y)
{
  const int position = (int)((gtk_adjustment_get_value(self->adjustment) + y) / self->row_height);

  if (position < (int)self->panels->len && move_cursor(self, position) && presses == 2)
    on_activate(GTK_WIDGET(self), NULL, NULL);
}

/* Tab stops once in the table, and the arrow keys move within it. */
static gboolean ps_library_rows_focus(GtkWidget *widget, GtkDirectionType direction)
{
  return gtk_widget_get_focus_child(widget) == NULL && gtk_widget_grab_focus(widget);
}

static gboolean ps_library_rows_grab_focus(GtkWidget *widget)
{
  return move_cursor(PS_LIBRARY_ROWS(widget), PS_LIBRARY_ROWS(widget)->cursor);
}

static void ps_library_rows_size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
  PsLibraryRows *self = PS_LIBRARY_ROWS(widget);
  const int count = (int)self->panels->len;
  g_autoptr(PangoLayout) sample = gtk_widget_create_pango_layout(widget, "0");
  int top;
  int end;

  pango_layout_get_pixel_size(sample, NULL, &self->row_height);
  self->row_height = self->row_height * 7 / 4;
  while ((int)self->slots->len < height / self->row_height + 2)
    add_slot(self);
  gtk_adjustment_configure(self->adjustment, gtk_adjustment_get_value(self->adjustment), 0,
                           fmax(height, (double)count * self->row_height), self->row_height,
                           height * 0.9, height);
  top = (int)gtk_adjustment_get_value(self->adjustment);
  end = MIN(count, (top + height) / self->row_height + 1);
  for (int position = top / self->row_height; position < end; position++) {
    GtkWidget *line = fill_slot(self, position)->line;

    gtk_widget_measure(line, GTK_ORIENTATION_VERTICAL, width, NULL, NULL, NULL, NULL);
    gtk_widget_size_allocate(
        line, &(GtkAllocation){0, position * self->row_height - top, width, self->row_height}, -1);
    ps_table_line_reveal(PS_TABLE_LINE(line));
  }
  for (guint i = 0; i < self->slots->len; i++) {
    const Slot *slot = &g_array_index(self->slots, Slot, i);

    if (slot->position < top / self->row_height || slot->position >= end ||
        slot_for(self, slot->position) != slot)
      gtk_widget_set_visible(slot->line, FALSE);
  }
}

/* The table scrolls only up and down, so the other properties of GtkScrollable stay unset. */
static void ps_library_rows_get_property(GObject *object, guint id, GValue *value,
                                         GParamSpec *pspec)
{
  if (id == PROP_VADJUSTMENT)
    g_value_set_object(value, PS_LIBRARY_ROWS(object)->adjustment);
}

static void ps_library_rows_set_property(GObject *object, guint id, const GValue *value,
                                         GParamSpec *pspec)
{
  PsLibraryRows *self = PS_LIBRARY_ROWS(object);

  if (id == PROP_VADJUSTMENT && g_value_get_object(value) != NULL &&
      g_set_object(&self->adjustment, g_value_get_object(value)))
    g_signal_connect_object(self->adjustment, "value-changed", G_CALLBACK(gtk_widget_queue_resize),
                            self, G_CONNECT_SWAPPED);
}

static void ps_library_rows_dispose(GObject *object)
{
  PsLibraryRows *self = PS_LIBRARY_ROWS(object);

  g_clear_pointer(&self->slots, g_array_unref);
  g_clear_pointer(&self->panels, g_ptr_array_unref);
  g_clear_object(&self->adjustment);
  G_OBJECT_CLASS(ps_library_rows_parent_class)->dispose(object);
}

static void ps_library_rows_class_init(PsLibraryRowsClass *klass)
{
  static const struct {
    guint back;
    guint forth;
  } keys[] = {
      [MOVE_ROW] = {GDK_KEY_Up, GDK_KEY_Down},
      [MOVE_PAGE] = {GDK_KEY_Page_Up, GDK_KEY_Page_Down},
      [MOVE_ALL] = {GDK_KEY_Home, GDK_KEY_End},
  };
  GObjectClass *object_class = G_OBJECT_CLASS(klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  object_class->get_property = ps_library_rows_get_property;
  object_class->set_property = ps_library_rows_set_property;
  object_class->dispose = ps_library_rows_dispose;
  widget_class->focus = ps_library_rows_focus;
  widget_class->grab_focus = ps_library_rows_grab_focus;
  widget_class->size_allocate = ps_library_rows_size_allocate;
  g_object_class_override_property(object_class, PROP_VADJUSTMENT, "vadjustment");
  g_object_class_override_property(object_class, PROP_HADJUSTMENT, "hadjustment");
  g_object_class_override_property(object_class, PROP_VSCROLL_POLICY, "vscroll-policy");
  g_object_class_override_property(object_class, PROP_HSCROLL_POLICY, "hscroll-policy");
  activated_signal = g_signal_new("activated", PS_TYPE_LIBRARY_ROWS, G_SIGNAL_RUN_LAST, 0, NULL,
                                  NULL, NULL, G_TYPE_NONE, 1, PS_TYPE_PANEL);
  gtk_widget_class_install_action(widget_class, "rows.move", "(ii)", on_move);
  gtk_widget_class_install_action(widget_class, "rows.activate", NULL, on_activate);
  for (int move = MOVE_ROW; move <= MOVE_ALL; move++) {
    gtk_widget_class_add_binding_action(widget_class, keys[move].back, 0, "rows.move", "(ii)", move,
                                        -1);
    gtk_widget_class_add_binding_action(widget_class, keys[move].forth, 0, "rows.move", "(ii)",
                                        move, 1);
  }
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Return, 0, "rows.activate", NULL);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_KP_Enter, 0, "rows.activate", NULL);
  gtk_widget_class_set_css_name(widget_class, "libraryrows");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_LIST);
}

static void ps_library_rows_init(PsLibraryRows *self)
{
  GtkGesture *click = gtk_gesture_click_new();

  self->panels = g_ptr_array_new();
  self->slots = g_array_new(FALSE, FALSE, sizeof(Slot));
  self->row_height = 1;
  g_array_set_clear_func(self->slots, clear_slot);
  add_slot(self);
  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  gtk_widget_set_overflow(GTK_WIDGET(self), GTK_OVERFLOW_HIDDEN);
}

double ps_library_rows_get_share(PsLibraryColumn column)
{
  static const int percent[PS_N_COLUMNS] = {13, 11, 5, 11, 13, 10, 9, 6, 9, 8, 5};

  return percent[column] / 100.0;
}

void ps_library_rows_take_panels(PsLibraryRows *self, GPtrArray *panels)
{
  g_ptr_array_unref(self->panels);
  self->panels = panels;
  self->cursor = 0;
  gtk_adjustment_set_value(self->adjustment, 0);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

const GPtrArray *ps_library_rows_get_panels(PsLibraryRows *self)
{
  return self->panels;
}
