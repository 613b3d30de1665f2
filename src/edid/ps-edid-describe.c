/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-describe.h"

#include <glib/gi18n.h>

#include "base/ps-number.h"
#include "base/ps-text.h"
#include "edid/cta/ps-cta.h"
#include "edid/displayid/ps-displayid.h"

typedef struct {
  const PsEdid *edid;
  PsTable *table;
  guint next_timing;
} Writer;

static const char *const established[] = {
    "720×400@70",  "720×400@88",  "640×480@60",  "640×480@67",   "640×480@72",  "640×480@75",
    "800×600@56",  "800×600@60",  "800×600@72",  "800×600@75",   "832×624@75",  "1024×768i@87",
    "1024×768@60", "1024×768@70", "1024×768@75", "1280×1024@75", "1152×870@75", NULL};

static const char *const established_3[] = {
    "640×350@85",    "640×400@85",    "720×400@85",   "640×480@85",    "848×480@60",
    "800×600@85",    "1024×768@85",   "1152×864@75",  "1280×768@60R",  "1280×768@60",
    "1280×768@75",   "1280×768@85",   "1280×960@60",  "1280×960@85",   "1280×1024@60",
    "1280×1024@85",  "1360×768@60",   "1440×900@60R", "1440×900@60",   "1440×900@75",
    "1440×900@85",   "1400×1050@60R", "1400×1050@60", "1400×1050@75",  "1400×1050@85",
    "1680×1050@60R", "1680×1050@60",  "1680×1050@75", "1680×1050@85",  "1600×1200@60",
    "1600×1200@65",  "1600×1200@70",  "1600×1200@75", "1600×1200@85",  "1792×1344@60",
    "1792×1344@75",  "1856×1392@60",  "1856×1392@75", "1920×1200@60R", "1920×1200@60",
    "1920×1200@75",  "1920×1200@85",  "1920×1440@60", "1920×1440@75",  NULL};

G_GNUC_PRINTF(5, 6)
static void add(Writer *writer, guint offset, guint length, const char *label, const char *format,
                ...)
{
  va_list args;

  va_start(args, format);
  ps_edid_table_take(writer->table, offset, length, label, g_strdup_vprintf(format, args));
  va_end(args);
}

/* Frees `list`. */
static void add_list(Writer *writer, guint offset, guint length, const char *label, GString *list)
{
  add(writer, offset, length, label, "%s", list->len > 0 ? list->str : _("none"));
  g_string_free(list, TRUE);
}

static GString *list_bytes(const guint8 *bytes, guint length)
{
  GString *list = g_string_new(NULL);

  for (guint i = 0; i < length; i++)
    ps_text_join_printf(list, " ", "%02X", bytes[i]);
  return list;
}

static GString *list_bits(const guint8 *bits, const char *const *names)
{
  GString *list = g_string_new(NULL);

  for (guint i = 0; names[i] != NULL; i++) {
    if (bits[i / 8] & (0x80 >> i % 8))
      ps_text_join(list, ", ", names[i]);
  }
  return list;
}

static GString *list_standard_timings(const PsEdid *edid, const guint8 *d, guint count)
{
  const int ratios[4][2] = {{16, edid->revision >= 3 ? 10 : 16}, {4, 3}, {5, 4}, {16, 9}};
  GString *list = g_string_new(NULL);

  for (; count > 0; count--, d += 2) {
    const int width = (d[0] + 31) * 8;
    const int *ratio = ratios[d[1] >> 6];

    if (d[0] > 1)
      ps_text_join_printf(list, ", ", "%d×%d@%d", width, width * ratio[1] / ratio[0],
                          (d[1] & 63) + 60);
  }
  return list;
}

static GString *list_cvt_codes(const guint8 *d)
{
  static const int ratios[4][2] = {{4, 3}, {16, 9}, {16, 10}, {15, 9}};
  static const int rates[4] = {50, 60, 75, 85};
  GString *list = g_string_new(NULL);

  for (int i = 0; i < 4; i++, d += 3) {
    const int lines = ((d[0] | (d[1] >> 4) << 8) + 1) * 2;
    const int *ratio = ratios[d[1] >> 2 & 3];

    if (ps_le24(d) != 0)
      ps_text_join_printf(list, ", ", "%d×%d@%d", lines * ratio[0] / ratio[1] / 8 * 8, lines,
                          rates[d[2] >> 5 & 3]);
  }
  return list;
}

