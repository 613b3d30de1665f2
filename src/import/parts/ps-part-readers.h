/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "import/parts/ps-part-cells.h"

/* Private to this folder: one reader a list. Each adds to the panel's list, and returns whether it
 * found anything. A `marked` document is a region that the user chose, so it needs no heading. */

typedef gboolean (*PsPartReader)(const PsDocument *document, gboolean marked, PsPanel *panel,
                                 GPtrArray *findings);

gboolean ps_read_connectors(const PsDocument *document, gboolean marked, PsPanel *panel,
                            GPtrArray *findings);
gboolean ps_read_rails(const PsDocument *document, gboolean marked, PsPanel *panel,
                       GPtrArray *findings);
gboolean ps_read_sequence(const PsDocument *document, gboolean marked, PsPanel *panel,
                          GPtrArray *findings);
gboolean ps_read_edids(const PsDocument *document, gboolean marked, PsPanel *panel,
                       GPtrArray *findings);
gboolean ps_read_tests(const PsDocument *document, gboolean marked, PsPanel *panel,
                       GPtrArray *findings);
gboolean ps_read_climate_points(const PsDocument *document, gboolean marked, PsPanel *panel,
                                GPtrArray *findings);

/* Sets an interval's events where its description gives both. */
void ps_interval_read_events(PsPanel *panel, PsInterval *interval, const char *description);

/* Gives intervals with no events those of the eDP standard, if they are numbered as it does. */
void ps_sequence_assume_edp(PsPanel *panel);
