/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Byte positions and values are those of VESA E-EDID 1.4. Exports are judged in test_export.py. */

#include "edid/ps-edid-check.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-edit.h"
#include "export/ps-edid-export.h"
#include "export/ps-table-format.h"
#include "ps-test.h"

/* B154EW02 V1's factory EDID with some bytes replaced. */
static PsEdid *make_edid(guint offset, const char *bytes, gsize count, gboolean seal)
{
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(ps_test_panel("EW02"), 0);
  guint8 *data = g_memdup2(factory->data, PS_EDID_BLOCK);
  g_autoptr(GBytes) changed = g_bytes_new_take(data, PS_EDID_BLOCK);

  memcpy(data + offset, bytes, count);
  if (seal)
    ps_edid_seal(data, PS_EDID_BLOCK);
  return ps_edid_decode(changed);
}

static GBytes *edit(const PsEdid *edid, PsEdidEditKind kind, const char *text, GError **error)
{
  g_autoptr(GArray) properties = ps_edid_list_properties(edid);
  guint index = 0;

  while (g_array_index(properties, PsEdidProperty, index).kind != kind)
    index++;
  return ps_edid_edit(edid, &g_array_index(properties, PsEdidProperty, index), text, error);
}

static void test_edits_touch_only_their_bytes(void)
{
  static const struct {
    const char *text;
    const char *bytes;
    gsize count;
    PsEdidEditKind kind;
    guint offset;
  } cases[] = {
      {"app", "\x06\x10", 2, PS_EDID_EDIT_MAKER, 0x08},
      {"0x9C66", "\x66\x9c", 2, PS_EDID_EDIT_PRODUCT, 0x0a},
      {"16909060", "\x04\x03\x02\x01", 4, PS_EDID_EDIT_SERIAL, 0x0c},
      {"40", "\x28", 1, PS_EDID_EDIT_WEEK, 0x10},
      {"2009", "\x13", 1, PS_EDID_EDIT_YEAR, 0x11},
      {"34x19", "\x22\x13", 2, PS_EDID_EDIT_SIZE, 0x15},
      {"Mine", "Mine\n", 5, PS_EDID_EDIT_STRING, 0x5f},
      {"332 × 207", "\x4c", 1, PS_EDID_EDIT_IMAGE_SIZE, 0x42},
      {"68.9 1280 1301 1333 1408 800 804 808 816", "\xea\x1a\x00\x80\x50\x20\x10\x30\x15\x20\x44",
       11, PS_EDID_EDIT_TIMING, 0x36},
  };
  g_autoptr(PsEdid) original = make_edid(0, "", 0, FALSE);

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsEdid) expected = make_edid(cases[i].offset, cases[i].bytes, cases[i].count, TRUE);
    g_autoptr(GBytes) edited = edit(original, cases[i].kind, cases[i].text, NULL);

    g_assert_cmpmem(g_bytes_get_data(edited, NULL), g_bytes_get_size(edited), expected->data,
                    expected->size);
  }
  g_assert_null(edit(original, PS_EDID_EDIT_STRING, "14 characters.", NULL));
  g_assert_null(edit(original, PS_EDID_EDIT_PRODUCT, "65536", NULL));
  g_assert_null(
      edit(original, PS_EDID_EDIT_TIMING, "71.11 1280 1328 1360 1440 800 864 870 900", NULL));
}

static void test_an_edit_repairs_nothing(void)
{
  g_autoptr(PsEdid) wrong = make_edid(0x7f, "\xab", 1, FALSE);
  g_autoptr(GBytes) edited = edit(wrong, PS_EDID_EDIT_YEAR, "2010", NULL);
  g_autoptr(PsExport) export = ps_export_new_for_bytes(edited, NULL, TRUE);

  g_assert_true(export->blocked);
  ps_test_expect(export->findings, "edid-checksum", NULL);
}

static void test_editing_a_displayid_timing(void)
{
  g_autoptr(PsExport) export =
      ps_export_new(ps_test_panel("FICT-EDP"), &(PsExportOptions){.revision = 4});
  g_autoptr(GArray) properties = ps_edid_list_properties(export->edid);
  g_autoptr(GBytes) edited =
      ps_edid_edit(export->edid, &g_array_index(properties, PsEdidProperty, properties->len - 1),
                   "1200 3840 3888 3920 4000 2400 2480 2486 2500", NULL);
  g_autoptr(PsExport) again = ps_export_new_for_bytes(edited, NULL, TRUE);

  g_assert_cmpuint(again->findings->len, ==, 0);
  g_assert_cmpint(ps_edid_get_timing(again->edid, 1)->mode.clock_khz, ==, 1200000);
  g_assert_cmpmem(again->edid->data, PS_EDID_BLOCK, export->edid->data, PS_EDID_BLOCK);
}

