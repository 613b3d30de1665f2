/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/replace/ps-replace.h"

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/ps-match.h"
#include "analysis/replace/ps-replace-parts.h"
#include "base/ps-text.h"
#include "spec/ps-applies.h"
#include "spec/ps-spec.h"

#define SIZE_TOLERANCE 0.03
#define MAX_REASONS 2

static void check_identity(PsSwap *swap)
{
  g_autofree char *from = ps_panel_dup_edid_identity(swap->old_panel);
  g_autofree char *to = ps_panel_dup_edid_identity(swap->new_panel);

  if (g_strcmp0(from, to) != 0)
    ps_findings_add(
        swap->findings, from != NULL && to == NULL ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE,
        "replace-edid-identity",
        _("The EDID identity changes: %s becomes %s. Firmware that insists on the old one will refuse the panel."),
        from != NULL ? from : _("not stated"), to != NULL ? to : _("not stated"))
        ->subject = (PsSubject){ps_lists[PS_LIST_EDIDS].key, 1, .panel = 1};
}

static gboolean is_same_panel(const PsPanel *a, const PsPanel *b)
{
  g_autofree char *a_text = NULL;
  g_autofree char *b_text = NULL;

  if (a == b || !g_str_equal(ps_panel_get_model(a), ps_panel_get_model(b)))
    return a == b;
  a_text = ps_spec_format(a);
  b_text = ps_spec_format(b);
  return g_str_equal(a_text, b_text);
}

/* A panel that does not even state its resolution is of no known kind. */
static guint count_unlikeness(const PsPanel *a, const PsPanel *b)
{
  const int interfaces[] = {ps_panel_get_choice(a, PS_FIELD_INTERFACE),
                            ps_panel_get_choice(b, PS_FIELD_INTERFACE)};
  const gboolean other_resolution =
      ps_panel_get_count(a, PS_FIELD_WIDTH_PX) != ps_panel_get_count(b, PS_FIELD_WIDTH_PX) ||
      ps_panel_get_count(a, PS_FIELD_HEIGHT_PX) != ps_panel_get_count(b, PS_FIELD_HEIGHT_PX);
  const gboolean other_interface = interfaces[0] != PS_INTERFACE_UNSET &&
                                   interfaces[1] != PS_INTERFACE_UNSET &&
                                   interfaces[0] != interfaces[1];
  const gboolean other_size =
      fabs(ps_panel_get_inches(b) / ps_panel_get_inches(a) - 1) > SIZE_TOLERANCE;

  return (guint)(other_resolution + other_interface + other_size);
}

static int compare_candidates(gconstpointer a, gconstpointer b)
{
  const PsCandidate *x = a;
  const PsCandidate *y = b;

  if (x->unlikeness != y->unlikeness)
    return (int)x->unlikeness - (int)y->unlikeness;
  return x->errors != y->errors ? (int)x->errors - (int)y->errors
                                : (int)x->warnings - (int)y->warnings;
}

/* Returns how many things could not be judged. */
static guint judge(const PsPanel *old_panel, const PsPanel *new_panel, GPtrArray *findings)
{
  g_autoptr(GString) unstated = g_string_new(NULL);
  g_auto(PsDoubts) doubts = {0};
  PsSwap swap = {old_panel, new_panel, findings, unstated, &doubts};
  guint count = 0;

  if (is_same_panel(old_panel, new_panel))
    return 0;
  ps_swap_check_connectors(&swap);
  ps_swap_check_link(&swap);
  ps_swap_check_drive(&swap);
  ps_swap_check_fit(&swap);
  ps_swap_check_sequence(&swap, ps_swap_check_mode(&swap));
  check_identity(&swap);
  ps_doubts_report(&doubts, findings);
  if (unstated->len > 0)
    ps_findings_add(
        findings, PS_SEVERITY_WARNING, "replace-not-stated",
        _("Some things could not be compared, since a spec leaves them out: %s. Check them in the datasheets."),
        unstated->str);
  for (const char *p = unstated->str; *p != '\0'; p++)
    count += *p == ';';
  ps_findings_sort(findings);
  return count;
}

static PsFit fit_of(const GPtrArray *findings)
{
  if (ps_findings_count(findings, PS_SEVERITY_ERROR) > 0)
    return PS_FIT_INCOMPATIBLE;
  return ps_findings_count(findings, PS_SEVERITY_WARNING) > 0 ? PS_FIT_CHECK : PS_FIT_DROP_IN;
}

void ps_swap_lacks(PsSwap *swap, const char *what)
{
  ps_text_join(swap->unstated, "; ", what);
}

gboolean ps_swap_take(PsSwap *swap, PsFieldId id, PsNeed need, PsChange *change)
{
  int stated;

  *change = (PsChange){.field = &ps_fields[id],
                       .label = ps_field_get_label_in(swap->new_panel, id),
                       .unit = ps_field_get_unit(&ps_fields[id]),
                       .from = ps_panel_get(swap->old_panel, id),
                       .to = ps_panel_get(swap->new_panel, id)};
  stated = ps_value_is_stated(change->from) + ps_value_is_stated(change->to);
  if (stated < 2 && (need == PS_NEED_ALWAYS || (need == PS_NEED_IF_STATED && stated == 1)))
    ps_swap_lacks(swap, change->label);
  if (stated == 2 && need != PS_NEED_FOR_A_NOTE) {
    ps_doubts_add_fields(swap->doubts, swap->old_panel, id, id);
    ps_doubts_add_fields(swap->doubts, swap->new_panel, id, id);
  }
  return stated == 2;
}