static GString *list_white_points(const guint8 *d)
{
  GString *list = g_string_new(NULL);

  for (int i = 0; i < 2 && d[0] != 0; i++, d += 5)
    ps_text_join_printf(list, "; ", "x %s, y %s, γ %s",
                        PS_FIXED((d[2] << 2 | (d[1] >> 2 & 3)) / 1024.0, 3),
                        PS_FIXED((d[3] << 2 | (d[1] & 3)) / 1024.0, 3),
                        PS_NUM(d[4] == 0xff ? PS_UNSET : (d[4] + 100) / 100.0));
  return list;
}

static GString *list_color_management(const guint8 *d)
{
  GString *list = g_string_new(NULL);

  for (int i = 0; i < 3; i++, d += 4)
    ps_text_join_printf(list, "; ", "%c: a3 %s, a2 %s", "RGB"[i],
                        PS_NUM((gint16)ps_le16(d) / 100.0), PS_NUM((gint16)ps_le16(d + 2) / 100.0));
  return list;
}

static void describe_identity(Writer *writer)
{
  const PsEdid *edid = writer->edid;
  const char *company = ps_edid_lookup_maker(edid->maker);

  ps_table_add_heading(writer->table, _("Identity"));
  add_list(writer, 0, PS_EDID_HEADER_SIZE, _("Header"),
           list_bytes(edid->data, PS_EDID_HEADER_SIZE));
  add(writer, PS_EDID_AT_MAKER, 2, _("Maker code"), company != NULL ? "%s (%s)" : "%s", edid->maker,
      company);
  add(writer, PS_EDID_AT_PRODUCT, 2, _("Product code"), "0x%04X (%u)", edid->product,
      edid->product);
  add(writer, PS_EDID_AT_SERIAL, 4, _("Serial number"), "%u", edid->serial);
  if (edid->week == PS_EDID_MODEL_YEAR_WEEK)
    add(writer, PS_EDID_AT_WEEK, 2, _("Date"), _("model year %d"), edid->year);
  else if (edid->week == 0)
    add(writer, PS_EDID_AT_WEEK, 2, _("Date"), "%d", edid->year);
  else
    add(writer, PS_EDID_AT_WEEK, 2, _("Date"), _("week %d of %d"), edid->week, edid->year);
  add(writer, PS_EDID_AT_VERSION, 2, _("Version"), "%d.%d", edid->version, edid->revision);
}

static GString *list_input(const PsEdid *edid)
{
  static const char *const interfaces[16] = {NULL,     "DVI",  "HDMI-a",
                                             "HDMI-b", "MDDI", "DisplayPort"};
  static const double levels[4][2] = {{0.7, 0.3}, {0.714, 0.286}, {1, 0.4}, {0.7, 0}};
  const guint8 input = edid->data[PS_EDID_AT_INPUT];
  const guint8 syncs = (guint8)(input << 3);
  GString *list;

  if (input & 0x80) {
    list = g_string_new(_("digital"));
    if (edid->bits_per_color > 0)
      ps_text_join_printf(list, ", ", _("%d bits per color"), edid->bits_per_color);
    ps_text_join(list, ", ",
                 edid->revision < 4 && (input & 1) ? "DFP 1.x" : interfaces[edid->interface]);
    return list;
  }
  list = list_bits(&syncs,
                   (const char *[]){_("blank-to-black setup"), _("separate sync"),
                                    _("composite sync"), _("sync on green"), _("serration"), NULL});
  ps_text_join_printf(list, ", ", _("analog %s/%s V"), PS_NUM(levels[input >> 5][0]),
                      PS_NUM(levels[input >> 5][1]));
  return list;
}

static GString *list_features(const PsEdid *edid)
{
  const guint8 features = edid->data[PS_EDID_AT_FEATURES];
  const gboolean is_new = edid->revision >= 4;
  const guint8 low_bits = (guint8)(features << 5);
  const char *const types[] = {_("monochrome"), "RGB", _("not RGB"), NULL};
  const char *const encodings[] = {"RGB", "RGB + YCbCr 4:4:4", "RGB + YCbCr 4:2:2",
                                   "RGB + YCbCr 4:4:4 + 4:2:2"};
  GString *list =
      list_bits(&features, (const char *[]){_("standby"), _("suspend"), _("active off"), NULL});
  g_autoptr(GString) rest = list_bits(
      &low_bits, (const char *[]){
                     "sRGB", is_new ? _("first timing is native") : _("first timing is preferred"),
                     is_new ? _("continuous frequencies") : "GTF", NULL});

  ps_text_join(
      list, ", ",
      (is_new && (edid->data[PS_EDID_AT_INPUT] & 0x80) ? encodings : types)[features >> 3 & 3]);
  ps_text_join(list, ", ", rest->str);
  return list;
}

