/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"

#define MIN_THICKNESS 3.0
#define ROOM_AT_SIDES 250.0
#define GUESS_DASH 5

/* In millimetres. */
typedef struct {
  PsPoint module;
  PsPoint active;
  PsPoint offset; /* of the active area, from the top left corner */
  gboolean round;
  gboolean derived; /* the active area's size is not printed */
  gboolean centred; /* nor is its place */
} Shape;

/* What the drawing has to own up to. */
typedef struct {
  gboolean side_view;
  gboolean distorted;
  gboolean centred;
  gboolean derived;
  gboolean boxed;
  gboolean no_module;
  gboolean overhang;
} Remarks;

static gboolean is_whole(PsPoint size)
{
  return ps_is_set(size.x + size.y);
}

static PsPoint get_pair(const PsPanel *panel, PsFieldId across, PsFieldId down)
{
  return (PsPoint){ps_panel_get_nominal(panel, across), ps_panel_get_nominal(panel, down)};
}

static Shape get_shape(const PsPanel *panel)
{
  const PsPoint pitch = get_pair(panel, PS_FIELD_PITCH_X, PS_FIELD_PITCH_Y);
  const PsPoint pixels = get_pair(panel, PS_FIELD_WIDTH_PX, PS_FIELD_HEIGHT_PX);
  Shape shape = {
      .module = get_pair(panel, PS_FIELD_WIDTH, PS_FIELD_HEIGHT),
      .active = get_pair(panel, PS_FIELD_ACTIVE_WIDTH, PS_FIELD_ACTIVE_HEIGHT),
      .offset = get_pair(panel, PS_FIELD_ACTIVE_LEFT, PS_FIELD_ACTIVE_TOP),
      .round = ps_panel_get_choice(panel, PS_FIELD_SHAPE) == PS_SHAPE_ROUND,
  };

  if (shape.round && !is_whole(shape.active)) {
    shape.active.x =
        ps_or(fmax(shape.active.x, shape.active.y), ps_panel_get_nominal(panel, PS_FIELD_DIAGONAL));
    shape.active.y = shape.active.x;
  }
  if (!is_whole(shape.active)) {
    shape.active = (PsPoint){ps_or(shape.active.x, pitch.x * pixels.x),
                             ps_or(shape.active.y, pitch.y * pixels.y)};
    shape.derived = is_whole(shape.active);
  }
  shape.centred = !is_whole(shape.offset) && is_whole(shape.module) && is_whole(shape.active);
  shape.offset.x = ps_or(shape.offset.x, (shape.module.x - shape.active.x) / 2);
  shape.offset.y = ps_or(shape.offset.y, (shape.module.y - shape.active.y) / 2);
  return shape;
}

/* As a drawing has it: "278 ± 0.5 mm", "3.02 mm, max 3.2". `stand_in` is for a size not printed. */
static char *dup_size(const PsPanel *panel, PsFieldId id, double stand_in)
{
  const PsRange range = ps_panel_get_range(panel, id);
  const double slack = range.max - range.typ;

  if (!ps_range_is_set(range) && ps_is_set(stand_in))
    return g_strdup_printf("(%s mm)", PS_ROUND(stand_in, 2));
  if (slack > 0 && fabs(range.typ - range.min - slack) < 1e-9)
    return g_strdup_printf("%s ± %s mm", PS_NUM(range.typ), PS_NUM(slack));
  if (slack > 0 && !ps_is_set(range.min))
    return g_strdup_printf(_("%s mm, max %s"), PS_NUM(range.typ), PS_NUM(range.max));
  return ps_range_format(range, "mm");
}

static double measure_size(const PsPanel *panel, PsFieldId id)
{
  g_autofree char *text = dup_size(panel, id, PS_UNSET);

  return ps_canvas_measure(0, 0, PS_STYLE(PS_FONT_SMALL), text).width;
}

