/* SPDX-License-Identifier: GPL-3.0-or-later */

/* config.txt for a Raspberry Pi's DPI output. The firmware drops what is past 98 characters of a
 * line (78 in older versions), so the parameters go on short dtparam lines. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "export/targets/ps-target.h"

static void write_axis(PsSnippet *snippet, char letter, PsAxis axis)
{
  OUT("dtparam=%cactive=%d,%cfp=%d,%csync=%d,%cbp=%d\n", letter, axis.active, letter, axis.front,
      letter, axis.sync, letter, axis.back);
}

/* With none of these, all three are active high and the panel samples on the falling edge. */
static void write_polarities(PsSnippet *snippet)
{
  const PsClockEdge edge = ps_target_get_edge(snippet);
  g_autoptr(GString) flags = g_string_new(NULL);

  ps_text_join(flags, ",", snippet->mode.h.positive ? NULL : "hsync-invert");
  ps_text_join(flags, ",", snippet->mode.v.positive ? NULL : "vsync-invert");
  ps_text_join(flags, ",", ps_target_is_de_low(snippet) ? "de-invert" : NULL);
  ps_text_join(flags, ",", edge == PS_CLOCK_EDGE_RISING ? "pixclk-invert" : NULL);
  if (flags->len > 0)
    OUT("dtparam=%s\n", flags->str);
  if (ps_target_get_choice(snippet, PS_FIELD_DE_POLARITY) == PS_POLARITY_UNSET)
    COMMENT("", "The polarity of DE is not stated: this leaves it active high.");
  if (edge == PS_CLOCK_EDGE_UNSET)
    COMMENT(
        "",
        "The sampling edge is not stated: this is for the falling one. For the rising one, invert the pixel clock with pixclk-invert.");
}

static void write_bus(PsSnippet *snippet)
{
  switch (ps_target_get_bus_bits(snippet)) {
  case 16:
    COMMENT("", "RGB565, on GPIO 0 to 19.");
    OUT("dtparam=rgb565\n");
    break;
  case 18:
    COMMENT("", "RGB666 is the default, on GPIO 0 to 21.");
    break;
  case 24:
    COMMENT("", "RGB888, on GPIO 0 to 27. Leave this out for a board that wires RGB666.");
    OUT("dtparam=rgb888\n");
    break;
  default:
    COMMENT("", "The spec states no bus of 16, 18 or 24 bits: this leaves RGB666.");
  }
}

static void write_rpi(PsSnippet *snippet)
{
  long width;
  long height;

  ps_target_write_title(
      snippet,
      ", for config.txt. Keep these lines together, and keep I2C, SPI and the UART off the display's GPIOs.");
  OUT("dtoverlay=vc4-kms-v3d\ndtoverlay=vc4-kms-dpi-generic\n");
  OUT("dtparam=clock-frequency=%" G_GINT64_FORMAT "\n", snippet->mode.clock_khz * 1000);
  write_axis(snippet, 'h', snippet->mode.h);
  write_axis(snippet, 'v', snippet->mode.v);
  write_polarities(snippet);
  if (ps_target_get_size(snippet, &width, &height))
    OUT("dtparam=width-mm=%ld,height-mm=%ld\n", width, height);
  else
    COMMENT("", "The size in millimetres is not stated.");
  write_bus(snippet);
  ps_target_check_host(snippet, "rpi4-dpi");
}

const PsTarget ps_rpi_target = {
    .label = N_("Raspberry Pi"),
    .ending = "-config.txt",
    .interfaces = PS_FOR(RGB),
    .flags = PS_TARGET_HASH_COMMENTS | PS_TARGET_PROGRESSIVE | PS_TARGET_CLOCK_32_BITS |
             PS_TARGET_IS_HARDWARE,
    .write = write_rpi,
};
