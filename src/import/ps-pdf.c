/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-pdf.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sys/socket.h>

#include "base/ps-error.h"
#include "base/ps-file.h"

#define LARGEST_PAGE 20000.0F /* points */

struct _PsPdf {
  GObject parent_instance;
  GBytes *bytes;
  GArray *sizes;
  GMutex turn; /* guards the two below */
  GSubprocess *helper;
  GSocket *socket;
};

G_DEFINE_FINAL_TYPE(PsPdf, ps_pdf, G_TYPE_OBJECT)

GQuark ps_import_error_quark(void)
{
  return g_quark_from_static_string("ps-import-error-quark");
}

static void stop_helper(PsPdf *self)
{
  if (self->helper != NULL)
    g_subprocess_force_exit(self->helper);
  g_clear_object(&self->helper);
  g_clear_object(&self->socket);
}

static void ps_pdf_finalize(GObject *object)
{
  PsPdf *self = PS_PDF(object);

  stop_helper(self);
  g_clear_pointer(&self->bytes, g_bytes_unref);
  g_clear_pointer(&self->sizes, g_array_unref);
  g_mutex_clear(&self->turn);
  G_OBJECT_CLASS(ps_pdf_parent_class)->finalize(object);
}

static void ps_pdf_class_init(PsPdfClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_pdf_finalize;
}

static void ps_pdf_init(PsPdf *self)
{
  g_mutex_init(&self->turn);
}

/* A program in the build folder uses the helper there, and an installed one that of its prefix. */
static char *dup_helper_path(void)
{
  const char *chosen = g_getenv("PANELSCOPE_PDF_HELPER");
  g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
  g_autofree char *folder = g_path_get_dirname(program ? program : "/");
  g_autofree char *beside = g_build_filename(folder, "..", "libexec", "panelscope-pdf", NULL);

  if (chosen != NULL)
    return g_strdup(chosen);
  if (program != NULL && g_str_has_prefix(program, PS_BUILD_ROOT "/") &&
      !g_file_test(beside, G_FILE_TEST_IS_EXECUTABLE))
    return g_strdup(PS_BUILD_ROOT "/src/pdf/panelscope-pdf");
  if (g_file_test(beside, G_FILE_TEST_IS_EXECUTABLE))
    return g_steal_pointer(&beside);
  return g_strdup(PS_LIBEXECDIR "/panelscope-pdf");
}

static guint get_seconds(void)
{
  const char *text = g_getenv("PANELSCOPE_PDF_SECONDS");
  guint64 seconds = PS_PDF_LIMIT_SECONDS;

  if (text != NULL)
    g_ascii_string_to_unsigned(text, 10, 1, PS_PDF_LIMIT_SECONDS, &seconds, NULL);
  return seconds;
}

static gboolean spawn_helper(PsPdf *self, GError **error)
{
  g_autoptr(GSubprocessLauncher) launcher = g_subprocess_launcher_new(
      G_SUBPROCESS_FLAGS_STDOUT_SILENCE | G_SUBPROCESS_FLAGS_STDERR_SILENCE);
  g_autofree char *path = dup_helper_path();
  g_autoptr(GError) cause = NULL;
  int ends[2];

  if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) == 0) {
    g_subprocess_launcher_take_stdin_fd(launcher, ends[1]);
    self->socket = g_socket_new_from_fd(ends[0], &cause);
  }
  if (self->socket != NULL)
    self->helper = g_subprocess_launcher_spawn(launcher, &cause, path, NULL);
  if (self->helper == NULL) {
    g_set_error(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NO_HELPER,
                _("The program that reads PDFs, %s, cannot be started: %s"), path,
                cause ? cause->message : g_strerror(errno));
    return FALSE;
  }
  g_socket_set_timeout(self->socket, get_seconds());
  return TRUE;
}

static gboolean fail_exchange(const GError *cause, GError **error)
{
  if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    g_propagate_error(error, g_error_copy(cause));
  else if (g_error_matches(cause, G_IO_ERROR, G_IO_ERROR_TIMED_OUT))
    g_set_error(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_TIMED_OUT,
                _("Reading the PDF was stopped, as one step took longer than the limit of %u s."),
                get_seconds());
  else
    g_set_error(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_CRASHED,
                _("The program that reads PDFs crashed on this file, or needed more than %d MiB of "
                  "memory."),
                PS_PDF_LIMIT_MEMORY_MIB);
  return FALSE;
}

static gboolean send_all(PsPdf *self, const void *data, gsize length, GCancellable *cancellable,
                         GError **error)
{
  g_autoptr(GError) cause = NULL;

  for (gsize done = 0; done < length;) {
    gssize count =
        g_socket_send(self->socket, (const char *)data + done, length - done, cancellable, &cause);

    if (count <= 0)
      return fail_exchange(cause, error);
    done += count;
  }
  return TRUE;
}

