/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/timing/ps-provenance.h"
#include "export/targets/ps-snippet.h"

/* Private to this folder: what a target declares, and what it writes with. */

typedef struct PsTarget PsTarget;

/* One snippet while it is written. */
typedef struct {
  GString *out;
  const PsTarget *target;
  const PsPanel *panel;
  PsMode mode; /* with its borders counted into the porches */
  PsProvenance from;
  PsInterface interface;
  const char *slug;       /* "B154EW08-V1" */
  const char *compatible; /* "auo,b154ew08-v1" */
  const char *symbol;     /* "auo_b154ew08_v1" */
  gboolean omits_mode;    /* set by a target that has not written the mode */
  gsize comment_start;    /* where the last comment of the top level is in `out` */
  gsize comment_end;
} PsSnippet;

typedef enum {
  PS_TARGET_HASH_COMMENTS = 1 << 0, /* and not those of C */
  PS_TARGET_PROGRESSIVE = 1 << 1,   /* refuses an interlaced mode */
  PS_TARGET_NEEDS_SYNC = 1 << 2,    /* refuses a sync of no length */
  PS_TARGET_CLOCK_32_BITS = 1 << 3, /* refuses a clock whose Hz do not fit them */
  PS_TARGET_EDP_ONLY = 1 << 4,      /* refuses a panel that states another interface */
  PS_TARGET_IS_HARDWARE = 1 << 5,   /* so a panel that it does not suit needs a bridge */
} PsTargetFlags;

#define PS_FOR(interface) (1U << PS_INTERFACE_##interface)
#define PS_FOR_ALL G_MAXUINT

struct PsTarget {
  const char *label;  /* untranslated */
  const char *ending; /* of a file's name */
  guint interfaces;   /* those that it suits, as PS_FOR(LVDS) | PS_FOR(RGB) */
  PsTargetFlags flags;
  void (*write)(PsSnippet *snippet);
};

#define PS_TARGET_DECLARE(id, name, key) extern const PsTarget ps_##name##_target;
PS_TARGETS(PS_TARGET_DECLARE)
#undef PS_TARGET_DECLARE

/* Both need a `snippet` in scope. A comment is wrapped, and starts each line with `indent`. */
#define OUT(...) g_string_append_printf(snippet->out, __VA_ARGS__)
#define COMMENT(indent, ...) ps_target_comment(snippet, (indent), __VA_ARGS__)

void ps_target_comment(PsSnippet *snippet, const char *indent, const char *format, ...)
    G_GNUC_PRINTF(3, 4);

/* The first comment: the panel and the rate, then `purpose`, which goes on with the sentence. */
void ps_target_write_title(PsSnippet *snippet, const char *purpose);

/* A comment where the mode breaks a limit of the usual host for this target. */
void ps_target_check_host(PsSnippet *snippet, const char *name);

/* A comment for the end of a line whose figure is not from the datasheet; else empty. */
const char *ps_target_mark(PsFrom from);

int ps_target_get_choice(const PsSnippet *snippet, PsFieldId id);

/* Text of the spec, made harmless. */
char *ps_target_dup_word(const PsSnippet *snippet, PsFieldId id, const char *fallback);

/* No target knows borders, so they count into the porches. */
PsMode ps_target_absorb_borders(const PsMode *mode);

/* The vertical counts of a whole frame. Linux counts so, also where the mode is interlaced. */
PsAxis ps_target_get_frame(const PsMode *mode);

/* The active area in whole millimetres; FALSE where it is not stated. */
gboolean ps_target_get_size(const PsSnippet *snippet, long *width_mm, long *height_mm);

/* The stated width of a parallel bus, else three times the bits of a color, else 0. */
int ps_target_get_bus_bits(const PsSnippet *snippet);

/* The edge on which an RGB panel samples. Unset for other panels, whose edge is a receiver's. */
PsClockEdge ps_target_get_edge(const PsSnippet *snippet);

/* Where these two are not stated, a target that cannot leave them out takes DE as active high and
 * the rising edge, and ends the line with the mark. */
gboolean ps_target_is_de_low(const PsSnippet *snippet);
const char *ps_target_mark_de(const PsSnippet *snippet);
const char *ps_target_mark_edge(const PsSnippet *snippet);
