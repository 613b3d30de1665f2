/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <langinfo.h>
#include <locale.h>

#include "base/ps-setup.h"
#include "base/ps-text.h"
#include "cli/ps-cli.h"
#include "config.h"

#define PROGRAM "panelscope-cli"

static const PsCommand *const commands[] = {
    &ps_list_command,    &ps_show_command,   &ps_compare_command, &ps_draw_command,
    &ps_climate_command, &ps_edid_command,   &ps_review_command,  &ps_replace_command,
    &ps_timing_command,  &ps_hosts_command,  &ps_report_command,  &ps_inspect_command,
    &ps_patch_command,   &ps_import_command, &ps_schema_command,
};

static void print_usage(FILE *stream)
{
  fprintf(stream, _("Usage: %s COMMAND [OPTION…]\n\nCommands:\n"), PROGRAM);
  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++)
    fprintf(stream, "  %-9s %s\n", commands[i]->name, _(commands[i]->summary));
  fprintf(stream, "\n%s\n",
          _("PANEL is a spec file or a unique part of a model name. Each command has --help.\n"
            "Exit status: 0 done, 1 the answer is no, 2 wrong usage or unreadable input."));
}

/* Options that all commands share may also stand before the command. Returns its index, or 0. */
static int find_command_word(int argc, char **argv)
{
  for (int i = 1; i < argc; i++) {
    if (argv[i][0] != '-')
      return i;
    i += g_strv_contains((const char *[]){"--library", "-o", "--output", NULL}, argv[i]);
  }
  return 0;
}

static const PsCommand *find_command(PsCli *cli, const char *name)
{
  const PsCommand *nearest = commands[0];

  for (gsize i = 0; i < G_N_ELEMENTS(commands); i++) {
    if (g_str_equal(commands[i]->name, name))
      return commands[i];
    if (ps_text_distance(name, commands[i]->name) < ps_text_distance(name, nearest->name))
      nearest = commands[i];
  }
  ps_cli_fail(cli, _("There is no command “%s”. Did you mean “%s”? See --help."), name,
              nearest->name);
  return NULL;
}

static gboolean parse_options(PsCli *cli, const PsCommand *command, char ***words)
{
  const GOptionEntry shared[] = {
      {"output", 'o', 0, G_OPTION_ARG_FILENAME, &cli->output, N_("Write to FILE"), N_("FILE")},
      {"library", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli->folders, N_("Add a folder of panels"),
       N_("DIR")},
      {"json", 0, command->flags & PS_COMMAND_TAKES_JSON ? 0 : G_OPTION_FLAG_HIDDEN,
       G_OPTION_ARG_NONE, &cli->json, N_("Print one JSON object a line"), NULL},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &cli->args, NULL, NULL},
      G_OPTION_ENTRY_NULL,
  };
  g_autoptr(GOptionContext) context = g_option_context_new(command->arguments);
  g_autofree char *name = g_strconcat(PROGRAM " ", command->name, NULL);
  g_autofree char *example =
      g_strdup_printf("%s\n  %s %s\n", _("Example:"), name, command->example);
  g_autofree char *help = command->dup_help != NULL ? command->dup_help() : NULL;
  g_autofree char *description = help != NULL ? g_strconcat(help, "\n\n", example, NULL) : NULL;

  g_set_prgname(name);
  g_option_context_set_summary(context, _(command->summary));
  g_option_context_set_description(context, description != NULL ? description : example);
  if (command->options != NULL)
    g_option_context_add_main_entries(context, command->options, GETTEXT_PACKAGE);
  g_option_context_add_main_entries(context, shared, GETTEXT_PACKAGE);
  if (!g_option_context_parse_strv(context, words, &cli->error))
    return FALSE;

  cli->n_args = cli->args != NULL ? g_strv_length(cli->args) : 0;
  if (cli->n_args < command->min_args || cli->n_args > command->max_args ||
      (cli->output == NULL && (command->flags & PS_COMMAND_NEEDS_OUTPUT)))
    ps_cli_fail(cli, _("Usage: %s %s\n%s"), name, command->arguments, example);
  else if (cli->json && !(command->flags & PS_COMMAND_TAKES_JSON))
    ps_cli_fail(cli, _("“%s” prints no result, so it takes no --json"), command->name);
  for (guint i = 0; cli->folders != NULL && cli->folders[i] != NULL; i++) {
    if (!g_file_test(cli->folders[i], G_FILE_TEST_EXISTS))
      ps_cli_fail(cli, _("--library: there is no folder %s"), cli->folders[i]);
  }
  return cli->error == NULL;
}

static PsExit run(PsCli *cli, int argc, char **argv, int word)
{
  const PsCommand *command = find_command(cli, argv[word]);
  g_auto(GStrv) words = g_new0(char *, (gsize)argc);
  g_autoptr(GBytes) result = NULL;
  PsExit status;

  for (int i = 0; i < argc - 1; i++)
    words[i] = g_strdup(argv[i + (i >= word)]);
  if (command == NULL || !parse_options(cli, command, &words))
    return PS_EXIT_UNUSABLE;
  status = command->run(cli);
  if (command->flags & (PS_COMMAND_NEEDS_OUTPUT | PS_COMMAND_WRITES_ITSELF)) {
    /* Bytes on standard output leave no room for a report. */
    if (g_strcmp0(cli->output, "-") == 0)
      return status;
    g_clear_pointer(&cli->output, g_free);
  }
  if (cli->error != NULL || (status != PS_EXIT_DONE && cli->result->len == 0))
    return status;
  result = g_bytes_new_static(cli->result->str, cli->result->len);
  return ps_cli_write(cli, result) == PS_EXIT_DONE ? status : PS_EXIT_UNUSABLE;
}

static void report_error(const GError *error)
{
  g_auto(GStrv) lines = g_strsplit(error->message, "\n", -1);

  for (guint i = 0; lines[i] != NULL; i++) {
    if (*lines[i] != '\0')
      ps_cli_say("%s%s", i == 0 ? PROGRAM ": " : "", lines[i]);
  }
}

int main(int argc, char **argv)
{
  const int word = find_command_word(argc, argv);
  g_autoptr(GString) result = g_string_new(NULL);
  PsCli cli = {.result = result};
  PsExit status;

  ps_setup_program();
  /* All output is UTF-8; in the C locale GLib would turn its own messages' quotes into "?". */
  if (g_str_equal(nl_langinfo(CODESET), "ANSI_X3.4-1968"))
    setlocale(LC_CTYPE, "C.UTF-8");
  if (word == 0 && argc > 1 && g_str_equal(argv[1], "--version")) {
    printf(PROGRAM " " PS_VERSION "\n");
    return PS_EXIT_DONE;
  }
  if (word == 0 || g_str_equal(argv[word], "help")) {
    const gboolean asked =
        word > 0 || (argc > 1 && (g_str_equal(argv[1], "--help") || g_str_equal(argv[1], "-h")));

    print_usage(asked ? stdout : stderr);
    return asked ? PS_EXIT_DONE : PS_EXIT_UNUSABLE;
  }

  status = run(&cli, argc, argv, word);
  if (cli.error != NULL) {
    report_error(cli.error);
    status = PS_EXIT_UNUSABLE;
  }
  g_clear_error(&cli.error);
  g_clear_object(&cli.library);
  g_strfreev(cli.args);
  g_strfreev(cli.folders);
  g_free(cli.output);
  return (int)status;
}
