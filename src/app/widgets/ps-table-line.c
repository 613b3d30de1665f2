/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-table-line.h"

#include "analysis/ps-find.h"
#include "app/widgets/ps-table-columns.h"
#include "app/widgets/ps-ui.h"

#define ICON_SIZE 16
#define ICON_ROOM 26
#define TIER_GAP 2
#define MIN_WIDTH 240
#define DIM_ALPHA 0.68F

/* The width of a figure, for a font's size of 1. */
#define DIGIT_WIDTH 0.58

/* Between these, a line of text has the direction of its own script. */
#define ISOLATE "\u2068"
#define END_ISOLATE "\u2069"

typedef struct {
  const char *text;
  guint column;
  guint span;
  PsCellStyle style;
  int series;
  PangoLayout *layout; /* NULL until it is needed, and for no text */
  PsTier tier;
  GdkRectangle area;
} Cell;

struct _PsTableLine {
  GtkWidget parent_instance;

  PsTable *table;
  const PsRow *row;
  GArray *cells; /* Cell */
  char *query;
  gboolean with_marks;
  gboolean arrow;
};

G_DEFINE_FINAL_TYPE(PsTableLine, ps_table_line, GTK_TYPE_WIDGET)

static void clear_cell(gpointer data)
{
  g_clear_object(&((Cell *)data)->layout);
}

static GArray *new_cells(void)
{
  GArray *cells = g_array_new(FALSE, FALSE, sizeof(Cell));

  g_array_set_clear_func(cells, clear_cell);
  return cells;
}

static Cell *cell_at(PsTableLine *self, guint index)
{
  return &g_array_index(self->cells, Cell, index);
}

static gboolean is_mirrored(PsTableLine *self)
{
  return gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL;
}

/* A heading takes the room of the columns after it that have no title there. */
static void list_heading_cells(PsTableLine *self)
{
  for (guint i = 0; i < self->table->columns->len; i++) {
    const PsColumn *column = ps_table_get_column(self->table, i);
    const Cell cell = {i == 0 ? ps_row_get(self->row, 0)->text
                              : ps_table_get_title_under(self->table, self->row, i),
                       i, 1,
                       (column->style & PS_CELL_RIGHT) |
                           (i == 0 || column->series >= 0 ? PS_CELL_BEST : PS_CELL_DIM),
                       column->series};

    if (self->cells->len == 1 && *cell.text == '\0')
      cell_at(self, 0)->span++;
    else
      g_array_append_val(self->cells, cell);
  }
}

static void list_row_cells(PsTableLine *self)
{
  for (guint i = 0, at = 0; i < self->row->cells->len && at < self->table->columns->len; i++) {
    const PsCell *own = ps_row_get(self->row, i);
    const PsCellStyle shared = own->span == 1 ? ps_table_get_column(self->table, at)->style : 0;
    const Cell cell = {own->text, at, MIN(own->span, self->table->columns->len - at),
                       shared | own->style, -1};

    g_array_append_val(self->cells, cell);
    at += own->span;
  }
}

static void add_highlights(PangoAttrList *attributes, const char *text, const char *query)
{
  g_autoptr(GArray) spans = ps_find_spans(text, query);

  for (guint i = 0; i < spans->len; i++) {
    PangoAttribute *const marks[] = {pango_attr_background_new(0xF9F9, 0xF0F0, 0x6B6B),
                                     pango_attr_foreground_new(0, 0, 0)};

    for (gsize j = 0; j < G_N_ELEMENTS(marks); j++) {
      marks[j]->start_index = g_array_index(spans, PsSpan, i).start;
      marks[j]->end_index = g_array_index(spans, PsSpan, i).end;
      pango_attr_list_insert(attributes, marks[j]);
    }
  }
}

