/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

typedef enum {
  PS_SNIPPET_MODELINE,
  PS_SNIPPET_DTS,
  PS_SNIPPET_DRM,
  PS_SNIPPET_FBMODES,
} PsSnippetKind;

/* The kinds' names on the command line, in their order and ending in NULL. */
extern const char *const ps_snippet_keys[];

/* Source text for bring-up: in English, alike in every locale, and with no text of the spec in it
 * but letters, digits and dashes. What the spec does not state is left out, with a comment, and
 * what is not from the datasheet is marked. NULL where ps_snippet_get_refusal() gives a reason. */
char *ps_snippet_new(PsSnippetKind kind, const PsPanel *panel, const PsMode *mode);

/* Why this mode gets no snippet, as a translated sentence; NULL where it gets one. */
const char *ps_snippet_get_refusal(const PsPanel *panel, const PsMode *mode);

/* A file name for it. */
char *ps_snippet_dup_file_name(PsSnippetKind kind, const PsPanel *panel);

/* What Linux usually calls the first connector of the panel's kind. */
const char *ps_snippet_get_connector(const PsPanel *panel);
