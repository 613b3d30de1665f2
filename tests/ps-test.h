/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-library.h"

/* A bundled panel by a part of its name, or one from tests/specs. Kept for the whole run.
 */
PsPanel *ps_test_panel(const char *name);

/* The specs in a folder, by name; none if it is missing. It leaves no index behind. */
GPtrArray *ps_test_read_folder(const char *folder);

/* The arguments are names, ending in NULL. */
GPtrArray *ps_test_panels(const char *first, ...) G_GNUC_NULL_TERMINATED;

/* Spec text with single quotes for double ones. `error` NULL asserts that it loads. */
PsPanel *ps_test_parse(const char *text, GError **error);

/* A copy of a bundled panel with one piece of its file replaced. */
PsPanel *ps_test_vary(const char *name, const char *old, const char *new);

PsMode ps_test_mode(const char *modeline);

/* Asserts that a finding has the code and holds each of the words, which end in NULL. */
const PsFinding *ps_test_expect(const GPtrArray *findings, const char *code,
                                ...) G_GNUC_NULL_TERMINATED;

#define ps_assert_contains(text, part)                                                             \
  G_STMT_START                                                                                     \
  {                                                                                                \
    if (strstr((text), (part)) == NULL)                                                            \
      g_error("“%s” is not in “%s”", (part), (text));                                              \
  }                                                                                                \
  G_STMT_END

/* Writes a file under the user's data folder, and returns its path. */
char *ps_test_write_file(const char *name, const char *content);

/* Every bundled panel. */
GPtrArray *ps_test_dup_bundled(void);
guint ps_test_count_bundled(void);
