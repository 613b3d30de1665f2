/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A patch changes only what was asked. The same seed runs every time, so a failure can be repeated.
 */

#include "base/ps-error.h"
#include "edid/patch/ps-patch-steps.h"
#include "edid/ps-edid-encode.h"
#include "export/ps-edid-export.h"
#include "ps-test.h"

#define SEED 20261221
#define CHAINS 120
#define STEPS_A_CHAIN 25

typedef struct {
  const char *key;
  const char *text;
  guint offset; /* of its bytes in the base block */
  guint length;
  const char *bytes; /* by E-EDID 1.4, section 3.4 */
} Setting;

static const Setting settings[] = {
    {"maker_code", "app", 0x08, 2, "\x06\x10"},
    {"product_code", "0x9C66", 0x0a, 2, "\x66\x9c"},
    {"serial", "16909060", 0x0c, 4, "\x04\x03\x02\x01"},
    {"week", "40", 0x10, 1, "\x28"},
    {"year", "2009", 0x11, 1, "\x13"},
    {"size_cm", "34x19", 0x15, 2, "\x22\x13"},
};

static guint pick(GRand *rand, guint count)
{
  return (guint)g_rand_int_range(rand, 0, (gint32)count);
}

static void fill(GRand *rand, guint8 *bytes, guint count)
{
  for (guint i = 0; i < count; i++)
    bytes[i] = (guint8)g_rand_int(rand);
}

/* One in three is too fast for an 18-byte timing. */
static PsMode random_mode(GRand *rand)
{
  PsMode mode = {.clock_khz = 10 * (gint64)(2000 + pick(rand, 95000))};

  for (int i = 0; i < 2; i++)
    *(i == 0 ? &mode.h : &mode.v) = (PsAxis){.active = 64 + (int)pick(rand, 4000),
                                             .front = 1 + (int)pick(rand, 63),
                                             .sync = 1 + (int)pick(rand, 63),
                                             .back = 1 + (int)pick(rand, 900),
                                             .positive = g_rand_boolean(rand)};
  return mode;
}

/* Its data blocks are of makers that nobody knows, and hold noise. */
static void make_extension(GRand *rand, guint8 *block)
{
  const guint kind = pick(rand, 5);
  guint at = kind < 2 ? 4 : 5;

  for (guint count = pick(rand, 5); count > 0 && kind < 4; count--) {
    const guint length = 4 + pick(rand, 23);

    if (kind < 2) {
      block[at++] = (guint8)(3 << 5 | length);
    } else {
      block[at] = 0x7e;
      block[at + 2] = (guint8)length;
      at += 3;
    }
    fill(rand, block + at, length);
    at += length;
  }
  if (kind < 2) {
    memcpy(block, (guint8[]){PS_EDID_BLOCK_CTA, 3, (guint8)at, 0xf0}, 4);
  } else if (kind < 4) {
    memcpy(block, (guint8[]){PS_EDID_BLOCK_DISPLAYID, kind == 2 ? 0x13 : 0x20}, 2);
    block[2] = (guint8)(g_rand_boolean(rand) ? at - 5 : 121);
    ps_edid_seal(block + 1, block[2] + 5U);
  } else {
    fill(rand, block, PS_EDID_BLOCK);
    block[0] = PS_EDID_BLOCK_MAKER;
  }
  ps_edid_seal(block, PS_EDID_BLOCK);
}

static PsEdid *random_edid(GRand *rand)
{
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(ps_test_panel("B154EW02 V1"), 0);
  const gsize blocks = 1 + pick(rand, 3);
  guint8 *data = g_malloc0(blocks * PS_EDID_BLOCK);
  g_autoptr(GBytes) bytes = g_bytes_new_take(data, blocks * PS_EDID_BLOCK);

  memcpy(data, factory->data, PS_EDID_BLOCK);
  data[PS_EDID_AT_REVISION] = (guint8)(3 + pick(rand, 2));
  for (guint at = 0x48; at < PS_EDID_AT_EXTENSIONS; at += PS_EDID_DESCRIPTOR_SIZE) {
    if (g_rand_boolean(rand))
      memcpy(data + at, (guint8[PS_EDID_DESCRIPTOR_SIZE]){0, 0, 0, PS_EDID_TAG_DUMMY},
             PS_EDID_DESCRIPTOR_SIZE);
  }
  data[PS_EDID_AT_EXTENSIONS] = (guint8)(blocks - 1);
  ps_edid_seal(data, PS_EDID_BLOCK);
  for (gsize i = 1; i < blocks; i++)
    make_extension(rand, data + i * PS_EDID_BLOCK);
  return ps_edid_decode(bytes);
}

