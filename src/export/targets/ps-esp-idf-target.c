/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-link-budget.h"
#include "export/targets/ps-target.h"

/* For the packets' own bytes, and for the lanes' way into and out of low power. */
#define DSI_HEADROOM 1.2

static void write_axis(PsSnippet *snippet, const char *indent, char letter, const PsAxis *axis,
                       const PsAxisProvenance *from)
{
  OUT("%s.%csync_pulse_width = %d,%s\n", indent, letter, axis->sync, ps_target_mark(from->sync));
  OUT("%s.%csync_back_porch = %d,%s\n", indent, letter, axis->back, ps_target_mark(from->back));
  OUT("%s.%csync_front_porch = %d,%s\n", indent, letter, axis->front, ps_target_mark(from->front));
}

/* Members are in the order of their declaration, which C++ asks for. */
static void write_counts(PsSnippet *snippet, const char *indent, const char *size)
{
  OUT("%s.h_%s = %d,\n%s.v_%s = %d,\n", indent, size, snippet->mode.h.active, indent, size,
      snippet->mode.v.active);
  write_axis(snippet, indent, 'h', &snippet->mode.h, &snippet->from.h);
  write_axis(snippet, indent, 'v', &snippet->mode.v, &snippet->from.v);
}

static void write_rgb(PsSnippet *snippet)
{
  const PsMode *mode = &snippet->mode;
  const int bus_bits = ps_target_get_bus_bits(snippet);

  ps_target_write_title(snippet, ", for .timings of esp_lcd_rgb_panel_config_t.");
  OUT("#include \"esp_lcd_panel_rgb.h\"\n\n");
  OUT("static const esp_lcd_rgb_timing_t %s_timing = {\n", snippet->symbol);
  OUT("    .pclk_hz = %" G_GINT64_FORMAT ",%s\n", mode->clock_khz * 1000,
      ps_target_mark(snippet->from.clock));
  write_counts(snippet, "    ", "res");
  OUT("    .flags = {\n");
  COMMENT("        ", "A line's idle level is the opposite of its active one.");
  OUT("        .hsync_idle_low = %d,%s\n", mode->h.positive,
      ps_target_mark(snippet->from.h.polarity));
  OUT("        .vsync_idle_low = %d,%s\n", mode->v.positive,
      ps_target_mark(snippet->from.v.polarity));
  OUT("        .de_idle_high = %d,%s\n", ps_target_is_de_low(snippet), ps_target_mark_de(snippet));
  /* The flag names the edge on which the host drives, the opposite of the panel's. */
  OUT("        .pclk_active_neg = %d,%s\n    },\n};\n",
      ps_target_get_edge(snippet) != PS_CLOCK_EDGE_FALLING, ps_target_mark_edge(snippet));
  if (snippet->interface == PS_INTERFACE_RGB && bus_bits > 16)
    COMMENT("",
            "The ESP32-S3 has 16 data lines, and the panel %d: wire the high bits of each color.",
            bus_bits);
  ps_target_check_host(snippet, "esp32-s3");
}

static gboolean is_outside(const PsSnippet *snippet, const PsMode *mode)
{
  return ps_limits_check(snippet->panel, mode, NULL, NULL) == PS_VERDICT_OUTSIDE;
}

/* The nearest whole MHz, or the other neighbour where the panel takes only that. */
static PsMode round_clock(const PsSnippet *snippet)
{
  PsMode nearest = snippet->mode;
  PsMode other = snippet->mode;

  nearest.clock_khz = MAX((snippet->mode.clock_khz + 500) / 1000, 1) * 1000;
  other.clock_khz = nearest.clock_khz + (nearest.clock_khz > other.clock_khz ? -1000 : 1000);
  return other.clock_khz > 0 && is_outside(snippet, &nearest) && !is_outside(snippet, &other)
             ? other
             : nearest;
}

