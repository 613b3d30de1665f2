/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-finding.h"
#include "base/ps-mode.h"

/* edid-decode's guess at the slowest real timing. Neither the format nor Linux has such a floor. */
#define PS_EDID_USUAL_MIN_CLOCK_KHZ 10000
#define PS_EDID_MAX_CLOCK_KHZ 655350
#define PS_EDID_CLOCK_STEP_KHZ 10
#define PS_EDID_MAX_COUNT 4095
#define PS_EDID_MAX_H_PORCH 1023
#define PS_EDID_MAX_V_PORCH 63

typedef enum {
  PS_TIMING_DESCRIPTOR,  /* 18 bytes: E-EDID 3.10.2, also in CTA-861 and VTB blocks */
  PS_TIMING_DISPLAYID_1, /* 20 bytes, clock in steps of 10 kHz */
  PS_TIMING_DISPLAYID_7, /* 20 bytes, clock in steps of 1 kHz */
} PsTimingKind;

typedef struct {
  PsMode mode;
  PsTimingKind kind;
  guint offset; /* from the start of the EDID */
  int width_mm; /* 0 where not given */
  int height_mm;
  gboolean preferred;
  gboolean stereo;       /* has the one stereo bit that Linux looks at */
  gboolean shares_flags; /* with the timing before it */
} PsEdidTiming;

guint ps_timing_kind_get_size(PsTimingKind kind);

PsEdidTiming ps_edid_timing_decode(const guint8 *edid, guint offset, PsTimingKind kind);

/* SPWG's second timing ends in a module revision, and has the flags of the first. */
PsEdidTiming ps_edid_timing_decode_spwg(const guint8 *edid, guint offset);

/* Adds an error for each value that does not fit its bits. `findings` may be NULL. */
gboolean ps_edid_timing_fits(const PsMode *mode, PsTimingKind kind, GPtrArray *findings);

/* The mode must fit. Bits that are no part of a mode, such as the image size, stay as they are. */
void ps_edid_timing_encode(guint8 *bytes, const PsMode *mode, PsTimingKind kind);

/* Writes the image size of an 18-byte timing; both are at most PS_EDID_MAX_COUNT. */
void ps_edid_timing_encode_size(guint8 *bytes, int width_mm, int height_mm);
