/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Byte positions and values are those of VESA E-EDID 1.4. Exports are judged in test_export.py. */

#include "edid/ps-edid-check.h"
#include "edid/ps-edid-describe.h"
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

  ps_assert_contains(text, "SPWG panel part,MODEL7");
  ps_assert_contains(text, "LVDS channels,2");
  ps_assert_contains(text, "SPWG module revision,25");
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
  g_test_add_func("/edid/descriptors", test_every_descriptor_kind);
  g_test_add_func("/edid/spwg", test_spwg);
  g_test_add_func("/edid/repair", test_repair_only_for_its_cause);
  return g_test_run();
}
