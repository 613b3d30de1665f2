/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "edid/input/ps-edid-input.h"
#include "spec/ps-panel.h"

/* What a file of the library holds: one of the two. */
typedef struct {
  PsPanel *spec;
  GPtrArray *dumps; /* PsEdidDump; at least one, and each EDID once */
} PsContent;

/* A spec need not be called .json: text that opens with a brace and names a model counts too. */
gboolean ps_content_is_spec(GBytes *bytes);

/* Reads a file as a spec or as EDIDs, according to its content. The error names the file. */
gboolean ps_content_read(PsContent *content, const char *path, GError **error);
void ps_content_clear(PsContent *content);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PsContent, ps_content_clear)

/* Drops each dump that only prints another of them again, whole or its first blocks. */
void ps_dumps_drop_repeats(GPtrArray *dumps);

/* A panel for each dump. `path` may be NULL. */
GPtrArray *ps_dumps_dup_panels(const GPtrArray *dumps, const char *path);
