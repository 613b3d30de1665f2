/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The names and the order of ESP-IDF's members, as far as the snippets use them. */

#pragma once

#include <stdint.h>

typedef struct {
  uint32_t pclk_hz, h_res, v_res;
  uint32_t hsync_pulse_width, hsync_back_porch, hsync_front_porch;
  uint32_t vsync_pulse_width, vsync_back_porch, vsync_front_porch;
  struct {
    uint32_t hsync_idle_low : 1, vsync_idle_low : 1, de_idle_high : 1, pclk_active_neg : 1;
  } flags;
} esp_lcd_rgb_timing_t;
