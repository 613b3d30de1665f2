/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/forms/ps-forms.h"

/* Private to this folder: what the readers of the forms share. */

#define PS_FORM_MODELINE N_("Modeline")

/* What the three counts after an axis's active count stand for. */
typedef enum {
  PS_COUNTS_PORCHES,     /* front porch, sync, back porch */
  PS_COUNTS_PER_FIELD,   /* the same, but an interlaced mode's count a field's lines */
  PS_COUNTS_POSITIONS,   /* sync start, sync end, total */
  PS_COUNTS_ACCUMULATED, /* all four are running sums from the sync's start, less one */
} PsCounts;

/* A timing as a reader finds it: perhaps incomplete, and not yet checked. */
typedef struct {
  PsFoundMode *found; /* the reader fills `stated`, the names and the findings */
  gsize offset;
  PsCounts counts;
  const char *clock_unit;  /* "Hz", "kHz" or "MHz" where the form prescribes one */
  const char *const *keys; /* what the form calls each part up to PS_PART_V_BACK; may be NULL */
  char *fault;             /* the first reason why it cannot be used */
} PsSketch;

/* One pass over a text. */
typedef struct {
  const char *whole; /* with its comments */
  char *text;        /* the same offsets, with comments and all that has been read blanked */
  GPtrArray *sketches;
} PsScan;

typedef void (*PsFormMatch)(PsScan *scan, const GMatchInfo *match);

/* Calls `read` for each match of `pattern`, in which case is ignored, and then blanks them all. */
void ps_scan_each(PsScan *scan, const char *pattern, PsFormMatch read);

/* The scan owns the result. The second takes the offset, and any group "name", from the match. */
PsSketch *ps_scan_add(PsScan *scan, const char *form, gsize offset, PsCounts counts);
PsSketch *ps_scan_add_match(PsScan *scan, const char *form, const GMatchInfo *match,
                            PsCounts counts);

/* The numbers in a named group, parted by spaces or commas. Returns how many there are, and stores
 * the first `size`. */
guint ps_match_get_numbers(const GMatchInfo *match, const char *group, double *numbers, guint size);

/* A named group as a number, else PS_UNSET. */
double ps_match_get_number(const GMatchInfo *match, const char *group);

void ps_sketch_free(PsSketch *sketch);
double ps_sketch_get(const PsSketch *sketch, PsPart part);
void ps_sketch_set(PsSketch *sketch, PsPart part, double value);

/* The four horizontal counts, then the four vertical ones. */
void ps_sketch_set_counts(PsSketch *sketch, const double *counts);
void ps_sketch_fail(PsSketch *sketch, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Applies a word such as "+hsync" or "DRM_MODE_FLAG_INTERLACE", and says whether it is one. */
gboolean ps_sketch_read_flag(PsSketch *sketch, const char *word);
void ps_sketch_read_flags(PsSketch *sketch, const char *text);

/* The kernel's DRM_MODE_FLAG bits. */
void ps_sketch_read_flag_bits(PsSketch *sketch, double bits);

/* Works out the mode, or sets the fault. `clock_khz` stands in for a clock that the form lacks. */
void ps_sketch_finish(PsSketch *sketch, double clock_khz);

void ps_found_mode_free(PsFoundMode *found);

/* The readers. The first takes the text only if all of it is one modeline. */
void ps_read_lone_modeline(PsScan *scan);
void ps_read_listings(PsScan *scan);
void ps_read_boot_settings(PsScan *scan);
void ps_read_source_code(PsScan *scan);
void ps_read_modelines(PsScan *scan);
