/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

/* Everything that needs one call on GTK 4.8 and libadwaita 1.2, and another on later versions. */

typedef enum {
  PS_CHOOSE_OPEN,
  PS_CHOOSE_SAVE,
  PS_CHOOSE_FOLDER,
} PsChooseKind;

typedef struct {
  const char *id;
  const char *label;
  AdwResponseAppearance appearance;
} PsAnswer;

/* `result` is the chosen path or the answer's id. Neither dialog calls back when it is cancelled
 * or when `owner` has left its window. */
typedef void (*PsDialogDone)(GtkWidget *owner, const char *result, GBytes *payload);

/* `name` is the proposal for saving. `payload`, which may be NULL, is passed on to `done`. */
void ps_choose_file(GtkWidget *owner, PsChooseKind kind, const char *title, const char *name,
                    PsDialogDone done, GBytes *payload);

/* `answers` ends with a NULL id, and its first is the one that cancels. `done` may be NULL. */
void ps_ask(GtkWidget *owner, const char *heading, const char *body, const PsAnswer *answers,
            PsDialogDone done);

void ps_show_about(GtkWindow *parent);
void ps_css_provider_load(GtkCssProvider *provider, const char *css);
GdkRGBA ps_widget_get_color(GtkWidget *widget);
