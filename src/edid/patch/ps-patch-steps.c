/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/patch/ps-patch-steps.h"

#include "edid/patch/ps-edid-patch.h"

static gboolean take(PsEdidPatch *patch, const PsPatchStep *step, GError **error)
{
  switch (step->action) {
  case PS_PATCH_REPLACE:
    return ps_edid_patch_replace_mode(patch, step->number, &step->mode, error);
  case PS_PATCH_REMOVE:
    return ps_edid_patch_remove_mode(patch, step->number, error);
  case PS_PATCH_ADD:
    return ps_edid_patch_add_mode(patch, &step->mode, error);
  case PS_PATCH_ORDER:
    return ps_edid_patch_order_modes(patch, step->order, step->order_count, error);
  case PS_PATCH_PREFER:
    return ps_edid_patch_prefer_mode(patch, step->number, error);
  case PS_PATCH_SET:
    return ps_edid_patch_set(patch, step->key, step->text, error);
  }
  g_return_val_if_reached(FALSE);
}

/* Removing frees slots for what is added, but the first timing may need an added one as its heir.
 */
static guint get_turn(const PsPatchStep *step)
{
  return step->action == PS_PATCH_REMOVE && step->number == 1 ? 2 * PS_PATCH_ADD + 1
                                                              : 2 * (guint)step->action;
}

GBytes *ps_patch_apply(const PsEdid *edid, const PsPatchStep *steps, guint count,
                       gboolean in_displayid, GPtrArray *remarks, GError **error)
{
  g_autoptr(PsEdidPatch) patch = NULL;

  g_return_val_if_fail(edid != NULL && (steps != NULL || count == 0) && remarks != NULL, NULL);

  patch = ps_edid_patch_new(edid, remarks, error);
  if (patch == NULL)
    return NULL;
  /* One new block for all modes is better than one of each kind. */
  for (guint i = 0; i < count; i++)
    in_displayid |=
        steps[i].action == PS_PATCH_ADD && ps_edid_patch_needs_displayid(&steps[i].mode);
  if (in_displayid)
    ps_edid_patch_use_displayid(patch, NULL);
  for (guint turn = 0; turn <= 2 * PS_PATCH_SET; turn++) {
    for (guint i = 0; i < count; i++) {
      if (get_turn(&steps[i]) != turn || take(patch, &steps[i], error))
        continue;
      if (steps[i].action == PS_PATCH_SET && count > 1)
        g_prefix_error(error, "%s: ", steps[i].key);
      return NULL;
    }
  }
  return ps_edid_patch_finish(patch, error);
}
