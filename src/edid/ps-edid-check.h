/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/ps-edid.h"

typedef enum {
  PS_EDID_REPAIR_NONE,
  PS_EDID_REPAIR_HEADER,
  PS_EDID_REPAIR_CHECKSUM,
} PsEdidRepair;

/* Appends all findings, each pointing at its bytes. */
void ps_edid_check(const PsEdid *edid, GPtrArray *findings);

/* The two halves of that: whether the bytes came through whole, and whether they keep the standard.
 * The first returns FALSE after an error. */
gboolean ps_edid_check_transfer(const PsEdid *edid, GPtrArray *findings);
void ps_edid_check_content(const PsEdid *edid, GPtrArray *findings);

/* The part of the second that holds one place of the EDID against another. */
void ps_edid_check_agreement(const PsEdid *edid, GPtrArray *findings);

/* How many extension blocks a host reads. Needs a whole base block. */
guint ps_edid_count_announced(const PsEdid *edid);

/* Whether enough came through for the content to mean anything. */
gboolean ps_edid_has_content(const PsEdid *edid);

/* A repair is on offer only where it removes the cause. */
PsEdidRepair ps_edid_get_repair(const PsEdid *edid);
GBytes *ps_edid_dup_repaired(const PsEdid *edid);

/* "The header was repaired." */
const char *ps_edid_repair_describe(PsEdidRepair repair);
