/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "spec/ps-panel.h"

/* Between the things in a spec, the subjects that name them, and their places in the datasheet. */

/* `source` may be NULL. */
PsPlace ps_source_get_place(const PsSource *source);

/* `item` is one of that list of the panel, or NULL for the list as a whole. */
PsSubject ps_subject_for_item(const PsPanel *panel, PsListId list, const PsItem *item);

/* The first item or pin that is in doubt; the key is NULL where there is none. */
PsSubject ps_subject_for_doubt(const PsPanel *panel);

/* Points findings from `first` on, which came of holding a further mode as if it were the timing
 * group, at that mode. `name` is the very string of the panel's, or NULL for the group itself. */
void ps_findings_aim_at_mode(GPtrArray *findings, guint first, const PsPanel *panel,
                             const char *name);

/* What an item says of its place holds for a value or a pin of it that says nothing. */
PsPlace ps_subject_find_place(const PsSubject *subject, const PsPanel *panel);

/* Gives the rows of findings the places of what they point at. */
void ps_table_locate_links(PsTable *table, const GPtrArray *panels);
