/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What the standards ask of an EDID's content. */

#include <glib/gi18n.h>

#include "base/ps-number.h"
#include "edid/cta/ps-cta.h"
#include "edid/displayid/ps-displayid.h"
#include "edid/ps-edid-check.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-linux.h"

#define WARN(code, offset, length, ...)                                                            \
  ps_findings_add_at(findings, PS_SEVERITY_WARNING, code, offset, length, __VA_ARGS__)
#define ADVISE(code, offset, length, ...)                                                          \
  ps_findings_add_at(findings, PS_SEVERITY_NOTE, code, offset, length, __VA_ARGS__)
#define ALL_DESCRIPTORS (4 * PS_EDID_DESCRIPTOR_SIZE)

typedef enum {
  RANGE_GTF = 0,
  RANGE_BARE = 1,
  RANGE_SECONDARY_GTF = 2,
  RANGE_CVT = 4,
} RangeClass;

static int current_year(void)
{
  return 1970 + (int)((double)g_get_real_time() / G_TIME_SPAN_DAY / 365.2425);
}

static void check_identity(const PsEdid *edid, GPtrArray *findings)
{
  const gboolean model_year = edid->week == PS_EDID_MODEL_YEAR_WEEK;

  if (strspn(edid->maker, G_CSET_A_2_Z) != 3)
    WARN("edid-maker", PS_EDID_AT_MAKER, 2, _("The maker code “%s” is not three letters."),
         edid->maker);
  if (model_year ? edid->revision < 4 : edid->week > (edid->revision < 4 ? 53 : 54))
    WARN("edid-week", PS_EDID_AT_WEEK, 1, _("EDID 1.%d has no week %d."), edid->revision,
         edid->week);
  if (!model_year && edid->year > current_year() + 1)
    WARN("edid-year", PS_EDID_AT_YEAR, 1, _("The year %d lies in the future."), edid->year);
  if (edid->revision >= 4 && edid->year < 2006)
    ADVISE("edid-year-early", PS_EDID_AT_YEAR, 1,
           _("The year %d is too early for EDID 1.4, which starts at 2006."), edid->year);
  if (edid->version != 1)
    ps_findings_add_at(findings, PS_SEVERITY_ERROR, "edid-version", PS_EDID_AT_VERSION, 2,
                       _("Version %d.%d is unknown: hosts take 1.0 to 1.4."), edid->version,
                       edid->revision);
  else if (edid->revision > 4)
    ADVISE("edid-version", PS_EDID_AT_VERSION, 2, _("Version 1.%d is unknown, and is read as 1.4."),
           edid->revision);
}

static void check_parameters(const PsEdid *edid, GPtrArray *findings)
{
  const guint8 input = edid->data[PS_EDID_AT_INPUT];
  const guint8 features = edid->data[PS_EDID_AT_FEATURES];
  const gboolean is_srgb =
      memcmp(edid->data + PS_EDID_AT_COLOR, ps_edid_srgb_bytes, sizeof ps_edid_srgb_bytes) == 0;
  const guint8 reserved = edid->revision >= 2 ? 0x7e : 0x7f;

  if ((input & 0x80) &&
      (edid->revision >= 4 ? (input & 0x70) == 0x70 || (input & 15) > 5 : (input & reserved) != 0))
    WARN("edid-input", PS_EDID_AT_INPUT, 1,
         _("The input byte %02X sets bits that EDID 1.%d reserves."), input, edid->revision);
  if (edid->revision == 3 && !(features & PS_EDID_FEATURE_PREFERRED))
    WARN("edid-preferred-flag", PS_EDID_AT_FEATURES, 1,
         _("The first timing is not marked as preferred, which EDID 1.3 demands."));
  if ((features & PS_EDID_FEATURE_SRGB) && !is_srgb)
    WARN("edid-srgb", PS_EDID_AT_FEATURES, 11,
         _("The sRGB flag is set, but the primaries are not those of sRGB."));
  else if (!(features & PS_EDID_FEATURE_SRGB) && is_srgb)
    WARN("edid-srgb", PS_EDID_AT_FEATURES, 11,
         _("The primaries are those of sRGB, but the sRGB flag is not set."));
}

