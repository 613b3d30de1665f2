/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-finding.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"

static void free_finding(gpointer data)
{
  PsFinding *finding = data;

  g_free(finding->message);
  g_free(finding);
}

static int rank(const PsFinding *finding)
{
  return (finding->hazard ? 10 : 0) + (int)finding->severity;
}

static int compare_findings(gconstpointer a, gconstpointer b)
{
  return rank(*(PsFinding *const *)b) - rank(*(PsFinding *const *)a);
}

G_GNUC_PRINTF(4, 0)
static PsFinding *add(GPtrArray *findings, PsSeverity severity, const char *code,
                      const char *format, va_list args)
{
  PsFinding *finding = g_new0(PsFinding, 1);

  finding->severity = severity;
  finding->code = code;
  finding->message = g_strdup_vprintf(format, args);
  finding->offset = -1;
  g_ptr_array_add(findings, finding);
  return finding;
}

GPtrArray *ps_findings_new(void)
{
  return g_ptr_array_new_with_free_func(free_finding);
}

PsFinding *ps_findings_add(GPtrArray *findings, PsSeverity severity, const char *code,
                           const char *format, ...)
{
  PsFinding *finding;
  va_list args;

  va_start(args, format);
  finding = add(findings, severity, code, format, args);
  va_end(args);
  return finding;
}

PsFinding *ps_findings_add_at(GPtrArray *findings, PsSeverity severity, const char *code,
                              guint offset, guint length, const char *format, ...)
{
  PsFinding *finding;
  va_list args;

  va_start(args, format);
  finding = add(findings, severity, code, format, args);
  va_end(args);
  finding->offset = (int)offset;
  finding->length = (int)length;
  return finding;
}

void ps_findings_append_copies(GPtrArray *findings, const GPtrArray *others)
{
  for (guint i = 0; others != NULL && i < others->len; i++) {
    PsFinding *copy = g_memdup2(others->pdata[i], sizeof(PsFinding));

    copy->message = g_strdup(copy->message);
    g_ptr_array_add(findings, copy);
  }
}

guint ps_findings_count(const GPtrArray *findings, PsSeverity severity)
{
  guint count = 0;

  for (guint i = 0; i < findings->len; i++)
    count += ((const PsFinding *)findings->pdata[i])->severity == severity;
  return count;
}

const PsFinding *ps_findings_find(const GPtrArray *findings, const char *code)
{
  for (guint i = 0; i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];

    if (g_str_equal(finding->code, code))
      return finding;
  }
  return NULL;
}

void ps_findings_sort(GPtrArray *findings)
{
  g_ptr_array_sort(findings, compare_findings);
}

char *ps_findings_dup_summary(const GPtrArray *findings)
{
  const guint errors = ps_findings_count(findings, PS_SEVERITY_ERROR);
  const guint warnings = ps_findings_count(findings, PS_SEVERITY_WARNING);
  const guint notes = ps_findings_count(findings, PS_SEVERITY_NOTE);
  GString *out = g_string_new(findings->len == 0 ? _("No findings") : NULL);

  if (errors > 0)
    ps_text_join_printf(out, ", ", ngettext("%u error", "%u errors", errors), errors);
  if (warnings > 0)
    ps_text_join_printf(out, ", ", ngettext("%u warning", "%u warnings", warnings), warnings);
  if (notes > 0)
    ps_text_join_printf(out, ", ", ngettext("%u note", "%u notes", notes), notes);
  return g_string_free(out, FALSE);
}

char *ps_finding_dup_text(const PsFinding *finding)
{
  return g_strdup_printf(finding->hazard ? _("Can damage hardware. %s") : "%s", finding->message);
}

PsFinding *ps_finding_point_at(PsFinding *finding, const char *field)
{
  for (int i = 0; i < PS_FINDING_MAX_FIELDS && !ps_finding_concerns(finding, field); i++) {
    if (finding->fields[i] == NULL)
      finding->fields[i] = field;
  }
  return finding;
}

void ps_findings_aim(GPtrArray *findings, guint first, PsSubject subject)
{
  g_return_if_fail(findings != NULL);

  for (guint i = first; i < findings->len; i++) {
    PsFinding *finding = findings->pdata[i];

    if (finding->subject.key == NULL) {
      finding->subject = subject;
      finding->subject.pin = finding->pin > 0 ? finding->pin : subject.pin;
    }
  }
}

gboolean ps_finding_concerns(const PsFinding *finding, const char *field)
{
  for (int i = 0; i < PS_FINDING_MAX_FIELDS && finding->fields[i] != NULL; i++) {
    if (g_str_equal(finding->fields[i], field))
      return TRUE;
  }
  return FALSE;
}

const char *ps_severity_get_key(PsSeverity severity)
{
  static const char *const keys[] = {N_("note"), N_("warning"), N_("error")};

  return keys[severity];
}
