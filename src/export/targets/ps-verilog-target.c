/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "export/targets/ps-target.h"

/* A line and a frame start with their sync, so that VSync changes on HSync's leading edge. */
static const char generator[] = "    localparam H_START = H_SYNC + H_BACK;\n"
                                "    localparam V_START = V_SYNC + V_BACK;\n"
                                "    localparam H_TOTAL = H_START + H_ACTIVE + H_FRONT;\n"
                                "    localparam V_TOTAL = V_START + V_ACTIVE + V_FRONT;\n"
                                "\n"
                                "    reg [$clog2(H_TOTAL + 1) - 1:0] h = 0;\n"
                                "    reg [$clog2(V_TOTAL + 1) - 1:0] v = 0;\n"
                                "    wire visible = h >= H_START && h < H_START + H_ACTIVE &&\n"
                                "                   v >= V_START && v < V_START + V_ACTIVE;\n"
                                "\n"
                                "    always @(posedge clk) begin\n"
                                "        if (rst) begin\n"
                                "            h <= 0;\n"
                                "            v <= 0;\n"
                                "        end else if (h >= H_TOTAL - PIXELS_PER_CLOCK) begin\n"
                                "            h <= 0;\n"
                                "            v <= v == V_TOTAL - 1 ? 0 : v + 1;\n"
                                "        end else begin\n"
                                "            h <= h + PIXELS_PER_CLOCK;\n"
                                "        end\n"
                                "        hsync <= !rst && h < H_SYNC ? H_POLARITY : !H_POLARITY;\n"
                                "        vsync <= !rst && v < V_SYNC ? V_POLARITY : !V_POLARITY;\n"
                                "        de <= !rst && visible ? DE_POLARITY : !DE_POLARITY;\n"
                                "        x <= visible ? h - H_START : 0;\n"
                                "        y <= visible ? v - V_START : 0;\n"
                                "    end\n"
                                "endmodule\n";

static void write_axis(PsSnippet *snippet, char letter, const PsAxis *axis,
                       const PsAxisProvenance *from)
{
  OUT("    localparam %c_ACTIVE = %d;\n", letter, axis->active);
  OUT("    localparam %c_FRONT = %d;%s\n", letter, axis->front, ps_target_mark(from->front));
  OUT("    localparam %c_SYNC = %d;%s\n", letter, axis->sync, ps_target_mark(from->sync));
  OUT("    localparam %c_BACK = %d;%s\n", letter, axis->back, ps_target_mark(from->back));
  OUT("    localparam %c_POLARITY = 1'b%d;%s\n", letter, axis->positive,
      ps_target_mark(from->polarity));
}

static void write_clock_notes(PsSnippet *snippet)
{
  const PsAxis *h = &snippet->mode.h;
  const int channels = ps_panel_get_count(snippet->panel, PS_FIELD_CHANNELS);

  if (snippet->interface == PS_INTERFACE_LVDS && channels > 1) {
    if (h->active % channels + h->front % channels + h->sync % channels + h->back % channels == 0)
      COMMENT("", "For the panel's %d channels, set PIXELS_PER_CLOCK to %d and run clk at %s MHz.",
              channels, channels, PS_ASCII(ps_mode_clock_mhz(&snippet->mode) / channels, 3));
    else
      COMMENT(
          "",
          "The horizontal counts do not divide between the panel's %d channels, so PIXELS_PER_CLOCK must stay 1.",
          channels);
  }
  if (snippet->interface != PS_INTERFACE_RGB)
    return;
  switch (ps_target_get_edge(snippet)) {
  case PS_CLOCK_EDGE_FALLING:
    COMMENT("", "The panel samples on the falling edge: give it clk as it is.");
    break;
  case PS_CLOCK_EDGE_RISING:
    COMMENT("", "The panel samples on the rising edge: give it clk inverted.");
    break;
  default:
    COMMENT("", "The panel's sampling edge is not stated: try clk as it is, and inverted.");
  }
}

static void write_verilog(PsSnippet *snippet)
{
  const PsMode *mode = &snippet->mode;

  ps_target_write_title(
      snippet,
      ": a timing generator in Verilog-2005. All outputs change together, on the rising edge of clk.");
  write_clock_notes(snippet);
  OUT("module %s_timing #(\n    parameter PIXELS_PER_CLOCK = 1\n) (\n", snippet->symbol);
  OUT("    input wire clk,\n    input wire rst, /* synchronous, active high */\n");
  OUT("    output reg hsync,\n    output reg vsync,\n    output reg de,\n");
  OUT("    output reg [%u:0] x, /* the pixel's column and row, while de is active */\n",
      g_bit_storage((gulong)mode->h.active - 1) - 1);
  OUT("    output reg [%u:0] y\n);\n", g_bit_storage((gulong)mode->v.active - 1) - 1);
  COMMENT("    ", "A polarity is the level while the signal is active.");
  OUT("    localparam PIXEL_CLOCK_HZ = %" G_GINT64_FORMAT ";%s\n", mode->clock_khz * 1000,
      ps_target_mark(snippet->from.clock));
  write_axis(snippet, 'H', &mode->h, &snippet->from.h);
  write_axis(snippet, 'V', &mode->v, &snippet->from.v);
  OUT("    localparam DE_POLARITY = 1'b%d;%s\n\n%s", !ps_target_is_de_low(snippet),
      ps_target_mark_de(snippet), generator);
}

const PsTarget ps_verilog_target = {
    .label = N_("Verilog"),
    .ending = ".v",
    .interfaces = PS_FOR(RGB) | PS_FOR(LVDS),
    .flags = PS_TARGET_PROGRESSIVE | PS_TARGET_CLOCK_32_BITS | PS_TARGET_IS_HARDWARE,
    .write = write_verilog,
};
