/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/ps-edid-repair.h"

#include <glib/gi18n.h>

static void add_note(GPtrArray *findings, PsEdidRepair repair, const char *code, const char *text)
{
  ps_findings_add_at(findings, PS_SEVERITY_NOTE, code,
                     repair == PS_EDID_REPAIR_HEADER ? 0 : PS_EDID_AT_CHECKSUM, 1, "%s", text);
}

void ps_edid_offer_repair(const PsEdid *edid, GPtrArray *findings)
{
  PsEdidRepair repair;

  g_return_if_fail(edid != NULL && findings != NULL);

  /* The findings so far spare a sound EDID a second round of checks. */
  if (ps_findings_count(findings, PS_SEVERITY_ERROR) == 0 &&
      ps_findings_find(findings, "edid-displayid-checksum") == NULL)
    return;
  repair = ps_edid_get_repair(edid);
  if (repair != PS_EDID_REPAIR_NONE)
    add_note(findings, repair, "edid-repairable",
             _("A repair can mend this, since nothing else is wrong with the read. On the command "
               "line, give --repair."));
}

GBytes *ps_edid_repair(const PsEdid *edid, GPtrArray *findings)
{
  PsEdidRepair repair;

  g_return_val_if_fail(edid != NULL && findings != NULL, NULL);

  repair = ps_edid_get_repair(edid);
  if (repair == PS_EDID_REPAIR_NONE)
    return NULL;
  add_note(findings, repair, "edid-repaired", ps_edid_repair_describe(repair));
  return ps_edid_dup_repaired(edid);
}

const char *ps_edid_repair_get_label(PsEdidRepair repair)
{
  return repair == PS_EDID_REPAIR_HEADER ? _("Repair Header") : _("Repair Checksum");
}
