/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A patch's bytes and checksums, and where its timings have gone. */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "edid/patch/ps-patch-private.h"

#define ONE_SEGMENT (2 * PS_EDID_BLOCK)

static void seal(guint8 *bytes, guint length, guint8 error)
{
  ps_edid_seal(bytes, length);
  bytes[length - 1] += error;
}

void ps_patch_sync(PsEdidPatch *patch)
{
  g_autoptr(GBytes) bytes = NULL;

  for (guint i = 0; i < patch->sum_errors->len; i++) {
    const PsSumErrors errors = g_array_index(patch->sum_errors, PsSumErrors, i);
    guint8 *block = ps_patch_at(patch, i * PS_EDID_BLOCK);

    if (i > 0 && ps_displayid_measure(block) > 0)
      seal(block + 1, ps_displayid_measure(block), errors.section);
    seal(block, PS_EDID_BLOCK, errors.block);
  }
  bytes = g_bytes_new(patch->bytes->data, patch->bytes->len);
  g_clear_pointer(&patch->edid, ps_edid_free);
  patch->edid = ps_edid_decode(bytes);
}

void ps_patch_shift(PsEdidPatch *patch, guint at, guint end, int delta)
{
  const guint distance = (guint)ABS(delta);

  memmove(ps_patch_at(patch, at) + delta, ps_patch_at(patch, at), end - at);
  memset(ps_patch_at(patch, delta > 0 ? at : end - distance), 0, distance);
  for (guint i = 0; i < patch->tracked->len; i++) {
    PsTracked *tracked = &g_array_index(patch->tracked, PsTracked, i);

    if (tracked->offset >= at && tracked->offset < end)
      tracked->offset = (guint)((int)tracked->offset + delta);
  }
}

PsEdidPatch *ps_edid_patch_new(const PsEdid *edid, GPtrArray *findings, GError **error)
{
  PsEdidPatch *patch;

  g_return_val_if_fail(edid != NULL && findings != NULL, NULL);

  if (!ps_edid_has_base(edid) || edid->size % PS_EDID_BLOCK != 0) {
    ps_fail(error, PS_ERROR_LIMIT, "%s",
            _("This is no whole EDID, so it cannot be patched. Read it again"));
    return NULL;
  }
  patch = g_new0(PsEdidPatch, 1);
  patch->input = edid;
  patch->findings = findings;
  patch->bytes = g_byte_array_append(g_byte_array_new(), edid->data, edid->size);
  patch->tracked = g_array_new(FALSE, FALSE, sizeof(PsTracked));
  patch->sum_errors = g_array_new(FALSE, FALSE, sizeof(PsSumErrors));
  for (guint i = 0; i < edid->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(edid, i);
    const PsTracked tracked = {timing->offset, timing->mode};

    g_array_append_val(patch->tracked, tracked);
  }
  for (gsize i = 0; i < edid->n_blocks; i++) {
    const guint8 *block = edid->data + i * PS_EDID_BLOCK;
    const PsSumErrors errors = {ps_edid_sum(block, PS_EDID_BLOCK),
                                ps_edid_sum(block + 1, ps_displayid_measure(block))};

    g_array_append_val(patch->sum_errors, errors);
  }
  ps_patch_sync(patch);
  return patch;
}

void ps_edid_patch_free(PsEdidPatch *patch)
{
  g_byte_array_unref(patch->bytes);
  ps_edid_free(patch->edid);
  g_array_unref(patch->tracked);
  g_array_unref(patch->sum_errors);
  g_free(patch);
}

void ps_edid_patch_use_displayid(PsEdidPatch *patch, const PsEdidRequest *panel)
{
  g_return_if_fail(patch != NULL);

  patch->uses_displayid = TRUE;
  patch->panel = panel;
}

void ps_edid_patch_reserve_descriptor(PsEdidPatch *patch)
{
  g_return_if_fail(patch != NULL);

  patch->spares_descriptor = TRUE;
}

static gboolean read_back(const PsEdidPatch *patch, GError **error)
{
  guint count = 0;

  for (guint i = 0; i < patch->tracked->len; i++) {
    const PsTracked *tracked = &g_array_index(patch->tracked, PsTracked, i);
    const PsEdidTiming *timing = ps_edid_get_timing_at(patch->edid, tracked->offset);

    if (tracked->offset == 0)
      continue;
    if (timing != NULL && timing->shares_flags && !ps_mode_equal(&timing->mode, &tracked->mode))
      return ps_fail(
          error, PS_ERROR_LIMIT, "%s",
          _("An SPWG EDID’s second timing has the flags of the first, so change them there"));
    if (timing == NULL || !ps_mode_equal(&timing->mode, &tracked->mode))
      return ps_fail(error, PS_ERROR_LIMIT,
                     _("Timing %u does not read back from the bytes as it was asked for"), i + 1);
    count++;
  }
  return count == patch->edid->timings->len ||
         ps_fail(error, PS_ERROR_LIMIT, "%s",
                 _("The patch would turn stray bytes of this EDID into a timing"));
}

static void note_growth(const PsEdidPatch *patch)
{
  if (patch->edid->size <= patch->input->size)
    return;
  ps_findings_add_at(
      patch->findings, PS_SEVERITY_NOTE, "edid-grown", PS_EDID_AT_EXTENSIONS, 1,
      patch->edid->size > ONE_SEGMENT && patch->input->size <= ONE_SEGMENT
          ? _("The EDID grows from %u to %u bytes. An EEPROM for it needs an E-DDC segment pointer, which a 24C02 lacks.")
          : _("The EDID grows from %u to %u bytes. Hosts that read only the base block miss what is in the new one."),
      patch->input->size, patch->edid->size);
}

static void warn_of_native_size(const PsEdidPatch *patch)
{
  const PsEdidTiming *old = ps_edid_get_timing(patch->input, 0);
  const PsEdidTiming *first = ps_edid_get_timing(patch->edid, 0);

  if (old != NULL && first != NULL &&
      (old->mode.h.active != first->mode.h.active || old->mode.v.active != first->mode.v.active ||
       old->mode.interlaced != first->mode.interlaced))
    ps_findings_add_at(
        patch->findings, PS_SEVERITY_WARNING, "edid-native-changed", first->offset,
        PS_EDID_DESCRIPTOR_SIZE,
        _("Hosts now take %d × %d%s for the panel’s own resolution, since timing 1 stands for that. It was %d × %d%s."),
        first->mode.h.active, first->mode.v.active, first->mode.interlaced ? "i" : "",
        old->mode.h.active, old->mode.v.active, old->mode.interlaced ? "i" : "");
}

GBytes *ps_edid_patch_finish(PsEdidPatch *patch, GError **error)
{
  g_return_val_if_fail(patch != NULL, NULL);

  if (!ps_patch_settle_preferred(patch, error) || !read_back(patch, error))
    return NULL;
  warn_of_native_size(patch);
  note_growth(patch);
  return g_bytes_ref(patch->edid->bytes);
}
