/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/targets/ps-snippet.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-provenance.h"
#include "analysis/timing/ps-timings.h"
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
  PsProvenance from;
} Snippet;

const char *const ps_snippet_keys[] = {"modeline", "dts", "drm", "fbmodes", NULL};

static int choice(const Snippet *snippet, PsFieldId id)
{
  return ps_panel_get_choice(snippet->panel, id);
}

/* Text of the spec, made harmless. */
static char *dup_word(const Snippet *snippet, PsFieldId id, const char *fallback)
{
  const char *text = ps_panel_get(snippet->panel, id)->text;

  return text != NULL ? ps_text_dup_slug(text) : g_strdup(fallback);
}

static const char *mark(PsFrom from)
{
  return from == PS_FROM_CHOICE ? " /* chosen */" : "";
}

static const char *get_mapping_key(int mapping)
{
  return ps_fields[PS_FIELD_MAPPING].choices[mapping].key;
}

/* The stated mapping, else one of those that a pin selects. */
static PsMapping get_mapping(const Snippet *snippet)
{
  static const PsFieldId ids[] = {PS_FIELD_MAPPING, PS_FIELD_MAPPING_LOW, PS_FIELD_MAPPING_HIGH};
  int mapping = PS_MAPPING_UNSET;

  for (gsize i = 0; i < G_N_ELEMENTS(ids) && mapping == PS_MAPPING_UNSET; i++)
    mapping = choice(snippet, ids[i]);
  return (PsMapping)mapping;
}

/* What the line with the mapping rests on, as comments to go before it. */
static void write_mapping_notes(Snippet *snippet)
{
  const int mapping = (int)get_mapping(snippet);
  const int low = choice(snippet, PS_FIELD_MAPPING_LOW);
  const int high = choice(snippet, PS_FIELD_MAPPING_HIGH);
  const int other = mapping == low ? high : low;
  g_autofree char *pin = dup_word(snippet, PS_FIELD_MAPPING_PIN, "that selects the mapping");

  if (mapping != PS_MAPPING_UNSET && (mapping == low || mapping == high)) {
    OUT("\t/* %s with the pin %s %s", get_mapping_key(mapping), pin,
        mapping == low ? "low" : "high");
    if (other != PS_MAPPING_UNSET)
      OUT("; %s, it is %s", mapping == low ? "high" : "low", get_mapping_key(other));
    OUT(". Match the board. */\n");
  } else if (ps_panel_get(snippet->panel, PS_FIELD_MAPPING_PIN)->text != NULL) {
    OUT("\t/* The mapping depends on the pin %s: match the board. */\n", pin);
  }
  if (mapping == PS_MAPPING_VESA_30 || mapping == PS_MAPPING_JEIDA_30)
    OUT("\t/* Five data pairs: Linux 6.12 does not know this mapping, so it takes a later one. */\n");
}

static const char *mark_mapping(const Snippet *snippet)
{
  return mark(choice(snippet, PS_FIELD_MAPPING) == PS_MAPPING_UNSET ? PS_FROM_CHOICE
                                                                    : PS_FROM_PRINT);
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

static void write_dts_axis(Snippet *snippet, char letter, const PsAxis *axis,
                           const PsAxisProvenance *from)
{
  OUT("\t\t%cactive = <%d>;\n", letter, axis->active);
  OUT("\t\t%cfront-porch = <%d>;%s\n", letter, axis->front, mark(from->front));
  OUT("\t\t%csync-len = <%d>;%s\n", letter, axis->sync, mark(from->sync));
  OUT("\t\t%cback-porch = <%d>;%s\n", letter, axis->back, mark(from->back));
  OUT("\t\t%csync-active = <%d>;%s\n", letter, axis->positive, mark(from->polarity));
}

static void write_dts_timing(Snippet *snippet)
{
  const gint64 hz = snippet->mode.clock_khz * 1000;

  OUT("\n\tpanel-timing {\n");
  if (hz <= G_MAXUINT32)
    OUT("\t\tclock-frequency = <%" G_GINT64_FORMAT ">;%s\n", hz, mark(snippet->from.clock));
  else
    OUT("\t\t/* clock-frequency: %" G_GINT64_FORMAT " Hz does not fit one cell */\n", hz);
  write_dts_axis(snippet, 'h', &snippet->mode.h, &snippet->from.h);
  write_dts_axis(snippet, 'v', &snippet->mode.v, &snippet->from.v);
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
                                        [PS_INTERFACE_8080] = NULL};
  const gboolean is_lvds = snippet->interface == PS_INTERFACE_LVDS;
  const int channels = is_lvds ? ps_panel_get_count(snippet->panel, PS_FIELD_CHANNELS) : 1;
  const PsMapping mapping = get_mapping(snippet);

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
    write_mapping_notes(snippet);
  if (is_lvds && mapping != PS_MAPPING_UNSET)
    OUT("\tdata-mapping = \"%s\";%s\n", get_mapping_key((int)mapping), mark_mapping(snippet));
  else if (is_lvds)
    OUT("\t/* data-mapping: not stated */\n");
  write_size(snippet, "\twidth-mm = <%ld>;\n\theight-mm = <%ld>;\n", "width-mm, height-mm");
  write_dts_timing(snippet);
  write_dts_ports(snippet, channels == 2);
  OUT("};\n");
}

