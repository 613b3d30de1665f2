/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finding a value within the panels on show. */

#include "app/window/ps-window-private.h"

void ps_window_add_find_actions(PsWindow *self)
{
  g_return_if_fail(PS_IS_WINDOW(self));
}
