/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-table-line.h"

#include "app/widgets/ps-ui.h"

#define MARK_SIZE 16
#define MARK_ROOM 26
#define CELL_GAP 10
#define MIN_WIDTH 240
#define MAX_CACHED_HEIGHTS 20000
#define MAX_CACHED_LAYOUTS 2000
#define DIM_ALPHA 0.68F

struct _PsTableLine {
  GtkWidget parent_instance;

  PsTable *table;
  const PsRow *row;
  gboolean with_marks;
  gboolean skipped;
  int measured_width;
  int measured_height;
  guint n_widths; /* for which GTK holds a height */
};

G_DEFINE_FINAL_TYPE(PsTableLine, ps_table_line, GTK_TYPE_WIDGET)

/* Steps through the cells of a row. */
typedef struct {
  guint index;
  guint column;
  double x;
  int width;
  const char *text;
  PsCellStyle style;
  int series;
} Cell;

/* A heading takes the room of the untitled columns after it. */
static guint heading_span(const PsTable *table, guint column)
{
  guint span = 1;

  while (column == 0 && span < table->columns->len &&
         *ps_table_get_column(table, span)->title == '\0')
    span++;
  return span;
}

static gboolean next_cell(PsTableLine *self, int width, Cell *cell)
{
  const PsTable *table = self->table;
  const PsRow *row = self->row;
  const int lead = self->with_marks ? MARK_ROOM : 0;
  const PsColumn *column;
  double before = 0;
  double own = 0;
  double all = 0;
  guint span;

  if (row == NULL || cell->column >= table->columns->len ||
      (!row->heading && cell->index >= row->cells->len))
    return FALSE;
  column = ps_table_get_column(table, cell->column);
  span = row->heading ? heading_span(table, cell->column) : ps_row_get(row, cell->index)->span;
  for (guint i = 0; i < table->columns->len; i++) {
    const double weight = ps_table_get_column(table, i)->weight;

    all += weight;
    before += i < cell->column ? weight : 0;
    own += i >= cell->column && i < cell->column + span ? weight : 0;
  }
  cell->x = round(lead + (width - lead + CELL_GAP) * before / all);
  cell->width = MAX(1, (int)((width - lead + CELL_GAP) * own / all) - CELL_GAP);
  cell->series = row->heading ? column->series : -1;
  if (row->heading) {
    cell->text = cell->column == 0 ? ps_row_get(row, 0)->text
                                   : ps_table_get_title_under(table, row, cell->column);
    cell->style = (column->style & PS_CELL_RIGHT) |
                  (cell->column == 0 || cell->series >= 0 ? PS_CELL_BEST : PS_CELL_DIM);
  } else {
    cell->text = ps_row_get(row, cell->index)->text;
    cell->style = (span == 1 ? column->style : 0) | ps_row_get(row, cell->index)->style;
  }
  cell->index++;
  cell->column += span;
  return TRUE;
}

/* All that the layout of a cell depends on. */
typedef struct {
  guint font;
  int width;
  PsCellStyle style;
  const char *text;
} Key;

static PangoLayout *make_layout(GtkWidget *widget, const Cell *cell)
{
  PangoLayout *layout = gtk_widget_create_pango_layout(widget, cell->text);
  g_autoptr(PangoAttrList) attributes = pango_attr_list_new();

  if (cell->style & (PS_CELL_BEST | PS_CELL_DIFFERS))
    pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_BOLD));
  if (cell->style & PS_CELL_MONO)
    pango_attr_list_insert(attributes, pango_attr_family_new("monospace"));
  pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
  pango_layout_set_attributes(layout, attributes);
  pango_layout_set_width(layout, cell->width * PANGO_SCALE);
  pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
  if (cell->style & PS_CELL_ONE_LINE)
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
  pango_layout_set_alignment(layout,
                             cell->style & PS_CELL_RIGHT ? PANGO_ALIGN_RIGHT : PANGO_ALIGN_LEFT);
  return layout;
}

static guint hash_font(GtkWidget *widget)
{
  return pango_font_description_hash(
      pango_context_get_font_description(gtk_widget_get_pango_context(widget)));
}

static guint hash_key(gconstpointer data)
{
  const Key *key = data;

  return g_str_hash(key->text) + 31 * (key->font + (guint)key->width + 4096 * key->style);
}

static gboolean keys_equal(gconstpointer a, gconstpointer b)
{
  const Key *x = a;
  const Key *y = b;

  return x->font == y->font && x->width == y->width && x->style == y->style &&
         g_str_equal(x->text, y->text);
}

