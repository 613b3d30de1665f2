/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/replace/ps-replace.h"
#include "ps-test.h"

static void test_replacements(void)
{
  static const struct {
    const char *old_panel;
    const char *new_panel;
    PsFit fit;
    const char *code;
    const char *words[2];
  } cases[] = {
      {"EW02", "EW08", PS_FIT_CHECK, "replace-ignition", {"1430", "1750"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 20"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pins 22, 25, 28"}},
      {"EW02", "EW01", PS_FIT_CHECK, "replace-thickness", {"6.1", "6.8"}},
      {"EW08", "PW04", PS_FIT_INCOMPATIBLE, "replace-connector", {"30 pins", "40 pins"}},
      {"PW04", "SW02", PS_FIT_INCOMPATIBLE, "replace-pin", {"pin 5", "Vsync"}},
      {"EW08", "EW02", PS_FIT_CHECK, "replace-backlight-current", {"may give 7 mA", "6.5 mA"}},
      {"EW08", "EW01", PS_FIT_CHECK, "replace-ignition", {"1750 V", "1000 V"}},
      {"EW01", "EW08", PS_FIT_CHECK, "replace-viewing-angles", {"60° → 15°"}},
      {"EW01", "EW08", PS_FIT_CHECK, "replace-screws", {"2.5 mm → 2.3 mm"}},
      {"PW04", "SW02", PS_FIT_INCOMPATIBLE, "replace-backlight-current", {"35 mA", "or 20 mA"}},
      {"PW04", "SW02", PS_FIT_INCOMPATIBLE, "replace-backlight-voltage", {"32 V", "7.5 to 21 V"}},
      {"EW02", "FICT-BARE", PS_FIT_CHECK, "replace-not-stated", {"Supply voltage"}},
  };
  g_autoptr(GPtrArray) all = ps_test_panels("SW02", "FICT-BARE", "EW01", "EW02", "EW08", NULL);
  g_autoptr(GArray) ranked = ps_replace_rank(ps_test_panel("EW02"), all);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) findings = ps_findings_new();

    g_assert_cmpint(
        ps_replace(ps_test_panel(cases[i].old_panel), ps_test_panel(cases[i].new_panel), findings),
        ==, cases[i].fit);
    ps_test_expect(findings, cases[i].code, cases[i].words[0], cases[i].words[1], NULL);
  }
  for (guint i = 0; i < all->len; i++) {
    g_autoptr(GPtrArray) findings = ps_findings_new();
    g_autoptr(PsPanel) twin = ps_panel_copy(all->pdata[i]);

    g_assert_cmpint(ps_replace(all->pdata[i], twin, findings), ==, PS_FIT_DROP_IN);
  }
  g_assert_true(g_array_index(ranked, PsCandidate, 0).panel == ps_test_panel("EW08"));
  g_assert_true(g_array_index(ranked, PsCandidate, 3).panel == ps_test_panel("SW02"));
}

static void test_its_own_kind_comes_first(void)
{
  g_autoptr(GPtrArray) all = ps_test_dup_bundled();
  const PsPanel *old_panel = ps_test_panel("AT043TN13");
  g_autoptr(GArray) ranked = ps_replace_rank(old_panel, all);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GPtrArray) reasons = NULL;
  guint alike = 0;

  for (guint i = 0; i < all->len; i++)
    alike += ps_panel_get_count(all->pdata[i], PS_FIELD_WIDTH_PX) == 480 &&
             ps_panel_get_count(all->pdata[i], PS_FIELD_HEIGHT_PX) == 272;
  g_assert_cmpuint(alike, >=, 5);
  for (guint i = 0; i < alike; i++) {
    const PsPanel *panel = g_array_index(ranked, PsCandidate, i).panel;

    g_assert_cmpint(ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX), ==, 272);
  }
  ps_replace(old_panel, ps_test_panel("LQ043T3DX02"), findings);
  reasons = ps_fit_dup_reasons(findings);
  ps_test_expect(reasons, "replace-pin", "pin", NULL);
}