/* Everything that is no timing, count, checksum or padding, in its order. */
static GBytes *dup_rest(const PsEdid *edid)
{
  GByteArray *rest = g_byte_array_append(g_byte_array_new(), edid->data, PS_EDID_AT_DESCRIPTORS);

  for (guint at = PS_EDID_AT_DESCRIPTORS; at < PS_EDID_AT_EXTENSIONS;
       at += PS_EDID_DESCRIPTOR_SIZE) {
    const int tag = ps_edid_descriptor_tag(edid->data + at);

    if (tag >= 0 && tag != PS_EDID_TAG_DUMMY)
      g_byte_array_append(rest, edid->data + at, PS_EDID_DESCRIPTOR_SIZE);
  }
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    if (block->standard == PS_EDID_BLOCK_CTA || block->tag == 0x7e)
      g_byte_array_append(rest, edid->data + block->offset, block->length);
  }
  for (guint at = PS_EDID_BLOCK; at < edid->size; at += PS_EDID_BLOCK) {
    if (edid->data[at] == PS_EDID_BLOCK_MAKER)
      g_byte_array_append(rest, edid->data + at, PS_EDID_BLOCK);
  }
  return g_byte_array_free_to_bytes(rest);
}

static gboolean is_checksum(const PsEdid *edid, guint at)
{
  const guint8 *block = edid->data + (gsize)at / PS_EDID_BLOCK * PS_EDID_BLOCK;

  return at % PS_EDID_BLOCK == PS_EDID_AT_CHECKSUM ||
         (block[0] == PS_EDID_BLOCK_DISPLAYID && at % PS_EDID_BLOCK == block[2] + 5U);
}

static void assert_only(const PsEdid *before, const PsEdid *after, guint offset, guint length)
{
  const PsEdidDataBlock *product = ps_edid_get_data_block(before, 0);

  for (guint i = 1; product != NULL && product->tag != PS_DISPLAYID_TAG_PRODUCT; i++)
    product = ps_edid_get_data_block(before, i);
  g_assert_cmpuint(before->size, ==, after->size);
  for (guint at = 0; at < before->size; at++) {
    const gboolean repeats_identity = offset < PS_EDID_AT_VERSION && product != NULL &&
                                      at - product->payload_offset < product->payload_size;

    if (at - offset >= length && !is_checksum(before, at) && !repeats_identity)
      g_assert_cmphex(before->data[at], ==, after->data[at]);
  }
}

/* The modes that were asked for are there, and no others. */
static void assert_modes(const PsEdid *before, const PsEdid *after, const PsPatchStep *step)
{
  const gboolean takes = step->action == PS_PATCH_REMOVE || step->action == PS_PATCH_REPLACE;
  const gboolean gives = step->action == PS_PATCH_ADD || step->action == PS_PATCH_REPLACE;
  guint others = 0;

  for (guint i = 0; i < before->timings->len; i++) {
    const PsMode *mode = &ps_edid_get_timing(before, i)->mode;

    if (takes && i + 1 == step->number)
      continue;
    g_assert_true(ps_edid_has_timing(after, mode));
    others += takes && ps_mode_equal(mode, &ps_edid_get_timing(before, step->number - 1)->mode);
  }
  for (guint i = 0; i < after->timings->len; i++) {
    const PsMode *mode = &ps_edid_get_timing(after, i)->mode;

    g_assert_true(ps_edid_has_timing(before, mode) || (gives && ps_mode_equal(mode, &step->mode)));
  }
  g_assert_true(!gives || ps_edid_has_timing(after, &step->mode));
  if (takes && others == 0)
    g_assert_false(ps_edid_has_timing(after, &ps_edid_get_timing(before, step->number - 1)->mode));
}