static void write_drm_axis(Snippet *snippet, char letter, const PsAxis *axis, int fields,
                           const PsAxisProvenance *from)
{
  const int front = axis->front * fields;
  const int sync = axis->sync * fields;

  OUT("\t.%cdisplay = %d,\n", letter, axis->active);
  OUT("\t.%csync_start = %d + %d,%s\n", letter, axis->active, front, mark(from->front));
  OUT("\t.%csync_end = %d + %d + %d,%s\n", letter, axis->active, front, sync,
      mark(MAX(from->front, from->sync)));
  OUT("\t.%ctotal = %d + %d + %d + %d,%s\n", letter, axis->active, front, sync,
      axis->back * fields + fields - 1, mark(from->total));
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

/* The width of the bus where it is stated, else three times the bits of a color. */
static const char *get_parallel_format(const Snippet *snippet, int bits)
{
  const int width = ps_panel_get_count(snippet->panel, PS_FIELD_BUS_BITS);

  switch (width > 0 ? width : 3 * bits) {
  case 16:
    return "RGB565_1X16";
  case 18:
    return "RGB666_1X18";
  case 24:
    return "RGB888_1X24";
  default:
    return NULL;
  }
}

static void write_bus(Snippet *snippet, int bits)
{
  static const char *const lvds[] = {[PS_MAPPING_JEIDA_18] = "RGB666_1X7X3_SPWG",
                                     [PS_MAPPING_VESA_24] = "RGB888_1X7X4_SPWG",
                                     [PS_MAPPING_JEIDA_24] = "RGB888_1X7X4_JEIDA",
                                     [PS_MAPPING_VESA_30] = "RGB101010_1X7X5_SPWG",
                                     [PS_MAPPING_JEIDA_30] = "RGB101010_1X7X5_JEIDA"};
  static const char *const connectors[PS_INTERFACE_8080 + 1] = {NULL, "LVDS", "eDP", "DSI", "DPI"};
  static const char *const polarities[] = {NULL, "DRM_BUS_FLAG_DE_LOW", "DRM_BUS_FLAG_DE_HIGH"};
  static const char *const edges[] = {NULL, "DRM_BUS_FLAG_PIXDATA_SAMPLE_NEGEDGE",
                                      "DRM_BUS_FLAG_PIXDATA_SAMPLE_POSEDGE"};
  const gboolean is_lvds = snippet->interface == PS_INTERFACE_LVDS;
  const char *format = is_lvds ? lvds[get_mapping(snippet)] : NULL;
  g_autoptr(GString) flags = g_string_new(polarities[choice(snippet, PS_FIELD_DE_POLARITY)]);

  if (is_lvds)
    write_mapping_notes(snippet);
  if (snippet->interface == PS_INTERFACE_RGB) {
    format = get_parallel_format(snippet, bits);
    ps_text_join(flags, " | ", edges[choice(snippet, PS_FIELD_CLOCK_EDGE)]);
  }
  if (format != NULL)
    OUT("\t.bus_format = MEDIA_BUS_FMT_%s,%s\n", format, is_lvds ? mark_mapping(snippet) : "");
  else
    OUT("\t/* .bus_format: not stated, or does not apply */\n");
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
  OUT("static const struct drm_display_mode %s_mode = {\n\t.clock = %" G_GINT64_FORMAT ",%s\n",
      name, mode->clock_khz, mark(snippet->from.clock));
  write_drm_axis(snippet, 'h', &mode->h, 1, &snippet->from.h);
  write_drm_axis(snippet, 'v', &mode->v, mode->interlaced ? 2 : 1, &snippet->from.v);
  OUT("\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC%s,%s\n};\n\n",
      mode->h.positive ? 'P' : 'N', mode->v.positive ? 'P' : 'N',
      mode->interlaced ? " | DRM_MODE_FLAG_INTERLACE" : "",
      mark(MAX(snippet->from.h.polarity, snippet->from.v.polarity)));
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

static void list_chosen(GString *out, char letter, const PsAxisProvenance *from)
{
  const PsFrom parts[] = {from->front, from->sync, from->back, from->polarity};
  static const char *const names[] = {"front", "sync", "back", "sync polarity"};

  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
    if (parts[i] == PS_FROM_CHOICE)
      ps_text_join_printf(out, ", ", "%c%s", letter, names[i]);
  }
}

static void remark_on_mode(const Snippet *snippet, const PsMode *mode, GPtrArray *remarks)
{
  g_autoptr(GString) chosen = g_string_new(snippet->from.clock == PS_FROM_CHOICE ? "clock" : "");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const PsVerdict verdict = ps_limits_check(snippet->panel, mode, findings, NULL);

  list_chosen(chosen, 'h', &snippet->from.h);
  list_chosen(chosen, 'v', &snippet->from.v);
  if (snippet->from.standard)
    g_ptr_array_add(remarks,
                    g_strdup("Chosen, not from the datasheet: this is CVT reduced blanking."));
  else if (chosen->len > 0)
    g_ptr_array_add(remarks, g_strdup_printf("Chosen, not from the datasheet: %s.", chosen->str));
  if (ps_findings_find(findings, "rests-on-doubt") != NULL)
    g_ptr_array_add(
        remarks,
        g_strdup("This rests on values that are in doubt: confirm them against the datasheet."));
  else if (verdict != PS_VERDICT_WITHIN)
    g_ptr_array_add(remarks, g_strdup("The spec does not say whether the panel takes this mode."));
}

static void remark_on_link(const Snippet *snippet, GPtrArray *remarks)
{
  const int channels = ps_panel_get_count(snippet->panel, PS_FIELD_CHANNELS);
  const int bus = choice(snippet, PS_FIELD_COMMAND_BUS);
  g_autofree char *chip = dup_word(snippet, PS_FIELD_DRIVER_IC, "driver IC");

  if (snippet->interface == PS_INTERFACE_DSI && channels > 1)
    g_ptr_array_add(
        remarks,
        g_strdup_printf(
            "The mode is the whole picture: each of the %d DSI ports carries %d pixels of a line.",
            channels, snippet->mode.h.active / channels));
  if (bus != PS_BUS_UNSET)
    g_ptr_array_add(
        remarks,
        g_strdup_printf("The panel's %s takes set-up commands over %s, which this does not send.",
                        chip, ps_fields[PS_FIELD_COMMAND_BUS].choices[bus].key));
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
  Snippet snippet = {NULL,
                     panel,
                     *mode,
                     (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE),
                     slug,
                     compatible,
                     ps_provenance_get(panel, mode)};
  g_autoptr(GPtrArray) remarks = g_ptr_array_new_with_free_func(g_free);

  g_return_val_if_fail(kind <= PS_SNIPPET_FBMODES, NULL);

  if (ps_snippet_get_refusal(panel, mode) != NULL)
    return NULL;
  snippet.out = g_string_new(NULL);
  absorb_border(&snippet.mode.h);
  absorb_border(&snippet.mode.v);
  writers[kind](&snippet);
  remark_on_mode(&snippet, mode, remarks);
  remark_on_link(&snippet, remarks);
  for (guint i = 0; i < remarks->len; i++)
    g_string_append_printf(
        snippet.out, kind == PS_SNIPPET_DTS || kind == PS_SNIPPET_DRM ? "/* %s */\n" : "# %s\n",
        (const char *)remarks->pdata[i]);
  return g_string_free(snippet.out, FALSE);
}

const char *ps_snippet_get_refusal(const PsPanel *panel, const PsMode *mode)
{
  if (!ps_panel_takes_video(panel))
    return _("No snippet is given for a panel that takes no video.");
  if (ps_limits_check(panel, mode, NULL, NULL) == PS_VERDICT_OUTSIDE)
    return _("No snippet is given for a mode outside the panel’s limits.");
  return NULL;
}

char *ps_snippet_dup_file_name(PsSnippetKind kind, const PsPanel *panel)
{
  static const char *const extensions[] = {".txt", ".dtsi", ".c", ".modes"};
  g_autofree char *slug = ps_text_dup_slug(ps_panel_get_model(panel));

  return g_strconcat(slug, extensions[kind], NULL);
}

const char *ps_snippet_get_connector(const PsPanel *panel)
{
  static const char *const names[] = {"CONNECTOR", "LVDS-1", "eDP-1", "DSI-1", "DPI-1"};
  const gsize interface = (gsize)ps_panel_get_choice(panel, PS_FIELD_INTERFACE);

  return names[interface < G_N_ELEMENTS(names) ? interface : 0];
}
