/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* One PDF with the tables, figures and findings of one panel, or of a comparison of up to six. */
GBytes *ps_report_new(const GPtrArray *panels, GError **error);
