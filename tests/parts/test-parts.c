/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The lists of a datasheet, from made-up text and made-up ruled pages. */

#include <locale.h>

#include "base/ps-text.h"
#include "import/parts/ps-parts.h"
#include "ps-test.h"

#define PINS "3. Pin Assignment\n\nPin\tSymbol\tDescription\n"
#define SEQUENCE "4. Power Sequence\n\n"
#define CELL_WIDTH 130
#define CELL_HEIGHT 20

static PsDocument *new_text_document(const char *text)
{
  GPtrArray *pages = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_page_free);

  g_ptr_array_add(pages, ps_doc_page_new_from_text(text));
  return ps_document_new(pages, NULL);
}

static PsPanel *read_into(PsPanel *panel, const char *text, GPtrArray *findings)
{
  g_autoptr(PsDocument) document = new_text_document(text);
  g_autoptr(GPtrArray) unwanted = ps_findings_new();

  ps_import_read_parts(document, panel, findings ? findings : unwanted);
  return panel;
}

static PsPanel *read_text(const char *text)
{
  return read_into(ps_panel_new("FICT"), text, NULL);
}

static const PsConnector *get_connector(const PsPanel *panel, guint index)
{
  const GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);

  g_assert_cmpuint(index, <, connectors->len);
  return &g_array_index(connectors, PsConnector, index);
}

/* The roles in the pins' order, with "?" after one that is in doubt and "_" for none. */
static void assert_roles(const PsConnector *connector, const char *wanted)
{
  g_autoptr(GString) roles = g_string_new(NULL);

  for (guint i = 0; i < connector->pins->len; i++) {
    const PsPin *pin = &g_array_index(connector->pins, PsPin, i);

    ps_text_join_printf(roles, " ", "%s%s", pin->role ? ps_role_choices[pin->role].key : "_",
                        pin->item.source.doubt ? "?" : "");
  }
  g_assert_cmpstr(roles->str, ==, wanted);
}

/* `rows` are "NAME=description", parted by semicolons, and are numbered from 1. */
static void assert_table(const char *rows, const char *wanted)
{
  g_auto(GStrv) parts = g_strsplit(rows, ";", 0);
  g_autoptr(GString) text = g_string_new(PINS);
  g_autoptr(PsPanel) panel = NULL;

  for (guint i = 0; parts[i] != NULL; i++)
    g_string_append_printf(text, "%u\t%s\n", i + 1, g_strdelimit(parts[i], "=", '\t'));
  panel = read_text(text->str);
  assert_roles(get_connector(panel, 0), wanted);
}

static void test_ranges(void)
{
  g_autoptr(PsPanel) panel =
      read_text(PINS "1,2\tLEDA\tAnode\n3\tLEDK\tCathode\n4~7\tR3-R0\tRed\n"
                     "10-8\tG[0:2]\tGreen\n11\tGND\tGround\n12\tVDD\tPower\n");

  assert_roles(get_connector(panel, 0), "led-anode led-anode led-cathode rgb-r3 rgb-r2 rgb-r1 "
                                        "rgb-r0 rgb-g2 rgb-g1 rgb-g0 ground supply");
  g_assert_cmpint(get_connector(panel, 0)->pin_count, ==, 12);
  g_assert_cmpstr(ps_connector_find_pin(get_connector(panel, 0), 8)->name, ==, "G2");
  g_assert_null(ps_connector_find_pin(get_connector(panel, 0), 1)->note);
}

static void test_halves(void)
{
  static const char *const layouts[] = {
      "Pin\tName\tPin\tName\n1\tVDD\t4\tRXIN0+\n2\tGND\t5\tRXCLK-\n3\tRXIN0-\t6\tRXCLK+\n",
      "Pin\tName\tPin\tName\n1\tVDD\t2\tGND\n3\tRXIN0-\t4\tRXIN0+\n5\tRXCLK-\t6\tRXCLK+\n",
      "Name\tPin\tPin\tName\nVDD\t1\t2\tGND\nRXIN0-\t3\t4\tRXIN0+\nRXCLK-\t5\t6\tRXCLK+\n",
      "Name\tPin\tName\tPin\nVDD\t1\tRXIN0+\t4\nGND\t2\tRXCLK-\t5\nRXIN0-\t3\tRXCLK+\t6\n",
      "Pin Name\n1 VDD\n2 GND\n3 RXIN0-\n4 RXIN0+\n5 RXCLK-\n6 RXCLK+\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS(layouts); i++) {
    g_autoptr(PsPanel) panel = read_text(layouts[i]);

    assert_roles(get_connector(panel, 0), "supply ground lvds-0- lvds-0+ lvds-clock- lvds-clock+");
  }
}

