/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Seeded random inputs. The same seeds run every time, so a failure can be repeated. */

#include <glib/gstdio.h>

#include "edid/ps-edid-format.h"
#include "export/ps-edid-export.h"
#include "ps-exercise.h"
#include "ps-test.h"
#include "spec/ps-spec.h"

#define SEED 20261220
#define ROUNDS 400

static GBytes *mutate(GRand *rand, GBytes *original)
{
  const gsize size = g_bytes_get_size(original);
  GByteArray *data = g_bytes_unref_to_array(g_bytes_new(g_bytes_get_data(original, NULL), size));

  for (int count = g_rand_int_range(rand, 1, 5); count > 0 && data->len > 1; count--) {
    const guint at = (guint)g_rand_int_range(rand, 0, (gint32)data->len);
    const int kind = g_rand_int_range(rand, 0, 8);
    const guint cut = (guint)g_rand_int_range(rand, 1, 20);

    if (kind == 0)
      g_byte_array_remove_range(data, at, MIN(data->len - at - 1, cut));
    else if (kind < 4)
      data->data[at] = (guint8)g_rand_int(rand);
    else
      data->data[at] = data->data[g_rand_int_range(rand, 0, (gint32)data->len)];
  }
  return g_byte_array_free_to_bytes(data);
}

static void exercise_mutants(void (*exercise)(GBytes *), GBytes *original)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(SEED);

  for (int i = 0; i < ROUNDS; i++) {
    g_autoptr(GBytes) mutant = mutate(rand, original);

    exercise(mutant);
  }
}

static GBytes *dup_side_by_side(const guint8 *block)
{
  GString *text = g_string_new(NULL);

  for (guint at = 0; at < PS_EDID_BLOCK / 2; at++)
    g_string_append_printf(text, "%02X Field %02X  %02X Field %02X\n", at, block[at], at + 64,
                           block[at + 64]);
  return g_string_free_to_bytes(text);
}

static GBytes *dup_octal(const guint8 *block)
{
  GString *text = g_string_new(NULL);

  for (guint at = 0; at < PS_EDID_BLOCK; at += 2) {
    if (at % 16 == 0)
      g_string_append_printf(text, "\n\033[1m%07o\033[0m", at);
    g_string_append_printf(text, " %06o", ps_le16(block + at));
  }
  return g_string_free_to_bytes(text);
}

static void test_mutated_inputs(void)
{
  static const char pins[] =
      "Pin\tName\n1\tGND\n2~3\tVDD\t3.3 V\n4,\"RxIN0-\",5,RxIN0+\n6 Clk EEDID clock\n";
  g_autoptr(PsExport) export =
      ps_export_new(ps_test_panel("FICT-EDP"), &(PsExportOptions){.revision = 4});
  g_autofree char *spec = ps_spec_format(ps_test_panel("FICT-DSI"));
  g_autoptr(GBytes) spec_bytes = g_bytes_new_static(spec, strlen(spec));
  g_autoptr(GBytes) pin_bytes = g_bytes_new_static(pins, sizeof pins - 1);
  g_autoptr(GBytes) side_by_side = dup_side_by_side(export->edid->data);
  g_autoptr(GBytes) octal = dup_octal(export->edid->data);

  for (PsEdidFormat format = PS_EDID_FORMAT_BIN; format <= PS_EDID_FORMAT_IHEX; format++) {
    g_autoptr(GBytes) text = ps_edid_format(export->edid->bytes, format, "x");

    exercise_mutants(ps_exercise_scanner, text);
  }
  exercise_mutants(ps_exercise_scanner, side_by_side);
  exercise_mutants(ps_exercise_scanner, octal);
  exercise_mutants(ps_exercise_decoder, export->edid->bytes);
  exercise_mutants(ps_exercise_spec, spec_bytes);
  exercise_mutants(ps_exercise_pins, pin_bytes);
}

static const char *random_text(GRand *rand)
{
  static const char *const texts[] = {
      "plain",         "\"quoted\" \\ back", "two\nlines\t", " 25 °C – ≥ 漢 😀 ",
      "// no comment", "\x01\x7f",           "1,250",        "{}[]"};

  return texts[g_rand_int_range(rand, 0, G_N_ELEMENTS(texts))];
}

static double random_figure(GRand *rand, const PsField *field)
{
  const double value = g_rand_double_range(rand, field->least, field->most);

  if (field->kind == PS_KIND_COUNT)
    return floor(value);
  return g_rand_boolean(rand) ? value : PS_UNSET;
}

