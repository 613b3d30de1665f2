/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid.h"

#define PS_DISPLAYID_PREFERRED 0x80

typedef enum {
  PS_EDID_LINK_OTHER,
  PS_EDID_LINK_LVDS,
  PS_EDID_LINK_DISPLAYPORT,
} PsEdidLink;

typedef struct {
  int revision; /* 3 or 4 */
  const char *maker;
  guint product;
  const char *name;
  int week; /* 0 for none */
  int year;
  double width_mm; /* PS_UNSET where not known */
  double height_mm;
  double gamma;
  gboolean has_color;
  PsGamut gamut;
  PsPoint white;
  int bits_per_color;        /* 0 where not known */
  PsEdidInterface interface; /* of the input byte */
  PsEdidLink link;
  int links;              /* channels or lanes */
  gboolean de_active_low; /* these three are for a DisplayID block */
  gboolean rising_edge;
  gboolean jeida_mapping;
  PsMode mode;
  PsMode base_mode; /* where it differs from `mode`, that one goes into a DisplayID block */
} PsEdidRequest;

/* Whether EDID 1.4 has a code for this depth. */
gboolean ps_edid_holds_depth(int bits_per_color);

/* Returns NULL after adding an error for each value that does not fit. */
GBytes *ps_edid_encode(const PsEdidRequest *request, GPtrArray *findings);

/* Whether one of the detailed timings is this very mode. */
gboolean ps_edid_has_timing(const PsEdid *edid, const PsMode *mode);

/* Adds an error for each way in which the decoded bytes differ from the request. */
gboolean ps_edid_verify(const PsEdid *edid, const PsEdidRequest *request, GPtrArray *findings);

/* Starts a DisplayID 1.3 section in a block of zeros, with all that it must say of a panel. It has
 * no timing and no checksums yet. `gamma` is the base block's byte. */
void ps_edid_encode_displayid(guint8 *block, const PsEdidRequest *request, guint8 gamma,
                              GPtrArray *findings);

/* The aspect code of a DisplayID timing. */
guint8 ps_displayid_encode_aspect(const PsMode *mode);

/* DisplayID 1's code for the picture's shape, from its width over its height. */
guint8 ps_displayid_encode_shape(double across, GPtrArray *findings);

/* The two bytes of centimetres. A size past 255 cm leaves them 0, and stands in the timing alone.
 */
void ps_edid_encode_size(guint8 *bytes, double width_mm, double height_mm);

/* Warns that a clock was rounded. */
void ps_edid_report_rounding(const PsMode *exact, const PsMode *rounded, GPtrArray *findings);

/* These two write nothing when they fail. */
gboolean ps_edid_encode_maker(guint8 *bytes, const char *maker, GError **error);
gboolean ps_edid_encode_text(guint8 *descriptor, const char *text, GError **error);

/* A typed number, in decimal or after "0x" in hex. */
gboolean ps_edid_parse_count(const char *text, guint64 least, guint64 most, guint64 *value,
                             GError **error);
