/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-link-budget.h"
#include "analysis/ps-derived.h"
#include "analysis/timing/ps-saved-modes.h"
#include "analysis/timing/ps-timings.h"
#include "cli/ps-cli-host.h"
#include "cli/ps-cli-json.h"
#include "export/targets/ps-snippet.h"

static char *mode_text;
static char *clock_text;
static char *refresh_text;
static char *format_name;
static char *host_name;

static const GOptionEntry options[] = {
    {"mode", 0, 0, G_OPTION_ARG_STRING, &mode_text,
     N_("Check this timing, as text or @FILE, or the panel’s mode of this name"), N_("MODE")},
    {"clock", 0, 0, G_OPTION_ARG_STRING, &clock_text, N_("Solve for this pixel clock, in MHz"),
     "MHZ"},
    {"refresh", 0, 0, G_OPTION_ARG_STRING, &refresh_text,
     N_("Solve for this refresh rate; the default is the typical"), "HZ"},
    {"format", 0, 0, G_OPTION_ARG_STRING, &format_name, N_("Print a snippet for bring-up"),
     N_("FORMAT")},
    PS_CLI_HOST_OPTION(host_name),
    G_OPTION_ENTRY_NULL,
};

typedef struct {
  const PsHost *host; /* may be NULL */
  PsMode mode;        /* its clock is 0 where there is none */
  PsVerdict verdict;
  GPtrArray *findings;
} Answer;

static gboolean parse_figure(PsCli *cli, const char *option, const char *text, PsFieldId like,
                             double *number)
{
  if (!ps_cli_parse_number(cli, option, text, number))
    return FALSE;
  if (text != NULL && !ps_field_check_number(&ps_fields[like], *number, &cli->error))
    g_prefix_error(&cli->error, "%s: ", option);
  return cli->error == NULL;
}

static JsonArray *new_modes(const PsPanel *panel)
{
  g_autoptr(GArray) timings = ps_panel_dup_timings(panel);
  JsonArray *modes = json_array_new();

  for (guint i = 0; i < timings->len; i++) {
    const PsTiming *timing = &g_array_index(timings, PsTiming, i);
    JsonObject *entry = json_object_new();
    PsMode mode;
    const gboolean has_mode = ps_timing_get_mode(timing, &mode) != PS_MODE_NONE;

    ps_json_set_text(entry, "name", ps_timing_get_name(timing));
    json_object_set_object_member(entry, "mode", has_mode ? ps_json_new_mode(&mode) : NULL);
    json_array_add_object_element(modes, entry);
  }
  return modes;
}

static JsonArray *new_saved_modes(const GArray *list)
{
  JsonArray *modes = json_array_new();

  for (guint i = 0; i < list->len; i++) {
    const PsSavedMode *saved = &g_array_index(list, PsSavedMode, i);
    JsonObject *entry = json_object_new();
    PsMode mode;
    const gboolean has_mode = ps_saved_mode_parse(saved, &mode, NULL);

    ps_json_set_text(entry, "name", saved->name);
    ps_json_set_text(entry, "host", saved->host);
    json_object_set_object_member(entry, "mode", has_mode ? ps_json_new_mode(&mode) : NULL);
    json_array_add_object_element(modes, entry);
  }
  return modes;
}

static JsonObject *new_budget(const PsLinkBudget *budget)
{
  JsonObject *object = json_object_new();

  ps_json_set_text(object, "interface",
                   ps_fields[PS_FIELD_INTERFACE].choices[budget->interface].key);
  json_object_set_int_member(object, "bits_per_pixel", budget->bits_per_pixel);
  json_object_set_int_member(object, "channels", budget->channels);
  json_object_set_int_member(object, "lanes", budget->lanes);
  json_object_set_boolean_member(object, "assumed", budget->bits_assumed || budget->lanes_assumed);
  ps_json_set_number(object, "payload_mbit_s", budget->payload);
  ps_json_set_number(object, "lane_mbit_s", budget->needed);
  ps_json_set_number(object, "link_rate_mbit_s", budget->rate);
  ps_json_set_number(object, "panel_max_mbit_s", budget->panel_max);
  ps_json_set_number(object, "host_max_mbit_s", budget->host_max);
  ps_json_set_number(object, "lanes_needed",
                     budget->fewest_lanes > 0 ? budget->fewest_lanes : PS_UNSET);
  return object;
}

static void print_json(PsCli *cli, const PsPanel *panel, const Answer *answer, const char *snippet)
{
  static const PsDerivedId rates[] = {PS_DERIVED_REFRESH, PS_DERIVED_PIXEL_CLOCK,
                                      PS_DERIVED_CHANNEL_CLOCK, PS_DERIVED_BIT_RATE};
  g_autoptr(JsonObject) line = json_object_new();
  const gboolean has_mode = answer->mode.clock_khz > 0;
  const GArray *saved = ps_panel_get_list(panel, PS_LIST_SAVED_MODES);
  PsLinkBudget budget;

  json_object_set_object_member(line, "mode", has_mode ? ps_json_new_mode(&answer->mode) : NULL);
  for (gsize i = 0; i < G_N_ELEMENTS(rates); i++)
    ps_json_set_number(line, ps_derived[rates[i]].field.key,
                       has_mode ? ps_derive(panel, &answer->mode, rates[i]) : PS_UNSET);
  ps_json_set_text(line, "verdict", ps_verdict_get_key(answer->verdict));
  ps_json_set_findings(line, answer->findings);
  ps_json_set_host(line, answer->host,
                   has_mode && answer->host != NULL
                       ? ps_host_check(answer->host, panel, &answer->mode, NULL, NULL)
                       : answer->verdict);
  if (ps_link_budget_get(panel, answer->host, &answer->mode, &budget))
    json_object_set_object_member(line, "link", new_budget(&budget));
  if (ps_link_budget_get_input(answer->host, &answer->mode, &budget))
    json_object_set_object_member(line, "input_link", new_budget(&budget));
  if (ps_panel_get_list(panel, PS_LIST_MODES)->len > 0)
    json_object_set_array_member(line, "modes", new_modes(panel));
  if (saved->len > 0)
    json_object_set_array_member(line, "saved_modes", new_saved_modes(saved));
  if (snippet != NULL)
    ps_json_set_text(line, "snippet", snippet);
  ps_json_print(cli, line);
}