static PsValue random_value(GRand *rand, const PsField *field)
{
  PsValue value = PS_VALUE_UNSET;
  int count = 0;

  if (field->kind == PS_KIND_QUANTITY) {
    value.range = (PsRange){random_figure(rand, field), random_figure(rand, field),
                            random_figure(rand, field)};
  } else if (field->kind == PS_KIND_COUNT) {
    value.range.typ = random_figure(rand, field);
  } else if (field->kind == PS_KIND_CHOICE) {
    while (field->choices[count].key != NULL)
      count++;
    value.choice = g_rand_int_range(rand, 0, count);
  } else {
    value.text = field->kind == PS_KIND_TEXT
                     ? random_text(rand)
                     : (field->kind == PS_KIND_HEX ? "00 ff 10" : "pwm.rising");
  }
  value.assumed = g_rand_int_range(rand, 0, 5) == 0;
  value.condition = g_rand_boolean(rand) ? random_text(rand) : NULL;
  value.section = g_rand_boolean(rand) ? "2.10" : NULL;
  return value;
}

static void fill_list(GRand *rand, PsPanel *panel, const PsListType *type, GArray *items)
{
  for (int count = g_rand_int_range(rand, 0, 3); count > 0; count--) {
    PsItem *item = ps_items_append(items, type);

    for (const PsField *member = type->members; member->key != NULL; member++) {
      const PsValue value = random_value(rand, member);

      if (member->kind == PS_KIND_LIST)
        fill_list(rand, panel, member->list, ps_item_get_list(item, member));
      else
        ps_panel_set_member(panel, item, member, &value);
    }
  }
}

static void assert_same_value(const PsValue *a, const PsValue *b)
{
  for (; a != NULL; a = a->also, b = b->also) {
    g_assert_true(b != NULL && ps_value_equal(a, b) && a->assumed == b->assumed);
    g_assert_cmpstr(a->condition, ==, b->condition);
    g_assert_cmpstr(a->section, ==, b->section);
  }
  g_assert_null(b);
}

static void assert_same_list(const PsListType *type, const GArray *a, const GArray *b)
{
  g_assert_cmpuint(a->len, ==, b->len);
  for (guint i = 0; i < a->len; i++) {
    for (const PsField *member = type->members; member->key != NULL; member++) {
      const PsValue x = ps_item_get(ps_items_get(a, i), member);
      const PsValue y = ps_item_get(ps_items_get(b, i), member);

      assert_same_value(&x, &y);
      if (member->kind == PS_KIND_LIST)
        assert_same_list(member->list, ps_item_get_list(ps_items_get(a, i), member),
                         ps_item_get_list(ps_items_get(b, i), member));
    }
  }
}

static PsPanel *random_panel(GRand *rand)
{
  PsPanel *panel = ps_panel_new(random_text(rand));

  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    PsValue value = random_value(rand, &ps_fields[id]);
    PsValue other = random_value(rand, &ps_fields[id]);

    value.also = g_rand_int_range(rand, 0, 6) == 0 && !ps_value_is_empty(&other) ? &other : NULL;
    if (g_rand_boolean(rand))
      ps_panel_set(panel, id, &value);
  }
  for (PsListId id = 0; id < PS_N_LISTS; id++)
    fill_list(rand, panel, &ps_lists[id], ps_panel_get_list(panel, id));
  return panel;
}

static void test_save_then_load_changes_nothing(void)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(SEED);
  g_autofree char *folder = g_dir_make_tmp("panelscope-test-XXXXXX", NULL);
  g_autofree char *path = g_build_filename(folder, "random.json", NULL);

  for (int i = 0; i < ROUNDS / 8; i++) {
    g_autoptr(PsPanel) panel = random_panel(rand);
    g_autoptr(GError) error = NULL;
    g_autoptr(PsPanel) loaded =
        ps_spec_save(panel, path, &error) ? ps_spec_load(path, &error) : NULL;
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    g_autoptr(GBytes) bytes = NULL;

    g_assert_no_error(error);
    g_assert_cmpstr(ps_panel_get_model(panel), ==, ps_panel_get_model(loaded));
    for (PsFieldId id = 0; id < PS_N_FIELDS; id++)
      assert_same_value(ps_panel_get(panel, id), ps_panel_get(loaded, id));
    for (PsListId id = 0; id < PS_N_LISTS; id++)
      assert_same_list(&ps_lists[id], ps_panel_get_list(panel, id), ps_panel_get_list(loaded, id));
    bytes = g_mapped_file_get_bytes(file);
    ps_exercise_spec(bytes);
  }
  g_assert_cmpint(g_remove(path), ==, 0);
  g_assert_cmpint(g_remove(folder), ==, 0);
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/properties/mutated", test_mutated_inputs);
  g_test_add_func("/properties/save-load", test_save_then_load_changes_nothing);
  return g_test_run();
}