static void test_changed_replacements(void)
{
  static const struct {
    const char *panel;
    const char *from;
    const char *to;
    const char *code;
    PsSeverity severity;
  } cases[] = {
      {"FICT-EDP", "'min': 200, 'max': 2000", "'min': 5000, 'max': 20000", "replace-pwm-frequency",
       PS_SEVERITY_ERROR},
      {"FICT-EDP", "'min': 1, 'max': 100", "'min': 10, 'max': 100", "replace-pwm-duty",
       PS_SEVERITY_WARNING},
      {"FICT-LVDS", "vesa-24", "jeida-24", "replace-mapping", PS_SEVERITY_ERROR},
      {"FICT-DSI", "'min': -5.8, 'typ': -5.5, 'max': -5.2", "'min': -4.2, 'typ': -4, 'max': -3.8",
       "replace-rail", PS_SEVERITY_ERROR},
      {"EW08", "'min': 3, 'typ': 3.3, 'max': 3.6", "'min': 4.5, 'typ': 5, 'max': 5.5",
       "replace-supply-voltage", PS_SEVERITY_ERROR},
      {"EW08", "'min': 400}", "'min': 1000}", "replace-power-sequence", PS_SEVERITY_WARNING},
      {"EW08", "'typ': 71.11, 'max': 80", "'typ': 69, 'max': 70", "replace-timing",
       PS_SEVERITY_ERROR},
      {"EW08", "'name': 'VDD', 'role': 'supply'", "'name': 'VSS', 'role': 'ground'", "replace-pin",
       PS_SEVERITY_ERROR},
      {"EW08", "'name': 'NC', 'role': 'test'", "'name': 'VSS', 'role': 'ground'", "replace-pin",
       PS_SEVERITY_WARNING},
      {"EW01", "'role': 'nc'", "'role': 'ground'", "replace-pin", PS_SEVERITY_NOTE},
  };
  g_autoptr(PsPanel) renamed = ps_test_vary("EW08", "'name': 'VDD'", "'name': 'Vcc'");
  g_autoptr(GPtrArray) none = ps_findings_new();

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsPanel) changed = ps_test_vary(cases[i].panel, cases[i].from, cases[i].to);
    g_autoptr(GPtrArray) findings = ps_findings_new();

    ps_replace(ps_test_panel(cases[i].panel), changed, findings);
    g_assert_cmpint(ps_test_expect(findings, cases[i].code, NULL)->severity, ==, cases[i].severity);
  }
  g_assert_cmpint(ps_replace(ps_test_panel("EW08"), renamed, none), ==, PS_FIT_DROP_IN);
}

static GPtrArray *swap_fragments(const char *from, const char *to)
{
  g_autofree char *old_text = g_strdup_printf("{'model': 'OLD', %s}", from);
  g_autofree char *new_text = g_strdup_printf("{'model': 'NEW', %s}", to);
  g_autoptr(PsPanel) old_panel = ps_test_parse(old_text, NULL);
  g_autoptr(PsPanel) new_panel = ps_test_parse(new_text, NULL);
  GPtrArray *findings = ps_findings_new();

  ps_replace(old_panel, new_panel, findings);
  return findings;
}

#define STRINGS(more) "'backlight': {'kind': 'led-strings', " more "}"
#define LVDS(more) "'interface': {'kind': 'lvds', " more "}"
#define CHOSEN LVDS("'mapping_pin': 'SEL', 'mapping_low': 'vesa-24', 'mapping_high': 'jeida-24'")