static void test_pairs(void)
{
  assert_table("GND;R1AN;R1AP;R1CN;R1CP;R1CLKN;R1CLKP;R2AN;R2AP",
               "ground lvds-odd-0- lvds-odd-0+ lvds-odd-2- lvds-odd-2+ lvds-odd-clock- "
               "lvds-odd-clock+ lvds-even-0- lvds-even-0+");
  assert_table("GND;RXB0-;RXB0+;RXA0-;RXA0+;RXA1-;RXA1+",
               "ground lvds-even-0- lvds-even-0+ lvds-odd-0- lvds-odd-0+ lvds-odd-1- lvds-odd-1+");
  assert_table("GND;NIND0;PIND0;NINC;PINC", "ground lvds-0- lvds-0+ lvds-clock- lvds-clock+");
  assert_table("GND;LANE0_N=LVDS;LANE0_P;AUX_P;AUX_N", "ground edp-0- edp-0+ edp-aux+ edp-aux-");
  assert_table("GND;D0N;D0P;CKN;CKP", "ground dsi-0-? dsi-0+? dsi-clock-? dsi-clock+?");
  assert_table("GND;RXIN1-;RXIN1+;RXCLK-;RXCLK+",
               "ground lvds-0-? lvds-0+? lvds-clock- lvds-clock+");
}

#define LINK "RXIN0-;RXIN0+;RXCLK-;RXCLK+;"
#define LINK_ROLES "lvds-0- lvds-0+ lvds-clock- lvds-clock+ "

static void test_power_doubts(void)
{
  assert_table(LINK
               "NC=Power supply for backlight;GND=Horizontal sync;VDD=No connection;VCC=Ground",
               LINK_ROLES "nc? ground? supply? rail?");
  assert_table(LINK "VCC=+3.3V power supply;VDD=+12V power supply;BL_EN=Backlight on;GND=Ground",
               LINK_ROLES "supply led-supply? led-enable ground");
  assert_table(LINK "VCC=Logic power;VDD=Power for the LED driver;PWM=Dimming",
               LINK_ROLES "supply led-supply led-pwm");
  assert_table(LINK "LEDA=LED cathode;LEDK=LED anode;NC/VCC;VPP=Leave open;XYZ=Gamma voltage",
               LINK_ROLES "led-anode? led-cathode? nc? reserved? rail?");
  assert_table(LINK "LED+=LED power;LED-=LED ground;LED_EN=Enable",
               LINK_ROLES "led-supply? led-ground? led-enable");
  assert_table(LINK "GND;VXYZ;FOO=Chooses the speed", LINK_ROLES "ground _ other");
}

static void test_false_power(void)
{
  assert_table(LINK "VCC=Power;GND=Ground;GND=Tie to ground for normal scan;NC=Connect to GND;"
                    "NC=3.3 V power of the DDC;NC=No connection (reserved)",
               LINK_ROLES "supply ground ground? nc? nc? reserved");
  assert_table(LINK "VCC=Power;GND=Ground;VDD=Gate on voltage;VDD_EN=Power enable;A=Address",
               LINK_ROLES "supply ground rail? _ led-anode?");
  assert_table(LINK "VDD=Power 3.3 V;VDD=Power 5 V;VDD/GND=Power;GND=Ground",
               LINK_ROLES "supply supply? supply? ground");
  assert_table(LINK "VDD=Power;GND=Ground;TP_INT=Interrupt;VDD=Power;XL=Dummy",
               LINK_ROLES "supply ground touch supply? nc");
  assert_table(LINK "VDDI=Power for the interface;VDD=Regulator output;GND=Ground",
               LINK_ROLES "supply rail? ground");
  assert_table(LINK "LED+=Backlight power;LED-=Backlight power;PWM=Dimming",
               LINK_ROLES "led-anode? led-cathode? led-pwm?");
}

