/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "cli/ps-cli-host.h"
#include "cli/ps-cli-json.h"
#include "edid/input/ps-edid-input.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-facts.h"
#include "edid/ps-edid-repair.h"
#include "edid/ps-edid-summary.h"
#include "export/ps-edid-export.h"
#include "library/ps-lookup.h"

static char *against_name;
static char *host_name;
static gboolean diff;
static gboolean repair;
static gboolean connected;

static const GOptionEntry options[] = {
    {"against", 0, 0, G_OPTION_ARG_FILENAME, &against_name, N_("Check against this panel’s limits"),
     N_("PANEL")},
    PS_CLI_HOST_OPTION(host_name),
    {"diff", 0, 0, G_OPTION_ARG_NONE, &diff, N_("Show how two EDIDs differ, by field and by byte"),
     NULL},
    {"repair", 0, 0, G_OPTION_ARG_NONE, &repair,
     N_("Repair a header or a checksum, where that is the cause"), NULL},
    {"connected", 0, 0, G_OPTION_ARG_NONE, &connected, N_("Also read the connected displays"),
     NULL},
    G_OPTION_ENTRY_NULL,
};

typedef struct {
  char *file;
  PsEdid *edid;
  GPtrArray *findings;
  gboolean repaired;
  PsVerdict host_verdict;
} Entry;

/* What every EDID is held against. Either may be NULL. */
typedef struct {
  const PsPanel *panel;
  const PsHost *host;
} Against;

static void clear_entry(gpointer data)
{
  Entry *entry = data;

  g_free(entry->file);
  ps_edid_free(entry->edid);
  g_ptr_array_unref(entry->findings);
}

static void add_entry(GArray *entries, const PsEdidDump *dump, const char *file,
                      const Against *against)
{
  Entry entry = {g_strdup(file), ps_edid_decode(dump->bytes), ps_findings_new(), FALSE};
  g_autoptr(GBytes) mended = NULL;

  ps_findings_append_copies(entry.findings, dump->findings);
  mended = repair ? ps_edid_repair(entry.edid, entry.findings) : NULL;
  if (mended != NULL) {
    ps_edid_free(entry.edid);
    entry.edid = ps_edid_decode(mended);
    entry.repaired = TRUE;
  }
  ps_edid_check(entry.edid, entry.findings);
  ps_edid_offer_repair(entry.edid, entry.findings);
  if (against->panel != NULL)
    ps_match_check_against(entry.edid, against->panel, entry.findings);
  if (against->host != NULL)
    entry.host_verdict =
        ps_host_check_edid(against->host, against->panel, entry.edid, entry.findings);
  ps_findings_sort(entry.findings);
  g_array_append_val(entries, entry);
}

/* An unreadable file is reported, and the others are still inspected. */
static PsExit gather(PsCli *cli, const Against *against, GArray *entries)
{
  PsExit status = PS_EXIT_DONE;

  for (guint i = 0; i < cli->n_args + (guint)connected; i++) {
    g_autoptr(GError) error = NULL;
    g_autoptr(GPtrArray) dumps = i < cli->n_args
                                     ? ps_edid_read_file(cli->args[i], &error)
                                     : ps_edid_read_connectors(ps_edid_get_drm_folder(), &error);

    if (dumps == NULL) {
      ps_cli_say("%s", error->message);
      status = PS_EXIT_UNUSABLE;
    }
    for (guint j = 0; dumps != NULL && j < dumps->len; j++) {
      const PsEdidDump *dump = dumps->pdata[j];

      add_entry(entries, dump, i < cli->n_args ? cli->args[i] : dump->source, against);
    }
  }
  return status;
}

static void append_identity(GString *out, const PsEdid *edid)
{
  if (edid->maker[0] == '\0') {
    g_string_append(out, ", \"manufacturer\": null, \"product\": null, \"version\": null");
  } else {
    ps_json_append_text(out, ", \"manufacturer\": ", edid->maker);
    g_string_append_printf(out, ", \"product\": %u, \"version\": \"%d.%d\"", edid->product,
                           edid->version, edid->revision);
  }
  ps_json_append_text(out, ", \"name\": ", ps_edid_get_model(edid));
  g_string_append_printf(out, ", \"size\": %u", edid->size);
}

