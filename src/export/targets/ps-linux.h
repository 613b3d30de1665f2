/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/wiring/ps-delays.h"
#include "export/targets/ps-target.h"

/* Private to this folder: what the targets for the Linux kernel share. */

/* The stated mapping, else one of those that a pin selects, else the only one for three pairs. */
PsMapping ps_linux_get_mapping(const PsSnippet *snippet);

/* What the line with the mapping rests on: comments to go before it, and a mark for its end. */
void ps_linux_write_mapping_notes(PsSnippet *snippet);
const char *ps_linux_mark_mapping(const PsSnippet *snippet);

/* The struct drm_display_mode SYMBOL_mode. */
void ps_linux_write_mode(PsSnippet *snippet);

PsDelays ps_linux_get_delays(const PsSnippet *snippet);

/* A member `name` of a struct of delays, under a comment that starts with `meaning`. Only a comment
 * where the delay is not stated. */
void ps_linux_write_delay(PsSnippet *snippet, const char *indent, const char *name,
                          const char *meaning, const PsDelay *delay);

/* `meaning`, with what the figure includes and how long it may be. */
char *ps_linux_describe_delay(const char *meaning, const PsDelay *delay);

/* Comments on what of the power sequence the delays leave out. A driver that `autosuspends` keeps
 * the supply on for a second after the video. */
void ps_linux_write_sequence_notes(PsSnippet *snippet, const PsDelays *delays,
                                   gboolean autosuspends);
