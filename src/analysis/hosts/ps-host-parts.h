/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "analysis/hosts/ps-host.h"
#include "analysis/hosts/ps-link-budget.h"
#include "analysis/timing/ps-limits.h"

/* Private to this folder. */

/* What a limit can be set on. A breach of one may explain that of a later one of its group. */
typedef enum {
  PS_TERM_CLOCK,
  PS_TERM_CHANNEL_CLOCK,
  PS_TERM_LANE_RATE,
  PS_TERM_INPUT_RATE,
  PS_TERM_REFRESH,
  PS_TERM_LINE_RATE,
  PS_TERM_H_FIRST, /* each direction has a term for each PsCount */
  PS_TERM_V_FIRST = PS_TERM_H_FIRST + PS_N_COUNTS,
  PS_N_TERMS = PS_TERM_V_FIRST + PS_N_COUNTS,
} PsTerm;

typedef struct {
  const char *key;
  const char *label; /* untranslated, as are the next two */
  const char *name;  /* for inside a sentence */
  const char *unit;
} PsTermInfo;

extern const PsTermInfo ps_terms[PS_N_TERMS];

/* The unit as it stands after `figure`. */
const char *ps_term_get_unit(PsTerm term, double figure);

typedef struct {
  PsSeverity severity; /* of a breach: an error is outside, a warning unknown, a note within */
  const char *note;    /* may be NULL */
  const char *source;
} PsRemark;

typedef struct {
  PsTerm term;
  double min; /* either may be PS_UNSET */
  double max;
  int multiple; /* 0 for any count */
  PsRemark remark;
} PsHostRule;

/* The clocks reference × multiplier / divider, for every pair of whole numbers in the ranges. */
typedef struct {
  double reference_mhz;
  int multiplier[2];
  int divider[2];
} PsClockFamily;

typedef struct {
  GArray *families; /* PsClockFamily; empty where any clock will do */
  double tolerance; /* as a share */
  gboolean per_channel;
  PsRemark remark;
} PsClockSteps;

typedef struct {
  PsInterface interface; /* HDMI is PS_INTERFACE_OTHER */
  int channels;          /* this and the next three are 0 where not known */
  int lanes;
  int bus_bits;   /* of a parallel bus */
  guint mappings; /* a bit for each PsMapping */
  GArray *rules;  /* PsHostRule, with those of the whole host */
  PsClockSteps steps;
} PsHostOutput;

typedef enum {
  PS_INTERLACE_NOT_KNOWN,
  PS_INTERLACE_NO,
  PS_INTERLACE_YES,
} PsInterlace;

struct PsHost {
  GStringChunk *strings;
  GBytes *bytes;
  const char *name;
  const char *title;
  const char *path;
  const char *note;
  const char *source;
  PsInterlace interlace;
  int input_lanes; /* of a bridge's DSI input; else 0 */
  int input_bits;  /* per pixel */
  GArray *outputs; /* PsHostOutput; never empty */
};

PsHost *ps_host_new(GBytes *bytes);
PsHostOutput *ps_host_add_output(PsHost *host);
const char *ps_host_output_get_label(const PsHostOutput *output);
char *ps_host_output_dup_mappings(const PsHostOutput *output);

/* The limits that a verdict needs and the file lacks, for a sentence. Empty for none. */
char *ps_host_output_dup_gaps(const PsHostOutput *output);

/* "25 to 154 MHz", "max 255 pixels, even". */
char *ps_host_rule_dup_text(const PsHostRule *rule);

/* The least one; `a` may be 0 for none. */
int ps_find_common_multiple(int a, int b);

/* One way to wire a host to a panel. */
typedef struct {
  const PsHost *host;   /* NULL for a panel alone, and then `output` is NULL too */
  const PsPanel *panel; /* NULL for a host alone */
  const PsHostOutput *output;
  int channels;
} PsHookup;

/* Where the spec leaves the interface or the channels open, the way that suits `mode` best. */
PsHookup ps_hookup_choose(const PsHost *host, const PsPanel *panel, const PsMode *mode);

/* The interface, channels, lanes and mapping. */
PsVerdict ps_hookup_check_wires(const PsHookup *hookup, GPtrArray *findings);

/* The host's rules, steps and interlace. Either of the last two may be NULL. */
PsVerdict ps_hookup_check_mode(const PsHookup *hookup, const PsMode *mode, GPtrArray *findings,
                               PsTable *margins);

/* A term's value over the pixel clock in MHz; PS_UNSET for a term that is no multiple of it. */
double ps_hookup_get_factor(const PsHookup *hookup, PsTerm term);
double ps_hookup_measure(const PsHookup *hookup, const PsMode *mode, PsTerm term);

/* The steps next to a pixel clock: at or under it as `min`, over it as `max`. */
PsRange ps_hookup_find_steps(const PsHookup *hookup, double clock_mhz);

/* PS_UNSET for a host without steps. */
double ps_hookup_find_nearest_step(const PsHookup *hookup, double clock_mhz);

/* FALSE unless the link is DSI or eDP. */
gboolean ps_hookup_get_budget(const PsHookup *hookup, double clock_mhz, PsLinkBudget *budget);

/* The panel's own lane rate against the mode. */
PsVerdict ps_hookup_check_link(const PsHookup *hookup, const PsMode *mode, GPtrArray *findings);

/* The highest pixel clock that the panel's stated lane rate carries; else PS_UNSET. */
double ps_hookup_get_link_ceiling_mhz(const PsHookup *hookup);

/* A search for a mode that suits both sides. */
typedef struct {
  PsHookup hookup;
  PsLimits limits;   /* the panel's */
  PsMode start;      /* breaks none of them, and is left as little as possible */
  double clock_mhz;  /* as asked for; may be PS_UNSET */
  double refresh_hz; /* the same */
} PsSearch;

/* With `cautious`, it also stays inside the host's warnings. */
gboolean ps_search_run(const PsSearch *search, gboolean cautious, PsMode *mode);

/* Names the fewest limits that leave no mode. FALSE where those are not of both sides. */
gboolean ps_search_explain(const PsSearch *search, GPtrArray *findings);

static inline PsVerdict ps_verdict_for_severity(PsSeverity severity)
{
  static const PsVerdict verdicts[] = {PS_VERDICT_WITHIN, PS_VERDICT_UNKNOWN, PS_VERDICT_OUTSIDE};

  return verdicts[severity];
}

static inline gboolean ps_term_is_count(PsTerm term)
{
  return term >= PS_TERM_H_FIRST;
}

static inline PsCount ps_term_get_count(PsTerm term)
{
  return (PsCount)((term - PS_TERM_H_FIRST) % PS_N_COUNTS);
}
