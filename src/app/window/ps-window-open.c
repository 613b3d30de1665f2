/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Every way in: files, folders, the clipboard, drops, pipes and displays. */

#include <glib/gi18n.h>

#include "analysis/timing/ps-limits.h"
#include "app/datasheet/ps-import-dialog.h"
#include "app/widgets/ps-mode-chooser.h"
#include "app/window/ps-window-private.h"
#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "edid/input/ps-edid-input.h"
#include "library/datasheets/ps-import-job.h"
#include "library/ps-content.h"
#include "spec/ps-timing-draft.h"

#define TOAST_LENGTH 90
#define STREAM_LIMIT (((gsize)PS_EDID_INPUT_LIMIT_MIB << 20) + 1)

typedef struct {
  PsWindow *window;
  char buffer[STREAM_LIMIT];
} StreamRead;

/* Shows the first of the dumps, or the error if there are none. */
static void show_dumps(PsWindow *self, GPtrArray *dumps, const GError *error)
{
  if (dumps == NULL) {
    ps_ui_show_error(GTK_WIDGET(self), _("No EDID Was Read"), error);
    return;
  }
  ps_window_show_panel(self, ps_store_open_dumps(self->store, dumps));
  if (dumps->len > 1)
    ps_ui_toast(GTK_WIDGET(self),
                ngettext("Found %u EDID; it is in the list", "Found %u EDIDs; all are in the list",
                         dumps->len),
                dumps->len);
}

/* Someone who looks at a panel's timing and brings one of its size wants to try that on it. */
static gboolean is_meant_for_shown_panel(PsWindow *self, const PsMode *mode)
{
  const PsPanel *panel = ps_workspace_get_panel(self->workspace);

  return g_strcmp0(adw_view_stack_get_visible_child_name(self->stack), "timing") == 0 &&
         !ps_workspace_is_comparing(self->workspace) && !ps_panel_is_timing_draft(panel) &&
         ps_panel_get_count(panel, PS_FIELD_WIDTH_PX) == mode->h.active &&
         ps_panel_get_count(panel, PS_FIELD_HEIGHT_PX) == mode->v.active;
}

static void open_as_panel(PsWindow *self, const PsFoundMode *found)
{
  g_autoptr(PsPanel) draft = ps_timing_draft_new(found);
  PsMode own = {0};

  ps_store_put(self->store, draft, NULL);
  ps_window_show_panel(self, draft);
  adw_view_stack_set_visible_child_name(self->stack, "timing");
  ps_limits_get_default_mode(draft, &own);
  if (!ps_mode_equal(&own, &found->mode))
    ps_workspace_set_mode(self->workspace, &found->mode);
}

/* A warning on the reading must be seen. A note fits a toast, and a draft's review keeps both. */
static void on_timing_chosen(GtkWidget *owner, const PsFoundMode *found)
{
  PsWindow *self = PS_WINDOW(owner);
  g_autoptr(GString) notes = g_string_new(NULL);
  g_autofree char *described = ps_mode_describe(&found->mode);

  if (is_meant_for_shown_panel(self, &found->mode))
    ps_workspace_set_mode(self->workspace, &found->mode);
  else
    open_as_panel(self, found);
  for (guint i = 0; i < found->findings->len; i++)
    ps_text_join(notes, "\n\n", ((const PsFinding *)found->findings->pdata[i])->message);
  if (ps_findings_count(found->findings, PS_SEVERITY_WARNING) > 0 || notes->len > TOAST_LENGTH)
    ps_ask(owner, _("Check the Timing"), notes->str,
           (const PsAnswer[]){{"close", _("_Close")}, {NULL}}, NULL);
  else if (notes->len > 0)
    ps_ui_toast(owner, "%s", notes->str);
  else
    ps_ui_toast(owner, _("Showing %s"), described);
}

