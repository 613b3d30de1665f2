/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/timing/ps-timings.h"
#include "base/ps-text.h"
#include "figures/ps-frame-map.h"
#include "figures/ps-wave.h"

#define NAMES_WIDTH 84.0
#define COMPARED_NAMES_WIDTH 150.0
#define LEAD 22.0
#define MIN_PHASE_WIDTH 84.0
#define TICK 7.0

/* One of the two directions, with the places where its phases start. */
typedef struct {
  gboolean vertical;
  double left;
  double right;
  double edges[PS_N_PHASES + 1];
  gboolean widened[PS_N_PHASES];
} Strip;

static const PsAxis *axis_of(const Strip *strip, const PsMode *mode)
{
  return strip->vertical ? &mode->v : &mode->h;
}

static Strip make_strip(const PsCanvas *canvas, const PsMode *mode, gboolean vertical,
                        gboolean compared)
{
  Strip strip = {.vertical = vertical,
                 .left = compared ? COMPARED_NAMES_WIDTH : NAMES_WIDTH,
                 .right = canvas->width - PS_MARGIN};
  double sizes[PS_N_PHASES];

  for (int i = 0; i < PS_N_PHASES; i++)
    sizes[i] = ps_axis_get_phase(axis_of(&strip, mode), i);
  ps_wave_share(sizes, PS_N_PHASES, MIN_PHASE_WIDTH, strip.left + LEAD,
                strip.right - strip.left - 2 * LEAD, strip.edges);
  for (int i = 0; i < PS_N_PHASES; i++)
    strip.widened[i] = strip.edges[i + 1] - strip.edges[i] < MIN_PHASE_WIDTH + 0.01;
  return strip;
}

static char *dup_duration(const Strip *strip, const PsMode *mode, int count)
{
  const double us =
      strip->vertical ? count * 1000 / ps_mode_line_khz(mode) : count / ps_mode_clock_mhz(mode);

  return us >= 1000 ? g_strdup_printf("%s ms", PS_ROUND(us / 1000, 3))
                    : g_strdup_printf("%s µs", PS_ROUND(us, 3));
}

static char *dup_readout(const Strip *strip, const PsMode *mode, const char *name, int count)
{
  g_autofree char *duration = dup_duration(strip, mode, count);

  return g_strdup_printf(strip->vertical
                             ? ngettext("%s: %d line, %s", "%s: %d lines, %s", (gulong)count)
                             : ngettext("%s: %d pixel, %s", "%s: %d pixels, %s", (gulong)count),
                         name, count, duration);
}

/* Stands for clock cycles or line pulses, of which there are too many to draw. */
static void draw_ticks(PsCanvas *canvas, const Strip *strip, double top, gboolean narrow,
                       gboolean level, PsRgb color)
{
  g_autoptr(GArray) edges = g_array_new(FALSE, FALSE, sizeof(double));

  for (int i = 0; strip->left + i * TICK < strip->right; i++) {
    const double x = strip->left + i * TICK + (narrow && i % 2 == 1 ? TICK / 2 : 0);

    g_array_append_val(edges, x);
  }
  ps_wave_digital(canvas, (const double *)edges->data, edges->len, level, top, color);
}

static const char *get_enable_name(const PsPanel *panel)
{
  return ps_panel_get_choice(panel, PS_FIELD_DE_POLARITY) == PS_POLARITY_UNSET ? "DE*" : "DE";
}

static void draw_enable(PsCanvas *canvas, const Strip *strip, const PsPanel *panel, double top,
                        PsRgb color)
{
  const double edges[] = {strip->left, strip->edges[0], strip->edges[1], strip->edges[PS_N_PHASES],
                          strip->right};

  ps_wave_digital(canvas, edges, G_N_ELEMENTS(edges),
                  ps_panel_get_choice(panel, PS_FIELD_DE_POLARITY) == PS_POLARITY_NEGATIVE, top,
                  color);
}

static void draw_sync(PsCanvas *canvas, const Strip *strip, const PsMode *mode, double top,
                      PsRgb color)
{
  const double edges[] = {strip->left, strip->edges[2], strip->edges[3], strip->right};

  ps_wave_digital(canvas, edges, G_N_ELEMENTS(edges), !axis_of(strip, mode)->positive, top, color);
}

