/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A device-tree node for Linux, with the regulator and the backlight that it refers to. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "export/targets/ps-linux.h"

static gboolean has_backlight(const PsSnippet *snippet)
{
  return ps_target_get_choice(snippet, PS_FIELD_LIGHT_KIND) != PS_BACKLIGHT_NONE;
}

static void write_regulator_delay(PsSnippet *snippet, const char *name, const char *meaning,
                                  const PsDelay *delay)
{
  g_autofree char *text = ps_linux_describe_delay(meaning, delay);

  if (!ps_is_set(delay->ms)) {
    COMMENT("\t", "%s (%s): not stated", name, text);
  } else if (delay->ms * 1000 > G_MAXUINT32) {
    COMMENT("\t", "%s: %.0f ms do not fit one cell", name, delay->ms);
  } else {
    COMMENT("\t", "%s", text);
    OUT("\t%s = <%.0f>;\n", name, delay->ms * 1000);
  }
}

/* `delays` is NULL where the panel's driver keeps them. */
static void write_power(PsSnippet *snippet, const PsDelays *delays)
{
  const double volts = ps_range_middle(ps_panel_get_range(snippet->panel, PS_FIELD_SUPPLY_VOLTAGE));

  COMMENT("", "Fill in the board's GPIO and PWM, or point the panel at nodes that the board has.");
  OUT("panel_supply: regulator-panel {\n\tcompatible = \"regulator-fixed\";\n");
  OUT("\tregulator-name = \"panel\";\n");
  if (ps_is_set(volts))
    OUT("\tregulator-min-microvolt = <%.0f>;\n\tregulator-max-microvolt = <%.0f>;\n", volts * 1e6,
        volts * 1e6);
  OUT("\t/* gpio = <&gpio 0 GPIO_ACTIVE_HIGH>; enable-active-high; */\n");
  if (delays != NULL) {
    write_regulator_delay(snippet, "startup-delay-us", "regulator on to video", &delays->prepare);
    write_regulator_delay(snippet, "off-on-delay-us", "regulator off to on", &delays->unprepare);
  }
  OUT("};\n");
  if (has_backlight(snippet))
    OUT("\npanel_backlight: backlight {\n\tcompatible = \"pwm-backlight\";\n"
        "\t/* pwms = <&pwm 0 PERIOD_NS>; is required */\n};\n");
}

static void write_references(PsSnippet *snippet, const char *indent)
{
  OUT("%spower-supply = <&panel_supply>;\n", indent);
  if (has_backlight(snippet))
    OUT("%sbacklight = <&panel_backlight>;\n", indent);
}

static void write_axis(PsSnippet *snippet, const char *indent, char letter, PsAxis axis,
                       const PsAxisProvenance *from)
{
  OUT("%s\t%cactive = <%d>;\n", indent, letter, axis.active);
  OUT("%s\t%cfront-porch = <%d>;%s\n", indent, letter, axis.front, ps_target_mark(from->front));
  OUT("%s\t%csync-len = <%d>;%s\n", indent, letter, axis.sync, ps_target_mark(from->sync));
  OUT("%s\t%cback-porch = <%d>;%s\n", indent, letter, axis.back, ps_target_mark(from->back));
  OUT("%s\t%csync-active = <%d>;%s\n", indent, letter, axis.positive,
      ps_target_mark(from->polarity));
}