/* Says whether the bytes hold something like a timing, usable or not. */
static gboolean open_timing(PsWindow *self, GBytes *bytes)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) found = ps_timing_draft_find(bytes, &error);

  if (found != NULL)
    ps_choose_mode(GTK_WIDGET(self), found, on_timing_chosen);
  else if (g_error_matches(error, PS_ERROR, PS_ERROR_INVALID))
    ps_ui_show_error(GTK_WIDGET(self), _("No Timing Was Read"), error);
  return found != NULL || g_error_matches(error, PS_ERROR, PS_ERROR_INVALID);
}

static void open_data(PsWindow *self, const char *data, gsize size)
{
  g_autoptr(GBytes) bytes = g_bytes_new_static(data, size);
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) dumps = NULL;

  if (open_timing(self, bytes))
    return;
  dumps = ps_edid_find_all(bytes, &error);
  show_dumps(self, dumps, error);
}

static gboolean open_value(PsWindow *self, const GValue *value)
{
  const char *text = G_VALUE_HOLDS_STRING(value) ? g_value_get_string(value) : NULL;

  if (text != NULL)
    open_data(self, text, strlen(text));
  for (const GSList *file = G_VALUE_HOLDS(value, GDK_TYPE_FILE_LIST) ? g_value_get_boxed(value)
                                                                     : NULL;
       file != NULL; file = file->next)
    ps_window_open_file(self, file->data);
  return TRUE;
}

static void on_stream_read(GObject *stream, GAsyncResult *result, gpointer data)
{
  g_autofree StreamRead *read = data;
  g_autoptr(PsWindow) self = read->window;
  g_autoptr(GError) error = NULL;
  gsize size = 0;

  if (self->store == NULL)
    return;
  if (g_input_stream_read_all_finish(G_INPUT_STREAM(stream), result, &size, &error))
    open_data(self, read->buffer, size);
  else
    show_dumps(self, NULL, error);
}

static void on_pasted(GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr(PsWindow) self = data;
  const GValue *value = gdk_clipboard_read_value_finish(GDK_CLIPBOARD(clipboard), result, NULL);

  if (self->store != NULL && value != NULL)
    open_value(self, value);
  else if (self->store != NULL)
    ps_ui_toast(GTK_WIDGET(self), "%s", _("The clipboard holds no text"));
}

static void on_paste(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  GdkClipboard *clipboard = gtk_widget_get_clipboard(data);
  const gboolean has_files =
      gdk_content_formats_contain_mime_type(gdk_clipboard_get_formats(clipboard), "text/uri-list");

  gdk_clipboard_read_value_async(clipboard, has_files ? GDK_TYPE_FILE_LIST : G_TYPE_STRING,
                                 G_PRIORITY_DEFAULT, NULL, on_pasted, g_object_ref(data));
}

static gboolean takes_no_timing(GtkWidget *text)
{
  GtkWidget *entry = gtk_widget_get_parent(text);

  return GTK_IS_SEARCH_ENTRY(entry) || GTK_IS_SPIN_BUTTON(entry);
}

static void on_pasted_in_entry(GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr(GtkWidget) entry = data;
  g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
  g_autoptr(GBytes) bytes = g_bytes_new_static(text, text != NULL ? strlen(text) : 0);
  g_autoptr(GPtrArray) dumps =
      g_bytes_get_size(bytes) >= PS_EDID_BLOCK ? ps_edid_find_all(bytes, NULL) : NULL;
  g_autoptr(GPtrArray) timings = takes_no_timing(entry) ? ps_timing_draft_find(bytes, NULL) : NULL;

  if (gtk_widget_get_root(entry) == NULL)
    return;
  if (timings != NULL)
    ps_choose_mode(GTK_WIDGET(gtk_widget_get_root(entry)), timings, on_timing_chosen);
  else if (dumps != NULL)
    show_dumps(PS_WINDOW(gtk_widget_get_root(entry)), dumps, NULL);
  else
    g_signal_emit_by_name(entry, "paste-clipboard");
}

/* An EDID or a timing is never meant for the search box or a number, wherever the focus is. */
static gboolean on_paste_key(GtkWidget *window, GVariant *arguments, gpointer data)
{
  GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));

  if (!GTK_IS_TEXT(focus))
    return FALSE;
  gdk_clipboard_read_text_async(gtk_widget_get_clipboard(window), NULL, on_pasted_in_entry,
                                g_object_ref(focus));
  return TRUE;
}

