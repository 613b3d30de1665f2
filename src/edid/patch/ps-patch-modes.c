/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Adding, replacing, removing and ordering modes, and choosing the preferred one. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-number.h"
#include "edid/patch/ps-patch-private.h"

#define DESCRIPTOR_FLAGS (PS_EDID_DESCRIPTOR_SIZE - 1)
#define CTA_FORMAT_PREFERENCE 0x70d

/* A timing with its bytes, on its way to another slot. */
typedef struct {
  guint number;
  PsEdidTiming timing;
  gboolean marked;
  guint8 bytes[PS_DISPLAYID_TIMING_SIZE];
} Lifted;

static PsTracked *get_tracked(const PsEdidPatch *patch, guint number)
{
  return &g_array_index(patch->tracked, PsTracked, number - 1);
}

static guint find_number(const PsEdidPatch *patch, guint offset)
{
  for (guint number = 1; number <= patch->tracked->len; number++) {
    if (get_tracked(patch, number)->offset == offset)
      return number;
  }
  return 0;
}

static guint resolve(const PsEdidPatch *patch, guint number)
{
  return number > 0 && number <= patch->tracked->len && get_tracked(patch, number)->same_as > 0
             ? get_tracked(patch, number)->same_as
             : number;
}

static gboolean find_timing(const PsEdidPatch *patch, guint number, PsEdidTiming *timing,
                            GError **error)
{
  const PsEdidTiming *found;

  if (number == 0 || number > patch->tracked->len) {
    ps_fail(error, PS_ERROR_NOT_FOUND,
            ngettext("There is no timing %u: the EDID has %u detailed timing",
                     "There is no timing %u: the EDID has %u detailed timings",
                     patch->tracked->len),
            number, patch->tracked->len);
    return FALSE;
  }
  found = ps_edid_get_timing_at(patch->edid, get_tracked(patch, number)->offset);
  if (found == NULL) {
    ps_fail(error, PS_ERROR_NOT_FOUND, _("Timing %u is removed by this patch"), number);
    return FALSE;
  }
  *timing = *found;
  return TRUE;
}

/* In a CTA block, and from revision 2 of type VII on, the preferred bit stands for 4:2:0. */
static gboolean takes_mark(const PsEdid *edid, const PsEdidTiming *timing)
{
  const PsEdidDataBlock *block = ps_patch_find_data_block(edid, timing->offset);

  if (block == NULL || edid->data[ps_patch_block_start(timing->offset)] != PS_EDID_BLOCK_DISPLAYID)
    return FALSE;
  return block->tag == PS_DISPLAYID_TAG_TYPE_1 ||
         (block->tag == PS_DISPLAYID_TAG_TYPE_7 && (edid->data[block->offset + 1] & 7) < 2);
}

static gboolean is_marked(const PsEdid *edid, const PsEdidTiming *timing)
{
  return takes_mark(edid, timing) &&
         (edid->data[timing->offset + PS_DISPLAYID_FLAGS] & PS_DISPLAYID_PREFERRED);
}

static gboolean has_mark(const PsEdid *edid)
{
  for (guint i = 0; i < edid->timings->len; i++) {
    if (is_marked(edid, ps_edid_get_timing(edid, i)))
      return TRUE;
  }
  return FALSE;
}

static void set_mark(PsEdidPatch *patch, guint offset, gboolean marked)
{
  guint8 *flags = ps_patch_at(patch, offset + PS_DISPLAYID_FLAGS);

  *flags = (guint8)((*flags & ~PS_DISPLAYID_PREFERRED) | (marked ? PS_DISPLAYID_PREFERRED : 0));
}

static guint get_place(const PsEdid *edid, guint offset)
{
  return (guint)(ps_edid_get_timing_at(edid, offset) - ps_edid_get_timing(edid, 0)) + 1;
}

/* Trades border for porch, and keeps the total. */
static void set_border(PsAxis *axis, int border)
{
  axis->front += axis->border - border;
  axis->back += axis->border - border;
  axis->border = border;
}

static PsMode round_for(PsTimingKind kind, const PsMode *mode)
{
  const gint64 step = kind == PS_TIMING_DISPLAYID_7 ? 1 : PS_EDID_CLOCK_STEP_KHZ;
  PsMode rounded = *mode;

  rounded.clock_khz = (mode->clock_khz + step / 2) / step * step;
  return rounded;
}

