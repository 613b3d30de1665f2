/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "app/editor/ps-editor.h"
#include "app/widgets/ps-figure-view.h"
#include "app/widgets/ps-table-view.h"

struct _PsEditor {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkListBox *parts;
  GtkPaned *panes;
  GtkEditable *model;
  GtkScrolledWindow *form_scroller;
  GtkStack *forms;
  PsTableView *findings;
  GtkToggleButton *more;
  PsFigureView *figure;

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
