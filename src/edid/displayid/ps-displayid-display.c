/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the display is: DisplayID 1.3, sections 4.1, 4.2, 4.6, 4.7 and 4.14, and DisplayID 2.1,
 * sections 4.1, 4.2, 4.7 and 4.8, with the brightness range. */

#include <glib/gi18n.h>

#include "edid/displayid/ps-displayid.h"

#define AT_NAME_LENGTH 11
#define AT_NAME 12
#define AT_PIXELS 4
#define AT_DEPTHS_1 11
#define AT_FULL_LUMINANCE 21
#define AT_PEAK_LUMINANCE 23
#define AT_DEPTH_2 27
#define SIZE_IN_MM 0x80
#define TILES_HAVE_BEZELS 0x40
#define AT_BEZELS 8

static char *dup_ascii(const guint8 *p, guint length)
{
  g_autofree char *text = g_malloc0(length + 1);

  for (guint i = 0; i < length; i++)
    text[i] = (char)(g_ascii_isprint(p[i]) ? p[i] : ' ');
  return g_strdup_printf("“%s”", g_strstrip(text));
}

static char *dup_oui(const guint8 *p)
{
  return g_strdup_printf("%02X-%02X-%02X", p[0], p[1], p[2]);
}

/* Version 1 asks for three letters, and some makers write their OUI all the same. */
static char *dup_maker(const guint8 *p)
{
  if (g_ascii_isupper(p[0]) && g_ascii_isupper(p[1]) && g_ascii_isupper(p[2]))
    return g_strndup((const char *)p, 3);
  return dup_oui(p);
}

static char *dup_product(const guint8 *p)
{
  return g_strdup_printf("0x%04X (%u)", ps_le16(p), ps_le16(p));
}

static char *dup_date(const guint8 *p)
{
  if (p[0] == PS_EDID_MODEL_YEAR_WEEK)
    return g_strdup_printf(_("model year %d"), 2000 + p[1]);
  if (p[0] == 0)
    return g_strdup_printf("%d", 2000 + p[1]);
  return g_strdup_printf(_("week %d of %d"), p[0], 2000 + p[1]);
}

static char *dup_pixels(const guint8 *p)
{
  if (ps_edid_is_filled(p, 4, 0))
    return g_strdup(_("not stated"));
  return g_strdup_printf("%u × %u", ps_le16(p), ps_le16(p + 2));
}

static char *dup_point(const guint8 *p)
{
  return g_strdup_printf("%s, %s", PS_FIXED((ps_le24(p) & 0xfff) / 4096.0, 4),
                         PS_FIXED((ps_le24(p) >> 12) / 4096.0, 4));
}

/* A half-precision number of IEEE 754. Minus zero, and any other negative one, states nothing. */
static double read_luminance(const guint8 *p)
{
  const int exponent = p[1] >> 2 & 31;
  const guint fraction = ps_le16(p) & 0x3ff;

  if ((p[1] & 0x80) || exponent == 31)
    return PS_UNSET;
  return exponent == 0 ? ldexp(fraction, -24) : ldexp(fraction + 1024, exponent - 25);
}

static char *dup_luminance(const guint8 *p)
{
  if (!ps_is_set(read_luminance(p)))
    return g_strdup(_("not stated"));
  return g_strdup_printf("%s cd/m²", PS_ROUND(read_luminance(p), 4));
}

static char *dup_topology(const guint8 *p)
{
  return g_strdup_printf(_("column %d of %d, row %d of %d"), (p[1] >> 4 | (p[2] >> 2 & 3) << 4) + 1,
                         (p[0] >> 4 | (p[2] >> 6) << 4) + 1, ((p[1] & 15) | (p[2] & 3) << 4) + 1,
                         ((p[0] & 15) | (p[2] >> 4 & 3) << 4) + 1);
}

static char *dup_tile_size(const guint8 *p)
{
  return g_strdup_printf("%u × %u", ps_le16(p) + 1, ps_le16(p + 2) + 1);
}

static char *dup_bezels(const guint8 *p)
{
  if (p[0] == 0)
    return g_strdup(_("not stated"));
  return g_strdup_printf(_("top %s, bottom %s, right %s, left %s pixels"),
                         PS_NUM(p[0] * p[1] / 10.0), PS_NUM(p[0] * p[2] / 10.0),
                         PS_NUM(p[0] * p[3] / 10.0), PS_NUM(p[0] * p[4] / 10.0));
}

#define IDENTITY(at, maker)                                                                        \
  PS_TEXT(at, 3, N_("Maker code"), maker), PS_TEXT((at) + 3, 2, N_("Product code"), dup_product),  \
      PS_COUNT((at) + 5, 32, N_("Serial number"), NULL)
#define GAMMA(at) PS_NUMBER(at, 0, 8, N_("Gamma"), 100, 0.01, NULL, 0xff)

static const PsBlockField product_1[] = {
    IDENTITY(0, dup_maker),
    PS_TEXT(9, 2, N_("Date"), dup_date),
    PS_FIELDS_END,
};