/* `beside` is where the arrow runs: a y for a width, and an x for a height. */
static void dimension(PsCanvas *canvas, const char *text, PsRect rect, double beside,
                      gboolean is_height)
{
  const PsPoint from = is_height ? (PsPoint){beside, rect.y} : (PsPoint){rect.x, beside};
  const PsPoint to =
      is_height ? (PsPoint){beside, rect.y + rect.height} : (PsPoint){rect.x + rect.width, beside};
  const gboolean before = beside < (is_height ? rect.x : rect.y);
  const double side = before ? -1 : 1;

  for (int i = 0; i < 2; i++) {
    const PsPoint end = i == 0 ? from : to;

    if (is_height)
      ps_canvas_rule(canvas, (PsPoint){rect.x + (before ? -3 : rect.width + 3), end.y},
                     (PsPoint){beside + 4 * side, end.y}, canvas->palette.line, 0);
    else
      ps_canvas_rule(canvas, (PsPoint){end.x, rect.y + (before ? -3 : rect.height + 3)},
                     (PsPoint){end.x, beside + 4 * side}, canvas->palette.line, 0);
  }
  ps_canvas_arrow(canvas, from, to, canvas->palette.dim);
  ps_canvas_try_text(canvas, (from.x + to.x) / 2 + (is_height ? 4 * side : 0),
                     (from.y + to.y) / 2 + (is_height ? 0 : 4 * side),
                     PS_STYLE(PS_FONT_SMALL, NULL, is_height ? before : 0.5,
                              is_height ? 0.5 : before, .upright = is_height),
                     text);
}

static void dimension_module(PsCanvas *canvas, const PsPanel *panel, PsRect module, PsRect frame)
{
  g_autofree char *width = dup_size(panel, PS_FIELD_WIDTH, PS_UNSET);
  g_autofree char *height = dup_size(panel, PS_FIELD_HEIGHT, PS_UNSET);

  dimension(canvas, width, module, frame.y - 16, FALSE);
  dimension(canvas, height, module, frame.x - 16, TRUE);
}

static void dimension_active(PsCanvas *canvas, const PsPanel *panel, PsRect active, PsRect frame)
{
  const Shape shape = get_shape(panel);
  g_autofree char *width = dup_size(panel, PS_FIELD_ACTIVE_WIDTH, shape.active.x);
  g_autofree char *height = dup_size(panel, PS_FIELD_ACTIVE_HEIGHT, shape.active.y);
  g_autofree char *diameter = g_strdup_printf("Ø %s mm", PS_NUM(shape.active.x));
  const gboolean circle = shape.round && shape.active.x == shape.active.y;

  /* A circle is widest across its middle. */
  if (circle)
    active.height /= 2;
  dimension(canvas, circle ? diameter : width, active, frame.y + frame.height + 16, FALSE);
  if (!circle)
    dimension(canvas, height, active, frame.x + frame.width + 16, TRUE);
}

static void trace(PsCanvas *canvas, PsRect rect, gboolean round)
{
  cairo_t *cr = canvas->cr;

  if (!round) {
    cairo_rectangle(cr, rect.x, rect.y, rect.width, rect.height);
    return;
  }
  cairo_save(cr);
  cairo_translate(cr, rect.x + rect.width / 2, rect.y + rect.height / 2);
  cairo_scale(cr, rect.width / 2, rect.height / 2);
  cairo_new_sub_path(cr);
  cairo_arc(cr, 0, 0, 1, 0, 2 * G_PI);
  cairo_restore(cr);
}

static void draw_solid(PsCanvas *canvas, PsRect rect, gboolean round, PsRgb color, double dash)
{
  trace(canvas, rect, round);
  ps_canvas_color(canvas, ps_palette_tint(&canvas->palette, color, 0.15), 1);
  cairo_fill_preserve(canvas->cr);
  ps_canvas_stroke(canvas, color, 1.2, dash);
}

