/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/widgets/ps-compat.h"
#include "app/widgets/ps-layout.h"
#include "figures/ps-palette.h"

/* Small things that many widgets need. */

#define PS_RESOURCE(name) "/io/github/panelscope/Panelscope/" name

/* The palette for the present style. */
const PsPalette *ps_ui_get_palette(void);
GdkRGBA ps_ui_to_rgba(PsRgb color, double alpha);

/* Keeps the palette, the CSS classes "series-0" and on, and high contrast in step with the style.
 */
void ps_ui_follow_style(void);

/* 1 at the usual text size. */
double ps_ui_get_text_scale(GtkWidget *widget);

/* Plain text. The toast is the window's; it may be given a button. */
AdwToast *ps_ui_toast(GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Gives a toast an Undo button, and time to reach it. `undo` is called, swapped, while `owner`
 * lives. */
void ps_ui_offer_undo(AdwToast *toast, GCallback undo, GtkWidget *owner);

void ps_ui_show_error(GtkWidget *widget, const char *heading, const GError *error);
void ps_ui_copy_text(GtkWidget *widget, const char *text);

/* Writes a file, and tells the user how that went. */
gboolean ps_ui_write(GtkWidget *widget, const char *path, GBytes *bytes);

/* Asks where to, then writes. */
void ps_ui_save_bytes(GtkWidget *widget, const char *name, GBytes *bytes);
void ps_ui_save_string(GtkWidget *widget, const char *name, const char *text);

/* Shows a plain dialog around `content`. Escape closes it. */
GtkWindow *ps_ui_show_dialog(GtkWidget *owner, const char *title, GtkWidget *content, int width,
                             int height);

void ps_ui_set_name(GtkWidget *widget, const char *name);

/* Marks an entry as holding a mistake, with its cause; NULL clears that. */
void ps_ui_set_fault(GtkWidget *entry, const char *cause);

/* Shows a label only while it has text. */
void ps_ui_set_optional(GtkLabel *label, const char *text);
GtkWidget *ps_ui_icon_button(const char *icon, const char *name);
void ps_ui_remove_children(GtkWidget *box);

/* A drop-down of a field's choices, with `unset` for the first. */
GtkWidget *ps_ui_choice_new(const PsField *field, const char *unset);

/* For a spin button's "input" signal. It takes a decimal comma or point in any locale, and keeps
 * the old value for text that is no number, of which GTK would use whatever digits come first. */
int ps_ui_read_spin(GtkSpinButton *spin, double *value);

/* For a drop-down of strings. */
void ps_ui_make_searchable(GtkDropDown *drop_down);

/* Gives the button a menu of ps-menus.ui, made when first opened to keep it out of the start-up. */
void ps_ui_set_menu(GtkMenuButton *button, const char *name);