static void append_data_blocks(GString *out, const PsEdid *edid)
{
  g_string_append(out, ", \"data_blocks\": [");
  for (guint i = 0; i < edid->data_blocks->len; i++) {
    const PsEdidDataBlock *block = ps_edid_get_data_block(edid, i);

    ps_json_append_place(g_string_append_c(ps_json_separate(out, i), '{'), block->offset,
                         block->length);
    ps_json_append_text(out, ", \"name\": ", block->name);
    g_string_append(out, block->decoded ? ", \"decoded\": true}" : ", \"decoded\": false}");
  }
  g_string_append_c(out, ']');
}

static void append_figure(GString *out, const char *lead, double value)
{
  g_string_append(out, lead);
  g_string_append(out, ps_is_set(value) ? ps_number_ascii(value, 3, FALSE).text : "null");
}

static void append_facts(GString *out, const PsEdid *edid)
{
  g_autoptr(PsEdidFacts) facts = ps_edid_facts_new(edid);

  g_string_append(out, ", \"video_codes\": [");
  for (guint i = 0, count = 0; i < facts->video_codes->len; i++) {
    const guint8 code = g_array_index(facts->video_codes, guint8, i);

    if (code != 0)
      g_string_append_printf(ps_json_separate(out, count++), "%u", code);
  }
  append_figure(out, "], \"max_luminance_cd_m2\": ", facts->hdr_luminance.value);
  append_figure(out, ", \"bits_per_color\": ", ps_edid_facts_get_bits(facts).value);
  g_string_append(out, ", \"refresh_ranges\": [");
  for (guint i = 0; i < facts->ranges->len; i++) {
    const PsRefreshRange *range = &g_array_index(facts->ranges, PsRefreshRange, i);

    g_string_append_printf(ps_json_separate(out, i),
                           "{\"source\": \"%s\", \"min_hz\": %d, \"max_hz\": %d}",
                           ps_refresh_source_get_key(range->source), range->min_hz, range->max_hz);
  }
  g_string_append_c(out, ']');
}

static void append_differences(GString *out, const PsEdid *a, const PsEdid *b)
{
  guint count = 0;

  g_string_append(out, ", \"differing_offsets\": [");
  for (guint i = 0; i < MAX(a->size, b->size); i++) {
    if (i >= MIN(a->size, b->size) || a->data[i] != b->data[i])
      g_string_append_printf(ps_json_separate(out, count++), "%u", i);
  }
  g_string_append_c(out, ']');
}

/* Leaves the object open. */
static void append_entry(GString *out, const Entry *entry, const GArray *matches,
                         const PsHost *host)
{
  const PsEdid *edid = entry->edid;

  ps_json_append_text(out, "{\"file\": ", entry->file);
  append_identity(out, edid);
  g_string_append(out, ", \"modes\": [");
  for (guint i = 0; i < edid->timings->len; i++)
    ps_json_append_mode(ps_json_separate(out, i), &ps_edid_get_timing(edid, i)->mode);
  g_string_append(out, "], \"matches\": [");
  for (guint i = 0; i < matches->len; i++)
    ps_text_append_json(ps_json_separate(out, i),
                        ps_entry_get_model(g_array_index(matches, PsEntryMatch, i).entry));
  ps_json_append_findings(g_string_append(out, "], \"findings\": "), entry->findings);
  append_data_blocks(out, edid);
  append_facts(out, edid);
  if (host != NULL) {
    ps_json_append_text(out, ", \"host\": ", ps_host_get_name(host));
    ps_json_append_text(out, ", \"host_verdict\": ", ps_verdict_get_key(entry->host_verdict));
    ps_json_append_text(out, ", \"verdict\": ", ps_verdict_get_key(entry->host_verdict));
  }
}

static void print_entry(PsCli *cli, const Entry *entry, const GArray *matches, const PsHost *host)
{
  g_autoptr(PsTable) overview = ps_edid_summarize(entry->edid);
  g_autoptr(PsTable) fields = ps_edid_describe(entry->edid);
  g_autofree char *summary = ps_findings_dup_summary(entry->findings);

  g_string_append(cli->result, cli->result->len > 0 ? "\n" : "");
  ps_cli_print(cli, "%s: %s", entry->file, summary);
  if (host != NULL)
    ps_cli_print(cli, _("On %s: %s"), ps_host_get_title(host),
                 ps_verdict_get_label(entry->host_verdict));
  for (guint i = 0; i < matches->len; i++) {
    const PsEntryMatch *match = &g_array_index(matches, PsEntryMatch, i);

    ps_cli_print(cli, _("Matches %s: %s"), ps_entry_get_model(match->entry),
                 ps_match_kind_get_label(match->kind));
  }
  ps_cli_print_findings(cli, entry->findings);
  if (!diff && fields->rows->len > 0) {
    g_string_append_c(cli->result, '\n');
    ps_cli_print_table(cli, overview);
    g_string_append_c(cli->result, '\n');
    ps_cli_print_table(cli, fields);
  }
}

