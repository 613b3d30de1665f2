/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-canvas.h"

#include <pango/pangocairo.h>

#define MAX_CACHED_LAYOUTS 4000
#define ARROW_LENGTH 6.0
#define ARROW_HALF_WIDTH 2.4
#define LABEL_GAP 7.0
#define TURN_LENGTH 11.0

typedef struct {
  PangoLayout *layout;
  double width;
  double height;
} Shaped;

typedef struct {
  cairo_path_t *path;
  PsRgb color;
  guint series;
} Outline;

static void free_shaped(gpointer data)
{
  g_object_unref(((Shaped *)data)->layout);
  g_free(data);
}

static void clear_spot(gpointer data)
{
  g_free(((PsSpot *)data)->text);
}

/* One context makes text measure the same on screen, in SVG and in PDF. Its advances are whole
 * pixels, since Cairo 1.16 cannot place a glyph between two. */
static PangoContext *make_context(void)
{
  PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
  cairo_font_options_t *options = cairo_font_options_create();

  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_ON);
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_SLIGHT);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options(context, options);
  cairo_font_options_destroy(options);
  return context;
}

static Shaped *make_shaped(PangoContext *context, const PsTextStyle *style, const char *text)
{
  static const char *const fonts[] = {
      "Cantarell,Adwaita Sans,Sans 13px", "Cantarell,Adwaita Sans,Sans 11px",
      "Cantarell,Adwaita Sans,Sans Bold 12px", "Cantarell,Adwaita Sans,Sans Bold 15px"};
  PangoFontDescription *font = pango_font_description_from_string(fonts[style->font]);
  Shaped *shaped = g_new(Shaped, 1);
  PangoRectangle extents;

  shaped->layout = pango_layout_new(context);
  pango_layout_set_font_description(shaped->layout, font);
  pango_font_description_free(font);
  pango_layout_set_text(shaped->layout, text, -1);
  pango_layout_set_width(shaped->layout, style->width > 0 ? (int)style->width * PANGO_SCALE : -1);
  pango_layout_set_wrap(shaped->layout, PANGO_WRAP_WORD_CHAR);
  pango_layout_set_auto_dir(shaped->layout, FALSE);
  pango_layout_set_ellipsize(shaped->layout,
                             style->wrap ? PANGO_ELLIPSIZE_NONE : PANGO_ELLIPSIZE_END);
  pango_layout_set_single_paragraph_mode(shaped->layout, !style->wrap);
  pango_layout_get_extents(shaped->layout, NULL, &extents);
  shaped->width = pango_units_to_double(extents.width);
  shaped->height = pango_units_to_double(extents.height);
  return shaped;
}

/* Shaping is most of a figure's cost, and most labels are the same from one drawing to the next. */
static const Shaped *shape(const PsTextStyle *style, const char *text)
{
  static GHashTable *cache;
  static PangoContext *context;
  const int width = (int)style->width;
  const char prefix[] = {(char)('0' + style->font + 4 * style->wrap), (char)('0' + width % 64),
                         (char)('0' + width / 64 % 64), '\0'};
  g_autofree char *key = g_strconcat(prefix, text, NULL);
  Shaped *shaped;

  if (cache == NULL) {
    cache = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_shaped);
    context = make_context();
  }
  shaped = g_hash_table_lookup(cache, key);
  if (shaped != NULL)
    return shaped;
  if (g_hash_table_size(cache) >= MAX_CACHED_LAYOUTS)
    g_hash_table_remove_all(cache);
  shaped = make_shaped(context, style, text);
  g_hash_table_insert(cache, g_steal_pointer(&key), shaped);
  return shaped;
}

static PsRect place(const Shaped *shaped, double x, double y, const PsTextStyle *style)
{
  const double width = style->upright ? shaped->height : shaped->width;
  const double height = style->upright ? shaped->width : shaped->height;

  return (PsRect){x - width * style->align_x, y - height * style->align_y, width, height};
}