static void describe_parameters(Writer *writer)
{
  const PsEdid *edid = writer->edid;
  const guint8 *size = edid->data + PS_EDID_AT_SIZE;
  const char *const colors[] = {_("Red"), _("Green"), _("Blue"), _("White")};

  ps_table_add_heading(writer->table, _("Display"));
  add_list(writer, PS_EDID_AT_INPUT, 1, _("Input"), list_input(edid));
  if (edid->width_cm > 0)
    add(writer, PS_EDID_AT_SIZE, 2, _("Size"), "%d × %d cm", edid->width_cm, edid->height_cm);
  else if (edid->revision >= 4 && size[0] + size[1] > 0)
    add(writer, PS_EDID_AT_SIZE, 2, _("Aspect ratio"), "%s",
        PS_ROUND(size[0] > 0 ? (size[0] + 99) / 100.0 : 100.0 / (size[1] + 99), 2));
  else
    add(writer, PS_EDID_AT_SIZE, 2, _("Size"), "%s", _("not stated"));
  add(writer, PS_EDID_AT_GAMMA, 1, _("Gamma"), "%s",
      ps_is_set(edid->gamma) ? PS_NUM(edid->gamma) : _("not stated"));
  add_list(writer, PS_EDID_AT_FEATURES, 1, _("Features"), list_features(edid));
  add_list(writer, PS_EDID_AT_COLOR, 2, _("Low bits of the colors"),
           list_bytes(edid->data + PS_EDID_AT_COLOR, 2));
  for (guint i = 0; i < 4; i++) {
    const PsPoint point = i < 3 ? edid->gamut.corner[i] : edid->white;

    add(writer, PS_EDID_AT_COLOR + 2 + 2 * i, 2, colors[i],
        point.x + point.y > 0 ? "x %s, y %s" : _("not stated"), PS_FIXED(point.x, 3),
        PS_FIXED(point.y, 3));
  }
  add_list(writer, PS_EDID_AT_ESTABLISHED, 3, _("Established timings"),
           list_bits(edid->data + PS_EDID_AT_ESTABLISHED, established));
  add_list(writer, PS_EDID_AT_STANDARD, 16, _("Standard timings"),
           list_standard_timings(edid, edid->data + PS_EDID_AT_STANDARD, 8));
}

static void describe_timing(Writer *writer, const PsEdidTiming *timing)
{
  const PsMode *mode = &timing->mode;
  const PsAxis *h = &mode->h;
  const PsAxis *v = &mode->v;
  const gboolean small = timing->kind == PS_TIMING_DESCRIPTOR;
  const guint at = timing->offset;
  const guint own_flags = at + (small ? 17 : 3);
  const guint flags = timing->shares_flags ? at - 1 : own_flags;
  g_autofree char *title = g_strdup_printf(_("Timing %u"), ++writer->next_timing);

  ps_table_add_heading(writer->table, title);
  add(writer, at, small ? 2 : 4, _("Pixel clock"), "%s MHz, %s Hz", PS_NUM(ps_mode_clock_mhz(mode)),
      PS_FIXED(ps_mode_refresh_hz(mode), 2));
  add(writer, at + (small ? 2 : 4), small ? 3 : 4, _("Horizontal"), _("%d active, %d blanking"),
      h->active, ps_axis_blank(h));
  add(writer, at + (small ? 5 : 12), small ? 3 : 4, _("Vertical"), _("%d active, %d blanking"),
      v->active, ps_axis_blank(v));
  add(writer, at + 8, 4, _("Horizontal porches"), _("front %d, sync %d, back %d"), h->front,
      h->sync, h->back);
  add(writer, at + (small ? 10 : 16), small ? 2 : 4, _("Vertical porches"),
      _("front %d, sync %d, back %d"), v->front, v->sync, v->back);
  if (small) {
    add(writer, at + 12, 3, _("Size"), "%d × %d mm", timing->width_mm, timing->height_mm);
    add(writer, at + 15, 2, _("Borders"), "%d × %d", h->border, v->border);
  }
  add(writer, flags, 1, _("Signal"), "%cHSync %cVSync, %s", h->positive ? '+' : '-',
      v->positive ? '+' : '-', mode->interlaced ? _("interlaced") : _("progressive"));
  if (!small)
    ps_displayid_describe_options(writer->edid, timing, writer->table);
  if (timing->shares_flags)
    add(writer, at + 17, 1, _("SPWG module revision"), "%u", writer->edid->data[at + 17]);
}