gboolean ps_swap_both_are(const PsSwap *swap, PsFieldId id, int choice)
{
  return ps_panel_get_choice(swap->old_panel, id) == choice &&
         ps_panel_get_choice(swap->new_panel, id) == choice;
}

gboolean ps_swap_check_same(PsSwap *swap, PsFieldId id, PsNeed need, PsSeverity severity,
                            const char *code, const char *advice)
{
  PsChange change;
  g_autofree char *from = NULL;
  g_autofree char *to = NULL;

  if (!ps_swap_take(swap, id, need, &change) || ps_value_equal(change.from, change.to))
    return TRUE;
  from = ps_value_format(change.from, change.field);
  to = ps_value_format(change.to, change.field);
  ps_finding_point_at(ps_findings_add(swap->findings, severity, code,
                                      _("%s: changed from %s to %s.%s%s"), change.label, from, to,
                                      advice != NULL ? " " : "", advice != NULL ? advice : ""),
                      change.field->path);
  return FALSE;
}

char *ps_change_dup_lost(const PsChange *change)
{
  const PsRange a = change->from->range;
  const PsRange b = change->to->range;
  const double edges[][2] = {{ps_range_lowest(a), fmin(ps_range_lowest(b), ps_range_highest(a))},
                             {fmax(ps_range_highest(b), ps_range_lowest(a)), ps_range_highest(a)}};
  const gboolean lost[] = {ps_range_lowest(a) < ps_range_lowest(b),
                           ps_range_highest(a) > ps_range_highest(b)};
  g_autoptr(GString) out = g_string_new(NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(edges); i++) {
    g_autofree char *part =
        edges[i][0] < edges[i][1]
            ? ps_range_format((PsRange){edges[i][0], PS_UNSET, edges[i][1]}, change->unit)
            : ps_figure_format(edges[i][0], change->unit);

    ps_text_join(out, _(" and "), lost[i] ? part : NULL);
  }
  return out->len > 0 ? g_strdup(out->str) : NULL;
}

PsFit ps_replace(const PsPanel *old_panel, const PsPanel *new_panel, GPtrArray *findings)
{
  judge(old_panel, new_panel, findings);
  return fit_of(findings);
}

GArray *ps_replace_rank(const PsPanel *old_panel, const GPtrArray *panels)
{
  GArray *candidates = g_array_new(FALSE, FALSE, sizeof(PsCandidate));

  for (guint i = 0; i < panels->len; i++) {
    g_autoptr(GPtrArray) findings = ps_findings_new();
    PsCandidate candidate = {.panel = panels->pdata[i]};

    if (candidate.panel == old_panel)
      continue;
    /* Each unknown counts, so that an empty spec does not outrank a panel that nearly fits. */
    candidate.warnings = judge(old_panel, candidate.panel, findings);
    candidate.warnings += ps_findings_count(findings, PS_SEVERITY_WARNING);
    candidate.unlikeness = count_unlikeness(old_panel, candidate.panel);
    candidate.errors = ps_findings_count(findings, PS_SEVERITY_ERROR);
    candidate.fit = fit_of(findings);
    g_array_append_val(candidates, candidate);
  }
  g_array_sort(candidates, compare_candidates);
  return candidates;
}

const char *ps_fit_get_key(PsFit fit)
{
  static const char *const keys[] = {N_("drop-in"), N_("check"), N_("incompatible")};

  return keys[fit];
}

const char *ps_fit_get_label(PsFit fit)
{
  return _(ps_fit_get_key(fit));
}

char *ps_fit_dup_sentence(PsFit fit, const PsPanel *old_panel, const PsPanel *new_panel)
{
  return g_strdup_printf(_("%s in place of %s: %s"), ps_panel_get_model(new_panel),
                         ps_panel_get_model(old_panel), ps_fit_get_label(fit));
}

guint ps_fit_count_deciding(const GPtrArray *findings)
{
  const PsSeverity deciding =
      fit_of(findings) == PS_FIT_INCOMPATIBLE ? PS_SEVERITY_ERROR : PS_SEVERITY_WARNING;
  guint count = 0;

  while (count < findings->len) {
    const PsFinding *finding = findings->pdata[count];

    if (!finding->hazard && finding->severity < deciding)
      break;
    count++;
  }
  return count;
}

static gboolean is_on_pins(const PsFinding *finding)
{
  return finding->pin > 0 && finding->severity > PS_SEVERITY_NOTE;
}

GPtrArray *ps_fit_dup_reasons(const GPtrArray *findings)
{
  const guint deciding = ps_fit_count_deciding(findings);
  GPtrArray *reasons = g_ptr_array_new();
  gboolean has_pins = FALSE;

  for (guint i = 0; i < findings->len; i++) {
    PsFinding *finding = findings->pdata[i];

    if (i >= MIN(deciding, MAX_REASONS) && (has_pins || !is_on_pins(finding)))
      continue;
    g_ptr_array_add(reasons, finding);
    has_pins |= is_on_pins(finding);
  }
  return reasons;
}

const char *ps_fit_get_caveat(void)
{
  return _(
      "Not judged: mounting holes, connector position, cable length, and firmware that admits only listed panels.");
}
