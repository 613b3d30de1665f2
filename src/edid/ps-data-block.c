/* SPDX-License-Identifier: GPL-3.0-or-later */

/* What all data blocks have in common: finding their type, their rows and their checks. */

#include "edid/ps-data-block.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/ps-edid-describe.h"

#define OUI_SIZE 3

static const PsBlockType unknown = {.name = N_("Unknown kind")};

/* CTA-861 writes an OUI with its lowest byte first, and DisplayID with its highest. */
static guint read_oui(const PsEdidDataBlock *block)
{
  const guint8 *p = block->payload;

  if (block->payload_size < OUI_SIZE)
    return 0;
  return block->standard == PS_EDID_BLOCK_CTA ? ps_le24(p) : (guint)(p[0] << 16 | p[1] << 8 | p[2]);
}

static void set_payload(const PsEdid *edid, PsEdidDataBlock *block, guint header)
{
  header = MIN(header, block->length);
  block->payload_offset = block->offset + header;
  block->payload = edid->data + block->payload_offset;
  block->payload_size = block->length - header;
}

static gboolean is_understood(const PsBlockType *type)
{
  return type->fields != NULL || type->describe != NULL || type->list_modes != NULL ||
         type->holds_others;
}

void ps_edid_add_data_block(PsEdid *edid, PsEdidDataBlock *block, guint header, guint end,
                            const PsBlockEntry *entries)
{
  const PsBlockEntry *entry = entries;

  block->overruns = block->offset + block->length > end;
  block->length = MIN(block->length, end - block->offset);
  set_payload(edid, block, header);
  while (entry->type != NULL &&
         (entry->tag != block->tag || (entry->oui != 0 && entry->oui != read_oui(block))))
    entry++;
  if (entry->oui != 0)
    set_payload(edid, block, header + OUI_SIZE);
  block->type = entry->type != NULL ? entry->type : &unknown;
  block->name = block->type->name;
  block->decoded = is_understood(block->type) && block->payload_size >= block->type->least;
  g_array_append_vals(edid->data_blocks, block, 1);
}

PsEdidDataBlock ps_data_block_wrap(const PsEdid *edid, const char *name, guint offset, guint size)
{
  PsEdidDataBlock block = {.offset = offset, .length = size, .name = name};

  set_payload(edid, &block, 0);
  return block;
}

void ps_data_block_list_modes(const PsEdidDataBlock *block, GArray *modes)
{
  if (block->decoded && block->type->list_modes != NULL)
    block->type->list_modes(block, modes);
}

/* The size of a record; that of the payload where it is not made of records. */
static guint get_step(const PsEdidDataBlock *block)
{
  return block->type->get_step != NULL ? block->type->get_step(block) : MAX(block->payload_size, 1);
}

static char *dup_mode_text(const PsEdidMode *entry)
{
  const PsAxis *h = &entry->mode.h;
  const PsAxis *v = &entry->mode.v;
  g_autofree char *name = ps_edid_mode_dup_name(entry);
  GString *text = g_string_new(h->active > 0 ? name : _("reserved"));

  if (entry->mode.clock_khz > 0)
    g_string_append_printf(text, ", %s MHz, H %d/%d/%d %s, V %d/%d/%d %s",
                           PS_NUM(ps_mode_clock_mhz(&entry->mode)), h->front, h->sync, h->back,
                           h->positive ? "+" : "−", v->front, v->sync, v->back,
                           v->positive ? "+" : "−");
  ps_text_join(text, ", ", entry->native ? _("native") : NULL);
  ps_text_join(text, ", ", entry->preferred ? _("preferred") : NULL);
  return g_string_free(text, FALSE);
}

static void describe_content(PsBlockWriter *writer)
{
  const PsEdidDataBlock *block = writer->block;
  const guint step = get_step(block);
  g_autoptr(GArray) modes = g_array_new(FALSE, FALSE, sizeof(PsEdidMode));

  for (guint at = 0; block->type->fields != NULL && at + step <= block->payload_size; at += step)
    ps_block_fields_describe(writer, block->type->fields, at);
  if (block->type->describe != NULL)
    block->type->describe(writer);
  ps_data_block_list_modes(block, modes);
  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *mode = &g_array_index(modes, PsEdidMode, i);
    g_autofree char *label = ps_edid_mode_dup_label(mode);

    ps_block_writer_take(writer, mode->offset - block->payload_offset, mode->length, label,
                         dup_mode_text(mode));
  }
  if (block->type->holds_others)
    writer->end = block->payload_size / step * step;
}

