/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An entry for Linux's panel-simple.c, which passes the checks of that driver's probe. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "export/targets/ps-linux.h"

typedef struct {
  const char *name; /* NULL where not known */
  int bpc;
} BusFormat;

static BusFormat get_bus_format(const PsSnippet *snippet)
{
  static const BusFormat lvds[] = {[PS_MAPPING_JEIDA_18] = {"RGB666_1X7X3_SPWG", 6},
                                   [PS_MAPPING_VESA_24] = {"RGB888_1X7X4_SPWG", 8},
                                   [PS_MAPPING_JEIDA_24] = {"RGB888_1X7X4_JEIDA", 8},
                                   [PS_MAPPING_VESA_30] = {"RGB101010_1X7X5_SPWG", 10},
                                   [PS_MAPPING_JEIDA_30] = {"RGB101010_1X7X5_JEIDA", 10}};
  const PsMapping mapping = ps_linux_get_mapping(snippet);
  const int bits = ps_panel_get_count(snippet->panel, PS_FIELD_BITS);

  if (mapping != PS_MAPPING_UNSET)
    return lvds[mapping];
  if (snippet->interface == PS_INTERFACE_DSI)
    return (BusFormat){NULL, bits > 0 ? CLAMP(bits, 6, 8) : 0};
  switch (snippet->interface == PS_INTERFACE_RGB ? ps_target_get_bus_bits(snippet) : 0) {
  case 16:
    return (BusFormat){"RGB565_1X16", 6};
  case 18:
    return (BusFormat){"RGB666_1X18", 6};
  case 24:
    return (BusFormat){"RGB888_1X24", 8};
  default:
    return (BusFormat){NULL, bits};
  }
}

static void write_bpc(PsSnippet *snippet, const char *indent)
{
  const int bits = ps_panel_get_count(snippet->panel, PS_FIELD_BITS);
  const int bpc = get_bus_format(snippet).bpc;

  if (bpc == 0)
    COMMENT(indent, ".bpc: not stated");
  else if (bits > 0 && bits != bpc)
    OUT("%s.bpc = %d, /* of the bus; the panel has %d */\n", indent, bpc, bits);
  else
    OUT("%s.bpc = %d,\n", indent, bpc);
}

/* The members that a DSI panel shares with the others. */
static void write_members(PsSnippet *snippet, const char *indent, const PsDelays *delays)
{
  g_autofree char *inner = g_strconcat(indent, "\t", NULL);
  long width;
  long height;

  OUT("%s.modes = &%s_mode,\n%s.num_modes = 1,\n", indent, snippet->symbol, indent);
  write_bpc(snippet, indent);
  if (ps_target_get_size(snippet, &width, &height))
    OUT("%s.size = {\n%s.width = %ld,\n%s.height = %ld,\n%s},\n", indent, inner, width, inner,
        height, indent);
  else
    COMMENT(indent, ".size: not stated");
  OUT("%s.delay = {\n", indent);
  ps_linux_write_delay(snippet, inner, "prepare", "regulator on to video", &delays->prepare);
  ps_linux_write_delay(snippet, inner, "enable", "video to backlight on", &delays->enable);
  ps_linux_write_delay(snippet, inner, "disable", "backlight off to video off", &delays->disable);
  ps_linux_write_delay(snippet, inner, "unprepare", "regulator off to on", &delays->unprepare);
  OUT("%s},\n", indent);
}

static void write_bus(PsSnippet *snippet)
{
  static const char *const polarities[] = {NULL, "DRM_BUS_FLAG_DE_LOW", "DRM_BUS_FLAG_DE_HIGH"};
  static const char *const edges[] = {NULL, "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE",
                                      "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE"};
  const gboolean is_lvds = snippet->interface == PS_INTERFACE_LVDS;
  const gboolean is_rgb = snippet->interface == PS_INTERFACE_RGB;
  const char *format = get_bus_format(snippet).name;
  const char *polarity = polarities[ps_target_get_choice(snippet, PS_FIELD_DE_POLARITY)];
  const char *edge = edges[ps_target_get_edge(snippet)];
  g_autoptr(GString) flags = g_string_new(polarity);

  if (is_lvds)
    ps_linux_write_mapping_notes(snippet);
  if (format != NULL)
    OUT("\t.bus_format = MEDIA_BUS_FMT_%s,%s\n", format,
        is_lvds ? ps_linux_mark_mapping(snippet) : "");
  else
    COMMENT("\t", ".bus_format: not stated, and the driver warns without it");
  if (polarity == NULL)
    COMMENT("\t", ".bus_flags: the polarity of DE is not stated");
  if (edge == NULL && is_rgb)
    COMMENT("\t", ".bus_flags: the sampling edge is not stated");
  ps_text_join(flags, " | ", edge);
  if (flags->len > 0)
    OUT("\t.bus_flags = %s,\n", flags->str);
  if (is_lvds || is_rgb)
    OUT("\t.connector_type = DRM_MODE_CONNECTOR_%s,\n", is_lvds ? "LVDS" : "DPI");
  else
    COMMENT("\t", ".connector_type: not stated, and the driver warns without it");
}

static void write_dsi_link(PsSnippet *snippet)
{
  const int lanes = ps_panel_get_count(snippet->panel, PS_FIELD_LANES);
  const int bpc = get_bus_format(snippet).bpc;

  OUT("\t.flags = MIPI_DSI_MODE_VIDEO, /* not stated: burst or sync pulses */\n");
  OUT("\t.format = MIPI_DSI_FMT_%s,%s\n", bpc == 6 ? "RGB666_PACKED" : "RGB888",
      ps_target_mark(bpc == 8 ? PS_FROM_PRINT : PS_FROM_CHOICE));
  if (lanes > 0)
    OUT("\t.lanes = %d,\n", lanes);
  else
    COMMENT("\t", ".lanes: not stated, and the host needs it");
}

static void write_drm(PsSnippet *snippet)
{
  const gboolean is_dsi = snippet->interface == PS_INTERFACE_DSI;
  const PsDelays delays = ps_linux_get_delays(snippet);

  if (snippet->interface == PS_INTERFACE_EDP) {
    ps_target_write_title(
        snippet,
        ". panel-simple.c refuses eDP panels, so this is the mode alone. The delays belong in an entry in panel-edp.c.");
    ps_linux_write_mode(snippet);
    return;
  }
  ps_target_write_title(
      snippet,
      ", for panel-simple.c. Clock and counts are in whole pixels. The mode is fixed, so the panel's node must have no panel-timing.");
  ps_linux_write_mode(snippet);
  if (is_dsi) {
    OUT("\nstatic const struct panel_desc_dsi %s = {\n\t.desc = {\n", snippet->symbol);
    write_members(snippet, "\t\t", &delays);
    OUT("\t\t.connector_type = DRM_MODE_CONNECTOR_DSI,\n\t},\n");
    write_dsi_link(snippet);
  } else {
    OUT("\nstatic const struct panel_desc %s = {\n", snippet->symbol);
    write_members(snippet, "\t", &delays);
    write_bus(snippet);
  }
  OUT("};\n\n/*\n * In %s_of_match[], unless it has this panel already:\n *\t{ .compatible = \"%s\", .data = &%s },\n */\n",
      is_dsi ? "dsi" : "platform", snippet->compatible, snippet->symbol);
  ps_linux_write_sequence_notes(snippet, &delays, TRUE);
}

const PsTarget ps_drm_target = {
    .label = N_("Linux panel-simple"),
    .ending = ".c",
    .interfaces = PS_FOR(LVDS) | PS_FOR(DSI) | PS_FOR(RGB),
    .write = write_drm,
};
