/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Colorimetry and HDR: CTA-861-H, sections 7.5.5, 7.5.13 and 7.5.14. */

#include <glib/gi18n.h>

#include "edid/cta/ps-cta.h"

#define AT_MAX 2
#define AT_AVERAGE 3
#define AT_MIN 4

static const PsBlockField colorimetry[] = {
    PS_FLAGS(0, 0, 16, N_("Color spaces"), "xvYCC 601", "xvYCC 709", "sYCC 601", "opYCC 601",
             "opRGB", "BT.2020 cYCC", "BT.2020 YCC", "BT.2020 RGB", N_("gamut metadata"), NULL,
             NULL, NULL, N_("default RGB"), "sRGB", "ICtCp", "DCI-P3"),
    PS_FIELDS_END,
};

static const PsBlockField hdr_static[] = {
    PS_FLAGS(0, 0, 8, N_("Transfer functions"), N_("SDR gamma"), N_("HDR gamma"),
             "PQ (SMPTE ST 2084)", "HLG"),
    PS_FLAGS(1, 0, 8, N_("Metadata"), N_("type 1")),
    PS_TEXT(AT_MAX, 1, N_("Maximum luminance"), ps_cta_dup_max_luminance),
    PS_TEXT(AT_AVERAGE, 1, N_("Maximum frame average"), ps_cta_dup_max_luminance),
    PS_FIELDS_END,
};

static const PsBlockField dynamic_type =
    PS_CHOICE(1, 0, 16, N_("Metadata"), NULL, "SMPTE ST 2094-10", "ETSI TS 103 433",
              "ITU-T H.265 CRI", "SMPTE ST 2094-40");

double ps_cta_get_max_luminance(guint8 code)
{
  return code > 0 ? 50 * exp2(code / 32.0) : PS_UNSET;
}

char *ps_cta_dup_max_luminance(const guint8 *code)
{
  if (*code == 0)
    return g_strdup(_("not stated"));
  return g_strdup_printf("%s cd/m²", PS_ROUND(ps_cta_get_max_luminance(*code), 1));
}

char *ps_cta_dup_min_luminance(guint8 max_code, guint8 code)
{
  if (max_code == 0 || code == 0)
    return g_strdup(_("not stated"));
  return g_strdup_printf(
      "%s cd/m²", PS_ROUND(ps_cta_get_max_luminance(max_code) * pow(code / 255.0, 2) / 100, 4));
}

static void describe_static(PsBlockWriter *writer)
{
  const guint8 *p = writer->block->payload;

  if (writer->block->payload_size > AT_MIN)
    ps_block_writer_take(writer, AT_MIN, 1, _("Minimum luminance"),
                         ps_cta_dup_min_luminance(p[AT_MAX], p[AT_MIN]));
}

static void read_static(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  if (block->payload_size > AT_MAX)
    ps_edid_figure_offer(&facts->hdr_luminance, ps_cta_get_max_luminance(block->payload[AT_MAX]),
                         block, AT_MAX, 1);
}

static void check_static(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  const guint8 *p = block->payload;

  if (block->payload_size > AT_AVERAGE && p[AT_MAX] > 0 && p[AT_AVERAGE] > p[AT_MAX])
    PS_BLOCK_FINDING(
        findings, WARNING, "edid-luminance-order", block, AT_MAX, 2,
        _("The HDR luminances are out of order: the frame average of %s cd/m² is above the maximum of %s cd/m²."),
        PS_ROUND(ps_cta_get_max_luminance(p[AT_AVERAGE]), 0),
        PS_ROUND(ps_cta_get_max_luminance(p[AT_MAX]), 0));
}

/* Each entry is its length, two bytes of type, and flags that open with a version. */
static void describe_dynamic(PsBlockWriter *writer)
{
  const guint size = writer->block->payload_size;
  const guint8 *p = writer->block->payload;

  for (guint at = 0; at < size && p[at] >= 2 && at + p[at] < size; at += 1U + p[at]) {
    g_autofree char *name = ps_block_field_dup_text(&dynamic_type, p + at);

    ps_block_writer_take(writer, at, 1U + p[at], _("Metadata"),
                         p[at] > 2 ? g_strdup_printf(_("%s, version %d"), name, p[at + 3] & 15)
                                   : g_strdup(name));
  }
}

const PsBlockType ps_cta_colorimetry = {
    .name = "Colorimetry",
    .least = 2,
    .fields = colorimetry,
};

const PsBlockType ps_cta_hdr_static = {
    .name = "HDR Static Metadata",
    .least = 2,
    .fields = hdr_static,
    .describe = describe_static,
    .read_facts = read_static,
    .check = check_static,
};

const PsBlockType ps_cta_hdr_dynamic = {
    .name = "HDR Dynamic Metadata",
    .least = 3,
    .describe = describe_dynamic,
};
