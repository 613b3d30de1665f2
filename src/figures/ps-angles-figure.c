/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"

#define N_DIRECTIONS 4
#define ARC_STEPS 12
#define LEGEND_WIDTH 230.0
#define LEGEND_BESIDE_FROM 630.0
#define RING_DEGREES 30
#define LABEL_ROOM 96.0

/* In the order of the fields: right, up, left, down. */
static const PsPoint directions[N_DIRECTIONS] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};

static const char *direction_label(guint direction)
{
  return (const char *[]){_("right"), _("up"), _("left"), _("down")}[direction];
}

static double angle_of(const PsPanel *panel, guint direction, gboolean minimum)
{
  const PsRange range = ps_panel_get_range(panel, PS_FIELD_VIEW_RIGHT + direction % N_DIRECTIONS);

  return minimum ? range.min : ps_or(range.typ, ps_or(range.min, range.max));
}

/* "45°", or where there is no typical "min 40°". NULL where the angle is not stated. */
static char *dup_angle(const PsPanel *panel, guint direction)
{
  PsRange range = ps_panel_get_range(panel, PS_FIELD_VIEW_RIGHT + direction);

  if (ps_is_set(range.typ))
    range.min = PS_UNSET;
  if (ps_is_set(range.typ) || ps_is_set(range.min))
    range.max = PS_UNSET;
  return ps_range_is_set(range) ? ps_range_format(range, "°") : NULL;
}

/* Whether a minimum is stated beside the typical. */
static gboolean has_both(const PsPanel *panel, guint direction)
{
  const PsRange range = ps_panel_get_range(panel, PS_FIELD_VIEW_RIGHT + direction);

  return range.min < range.typ;
}

static gboolean has_inner_cone(const PsScene *scene)
{
  gboolean any = FALSE;

  for (guint i = 0; i < N_DIRECTIONS && scene->panels->len == 1; i++)
    any |= has_both(scene->panels->pdata[0], i);
  return any;
}

/* A quarter of an ellipse joins each two neighbouring angles. Returns how many were drawn. */
static guint trace_cone(PsCanvas *canvas, const PsPanel *panel, gboolean minimum)
{
  guint quarters = 0;

  for (guint i = 0; i < N_DIRECTIONS; i++) {
    const PsPoint a = directions[i];
    const PsPoint b = directions[(i + 1) % N_DIRECTIONS];
    const double from = angle_of(panel, i, minimum);
    const double to = angle_of(panel, i + 1, minimum);

    if (!ps_is_set(from + to)) {
      cairo_new_sub_path(canvas->cr);
      continue;
    }
    for (int step = 0; step <= ARC_STEPS; step++) {
      const double turn = G_PI_2 * step / ARC_STEPS;

      ps_plot_line_to(canvas, &canvas->plot,
                      (PsPoint){a.x * from * cos(turn) + b.x * to * sin(turn),
                                a.y * from * cos(turn) + b.y * to * sin(turn)});
    }
    quarters++;
  }
  return quarters;
}

/* Whether a curve crosses the upper right diagonal between two angles. */
static gboolean is_crossed(const PsScene *scene, double from, double to)
{
  for (guint i = 0; i < scene->panels->len + has_inner_cone(scene); i++) {
    const PsPanel *panel = scene->panels->pdata[i % scene->panels->len];
    const gboolean minimum = i == scene->panels->len;
    const double angle =
        G_SQRT2 / hypot(1 / angle_of(panel, 0, minimum), 1 / angle_of(panel, 1, minimum));

    if (angle > from && angle < to)
      return TRUE;
  }
  return FALSE;
}

/* Outside the ring, else inside, else not at all. */
static void label_ring(PsCanvas *canvas, const PsScene *scene, int ring)
{
  g_autofree char *text = g_strdup_printf("%d°", ring);
  const PsPoint at = ps_plot_to_canvas(&canvas->plot, (PsPoint){ring / G_SQRT2, ring / G_SQRT2});

  if (!is_crossed(scene, ring + 1, ring + 15))
    ps_canvas_text(canvas, at.x + 2, at.y, PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 0, 1),
                   text);
  else if (!is_crossed(scene, ring - 15, ring - 1))
    ps_canvas_text(canvas, at.x - 2, at.y, PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 1, 0),
                   text);
}