static void print_text(PsCli *cli, const PsPanel *panel, const Answer *answer)
{
  g_autoptr(PsTable) modes = ps_panel_tabulate_modes(panel);

  if (answer->host != NULL)
    ps_cli_print(cli, _("%s on %s: %s"), ps_panel_get_model(panel), ps_host_get_title(answer->host),
                 ps_verdict_get_label(answer->verdict));
  else
    ps_cli_print(cli, "%s: %s", ps_panel_get_model(panel), ps_verdict_get_label(answer->verdict));
  ps_cli_print_findings(cli, answer->findings);
  if (answer->mode.clock_khz > 0) {
    g_autofree char *numbers = ps_mode_dup_numbers(&answer->mode);
    g_autofree char *rates = ps_mode_dup_rates(panel, &answer->mode);
    g_autoptr(PsTable) margins = ps_host_tabulate_margins(answer->host, panel, &answer->mode);
    g_autoptr(PsTable) budget = ps_link_budget_tabulate(panel, answer->host, &answer->mode);

    g_string_append_printf(cli->result, "%s\n%s\n\n", numbers, rates);
    ps_cli_print_table(cli, margins);
    if (budget != NULL) {
      g_string_append_c(cli->result, '\n');
      ps_cli_print_table(cli, budget);
    }
  }
  if (modes != NULL) {
    g_string_append_c(cli->result, '\n');
    ps_cli_print_table(cli, modes);
  }
}

static void work_out(const PsPanel *panel, double clock_mhz, double refresh_hz, Answer *answer)
{
  if (mode_text != NULL) {
    if (ps_is_set(refresh_hz))
      ps_mode_set_exact_refresh(&answer->mode, refresh_hz);
    answer->verdict = ps_host_solve_given(answer->host, panel, &answer->mode, answer->findings);
  } else if (ps_is_set(ps_or(clock_mhz, refresh_hz))) {
    answer->verdict =
        ps_host_solve(answer->host, panel, clock_mhz, refresh_hz, &answer->mode, answer->findings);
  } else {
    answer->verdict = ps_host_solve_default(answer->host, panel, &answer->mode, answer->findings);
  }
  ps_findings_sort(answer->findings);
}

static PsExit run(PsCli *cli)
{
  g_autoptr(PsPanel) panel = NULL;
  g_autoptr(PsHost) host = NULL;
  g_autoptr(GPtrArray) findings = ps_findings_new();
  g_autofree char *snippet = NULL;
  Answer answer = {.verdict = PS_VERDICT_UNKNOWN, .findings = findings};
  double clock_mhz = PS_UNSET;
  double refresh_hz = PS_UNSET;
  int format = -1;

  if (mode_text != NULL && clock_text != NULL)
    return ps_cli_fail(cli, _("Give --mode or --clock, not both"));
  if (parse_figure(cli, "--clock", clock_text, PS_FIELD_CLOCK, &clock_mhz) &&
      parse_figure(cli, "--refresh", refresh_text, PS_FIELD_REFRESH, &refresh_hz) &&
      ps_cli_parse_choice(cli, "--format", format_name, ps_snippet_keys, &format) &&
      ps_cli_parse_host(cli, host_name, &host))
    panel = ps_cli_dup_panel(cli, cli->args[0]);
  if (panel == NULL || !ps_cli_parse_mode(cli, panel, mode_text, &answer.mode))
    return PS_EXIT_UNUSABLE;

  answer.host = host;
  work_out(panel, clock_mhz, refresh_hz, &answer);
  if (format >= 0 && answer.mode.clock_khz > 0 && answer.verdict != PS_VERDICT_OUTSIDE) {
    snippet = ps_snippet_new((PsSnippetKind)format, panel, &answer.mode);
    if (snippet == NULL)
      ps_cli_say("%s", ps_snippet_explain_refusal((PsSnippetKind)format, panel, &answer.mode));
  }
  if (cli->json) {
    print_json(cli, panel, &answer, snippet);
  } else if (format < 0) {
    print_text(cli, panel, &answer);
  } else {
    ps_cli_say_findings(findings);
    g_string_append(cli->result, snippet != NULL ? snippet : "");
  }
  return answer.verdict == PS_VERDICT_OUTSIDE || (format >= 0 && snippet == NULL) ? PS_EXIT_NO
                                                                                  : PS_EXIT_DONE;
}

static char *dup_help(void)
{
  g_autofree char *formats = g_strjoinv(", ", (char **)ps_snippet_keys);

  return g_strdup_printf(_("FORMAT is one of %s."), formats);
}

const PsCommand ps_timing_command = {
    "timing",
    "PANEL",
    N_("Check or solve a timing, or print it for bring-up"),
    "B154EW02 --clock 74.25 --format dts",
    1,
    1,
    PS_COMMAND_TAKES_JSON,
    options,
    run,
    dup_help,
};
