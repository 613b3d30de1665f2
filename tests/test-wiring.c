/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/replace/ps-replace.h"
#include "analysis/review/ps-review.h"
#include "analysis/wiring/ps-lvds.h"
#include "analysis/wiring/ps-pins.h"
#include "analysis/wiring/ps-schedule.h"
#include "base/ps-text.h"
#include "figures/ps-figure.h"
#include "ps-test.h"
#include "spec/ps-pin-table.h"
#include "spec/ps-spec.h"

static PsPanel *load(const char *path)
{
  g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
  g_autoptr(GBytes) bytes = g_mapped_file_get_bytes(file);
  PsPanel *panel = ps_spec_parse(bytes, path, NULL);

  g_assert_nonnull(panel);
  return panel;
}

static PsPanel *load_fault(const char *name)
{
  return load(g_test_get_filename(G_TEST_DIST, "faults", name, NULL));
}

/* `pins` is "NAME=role NAME=role …" from pin 1 on. `more` goes into the spec, and `side` into its
 * connector; each ends in a comma or is empty. */
static PsPanel *new_wired(const char *model, const char *more, const char *side, const char *pins)
{
  g_auto(GStrv) words = g_strsplit_set(pins, " =", -1);
  g_autoptr(GString) list = g_string_new(NULL);
  g_autofree char *text = NULL;

  for (guint i = 0; words[i] != NULL; i += 2)
    ps_text_join_printf(list, ", ", "{'pin': %u, 'name': '%s', 'role': '%s'}", i / 2 + 1, words[i],
                        words[i + 1]);
  text = g_strdup_printf("{'model': '%s', %s 'connectors': [{%s 'part': 'P-1', 'pins': [%s]}]}",
                         model, more, side, list->str);
  return ps_test_parse(text, NULL);
}

/* `intervals` is "FROM TO LIMITS; …", with "-" for none, as in "supply.on video.on 'min':5". */
static PsPanel *new_sequenced(const char *model, const char *intervals)
{
  g_auto(GStrv) rows = g_strsplit(intervals, "; ", -1);
  g_autoptr(GString) list = g_string_new(NULL);
  g_autofree char *text = NULL;

  for (guint i = 0; rows[i] != NULL; i++) {
    g_auto(GStrv) words = g_strsplit(rows[i], " ", 3);

    ps_text_join_printf(list, ", ", "{'symbol': 'T%u'", i + 1);
    if (*words[0] != '-')
      g_string_append_printf(list, ", 'from': '%s', 'to': '%s'", words[0], words[1]);
    if (*words[2] != '-')
      g_string_append_printf(list, ", 'time_ms': {%s}", words[2]);
    g_string_append_c(list, '}');
  }
  text = g_strdup_printf("{'model': '%s', 'power_sequence': [%s]}", model, list->str);
  return ps_test_parse(text, NULL);
}

static guint count_coded(const GPtrArray *findings, const char *prefix)
{
  guint count = 0;

  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];

    g_test_message("%s: %s", finding->code, finding->message);
    count += g_str_has_prefix(finding->code, prefix) ? 1 : 0;
  }
  return count;
}

/* One finding with that code and those words, or with `words` NULL none. */
static void assert_finding(const GPtrArray *findings, const char *code, const char *words)
{
  g_assert_cmpuint(count_coded(findings, code), ==, words != NULL);
  if (words != NULL)
    ps_test_expect(findings, code, words, NULL);
}

static GPtrArray *replace(const PsPanel *old_panel, const PsPanel *new_panel)
{
  GPtrArray *findings = ps_findings_new();

  ps_replace(old_panel, new_panel, findings);
  return findings;
}

static char *describe(const PsFigure *figure, PsPanel *panel)
{
  const PsPalette palette = ps_palette_get(FALSE, FALSE);
  g_autoptr(GPtrArray) panels = g_ptr_array_new();
  const PsScene scene = ps_scene_new(panels);
  g_autoptr(PsCanvas) canvas = NULL;

  g_ptr_array_add(panels, panel);
  canvas = ps_figure_draw(figure, &scene, NULL, &palette, PS_FIGURE_MIN_WIDTH);
  for (guint i = 0; i < canvas->labels->len; i++) {
    for (guint j = 0; j < i; j++)
      g_assert_false(ps_rect_overlaps(g_array_index(canvas->labels, PsRect, i),
                                      g_array_index(canvas->labels, PsRect, j)));
  }
  return ps_figure_describe(canvas);
}

