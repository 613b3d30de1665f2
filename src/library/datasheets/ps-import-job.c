/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-import-job.h"

#include <glib/gi18n.h>

#include "base/ps-file.h"
#include "import/ps-import.h"
#include "library/datasheets/ps-shelf.h"

#define SNIFFED_BYTES 1024
#define WHOLE 1000

struct _PsImportJob {
  GObject parent_instance;

  char *path;
  int progress; /* of WHOLE; atomic */
  PsPanel *draft;
  PsPdf *pdf;
  GPtrArray *notes;
  GError *refusal;
};

G_DEFINE_FINAL_TYPE(PsImportJob, ps_import_job, G_TYPE_OBJECT)

static void ps_import_job_finalize(GObject *object)
{
  PsImportJob *self = PS_IMPORT_JOB(object);

  g_free(self->path);
  g_clear_object(&self->draft);
  g_clear_object(&self->pdf);
  g_ptr_array_unref(self->notes);
  g_clear_error(&self->refusal);
  G_OBJECT_CLASS(ps_import_job_parent_class)->finalize(object);
}

static void ps_import_job_class_init(PsImportJobClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_import_job_finalize;
}

static void ps_import_job_init(PsImportJob *self)
{
  self->notes = ps_findings_new();
}

gboolean ps_path_is_pdf(const char *path)
{
  g_autoptr(GFile) file = NULL;
  g_autoptr(GFileInputStream) stream = NULL;
  g_autoptr(GBytes) start = NULL;

  g_return_val_if_fail(path != NULL, FALSE);

  /* A pipe could be read only once. */
  if (!g_file_test(path, G_FILE_TEST_IS_REGULAR))
    return FALSE;
  file = g_file_new_for_path(path);
  stream = g_file_read(file, NULL, NULL);
  if (stream != NULL)
    start = g_input_stream_read_bytes(G_INPUT_STREAM(stream), SNIFFED_BYTES, NULL, NULL);
  return (start != NULL && ps_pdf_sniff(start)) || ps_file_has_extension(path, ".pdf");
}

static void on_progress(double fraction, gpointer data)
{
  g_atomic_int_set(&PS_IMPORT_JOB(data)->progress, (int)(fraction * WHOLE));
}

static gboolean leaves_pages(const GError *refusal)
{
  return refusal == NULL || g_error_matches(refusal, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NO_TEXT) ||
         g_error_matches(refusal, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NOT_A_PANEL);
}

static void read_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  PsImportJob *self = source;
  const PsImportWatch watch = {cancellable, on_progress, self};
  g_autoptr(GBytes) bytes = ps_pdf_read_file(self->path, &self->refusal);

  /* What is named as a PDF and is none gets the PDF reader's refusal. */
  if (bytes != NULL && (ps_pdf_sniff(bytes) || ps_file_has_extension(self->path, ".pdf")))
    self->pdf = ps_pdf_open_bytes(bytes, cancellable, &self->refusal);
  if (self->refusal == NULL)
    self->draft = ps_import_bytes(bytes, self->path, &watch, self->notes, &self->refusal);
  if (self->draft == NULL && self->pdf != NULL && leaves_pages(self->refusal))
    self->draft = ps_panel_new("");
  if (self->draft != NULL)
    ps_panel_link_datasheet(self->draft, bytes, self->path);
  g_task_return_boolean(task, TRUE);
}

PsImportJob *ps_import_job_start(const char *path, GCancellable *cancellable,
                                 GAsyncReadyCallback done, gpointer data)
{
  g_autoptr(GTask) task = NULL;
  PsImportJob *self;

  g_return_val_if_fail(path != NULL, NULL);

  self = g_object_new(PS_TYPE_IMPORT_JOB, NULL);
  self->path = g_strdup(path);
  task = g_task_new(self, cancellable, done, data);
  g_task_run_in_thread(task, read_in_thread);
  return self;
}

double ps_import_job_get_fraction(PsImportJob *self)
{
  g_return_val_if_fail(PS_IS_IMPORT_JOB(self), 0);

  return (double)g_atomic_int_get(&self->progress) / WHOLE;
}

const GError *ps_import_job_get_refusal(PsImportJob *self)
{
  g_return_val_if_fail(PS_IS_IMPORT_JOB(self), NULL);

  return self->refusal;
}

const char *ps_import_job_get_refusal_heading(PsImportJob *self)
{
  static const char *const headings[] = {
      [PS_IMPORT_ERROR_NO_TEXT] = N_("No Text to Read"),
      [PS_IMPORT_ERROR_NOT_A_PANEL] = N_("Not a Panel’s Datasheet"),
      [PS_IMPORT_ERROR_PASSWORD] = N_("Locked With a Password"),
      [PS_IMPORT_ERROR_DAMAGED] = N_("Damaged File"),
      [PS_IMPORT_ERROR_TOO_LARGE] = N_("File Too Large"),
      [PS_IMPORT_ERROR_TOO_MANY_PAGES] = N_("Too Many Pages"),
      [PS_IMPORT_ERROR_CRASHED] = N_("The PDF Reader Stopped"),
      [PS_IMPORT_ERROR_TIMED_OUT] = N_("Reading Took Too Long"),
      [PS_IMPORT_ERROR_NO_HELPER] = N_("No PDF Reader Installed"),
  };

  g_return_val_if_fail(PS_IS_IMPORT_JOB(self) && self->refusal != NULL, NULL);

  if (self->refusal->domain == PS_IMPORT_ERROR && self->refusal->code < (int)G_N_ELEMENTS(headings))
    return _(headings[self->refusal->code]);
  return _("Could Not Open");
}

PsPanel *ps_import_job_get_draft(PsImportJob *self)
{
  g_return_val_if_fail(PS_IS_IMPORT_JOB(self), NULL);

  return self->draft;
}

PsPdf *ps_import_job_get_pdf(PsImportJob *self)
{
  g_return_val_if_fail(PS_IS_IMPORT_JOB(self), NULL);

  return self->pdf;
}

const GPtrArray *ps_import_job_get_notes(PsImportJob *self)
{
  g_return_val_if_fail(PS_IS_IMPORT_JOB(self), NULL);

  return self->notes;
}

gboolean ps_import_job_keep_pdf(PsImportJob *self, GError **error)
{
  g_return_val_if_fail(PS_IS_IMPORT_JOB(self), FALSE);

  return self->pdf == NULL || ps_shelf_keep(ps_pdf_get_bytes(self->pdf), error);
}
