/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "edid/ps-edid-describe.h"

typedef struct {
  guint tag;
  const char *name;
} Name;

static const char unknown[] = N_("Unknown kind");

static const Name descriptors[] = {
    {PS_EDID_TAG_DUMMY, N_("Unused")},
    {PS_EDID_TAG_ESTABLISHED, N_("Established timings III")},
    {PS_EDID_TAG_CVT, N_("CVT timing codes")},
    {PS_EDID_TAG_COLOR_MANAGEMENT, N_("Color management")},
    {PS_EDID_TAG_STANDARD, N_("Standard timings")},
    {PS_EDID_TAG_WHITE_POINT, N_("White points")},
    {PS_EDID_TAG_NAME, N_("Product name")},
    {PS_EDID_TAG_RANGE, N_("Range limits")},
    {PS_EDID_TAG_TEXT, N_("Text")},
    {PS_EDID_TAG_SERIAL, N_("Serial string")},
    {0, NULL},
};

/* The standards' own titles, which stay in English so that they can be looked up there. */
static const Name blocks[] = {
    {PS_EDID_BLOCK_CTA, "CTA-861"},
    {PS_EDID_BLOCK_VTB, "VTB-EXT"},
    {PS_EDID_BLOCK_DI, "DI-EXT"},
    {PS_EDID_BLOCK_STRINGS, "LS-EXT"},
    {PS_EDID_BLOCK_DPVL, "DPVL-EXT"},
    {PS_EDID_BLOCK_DISPLAYID, "DisplayID"},
    {PS_EDID_BLOCK_MAP, "Block Map"},
    {PS_EDID_BLOCK_MAKER, "Manufacturer"},
    {0, NULL},
};

static const char *look_up(const Name *names, guint tag)
{
  while (names->name != NULL && names->tag != tag)
    names++;
  return names->name != NULL ? names->name : unknown;
}

const char *ps_edid_tag_get_name(PsEdidTag tag)
{
  return tag <= PS_EDID_TAG_LAST_OF_MAKER ? _("Maker’s own data") : _(look_up(descriptors, tag));
}

gboolean ps_edid_block_is_known(guint8 tag)
{
  return look_up(blocks, tag) != unknown;
}

const char *ps_edid_block_get_name(guint8 tag)
{
  return _(look_up(blocks, tag));
}