static gboolean receive_all(PsPdf *self, void *data, gsize length, GCancellable *cancellable,
                            GError **error)
{
  g_autoptr(GError) cause = NULL;

  for (gsize done = 0; done < length;) {
    gssize count =
        g_socket_receive(self->socket, (char *)data + done, length - done, cancellable, &cause);

    if (count <= 0)
      return fail_exchange(cause, error);
    done += count;
  }
  return TRUE;
}

static void fail_status(guint32 status, GError **error)
{
  if (status == PS_PDF_LOCKED)
    g_set_error_literal(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_PASSWORD,
                        _("The PDF needs a password. Open it in a PDF viewer, and save or print a "
                          "copy without one."));
  else if (status == PS_PDF_TOO_MANY_PAGES)
    g_set_error(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_TOO_MANY_PAGES,
                _("The PDF has more than the limit of %d pages."), PS_PDF_LIMIT_PAGES);
  else
    g_set_error_literal(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_DAMAGED,
                        _("The PDF is damaged or cut short. Fetch it again."));
}

static GBytes *exchange(PsPdf *self, const PsPdfRequest *request, gsize most,
                        GCancellable *cancellable, GError **error)
{
  g_autofree char *data = NULL;
  PsPdfReply reply;

  if (!send_all(self, request, sizeof *request, cancellable, error) ||
      !send_all(self, g_bytes_get_data(self->bytes, NULL), request->length, cancellable, error) ||
      !receive_all(self, &reply, sizeof reply, cancellable, error))
    return NULL;
  if (reply.length > most) {
    fail_exchange(NULL, error);
    return NULL;
  }
  if (reply.status != PS_PDF_DONE) {
    fail_status(reply.status, error);
    return NULL;
  }
  data = g_malloc(reply.length);
  if (!receive_all(self, data, reply.length, cancellable, error))
    return NULL;
  return g_bytes_new_take(g_steal_pointer(&data), reply.length);
}

static GArray *take_array(GBytes *bytes, gsize item_size)
{
  GArray *array;

  if (bytes == NULL)
    return NULL;
  array = g_array_new(FALSE, FALSE, item_size);
  g_array_append_vals(array, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes) / item_size);
  g_bytes_unref(bytes);
  return array;
}

/* Returns the sizes of the pages. */
static GArray *start_helper(PsPdf *self, GCancellable *cancellable, GError **error)
{
  const PsPdfRequest request = {PS_PDF_OPEN, .length = g_bytes_get_size(self->bytes)};

  if (!spawn_helper(self, error))
    return NULL;
  return take_array(
      exchange(self, &request, PS_PDF_LIMIT_PAGES * sizeof(PsPdfSize), cancellable, error),
      sizeof(PsPdfSize));
}

static GBytes *ask(PsPdf *self, const PsPdfRequest *request, gsize most, GCancellable *cancellable,
                   GError **error)
{
  GBytes *reply = NULL;

  g_mutex_lock(&self->turn);
  if (!g_cancellable_set_error_if_cancelled(cancellable, error)) {
    gboolean running = self->helper != NULL;
    g_autoptr(GArray) sizes = running ? NULL : start_helper(self, cancellable, error);

    if (running || sizes != NULL)
      reply = exchange(self, request, most, cancellable, error);
    if (reply == NULL)
      stop_helper(self);
  }
  g_mutex_unlock(&self->turn);
  return reply;
}

/* Nothing that the helper says is trusted. */
static float tame(float number)
{
  return fminf(fmaxf(number, -LARGEST_PAGE), LARGEST_PAGE);
}

static void fail_too_large(GError **error)
{
  g_set_error(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_TOO_LARGE,
              _("The file is larger than the limit of %d MiB."), PS_PDF_LIMIT_MIB);
}

gboolean ps_pdf_sniff(GBytes *bytes)
{
  gsize size;
  const char *data;

  g_return_val_if_fail(bytes != NULL, FALSE);

  data = g_bytes_get_data(bytes, &size);
  return size > 0 && memmem(data, MIN(size, 1024), "%PDF-", 5) != NULL;
}

GBytes *ps_pdf_read_file(const char *path, GError **error)
{
  g_autoptr(GError) cause = NULL;
  GBytes *bytes;

  g_return_val_if_fail(path != NULL, NULL);

  bytes = ps_file_read(path, PS_PDF_LIMIT_MIB, &cause);
  if (g_error_matches(cause, PS_ERROR, PS_ERROR_LIMIT))
    fail_too_large(error);
  else if (cause != NULL)
    g_propagate_error(error, g_steal_pointer(&cause));
  return bytes;
}