static void assert_order(const PsEdid *before, const PsEdid *after, const PsPatchStep *step)
{
  const PsEdidTiming *first = ps_edid_get_timing(after, 0);
  gboolean marked = FALSE;

  if (step->action == PS_PATCH_ADD || step->number > 1)
    g_assert_true(step->action == PS_PATCH_PREFER || step->action == PS_PATCH_REPLACE ||
                  ps_mode_equal(&first->mode, &ps_edid_get_timing(before, 0)->mode));
  for (guint i = 0; i < step->order_count; i++)
    g_assert_true(ps_mode_equal(&ps_edid_get_timing(after, i)->mode,
                                &ps_edid_get_timing(before, step->order[i] - 1)->mode));
  for (guint i = 0; step->action == PS_PATCH_PREFER && i < after->timings->len; i++) {
    const PsEdidTiming *timing = ps_edid_get_timing(after, i);
    const gboolean chosen =
        ps_mode_equal(&timing->mode, &ps_edid_get_timing(before, step->number - 1)->mode);

    g_assert_true(i == 0 || chosen || !timing->preferred);
    marked |= chosen && timing->preferred;
  }
  g_assert_true(marked || step->action != PS_PATCH_PREFER);
}

static void assert_step(const PsEdid *before, const PsEdid *after, const PsPatchStep *step,
                        const Setting *setting)
{
  g_autoptr(PsExport) export = ps_export_new_for_patch(before->bytes, after->bytes, NULL, NULL);
  g_autoptr(GBytes) old_rest = dup_rest(before);
  g_autoptr(GBytes) new_rest = dup_rest(after);
  const PsEdidTiming *slot = ps_edid_get_timing(before, step->number - 1);

  g_assert_false(export->blocked);
  g_assert_null(ps_findings_find(export->findings, "edid-displayid-checksum"));
  g_assert_cmpuint(after->n_blocks, ==, 1U + after->data[PS_EDID_AT_EXTENSIONS]);
  assert_modes(before, after, step);
  assert_order(before, after, step);
  if (step->action == PS_PATCH_SET) {
    g_assert_cmpmem(after->data + setting->offset, setting->length, setting->bytes,
                    setting->length);
    assert_only(before, after, setting->offset, setting->length);
    return;
  }
  g_assert_true(g_bytes_equal(old_rest, new_rest));
  if (step->action == PS_PATCH_REPLACE && ps_edid_timing_fits(&step->mode, slot->kind, NULL))
    assert_only(before, after, slot->offset, ps_timing_kind_get_size(slot->kind));
}

static void test_only_what_was_asked(void)
{
  g_autoptr(GRand) rand = g_rand_new_with_seed(SEED);
  guint done[PS_PATCH_SET + 1] = {0};

  for (int chain = 0; chain < CHAINS; chain++) {
    g_autoptr(PsEdid) edid = random_edid(rand);

    for (int i = 0; i < STEPS_A_CHAIN; i++) {
      const Setting *setting = &settings[pick(rand, G_N_ELEMENTS(settings))];
      const guint roll = pick(rand, PS_PATCH_SET + 3);
      const guint order[] = {1 + pick(rand, edid->timings->len)};
      PsPatchStep step = {roll > PS_PATCH_SET ? PS_PATCH_ADD : (PsPatchAction)roll,
                          .mode = random_mode(rand), .key = setting->key, .text = setting->text};
      g_autoptr(GPtrArray) remarks = ps_findings_new();
      g_autoptr(GError) error = NULL;
      g_autoptr(GBytes) bytes = NULL;
      g_autoptr(PsEdid) before = NULL;

      step.order = order;
      step.order_count = step.action == PS_PATCH_ORDER;
      if (step.action <= PS_PATCH_REMOVE || step.action == PS_PATCH_PREFER)
        step.number = order[0];
      bytes = ps_patch_apply(edid, &step, 1, pick(rand, 4) == 0, remarks, &error);
      /* Only a mode that the base block cannot hold or do without stands in the way. */
      if (bytes == NULL) {
        g_assert_error(error, PS_ERROR, PS_ERROR_LIMIT);
        g_assert_true(step.action == PS_PATCH_ORDER || step.number == 1);
        g_assert_null(strstr(error->message, "read back"));
        continue;
      }
      before = g_steal_pointer(&edid);
      edid = ps_edid_decode(bytes);
      assert_step(before, edid, &step, setting);
      done[step.action]++;
    }
  }
  for (gsize i = 0; i < G_N_ELEMENTS(done); i++)
    g_assert_cmpuint(done[i], >, CHAINS);
}

