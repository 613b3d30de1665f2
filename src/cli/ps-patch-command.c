/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "cli/ps-cli-json.h"
#include "cli/ps-edid-command.h"
#include "edid/input/ps-edid-input.h"
#include "edid/patch/ps-patch-steps.h"
#include "edid/ps-edid-repair.h"
#include "export/ps-table-format.h"
#include "library/ps-content.h"

static char **settings;
static char **added;
static char **replaced;
static char **removed;
static char *order_text;
static char *preferred;
static gboolean in_displayid;
static gboolean repair;
static gboolean dry_run;
static char *against_name;
static char *format_name;

static const GOptionEntry options[] = {
    {"set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &settings,
     N_("Set maker_code, product_code, name, serial, serial_text, text, text2, text3, week, year, size_mm, size_cm, refresh_hz, line_khz, max_clock_mhz or variable_refresh_hz; range=fit widens the range limits"),
     N_("KEY=VALUE")},
    {"add-mode", 0, 0, G_OPTION_ARG_STRING_ARRAY, &added,
     N_("Add a timing in any form, as text or as @FILE"), N_("MODE")},
    {"replace-mode", 0, 0, G_OPTION_ARG_STRING_ARRAY, &replaced,
     N_("Replace timing N, as inspect numbers it"), N_("N=MODE")},
    {"remove-mode", 0, 0, G_OPTION_ARG_STRING_ARRAY, &removed, N_("Remove timing N"), "N"},
    {"order-modes", 0, 0, G_OPTION_ARG_STRING, &order_text,
     N_("Put these timings first, in this order"), "N,N…"},
    {"prefer-mode", 0, 0, G_OPTION_ARG_STRING, &preferred,
     N_("Prefer timing N; added modes continue the count"), "N"},
    {"displayid", 0, 0, G_OPTION_ARG_NONE, &in_displayid,
     N_("Use a DisplayID block for modes that the base block has no room for"), NULL},
    {"repair", 0, 0, G_OPTION_ARG_NONE, &repair, N_("First repair a header or a checksum"), NULL},
    {"against", 0, 0, G_OPTION_ARG_FILENAME, &against_name, N_("Check against this panel’s limits"),
     N_("PANEL")},
    {"dry-run", 0, 0, G_OPTION_ARG_NONE, &dry_run, N_("Show the difference, and write nothing"),
     NULL},
    {"format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_("bin (the default), hex, c or ihex"),
     N_("FORMAT")},
    G_OPTION_ENTRY_NULL,
};

static gboolean parse_number(PsCli *cli, const char *option, const char *text, guint *number)
{
  guint64 value = 0;

  if (!g_ascii_string_to_unsigned(text, 10, 1, G_MAXUINT16, &value, NULL))
    ps_cli_fail(cli, _("%s: “%s” is not the number of a timing, which inspect counts from 1"),
                option, text);
  *number = (guint)value;
  return value > 0;
}

/* Cuts `text` at its first "=", and returns what follows. */
static const char *cut_value(PsCli *cli, const char *option, const char *form, char *text)
{
  char *sign = strchr(text, '=');

  if (sign == NULL) {
    ps_cli_fail(cli, _("%s: “%s” is not of the form %s"), option, text, form);
    return NULL;
  }
  *sign = '\0';
  g_strstrip(text);
  return sign + 1;
}

static PsPatchStep *add_step(GArray *steps, PsPatchAction action)
{
  g_array_append_vals(steps, &(PsPatchStep){.action = action}, 1);
  return &g_array_index(steps, PsPatchStep, steps->len - 1);
}

static void parse_modes(PsCli *cli, const PsPanel *against, GArray *steps)
{
  for (char **each = added; each != NULL && *each != NULL && cli->error == NULL; each++)
    ps_cli_parse_mode(cli, against, *each, &add_step(steps, PS_PATCH_ADD)->mode);
  for (char **each = replaced; each != NULL && *each != NULL && cli->error == NULL; each++) {
    PsPatchStep *step = add_step(steps, PS_PATCH_REPLACE);
    const char *text = cut_value(cli, "--replace-mode", _("N=MODE"), *each);

    if (text != NULL && parse_number(cli, "--replace-mode", *each, &step->number))
      ps_cli_parse_mode(cli, against, text, &step->mode);
  }
  for (char **each = removed; each != NULL && *each != NULL && cli->error == NULL; each++)
    parse_number(cli, "--remove-mode", *each, &add_step(steps, PS_PATCH_REMOVE)->number);
  if (preferred != NULL && cli->error == NULL)
    parse_number(cli, "--prefer-mode", preferred, &add_step(steps, PS_PATCH_PREFER)->number);
}

