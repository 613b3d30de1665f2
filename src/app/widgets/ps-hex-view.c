/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-hex-view.h"

#include <glib/gi18n.h>

#include "app/widgets/ps-ui.h"
#include "edid/ps-edid-format.h"

#define COLUMNS 16
#define ADDRESS_CHARS 5
#define CELL_CHARS 3
#define ROW_GAP 6

struct _PsHexView {
  GtkWidget parent_instance;

  GBytes *bytes;
  PsMark *marks; /* of each byte */
  int size;
  int cursor;
  int first; /* highlighted */
  int end;
};

G_DEFINE_FINAL_TYPE(PsHexView, ps_hex_view, GTK_TYPE_WIDGET)

static guint byte_picked_signal;

/* The width of a character, and the height of a row. */
static PsPoint get_metrics(PsHexView *self)
{
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), "0000000000");
  int width;
  int height;

  pango_layout_get_size(layout, &width, &height);
  return (PsPoint){pango_units_to_double(width) / 10, PANGO_PIXELS(height) + ROW_GAP};
}

static graphene_rect_t get_cell(PsPoint metrics, int offset)
{
  const int row = offset / COLUMNS + 1;

  return GRAPHENE_RECT_INIT(
      (float)round((ADDRESS_CHARS - 0.5 + offset % COLUMNS * CELL_CHARS) * metrics.x),
      (float)(row * metrics.y), (float)ceil(CELL_CHARS * metrics.x), (float)metrics.y);
}

static void append_text(GtkWidget *widget, GtkSnapshot *snapshot, PsPoint at, const char *text,
                        GdkRGBA color)
{
  g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(widget, text);

  gtk_snapshot_save(snapshot);
  gtk_snapshot_translate(snapshot,
                         &GRAPHENE_POINT_INIT((float)at.x, (float)(at.y + ROW_GAP / 2.0)));
  gtk_snapshot_append_layout(snapshot, layout, &color);
  gtk_snapshot_restore(snapshot);
}

static void append_emphasis(PsHexView *self, GtkSnapshot *snapshot, PsPoint metrics, int offset)
{
  const PsPalette *palette = ps_ui_get_palette();
  const GdkRGBA accent =
      ps_ui_to_rgba(palette->series[0],
                    offset == self->cursor && gtk_widget_has_focus(GTK_WIDGET(self)) ? 0.55 : 0.25);
  const GdkRGBA fault =
      ps_ui_to_rgba(self->marks[offset] == PS_MARK_ERROR ? palette->error : palette->warning, 1);
  const graphene_rect_t cell = get_cell(metrics, offset);
  const float thickness = self->marks[offset] == PS_MARK_ERROR ? 3 : 1;

  if (ps_hex_view_is_highlighted(self, offset))
    gtk_snapshot_append_color(snapshot, &accent, &cell);
  if (self->marks[offset] != PS_MARK_NONE)
    gtk_snapshot_append_color(snapshot, &fault,
                              &GRAPHENE_RECT_INIT(cell.origin.x + 3,
                                                  cell.origin.y + cell.size.height - 4,
                                                  cell.size.width - 6, thickness));
}

static void pick(PsHexView *self, int offset)
{
  g_autofree char *text = NULL;

  if (offset < 0 || offset >= self->size)
    return;
  self->cursor = offset;
  text = g_strdup_printf("0x%02X: %02X", (guint)offset,
                         ((const guint8 *)g_bytes_get_data(self->bytes, NULL))[offset]);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text,
                                 -1);
  ps_hex_view_highlight(self, offset, 1);
  g_signal_emit(self, byte_picked_signal, 0, offset);
}

static void on_pressed(PsHexView *self, int presses, double x, double y)
{
  const PsPoint metrics = get_metrics(self);
  const int column = (int)floor((x / metrics.x - ADDRESS_CHARS + 0.5) / CELL_CHARS);

  gtk_widget_grab_focus(GTK_WIDGET(self));
  if (column >= 0 && column < COLUMNS)
    pick(self, ((int)floor(y / metrics.y) - 1) * COLUMNS + column);
}

static void on_move(GtkWidget *widget, const char *action, GVariant *step)
{
  pick(PS_HEX_VIEW(widget), PS_HEX_VIEW(widget)->cursor + g_variant_get_int32(step));
}

static void on_copy(GtkWidget *widget, const char *action, GVariant *parameter)
{
  PsHexView *self = PS_HEX_VIEW(widget);
  g_autofree char *text = self->size > 0 ? ps_edid_dup_hex(self->bytes) : NULL;

  if (text != NULL)
    ps_ui_copy_text(widget, text);
}

static void ps_hex_view_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                int *minimum, int *natural, int *minimum_baseline,
                                int *natural_baseline)
{
  const PsPoint metrics = get_metrics(PS_HEX_VIEW(widget));
  const int rows = 1 + (PS_HEX_VIEW(widget)->size + COLUMNS - 1) / COLUMNS;

  *minimum = *natural = (int)ceil(orientation == GTK_ORIENTATION_HORIZONTAL
                                      ? (ADDRESS_CHARS + COLUMNS * CELL_CHARS) * metrics.x
                                      : rows * metrics.y);
}

