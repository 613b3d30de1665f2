/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-pdf-tasks.h"

#include "import/ps-import.h"
#include "library/datasheets/ps-shelf.h"

/* Each task uses the members that it needs. */
typedef struct {
  PsSource place;
  double scale;
  int width;
  int height;
  char *part;
  PsPanel *panel;
} Request;

static void free_request(gpointer data)
{
  Request *request = data;

  g_free(request->part);
  g_clear_object(&request->panel);
  g_free(request);
}

/* Takes what the request owns. */
static void run(PsPdf *pdf, const Request *request, GTaskThreadFunc work, GCancellable *cancellable,
                GAsyncReadyCallback done, gpointer data)
{
  g_autoptr(GTask) task = g_task_new(pdf, cancellable, done, data);

  g_task_set_task_data(task, g_memdup2(request, sizeof *request), free_request);
  g_task_run_in_thread(task, work);
}

/* Takes the result or the error. */
static void conclude(GTask *task, gpointer result, GDestroyNotify free_result, GError *error)
{
  if (error != NULL)
    g_task_return_error(task, error);
  else
    g_task_return_pointer(task, result, free_result);
}

static void open_linked(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  GError *error = NULL;
  g_autoptr(GBytes) bytes = ps_shelf_dup_bytes(request->panel, &error);
  PsPdf *pdf = bytes != NULL ? ps_pdf_open_bytes(bytes, cancellable, &error) : NULL;

  conclude(task, pdf, g_object_unref, error);
}

void ps_pdf_open_linked_async(const PsPanel *panel, GCancellable *cancellable,
                              GAsyncReadyCallback done, gpointer data)
{
  g_return_if_fail(panel != NULL);

  run(NULL, &(Request){.panel = ps_panel_copy(panel)}, open_linked, cancellable, done, data);
}

PsPdf *ps_pdf_open_linked_finish(GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer(G_TASK(result), error);
}

static void render(GTask *task, gpointer pdf, gpointer data, GCancellable *cancellable)
{
  Request *request = data;
  GError *error = NULL;
  GBytes *pixels = ps_pdf_render(pdf, request->place.page, request->scale, &request->width,
                                 &request->height, cancellable, &error);

  conclude(task, pixels, (GDestroyNotify)g_bytes_unref, error);
}

void ps_pdf_render_async(PsPdf *pdf, int page, double scale, GCancellable *cancellable,
                         GAsyncReadyCallback done, gpointer data)
{
  g_return_if_fail(PS_IS_PDF(pdf));

  run(pdf, &(Request){.place.page = page, .scale = scale}, render, cancellable, done, data);
}

GBytes *ps_pdf_render_finish(GAsyncResult *result, int *width, int *height, GError **error)
{
  const Request *request;

  g_return_val_if_fail(G_IS_TASK(result) && width != NULL && height != NULL, NULL);

  request = g_task_get_task_data(G_TASK(result));
  *width = request->width;
  *height = request->height;
  return g_task_propagate_pointer(G_TASK(result), error);
}

static void read_text(GTask *task, gpointer pdf, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  GError *error = NULL;
  g_autoptr(GArray) glyphs = ps_pdf_dup_glyphs(pdf, request->place.page, cancellable, &error);

  conclude(task, glyphs != NULL ? ps_page_text_new(glyphs) : NULL,
           (GDestroyNotify)ps_page_text_free, error);
}

void ps_pdf_read_text_async(PsPdf *pdf, int page, GCancellable *cancellable,
                            GAsyncReadyCallback done, gpointer data)
{
  g_return_if_fail(PS_IS_PDF(pdf));

  run(pdf, &(Request){.place.page = page}, read_text, cancellable, done, data);
}

PsPageText *ps_pdf_read_text_finish(GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer(G_TASK(result), error);
}

static void read_region(GTask *task, gpointer pdf, gpointer data, GCancellable *cancellable)
{
  const Request *request = data;
  g_autoptr(GPtrArray) findings = ps_findings_new();
  GError *error = NULL;
  const gboolean was_read =
      ps_import_region(pdf, request->place.page, request->place.box, request->part, request->panel,
                       findings, cancellable, &error);

  conclude(task, was_read ? g_object_ref(request->panel) : NULL, g_object_unref, error);
}

void ps_pdf_read_region_async(PsPdf *pdf, const PsSource *region, const char *part,
                              const PsPanel *panel, GCancellable *cancellable,
                              GAsyncReadyCallback done, gpointer data)
{
  g_return_if_fail(PS_IS_PDF(pdf) && region != NULL && part != NULL && panel != NULL);

  run(pdf, &(Request){.place = *region, .part = g_strdup(part), .panel = ps_panel_copy(panel)},
      read_region, cancellable, done, data);
}

PsPanel *ps_pdf_read_region_finish(GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer(G_TASK(result), error);
}
