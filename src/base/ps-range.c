/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-range.h"

#include <glib/gi18n.h>

static gboolean same(double a, double b)
{
  return a == b || (isnan(a) && isnan(b));
}

char *ps_range_format(PsRange range, const char *unit)
{
  const gboolean has_min = ps_is_set(range.min);
  const gboolean has_max = ps_is_set(range.max);
  const PsNumberText min = ps_number_text(range.min, 6, FALSE);
  const PsNumberText max = ps_number_text(range.max, 6, FALSE);
  GString *out;

  if (!ps_range_is_set(range))
    return g_strdup(_("not stated"));

  out = g_string_new(NULL);
  if (ps_is_set(range.typ) && (has_min || has_max))
    g_string_printf(out, "%s / %s / %s", min.text, PS_NUM(range.typ), max.text);
  else if (ps_is_set(range.typ))
    g_string_assign(out, PS_NUM(range.typ));
  else if (has_min && has_max)
    g_string_printf(out, _("%s to %s"), min.text, max.text);
  else if (has_min)
    g_string_printf(out, _("min %s"), min.text);
  else
    g_string_printf(out, _("max %s"), max.text);
  if (unit != NULL && *unit != '\0')
    g_string_append_printf(out, "%s%s", g_str_equal(unit, "°") || g_str_equal(unit, "″") ? "" : " ",
                           unit);
  return g_string_free(out, FALSE);
}

char *ps_range_format_limits(PsRange range, const char *unit)
{
  if (ps_is_set(range.min) || ps_is_set(range.max))
    range.typ = PS_UNSET;
  return ps_range_format(range, unit);
}

char *ps_figure_format(double figure, const char *unit)
{
  return ps_range_format(PS_RANGE_TYPICAL(figure), unit);
}

const char *ps_verdict_get_key(PsVerdict verdict)
{
  static const char *const keys[] = {N_("within"), N_("unknown"), N_("outside")};

  return keys[verdict];
}

const char *ps_verdict_get_label(PsVerdict verdict)
{
  return _(ps_verdict_get_key(verdict));
}

gboolean ps_range_is_set(PsRange range)
{
  return ps_is_set(ps_range_nominal(range));
}

gboolean ps_range_equal(PsRange a, PsRange b)
{
  return same(a.min, b.min) && same(a.typ, b.typ) && same(a.max, b.max);
}

PsRange ps_range_scale(PsRange range, double factor)
{
  return (PsRange){range.min * factor, range.typ * factor, range.max * factor};
}

double ps_range_lowest(PsRange range)
{
  return fmin(range.min, fmin(range.typ, range.max));
}

double ps_range_highest(PsRange range)
{
  return fmax(range.min, fmax(range.typ, range.max));
}

double ps_range_nominal(PsRange range)
{
  return ps_or(range.typ, ps_or(range.max, range.min));
}

double ps_range_middle(PsRange range)
{
  return ps_or(range.typ, (range.min + range.max) / 2);
}

PsVerdict ps_range_judge(PsRange range, double value)
{
  const double slack = fabs(value) * 1e-9;

  if (value < range.min - slack || value > range.max + slack)
    return PS_VERDICT_OUTSIDE;
  if (value >= ps_range_lowest(range) - slack && value <= ps_range_highest(range) + slack)
    return PS_VERDICT_WITHIN;
  return PS_VERDICT_UNKNOWN;
}
