/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-keys.h"

#include "base/ps-text.h"

#define SHA256_SIZE 32
#define SERIAL_AND_DATE_SIZE 6

/* DisplayID 1.3 and 2.0: the product identification block, and the serial number as text. */
#define DISPLAYID_AT_BLOCKS 5
#define DISPLAYID_HEADER_SIZE 3
#define DISPLAYID_AT_SERIAL 5
#define DISPLAYID_TAG_SERIAL_TEXT 0x0a
#define DISPLAYID_TAG_PRODUCT_2 0x20

static guint64 digest(PsMatchKind kind, const void *data, gsize size)
{
  g_autoptr(GChecksum) checksum = g_checksum_new(G_CHECKSUM_SHA256);
  guint64 words[SHA256_SIZE / sizeof(guint64)];
  gsize length = sizeof words;

  g_checksum_update(checksum, &(guint8){(guint8)kind}, 1);
  g_checksum_update(checksum, data, (gssize)size);
  g_checksum_get_digest(checksum, (guint8 *)words, &length);
  return words[0] | 1;
}

static guint64 key_for_codes(const char *maker, guint product)
{
  g_autofree char *text = g_strdup_printf("%s%u", maker, product);

  return digest(PS_MATCH_CODES, text, strlen(text));
}

/* A string with no digit, such as "Color LCD", names no model. */
static guint64 key_for_name(const char *name)
{
  g_autofree char *text =
      name != NULL && strpbrk(name, G_CSET_DIGITS) != NULL ? ps_text_fold(name) : NULL;

  return text != NULL ? digest(PS_MATCH_NAME, text, strlen(text)) : 0;
}

static void blank_descriptors(guint8 *block, guint first)
{
  for (guint at = first; at + PS_EDID_DESCRIPTOR_SIZE <= PS_EDID_AT_CHECKSUM;
       at += PS_EDID_DESCRIPTOR_SIZE) {
    if (ps_edid_descriptor_tag(block + at) == PS_EDID_TAG_SERIAL)
      memset(block + at + PS_EDID_TEXT_OFFSET, 0, PS_EDID_TEXT_SIZE);
  }
}

static void blank_displayid(guint8 *block)
{
  const guint end = ps_displayid_measure(block);

  if (end == 0)
    return;
  block[end] = ps_edid_sum(block + 1, end) != 0;
  for (guint at = DISPLAYID_AT_BLOCKS; at + DISPLAYID_HEADER_SIZE <= end;
       at += DISPLAYID_HEADER_SIZE + block[at + 2]) {
    guint8 *payload = block + at + DISPLAYID_HEADER_SIZE;
    const guint length = MIN(block[at + 2], end - at - DISPLAYID_HEADER_SIZE);

    if (block[at] == DISPLAYID_TAG_SERIAL_TEXT)
      memset(payload, 0, length);
    else if ((block[at] == 0 || block[at] == DISPLAYID_TAG_PRODUCT_2) &&
             length >= DISPLAYID_AT_SERIAL + SERIAL_AND_DATE_SIZE)
      memset(payload + DISPLAYID_AT_SERIAL, 0, SERIAL_AND_DATE_SIZE);
  }
}

static void add_key(GArray *keys, guint64 key)
{
  for (guint i = 0; i < keys->len; i++) {
    if (g_array_index(keys, guint64, i) == key)
      return;
  }
  if (key != 0)
    g_array_append_val(keys, key);
}

guint64 ps_key_for_bytes(GBytes *bytes)
{
  return digest(PS_MATCH_BYTES, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
}

guint64 ps_key_for_family(GBytes *bytes)
{
  const gsize size = g_bytes_get_size(bytes);
  g_autofree guint8 *data = g_memdup2(g_bytes_get_data(bytes, NULL), size);

  for (gsize at = 0; at + PS_EDID_BLOCK <= size; at += PS_EDID_BLOCK) {
    guint8 *block = data + at;

    /* Of a checksum there remains whether it is right: a damaged dump is not its sound twin. */
    block[PS_EDID_AT_CHECKSUM] = ps_edid_sum(block, PS_EDID_BLOCK) != 0;
    if (at == 0 || ps_edid_has_header(block, PS_EDID_BLOCK)) {
      memset(block + PS_EDID_AT_SERIAL, 0, SERIAL_AND_DATE_SIZE);
      blank_descriptors(block, PS_EDID_AT_DESCRIPTORS);
    } else if (block[0] == PS_EDID_BLOCK_CTA && block[2] >= 4) {
      blank_descriptors(block, block[2]);
    } else {
      blank_displayid(block);
    }
  }
  return digest(PS_MATCH_NONE, data, size);
}

guint64 ps_key_for_match(const PsEdid *edid, PsMatchKind kind)
{
  if (edid->maker[0] == '\0')
    return 0;
  if (kind == PS_MATCH_BYTES)
    return ps_key_for_bytes(edid->bytes);
  return kind == PS_MATCH_CODES ? key_for_codes(edid->maker, edid->product)
                                : key_for_name(ps_edid_get_model(edid));
}

GArray *ps_keys_new_for_panel(const PsPanel *panel)
{
  GArray *keys = g_array_new(FALSE, FALSE, sizeof(guint64));
  const char *maker = ps_panel_get(panel, PS_FIELD_EDID_MAKER)->text;
  const double product = ps_panel_get_nominal(panel, PS_FIELD_EDID_PRODUCT);
  const PsMatchKind first =
      ps_panel_get_origin(panel) == PS_ORIGIN_DUMP ? PS_MATCH_CODES : PS_MATCH_BYTES;

  add_key(keys, key_for_name(ps_panel_get_model(panel)));
  if (maker != NULL && ps_is_set(product))
    add_key(keys, key_for_codes(maker, (guint)product));
  for (guint i = 0; i < ps_panel_get_list(panel, PS_LIST_EDIDS)->len; i++) {
    g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(panel, i);

    for (PsMatchKind kind = first; factory != NULL && kind < PS_MATCH_NONE; kind++)
      add_key(keys, ps_key_for_match(factory, kind));
  }
  return keys;
}