/* A PWM pin alone does not make a supply the backlight's. */
static void test_pwm_only(void)
{
  g_autoptr(PsPanel) panel =
      read_text(PINS "1\tVDD\tPower\n2\tGND\tGround\n3\tPWM\tDimming\n4\tNC\tNo connection\n");

  assert_roles(get_connector(panel, 1), "led-supply? led-ground led-pwm nc");
}

static void test_described_timing(void)
{
  g_autoptr(PsPanel) panel = read_text(
      PINS "1\tGND\tGround\n2\tHSYNC\tLine sync, negative polarity\n3\tVSYNC\tFrame sync\n"
           "4\tMODE\tDE/SYNC mode select\n5-10\tR0-R5\tRed\n");

  g_assert_cmpint(ps_panel_get_choice(panel, PS_FIELD_H_POLARITY), ==, PS_POLARITY_NEGATIVE);
  g_assert_false(ps_value_is_stated(ps_panel_get(panel, PS_FIELD_V_POLARITY)));
  g_assert_cmpint(ps_panel_get_choice(panel, PS_FIELD_SYNC_MODE), ==, PS_SYNC_EITHER);
}

static void test_part_numbers(void)
{
  g_autoptr(PsPanel) panel = read_text(
      "3. Interface\n\nUsed connector: FX99-6S-0.5SH(55)\nMating connector:\nFX99-6P-HFxx\n\n"
      "Pin\tSymbol\n1\tVDD\n2\tGND\n3\tRXIN0-\n4\tRXIN0+\n5\tRXCLK-\n6\tRXCLK+\n");

  g_assert_cmpstr(get_connector(panel, 0)->part, ==, "FX99-6S-0.5SH(55)");
  g_assert_cmpstr(get_connector(panel, 0)->mate, ==, "FX99-6P-HFxx");
}

static void test_broad_roles(void)
{
  g_autoptr(PsPanel) panel =
      read_text(PINS "1\tGND\tGround\n2\tCS\tChip select\n3\tSCL\tSerial clock\n"
                     "4\tPCLK\tPixel clock\n5-22\tDB0-DB17\tData bus\n");

  g_assert_cmpint(ps_connector_find_pin(get_connector(panel, 0), 3)->role, ==, PS_ROLE_CONTROL);
  g_assert_cmpint(ps_connector_find_pin(get_connector(panel, 0), 22)->role, ==, PS_ROLE_OTHER);
  g_assert_cmpint(ps_panel_get_choice(panel, PS_FIELD_INTERFACE), ==, PS_INTERFACE_RGB);
  g_assert_cmpint(ps_panel_get_count(panel, PS_FIELD_BITS), ==, 6);
}

#define LIGHT_TABLE                                                                                \
  "2. Backlight\n\nPin\tSymbol\tFunction\n1\tVDD\t+12V power\n2\tGND\tGround\n3\tBL_EN\tOn or off\n\n"

static void test_connectors(void)
{
  g_autoptr(PsPanel) panel = read_text(
      "1. Touch Panel\n\nPin\tSymbol\tFunction\n1\tVDD\tPower\n2\tSCL\tI2C clock\n3\tSDA\tI2C data\n"
      "4\tGND\tGround\n\n" LIGHT_TABLE "3. Interface\n\nUsed connector: FX99-6S-0.5SH (Hirose)\n"
      "Mating connector: FX99-6P-C\nPin 1 is on the left.\n\nPin\tSymbol\tFunction\n1\tVDD\tPower\n2\tGND\tGround\n"
      "3\tRXIN0-\tData\n4\tRXIN0+\tData\n5\tRXCLK-\tClock\n6\tRXCLK+\tClock\n");
  const PsConnector *main_one = ps_panel_get_main_connector(panel);

  g_assert_cmpuint(main_one->pins->len, ==, 6);
  g_assert_cmpstr(main_one->part, ==, "FX99-6S-0.5SH");
  g_assert_cmpstr(main_one->mate, ==, "FX99-6P-C");
  g_assert_cmpstr(main_one->maker, ==, "Hirose");
  g_assert_cmpint(main_one->pin_1, ==, PS_SIDE_LEFT);
  g_assert_cmpint(get_connector(panel, 1)->kind, ==, PS_CONNECTOR_TOUCH);
  assert_roles(get_connector(panel, 1), "touch-supply touch touch ground");
  assert_roles(get_connector(panel, 2), "led-supply led-ground led-enable");
}