static void draw_guides(PsCanvas *canvas, const Strip *strip, const PsMode *mode, double top,
                        double bottom)
{
  for (int i = 0; i <= PS_N_PHASES; i++)
    ps_canvas_rule(canvas, (PsPoint){strip->edges[i], top - 4}, (PsPoint){strip->edges[i], bottom},
                   canvas->palette.grid, 0);
  for (int i = 0; i < PS_N_PHASES; i++) {
    g_autofree char *text =
        dup_readout(strip, mode, ps_phase_get_label(i), ps_axis_get_phase(axis_of(strip, mode), i));

    ps_canvas_spot(
        canvas, (PsRect){strip->edges[i], top, strip->edges[i + 1] - strip->edges[i], bottom - top},
        "%s", text);
  }
}

/* A stretch from the start of one phase to the start of another. */
typedef struct {
  const char *symbol;
  const char *name;
  int count;
  PsFrom from;
  PsRange range;
  int first;
  int end;
} Span;

static PsRgb get_span_color(const PsCanvas *canvas, const Span *span)
{
  if (ps_range_judge(span->range, span->count) == PS_VERDICT_OUTSIDE)
    return canvas->palette.error;
  return span->from == PS_FROM_CHOICE ? canvas->palette.warning : canvas->palette.dim;
}

/* Porches have their limits under the arrow, and the wider spans theirs after the name. */
static double draw_spans(PsCanvas *canvas, const Strip *strip, const PsMode *mode,
                         const Span *spans, gsize count, gboolean porches, double top)
{
  gboolean with_details = FALSE;
  PsDimensions dimensions;

  for (gsize i = 0; porches && i < count; i++)
    with_details |= ps_range_is_set(spans[i].range);
  dimensions = ps_dimensions_start(top, with_details);
  for (const Span *span = spans; span < spans + count; span++) {
    const gboolean stated = ps_range_is_set(span->range);
    g_autofree char *range = g_strdup_printf("%s / %s / %s", PS_NUM(span->range.min),
                                             PS_NUM(span->range.typ), PS_NUM(span->range.max));
    g_autofree char *amount = dup_readout(strip, mode, span->name, span->count);
    g_autoptr(GString) readout = g_string_new(amount);
    g_autoptr(GString) label = g_string_new(NULL);

    g_string_printf(label, "t%c%s  %s", strip->vertical ? 'V' : 'H', span->symbol,
                    ps_count_get_text(span->count, span->from).text);
    if (!porches)
      ps_text_join(label, "   ", span->name);
    if (!porches && stated)
      ps_text_join_printf(label, "   ", "(%s)", range);
    if (span->from != PS_FROM_PRINT)
      ps_text_join(readout, ", ", span->from == PS_FROM_CHOICE ? _("chosen") : _("derived"));
    ps_dimensions_add(canvas, &dimensions,
                      &(PsDimension){.from = strip->edges[span->first],
                                     .to = strip->edges[span->end],
                                     .label = label->str,
                                     .detail = porches && stated ? range : NULL,
                                     .readout = readout->str},
                      get_span_color(canvas, span));
  }
  return ps_dimensions_finish(&dimensions);
}

static double draw_dimensions(PsCanvas *canvas, const Strip *strip, const PsPanel *panel,
                              const PsMode *mode, const PsAxisProvenance *from, double top)
{
  const PsLimits both = ps_limits_get(panel);
  const PsAxisLimits *limits = strip->vertical ? &both.v : &both.h;
  const PsAxis *axis = axis_of(strip, mode);
  const Span porches[] = {
      {"FP", ps_phase_get_label(1), ps_axis_get_phase(axis, 1), from->front, limits->front, 1, 2},
      {"S", ps_phase_get_label(2), axis->sync, from->sync, limits->sync, 2, 3},
      {"BP", ps_phase_get_label(3), ps_axis_get_phase(axis, 3), from->back, limits->back, 3, 4},
      {"S + BP", _("Sync plus back porch"), axis->sync + ps_axis_get_phase(axis, 3),
       from->sync_back, limits->sync_back, 2, 4},
  };
  const Span wholes[] = {
      {"D", ps_phase_get_label(0), axis->active, PS_FROM_PRINT, PS_RANGE_UNSET, 0, 1},
      {"B", _("Blanking"), ps_axis_blank(axis), from->blank, limits->blank, 1, 4},
      {"", _("Total"), ps_axis_total(axis), from->total, limits->total, 0, 4},
  };

  top = draw_spans(canvas, strip, mode, porches,
                   G_N_ELEMENTS(porches) - !ps_range_is_set(limits->sync_back), TRUE, top);
  return draw_spans(canvas, strip, mode, wholes, G_N_ELEMENTS(wholes), FALSE, top);
}