static char *dup_roles(const GArray *pins)
{
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < pins->len; i++) {
    const PsRole role = g_array_index(pins, PsPin, i).role;

    ps_text_join(out, " ", role != PS_ROLE_UNSET ? ps_role_choices[role].key : "?");
  }
  return g_string_free(out, FALSE);
}

static char *dup_pasted_roles(const char *table)
{
  g_autoptr(PsPanel) panel = ps_panel_new("X");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GArray) pins = ps_pin_table_parse(panel, table, findings, NULL);

  return dup_roles(pins);
}

static void test_pasted_edp_table(void)
{
  g_autoptr(PsPanel) board = load_fault("pin1-left.json");
  g_autofree char *expected = dup_roles(ps_panel_get_main_connector(board)->pins);
  g_autofree char *text = NULL;
  g_autofree char *roles = NULL;

  g_assert_true(g_file_get_contents(
      g_test_get_filename(G_TEST_DIST, "faults", "edp-pin-table.txt", NULL), &text, NULL, NULL));
  roles = dup_pasted_roles(text);
  g_assert_cmpstr(roles, ==, expected);
}

static void test_pasted_tables(void)
{
  static const char *const cases[][2] = {
      {"1 VDD Supply for backlight\n2 VCC 3.3 V\n3 RxIN4+", "led-supply supply lvds-4+"},
      {"1 VDD\n2 VCC\n3 RxIN0+", "? ? lvds-0+"},
      {"1 VDD +12V\n2 GND\n3 BL_EN", "? ground led-enable"},
      {"1 VDD +12V\n2 RxIN0+\n3 LED - Supply", "? lvds-0+ ?"},
      {"1 VDD\n2 GND\n3 TP_SCL", "? ground touch"},
      {"1 VDD For logic and LED\n2 VDD EDID power\n3 VCC Touch panel",
       "? edid-supply touch-supply"},
      {"1 GND Ground 31 LED Cathode 5B\n2 NC\n3 VIN 3.3V 34 LED Anode\n4 NC\n5 NC", "? nc ? nc nc"},
      {"1 VLED\n2 LED Cathode 6B LED return", "led-anode led-cathode"},
      {"1 VDDIO(1.8V)\n2 VCI\n3 DSIB_D0_N\n4 CLKP", "rail supply dsi-b-0- dsi-clock+"},
      {"1 D0P\n2 CLKN", "? ?"},
      {"1 LANE0_P\n2 AUX_N", "edp-0+ edp-aux-"},
      {"1 LANE0_P MIPI lane\n2 CLK+ LVDS clock", "dsi-0+ lvds-clock+"},
      {"1 RAIN0-\n2 RBCLKIN+\n3 SELLVDS", "lvds-odd-0- lvds-even-clock+ mapping-select"},
      {"1 CS\n2 SCL\n3 SDA\n4 D/C\n5 SDO", "chip-select spi-clock spi-data data-command spi-miso"},
      {"1 SCL I2C clock\n2 SDA\n3 WRX\n4 /RD", "i2c-clock ? bus-write bus-read"},
      {"1-3 DB0-DB2 Bus\n6~4 R7~R5\n7 CLK",
       "data-0 data-1 data-2 rgb-r5 rgb-r6 rgb-r7 pixel-clock"},
      {"1 NC Reserved for LCD test\n2 XR(NC)\n3 VPP Factory use", "test nc ?"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autofree char *roles = dup_pasted_roles(cases[i][0]);

    g_assert_cmpstr(roles, ==, cases[i][1]);
  }
}

#define RGB_6 "'interface': {'kind': 'rgb', 'bits_per_color': 6},"
#define LVDS_30 "'interface': {'kind': 'lvds', 'channels': 1, 'mapping': 'vesa-30'},"
#define SWITCHED(low, high)                                                                        \
  "'interface': {'kind': 'lvds', 'mapping_pin': 'SEL', 'mapping_low': '" low                       \
  "', 'mapping_high': '" high "'},"
#define POWERED "VDD=supply GND=ground "
#define DSI_A POWERED "A=dsi-0+ B=dsi-0- C=dsi-clock+ D=dsi-clock-"
#define TWO_PORTS "'interface': {'kind': 'dsi', 'channels': 2, 'lanes': 1},"

static void test_reviewed_pins(void)
{
  static const char *const cases[][4] = {
      {RGB_6, POWERED "DB0=other DB1=other DB2=other", "pin-bus-unmapped", "pins 3–5"},
      {RGB_6, POWERED "DB0=other DB1=other DB2=other", "pin-lane", NULL},
      {RGB_6, POWERED "X=data-0 Y=data-1", "pin-bus-unmapped", "pins 3–4"},
      {RGB_6, POWERED "R3=rgb-r3", "pin-lane-missing", "red bit 4, green bit 3"},
      {"", POWERED "VGH=rail VGL=rail VGH=rail", "pin-rail-unknown",
       "VGH (pins 3, 5), VGL (pin 4)"},
      {"'rails': [{'name': 'VIO', 'voltage_v': 1.8}],", POWERED "VIO(1.8V)=rail", "pin-", NULL},
      {LVDS_30, POWERED "A=lvds-0+ B=lvds-0-", "pin-lane-missing", "LVDS lane 4, LVDS clock"},
      {TWO_PORTS, DSI_A, "pin-lane-missing", "DSI port B lane 0, DSI port B clock"},
      {TWO_PORTS, DSI_A " DSIB_D0P=other DSIB_D0N=other E=dsi-b-clock+ F=dsi-b-clock-", "pin-",
       NULL},
      {"'interface': {'kind': 'edp'},", DSI_A, "pin-lane-extra", "pins 3–6"},
      {"'interface': {'kind': 'spi'},", POWERED "SDA=spi-data", "pin-lane-missing", "SPI clock"},
      {"'interface': {'kind': 'spi'},", POWERED "SDA=control SCL=control", "pin-", NULL},
      {"'interface': {'kind': '8080', 'bus_bits': 8},", POWERED "WR=bus-write D0=data-0",
       "pin-lane-missing", "8 bits"},
      {SWITCHED("vesa-24", "jeida-24"), POWERED "X=nc", "mapping-pin-unknown", "SEL"},
      {SWITCHED("vesa-24", "jeida-24"), POWERED "SEL=control", "mapping-", NULL},
      {SWITCHED("vesa-24", "vesa-24"), POWERED "SEL=control", "mapping-mismatch",
       "chooses nothing"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) panel = new_wired("X", cases[i][0], "", cases[i][1]);
    g_autoptr(GPtrArray) findings = ps_review(panel);

    assert_finding(findings, cases[i][2], cases[i][3]);
  }
}

static void test_mirrored_connector(void)
{
  g_autoptr(PsPanel) left = load_fault("pin1-left.json");
  g_autoptr(PsPanel) right = load_fault("pin1-right.json");
  g_autoptr(PsPanel) lit = new_wired("A", "'backlight': {'supply_v': {'min': 5, 'max': 21}},",
                                     "'pin_1': 'left',", "VLED=led-supply X=nc GND=ground");
  g_autoptr(PsPanel) turned =
      new_wired("B", "", "'pin_1': 'right',", "VLED=led-supply X=nc GND=ground");
  g_autoptr(PsPanel) renumbered =
      new_wired("C", "", "'pin_1': 'right',", "GND=ground X=nc VLED=led-supply");
  g_autoptr(GPtrArray) mirrored = replace(left, right);
  g_autoptr(GPtrArray) with_volts = replace(lit, turned);
  g_autoptr(GPtrArray) harmless = replace(lit, renumbered);

  /* Of 40 pins, 36 and 39 land on 5 and 2. */
  assert_finding(mirrored, "replace-pin-1",
                 "pins 36, 39: BL_POWER (LED driver supply) meets ground");
  g_assert_true(ps_findings_find(mirrored, "replace-pin-1")->hazard);
  assert_finding(with_volts, "replace-pin-1", "5 to 21 V) meets ground");
  g_assert_cmpuint(count_coded(harmless, "replace-pin"), ==, 1);
  g_assert_cmpuint(ps_findings_count(harmless, PS_SEVERITY_ERROR), ==, 0);
}

static void test_replaced_pins(void)
{
  static const struct {
    const char *from;
    const char *to;
    const char *words;
    PsSeverity severity;
  } cases[] = {
      {"SDA=control DB0=other SEL=control", "SDA=spi-data D0=data-0 SEL=mapping-select"},
      {"DSIB_D0_P=other SCL=i2c-clock X=other", "B0P=dsi-b-0+ SCL=control X=control"},
      {"A=test B=reserved", "C=reserved D=test"},
      {"SDA=control", "SDI=spi-mosi", "may differ", PS_SEVERITY_WARNING},
      {"DB0=other", "B0=rgb-b0", "may differ", PS_SEVERITY_WARNING},
      {"DB0=other", "DB1=data-1", "signals change", PS_SEVERITY_ERROR},
      {"X=control", "VDD=supply", "power pins change", PS_SEVERITY_ERROR},
      {"A=nc B=nc C=hpd D=nc", "A=ground B=ground C=hpd D=ground", "pins 1–2, 4", PS_SEVERITY_NOTE},
      {POWERED "H=hpd", "H=hpd GND=ground VDD=supply", "reverse order", PS_SEVERITY_ERROR},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) from = new_wired("A", "", "", cases[i].from);
    g_autoptr(PsPanel) to = new_wired("B", "", "", cases[i].to);
    g_autoptr(GPtrArray) findings = replace(from, to);

    assert_finding(findings, "replace-pin", cases[i].words);
    if (cases[i].words != NULL)
      g_assert_cmpint(ps_findings_find(findings, "replace-pin")->severity, ==, cases[i].severity);
  }
}