#define HEAD "Pin\tSymbol\tFunction\n"
#define VIDEO_ROWS "3\tRXIN0-\tData\n4\tRXIN0+\tData\n5\tRXCLK-\tClock\n6\tRXCLK+\tClock\n"
#define VIDEO_TABLE "1. Interface\n\n" HEAD "1\tVDD\tPower\n2\tGND\tGround\n" VIDEO_ROWS "\n"
#define SERIAL_TABLE                                                                               \
  "2. Second port\n\n" HEAD "1\tGND\tGround\n2\tTX\tTransmit\n3\tRX\tReceive\n4\tVCC\tPower\n"     \
  "5\tPWM\tPulse output\n\n"

static gboolean doubts_main_connector(const char *text)
{
  g_autoptr(PsPanel) panel = read_text(text);

  return ps_panel_get_main_connector(panel)->item.source.doubt != NULL;
}

static void test_rivals(void)
{
  g_assert_false(doubts_main_connector(VIDEO_TABLE SERIAL_TABLE));
  g_assert_false(doubts_main_connector(VIDEO_TABLE LIGHT_TABLE));
  g_assert_true(doubts_main_connector(
      SERIAL_TABLE "3. Third port\n\n" HEAD "1\tVCC\tPower\n2\tGND\tGround\n3\tCS\tChip select\n"
                   "4\tSCK\tSerial clock\n5\tSDI\tSerial data\n"));
  g_assert_true(doubts_main_connector(VIDEO_TABLE "2. Parallel port\n\n" HEAD
                                                  "1\tGND\tGround\n2-7\tR0-R5\tRed\n"));
}

static void test_other_uses(void)
{
  g_autoptr(PsPanel) tables =
      read_text(VIDEO_TABLE "2. Variant\n\n" HEAD "1\tGND\tGround\n2\tGND\tGround\n" VIDEO_ROWS);
  g_autoptr(PsPanel) rows =
      read_text(PINS "1\tVDD\tPower\n2\tGND\tGround\n2\tVDD\tPower\n" VIDEO_ROWS);
  g_autoptr(PsPanel) columns =
      read_text("Pin\tType A\tType B\n1\tVDD\tVDD\n2\tGND\tVDD\n3\tRXIN0-\tRXIN0-\n"
                "4\tRXIN0+\tRXIN0+\n5\tRXCLK-\tRXCLK-\n6\tRXCLK+\tRXCLK+\n");

  assert_roles(get_connector(tables, 0), "supply? ground lvds-0- lvds-0+ lvds-clock- lvds-clock+");
  assert_roles(get_connector(rows, 0), "supply ground? lvds-0- lvds-0+ lvds-clock- lvds-clock+");
  assert_roles(get_connector(columns, 0), "supply ground? lvds-0- lvds-0+ lvds-clock- lvds-clock+");
}

static void test_lettered_pin(void)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) panel =
      read_into(ps_panel_new("FICT"),
                PINS "1\tVDD\tPower\n2\tGND\tGround\n2A\tVBAT\tPower\n" VIDEO_ROWS, findings);

  ps_test_expect(findings, "pins-not-read", "1 pin", NULL);
  g_assert_cmpint(get_connector(panel, 0)->pin_count, ==, 0);
}

static void test_no_main_table(void)
{
  g_autoptr(PsPanel) panel = read_text(LIGHT_TABLE);
  g_autoptr(PsPanel) prose = read_text("1. Cautions\n\n1 Keep the power off.\n2 Ground yourself.\n"
                                       "3 Do not press.\n4 Store it dry.\n5 Avoid the sun.\n");

  g_assert_cmpuint(ps_panel_get_main_connector(panel)->pins->len, ==, 0);
  g_assert_cmpint(get_connector(panel, 1)->kind, ==, PS_CONNECTOR_LED);
  g_assert_null(ps_panel_get_main_connector(prose));
}

static void test_missing_pin(void)
{
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) panel = read_into(
      ps_panel_new("FICT"), PINS "1\tGND\tGround\n2-7\tR0-R5\tRed\n9\tVDD\tPower\n", findings);

  ps_test_expect(findings, "pins-not-read", "1 pin", NULL);
  g_assert_cmpint(get_connector(panel, 0)->pin_count, ==, 0);
}

static void add_rule(PsDocPage *page, double left, double top, double right, double bottom)
{
  const PsPdfRule rule = left == right ? (PsPdfRule){TRUE, (float)left, (float)top, (float)bottom}
                                       : (PsPdfRule){FALSE, (float)top, (float)left, (float)right};

  g_array_append_val(page->rules, rule);
}