static const PsBlockField product_2[] = {
    IDENTITY(0, dup_oui),
    PS_TEXT(9, 2, N_("Date"), dup_date),
    PS_FIELDS_END,
};

static const PsBlockField parameters_1[] = {
    PS_TEXT(AT_PIXELS, 4, N_("Native resolution"), dup_pixels),
    PS_FLAGS(8, 0, 8, N_("Features"), N_("deinterlacing"), "ACP/ISRC", N_("fixed resolution"),
             N_("fixed timing"), N_("power management"), N_("audio override"),
             N_("separate audio input"), N_("audio")),
    GAMMA(9),
    PS_NUMBER(10, 0, 8, N_("Aspect ratio"), 100, 0.01, NULL, -1),
    PS_NUMBER(AT_DEPTHS_1, 0, 4, N_("Native bits per color"), 1, 1, NULL, -1),
    PS_NUMBER(AT_DEPTHS_1, 4, 4, N_("Overall bits per color"), 1, 1, NULL, -1),
    PS_FIELDS_END,
};

static const PsBlockField parameters_2[] = {
    PS_TEXT(AT_PIXELS, 4, N_("Native resolution"), dup_pixels),
    PS_CHOICE(8, 0, 3, N_("Scan"), N_("rightward, then downward"), N_("leftward, then downward"),
              N_("downward, then leftward"), N_("upward, then leftward"),
              N_("leftward, then upward"), N_("rightward, then upward"),
              N_("upward, then rightward"), N_("downward, then rightward")),
    PS_CHOICE(8, 3, 2, N_("Luminances"), N_("guaranteed"), N_("as guidance")),
    PS_CHOICE(8, 6, 1, N_("Color coordinates"), "CIE 1931 x, y", "CIE 1976 u′, v′"),
    PS_CHOICE(8, 7, 1, N_("Speakers"), N_("built in"), N_("not built in")),
    PS_TEXT(9, 3, N_("Red"), dup_point),
    PS_TEXT(12, 3, N_("Green"), dup_point),
    PS_TEXT(15, 3, N_("Blue"), dup_point),
    PS_TEXT(18, 3, N_("White"), dup_point),
    PS_TEXT(AT_FULL_LUMINANCE, 2, N_("Maximum luminance, whole screen"), dup_luminance),
    PS_TEXT(AT_PEAK_LUMINANCE, 2, N_("Maximum luminance, a tenth of it"), dup_luminance),
    PS_TEXT(25, 2, N_("Minimum luminance"), dup_luminance),
    PS_CHOICE(AT_DEPTH_2, 0, 3, N_("Native bits per color"), N_("not stated"), "6", "8", "10", "12",
              "16"),
    PS_CHOICE(AT_DEPTH_2, 4, 3, N_("Technology"), N_("not stated"), "LCD", "OLED"),
    PS_YES_NO(AT_DEPTH_2, 7, N_("Prefers a dark theme")),
    GAMMA(28),
    PS_FIELDS_END,
};

static const PsBlockField container[] = {
    PS_TEXT(0, 16, N_("Container ID"), ps_block_dup_uuid),
    PS_FIELDS_END,
};

static const PsBlockField brightness[] = {
    PS_TEXT(0, 2, N_("Minimum SDR luminance"), dup_luminance),
    PS_TEXT(2, 2, N_("Maximum SDR luminance"), dup_luminance),
    PS_TEXT(4, 2, N_("Boosted SDR luminance"), dup_luminance),
    PS_FIELDS_END,
};

static const PsBlockField tiles[] = {
    PS_CHOICE(0, 0, 3, N_("Driven alone"), N_("not stated"), N_("shown in its place"),
              N_("scaled to the whole display"), N_("repeated on all tiles")),
    PS_CHOICE(0, 3, 2, N_("Driven with some others"), N_("not stated"), N_("shown in its place")),
    PS_YES_NO(0, 7, N_("One enclosure")),
    PS_TEXT(1, 3, N_("Tile"), dup_topology),
    PS_TEXT(4, 4, N_("Resolution"), dup_tile_size),
    PS_TEXT(AT_BEZELS, 5, N_("Bezels"), dup_bezels),
    IDENTITY(13, dup_maker),
    PS_FIELDS_END,
};

static void describe_name(PsBlockWriter *writer)
{
  const guint8 *p = writer->block->payload;
  const guint length = MIN(p[AT_NAME_LENGTH], writer->block->payload_size - AT_NAME);

  ps_block_writer_take(writer, AT_NAME_LENGTH, 1 + length, _("Product name"),
                       length > 0 ? dup_ascii(p + AT_NAME, length) : g_strdup(_("not stated")));
}

static void check_name(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  if (block->payload[AT_NAME_LENGTH] > block->payload_size - AT_NAME)
    ps_data_block_warn_short(block, AT_NAME + block->payload[AT_NAME_LENGTH], findings);
}

