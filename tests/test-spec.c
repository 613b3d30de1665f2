/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-error.h"
#include "ps-test.h"
#include "spec/ps-pin-table.h"
#include "spec/ps-spec.h"

static void test_as_people_save_them(void)
{
  g_autoptr(PsPanel) clean = ps_test_parse(
      "{'format': 1, 'model': 'X', 'timing': {'clock_mhz': {'min': 50, 'typ': 71.11}}, 'interface': {'kind': 'lvds'}}",
      NULL);
  g_autoptr(PsPanel) messy = ps_test_parse(
      "\xef\xbb\xbf// mine\r\n{'MODEL': 'X', /* two\r\nlines */ 'Interface': {'Kind': 'LVDS',},\r\n"
      "'timing': {'refresh_hz': null, 'Clock_MHz': {'Typ': '71,11', 'min': '50', 'max': ''}},}",
      NULL);
  g_autofree char *a = ps_spec_format(clean);
  g_autofree char *b = ps_spec_format(messy);

  g_assert_cmpstr(a, ==, b);
  g_assert_cmpfloat(ps_panel_get_range(messy, PS_FIELD_CLOCK).typ, ==, 71.11);
  g_assert_false(ps_is_set(ps_panel_get_range(messy, PS_FIELD_CLOCK).max));
}

static void test_errors_name_line_key_and_cause(void)
{
  static const char *const cases[][2] = {
      {"", "test.json:1: the file is empty"},
      {"{'format': 1}", "test.json:1: model: the model name is missing"},
      {"{'model': 'X',\n'Model': 'Y'}", "test.json:2: Model: duplicate key"},
      {"{'model': 'X', 'mine': 1,\n\n'mine': 2}", "test.json:3: mine: duplicate key"},
      {"{'model': 'X', 'timing': {\n'clock_mhz': 71110000}}",
       "test.json:2: clock_mhz: 71110000 is not plausible"},
      {"{'model': 'X', 'timing': {\n'clock_mhz': {\n'max': 'fast'}}}",
       "test.json:3: clock_mhz: “fast” is not a number"},
      {"{'model': 'X', 'timing': {'clock_mhz': '1,250'}}", "clock_mhz: “1,250” is ambiguous"},
      {"{'model': 'X', 'timing': {'clock_mhz': 71,11}}", "clock_mhz: a number has a comma"},
      {"{'model': 'X', 'timing': {'clock_mhz': 010}}", "clock_mhz: a number has a leading zero"},
      {"{'model': 'X', 'timing': {'clock_mhz': 1e999}}", "clock_mhz: a number is too large"},
      {"{'model': 'X', 'timing': {'clock_mhz': [50, 60, 70]}}", "clock_mhz: expected a number"},
      {"{'model': 'X', 'general': {'width_px': 1280.5}}", "width_px: 1280.5 is not a whole number"},
      {"{'model': 'X', 'interface': {'kind': 'hdmi'}}", "kind: “hdmi” is none of lvds, edp"},
      {"{'model': 'X', 'connectors': [{'pins': [{'name': 'GND'}]}]}",
       "pins: an item lacks its “pin”"},
      {"{'model': 'X', 'power_sequence': [{'from': 'supply', 'to': 'video.on'}]}",
       "from: “supply” is not an event"},
      {"{'model': 'X'\n'format': 1}", "test.json:1: model: expected a comma"},
      {"{'model': 'X'}\n{'model': 'Y'}", "test.json:2: more text follows"},
      {"{'model': 'X\\u0000'}", "model: text cannot hold a NUL character"},
      {"{'model': 'C:\\panels'}", "model: a backslash starts no valid escape"},
      {"{'model': 'X', 'later': [1], 'timing': 5, 'format': 2}", "needs a newer Panelscope"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GError) error = NULL;

    g_assert_null(ps_test_parse(cases[i][0], &error));
    ps_assert_contains(error->message, cases[i][1]);
  }
}