/* A ruled table of three columns, a word to a cell. NULL merges a cell with that above. */
static PsDocPage *new_ruled_page(int number, const char *const (*rows)[3], guint count)
{
  PsDocPage *page = ps_doc_page_new(number, 600, 800);

  for (guint i = 0; i < count * 3; i++) {
    const guint row = i / 3;
    const char *text = rows[row][i % 3];
    const double x = 50 + i % 3 * CELL_WIDTH;
    const double y = 100 + row * CELL_HEIGHT;
    PsDocWord word = {g_strdup(text), {x + 5, y + 5, x + 60, y + 15}, 10};

    if (text == NULL)
      continue;
    g_array_append_val(page->words, word);
    add_rule(page, x, y, x + CELL_WIDTH, y);
  }
  add_rule(page, 50, 100 + count * CELL_HEIGHT, 50 + 3 * CELL_WIDTH, 100 + count * CELL_HEIGHT);
  for (guint i = 0; i <= 3; i++)
    add_rule(page, 50 + i * CELL_WIDTH, 100, 50 + i * CELL_WIDTH, 100 + count * CELL_HEIGHT);
  return page;
}

static void test_ruled_pages(void)
{
  static const char *const first[][3] = {
      {"Pin", "Symbol", "Function"}, {"1", "VDD", "Power"}, {"2", NULL, NULL},
      {"3", "R0-R2", "Red"},         {"4", NULL, NULL},     {"5", NULL, NULL}};
  static const char *const second[][3] = {
      {"6", "G0", "Green"}, {"7", "DE", "Enable"}, {"8", "GND", "Ground"}};
  GPtrArray *pages = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_page_free);
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) panel = ps_panel_new("FICT");
  g_autoptr(PsDocument) document = NULL;
  const PsSource *source;

  g_ptr_array_add(pages, new_ruled_page(1, first, G_N_ELEMENTS(first)));
  g_ptr_array_add(pages, new_ruled_page(2, second, G_N_ELEMENTS(second)));
  document = ps_document_new(pages, NULL);
  ps_import_read_parts(document, panel, findings);
  assert_roles(get_connector(panel, 0), "supply supply rgb-r0 rgb-r1 rgb-r2 rgb-g0 de ground");
  source = &ps_connector_find_pin(get_connector(panel, 0), 7)->item.source;
  g_assert_cmpint(source->page, ==, 2);
  g_assert_cmpfloat_with_epsilon(ps_page_box_middle_y(source->box), 130, 2);
}

static void assert_range(const PsValue *value, const char *wanted)
{
  const PsRange range = ps_range_of(value);
  const double figures[] = {range.min, range.typ, range.max};
  g_autoptr(GString) text = g_string_new(NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(figures); i++)
    ps_text_join(text, " ", ps_is_set(figures[i]) ? PS_EXACT(figures[i]) : "_");
  g_assert_cmpstr(text->str, ==, wanted);
}

static void test_rails(void)
{
  g_autoptr(PsPanel) panel = read_text(
      "1. Absolute Maximum Ratings\n\nItem\tSymbol\tMin\tMax\tUnit\nGate on\tVGH\t-0.3\t40\tV\n"
      "Gate off\tVGL\t0.3\t-20\tV\n\n2. Operating Conditions\n\nItem\tSymbol\tMin\tTyp\tMax\tUnit\n"
      "Gate on\tVON-GND\t(15)\t16\t17\tV\nGate on\tIGH\t-\t200\t500\tuA\nOther\tAVDD\t9\t10\t11\tV\n\n" PINS
      "1\tVGH\tGate on voltage\n2\tVGL\tGate off voltage\n3\tGND\tGround\n4-9\tR0-R5\tRed\n");

  assert_range(ps_panel_find_rail(panel, "VGH")->voltage, "15 16 17");
  assert_range(ps_panel_find_rail(panel, "VGH")->absolute, "-0.3 _ 40");
  assert_range(ps_panel_find_rail(panel, "VGH")->current, "_ 0.2 0.5");
  assert_range(ps_panel_find_rail(panel, "VGL")->absolute, "-20 _ 0.3");
  g_assert_null(ps_panel_find_rail(panel, "VGL")->voltage);
  g_assert_null(ps_panel_find_rail(panel, "AVDD"));
}