static gboolean is_free(const PsCanvas *canvas, PsRect rect)
{
  const PsRect padded = {rect.x - 2, rect.y, rect.width + 4, rect.height};

  for (guint i = 0; i < canvas->labels->len; i++) {
    if (ps_rect_overlaps(padded, g_array_index(canvas->labels, PsRect, i)))
      return FALSE;
  }
  return rect.x >= 0 && rect.y >= 0 && rect.x + rect.width <= canvas->width;
}

static void add_arrow_head(cairo_t *cr, PsPoint tip, PsPoint back)
{
  cairo_move_to(cr, tip.x, tip.y);
  cairo_rel_line_to(cr, back.x * ARROW_LENGTH + back.y * ARROW_HALF_WIDTH,
                    back.y * ARROW_LENGTH + back.x * ARROW_HALF_WIDTH);
  cairo_rel_line_to(cr, -2 * back.y * ARROW_HALF_WIDTH, -2 * back.x * ARROW_HALF_WIDTH);
  cairo_close_path(cr);
}

static PsPoint snap(PsPoint point)
{
  return (PsPoint){floor(point.x) + 0.5, floor(point.y) + 0.5};
}

PsCanvas *ps_canvas_new(cairo_t *cr, const PsPalette *palette, double width)
{
  PsCanvas *canvas = g_new0(PsCanvas, 1);

  canvas->cr = cr;
  canvas->palette = *palette;
  canvas->width = width;
  canvas->labels = g_array_new(FALSE, FALSE, sizeof(PsRect));
  canvas->spots = g_array_new(FALSE, FALSE, sizeof(PsSpot));
  g_array_set_clear_func(canvas->spots, clear_spot);
  canvas->outlines = g_array_new(FALSE, FALSE, sizeof(Outline));
  return canvas;
}

void ps_canvas_free(PsCanvas *canvas)
{
  g_array_unref(canvas->labels);
  g_array_unref(canvas->spots);
  g_array_unref(canvas->outlines);
  g_free(canvas);
}