/* A single panel's angles stand outside the diagram, where no curve can cross them. */
static void label_direction(PsCanvas *canvas, const PsScene *scene, guint direction, PsPoint end)
{
  const PsPanel *panel = scene->panels->pdata[0];
  const PsPoint way = {directions[direction].x, -directions[direction].y};
  const PsPoint at = {end.x + way.x * 10, end.y + way.y * 8};
  const double align_x = (1 - way.x) / 2;
  g_autofree char *angle = dup_angle(panel, direction);
  g_autoptr(GString) text = g_string_new(angle != NULL ? angle : _("not stated"));
  const double top = at.y - 32 * (1 - way.y) / 2;

  if (scene->panels->len > 1) {
    ps_canvas_text(canvas, at.x, at.y, PS_STYLE(PS_FONT_BODY, NULL, align_x, (1 - way.y) / 2),
                   direction_label(direction));
    return;
  }
  if (has_both(panel, direction))
    ps_text_join_printf(text, ", ", _("min %s°"), PS_NUM(angle_of(panel, direction, TRUE)));
  ps_canvas_text(canvas, at.x, top, PS_STYLE(PS_FONT_BOLD, NULL, align_x, 0, LABEL_ROOM - 16),
                 direction_label(direction));
  ps_canvas_text(canvas, at.x, top + 16,
                 PS_STYLE(PS_FONT_SMALL, NULL, align_x, 0, way.x != 0 ? LABEL_ROOM - 16 : 0, TRUE),
                 text->str);
}

static void draw_grid(PsCanvas *canvas, const PsScene *scene)
{
  const PsPoint middle = ps_plot_to_canvas(&canvas->plot, (PsPoint){0, 0});
  const double radius = canvas->plot.area.width / 2;

  for (int ring = RING_DEGREES; ring <= 90; ring += RING_DEGREES) {
    cairo_new_sub_path(canvas->cr);
    cairo_arc(canvas->cr, middle.x, middle.y, radius * ring / 90, 0, 2 * G_PI);
    ps_canvas_stroke(canvas, canvas->palette.grid, 1, 0);
    label_ring(canvas, scene, ring);
  }
  for (guint i = 0; i < N_DIRECTIONS; i++) {
    const PsPoint end = {middle.x + directions[i].x * radius, middle.y - directions[i].y * radius};

    ps_canvas_rule(canvas, middle, end, canvas->palette.grid, 0);
    label_direction(canvas, scene, i, end);
  }
}

static void draw_cone(PsCanvas *canvas, const PsScene *scene, guint index)
{
  const PsPanel *panel = scene->panels->pdata[index];
  const gboolean single = scene->panels->len == 1;
  const PsRgb color = canvas->palette.series[index];

  if (trace_cone(canvas, panel, FALSE) == N_DIRECTIONS && single) {
    ps_canvas_color(canvas, color, 0.15);
    cairo_fill_preserve(canvas->cr);
  }
  ps_canvas_stroke_series(canvas, color, index, scene->panels->len, 0);
  if (has_inner_cone(scene) && trace_cone(canvas, panel, TRUE) > 0)
    ps_canvas_stroke(canvas, color, 1, 4);
}

static void mark_angles(PsCanvas *canvas, const PsScene *scene, guint index)
{
  const PsPanel *panel = scene->panels->pdata[index];
  const PsRgb color = canvas->palette.series[index];

  for (guint i = 0; i < N_DIRECTIONS; i++) {
    const double angle = angle_of(panel, i, FALSE);
    const PsPoint at = ps_plot_to_canvas(
        &canvas->plot, (PsPoint){directions[i].x * angle, directions[i].y * angle});
    g_autofree char *range =
        ps_range_format(ps_panel_get_range(panel, PS_FIELD_VIEW_RIGHT + i), "°");

    if (!ps_is_set(angle))
      continue;
    ps_canvas_marker(canvas, at, index, color, ps_series_marker_radius(index, scene->panels->len));
    ps_canvas_spot(canvas, (PsRect){at.x - 7, at.y - 7, 14, 14}, "%s, %s: %s",
                   ps_panel_get_model(panel), direction_label(i), range);
  }
}