static void test_limits(void)
{
  g_autofree char *deep = g_strnfill(150000, '[');
  g_autofree char *large = g_strnfill((4 << 20) + 1, ' ');
  g_autoptr(GError) depth_error = NULL;
  g_autoptr(GError) size_error = NULL;

  g_assert_null(ps_test_parse(deep, &depth_error));
  ps_assert_contains(depth_error->message, "limit of 64 levels");
  g_assert_null(ps_test_parse(large, &size_error));
  ps_assert_contains(size_error->message, "limit of 4 MiB");
}

static void test_unknown_keys_survive(void)
{
  g_autoptr(PsPanel) panel = ps_test_parse(
      "{'model': 'X', 'stock': {'Bins': [1, 2.5, null, 'a\\nb']}, 'timing': {\n'clok_mhz': 70,"
      "'refresh_hz': {'typ': 60, 'who': 'me'}}, 'connectors': [{'pins': [{'pin': 1, 'awg': 40}]}]}",
      NULL);
  g_autoptr(PsPanel) copy = ps_panel_copy(panel);
  g_autofree char *text = ps_spec_format(copy);

  ps_test_expect(ps_panel_get_findings(panel), "unknown-key", "line 2", "clok_mhz", "“clock_mhz”",
                 NULL);
  ps_assert_contains(text, "\"stock\": {\"Bins\": [1, 2.5, null, \"a\\nb\"]}");
  ps_assert_contains(text, "\"clok_mhz\": 70");
  ps_assert_contains(text, "{\"typ\": 60, \"who\": \"me\"}");
  ps_assert_contains(text, "{\"pin\": 1, \"awg\": 40}");
}

static void test_unknown_keys_are_counted_by_name(void)
{
  g_autoptr(GString) text = g_string_new("{'model': 'X', 'connectors': [{'pins': [");
  g_autoptr(PsPanel) panel = NULL;

  for (int pin = 1; pin <= 70; pin++)
    g_string_append_printf(text, "\n{'pin': %d, 'awg': 40, 'own%d': 1},", pin, pin);
  panel = ps_test_parse(g_string_append(text, "]}]}")->str, NULL);
  g_assert_cmpuint(ps_panel_get_findings(panel)->len, ==, 71);
  ps_test_expect(ps_panel_get_findings(panel), "unknown-key", "“awg”", "70 times", "line 2", NULL);
  ps_test_expect(ps_panel_get_findings(panel), "unknown-key", "“own70”", "line 71", NULL);
}

static void test_sources_survive(void)
{
  g_autoptr(PsPanel) panel = ps_test_parse(
      "{'model': 'X', 'datasheet': {'path': 'x.pdf', 'sha256': 'ab'},"
      "'supply': {'voltage_v': {'typ': 3.3, 'page': 7, 'box': [10, 20.5, 40, 31], 'doubt': 'Smudged',"
      "'also': [{'typ': 3, 'page': '2'}]}}, 'power_sequence': [{'time_ms': {'min': 5}, 'page': 9}],"
      "'connectors': [{'page': 4, 'pins': [{'pin': 1, 'page': 5, 'doubt': 'Two names'}]}],"
      "'factory_edids': [{'hex': '00 ff', 'page': 30}]}",
      NULL);
  g_autoptr(PsPanel) copy = ps_panel_copy(panel);
  g_autofree char *text = ps_spec_format(copy);

  g_assert_cmpuint(ps_panel_get_findings(panel)->len, ==, 0);
  ps_assert_contains(
      text,
      "{\"typ\": 3.3, \"page\": 7, \"box\": [10, 20.5, 40, 31], \"doubt\": \"Smudged\", \"also\": [{\"typ\": 3, \"page\": 2}]}");
  ps_assert_contains(text, "{\"time_ms\": {\"min\": 5}, \"page\": 9}");
  ps_assert_contains(text, "{\"pin\": 1, \"page\": 5, \"doubt\": \"Two names\"}");
  ps_assert_contains(text, "\"page\": 4,");
  ps_assert_contains(text, "\"page\": 30,");
  ps_assert_contains(text, "\"path\": \"x.pdf\"");
}