static void describe_range(Writer *writer, guint offset)
{
  const char *const classes[] = {"GTF", _("limits only"), _("secondary GTF"), _("Unknown kind"),
                                 "CVT"};
  const PsEdidRange range = ps_edid_decode_range(writer->edid, offset);
  const guint8 *d = writer->edid->data + offset;

  add(writer, offset, 11, _("Range limits"), _("%d–%d Hz, %d–%d kHz, up to %d MHz, %s"),
      range.min_v_hz, range.max_v_hz, range.min_h_khz, range.max_h_khz, range.max_clock_mhz,
      classes[d[10] < G_N_ELEMENTS(classes) ? d[10] : 3]);
  if (d[10] == 2)
    add(writer, offset + 11, 7, classes[2], "%d kHz, C %s, M %u, K %u, J %s", d[12] * 2,
        PS_NUM(d[13] / 2.0), ps_le16(d + 14), d[16], PS_NUM(d[17] / 2.0));
  else if (d[10] == 4)
    add(writer, offset + 11, 7, classes[4],
        _("version %d.%d, up to %s MHz and %d pixels, %d Hz preferred"), d[11] >> 4, d[11] & 15,
        PS_NUM(range.max_clock_mhz - (d[12] >> 2) / 4.0), 8 * (d[13] | (d[12] & 3) << 8), d[17]);
}

static void describe_descriptor(Writer *writer, guint offset)
{
  const PsEdid *edid = writer->edid;
  const guint8 *d = edid->data + offset;
  const guint8 *payload = d + PS_EDID_TEXT_OFFSET;
  const int tag = ps_edid_descriptor_tag(d);
  const PsEdidString *string = ps_edid_get_string_at(edid, offset);
  const char *name = tag < 0 ? _("Filler") : ps_edid_tag_get_name((PsEdidTag)tag);
  const guint size = PS_EDID_DESCRIPTOR_SIZE;

  if (edid->spwg && offset < PS_EDID_BLOCK && string != NULL) {
    add(writer, offset, 10, _("SPWG computer part"), "%.5s", string->text);
    add(writer, offset + 10, 1, _("SPWG revision"), "%u", payload[5]);
    add(writer, offset + 11, 7, _("SPWG panel part"), "%s",
        strlen(string->text) > 6 ? string->text + 6 : "");
  } else if (edid->spwg && offset < PS_EDID_BLOCK && tag == PS_EDID_TAG_TEXT) {
    add_list(writer, offset, 13, _("SPWG brightness steps"), list_bytes(payload, 8));
    add(writer, offset + 13, 1, _("LVDS channels"), "%d", edid->lvds_channels);
    add(writer, offset + 14, 4, _("Self-test"), "%s", payload[9] ? _("yes") : _("no"));
  } else if (string != NULL) {
    add(writer, offset, size, name, "“%s”", string->text);
  } else if (tag == PS_EDID_TAG_RANGE) {
    describe_range(writer, offset);
  } else if (tag == PS_EDID_TAG_STANDARD) {
    add_list(writer, offset, size, name, list_standard_timings(edid, payload, 6));
  } else if (tag == PS_EDID_TAG_ESTABLISHED) {
    add_list(writer, offset, size, name, list_bits(payload + 1, established_3));
  } else if (tag == PS_EDID_TAG_CVT) {
    add_list(writer, offset, size, name, list_cvt_codes(payload + 1));
  } else if (tag == PS_EDID_TAG_WHITE_POINT) {
    add_list(writer, offset, size, name, list_white_points(payload));
  } else if (tag == PS_EDID_TAG_COLOR_MANAGEMENT) {
    add_list(writer, offset, size, name, list_color_management(payload + 1));
  } else if (tag == PS_EDID_TAG_DUMMY) {
    add(writer, offset, size, name, "–");
  } else {
    add_list(writer, offset, size, name, list_bytes(d + 3, size - 3));
  }
}