/* "7″ · 800 × 480 px", and a word on pixels that are not square. */
static char *dup_picture(const PsPanel *panel)
{
  const PsPoint pixels = get_pair(panel, PS_FIELD_WIDTH_PX, PS_FIELD_HEIGHT_PX);
  const PsPoint active = get_shape(panel).active;
  const PsPoint pitch = {active.x / pixels.x, active.y / pixels.y};
  const double trade_size = ps_panel_get_nominal(panel, PS_FIELD_TRADE_SIZE);
  GString *out = g_string_new(NULL);

  if (ps_is_set(trade_size))
    g_string_printf(out, _("Sold as %s″"), PS_NUM(trade_size));
  if (is_whole(pixels))
    ps_text_join_printf(out, " · ", _("%s × %s pixels"), PS_NUM(pixels.x), PS_NUM(pixels.y));
  if (ps_is_set(ps_derive(panel, NULL, PS_DERIVED_PIXEL_ASPECT) + pitch.x + pitch.y))
    ps_text_join_printf(out, " · ", _("not square, at %s × %s mm each"), PS_ROUND(pitch.x, 4),
                        PS_ROUND(pitch.y, 4));
  return g_string_free(out, FALSE);
}

static char *dup_detail(const PsPanel *panel)
{
  const Shape shape = get_shape(panel);
  const PsPoint offset = get_pair(panel, PS_FIELD_ACTIVE_LEFT, PS_FIELD_ACTIVE_TOP);
  g_autofree char *thickness = dup_size(panel, PS_FIELD_THICKNESS, PS_UNSET);
  GString *out = g_string_new(NULL);

  if (is_whole(shape.module))
    g_string_printf(out, _("Module %s × %s mm"), PS_NUM(shape.module.x), PS_NUM(shape.module.y));
  else
    g_string_assign(out, _("Module size not stated"));
  if (shape.round && shape.active.x == shape.active.y)
    ps_text_join_printf(out, "\n", _("Active area Ø %s mm"), PS_NUM(shape.active.x));
  else if (is_whole(shape.active))
    ps_text_join_printf(out, "\n",
                        shape.derived ? _("Active area %s × %s mm, derived")
                                      : _("Active area %s × %s mm"),
                        PS_NUM(shape.active.x), PS_NUM(shape.active.y));
  if (is_whole(offset))
    ps_text_join_printf(out, "\n", _("%s mm from the left, %s mm from the top"), PS_NUM(offset.x),
                        PS_NUM(offset.y));
  ps_text_join_printf(out, "\n", _("Thickness %s"), thickness);
  return g_string_free(out, FALSE);
}

/* Only if it fits inside. */
static void label_active(PsCanvas *canvas, const PsPanel *panel, PsRect active)
{
  const PsPoint offset = get_pair(panel, PS_FIELD_ACTIVE_LEFT, PS_FIELD_ACTIVE_TOP);
  const PsPoint middle = ps_rect_get_middle(active);
  const PsTextStyle small = {PS_FONT_SMALL, NULL, 0.5, 0, fmax(active.width - 12, 20), TRUE};
  const PsRect size = ps_canvas_measure(0, 0, PS_STYLE(PS_FONT_BODY), _("Active area"));
  g_autofree char *left = g_strdup_printf(_("%s mm from the left"), PS_NUM(offset.x));
  g_autofree char *top = g_strdup_printf(_("%s mm from the top"), PS_NUM(offset.y));
  double y = middle.y + 12;

  if (size.width + 8 > active.width || size.height > active.height)
    return;
  ps_canvas_try_text(canvas, middle.x, middle.y, PS_STYLE(PS_FONT_BODY, NULL, 0.5, 0.5),
                     _("Active area"));
  for (int axis = 0; axis < 2; axis++) {
    const char *text = axis == 0 ? left : top;
    const double height = ps_canvas_measure(0, 0, &small, text).height;

    if (ps_is_set(axis == 0 ? offset.x : offset.y) && y + height < active.y + active.height &&
        ps_canvas_try_text(canvas, middle.x, y, &small, text))
      y += height;
  }
}

