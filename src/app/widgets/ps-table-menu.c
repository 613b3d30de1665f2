/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/widgets/ps-table-menu.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"

#define MAX_QUOTED_CHARS 40

static void add_value(GMenu *menu, const char *label, const char *text)
{
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

  g_menu_item_set_action_and_target(item, "table.copy-value", "s", text);
  g_menu_append_item(menu, item);
}

static char *dup_label(const char *text)
{
  g_autofree char *line = ps_text_dup_line(text);
  g_autoptr(GString) quoted = g_string_new(line);

  if (g_utf8_strlen(line, -1) > MAX_QUOTED_CHARS) {
    g_string_truncate(quoted, (gsize)(g_utf8_offset_to_pointer(line, MAX_QUOTED_CHARS) - line));
    g_string_append(quoted, "…");
  }
  /* One underscore would mark a mnemonic. */
  g_string_replace(quoted, "_", "__", 0);
  return g_strdup_printf(_("Copy “%s”"), quoted->str);
}

static void add_place(GMenu *menu, const PsSubject *subject)
{
  const PsPlace place = subject->place;
  g_autofree char *label = g_strdup_printf(_("Show in Datasheet, Page %d"), place.page);
  g_autoptr(GMenuItem) item = g_menu_item_new(label, NULL);

  g_menu_item_set_action_and_target(item, PS_SHOW_PLACE_ACTION, PS_SHOW_PLACE_TYPE, subject->panel,
                                    place.page, place.left, place.top, place.right, place.bottom);
  g_menu_item_set_attribute(item, "hidden-when", "s", "action-missing");
  g_menu_append_item(menu, item);
}

/* One entry for each panel that has a place for the row. */
static GMenuModel *list_places(const PsRow *row)
{
  GMenu *menu = g_menu_new();
  guint listed = 0;

  for (guint i = 0; i < ps_row_count_subjects(row); i++) {
    const PsSubject *subject = ps_row_get_subject(row, i);

    if (subject->place.page > 0 && !(listed & 1U << subject->panel)) {
      listed |= 1U << subject->panel;
      add_place(menu, subject);
    }
  }
  return G_MENU_MODEL(menu);
}

GMenuModel *ps_table_menu_new(const PsRow *row, const char *pointed)
{
  g_autoptr(GHashTable) offered = g_hash_table_new(g_str_hash, g_str_equal);
  g_autoptr(GMenu) values = g_menu_new();
  g_autoptr(GMenu) rows = g_menu_new();
  g_autoptr(GMenuModel) places = list_places(row);
  GMenu *menu = g_menu_new();

  if (pointed != NULL && *pointed != '\0')
    add_value(values, _("Copy _Value"), pointed);
  for (guint i = 0; pointed == NULL && i < row->cells->len; i++) {
    char *text = ps_row_get(row, i)->text;
    g_autofree char *label = dup_label(text);

    if (*text != '\0' && !g_str_equal(text, PS_NUM(PS_UNSET)) && g_hash_table_add(offered, text))
      add_value(values, label, text);
  }
  g_menu_append(rows, _("_Copy Selected Rows"), "table.copy");
  g_menu_append(rows, _("Copy _Table"), "table.copy-all");
  g_menu_append_section(menu, NULL, G_MENU_MODEL(values));
  g_menu_append_section(menu, NULL, G_MENU_MODEL(rows));
  g_menu_append_section(menu, NULL, places);
  return G_MENU_MODEL(menu);
}