static void test_doubts(void)
{
  static const char *const cases[][3] = {
      {"{'pin': 2,", "{'pin': 2, 'doubt': 'blurred',", "Pin 2"},
      {"'name': 'Lamp',", "'name': 'Lamp', 'doubt': 'blurred',", "Lamp"},
      {"'symbol': 'T4',", "'symbol': 'T4', 'doubt': 'blurred',", "T4"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) doubted = ps_test_vary("EW08", cases[i][0], cases[i][1]);
    g_autoptr(GPtrArray) as_new = replace(ps_test_panel("EW08"), doubted);
    g_autoptr(GPtrArray) as_old = replace(doubted, ps_test_panel("EW08"));
    g_autofree char *text = describe(i < 2 ? &ps_pinout_figure : &ps_power_figure, doubted);

    assert_finding(as_new, "rests-on-doubt", cases[i][2]);
    assert_finding(as_old, "rests-on-doubt", cases[i][2]);
    ps_assert_contains(text, "in doubt: blurred");
  }
}

/* The slots are those of Linux's lvds-data-mapping.yaml and subdev-formats.rst. */
static void test_mappings(void)
{
  g_autoptr(PsPanel) fixed =
      new_wired("A", "'interface': {'kind': 'lvds', 'mapping': 'jeida-24'},", "", "X=nc");
  g_autoptr(PsPanel) switched =
      new_wired("B", SWITCHED("vesa-24", "jeida-24"), "", "SEL=mapping-select");
  g_autoptr(PsPanel) swapped =
      new_wired("C", SWITCHED("jeida-24", "vesa-24"), "", "SEL=mapping-select");
  g_autoptr(GPtrArray) gains_pin = replace(fixed, switched);
  g_autoptr(GPtrArray) other_way = replace(switched, swapped);
  g_autofree char *slots = describe(&ps_lvds_figure, switched);
  g_autofree char *pins = describe(&ps_pinout_figure, switched);

  g_assert_cmpstr(ps_lvds_get_bit(PS_MAPPING_VESA_30, 4, 1), ==, "B9");
  g_assert_cmpstr(ps_lvds_get_bit(PS_MAPPING_VESA_30, 3, 6), ==, "R6");
  g_assert_cmpstr(ps_lvds_get_bit(PS_MAPPING_JEIDA_30, 0, 0), ==, "G4");
  g_assert_cmpstr(ps_lvds_get_bit(PS_MAPPING_JEIDA_30, 3, 1), ==, "B3");
  g_assert_cmpstr(ps_lvds_get_bit(PS_MAPPING_JEIDA_30, 4, 6), ==, "R0");
  ps_assert_contains(slots, "With SEL (pin 1) low: vesa-24");
  ps_assert_contains(slots, "With SEL (pin 1) high: jeida-24");
  ps_assert_contains(pins, "low: vesa-24, high: jeida-24");
  assert_finding(gains_pin, "replace-mapping", "Hold SEL (pin 1) high for jeida-24");
  assert_finding(other_way, "replace-mapping", "jeida-24 when low");
}

