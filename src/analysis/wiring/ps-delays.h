/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The waits of a driver that switches a regulator, the video and a backlight, and sees no ramp. */

typedef struct {
  double ms;             /* whole; unset where the spec leads to none */
  double most_ms;        /* the longest that the panel allows; may be unset */
  double ramp_ms;        /* the supply's slowest rise or fall, where `ms` includes it; else unset */
  gboolean ramp_unknown; /* it should include one, which the spec does not limit */
  gboolean is_rest;      /* of a longer interval, between the supply and the backlight */
} PsDelay;

typedef struct {
  PsDelay prepare;   /* regulator on to video */
  PsDelay enable;    /* video to backlight on, given that `prepare` has passed */
  PsDelay disable;   /* backlight off to video off */
  PsDelay unprepare; /* regulator off to regulator on */

  /* For eDP. The last two are unset where those before them already ensure them. */
  PsDelay hpd;            /* regulator on until HPD is surely high */
  PsDelay link_to_light;  /* from the end of link training */
  PsDelay hpd_to_light;   /* from HPD high */
  PsDelay power_to_light; /* from regulator on */

  double supply_off_most_ms; /* how long the supply may outlast the video; may be unset */
  gboolean conflict;         /* no host can keep all the intervals, so every figure is unset */
} PsDelays;

/* `refresh_hz` is for waits in frames. */
PsDelays ps_delays_get(const PsPanel *panel, double refresh_hz);

/* "avdd, reset": the rails and lines of the sequence that such a driver does not switch. Signal
 * names hold only letters, digits, "-" and "_". NULL for none. */
char *ps_delays_dup_other_signals(const PsPanel *panel);