static void describe_timings_before(Writer *writer, guint end)
{
  const PsEdidTiming *timing;

  while ((timing = ps_edid_get_timing(writer->edid, writer->next_timing)) != NULL &&
         timing->offset < end)
    describe_timing(writer, timing);
}

static void describe_descriptors(Writer *writer, guint index)
{
  const GArray *offsets = writer->edid->descriptors;

  for (guint i = 0; i < offsets->len; i++) {
    if (g_array_index(offsets, guint, i) / PS_EDID_BLOCK == index)
      describe_descriptor(writer, g_array_index(offsets, guint, i));
  }
}

static void describe_base(Writer *writer)
{
  const PsEdid *edid = writer->edid;

  describe_identity(writer);
  describe_parameters(writer);
  describe_timings_before(writer, PS_EDID_BLOCK);
  ps_table_add_heading(writer->table, _("Descriptors"));
  describe_descriptors(writer, 0);
  if (edid->n_blocks > 0) {
    add(writer, PS_EDID_AT_EXTENSIONS, 1, _("Extension blocks"), "%u",
        edid->data[PS_EDID_AT_EXTENSIONS]);
    add(writer, PS_EDID_AT_CHECKSUM, 1, _("Checksum"), "%02X", edid->data[PS_EDID_AT_CHECKSUM]);
  }
}

/* VESA VTB-EXT, section 2.2. Its timings get headings of their own. */
static void describe_vtb(Writer *writer, guint base)
{
  const guint8 *d = writer->edid->data + base;
  const guint rest = 5 + MIN(d[2], 6U) * PS_EDID_DESCRIPTOR_SIZE;

  add(writer, base + 1, 1, _("Version"), "%u", d[1]);
  add(writer, base + 2, 3, _("Content"), _("timings: %u detailed, %u CVT, %u standard"), d[2], d[3],
      d[4]);
  if (!ps_edid_is_filled(d + rest, PS_EDID_AT_CHECKSUM - rest, 0))
    add_list(writer, base + rest, PS_EDID_AT_CHECKSUM - rest, _("Further bytes"),
             list_bytes(d + rest, PS_EDID_AT_CHECKSUM - rest));
}

static void describe_extension(Writer *writer, guint index)
{
  const PsEdid *edid = writer->edid;
  const guint base = index * PS_EDID_BLOCK;
  const guint8 *d = edid->data + base;
  g_autofree char *title = g_strdup_printf(_("Block %u: %s"), index, ps_edid_block_get_name(d[0]));

  ps_table_add_heading(writer->table, title);
  add(writer, base, 1, _("Tag"), "%02X", d[0]);
  if (d[0] == PS_EDID_BLOCK_CTA)
    ps_cta_describe_header(edid, base, writer->table);
  else if (d[0] == PS_EDID_BLOCK_DISPLAYID)
    ps_displayid_describe_header(edid, base, writer->table);
  else if (d[0] == PS_EDID_BLOCK_VTB)
    describe_vtb(writer, base);
  else
    add_list(writer, base + 1, PS_EDID_AT_CHECKSUM - 1, _("Bytes (not decoded)"),
             list_bytes(d + 1, PS_EDID_AT_CHECKSUM - 1));
  describe_descriptors(writer, index);
  add(writer, base + PS_EDID_AT_CHECKSUM, 1, _("Checksum"), "%02X", d[PS_EDID_AT_CHECKSUM]);
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (block->offset / PS_EDID_BLOCK == index) {
      describe_timings_before(writer, block->offset);
      ps_data_block_describe(edid, block, writer->table);
    }
  }
  describe_timings_before(writer, base + PS_EDID_BLOCK);
}

PsTable *ps_edid_describe(const PsEdid *edid)
{
  Writer writer = {.edid = edid, .table = ps_edid_table_new()};

  if (edid->maker[0] == '\0')
    return writer.table;
  describe_base(&writer);
  for (guint i = 1; i < edid->n_blocks; i++)
    describe_extension(&writer, i);
  ps_table_trim(writer.table);
  return writer.table;
}
