/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-reading.h"

/* Private to this folder: the panels that are built into the program. Their records are made by
 * index-bundled.c when the program is built, so that a start reads none of the specs. */

/* Holds a folder for each edition, from 0. */
#define PS_BUNDLED_FOLDER "/io/github/panelscope/Panelscope/panels"

typedef struct {
  const char *name;
  guint edition;
  const guint64 *record;
  gsize record_size;
} PsBundledSpec;

/* By edition, then by name, and ending in one without a name. */
extern const PsBundledSpec ps_bundled_specs[];

/* Reads the spec of an edition's file. */
PsPanel *ps_bundled_read(guint edition, const char *name, GError **error);
