/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-mode.h"

#include <glib/gi18n.h>

#include "base/ps-number.h"

/* Rates this near each other read the same to two decimals. */
#define SAME_REFRESH_HZ 0.005

/* VESA Coordinated Video Timings, reduced blanking, version 1. */
#define CVT_H_FRONT 48
#define CVT_H_SYNC 32
#define CVT_H_BACK 80
#define CVT_V_FRONT 3
#define CVT_LEAST_V_BACK 7
#define CVT_LEAST_V_BLANK_S 460e-6
#define CVT_CLOCK_STEP_KHZ 250

static gboolean axis_equal(const PsAxis *a, const PsAxis *b)
{
  return a->active == b->active && a->front == b->front && a->sync == b->sync &&
         a->back == b->back && a->border == b->border && a->positive == b->positive;
}

/* CVT tells the aspect ratio by the length of the vertical sync. */
static int get_cvt_sync(int width, int height)
{
  static const int syncs[][3] = {{4, 3, 4}, {16, 9, 5}, {16, 10, 6}, {5, 4, 7}, {15, 9, 7}};

  for (gsize i = 0; i < G_N_ELEMENTS(syncs); i++) {
    if (height * syncs[i][0] / syncs[i][1] == width)
      return syncs[i][2];
  }
  return 10;
}

int ps_axis_blank(const PsAxis *axis)
{
  return axis->front + axis->sync + axis->back + 2 * axis->border;
}

int ps_axis_total(const PsAxis *axis)
{
  return axis->active + ps_axis_blank(axis);
}

double ps_mode_clock_mhz(const PsMode *mode)
{
  return (double)mode->clock_khz / 1000;
}

double ps_mode_line_khz(const PsMode *mode)
{
  const int total = ps_axis_total(&mode->h);

  return total > 0 ? (double)mode->clock_khz / total : 0;
}

double ps_mode_refresh_hz(const PsMode *mode)
{
  const double lines = mode->interlaced ? mode->v.active / 2.0 + ps_axis_blank(&mode->v) + 0.5
                                        : ps_axis_total(&mode->v);

  return lines > 0 ? ps_mode_line_khz(mode) * 1000 / lines : 0;
}

gboolean ps_mode_equal(const PsMode *a, const PsMode *b)
{
  return a->clock_khz == b->clock_khz && axis_equal(&a->h, &b->h) && axis_equal(&a->v, &b->v) &&
         a->interlaced == b->interlaced;
}

void ps_mode_set_refresh(PsMode *mode, double refresh_hz)
{
  mode->clock_khz = 10;
  mode->clock_khz *=
      llround(CLAMP(refresh_hz / ps_mode_refresh_hz(mode), 1, PS_MODE_MAX_CLOCK_KHZ / 10.0));
}

void ps_mode_set_exact_refresh(PsMode *mode, double refresh_hz)
{
  ps_mode_set_refresh(mode, refresh_hz);
  if (fabs(ps_mode_refresh_hz(mode) - refresh_hz) > SAME_REFRESH_HZ)
    mode->clock_khz = llround(CLAMP((double)mode->clock_khz * refresh_hz / ps_mode_refresh_hz(mode),
                                    1, PS_MODE_MAX_CLOCK_KHZ));
}

PsMode ps_mode_get_reduced_blanking(int width, int height, double refresh_hz)
{
  PsMode mode = {.h = {width, CVT_H_FRONT, CVT_H_SYNC, CVT_H_BACK, .positive = TRUE},
                 .v = {height, CVT_V_FRONT, get_cvt_sync(width, height)}};
  double lines;
  double steps;

  g_return_val_if_fail(width > 0 && height > 0 && refresh_hz > 0, mode);

  lines = floor(CVT_LEAST_V_BLANK_S * height / (1 / refresh_hz - CVT_LEAST_V_BLANK_S)) + 1;
  mode.v.back = (int)CLAMP(lines - mode.v.front - mode.v.sync, CVT_LEAST_V_BACK, PS_MODE_MAX_COUNT);
  steps = refresh_hz * ps_axis_total(&mode.h) * ps_axis_total(&mode.v) / 1000 / CVT_CLOCK_STEP_KHZ;
  mode.clock_khz =
      (gint64)CLAMP(floor(steps) * CVT_CLOCK_STEP_KHZ, CVT_CLOCK_STEP_KHZ, PS_MODE_MAX_CLOCK_KHZ);
  return mode;
}

char *ps_mode_dup_name(const PsMode *mode)
{
  return g_strdup_printf("%dx%d%s_%s", mode->h.active, mode->v.active, mode->interlaced ? "i" : "",
                         PS_ASCII(ps_mode_refresh_hz(mode), 2));
}

char *ps_mode_dup_numbers(const PsMode *mode)
{
  const PsAxis *h = &mode->h;
  const PsAxis *v = &mode->v;
  const int fields = mode->interlaced ? 2 : 1;
  const int h_start = h->active + h->border + h->front;
  const int v_start = v->active + fields * (v->border + v->front);

  return g_strdup_printf(
      "%s %d %d %d %d %d %d %d %d %cHSync %cVSync%s", PS_ASCII(ps_mode_clock_mhz(mode), 3),
      h->active, h_start, h_start + h->sync, ps_axis_total(h), v->active, v_start,
      v_start + fields * v->sync, v->active + fields * ps_axis_blank(v) + fields - 1,
      h->positive ? '+' : '-', v->positive ? '+' : '-', mode->interlaced ? " Interlace" : "");
}

char *ps_mode_describe(const PsMode *mode)
{
  return g_strdup_printf(
      _("%d × %d%s at %s Hz, %s MHz, totals %d × %d"), mode->h.active, mode->v.active,
      mode->interlaced ? "i" : "", PS_ROUND(ps_mode_refresh_hz(mode), 2),
      PS_NUM(ps_mode_clock_mhz(mode)), ps_axis_total(&mode->h),
      ps_axis_total(&mode->v) + (mode->interlaced ? ps_axis_blank(&mode->v) + 1 : 0));
}
