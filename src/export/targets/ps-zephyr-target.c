/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "export/targets/ps-target.h"

static void write_axis(PsSnippet *snippet, char letter, const PsAxis *axis,
                       const PsAxisProvenance *from)
{
  OUT("\t%cfront-porch = <%d>;%s\n", letter, axis->front, ps_target_mark(from->front));
  OUT("\t%csync-len = <%d>;%s\n", letter, axis->sync, ps_target_mark(from->sync));
  OUT("\t%cback-porch = <%d>;%s\n", letter, axis->back, ps_target_mark(from->back));
  OUT("\t%csync-active = <%d>;%s\n", letter, axis->positive, ps_target_mark(from->polarity));
}

/* The binding requires all four polarities. */
static void write_zephyr(PsSnippet *snippet)
{
  const PsMode *mode = &snippet->mode;

  ps_target_write_title(snippet, ", for the node of Zephyr's display controller.");
  OUT("width = <%d>;\nheight = <%d>;\n\n", mode->h.active, mode->v.active);
  OUT("display-timings {\n\tcompatible = \"zephyr,panel-timing\";\n");
  OUT("\tclock-frequency = <%" G_GINT64_FORMAT ">;%s\n", mode->clock_khz * 1000,
      ps_target_mark(snippet->from.clock));
  write_axis(snippet, 'h', &mode->h, &snippet->from.h);
  write_axis(snippet, 'v', &mode->v, &snippet->from.v);
  OUT("\tde-active = <%d>;%s\n", !ps_target_is_de_low(snippet), ps_target_mark_de(snippet));
  OUT("\tpixelclk-active = <%d>;%s\n};\n", ps_target_get_edge(snippet) == PS_CLOCK_EDGE_FALLING,
      ps_target_mark_edge(snippet));
}

const PsTarget ps_zephyr_target = {
    .label = N_("Zephyr"),
    .ending = "-zephyr.dtsi",
    .interfaces = PS_FOR(RGB) | PS_FOR(DSI),
    .flags = PS_TARGET_PROGRESSIVE | PS_TARGET_CLOCK_32_BITS,
    .write = write_zephyr,
};
