/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "export/targets/ps-target.h"

static void write_sums(PsSnippet *snippet)
{
  /* The HAL spells the last one so. */
  static const char *const names[][2] = {{"HorizontalSync", "VerticalSync"},
                                         {"AccumulatedHBP", "AccumulatedVBP"},
                                         {"AccumulatedActiveW", "AccumulatedActiveH"},
                                         {"TotalWidth", "TotalHeigh"}};
  static const char *const parts[] = {"sync", "back porch", "active", "front porch"};
  const PsAxis *const axes[] = {&snippet->mode.h, &snippet->mode.v};
  const PsAxisProvenance *const from[] = {&snippet->from.h, &snippet->from.v};
  int sums[] = {-1, -1};

  COMMENT("  ", "Running sums, less one.");
  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
    for (gsize j = 0; j < G_N_ELEMENTS(axes); j++) {
      const int counts[] = {axes[j]->sync, axes[j]->back, axes[j]->active, axes[j]->front};
      const PsFrom origins[] = {from[j]->sync, from[j]->back, PS_FROM_PRINT, from[j]->front};

      sums[j] += counts[i];
      OUT("  .%s = %d, /* %s %d%s */\n", names[i][j], sums[j], parts[i], counts[i],
          origins[i] == PS_FROM_CHOICE ? ", chosen" : "");
    }
  }
}

static void write_stm32(PsSnippet *snippet)
{
  const PsMode *mode = &snippet->mode;
  g_autofree char *capitals = g_ascii_strup(snippet->symbol, -1);

  ps_target_write_title(snippet, ", for the Init of an LTDC handle in the STM32 HAL.");
  COMMENT("", "The LTDC has no divider: set its PLL to this clock.");
  OUT("#define %s_PIXEL_CLOCK_HZ %" G_GINT64_FORMAT "%s\n\n", capitals, mode->clock_khz * 1000,
      ps_target_mark(snippet->from.clock));
  OUT("static const LTDC_InitTypeDef %s_init = {\n", snippet->symbol);
  OUT("  .HSPolarity = LTDC_HSPOLARITY_A%c,%s\n", mode->h.positive ? 'H' : 'L',
      ps_target_mark(snippet->from.h.polarity));
  OUT("  .VSPolarity = LTDC_VSPOLARITY_A%c,%s\n", mode->v.positive ? 'H' : 'L',
      ps_target_mark(snippet->from.v.polarity));
  COMMENT("  ", "The HAL names the inverse of DE: AL is for a DE that is active high.");
  OUT("  .DEPolarity = LTDC_DEPOLARITY_A%c,%s\n", ps_target_is_de_low(snippet) ? 'H' : 'L',
      ps_target_mark_de(snippet));
  OUT("  .PCPolarity = LTDC_PCPOLARITY_%s,%s\n",
      ps_target_get_edge(snippet) == PS_CLOCK_EDGE_RISING ? "IIPC" : "IPC",
      ps_target_mark_edge(snippet));
  write_sums(snippet);
  OUT("};\n");
  if (snippet->interface == PS_INTERFACE_DSI)
    COMMENT("", "The LTDC feeds the DSI host, which needs the same timing and polarities.");
  ps_target_check_host(snippet, "stm32-ltdc");
}

const PsTarget ps_stm32_target = {
    .label = N_("STM32 LTDC"),
    .ending = "-ltdc.c",
    .interfaces = PS_FOR(RGB) | PS_FOR(DSI),
    .flags = PS_TARGET_PROGRESSIVE | PS_TARGET_NEEDS_SYNC | PS_TARGET_CLOCK_32_BITS |
             PS_TARGET_IS_HARDWARE,
    .write = write_stm32,
};
