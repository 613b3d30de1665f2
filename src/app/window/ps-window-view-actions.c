/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Actions that choose what is shown, or export it. */

#include <glib/gi18n.h>

#include "app/dialogs/ps-dialogs.h"
#include "app/library/ps-library-window.h"
#include "app/pages/ps-page.h"
#include "app/window/ps-window-private.h"
#include "base/ps-text.h"
#include "export/ps-table-format.h"
#include "figures/ps-report.h"

static PsPanel *dup_named(PsWindow *self, GVariant *name)
{
  g_autoptr(GError) error = NULL;
  PsPanel *panel = ps_store_dup_named(self->store, g_variant_get_string(name, NULL), &error);

  if (panel == NULL)
    ps_ui_toast(GTK_WIDGET(self), "%s", error->message);
  return panel;
}

static void on_page(GSimpleAction *action, GVariant *name, gpointer data)
{
  PsWindow *self = data;

  if (adw_view_stack_get_child_by_name(self->stack, g_variant_get_string(name, NULL)) != NULL)
    adw_view_stack_set_visible_child_name(self->stack, g_variant_get_string(name, NULL));
}

static void on_search(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_sidebar_focus_search(PS_WINDOW(data)->sidebar);
}

static void on_select_panel(GSimpleAction *action, GVariant *name, gpointer data)
{
  g_autoptr(PsPanel) panel = dup_named(data, name);

  if (panel != NULL)
    ps_workspace_select(PS_WINDOW(data)->workspace, panel);
}

static void toggle(PsWindow *self, PsPanel *panel)
{
  if (panel != NULL)
    ps_sidebar_tick(
        self->sidebar, panel,
        !g_ptr_array_find((GPtrArray *)ps_workspace_get_ticked(self->workspace), panel, NULL));
}

static void on_tick_panel(GSimpleAction *action, GVariant *name, gpointer data)
{
  g_autoptr(PsPanel) panel = dup_named(data, name);

  toggle(data, panel);
}

static void on_tick(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  toggle(data, ps_workspace_get_panel(PS_WINDOW(data)->workspace));
}

static void on_compare(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_workspace_compare(PS_WINDOW(data)->workspace);
}

static void on_clear_comparison(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_workspace_clear_ticks(PS_WINDOW(data)->workspace);
}

static void on_differences(GSimpleAction *action, GVariant *state, gpointer data)
{
  g_simple_action_set_state(action, state);
  ps_workspace_set_differences_only(PS_WINDOW(data)->workspace, g_variant_get_boolean(state));
}

static void on_export_edid(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_edid_page_export(PS_EDID_PAGE(ps_window_get_page(data, "edid")));
}

static void on_export_table(GSimpleAction *action, GVariant *format, gpointer data)
{
  PsWindow *self = data;
  const gboolean is_csv = g_str_equal(g_variant_get_string(format, NULL), "csv");
  g_autofree char *text = ps_table_format_comparison(
      ps_workspace_get_panels(self->workspace), ps_workspace_get_differences_only(self->workspace),
      is_csv ? PS_TABLE_CSV : PS_TABLE_MARKDOWN);

  ps_ui_save_string(data, is_csv ? "comparison.csv" : "comparison.md", text);
}

static void on_report(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const GPtrArray *panels = ps_workspace_get_panels(PS_WINDOW(data)->workspace);
  g_autofree char *slug =
      ps_text_dup_slug(panels->len > 1 ? "comparison" : ps_panel_get_model(panels->pdata[0]));
  g_autofree char *name = g_strconcat(slug, ".pdf", NULL);
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) document = ps_report_new(panels, &error);

  if (document != NULL)
    ps_ui_save_bytes(data, name, document);
  else
    ps_ui_show_error(data, _("Could Not Save"), error);
}

static void on_find_replacements(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_replacements_show(data, PS_WINDOW(data)->workspace);
}

static void on_library_table(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_library_window_show(data, PS_WINDOW(data)->workspace);
}

static void on_folders(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_folders_show(data, PS_WINDOW(data)->store);
}

static void on_shortcuts(GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ps_shortcuts_show(data);
}

void ps_window_add_view_actions(PsWindow *self)
{
  static const GActionEntry actions[] = {
      {"page", on_page, "s"},
      {"search", on_search},
      {"select-panel", on_select_panel, "s"},
      {"tick-panel", on_tick_panel, "s"},
      {"tick", on_tick},
      {"compare", on_compare},
      {"clear-comparison", on_clear_comparison},
      {"differences", NULL, NULL, "false", on_differences},
      {"export-edid", on_export_edid},
      {"export-table", on_export_table, "s"},
      {"report", on_report},
      {"find-replacements", on_find_replacements},
      {"library-table", on_library_table},
      {"folders", on_folders},
      {"shortcuts", on_shortcuts},
  };

  g_action_map_add_action_entries(G_ACTION_MAP(self), actions, G_N_ELEMENTS(actions), self);
}