static void check_standard_timings(const PsEdid *edid, guint offset, guint count,
                                   GPtrArray *findings)
{
  guint first = 0;
  guint last = 0;
  guint wrong = 0;

  for (guint at = offset; at < offset + 2 * count; at += 2) {
    const guint8 *d = edid->data + at;

    if (d[0] == 0 || (d[0] == 1 && d[1] != 1)) {
      first = wrong++ == 0 ? at : first;
      last = at;
    }
  }
  if (wrong > 0)
    WARN("edid-standard-timing", first, last + 2 - first,
         ngettext("%u unused standard timing is not marked 01 01, but %02X %02X.",
                  "%u unused standard timings are not marked 01 01; the first is %02X %02X.",
                  wrong),
         wrong, edid->data[first], edid->data[first + 1]);
}

static void check_string(const PsEdid *edid, guint offset, GPtrArray *findings)
{
  const guint start = offset + PS_EDID_TEXT_OFFSET;
  const guint8 *text = edid->data + start;
  const guint8 *end = memchr(text, '\n', PS_EDID_TEXT_SIZE);
  const guint length = end != NULL ? (guint)(end - text) : PS_EDID_TEXT_SIZE;

  for (guint i = 0; i < length; i++) {
    /* Bytes above 7F are Latin-1, which notebook makers use as a revision mark. */
    if (text[i] < ' ' || text[i] == 0x7f) {
      WARN("edid-string", start + i, 1, _("A string holds the control byte %02X."), text[i]);
      return;
    }
  }
  if (length == 0)
    WARN("edid-string", start, PS_EDID_TEXT_SIZE, _("A string is empty."));
  else if (text[length - 1] == ' ')
    WARN("edid-string", start + length - 1, 1, _("A string has a trailing space."));
  else if (end != NULL && !ps_edid_is_filled(end + 1, PS_EDID_TEXT_SIZE - length - 1, ' '))
    WARN("edid-string", start + length + 1, PS_EDID_TEXT_SIZE - length - 1,
         _("Something other than spaces follows the end of a string."));
}

static void check_range(const PsEdid *edid, guint offset, GPtrArray *findings)
{
  const guint8 *d = edid->data + offset;
  const PsEdidRange range = ps_edid_decode_range(edid, offset);
  const gboolean continuous = edid->data[PS_EDID_AT_FEATURES] & PS_EDID_FEATURE_CONTINUOUS;
  const guint8 class = d[10];

  if (class > RANGE_CVT || class == 3 ||
      (edid->revision < 4 && (class == RANGE_BARE || class == RANGE_CVT)))
    WARN("edid-range-class", offset + 10, 1, _("EDID 1.%d has no range class %02X."),
         edid->revision, class);
  else if (edid->revision >= 4 && class != RANGE_BARE && !continuous)
    WARN(
        "edid-range-class", offset + 10, 1,
        _("The range limits offer a timing formula, but the display is not marked as taking continuous frequencies."));
  if (range.min_v_hz > range.max_v_hz || range.min_h_khz > range.max_h_khz)
    WARN("edid-range-order", offset + 5, 4,
         _("A minimum of the range limits is above its maximum."));

  if (edid->revision >= 4 && range.max_clock_mhz == 0)
    WARN("edid-range-clock", offset + 9, 1, _("The range limits give no maximum clock."));
  if (class <= RANGE_BARE && (d[11] != '\n' || !ps_edid_is_filled(d + 12, 6, ' ')))
    WARN("edid-range-padding", offset + 11, 7,
         _("The range limits do not end in a line feed and spaces."));
}

static void check_descriptor(const PsEdid *edid, guint offset, GPtrArray *findings)
{
  const guint8 *d = edid->data + offset;
  const int tag = ps_edid_descriptor_tag(d);

  if (tag < 0) {
    if (ps_edid_get_timing_at(edid, offset) == NULL &&
        ps_findings_find(findings, "edid-slow-timing") == NULL)
      WARN(
          "edid-slow-timing", offset, PS_EDID_DESCRIPTOR_SIZE,
          _("An unused descriptor holds filler instead of a dummy. It would read as a timing of %s MHz, and is left out."),
          PS_NUM(ps_le16(d) / 100.0));
    return;
  }
  if (d[2] != 0 || (d[4] != 0 && (edid->revision < 4 || tag != PS_EDID_TAG_RANGE)))
    WARN("edid-descriptor-reserved", offset + (d[2] != 0 ? 2 : 4), 1,
         _("A reserved byte of a descriptor is not 0."));
  if (ps_edid_is_filled(d, PS_EDID_DESCRIPTOR_SIZE, 0) &&
      ps_findings_find(findings, "edid-descriptor-empty") == NULL)
    WARN("edid-descriptor-empty", offset, PS_EDID_DESCRIPTOR_SIZE,
         _("An unused descriptor is all zeros instead of a dummy."));
  else if (tag == PS_EDID_TAG_DUMMY &&
           !ps_edid_is_filled(d + PS_EDID_TEXT_OFFSET, PS_EDID_TEXT_SIZE, 0))
    WARN("edid-descriptor-dummy", offset + PS_EDID_TEXT_OFFSET, PS_EDID_TEXT_SIZE,
         _("A dummy descriptor holds data."));
  else if (tag > PS_EDID_TAG_DUMMY && tag < PS_EDID_TAG_ESTABLISHED)
    WARN("edid-descriptor-tag", offset + 3, 1, _("The descriptor tag %02X is reserved."),
         (guint)tag);
  else if (tag == PS_EDID_TAG_RANGE)
    check_range(edid, offset, findings);
  else if (tag == PS_EDID_TAG_STANDARD)
    check_standard_timings(edid, offset + PS_EDID_TEXT_OFFSET, 6, findings);
  else if (!edid->spwg && ps_edid_get_string_at(edid, offset) != NULL)
    check_string(edid, offset, findings);
}

