/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* A row of the library: a spec, or all the dumps that differ only in serial number or date. It can
 * be listed, searched and sorted without its panel, which is read when it is asked for. An entry
 * does not change, and any thread may use it. */
#define PS_TYPE_ENTRY (ps_entry_get_type())
G_DECLARE_FINAL_TYPE(PsEntry, ps_entry, PS, ENTRY, GObject)

/* An entry that keeps its panel. */
PsEntry *ps_entry_new(PsPanel *panel);

/* An array that owns a reference to each of its entries. */
GPtrArray *ps_entries_new(void);

const char *ps_entry_get_model(PsEntry *self);
PsOrigin ps_entry_get_origin(PsEntry *self);

/* Both may be NULL. Of several files, the path is that of the first. */
const char *ps_entry_get_maker(PsEntry *self);
const char *ps_entry_get_path(PsEntry *self);

guint ps_entry_get_n_files(PsEntry *self);
gboolean ps_entry_has_file(PsEntry *self, const char *path);

/* "12 files"; NULL for an entry of one. */
char *ps_entry_dup_files(PsEntry *self);

/* As ps_panel_dup_summary() and ps_panel_dup_interface() word them. */
char *ps_entry_dup_summary(PsEntry *self);
const char *ps_entry_get_interface(PsEntry *self);

/* For a row of a list: "15.4″ · 1280 × 800 · LVDS". Empty where none of these is stated. */
char *ps_entry_dup_outline(PsEntry *self);

/* Reads the panel, unless somebody still has it. Fails where its file has gone or gone bad. */
PsPanel *ps_entry_dup_panel(PsEntry *self, GError **error);

/* The same, and the entry keeps the panel from then on. */
PsPanel *ps_entry_get_panel(PsEntry *self, GError **error);

gboolean ps_entry_holds(PsEntry *self, const PsPanel *panel);

/* Finds the entry that holds a panel. `position` may be NULL. */
gboolean ps_entries_find_panel(const GPtrArray *entries, const PsPanel *panel, guint *position);
