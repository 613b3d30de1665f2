/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Private to this folder: the keys of a file that are kept but not used, counted by name. */
typedef struct PsStrays PsStrays;

PsStrays *ps_strays_new(void);
void ps_strays_free(PsStrays *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsStrays, ps_strays_free)

/* Whether the format gained this key after its first release. A file may use such a name for
 * something of its own, so a value that does not fit is set aside instead of being refused. */
gboolean ps_key_is_added(const char *key);

/* Counts one more of a key. TRUE for the first, which the caller then describes. */
gboolean ps_strays_count(PsStrays *self, const char *key);

/* `known` are the keys that could have stood in its place, ending in NULL. */
void ps_strays_describe_unknown(PsStrays *self, guint line, const char *const *known);
void ps_strays_describe_misfit(PsStrays *self, guint line, const char *cause);

/* One finding for each name. */
void ps_strays_report(const PsStrays *self, GPtrArray *findings);