static const PsInterval *get_interval(const PsPanel *panel, const char *symbol)
{
  const GArray *intervals = ps_panel_get_list(panel, PS_LIST_SEQUENCE);

  for (guint i = 0; i < intervals->len; i++) {
    if (g_str_equal(g_array_index(intervals, PsInterval, i).symbol, symbol))
      return &g_array_index(intervals, PsInterval, i);
  }
  g_error("There is no interval %s", symbol);
}

static void test_inequalities(void)
{
  g_autoptr(PsPanel) panel = read_text(SEQUENCE "20µs < t1 ≦ 10ms\n0.5 ≤ t2 ≤ 50 ms\n1s ≤ t3\n"
                                                "t4 ≥ 200 ms\nDips: td ≤ 10ms\n20s < t5 < 10ms\n");

  assert_range(get_interval(panel, "t1")->time_ms, "0.02 _ 10");
  assert_range(get_interval(panel, "t2")->time_ms, "0.5 _ 50");
  assert_range(get_interval(panel, "t3")->time_ms, "1000 _ _");
  assert_range(get_interval(panel, "t4")->time_ms, "200 _ _");
  g_assert_null(get_interval(panel, "t1")->from);
  g_assert_null(get_interval(panel, "t1")->time_ms->source.doubt);
  g_assert_nonnull(get_interval(panel, "t5")->time_ms->source.doubt);
  g_assert_cmpuint(ps_panel_get_list(panel, PS_LIST_SEQUENCE)->len, ==, 5);
}

/* The rule under the first time is broken, and a revision stands beside the second. */
static void test_revised_time(void)
{
  static const char *const rows[][3] = {{"Symbol", "Min", "Max"},
                                        {"T1", "1 ms", "9 ms"},
                                        {"T2", "2 ms", "8 ms"},
                                        {"T3", "3 ms", "7 ms"}};
  GPtrArray *pages = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_page_free);
  PsDocPage *page = new_ruled_page(1, rows, G_N_ELEMENTS(rows));
  PsPdfRule *broken = &g_array_index(page->rules, PsPdfRule, 7);
  const PsDocWord revision = {g_strdup("200ms"), {450, 145, 480, 155}, 10};
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autoptr(PsPanel) panel = ps_panel_new("FICT");
  g_autoptr(PsDocument) document = NULL;

  broken->to = 236;
  add_rule(page, 254, broken->at, 310, broken->at);
  g_array_append_val(page->words, revision);
  g_ptr_array_add(pages, page);
  document = ps_document_new(pages, NULL);
  ps_import_read_parts(document, panel, findings);
  g_assert_cmpuint(((const PsDocTable *)document->tables->pdata[0])->n_rows, ==, 4);
  assert_range(get_interval(panel, "T1")->time_ms, "1 _ 9");
  g_assert_null(get_interval(panel, "T1")->time_ms->source.doubt);
  g_assert_nonnull(get_interval(panel, "T2")->time_ms->source.doubt);
}

static void test_waits(void)
{
  g_autoptr(PsPanel) panel = read_text(
      SEQUENCE
      "Step\tAction\tDelay\tMark\n1\tVDD on\t\t\n2\tWait\tMin. 5ms\ta.\n3\tReset high\t\t\n"
      "4\tWait > 2 frames\t\t\n\nThe light follows the duty ratio (t9 ≥ 200µs).\n");

  assert_range(get_interval(panel, "a")->time_ms, "5 _ _");
  assert_range(get_interval(panel, "#4")->time_frames, "2 _ _");
  g_assert_cmpuint(ps_panel_get_list(panel, PS_LIST_SEQUENCE)->len, ==, 2);
}

static void assert_events(const PsInterval *interval, const char *from, const char *to)
{
  g_assert_cmpstr(interval->from, ==, from);
  g_assert_cmpstr(interval->to, ==, to);
}

