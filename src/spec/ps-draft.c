/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-draft.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "edid/ps-edid-check.h"
#include "edid/ps-edid-format.h"

#define SECTION "EDID"

static void set(PsPanel *panel, PsFieldId id, PsValue value)
{
  value.section = SECTION;
  ps_panel_set(panel, id, &value);
}

static void set_number(PsPanel *panel, PsFieldId id, double number)
{
  if (ps_is_set(number) && ps_field_check_number(&ps_fields[id], number, NULL))
    set(panel, id, (PsValue){.range = PS_RANGE_TYPICAL(number)});
}

static void set_text(PsPanel *panel, PsFieldId id, const char *text)
{
  if (text != NULL)
    set(panel, id, (PsValue){.range = PS_RANGE_UNSET, .text = text});
}

static void set_choice(PsPanel *panel, PsFieldId id, int choice)
{
  set(panel, id, (PsValue){.range = PS_RANGE_UNSET, .choice = choice});
}

/* `total` is the first of an axis's fields, which have the same order in both directions. */
static void set_axis(PsPanel *panel, PsFieldId total, const PsAxis *axis)
{
  const int counts[] = {ps_axis_total(axis),        axis->active, ps_axis_blank(axis),
                        axis->front + axis->border, axis->sync,   axis->back + axis->border};

  for (guint i = 0; i < G_N_ELEMENTS(counts); i++)
    set_number(panel, total + i, counts[i]);
  set_choice(panel, total + (PS_FIELD_H_POLARITY - PS_FIELD_H_TOTAL),
             axis->positive ? PS_POLARITY_POSITIVE : PS_POLARITY_NEGATIVE);
}

static void set_mode(PsPanel *panel, const PsMode *mode)
{
  set_number(panel, PS_FIELD_WIDTH_PX, mode->h.active);
  set_number(panel, PS_FIELD_HEIGHT_PX, mode->v.active);
  if (mode->interlaced || mode->h.back < 0 || mode->v.back < 0)
    return;
  set_choice(panel, PS_FIELD_CLOCK_BASIS, PS_BASIS_PIXEL);
  set_choice(panel, PS_FIELD_H_BASIS, PS_BASIS_PIXEL);
  set_number(panel, PS_FIELD_CLOCK, ps_mode_clock_mhz(mode));
  set_axis(panel, PS_FIELD_H_TOTAL, &mode->h);
  set_axis(panel, PS_FIELD_V_TOTAL, &mode->v);
}

/* Some timings carry an aspect ratio or a pixel count for a size; the centimetres give that away.
 */
static void set_size(PsPanel *panel, const PsEdid *edid, const PsEdidTiming *timing)
{
  const gboolean agree =
      timing != NULL && (edid->width_cm == 0 || ABS(timing->width_mm - edid->width_cm * 10) < 20);

  set_number(panel, PS_FIELD_ACTIVE_WIDTH, agree ? timing->width_mm : edid->width_cm * 10);
  set_number(panel, PS_FIELD_ACTIVE_HEIGHT, agree ? timing->height_mm : edid->height_cm * 10);
}

static void set_color(PsPanel *panel, const PsEdid *edid)
{
  for (guint i = 0; i < 4; i++) {
    const PsPoint point = i < 3 ? edid->gamut.corner[i] : edid->white;

    /* Four decimals lead back to the same ten bits. */
    if (point.x + point.y > 0) {
      set_number(panel, PS_FIELD_RED_X + 2 * i, round(point.x * 1e4) / 1e4);
      set_number(panel, PS_FIELD_RED_Y + 2 * i, round(point.y * 1e4) / 1e4);
    }
  }
}

static void set_identity(PsPanel *panel, const PsEdid *edid)
{
  const char *model = ps_edid_get_model(edid);
  g_autofree char *code = g_strdup_printf("%s%04X", edid->maker, edid->product);

  ps_panel_set_model(panel, model != NULL && strlen(model) > 3 ? model : code);
  set_text(panel, PS_FIELD_MAKER, ps_edid_lookup_maker(edid->maker));
  if (strspn(edid->maker, G_CSET_A_2_Z) == 3)
    set_text(panel, PS_FIELD_EDID_MAKER, edid->maker);
  set_number(panel, PS_FIELD_EDID_PRODUCT, edid->product);
  set_text(panel, PS_FIELD_EDID_NAME, ps_panel_get_model(panel));
}

static void add_bytes(PsPanel *panel, GBytes *bytes)
{
  g_autofree char *text = ps_edid_dup_hex(bytes);
  PsFactoryEdid *item = (PsFactoryEdid *)ps_items_append(ps_panel_get_list(panel, PS_LIST_EDIDS),
                                                         &ps_lists[PS_LIST_EDIDS]);

  item->section = SECTION;
  item->hex = ps_panel_keep(panel, text);
}

PsPanel *ps_draft_from_edid(GBytes *bytes)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(bytes);
  const PsEdidTiming *timing = ps_edid_get_timing(edid, 0);
  PsPanel *panel = ps_panel_new(_("Unreadable EDID"));

  add_bytes(panel, bytes);
  if (edid->maker[0] == '\0')
    return panel;
  set_identity(panel, edid);
  set_text(panel, PS_FIELD_SOURCE, "Drafted from an EDID");
  if (timing != NULL)
    set_mode(panel, &timing->mode);
  set_size(panel, edid, timing);
  set_color(panel, edid);
  set_number(panel, PS_FIELD_GAMMA, edid->gamma);
  set_number(panel, PS_FIELD_BITS, edid->bits_per_color);
  if (edid->interface == PS_EDID_INTERFACE_DISPLAYPORT)
    set_choice(panel, PS_FIELD_INTERFACE, PS_INTERFACE_EDP);
  return panel;
}

PsPanel *ps_draft_from_dump(const PsEdidDump *dump, const char *path)
{
  PsPanel *panel = ps_draft_from_edid(dump->bytes);

  ps_panel_set_origin(panel, PS_ORIGIN_DUMP, path);
  ps_findings_append_copies(ps_panel_get_findings(panel), dump->findings);
  return panel;
}

gboolean ps_draft_check_bytes(GBytes *bytes, GError **error)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(bytes);
  g_autoptr(GPtrArray) findings = ps_findings_new();

  if (ps_edid_check_transfer(edid, findings))
    return TRUE;
  ps_findings_sort(findings);
  return ps_fail(error, PS_ERROR_INVALID, "%s", ((const PsFinding *)findings->pdata[0])->message);
}
