/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/datasheet/ps-checklist-view.h"
#include "app/datasheet/ps-datasheet-pane.h"
#include "app/editor/ps-editor.h"
#include "app/widgets/ps-figure-view.h"
#include "app/widgets/ps-table-view.h"

#define PS_PART_ESSENTIALS "essentials"

/* From this width on, the parts are listed at the side. */
#define PS_EDITOR_WIDE 1240

struct _PsEditor {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkWidget *view_switch;
  GtkWidget *side_switch;
  GtkDropDown *part_menu;
  GtkWidget *sidebar;
  GtkListBox *parts;
  GtkPaned *panes;
  GtkEditable *model;
  GtkStack *views; /* "fields" and "review" */
  GtkScrolledWindow *form_scroller;
  GtkStack *forms;
  GtkImage *readiness_icon;
  GtkLabel *readiness_label;
  GtkStack *sides; /* "figure" and "datasheet" */
  PsFigureView *figure;
  PsTableView *findings;
  GtkToggleButton *more;

  /* These two are made when they are first shown. */
  PsChecklistView *review;
  PsDatasheetPane *pane;

  PsImportJob *job;      /* where the panel comes from; may be NULL */
  GCancellable *reading; /* of a marked table, while that is under way */
  char *read_part;
  const char *part; /* whose form is on show */

  PsWorkspace *workspace;
  PsPanel *panel;
  char *path;      /* NULL until it is first saved */
  char *saved;     /* the spec's text when it was last read or written */
  GBytes *on_disk; /* and the file's bytes then */
  GFileMonitor *monitor;
  guint preview_source;
  gboolean asked; /* about the file's present content */
  gboolean discarding;
};

/* Fills the forms with a copy of `panel`, and counts that as saved. */
void ps_editor_load(PsEditor *self, const PsPanel *panel);

void ps_editor_set_path(PsEditor *self, const char *path);
void ps_editor_remember_state(PsEditor *self);
gboolean ps_editor_has_edits(PsEditor *self);

/* Shows the first mistake in the forms. FALSE if there is none. */
gboolean ps_editor_show_mistake(PsEditor *self);

/* FALSE if it could not, or has to ask first. */
gboolean ps_editor_write(PsEditor *self);

/* The same for the controls alone. Returns the cause, or NULL. */
const char *ps_editor_show_fault(PsEditor *self);

/* ps-editor-parts.c. Finding a list gives PS_N_LISTS for any other part. */
PsListId ps_editor_find_list(const char *key);
void ps_editor_add_parts(PsEditor *self);
void ps_editor_follow_parts(PsEditor *self, GtkListBoxRow *row);
void ps_editor_follow_part_menu(PsEditor *self);
void ps_editor_mark_doubted_parts(PsEditor *self);
void ps_editor_show_form(PsEditor *self);
void ps_editor_catch_up_forms(PsEditor *self);
void ps_editor_drop_forms(PsEditor *self);
void ps_editor_arrange(PsEditor *self);

/* ps-editor-preview.c */
void ps_editor_choose_figure(PsEditor *self, const char *part);
void ps_editor_update_preview(PsEditor *self);
void ps_editor_update_findings(PsEditor *self);

/* ps-editor-datasheet.c. The forms and the review are never alive and in use at once, since each
 * holds on to the panel's items. */
gboolean ps_editor_is_reviewing(PsEditor *self);
void ps_editor_set_reviewing(PsEditor *self, gboolean reviewing);
void ps_editor_drop_review(PsEditor *self);
void ps_editor_set_side(PsEditor *self, const char *name);
void ps_editor_update_switches(PsEditor *self);
