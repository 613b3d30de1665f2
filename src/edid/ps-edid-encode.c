/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-encode.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-number.h"

#define DISPLAYID_VERSION 0x13
#define DISPLAYID_PANEL 2
#define DISPLAYID_MAX_ASPECT 3.55
#define DISPLAYID_RISING_EDGE 0x01
#define DISPLAYID_DE_LOW 0x02
#define DISPLAYID_6_BIT_COMPATIBLE 0x10

/* Gathers every value that does not fit before giving up. */
typedef struct {
  const PsEdidRequest *request;
  GPtrArray *findings;
  gboolean failed;
  guint8 data[2 * PS_EDID_BLOCK];
} Encoder;

static gboolean has_size(const PsEdidRequest *request)
{
  return ps_is_set(request->width_mm) && ps_is_set(request->height_mm);
}

static gboolean has_extension(const PsEdidRequest *request)
{
  return !ps_mode_equal(&request->mode, &request->base_mode);
}

/* Returns round(value * scale - bias) if that lies between `least` and `most`. */
static guint fit(Encoder *encoder, const char *name, double value, double scale, double bias,
                 guint least, guint most)
{
  const double code = round(value * scale - bias);

  if (code >= least && code <= most)
    return (guint)code;
  encoder->failed = TRUE;
  ps_findings_add(encoder->findings, PS_SEVERITY_ERROR, "edid-value-does-not-fit",
                  _("%s is %s, but EDID 1.%d holds %s to %s."), name, PS_ROUND(value, 3),
                  encoder->request->revision, PS_ROUND((least + bias) / scale, 3),
                  PS_ROUND((most + bias) / scale, 3));
  return least;
}

static void refuse(Encoder *encoder, GError **error)
{
  encoder->failed = TRUE;
  ps_findings_add(encoder->findings, PS_SEVERITY_ERROR, "edid-value-does-not-fit", "%s.",
                  (*error)->message);
  g_clear_error(error);
}

static void encode_identity(Encoder *encoder)
{
  const PsEdidRequest *request = encoder->request;
  guint8 *d = encoder->data;
  g_autoptr(GError) error = NULL;

  memcpy(d, ps_edid_header, PS_EDID_HEADER_SIZE);
  if (!ps_edid_encode_maker(d + PS_EDID_AT_MAKER, request->maker, &error))
    refuse(encoder, &error);
  ps_put_le(d + PS_EDID_AT_PRODUCT, 2,
            fit(encoder, _("Product code"), request->product, 1, 0, 0, 0xffff));
  d[PS_EDID_AT_WEEK] = (guint8)fit(encoder, _("Week"), request->week, 1, 0, 0, 53);
  d[PS_EDID_AT_YEAR] = (guint8)fit(encoder, _("Year"), request->year, 1, PS_EDID_FIRST_YEAR,
                                   request->revision >= 4 ? 16 : 0, 255);
  d[PS_EDID_AT_VERSION] = 1;
  d[PS_EDID_AT_REVISION] = (guint8)request->revision;
}

static void encode_color(Encoder *encoder)
{
  const PsEdidRequest *request = encoder->request;
  guint8 *color = encoder->data + PS_EDID_AT_COLOR;

  for (int i = 0; i < 8; i++) {
    const PsPoint point = i < 6 ? request->gamut.corner[i / 2] : request->white;
    const guint code = fit(encoder, _("A color coordinate"), ps_or(i % 2 ? point.y : point.x, 0),
                           1024, 0, 0, 1023);

    color[2 + i] = (guint8)(code >> 2);
    color[i / 4] |= (guint8)((code & 3) << (6 - 2 * (i % 4)));
  }
  if (memcmp(color, ps_edid_srgb_bytes, sizeof ps_edid_srgb_bytes) == 0)
    encoder->data[PS_EDID_AT_FEATURES] |= PS_EDID_FEATURE_SRGB;
}

