/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid.h"

/* What several blocks can state, gathered from all of them. */

typedef struct {
  double value; /* PS_UNSET where no block states it */
  guint offset;
  guint length;
} PsEdidFigure;

typedef enum {
  PS_REFRESH_RANGE_LIMITS,     /* a descriptor */
  PS_REFRESH_DISPLAYID_LIMITS, /* of version 1 */
  PS_REFRESH_DYNAMIC_LIMITS,   /* this one and the rest promise a variable rate */
  PS_REFRESH_ADAPTIVE_SYNC,
  PS_REFRESH_AMD,
  PS_REFRESH_HDMI,
} PsRefreshSource;

typedef struct {
  PsRefreshSource source;
  int min_hz;
  int max_hz; /* 0 where HDMI leaves it to the mode */
  guint offset;
  guint length;
} PsRefreshRange;

/* Where several blocks of a kind state a figure, it is the first one's. */
typedef struct {
  GArray *ranges;      /* PsRefreshRange: the descriptors', then the data blocks' */
  GArray *video_codes; /* guint8: of all Video Data Blocks in order; 0 is only filler */

  PsEdidFigure hdr_luminance;    /* cd/m²: the maximum of HDR static metadata */
  PsEdidFigure native_luminance; /* DisplayID's highest */
  PsEdidFigure amd_luminance;
  PsEdidFigure base_bits;   /* per color */
  PsEdidFigure native_bits; /* DisplayID's */
  PsEdidFigure link_bits;   /* the most that HDMI or a DisplayID interface carries */
  PsEdidFigure width_px;    /* these four are DisplayID's */
  PsEdidFigure height_px;
  PsEdidFigure width_mm;
  PsEdidFigure height_mm;
  PsEdidFigure tmds_mhz; /* the highest; infinite where there is a fixed-rate link */
  gboolean is_hdmi;
  gboolean is_tiled;
  gboolean selects_rgb_range;
} PsEdidFacts;

PsEdidFacts *ps_edid_facts_new(const PsEdid *edid);
void ps_edid_facts_free(PsEdidFacts *facts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsEdidFacts, ps_edid_facts_free)

/* That of HDR static metadata, else DisplayID's, else AMD's. */
PsEdidFigure ps_edid_facts_get_peak_luminance(const PsEdidFacts *facts);

/* The base block's, else DisplayID's native depth. */
PsEdidFigure ps_edid_facts_get_bits(const PsEdidFacts *facts);

/* From the lowest to the highest rate of all sound ranges. FALSE where there is none. */
gboolean ps_edid_facts_get_refresh_span(const PsEdidFacts *facts, int *min_hz, int *max_hz);

/* "48–144 Hz" */
char *ps_refresh_range_dup_text(const PsRefreshRange *range);

const char *ps_refresh_source_get_key(PsRefreshSource source);
const char *ps_refresh_source_get_label(PsRefreshSource source);

/* For the decoders. `at` counts from the start of the block's payload. The first leaves a figure
 * that is already stated, and takes 0 for not stated. */
void ps_edid_figure_offer(PsEdidFigure *figure, double value, const PsEdidDataBlock *block,
                          guint at, guint length);
void ps_edid_facts_add_range(PsEdidFacts *facts, PsRefreshRange range,
                             const PsEdidDataBlock *block);
