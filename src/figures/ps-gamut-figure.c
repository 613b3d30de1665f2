/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "figures/ps-plot.h"

#define LEGEND_WIDTH 216.0
#define LEGEND_BESIDE_FROM 600.0
#define SHADE_PIXELS 96
#define LOCUS_STEP_NM 4
#define N_PRIMARIES 3
#define N_CORNERS 4 /* and white */

/* The diagram is bright in both themes, so what lies on it is drawn in the light palette. */
static const PsRgb ink = {0.12, 0.12, 0.14};
static const double space_dashes[PS_N_SPACES] = {0, 7, 2, 13, 4};
static const PsPoint diagram_ends[] = {[PS_DIAGRAM_XY] = {0.8, 0.9}, [PS_DIAGRAM_UV] = {0.7, 0.65}};

/* The brightest sRGB colour of this hue, paled so that lines and labels show on it. */
static guint32 shade(PsPoint xy)
{
  const double z = 1 - xy.x - xy.y;
  const double linear[3] = {3.2406 * xy.x - 1.5372 * xy.y - 0.4986 * z,
                            -0.9689 * xy.x + 1.8758 * xy.y + 0.0415 * z,
                            0.0557 * xy.x - 0.2040 * xy.y + 1.0570 * z};
  const double most = fmax(1e-6, fmax(linear[0], fmax(linear[1], linear[2])));
  guint32 pixel = 0;

  for (int i = 0; i < 3; i++)
    pixel =
        pixel << 8 | (guint32)lround(255 * pow(0.16 + 0.8 * fmax(0, linear[i]) / most, 1 / 2.0));
  return pixel;
}

static cairo_surface_t *make_shades(PsDiagram diagram, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  guint32 *pixels = (guint32 *)cairo_image_surface_get_data(surface);

  for (int y = 0; y < height; y++) {
    for (int x = 0; x < width; x++) {
      const PsPoint point = {(x + 0.5) / width * diagram_ends[diagram].x,
                             (1 - (y + 0.5) / height) * diagram_ends[diagram].y};

      pixels[y * width + x] = shade(ps_color_to_xy(point, diagram));
    }
  }
  cairo_surface_mark_dirty(surface);
  return surface;
}

static PsPoint locate(const PsCanvas *canvas, const PsScene *scene, PsPoint xy)
{
  const PsPoint point = ps_color_from_xy(xy, scene->diagram);

  return ps_plot_to_canvas(&canvas->plot, (PsPoint){fmin(point.x, canvas->plot.high.x),
                                                    fmin(point.y, canvas->plot.high.y)});
}

static void trace(PsCanvas *canvas, const PsScene *scene, const PsPoint *points, guint count)
{
  cairo_new_sub_path(canvas->cr);
  for (guint i = 0; i < count; i++) {
    const PsPoint at = locate(canvas, scene, points[i]);

    cairo_line_to(canvas->cr, at.x, at.y);
  }
  cairo_close_path(canvas->cr);
}