/* Left to itself, Pango would align each text by its script, and so away from its heading. */
static PangoLayout *make_layout(PsTableLine *self, const Cell *cell)
{
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();
  g_autoptr(GString) text = g_string_new(cell->text);
  const gboolean at_end = (cell->style & PS_CELL_RIGHT) != 0;
  PangoLayout *layout;

  if (is_mirrored(self) || !g_str_is_ascii(cell->text)) {
    g_string_replace(text, "\n", END_ISOLATE "\n" ISOLATE, 0);
    g_string_append(g_string_prepend(text, ISOLATE), END_ISOLATE);
  }
  layout = gtk_widget_create_pango_layout(GTK_WIDGET(self), text->str);
  if (cell->style & (PS_CELL_BEST | PS_CELL_DIFFERS))
    pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
  if (cell->style & PS_CELL_MONO)
    pango_attr_list_insert(attributes, pango_attr_family_new("monospace"));
  if (self->query != NULL)
    add_highlights(attributes, text->str, self->query);
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_auto_dir(layout, FALSE);
  pango_layout_set_alignment(layout,
                             at_end != is_mirrored(self) ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  return layout;
}

/* From one panel to the next most labels and units stay, and shaping text is the slow part. */
static void inherit_layouts(PsTableLine *self, GArray *old)
{
  for (guint i = 0; i < MIN(self->cells->len, old->len); i++) {
    Cell *before = &g_array_index(old, Cell, i);
    Cell *cell = cell_at(self, i);

    if (before->style == cell->style && g_str_equal(before->text, cell->text))
      cell->layout = g_steal_pointer(&before->layout);
  }
}

static void drop_layouts(PsTableLine *self)
{
  for (guint i = 0; i < self->cells->len; i++)
    clear_cell(cell_at(self, i));
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static double get_digit_width(PsTableLine *self)
{
  const PangoFontDescription *font =
      pango_context_get_font_description(gtk_widget_get_pango_context(GTK_WIDGET(self)));

  return DIGIT_WIDTH * pango_units_to_double(pango_font_description_get_size(font));
}

/* Sets all of a cell's area but its y. `slots` start at `lead`. */
static void place_cell(PsTableLine *self, Cell *cell, const PsSlot *slots, int lead, int width)
{
  const PsSlot *first = &slots[cell->column];
  const int start = self->row->heading && cell->column == 0 ? 0 : lead + first->x;
  int end = 0;

  for (const PsSlot *slot = first; slot < first + cell->span; slot++)
    end = slot->tier == first->tier ? lead + slot->x + slot->width : end;
  cell->tier = first->tier;
  cell->area = (GdkRectangle){is_mirrored(self) ? width - end : start, 0, end - start, 0};
  if (cell->layout == NULL && *cell->text != '\0')
    cell->layout = make_layout(self, cell);
  if (cell->layout != NULL) {
    pango_layout_set_width(cell->layout, cell->area.width * PANGO_SCALE);
    pango_layout_get_pixel_size(cell->layout, NULL, &cell->area.height);
  }
}

/* Returns the height. */
static int lay_out(PsTableLine *self, int width)
{
  const int lead = self->with_marks ? ICON_ROOM : 0;
  g_autofree PsSlot *slots = NULL;
  int bottom = 0;

  if (self->cells->len == 0)
    return ICON_SIZE;
  slots = g_new0(PsSlot, self->table->columns->len);
  ps_table_place_columns(self->table, width - lead - (self->arrow ? ICON_ROOM : 0),
                         get_digit_width(self), slots);
  for (guint i = 0; i < self->cells->len; i++)
    place_cell(self, cell_at(self, i), slots, lead, width);
  for (PsTier tier = 0; tier < PS_N_TIERS; tier++) {
    const int top = bottom > 0 ? bottom + TIER_GAP : 0;

    for (guint i = 0; i < self->cells->len; i++) {
      Cell *cell = cell_at(self, i);

      if (cell->tier == tier && cell->layout != NULL) {
        cell->area.y = top;
        bottom = MAX(bottom, top + cell->area.height);
      }
    }
  }
  return MAX(bottom, ICON_SIZE);
}

static void append_icon(PsTableLine *self, GtkSnapshot *snapshot, const char *name, gboolean at_end,
                        PsRgb rgb)
{
  GtkWidget *widget = GTK_WIDGET(self);
  const GdkRGBA color = ps_ui_to_rgba(rgb, 1);
  const int x = at_end != is_mirrored(self) ? gtk_widget_get_width(widget) - ICON_SIZE : 0;
  g_autoptr(GtkIconPaintable) icon = gtk_icon_theme_lookup_icon(
      gtk_icon_theme_get_for_display(gtk_widget_get_display(widget)), name, NULL, ICON_SIZE,
      gtk_widget_get_scale_factor(widget), gtk_widget_get_direction(widget), 0);

  gtk_snapshot_save(snapshot);
  gtk_snapshot_translate(
      snapshot,
      &GRAPHENE_POINT_INIT((float)x, (float)round(10 * ps_ui_get_text_scale(widget) - 8)));
  gtk_symbolic_paintable_snapshot_symbolic(GTK_SYMBOLIC_PAINTABLE(icon), snapshot, ICON_SIZE,
                                           ICON_SIZE, &color, 1);
  gtk_snapshot_restore(snapshot);
}

static void append_mark(PsTableLine *self, GtkSnapshot *snapshot, PsMark mark)
{
  const PsPalette *palette = ps_ui_get_palette();
  const struct {
    const char *icon;
    PsRgb color;
  } marks[] = {
      [PS_MARK_OK] = {"ps-ok-symbolic", palette->good},
      [PS_MARK_UNKNOWN] = {"ps-unknown-symbolic", palette->dim},
      [PS_MARK_DIFFERS] = {"ps-differs-symbolic", palette->dim},
      [PS_MARK_NOTE] = {"ps-note-symbolic", palette->series[0]},
      [PS_MARK_WARNING] = {"ps-warning-symbolic", palette->warning},
      [PS_MARK_ERROR] = {"ps-error-symbolic", palette->error},
  };

  if (mark != PS_MARK_NONE)
    append_icon(self, snapshot, marks[mark].icon, FALSE, marks[mark].color);
}

static GdkRGBA get_color(PsTableLine *self, const Cell *cell)
{
  GdkRGBA color = ps_widget_get_color(GTK_WIDGET(self));

  if (cell->series >= 0)
    return ps_ui_to_rgba(ps_ui_get_palette()->series[cell->series], 1);
  if (cell->style & PS_CELL_DIFFERS)
    return ps_ui_to_rgba(ps_ui_get_palette()->error, 1);
  if ((cell->style & PS_CELL_DIM) &&
      !adw_style_manager_get_high_contrast(adw_style_manager_get_default()))
    color.alpha *= DIM_ALPHA;
  return color;
}

static GtkSizeRequestMode ps_table_line_get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* GTK also asks for the height at no width and at the least, which no line ever gets. */
static void ps_table_line_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                  int *minimum, int *natural, int *minimum_baseline,
                                  int *natural_baseline)
{
  if (orientation == GTK_ORIENTATION_HORIZONTAL)
    *minimum = *natural = MIN_WIDTH;
  else
    *minimum = *natural =
        for_size > MIN_WIDTH ? lay_out(PS_TABLE_LINE(widget), for_size) : ICON_SIZE;
}

static void ps_table_line_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsTableLine *self = PS_TABLE_LINE(widget);

  if (self->row == NULL)
    return;
  lay_out(self, gtk_widget_get_width(widget));
  append_mark(self, snapshot, self->row->mark);
  if (self->arrow)
    append_icon(self, snapshot, "go-next-symbolic", TRUE, ps_ui_get_palette()->dim);
  for (guint i = 0; i < self->cells->len; i++) {
    const Cell *cell = cell_at(self, i);
    const GdkRGBA color = get_color(self, cell);

    if (cell->layout == NULL)
      continue;
    gtk_snapshot_save(snapshot);
    gtk_snapshot_translate(snapshot,
                           &GRAPHENE_POINT_INIT((float)cell->area.x, (float)cell->area.y));
    gtk_snapshot_append_layout(snapshot, cell->layout, &color);
    gtk_snapshot_restore(snapshot);
  }
}