static void test_classes(void)
{
  static const PsRole apart[] = {PS_ROLE_CONTROL, PS_ROLE_OTHER,     PS_ROLE_TOUCH,
                                 PS_ROLE_TEST,    PS_ROLE_SPI_CLOCK, PS_ROLE_PIXEL_CLOCK};
  g_autoptr(PsPanel) split = new_wired("X", "", "", "A=edp-0- B=nc C=edp-0+");
  g_autofree char *text = describe(&ps_pinout_figure, split);
  guint seen = 1U << ps_role_get_info(ps_role_propose("AUX_P", ""))->class;

  for (gsize i = 0; i < G_N_ELEMENTS(apart); i++) {
    g_assert_false(seen & 1U << ps_role_get_info(apart[i])->class);
    seen |= 1U << ps_role_get_info(apart[i])->class;
  }
  ps_assert_contains(text, "A bracket joins");
}

static void test_waits(void)
{
  const PsPanel *dsi = ps_test_panel("FICT-DSI");

  g_assert_cmpfloat(ps_sequence_get_wait_ms(dsi, "supply.on", "video.on", 60).min, ==,
                    1 + 1 + 10 + 120);
  g_assert_cmpfloat_with_epsilon(ps_sequence_get_wait_ms(dsi, "video.on", "backlight.on", 60).min,
                                 100, 1e-9);
  g_assert_false(ps_range_is_set(
      ps_sequence_get_wait_ms(ps_test_panel("EW01"), "video.on", "backlight.on", 60)));
}

