/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-snippet.h"

#include "analysis/timing/ps-limits.h"
#include "analysis/wiring/ps-sequence.h"
#include "base/ps-text.h"

#define OUT(...) g_string_append_printf(snippet->out, __VA_ARGS__)

typedef struct {
  GString *out;
  const PsPanel *panel;
  PsMode mode; /* with its borders counted into the porches */
  PsInterface interface;
  const char *slug;

  const char *compatible; /* "maker,model" */
} Snippet;

const char *const ps_snippet_keys[] = {"modeline", "dts", "drm", "fbmodes", NULL};

static int choice(const Snippet *snippet, PsFieldId id)
{
  return ps_panel_get_choice(snippet->panel, id);
}

static void write_modeline(Snippet *snippet)
{
  g_autofree char *name = ps_mode_dup_name(&snippet->mode);
  g_autofree char *numbers = ps_mode_dup_numbers(&snippet->mode);
  const char *output = ps_snippet_get_connector(snippet->panel);

  OUT("Modeline \"%s\" %s\n\n", name, numbers);
  OUT("# %s. Take the output's name from xrandr.\n", snippet->slug);
  OUT("xrandr --newmode \"%s\" %s\n", name, numbers);
  OUT("xrandr --addmode %s \"%s\"\n", output, name);
  OUT("xrandr --output %s --mode \"%s\"\n", output, name);
}

static void write_dts_axis(Snippet *snippet, char letter, const PsAxis *axis)
{
  OUT("\t\t%cactive = <%d>;\n\t\t%cfront-porch = <%d>;\n", letter, axis->active, letter,
      axis->front);
  OUT("\t\t%csync-len = <%d>;\n\t\t%cback-porch = <%d>;\n", letter, axis->sync, letter, axis->back);
  OUT("\t\t%csync-active = <%d>;\n", letter, axis->positive);
}

static void write_dts_timing(Snippet *snippet)
{
  const gint64 hz = snippet->mode.clock_khz * 1000;

  OUT("\n\tpanel-timing {\n");
  if (hz <= G_MAXUINT32)
    OUT("\t\tclock-frequency = <%" G_GINT64_FORMAT ">;\n", hz);
  else
    OUT("\t\t/* clock-frequency: %" G_GINT64_FORMAT " Hz does not fit one cell */\n", hz);
  write_dts_axis(snippet, 'h', &snippet->mode.h);
  write_dts_axis(snippet, 'v', &snippet->mode.v);
  OUT("\t\tde-active = <%d>;%s\n", choice(snippet, PS_FIELD_DE_POLARITY) != PS_POLARITY_NEGATIVE,
      choice(snippet, PS_FIELD_DE_POLARITY) == PS_POLARITY_UNSET
          ? " /* not stated: active high is usual */"
          : "");
  /* The binding names the edge on which the host drives, the opposite of the panel's. */
  if (snippet->interface == PS_INTERFACE_RGB &&
      choice(snippet, PS_FIELD_CLOCK_EDGE) != PS_CLOCK_EDGE_UNSET)
    OUT("\t\tpixelclk-active = <%d>;\n",
        choice(snippet, PS_FIELD_CLOCK_EDGE) == PS_CLOCK_EDGE_FALLING);
  OUT("%s\t};\n\n", snippet->mode.interlaced ? "\t\tinterlaced;\n" : "");
}

static void write_dts_ports(Snippet *snippet, gboolean dual)
{
  if (!dual) {
    OUT("\tport {\n\t\tpanel_in: endpoint {\n\t\t\t/* remote-endpoint = <&host_out>; */\n\t\t};\n\t};\n");
    return;
  }
  OUT("\tports {\n\t\t#address-cells = <1>;\n\t\t#size-cells = <0>;\n");
  for (int i = 0; i < 2; i++) {
    const char *parity = i == 0 ? "odd" : "even";

    OUT("\n\t\tport@%d {\n\t\t\treg = <%d>;\n\t\t\tdual-lvds-%s-pixels;\n\n", i, i, parity);
    OUT("\t\t\tpanel_in_%s: endpoint {\n\t\t\t\t/* remote-endpoint = <&host_out_%s>; */\n\t\t\t};\n\t\t};\n",
        parity, parity);
  }
  OUT("\t};\n");
}

