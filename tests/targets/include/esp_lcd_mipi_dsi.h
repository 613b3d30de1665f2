/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The names and the order of ESP-IDF's members, as far as the snippets use them. */

#pragma once

#include <stdint.h>

enum {
  MIPI_DSI_PHY_CLK_SRC_DEFAULT,
  MIPI_DSI_DPI_CLK_SRC_DEFAULT,
  LCD_COLOR_PIXEL_FORMAT_RGB666 = 18,
  LCD_COLOR_PIXEL_FORMAT_RGB888 = 24,
};

typedef struct {
  int bus_id;
  uint8_t num_data_lanes;
  int phy_clk_src;
  uint32_t lane_bit_rate_mbps;
} esp_lcd_dsi_bus_config_t;

typedef struct {
  int dpi_clk_src;
  uint32_t dpi_clock_freq_mhz;
  int pixel_format;
  struct {
    uint32_t h_size, v_size;
    uint32_t hsync_pulse_width, hsync_back_porch, hsync_front_porch;
    uint32_t vsync_pulse_width, vsync_back_porch, vsync_front_porch;
  } video_timing;
} esp_lcd_dpi_panel_config_t;
