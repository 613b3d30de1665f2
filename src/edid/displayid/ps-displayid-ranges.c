/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Range limits and variable refresh: DisplayID 1.3, section 4.5, and DisplayID 2.1, section 4.4. */

#include <glib/gi18n.h>

#include "edid/displayid/ps-displayid.h"

#define LIMITS_AT_REFRESH 10
#define DYNAMIC_AT_REFRESH 6
#define ADAPTIVE_SIZE 6
#define ADAPTIVE_AT_REFRESH 2

static PsRefreshRange read_adaptive_range(const guint8 *p)
{
  return (PsRefreshRange){PS_REFRESH_ADAPTIVE_SYNC, p[0], (int)(ps_le16(p + 1) & 0x3ff) + 1,
                          .length = 3};
}

static char *dup_adaptive_range(const guint8 *p)
{
  const PsRefreshRange range = read_adaptive_range(p);

  return ps_refresh_range_dup_text(&range);
}

static const PsBlockField limits[] = {
    PS_NUMBER(0, 0, 24, N_("Minimum clock"), 1, 0.01, "MHz", -1),
    PS_NUMBER(3, 0, 24, N_("Maximum clock"), 1, 0.01, "MHz", -1),
    PS_NUMBER(6, 0, 8, N_("Minimum line rate"), 0, 1, "kHz", 0),
    PS_NUMBER(7, 0, 8, N_("Maximum line rate"), 0, 1, "kHz", 0),
    PS_COUNT(8, 16, N_("Least horizontal blanking"), NULL),
    PS_COUNT(LIMITS_AT_REFRESH, 8, N_("Minimum refresh"), "Hz"),
    PS_COUNT(LIMITS_AT_REFRESH + 1, 8, N_("Maximum refresh"), "Hz"),
    PS_COUNT(12, 16, N_("Least vertical blanking"), NULL),
    PS_FLAGS(14, 0, 8, N_("Features"), NULL, NULL, NULL, NULL, N_("listed rates only"), "CVT-RB",
             "CVT", N_("interlaced")),
    PS_FIELDS_END,
};

static const PsBlockField dynamic[] = {
    PS_NUMBER(0, 0, 24, N_("Minimum clock"), 1, 0.001, "MHz", -1),
    PS_NUMBER(3, 0, 24, N_("Maximum clock"), 1, 0.001, "MHz", -1),
    PS_YES_NO(8, 7, N_("Seamless change")),
    PS_FIELDS_END,
};

static const PsBlockField adaptive[] = {
    PS_TEXT(ADAPTIVE_AT_REFRESH, 3, N_("Refresh range"), dup_adaptive_range),
    PS_YES_NO(0, 0, N_("The panel’s own range")),
    PS_CHOICE(0, 2, 2, N_("Vertical total"), N_("fixed average"), N_("fixed average or adaptive")),
    PS_CHOICE(0, 4, 1, N_("Seamless change"), N_("yes"), N_("no")),
    PS_FLAGS(0, 1, 5, N_("Free of flicker"), N_("growing frames"), "", "", "",
             N_("shrinking frames")),
    PS_NUMBER(1, 0, 8, N_("A frame may grow by"), 0, 0.25, "ms", 0),
    PS_NUMBER(5, 0, 8, N_("A frame may shrink by"), 0, 0.25, "ms", 0),
    PS_FIELDS_END,
};

static void read_limits(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  const guint8 *p = block->payload + LIMITS_AT_REFRESH;

  ps_edid_facts_add_range(
      facts, (PsRefreshRange){PS_REFRESH_DISPLAYID_LIMITS, p[0], p[1], LIMITS_AT_REFRESH, 2},
      block);
}

/* Revision 1 gives the maximum two more bits. */
static PsRefreshRange read_dynamic_range(const PsEdidDataBlock *block)
{
  const guint8 *p = block->payload + DYNAMIC_AT_REFRESH;
  const int high = ps_displayid_get_revision(block) > 0 ? p[2] & 3 : 0;

  return (PsRefreshRange){PS_REFRESH_DYNAMIC_LIMITS, p[0], high << 8 | p[1], DYNAMIC_AT_REFRESH, 3};
}

static void describe_dynamic(PsBlockWriter *writer)
{
  const PsRefreshRange range = read_dynamic_range(writer->block);

  ps_block_writer_take(writer, range.offset, range.length, _("Refresh range"),
                       ps_refresh_range_dup_text(&range));
}

static void read_dynamic(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  ps_edid_facts_add_range(facts, read_dynamic_range(block), block);
}

static void check_clocks(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  if (ps_le24(block->payload) > ps_le24(block->payload + 3))
    PS_BLOCK_FINDING(findings, WARNING, "edid-range-order", block, 0, 6,
                     _("The minimum clock of the %s block is above its maximum."), block->name);
}

static guint get_adaptive_size(const PsEdidDataBlock *block)
{
  return ADAPTIVE_SIZE + (ps_displayid_get_flags(block) >> 4 & 7);
}

static void read_adaptive(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  const guint size = get_adaptive_size(block);

  for (guint at = 0; at + size <= block->payload_size; at += size) {
    PsRefreshRange range = read_adaptive_range(block->payload + at + ADAPTIVE_AT_REFRESH);

    range.offset = at + ADAPTIVE_AT_REFRESH;
    ps_edid_facts_add_range(facts, range, block);
  }
}

const PsBlockType ps_displayid_range_limits = {
    .name = "Range Limits",
    .least = 15,
    .most = 15,
    .fields = limits,
    .read_facts = read_limits,
    .check = check_clocks,
};

const PsBlockType ps_displayid_dynamic_limits = {
    .name = "Dynamic Range Limits",
    .least = 9,
    .most = 9,
    .fields = dynamic,
    .describe = describe_dynamic,
    .read_facts = read_dynamic,
    .check = check_clocks,
};

const PsBlockType ps_displayid_adaptive_sync = {
    .name = "Adaptive Sync",
    .least = ADAPTIVE_SIZE,
    .get_step = get_adaptive_size,
    .fields = adaptive,
    .read_facts = read_adaptive,
};
