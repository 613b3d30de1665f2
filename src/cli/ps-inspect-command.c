/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "cli/ps-cli-json.h"
#include "edid/input/ps-edid-input.h"
#include "edid/ps-edid-describe.h"
#include "edid/ps-edid-repair.h"
#include "edid/ps-edid-summary.h"
#include "export/ps-edid-export.h"
#include "library/ps-lookup.h"

static char *against_name;
static gboolean diff;
static gboolean repair;
static gboolean connected;

static const GOptionEntry options[] = {
    {"against", 0, 0, G_OPTION_ARG_FILENAME, &against_name, N_("Check against this panel’s limits"),
     N_("PANEL")},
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
} Entry;

static void clear_entry(gpointer data)
{
  Entry *entry = data;

  g_free(entry->file);
  ps_edid_free(entry->edid);
  g_ptr_array_unref(entry->findings);
}

static void add_entry(GArray *entries, const PsEdidDump *dump, const char *file,
                      const PsPanel *against)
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
  if (against != NULL)
    ps_match_check_against(entry.edid, against, entry.findings);
  ps_findings_sort(entry.findings);
  g_array_append_val(entries, entry);
}

/* An unreadable file is reported, and the others are still inspected. */
static PsExit gather(PsCli *cli, const PsPanel *against, GArray *entries)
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

static JsonObject *new_line(const Entry *entry, const GArray *matches)
{
  const PsEdid *edid = entry->edid;
  const gboolean known = edid->maker[0] != '\0';
  g_autofree char *version = g_strdup_printf("%d.%d", edid->version, edid->revision);
  JsonObject *line = json_object_new();
  JsonArray *modes = json_array_new();
  JsonArray *models = json_array_new();

  for (guint i = 0; i < edid->timings->len; i++)
    json_array_add_object_element(modes, ps_json_new_mode(&ps_edid_get_timing(edid, i)->mode));
  for (guint i = 0; i < matches->len; i++)
    json_array_add_string_element(
        models, ps_entry_get_model(g_array_index(matches, PsEntryMatch, i).entry));
  ps_json_set_text(line, "file", entry->file);
  ps_json_set_text(line, "manufacturer", known ? edid->maker : NULL);
  ps_json_set_number(line, "product", known ? edid->product : PS_UNSET);
  ps_json_set_text(line, "version", known ? version : NULL);
  ps_json_set_text(line, "name", ps_edid_get_model(edid));
  json_object_set_int_member(line, "size", edid->size);
  json_object_set_array_member(line, "modes", modes);
  json_object_set_array_member(line, "matches", models);
  ps_json_set_findings(line, entry->findings);
  return line;
}

static JsonArray *list_differences(const PsEdid *a, const PsEdid *b)
{
  JsonArray *offsets = json_array_new();

  for (guint i = 0; i < MAX(a->size, b->size); i++) {
    if (i >= MIN(a->size, b->size) || a->data[i] != b->data[i])
      json_array_add_int_element(offsets, i);
  }
  return offsets;
}

static void print_entry(PsCli *cli, const Entry *entry, const GArray *matches)
{
  g_autoptr(PsTable) overview = ps_edid_summarize(entry->edid);
  g_autoptr(PsTable) fields = ps_edid_describe(entry->edid);
  g_autofree char *summary = ps_findings_dup_summary(entry->findings);

  g_string_append(cli->result, cli->result->len > 0 ? "\n" : "");
  ps_cli_print(cli, "%s: %s", entry->file, summary);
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

static PsExit print_all(PsCli *cli, const GArray *entries)
{
  const Entry *all = (const Entry *)entries->data;
  g_autoptr(PsLookup) lookup = ps_lookup_new(ps_store_get_entries(ps_cli_get_library(cli)));
  PsExit status = PS_EXIT_DONE;

  for (guint i = 0; i < entries->len; i++) {
    g_autoptr(GArray) matches = ps_lookup_find(lookup, all[i].edid);
    g_autoptr(JsonObject) line = cli->json ? new_line(&all[i], matches) : NULL;

    if (line != NULL && diff)
      json_object_set_array_member(line, "differing_offsets",
                                   list_differences(all[0].edid, all[1].edid));
    if (line != NULL)
      ps_json_print(cli, line);
    else
      print_entry(cli, &all[i], matches);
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
  PsExit statuses[3] = {PS_EXIT_DONE};

  if (cli->error != NULL)
    return PS_EXIT_UNUSABLE;
  if (cli->n_args == 0 && !connected)
    return ps_cli_fail(cli, _("Give a file, “-” for standard input, or --connected"));
  g_array_set_clear_func(entries, clear_entry);
  statuses[0] = gather(cli, against, entries);
  if (entries->len == 0 || (statuses[0] != PS_EXIT_DONE && (diff || cli->output != NULL)))
    return PS_EXIT_UNUSABLE;
  if (diff && entries->len != 2)
    return ps_cli_fail(cli, _("--diff takes two EDIDs, and there are %u"), entries->len);
  if (cli->output != NULL && entries->len != 1)
    return ps_cli_fail(cli, _("-o saves one EDID, and there are %u"), entries->len);
  statuses[1] = print_all(cli, entries);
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