static void draw_locus(PsCanvas *canvas, const PsScene *scene)
{
  static cairo_surface_t *shades[2];
  const PsRect area = canvas->plot.area;
  PsPoint locus[(PS_LOCUS_LAST_NM - PS_LOCUS_FIRST_NM) / LOCUS_STEP_NM + 1];
  cairo_t *cr = canvas->cr;

  if (shades[scene->diagram] == NULL)
    shades[scene->diagram] = make_shades(scene->diagram, SHADE_PIXELS, SHADE_PIXELS);
  for (guint i = 0; i < G_N_ELEMENTS(locus); i++)
    locus[i] = ps_color_locus(PS_LOCUS_FIRST_NM + i * LOCUS_STEP_NM);
  trace(canvas, scene, locus, G_N_ELEMENTS(locus));
  cairo_save(cr);
  cairo_translate(cr, area.x, area.y);
  cairo_scale(cr, area.width / SHADE_PIXELS, area.height / SHADE_PIXELS);
  cairo_set_source_surface(cr, shades[scene->diagram], 0, 0);
  cairo_pattern_set_extend(cairo_get_source(cr), CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter(cairo_get_source(cr), CAIRO_FILTER_BILINEAR);
  cairo_fill_preserve(cr);
  cairo_restore(cr);
  ps_canvas_stroke(canvas, canvas->palette.line, 1, 0);
}

static gboolean has_corner(const PsPanel *panel, guint corner)
{
  const PsPoint xy = ps_panel_get_chromaticity(panel, PS_FIELD_RED_X + 2 * corner);

  return ps_is_set(xy.x + xy.y);
}

/* Limits that are out of order make no box. */
static gboolean has_tolerance(const PsPanel *panel, guint corner)
{
  const PsRange x = ps_panel_get_range(panel, PS_FIELD_RED_X + 2 * corner);
  const PsRange y = ps_panel_get_range(panel, PS_FIELD_RED_Y + 2 * corner);

  return ps_is_set(x.min + x.max + y.min + y.max) && ps_figure_is_in_order(x) &&
         ps_figure_is_in_order(y);
}

static gboolean lacks_typical(const PsPanel *panel, guint corner)
{
  return has_corner(panel, corner) &&
         !ps_is_set(ps_panel_get_range(panel, PS_FIELD_RED_X + 2 * corner).typ +
                    ps_panel_get_range(panel, PS_FIELD_RED_Y + 2 * corner).typ);
}

/* Whether `test` holds for one of the first `corners` of any panel. */
static gboolean any_corner(const PsScene *scene, guint corners,
                           gboolean (*test)(const PsPanel *panel, guint corner))
{
  for (guint i = 0; i < corners * scene->panels->len; i++) {
    if (test(scene->panels->pdata[i / corners], i % corners))
      return TRUE;
  }
  return FALSE;
}

static gboolean touches_tolerance(const PsCanvas *canvas, const PsScene *scene, PsRect label)
{
  for (guint i = 0; i < N_PRIMARIES * scene->panels->len; i++) {
    const PsPanel *panel = scene->panels->pdata[i / N_PRIMARIES];
    const PsRange x = ps_panel_get_range(panel, PS_FIELD_RED_X + 2 * (i % N_PRIMARIES));
    const PsRange y = ps_panel_get_range(panel, PS_FIELD_RED_Y + 2 * (i % N_PRIMARIES));
    const PsPoint from = locate(canvas, scene, (PsPoint){x.min, y.max});
    const PsPoint to = locate(canvas, scene, (PsPoint){x.max, y.min});

    if (has_tolerance(panel, i % N_PRIMARIES) &&
        ps_rect_overlaps(label, (PsRect){from.x, from.y, to.x - from.x, to.y - from.y}))
      return TRUE;
  }
  return FALSE;
}

static void draw_wavelengths(PsCanvas *canvas, const PsScene *scene)
{
  static const int wavelengths[] = {520, 700, 460, 480, 500, 560, 600,
                                    540, 580, 490, 620, 510, 470};

  for (gsize i = 0; i < G_N_ELEMENTS(wavelengths); i++) {
    const int nm = wavelengths[i];
    const PsPoint at = locate(canvas, scene, ps_color_locus(nm));
    const PsPoint before = locate(canvas, scene, ps_color_locus(nm - (nm > 650 ? 40 : 3)));
    const PsPoint after = locate(canvas, scene, ps_color_locus(MIN(nm + 3, PS_LOCUS_LAST_NM)));
    const double length = hypot(after.x - before.x, after.y - before.y);
    const PsPoint out = {(after.y - before.y) / length, (before.x - after.x) / length};
    PsTextStyle style = {PS_FONT_SMALL, &canvas->palette.dim, (1 - out.x) / 2, (1 - out.y) / 2};
    double reach = 7;
    PsPoint place;

    /* By the y axis there is no room outside the curve, so the label goes in. */
    if (ps_canvas_measure(at.x + out.x * reach, 0, &style, "000").x < canvas->plot.area.x + 2) {
      style = (PsTextStyle){PS_FONT_SMALL, &ink, (1 + out.x) / 2, (1 + out.y) / 2};
      reach = -reach;
    }
    place = (PsPoint){at.x + out.x * reach, at.y + out.y * reach};
    if (touches_tolerance(canvas, scene, ps_canvas_measure(place.x, place.y, &style, PS_NUM(nm))) ||
        !ps_canvas_try_text(canvas, place.x, place.y, &style, PS_NUM(nm)))
      continue;
    cairo_move_to(canvas->cr, at.x, at.y);
    cairo_rel_line_to(canvas->cr, out.x * reach * 0.6, out.y * reach * 0.6);
    ps_canvas_stroke(canvas, *style.color, 1, 0);
  }
}

static const char *get_corner_name(guint corner)
{
  return (const char *[]){_("Red"), _("Green"), _("Blue"), _("White")}[corner];
}

/* Green is labelled above its tolerance, and the others below. */
static void label_corner(PsCanvas *canvas, const PsScene *scene, guint corner)
{
  static const PsPoint sides[] = {{1, 1}, {1, -1}, {1, 1}, {0, 1}};
  const PsPanel *panel = scene->panels->pdata[0];
  const PsFieldId id = PS_FIELD_RED_X + 2 * corner;
  const PsPoint xy = ps_panel_get_chromaticity(panel, id);
  const PsPoint shown = ps_color_from_xy(xy, scene->diagram);
  const PsRange y = ps_panel_get_range(panel, id + 1);
  const double edge = sides[corner].y > 0 ? y.min : y.max;
  const PsPoint at = locate(canvas, scene, xy);
  const double label_y = has_tolerance(panel, corner)
                             ? locate(canvas, scene, (PsPoint){xy.x, edge}).y
                             : at.y + 4 * sides[corner].y;
  g_autofree char *label = g_strdup_printf("%s %s; %s", get_corner_name(corner),
                                           PS_FIXED(shown.x, 3), PS_FIXED(shown.y, 3));
  PsRect bounds = canvas->plot.area;

  bounds.width += 30;
  if (!ps_canvas_label_point(canvas, (PsPoint){at.x, label_y}, sides[corner], bounds, NULL, label))
    ps_canvas_label_point(canvas, at, sides[corner], bounds, NULL, label);
}

static void draw_corner(PsCanvas *canvas, const PsScene *scene, guint index, guint corner,
                        PsRgb color)
{
  const PsPanel *panel = scene->panels->pdata[index];
  const PsFieldId id = PS_FIELD_RED_X + 2 * corner;
  const PsRange x = ps_panel_get_range(panel, id);
  const PsRange y = ps_panel_get_range(panel, id + 1);
  const PsPoint at = locate(canvas, scene, ps_panel_get_chromaticity(panel, id));
  g_autofree char *x_text = ps_range_format(x, NULL);
  g_autofree char *y_text = ps_range_format(y, NULL);

  if (!has_corner(panel, corner))
    return;
  if (has_tolerance(panel, corner)) {
    trace(canvas, scene,
          (const PsPoint[]){{x.min, y.min}, {x.max, y.min}, {x.max, y.max}, {x.min, y.max}}, 4);
    ps_canvas_stroke(canvas, color, scene->panels->len == 1 ? 1 : 0.6, 0);
  }
  if (scene->panels->len == 1)
    label_corner(canvas, scene, corner);
  ps_canvas_marker(canvas, at, index, (PsRgb){1, 1, 1},
                   ps_series_marker_radius(index, scene->panels->len) + 1);
  ps_canvas_marker(canvas, at, index, color, ps_series_marker_radius(index, scene->panels->len));
  ps_canvas_spot(canvas, (PsRect){at.x - 6, at.y - 6, 12, 12}, "%s, %s\nx %s\ny %s",
                 ps_panel_get_model(panel), get_corner_name(corner), x_text, y_text);
}

static void append_printed_area(GString *out, const PsPanel *panel)
{
  const PsValue *area = ps_panel_get(panel, PS_FIELD_NTSC);
  g_autofree char *text = ps_range_format(
      ps_is_set(area->range.typ) ? PS_RANGE_TYPICAL(area->range.typ) : area->range, "%");

  if (ps_value_is_stated(area))
    ps_text_join_printf(out, "\n", _("Printed NTSC area: %s"), text);
}

static char *dup_detail(const PsScene *scene, const PsPanel *panel)
{
  const double kelvin = ps_derive(panel, NULL, PS_DERIVED_WHITE_K);
  GString *out = g_string_new(NULL);
  PsGamut gamut;
  const gboolean complete = ps_panel_get_gamut(panel, &gamut);
  guint lines = 0;

  for (PsSpace space = 0; complete && space < PS_N_SPACES; space++) {
    if ((scene->spaces & 1U << space) && lines++ < (scene->panels->len > 3 ? 1 : PS_N_SPACES))
      ps_text_join_printf(out, "\n", _("%s: area %s %%, covers %s %%"), ps_space_get_name(space),
                          PS_FIXED(ps_gamut_area_percent(&gamut, space, scene->diagram), 1),
                          PS_FIXED(ps_gamut_coverage_percent(&gamut, space, scene->diagram), 1));
  }
  if (!complete)
    g_string_assign(out, _("Primaries not stated"));
  append_printed_area(out, panel);
  if (ps_is_set(kelvin))
    ps_text_join_printf(out, "\n", _("White %s K"), PS_ROUND(kelvin, 0));
  return g_string_free(out, FALSE);
}

static double draw_legend(PsCanvas *canvas, const PsScene *scene, double left, double top)
{
  PsLegend legend = ps_legend_start(left, canvas->width - PS_MARGIN / 2, top);

  for (guint i = 0; i < scene->panels->len; i++) {
    g_autofree char *detail = dup_detail(scene, scene->panels->pdata[i]);

    ps_legend_add_panel(canvas, &legend, scene->panels, i, detail);
    legend = ps_legend_start(left, legend.right, legend.bottom + 10);
  }
  for (PsSpace space = 0; space < PS_N_SPACES; space++) {
    if (scene->spaces & 1U << space) {
      ps_legend_add(
          canvas, &legend,
          (PsKey){canvas->palette.text, .line = 1, .dash = space_dashes[space], .marker = -1},
          ps_space_get_name(space));
      legend = ps_legend_start(left, legend.right, legend.bottom + 5);
    }
  }
  if (any_corner(scene, N_CORNERS, has_tolerance))
    ps_legend_add(canvas, &legend, (PsKey){canvas->palette.dim, .fill = 0.01, .marker = -1},
                  _("Tolerance"));
  return legend.bottom;
}

static double draw_diagram(PsCanvas *canvas, const PsScene *scene, const char *title)
{
  const PsPalette light = ps_palette_get(FALSE, FALSE);
  const PsPoint end = diagram_ends[scene->diagram];
  const gboolean is_xy = scene->diagram == PS_DIAGRAM_XY;
  const gboolean beside = canvas->width >= LEGEND_BESIDE_FROM;
  const double room = canvas->width - 2 * PS_MARGIN - PS_AXIS_LEFT - (beside ? LEGEND_WIDTH : 0);
  const double scale = fmin((room - 10) / end.x, fmax(scene->max_height - 130, 360) / end.y);
  PsGamut gamut;
  double y;

  y = ps_canvas_title(canvas, PS_MARGIN, title,
                      is_xy ? _("CIE 1931 xy, wavelengths in nm")
                            : _("CIE 1976 u′v′, wavelengths in nm")) +
      6;
  canvas->plot = (PsPlot){{round(PS_MARGIN + PS_AXIS_LEFT + fmax(0, room - end.x * scale - 60) / 2),
                           y, round(end.x * scale), round(end.y * scale)},
                          {0, 0},
                          end};
  ps_plot_draw_axes(canvas, &canvas->plot, is_xy ? "x" : "u′", is_xy ? "y" : "v′");
  draw_locus(canvas, scene);
  for (PsSpace space = 0; space < PS_N_SPACES; space++) {
    if (scene->spaces & 1U << space) {
      trace(canvas, scene, ps_space_get_gamut(space)->corner, 3);
      ps_canvas_stroke(canvas, ink, 1, space_dashes[space]);
    }
  }
  for (guint i = 0; i < scene->panels->len; i++) {
    if (ps_panel_get_gamut(scene->panels->pdata[i], &gamut)) {
      trace(canvas, scene, gamut.corner, 3);
      cairo_set_line_join(canvas->cr, CAIRO_LINE_JOIN_BEVEL);
      ps_canvas_stroke_series(canvas, light.series[i], i, scene->panels->len, 0);
    }
  }
  ps_canvas_finish_series(canvas, scene->panels->len);
  for (guint i = 0; i < N_CORNERS * scene->panels->len; i++)
    draw_corner(canvas, scene, i / N_CORNERS, i % N_CORNERS, light.series[i / N_CORNERS]);
  draw_wavelengths(canvas, scene);
  if (!beside)
    return draw_legend(canvas, scene, PS_MARGIN, y + canvas->plot.area.height + PS_AXIS_BELOW + 4);
  return fmax(y + canvas->plot.area.height + PS_AXIS_BELOW - 6,
              draw_legend(canvas, scene,
                          fmin(canvas->plot.area.x + canvas->plot.area.width + 36,
                               canvas->width - PS_MARGIN - LEGEND_WIDTH + 6),
                          y));
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  g_autofree char *title = ps_scene_dup_title(scene, &ps_gamut_figure);
  g_autoptr(GString) note = g_string_new(NULL);
  PsScene shown = *scene;
  double y;

  if (!any_corner(scene, N_CORNERS, has_corner)) {
    g_string_assign(note, _("The spec states no chromaticity of red, green and blue."));
    if (scene->panels->len == 1)
      append_printed_area(note, scene->panels->pdata[0]);
    return ps_canvas_missing(canvas, title, note->str);
  }
  /* A reference triangle on its own would be taken for the panel's. */
  if (!any_corner(scene, N_PRIMARIES, has_corner)) {
    shown.spaces = 0;
    g_string_assign(note, _("Only the white point is stated, so no gamut is drawn."));
  }
  if (any_corner(scene, N_CORNERS, lacks_typical))
    ps_text_join(note, " ", _("A point with no typical is drawn in the middle of its limits."));
  y = draw_diagram(canvas, &shown, title);
  return note->len > 0 ? ps_canvas_note(canvas, y + 8, note->str) : y;
}

static char *probe(const PsScene *scene, PsPoint data)
{
  const PsPoint xy = ps_color_to_xy(data, scene->diagram);
  const PsPoint uv = ps_color_from_xy(xy, PS_DIAGRAM_UV);
  const double kelvin = ps_color_temperature_k(xy);
  GString *out = g_string_new(NULL);

  g_string_printf(out, "x %s  y %s\nu′ %s  v′ %s", PS_FIXED(xy.x, 3), PS_FIXED(xy.y, 3),
                  PS_FIXED(uv.x, 3), PS_FIXED(uv.y, 3));
  if (ps_is_set(kelvin))
    g_string_append_printf(out, "\n%s K", PS_NUM(round(kelvin / 10) * 10));
  return g_string_free(out, FALSE);
}

const PsFigure ps_gamut_figure = {"gamut", N_("Gamut"), draw, probe, {460, 460}};
