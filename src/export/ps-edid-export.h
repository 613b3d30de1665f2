/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host.h"
#include "base/ps-table.h"
#include "export/ps-edid-identity.h"

typedef enum {
  PS_EXPORT_GENERATED, /* encoded from the spec's fields */
  PS_EXPORT_FACTORY,   /* byte for byte what the spec holds */
} PsExportKind;

typedef struct {
  PsExportKind kind;
  int revision;             /* generated: 3 or 4 */
  const PsMode *mode;       /* generated: NULL for the default mode */
  guint index;              /* factory: which one */
  PsIdentityTexts identity; /* generated */
  const PsHost *host;       /* may be NULL; the default mode is moved as far as this needs */
} PsExportOptions;

/* An EDID, decoded again from its bytes and checked. */
typedef struct {
  PsEdid *edid; /* NULL where none could be made */
  GPtrArray *findings;
  PsTable *checks;        /* what was checked, and how it came out */
  GPtrArray *inherited;   /* of a patch: the findings that its input had too, which block nothing */
  PsEdid *input;          /* of a patch; else NULL */
  PsVerdict host_verdict; /* where the options name a host */
  gboolean blocked;
} PsExport;

/* `panel` may be NULL where the options give a mode to generate from, here and below. */
PsExport *ps_export_new(const PsPanel *panel, const PsExportOptions *options);

/* For bytes that were opened, held against `against` unless that is NULL. Real panels ship with
 * timings that cannot work, so bytes that are not `edited` may be copied in spite of such an error.
 * A bad read and a mode outside the panel's limits always block. */
PsExport *ps_export_new_for_bytes(GBytes *bytes, const PsPanel *against, gboolean edited);

/* The same checks for bytes that were made from `input`. What was wrong with the content before is
 * set apart, and blocks nothing. `remarks` are the patch's own, or NULL. */
PsExport *ps_export_new_for_patch(GBytes *input, GBytes *bytes, const GPtrArray *remarks,
                                  const PsPanel *against);

/* How a patch's bytes differ from its input's; NULL for any other export. */
PsTable *ps_export_tabulate_changes(const PsExport *export);

void ps_export_free(PsExport *export);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsExport, ps_export_free)

/* These three need an export that has bytes. The title is what to call its file. */
const char *ps_export_get_title(const PsExport *export, const PsPanel *panel);

/* Why Linux cannot be made to use the file; NULL where it can. */
const char *ps_export_get_loading_obstacle(const PsExport *export, const PsPanel *panel);

/* Shell commands and a kernel argument that make Linux use the file; NULL if there is an obstacle.
 */
char *ps_export_dup_loading_steps(const PsExport *export, const PsPanel *panel, const char *path);