static void test_a_misfit_gives_way_to_a_value(void)
{
  g_autoptr(PsPanel) panel = ps_test_parse("{'model': 'X', 'general': {'shape': 'notched'}}", NULL);
  PsValue shape = PS_VALUE_UNSET;
  g_autofree char *text = NULL;

  shape.choice = PS_SHAPE_ROUND;
  ps_panel_set(panel, PS_FIELD_SHAPE, &shape);
  text = ps_spec_format(panel);
  ps_assert_contains(text, "\"shape\": \"round\",\n    \"former_shape\": \"notched\"");
}

static void test_a_blank_printing_is_not_written(void)
{
  g_autoptr(PsPanel) panel = ps_panel_new("X");
  PsValue values[] = {PS_VALUE_UNSET, PS_VALUE_UNSET, PS_VALUE_UNSET};
  g_autofree char *text = NULL;

  values[0].range.typ = 1;
  values[0].also = &values[1];
  values[1].also = &values[2];
  values[2].range.typ = 3;
  ps_panel_set(panel, PS_FIELD_WEIGHT, values);
  text = ps_spec_format(panel);
  ps_assert_contains(text, "\"weight_g\": {\"typ\": 1, \"also\": [3]}");
}

/* "Панель" in Windows-1251, "液晶" in GBK, and "Größe ±5 °C" in Windows-1252. */
static void test_other_code_pages_are_doubted(void)
{
  g_autoptr(PsPanel) russian = ps_test_parse("{\n'model': '\xcf\xe0\xed\xe5\xeb\xfc'}", NULL);
  g_autoptr(PsPanel) chinese = ps_test_parse("{'model': '\xd2\xba\xbe\xa7'}", NULL);
  g_autoptr(PsPanel) german = ps_test_parse("{'model': 'Gr\366\337e \2615 \260C'}", NULL);
  g_autoptr(PsPanel) unicode = ps_test_parse("{'model': 'Панель'}", NULL);

  ps_test_expect(ps_panel_get_findings(russian), "code-page", "Line 2", "UTF-8", NULL);
  ps_test_expect(ps_panel_get_findings(chinese), "code-page", "Line 1", NULL);
  g_assert_cmpstr(ps_panel_get_model(german), ==, "Größe ±5 °C");
  g_assert_cmpuint(ps_panel_get_findings(german)->len, ==, 0);
  g_assert_cmpuint(ps_panel_get_findings(unicode)->len, ==, 0);
}

static void test_an_edit_changes_one_line(void)
{
  g_autofree char *path =
      g_test_build_filename(G_TEST_DIST, "..", "data", "panels", "B154EW02-V1.json", NULL);
  g_autoptr(PsPanel) panel = ps_spec_load(path, NULL);
  PsValue weight = *ps_panel_get(panel, PS_FIELD_WEIGHT);
  g_autofree char *file = NULL;
  g_autofree char *edited = NULL;
  g_autoptr(GString) expected = NULL;

  g_assert_true(g_file_get_contents(path, &file, NULL, NULL));
  expected = g_string_new(file);
  g_assert_cmpuint(
      g_string_replace(expected, "\"typ\": 500, \"max\": 520", "\"typ\": 505, \"max\": 520", 0), ==,
      1);
  weight.range.typ = 505;
  ps_panel_set(panel, PS_FIELD_WEIGHT, &weight);
  edited = ps_spec_format(panel);
  g_assert_cmpstr(edited, ==, expected->str);
}

static void assert_file_holds(const char *path, const char *expected)
{
  g_autofree char *content = NULL;

  g_assert_true(g_file_get_contents(path, &content, NULL, NULL));
  g_assert_cmpstr(content, ==, expected);
}

