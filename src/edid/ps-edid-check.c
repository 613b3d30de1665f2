/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-check.h"

#include <glib/gi18n.h>

/* No block ends in this many FF bytes unless the bus went quiet. */
#define DEAD_TAIL 12

static guint count_dead_tail(const guint8 *block, gboolean is_base)
{
  const guint8 last = block[PS_EDID_AT_CHECKSUM];
  guint count = 0;

  while (count < PS_EDID_BLOCK && block[PS_EDID_AT_CHECKSUM - count] == last)
    count++;
  /* Zeros also pad sound blocks, so they count only when they take three descriptors. */
  if (last == 0xff ? count >= DEAD_TAIL
                   : last == 0 && is_base && count >= 3 * PS_EDID_DESCRIPTOR_SIZE)
    return count;
  return 0;
}

static void check_start(const PsEdid *edid, GPtrArray *findings)
{
  const guint size = MIN(edid->size, PS_EDID_BLOCK);
  const int shift = ABS(edid->shift_bits);
  g_autofree char *amount = NULL;

  switch (edid->damage) {
  case PS_EDID_WHOLE:
    break;
  case PS_EDID_HEADER_DAMAGED:
    ps_findings_add_at(findings, PS_SEVERITY_ERROR, "edid-header", 0, PS_EDID_HEADER_SIZE,
                       _("The header is damaged: it must be 00 FF FF FF FF FF FF 00."));
    break;
  case PS_EDID_CUT_SHORT:
    ps_findings_add_at(findings, PS_SEVERITY_ERROR, "edid-cut-short", size - 1, 1,
                       _("The data is cut short: it ends after %u of 128 bytes. Read it again."),
                       size);
    break;
  case PS_EDID_BLANK:
    ps_findings_add_at(
        findings, PS_SEVERITY_ERROR, "edid-blank", 0, size,
        _("The read is blank: every byte is %02X. The EEPROM is erased, has no power or did not answer."),
        size > 0 ? edid->data[0] : 0);
    break;
  case PS_EDID_SHIFTED:
    amount = shift % 8 == 0
                 ? g_strdup_printf(ngettext("%d byte", "%d bytes", (gulong)shift / 8), shift / 8)
                 : g_strdup_printf(ngettext("%d bit", "%d bits", (gulong)shift), shift);
    ps_findings_add_at(
        findings, PS_SEVERITY_ERROR, "edid-shifted", 0,
        MIN(size, (guint)(PS_EDID_HEADER_SIZE + edid->shift_bits / 8)),
        edid->shift_bits > 0
            ? _("The read is shifted: the header starts %s late. Read it again from address 0.")
            : _("The read is shifted: it has lost %s at the start. Read it again from address 0."),
        amount);
    break;
  case PS_EDID_FOREIGN:
    ps_findings_add_at(findings, PS_SEVERITY_ERROR, "edid-not-edid", 0,
                       MIN(size, PS_EDID_HEADER_SIZE),
                       _("These bytes are no EDID: they have neither its header nor its layout."));
    break;
  }
}

static void check_block(const PsEdid *edid, guint index, GPtrArray *findings)
{
  const guint base = index * PS_EDID_BLOCK;
  const guint8 *block = edid->data + base;
  const guint8 sum = index == 0 ? ps_edid_sum_base(block) : ps_edid_sum(block, PS_EDID_BLOCK);
  const guint dead = count_dead_tail(block, index == 0);

  if (dead == PS_EDID_BLOCK)
    ps_findings_add_at(findings, PS_SEVERITY_ERROR, "edid-block-missing", base, PS_EDID_BLOCK,
                       _("Extension block %u is missing: its place reads FF throughout."), index);
  else if (sum != 0 && dead > 0)
    ps_findings_add_at(
        findings, PS_SEVERITY_ERROR, "edid-cut-short", base + PS_EDID_BLOCK - dead, dead,
        _("The read of block %u is cut short: its last %u bytes are all %02X. Read it again."),
        index, dead, block[PS_EDID_AT_CHECKSUM]);
  else if (sum != 0 && ps_edid_sum(block, PS_EDID_BLOCK) != 0)
    ps_findings_add_at(
        findings, PS_SEVERITY_ERROR, "edid-checksum", base + PS_EDID_AT_CHECKSUM, 1,
        index > 0 && block[0] != PS_EDID_BLOCK_CTA
            ? _("The checksum of block %u is wrong, so Linux drops the block and its modes. It is %02X, and the bytes call for %02X. Compare a second read before repairing it.")
            : _("The checksum of block %u is wrong: it is %02X, and its bytes call for %02X. Compare a second read before repairing it."),
        index, block[PS_EDID_AT_CHECKSUM], (guint8)(block[PS_EDID_AT_CHECKSUM] - sum));
}

