/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-frame-map.h"

#include <glib/gi18n.h>

#include "figures/ps-plot.h"
#include "figures/ps-wave.h"

#define MAP_HEIGHT 250.0
#define MAP_GAP 16.0
#define SYNC_PHASE 2

static const double tints[PS_N_PHASES] = {0.2, 0.22, 0.5, 0.1};

static PsRgb phase_color(const PsCanvas *canvas, int phase, guint series)
{
  if (phase == 0)
    return canvas->palette.series[series];
  return phase == SYNC_PHASE ? canvas->palette.role[PS_ROLE_CLASS_BACKLIGHT] : canvas->palette.line;
}

static gboolean share_axis(const PsAxis *axis, double least, double start, double length,
                           double *edges)
{
  double sizes[PS_N_PHASES];

  for (int i = 0; i < PS_N_PHASES; i++)
    sizes[i] = ps_axis_get_phase(axis, i);
  return ps_wave_share(sizes, PS_N_PHASES, least, start, length, edges);
}

/* The size reads upward in a portrait picture that is too narrow for it. */
static void label_active(PsCanvas *canvas, PsRect active, PsFont font, const char *size)
{
  const PsRect level = ps_canvas_measure(0, 0, PS_STYLE(font), size);
  const gboolean upright = level.width + 8 > active.width;
  const PsPoint middle = ps_rect_get_middle(active);

  if (upright ? level.width + 8 <= active.height && level.height <= active.width
              : level.height <= active.height)
    ps_canvas_try_text(canvas, middle.x, middle.y,
                       PS_STYLE(font, NULL, 0.5, 0.5, .upright = upright), size);
}

/* The bands are labelled unless `from` is NULL. Returns whether a band had to be widened. */
static gboolean draw_map(PsCanvas *canvas, PsRect area, const PsMode *mode, guint series,
                         const PsProvenance *from)
{
  const gboolean labelled = from != NULL;
  static const int order[] = {3, 1, 0, SYNC_PHASE};
  double xs[PS_N_PHASES + 1];
  double ys[PS_N_PHASES + 1];
  const gboolean wide = share_axis(&mode->h, labelled ? 34 : 4, area.x, area.width, xs);
  const gboolean tall = share_axis(&mode->v, labelled ? 16 : 4, area.y, area.height, ys);
  g_autofree char *size = g_strdup_printf("%d × %d", mode->h.active, mode->v.active);

  for (gsize i = 0; i < G_N_ELEMENTS(order); i++) {
    const int phase = order[i];
    const PsRgb color =
        ps_palette_tint(&canvas->palette, phase_color(canvas, phase, series), tints[phase]);
    const double reach = phase == SYNC_PHASE ? PS_N_PHASES : phase + 1;
    const PsRect column = {xs[phase], area.y, xs[phase + 1] - xs[phase], ys[(int)reach] - area.y};
    const PsRect row = {area.x, ys[phase], xs[(int)reach] - area.x, ys[phase + 1] - ys[phase]};
    const int lines = ps_axis_get_phase(&mode->v, phase);
    const int pixels = ps_axis_get_phase(&mode->h, phase);

    ps_canvas_fill_rect(canvas, column, color);
    ps_canvas_fill_rect(canvas, row, color);
    ps_canvas_spot(canvas, row, ngettext("%s: %d line", "%s: %d lines", (gulong)lines),
                   ps_phase_get_label(phase), lines);
    ps_canvas_spot(canvas, column,
                   phase == 0 ? _("%s: %d pixels by %d lines")
                              : ngettext("%s: %d pixel", "%s: %d pixels", (gulong)pixels),
                   ps_phase_get_label(phase), pixels, mode->v.active);
  }
  cairo_rectangle(canvas->cr, round(area.x) + 0.5, round(area.y) + 0.5,
                  round(xs[1]) - round(area.x) - 1, round(ys[1]) - round(area.y) - 1);
  ps_canvas_stroke(canvas, canvas->palette.series[series], 1, 0);
  label_active(canvas, (PsRect){xs[0], ys[0], xs[1] - xs[0], ys[1] - ys[0]},
               labelled ? PS_FONT_TITLE : PS_FONT_SMALL, size);

  for (int phase = 0; labelled && phase < PS_N_PHASES; phase++) {
    const PsNumberText down =
        ps_count_get_text(ps_axis_get_phase(&mode->v, phase), ps_phase_get_from(&from->v, phase));
    const PsNumberText across =
        ps_count_get_text(ps_axis_get_phase(&mode->h, phase), ps_phase_get_from(&from->h, phase));
    g_autofree char *lines = g_strdup_printf("%s  %s", down.text, ps_phase_get_label(phase));

    ps_canvas_try_text(canvas, (xs[phase] + xs[phase + 1]) / 2, area.y - 3,
                       PS_STYLE(PS_FONT_SMALL, NULL, 0.5, 1), across.text);
    ps_canvas_try_text(canvas, area.x + area.width + 8, (ys[phase] + ys[phase + 1]) / 2,
                       PS_STYLE(PS_FONT_SMALL, NULL, 0, 0.5), lines);
  }
  return wide || tall;
}