/* Fills a slot from nothing. An 18-byte timing gets the size that the first one gives. */
static void write_fresh(PsEdidPatch *patch, const PsEdidTiming *slot, const PsMode *mode)
{
  const PsEdidTiming *first = ps_edid_get_timing(patch->edid, 0);
  const gboolean has_size = first != NULL && first->width_mm > 0;
  guint8 *bytes = ps_patch_at(patch, slot->offset);

  memset(bytes, 0, ps_timing_kind_get_size(slot->kind));
  if (slot->kind != PS_TIMING_DESCRIPTOR)
    bytes[PS_DISPLAYID_FLAGS] = ps_displayid_encode_aspect(mode);
  else if (has_size)
    ps_edid_timing_encode_size(bytes, first->width_mm, first->height_mm);
  else
    ps_edid_timing_encode_size(bytes, patch->edid->width_cm * 10, patch->edid->height_cm * 10);
  ps_edid_timing_encode(bytes, mode, slot->kind);
}

static void track(PsEdidPatch *patch, guint number, const PsEdidTiming *slot, const PsMode *mode,
                  const PsMode *wanted)
{
  if (number > patch->tracked->len)
    g_array_set_size(patch->tracked, number);
  *get_tracked(patch, number) = (PsTracked){slot->offset, *mode};
  if (mode->clock_khz != wanted->clock_khz)
    ps_edid_report_rounding(wanted, mode, patch->findings);
  ps_patch_sync(patch);
}

static gboolean place(PsEdidPatch *patch, guint number, const PsMode *wanted, GError **error)
{
  g_autoptr(GPtrArray) misfits = ps_findings_new();
  PsMode mode = round_for(PS_TIMING_DESCRIPTOR, wanted);
  PsEdidTiming slot;

  if (ps_edid_patch_needs_displayid(&mode)) {
    set_border(&mode.h, 0);
    set_border(&mode.v, 0);
    if (!ps_edid_timing_fits(&mode, PS_TIMING_DISPLAYID_1, misfits))
      return ps_fail(error, PS_ERROR_LIMIT, "%s", ((const PsFinding *)misfits->pdata[0])->message);
  }
  if (!ps_patch_open_slot(patch, &mode, &slot, error))
    return FALSE;
  if (slot.kind == PS_TIMING_DISPLAYID_7 && wanted->clock_khz <= 1 << 24)
    mode.clock_khz = wanted->clock_khz;
  if (!ps_edid_timing_fits(&mode, slot.kind, misfits))
    return ps_fail(error, PS_ERROR_LIMIT, "%s", ((const PsFinding *)misfits->pdata[0])->message);
  write_fresh(patch, &slot, &mode);
  track(patch, number, &slot, &mode, wanted);
  return TRUE;
}

gboolean ps_edid_patch_needs_displayid(const PsMode *mode)
{
  PsMode rounded;

  g_return_val_if_fail(mode != NULL, FALSE);

  rounded = round_for(PS_TIMING_DESCRIPTOR, mode);
  return !ps_edid_timing_fits(&rounded, PS_TIMING_DESCRIPTOR, NULL);
}

gboolean ps_edid_patch_add_mode(PsEdidPatch *patch, const PsMode *mode, GError **error)
{
  g_return_val_if_fail(patch != NULL && mode != NULL, FALSE);

  for (guint i = 0; i < patch->edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(patch->edid, i);
    const PsMode rounded = round_for(timing->kind, mode);

    if (ps_mode_equal(&timing->mode, &rounded)) {
      g_autofree char *described = ps_mode_describe(&rounded);

      ps_findings_add(patch->findings, PS_SEVERITY_NOTE, "edid-mode-present",
                      _("A mode is not added, since the EDID has it already: %s."), described);
      g_array_append_vals(patch->tracked,
                          &(PsTracked){.same_as = find_number(patch, timing->offset)}, 1);
      return TRUE;
    }
  }
  return place(patch, patch->tracked->len + 1, mode, error);
}

static Lifted lift(const PsEdidPatch *patch, const PsEdidTiming *timing)
{
  Lifted lifted = {find_number(patch, timing->offset), *timing, is_marked(patch->edid, timing)};

  memcpy(lifted.bytes, patch->edid->data + timing->offset, ps_timing_kind_get_size(timing->kind));
  if (timing->shares_flags)
    lifted.bytes[DESCRIPTOR_FLAGS] = patch->edid->data[timing->offset - 1];
  return lifted;
}

