/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The spec file format: docs/spec-format.md. */

#define PS_SPEC_LIMIT_MIB 4

/* Errors read "NAME:LINE: key: cause". Unknown keys become the panel's findings. */
PsPanel *ps_spec_parse(GBytes *bytes, const char *name, GError **error);
PsPanel *ps_spec_load(const char *path, GError **error);

/* One value a line, in a fixed order, so that an edit changes only its own lines. */
char *ps_spec_format(const PsPanel *panel);

/* Writes atomically. A file of a newer format is refused and left untouched. Comments cannot be
 * carried over, so a file that has any is first kept as PATH~. */
gboolean ps_spec_save(const PsPanel *panel, const char *path, GError **error);

char *ps_spec_dup_schema(void);

/* The reference page of all keys, in Markdown. */
char *ps_spec_dup_reference(void);
