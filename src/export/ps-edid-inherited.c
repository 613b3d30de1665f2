/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Telling the faults that a patch made from those that its input had. */

#include "analysis/ps-match.h"
#include "analysis/timing/ps-limits.h"
#include "edid/patch/ps-edid-patch.h"
#include "edid/ps-edid-check.h"
#include "export/ps-edid-parts.h"

/* The mode whose bytes the finding points at, or NULL. */
static const PsMode *find_mode(const PsEdid *edid, const PsFinding *finding)
{
  for (guint i = 0; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);

    if (finding->offset >= (int)timing->offset &&
        finding->offset + finding->length <=
            (int)(timing->offset + ps_timing_kind_get_size(timing->kind)))
      return &timing->mode;
  }
  return NULL;
}

/* A timing's number and place may have changed, and with them the message. */
static gboolean is_same_fault(const PsEdid *input, const PsFinding *old, const PsEdid *result,
                              const PsFinding *finding)
{
  const PsMode *old_mode = find_mode(input, old);
  const PsMode *mode = find_mode(result, finding);

  if (!g_str_equal(old->code, finding->code) || old->severity != finding->severity)
    return FALSE;
  return old_mode == NULL || mode == NULL || ps_mode_equal(old_mode, mode) ||
         (old->severity != PS_SEVERITY_ERROR && g_str_equal(old->message, finding->message));
}

/* Each of `before` excuses one of `found`: first those with the very same message. */
static void set_apart(const PsEdid *input, GPtrArray *before, const PsEdid *result,
                      GPtrArray *found, GPtrArray *inherited)
{
  for (int exact = TRUE; exact >= FALSE; exact--) {
    for (guint i = 0; i < found->len;) {
      const PsFinding *finding = found->pdata[i];
      guint j = 0;

      while (j < before->len &&
             !(is_same_fault(input, before->pdata[j], result, finding) &&
               (!exact ||
                g_str_equal(((const PsFinding *)before->pdata[j])->message, finding->message))))
        j++;
      if (j == before->len) {
        i++;
        continue;
      }
      g_ptr_array_remove_index(before, j);
      g_ptr_array_add(inherited, g_ptr_array_steal_index(found, i));
    }
  }
}

void ps_edid_set_content_apart(const PsEdid *input, const PsEdid *result, GPtrArray *found,
                               GPtrArray *inherited)
{
  g_autoptr(GPtrArray) before = ps_findings_new();

  if (!ps_edid_has_content(input))
    return;
  ps_edid_check_content(input, before);
  set_apart(input, before, result, found, inherited);
  ps_edid_check_patched_range(input, result, found);
  /* That warning says the same as this note, and what to do. */
  for (guint i = found->len; i-- > 0 && ps_findings_find(found, PS_PATCH_OUTSIDE_RANGE) != NULL;) {
    if (g_str_equal(((const PsFinding *)found->pdata[i])->code, "edid-outside-range"))
      g_ptr_array_remove_index(found, i);
  }
}

void ps_edid_set_limits_apart(const PsEdid *input, const PsEdid *result, const PsPanel *panel,
                              GPtrArray *found, GPtrArray *inherited)
{
  g_autoptr(GPtrArray) before = ps_findings_new();

  /* One finding may stand for several timings, so a new one that is outside keeps them all. */
  for (guint i = 0; i < result->timings->len; i++) {
    const PsMode *mode = &ps_edid_get_timing(result, i)->mode;

    if (!ps_edid_has_timing(input, mode) &&
        ps_limits_check(panel, mode, NULL, NULL) == PS_VERDICT_OUTSIDE)
      return;
  }
  if (ps_edid_has_content(input))
    ps_match_check_against(input, panel, before);
  set_apart(input, before, result, found, inherited);
}
