/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-doubt.h"

/* The operating or the storage region of temperature and humidity. */
typedef struct {
  const PsPanel *panel;
  PsApplies use;
  PsRange temp_c;
  PsRange rh_percent; /* a maximum with no minimum starts at 0 */
  double wet_bulb_c;
  double
      rated_to_c; /* where the humidity rating ends, if no other limit takes over; else PS_UNSET */
  gboolean has_floor;  /* the least humidity is stated */
  gboolean has_top;    /* more than the wet bulb limits the humidity */
  gboolean disordered; /* a minimum is above its maximum; that range counts as not stated */
  gboolean assumed;    /* one of these limits is */
} PsEnvelope;

typedef struct {
  double temp_c;
  double rh_percent;
  double wet_bulb_c;
  double dew_point_c;
  PsVerdict operating;
  PsVerdict storage;
  gboolean assumed;
} PsClimate;

PsEnvelope ps_envelope_get(const PsPanel *panel, PsApplies use);

/* "Operating: 0 to 50 °C; humidity 5 to 95 % RH", as printed and with any conditions. */
char *ps_envelope_describe(const PsEnvelope *envelope);

/* The highest humidity allowed at a temperature: the stated maximum, cut by the wet-bulb line or,
 * where the spec has none, by its printed points. Past `rated_to_c` it is only what is taken to be
 * safe. PS_UNSET where nothing limits it. */
double ps_envelope_ceiling(const PsEnvelope *envelope, double temp_c);

gboolean ps_climate_validate(double temp_c, double rh_percent, GError **error);

/* What would be within, but rests on a doubted value, is unknown. */
PsClimate ps_climate_judge(const PsPanel *panel, double temp_c, double rh_percent);

/* Adds the doubted values that the two verdicts rest on. */
void ps_climate_add_doubts(const PsPanel *panel, double temp_c, double rh_percent,
                           PsDoubts *doubts);

/* A row for each panel, with the reason for an answer other than "within". */
PsTable *ps_climate_tabulate(const GPtrArray *panels, double temp_c, double rh_percent);

/* The climate's wet bulb and dew point, then a line for each panel. */
char *ps_climate_describe(const GPtrArray *panels, double temp_c, double rh_percent);