static void test_saving_loses_nothing(void)
{
  g_autofree char *newer = ps_test_write_file("newer.json", "{\"format\": 2}");
  g_autofree char *commented = ps_test_write_file("commented.json", "{\"model\": \"X\"} // mine");
  g_autofree char *backup = g_strconcat(commented, "~", NULL);
  g_autoptr(PsPanel) panel = ps_panel_new("Y");
  g_autoptr(GError) error = NULL;

  g_assert_false(ps_spec_save(panel, newer, &error));
  g_assert_error(error, PS_ERROR, PS_ERROR_NEWER_FORMAT);
  assert_file_holds(newer, "{\"format\": 2}");
  g_assert_true(ps_spec_save(panel, commented, NULL));
  assert_file_holds(backup, "{\"model\": \"X\"} // mine");
}

static void test_pin_tables(void)
{
  static const char *const tables[] = {
      "6.3 Pins\nPin\tName\tUse\n1\tGND\tGround\n2~3\tVDD\t3.3 V, 2 pins\n4\tClk EEDID\t\n5\tRxIN0-\n6\tMYSTERY\n",
      "Pin,Name,Use\r\n1,GND,\"Ground, shield\"\r\n2-3,VDD\r\n4,Clk EEDID\r\n5,RxIN0-\r\n6,MYSTERY",
      "1;GND;0,0 V\n2 – 3;VDD;3,3 V\n4;Clk EEDID\n5;RxIN0-\n6;MYSTERY",
      "30 pins in all\n1 GND Ground\n2 ~ 3 VDD Supply 3.3 V\n4 Clk EEDID DDC clock\n5 RxIN0- Lane 0 (R0-R5, G0)\n6 MYSTERY Pull up with 10 k",
      "No. Name No. Name\n1 GND 4 CLKEDID\n2 VDD 5 RxIN0-\n3 VDD 6 MYSTERY",
      "1\tGND\t2\tVDD\n3\tVDD\t4\tCLK_EDID\n5\tRIN0N\t6\tMYSTERY",
  };
  static const char *const roles[] = {"ground", "supply", "supply", "edid-clock", "lvds-0-", ""};
  g_autoptr(PsPanel) panel = ps_panel_new("X");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(GError) error = NULL;

  for (gsize i = 0; i < G_N_ELEMENTS(tables); i++) {
    g_autoptr(GArray) pins = ps_pin_table_parse(panel, tables[i], findings, NULL);

    g_assert_cmpuint(pins->len, ==, G_N_ELEMENTS(roles));
    for (guint j = 0; j < pins->len; j++) {
      g_assert_cmpint(g_array_index(pins, PsPin, j).number, ==, j + 1);
      g_assert_cmpstr(ps_role_choices[g_array_index(pins, PsPin, j).role].key, ==, roles[j]);
    }
  }
  g_assert_null(ps_pin_table_parse(panel, "1 GND\n2~4 NC\n4 VDD", findings, &error));
  g_assert_cmpstr(error->message, ==, "Line 3: pin 4 stands twice");
}

/* A proposal may be missing, but never differs from the role that the datasheet gives. */
static void test_proposed_roles(void)
{
  g_autoptr(GPtrArray) panels =
      ps_test_panels("EW01", "EW08", "PW04", "FICT-EDP", "FICT-LVDS", "FICT-RGB", "FICT-DSI", NULL);
  guint proposed = 0;
  guint all = 0;

  for (guint i = 0; i < panels->len; i++) {
    const GArray *pins = ps_panel_get_main_connector(panels->pdata[i])->pins;

    for (guint j = 0; j < pins->len; j++, all++) {
      const PsPin *pin = &g_array_index(pins, PsPin, j);
      const PsRole role = ps_role_propose(pin->name, pin->role == PS_ROLE_TEST ? pin->note : "");

      if (role != PS_ROLE_UNSET)
        g_assert_cmpstr(ps_role_choices[role].key, ==, ps_role_choices[pin->role].key);
      proposed += role != PS_ROLE_UNSET;
    }
  }
  g_assert_cmpuint(proposed, >, all * 9 / 10);
}