static void check_descriptors(const PsEdid *edid, GPtrArray *findings)
{
  const gboolean continuous = edid->data[PS_EDID_AT_FEATURES] & PS_EDID_FEATURE_CONTINUOUS;
  gboolean has_name = FALSE;
  gboolean has_range = FALSE;
  gboolean has_other = FALSE;

  for (guint at = PS_EDID_AT_DESCRIPTORS; at < PS_EDID_AT_EXTENSIONS;
       at += PS_EDID_DESCRIPTOR_SIZE) {
    const int tag = ps_edid_descriptor_tag(edid->data + at);

    check_descriptor(edid, at, findings);
    if (ps_edid_get_timing_at(edid, at) != NULL && has_other)
      WARN("edid-descriptor-order", at, PS_EDID_DESCRIPTOR_SIZE,
           _("The descriptors are out of order: timings must come first."));
    has_name |= tag == PS_EDID_TAG_NAME;
    has_range |= tag == PS_EDID_TAG_RANGE;
    has_other |= tag >= 0;
  }
  if (edid->revision >= 3 && ps_edid_get_timing_at(edid, PS_EDID_AT_DESCRIPTORS) == NULL)
    WARN("edid-no-preferred-timing", PS_EDID_AT_DESCRIPTORS, PS_EDID_DESCRIPTOR_SIZE,
         _("There is no preferred timing: the first descriptor must hold it."));
  if (edid->revision >= 3 && !has_name)
    ps_findings_add_at(findings, edid->revision == 3 ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE,
                       "edid-no-name", PS_EDID_AT_DESCRIPTORS, ALL_DESCRIPTORS,
                       _("There is no product name, so hosts show the codes instead."));
  if (!has_range && (edid->revision == 3 || (edid->revision > 3 && continuous)))
    WARN(
        "edid-no-range-limits", PS_EDID_AT_DESCRIPTORS, ALL_DESCRIPTORS,
        edid->revision == 3
            ? _("There are no range limits, which EDID 1.3 demands.")
            : _("There are no range limits, though the display is marked as taking continuous frequencies."));
}

static void check_axis(const PsEdidTiming *timing, guint number, const PsAxis *axis,
                       const char *name, GPtrArray *findings)
{
  const guint size = ps_timing_kind_get_size(timing->kind);

  if (axis->active == 0)
    WARN("edid-timing-empty", timing->offset, size, _("Timing %u has no %s active area."), number,
         name);
  else if (axis->back < 0)
    ps_findings_add_at(
        findings, PS_SEVERITY_ERROR, "edid-negative-back-porch", timing->offset, size,
        _("Timing %u has a negative %s back porch (%d): front porch %d and sync %d exceed the blanking of %d. %s"),
        number, name, axis->back, axis->front, axis->sync, ps_axis_blank(axis),
        timing->kind == PS_TIMING_DESCRIPTOR && axis->front <= ps_axis_blank(axis)
            ? _("Linux cuts the sync short.")
            : _("Linux drops the mode."));
  else if (axis->sync == 0)
    WARN("edid-timing-zero", timing->offset, size,
         _("The Linux kernel discards timing %u: its %s sync is 0. Give it a sync of at least 1."),
         number, name);
  else if (axis->back == 0 || (axis->front == 0 && !timing->mode.interlaced))
    WARN("edid-timing-zero", timing->offset, size,
         _("Timing %u has a %s porch of 0, which some hosts cannot make."), number, name);
}

