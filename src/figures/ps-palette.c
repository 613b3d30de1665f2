/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-palette.h"

#define RGB(hex)                                                                                   \
  {                                                                                                \
    ((hex) >> 16) / 255.0, ((hex) >> 8 & 255) / 255.0, ((hex)&255) / 255.0                         \
  }

/* From the GNOME palette, in shades that can carry text on their background. */
static const PsPalette light = {
    .background = RGB(0xffffff),
    .text = RGB(0x2e2e33),
    .dim = RGB(0x66666e),
    .line = RGB(0x8f8e94),
    .grid = RGB(0xe6e5e8),
    .good = RGB(0x1b8553),
    .warning = RGB(0x9c6e03),
    .error = RGB(0xc01c28),
    .series = {RGB(0x1c71d8), RGB(0xc64600), RGB(0x1b8553), RGB(0x9141ac), RGB(0x9c6e03),
               RGB(0xc2185b)},
    .role = {[PS_ROLE_CLASS_UNKNOWN] = RGB(0xb5b4b9),
             [PS_ROLE_CLASS_SUPPLY] = RGB(0xe01b24),
             [PS_ROLE_CLASS_GROUND] = RGB(0x3d3846),
             [PS_ROLE_CLASS_DATA] = RGB(0x1c71d8),
             [PS_ROLE_CLASS_CLOCK] = RGB(0x9141ac),
             [PS_ROLE_CLASS_AUX] = RGB(0xd5469b),
             [PS_ROLE_CLASS_EDID] = RGB(0x26a269),
             [PS_ROLE_CLASS_BACKLIGHT] = RGB(0xe5a50a),
             [PS_ROLE_CLASS_CONTROL] = RGB(0x0e8c9c),
             [PS_ROLE_CLASS_BUS] = RGB(0xe66100),
             [PS_ROLE_CLASS_TOUCH] = RGB(0x7a9a01),
             [PS_ROLE_CLASS_OTHER] = RGB(0x5b6f9e),
             [PS_ROLE_CLASS_RESERVED] = RGB(0x865e3c),
             [PS_ROLE_CLASS_OPEN] = RGB(0xb5b4b9)},
    .primary = {RGB(0xe01b24), RGB(0x26a269), RGB(0x1c71d8)},
};

static const PsPalette dark_palette = {
    .background = RGB(0x353535),
    .text = RGB(0xffffff),
    .dim = RGB(0xb9b9bd),
    .line = RGB(0x909095),
    .grid = RGB(0x4b4b4e),
    .good = RGB(0x8ff0a4),
    .warning = RGB(0xf8e45c),
    .error = RGB(0xff7b63),
    .series = {RGB(0x78aeed), RGB(0xffa348), RGB(0x57e389), RGB(0xdc8add), RGB(0xf8e45c),
               RGB(0xff8fb3)},
    .role = {[PS_ROLE_CLASS_UNKNOWN] = RGB(0x77767b),
             [PS_ROLE_CLASS_SUPPLY] = RGB(0xf66151),
             [PS_ROLE_CLASS_GROUND] = RGB(0xdeddda),
             [PS_ROLE_CLASS_DATA] = RGB(0x62a0ea),
             [PS_ROLE_CLASS_CLOCK] = RGB(0xc061cb),
             [PS_ROLE_CLASS_AUX] = RGB(0xff8fc7),
             [PS_ROLE_CLASS_EDID] = RGB(0x57e389),
             [PS_ROLE_CLASS_BACKLIGHT] = RGB(0xf6d32d),
             [PS_ROLE_CLASS_CONTROL] = RGB(0x4fd2e0),
             [PS_ROLE_CLASS_BUS] = RGB(0xffa348),
             [PS_ROLE_CLASS_TOUCH] = RGB(0xbddb4a),
             [PS_ROLE_CLASS_OTHER] = RGB(0x9fb0d6),
             [PS_ROLE_CLASS_RESERVED] = RGB(0xcdab8f),
             [PS_ROLE_CLASS_OPEN] = RGB(0x77767b)},
    .primary = {RGB(0xf66151), RGB(0x57e389), RGB(0x62a0ea)},
};

PsPalette ps_palette_get(gboolean dark, gboolean high_contrast)
{
  PsPalette palette = dark ? dark_palette : light;

  if (high_contrast) {
    palette.grid = palette.line;
    palette.dim = palette.line = palette.text;
  }
  return palette;
}

PsRgb ps_palette_tint(const PsPalette *palette, PsRgb color, double share)
{
  const PsRgb base = palette->background;

  return (PsRgb){base.r + (color.r - base.r) * share, base.g + (color.g - base.g) * share,
                 base.b + (color.b - base.b) * share};
}