/* The steps point into `order` and into the options. */
static gboolean parse_steps(PsCli *cli, const PsPanel *against, GArray *steps, GArray *order)
{
  g_auto(GStrv) numbers = g_strsplit(order_text != NULL ? order_text : "", ",", -1);

  parse_modes(cli, against, steps);
  for (char **each = settings; each != NULL && *each != NULL && cli->error == NULL; each++) {
    PsPatchStep *step = add_step(steps, PS_PATCH_SET);

    step->key = *each;
    step->text = cut_value(cli, "--set", _("KEY=VALUE"), *each);
  }
  g_array_set_size(order, g_strv_length(numbers));
  for (guint i = 0; i < order->len && cli->error == NULL; i++)
    parse_number(cli, "--order-modes", g_strstrip(numbers[i]), &g_array_index(order, guint, i));
  if (order->len > 0) {
    PsPatchStep *step = add_step(steps, PS_PATCH_ORDER);

    step->order = &g_array_index(order, guint, 0);
    step->order_count = order->len;
  }
  return cli->error == NULL;
}

static gboolean check_usage(PsCli *cli)
{
  if (cli->output == NULL && !dry_run)
    ps_cli_fail(cli, _("Give -o OUT for the result, or --dry-run to see only the difference"));
  else if (!dry_run && ps_cli_is_same_file(cli->args[0], cli->output))
    ps_cli_fail(cli, _("-o names the input, which would be lost. Give the result another name"));
  return cli->error == NULL;
}

static void set_changes(JsonObject *line, const PsExport *export)
{
  JsonArray *offsets = json_array_new();
  JsonArray *modes = json_array_new();
  g_autoptr(JsonObject) inherited = json_object_new();
  const PsEdid *before = export->input;
  const PsEdid *after = export->edid;

  for (guint i = 0; i < MAX(before->size, after->size); i++) {
    if (i >= MIN(before->size, after->size) || before->data[i] != after->data[i])
      json_array_add_int_element(offsets, i);
  }
  for (guint i = 0; i < after->timings->len; i++)
    json_array_add_object_element(modes, ps_json_new_mode(&ps_edid_get_timing(after, i)->mode));
  json_object_set_int_member(line, "size", after->size);
  json_object_set_array_member(line, "modes", modes);
  json_object_set_array_member(line, "differing_offsets", offsets);
  ps_json_set_findings(inherited, export->inherited);
  json_object_set_member(line, "input_findings", json_object_dup_member(inherited, "findings"));
}

/* `export` is NULL where no bytes came about. */
static void print_json(PsCli *cli, const PsExport *export, const GPtrArray *findings,
                       gboolean written)
{
  g_autoptr(JsonObject) line = json_object_new();

  json_object_set_boolean_member(line, "written", written);
  if (export != NULL)
    set_changes(line, export);
  ps_json_set_findings(line, findings);
  ps_json_print(cli, line);
}

/* Said at once, so that it is seen before anything is written. */
static void show(const PsExport *export, FILE *stream)
{
  g_autoptr(PsTable) changes = ps_export_tabulate_changes(export);
  g_autofree char *text = ps_table_format(changes, PS_TABLE_TEXT);

  fprintf(stream, "%s\n", changes->rows->len > 0 ? text : _("Nothing changes."));
  fflush(stream);
  ps_cli_say_checks(export);
  ps_cli_say_findings(export->findings);
  if (export->inherited->len > 0)
    ps_cli_say("%s", _("These were in the input already, and are left as they are:"));
  ps_cli_say_findings(export->inherited);
}

