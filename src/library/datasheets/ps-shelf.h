/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The PDFs that are kept with the user's data, each under its SHA-256. A spec finds its datasheet
 * there wherever the original has gone, and also in a sandbox that cannot reach the original. */

typedef enum {
  PS_LINK_NONE, /* the spec has no checksum to hold the file against */
  PS_LINK_SAME,
  PS_LINK_OTHER,
} PsLink;

/* Whether the spec names a datasheet that has pages. */
gboolean ps_panel_has_datasheet(const PsPanel *panel);

/* Equal for two specs that name the same datasheet. NULL for one that names none. */
const char *ps_panel_get_datasheet_id(const PsPanel *panel);

/* The name of the file for people. */
char *ps_panel_dup_datasheet_name(const PsPanel *panel);

/* Holds the checksums of two specs against each other. */
PsLink ps_panel_compare_datasheets(const PsPanel *stored, const PsPanel *fresh);

/* Writes where a datasheet is, and its checksum, into a spec. */
void ps_panel_link_datasheet(PsPanel *panel, GBytes *bytes, const char *path);

/* Does nothing where a sound copy is kept already. */
gboolean ps_shelf_keep(GBytes *bytes, GError **error);

/* The kept copy, else the file that the spec names, which is then kept too. Bytes that do not have
 * the spec's checksum are never returned. A relative path starts from the spec's folder. */
GBytes *ps_shelf_dup_bytes(const PsPanel *panel, GError **error);