static void test_sequence_table(void)
{
  g_autoptr(PsPanel) panel = read_text(
      "3. Timing\n\nItem\tSymbol\tMin\tMax\tUnit\nFrame period\tT1\t800\t900\tlines\n\n" SEQUENCE
      "Item\tSymbol\tMin\tMax\tUnit\nVDD rise time\tT1\t500\t9000\tus\n"
      "Signal start to backlight on\tT2\t0.2\t-\ts\nBacklight off to signal off\tT3\t4\t-\tframes\n"
      "See the chart\tT4\t-\t(80)\tms\n");

  assert_range(get_interval(panel, "T1")->time_ms, "0.5 _ 9");
  assert_events(get_interval(panel, "T1"), "supply.rising", "supply.on");
  assert_range(get_interval(panel, "T2")->time_ms, "200 _ _");
  assert_events(get_interval(panel, "T2"), "video.on", "backlight.on");
  assert_range(get_interval(panel, "T3")->time_frames, "4 _ _");
  assert_events(get_interval(panel, "T3"), "backlight.off", "video.off");
  assert_range(get_interval(panel, "T4")->time_ms, "_ _ 80");
  assert_events(get_interval(panel, "T4"), NULL, NULL);
}

static void test_edp_events(void)
{
  const char *edp = "{'model': 'FICT', 'interface': {'kind': 'edp'}}";
  g_autoptr(PsPanel) usual =
      read_into(ps_test_parse(edp, NULL), SEQUENCE "0 ≤ T3 ≤ 200ms\n500ms ≤ T12\n", NULL);
  g_autoptr(PsPanel) own =
      read_into(ps_test_parse(edp, NULL), SEQUENCE "50ms ≤ T3\n0.5ms ≤ T12\n", NULL);

  assert_events(get_interval(usual, "T3"), "supply.on", "hpd.on");
  g_assert_nonnull(get_interval(usual, "T3")->item.source.doubt);
  assert_events(get_interval(own, "T3"), NULL, NULL);
}

static void test_edid(void)
{
  g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(ps_test_panel("EW08"), 0);
  const guint8 *bytes = g_bytes_get_data(edid->bytes, NULL);

  for (guint lost = 0; lost < 2; lost++) {
    g_autoptr(GString) text = g_string_new("9. EDID\n\nAddress\tField\tHex\tBinary\tDecimal\n");
    g_autoptr(GPtrArray) findings = ps_findings_new();
    g_autoptr(PsPanel) panel = NULL;
    g_autoptr(PsEdid) read = NULL;

    for (guint i = 0; i < PS_EDID_BLOCK - lost * 20; i++) {
      g_string_append_printf(text, "%02X\tField\t%02X\t", i, bytes[i]);
      for (guint bit = 8; bit-- > 0;)
        g_string_append_c(text, bytes[i] >> bit & 1 ? '1' : '0');
      g_string_append_printf(text, "\t%u\n", bytes[i]);
    }
    panel = read_into(ps_panel_new("FICT"), text->str, findings);
    read = ps_panel_dup_factory_edid(panel, 0);
    if (lost > 0) {
      g_assert_null(read);
      ps_test_expect(findings, "edid-not-read", "EDID", NULL);
    } else {
      g_assert_true(g_bytes_equal(read->bytes, edid->bytes));
    }
  }
}

/* Two halves whose addresses are in hex, with no other column to vote. */
static void test_edid_halves(void)
{
  g_autoptr(PsEdid) edid = ps_panel_dup_factory_edid(ps_test_panel("EW08"), 0);
  const guint8 *bytes = g_bytes_get_data(edid->bytes, NULL);
  g_autoptr(GString) text = g_string_new("9. EDID\n\nAddress\tField\tHex\tAddress\tField\tHex\n");
  g_autoptr(PsPanel) panel = NULL;
  g_autoptr(PsEdid) read = NULL;

  for (guint i = 0; i < PS_EDID_BLOCK / 2; i++)
    g_string_append_printf(text, "%02X\tField\t%X\t%02X\tField\t%X\n", i, bytes[i], i + 64,
                           bytes[i + 64]);
  panel = read_text(text->str);
  read = ps_panel_dup_factory_edid(panel, 0);
  g_assert_nonnull(read);
  g_assert_true(g_bytes_equal(read->bytes, edid->bytes));
}

static void test_tests(void)
{
  g_autoptr(PsPanel) panel = read_text(
      "7. Reliability\n\nItem\tCondition\nLow temperature storage\t-30°C±2°C, 240 hrs\n"
      "Shock test\t490m/s2, 11ms\nPackage vibration\t1G, 5~50Hz\nLow temperature operation\t20°C, 96h\n");
  const GArray *tests = ps_panel_get_list(panel, PS_LIST_TESTS);

  g_assert_cmpuint(tests->len, ==, 2);
  assert_range(g_array_index(tests, PsTest, 0).temp, "_ -30 _");
  assert_range(g_array_index(tests, PsTest, 0).duration, "_ 240 _");
  assert_range(g_array_index(tests, PsTest, 1).acceleration, "_ 50 _");
  assert_range(g_array_index(tests, PsTest, 1).pulse, "_ 11 _");
}