/* Returns the side view's place, whose width is PS_UNSET where there is none. */
static PsRect draw_side_view(PsCanvas *canvas, const PsScene *scene, guint index, PsRect frame,
                             PsRect front, double scale, Remarks *remarks)
{
  const PsPanel *panel = scene->panels->pdata[index];
  const gboolean single = scene->panels->len == 1;
  const double thickness = ps_panel_get_nominal(panel, PS_FIELD_THICKNESS) * scale;
  /* Over a narrow panel, the labels of width and thickness must pass each other. */
  const double gap = fmax(84, (measure_size(panel, PS_FIELD_WIDTH) +
                               measure_size(panel, PS_FIELD_THICKNESS) - frame.width) /
                                      2 +
                                  10);
  const PsRect side = {frame.x + frame.width + (single ? gap : 24 + 22.0 * index), front.y,
                       CLAMP(thickness, MIN_THICKNESS, single ? 48 : 18), front.height};

  if (!ps_is_set(thickness + front.height))
    return (PsRect){.width = PS_UNSET};
  draw_solid(canvas, side, FALSE, single ? canvas->palette.line : canvas->palette.series[index], 0);
  if (!single)
    ps_canvas_marker(canvas, (PsPoint){side.x + side.width / 2, side.y + side.height + 9}, index,
                     canvas->palette.series[index], 4);
  remarks->side_view = TRUE;
  remarks->distorted |= fabs(side.width - thickness) > 1;
  return side;
}

static void draw_panel(PsCanvas *canvas, const PsScene *scene, guint index, PsRect frame,
                       double scale, Remarks *remarks)
{
  const PsPanel *panel = scene->panels->pdata[index];
  const PsRgb color = canvas->palette.series[index];
  const Shape shape = get_shape(panel);
  const PsPoint middle = ps_rect_get_middle(frame);
  const PsRect module = {middle.x - shape.module.x * scale / 2,
                         middle.y - shape.module.y * scale / 2, shape.module.x * scale,
                         shape.module.y * scale};
  const PsRect active = {
      ps_or(module.x + shape.offset.x * scale, middle.x - shape.active.x * scale / 2),
      ps_or(module.y + shape.offset.y * scale, middle.y - shape.active.y * scale / 2),
      shape.active.x * scale, shape.active.y * scale};
  const gboolean has_module = is_whole(shape.module);
  const gboolean has_active = is_whole(shape.active);
  const double dash = shape.centred ? GUESS_DASH : 0;
  const PsRect side =
      draw_side_view(canvas, scene, index, frame, has_module ? module : active, scale, remarks);
  g_autofree char *detail = dup_detail(panel);
  g_autofree char *thickness = dup_size(panel, PS_FIELD_THICKNESS, PS_UNSET);

  remarks->centred |= shape.centred;
  remarks->derived |= shape.derived && scene->panels->len == 1;
  remarks->boxed |= shape.round && has_module;
  remarks->no_module |= !has_module && scene->panels->len == 1;
  remarks->overhang |= shape.active.x > shape.module.x || shape.active.y > shape.module.y;
  if (scene->panels->len > 1) {
    if (has_module) {
      trace(canvas, module, FALSE);
      ps_canvas_stroke_series(canvas, color, index, scene->panels->len, 0);
    }
    if (has_active) {
      trace(canvas, active, shape.round);
      ps_canvas_stroke(canvas, color, 1, dash);
    }
    if (ps_is_set(side.width))
      ps_canvas_spot(canvas, side, "%s\n%s", ps_panel_get_model(panel), detail);
    return;
  }
  ps_canvas_spot(canvas, frame, "%s", detail);
  if (has_module) {
    draw_solid(canvas, module, FALSE, canvas->palette.line, 0);
    dimension_module(canvas, panel, module, frame);
  }
  if (has_active) {
    draw_solid(canvas, active, shape.round, color, dash);
    dimension_active(canvas, panel, active, frame);
    label_active(canvas, panel, active);
  }
  if (ps_is_set(side.width))
    dimension(canvas, thickness, side, frame.y - 16, FALSE);
}

