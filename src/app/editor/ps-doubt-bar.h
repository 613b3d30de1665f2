/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* Says why a reading may be wrong. Its button emits "confirmed". */
#define PS_TYPE_DOUBT_BAR (ps_doubt_bar_get_type())
G_DECLARE_FINAL_TYPE(PsDoubtBar, ps_doubt_bar, PS, DOUBT_BAR, GtkBox)

/* `subject` tells a screen reader what the button confirms. */
PsDoubtBar *ps_doubt_bar_new(const char *subject, const char *doubt);

/* NULL hides the bar. */
void ps_doubt_bar_set_doubt(PsDoubtBar *self, const char *doubt);