static void write_timing(PsSnippet *snippet, const char *indent)
{
  const gint64 hz = snippet->mode.clock_khz * 1000;
  const PsClockEdge edge = ps_target_get_edge(snippet);

  OUT("%spanel-timing {\n", indent);
  if (hz <= G_MAXUINT32)
    OUT("%s\tclock-frequency = <%" G_GINT64_FORMAT ">;%s\n", indent, hz,
        ps_target_mark(snippet->from.clock));
  else
    OUT("%s\t/* clock-frequency: %" G_GINT64_FORMAT " Hz does not fit one cell */\n", indent, hz);
  write_axis(snippet, indent, 'h', snippet->mode.h, &snippet->from.h);
  write_axis(snippet, indent, 'v', ps_target_get_frame(&snippet->mode), &snippet->from.v);
  OUT("%s\tde-active = <%d>;%s\n", indent, !ps_target_is_de_low(snippet),
      ps_target_mark_de(snippet));
  /* The binding names the edge on which the host drives, the opposite of the panel's. */
  if (edge != PS_CLOCK_EDGE_UNSET)
    OUT("%s\tpixelclk-active = <%d>;\n", indent, edge == PS_CLOCK_EDGE_FALLING);
  else if (snippet->interface == PS_INTERFACE_RGB)
    OUT("%s\t/* pixelclk-active: not stated */\n", indent);
  if (snippet->mode.interlaced)
    OUT("%s\tinterlaced; /* the vertical counts are a frame's */\n", indent);
  OUT("%s};\n", indent);
}

static void write_endpoint(PsSnippet *snippet, const char *indent, const char *suffix)
{
  OUT("%s\tpanel_in%s: endpoint {\n%s\t\t/* remote-endpoint = <&host_out%s>; */\n%s\t};\n%s};\n",
      indent, suffix, indent, suffix, indent, indent);
}

static void write_port(PsSnippet *snippet, const char *indent)
{
  OUT("\n%sport {\n", indent);
  write_endpoint(snippet, indent, "");
}

static void write_two_ports(PsSnippet *snippet)
{
  OUT("\n\tports {\n\t\t#address-cells = <1>;\n\t\t#size-cells = <0>;\n");
  for (int i = 0; i < 2; i++) {
    OUT("\n\t\tport@%d {\n\t\t\treg = <%d>;\n\t\t\tdual-lvds-%s-pixels;\n\n", i, i,
        i == 0 ? "odd" : "even");
    write_endpoint(snippet, "\t\t", i == 0 ? "_odd" : "_even");
  }
  OUT("\t};\n");
}

static void write_edp(PsSnippet *snippet, const PsDelays *delays)
{
  g_autofree char *hpd = ps_linux_describe_delay("regulator on until HPD is high", &delays->hpd);

  ps_target_write_title(
      snippet,
      ". Put aux-bus into the node of the eDP host. The driver takes the mode from the panel's EDID, and the delays from its entry in panel-edp.c.");
  OUT("aux-bus {\n\tpanel {\n\t\tcompatible = \"edp-panel\";\n");
  write_references(snippet, "\t\t");
  OUT("\t\t/* no-hpd; where the board does not wire HPD */\n");
  if (ps_is_set(delays->hpd.ms)) {
    COMMENT("\t\t", "%s", hpd);
    OUT("\t\thpd-absent-delay-ms = <%.0f>;\n", delays->hpd.ms);
  } else {
    COMMENT("\t\t", "hpd-absent-delay-ms is not stated, and no-hpd needs it");
  }
  write_port(snippet, "\t\t");
  OUT("\t};\n};\n");
  write_power(snippet, NULL);
  COMMENT("", "Only for a boot loader that reads no EDID: keep it out of the panel's node.");
  write_timing(snippet, "");
}

static void write_unapplied(PsSnippet *snippet, const char *driver, const PsDelays *delays)
{
  g_autoptr(GString) lost = g_string_new(NULL);

  if (delays->enable.ms > 0)
    ps_text_join_printf(lost, " and ", "the %.0f ms from video to backlight on", delays->enable.ms);
  if (delays->disable.ms > 0)
    ps_text_join_printf(lost, " and ", "the %.0f ms from backlight off to video off",
                        delays->disable.ms);
  if (lost->len > 0)
    COMMENT(
        "",
        "%s applies no delays. The regulator below keeps those of the supply, but nothing keeps %s. An entry in panel-simple.c does.",
        driver, lost->str);
  else
    COMMENT("", "%s applies no delays. The regulator below keeps those of the supply.", driver);
}