static double draw_compared(PsCanvas *canvas, const PsScene *scene, const PsMode *modes, double top,
                            gboolean *widened)
{
  const guint count = scene->panels->len;
  const double cell = (canvas->width - 2 * PS_MARGIN + MAP_GAP) / count;
  double scale = INFINITY;
  double bottom = top;

  for (guint i = 0; i < count; i++) {
    if (modes[i].clock_khz > 0)
      scale = fmin(scale, fmin((cell - MAP_GAP) / ps_axis_total(&modes[i].h),
                               MAP_HEIGHT * 0.7 / ps_axis_total(&modes[i].v)));
  }
  for (guint i = 0; i < count; i++) {
    const PsRect area = {PS_MARGIN + i * cell, top + 20, ps_axis_total(&modes[i].h) * scale,
                         ps_axis_total(&modes[i].v) * scale};

    ps_canvas_text(canvas, area.x, top,
                   PS_STYLE(PS_FONT_BOLD, &canvas->palette.series[i], .width = cell - MAP_GAP),
                   ps_panel_get_model(scene->panels->pdata[i]));
    if (modes[i].clock_khz > 0)
      *widened |= draw_map(canvas, area, &modes[i], i, NULL);
    bottom = fmax(bottom, area.y + area.height);
  }
  return bottom;
}

int ps_axis_get_phase(const PsAxis *axis, int phase)
{
  return (const int[]){axis->active, axis->front + axis->border, axis->sync,
                       axis->back + axis->border}[phase];
}

const char *ps_phase_get_label(int phase)
{
  return (const char *[]){_("Active"), _("Front porch"), _("Sync"), _("Back porch")}[phase];
}

PsFrom ps_phase_get_from(const PsAxisProvenance *from, int phase)
{
  return (const PsFrom[]){PS_FROM_PRINT, from->front, from->sync, from->back}[phase];
}

PsNumberText ps_count_get_text(int count, PsFrom from)
{
  static const char *const signs[][2] = {{"", ""}, {"[", "]"}, {"", "*"}};
  PsNumberText out;

  g_snprintf(out.text, sizeof out.text, "%s%d%s", signs[from][0], count, signs[from][1]);
  return out;
}

double ps_frame_map_draw(PsCanvas *canvas, const PsScene *scene, const PsMode *modes, double top)
{
  gboolean widened = FALSE;
  PsLegend legend;

  if (scene->panels->len > 1) {
    top = draw_compared(canvas, scene, modes, top, &widened);
  } else {
    const PsProvenance from = ps_provenance_get(scene->panels->pdata[0], modes);
    const double width =
        CLAMP(MAP_HEIGHT * ps_axis_total(&modes->h) / MAX(1, ps_axis_total(&modes->v)), 180,
              canvas->width - 260);

    widened =
        draw_map(canvas, (PsRect){(canvas->width - width - 70) / 2, top + 18, width, MAP_HEIGHT},
                 modes, 0, &from);
    top += 18 + MAP_HEIGHT;
  }
  legend = ps_legend_start(PS_MARGIN, canvas->width - PS_MARGIN, top + 14);
  for (int phase = scene->panels->len > 1; phase < PS_N_PHASES; phase++)
    ps_legend_add(canvas, &legend,
                  (PsKey){phase_color(canvas, phase, 0), .fill = tints[phase], .marker = -1},
                  ps_phase_get_label(phase));
  return ps_canvas_note(
      canvas, legend.bottom + 6,
      widened
          ? _("Pixels across, lines down. Bands too narrow to see are drawn wider: not to scale.")
          : _("Pixels across, lines down."));
}
