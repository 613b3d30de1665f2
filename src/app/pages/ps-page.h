/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/widgets/ps-figure-view.h"
#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"
#include "app/window/ps-workspace.h"

/* A page follows the workspace while it is on show, and catches up when it is shown again.
 *
 * Its "room" is its width at the usual text size. "narrow" and "wide" follow from that, and are
 * style classes too. It emits "link-activated" with the PsRow of a finding that is to be followed.
 */
#define PS_TYPE_PAGE (ps_page_get_type())
G_DECLARE_DERIVABLE_TYPE(PsPage, ps_page, PS, PAGE, AdwBin)

struct _PsPageClass {
  AdwBinClass parent_class;

  void (*update)(PsPage *page, PsWorkspace *workspace);
};

G_DECLARE_FINAL_TYPE(PsOverviewPage, ps_overview_page, PS, OVERVIEW_PAGE, PsPage)
G_DECLARE_FINAL_TYPE(PsTimingPage, ps_timing_page, PS, TIMING_PAGE, PsPage)
G_DECLARE_FINAL_TYPE(PsPowerPage, ps_power_page, PS, POWER_PAGE, PsPage)
G_DECLARE_FINAL_TYPE(PsColorPage, ps_color_page, PS, COLOR_PAGE, PsPage)
G_DECLARE_FINAL_TYPE(PsEnvironmentPage, ps_environment_page, PS, ENVIRONMENT_PAGE, PsPage)
G_DECLARE_FINAL_TYPE(PsPinoutPage, ps_pinout_page, PS, PINOUT_PAGE, PsPage)
G_DECLARE_FINAL_TYPE(PsEdidPage, ps_edid_page, PS, EDID_PAGE, PsPage)
G_DECLARE_FINAL_TYPE(PsBringUpPage, ps_bring_up_page, PS, BRING_UP_PAGE, PsPage)

GtkWidget *ps_page_new(GType type, PsWorkspace *workspace);

/* NULL while the template is being built. */
PsWorkspace *ps_page_get_workspace(PsPage *self);
void ps_page_refresh(PsPage *self);

int ps_page_get_room(PsPage *self);
gboolean ps_page_is_narrow(PsPage *self);
gboolean ps_page_is_wide(PsPage *self);

/* Brings a page up to date even if it is hidden. */
void ps_page_catch_up(PsPage *self);

/* Fills a view with some groups and lists of the panels on show. */
void ps_page_show_parts(PsPage *self, PsTableView *view, const char *const *parts);

/* Emits "link-activated". */
void ps_page_follow_link(PsPage *self, const PsRow *link);

/* Brings the page up to date, and adds the PsTableView that have something to show. */
void ps_page_collect_views(PsPage *self, GPtrArray *views);

/* Opens the export dialog on what the page shows. */
void ps_edid_page_export(PsEdidPage *self);