/* Every value of a bundled panel says where it is printed, or that it is not. */
static void test_bundled_values_have_sections(void)
{
  g_autoptr(GPtrArray) panels = ps_test_panels("EW01", "EW02", "EW08", "PW04", "SW02", NULL);

  for (guint i = 0; i < panels->len; i++) {
    g_assert_cmpuint(ps_panel_get_findings(panels->pdata[i])->len, ==, 0);
    for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
      const PsValue *value = ps_panel_get(panels->pdata[i], id);

      g_assert_true(!ps_value_is_stated(value) || value->section != NULL || value->assumed ||
                    id == PS_FIELD_MAKER || id == PS_FIELD_SOURCE);
    }
    g_assert_cmpint(ps_panel_get(panels->pdata[i], PS_FIELD_WET_BULB)->assumed, ==,
                    i != 0 && i != 2);
    g_assert_cmpuint(ps_panel_get_list(panels->pdata[i], PS_LIST_SEQUENCE)->len, ==,
                     i == 0 ? 0 : 7);
  }
}

static void test_a_users_own_use_of_a_later_key_survives(void)
{
  g_autoptr(PsPanel) panel = ps_test_parse(
      "{'model': 'X', 'connectors': [{'pitch_mm': 'half', 'pins': [{'pin': 1, 'also_role': 'spare'}]}],"
      "'modes': [{'name': 'a', 'sync_mode': 'HV'}, {'name': 'b', 'sync_mode': 'sync'}], 'timing': {'sync_mode': 'de'}}",
      NULL);
  g_autoptr(PsPanel) in_mode = ps_panel_dup_in_mode(panel, 1);
  g_autofree char *text = ps_spec_format(panel);
  g_autoptr(GError) error = NULL;

  ps_assert_contains(text, "\"pitch_mm\": \"half\"");
  ps_assert_contains(text, "\"also_role\": \"spare\"");
  ps_assert_contains(text, "\"sync_mode\": \"HV\"");
  g_assert_cmpint(ps_panel_get_choice(in_mode, PS_FIELD_SYNC_MODE), ==, PS_SYNC_PULSES);
  g_assert_null(ps_test_parse("{'model': 'X', 'timing': {'sync_mode': 'HV'}}", &error));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, G_TEST_OPTION_ISOLATE_DIRS, NULL);
  g_test_add_func("/spec/as-people-save-them", test_as_people_save_them);
  g_test_add_func("/spec/errors", test_errors_name_line_key_and_cause);
  g_test_add_func("/spec/limits", test_limits);
  g_test_add_func("/spec/unknown-keys", test_unknown_keys_survive);
  g_test_add_func("/spec/code-pages", test_other_code_pages_are_doubted);
  g_test_add_func("/spec/one-line", test_an_edit_changes_one_line);
  g_test_add_func("/spec/saving", test_saving_loses_nothing);
  g_test_add_func("/spec/pin-tables", test_pin_tables);
  g_test_add_func("/spec/proposed-roles", test_proposed_roles);
  g_test_add_func("/spec/bundled", test_bundled_values_have_sections);
  g_test_add_func("/spec/unknown-counted", test_unknown_keys_are_counted_by_name);
  g_test_add_func("/spec/sources", test_sources_survive);
  g_test_add_func("/spec/misfit", test_a_misfit_gives_way_to_a_value);
  g_test_add_func("/spec/blank-printing", test_a_blank_printing_is_not_written);
  g_test_add_func("/spec/later-keys", test_a_users_own_use_of_a_later_key_survives);
  return g_test_run();
}