static void write_size(Snippet *snippet, const char *format, const char *missing)
{
  const double width = ps_panel_get_nominal(snippet->panel, PS_FIELD_ACTIVE_WIDTH);
  const double height = ps_panel_get_nominal(snippet->panel, PS_FIELD_ACTIVE_HEIGHT);

  if (ps_is_set(width + height))
    OUT(format, lround(width), lround(height));
  else
    OUT("\t/* %s: not stated */\n", missing);
}

static void write_dts(Snippet *snippet)
{
  static const char *const drivers[] = {[PS_INTERFACE_LVDS] = ", \"panel-lvds\"",
                                        [PS_INTERFACE_RGB] = ", \"panel-dpi\"",
                                        [PS_INTERFACE_OTHER] = NULL};
  const gboolean is_lvds = snippet->interface == PS_INTERFACE_LVDS;
  const int channels = is_lvds ? ps_panel_get_count(snippet->panel, PS_FIELD_CHANNELS) : 1;
  const int mapping = choice(snippet, PS_FIELD_MAPPING);

  OUT("/*\n * %s at %s Hz. Clock and counts are in whole pixels.\n", snippet->slug,
      PS_ASCII(ps_mode_refresh_hz(&snippet->mode), 2));
  OUT(" * Upstream would still need this compatible string, with its vendor prefix, in the binding%s.\n",
      channels == 2 ? ",\n * and \"ports\", which the panel-lvds binding lacks" : "");
  if (drivers[snippet->interface] == NULL)
    OUT(" * The generic LVDS and DPI bindings do not apply to this panel's interface: an eDP panel is\n"
        " * described by its EDID and a DSI panel by its driver, so take only the timing from here.\n");
  if (channels != 1 && channels != 2)
    OUT(" * The binding takes one or two channels, and the spec states neither: check the port.\n");
  OUT(" */\npanel {\n\tcompatible = \"%s\"%s;\n", snippet->compatible,
      drivers[snippet->interface] != NULL ? drivers[snippet->interface] : "");
  if (is_lvds)
    OUT(mapping != PS_MAPPING_UNSET ? "\tdata-mapping = \"%s\";\n"
                                    : "\t/* data-mapping: not stated%s */\n",
        ps_fields[PS_FIELD_MAPPING].choices[mapping].key);
  write_size(snippet, "\twidth-mm = <%ld>;\n\theight-mm = <%ld>;\n", "width-mm, height-mm");
  write_dts_timing(snippet);
  write_dts_ports(snippet, channels == 2);
  OUT("};\n");
}

static void write_drm_axis(Snippet *snippet, char letter, const PsAxis *axis, int fields)
{
  const int front = axis->front * fields;
  const int sync = axis->sync * fields;

  OUT("\t.%cdisplay = %d,\n\t.%csync_start = %d + %d,\n", letter, axis->active, letter,
      axis->active, front);
  OUT("\t.%csync_end = %d + %d + %d,\n", letter, axis->active, front, sync);
  OUT("\t.%ctotal = %d + %d + %d + %d,\n", letter, axis->active, front, sync,
      axis->back * fields + fields - 1);
}

static void write_delays(Snippet *snippet)
{
  static const char *const delays[][4] = {
      {"prepare", "supply.on", "video.on", "supply on to video"},
      {"enable", "video.on", "backlight.on", "video to backlight on"},
      {"disable", "backlight.off", "video.off", "backlight off to video off"},
      {"unprepare", "supply.down", "supply.next", "off time, once the supply has fallen"},
  };

  OUT("\t.delay = {\n");
  for (gsize i = 0; i < G_N_ELEMENTS(delays); i++) {
    const double refresh_hz = ps_mode_refresh_hz(&snippet->mode);
    PsRange wait = ps_sequence_get_wait_ms(snippet->panel, delays[i][1], delays[i][2], refresh_hz);

    if (!ps_is_set(wait.min) && i == G_N_ELEMENTS(delays) - 1)
      wait = ps_sequence_get_wait_ms(snippet->panel, "supply.off", delays[i][2], refresh_hz);
    if (!ps_is_set(wait.min))
      OUT("\t\t/* .%s: %s is not stated */\n", delays[i][0], delays[i][3]);
    else if (ps_is_set(wait.max))
      OUT("\t\t.%s = %.0f, /* %s, at most %s ms */\n", delays[i][0], ceil(fmax(wait.min, 0)),
          delays[i][3], PS_EXACT(wait.max));
    else
      OUT("\t\t.%s = %.0f, /* %s */\n", delays[i][0], ceil(fmax(wait.min, 0)), delays[i][3]);
  }
  OUT("\t},\n");
}

