/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"

#define MIN_THICKNESS 4.0
#define ROOM_AT_SIDES 250.0

/* In millimetres. */
typedef struct {
  PsPoint module;
  PsPoint active;
  PsPoint offset; /* of the active area, from the top left corner */
  gboolean centred;
} Shape;

static Shape get_shape(const PsPanel *panel)
{
  Shape shape = {
      .module = {ps_panel_get_nominal(panel, PS_FIELD_WIDTH),
                 ps_panel_get_nominal(panel, PS_FIELD_HEIGHT)},
      .active = {ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_WIDTH),
                 ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_HEIGHT)},
      .offset = {ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_LEFT),
                 ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_TOP)},
  };

  shape.centred = !ps_is_set(shape.offset.x + shape.offset.y) &&
                  ps_is_set(shape.module.x + shape.module.y + shape.active.x + shape.active.y);
  shape.offset.x = ps_or(shape.offset.x, (shape.module.x - shape.active.x) / 2);
  shape.offset.y = ps_or(shape.offset.y, (shape.module.y - shape.active.y) / 2);
  return shape;
}

static char *dup_size(const PsPanel *panel, PsFieldId id)
{
  return ps_range_format(ps_panel_get_range(panel, id), "mm");
}

/* `beside` is where the arrow runs: a y for a width, and an x for a height. */
static void dimension(PsCanvas *canvas, const PsPanel *panel, PsFieldId id, PsRect rect,
                      double beside, gboolean is_height)
{
  const PsPoint from = is_height ? (PsPoint){beside, rect.y} : (PsPoint){rect.x, beside};
  const PsPoint to =
      is_height ? (PsPoint){beside, rect.y + rect.height} : (PsPoint){rect.x + rect.width, beside};
  const gboolean before = beside < (is_height ? rect.x : rect.y);
  const double side = before ? -1 : 1;
  g_autofree char *text = dup_size(panel, id);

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

static void draw_rect(PsCanvas *canvas, PsRect rect, PsRgb color, guint series, guint count)
{
  if (!ps_is_set(rect.width + rect.height))
    return;
  if (count == 1)
    ps_canvas_fill_rect(canvas, rect, ps_palette_tint(&canvas->palette, color, 0.15));
  cairo_rectangle(canvas->cr, rect.x, rect.y, rect.width, rect.height);
  if (count == 1)
    ps_canvas_stroke(canvas, color, 1.2, 0);
  else
    ps_canvas_stroke_series(canvas, color, series, count, 0);
}

static char *dup_detail(const PsPanel *panel)
{
  const Shape shape = get_shape(panel);
  g_autofree char *thickness = dup_size(panel, PS_FIELD_THICKNESS);
  GString *out = g_string_new(NULL);

  if (ps_is_set(shape.module.x + shape.module.y))
    g_string_printf(out, _("Module %s × %s mm"), PS_NUM(shape.module.x), PS_NUM(shape.module.y));
  if (ps_is_set(shape.active.x + shape.active.y))
    ps_text_join_printf(out, "\n", _("Active area %s × %s mm"), PS_NUM(shape.active.x),
                        PS_NUM(shape.active.y));
  ps_text_join_printf(out, "\n", _("Thickness %s"), thickness);
  return g_string_free(out, FALSE);
}

/* Returns whether the side view had to be widened. */
static gboolean draw_panel(PsCanvas *canvas, const PsScene *scene, guint index, PsRect frame,
                           double scale)
{
  const PsPanel *panel = scene->panels->pdata[index];
  const gboolean single = scene->panels->len == 1;
  const PsRgb color = canvas->palette.series[index];

  const Shape shape = get_shape(panel);
  const PsPoint middle = {frame.x + frame.width / 2, frame.y + frame.height / 2};
  const PsRect module = {middle.x - shape.module.x * scale / 2,
                         middle.y - shape.module.y * scale / 2, shape.module.x * scale,
                         shape.module.y * scale};
  const PsRect active = {
      ps_or(module.x + shape.offset.x * scale, middle.x - shape.active.x * scale / 2),
      ps_or(module.y + shape.offset.y * scale, middle.y - shape.active.y * scale / 2),
      shape.active.x * scale, shape.active.y * scale};
  const double thickness = ps_panel_get_nominal(panel, PS_FIELD_THICKNESS) * scale;
  const PsRect side = {frame.x + frame.width + (single ? 84 : 24 + 22.0 * index), module.y,
                       CLAMP(thickness, MIN_THICKNESS, 18), module.height};
  g_autofree char *detail = dup_detail(panel);

  draw_rect(canvas, module, single ? canvas->palette.line : color, index, scene->panels->len);
  draw_rect(canvas, active, color, index, scene->panels->len);
  if (ps_is_set(thickness))
    draw_rect(canvas, side, single ? canvas->palette.line : color, 0, 1);
  if (!single) {
    ps_canvas_spot(canvas, side, "%s\n%s", ps_panel_get_model(panel), detail);
    return ps_is_set(thickness) && side.width != thickness;
  }
  ps_canvas_spot(canvas, frame, "%s", detail);
  if (ps_is_set(module.width + module.height)) {
    dimension(canvas, panel, PS_FIELD_WIDTH, module, frame.y - 16, FALSE);
    dimension(canvas, panel, PS_FIELD_HEIGHT, module, frame.x - 16, TRUE);
  }
  if (ps_is_set(active.width + active.height)) {
    dimension(canvas, panel, PS_FIELD_ACTIVE_WIDTH, active, frame.y + frame.height + 16, FALSE);
    dimension(canvas, panel, PS_FIELD_ACTIVE_HEIGHT, active, frame.x + frame.width + 16, TRUE);
    ps_canvas_try_text(canvas, active.x + active.width / 2, active.y + active.height / 2,
                       PS_STYLE(PS_FONT_BODY, NULL, 0.5, 0.5, fmax(active.width, 20)),
                       _("Active area"));
  }
  if (ps_is_set(thickness + side.height))
    dimension(canvas, panel, PS_FIELD_THICKNESS, side, frame.y - 16, FALSE);
  return ps_is_set(thickness + side.height) && side.width != thickness;
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  const gboolean single = scene->panels->len == 1;
  g_autofree char *title = ps_scene_dup_title(scene, &ps_outline_figure);
  g_autoptr(GString) note = g_string_new(_("To scale, with the side view at the right."));
  PsPoint size = {PS_UNSET, PS_UNSET};
  gboolean centred = FALSE;
  gboolean distorted = FALSE;
  PsLegend legend;
  PsRect frame;
  double scale;

  for (guint i = 0; i < scene->panels->len; i++) {
    const Shape shape = get_shape(scene->panels->pdata[i]);

    size.x =
        fmax(size.x,
             fmax(shape.module.x,
                  ps_or(2 * shape.offset.x + 2 * shape.active.x - shape.module.x, shape.active.x)));
    size.y =
        fmax(size.y,
             fmax(shape.module.y,
                  ps_or(2 * shape.offset.y + 2 * shape.active.y - shape.module.y, shape.active.y)));
    centred |= shape.centred;
  }
  if (!ps_is_set(size.x + size.y))
    return ps_canvas_missing(canvas, title,
                             _("The spec states no size of the module or of its active area."));
  scale = fmin((canvas->width - ROOM_AT_SIDES) / size.x,
               CLAMP(scene->max_height - 260, 240, 420) / size.y);
  frame = (PsRect){round((canvas->width - size.x * scale - 110) / 2),
                   ps_canvas_title(canvas, PS_MARGIN, title, NULL) + (single ? 36 : 6),
                   size.x * scale, size.y * scale};
  for (guint i = 0; i < scene->panels->len; i++)
    distorted |= draw_panel(canvas, scene, i, frame, scale);
  ps_canvas_finish_series(canvas, scene->panels->len);

  legend = ps_legend_start(PS_MARGIN, canvas->width - PS_MARGIN,
                           frame.y + frame.height + (single ? 38 : 16));
  for (guint i = 0; i < scene->panels->len && !single; i++) {
    g_autofree char *detail = dup_detail(scene->panels->pdata[i]);

    ps_legend_add_panel(canvas, &legend, scene->panels, i, detail);
  }
  ps_text_join(note, " ", distorted ? _("The thickness is not to scale.") : NULL);
  ps_text_join(note, " ", !single ? _("The inner outlines are the active areas.") : NULL);
  ps_text_join(note, " ",
               centred ? _("The active area is drawn centered: its offset is not stated.") : NULL);
  return ps_canvas_note(canvas, legend.bottom + 8, note->str);
}

const PsFigure ps_outline_figure = {"outline", N_("Outline"), draw, NULL};
