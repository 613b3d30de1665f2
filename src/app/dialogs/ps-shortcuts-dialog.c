/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "app/dialogs/ps-dialogs.h"
#include "app/widgets/ps-table-view.h"
#include "app/widgets/ps-ui.h"

/* A row with no keys is a heading; one with no action is handled by the widget in focus. */
static const struct {
  const char *label;
  const char *keys;
  const char *action;
  const char *target;
} shortcuts[] = {
    {N_("Pages")},
    {N_("Overview"), "<Alt>1", "win.page", "overview"},
    {N_("Timing"), "<Alt>2", "win.page", "timing"},
    {N_("Power"), "<Alt>3", "win.page", "power"},
    {N_("Color"), "<Alt>4", "win.page", "color"},
    {N_("Environment"), "<Alt>5", "win.page", "environment"},
    {N_("Pinout"), "<Alt>6", "win.page", "pinout"},
    {"EDID", "<Alt>7", "win.page", "edid"},
    {N_("Bring-up"), "<Alt>8", "win.page", "bring-up"},
    {N_("Finding")},
    {N_("Find a value, pin or note in the panel"), "<Control><Shift>f", "win.find-value"},
    {N_("Next match"), "<Control>g", "win.find-next"},
    {N_("Previous match"), "<Control><Shift>g", "win.find-previous"},
    {N_("Go to what a finding is about"), "Return"},
    {N_("Panels")},
    {N_("Search panels"), "<Control>f", "win.search"},
    {N_("Tick or untick the chosen panel"), "<Control>t", "win.tick"},
    {N_("Tick or untick in the list"), "space"},
    {N_("Clear the comparison"), "<Control><Shift>t", "win.clear-comparison"},
    {N_("Library table"), "<Control>l", "win.library-table"},
    {N_("Find replacements"), "<Control>r", "win.find-replacements"},
    {N_("New panel"), "<Control>n", "win.new-panel"},
    {N_("Edit"), "<Control>Return", "win.edit-panel"},
    {N_("Duplicate"), "<Control>d", "win.duplicate-panel"},
    {N_("Undo a deletion or an EDID edit"), "<Control>z", "win.undo"},
    {N_("Files")},
    {N_("Open a datasheet, a spec or an EDID"), "<Control>o", "win.open"},
    {N_("Add a folder"), "<Control><Shift>o", "win.add-folder"},
    {N_("Paste an EDID or a timing"), "<Control>v", "win.paste"},
    {N_("Export EDID"), "<Control>e", "win.export-edid"},
    {N_("Save a report"), "<Control>p", "win.report"},
    {N_("Save in the editor"), "<Control>s"},
    {N_("Datasheets")},
    {N_("Import a datasheet"), "<Control>i", "win.import-datasheet"},
    {N_("Show or hide the datasheet"), "F7", "win.show-datasheet"},
    {N_("Open a value’s place, or confirm it in the review"), "Return"},
    {N_("Mark a table in the review"), "<Control>m"},
    {N_("Find in the datasheet"), "<Control>f"},
    {N_("Zoom in"), "<Control>plus"},
    {N_("Zoom out"), "<Control>minus"},
    {N_("Next page"), "<Alt>Page_Down"},
    {N_("Previous page"), "<Alt>Page_Up"},
    {N_("Figures")},
    {N_("Read out the next value"), "Right"},
    {N_("Read out the value before"), "Left"},
    {N_("Move over a plot, with any arrow key"), "<Shift>Right"},
    {N_("Choose the pin or the climate"), "Return"},
    {N_("Hide the read-out"), "Escape"},
    {N_("General")},
    {N_("Move between the list and the page"), "F6"},
    {N_("Main Menu"), "F10"},
    {N_("Copy the selected rows, the bytes or the figure"), "<Control>c"},
    {N_("Copy one value of a row"), "<Shift>F10"},
    {N_("Copy the whole table"), "<Control><Shift>c"},
    {N_("Keyboard shortcuts"), "<Control>question", "win.shortcuts"},
    {N_("Quit"), "<Control>q", "app.quit"},
};

/* Bindings run after the widget in focus has had the keys, so an entry keeps its paste and undo. */
void ps_shortcuts_bind(GtkWidgetClass *window_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
    GdkModifierType modifiers;
    guint key;

    if (shortcuts[i].action != NULL && gtk_accelerator_parse(shortcuts[i].keys, &key, &modifiers))
      gtk_widget_class_add_binding_action(window_class, key, modifiers, shortcuts[i].action,
                                          shortcuts[i].target != NULL ? "s" : NULL,
                                          shortcuts[i].target);
  }
}

void ps_shortcuts_show(GtkWidget *owner)
{
  PsTableView *view = g_object_new(PS_TYPE_TABLE_VIEW, NULL);
  PsTable *table = ps_table_new();

  ps_table_add_column(table, "", 2, 0);
  ps_table_add_column(table, "", 1, PS_CELL_RIGHT | PS_CELL_BEST);
  for (gsize i = 0; i < G_N_ELEMENTS(shortcuts); i++) {
    GdkModifierType modifiers;
    guint key;

    if (shortcuts[i].keys != NULL && gtk_accelerator_parse(shortcuts[i].keys, &key, &modifiers))
      ps_row_take(ps_table_add_row(table, _(shortcuts[i].label)),
                  gtk_accelerator_get_label(key, modifiers));
    else
      ps_table_add_heading(table, _(shortcuts[i].label));
  }
  ps_table_view_take_table(view, table);
  ps_ui_show_dialog(owner, _("Keyboard Shortcuts"), GTK_WIDGET(view), 520, 640);
}
