/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/datasheet/ps-datasheet-pane.h"
#include "app/library/ps-sidebar.h"
#include "app/widgets/ps-ui.h"
#include "app/window/ps-window.h"

struct _PsWindow {
  AdwApplicationWindow parent_instance;

  GtkMenuButton *add_button;
  GtkMenuButton *main_button;
  GtkMenuButton *compare_button;
  GtkMenuButton *panel_button;
  PsSidebar *sidebar;
  GtkWidget *title_strip;
  GtkWidget *names;
  GtkLabel *subtitle;
  GtkWidget *compare_tools;
  GtkWidget *panel_tools;
  GtkWidget *keep;
  GtkPaned *paned;
  GtkWidget *list_button;
  GtkWidget *back_button;
  AdwViewSwitcher *top_switcher;
  AdwViewSwitcherBar *bottom_switcher;
  AdwBin *find_holder;
  AdwViewStack *stack;
  GtkWidget *datasheet_button;
  GtkPaned *datasheet_paned;
  PsDatasheetPane *datasheet; /* NULL until it is first shown */

  GSettings *settings;
  PsStore *store;
  PsWorkspace *workspace;
  GPtrArray *deleted; /* the deletions that can be undone, the latest last */
  guint start_source;
  gboolean
      folded; /* too narrow for the list beside the pages, so that one of them fills the window */
  gboolean list_gave_way; /* to the datasheet */
  gboolean datasheet_is_placed;
  gboolean discarding;
};

/* Makes the page if this is its first use. */
GtkWidget *ps_window_get_page(PsWindow *self, const char *name);

/* Makes the page that the stack has turned to, and hides the others from screen readers. */
void ps_window_follow_stack(PsWindow *self);

/* Selects a panel; an opened EDID is shown on its page. */
void ps_window_show_panel(PsWindow *self, PsPanel *panel);

/* Asks whether edited EDIDs may be dropped. */
void ps_window_ask_about_edids(PsWindow *self, guint count, PsDialogDone discard);

void ps_window_add_pages(PsWindow *self);

/* Lets the layout follow the window's width. Needs the workspace. */
void ps_window_set_up_folding(PsWindow *self);
void ps_window_arrange(PsWindow *self);

/* Sets the datasheet beside the pages or below them, by the width that the two have. */
void ps_window_arrange_datasheet(PsWindow *self, int width);

void ps_window_restore_state(PsWindow *self);

/* On the first start, shows where to begin, until a panel or a page is chosen. */
void ps_window_set_up_start_page(PsWindow *self);
gboolean ps_window_is_at_start(PsWindow *self);

/* Asks about unsaved work, and where there is none remembers the window's state. */
gboolean ps_window_may_close(PsWindow *self);

void ps_window_add_view_actions(PsWindow *self);
void ps_window_add_find_actions(PsWindow *self);
void ps_window_add_datasheet_actions(PsWindow *self);
void ps_window_add_open_actions(PsWindow *self);
void ps_window_add_panel_actions(PsWindow *self);
void ps_window_update_panel_actions(PsWindow *self);
