/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* What datasheets call things: the files of vocabulary/, which docs/vocabulary.md
 * describes. A name is "group.key". Any thread may call these. */

/* FALSE also where there is no such name. */
gboolean ps_vocabulary_matches(const char *name, const char *text);

/* The match and then each of the pattern's groups, with "" for one that took no part; or NULL. */
GStrv ps_vocabulary_dup_match(const char *name, const char *text);

/* The text with `with` in the place of each match. */
char *ps_vocabulary_dup_replaced(const char *name, const char *text, const char *with);

/* NULL where there is no such name. */
const GRegex *ps_vocabulary_get_pattern(const char *name);

/* The text as it is written, or NULL. */
const char *ps_vocabulary_get_text(const char *name);

/* The keys of a group, and all groups, in the order of the files. Never NULL. */
const char *const *ps_vocabulary_get_keys(const char *group);
const char *const *ps_vocabulary_get_groups(void);

/* The first key of the group whose pattern matches, or NULL. */
const char *ps_vocabulary_find_key(const char *group, const char *text);