static void test_order(void)
{
  static const char *const cases[][2] = {
      {"supply.on reset.on -; reset.on video.on -; display.on backlight.on -",
       "supply.on reset.on video.on ? display.on backlight.on"},
      {"b.on c.on -; a.on d.on -", "b.on c.on ? a.on d.on"},
      {"supply.on a.on 'min':200; supply.on b.on 'max':50", "supply.on b.on a.on"},
      {"a.on b.on 'min':-9,'max':-1", "b.on a.on"},
      {"video.off supply.off -; supply.on video.on -", "supply.on video.on video.off supply.off"},
      {"reset.on sleep-out.on -; supply.on reset-pulse.off -; display-off.on sleep-in.on -",
       "supply.on reset-pulse.off reset.on sleep-out.on display.off sleep-out.off"},
      {"hpd.on link-training.on -; link-training.off video.on -",
       "hpd.on link.rising link.on video.on"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) panels = ps_panels_new();
    g_autoptr(GString) text = g_string_new(NULL);
    g_auto(PsEventOrder) order = {NULL};

    g_ptr_array_add(panels, new_sequenced("X", cases[i][0]));
    order = ps_event_order_new(panels);
    for (guint j = 0; j < order.events->len; j++) {
      const PsEvent *event = &g_array_index(order.events, PsEvent, j);

      ps_text_join_printf(text, " ", "%s.%s%s", event->signal, ps_edge_keys[event->edge],
                          order.guessed[j] ? " ?" : "");
    }
    g_assert_cmpstr(text->str, ==, cases[i][1]);
  }
}

static void test_power_figure(void)
{
  static const char *const cases[][2] = {
      {"supply.on video.rising 'max':50; video.down supply.off 'max':50", "Video rising"},
      {"supply.on vgl.on 'min':1", "negative by name, since no voltage is stated: VGL"},
      {"supply.on reset.on -; a.on b.on -", "Order guessed: Reset on, then A on"},
      {"sleep-in.on supply.off -", "Sleep in → Supply off\norder only"},
      {"supply.on video.on -; - - 'min':200", "events are not known: T2 (min 200 ms)"},
      {"- - 'min':200", "events are not known: T1 (min 200 ms)"},
  };
  gboolean by_name;

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) panel = new_sequenced("X", cases[i][0]);
    g_autofree char *text = describe(&ps_power_figure, panel);

    ps_assert_contains(text, cases[i][1]);
  }
  g_assert_true(ps_signal_is_negative(ps_test_panel("FICT-DSI"), "vsn", &by_name));
  g_assert_false(by_name);
  g_assert_false(ps_signal_is_negative(ps_test_panel("FICT-DSI"), "vsp", &by_name));
}