static void on_path_chosen(GtkWidget *owner, const char *path, GBytes *payload)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);

  ps_window_open_file(PS_WINDOW(owner), file);
}

static void on_open(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_choose_file(data, PS_CHOOSE_OPEN, _("Open a Datasheet, Spec, EDID or Timing"), NULL,
                 on_path_chosen, NULL);
}

static void on_add_folder(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_choose_file(data, PS_CHOOSE_FOLDER, _("Add a Folder"), NULL, on_path_chosen, NULL);
}

static void on_read_connected(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr(GError) error = NULL;
  g_autoptr(GPtrArray) dumps = ps_edid_read_connectors(ps_edid_get_drm_folder(), &error);

  show_dumps(data, dumps, error);
}

void ps_window_add_open_actions(PsWindow *self)
{
  static const GActionEntry actions[] = {{"open", on_open},
                                         {"add-folder", on_add_folder},
                                         {"paste", on_paste},
                                         {"read-connected", on_read_connected}};
  GtkDropTarget *target = gtk_drop_target_new(G_TYPE_INVALID, GDK_ACTION_COPY);
  GtkEventController *keys = gtk_shortcut_controller_new();

  gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
  gtk_shortcut_controller_add_shortcut(
      GTK_SHORTCUT_CONTROLLER(keys),
      gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_v, GDK_CONTROL_MASK),
                       gtk_callback_action_new(on_paste_key, NULL, NULL)));
  gtk_widget_add_controller(GTK_WIDGET(self), keys);
  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
  gtk_drop_target_set_gtypes(target, (GType[]){GDK_TYPE_FILE_LIST, G_TYPE_STRING}, 2);
  g_signal_connect_swapped(target, "drop", G_CALLBACK(open_value), self);
  gtk_widget_add_controller(GTK_WIDGET(self), GTK_EVENT_CONTROLLER(target));
}

/* A pipe can be read only once, and a spec is never a timing, whatever its notes quote. */
static gboolean open_timing_file(PsWindow *self, const char *path)
{
  g_autoptr(GBytes) bytes = g_file_test(path, G_FILE_TEST_IS_REGULAR)
                                ? ps_file_read(path, PS_FORMS_LIMIT_MIB, NULL)
                                : NULL;

  return bytes != NULL && !ps_content_is_spec(bytes) && open_timing(self, bytes);
}

/* The one place where the kind of a file is chosen, however it came to the window. */
static gboolean open_path(PsWindow *self, const char *path, GError **error)
{
  PsPanel *panel;

  if (path == NULL)
    return ps_fail(error, PS_ERROR_INVALID, _("Only local files can be opened"));
  if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
    ps_store_add_folder(self->store, path);
    return TRUE;
  }
  if (ps_path_is_pdf(path)) {
    ps_import_dialog_show(GTK_WIDGET(self), self->workspace, path, NULL);
    return TRUE;
  }
  if (open_timing_file(self, path))
    return TRUE;
  panel = ps_store_open_file(self->store, path, error);
  if (panel != NULL)
    ps_window_show_panel(self, panel);
  return panel != NULL;
}

void ps_window_open_file(PsWindow *self, GFile *file)
{
  g_autoptr(GError) error = NULL;

  g_return_if_fail(PS_IS_WINDOW(self) && G_IS_FILE(file));

  if (!open_path(self, g_file_peek_path(file), &error))
    ps_ui_show_error(GTK_WIDGET(self), _("Could Not Open"), error);
}

void ps_window_open_stream(PsWindow *self, GInputStream *stream)
{
  StreamRead *read;

  g_return_if_fail(PS_IS_WINDOW(self) && G_IS_INPUT_STREAM(stream));

  read = g_new(StreamRead, 1);
  read->window = g_object_ref(self);
  g_input_stream_read_all_async(stream, read->buffer, STREAM_LIMIT, G_PRIORITY_DEFAULT, NULL,
                                on_stream_read, read);
}
