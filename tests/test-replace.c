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
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 22"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 25"}},
      {"EW02", "EW08", PS_FIT_CHECK, "replace-pin", {"pin 28"}},
      {"EW02", "EW01", PS_FIT_CHECK, "replace-thickness", {"6.1", "6.8"}},
      {"EW08", "PW04", PS_FIT_INCOMPATIBLE, "replace-connector", {"30 pins", "40 pins"}},
      {"PW04", "SW02", PS_FIT_INCOMPATIBLE, "replace-pin", {"pin 5", "Vsync"}},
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
      {"EW08", "'name': 'NC', 'role': 'nc'", "'name': 'VSS', 'role': 'ground'", "replace-pin",
       PS_SEVERITY_NOTE},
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

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/replace/bundled", test_replacements);
  g_test_add_func("/replace/changed", test_changed_replacements);
  return g_test_run();
}