static void encode_parameters(Encoder *encoder)
{
  const PsEdidRequest *request = encoder->request;
  guint8 *d = encoder->data;

  d[PS_EDID_AT_INPUT] = 0x80;
  d[PS_EDID_AT_FEATURES] = PS_EDID_FEATURE_PREFERRED;
  if (request->revision < 4)
    d[PS_EDID_AT_FEATURES] |= 0x08; /* an RGB colour display; in 1.4 this bit would offer YCbCr */
  else
    d[PS_EDID_AT_INPUT] |= (guint8)request->interface;
  if (request->revision >= 4 && ps_edid_holds_depth(request->bits_per_color))
    d[PS_EDID_AT_INPUT] |= (guint8)((request->bits_per_color - 4) / 2 << 4);
  if (has_size(request))
    ps_edid_encode_size(d + PS_EDID_AT_SIZE, request->width_mm, request->height_mm);
  d[PS_EDID_AT_GAMMA] = (guint8)fit(encoder, _("Gamma"), request->gamma, 100, 100, 0, 254);
  if (request->has_color)
    encode_color(encoder);
  memset(d + PS_EDID_AT_STANDARD, 1, PS_EDID_AT_DESCRIPTORS - PS_EDID_AT_STANDARD);
}

/* EDID 1.3 demands range limits. These hold the EDID's own timings and promise no more. */
static void encode_range(Encoder *encoder, guint8 *d)
{
  const PsMode *a = &encoder->request->mode;
  const PsMode *b = &encoder->request->base_mode;

  d[3] = PS_EDID_TAG_RANGE;
  d[6] = (guint8)fit(encoder, _("Refresh rate"),
                     ceil(fmax(ps_mode_refresh_hz(a), ps_mode_refresh_hz(b))), 1, 0, 2, 255);
  d[5] = (guint8)fmin(d[6], floor(fmin(ps_mode_refresh_hz(a), ps_mode_refresh_hz(b))));
  d[8] = (guint8)fit(encoder, _("Line rate"), ceil(fmax(ps_mode_line_khz(a), ps_mode_line_khz(b))),
                     1, 0, 2, 255);
  d[7] = (guint8)fmin(d[8], floor(fmin(ps_mode_line_khz(a), ps_mode_line_khz(b))));
  d[9] =
      (guint8)fit(encoder, _("Pixel clock"),
                  10 * ceil(fmax(ps_mode_clock_mhz(a), ps_mode_clock_mhz(b)) / 10), 0.1, 0, 1, 255);
  d[11] = '\n';
  memset(d + 12, ' ', 6);
}

static void encode_descriptors(Encoder *encoder)
{
  const PsEdidRequest *request = encoder->request;
  guint8 *d = encoder->data + PS_EDID_AT_DESCRIPTORS;
  g_autoptr(GError) error = NULL;

  if (ps_edid_timing_fits(&request->base_mode, PS_TIMING_DESCRIPTOR, encoder->findings))
    ps_edid_timing_encode(d, &request->base_mode, PS_TIMING_DESCRIPTOR);
  else
    encoder->failed = TRUE;
  if (has_size(request))
    ps_edid_timing_encode_size(
        d, (int)fit(encoder, _("Active width"), request->width_mm, 1, 0, 0, PS_EDID_MAX_COUNT),
        (int)fit(encoder, _("Active height"), request->height_mm, 1, 0, 0, PS_EDID_MAX_COUNT));
  d += PS_EDID_DESCRIPTOR_SIZE;

  d[3] = PS_EDID_TAG_NAME;
  if (!ps_edid_encode_text(d, request->name, &error))
    refuse(encoder, &error);
  d += PS_EDID_DESCRIPTOR_SIZE;

  if (request->revision < 4)
    encode_range(encoder, d);
  else
    d[3] = PS_EDID_TAG_DUMMY;
  d[PS_EDID_DESCRIPTOR_SIZE + 3] = PS_EDID_TAG_DUMMY;
}