/* One block, with the text after the key. */
static Key *copy_key(const Key *key)
{
  const gsize size = strlen(key->text) + 1;
  Key *copy = g_malloc(sizeof *copy + size);

  *copy = *key;
  copy->text = memcpy(copy + 1, key->text, size);
  return copy;
}

/* Labels, units and sections repeat from panel to panel, so their layouts are shared. */
static PangoLayout *get_layout(GtkWidget *widget, const Cell *cell)
{
  static GHashTable *cache;
  const Key key = {hash_font(widget), cell->width, cell->style, cell->text};
  PangoLayout *layout;

  if (cache == NULL)
    cache = g_hash_table_new_full(hash_key, keys_equal, g_free, g_object_unref);
  layout = g_hash_table_lookup(cache, &key);
  if (layout != NULL)
    return layout;
  if (g_hash_table_size(cache) >= MAX_CACHED_LAYOUTS)
    g_hash_table_remove_all(cache);
  layout = make_layout(widget, cell);
  g_hash_table_insert(cache, copy_key(&key), layout);
  return layout;
}

/* Every row is measured but few are painted, so heights are kept apart, and many more of them. */
static int get_height(GtkWidget *widget, guint font, const Cell *cell)
{
  static GHashTable *cache;
  const Key key = {font, cell->width, cell->style, cell->text};
  g_autoptr(PangoLayout) layout = NULL;
  int height;

  if (cache == NULL)
    cache = g_hash_table_new_full(hash_key, keys_equal, g_free, NULL);
  height = GPOINTER_TO_INT(g_hash_table_lookup(cache, &key));
  if (height > 0)
    return height;
  if (g_hash_table_size(cache) >= MAX_CACHED_HEIGHTS)
    g_hash_table_remove_all(cache);
  layout = make_layout(widget, cell);
  pango_layout_get_pixel_size(layout, NULL, &height);
  g_hash_table_insert(cache, copy_key(&key), GINT_TO_POINTER(height));
  return height;
}

static int measure_height(PsTableLine *self, int width)
{
  const guint font = hash_font(GTK_WIDGET(self));
  int most = MARK_SIZE;

  for (Cell cell = {0}; next_cell(self, width, &cell);) {
    const int height = *cell.text != '\0' ? get_height(GTK_WIDGET(self), font, &cell) : 0;

    most = MAX(most, height);
  }
  return most;
}