/* HDMI 2.1 lets the first CTA data block override the count of extensions. */
guint ps_edid_count_announced(const PsEdid *edid)
{
  const guint8 *cta = edid->data + PS_EDID_BLOCK;

  if (edid->n_blocks > 1 && cta[0] == PS_EDID_BLOCK_CTA && cta[4] == 0xe2 && cta[5] == 0x78)
    return cta[6];
  return edid->data[PS_EDID_AT_EXTENSIONS];
}

static void check_length(const PsEdid *edid, GPtrArray *findings)
{
  const guint announced = ps_edid_count_announced(edid);
  const guint present = edid->n_blocks - 1;
  const guint rest = edid->size % PS_EDID_BLOCK;

  if (rest != 0)
    ps_findings_add_at(findings, PS_SEVERITY_ERROR, "edid-cut-short", edid->size - rest, rest,
                       _("Block %u is cut short: it ends after %u of 128 bytes. Read it again."),
                       edid->n_blocks, rest);
  else if (present < announced && present >= edid->data[PS_EDID_AT_EXTENSIONS])
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-override-unread", PS_EDID_BLOCK + 6, 1,
        _("The HDMI override announces %u extension blocks, and the data holds %u. The reader may not know the override."),
        announced, present);
  else if (present < announced && ps_edid_has_content(edid))
    ps_findings_add_at(
        findings, PS_SEVERITY_ERROR, "edid-block-missing", PS_EDID_AT_EXTENSIONS, 1,
        _("An extension block is missing: the EDID announces %u and the data holds %u."), announced,
        present);
  else if (present > announced)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-block-unannounced", (announced + 1) * PS_EDID_BLOCK,
        (present - announced) * PS_EDID_BLOCK,
        _("An extension block is not announced: the EDID announces %u and the data holds %u. A host reads only those announced."),
        announced, present);
}

gboolean ps_edid_check_transfer(const PsEdid *edid, GPtrArray *findings)
{
  const guint errors = ps_findings_count(findings, PS_SEVERITY_ERROR);

  check_start(edid, findings);
  if (ps_edid_has_base(edid)) {
    for (guint i = 0; i < edid->n_blocks; i++)
      check_block(edid, i, findings);
    check_length(edid, findings);
  }
  return ps_findings_count(findings, PS_SEVERITY_ERROR) == errors;
}

gboolean ps_edid_has_content(const PsEdid *edid)
{
  return ps_edid_has_base(edid) &&
         (count_dead_tail(edid->data, TRUE) == 0 || ps_edid_sum_base(edid->data) == 0);
}

void ps_edid_check(const PsEdid *edid, GPtrArray *findings)
{
  ps_edid_check_transfer(edid, findings);
  if (ps_edid_has_content(edid))
    ps_edid_check_content(edid, findings);
}

PsEdidRepair ps_edid_get_repair(const PsEdid *edid)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const char *cause = edid->damage == PS_EDID_HEADER_DAMAGED ? "edid-header" : "edid-checksum";

  ps_edid_check(edid, findings);
  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];

    /* A new checksum over other damage would only hide it. */
    if (finding->severity == PS_SEVERITY_ERROR && !g_str_equal(finding->code, cause))
      return PS_EDID_REPAIR_NONE;
  }
  if (ps_findings_find(findings, cause) == NULL &&
      ps_findings_find(findings, "edid-displayid-checksum") == NULL)
    return PS_EDID_REPAIR_NONE;
  return edid->damage == PS_EDID_HEADER_DAMAGED ? PS_EDID_REPAIR_HEADER : PS_EDID_REPAIR_CHECKSUM;
}

GBytes *ps_edid_dup_repaired(const PsEdid *edid)
{
  guint8 *data;

  g_return_val_if_fail(ps_edid_get_repair(edid) != PS_EDID_REPAIR_NONE, NULL);

  data = g_memdup2(edid->data, edid->size);
  memcpy(data, ps_edid_header, PS_EDID_HEADER_SIZE);
  for (gsize i = 0; i < edid->n_blocks; i++) {
    guint8 *block = data + i * PS_EDID_BLOCK;

    if (edid->damage != PS_EDID_HEADER_DAMAGED && ps_displayid_measure(block) > 0)
      ps_edid_seal(block + 1, ps_displayid_measure(block));
    ps_edid_seal(block, PS_EDID_BLOCK);
  }
  return g_bytes_new_take(data, edid->size);
}

const char *ps_edid_repair_describe(PsEdidRepair repair)
{
  return repair == PS_EDID_REPAIR_HEADER ? _("The header was repaired.")
                                         : _("The checksum was repaired.");
}