/* Returns the payload, and moves `at` past it. */
static guint8 *open_data_block(guint8 **at, PsDisplayIdTag tag, gsize length)
{
  guint8 *block = *at;

  block[0] = (guint8)tag;
  block[2] = (guint8)length;
  *at += 3 + length;
  return block + 3;
}

guint8 ps_displayid_encode_aspect(const PsMode *mode)
{
  static const int ratios[][2] = {{1, 1},  {5, 4},   {4, 3},   {15, 9},
                                  {16, 9}, {16, 10}, {64, 27}, {256, 135}};
  guint8 code = 0;

  while (code < G_N_ELEMENTS(ratios) &&
         mode->h.active * ratios[code][1] != mode->v.active * ratios[code][0])
    code++;
  return code;
}

guint8 ps_displayid_encode_shape(double across, GPtrArray *findings)
{
  const double aspect = round(100 * fmax(across, 1 / across)) / 100;

  if (aspect > DISPLAYID_MAX_ASPECT)
    ps_findings_add(
        findings, PS_SEVERITY_NOTE, "edid-aspect-capped",
        _("The aspect ratio is capped: DisplayID’s field ends at %s, and the panel has %s. The mode is not affected."),
        PS_NUM(DISPLAYID_MAX_ASPECT), PS_NUM(aspect));
  return (guint8)lround(100 * fmin(aspect, DISPLAYID_MAX_ASPECT) - 100);
}

/* The last two bytes of the interface block mean something else for each kind of link. */
static void encode_signals(const PsEdidRequest *request, guint8 *attributes)
{
  const guint8 signals = (request->de_active_low ? DISPLAYID_DE_LOW : 0) |
                         (request->rising_edge ? DISPLAYID_RISING_EDGE : 0);

  if (request->link == PS_EDID_LINK_LVDS) {
    attributes[0] = request->jeida_mapping ? DISPLAYID_6_BIT_COMPATIBLE : 0;
    attributes[1] = signals;
  } else if (request->link == PS_EDID_LINK_OTHER) {
    attributes[0] = signals;
  }
}

void ps_edid_encode_displayid(guint8 *block, const PsEdidRequest *request, guint8 gamma,
                              GPtrArray *findings)
{
  static const guint8 link_types[] = {
      [PS_EDID_LINK_OTHER] = 0xb0, [PS_EDID_LINK_LVDS] = 0x10, [PS_EDID_LINK_DISPLAYPORT] = 0xa0};
  const PsMode *mode = &request->mode;
  const int bits = request->bits_per_color > 0 ? request->bits_per_color : 8;
  guint8 *at = block + 5;
  guint8 *p;

  p = open_data_block(&at, PS_DISPLAYID_TAG_PRODUCT, 12 + strlen(request->name));
  memcpy(p, request->maker, 3);
  ps_put_le(p + 3, 2, request->product);
  p[9] = (guint8)request->week;
  p[10] = (guint8)(MAX(request->year, 2000) - 2000);
  p[11] = (guint8)strlen(request->name);
  memcpy(p + 12, request->name, p[11]);

  p = open_data_block(&at, PS_DISPLAYID_TAG_PARAMETERS, 12);
  if (has_size(request)) {
    ps_put_le(p, 2, (guint64)lround(request->width_mm * 10));
    ps_put_le(p + 2, 2, (guint64)lround(request->height_mm * 10));
  }
  ps_put_le(p + 4, 2, (guint)mode->h.active);
  ps_put_le(p + 6, 2, (guint)mode->v.active);
  p[9] = gamma;
  p[10] = ps_displayid_encode_shape(has_size(request) ? request->width_mm / request->height_mm
                                                      : (double)mode->h.active / mode->v.active,
                                    findings);
  p[11] = (guint8)((bits - 1) * 0x11);

  p = open_data_block(&at, PS_DISPLAYID_TAG_INTERFACE, 10);
  p[0] = (guint8)(link_types[request->link] | CLAMP(request->links, 1, 15));
  p[2] = (guint8)(1 << CLAMP((bits - 6) / 2, 0, 5));
  encode_signals(request, p + 8);

  block[0] = PS_EDID_BLOCK_DISPLAYID;
  block[1] = DISPLAYID_VERSION;
  block[2] = (guint8)(at - block - 5);
  block[3] = DISPLAYID_PANEL;
}