static void forget_heights(PsTableLine *self)
{
  self->n_widths = 0;
  self->measured_width = -1;
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void append_text(GtkWidget *widget, GtkSnapshot *snapshot, const Cell *cell,
                        const GdkRGBA *color)
{
  gtk_snapshot_save(snapshot);
  gtk_snapshot_translate(snapshot, &GRAPHENE_POINT_INIT((float)cell->x, 0));
  gtk_snapshot_append_layout(snapshot, get_layout(widget, cell), color);
  gtk_snapshot_restore(snapshot);
}

static void append_mark(GtkWidget *widget, GtkSnapshot *snapshot, PsMark mark)
{
  static const char *const icons[] = {NULL,
                                      "ps-ok-symbolic",
                                      "ps-unknown-symbolic",
                                      "ps-differs-symbolic",
                                      "ps-note-symbolic",
                                      "ps-warning-symbolic",
                                      "ps-error-symbolic"};
  const PsPalette *palette = ps_ui_get_palette();
  const PsRgb *const colors[] = {NULL,           &palette->good,      &palette->dim,
                                 &palette->dim,  &palette->series[0], &palette->warning,
                                 &palette->error};
  g_autoptr(GtkIconPaintable) icon = gtk_icon_theme_lookup_icon(
      gtk_icon_theme_get_for_display(gtk_widget_get_display(widget)), icons[mark], NULL, MARK_SIZE,
      gtk_widget_get_scale_factor(widget), GTK_TEXT_DIR_LTR, 0);

  const GdkRGBA color = ps_ui_to_rgba(*colors[mark], 1);
  gtk_snapshot_save(snapshot);
  gtk_snapshot_translate(
      snapshot, &GRAPHENE_POINT_INIT(0, (float)round(10 * ps_ui_get_text_scale(widget) - 8)));
  gtk_symbolic_paintable_snapshot_symbolic(GTK_SYMBOLIC_PAINTABLE(icon), snapshot, MARK_SIZE,
                                           MARK_SIZE, &color, 1);
  gtk_snapshot_restore(snapshot);
}

static GtkSizeRequestMode ps_table_line_get_request_mode(GtkWidget *widget)
{
  return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

static void ps_table_line_measure(GtkWidget *widget, GtkOrientation orientation, int for_size,
                                  int *minimum, int *natural, int *minimum_baseline,
                                  int *natural_baseline)
{
  PsTableLine *self = PS_TABLE_LINE(widget);

  /* Wrapping every cell at its least width, as GTK asks before it knows the real one, would cost
   * more than the real layout. */
  if (orientation == GTK_ORIENTATION_HORIZONTAL || for_size <= MIN_WIDTH) {
    *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? MIN_WIDTH : MARK_SIZE;
    return;
  }
  if (for_size != self->measured_width) {
    self->n_widths++;
    self->measured_width = for_size;
    self->measured_height = measure_height(self, for_size);
  }
  *minimum = *natural = self->measured_height;
}

static void ps_table_line_snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
  PsTableLine *self = PS_TABLE_LINE(widget);
  const PsPalette *palette = ps_ui_get_palette();
  const GdkRGBA plain = ps_widget_get_color(widget);
  const gboolean high_contrast =
      adw_style_manager_get_high_contrast(adw_style_manager_get_default());

  self->skipped = !ps_ui_is_in_view(widget);
  if (self->row == NULL || self->skipped)
    return;
  if (self->row->mark != PS_MARK_NONE)
    append_mark(widget, snapshot, self->row->mark);
  for (Cell cell = {0}; next_cell(self, gtk_widget_get_width(widget), &cell);) {
    GdkRGBA color = plain;

    if (cell.series >= 0)
      color = ps_ui_to_rgba(palette->series[cell.series], 1);
    else if (cell.style & PS_CELL_DIFFERS)
      color = ps_ui_to_rgba(palette->error, 1);
    else if ((cell.style & PS_CELL_DIM) && !high_contrast)
      color.alpha *= DIM_ALPHA;
    if (self->row->heading && cell.index == 1)
      cell.x = 0;
    if (*cell.text != '\0')
      append_text(widget, snapshot, &cell, &color);
  }
}

static void ps_table_line_system_setting_changed(GtkWidget *widget, GtkSystemSetting setting)
{
  forget_heights(PS_TABLE_LINE(widget));
  GTK_WIDGET_CLASS(ps_table_line_parent_class)->system_setting_changed(widget, setting);
}

static void ps_table_line_finalize(GObject *object)
{
  g_clear_pointer(&PS_TABLE_LINE(object)->table, ps_table_unref);
  G_OBJECT_CLASS(ps_table_line_parent_class)->finalize(object);
}

static void ps_table_line_class_init(PsTableLineClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);

  G_OBJECT_CLASS(klass)->finalize = ps_table_line_finalize;
  widget_class->get_request_mode = ps_table_line_get_request_mode;
  widget_class->measure = ps_table_line_measure;
  widget_class->snapshot = ps_table_line_snapshot;
  widget_class->system_setting_changed = ps_table_line_system_setting_changed;
  gtk_widget_class_set_css_name(widget_class, "tableline");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void ps_table_line_init(PsTableLine *self)
{
  self->measured_width = -1;
}

void ps_table_line_set_row(PsTableLine *self, PsTable *table, const PsRow *row, gboolean with_marks)
{
  PsTable *old = self->table;
  const gboolean same_columns = old != NULL && old->columns->len == table->columns->len;

  self->table = ps_table_ref(table);
  g_clear_pointer(&old, ps_table_unref);
  self->row = row;
  self->with_marks = with_marks;
  /* Most rows keep their height from one panel to the next, and need no new layout. */
  if (same_columns && self->n_widths == 1 &&
      self->measured_height == measure_height(self, self->measured_width))
    gtk_widget_queue_draw(GTK_WIDGET(self));
  else
    forget_heights(self);
}

const PsRow *ps_table_line_get_row(PsTableLine *self)
{
  return self->row;
}

const char *ps_table_line_get_text_at(PsTableLine *self, double x)
{
  const char *text = "";

  for (Cell cell = {0}; next_cell(self, gtk_widget_get_width(GTK_WIDGET(self)), &cell) &&
                        (cell.index == 1 || cell.x <= x);)
    text = cell.text;
  return text;
}

void ps_table_line_reveal(PsTableLine *self)
{
  if (self->skipped)
    gtk_widget_queue_draw(GTK_WIDGET(self));
}