static double draw_single(PsCanvas *canvas, const Strip *strip, const PsPanel *panel,
                          const PsMode *mode, const PsProvenance *from, double top)
{
  const char *h_sync = from->h.polarity == PS_FROM_CHOICE ? "HSync*" : "HSync";
  const char *v_sync = from->v.polarity == PS_FROM_CHOICE ? "VSync*" : "VSync";
  const char *const names[] = {strip->vertical ? h_sync : _("Clock"),
                               strip->vertical ? v_sync : h_sync, get_enable_name(panel),
                               _("Data")};
  const PsRgb color = canvas->palette.series[0];
  const double data_top = top + 3 * PS_WAVE_PITCH;
  g_autofree char *data = g_strdup_printf(
      strip->vertical ? _("lines 1 to %d") : _("pixels 1 to %d"), axis_of(strip, mode)->active);

  draw_guides(canvas, strip, mode, top, top + 4 * PS_WAVE_PITCH + 8);
  for (guint i = 0; i < G_N_ELEMENTS(names); i++)
    ps_wave_name(canvas, strip->left, top + i * PS_WAVE_PITCH, names[i]);
  draw_ticks(canvas, strip, top, strip->vertical, !strip->vertical || !mode->h.positive,
             ps_palette_tint(&canvas->palette, canvas->palette.line, 0.8));
  draw_sync(canvas, strip, mode, top + PS_WAVE_PITCH, color);
  draw_enable(canvas, strip, panel, top + 2 * PS_WAVE_PITCH, color);
  ps_wave_bus(
      canvas,
      (PsRect){strip->edges[0], data_top, strip->edges[1] - strip->edges[0], PS_WAVE_HEIGHT}, color,
      0.18, data);
  for (int i = 1; i < PS_N_PHASES; i++)
    ps_wave_bus(
        canvas,
        (PsRect){strip->edges[i], data_top, strip->edges[i + 1] - strip->edges[i], PS_WAVE_HEIGHT},
        canvas->palette.line, 0, ps_phase_get_label(i));
  for (int i = 0; i < PS_N_PHASES; i++) {
    if (strip->widened[i])
      ps_wave_break(canvas, (strip->edges[i] + strip->edges[i + 1]) / 2, top, PS_WAVE_HEIGHT);
  }
  return draw_dimensions(canvas, strip, panel, mode, strip->vertical ? &from->v : &from->h,
                         top + 4 * PS_WAVE_PITCH - 8);
}

static void draw_compared_mode(PsCanvas *canvas, const Strip *strip, const PsPanel *panel,
                               const PsMode *mode, PsRgb color, double top)
{
  const PsProvenance both = ps_provenance_get(panel, mode);
  const PsAxisProvenance *from = strip->vertical ? &both.v : &both.h;
  const PsTextStyle *name = PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 1, 0.5);
  g_autofree char *sync =
      g_strconcat(strip->vertical ? "VS" : "HS", from->polarity == PS_FROM_CHOICE ? "*" : "", NULL);

  draw_guides(canvas, strip, mode, top, top + 50);
  draw_enable(canvas, strip, panel, top, color);
  draw_sync(canvas, strip, mode, top + 24, ps_palette_tint(&canvas->palette, color, 0.55));
  ps_canvas_try_text(canvas, strip->left - 4, top + 9, name, get_enable_name(panel));
  ps_canvas_try_text(canvas, strip->left - 4, top + 33, name, sync);
  for (int phase = 0; phase < PS_N_PHASES; phase++) {
    const PsNumberText count = ps_count_get_text(ps_axis_get_phase(axis_of(strip, mode), phase),
                                                 ps_phase_get_from(from, phase));

    ps_canvas_text(canvas, (strip->edges[phase] + strip->edges[phase + 1]) / 2, top + 9,
                   PS_STYLE(PS_FONT_SMALL, NULL, 0.5, 0.5), count.text);
  }
}

