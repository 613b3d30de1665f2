/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/ps-match.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-timings.h"
#include "base/ps-text.h"
#include "edid/ps-edid-mode-list.h"

#define SIZE_TOLERANCE_MM 10
#define MOST_NAMED_MODES 3

const char *ps_match_kind_get_label(PsMatchKind kind)
{
  const char *const labels[] = {_("same bytes"), _("same maker and product code"),
                                _("same model string"), ""};

  return labels[kind];
}

static gboolean is_native(const PsEdidTiming *timing, const PsPanel *panel)
{
  return timing->mode.h.active == ps_panel_get_count(panel, PS_FIELD_WIDTH_PX) &&
         timing->mode.v.active == ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX);
}

/* A base block must have a timing, even where only a DisplayID block can hold the panel's own. */
static gboolean opens_with_fallback(const PsEdid *edid, const PsPanel *panel)
{
  const PsEdidTiming *first = ps_edid_get_timing(edid, 0);

  for (guint i = 1; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);

    if (timing->mode.h.active > first->mode.h.active &&
        !ps_edid_timing_fits(&timing->mode, PS_TIMING_DESCRIPTOR, NULL) &&
        (is_native(timing, panel) ||
         ps_limits_check(panel, &timing->mode, NULL, NULL) != PS_VERDICT_OUTSIDE))
      return ps_limits_check(panel, &first->mode, NULL, NULL) == PS_VERDICT_OUTSIDE;
  }
  return FALSE;
}

/* What several timings have in common is said once, of the first. `said` holds those messages. */
static PsVerdict check_timing(const PsEdid *edid, guint index, const PsPanel *panel,
                              GHashTable *said, GPtrArray *findings)
{
  const PsEdidTiming *timing = ps_edid_get_timing(edid, index);
  g_autoptr(GPtrArray) found = ps_findings_new();
  const PsVerdict verdict = ps_limits_check(panel, &timing->mode, found, NULL);

  for (guint i = 0; i < found->len; i++) {
    const PsFinding *finding = found->pdata[i];
    PsFinding *copy = g_hash_table_lookup(said, finding->message);

    /* Which of the panel's modes a sound timing fits is not worth a line each. */
    if (verdict == PS_VERDICT_WITHIN && g_str_equal(finding->code, "timing-further-mode") &&
        ps_findings_find(findings, finding->code) != NULL)
      continue;
    if (copy != NULL) {
      g_autofree char *before = copy->message;

      copy->message = g_strdup_printf(_("%s Likewise timing %u."), before, index + 1);
      continue;
    }
    copy = ps_findings_add_at(findings, finding->severity, finding->code, timing->offset,
                              ps_timing_kind_get_size(timing->kind), _("Timing %u: %s"), index + 1,
                              finding->message);
    copy->fields[0] = finding->fields[0];
    g_hash_table_insert(said, g_strdup(finding->message), copy);
  }
  return verdict;
}

/* Of a mode that the host works out by formula, only the size and the rate can be judged. */
static PsVerdict judge_coded_mode(const PsEdidMode *entry, const PsPanel *panel)
{
  const PsMode *mode = &entry->mode;
  g_auto(PsTiming) timing = {0};
  PsLimits limits;
  PsMode likely;

  if (mode->clock_khz > 0)
    return ps_limits_check(panel, mode, NULL, NULL);
  likely = ps_mode_get_reduced_blanking(mode->h.active, mode->v.active, entry->refresh_hz);
  timing = ps_panel_dup_timing_for(panel, &likely);
  limits = ps_limits_get(timing.panel);
  if ((limits.h.active > 0 && limits.h.active != mode->h.active) ||
      (limits.v.active > 0 && limits.v.active != mode->v.active) ||
      entry->refresh_hz < floor(limits.refresh_hz.min) ||
      entry->refresh_hz > ceil(limits.refresh_hz.max))
    return PS_VERDICT_OUTSIDE;
  return PS_VERDICT_UNKNOWN;
}

/* Coded modes that share a verdict. */
typedef struct {
  guint count;
  const PsEdidMode *first;
  GString *names;
} Tally;

static void clear_tally(Tally *tally)
{
  if (tally->names != NULL)
    g_string_free(tally->names, TRUE);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tally, clear_tally)

static void count_mode(Tally *tally, const PsEdidMode *mode)
{
  g_autofree char *name = ps_edid_mode_dup_name(mode);

  if (tally->count++ == 0) {
    tally->first = mode;
    tally->names = g_string_new(NULL);
  }
  if (tally->count <= MOST_NAMED_MODES + 1)
    ps_text_join(tally->names, ", ", tally->count <= MOST_NAMED_MODES ? name : "…");
}

/* Established and standard timings, video codes and the like. Where the panel's own EDID lists all
 * that are outside, its maker vouches for them against the spec, and that is no error. */
