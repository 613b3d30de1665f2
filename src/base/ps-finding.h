/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-subject.h"

#define PS_FINDING_MAX_FIELDS 4

typedef enum {
  PS_SEVERITY_NOTE,
  PS_SEVERITY_WARNING,
  PS_SEVERITY_ERROR,
} PsSeverity;

/* The result of any check. A list of findings is a GPtrArray that owns them. */
typedef struct {
  PsSeverity severity;
  const char *code; /* static, and stable from release to release */
  char *message;
  gboolean hazard;                           /* ignoring it can damage hardware */
  const char *fields[PS_FINDING_MAX_FIELDS]; /* static paths of spec fields; unused ones are NULL */
  int pin;                                   /* 0 for none */
  int offset;                                /* from the start of an EDID; -1 for none */
  int length;
  PsSubject subject; /* where to look first, if that is not the first of `fields` */
} PsFinding;

GPtrArray *ps_findings_new(void);

/* These return the new finding, which the list owns, so that the caller can point it somewhere. */
PsFinding *ps_findings_add(GPtrArray *findings, PsSeverity severity, const char *code,
                           const char *format, ...) G_GNUC_PRINTF(4, 5);
PsFinding *ps_findings_add_at(GPtrArray *findings, PsSeverity severity, const char *code,
                              guint offset, guint length, const char *format, ...)
    G_GNUC_PRINTF(6, 7);

void ps_findings_append_copies(GPtrArray *findings, const GPtrArray *others);
guint ps_findings_count(const GPtrArray *findings, PsSeverity severity);
const PsFinding *ps_findings_find(const GPtrArray *findings, const char *code);

/* Hazards first, then by severity; equals keep their order. */
void ps_findings_sort(GPtrArray *findings);

/* "1 error, 2 warnings", or "No findings". */
char *ps_findings_dup_summary(const GPtrArray *findings);

/* The message, after a warning where there is a hazard. */
char *ps_finding_dup_text(const PsFinding *finding);

PsFinding *ps_finding_point_at(PsFinding *finding, const char *field);

/* Gives `subject`, with their own pin, to those of the findings from `first` on that have none. */
void ps_findings_aim(GPtrArray *findings, guint first, PsSubject subject);

gboolean ps_finding_concerns(const PsFinding *finding, const char *field);

const char *ps_severity_get_key(PsSeverity severity);