static void write_lane_rate(PsSnippet *snippet, const PsLinkBudget *budget, int pixel_bits)
{
  const double needed = budget->needed * pixel_bits / budget->bits_per_pixel;
  const double panel_min = budget->rate > budget->needed ? budget->rate : 0;
  const double wanted = ceil(fmax(needed * DSI_HEADROOM, panel_min) - 1e-6);

  if (needed > budget->panel_max) {
    COMMENT(
        "    ",
        ".lane_bit_rate_mbps: the pixels need %.0f uncompressed, and the panel takes at most %.0f",
        ceil(needed), floor(budget->panel_max));
    return;
  }
  COMMENT("    ", "The pixels alone need %.0f Mbit/s a lane.", ceil(needed - 1e-6));
  OUT("    .lane_bit_rate_mbps = %.0f,%s\n", fmin(wanted, floor(budget->panel_max)),
      ps_target_mark(PS_FROM_CHOICE));
}

static void write_dsi_bus(PsSnippet *snippet, const PsMode *mode, int pixel_bits)
{
  PsLinkBudget budget;
  const gboolean has_lanes =
      ps_link_budget_get(snippet->panel, NULL, mode, &budget) && !budget.lanes_assumed;

  OUT("static const esp_lcd_dsi_bus_config_t %s_bus = {\n    .bus_id = 0,\n", snippet->symbol);
  if (has_lanes)
    OUT("    .num_data_lanes = %d,%s\n", budget.lanes,
        budget.lanes > 2 ? " /* the ESP32-P4 has only 2 */" : "");
  OUT("    .phy_clk_src = MIPI_DSI_PHY_CLK_SRC_DEFAULT,\n");
  if (has_lanes)
    write_lane_rate(snippet, &budget, pixel_bits);
  else
    COMMENT("    ", ".num_data_lanes, .lane_bit_rate_mbps: the lanes are not stated");
  OUT("};\n\n");
}

static void write_dsi(PsSnippet *snippet)
{
  const PsMode whole = round_clock(snippet);
  const int bits = ps_panel_get_count(snippet->panel, PS_FIELD_BITS);

  ps_target_write_title(snippet, ", for esp_lcd_new_dsi_bus() and esp_lcd_new_panel_dpi().");
  OUT("#include \"esp_lcd_mipi_dsi.h\"\n\n");
  write_dsi_bus(snippet, &whole, bits == 6 ? 18 : 24);
  OUT("static const esp_lcd_dpi_panel_config_t %s_config = {\n", snippet->symbol);
  OUT("    .dpi_clk_src = MIPI_DSI_DPI_CLK_SRC_DEFAULT,\n");
  if (whole.clock_khz != snippet->mode.clock_khz)
    COMMENT("    ", "Whole MHz in place of %s MHz, which gives %s Hz%s.",
            PS_ASCII(ps_mode_clock_mhz(&snippet->mode), 3), PS_ASCII(ps_mode_refresh_hz(&whole), 2),
            is_outside(snippet, &whole) ? " and is outside the panel's limits" : "");
  OUT("    .dpi_clock_freq_mhz = %" G_GINT64_FORMAT ",%s\n", whole.clock_khz / 1000,
      ps_target_mark(snippet->from.clock));
  OUT("    .pixel_format = LCD_COLOR_PIXEL_FORMAT_%s,%s\n", bits == 6 ? "RGB666" : "RGB888",
      ps_target_mark(bits == 8 ? PS_FROM_PRINT : PS_FROM_CHOICE));
  OUT("    .video_timing = {\n");
  write_counts(snippet, "        ", "size");
  OUT("    },\n};\n");
}

static void write_esp_idf(PsSnippet *snippet)
{
  if (snippet->interface == PS_INTERFACE_DSI)
    write_dsi(snippet);
  else
    write_rgb(snippet);
}

const PsTarget ps_esp_idf_target = {
    .label = N_("ESP-IDF"),
    .ending = "-esp-idf.c",
    .interfaces = PS_FOR(RGB) | PS_FOR(DSI),
    .flags = PS_TARGET_PROGRESSIVE | PS_TARGET_NEEDS_SYNC | PS_TARGET_CLOCK_32_BITS |
             PS_TARGET_IS_HARDWARE,
    .write = write_esp_idf,
};