static PsVerdict check_coded_modes(const PsEdid *edid, const PsPanel *panel, GPtrArray *findings)
{
  g_autoptr(GArray) modes = ps_edid_list_modes(edid);
  g_autoptr(PsEdid) factory =
      modes->len > edid->timings->len ? ps_panel_dup_factory_edid(panel, 0) : NULL;
  g_autoptr(GArray) own = factory != NULL ? ps_edid_list_modes(factory) : NULL;
  g_auto(Tally) outside = {0};
  g_auto(Tally) unknown = {0};
  gboolean vouched = own != NULL;

  for (guint i = edid->timings->len; i < modes->len; i++) {
    const PsEdidMode *mode = &g_array_index(modes, PsEdidMode, i);
    const PsVerdict verdict =
        ps_edid_modes_hold(modes, i, mode) ? PS_VERDICT_WITHIN : judge_coded_mode(mode, panel);
    const gboolean is_own = own != NULL && ps_edid_modes_hold(own, own->len, mode);

    if (verdict == PS_VERDICT_OUTSIDE) {
      count_mode(&outside, mode);
      vouched &= is_own;
    } else if (verdict == PS_VERDICT_UNKNOWN && !is_own) {
      count_mode(&unknown, mode);
    }
  }
  if (outside.count > 0)
    ps_findings_add_at(
        findings, vouched ? PS_SEVERITY_WARNING : PS_SEVERITY_ERROR, "edid-listed-modes-outside",
        outside.first->offset, outside.first->length,
        ngettext(
            "%u mode that the EDID names by a code is outside the panel’s limits (%s). A host may choose it, so remove it unless a scaler is in between.",
            "%u modes that the EDID names by a code are outside the panel’s limits (%s). A host may choose one, so remove them unless a scaler is in between.",
            outside.count),
        outside.count, outside.names->str);
  if (unknown.count > 0)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-listed-modes-unknown", unknown.first->offset,
        unknown.first->length,
        ngettext(
            "It is unknown whether the panel takes %u mode that the EDID names by a code (%s).",
            "It is unknown whether the panel takes %u modes that the EDID names by a code (%s).",
            unknown.count),
        unknown.count, unknown.names->str);
  if (outside.count > 0 && !vouched)
    return PS_VERDICT_OUTSIDE;
  return outside.count + unknown.count > 0 ? PS_VERDICT_UNKNOWN : PS_VERDICT_WITHIN;
}

PsVerdict ps_match_check_against(const PsEdid *edid, const PsPanel *panel, GPtrArray *findings)
{
  g_autoptr(GHashTable) said = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  const PsEdidTiming *first = ps_edid_get_timing(edid, 0);
  const double width = ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_WIDTH);
  const double height = ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_HEIGHT);
  const gboolean has_fallback = opens_with_fallback(edid, panel);
  PsVerdict verdict = first != NULL && !has_fallback ? PS_VERDICT_WITHIN : PS_VERDICT_UNKNOWN;
  PsVerdict coded;

  if (first == NULL && ps_edid_has_base(edid))
    ps_findings_add_at(findings, PS_SEVERITY_WARNING, "timing-not-stated", PS_EDID_AT_DESCRIPTORS,
                       PS_EDID_DESCRIPTOR_SIZE,
                       _("The EDID has no detailed timing to hold against the panel."));
  if (first != NULL && has_fallback)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-base-mode-smaller", first->offset,
        PS_EDID_DESCRIPTOR_SIZE,
        _("The base block’s mode is smaller than the panel: %d × %d shows only through a scaler. Use a host that reads DisplayID."),
        first->mode.h.active, first->mode.v.active);
  for (guint i = has_fallback ? 1 : 0; i < edid->timings->len; i++) {
    const PsVerdict own = check_timing(edid, i, panel, said, findings);

    verdict = MAX(verdict, own);
  }
  coded = check_coded_modes(edid, panel, findings);
  if (first != NULL && first->width_mm > 0 &&
      fmax(fabs(first->width_mm - width), fabs(first->height_mm - height)) > SIZE_TOLERANCE_MM)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-size-differs", first->offset + 12, 3,
        _("The sizes differ: the EDID gives %d × %d mm, but the active area is %s × %s mm."),
        first->width_mm, first->height_mm, PS_NUM(width), PS_NUM(height));
  return MAX(verdict, coded);
}

gboolean ps_panel_get_edid_codes(const PsPanel *panel, const char **maker, guint *product)
{
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(panel, 0);
  const gboolean has_factory = factory != NULL && factory->maker[0] != '\0';
  const double code = ps_or(ps_panel_get_nominal(panel, PS_FIELD_EDID_PRODUCT),
                            has_factory ? factory->product : PS_UNSET);

  *maker = ps_panel_get(panel, PS_FIELD_EDID_MAKER)->text;
  if (*maker == NULL && has_factory)
    *maker = g_intern_string(factory->maker);
  *product = (guint)ps_or(code, 0);
  return *maker != NULL && ps_is_set(code);
}

char *ps_panel_dup_edid_identity(const PsPanel *panel)
{
  const char *maker;
  guint product;

  return ps_panel_get_edid_codes(panel, &maker, &product)
             ? g_strdup_printf("%s 0x%04X", maker, product)
             : NULL;
}
