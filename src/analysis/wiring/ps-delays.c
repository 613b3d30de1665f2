/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/wiring/ps-delays.h"

#include "analysis/wiring/ps-schedule.h"
#include "base/ps-text.h"

#define EVENTS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define NO_DELAY ((PsDelay){PS_UNSET, PS_UNSET, PS_UNSET, FALSE})

/* What a sum of milliseconds may be off by. */
#define SLACK_MS 1e-6

/* One step of a driver stands for all of these events. */
#define REGULATOR_ON EVENTS("supply.rising")
#define HOST_STARTS EVENTS("video.on", "link.on", "init.on", "sleep-out.on")
#define PICTURE_ON EVENTS("video.rising", "display.on", "disp.rising")
#define LIGHT_ON EVENTS("backlight.on", "pwm.on", "led-supply.on")
#define LIGHT_OFF EVENTS("backlight.off", "pwm.off", "led-supply.off")

typedef struct {
  const PsPanel *panel;
  double refresh_hz;
} Sequence;

static PsRange get_stated(const Sequence *sequence, const char *from, const char *to)
{
  return ps_sequence_get_wait_ms(sequence->panel, from, to, sequence->refresh_hz);
}

/* The wait that suits each of the first events with each of the second. */
static PsRange get_wait(const Sequence *sequence, const char *const *from, const char *const *to)
{
  PsRange all = PS_RANGE_UNSET;

  for (gsize i = 0; from[i] != NULL; i++) {
    for (gsize j = 0; to[j] != NULL; j++) {
      const PsRange one =
          ps_sequence_get_blind_wait_ms(sequence->panel, from[i], to[j], sequence->refresh_hz);

      all = (PsRange){fmax(all.min, one.min), PS_UNSET, fmin(all.max, one.max)};
    }
  }
  return all;
}

static PsDelay get_delay(double least_ms, double most_ms)
{
  if (!ps_is_set(least_ms))
    return (PsDelay){PS_UNSET, most_ms, PS_UNSET, FALSE};
  return (PsDelay){least_ms > SLACK_MS ? ceil(least_ms - SLACK_MS) : 0, most_ms, PS_UNSET, FALSE};
}

/* `counts` is whether the spec measures the delay from the ramp's end. */
static void note_ramp(PsDelay *delay, PsRange ramp, gboolean counts)
{
  if (!counts || !ps_is_set(delay->ms))
    return;
  delay->ramp_ms = ps_or(ramp.max, ramp.typ);
  delay->ramp_unknown = !ps_is_set(delay->ramp_ms);
}

/* `rest_ms` is what a longer interval leaves once the other delays within it have passed. */
static PsDelay get_delay_within(PsRange direct, double rest_ms)
{
  const gboolean is_rest = rest_ms > fmax(direct.min, 0) + SLACK_MS;
  PsDelay delay = get_delay(is_rest ? rest_ms : direct.min, direct.max);

  delay.is_rest = is_rest;
  return delay;
}

static void add_start(const Sequence *sequence, PsDelays *delays)
{
  const PsRange video = get_wait(sequence, REGULATOR_ON, HOST_STARTS);
  const PsRange from_supply = get_wait(sequence, EVENTS("supply.on"), HOST_STARTS);
  const PsRange light = get_wait(sequence, REGULATOR_ON, LIGHT_ON);
  const PsRange picture = get_wait(sequence, PICTURE_ON, LIGHT_ON);

  /* A backlight that must come late, yet soon after the video, holds the video back too. */
  delays->prepare = get_delay_within(video, light.min - picture.max);
  note_ramp(&delays->prepare, get_stated(sequence, "supply.rising", "supply.on"),
            ps_range_is_set(from_supply));
  delays->enable = get_delay_within(picture, light.min - ps_or(delays->prepare.ms, 0));
}

static void add_stop(const Sequence *sequence, PsDelays *delays)
{
  const PsRange supply = get_wait(sequence, EVENTS("video.off"), EVENTS("supply.off"));
  const PsRange light = get_wait(sequence, LIGHT_OFF, EVENTS("supply.off"));
  const PsRange off = get_wait(sequence, EVENTS("supply.off"), EVENTS("supply.next"));

  delays->disable = get_delay_within(get_wait(sequence, LIGHT_OFF, EVENTS("video.off")),
                                     light.min - ps_or(supply.min, 0));
  delays->unprepare = get_delay(off.min, off.max);
  note_ramp(&delays->unprepare, get_stated(sequence, "supply.off", "supply.down"),
            ps_is_set(get_stated(sequence, "supply.down", "supply.next").min));
  delays->supply_off_most_ms = supply.max;
}

