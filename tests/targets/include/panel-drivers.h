/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The names of Linux's two panel drivers, as far as the snippets use them. The values are made up.
 * build-aux/test-kernel compiles against the real ones. */

#pragma once

enum {
  DRM_MODE_FLAG_PHSYNC = 1 << 0,
  DRM_MODE_FLAG_NHSYNC = 1 << 1,
  DRM_MODE_FLAG_PVSYNC = 1 << 2,
  DRM_MODE_FLAG_NVSYNC = 1 << 3,
  DRM_MODE_FLAG_INTERLACE = 1 << 4,
  DRM_BUS_FLAG_DE_LOW = 1 << 5,
  DRM_BUS_FLAG_DE_HIGH = 1 << 6,
  DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE = 1 << 7,
  DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE = 1 << 8,
  DRM_MODE_CONNECTOR_LVDS,
  DRM_MODE_CONNECTOR_DPI,
  DRM_MODE_CONNECTOR_DSI,
  MEDIA_BUS_FMT_RGB565_1X16,
  MEDIA_BUS_FMT_RGB666_1X18,
  MEDIA_BUS_FMT_RGB888_1X24,
  MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
  MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
  MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
  MIPI_DSI_MODE_VIDEO,
  MIPI_DSI_FMT_RGB888,
  MIPI_DSI_FMT_RGB666_PACKED,
};

struct drm_display_mode {
  int clock;
  unsigned short hdisplay, hsync_start, hsync_end, htotal;
  unsigned short vdisplay, vsync_start, vsync_end, vtotal;
  unsigned flags;
};

struct panel_desc {
  const struct drm_display_mode *modes;
  unsigned num_modes, bpc;
  struct {
    unsigned width, height;
  } size;
  struct {
    unsigned prepare, enable, disable, unprepare;
  } delay;
  unsigned bus_format, bus_flags;
  int connector_type;
};

struct panel_desc_dsi {
  struct panel_desc desc;
  unsigned flags, format, lanes;
};

struct panel_delay {
  unsigned hpd_absent, powered_on_to_enable, prepare_to_enable, enable, disable, unprepare;
};

struct edp_panel_entry {
  char vendor[3];
  unsigned short product;
  const struct panel_delay *delay;
  const char *name;
  const struct drm_display_mode *mode;
};

#define EDP_PANEL_ENTRY2(a, b, c, product, delay, name, mode)                                      \
  {                                                                                                \
    {a, b, c}, product, delay, name, mode                                                          \
  }
#define EDP_PANEL_ENTRY(a, b, c, product, delay, name)                                             \
  EDP_PANEL_ENTRY2(a, b, c, product, delay, name, 0)
