/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gio/gio.h>

#include "edid/ps-edid.h"
#include "spec/ps-items.h"

typedef enum {
  PS_ORIGIN_NEW,
  PS_ORIGIN_BUNDLED,
  PS_ORIGIN_FILE,
  PS_ORIGIN_DUMP, /* drafted from an EDID, and saved as no spec */
} PsOrigin;

/* One panel's spec. Once others can see a panel it no longer changes: edit a copy. */
#define PS_TYPE_PANEL (ps_panel_get_type())
G_DECLARE_FINAL_TYPE(PsPanel, ps_panel, PS, PANEL, GObject)

PsPanel *ps_panel_new(const char *model);
PsPanel *ps_panel_copy(const PsPanel *self);

/* A copy whose resolution and timing are those of one further mode, and which has no further modes.
 * What the mode leaves out is not stated, but for the resolution, the polarities, the bases and the
 * way of synchronizing, which stay the panel's. */
PsPanel *ps_panel_dup_in_mode(const PsPanel *self, guint index);

/* An array that owns a reference to each of its panels. */
GPtrArray *ps_panels_new(void);

const char *ps_panel_get_model(const PsPanel *self);
PsOrigin ps_panel_get_origin(const PsPanel *self);

/* Its file or resource, which tells apart two panels of one name. May be NULL. */
const char *ps_panel_get_path(const PsPanel *self);

/* What came up while it was read, such as unknown keys. */
GPtrArray *ps_panel_get_findings(const PsPanel *self);

/* Never NULL: what is not stated is an empty value. */
const PsValue *ps_panel_get(const PsPanel *self, PsFieldId id);
PsRange ps_panel_get_range(const PsPanel *self, PsFieldId id);
double ps_panel_get_nominal(const PsPanel *self, PsFieldId id);
int ps_panel_get_choice(const PsPanel *self, PsFieldId id);

/* 0 where not stated. */
int ps_panel_get_count(const PsPanel *self, PsFieldId id);

GArray *ps_panel_get_list(const PsPanel *self, PsListId id);

/* The signal connector, else the first, else NULL. */
const PsConnector *ps_panel_get_main_connector(const PsPanel *self);
const PsRail *ps_panel_find_rail(const PsPanel *self, const char *name);

/* The PsLetteredPin of one of the panel's connectors. The array does not own them. */
GPtrArray *ps_panel_dup_lettered_pins(const PsPanel *self, const PsConnector *connector);

/* NULL past the last. */
PsEdid *ps_panel_dup_factory_edid(const PsPanel *self, guint index);

/* Unknown members of a group, or with NULL of the file's top level, as JSON. May be NULL. */
const char *ps_panel_get_unknown(const PsPanel *self, const PsGroup *group);

/* All setters copy what they are given. */
void ps_panel_set_model(PsPanel *self, const char *model);
void ps_panel_set_origin(PsPanel *self, PsOrigin origin, const char *path);
void ps_panel_set(PsPanel *self, PsFieldId id, const PsValue *value);
void ps_panel_set_member(PsPanel *self, PsItem *item, const PsField *member, const PsValue *value);
void ps_panel_set_source(PsPanel *self, PsItem *item, const PsSource *source);
void ps_panel_set_unknown(PsPanel *self, const PsGroup *group, const char *json);

/* A copy of `text` that lives as long as the panel. NULL for NULL. */
const char *ps_panel_keep(PsPanel *self, const char *text);
