/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid.h"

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

/* Adds an error for each way in which the decoded bytes differ from the request. */
gboolean ps_edid_verify(const PsEdid *edid, const PsEdidRequest *request, GPtrArray *findings);

/* These two write nothing when they fail. */
gboolean ps_edid_encode_maker(guint8 *bytes, const char *maker, GError **error);
gboolean ps_edid_encode_text(guint8 *descriptor, const char *text, GError **error);

/* A typed number, in decimal or after "0x" in hex. */
gboolean ps_edid_parse_count(const char *text, guint64 least, guint64 most, guint64 *value,
                             GError **error);
