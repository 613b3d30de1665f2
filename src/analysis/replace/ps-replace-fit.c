/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Whether the new panel suits the housing and the climate, and what its user will find worse. */

#include <glib/gi18n.h>

#include "analysis/replace/ps-replace-parts.h"
#include "base/ps-text.h"

#define SIZE_TOLERANCE_MM 0.5
#define WORSE_SHARE 0.1

static gboolean moves(const PsChange *change)
{
  return fabs(ps_range_nominal(change->to->range) - ps_range_nominal(change->from->range)) >
         SIZE_TOLERANCE_MM;
}

/* `width` is followed by its height. */
static void check_size(PsSwap *swap, PsFieldId width, PsNeed need, const char *code,
                       const char *label)
{
  PsChange across;
  PsChange down;

  ps_swap_take(swap, width, need, &across);
  ps_swap_take(swap, width + 1, need, &down);
  if (moves(&across) || moves(&down))
    ps_finding_point_at(ps_findings_add(swap->findings, PS_SEVERITY_WARNING, code,
                                        _("%s changes: %s × %s mm becomes %s × %s mm."), label,
                                        PS_ROUND(ps_range_nominal(across.from->range), 2),
                                        PS_ROUND(ps_range_nominal(down.from->range), 2),
                                        PS_ROUND(ps_range_nominal(across.to->range), 2),
                                        PS_ROUND(ps_range_nominal(down.to->range), 2)),
                        moves(&across) ? across.field->path : down.field->path);
}

static void check_thickness(PsSwap *swap)
{
  PsChange change;
  double from;
  double to;
  gboolean open;

  if (!ps_swap_take(swap, PS_FIELD_THICKNESS, PS_NEED_ALWAYS, &change))
    return;
  from = ps_range_highest(change.from->range);
  to = ps_range_highest(change.to->range);
  /* A typical figure with no maximum may come out a little thicker. */
  open = ps_is_set(change.from->range.max) && !ps_is_set(change.to->range.max) &&
         to > from - SIZE_TOLERANCE_MM;
  if (to > from || open)
    ps_finding_point_at(
        ps_findings_add(
            swap->findings, PS_SEVERITY_WARNING, "replace-thickness",
            to > from
                ? _("The new panel is thicker: %s mm becomes %s mm. Check the room in the housing.")
                : _("The new panel may be thicker: it was at most %s mm, and is typically %s mm."),
            PS_NUM(from), PS_NUM(to)),
        change.field->path);
}

static void check_climate(PsSwap *swap)
{
  g_autoptr(GString) list = g_string_new(NULL);
  const char *first = NULL;

  for (PsFieldId id = PS_FIELD_OPERATING_TEMP; id <= PS_FIELD_WET_BULB; id++) {
    PsChange change;
    const gboolean stated = ps_swap_take(
        swap, id, id <= PS_FIELD_STORAGE_TEMP ? PS_NEED_ALWAYS : PS_NEED_IF_STATED, &change);
    const PsRange a = change.from->range;
    const PsRange b = change.to->range;
    g_autofree char *from = NULL;
    g_autofree char *to = NULL;

    if (!stated || !(ps_range_highest(b) < ps_range_highest(a) || b.min > a.min ||
                     (a.min < 0 && !ps_is_set(b.min))))
      continue;
    from = ps_range_format_limits(a, change.unit);
    to = ps_range_format_limits(b, change.unit);
    ps_text_join_printf(list, "; ", "%s %s → %s", change.label, from, to);
    first = first != NULL ? first : change.field->path;
  }
  if (first != NULL)
    ps_finding_point_at(ps_findings_add(swap->findings, PS_SEVERITY_WARNING, "replace-envelope",
                                        _("The climate ratings narrow: %s."), list->str),
                        first);
}

/* The figure that both values state, the typical first. FALSE where they share none. */
static gboolean find_shared(const PsChange *change, double *from, double *to)
{
  const PsRange a = change->from->range;
  const PsRange b = change->to->range;
  const double figures[][2] = {{a.typ, b.typ}, {a.min, b.min}, {a.max, b.max}};

  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
    *from = figures[i][0];
    *to = figures[i][1];
    if (ps_is_set(*from + *to))
      return TRUE;
  }
  return FALSE;
}

/* One note for all of `ids`, which end in PS_N_FIELDS. With no better direction, any change counts.
 */
static void note_worse(PsSwap *swap, const PsFieldId *ids, double share, const char *code,
                       const char *format)
{
  g_autoptr(GString) list = g_string_new(NULL);
  const char *first = NULL;

  for (; *ids != PS_N_FIELDS; ids++) {
    g_autofree char *from_text = NULL;
    g_autofree char *to_text = NULL;
    PsChange change;
    double from;
    double to;

    if (!ps_swap_take(swap, *ids, PS_NEED_FOR_A_NOTE, &change) ||
        !find_shared(&change, &from, &to) || fabs(to - from) <= from * share ||
        change.field->better == (to > from ? PS_BETTER_MORE : PS_BETTER_LESS))
      continue;
    from_text = ps_figure_format(from, change.unit);
    to_text = ps_figure_format(to, change.unit);
    ps_text_join_printf(list, "; ", "%s %s → %s", change.label, from_text, to_text);
    first = first != NULL ? first : change.field->path;
  }
  if (first != NULL)
    ps_finding_point_at(ps_findings_add(swap->findings, PS_SEVERITY_NOTE, code, format, list->str),
                        first);
}

void ps_swap_check_fit(PsSwap *swap)
{
  static const PsFieldId screws[] = {PS_FIELD_SCREW_DEPTH, PS_FIELD_SCREW_POSITION,
                                     PS_FIELD_SCREW_TORQUE, PS_N_FIELDS};
  static const PsFieldId angles[] = {PS_FIELD_VIEW_RIGHT, PS_FIELD_VIEW_UP, PS_FIELD_VIEW_LEFT,
                                     PS_FIELD_VIEW_DOWN, PS_N_FIELDS};
  static const PsFieldId picture[] = {PS_FIELD_LUMINANCE,     PS_FIELD_CONTRAST,     PS_FIELD_NTSC,
                                      PS_FIELD_RESPONSE_TIME, PS_FIELD_GRAY_TO_GRAY, PS_N_FIELDS};
  static const PsFieldId upkeep[] = {PS_FIELD_WEIGHT, PS_FIELD_TOTAL_POWER, PS_FIELD_LIGHT_LIFE,
                                     PS_N_FIELDS};

  ps_swap_check_same(swap, PS_FIELD_SHAPE, PS_NEED_IF_BOTH, PS_SEVERITY_WARNING, "replace-shape",
                     NULL);
  check_size(swap, PS_FIELD_WIDTH, PS_NEED_ALWAYS, "replace-outline", _("The outline"));
  check_thickness(swap);
  check_size(swap, PS_FIELD_ACTIVE_WIDTH, PS_NEED_IF_STATED, "replace-active-area",
             _("The active area"));
  check_climate(swap);
  note_worse(swap, screws, 0, "replace-screws",
             _("The mounting changes: %s. Check that the screws still suit."));
  note_worse(swap, angles, 0, "replace-viewing-angles", _("The viewing angles narrow: %s."));
  note_worse(swap, picture, WORSE_SHARE, "replace-picture", _("The picture gets worse: %s."));
  note_worse(swap, upkeep, WORSE_SHARE, "replace-worse", _("Other figures get worse: %s."));
}