void ps_data_block_describe(const PsEdid *edid, const PsEdidDataBlock *block, PsTable *table)
{
  PsBlockWriter writer = {edid, block, table};

  ps_table_add_heading(table, _(block->name));
  ps_edid_table_take(table, block->offset, block->payload_offset - block->offset, _("Data block"),
                     g_strdup_printf(ngettext("%s, %u byte", "%s, %u bytes", block->length),
                                     ps_edid_block_get_name((guint8)block->standard),
                                     block->length));
  if (block->decoded)
    describe_content(&writer);
  if (writer.end < block->payload_size)
    ps_block_writer_add_bytes(&writer, writer.end, block->payload_size - writer.end,
                              block->decoded ? _("Further bytes") : _("Bytes (not decoded)"));
}

void ps_data_block_warn_short(const PsEdidDataBlock *block, guint needed, GPtrArray *findings)
{
  ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-data-block-length", block->offset,
                     block->length, _("The %s block is too short: it has %u bytes, and needs %u."),
                     block->name, block->length, block->length + needed - block->payload_size);
}

static void check_length(const PsEdidDataBlock *block, GPtrArray *findings)
{
  const PsBlockType *type = block->type;
  const guint header = block->payload_offset - block->offset;

  if (block->overruns)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-data-block-length", block->offset, block->length,
        _("The %s block runs past the end of its section, so Linux skips it."), _(block->name));
  else if (block->payload_size < type->least)
    ps_data_block_warn_short(block, type->least, findings);
  else if (type->most > 0 && block->payload_size > type->most)
    ps_findings_add_at(findings, PS_SEVERITY_WARNING, "edid-data-block-length", block->offset,
                       block->length,
                       _("The %s block is too long: it has %u bytes, and may have %u."),
                       block->name, block->length, header + type->most);
  /* What Linux makes of timings that do not fill their block is said in ps-edid-linux.c. */
  else if (block->payload_size % get_step(block) != 0 && !block->holds_timings)
    ps_findings_add_at(
        findings, PS_SEVERITY_WARNING, "edid-data-block-length", block->offset, block->length,
        _("The %s block ends inside an entry: it holds %u bytes, and an entry takes %u."),
        block->name, block->payload_size, get_step(block));
}

static void check_codes(const PsEdidDataBlock *block, GPtrArray *findings)
{
  g_autoptr(GArray) modes = g_array_new(FALSE, FALSE, sizeof(PsEdidMode));

  ps_data_block_list_modes(block, modes);
  for (guint i = 0; i < modes->len; i++) {
    const PsEdidMode *mode = &g_array_index(modes, PsEdidMode, i);

    if (mode->mode.h.active == 0) {
      g_autofree char *label = ps_edid_mode_dup_label(mode);

      /* Makers fill unused places with 0, and lose no mode by it. */
      ps_findings_add_at(findings, mode->code == 0 ? PS_SEVERITY_NOTE : PS_SEVERITY_WARNING,
                         "edid-reserved-code", mode->offset, mode->length,
                         _("%s is reserved: it names no mode, and hosts skip it."), label);
      return;
    }
  }
}

void ps_data_block_check(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings)
{
  const guint step = get_step(block);

  check_length(block, findings);
  if (block->type == &unknown && !block->overruns &&
      ps_findings_find(findings, "edid-data-block-unknown") == NULL)
    ps_findings_add_at(
        findings, PS_SEVERITY_NOTE, "edid-data-block-unknown", block->offset, block->length,
        _("A data block has the reserved tag %02X, and hosts skip it."), block->tag & 0xff);
  if (!block->decoded || block->overruns)
    return;
  for (guint at = 0; block->type->fields != NULL && at + step <= block->payload_size; at += step)
    ps_block_fields_check(block, block->type->fields, at, findings);
  if (block->type->list_modes != NULL)
    check_codes(block, findings);
  if (block->type->check != NULL)
    block->type->check(edid, block, findings);
}
