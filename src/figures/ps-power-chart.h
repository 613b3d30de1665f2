/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/wiring/ps-schedule.h"
#include "figures/ps-figure.h"

/* Private to the power figure: the waveform of each signal, once the events have their places. */

/* Where the waveforms start, to the right of their names. */
#define PS_POWER_LEFT 104.0

typedef struct {
  const PsScene *scene;
  PsEventOrder order;
  double xs[PS_MAX_EVENTS + 1]; /* of each event */
  double turn;                  /* between switching on and switching off */
  double right;
  PsRgb color;
  GString *by_name; /* the rails that only their names show to be negative */
} PsPowerChart;

const PsEvent *ps_power_chart_get_event(const PsPowerChart *chart, guint index);

/* PS_UNSET for an event that the chart lacks. */
double ps_power_chart_get_x(const PsPowerChart *chart, const char *signal, PsEdge edge);

/* The signal on whose row an event is drawn: a reset pulse is on that of the reset. */
const char *ps_power_chart_get_row(const PsEvent *event);

void ps_power_chart_draw_row(PsCanvas *canvas, const PsPowerChart *chart, const char *signal,
                             double top);