/* With no words, the code must be absent. */
static void test_single_changes(void)
{
  static const struct {
    const char *from;
    const char *to;
    const char *code;
    const char *words;
    PsSeverity severity;
    gboolean hazard;
  } cases[] = {
      {"'supply': {'voltage_v': 5}", "'absolute': {'supply_v': {'max': 4}}",
       "replace-supply-voltage", "rating is 4 V", PS_SEVERITY_ERROR, TRUE},
      {"'supply': {'voltage_v': {'typ': 3.3, 'max': 3.6}}",
       "'absolute': {'supply_v': {'max': 4, 'also': {'max': 3.5}}}", "replace-supply-voltage",
       "3.5 V", PS_SEVERITY_WARNING, TRUE},
      {"'supply': {'voltage_v': {'typ': 3.3, 'max': 3.6}}",
       "'absolute': {'supply_v': {'max': 3.6}}", "replace-supply-voltage"},
      {"'rails': [{'name': 'VGL', 'voltage_v': -12}]",
       "'rails': [{'name': 'vgl', 'absolute_v': {'min': -10, 'max': 0.3}}]", "replace-rail",
       "−10 V", PS_SEVERITY_ERROR, TRUE},
      {"'backlight': {'kind': 'led-driver', 'supply_v': {'max': 21}}",
       "'backlight': {'kind': 'led-driver'}, 'absolute': {'backlight_supply_v': {'max': 15}}",
       "replace-driver-supply", "15 V", PS_SEVERITY_WARNING, TRUE},
      {"'backlight': {'kind': 'led-driver', 'pwm_frequency_hz': {'min': 9500, 'max': 10500}}",
       "'backlight': {'kind': 'led-driver', 'pwm_frequency_hz': {'min': 200, 'max': 10000}}",
       "replace-pwm-frequency", "loses 10000 to 10500 Hz", PS_SEVERITY_WARNING},
      {STRINGS("'current_ma': {'max': 20}"), STRINGS("'current_ma': 35"),
       "replace-backlight-current", "35 mA", PS_SEVERITY_WARNING},
      {STRINGS("'current_ma': 40"), STRINGS("'current_ma': 20"), "replace-backlight-current",
       "too high", PS_SEVERITY_ERROR, TRUE},
      {STRINGS("'current_ma': 40, 'current_of': 'all', 'count': 2"),
       STRINGS("'current_ma': 20, 'current_of': 'string', 'count': 2"),
       "replace-backlight-current"},
      {STRINGS("'current_ma': 40, 'current_of': 'all'"),
       STRINGS("'current_ma': 20, 'current_of': 'string'"), "replace-backlight-current",
       "cannot be compared", PS_SEVERITY_WARNING},
      {LVDS("'mapping': 'jeida-24'"), CHOSEN, "replace-mapping", "Hold SEL high",
       PS_SEVERITY_WARNING},
      {LVDS("'mapping': 'vesa-30'"), CHOSEN, "replace-mapping", "old mapping is vesa-30",
       PS_SEVERITY_ERROR},
      {CHOSEN, CHOSEN, "replace-mapping"},
      {"'connectors': [{'pitch_mm': 0.5}]", "'connectors': [{'pitch_mm': 0.3}]",
       "replace-connector", "0.5 mm becomes 0.3 mm", PS_SEVERITY_ERROR},
      {"'connectors': [{'contact_side': 'front'}]", "'connectors': [{'contact_side': 'back'}]",
       "replace-contact-side", "on the back", PS_SEVERITY_WARNING},
      {"'connectors': [{'contact_side': 'front'}]", "'connectors': [{'contact_side': 'both'}]",
       "replace-contact-side"},
      {"'connectors': [{}], 'lettered_pins': [{'label': '1A', 'role': 'supply'}]",
       "'connectors': [{}], 'lettered_pins': [{'label': '1a', 'role': 'ground'}]", "replace-pin",
       "pin 1A", PS_SEVERITY_ERROR, TRUE},
      {"'connectors': [{}], 'lettered_pins': [{'label': '1A', 'role': 'supply'}]",
       "'connectors': [{}], 'lettered_pins': [{'label': '1A', 'role': 'supply'}]", "replace-pin"},
      {"'connectors': [{'pins': [{'pin': 1, 'name': 'SCAN', 'role': 'control'}]}]",
       "'connectors': [{'pins': [{'pin': 1, 'name': 'PWMO', 'role': 'output'}]}]", "replace-pin",
       "output", PS_SEVERITY_ERROR},
      {"'backlight': {'kind': 'led-driver', 'control_high_v': {'min': 4.5, 'max': 5.5}}",
       "'backlight': {'kind': 'led-driver', 'control_high_v': {'min': 2, 'max': 12}, 'pwm_high_v': {'min': 2, 'max': 3.6}}",
       "replace-control-level", "PWM high level is too high", PS_SEVERITY_ERROR, TRUE},
      {CHOSEN, LVDS("'mapping': 'vesa-24'"), "replace-mapping", "Check what", PS_SEVERITY_WARNING},
      {"'interface': {'kind': 'dsi', 'channels': 1}", "'interface': {'kind': 'dsi', 'channels': 2}",
       "replace-channels", "DSI port", PS_SEVERITY_ERROR},
      {"'interface': {'kind': 'spi', 'driver_ic': 'A1'}",
       "'interface': {'kind': 'spi', 'driver_ic': 'B2'}", "replace-driver-ic", "A1 to B2",
       PS_SEVERITY_WARNING},
      {"'general': {'shape': 'rectangle'}", "'general': {'shape': 'round'}", "replace-shape",
       "round", PS_SEVERITY_WARNING},
      {"'optical': {'gray_to_gray_ms': 5}", "'optical': {'gray_to_gray_ms': 9}", "replace-picture",
       "5 ms → 9 ms", PS_SEVERITY_NOTE},
      {"'optical': {'luminance_cd_m2': 200}", "'optical': {'luminance_cd_m2': 400}",
       "replace-picture"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) findings = swap_fragments(cases[i].from, cases[i].to);
    const PsFinding *finding;

    g_test_message("%s → %s", cases[i].from, cases[i].to);
    if (cases[i].words == NULL) {
      g_assert_null(ps_findings_find(findings, cases[i].code));
      continue;
    }
    finding = ps_test_expect(findings, cases[i].code, cases[i].words, NULL);
    g_assert_cmpint(finding->severity, ==, cases[i].severity);
    g_assert_cmpint(finding->hazard, ==, cases[i].hazard);
  }
}

