/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The doubted values that a verdict rests on. Start with g_auto(PsDoubts) doubts = {0}. */
typedef struct {
  GPtrArray *names;  /* for people, each once; NULL while there is none */
  const char *field; /* the path of the first doubted field; may be NULL */
} PsDoubts;

void ps_doubts_clear(PsDoubts *doubts);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PsDoubts, ps_doubts_clear)

/* Each adds only what has a doubt. `first` to `last` includes both. */
void ps_doubts_add_fields(PsDoubts *doubts, const PsPanel *panel, PsFieldId first, PsFieldId last);
void ps_doubts_add_list(PsDoubts *doubts, const PsPanel *panel, PsListId id);
void ps_doubts_add_item(PsDoubts *doubts, const PsItem *item, const PsListType *type);
void ps_doubts_add_all(PsDoubts *doubts, const PsPanel *panel);

/* Adds a name whatever the source of the doubt. */
void ps_doubts_add_name(PsDoubts *doubts, const char *name);

/* "Clock; Pin 7", shortened where there are many. NULL for none. */
char *ps_doubts_dup_names(const PsDoubts *doubts);

/* TRUE if there are any. `findings`, which may be NULL, then gets the warning "rests-on-doubt". */
gboolean ps_doubts_report(const PsDoubts *doubts, GPtrArray *findings);

/* The doubt of an item or of one of its own values, else NULL. A connector's pins have their own.
 */
const char *ps_item_get_doubt(const PsItem *item, const PsListType *type);