static void write_advice(PsSnippet *snippet, const char *driver, int channels,
                         const PsDelays *delays)
{
  if (driver != NULL)
    write_unapplied(snippet, driver, delays);
  else if (snippet->interface == PS_INTERFACE_DSI)
    COMMENT(
        "",
        "No generic driver takes a DSI panel. Put the node under the DSI host, with a reg, for a driver that knows this compatible string.");
  else
    COMMENT("", "No generic driver is named, since the spec states neither LVDS nor RGB.");
  COMMENT(
      "",
      "Do not pair panel-timing with an entry in panel-simple.c: the driver rejects it for a panel with a fixed mode, and warns. With such an entry, drop panel-timing%s.",
      driver != NULL ? ", the second compatible string and the regulator's delays" : "");
  COMMENT(
      "",
      "Linux may know this compatible string already: then follow its binding, and drop panel-timing. If not, upstream would still need it, with its vendor prefix, in the binding%s.",
      channels == 2 ? ", and \"ports\" in place of the \"port\" that it requires" : "");
  if (channels != 1 && channels != 2)
    COMMENT("",
            "The binding takes one or two channels, and the spec states neither: check the port.");
  if (snippet->interface == PS_INTERFACE_RGB)
    COMMENT("", "panel-dpi names no bus format. A host that asks for one needs the entry.");
}

static void write_mapping(PsSnippet *snippet)
{
  const PsMapping mapping = ps_linux_get_mapping(snippet);

  ps_linux_write_mapping_notes(snippet);
  if (mapping != PS_MAPPING_UNSET)
    OUT("\tdata-mapping = \"%s\";%s\n", ps_fields[PS_FIELD_MAPPING].choices[mapping].key,
        ps_linux_mark_mapping(snippet));
  else
    COMMENT("\t", "data-mapping: not stated, and the driver does not start without it");
}

static void write_panel(PsSnippet *snippet, const PsDelays *delays)
{
  static const char *const drivers[PS_INTERFACE_OTHER + 1] = {
      [PS_INTERFACE_LVDS] = "panel-lvds", [PS_INTERFACE_RGB] = "panel-dpi"};
  const char *driver = drivers[snippet->interface];
  const gboolean is_lvds = snippet->interface == PS_INTERFACE_LVDS;
  const int channels = is_lvds ? ps_panel_get_count(snippet->panel, PS_FIELD_CHANNELS) : 1;
  long width;
  long height;

  ps_target_write_title(snippet, ". Clock and counts are in whole pixels.");
  write_advice(snippet, driver, channels, delays);
  OUT("panel {\n\tcompatible = \"%s\"", snippet->compatible);
  if (driver != NULL)
    OUT(", \"%s\"", driver);
  OUT(";\n");
  write_references(snippet, "\t");
  if (is_lvds)
    write_mapping(snippet);
  if (ps_target_get_size(snippet, &width, &height))
    OUT("\twidth-mm = <%ld>;\n\theight-mm = <%ld>;\n\n", width, height);
  else
    OUT("\t/* width-mm, height-mm: not stated */\n\n");
  write_timing(snippet, "\t");
  if (channels == 2)
    write_two_ports(snippet);
  else
    write_port(snippet, "\t");
  OUT("};\n");
  write_power(snippet, driver != NULL ? delays : NULL);
  /* panel-dpi is a part of panel-simple. */
  ps_linux_write_sequence_notes(snippet, delays, snippet->interface == PS_INTERFACE_RGB);
}

static void write_dts(PsSnippet *snippet)
{
  const PsDelays delays = ps_linux_get_delays(snippet);

  if (snippet->interface == PS_INTERFACE_EDP)
    write_edp(snippet, &delays);
  else
    write_panel(snippet, &delays);
}

const PsTarget ps_dts_target = {
    .label = N_("Device tree"),
    .ending = ".dtsi",
    .interfaces = PS_FOR_ALL,
    .write = write_dts,
};
