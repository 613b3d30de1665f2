/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <json-glib/json-glib.h>
#include <stdio.h>

#include "base/ps-table.h"
#include "library/ps-store.h"

typedef enum {
  PS_EXIT_DONE,
  PS_EXIT_NO,
  PS_EXIT_UNUSABLE,
} PsExit;

/* One run of one command. */
typedef struct {
  char **args;
  guint n_args;
  char *output; /* NULL or "-" for standard output */
  char **folders;
  gboolean json;
  GString *result;  /* goes to the output once the command is done */
  GError *error;    /* makes the exit status PS_EXIT_UNUSABLE */
  PsStore *library; /* loaded on first use */
} PsCli;

typedef enum {
  PS_COMMAND_TAKES_JSON = 1 << 0,
  PS_COMMAND_NEEDS_OUTPUT = 1 << 1,
  PS_COMMAND_WRITES_ITSELF = 1 << 2, /* -o names a file of its own, and the result is printed */
} PsCommandFlags;

typedef struct {
  const char *name;
  const char *arguments;
  const char *summary; /* untranslated */
  const char *example;
  guint min_args;
  guint max_args;
  PsCommandFlags flags;
  const GOptionEntry *options; /* may be NULL */
  PsExit (*run)(PsCli *cli);
  char *(*dup_help)(void); /* a paragraph for --help, after the options; may be NULL */
} PsCommand;

extern const PsCommand ps_list_command, ps_show_command, ps_compare_command, ps_draw_command,
    ps_climate_command, ps_edid_command, ps_review_command, ps_replace_command, ps_timing_command,
    ps_report_command, ps_inspect_command, ps_patch_command, ps_import_command, ps_schema_command,
    ps_hosts_command;

/* Those that can fail set cli->error. */
PsStore *ps_cli_get_library(PsCli *cli);
PsPanel *ps_cli_dup_panel(PsCli *cli, const char *name);

/* The panels that the arguments from `first` on name; no more than can be compared. */
GPtrArray *ps_cli_dup_panels(PsCli *cli, guint first);

/* These three leave their result alone where `text` is NULL. */
gboolean ps_cli_parse_choice(PsCli *cli, const char *option, const char *text,
                             const char *const *keys, int *choice);
gboolean ps_cli_parse_number(PsCli *cli, const char *option, const char *text, double *number);
gboolean ps_cli_parse_mode(PsCli *cli, const PsPanel *panel, const char *text, PsMode *mode);

/* Whether two names lead to one regular file, so that writing to one would replace the other. */
gboolean ps_cli_is_same_file(const char *a, const char *b);

PsExit ps_cli_write(PsCli *cli, GBytes *bytes);
PsExit ps_cli_fail(PsCli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A line of the result, or a message on standard error. Control characters become spaces. */
void ps_cli_print(PsCli *cli, const char *format, ...) G_GNUC_PRINTF(2, 3);
void ps_cli_say(const char *format, ...) G_GNUC_PRINTF(1, 2);
void ps_cli_print_table(PsCli *cli, const PsTable *table);
void ps_cli_print_findings(PsCli *cli, const GPtrArray *findings);
void ps_cli_say_findings(const GPtrArray *findings);

PsExit ps_exit_for_findings(const GPtrArray *findings);