static void test_every_descriptor_kind(void)
{
  static const char *const cases[][2] = {
      {"\xfd\x00\x38\x4b\x1e\x53\x0e\x00\x0a      ", "56–75 Hz, 30–83 kHz, up to 140 MHz, GTF"},
      {"\xfa\x00\x81\x80\xd1\xc0\x01\x01\x01\x01\x01\x01\x01\x01\x0a",
       "1280×1024@60, 1920×1080@60"},
      {"\xf7\x00\x0a\x08\x00\x00\x00\x00\x10\x00\x00\x00\x00\x00\x00", "848×480@60, 1920×1440@75"},
      {"\xf8\x00\x01\x1b\x24\x28\x00\x00\x00\x00\x00\x00\x00\x00\x00", "1920×1080@60"},
      {"\xfb\x00\x01\x05\x50\x54\x78\x00\x00\x00\x00\x00\x0a  ", "x 0.313, y 0.329, γ 2.2"},
      {"\xf9\x00\x03\x64\x00\xc8\x00\x00\x00\x00\x00\x00\x00\x00\x00", "R: a3 1, a2 2"},
      {"\xff\x00S123\n        ", "Serial string"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(PsEdid) edid = make_edid(0x4b, cases[i][0], 15, TRUE);
    g_autoptr(PsTable) table = ps_edid_describe(edid);
    g_autofree char *text = ps_table_format(table, PS_TABLE_TEXT);

    ps_assert_contains(text, cases[i][1]);
  }
}

static void test_spwg(void)
{
  static const char layout[] =
      "\xc7\x1b\x00\xa0\x50\x20\x17\x30\x30\x20\x36\x00\x4b\xcf\x10\x00\x00\x19"
      "\0\0\0\xfe\0PART1\x80MODEL7\n\0\0\0\xfe\0\x10\x20\x30\x40\x50\x60\x70\xff\x02\x01\n  ";
  g_autoptr(PsEdid) edid = make_edid(0x48, layout, sizeof layout - 1, TRUE);
  g_autoptr(PsTable) table = ps_edid_describe(edid);
  g_autofree char *text = ps_table_format(table, PS_TABLE_CSV);
  g_autoptr(GArray) properties = ps_edid_list_properties(edid);
  const PsEdidProperty *second = &g_array_index(properties, PsEdidProperty, properties->len - 2);
  g_autoptr(GBytes) slower =
      ps_edid_edit(edid, second, "60 1280 1328 1360 1440 800 803 809 823", NULL);

  ps_assert_contains(text, "SPWG panel part,MODEL7");
  ps_assert_contains(text, "LVDS channels,2");
  ps_assert_contains(text, "SPWG module revision,25");

  /* The second timing's last byte is that revision, and no edit takes it for flags. */
  g_assert_cmpuint(((const guint8 *)g_bytes_get_data(slower, NULL))[0x59], ==, 0x19);
  g_assert_null(ps_edid_edit(edid, second, "60 1280 1328 1360 1440 800 803 809 823 +hsync", NULL));
}

static void test_repair_only_for_its_cause(void)
{
  g_autoptr(PsEdid) sound = make_edid(0, "", 0, FALSE);
  g_autoptr(PsEdid) header = make_edid(3, "\xa0\x00", 2, FALSE);
  g_autoptr(PsEdid) checksum = make_edid(0x7f, "\x00", 1, FALSE);
  g_autoptr(PsEdid) porch_and_sum = make_edid(0x3e, "\x90", 1, FALSE);
  g_autoptr(PsEdid) dead_tail = make_edid(
      0x70, "\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff", 16, FALSE);
  g_autoptr(GBytes) from_header = ps_edid_dup_repaired(header);
  g_autoptr(GBytes) from_checksum = ps_edid_dup_repaired(checksum);

  g_assert_true(g_bytes_equal(from_header, sound->bytes));
  g_assert_true(g_bytes_equal(from_checksum, sound->bytes));
  g_assert_cmpint(ps_edid_get_repair(sound), ==, PS_EDID_REPAIR_NONE);
  g_assert_cmpint(ps_edid_get_repair(porch_and_sum), ==, PS_EDID_REPAIR_NONE);
  g_assert_cmpint(ps_edid_get_repair(dead_tail), ==, PS_EDID_REPAIR_NONE);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/edid/edit/bytes", test_edits_touch_only_their_bytes);
  g_test_add_func("/edid/edit/no-repair", test_an_edit_repairs_nothing);
  g_test_add_func("/edid/edit/displayid", test_editing_a_displayid_timing);
  g_test_add_func("/edid/descriptors", test_every_descriptor_kind);
  g_test_add_func("/edid/spwg", test_spwg);
  g_test_add_func("/edid/repair", test_repair_only_for_its_cause);
  return g_test_run();
}