static void test_a_doubt_is_never_drop_in(void)
{
  g_autoptr(PsPanel) doubted = ps_test_vary("EW08", "'min': 3, 'typ': 3.3, 'max': 3.6",
                                            "'min': 3, 'typ': 3.3, 'max': 3.6, 'doubt': 'Smudged'");
  g_autoptr(PsPanel) beside =
      ps_test_vary("EW08", "'min': 170, 'typ': 200", "'min': 170, 'typ': 200, 'doubt': 'Smudged'");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GPtrArray) none = ps_findings_new();

  g_assert_cmpint(ps_replace(ps_test_panel("EW08"), doubted, findings), ==, PS_FIT_CHECK);
  ps_test_expect(findings, "rests-on-doubt", "Supply voltage", NULL);
  g_assert_cmpint(ps_replace(ps_test_panel("EW08"), beside, none), ==, PS_FIT_DROP_IN);
}

static void test_deciding_reasons_come_first(void)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  guint resolutions = 0;

  ps_replace(ps_test_panel("EW08"), ps_test_panel("PW04"), findings);
  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];

    resolutions += g_str_equal(finding->code, "replace-resolution");
    g_assert_cmpint(finding->severity == PS_SEVERITY_ERROR, ==,
                    i < ps_fit_count_deciding(findings));
  }
  g_assert_cmpuint(resolutions, ==, 1);
  g_assert_cmpuint(ps_fit_count_deciding(findings), ==,
                   4); /* connector, channels, resolution, backlight */
}

static void test_rgb_panels(void)
{
  static const struct {
    const char *old_panel;
    const char *new_panel;
    const char *code;
    const char *words; /* NULL for no such finding */
    PsSeverity severity;
  } cases[] = {
      /* Two strings of 20 mA on one pair of pins, against one string. */
      {"JC4827B043N", "FGD430A4005", "replace-backlight-current", "gives 40 mA", PS_SEVERITY_ERROR},
      {"FGD430A4005", "JC4827B043N", "replace-backlight-current", "20 mA", PS_SEVERITY_WARNING},
      {"FGD430A4005", "JC4827B043N", "replace-driver-ic"},
      {"FGD430A4005", "JC4827B043N", "replace-power-sequence", "gives an order", PS_SEVERITY_NOTE},
      {"JC4827B043N", "AT043TN13", "replace-rail", "AVDD", PS_SEVERITY_ERROR},
      {"LQ043T3DX02", "LQ043T3DX04", "replace-connector"},
      {"LQ104V1DG81", "LQ104V1DG74", "replace-control-level", "PWM high level needs more",
       PS_SEVERITY_WARNING},
      {"LQ104V1DG74", "LQ104V1DG81", "replace-control-level", "takes 5.5 V", PS_SEVERITY_WARNING},
      {"LQ104V1DG74", "LQ104V1DG81", "replace-control-level", "min 6.5 V", PS_SEVERITY_ERROR},
      {"CL70RGB1028-40A", "ALL-UE070WV-RB40-A092A", "replace-pin", "no longer connected",
       PS_SEVERITY_WARNING},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GPtrArray) findings = ps_findings_new();

    g_test_message("%s → %s", cases[i].old_panel, cases[i].new_panel);
    ps_replace(ps_test_panel(cases[i].old_panel), ps_test_panel(cases[i].new_panel), findings);
    if (cases[i].words == NULL)
      g_assert_null(ps_findings_find(findings, cases[i].code));
    else
      g_assert_cmpint(ps_test_expect(findings, cases[i].code, cases[i].words, NULL)->severity, ==,
                      cases[i].severity);
  }
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/replace/bundled", test_replacements);
  g_test_add_func("/replace/own-kind", test_its_own_kind_comes_first);
  g_test_add_func("/replace/changed", test_changed_replacements);
  g_test_add_func("/replace/single-changes", test_single_changes);
  g_test_add_func("/replace/doubt", test_a_doubt_is_never_drop_in);
  g_test_add_func("/replace/deciding", test_deciding_reasons_come_first);
  g_test_add_func("/replace/rgb", test_rgb_panels);
  return g_test_run();
}