static void encode_extension(Encoder *encoder)
{
  const PsMode *mode = &encoder->request->mode;
  guint8 *block = encoder->data + PS_EDID_BLOCK;
  guint8 *at;
  guint8 *timing;

  ps_edid_encode_displayid(block, encoder->request, encoder->data[PS_EDID_AT_GAMMA],
                           encoder->findings);
  at = block + 5 + block[2];
  timing = open_data_block(&at, PS_DISPLAYID_TAG_TYPE_1, PS_DISPLAYID_TIMING_SIZE);
  timing[3] = PS_DISPLAYID_PREFERRED | ps_displayid_encode_aspect(mode);
  ps_edid_timing_encode(timing, mode, PS_TIMING_DISPLAYID_1);
  block[2] = (guint8)(at - block - 5);
  ps_edid_seal(block + 1, (gsize)(at - block));
  ps_edid_seal(block, PS_EDID_BLOCK);
  encoder->data[PS_EDID_AT_EXTENSIONS] = 1;
}

static gboolean color_agrees(const PsEdid *edid, const PsEdidRequest *request)
{
  double worst =
      fmax(fabs(edid->white.x - request->white.x), fabs(edid->white.y - request->white.y));

  for (int i = 0; i < 3; i++)
    worst = fmax(worst, fmax(fabs(edid->gamut.corner[i].x - request->gamut.corner[i].x),
                             fabs(edid->gamut.corner[i].y - request->gamut.corner[i].y)));
  return worst < 0.51 / 1024;
}

gboolean ps_edid_holds_depth(int bits_per_color)
{
  return bits_per_color >= 6 && bits_per_color <= 16 && bits_per_color % 2 == 0;
}

GBytes *ps_edid_encode(const PsEdidRequest *request, GPtrArray *findings)
{
  Encoder encoder = {.request = request, .findings = findings};

  encode_identity(&encoder);
  encode_parameters(&encoder);
  encode_descriptors(&encoder);
  if (has_extension(request) &&
      !ps_edid_timing_fits(&request->mode, PS_TIMING_DISPLAYID_1, findings))
    encoder.failed = TRUE;
  if (has_extension(request) && !encoder.failed)
    encode_extension(&encoder);
  if (encoder.failed)
    return NULL;
  ps_edid_seal(encoder.data, PS_EDID_BLOCK);
  return g_bytes_new(encoder.data, has_extension(request) ? sizeof encoder.data : PS_EDID_BLOCK);
}

gboolean ps_edid_has_timing(const PsEdid *edid, const PsMode *mode)
{
  g_return_val_if_fail(edid != NULL && mode != NULL, FALSE);

  for (guint i = 0; i < edid->timings->len; i++) {
    if (ps_mode_equal(&ps_edid_get_timing(edid, i)->mode, mode))
      return TRUE;
  }
  return FALSE;
}

