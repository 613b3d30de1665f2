/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/ps-application.h"

#include <glib/gi18n.h>

#include "app/dialogs/ps-dialogs.h"
#include "app/widgets/ps-ui.h"
#include "app/window/ps-window.h"
#include "config.h"

struct _PsApplication {
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE(PsApplication, ps_application, ADW_TYPE_APPLICATION)

/* GLib does not look under every prefix that the program may be installed to. */
static GSettings *open_settings(void)
{
  GSettingsSchemaSource *usual = g_settings_schema_source_get_default();
  g_autoptr(GSettingsSchema) schema =
      usual != NULL ? g_settings_schema_source_lookup(usual, PS_APP_ID, TRUE) : NULL;
  const char *const folders[] = {PS_SCHEMADIR, PS_BUILD_SCHEMADIR};

  for (gsize i = 0; i < G_N_ELEMENTS(folders) && schema == NULL; i++) {
    g_autoptr(GSettingsSchemaSource) source =
        g_settings_schema_source_new_from_directory(folders[i], NULL, FALSE, NULL);

    schema = source != NULL ? g_settings_schema_source_lookup(source, PS_APP_ID, FALSE) : NULL;
  }
  if (schema == NULL)
    g_error("The settings schema is not installed. Run glib-compile-schemas %s", PS_SCHEMADIR);
  return g_settings_new_full(schema, NULL, NULL);
}

static PsWindow *present_window(GApplication *application)
{
  GtkWindow *window = gtk_application_get_active_window(GTK_APPLICATION(application));

  if (window == NULL) {
    g_autoptr(GSettings) settings = open_settings();

    window = GTK_WINDOW(ps_window_new(GTK_APPLICATION(application), settings));
  }
  gtk_window_present(window);
  return PS_WINDOW(window);
}

static void on_about(GSimpleAction *action, GVariant *parameter, gpointer application)
{
  ps_show_about(gtk_application_get_active_window(application));
}

/* Closing the window lets it ask about unsaved edits. */
static void on_quit(GSimpleAction *action, GVariant *parameter, gpointer application)
{
  GtkWindow *window = gtk_application_get_active_window(application);

  if (window != NULL)
    gtk_window_close(window);
}

static void ps_application_startup(GApplication *application)
{
  static const GActionEntry actions[] = {{"about", on_about}, {"quit", on_quit}};

  G_APPLICATION_CLASS(ps_application_parent_class)->startup(application);
  g_action_map_add_action_entries(G_ACTION_MAP(application), actions, G_N_ELEMENTS(actions),
                                  application);
  gtk_window_set_default_icon_name(PS_APP_ID);
  ps_ui_follow_style();
}

static void ps_application_activate(GApplication *application)
{
  present_window(application);
}

static void ps_application_open(GApplication *application, GFile **files, int count,
                                const char *hint)
{
  PsWindow *window = present_window(application);

  for (int i = 0; i < count; i++)
    ps_window_open_file(window, files[i]);
}

static int ps_application_handle_local_options(GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains(options, "version"))
    return -1;
  g_print("panelscope " PS_VERSION "\n");
  return 0;
}

static int ps_application_command_line(GApplication *application, GApplicationCommandLine *line)
{
  PsWindow *window = present_window(application);
  g_autofree const char **paths = NULL;

  g_variant_dict_lookup(g_application_command_line_get_options_dict(line), G_OPTION_REMAINING,
                        "^a&ay", &paths);
  for (guint i = 0; paths != NULL && paths[i] != NULL; i++) {
    g_autoptr(GInputStream) input =
        g_str_equal(paths[i], "-") ? g_application_command_line_get_stdin(line) : NULL;
    g_autoptr(GFile) file = g_application_command_line_create_file_for_arg(line, paths[i]);

    if (input != NULL)
      ps_window_open_stream(window, input);
    else
      ps_window_open_file(window, file);
  }
  return 0;
}

static void ps_application_class_init(PsApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS(klass);

  application_class->startup = ps_application_startup;
  application_class->activate = ps_application_activate;
  application_class->open = ps_application_open;
  application_class->handle_local_options = ps_application_handle_local_options;
  application_class->command_line = ps_application_command_line;
}

static void ps_application_init(PsApplication *self)
{
  const GOptionEntry options[] = {
      {"version", 0, 0, G_OPTION_ARG_NONE, NULL, _("Print the version"), NULL},
      {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, NULL, NULL, _("[FILE…]")},
      G_OPTION_ENTRY_NULL,
  };

  g_application_add_main_option_entries(G_APPLICATION(self), options);
  g_application_set_option_context_summary(
      G_APPLICATION(self),
      _("FILE is a PDF datasheet, a spec, an EDID in any form, a folder of them, or “-” for standard input."));
}

PsApplication *ps_application_new(void)
{
  g_set_application_name("Panelscope");
  return g_object_new(PS_TYPE_APPLICATION, "application-id", PS_APP_ID, "flags",
                      G_APPLICATION_HANDLES_OPEN | G_APPLICATION_HANDLES_COMMAND_LINE, NULL);
}