static PsExit refuse(PsCli *cli, const PsExport *export, const GPtrArray *findings)
{
  if (cli->json)
    print_json(cli, export, findings, FALSE);
  else if (export == NULL)
    ps_cli_say_findings(findings);
  if (!cli->json)
    ps_cli_say("%s", _("The export is refused, and nothing was written."));
  return PS_EXIT_NO;
}

static PsExit deliver(PsCli *cli, const PsExport *export, const PsPanel *against,
                      PsEdidFormat format)
{
  if (!cli->json)
    show(export, g_strcmp0(cli->output, "-") == 0 ? stderr : stdout);
  if (export->blocked)
    return refuse(cli, export, export->findings);
  if (!dry_run && ps_cli_write_edid(cli, against, export, format) != PS_EXIT_DONE)
    return PS_EXIT_UNUSABLE;
  if (cli->json)
    print_json(cli, export, export->findings, !dry_run);
  return PS_EXIT_DONE;
}

static PsExit patch(PsCli *cli, const PsEdidDump *dump, const GArray *steps, const PsPanel *against,
                    PsEdidFormat format)
{
  g_autoptr(GPtrArray) remarks = ps_findings_new();
  g_autoptr(PsEdid) read = ps_edid_decode(dump->bytes);
  g_autoptr(GBytes) mended = repair ? ps_edid_repair(read, remarks) : NULL;
  g_autoptr(PsEdid) edid = ps_edid_decode(mended != NULL ? mended : dump->bytes);
  g_autoptr(GPtrArray) damage = ps_findings_new();
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) bytes = NULL;
  g_autoptr(PsExport) export = NULL;

  if (!ps_edid_check_transfer(edid, damage)) {
    ps_edid_offer_repair(edid, damage);
    return refuse(cli, NULL, damage);
  }
  ps_findings_append_copies(remarks, dump->findings);
  bytes = ps_patch_apply(edid, (const PsPatchStep *)steps->data, steps->len, in_displayid, remarks,
                         &error);
  if (bytes == NULL && !g_error_matches(error, PS_ERROR, PS_ERROR_LIMIT))
    return ps_cli_fail(cli, "%s", error->message);
  if (bytes == NULL) {
    ps_findings_add(damage, PS_SEVERITY_ERROR, "edid-patch-refused", "%s%s", error->message,
                    g_str_has_suffix(error->message, ".") ? "" : ".");
    return refuse(cli, NULL, damage);
  }
  export = ps_export_new_for_patch(dump->bytes, bytes, remarks, against);
  return deliver(cli, export, against, format);
}

static PsExit run(PsCli *cli)
{
  g_autoptr(GArray) steps = g_array_new(FALSE, FALSE, sizeof(PsPatchStep));
  g_autoptr(GArray) order = g_array_new(FALSE, TRUE, sizeof(guint));
  g_autoptr(PsPanel) against = NULL;
  g_autoptr(GPtrArray) dumps = NULL;
  int format = PS_EDID_FORMAT_BIN;
  PsExit status;

  if (check_usage(cli) &&
      ps_cli_parse_choice(cli, "--format", format_name, ps_edid_format_keys, &format) &&
      against_name != NULL)
    against = ps_cli_dup_panel(cli, against_name);
  if (cli->error == NULL && parse_steps(cli, against, steps, order))
    dumps = ps_edid_read_file(cli->args[0], &cli->error);
  if (dumps == NULL)
    return PS_EXIT_UNUSABLE;
  ps_dumps_drop_repeats(dumps);
  if (dumps->len != 1)
    return ps_cli_fail(cli, _("%s holds %u EDIDs, and a patch takes one"), cli->args[0],
                       dumps->len);
  status = patch(cli, dumps->pdata[0], steps, against, (PsEdidFormat)format);
  /* Standard output is for the bytes alone. */
  if (g_strcmp0(cli->output, "-") == 0)
    fputs(cli->result->str, stderr);
  return status;
}

const PsCommand ps_patch_command = {
    "patch",
    "FILE -o OUT",
    N_("Change an EDID and keep all else"),
    "panel.bin --add-mode '521.48 2880 2928 2960 3040 1800 1803 1809 1906' -o patched.bin",
    1,
    1,
    PS_COMMAND_TAKES_JSON | PS_COMMAND_WRITES_ITSELF,
    options,
    run,
};