/* The caller syncs. */
static gboolean put_down(PsEdidPatch *patch, const Lifted *lifted, const PsEdidTiming *slot,
                         GError **error)
{
  const PsMode *mode = &lifted->timing.mode;
  const guint8 revision = patch->edid->data[slot->offset + DESCRIPTOR_FLAGS];

  if (lifted->number == 0 ||
      (slot->kind != lifted->timing.kind && !ps_patch_holds(slot->kind, mode)))
    return ps_fail(
        error, PS_ERROR_LIMIT,
        slot->kind == PS_TIMING_DESCRIPTOR
            ? _("Timing %u cannot go to place %u: only DisplayID holds it. It can still be made the preferred one")
            : _("Timing %u cannot go to place %u: the DisplayID timing there does not hold it"),
        lifted->number, get_place(patch->edid, slot->offset));
  if (slot->kind == lifted->timing.kind)
    memcpy(ps_patch_at(patch, slot->offset), lifted->bytes, ps_timing_kind_get_size(slot->kind));
  else
    write_fresh(patch, slot, mode);
  if (slot->shares_flags)
    *ps_patch_at(patch, slot->offset + DESCRIPTOR_FLAGS) = revision;
  if (takes_mark(patch->edid, slot))
    set_mark(patch, slot->offset, lifted->marked);
  else if (lifted->marked && slot->kind != PS_TIMING_DESCRIPTOR)
    set_mark(patch, slot->offset, FALSE);
  patch->owes_mark |= lifted->marked;
  get_tracked(patch, lifted->number)->offset = slot->offset;
  return TRUE;
}

static void warn_of_references(PsEdidPatch *patch)
{
  for (guint i = 0; i < patch->edid->data_blocks->len; i++) {
    if (ps_edid_get_data_block(patch->edid, i)->tag == CTA_FORMAT_PREFERENCE &&
        ps_findings_find(patch->findings, "edid-preference-kept") == NULL)
      ps_findings_add(
          patch->findings, PS_SEVERITY_WARNING, "edid-preference-kept",
          _("The video format preference block is not changed, though it may name timings by their place. Check what it now prefers."));
  }
}

static gboolean swap(PsEdidPatch *patch, const PsEdidTiming *a, const PsEdidTiming *b,
                     GError **error)
{
  const Lifted from_a = lift(patch, a);
  const Lifted from_b = lift(patch, b);

  if (!put_down(patch, &from_a, &from_b.timing, error) ||
      !put_down(patch, &from_b, &from_a.timing, error))
    return FALSE;
  ps_patch_sync(patch);
  return TRUE;
}

/* SPWG has two timings or is no SPWG, and a panel with one mode gives it twice. */
static gboolean remove_in_spwg(PsEdidPatch *patch, guint number, const PsEdidTiming *timing,
                               GError **error)
{
  const Lifted other = lift(patch, ps_edid_get_timing(patch->edid, timing->shares_flags ? 0 : 1));
  const PsTracked copy = {other.timing.offset, other.timing.mode};

  get_tracked(patch, number)->offset = 0;
  if (!put_down(patch, &other, timing, error))
    return FALSE;
  g_array_append_val(patch->tracked, copy);
  ps_patch_sync(patch);
  ps_findings_add(
      patch->findings, PS_SEVERITY_NOTE, "edid-mode-repeated",
      _("The mode that stays is given twice: an SPWG EDID has two timings in its base block."));
  return TRUE;
}

/* The first later timing that could open the base block, or NULL. */
static const PsEdidTiming *find_heir(const PsEdid *edid)
{
  for (guint i = 1; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);

    if (timing->kind == PS_TIMING_DESCRIPTOR || ps_patch_holds(PS_TIMING_DESCRIPTOR, &timing->mode))
      return timing;
  }
  return NULL;
}

/* Whether no timing would move up to open the base block. */
static gboolean needs_heir(const PsEdid *edid, const PsEdidTiming *timing)
{
  return timing->offset < PS_EDID_BLOCK && timing->offset == ps_edid_get_timing(edid, 0)->offset &&
         ps_edid_get_timing_at(edid, timing->offset + PS_EDID_DESCRIPTOR_SIZE) == NULL;
}

gboolean ps_edid_patch_remove_mode(PsEdidPatch *patch, guint number, GError **error)
{
  PsEdidTiming timing;

  g_return_val_if_fail(patch != NULL, FALSE);

  if (!find_timing(patch, number, &timing, error))
    return FALSE;
  warn_of_references(patch);
  if (patch->edid->spwg && timing.offset < PS_EDID_BLOCK &&
      ps_edid_get_timing(patch->edid, 1) != NULL &&
      ps_edid_get_timing(patch->edid, 1)->shares_flags)
    return remove_in_spwg(patch, number, &timing, error);
  if (needs_heir(patch->edid, &timing)) {
    const PsEdidTiming *heir = find_heir(patch->edid);
    const Lifted lifted = heir != NULL ? lift(patch, heir) : (Lifted){0};

    if (heir == NULL)
      return ps_fail(
          error, PS_ERROR_LIMIT,
          _("Timing %u cannot go: the base block needs a timing, and no other fits it. Keep it, and add the other mode as the preferred one"),
          number);
    if (!put_down(patch, &lifted, &timing, error))
      return FALSE;
    timing = lifted.timing;
  }
  get_tracked(patch, number)->offset = 0;
  return ps_patch_close_slot(patch, &timing, error);
}