static void test_reviewed_sequences(void)
{
  static const char *const cases[][3] = {
      {"a.on b.on 'min':1; b.on c.on 'min':0; x.on a.on -; c.on a.on 'min':0", "sequence-conflict",
       "min 0 ms; T4 (C on → A on)"},
      {"a.on b.on -; b.on a.on -", "sequence-conflict", "T2"},
      {"a.on b.on 'min':30; b.on c.on 'min':30; a.on c.on 'max':50", "sequence-conflict",
       "max 50 ms"},
      {"a.on b.on 'min':0.1; b.on c.on 'min':0.2; a.on c.on 'max':0.3", "sequence-", NULL},
      {"a.on b.on 'min':0; b.on a.on 'min':0", "sequence-", NULL},
      {"a.on b.on 'min':-5; b.on a.on 'min':1", "sequence-", NULL},
      {"supply.off supply.on 'min':500", "sequence-backward", "supply.next"},
      {"- - 'min':5; - - 'max':9", "sequence-events-unknown", "T1 (min 5 ms), T2 (max 9 ms)"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) panel = new_sequenced("X", cases[i][0]);
    g_autoptr(GPtrArray) findings = ps_review(panel);

    assert_finding(findings, cases[i][1], cases[i][2]);
  }
}

static void test_replaced_sequences(void)
{
  static const char *const cases[][3] = {
      {"a.on b.on 'min':5; b.on c.on 'min':5", "a.on c.on 'min':10", NULL},
      {"a.on b.on 'min':5; b.on c.on 'min':5", "a.on c.on -", NULL},
      {"a.on b.on 'min':5; b.on c.on 'max':9", "a.on b.on 'min':6; b.on c.on 'max':8",
       "6 ms, not 5; T2"},
      {"a.on b.on -", "b.on a.on -", "another order"},
      {"a.on b.on -", "a.on b.on 'min':5", "the old one lacks"},
      {"supply.on video.on 'max':50", "supply.on video.rising 'max':50", NULL},
      {"sleep-out.off a.off 'min':5", "sleep-in.on a.off 'min':5", NULL},
      {"supply.on hpd.on 'max':200", "supply.on hpd.on 'max':80", NULL},
      {"supply.on hpd.on 'max':80", "supply.on hpd.on 'max':200", "wait up to 200 ms"},
  };
  g_autoptr(PsPanel) unplaced = new_sequenced("B", "- - 'min':5");
  g_autoptr(GPtrArray) unknown = replace(ps_test_panel("EW08"), unplaced);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) from = new_sequenced("A", cases[i][0]);
    g_autoptr(PsPanel) to = new_sequenced("B", cases[i][1]);
    g_autoptr(GPtrArray) findings = replace(from, to);

    assert_finding(findings, "replace-power-sequence", cases[i][2]);
  }
  assert_finding(unknown, "replace-not-stated", "Events of the power sequence");
}

static gboolean is_power(PsRole role)
{
  return ps_role_get_info(role)->carries_power ||
         ps_role_get_info(role)->class == PS_ROLE_CLASS_GROUND;
}

/* From the names alone. Returns how many roles were proposed. */
static guint check_proposals(const GArray *pins)
{
  g_autoptr(GArray) guessed = g_array_copy((GArray *)pins);
  guint proposed = 0;

  for (guint i = 0; i < pins->len; i++) {
    g_array_index(guessed, PsPin, i).role = PS_ROLE_UNSET;
    g_array_index(guessed, PsPin, i).note = NULL;
  }
  ps_pins_propose_roles(guessed);
  for (guint i = 0; i < pins->len; i++) {
    const PsPin *pin = &g_array_index(pins, PsPin, i);
    const PsRole role = g_array_index(guessed, PsPin, i).role;

    if (role != pin->role)
      g_test_message("%s: “%s” for %s", pin->name, ps_role_choices[role].key,
                     ps_role_choices[pin->role].key);
    if (role != PS_ROLE_UNSET && (is_power(role) || is_power(pin->role)))
      g_assert_cmpstr(ps_role_choices[role].key, ==, ps_role_choices[pin->role].key);
    proposed += role != PS_ROLE_UNSET;
  }
  return proposed;
}