static void print_diff(PsCli *cli, const Entry *a, const Entry *b)
{
  g_autoptr(GPtrArray) edids = g_ptr_array_new();
  g_autoptr(PsTable) table = NULL;

  g_ptr_array_add(edids, a->edid);
  g_ptr_array_add(edids, b->edid);
  table = ps_edid_compare(edids, (const char *[]){a->file, b->file}, TRUE);
  g_string_append_c(cli->result, '\n');
  if (table->rows->len == 0)
    ps_cli_print(cli, "%s", _("The two EDIDs are identical."));
  else
    ps_cli_print_table(cli, table);
}

static PsExit print_all(PsCli *cli, const GArray *entries, const PsHost *host)
{
  const Entry *all = (const Entry *)entries->data;
  g_autoptr(PsLookup) lookup = ps_lookup_new(ps_store_get_entries(ps_cli_get_library(cli)));
  PsExit status = PS_EXIT_DONE;

  for (guint i = 0; i < entries->len; i++) {
    g_autoptr(GArray) matches = ps_lookup_find(lookup, all[i].edid);

    if (cli->json) {
      append_entry(cli->result, &all[i], matches, host);
      if (diff)
        append_differences(cli->result, all[0].edid, all[1].edid);
      g_string_append(cli->result, "}\n");
    } else {
      print_entry(cli, &all[i], matches, host);
    }
    status |= ps_exit_for_findings(all[i].findings);
  }
  if (diff && !cli->json)
    print_diff(cli, &all[0], &all[1]);
  return diff && !g_bytes_equal(all[0].edid->bytes, all[1].edid->bytes) ? PS_EXIT_NO : status;
}

static PsExit save(PsCli *cli, const Entry *entry, const PsPanel *against)
{
  g_autoptr(PsExport) export =
      ps_export_new_for_bytes(entry->edid->bytes, against, entry->repaired);

  if (export->blocked) {
    ps_cli_say("%s", _("The export is refused, and nothing was written."));
    return PS_EXIT_NO;
  }
  if (ps_exit_for_findings(export->findings) != PS_EXIT_DONE)
    ps_cli_say(
        "%s",
        _("The bytes are copied as they were read, in spite of their errors. Do not flash them."));
  return ps_cli_write(cli, entry->edid->bytes);
}

static PsExit run(PsCli *cli)
{
  g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(Entry));
  g_autoptr(PsPanel) against = against_name != NULL ? ps_cli_dup_panel(cli, against_name) : NULL;
  g_autoptr(PsHost) host = NULL;
  PsExit statuses[3] = {PS_EXIT_DONE};

  if (cli->error != NULL || !ps_cli_parse_host(cli, host_name, &host))
    return PS_EXIT_UNUSABLE;
  if (cli->n_args == 0 && !connected)
    return ps_cli_fail(cli, _("Give a file, “-” for standard input, or --connected"));
  g_array_set_clear_func(entries, clear_entry);
  statuses[0] = gather(cli, &(Against){against, host}, entries);
  if (entries->len == 0 || (statuses[0] != PS_EXIT_DONE && (diff || cli->output != NULL)))
    return PS_EXIT_UNUSABLE;
  if (diff && entries->len != 2)
    return ps_cli_fail(cli, _("--diff takes two EDIDs, and there are %u"), entries->len);
  if (cli->output != NULL && entries->len != 1)
    return ps_cli_fail(cli, _("-o saves one EDID, and there are %u"), entries->len);
  statuses[1] = print_all(cli, entries, host);
  /* Standard output is for the bytes alone. */
  if (g_strcmp0(cli->output, "-") == 0)
    fputs(cli->result->str, stderr);
  if (cli->output != NULL)
    statuses[2] = save(cli, &g_array_index(entries, Entry, 0), against);
  return MAX(statuses[0], MAX(statuses[1], statuses[2]));
}

const PsCommand ps_inspect_command = {
    "inspect",
    "FILE… [-o FILE.bin]",
    N_("Decode and check EDIDs in any form"),
    "xrandr.txt --against B154EW02",
    0,
    G_MAXUINT,
    PS_COMMAND_TAKES_JSON | PS_COMMAND_WRITES_ITSELF,
    options,
    run,
};