static double draw_compared(PsCanvas *canvas, const Strip *strip, const PsScene *scene,
                            const PsMode *modes, double top)
{
  for (int phase = 0; phase < PS_N_PHASES; phase++)
    ps_canvas_text(canvas, (strip->edges[phase] + strip->edges[phase + 1]) / 2, top,
                   PS_STYLE(PS_FONT_SMALL, &canvas->palette.dim, 0.5, 0, MIN_PHASE_WIDTH - 2),
                   ps_phase_get_label(phase));
  top += 22;
  for (guint i = 0; i < scene->panels->len; i++) {
    const PsRgb *color = &canvas->palette.series[i];
    const PsAxis *axis = axis_of(strip, &modes[i]);
    const PsTextStyle detail = {PS_FONT_SMALL, &canvas->palette.dim,
                                .width = strip->left - PS_MARGIN - 4, .wrap = TRUE};
    g_autofree char *total = g_strdup_printf(
        strip->vertical ? _("total %d\n%s Hz") : _("total %d\n%s MHz"), ps_axis_total(axis),
        PS_ROUND(strip->vertical ? ps_mode_refresh_hz(&modes[i]) : ps_mode_clock_mhz(&modes[i]),
                 2));

    ps_canvas_text(canvas, PS_MARGIN, top - 4,
                   PS_STYLE(PS_FONT_BOLD, color, .width = detail.width - 30),
                   ps_panel_get_model(scene->panels->pdata[i]));
    ps_canvas_text(canvas, PS_MARGIN, top + 13, &detail,
                   modes[i].clock_khz > 0 ? total : _("not stated"));
    if (modes[i].clock_khz > 0)
      draw_compared_mode(canvas, strip, scene->panels->pdata[i], &modes[i], *color, top);
    top += 56;
  }
  return top;
}

/* The rates, after the name of a further mode, and with a word on what is ours or in doubt. */
static char *dup_subtitle(const PsTiming *timing, const PsMode *mode, const PsProvenance *from)
{
  g_autofree char *rates = ps_mode_dup_rates(timing->panel, mode);
  g_auto(PsDoubts) doubts = {0};
  GString *out = g_string_new(timing->name);

  ps_text_join(out, " · ", rates);
  if (from->standard)
    ps_text_join(out, " · ", _("CVT reduced blanking, not from the datasheet"));
  else if (from->clock != PS_FROM_PRINT)
    ps_text_join(out, " · ",
                 from->clock == PS_FROM_CHOICE ? _("the clock is chosen")
                                               : _("the clock is derived"));
  ps_timing_add_doubts(timing, &doubts);
  if (doubts.names != NULL)
    ps_text_join(out, " · ", _("some values are in doubt"));
  return g_string_free(out, FALSE);
}

static double draw(PsCanvas *canvas, const PsScene *scene)
{
  const gboolean compared = scene->panels->len > 1;
  g_autofree char *title = ps_scene_dup_title(scene, &ps_timing_figure);
  g_autofree char *rates = NULL;
  PsMode modes[PS_MAX_COMPARED] = {0};
  const PsMode *first = NULL;
  g_auto(PsTiming) timing = {0};
  PsProvenance from;
  double y;

  for (guint i = 0; i < scene->panels->len; i++) {
    if (!ps_scene_get_mode(scene, i, &modes[i]))
      modes[i] = (PsMode){0};
    else if (first == NULL)
      first = &modes[i];
  }
  if (first == NULL || (!compared && !ps_panel_takes_video(scene->panels->pdata[0])))
    return ps_canvas_missing(canvas, title, ps_limits_explain_no_mode(scene->panels->pdata[0]));

  timing = ps_panel_dup_timing_for(scene->panels->pdata[0], first);
  from = ps_provenance_get(scene->panels->pdata[0], first);
  rates = compared ? g_strdup(_("Each panel’s default mode, aligned by phase and not to scale."))
                   : dup_subtitle(&timing, first, &from);
  y = ps_canvas_title(canvas, PS_MARGIN, title, rates);
  for (int vertical = 0; vertical < 2; vertical++) {
    const Strip strip = make_strip(canvas, first, vertical, compared);

    ps_canvas_text(canvas, PS_MARGIN, y, PS_STYLE(PS_FONT_BOLD),
                   vertical ? _("One frame, in lines") : _("One line, in pixels"));
    y = 12 + (compared ? draw_compared(canvas, &strip, scene, modes, y + 17)
                       : draw_single(canvas, &strip, timing.panel, first, &from, y + 28));
  }
  y = 6 +
      ps_canvas_note(
          canvas, y - 4,
          _("A star marks a count or a polarity that is chosen, not from the datasheet. Square brackets mark a derived count."));
  if (!compared)
    y = 12 +
        ps_canvas_note(
            canvas, y - 4,
            _("Limits read min / typ / max, in whole pixels. Phases marked // are drawn wider, and the top row’s pulses fewer: not to scale. In a frame, DE still drops between lines."));
  ps_canvas_text(canvas, PS_MARGIN, y, PS_STYLE(PS_FONT_BOLD), _("Map of the frame"));
  return ps_frame_map_draw(canvas, scene, modes, y + 22);
}

const PsFigure ps_timing_figure = {"timing", N_("Timing"), draw, NULL, {480, 560}};