static void test_real_panels(void)
{
  const char *folder =
      g_test_get_filename(G_TEST_DIST, "..", "..", "shared", "pdf", "labels", NULL);
  g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
  guint proposed = 0;
  guint all = 0;

  if (dir == NULL) {
    g_test_skip("The specs of real panels are not there");
    return;
  }
  for (const char *name; (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *path = g_build_filename(folder, name, NULL);
    g_autoptr(PsPanel) panel = load(path);
    g_autoptr(PsPanel) twin = ps_panel_copy(panel);
    g_autoptr(GPtrArray) review = ps_review(panel);
    g_autoptr(GPtrArray) swap = NULL;

    proposed += check_proposals(ps_panel_get_main_connector(panel)->pins);
    all += ps_panel_get_main_connector(panel)->pins->len;
    ps_panel_set_model(twin, "Twin");
    swap = replace(panel, twin);
    assert_finding(review, "sequence-", NULL);
    assert_finding(review, "pin-lane", NULL);
    assert_finding(swap, "replace-pin", NULL);
    assert_finding(swap, "replace-power-sequence", NULL);
    g_free(describe(&ps_power_figure, panel));
    g_free(describe(&ps_pinout_figure, panel));
  }
  g_test_message("%u of %u roles proposed", proposed, all);
  g_assert_cmpuint(proposed, >, all * 9 / 10);
}

static void test_flex_tail(void)
{
  g_autoptr(GPtrArray) panels = ps_panels_new();
  g_autoptr(PsTable) table = NULL;
  g_autofree char *described = NULL;
  g_autofree char *remarks = NULL;
  const PsConnector *connector;
  const PsRow *last;

  g_ptr_array_add(
      panels,
      ps_test_parse(
          "{'model': 'P', 'lettered_pins': [{'label': '1A', 'name': 'VBAT', 'role': 'supply'}],"
          " 'connectors': [{'maker': 'Acme', 'mate': 'Z-1', 'pins':"
          " [{'pin': 1, 'name': 'GND', 'role': 'ground', 'also_name': 'NC'}]}]}",
          NULL));
  connector = ps_panel_get_main_connector(panels->pdata[0]);
  described = ps_connector_describe(connector);
  g_assert_cmpstr(described, ==, "1 pin, mates with Acme Z-1");
  remarks = ps_pin_dup_remarks(panels->pdata[0], ps_connector_find_pin(connector, 1));
  g_assert_cmpstr(remarks, ==, "also printed as NC");
  table = ps_pins_tabulate(panels, FALSE);
  last = table->rows->pdata[table->rows->len - 1];
  g_assert_cmpstr(g_array_index(last->cells, PsCell, 0).text, ==, "Pin 1A");
  g_assert_cmpstr(g_array_index(last->cells, PsCell, 1).text, ==, "VBAT");
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/pins/pasted-edp", test_pasted_edp_table);
  g_test_add_func("/pins/pasted", test_pasted_tables);
  g_test_add_func("/pins/classes", test_classes);
  g_test_add_func("/pins/review", test_reviewed_pins);
  g_test_add_func("/pins/mirrored", test_mirrored_connector);
  g_test_add_func("/pins/replace", test_replaced_pins);
  g_test_add_func("/pins/flex-tail", test_flex_tail);
  g_test_add_func("/mappings", test_mappings);
  g_test_add_func("/doubts", test_doubts);
  g_test_add_func("/sequence/waits", test_waits);
  g_test_add_func("/sequence/order", test_order);
  g_test_add_func("/sequence/figure", test_power_figure);
  g_test_add_func("/sequence/review", test_reviewed_sequences);
  g_test_add_func("/sequence/replace", test_replaced_sequences);
  g_test_add_func("/real-panels", test_real_panels);
  return g_test_run();
}