static void write_bus(Snippet *snippet, int bits)
{
  static const char *const lvds[] = {NULL, "RGB666_1X7X3_SPWG", "RGB888_1X7X4_SPWG",
                                     "RGB888_1X7X4_JEIDA"};
  static const char *const connectors[] = {NULL, "LVDS", "eDP", "DSI", "DPI", NULL};
  static const char *const polarities[] = {NULL, "DRM_BUS_FLAG_DE_LOW", "DRM_BUS_FLAG_DE_HIGH"};
  static const char *const edges[] = {NULL, "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE",
                                      "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE"};
  const char *format =
      snippet->interface == PS_INTERFACE_LVDS ? lvds[choice(snippet, PS_FIELD_MAPPING)] : NULL;
  g_autoptr(GString) flags = g_string_new(polarities[choice(snippet, PS_FIELD_DE_POLARITY)]);

  if (snippet->interface == PS_INTERFACE_RGB) {
    format = bits == 6 ? "RGB666_1X18" : format;
    format = bits == 8 ? "RGB888_1X24" : format;
    ps_text_join(flags, " | ", edges[choice(snippet, PS_FIELD_CLOCK_EDGE)]);
  }
  OUT(format != NULL ? "\t.bus_format = MEDIA_BUS_FMT_%s,\n"
                     : "\t/* .bus_format: not stated, or does not apply */\n",
      format);
  OUT(flags->len > 0 ? "\t.bus_flags = %s,\n"
                     : "\t/* .bus_flags: the polarity of DE is not stated%s */\n",
      flags->str);
  if (connectors[snippet->interface] != NULL)
    OUT("\t.connector_type = DRM_MODE_CONNECTOR_%s,\n", connectors[snippet->interface]);
}

static void write_drm(Snippet *snippet)
{
  const PsMode *mode = &snippet->mode;
  const int bits = ps_panel_get_count(snippet->panel, PS_FIELD_BITS);
  g_autofree char *name = g_strdelimit(g_strdup(snippet->compatible), "-,", '_');

  OUT("/* %s at %s Hz, for panel-simple.c. Clock and counts are in whole pixels. */\n",
      snippet->slug, PS_ASCII(ps_mode_refresh_hz(mode), 2));
  if (snippet->interface == PS_INTERFACE_EDP || snippet->interface == PS_INTERFACE_DSI)
    OUT("/* eDP and DSI panels have drivers of their own: carry the mode and the delays over. */\n");
  OUT("static const struct drm_display_mode %s_mode = {\n\t.clock = %" G_GINT64_FORMAT ",\n", name,
      mode->clock_khz);
  write_drm_axis(snippet, 'h', &mode->h, 1);
  write_drm_axis(snippet, 'v', &mode->v, mode->interlaced ? 2 : 1);
  OUT("\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC%s,\n};\n\n",
      mode->h.positive ? 'P' : 'N', mode->v.positive ? 'P' : 'N',
      mode->interlaced ? " | DRM_MODE_FLAG_INTERLACE" : "");
  OUT("static const struct panel_desc %s = {\n\t.modes = &%s_mode,\n\t.num_modes = 1,\n", name,
      name);
  OUT(bits > 0 ? "\t.bpc = %d,\n" : "\t/* .bpc: not stated */\n", bits);
  write_size(snippet, "\t.size = {\n\t\t.width = %ld,\n\t\t.height = %ld,\n\t},\n", ".size");
  write_delays(snippet);
  write_bus(snippet, bits);
  OUT("};\n");
}

