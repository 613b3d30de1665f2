/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <adwaita.h>

#include "base/forms/ps-forms.h"

/* `chosen` lives only for the call. */
typedef void (*PsModeChosen)(GtkWidget *owner, const PsFoundMode *chosen);

/* Asks which of `found`, a result of ps_forms_read(), is meant; with only one it calls `done` at
 * once. It does not call back when it is cancelled or when `owner` has left its window. */
void ps_choose_mode(GtkWidget *owner, GPtrArray *found, PsModeChosen done);