static void follow_shared_flags(PsEdidPatch *patch, const PsEdidTiming *changed)
{
  const PsEdidTiming *second = ps_edid_get_timing(patch->edid, 1);
  const guint number = second != NULL ? find_number(patch, second->offset) : 0;

  if (number == 0 || !second->shares_flags || changed->offset != PS_EDID_AT_DESCRIPTORS ||
      ps_mode_equal(&second->mode, &get_tracked(patch, number)->mode))
    return;
  get_tracked(patch, number)->mode = second->mode;
  ps_findings_add_at(patch->findings, PS_SEVERITY_NOTE, "edid-flags-shared", second->offset - 1, 1,
                     _("Timing 2 changes its polarities too: in SPWG it has those of timing 1."));
}

static void overwrite(PsEdidPatch *patch, guint number, const PsEdidTiming *slot,
                      const PsMode *mode, const PsMode *wanted)
{
  guint8 *bytes = ps_patch_at(patch, slot->offset);
  const guint8 revision = bytes[DESCRIPTOR_FLAGS];

  ps_edid_timing_encode(bytes, mode, slot->kind);
  if (slot->shares_flags)
    bytes[DESCRIPTOR_FLAGS] = revision;
  if (slot->kind != PS_TIMING_DESCRIPTOR &&
      (mode->h.active != slot->mode.h.active || mode->v.active != slot->mode.v.active))
    bytes[PS_DISPLAYID_FLAGS] =
        (bytes[PS_DISPLAYID_FLAGS] & 0xf0) | ps_displayid_encode_aspect(mode);
  track(patch, number, slot, mode, wanted);
  follow_shared_flags(patch, slot);
}

gboolean ps_edid_patch_replace_mode(PsEdidPatch *patch, guint number, const PsMode *mode,
                                    GError **error)
{
  PsEdidTiming slot;
  PsMode fitted;
  gboolean was_preferred;
  guint added;

  g_return_val_if_fail(patch != NULL && mode != NULL, FALSE);

  if (!find_timing(patch, number, &slot, error))
    return FALSE;
  /* A modeline counts borders into the porches, so a timing keeps its own where they still fit. */
  fitted = round_for(slot.kind, mode);
  set_border(&fitted.h, slot.mode.h.border);
  set_border(&fitted.v, slot.mode.v.border);
  if (!ps_patch_holds(slot.kind, &fitted))
    fitted = round_for(slot.kind, mode);
  if (ps_mode_equal(&fitted, &slot.mode))
    return TRUE;
  if (ps_patch_holds(slot.kind, &fitted)) {
    overwrite(patch, number, &slot, &fitted, mode);
    if (ps_edid_has_timing(patch->edid, &slot.mode))
      ps_findings_add(patch->findings, PS_SEVERITY_NOTE, "edid-mode-repeated",
                      _("The replaced mode is still on offer: the EDID gave it more than once."));
    return TRUE;
  }

  was_preferred = slot.offset == PS_EDID_AT_DESCRIPTORS || is_marked(patch->edid, &slot);
  added = patch->tracked->len + 1;
  if (!place(patch, added, mode, error) || !ps_edid_patch_remove_mode(patch, number, error))
    return FALSE;
  *get_tracked(patch, number) = *get_tracked(patch, added);
  g_array_remove_index(patch->tracked, added - 1);
  return !was_preferred || ps_edid_patch_prefer_mode(patch, number, error);
}