static void ps_hex_view_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsHexView *self = PS_HEX_VIEW(widget);
  const PsPoint metrics = get_metrics(self);
  const GdkRGBA dim = ps_ui_to_rgba(ps_ui_get_palette()->dim, 1);
  const guint8 *data = self->size > 0 ? g_bytes_get_data(self->bytes, NULL) : NULL;

  append_text(widget, snapshot, (PsPoint){ADDRESS_CHARS * metrics.x, 0},
              " 0  1  2  3  4  5  6  7  8  9  A  B  C  D  E  F", dim);
  for (int start = 0; data != NULL && start < self->size; start += COLUMNS) {
    const double y = get_cell(metrics, start).origin.y;
    g_autofree char *address = g_strdup_printf("%03X", (guint)start);
    g_autoptr(GString) row = g_string_new(NULL);

    for (int offset = start; offset < MIN(start + COLUMNS, self->size); offset++) {
      append_emphasis(self, snapshot, metrics, offset);
      g_string_append_printf(row, "%02X ", data[offset]);
    }
    append_text(widget, snapshot, (PsPoint){0, y}, address, dim);
    append_text(widget, snapshot, (PsPoint){ADDRESS_CHARS * metrics.x, y}, row->str,
                ps_widget_get_color(widget));
  }
}

static void ps_hex_view_finalize(GObject *object)
{
  g_clear_pointer(&PS_HEX_VIEW(object)->bytes, g_bytes_unref);
  g_free(PS_HEX_VIEW(object)->marks);
  G_OBJECT_CLASS(ps_hex_view_parent_class)->finalize(object);
}

static void ps_hex_view_class_init(PsHexViewClass *klass)
{
  static const int moves[][2] = {
      {GDK_KEY_Left, -1}, {GDK_KEY_Right, 1}, {GDK_KEY_Up, -COLUMNS}, {GDK_KEY_Down, COLUMNS}};
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_hex_view_finalize;
  widget_class->measure = ps_hex_view_measure;
  widget_class->snapshot = ps_hex_view_snapshot;
  byte_picked_signal = g_signal_new("byte-picked", PS_TYPE_HEX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL,
                                    NULL, NULL, G_TYPE_NONE, 1, G_TYPE_INT);
  gtk_widget_class_install_action(widget_class, "hex.move", "i", on_move);
  gtk_widget_class_install_action(widget_class, "hex.copy", NULL, on_copy);
  for (gsize i = 0; i < G_N_ELEMENTS(moves); i++)
    gtk_widget_class_add_binding_action(widget_class, (guint)moves[i][0], 0, "hex.move", "i",
                                        moves[i][1]);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "hex.copy", NULL);
  gtk_widget_class_set_css_name(widget_class, "hexview");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GRID);
}

static void ps_hex_view_init(PsHexView *self)
{
  GtkGesture *click = gtk_gesture_click_new();

  g_signal_connect_swapped(click, "pressed", G_CALLBACK(on_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(click));
  gtk_widget_set_direction(GTK_WIDGET(self), GTK_TEXT_DIR_LTR);
  gtk_widget_set_focusable(GTK_WIDGET(self), TRUE);
  gtk_widget_add_css_class(GTK_WIDGET(self), "card");
  ps_ui_set_name(GTK_WIDGET(self), _("Bytes"));
}

void ps_hex_view_set_bytes(PsHexView *self, GBytes *bytes, const GPtrArray *findings)
{
  g_return_if_fail(PS_IS_HEX_VIEW(self));

  g_clear_pointer(&self->bytes, g_bytes_unref);
  g_free(self->marks);
  self->bytes = bytes != NULL ? g_bytes_ref(bytes) : NULL;
  self->size = bytes != NULL ? (int)g_bytes_get_size(bytes) : 0;
  self->marks = g_new0(PsMark, (gsize)self->size + 1);
  self->cursor = self->first = self->end = 0;
  for (guint i = 0; findings != NULL && i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];
    /* Something missing is blamed on all four descriptors, and underlining those would mislead. */
    const gboolean shown =
        finding->severity == PS_SEVERITY_ERROR ||
        (finding->severity == PS_SEVERITY_WARNING && finding->length <= PS_DISPLAYID_TIMING_SIZE);

    for (int at = finding->offset;
         shown && at >= 0 && at < MIN(finding->offset + finding->length, self->size); at++)
      self->marks[at] = MAX(self->marks[at], ps_mark_for_severity(finding->severity));
  }
  gtk_widget_set_visible(GTK_WIDGET(self), self->size > 0);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

void ps_hex_view_highlight(PsHexView *self, int offset, int length)
{
  g_return_if_fail(PS_IS_HEX_VIEW(self));

  self->first = offset;
  self->end = offset >= 0 ? offset + length : offset;
  if (!ps_hex_view_is_highlighted(self, self->cursor))
    self->cursor = MAX(offset, 0);
  if (offset >= 0)
    ps_ui_scroll_to_band(GTK_WIDGET(self), get_cell(get_metrics(self), offset).origin.y,
                         get_metrics(self).y);
  gtk_widget_queue_draw(GTK_WIDGET(self));
}

gboolean ps_hex_view_is_highlighted(PsHexView *self, int offset)
{
  g_return_val_if_fail(PS_IS_HEX_VIEW(self), FALSE);

  return offset >= self->first && offset < self->end;
}
