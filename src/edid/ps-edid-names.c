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

static const Name cta_blocks[] = {
    {1, "Audio"},
    {2, "Video"},
    {3, "Vendor-Specific"},
    {4, "Speaker Allocation"},
    {5, "Transfer Characteristic"},
    {6, "Video Format"},
    {0x700, "Video Capability"},
    {0x701, "Vendor-Specific Video"},
    {0x702, "Display Device"},
    {0x705, "Colorimetry"},
    {0x706, "HDR Static Metadata"},
    {0x707, "HDR Dynamic Metadata"},
    {0x708, "Native Video Resolution"},
    {0x70d, "Video Format Preference"},
    {0x70e, "YCbCr 4:2:0 Video"},
    {0x70f, "YCbCr 4:2:0 Capability Map"},
    {0x711, "Vendor-Specific Audio"},
    {0x712, "HDMI Audio"},
    {0x713, "Room Configuration"},
    {0x714, "Speaker Location"},
    {0x720, "InfoFrame"},
    {0x722, "Type VII Timing"},
    {0x723, "Type VIII Timing"},
    {0x72a, "Type X Timing"},
    {0x778, "HDMI Forum Extension Override"},
    {0x779, "HDMI Forum Sink Capability"},
    {0, NULL},
};

static const Name displayid_blocks[] = {
    {0x00, "Product Identification"},
    {0x01, "Display Parameters"},
    {0x02, "Color Characteristics"},
    {0x03, "Type I Timing"},
    {0x04, "Type II Timing"},
    {0x05, "Type III Timing"},
    {0x06, "Type IV Timing"},
    {0x07, "VESA Timings"},
    {0x08, "CTA Timings"},
    {0x09, "Range Limits"},
    {0x0a, "Serial Number"},
    {0x0b, "ASCII String"},
    {0x0c, "Display Device"},
    {0x0d, "Power Sequencing"},
    {0x0e, "Transfer Characteristics"},
    {0x0f, "Display Interface"},
    {0x10, "Stereo Interface"},
    {0x11, "Type V Timing"},
    {0x12, "Tiled Topology"},
    {0x13, "Type VI Timing"},
    {0x20, "Product Identification"},
    {0x21, "Display Parameters"},
    {0x22, "Type VII Timing"},
    {0x23, "Type VIII Timing"},
    {0x24, "Type IX Timing"},
    {0x25, "Dynamic Range Limits"},
    {0x26, "Interface Features"},
    {0x27, "Stereo Interface"},
    {0x28, "Tiled Topology"},
    {0x29, "Container ID"},
    {0x2a, "Type X Timing"},
    {0x2b, "Adaptive Sync"},
    {0x2e, "Brightness Range"},
    {0x7e, "Vendor-Specific"},
    {0x7f, "Vendor-Specific"},
    {0x81, "CTA-861 Data"},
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

const char *ps_edid_data_block_get_name(guint8 block_tag, guint tag)
{
  return _(look_up(block_tag == PS_EDID_BLOCK_CTA ? cta_blocks : displayid_blocks, tag));
}
