/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

#define PS_MODE_MAX_COUNT 65535
#define PS_MODE_MAX_CLOCK_KHZ 100000000

/* One direction of a mode, in whole pixels or in lines. */
typedef struct {
  int active;
  int front;
  int sync;
  int back;   /* negative in a faulty EDID */
  int border; /* on each side, inside the blanking */
  gboolean positive;
} PsAxis;

/* In an interlaced mode `v.active` counts a frame's lines, and the vertical porches a field's. */
typedef struct {
  gint64 clock_khz;
  PsAxis h;
  PsAxis v;
  gboolean interlaced;
} PsMode;

int ps_axis_blank(const PsAxis *axis);
int ps_axis_total(const PsAxis *axis);

double ps_mode_clock_mhz(const PsMode *mode);
double ps_mode_refresh_hz(const PsMode *mode);
double ps_mode_line_khz(const PsMode *mode);
gboolean ps_mode_equal(const PsMode *a, const PsMode *b);

/* Keeps the totals, and takes the nearest clock in steps of 10 kHz. */
void ps_mode_set_refresh(PsMode *mode, double refresh_hz);

/* The same, but in steps of 1 kHz where 10 kHz would miss the rate in its second decimal. */
void ps_mode_set_exact_refresh(PsMode *mode, double refresh_hz);

/* The CVT mode with reduced blanking. Its clock is rounded down to a quarter of a MHz. */
PsMode ps_mode_get_reduced_blanking(int width, int height, double refresh_hz);

/* The one timing of a text in any form. forms/ps-forms.h also gives its notes, and a choice. */
gboolean ps_mode_parse(const char *text, PsMode *mode, GError **error);

/* "1280x800_60.00", alike in every locale. */
char *ps_mode_dup_name(const PsMode *mode);

/* A modeline's clock, positions and flags, alike in every locale. */
char *ps_mode_dup_numbers(const PsMode *mode);

/* "1280 × 800 at 60 Hz, 71.11 MHz, totals 1440 × 823". */
char *ps_mode_describe(const PsMode *mode);
