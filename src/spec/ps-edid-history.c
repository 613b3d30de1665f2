/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-edid-history.h"

#include "edid/ps-edid-repair.h"
#include "spec/ps-draft.h"

/* An edited panel carries one of these, which goes when the panel does. */
typedef struct {
  PsPanel *previous;
  gboolean saved;
} Edit;

static GQuark edit_quark(void)
{
  return g_quark_from_static_string("ps-edid-edit");
}

static GQuark source_quark(void)
{
  return g_quark_from_static_string("ps-edid-source");
}

static void free_edit(gpointer data)
{
  Edit *edit = data;

  g_object_unref(edit->previous);
  g_free(edit);
}

static Edit *get_edit(const PsPanel *panel)
{
  return g_object_get_qdata(G_OBJECT(panel), edit_quark());
}

static PsPanel *dup_next(PsPanel *previous, const PsEdidDump *dump)
{
  PsPanel *panel = ps_draft_from_dump(dump, NULL);
  Edit *edit = g_new0(Edit, 1);

  edit->previous = g_object_ref(previous);
  g_object_set_qdata_full(G_OBJECT(panel), edit_quark(), edit, free_edit);
  return panel;
}

PsPanel *ps_edid_history_dup_edited(PsPanel *panel, GBytes *bytes, GPtrArray *remarks)
{
  g_return_val_if_fail(PS_IS_PANEL(panel) && bytes != NULL, NULL);

  return dup_next(panel, &(PsEdidDump){.bytes = bytes, .findings = remarks});
}

PsPanel *ps_edid_history_dup_copy(PsPanel *source, GBytes *bytes)
{
  PsPanel *copy;

  g_return_val_if_fail(PS_IS_PANEL(source) && bytes != NULL, NULL);

  copy = ps_draft_from_dump(&(PsEdidDump){.bytes = bytes}, NULL);
  g_object_set_qdata_full(G_OBJECT(copy), source_quark(), g_object_ref(source), g_object_unref);
  return copy;
}

const PsPanel *ps_edid_history_get_first(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, NULL);

  while (get_edit(panel) != NULL)
    panel = get_edit(panel)->previous;
  return panel;
}

PsPanel *ps_edid_history_get_source(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, NULL);

  return g_object_get_qdata(G_OBJECT(ps_edid_history_get_first(panel)), source_quark());
}

PsPanel *ps_edid_history_dup_repaired(PsPanel *panel)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsEdid) edid = NULL;
  g_autoptr(GBytes) mended = NULL;

  g_return_val_if_fail(PS_IS_PANEL(panel), NULL);

  edid = ps_panel_dup_factory_edid(panel, 0);
  mended = edid != NULL ? ps_edid_repair(edid, findings) : NULL;
  return mended != NULL ? dup_next(panel, &(PsEdidDump){.bytes = mended, .findings = findings})
                        : NULL;
}

PsPanel *ps_edid_history_get_previous(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, NULL);

  return get_edit(panel) != NULL ? get_edit(panel)->previous : NULL;
}

gboolean ps_edid_history_is_unsaved(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, FALSE);

  return get_edit(panel) != NULL && !get_edit(panel)->saved;
}

void ps_edid_history_mark_saved(PsPanel *panel)
{
  g_return_if_fail(PS_IS_PANEL(panel));

  if (get_edit(panel) != NULL)
    get_edit(panel)->saved = TRUE;
}