gboolean ps_rect_overlaps(PsRect a, PsRect b)
{
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

PsPoint ps_rect_get_middle(PsRect rect)
{
  return (PsPoint){rect.x + rect.width / 2, rect.y + rect.height / 2};
}

PsRect ps_canvas_measure(double x, double y, const PsTextStyle *style, const char *text)
{
  return place(shape(style, text), x, y, style);
}

PsRect ps_canvas_text(PsCanvas *canvas, double x, double y, const PsTextStyle *style,
                      const char *text)
{
  const Shaped *shaped = shape(style, text);
  const PsRect rect = place(shaped, x, y, style);
  cairo_t *cr = canvas->cr;
  cairo_matrix_t level;

  if (*text == '\0')
    return rect;
  g_array_append_val(canvas->labels, rect);
  if (style->backed) {
    ps_canvas_color(canvas, canvas->palette.background, 0.88);
    cairo_rectangle(cr, floor(rect.x) - 2, floor(rect.y) + 1, ceil(rect.width) + 4,
                    ceil(rect.height) - 1);
    cairo_fill(cr);
  }
  ps_canvas_color(canvas, style->color != NULL ? *style->color : canvas->palette.text, 1);
  cairo_move_to(cr, round(rect.x), round(rect.y + (style->upright ? rect.height : 0)));
  cairo_get_matrix(cr, &level);
  if (style->upright)
    cairo_transform(cr, &(cairo_matrix_t){.yx = -1, .xy = 1});
  pango_cairo_show_layout(cr, shaped->layout);
  cairo_set_matrix(cr, &level);
  cairo_new_path(cr);
  return rect;
}

gboolean ps_canvas_try_text(PsCanvas *canvas, double x, double y, const PsTextStyle *style,
                            const char *text)
{
  if (!is_free(canvas, ps_canvas_measure(x, y, style, text)))
    return FALSE;
  ps_canvas_text(canvas, x, y, style, text);
  return TRUE;
}

gboolean ps_canvas_label_point(PsCanvas *canvas, PsPoint at, PsPoint toward, PsRect bounds,
                               const PsRgb *color, const char *text)
{
  const PsPoint sides[] = {toward,
                           {-toward.x, toward.y},
                           {toward.x, -toward.y},
                           {1, -1},
                           {1, 1},
                           {-1, 1},
                           {-1, -1},
                           {1, 0},
                           {-1, 0},
                           {0, -1},
                           {0, 1}};

  for (gsize i = 0; i < G_N_ELEMENTS(sides); i++) {
    const PsTextStyle style = {PS_FONT_SMALL, color, (1 - sides[i].x) / 2, (1 - sides[i].y) / 2,
                               .backed = TRUE};
    const PsPoint anchor = {at.x + sides[i].x * LABEL_GAP,
                            at.y + sides[i].y * LABEL_GAP * (sides[i].x != 0 ? 0.5 : 1)};
    const PsRect rect = ps_canvas_measure(anchor.x, anchor.y, &style, text);

    if (rect.x >= bounds.x && rect.y >= bounds.y &&
        rect.x + rect.width <= bounds.x + bounds.width &&
        rect.y + rect.height <= bounds.y + bounds.height &&
        ps_canvas_try_text(canvas, anchor.x, anchor.y, &style, text))
      return TRUE;
  }
  return FALSE;
}

double ps_canvas_title(PsCanvas *canvas, double y, const char *title, const char *detail)
{
  const double width = canvas->width - 2 * PS_MARGIN;
  PsRect rect =
      ps_canvas_text(canvas, PS_MARGIN, y, PS_STYLE(.font = PS_FONT_TITLE, .width = width), title);

  if (detail != NULL && *detail != '\0')
    rect = ps_canvas_text(canvas, PS_MARGIN, rect.y + rect.height + 1,
                          PS_STYLE(.color = &canvas->palette.dim, .width = width, .wrap = TRUE),
                          detail);
  return rect.y + rect.height + 10;
}

double ps_canvas_note(PsCanvas *canvas, double y, const char *text)
{
  const PsRect rect = ps_canvas_text(canvas, PS_MARGIN, y,
                                     PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim,
                                              .width = canvas->width - 2 * PS_MARGIN, .wrap = TRUE),
                                     text);

  if (*text == '\0')
    return y;
  ps_canvas_spot(canvas, (PsRect){0}, "%s", text);
  return rect.y + rect.height + 2;
}

double ps_canvas_missing(PsCanvas *canvas, const char *title, const char *text)
{
  canvas->empty = TRUE;
  ps_canvas_spot(canvas, (PsRect){0}, "%s", text);
  return ps_canvas_title(canvas, PS_MARGIN, title, text) - 10;
}

PsSpot *ps_canvas_spot(PsCanvas *canvas, PsRect area, const char *format, ...)
{
  PsSpot spot = {.area = area, .target = -1, .extent = -1};
  va_list args;

  va_start(args, format);
  spot.text = g_strdup_vprintf(format, args);
  va_end(args);
  g_array_append_val(canvas->spots, spot);
  return &g_array_index(canvas->spots, PsSpot, canvas->spots->len - 1);
}

void ps_canvas_color(PsCanvas *canvas, PsRgb color, double alpha)
{
  cairo_set_source_rgba(canvas->cr, color.r, color.g, color.b, alpha);
}

void ps_canvas_stroke(PsCanvas *canvas, PsRgb color, double width, double dash)
{
  ps_canvas_color(canvas, color, 1);
  cairo_set_line_width(canvas->cr, width);
  cairo_set_dash(canvas->cr, (const double[]){dash, ceil(dash * 0.7)}, dash > 0 ? 2 : 0, 0);
  cairo_stroke(canvas->cr);
}

void ps_canvas_fill_rect(PsCanvas *canvas, PsRect rect, PsRgb color)
{
  ps_canvas_color(canvas, color, 1);
  cairo_rectangle(canvas->cr, round(rect.x), round(rect.y),
                  round(rect.x + rect.width) - round(rect.x),
                  round(rect.y + rect.height) - round(rect.y));
  cairo_fill(canvas->cr);
}

