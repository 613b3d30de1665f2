/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A connector's part number, mate and side of pin 1, from the lines and rows that name them. */

#include "import/parts/ps-pin-lists.h"
#include "import/ps-vocabulary.h"

#define PAGE_HEIGHT 100000.0

typedef struct {
  const GPtrArray *lists;
  PsPanel *panel;
  PsConnector *connectors;
} Reader;

static double place_of(int page, double top)
{
  return page * PAGE_HEIGHT + top;
}

static PsConnectorKind read_kind(const char *text)
{
  if (ps_vocabulary_matches("connector-for.lamp", text))
    return PS_CONNECTOR_LAMP;
  if (ps_vocabulary_matches("connector-for.led", text))
    return PS_CONNECTOR_LED;
  if (ps_vocabulary_matches("pin-context.touch", text))
    return PS_CONNECTOR_TOUCH;
  return ps_vocabulary_matches("connector-for.signal", text) ? PS_CONNECTOR_SIGNAL
                                                             : PS_CONNECTOR_UNSET;
}

/* The connector of the kind that the text names; else that whose table is next on the page, or was
 * the last before it. Text that is far from every table is about none. */
static PsConnector *find_owner(const Reader *reader, PsConnectorKind kind, int page, double top)
{
  PsConnector *best = NULL;
  double least = G_MAXDOUBLE;

  for (guint i = 0; i < reader->lists->len; i++) {
    const PsPinList *list = reader->lists->pdata[i];
    double distance = G_MAXDOUBLE / 2;

    if (kind != PS_CONNECTOR_UNSET
            ? reader->connectors[i].kind != kind
            : list == NULL || page < list->source.page - 1 || page > list->last_page + 1)
      continue;
    if (list != NULL) {
      distance = place_of(list->source.page, list->top) - place_of(page, top);
      if (distance < 0)
        distance =
            PAGE_HEIGHT / 4 * (1 + MAX(page - list->last_page, 0) * 8) - distance / PAGE_HEIGHT;
    }
    if (distance < least) {
      least = distance;
      best = &reader->connectors[i];
    }
  }
  return best;
}

static void keep_first(PsPanel *panel, const char **member, const char *name, const char *text)
{
  g_auto(GStrv) parts = *member == NULL ? ps_vocabulary_dup_match(name, text) : NULL;

  if (parts != NULL)
    *member = ps_panel_keep(panel, parts[1]);
}

/* In a table that is about a connector, a row needs no such word of its own. */
static void read_text(const Reader *reader, const char *printed, const char *context, int page,
                      double top)
{
  g_autofree char *text = NULL;
  g_auto(GStrv) side = ps_vocabulary_dup_match("connector.side", printed);
  PsConnectorKind kind;
  PsConnector *connector;

  if (side == NULL && context == NULL && !ps_vocabulary_matches("connector.word", printed))
    return;
  text = ps_part_dup_latin(printed);
  kind = read_kind(text);
  if (kind == PS_CONNECTOR_UNSET && context != NULL)
    kind = read_kind(context);
  if (kind == PS_CONNECTOR_UNSET && side != NULL)
    kind = PS_CONNECTOR_SIGNAL;
  connector = find_owner(reader, kind, page, top);
  if (connector == NULL && kind == PS_CONNECTOR_UNSET && reader->lists->len == 1 &&
      ps_vocabulary_matches("connector.labelled", text))
    connector = reader->connectors;
  if (connector == NULL || ps_vocabulary_matches("connector.never", text))
    return;
  if (side != NULL && connector->pin_1 == PS_SIDE_UNSET)
    connector->pin_1 = g_ascii_tolower(*side[1]) == 'l' ? PS_SIDE_LEFT : PS_SIDE_RIGHT;
  if (!ps_vocabulary_matches("connector.part", text) && context == NULL)
    return;
  if (!ps_vocabulary_matches("connector.mate", printed) &&
      !ps_vocabulary_matches("connector.names", text) &&
      ps_vocabulary_matches("connector.word", printed))
    keep_first(reader->panel, &connector->name, "connector.name", text);
  if (ps_vocabulary_matches("connector.contact", text)) {
    keep_first(reader->panel, &connector->mate_contact, "connector.part", text);
  } else if (ps_vocabulary_matches("connector.mate", printed)) {
    keep_first(reader->panel, &connector->mate, "connector.part", text);
  } else {
    if (connector->part == NULL)
      keep_first(reader->panel, &connector->maker, "connector.maker", text);
    keep_first(reader->panel, &connector->part, "connector.part", text);
  }
}

/* Some makers put the connectors into the pin table's column of remarks, a title over each. */
static void read_remarks(const Reader *reader, const PsDocCell *cell)
{
  for (guint i = 0; cell->n_rows > 4 && i < cell->lines->len; i++) {
    const PsDocLine *line = cell->lines->pdata[i];
    const PsDocLine *next = cell->lines->pdata[MIN(i + 1, cell->lines->len - 1)];
    g_autofree char *text = g_strjoin(" ", line->text, next->text, NULL);

    if (ps_vocabulary_matches("connector.word", line->text))
      read_text(reader, ps_vocabulary_matches("connector.part", line->text) ? line->text : text,
                NULL, cell->page, cell->box.top);
  }
}

void ps_connectors_read_parts(const PsDocument *document, PsPanel *panel, guint first,
                              const GPtrArray *lists)
{
  const GArray *connectors = ps_panel_get_list(panel, PS_LIST_CONNECTORS);
  const Reader reader = {lists, panel, &g_array_index(connectors, PsConnector, first)};

  for (guint i = 0; i < document->tables->len; i++) {
    const PsDocTable *table = document->tables->pdata[i];
    g_autofree char *head = table->n_rows > 0 ? ps_part_dup_row_text(table, 0) : NULL;

    for (guint j = 0; j < table->cells->len; j++)
      read_remarks(&reader, table->cells->pdata[j]);
    if (table->n_columns > 3 || table->n_rows > 8 ||
        !ps_vocabulary_matches("connector.table", head))
      continue;
    for (guint row = 0; row < table->n_rows; row++) {
      g_autofree char *text = ps_part_dup_row_text(table, row);

      read_text(&reader, text, head, table->page, table->box.top);
    }
  }
  for (guint i = 0; i < document->lines->len; i++) {
    const PsDocLine *line = document->lines->pdata[i];
    const PsDocLine *next = document->lines->pdata[MIN(i + 1, document->lines->len - 1)];
    const gboolean goes_on = ps_vocabulary_matches("connector.ends-open", line->text) &&
                             ps_vocabulary_matches("connector.mate", line->text) &&
                             !ps_vocabulary_matches("connector.word", next->text);
    g_autofree char *text = g_strjoin(" ", line->text, goes_on ? next->text : NULL, NULL);

    read_text(&reader, text, NULL, line->page, line->box.top);
  }
}
