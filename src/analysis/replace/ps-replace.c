/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/replace/ps-replace.h"

#include <glib/gi18n.h>

#include "analysis/ps-match.h"
#include "analysis/replace/ps-replace-parts.h"
#include "base/ps-text.h"
#include "spec/ps-spec.h"

#define SIZE_TOLERANCE_MM 0.5
#define DRIVE_TOLERANCE 0.05

typedef enum {
  RULE_SAME,   /* any difference counts */
  RULE_WINDOW, /* the host may use anything in the old range, so the new one must hold it */
  RULE_DRIVE,  /* a window, and the working point must stay as well */
  RULE_DEMAND, /* the host gives no more than the old panel took */
  RULE_SIZE,
  RULE_COVER, /* the new rating must reach as far as the old */
} RuleKind;

typedef enum {
  WHEN_ALWAYS,
  WHEN_STATED, /* by either panel */
  WHEN_LVDS,
  WHEN_LAMP,
  WHEN_BARE_LIGHT, /* lamps or LEDs that the host drives */
  WHEN_DRIVER,
} When;

static const struct {
  const char *code;
  PsFieldId id;
  RuleKind kind;
  When when;
  PsSeverity severity; /* of a plain difference */
} rules[] = {
    {"replace-interface", PS_FIELD_INTERFACE, RULE_SAME, WHEN_ALWAYS, PS_SEVERITY_ERROR},
    {"replace-channels", PS_FIELD_CHANNELS, RULE_SAME, WHEN_LVDS, PS_SEVERITY_ERROR},
    {"replace-lanes", PS_FIELD_LANES, RULE_SAME, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-bit-depth", PS_FIELD_BITS, RULE_SAME, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-mapping", PS_FIELD_MAPPING, RULE_SAME, WHEN_LVDS, PS_SEVERITY_ERROR},
    {"replace-resolution", PS_FIELD_WIDTH_PX, RULE_SAME, WHEN_ALWAYS, PS_SEVERITY_ERROR},
    {"replace-resolution", PS_FIELD_HEIGHT_PX, RULE_SAME, WHEN_ALWAYS, PS_SEVERITY_ERROR},
    {"replace-subpixels", PS_FIELD_SUBPIXELS, RULE_SAME, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-supply-voltage", PS_FIELD_SUPPLY_VOLTAGE, RULE_WINDOW, WHEN_ALWAYS,
     PS_SEVERITY_WARNING},
    {"replace-supply-current", PS_FIELD_SUPPLY_CURRENT, RULE_DEMAND, WHEN_ALWAYS,
     PS_SEVERITY_WARNING},
    {"replace-inrush", PS_FIELD_INRUSH, RULE_DEMAND, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-backlight-kind", PS_FIELD_LIGHT_KIND, RULE_SAME, WHEN_ALWAYS, PS_SEVERITY_ERROR},
    {"replace-backlight-current", PS_FIELD_LIGHT_CURRENT, RULE_DRIVE, WHEN_BARE_LIGHT,
     PS_SEVERITY_WARNING},
    {"replace-backlight-voltage", PS_FIELD_LIGHT_VOLTAGE, RULE_SIZE, WHEN_BARE_LIGHT,
     PS_SEVERITY_WARNING},
    {"replace-backlight-count", PS_FIELD_LIGHT_COUNT, RULE_SAME, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-ignition", PS_FIELD_IGNITION_COLD, RULE_DEMAND, WHEN_LAMP, PS_SEVERITY_WARNING},
    {"replace-ignition", PS_FIELD_IGNITION_WARM, RULE_DEMAND, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-lamp-frequency", PS_FIELD_LAMP_FREQUENCY, RULE_WINDOW, WHEN_LAMP,
     PS_SEVERITY_WARNING},
    {"replace-driver-supply", PS_FIELD_DRIVER_SUPPLY, RULE_WINDOW, WHEN_DRIVER,
     PS_SEVERITY_WARNING},
    {"replace-driver-current", PS_FIELD_DRIVER_CURRENT, RULE_DEMAND, WHEN_STATED,
     PS_SEVERITY_WARNING},
    {"replace-pwm-frequency", PS_FIELD_PWM_FREQUENCY, RULE_WINDOW, WHEN_DRIVER,
     PS_SEVERITY_WARNING},
    {"replace-pwm-duty", PS_FIELD_PWM_DUTY, RULE_WINDOW, WHEN_DRIVER, PS_SEVERITY_WARNING},
    {"replace-control-level", PS_FIELD_CONTROL_HIGH, RULE_WINDOW, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-outline", PS_FIELD_WIDTH, RULE_SIZE, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-outline", PS_FIELD_HEIGHT, RULE_SIZE, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-thickness", PS_FIELD_THICKNESS, RULE_DEMAND, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-active-area", PS_FIELD_ACTIVE_WIDTH, RULE_SIZE, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-active-area", PS_FIELD_ACTIVE_HEIGHT, RULE_SIZE, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-envelope", PS_FIELD_OPERATING_TEMP, RULE_COVER, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-envelope", PS_FIELD_OPERATING_RH, RULE_COVER, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-envelope", PS_FIELD_STORAGE_TEMP, RULE_COVER, WHEN_ALWAYS, PS_SEVERITY_WARNING},
    {"replace-envelope", PS_FIELD_STORAGE_RH, RULE_COVER, WHEN_STATED, PS_SEVERITY_WARNING},
    {"replace-envelope", PS_FIELD_WET_BULB, RULE_COVER, WHEN_STATED, PS_SEVERITY_WARNING},
};

static gboolean both_are(const PsSwap *swap, PsFieldId id, int choice)
{
  return ps_panel_get_choice(swap->old_panel, id) == choice &&
         ps_panel_get_choice(swap->new_panel, id) == choice;
}

static gboolean is_needed(const PsSwap *swap, When when)
{
  const gboolean lamp = both_are(swap, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LAMP);

  switch (when) {
  case WHEN_LVDS:
    return both_are(swap, PS_FIELD_INTERFACE, PS_INTERFACE_LVDS);
  case WHEN_LAMP:
    return lamp;
  case WHEN_BARE_LIGHT:
    return lamp || both_are(swap, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LED_STRINGS);
  case WHEN_DRIVER:
    return both_are(swap, PS_FIELD_LIGHT_KIND, PS_BACKLIGHT_LED_DRIVER);
  default:
    return when == WHEN_ALWAYS;
  }
}

static gboolean holds(PsRange outer, PsRange inner)
{
  return ps_range_judge(outer, ps_range_lowest(inner)) == PS_VERDICT_WITHIN &&
         ps_range_judge(outer, ps_range_highest(inner)) == PS_VERDICT_WITHIN;
}

/* What is wrong with going from one value to the other, or NULL. May raise `severity`. */
static const char *find_fault(RuleKind kind, const PsField *field, const PsValue *from,
                              const PsValue *to, PsSeverity *severity)
{
  const PsRange a = from->range;
  const PsRange b = to->range;
  const double change = fabs(ps_range_nominal(b) - ps_range_nominal(a));
  const double share = change / fabs(ps_range_nominal(a));

  switch (kind) {
  case RULE_SAME:
    return ps_value_equal(from, to) ? NULL : _("%s: %s becomes %s.");
  case RULE_DEMAND:
    /* A typical figure alone says nothing of the maximum that the other panel states. */
    if (ps_is_set(a.max) && !ps_is_set(b.max) && !ps_is_set(b.min) && b.typ <= a.max)
      return _("%s goes from %s to %s, with no maximum stated.");
    return ps_range_highest(b) > ps_range_highest(a) ? _("%s rises from %s to %s.") : NULL;
  case RULE_SIZE:
    return (g_str_equal(field->unit, "mm") ? change > SIZE_TOLERANCE_MM
                                           : share > 2 * DRIVE_TOLERANCE)
               ? _("%s: %s becomes %s.")
               : NULL;
  case RULE_COVER:
    return ps_range_highest(b) < ps_range_highest(a) || b.min > a.min ||
                   (a.min < 0 && !ps_is_set(b.min))
               ? _("%s narrows from %s to %s.")
               : NULL;
  default:
    break;
  }
  if (ps_range_judge(b, a.typ) == PS_VERDICT_OUTSIDE || ps_range_lowest(a) > b.max ||
      ps_range_highest(a) < b.min ||
      (!ps_is_set(b.min) && !ps_is_set(b.max) && !ps_is_set(a.min) &&
       share > 4 * DRIVE_TOLERANCE)) {
    *severity = PS_SEVERITY_ERROR;
    return _("%s was %s, which is outside the new %s.");
  }
  if (kind == RULE_DRIVE && share > DRIVE_TOLERANCE)
    return _("%s: %s becomes %s.");
  return holds(b, a) ? NULL : _("%s narrows from %s to %s.");
}

static void check_rule(PsSwap *swap, gsize index)
{
  const PsField *field = &ps_fields[rules[index].id];
  const PsValue *from = ps_panel_get(swap->old_panel, rules[index].id);
  const PsValue *to = ps_panel_get(swap->new_panel, rules[index].id);
  const int stated = ps_value_is_stated(from) + ps_value_is_stated(to);
  const gboolean same_light = ps_panel_get_choice(swap->old_panel, PS_FIELD_LIGHT_KIND) ==
                              ps_panel_get_choice(swap->new_panel, PS_FIELD_LIGHT_KIND);
  PsSeverity severity = rules[index].severity;
  g_autofree char *from_text = NULL;
  g_autofree char *to_text = NULL;
  const char *format;
  PsFinding *finding;

  if (rules[index].when == WHEN_STATED
          ? stated == 0 || (!same_light && g_str_equal(field->group, "backlight"))
          : !is_needed(swap, rules[index].when))
    return;
  if (stated < 2) {
    ps_swap_lacks(swap, ps_field_get_label(field));
    return;
  }
  format = find_fault(rules[index].kind, field, from, to, &severity);
  if (format == NULL)
    return;
  from_text = ps_value_format(from, field);
  to_text = ps_value_format(to, field);
  finding = ps_findings_add(swap->findings, severity, rules[index].code, format,
                            ps_field_get_label(field), from_text, to_text);
  ps_finding_point_at(finding, field->path)->hazard =
      severity == PS_SEVERITY_ERROR &&
      ps_range_nominal(from->range) > ps_range_highest(to->range) &&
      (g_strcmp0(field->unit, "V") == 0 || g_strcmp0(field->unit, "mA") == 0);
}

static void check_identity(PsSwap *swap)
{
  g_autofree char *from = ps_panel_dup_edid_identity(swap->old_panel);
  g_autofree char *to = ps_panel_dup_edid_identity(swap->new_panel);

  if (g_strcmp0(from, to) != 0)
    ps_findings_add(
        swap->findings, from != NULL && to == NULL ? PS_SEVERITY_WARNING : PS_SEVERITY_NOTE,
        "replace-edid-identity",
        _("The EDID identity changes from %s to %s. Firmware that insists on the old one will refuse the panel."),
        from != NULL ? from : _("not stated"), to != NULL ? to : _("not stated"));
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

static int compare_candidates(gconstpointer a, gconstpointer b)
{
  const PsCandidate *x = a;
  const PsCandidate *y = b;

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
  for (gsize i = 0; i < G_N_ELEMENTS(rules); i++)
    check_rule(&swap, i);
  ps_swap_check_sequence(&swap, ps_swap_check_mode(&swap));
  check_identity(&swap);
  ps_doubts_report(&doubts, findings);
  if (unstated->len > 0)
    ps_findings_add(findings, PS_SEVERITY_WARNING, "replace-not-stated",
                    _("Not stated for one or both panels, so still to be checked: %s."),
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

PsDoubts *ps_swap_doubts(PsSwap *swap)
{
  return swap->doubts;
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

const char *ps_fit_get_caveat(void)
{
  return _(
      "Not judged: mounting holes, connector position, cable length, and firmware that admits only listed panels.");
}