static void describe_string(PsBlockWriter *writer)
{
  const PsEdidDataBlock *block = writer->block;

  ps_block_writer_take(writer, 0, block->payload_size, _("Text"),
                       dup_ascii(block->payload, block->payload_size));
}

static double read_size_mm(const PsEdidDataBlock *block, guint at)
{
  const gboolean is_whole =
      block->type == &ps_displayid_parameters_2 && (ps_displayid_get_flags(block) & SIZE_IN_MM);

  return ps_le16(block->payload + at) / (is_whole ? 1.0 : 10.0);
}

static void describe_size(PsBlockWriter *writer)
{
  const PsEdidDataBlock *block = writer->block;

  ps_block_writer_take(writer, 0, 4, _("Size"),
                       ps_edid_is_filled(block->payload, 4, 0)
                           ? g_strdup(_("not stated"))
                           : g_strdup_printf("%s × %s mm", PS_NUM(read_size_mm(block, 0)),
                                             PS_NUM(read_size_mm(block, 2))));
}

static void read_sizes(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  ps_edid_figure_offer(&facts->width_mm, read_size_mm(block, 0), block, 0, 4);
  ps_edid_figure_offer(&facts->height_mm, read_size_mm(block, 2), block, 0, 4);
  ps_edid_figure_offer(&facts->width_px, ps_le16(block->payload + AT_PIXELS), block, AT_PIXELS, 4);
  ps_edid_figure_offer(&facts->height_px, ps_le16(block->payload + AT_PIXELS + 2), block, AT_PIXELS,
                       4);
}

/* A depth of one bit is what an unfilled byte reads as. */
static void read_parameters_1(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  const int code = block->payload[AT_DEPTHS_1] & 15;

  read_sizes(block, facts);
  ps_edid_figure_offer(&facts->native_bits, code > 0 ? code + 1 : 0, block, AT_DEPTHS_1, 1);
}

static void read_parameters_2(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  static const int depths[8] = {0, 6, 8, 10, 12, 16};
  const guint8 *p = block->payload;

  read_sizes(block, facts);
  ps_edid_figure_offer(&facts->native_bits, depths[p[AT_DEPTH_2] & 7], block, AT_DEPTH_2, 1);
  ps_edid_figure_offer(
      &facts->native_luminance,
      fmax(read_luminance(p + AT_FULL_LUMINANCE), read_luminance(p + AT_PEAK_LUMINANCE)), block,
      AT_FULL_LUMINANCE, 4);
}

static void read_tiles(const PsEdidDataBlock *block, PsEdidFacts *facts)
{
  facts->is_tiled = TRUE;
}

static void check_tiles(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  const guint8 *p = block->payload;

  if ((p[2] >> 4 | (p[3] >> 2 & 3) << 4) > (p[1] >> 4 | (p[3] >> 6) << 4) ||
      ((p[2] & 15) | (p[3] & 3) << 4) > ((p[1] & 15) | (p[3] >> 4 & 3) << 4)) {
    g_autofree char *place = dup_topology(p + 1);

    PS_BLOCK_FINDING(findings, WARNING, "edid-tile", block, 1, 3,
                     _("The tile lies outside its display: it is %s."), place);
  }
  if (((p[0] & TILES_HAVE_BEZELS) != 0) != (p[AT_BEZELS] != 0))
    PS_BLOCK_FINDING(findings, NOTE, "edid-tile", block, AT_BEZELS, 5,
                     _("The tile’s flag for bezels contradicts their figures."));
}

const PsBlockType ps_displayid_product_1 = {
    .name = "Product Identification",
    .least = AT_NAME,
    .fields = product_1,
    .describe = describe_name,
    .check = check_name,
};

const PsBlockType ps_displayid_product_2 = {
    .name = "Product Identification",
    .least = AT_NAME,
    .fields = product_2,
    .describe = describe_name,
    .check = check_name,
};

const PsBlockType ps_displayid_parameters_1 = {
    .name = "Display Parameters",
    .least = 12,
    .most = 12,
    .fields = parameters_1,
    .describe = describe_size,
    .read_facts = read_parameters_1,
};

const PsBlockType ps_displayid_parameters_2 = {
    .name = "Display Parameters",
    .least = 29,
    .most = 29,
    .fields = parameters_2,
    .describe = describe_size,
    .read_facts = read_parameters_2,
};

const PsBlockType ps_displayid_serial = {.name = "Serial Number", .describe = describe_string};

const PsBlockType ps_displayid_string = {.name = "ASCII String", .describe = describe_string};

const PsBlockType ps_displayid_container = {
    .name = "Container ID",
    .least = 16,
    .most = 16,
    .fields = container,
};

const PsBlockType ps_displayid_brightness = {
    .name = "Brightness Range",
    .least = 6,
    .most = 6,
    .fields = brightness,
};

const PsBlockType ps_displayid_tiles = {
    .name = "Tiled Topology",
    .least = 22,
    .most = 22,
    .fields = tiles,
    .read_facts = read_tiles,
    .check = check_tiles,
};
