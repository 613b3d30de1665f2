/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The EDID table. Its cells are read by their addresses; where that gives no sound block, the
 * pages' text goes to the reader of dumps, which can mend a misprint from the other columns. */

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "edid/input/ps-edid-input.h"
#include "edid/ps-edid-format.h"
#include "edid/ps-edid.h"
#include "import/parts/ps-part-readers.h"
#include "import/ps-vocabulary.h"

#define MOST_BYTES (4 * PS_EDID_BLOCK)
#define MOST_PAGES 8
#define HEADER_FFS 6

/* −1 for a cell that is no such number. */
static int read_number(const PsDocTable *table, guint row, guint column, guint base)
{
  const PsDocCell *cell = ps_doc_table_get_cell(table, row, column);
  g_auto(GStrv) parts = cell->row == row && cell->column == column
                            ? ps_vocabulary_dup_match("edid-table.number", cell->text)
                            : NULL;
  guint64 number;

  if (parts == NULL ||
      !g_ascii_string_to_unsigned(parts[1], base, 0, MOST_BYTES - 1, &number, NULL))
    return -1;
  return (int)number;
}

/* The base in which a column counts up, or 0. */
static guint find_address_base(const PsDocTable *table, guint column)
{
  guint steps[2] = {0, 0};
  guint numbers = 0;

  for (guint row = 1; row < table->n_rows; row++) {
    numbers += read_number(table, row, column, 16) >= 0;
    for (guint i = 0; i < 2; i++) {
      const int before = read_number(table, row - 1, column, i == 0 ? 16 : 10);

      steps[i] += before >= 0 && read_number(table, row, column, i == 0 ? 16 : 10) == before + 1;
    }
  }
  if (MAX(steps[0], steps[1]) * 3 < MAX(numbers, 1) * 2)
    return 0;
  return steps[0] >= steps[1] ? 16 : 10;
}

/* Bytes in hex have two digits or letters, which tells them from the decimal column beside them. */
static gboolean holds_bytes(const PsDocTable *table, guint addresses, guint base, guint column)
{
  guint rows = 0;
  guint bytes = 0;
  guint padded = 0;
  gboolean has_letters = FALSE;

  for (guint row = 0; row < table->n_rows; row++) {
    const int byte = read_number(table, row, column, 16);

    if (read_number(table, row, addresses, base) < 0)
      continue;
    rows++;
    bytes += byte >= 0 && byte <= G_MAXUINT8;
    padded += (guint)ps_vocabulary_matches("edid-table.byte",
                                           ps_doc_table_get_cell(table, row, column)->text);
    has_letters |= byte >= 0 && read_number(table, row, column, 10) < 0;
  }
  return (has_letters ? bytes : padded) * 10 >= rows * 9;
}

static void read_table(const PsDocTable *table, int *bytes)
{
  guint addresses = 0;
  guint base = 0;

  for (guint column = 0; column < table->n_columns; column++) {
    const guint own_base = find_address_base(table, column);

    if (own_base != 0) {
      addresses = column;
      base = own_base;
    } else if (base != 0 && holds_bytes(table, addresses, base, column)) {
      for (guint row = 0; row < table->n_rows; row++) {
        const int address = read_number(table, row, addresses, base);

        if (address >= 0 && bytes[address] < 0)
          bytes[address] = read_number(table, row, column, 16);
      }
      base = 0;
    }
  }
}

/* The blocks that are whole, with right checksums or not; NULL if not even the first is. */
static GBytes *read_cells(const PsDocument *document, int first_page)
{
  int found[MOST_BYTES];
  guint8 bytes[MOST_BYTES];
  gsize size = 0;

  for (gsize i = 0; i < MOST_BYTES; i++)
    found[i] = -1;
  for (guint i = 0; i < document->tables->len; i++) {
    const PsDocTable *table = document->tables->pdata[i];

    if (table->page >= first_page && table->page < first_page + MOST_PAGES)
      read_table(table, found);
  }
  for (; size < MOST_BYTES && found[size] >= 0 && found[size] <= G_MAXUINT8; size++)
    bytes[size] = (guint8)found[size];
  if (size < PS_EDID_BLOCK || bytes[0] != 0 || bytes[1] != G_MAXUINT8 || bytes[6] != G_MAXUINT8)
    return NULL;
  return g_bytes_new(bytes,
                     MIN(size / PS_EDID_BLOCK, bytes[PS_EDID_AT_EXTENSIONS] + 1U) * PS_EDID_BLOCK);
}

static gboolean is_sound(GBytes *bytes)
{
  gsize size = 0;
  const guint8 *data = bytes ? g_bytes_get_data(bytes, &size) : NULL;

  for (gsize at = 0; at + PS_EDID_BLOCK <= size; at += PS_EDID_BLOCK) {
    if (ps_edid_sum(data + at, PS_EDID_BLOCK) != 0)
      return FALSE;
  }
  return size >= PS_EDID_BLOCK;
}