gboolean ps_edid_patch_prefer_mode(PsEdidPatch *patch, guint number, GError **error)
{
  const PsEdidTiming *first;
  PsEdidTiming timing;

  g_return_val_if_fail(patch != NULL, FALSE);

  if (!find_timing(patch, resolve(patch, number), &timing, error))
    return FALSE;
  first = ps_edid_get_timing_at(patch->edid, PS_EDID_AT_DESCRIPTORS);
  patch->owes_mark |= has_mark(patch->edid);
  warn_of_references(patch);
  if (first != NULL &&
      (timing.kind == PS_TIMING_DESCRIPTOR || ps_patch_holds(PS_TIMING_DESCRIPTOR, &timing.mode))) {
    if (!ps_mode_equal(&first->mode, &timing.mode) && !swap(patch, first, &timing, error))
      return FALSE;
    if (patch->edid->revision < 4)
      *ps_patch_at(patch, PS_EDID_AT_FEATURES) |= PS_EDID_FEATURE_PREFERRED;
  } else if (!takes_mark(patch->edid, &timing)) {
    return ps_fail(
        error, PS_ERROR_LIMIT,
        _("Timing %u cannot be preferred: it cannot open the base block, and its own block has no such mark"),
        number);
  } else if (first != NULL) {
    ps_findings_add_at(
        patch->findings, PS_SEVERITY_NOTE, "edid-two-preferred", first->offset,
        PS_EDID_DESCRIPTOR_SIZE,
        _("The base block still prefers timing 1, since it cannot hold the chosen mode. Linux marks both, and lists the larger or faster first."));
  }
  for (guint i = 0; i < patch->edid->timings->len; i++) {
    const PsEdidTiming *other = ps_edid_get_timing(patch->edid, i);

    if (takes_mark(patch->edid, other))
      set_mark(patch, other->offset, ps_mode_equal(&other->mode, &timing.mode));
  }
  ps_patch_sync(patch);
  return TRUE;
}

static gboolean is_among(const GArray *order, guint offset)
{
  for (guint i = 0; i < order->len; i++) {
    if (g_array_index(order, Lifted, i).timing.offset == offset)
      return TRUE;
  }
  return FALSE;
}

gboolean ps_edid_patch_order_modes(PsEdidPatch *patch, const guint *numbers, guint count,
                                   GError **error)
{
  g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(Lifted));

  g_return_val_if_fail(patch != NULL && numbers != NULL, FALSE);

  for (guint i = 0; i < count; i++) {
    PsEdidTiming timing;

    if (!find_timing(patch, resolve(patch, numbers[i]), &timing, error))
      return FALSE;
    if (is_among(order, timing.offset))
      return ps_fail(error, PS_ERROR_INVALID, _("The order names timing %u twice"), numbers[i]);
    g_array_append_vals(order, (Lifted[]){lift(patch, &timing)}, 1);
  }
  for (guint i = 0; i < patch->edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(patch->edid, i);

    if (!is_among(order, timing->offset))
      g_array_append_vals(order, (Lifted[]){lift(patch, timing)}, 1);
  }
  for (guint i = 0; i < order->len; i++) {
    if (!put_down(patch, &g_array_index(order, Lifted, i), ps_edid_get_timing(patch->edid, i),
                  error))
      return FALSE;
  }
  warn_of_references(patch);
  ps_patch_sync(patch);
  return TRUE;
}

gboolean ps_patch_settle_preferred(PsEdidPatch *patch, GError **error)
{
  const PsEdidTiming *first = ps_edid_get_timing(patch->edid, 0);
  PsEdidTiming slot = {0};
  PsMode mode;

  if (first == NULL || has_mark(patch->edid) || ps_patch_find_displayid(patch) == 0)
    return TRUE;
  mode = first->mode;
  if (!patch->owes_mark || !ps_patch_holds(PS_TIMING_DISPLAYID_1, &mode)) {
    if (patch->owes_mark || has_mark(patch->input))
      ps_findings_add(
          patch->findings, PS_SEVERITY_NOTE, "edid-preferred-unmarked",
          _("No DisplayID timing is marked as preferred, which edid-decode reports as a failure. Hosts take timing 1."));
    return TRUE;
  }
  for (guint i = 0; slot.offset == 0 && i < patch->edid->timings->len; i++) {
    const PsEdidTiming *other = ps_edid_get_timing(patch->edid, i);

    if (takes_mark(patch->edid, other) && ps_mode_equal(&other->mode, &mode))
      slot = *other;
  }
  if (slot.offset == 0) {
    if (!ps_patch_open_displayid_slot(patch, &slot, error))
      return FALSE;
    write_fresh(patch, &slot, &mode);
    g_array_append_vals(patch->tracked, &(PsTracked){slot.offset, mode}, 1);
    ps_findings_add_at(
        patch->findings, PS_SEVERITY_NOTE, "edid-mode-repeated", slot.offset,
        PS_DISPLAYID_TIMING_SIZE,
        _("Timing 1 is given again in the DisplayID block, which must mark a preferred timing of its own. Linux lists it once."));
  }
  set_mark(patch, slot.offset, TRUE);
  ps_patch_sync(patch);
  return TRUE;
}