/* NULL where no angle is stated. */
static char *dup_detail(const PsPanel *panel)
{
  g_autoptr(GString) out = g_string_new(NULL);
  g_autoptr(GString) conditions = g_string_new(NULL);

  for (guint i = 0; i < N_DIRECTIONS; i++) {
    const char *condition = ps_panel_get(panel, PS_FIELD_VIEW_RIGHT + i)->condition;
    g_autofree char *angle = dup_angle(panel, i);
    g_autoptr(GString) part = g_string_new(direction_label(i));

    if (angle == NULL)
      continue;
    ps_text_join(part, " ", angle);
    g_string_replace(part, " ", "\u00a0", 0);
    ps_text_join(out, ", ", part->str);
    if (condition != NULL && strstr(conditions->str, condition) == NULL)
      ps_text_join(conditions, "; ", condition);
  }
  if (out->len == 0)
    return NULL;
  ps_text_join(out, "\n", conditions->str);
  return g_strdup(out->str);
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  const gboolean beside = canvas->width >= LEGEND_BESIDE_FROM;
  const double size =
      fmin(CLAMP(scene->max_height - 300, 250, 290), floor(canvas->width - 2 * LABEL_ROOM));
  const double left = round(
      fmax(LABEL_ROOM, (canvas->width - size - (beside ? LEGEND_WIDTH + LABEL_ROOM : 0)) / 2));
  g_autofree char *title = ps_scene_dup_title(scene, &ps_angles_figure);
  gboolean any = FALSE;
  PsLegend legend;
  double y;

  for (guint i = 0; i < scene->panels->len * N_DIRECTIONS; i++)
    any |= ps_is_set(angle_of(scene->panels->pdata[i / N_DIRECTIONS], i, FALSE));
  if (!any)
    return ps_canvas_missing(canvas, title, _("The spec states no viewing angles."));
  y = ps_canvas_title(canvas, PS_MARGIN, title, NULL) + 34;
  canvas->plot = (PsPlot){{left, y, size, size}, {-90, -90}, {90, 90}};
  draw_grid(canvas, scene);
  for (guint i = 0; i < scene->panels->len; i++)
    draw_cone(canvas, scene, i);
  ps_canvas_finish_series(canvas, scene->panels->len);
  legend = ps_legend_start(left + size + (scene->panels->len == 1 ? LABEL_ROOM : 66),
                           canvas->width - PS_MARGIN / 2, y);
  if (!beside)
    legend = ps_legend_start(PS_MARGIN, canvas->width - PS_MARGIN, y + size + 46);
  for (guint i = 0; i < scene->panels->len; i++) {
    g_autofree char *detail = dup_detail(scene->panels->pdata[i]);

    mark_angles(canvas, scene, i);
    ps_legend_add_panel(canvas, &legend, scene->panels, i,
                        detail != NULL ? detail : _("not stated"));
    legend = ps_legend_start(legend.left, legend.right, legend.bottom + 8);
  }
  if (has_inner_cone(scene))
    ps_legend_add(canvas, &legend,
                  (PsKey){canvas->palette.series[0], .line = 1, .dash = 4, .marker = -1},
                  _("Minimum"));
  return ps_canvas_note(
      canvas, fmax(y + size + 46, legend.bottom + 4),
      _("Angles from the normal. Only the four directions are stated; the curve between them is interpolated."));
}

static char *probe(const PsScene *scene, PsPoint data)
{
  if (hypot(data.x, data.y) > 90)
    return NULL;
  return g_strdup_printf("%s %s°, %s %s°", direction_label(data.x < 0 ? 2 : 0),
                         PS_ROUND(fabs(data.x), 0), direction_label(data.y < 0 ? 3 : 1),
                         PS_ROUND(fabs(data.y), 0));
}

const PsFigure ps_angles_figure = {"angles", N_("Viewing Cone"), draw, probe, {420, 420}};
