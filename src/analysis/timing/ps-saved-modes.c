/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/timing/ps-saved-modes.h"

#include <glib/gi18n.h>

#include "analysis/timing/ps-timing-parts.h"
#include "base/forms/ps-forms.h"
#include "base/ps-error.h"
#include "base/ps-text.h"

#define MAX_NAME 60

static gboolean is_same_name(const char *a, const char *b)
{
  g_autofree char *valid = g_utf8_make_valid(b, -1);
  g_autofree char *folded_a = ps_text_fold(a != NULL ? a : "");
  g_autofree char *folded_b = ps_text_fold(valid);

  return g_str_equal(folded_a, folded_b);
}

/* The very name goes before one that only reads alike. -1 for none. */
static int find_index(const GArray *list, const char *name)
{
  int alike = -1;

  for (guint i = 0; i < list->len; i++) {
    const char *own = g_array_index(list, PsSavedMode, i).name;

    if (g_strcmp0(own, name) == 0)
      return (int)i;
    if (alike < 0 && is_same_name(own, name))
      alike = (int)i;
  }
  return alike;
}

gboolean ps_saved_mode_parse(const PsSavedMode *saved, PsMode *mode, GError **error)
{
  g_return_val_if_fail(saved != NULL && mode != NULL, FALSE);

  if (ps_mode_parse(saved->modeline != NULL ? saved->modeline : "", mode, error))
    return TRUE;
  g_prefix_error(error, _("Saved mode “%s”: "), saved->name != NULL ? saved->name : "");
  return FALSE;
}

char *ps_saved_mode_dup_label(const PsSavedMode *saved)
{
  g_autoptr(GString) label = NULL;
  g_autofree char *name = NULL;
  PsMode mode;

  g_return_val_if_fail(saved != NULL, NULL);

  name = ps_timing_dup_short_name(saved->name != NULL ? saved->name : "");
  label = g_string_new(name);
  if (ps_saved_mode_parse(saved, &mode, NULL))
    ps_text_join_printf(label, " · ", "%s Hz", PS_ROUND(ps_mode_refresh_hz(&mode), 2));
  if (saved->host != NULL) {
    g_autofree char *host = ps_timing_dup_short_name(saved->host);

    ps_text_join_printf(label, " · ", _("saved by you for %s"), host);
  } else {
    ps_text_join(label, " · ", _("saved by you"));
  }
  return g_strdup(label->str);
}

const PsSavedMode *ps_panel_find_saved_mode(const PsPanel *panel, const char *name)
{
  const GArray *list;
  int index;

  g_return_val_if_fail(panel != NULL && name != NULL, NULL);

  list = ps_panel_get_list(panel, PS_LIST_SAVED_MODES);
  index = find_index(list, name);
  return index >= 0 ? &g_array_index(list, PsSavedMode, index) : NULL;
}

const PsSavedMode *ps_panel_find_saved_like(const PsPanel *panel, const PsMode *mode)
{
  const GArray *list;

  g_return_val_if_fail(panel != NULL && mode != NULL, NULL);

  list = ps_panel_get_list(panel, PS_LIST_SAVED_MODES);
  for (guint i = list->len; i-- > 0;) {
    const PsSavedMode *saved = &g_array_index(list, PsSavedMode, i);
    PsMode own;

    if (saved->name != NULL && ps_saved_mode_parse(saved, &own, NULL) && ps_mode_equal(&own, mode))
      return saved;
  }
  return NULL;
}

gboolean ps_panel_check_mode_name(const PsPanel *panel, const char *name, GError **error)
{
  const GArray *further;
  g_autoptr(GPtrArray) found = NULL;
  gboolean is_taken;

  g_return_val_if_fail(panel != NULL && name != NULL, FALSE);

  if (is_same_name(NULL, name))
    return ps_fail(error, PS_ERROR_INVALID, _("Give the mode a name."));
  if (g_utf8_strlen(name, -1) > MAX_NAME)
    return ps_fail(error, PS_ERROR_LIMIT, _("The name is longer than %d characters."), MAX_NAME);
  further = ps_panel_get_list(panel, PS_LIST_MODES);
  is_taken = is_same_name("default", name);
  for (guint i = 0; i < further->len; i++)
    is_taken |= is_same_name(g_array_index(further, PsFurtherMode, i).name, name);
  if (is_taken)
    return ps_fail(error, PS_ERROR_INVALID, _("A mode of the datasheet has this name."));
  found = ps_forms_read(name, NULL);
  return found == NULL || ps_fail(error, PS_ERROR_INVALID, _("This is a timing, not a name."));
}

void ps_panel_put_saved_mode(PsPanel *panel, const PsSavedMode *saved)
{
  GArray *list;
  PsSavedMode *own;
  int index;

  g_return_if_fail(panel != NULL && saved != NULL && saved->name != NULL);

  list = ps_panel_get_list(panel, PS_LIST_SAVED_MODES);
  index = find_index(list, saved->name);
  if (saved->modeline == NULL) {
    if (index >= 0)
      g_array_remove_index(list, (guint)index);
    return;
  }
  own = index >= 0 ? &g_array_index(list, PsSavedMode, index)
                   : (PsSavedMode *)ps_items_append(list, &ps_lists[PS_LIST_SAVED_MODES]);
  own->name = ps_panel_keep(panel, saved->name);
  own->modeline = ps_panel_keep(panel, saved->modeline);
  own->host = ps_panel_keep(panel, saved->host);
  if (saved->note != NULL)
    own->note = ps_panel_keep(panel, saved->note);
  if (saved->item.unknown != NULL)
    own->item.unknown = ps_panel_keep(panel, saved->item.unknown);
}
