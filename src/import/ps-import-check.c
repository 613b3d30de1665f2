/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-import-check.h"

#include <glib/gi18n.h>

#include "import/ps-import-error.h"
#include "import/ps-vocabulary.h"

#define FEWEST_COMMON_WORDS 3 /* on a page that can be read */
#define FEWEST_WORDS 25       /* on a page that has text */
#define FEWEST_PANEL_WORDS 4
#define FEWEST_PANEL_FIELDS 2
#define FEWEST_FIGURES 8 /* in a table that is text */

static guint count_panel_words(const char *text)
{
  guint count = 0;

  for (const char *const *key = ps_vocabulary_get_keys("panel-word"); *key != NULL; key++) {
    g_autofree char *name = g_strconcat("panel-word.", *key, NULL);

    count += ps_vocabulary_matches(name, text);
  }
  return count;
}

gboolean ps_import_text_is_datasheet(const char *text)
{
  return count_panel_words(text) >= FEWEST_PANEL_WORDS;
}

gboolean ps_import_check_text(const GPtrArray *pages, GError **error)
{
  guint readable = 0;
  guint garbled = 0;

  for (guint i = 0; i < pages->len; i++) {
    const GArray *words = ((const PsDocPage *)pages->pdata[i])->words;
    guint common = 0;

    for (guint j = 0; j < words->len && common < FEWEST_COMMON_WORDS; j++)
      common += ps_vocabulary_matches("sheet.common", g_array_index(words, PsDocWord, j).text);
    readable += common >= FEWEST_COMMON_WORDS;
    garbled += common < FEWEST_COMMON_WORDS && words->len >= FEWEST_WORDS;
  }
  if (readable * 4 > pages->len ||
      (garbled == 0 && pages->len == 1 && ((const PsDocPage *)pages->pdata[0])->words->len > 0))
    return TRUE;
  if (garbled * 3 > pages->len)
    g_set_error_literal(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NO_TEXT,
                        _("The PDF has no usable text: its fonts do not say which letters they "
                          "draw, or it is in a language that Panelscope cannot read."));
  else
    g_set_error_literal(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NO_TEXT,
                        _("The PDF has no usable text: its pages are scans or pictures."));
  return FALSE;
}

gboolean ps_import_check_panel(const PsDocument *document, const PsPanel *panel, GError **error)
{
  /* What the datasheet of a chip does not have. */
  static const PsFieldId telling[] = {PS_FIELD_ACTIVE_WIDTH, PS_FIELD_PITCH_X,   PS_FIELD_WIDTH,
                                      PS_FIELD_LUMINANCE,    PS_FIELD_CONTRAST,  PS_FIELD_VIEW_LEFT,
                                      PS_FIELD_WHITE_X,      PS_FIELD_LIGHT_LIFE};
  g_autoptr(GString) text = g_string_new(NULL);
  guint count = 0;

  for (gsize i = 0; i < G_N_ELEMENTS(telling); i++)
    count += ps_value_is_stated(ps_panel_get(panel, telling[i]));
  for (guint i = 0; i < document->lines->len; i++)
    g_string_append_printf(text, "%s ", ((const PsDocLine *)document->lines->pdata[i])->text);
  if (count >= FEWEST_PANEL_FIELDS || (ps_import_text_is_datasheet(text->str) &&
                                       ps_vocabulary_matches("panel-word.polarizer", text->str)))
    return TRUE;
  g_set_error_literal(error, PS_IMPORT_ERROR, PS_IMPORT_ERROR_NOT_A_PANEL,
                      _("This is not a panel's datasheet: it has no table of a display's size or "
                        "optics."));
  return FALSE;
}

static gboolean is_under(const PsDocSection *section, const PsDocSection *heading)
{
  while (section != NULL && section != heading)
    section = section->parent;
  return section != NULL;
}

static gboolean has_text_table(const PsDocument *document, const PsDocSection *heading)
{
  guint figures = 0;

  for (guint i = 0; i < document->tables->len; i++) {
    const PsDocTable *table = document->tables->pdata[i];

    for (guint j = 0; j < table->cells->len && is_under(table->section, heading); j++)
      figures += ps_vocabulary_matches("table.figure", ((PsDocCell *)table->cells->pdata[j])->text);
  }
  return figures >= FEWEST_FIGURES;
}

static gboolean has_part(const PsPanel *panel, const char *key)
{
  for (const PsGroup *group = ps_groups_get(); group->key != NULL; group++) {
    for (PsFieldId id = group->first; id < group->end && g_str_equal(group->key, key); id++) {
      const PsValue *value = ps_panel_get(panel, id);

      if (ps_is_set(value->range.min) || ps_is_set(value->range.max) ||
          (id >= PS_FIELD_CLOCK && ps_range_is_set(value->range)))
        return TRUE;
    }
  }
  return g_str_equal(key, "connectors") && ps_panel_get_main_connector(panel) != NULL;
}

void ps_import_report_pictures(const PsDocument *document, const PsPanel *panel,
                               GPtrArray *findings)
{
  for (const char *const *key = ps_vocabulary_get_keys("promise"); *key != NULL; key++) {
    g_autofree char *name = g_strconcat("promise.", *key, NULL);
    const PsDocSection *last = NULL;
    PsFinding *finding;

    /* The last such heading, since the first may be in the list of contents. */
    for (guint i = 0; i < document->sections->len && !has_part(panel, *key); i++) {
      const PsDocSection *section = document->sections->pdata[i];

      if (section->page > 0 && ps_vocabulary_matches(name, section->title) &&
          (last == NULL || !is_under(section, last)) && !has_text_table(document, section))
        last = section;
    }
    if (last == NULL)
      continue;
    finding =
        ps_findings_add(findings, PS_SEVERITY_WARNING, "pictured-table",
                        _("“%s” on page %d has no table that is text. If it is a picture, type its "
                          "figures in."),
                        last->title, last->page);
    finding->subject.place.page = last->page;
  }
}