static void ps_table_line_direction_changed(GtkWidget *widget, GtkTextDirection previous)
{
  drop_layouts(PS_TABLE_LINE(widget));
  GTK_WIDGET_CLASS(ps_table_line_parent_class)->direction_changed(widget, previous);
}

static void ps_table_line_finalize(GObject *object)
{
  PsTableLine *self = PS_TABLE_LINE(object);

  g_clear_pointer(&self->table, ps_table_unref);
  g_array_unref(self->cells);
  g_free(self->query);
  G_OBJECT_CLASS(ps_table_line_parent_class)->finalize(object);
}

static void ps_table_line_class_init(PsTableLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_table_line_finalize;
  widget_class->get_request_mode = ps_table_line_get_request_mode;
  widget_class->measure = ps_table_line_measure;
  widget_class->snapshot = ps_table_line_snapshot;
  widget_class->direction_changed = ps_table_line_direction_changed;
  gtk_widget_class_set_css_name(widget_class, "tableline");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void ps_table_line_init(PsTableLine *self)
{
  self->cells = new_cells();
}

void ps_table_line_set_row(PsTableLine *self, PsTable *table, const PsRow *row, gboolean with_marks)
{
  g_autoptr(GArray) old_cells = NULL;
  PsTable *old;

  g_return_if_fail(PS_IS_TABLE_LINE(self) && table != NULL && row != NULL);

  old = self->table;
  self->table = ps_table_ref(table);
  self->row = row;
  self->with_marks = with_marks;
  ps_table_line_highlight(self, NULL);
  old_cells = self->cells;
  self->cells = new_cells();
  if (row->heading)
    list_heading_cells(self);
  else
    list_row_cells(self);
  inherit_layouts(self, old_cells);
  g_clear_pointer(&old, ps_table_unref);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

const PsRow *ps_table_line_get_row(PsTableLine *self)
{
  g_return_val_if_fail(PS_IS_TABLE_LINE(self), NULL);

  return self->row;
}

void ps_table_line_set_arrow(PsTableLine *self, gboolean arrow)
{
  g_return_if_fail(PS_IS_TABLE_LINE(self));

  self->arrow = arrow;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

void ps_table_line_highlight(PsTableLine *self, const char *query)
{
  g_return_if_fail(PS_IS_TABLE_LINE(self));

  if (g_strcmp0(query, self->query) == 0)
    return;
  g_free(self->query);
  self->query = g_strdup(query);
  drop_layouts(self);
}

const char *ps_table_line_get_text_at(PsTableLine *self, graphene_point_t at)
{
  const char *text = "";
  double nearest = ICON_ROOM;

  g_return_val_if_fail(PS_IS_TABLE_LINE(self), "");

  lay_out(self, gtk_widget_get_width(GTK_WIDGET(self)));
  for (guint i = 0; i < self->cells->len; i++) {
    const GdkRectangle area = cell_at(self, i)->area;
    const double x = at.x;
    const double y = at.y;
    const double distance = fabs(x - CLAMP(x, area.x, area.x + area.width)) +
                            fabs(y - CLAMP(y, area.y, area.y + area.height)) / ICON_SIZE;

    if (distance < nearest) {
      nearest = distance;
      text = cell_at(self, i)->text;
    }
  }
  return text;
}

gboolean ps_table_line_get_text_bounds(PsTableLine *self, guint index, graphene_rect_t *bounds)
{
  PangoRectangle text = {0};
  const Cell *cell;

  g_return_val_if_fail(PS_IS_TABLE_LINE(self) && bounds != NULL, FALSE);

  if (index >= self->cells->len)
    return FALSE;
  lay_out(self, gtk_widget_get_width(GTK_WIDGET(self)));
  cell = cell_at(self, index);
  if (cell->layout != NULL)
    pango_layout_get_pixel_extents(cell->layout, NULL, &text);
  graphene_rect_init(bounds, (float)(cell->area.x + text.x), (float)(cell->area.y + text.y),
                     (float)text.width, (float)text.height);
  return TRUE;
}
