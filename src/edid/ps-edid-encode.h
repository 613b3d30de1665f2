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
  int bits_per_color; /* 0 where not known */
  PsEdidLink link;
  int links; /* channels or lanes */
  PsMode mode;
  PsMode base_mode; /* where it differs from `mode`, that one goes into a DisplayID block */
} PsEdidRequest;

/* Returns NULL after adding an error for each value that does not fit. */
GBytes *ps_edid_encode(const PsEdidRequest *request, GPtrArray *findings);

/* Adds an error for each way in which the decoded bytes differ from the request. */
gboolean ps_edid_verify(const PsEdid *edid, const PsEdidRequest *request, GPtrArray *findings);

/* These two write nothing when they fail. */
gboolean ps_edid_encode_maker(guint8 *bytes, const char *maker, GError **error);
gboolean ps_edid_encode_text(guint8 *descriptor, const char *text, GError **error);