static void add_edp(const Sequence *sequence, PsDelays *delays)
{
  const PsRange rise = get_stated(sequence, "supply.rising", "supply.on");
  const double after_rise = get_stated(sequence, "supply.on", "hpd.on").max;
  /* T6, then the longer of T7, until the picture is surely valid, and T8. */
  const double picture = fmax(get_stated(sequence, "video.on", "display.on").max,
                              get_wait(sequence, EVENTS("video.rising"), LIGHT_ON).min);
  const double link = fmax(ps_or(get_stated(sequence, "link.on", "video.on").min, 0) + picture,
                           get_wait(sequence, EVENTS("link.on"), LIGHT_ON).min);
  const double hpd = get_wait(sequence, EVENTS("hpd.on", "aux.on"), LIGHT_ON).min;
  const double power = get_wait(sequence, REGULATOR_ON, LIGHT_ON).min;
  /* HPD is not high before the supply is, so the rise alone asks for no further wait. */
  const double power_once_up =
      fmax(get_wait(sequence, EVENTS("supply.on"), LIGHT_ON).min,
           get_stated(sequence, "supply.rising", "backlight.on").min - ps_or(rise.min, 0));

  delays->hpd = get_delay(
      ps_or(get_stated(sequence, "supply.rising", "hpd.on").max, after_rise + ps_or(rise.typ, 0)),
      PS_UNSET);
  note_ramp(&delays->hpd, rise, ps_is_set(after_rise));
  delays->link_to_light = get_delay(link, PS_UNSET);
  if (hpd > ps_or(link, 0) + SLACK_MS)
    delays->hpd_to_light = get_delay(hpd, PS_UNSET);
  if (power_once_up > ps_or(fmax(link, hpd), 0) + SLACK_MS)
    delays->power_to_light = get_delay(power, PS_UNSET);
}

PsDelays ps_delays_get(const PsPanel *panel, double refresh_hz)
{
  const Sequence sequence = {panel, refresh_hz};
  PsDelays delays = {NO_DELAY, NO_DELAY, NO_DELAY, NO_DELAY, NO_DELAY,
                     NO_DELAY, NO_DELAY, NO_DELAY, PS_UNSET, FALSE};
  g_autoptr(PsSchedule) schedule = NULL;

  g_return_val_if_fail(panel != NULL, delays);

  schedule = ps_schedule_new(panel, refresh_hz);
  delays.conflict = ps_schedule_get_conflicts(schedule)->len > 0;
  if (!delays.conflict) {
    add_start(&sequence, &delays);
    add_stop(&sequence, &delays);
    add_edp(&sequence, &delays);
  }
  return delays;
}

char *ps_delays_dup_other_signals(const PsPanel *panel)
{
  static const char *const covered[] = {"supply", "video",     "black-video", "hpd", "aux",
                                        "link",   "display",   "led-supply",  "pwm", "backlight",
                                        "init",   "sleep-out", "reset-pulse", NULL};
  g_autoptr(GArray) signals = g_array_new(FALSE, FALSE, sizeof(PsEvent));
  const GArray *intervals;
  GString *out;

  g_return_val_if_fail(panel != NULL, NULL);

  intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);
  for (guint i = 0; i < intervals->len; i++) {
    PsEvent ends[2];

    if (!ps_interval_get_events(&g_array_index(intervals, PsInterval, i), &ends[0], &ends[1]))
      continue;
    for (gsize j = 0; j < G_N_ELEMENTS(ends); j++) {
      ends[j].edge = PS_EDGE_ON;
      if (!g_strv_contains(covered, ends[j].signal))
        ps_sequence_add(signals, &ends[j]);
    }
  }
  out = g_string_new(NULL);
  for (guint i = 0; i < signals->len; i++)
    ps_text_join(out, ", ", g_array_index(signals, PsEvent, i).signal);
  return g_string_free(out, out->len == 0);
}