static char *dup_note(const Remarks *remarks, gboolean single)
{
  const struct {
    gboolean applies;
    const char *text;
  } parts[] = {
      {remarks->side_view, _("The side view is at the right.")},
      {remarks->distorted, _("The thickness is not to scale.")},
      {!single, _("The thin outlines are the active areas.")},
      {remarks->no_module, _("The module’s size is not stated.")},
      {remarks->boxed, _("A round panel’s module is drawn as the rectangle around it.")},
      {remarks->derived, _("A size in brackets is derived from the pixel pitch.")},
      {remarks->centred,
       _("A dashed active area is drawn centered where its offset is not stated.")},
      {remarks->overhang, _("An active area is larger than its module, so a size must be wrong.")},
  };
  GString *out = g_string_new(_("To scale."));

  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++)
    ps_text_join(out, " ", parts[i].applies ? parts[i].text : NULL);
  return g_string_free(out, FALSE);
}

/* The room that a module takes on one axis, with an active area that may stick out of it. */
static double reach(double module, double active, double offset)
{
  return fmax(fmax(module, active), fmax(2 * (offset + active) - module, module - 2 * offset));
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  const gboolean single = scene->panels->len == 1;
  g_autofree char *title = ps_scene_dup_title(scene, &ps_outline_figure);
  g_autofree char *picture = single ? dup_picture(scene->panels->pdata[0]) : NULL;
  g_autofree char *note = NULL;
  PsPoint size = {PS_UNSET, PS_UNSET};
  Remarks remarks = {0};
  PsLegend legend;
  PsRect frame;
  double scale;
  double top;

  for (guint i = 0; i < scene->panels->len; i++) {
    const Shape shape = get_shape(scene->panels->pdata[i]);

    if (is_whole(shape.module) || is_whole(shape.active))
      size = (PsPoint){fmax(size.x, reach(shape.module.x, shape.active.x, shape.offset.x)),
                       fmax(size.y, reach(shape.module.y, shape.active.y, shape.offset.y))};
  }
  if (!is_whole(size))
    return ps_canvas_missing(canvas, title,
                             _("The spec states no size of the module or of its active area."));
  scale = fmin((canvas->width - ROOM_AT_SIDES - (single ? 50 : 20)) / size.x,
               CLAMP(scene->max_height - 260, 240, 420) / size.y);
  top = ps_canvas_title(canvas, PS_MARGIN, title, picture) + (single ? 36 : 6);
  frame = (PsRect){round((canvas->width - size.x * scale - 130) / 2), top, size.x * scale,
                   size.y * scale};
  for (guint i = 0; i < scene->panels->len; i++)
    draw_panel(canvas, scene, i, frame, scale, &remarks);
  ps_canvas_finish_series(canvas, scene->panels->len);
  if (single && *picture != '\0')
    ps_canvas_spot(canvas, (PsRect){0}, "%s", picture);

  legend = ps_legend_start(PS_MARGIN, canvas->width - PS_MARGIN,
                           frame.y + frame.height + (single ? 38 : 24));
  for (guint i = 0; i < scene->panels->len && !single; i++) {
    g_autofree char *detail = dup_detail(scene->panels->pdata[i]);

    ps_legend_add_panel(canvas, &legend, scene->panels, i, detail);
  }
  note = dup_note(&remarks, single);
  return ps_canvas_note(canvas, legend.bottom + 8, note);
}

const PsFigure ps_outline_figure = {"outline", N_("Outline"), draw, NULL, {460, 460}};