static gboolean read_region(PsPanel *panel, PsListId list, const char *text)
{
  g_autoptr(PsDocument) document = new_text_document(text);
  g_autoptr(GPtrArray) findings = ps_findings_new();

  return ps_import_read_part(document, list, panel, findings);
}

static void test_regions(void)
{
  g_autoptr(PsPanel) panel = ps_panel_new("FICT");

  for (PsListId list = 0; list < PS_N_LISTS; list++) {
    g_assert_false(read_region(panel, list, "Nothing of use\n"));
    g_assert_cmpuint(ps_panel_get_list(panel, list)->len, ==, 0);
  }
  g_assert_true(
      read_region(panel, PS_LIST_CONNECTORS, "1\tGND\tGround\n2\tVDD\tPower\n3-6\tR0-R3\tRed\n"));
  g_assert_true(
      read_region(panel, PS_LIST_CONNECTORS, "7\tLEDA\tAnode\n8\tLEDK\tCathode\n9\tDE\tEnable\n"));
  assert_roles(get_connector(panel, 0),
               "ground supply rgb-r0 rgb-r1 rgb-r2 rgb-r3 led-anode led-cathode de");
  g_assert_true(read_region(panel, PS_LIST_SEQUENCE, "ton ≥ 5 ms\n"));
  g_assert_true(read_region(panel, PS_LIST_SEQUENCE, "ton ≥ 6 ms\n"));
  assert_range(get_interval(panel, "ton")->time_ms, "6 _ _");
  g_assert_true(
      read_region(panel, PS_LIST_RAILS,
                  "Symbol\tMin\tTyp\tMax\tUnit\nAVDD\t9\t10\t11\tV\nVGH\t15\t16\t17\tV\n"));
  assert_range(ps_panel_find_rail(panel, "AVDD")->voltage, "9 10 11");
  g_assert_true(read_region(panel, PS_LIST_POINTS, "50°C 55% RH\n"));
  assert_range(g_array_index(ps_panel_get_list(panel, PS_LIST_POINTS), PsClimatePoint, 0).humidity,
               "_ 55 _");
}

int main(int argc, char **argv)
{
  setlocale(LC_ALL, "");
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/parts/pins/ranges", test_ranges);
  g_test_add_func("/parts/pins/halves", test_halves);
  g_test_add_func("/parts/pins/pairs", test_pairs);
  g_test_add_func("/parts/pins/power-doubts", test_power_doubts);
  g_test_add_func("/parts/pins/false-power", test_false_power);
  g_test_add_func("/parts/pins/pwm-only", test_pwm_only);
  g_test_add_func("/parts/pins/described-timing", test_described_timing);
  g_test_add_func("/parts/connectors/part-numbers", test_part_numbers);
  g_test_add_func("/parts/sequence/waits", test_waits);
  g_test_add_func("/parts/pins/broad-roles", test_broad_roles);
  g_test_add_func("/parts/pins/missing", test_missing_pin);
  g_test_add_func("/parts/pins/ruled-pages", test_ruled_pages);
  g_test_add_func("/parts/connectors/kinds", test_connectors);
  g_test_add_func("/parts/connectors/no-main-table", test_no_main_table);
  g_test_add_func("/parts/connectors/rivals", test_rivals);
  g_test_add_func("/parts/pins/other-uses", test_other_uses);
  g_test_add_func("/parts/pins/lettered", test_lettered_pin);
  g_test_add_func("/parts/rails", test_rails);
  g_test_add_func("/parts/sequence/inequalities", test_inequalities);
  g_test_add_func("/parts/sequence/table", test_sequence_table);
  g_test_add_func("/parts/sequence/revised", test_revised_time);
  g_test_add_func("/parts/sequence/edp", test_edp_events);
  g_test_add_func("/parts/edid", test_edid);
  g_test_add_func("/parts/edid-halves", test_edid_halves);
  g_test_add_func("/parts/tests", test_tests);
  g_test_add_func("/parts/regions", test_regions);
  return g_test_run();
}
