/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Audio formats and speakers: CTA-861-H, sections 7.5.2 and 7.5.3. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/cta/ps-cta.h"

#define DESCRIPTOR_SIZE 3

typedef enum {
  FORMAT_PCM = 1,
  FORMAT_LAST_WITH_BIT_RATE = 8,
  FORMAT_EXTENDED = 15,
} Format;

typedef enum {
  AT_FORMAT,
  AT_RATES,
} Common;

static const PsBlockField common[] = {
    [AT_FORMAT] = PS_CHOICE(0, 3, 4, N_("Audio format"), NULL, "PCM", "AC-3", "MPEG-1", "MP3",
                            "MPEG-2", "AAC LC", "DTS", "ATRAC", "One Bit Audio", "Enhanced AC-3",
                            "DTS-HD", "MAT", "DST", "WMA Pro", "Extended"),
    [AT_RATES] =
        PS_FLAGS(1, 0, 8, N_("Sample rates"), "32", "44.1", "48", "88.2", "96", "176.4", "192"),
    PS_FIELDS_END,
};

static const PsBlockField sample_sizes[] = {
    PS_FLAGS(2, 0, 8, N_("Sample sizes"), "16", "20", "24"),
    PS_FIELDS_END,
};

static const PsBlockField extended_format[] = {
    PS_CHOICE(2, 3, 5, N_("Audio format"), NULL, NULL, NULL, NULL, "HE-AAC", "HE-AAC v2",
              "MPEG-4 AAC LC", "DRA", "HE-AAC + MPEG Surround", NULL, "AAC LC + MPEG Surround",
              "MPEG-H 3D Audio", "AC-4", "L-PCM 3D Audio", "Auro-Cx", "MPEG-D USAC"),
    PS_FIELDS_END,
};

static const PsBlockField speakers[] = {
    PS_FLAGS(0, 0, 24, N_("Speakers"), "FL/FR", "LFE1", "FC", "BL/BR", "BC", "FLc/FRc", "RLC/RRC",
             "FLw/FRw", "TpFL/TpFR", "TpC", "TpFC", "LS/RS", "LFE2", "TpBC", "SiL/SiR",
             "TpSiL/TpSiR", "TpBL/TpBR", "BtFC", "BtFL/BtFR", "TpLS/TpRS"),
    PS_FIELDS_END,
};

static guint get_descriptor_size(const PsEdidDataBlock *block)
{
  return DESCRIPTOR_SIZE;
}

static void describe_format(PsBlockWriter *writer, guint at)
{
  const guint8 *p = writer->block->payload + at;
  const guint format = ps_block_field_read(&common[AT_FORMAT], p);
  const guint channels = (p[0] & 7U) + 1;
  g_autofree char *name =
      ps_block_field_dup_text(format == FORMAT_EXTENDED ? extended_format : &common[AT_FORMAT], p);
  g_autofree char *rates = ps_block_field_dup_text(&common[AT_RATES], p);
  g_autofree char *sizes = ps_block_field_dup_text(sample_sizes, p);
  GString *text = g_string_new(NULL);

  /* Some extended formats use the bits of the channel count otherwise. */
  if (format != FORMAT_EXTENDED)
    g_string_printf(text, ngettext("%u channel", "%u channels", channels), channels);
  ps_text_join_printf(text, "; ", "%s kHz", rates);
  if (format == FORMAT_PCM)
    ps_text_join_printf(text, "; ", _("%s bits"), sizes);
  else if (format > FORMAT_PCM && format <= FORMAT_LAST_WITH_BIT_RATE)
    ps_text_join_printf(text, "; ", _("up to %d kbit/s"), 8 * p[2]);
  ps_block_writer_take(writer, at, DESCRIPTOR_SIZE, name, g_string_free(text, FALSE));
}

static void describe_audio(PsBlockWriter *writer)
{
  for (guint at = 0; at + DESCRIPTOR_SIZE <= writer->block->payload_size; at += DESCRIPTOR_SIZE)
    describe_format(writer, at);
}

static void check_audio(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  for (guint at = 0; at + DESCRIPTOR_SIZE <= block->payload_size; at += DESCRIPTOR_SIZE) {
    const guint format = ps_block_field_read(&common[AT_FORMAT], block->payload + at);

    ps_block_fields_check(block, common, at, findings);
    if (format == FORMAT_PCM || format == FORMAT_EXTENDED)
      ps_block_fields_check(block, format == FORMAT_PCM ? sample_sizes : extended_format, at,
                            findings);
  }
}

const PsBlockType ps_cta_audio = {
    .name = "Audio",
    .get_step = get_descriptor_size,
    .describe = describe_audio,
    .check = check_audio,
};

const PsBlockType ps_cta_speakers = {
    .name = "Speaker Allocation",
    .least = 3,
    .fields = speakers,
};
