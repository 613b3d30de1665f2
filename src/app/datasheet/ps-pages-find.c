/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Finding words on the pages, as their text comes in. */

#include <glib/gi18n.h>

#include "app/datasheet/ps-pages-private.h"

static guint count_matches(PsPagesView *self, int page)
{
  const GArray *matches = ps_pages_view_get_shown(self, page)->matches;

  return matches != NULL ? matches->len : 0;
}

static int wrap_page(PsPagesView *self, int page)
{
  const int count = (int)self->pages->len;

  return (page - 1 + count) % count + 1;
}

static void go_to_match(PsPagesView *self, int page, guint index)
{
  const PsShownPage *shown = ps_pages_view_get_shown(self, page);
  g_autoptr(GArray) boxes =
      ps_page_text_dup_boxes(shown->text, g_array_index(shown->matches, PsTextRange, index));

  self->match_page = page;
  self->match = index;
  ps_pages_view_scroll_to(
      self,
      &(PsSource){page, boxes->len > 0 ? g_array_index(boxes, PsPageBox, 0) : (PsPageBox){0}});
  ps_pages_view_queue_update(self);
}

int ps_pages_view_continue_search(PsPagesView *self)
{
  for (int i = 0; self->words != NULL && i < (int)self->pages->len; i++) {
    const int page = wrap_page(self, self->first_searched + i);
    PsShownPage *shown = ps_pages_view_get_shown(self, page);

    if (shown->text == NULL)
      return page;
    if (shown->matches == NULL)
      shown->matches = ps_page_text_find(shown->text, self->words);
    if (self->match_page == 0 && shown->matches->len > 0)
      go_to_match(self, page, 0);
  }
  return 0;
}

void ps_pages_view_find(PsPagesView *self, const char *words)
{
  g_return_if_fail(PS_IS_PAGES_VIEW(self) && words != NULL);

  g_free(self->words);
  self->words = *words != '\0' ? g_strdup(words) : NULL;
  self->first_searched = MAX(1, ps_pages_view_get_page(self));
  self->match_page = 0;
  for (int page = 1; page <= (int)self->pages->len; page++)
    g_clear_pointer(&ps_pages_view_get_shown(self, page)->matches, g_array_unref);
  ps_pages_view_queue_update(self);
}

void ps_pages_view_step_match(PsPagesView *self, int step)
{
  int page;
  int index;

  g_return_if_fail(PS_IS_PAGES_VIEW(self) && ABS(step) == 1);

  if (self->match_page == 0)
    return;
  page = self->match_page;
  index = (int)self->match + step;
  while (index < 0 || index >= (int)count_matches(self, page)) {
    page = wrap_page(self, page + step);
    index = step > 0 ? 0 : (int)count_matches(self, page) - 1;
  }
  go_to_match(self, page, (guint)index);
}

char *ps_pages_view_dup_matches_text(PsPagesView *self)
{
  gboolean has_text = FALSE;
  gboolean is_done = TRUE;
  guint before = 0;
  guint total = 0;

  g_return_val_if_fail(PS_IS_PAGES_VIEW(self), NULL);

  if (self->words == NULL)
    return NULL;
  for (int page = 1; page <= (int)self->pages->len; page++) {
    const PsShownPage *shown = ps_pages_view_get_shown(self, page);

    before += page < self->match_page ? count_matches(self, page) : 0;
    total += count_matches(self, page);
    is_done &= shown->matches != NULL;
    has_text |= shown->text != NULL && ps_page_text_get_length(shown->text) > 0;
  }
  if (self->match_page > 0)
    return g_strdup_printf(_("%u of %u"), before + self->match + 1, total);
  if (!is_done)
    return g_strdup(_("Searching…"));
  return g_strdup(has_text ? _("No match") : _("No text"));
}