static GBytes *apply(GBytes *input, const PsPatchStep *step)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(input);
  g_autoptr(GPtrArray) remarks = ps_findings_new();

  return ps_patch_apply(edid, step, 1, FALSE, remarks, NULL);
}

static GBytes *dup_varied(guint offset, const char *bytes, gsize count, gboolean seal)
{
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(ps_test_panel("B154EW02 V1"), 0);
  guint8 *data = g_memdup2(factory->data, PS_EDID_BLOCK);

  memcpy(data + offset, bytes, count);
  if (seal)
    ps_edid_seal(data, PS_EDID_BLOCK);
  return g_bytes_new_take(data, PS_EDID_BLOCK);
}

static void test_known_bytes(void)
{
  g_autoptr(GBytes) input = dup_varied(0, "", 0, FALSE);
  g_autoptr(GBytes) text = dup_varied(0x5f, "Mine\n", 5, TRUE);
  g_autoptr(GBytes) size = dup_varied(0x42, "\x4c", 1, TRUE);
  g_autoptr(GBytes) timing =
      dup_varied(0x36, "\xea\x1a\x00\x80\x50\x20\x10\x30\x15\x20\x44", 11, TRUE);
  const struct {
    PsPatchStep step;
    GBytes *expected;
  } cases[] = {
      {{PS_PATCH_SET, .key = "text", .text = "Mine"}, text},
      {{PS_PATCH_SET, .key = "size_mm", .text = "332 × 207"}, size},
      {{PS_PATCH_REPLACE, 1, ps_test_mode("68.9 1280 1301 1333 1408 800 804 808 816")}, timing},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
    g_autoptr(GBytes) patched = apply(input, &cases[i].step);

    g_assert_true(g_bytes_equal(patched, cases[i].expected));
  }
}

static void test_a_patch_repairs_nothing(void)
{
  g_autoptr(GBytes) wrong = dup_varied(0x7f, "\xab", 1, FALSE);
  g_autoptr(GBytes) patched =
      apply(wrong, &(PsPatchStep){PS_PATCH_SET, .key = "year", .text = "2010"});
  g_autoptr(PsExport) export = ps_export_new_for_patch(wrong, patched, NULL, NULL);

  g_assert_true(export->blocked);
  ps_test_expect(export->findings, "edid-checksum", NULL);
}

/* SPWG's second timing ends in a module revision, where others have their flags. */
static void test_spwg_keeps_its_revision(void)
{
  static const char layout[] =
      "\xc7\x1b\x00\xa0\x50\x20\x17\x30\x30\x20\x36\x00\x4b\xcf\x10\x00\x00\x19"
      "\0\0\0\xfe\0PART1\x80MODEL7\n\0\0\0\xfe\0\x10\x20\x30\x40\x50\x60\x70\xff\x02\x01\n  ";
  g_autoptr(GBytes) input = dup_varied(0x48, layout, sizeof layout - 1, TRUE);
  PsPatchStep step = {PS_PATCH_REPLACE, 2, ps_test_mode("60 1280 1328 1360 1440 800 803 809 823")};
  g_autoptr(GBytes) slower = apply(input, &step);

  g_assert_cmpuint(((const guint8 *)g_bytes_get_data(slower, NULL))[0x59], ==, 0x19);
  step.mode.h.positive = TRUE;
  g_assert_null(apply(input, &step));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/patch/only-what-was-asked", test_only_what_was_asked);
  g_test_add_func("/patch/known-bytes", test_known_bytes);
  g_test_add_func("/patch/repairs-nothing", test_a_patch_repairs_nothing);
  g_test_add_func("/patch/spwg", test_spwg_keeps_its_revision);
  return g_test_run();
}
