/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

#define PS_MAX_EVENTS 120

/* -1 if the event is not among them. */
int ps_sequence_find(const GArray *events, const PsEvent *event);

/* Appends the event unless it is there, and returns its index; -1 past PS_MAX_EVENTS. */
int ps_sequence_add(GArray *events, const PsEvent *event);

/* Each in its usual spelling. FALSE for an interval whose events are not both known. */
gboolean ps_interval_get_events(const PsInterval *interval, PsEvent *from, PsEvent *to);

/* An interval with no time gives only an order. */
gboolean ps_interval_has_time(const PsInterval *interval);

/* In milliseconds; a wait in frames needs `refresh_hz`. */
PsRange ps_interval_get_ms(const PsInterval *interval, double refresh_hz);

/* The limits that a panel's intervals put on the time between two events, also through others. */
PsRange ps_sequence_get_wait_ms(const PsPanel *panel, const char *from, const char *to,
                                double refresh_hz);

/* The same for a host that cannot see how fast a signal rises or falls: the minimum allows for the
 * slowest ramps on the way and the maximum for the fastest, so the minimum may be the greater. */
PsRange ps_sequence_get_blind_wait_ms(const PsPanel *panel, const char *from, const char *to,
                                      double refresh_hz);

/* The order in which signals usually come up, which is also the order to list them in. */
int ps_signal_get_rank(const char *signal);
char *ps_signal_dup_label(const char *signal);

/* By its rail's voltage. Where none is stated, a name such as VGL decides, and `by_name` is set. */
gboolean ps_signal_is_negative(const PsPanel *panel, const char *signal, gboolean *by_name);

/* "Supply on". */
char *ps_event_dup_label(const PsEvent *event);

/* "Supply on → Video on". */
char *ps_interval_dup_label(const PsInterval *interval);

/* "T2 (Supply on → Video on)". */
char *ps_interval_dup_name(const PsInterval *interval);

/* "0.5 to 10 ms", "min 2 frames", "order only" or "no limit stated". */
char *ps_interval_dup_limits(const PsInterval *interval);

/* "T2 (Supply on → Video on), 0 to 50 ms". */
char *ps_interval_quote(const PsInterval *interval);

/* "T3 (min 200 ms), T4 (max 50 ms)": the intervals whose events are not known. NULL for none. */
char *ps_sequence_dup_unplaced(const PsPanel *panel);