static void write_fbmodes(Snippet *snippet)
{
  const PsMode *mode = &snippet->mode;
  const int fields = mode->interlaced ? 2 : 1;

  OUT("# %s\nmode \"%dx%d-%.0f\"\n", snippet->slug, mode->h.active, mode->v.active,
      ps_mode_refresh_hz(mode));
  OUT("    # D: %s MHz, H: %s kHz, V: %s Hz\n", PS_ASCII(ps_mode_clock_mhz(mode), 3),
      PS_ASCII(ps_mode_line_khz(mode), 3), PS_ASCII(ps_mode_refresh_hz(mode), 2));
  OUT("    geometry %d %d %d %d 32\n", mode->h.active, mode->v.active, mode->h.active,
      mode->v.active);
  OUT("    timings %.0f %d %d %d %d %d %d\n", 1e9 / (double)mode->clock_khz, mode->h.back,
      mode->h.front, mode->v.back * fields + fields - 1, mode->v.front * fields, mode->h.sync,
      mode->v.sync * fields);
  OUT("    hsync %s\n    vsync %s\n%sendmode\n", mode->h.positive ? "high" : "low",
      mode->v.positive ? "high" : "low", mode->interlaced ? "    laced true\n" : "");
}

static void absorb_border(PsAxis *axis)
{
  axis->front += axis->border;
  axis->back += axis->border;
  axis->border = 0;
}

/* A vendor prefix has to be registered, so this is only a start: "AU Optronics" gives "auo". */
static char *dup_vendor(const PsPanel *panel)
{
  const char *maker = ps_panel_get(panel, PS_FIELD_MAKER)->text;
  g_autofree char *slug = ps_text_dup_slug(maker != NULL ? maker : "vendor");
  const gsize first = strcspn(slug, "-");

  if (first <= 2 && slug[first] == '-')
    slug[first] = slug[first + 1];
  return g_ascii_isalpha(*slug)
             ? g_ascii_strdown(slug, (gssize)(first + (first <= 2 && slug[first] != '\0')))
             : g_strdup("vendor");
}

char *ps_snippet_new(PsSnippetKind kind, const PsPanel *panel, const PsMode *mode)
{
  static void (*const writers[])(Snippet *) = {write_modeline, write_dts, write_drm, write_fbmodes};
  g_autofree char *slug = ps_text_dup_slug(ps_panel_get_model(panel));
  g_autofree char *id = g_ascii_strdown(slug, -1);
  g_autofree char *vendor = dup_vendor(panel);
  g_autofree char *compatible = g_strdup_printf("%s,%s", vendor, id);
  Snippet snippet = {g_string_new(NULL),
                     panel,
                     *mode,
                     (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE),
                     slug,
                     compatible};
  const PsVerdict verdict = ps_limits_check(panel, mode, NULL, NULL);

  absorb_border(&snippet.mode.h);
  absorb_border(&snippet.mode.v);
  writers[kind](&snippet);
  if (verdict != PS_VERDICT_WITHIN)
    g_string_append_printf(
        snippet.out, kind == PS_SNIPPET_DTS || kind == PS_SNIPPET_DRM ? "/* %s */\n" : "# %s\n",
        verdict == PS_VERDICT_OUTSIDE ? "WARNING: this mode is outside the panel's limits."
                                      : "The spec does not say whether the panel takes this mode.");
  return g_string_free(snippet.out, FALSE);
}

char *ps_snippet_dup_file_name(PsSnippetKind kind, const PsPanel *panel)
{
  static const char *const extensions[] = {".txt", ".dtsi", ".c", ".modes"};
  g_autofree char *slug = ps_text_dup_slug(ps_panel_get_model(panel));

  return g_strconcat(slug, extensions[kind], NULL);
}

const char *ps_snippet_get_connector(const PsPanel *panel)
{
  static const char *const names[] = {"CONNECTOR", "LVDS-1", "eDP-1",
                                      "DSI-1",     "DPI-1",  "CONNECTOR"};

  return names[ps_panel_get_choice(panel, PS_FIELD_INTERFACE)];
}