void ps_canvas_rule(PsCanvas *canvas, PsPoint from, PsPoint to, PsRgb color, double dash)
{
  const PsRect line = {floor(fmin(from.x, to.x)), floor(fmin(from.y, to.y)),
                       fabs(floor(to.x) - floor(from.x)) + 1,
                       fabs(floor(to.y) - floor(from.y)) + 1};
  const gboolean level = line.width > line.height;
  const int length = (int)fmax(line.width, line.height);
  const int on = dash > 0 ? (int)dash : length;

  /* Rectangles on whole pixels are filled far faster than a line is stroked. */
  for (int at = 0; at < length; at += 2 * on)
    cairo_rectangle(canvas->cr, line.x + (level ? at : 0), line.y + (level ? 0 : at),
                    level ? MIN(on, length - at) : 1, level ? 1 : MIN(on, length - at));
  ps_canvas_color(canvas, color, 1);
  cairo_fill(canvas->cr);
}

void ps_canvas_arrow(PsCanvas *canvas, PsPoint from, PsPoint to, PsRgb color)
{
  const double length = hypot(to.x - from.x, to.y - from.y);
  /* Heads that have no room inside point in from outside. */
  const double scale = (length < 2.5 * ARROW_LENGTH ? -1 : 1) / fmax(length, 1e-6);
  const PsPoint along = {(to.x - from.x) * scale, (to.y - from.y) * scale};

  ps_canvas_rule(canvas, from, to, color, 0);
  add_arrow_head(canvas->cr, snap(from), along);
  cairo_fill(canvas->cr);
  add_arrow_head(canvas->cr, snap(to), (PsPoint){-along.x, -along.y});
  cairo_fill(canvas->cr);
}

void ps_canvas_marker(PsCanvas *canvas, PsPoint at, guint series, PsRgb color, double radius)
{
  static const struct {
    int corners;
    double turn;
    double size;
  } shapes[PS_MAX_COMPARED] = {{16, 0, 1},  {4, 0.125, 1.25}, {3, 0, 1.4},
                               {4, 0, 1.3}, {3, 0.5, 1.4},    {10, 0, 1.5}};

  for (int i = 0; i < shapes[series].corners; i++) {
    const double angle = 2 * G_PI * (shapes[series].turn + (double)i / shapes[series].corners);
    const double reach =
        radius * shapes[series].size * (shapes[series].corners == 10 && i % 2 ? 0.45 : 1);

    cairo_line_to(canvas->cr, at.x + reach * sin(angle), at.y - reach * cos(angle));
  }
  ps_canvas_color(canvas, color, 1);
  cairo_fill(canvas->cr);
}

void ps_canvas_stroke_series(PsCanvas *canvas, PsRgb color, guint series, guint count, double dash)
{
  if (count > 1 && dash == 0)
    g_array_append_val(canvas->outlines, ((Outline){cairo_copy_path(canvas->cr), color, series}));
  ps_canvas_stroke(canvas, color, 2, dash);
}

void ps_canvas_finish_series(PsCanvas *canvas, guint count)
{
  for (guint i = 0; i < canvas->outlines->len; i++) {
    const Outline *outline = &g_array_index(canvas->outlines, Outline, i);

    cairo_append_path(canvas->cr, outline->path);
    ps_canvas_color(canvas, outline->color, 1);
    cairo_set_line_width(canvas->cr, 2);
    cairo_set_dash(canvas->cr, (const double[]){TURN_LENGTH, TURN_LENGTH * (count - 1)}, 2,
                   TURN_LENGTH * (count - outline->series));
    /* The last outline is on top already. */
    (outline->series + 1 < count ? cairo_stroke : cairo_new_path)(canvas->cr);
    cairo_path_destroy(outline->path);
  }
  g_array_set_size(canvas->outlines, 0);
}

double ps_series_marker_radius(guint series, guint count)
{
  return count == 1 ? 4 : 3 + (count - 1 - series) * fmin(2, 4.0 / (count - 1));
}
