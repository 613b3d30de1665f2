/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <gtk/gtk.h>

/* What a page scrolls: its children, one below the other, in a centred column. */
#define PS_TYPE_PAGE_BODY (ps_page_body_get_type())
G_DECLARE_FINAL_TYPE(PsPageBody, ps_page_body, PS, PAGE_BODY, GtkWidget)