/* What drm_mode_detailed() in Linux and edid-decode make of an 18-byte timing. */
static void check_readers(const PsEdidTiming *timing, guint number, GPtrArray *findings)
{
  const PsMode *mode = &timing->mode;
  const int lines = mode->interlaced ? mode->v.active / 2 : mode->v.active;

  if (timing->stereo && !timing->shares_flags)
    WARN("edid-timing-stereo", timing->offset + PS_EDID_DESCRIPTOR_SIZE - 1, 1,
         _("The Linux kernel discards timing %u: it is marked as stereo."), number);
  if (MIN(mode->h.active, lines) > 0 && MIN(mode->h.active, lines) < PS_LINUX_LEAST_ACTIVE)
    WARN(
        "edid-timing-tiny", timing->offset + 2, 6,
        _("The Linux kernel discards timing %u: %d × %d is under %d pixels one way. Give the mode in the device tree or the panel driver instead."),
        number, mode->h.active, lines, PS_LINUX_LEAST_ACTIVE);
  if (mode->clock_khz < PS_EDID_USUAL_MIN_CLOCK_KHZ)
    WARN(
        "edid-slow-timing", timing->offset, 2,
        _("edid-decode doubts timing %u: it takes a clock under 10 MHz for invalid data. The format and Linux allow %s MHz."),
        number, PS_NUM(ps_mode_clock_mhz(mode)));
}

static void check_timing(const PsEdid *edid, guint index, GPtrArray *findings)
{
  const PsEdidTiming *timing = ps_edid_get_timing(edid, index);

  check_axis(timing, index + 1, &timing->mode.h, _("horizontal"), findings);
  check_axis(timing, index + 1, &timing->mode.v, _("vertical"), findings);
  if (timing->kind == PS_TIMING_DESCRIPTOR)
    check_readers(timing, index + 1, findings);
  else
    ps_displayid_check_options(edid, timing, findings);
}

/* Each byte of the map names the kind of one of the blocks that follow it. */
static void check_block_map(const PsEdid *edid, guint index, GPtrArray *findings)
{
  const guint base = index * PS_EDID_BLOCK;

  for (guint i = 1; i < PS_EDID_AT_CHECKSUM && index + i < edid->n_blocks; i++) {
    const guint8 tag = edid->data[base + i * PS_EDID_BLOCK];

    if (edid->data[base + i] != tag) {
      WARN("edid-block-map", base + i, 1,
           _("The block map is wrong: it gives block %u the tag %02X, but that has %02X."),
           index + i, edid->data[base + i], tag);
      return;
    }
  }
}

static void check_extension(const PsEdid *edid, guint index, GPtrArray *findings)
{
  const guint base = index * PS_EDID_BLOCK;
  const guint8 *block = edid->data + base;

  if (ps_edid_has_header(block, PS_EDID_BLOCK))
    WARN("edid-block-repeats-base", base, PS_EDID_BLOCK,
         _("Block %u is a base block where an extension belongs."), index);
  else if (ps_edid_is_filled(block, PS_EDID_BLOCK, 0))
    WARN("edid-block-empty", base, PS_EDID_BLOCK, _("Block %u is all zeros."), index);
  else if (block[0] == PS_EDID_BLOCK_CTA)
    ps_cta_check(edid, base, findings);
  else if (block[0] == PS_EDID_BLOCK_DISPLAYID)
    ps_displayid_check(edid, base, findings);
  else if (block[0] == PS_EDID_BLOCK_MAP)
    check_block_map(edid, index, findings);
  else if (!ps_edid_block_is_known(block[0]))
    WARN("edid-block-unknown", base, 1, _("Block %u has the unknown tag %02X, and hosts skip it."),
         index, block[0]);
}

void ps_edid_check_content(const PsEdid *edid, GPtrArray *findings)
{
  g_return_if_fail(ps_edid_has_base(edid));

  check_identity(edid, findings);
  check_parameters(edid, findings);
  check_standard_timings(edid, PS_EDID_AT_STANDARD, 8, findings);
  check_descriptors(edid, findings);
  for (guint i = 0; i < edid->timings->len; i++)
    check_timing(edid, i, findings);
  for (guint i = 1; i < edid->n_blocks; i++)
    check_extension(edid, i, findings);
  for (guint i = 0; i < edid->data_blocks->len; i++)
    ps_data_block_check(edid, ps_edid_get_data_block(edid, i), findings);
  for (guint i = 0; i < edid->descriptors->len; i++) {
    if (g_array_index(edid->descriptors, guint, i) >= PS_EDID_BLOCK)
      check_descriptor(edid, g_array_index(edid->descriptors, guint, i), findings);
  }
  ps_edid_check_agreement(edid, findings);
}
