/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "figures/ps-figure.h"
#include "library/ps-store.h"

/* What a window shows: one panel or a comparison, and the mode being tuned. Emits "changed", and
 * has the read-only properties "panel", "comparing" and "differences-only". */
#define PS_TYPE_WORKSPACE (ps_workspace_get_type())
G_DECLARE_FINAL_TYPE(PsWorkspace, ps_workspace, PS, WORKSPACE, GObject)

PsWorkspace *ps_workspace_new(PsStore *store);
PsStore *ps_workspace_get_store(PsWorkspace *self);

/* The panels on show; never empty. The array is replaced, not changed, so it may be kept. */
GPtrArray *ps_workspace_get_panels(PsWorkspace *self);
PsScene ps_workspace_get_scene(PsWorkspace *self);
gboolean ps_workspace_is_comparing(PsWorkspace *self);

/* The chosen panel, which stays chosen during a comparison. Selecting one leaves the comparison and
 * emits "selected", which a reload that replaces the chosen panel does not. */
PsPanel *ps_workspace_get_panel(PsWorkspace *self);
void ps_workspace_select(PsWorkspace *self, PsPanel *panel);

/* In the order of ticking. Ticking fails when PS_MAX_COMPARED are ticked already. */
const GPtrArray *ps_workspace_get_ticked(PsWorkspace *self);
gboolean ps_workspace_set_ticked(PsWorkspace *self, PsPanel *panel, gboolean ticked);
void ps_workspace_clear_ticks(PsWorkspace *self);
void ps_workspace_compare(PsWorkspace *self);

gboolean ps_workspace_get_differences_only(PsWorkspace *self);
void ps_workspace_set_differences_only(PsWorkspace *self, gboolean differences_only);

/* The chosen panel's tuned mode; NULL for its default. Each panel keeps its own. */
const PsMode *ps_workspace_get_mode(PsWorkspace *self);
void ps_workspace_set_mode(PsWorkspace *self, const PsMode *mode);

/* What drives the panel, whichever is chosen; NULL for nothing in particular. */
const PsHost *ps_workspace_get_host(PsWorkspace *self);
void ps_workspace_set_host(PsWorkspace *self, const PsHost *host);