gboolean ps_edid_verify(const PsEdid *edid, const PsEdidRequest *request, GPtrArray *findings)
{
  const PsEdidTiming *first = ps_edid_get_timing(edid, 0);
  const struct {
    const char *name;
    gboolean agrees;
  } checks[] = {
      {_("Maker code"), g_str_equal(edid->maker, request->maker)},
      {_("Product code"), edid->product == request->product},
      {_("Product name"), g_strcmp0(ps_edid_get_model(edid), request->name) == 0},
      {_("Version"), edid->revision == request->revision},
      {_("Timing"), first != NULL && ps_mode_equal(&first->mode, &request->base_mode) &&
                        ps_edid_has_timing(edid, &request->mode)},
      {_("Size"),
       !has_size(request) || (first != NULL && fabs(first->width_mm - request->width_mm) <= 0.5 &&
                              fabs(first->height_mm - request->height_mm) <= 0.5)},
      {_("Color"), !request->has_color || color_agrees(edid, request)},
  };
  gboolean all = TRUE;

  for (gsize i = 0; i < G_N_ELEMENTS(checks); i++) {
    if (!checks[i].agrees)
      ps_findings_add(findings, PS_SEVERITY_ERROR, "edid-read-back",
                      _("%s does not read back from the bytes as it was asked for."),
                      checks[i].name);
    all &= checks[i].agrees;
  }
  return all;
}

void ps_edid_encode_size(guint8 *bytes, double width_mm, double height_mm)
{
  const gboolean fits = lround(fmax(width_mm, height_mm) / 10) <= 255;

  bytes[0] = fits ? (guint8)MAX(1, lround(width_mm / 10)) : 0;
  bytes[1] = fits ? (guint8)MAX(1, lround(height_mm / 10)) : 0;
}

void ps_edid_report_rounding(const PsMode *exact, const PsMode *rounded, GPtrArray *findings)
{
  ps_findings_add(findings, PS_SEVERITY_WARNING, "edid-clock-rounded",
                  _("The clock is rounded from %s to %s MHz: an EDID holds steps of 10 kHz."),
                  PS_NUM(ps_mode_clock_mhz(exact)), PS_NUM(ps_mode_clock_mhz(rounded)));
}

gboolean ps_edid_encode_maker(guint8 *bytes, const char *maker, GError **error)
{
  guint letters = 0;

  if (strlen(maker) != 3 || strspn(maker, G_CSET_A_2_Z) != 3)
    return ps_fail(error, PS_ERROR_INVALID, _("The maker code “%s” is not three capital letters"),
                   maker);
  for (int i = 0; i < 3; i++)
    letters = letters << 5 | (guint)(maker[i] - '@');
  bytes[0] = (guint8)(letters >> 8);
  bytes[1] = (guint8)letters;
  return TRUE;
}

gboolean ps_edid_encode_text(guint8 *descriptor, const char *text, GError **error)
{
  const gsize length = strlen(text);

  for (gsize i = 0; i < length; i++) {
    if (!g_ascii_isprint(text[i]))
      return ps_fail(error, PS_ERROR_INVALID,
                     _("“%s” is not printable ASCII, which an EDID name must be"), text);
  }
  if (length == 0 || length > PS_EDID_TEXT_SIZE)
    return ps_fail(error, PS_ERROR_INVALID,
                   _("“%s” has %u characters, but an EDID name holds 1 to 13"), text,
                   (guint)length);
  for (gsize i = 0; i < PS_EDID_TEXT_SIZE; i++)
    descriptor[PS_EDID_TEXT_OFFSET + i] = i < length ? (guint8)text[i] : ' ';
  if (length < PS_EDID_TEXT_SIZE)
    descriptor[PS_EDID_TEXT_OFFSET + length] = '\n';
  return TRUE;
}

gboolean ps_edid_parse_count(const char *text, guint64 least, guint64 most, guint64 *value,
                             GError **error)
{
  const gboolean is_hex = g_ascii_strncasecmp(text, "0x", 2) == 0;

  if (!g_ascii_string_to_unsigned(is_hex ? text + 2 : text, is_hex ? 16 : 10, least, most, value,
                                  NULL))
    return ps_fail(error, PS_ERROR_INVALID, _("“%s” is not a whole number from %lu to %lu"), text,
                   (gulong)least, (gulong)most);
  return TRUE;
}
