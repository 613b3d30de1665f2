/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid.h"

typedef enum {
  PS_EDID_MODE_DETAILED,  /* 18 bytes, in any block */
  PS_EDID_MODE_DISPLAYID, /* 20 bytes: type I or VII */
  PS_EDID_MODE_ESTABLISHED,
  PS_EDID_MODE_STANDARD,
  PS_EDID_MODE_VIDEO_CODE,
  PS_EDID_MODE_HDMI_CODE,
  PS_EDID_MODE_DMT_CODE,
  PS_EDID_MODE_FORMULA, /* a size and a rate for CVT */
} PsEdidModeSource;

typedef struct {
  PsMode mode; /* only the size, and a clock of 0, where the host works the timing out */
  double refresh_hz;
  PsEdidModeSource source;
  guint code;   /* the number of a timing from 1, or the video, HDMI or DMT code; else 0 */
  guint offset; /* from the start of the EDID */
  guint length;
  gboolean preferred;
  gboolean native;   /* a video code that is marked so */
  gboolean only_420; /* taken only as YCbCr 4:2:0 */
} PsEdidMode;

/* An array of PsEdidMode: first those of `edid->timings`, in their order, then those that
 * codes name. A mode that is listed twice comes twice. Reserved codes are left out. */
GArray *ps_edid_list_modes(const PsEdid *edid);

/* Whether the EDID spells the timing out, so that it is one of `edid->timings`. */
gboolean ps_edid_mode_is_detailed(const PsEdidMode *mode);

/* Whether both stand for one signal. Of a formula's mode only the size and the rate are known. */
gboolean ps_edid_mode_is_same(const PsEdidMode *a, const PsEdidMode *b);

/* Whether one of the first `count` of `modes` is the same as `mode`. */
gboolean ps_edid_modes_hold(const GArray *modes, guint count, const PsEdidMode *mode);

/* "Timing 2", "Video code 16", "Established timing" */
char *ps_edid_mode_dup_label(const PsEdidMode *mode);

/* "1920 × 1080 at 59.94 Hz" */
char *ps_edid_mode_dup_name(const PsEdidMode *mode);

/* For the decoders. These return the new item, which holds until the next is added. A reserved code
 * gives a mode of no size. */
PsEdidMode *ps_edid_modes_add_code(GArray *modes, PsEdidModeSource source, guint code,
                                   guint offset);
PsEdidMode *ps_edid_modes_add_formula(GArray *modes, int width, int height, int refresh_hz,
                                      guint offset, guint length);
