/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The peer of the start-up benchmark: a libadwaita window of the same size, with nothing in it. */

#include <adwaita.h>

static void on_activate(GtkApplication *application)
{
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);

  gtk_box_append(GTK_BOX(box), adw_header_bar_new());
  gtk_window_present(g_object_new(ADW_TYPE_APPLICATION_WINDOW, "application", application,
                                  "default-width", 1180, "default-height", 780, "content", box,
                                  NULL));
}

int main(int argc, char **argv)
{
  g_autoptr(AdwApplication) application =
      adw_application_new("io.github.panelscope.Empty", G_APPLICATION_DEFAULT_FLAGS);

  g_signal_connect(application, "activate", G_CALLBACK(on_activate), NULL);
  return g_application_run(G_APPLICATION(application), argc, argv);
}
