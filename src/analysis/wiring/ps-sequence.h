/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The events that these panels' intervals name, as PsEvent, in an order that suits them all. */
GArray *ps_sequence_order(const GPtrArray *panels);

/* -1 if the event is not among them. */
int ps_sequence_find(const GArray *events, const PsEvent *event);

/* FALSE for an interval that is still being written. */
gboolean ps_interval_get_events(const PsInterval *interval, PsEvent *from, PsEvent *to);

/* In milliseconds; a wait in frames needs `refresh_hz`. */
PsRange ps_interval_get_ms(const PsInterval *interval, double refresh_hz);

/* The limits that a panel's intervals put on the time between two events, also through others. */
PsRange ps_sequence_get_wait_ms(const PsPanel *panel, const char *from, const char *to,
                                double refresh_hz);

/* The order in which signals usually come up, which is also the order to list them in. */
int ps_signal_get_rank(const char *signal);
char *ps_signal_dup_label(const char *signal);

/* "Supply on → Video on". */
char *ps_interval_dup_label(const PsInterval *interval);

/* "0.5 to 10 ms", "min 2 frames" or "no limit stated". */
char *ps_interval_dup_limits(const PsInterval *interval);
