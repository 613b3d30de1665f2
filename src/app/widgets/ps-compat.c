/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-compat.h"

#include <glib/gi18n.h>

#include "config.h"

#if ADW_CHECK_VERSION(1, 5, 0)
typedef AdwAlertDialog Alert;
#define ALERT(verb) adw_alert_dialog_##verb
#else
typedef AdwMessageDialog Alert;
#define ALERT(verb) adw_message_dialog_##verb
#endif

typedef struct {
  GWeakRef owner;
  PsDialogDone done;
  GBytes *payload;
  const char *cancel_id;
} Request;

static Request *request_new(GtkWidget *owner, PsDialogDone done, GBytes *payload)
{
  Request *request = g_new0(Request, 1);

  g_weak_ref_init(&request->owner, owner);
  request->done = done;
  request->payload = payload != NULL ? g_bytes_ref(payload) : NULL;
  return request;
}

static void request_free(gpointer data)
{
  Request *request = data;

  g_weak_ref_clear(&request->owner);
  g_clear_pointer(&request->payload, g_bytes_unref);
  g_free(request);
}

static void request_answer(Request *request, const char *result)
{
  g_autoptr(GtkWidget) owner = g_weak_ref_get(&request->owner);

  if (owner != NULL && gtk_widget_get_root(owner) != NULL && result != NULL &&
      request->done != NULL)
    request->done(owner, result, request->payload);
}

/* Takes the request and the file, which may be NULL. */
static void finish_choice(Request *request, GFile *file)
{
  request_answer(request, file != NULL ? g_file_peek_path(file) : NULL);
  request_free(request);
  g_clear_object(&file);
}

static void on_answer(Alert *alert, const char *id, Request *request)
{
#if !ADW_CHECK_VERSION(1, 5, 0)
  /* The answer may close the parent, and GTK 4.8 would keep a pointer to it. */
  gtk_window_set_transient_for(GTK_WINDOW(alert), NULL);
#endif
  request_answer(request, g_str_equal(id, request->cancel_id) ? NULL : id);
}

#if GTK_CHECK_VERSION(4, 10, 0)
static void on_opened(GObject *dialog, GAsyncResult *result, gpointer request)
{
  finish_choice(request, gtk_file_dialog_open_finish(GTK_FILE_DIALOG(dialog), result, NULL));
}

static void on_saved(GObject *dialog, GAsyncResult *result, gpointer request)
{
  finish_choice(request, gtk_file_dialog_save_finish(GTK_FILE_DIALOG(dialog), result, NULL));
}

static void on_folder(GObject *dialog, GAsyncResult *result, gpointer request)
{
  finish_choice(request,
                gtk_file_dialog_select_folder_finish(GTK_FILE_DIALOG(dialog), result, NULL));
}

void ps_choose_file(GtkWidget *owner, PsChooseKind kind, const char *title, const char *name,
                    PsDialogDone done, GBytes *payload)
{
  g_autoptr(GtkFileDialog) dialog = gtk_file_dialog_new();
  GtkWindow *parent = GTK_WINDOW(gtk_widget_get_root(owner));
  Request *request = request_new(owner, done, payload);

  gtk_file_dialog_set_title(dialog, title);
  gtk_file_dialog_set_initial_name(dialog, name);
  if (kind == PS_CHOOSE_OPEN)
    gtk_file_dialog_open(dialog, parent, NULL, on_opened, request);
  else if (kind == PS_CHOOSE_SAVE)
    gtk_file_dialog_save(dialog, parent, NULL, on_saved, request);
  else
    gtk_file_dialog_select_folder(dialog, parent, NULL, on_folder, request);
}
#else
static void on_chosen(GtkNativeDialog *dialog, int response, Request *request)
{
  finish_choice(request, response == GTK_RESPONSE_ACCEPT
                             ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(dialog))
                             : NULL);
  g_object_unref(dialog);
}

void ps_choose_file(GtkWidget *owner, PsChooseKind kind, const char *title, const char *name,
                    PsDialogDone done, GBytes *payload)
{
  static const GtkFileChooserAction actions[] = {GTK_FILE_CHOOSER_ACTION_OPEN,
                                                 GTK_FILE_CHOOSER_ACTION_SAVE,
                                                 GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER};
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new(
      title, GTK_WINDOW(gtk_widget_get_root(owner)), actions[kind], NULL, NULL);

  if (kind == PS_CHOOSE_SAVE)
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(dialog), name);
  gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(dialog), TRUE);
  g_signal_connect(dialog, "response", G_CALLBACK(on_chosen), request_new(owner, done, payload));
  gtk_native_dialog_show(GTK_NATIVE_DIALOG(dialog));
}
#endif

void ps_ask(GtkWidget *owner, const char *heading, const char *body, const PsAnswer *answers,
            PsDialogDone done)
{
  Request *request = request_new(owner, done, NULL);
#if ADW_CHECK_VERSION(1, 5, 0)
  Alert *alert = ADW_ALERT_DIALOG(adw_alert_dialog_new(heading, body));
#else
  Alert *alert = ADW_MESSAGE_DIALOG(
      adw_message_dialog_new(GTK_WINDOW(gtk_widget_get_root(owner)), heading, body));
#endif

  request->cancel_id = answers->id;
  ALERT(set_close_response)(alert, answers->id);
  for (const PsAnswer *answer = answers; answer->id != NULL; answer++) {
    ALERT(add_response)(alert, answer->id, answer->label);
    ALERT(set_response_appearance)(alert, answer->id, answer->appearance);
    if (answer == answers || answer->appearance == ADW_RESPONSE_SUGGESTED)
      ALERT(set_default_response)(alert, answer->id);
  }
  g_object_set_data_full(G_OBJECT(alert), "request", request, request_free);
  g_signal_connect(alert, "response", G_CALLBACK(on_answer), request);
#if ADW_CHECK_VERSION(1, 5, 0)
  adw_dialog_present(ADW_DIALOG(alert), owner);
#else
  gtk_window_present(GTK_WINDOW(alert));
#endif
}

void ps_show_about(GtkWindow *parent)
{
#if ADW_CHECK_VERSION(1, 5, 0)
#define SHOW_ABOUT(...) adw_show_about_dialog(GTK_WIDGET(parent), __VA_ARGS__)
#else
#define SHOW_ABOUT(...) adw_show_about_window(parent, __VA_ARGS__)
#endif
  SHOW_ABOUT(
      "application-name", "Panelscope", "application-icon", PS_APP_ID, "version", PS_VERSION,
      "developer-name", _("The Panelscope developers"), "license-type", GTK_LICENSE_GPL_3_0,
      "comments",
      _("The bundled specs are model-made transcriptions of AU Optronics datasheets. Check the datasheet before you wire a board. The color data is that of the CIE 1931 standard observer."),
      /* Translators: say who made the translation. */
      "translator-credits", _("translator-credits"), NULL);
}

void ps_css_provider_load(GtkCssProvider *provider, const char *css)
{
#if GTK_CHECK_VERSION(4, 12, 0)
  gtk_css_provider_load_from_string(provider, css);
#else
  gtk_css_provider_load_from_data(provider, css, -1);
#endif
}

GdkRGBA ps_widget_get_color(GtkWidget *widget)
{
  GdkRGBA color;

#if GTK_CHECK_VERSION(4, 10, 0)
  gtk_widget_get_color(widget, &color);
#else
  gtk_style_context_get_color(gtk_widget_get_style_context(widget), &color);
#endif
  return color;
}