PsPdf *ps_pdf_open_bytes(GBytes *bytes, GCancellable *cancellable, GError **error)
{
  g_autoptr(PsPdf) self = NULL;

  g_return_val_if_fail(bytes != NULL, NULL);

  if (g_bytes_get_size(bytes) > (gsize)PS_PDF_LIMIT_MIB << 20) {
    fail_too_large(error);
    return NULL;
  }
  self = g_object_new(PS_TYPE_PDF, NULL);
  self->bytes = g_bytes_ref(bytes);
  self->sizes = start_helper(self, cancellable, error);
  return self->sizes ? g_steal_pointer(&self) : NULL;
}

GBytes *ps_pdf_get_bytes(PsPdf *self)
{
  g_return_val_if_fail(PS_IS_PDF(self), NULL);

  return self->bytes;
}

int ps_pdf_get_n_pages(PsPdf *self)
{
  g_return_val_if_fail(PS_IS_PDF(self), 0);

  return (int)self->sizes->len;
}

PsPdfSize ps_pdf_get_page_size(PsPdf *self, int page)
{
  PsPdfSize size = {1, 1};

  g_return_val_if_fail(page >= 1 && page <= ps_pdf_get_n_pages(self), size);

  size = g_array_index(self->sizes, PsPdfSize, page - 1);
  return (PsPdfSize){fmaxf(tame(size.width), 1), fmaxf(tame(size.height), 1)};
}

GArray *ps_pdf_dup_glyphs(PsPdf *self, int page, GCancellable *cancellable, GError **error)
{
  const PsPdfRequest request = {PS_PDF_GLYPHS, page};
  GArray *glyphs;

  g_return_val_if_fail(page >= 1 && page <= ps_pdf_get_n_pages(self), NULL);

  glyphs =
      take_array(ask(self, &request, PS_PDF_LIMIT_GLYPHS * sizeof(PsPdfGlyph), cancellable, error),
                 sizeof(PsPdfGlyph));
  for (guint i = 0; glyphs != NULL && i < glyphs->len; i++) {
    PsPdfGlyph *glyph = &g_array_index(glyphs, PsPdfGlyph, i);

    if (glyph->character == 0 || !g_unichar_validate(glyph->character))
      glyph->character = 0xFFFD;
    glyph->left = tame(glyph->left);
    glyph->top = tame(glyph->top);
    glyph->right = tame(glyph->right);
    glyph->bottom = tame(glyph->bottom);
    glyph->size = tame(glyph->size);
  }
  return glyphs;
}

GArray *ps_pdf_dup_rules(PsPdf *self, int page, GCancellable *cancellable, GError **error)
{
  const PsPdfRequest request = {PS_PDF_RULES, page};
  GArray *rules;

  g_return_val_if_fail(page >= 1 && page <= ps_pdf_get_n_pages(self), NULL);

  rules =
      take_array(ask(self, &request, PS_PDF_LIMIT_RULES * sizeof(PsPdfRule), cancellable, error),
                 sizeof(PsPdfRule));
  for (guint i = 0; rules != NULL && i < rules->len; i++) {
    PsPdfRule *rule = &g_array_index(rules, PsPdfRule, i);

    *rule = (PsPdfRule){rule->upright != 0, tame(rule->at), tame(rule->from), tame(rule->to)};
  }
  return rules;
}

GBytes *ps_pdf_render(PsPdf *self, int page, double scale, int *width, int *height,
                      GCancellable *cancellable, GError **error)
{
  PsPdfRequest request = {PS_PDF_IMAGE, page};
  g_autoptr(GBytes) pixels = NULL;
  PsPdfSize size;
  gsize length;

  g_return_val_if_fail(page >= 1 && page <= ps_pdf_get_n_pages(self), NULL);
  g_return_val_if_fail(scale > 0 && width != NULL && height != NULL, NULL);

  size = ps_pdf_get_page_size(self, page);
  scale = fmin(scale, sqrt(PS_PDF_LIMIT_PIXELS / ((double)size.width * size.height)));
  request.width = (guint32)CLAMP(round(size.width * scale), 1, G_MAXINT16);
  request.height = (guint32)CLAMP(round(size.height * scale), 1, G_MAXINT16);
  length = (gsize)request.width * request.height * 4;
  pixels = ask(self, &request, length, cancellable, error);
  if (pixels == NULL || (g_bytes_get_size(pixels) != length && !fail_exchange(NULL, error)))
    return NULL;
  *width = (int)request.width;
  *height = (int)request.height;
  return g_steal_pointer(&pixels);
}