static gboolean mentions(const PsDocPage *page, const char *word)
{
  for (guint i = 0; i < page->words->len; i++) {
    if (strcasestr(g_array_index(page->words, PsDocWord, i).text, word) != NULL)
      return TRUE;
  }
  return FALSE;
}

/* A page with the six FF of an EDID's header, and a word for one. */
static gboolean starts_table(const PsDocPage *page, gboolean marked, PsPageBox *box)
{
  guint count = 0;

  *box = (PsPageBox){0};
  for (guint i = 0; i < page->words->len; i++) {
    const PsDocWord *word = &g_array_index(page->words, PsDocWord, i);

    if (strlen(word->text) <= 5 && strcasestr(word->text, "FF") != NULL &&
        strcasestr(word->text, "OFF") == NULL && count++ < HEADER_FFS)
      *box = ps_page_box_union(*box, word->box);
  }
  return count >= HEADER_FFS && (marked || mentions(page, "EDID") || mentions(page, "header"));
}

static GPtrArray *read_text(const PsDocument *document, guint first)
{
  g_autoptr(GString) text = g_string_new(NULL);
  g_autoptr(GBytes) bytes = NULL;

  for (guint i = first; i < MIN(document->pages->len, first + MOST_PAGES); i++) {
    const PsDocPage *page = document->pages->pdata[i];
    g_autoptr(GPtrArray) lines = ps_doc_lines_new(page->words, page->number);

    for (guint j = 0; j < lines->len; j++)
      g_string_append_printf(text, "%s\n", ((PsDocLine *)lines->pdata[j])->text);
  }
  bytes = g_bytes_new(text->str, text->len);
  return ps_edid_find_all(bytes, NULL);
}

static void add_edid(const PsDocument *document, PsPanel *panel, GBytes *bytes, int page,
                     PsPageBox box, const char *doubt)
{
  GArray *edids = ps_panel_get_list(panel, PS_LIST_EDIDS);
  g_autofree char *hex = ps_edid_dup_hex(bytes);
  const PsDocSection *section = NULL;
  PsFactoryEdid *edid;
  PsSource source;

  for (guint i = 0; i < edids->len; i++) {
    if (g_strcmp0(g_array_index(edids, PsFactoryEdid, i).hex, hex) == 0)
      return;
  }
  for (guint i = 0; i < document->tables->len && section == NULL; i++) {
    const PsDocTable *table = document->tables->pdata[i];

    if (table->page == page && ps_page_box_holds_middle(table->box, box)) {
      section = table->section;
      box = table->box;
    }
  }
  source = ps_doc_source(page, box);
  source.doubt = is_sound(bytes) ? doubt : _("The bytes do not add up to the checksum.");
  edid = (PsFactoryEdid *)ps_items_append(edids, &ps_lists[PS_LIST_EDIDS]);
  edid->hex = ps_panel_keep(panel, hex);
  if (section != NULL && strcasestr(section->title ? section->title : "", "EDID") != NULL)
    edid->section = ps_panel_keep(panel, ps_doc_section_get_name(section));
  ps_panel_set_source(panel, &edid->item, &source);
}

static gboolean read_from(const PsDocument *document, guint index, PsPageBox box, PsPanel *panel)
{
  const int page = ((const PsDocPage *)document->pages->pdata[index])->number;
  g_autoptr(GBytes) cells = read_cells(document, page);
  g_autoptr(GPtrArray) dumps = is_sound(cells) ? NULL : read_text(document, index);

  for (guint i = 0; dumps != NULL && i < dumps->len; i++) {
    const PsEdidDump *dump = dumps->pdata[i];
    const PsFinding *repair = ps_findings_find(dump->findings, "edid-table-repaired");

    if (g_bytes_get_size(dump->bytes) % PS_EDID_BLOCK == 0)
      add_edid(document, panel, dump->bytes, page, box,
               repair ? _("A byte is misprinted in one column, and is taken from the others.")
                      : NULL);
  }
  if (dumps == NULL && cells != NULL)
    add_edid(document, panel, cells, page, box, NULL);
  return dumps != NULL || cells != NULL;
}

gboolean ps_read_edids(const PsDocument *document, gboolean marked, PsPanel *panel,
                       GPtrArray *findings)
{
  gboolean found = FALSE;
  gboolean is_named = FALSE;
  guint tries = 0;

  for (guint i = 0; i < document->pages->len && tries < MOST_PAGES; i++) {
    const PsDocPage *page = document->pages->pdata[i];
    PsPageBox box;

    if (!starts_table(page, marked, &box))
      continue;
    tries++;
    is_named |= mentions(page, "EDID");
    if (read_from(document, i, box, panel))
      found = TRUE;
  }
  if (!found && !marked && is_named)
    ps_findings_add(
        findings, PS_SEVERITY_WARNING, "edid-not-read", "%s",
        _("The EDID table could not be read: rows are missing or unclear. Read the EDID "
          "from the panel instead."));
  return found;
}
