/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The helper program that holds one PDF. Whatever a bad file does to Poppler, it does here. */

#include <errno.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include "pdf/ps-pdf-read.h"

typedef struct {
  PopplerDocument *document;
  GPtrArray *glyphs; /* of each page, once it was asked for */
} Helper;

static void set_limits(void)
{
  const struct rlimit none = {0, 0};
  const rlim_t bytes = (rlim_t)PS_PDF_LIMIT_MEMORY_MIB << 20;
  const struct rlimit memory = {bytes, bytes};

  setrlimit(RLIMIT_CORE, &none);
  /* AddressSanitizer needs terabytes of addresses. */
  if (!PS_SANITIZED)
    setrlimit(RLIMIT_AS, &memory);
}

/* The signal ends the program. 0 lifts the limit. */
static void limit_work(int seconds)
{
  setitimer(ITIMER_PROF, &(struct itimerval){.it_value = {seconds}}, NULL);
}

static void send_all(const void *data, gsize length)
{
  for (gsize done = 0; done < length;) {
    gssize count = write(STDIN_FILENO, (const char *)data + done, length - done);

    if (count < 0 && errno != EINTR)
      _exit(1);
    done += MAX(count, 0);
  }
}

static void reply(PsPdfStatus status, const void *data, gsize length)
{
  const PsPdfReply head = {status, length};

  send_all(&head, sizeof head);
  send_all(data, length);
}

static void reply_with_array(GArray *array)
{
  reply(PS_PDF_DONE, array->data, (gsize)array->len * g_array_get_element_size(array));
}

static PsPdfStatus open_document(Helper *helper, guint32 length, GArray *sizes)
{
  char *data = g_malloc(length);
  g_autoptr(GBytes) bytes = g_bytes_new_take(data, length);
  g_autoptr(GError) error = NULL;
  int count;

  if (fread(data, 1, length, stdin) != length)
    return PS_PDF_DAMAGED;
  helper->document = poppler_document_new_from_bytes(bytes, NULL, &error);
  if (helper->document == NULL)
    return g_error_matches(error, POPPLER_ERROR, POPPLER_ERROR_ENCRYPTED) ? PS_PDF_LOCKED
                                                                          : PS_PDF_DAMAGED;
  count = poppler_document_get_n_pages(helper->document);
  if (count > PS_PDF_LIMIT_PAGES)
    return PS_PDF_TOO_MANY_PAGES;
  for (int i = 0; i < count; i++) {
    PopplerPage *page = poppler_document_get_page(helper->document, i);
    double width;
    double height;

    if (page == NULL)
      return PS_PDF_DAMAGED;
    poppler_page_get_size(page, &width, &height);
    g_object_unref(page);
    g_array_append_vals(sizes, &(PsPdfSize){(float)width, (float)height}, 1);
    g_ptr_array_add(helper->glyphs, NULL);
  }
  return count > 0 ? PS_PDF_DONE : PS_PDF_DAMAGED;
}

static GArray *get_glyphs(Helper *helper, PopplerPage *page)
{
  int index = poppler_page_get_index(page);

  if (helper->glyphs->pdata[index] == NULL)
    helper->glyphs->pdata[index] = ps_pdf_read_glyphs(page);
  return helper->glyphs->pdata[index];
}

static void reply_with_image(PopplerPage *page, const PsPdfRequest *request)
{
  cairo_surface_t *surface = ps_pdf_draw(page, (int)request->width, (int)request->height);
  const guint8 *pixels = cairo_image_surface_get_data(surface);

  if (pixels == NULL)
    reply(PS_PDF_DAMAGED, NULL, 0);
  else
    reply(PS_PDF_DONE, pixels, (gsize)request->width * request->height * 4);
  cairo_surface_destroy(surface);
}

static void answer(Helper *helper, const PsPdfRequest *request)
{
  PopplerPage *page = NULL;
  g_autoptr(GArray) result = NULL;

  if (request->verb == PS_PDF_OPEN) {
    PsPdfStatus status;

    result = g_array_new(FALSE, FALSE, sizeof(PsPdfSize));
    status = open_document(helper, request->length, result);
    reply(status, result->data, result->len * sizeof(PsPdfSize));
    return;
  }
  if (request->page >= 1 && request->page <= helper->glyphs->len)
    page = poppler_document_get_page(helper->document, (int)request->page - 1);
  if (page == NULL) {
    reply(PS_PDF_DAMAGED, NULL, 0);
  } else if (request->verb == PS_PDF_GLYPHS) {
    reply_with_array(get_glyphs(helper, page));
  } else if (request->verb == PS_PDF_RULES) {
    limit_work(PS_PDF_LIMIT_RULE_SECONDS);
    result = ps_pdf_read_rules(page, get_glyphs(helper, page));
    limit_work(0);
    reply_with_array(result);
  } else {
    reply_with_image(page, request);
  }
  g_clear_object(&page);
}

int main(void)
{
  Helper helper = {NULL, g_ptr_array_new()};
  PsPdfRequest request;

  set_limits();
  while (fread(&request, sizeof request, 1, stdin) == 1) {
    /* The client gives up sooner. This ends a helper whose client is gone. */
    alarm(PS_PDF_LIMIT_SECONDS + 5);
    answer(&helper, &request);
    alarm(0);
  }
  _exit(0);
}
