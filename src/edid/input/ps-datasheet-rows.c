/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "edid/input/ps-datasheet-rows.h"

#include "edid/ps-edid-layout.h"

#define MAX_CELLS 48
#define MAX_GAP_LINES 80
#define MAX_HEADER_LINES 60
#define MAX_WRAP 2

typedef struct {
  const char *text;
  PsDatasheetCell cells[MAX_CELLS];
  int count;
} Line;

/* Which value columns the table has, from left to right, and where its addresses stand. */
typedef struct {
  PsDatasheetColumn order[PS_DATASHEET_N_COLUMNS];
  int count;
  enum {
    ADDRESS_NONE,
    ADDRESS_FIRST,
    ADDRESS_BEFORE,
    ADDRESS_AFTER,
    ADDRESS_LAST
  } address;
} Layout;

typedef struct {
  int at[PS_DATASHEET_N_COLUMNS]; /* the cell of each column of the layout */
  int value;
  int score;
} Match;

static int read_digits(const char *digits, guint radix, gsize least, gsize most)
{
  const gsize length = strlen(digits);
  guint64 value = 0;

  if (length < least || length > most ||
      !g_ascii_string_to_unsigned(digits, radix, 0, 255, &value, NULL))
    return -1;
  return (int)value;
}

PsDatasheetCell ps_datasheet_read_cell(const char *start, gsize length)
{
  PsDatasheetCell cell = {.as = {-1, -1, -1}};
  char digits[sizeof cell.text] = "";
  gboolean marked = FALSE;
  gsize count = 0;

  if (length >= sizeof cell.text)
    return cell;
  memcpy(cell.text, start, length);
  for (gsize i = 0; i < length; i++) {
    const char c = start[i];

    if ((i == 0 && length > 2 && c == '0' && g_ascii_tolower(start[1]) == 'x') ||
        (i >= 2 && i == length - 1 && g_ascii_tolower(c) == 'h')) {
      marked = TRUE;
      i++;
    } else if (strchr("OoIl", c) != NULL) {
      digits[count++] = g_ascii_toupper(c) == 'O' ? '0' : '1';
      cell.mended = TRUE;
    } else {
      digits[count++] = c;
    }
  }
  cell.as[PS_DATASHEET_HEX] = read_digits(digits, 16, 1, 2);
  cell.as[PS_DATASHEET_BINARY] = marked ? -1 : read_digits(digits, 2, 8, 8);
  cell.as[PS_DATASHEET_DECIMAL] = marked ? -1 : read_digits(digits, 10, 1, 3);
  return cell;
}

static gboolean is_nibble(const char *at)
{
  return strspn(at, "01") == 4 &&
         (at[4] == '\0' || strchr(PS_DATASHEET_SEPARATORS "\n", at[4]) != NULL);
}

/* Adds the cells of one line of text, and returns the start of the next. */
static const char *append_line(Line *line, const char *at)
{
  for (at += strspn(at, PS_DATASHEET_SEPARATORS); *at != '\0' && *at != '\n';
       at += strspn(at, PS_DATASHEET_SEPARATORS)) {
    gsize length = strcspn(at, PS_DATASHEET_SEPARATORS "\n");
    PsDatasheetCell cell = ps_datasheet_read_cell(at, length);

    if (length == 4 && at[4] == ' ' && is_nibble(at) && is_nibble(at + 5)) {
      const char joined[] = {at[0], at[1], at[2], at[3], at[5], at[6], at[7], at[8]};

      cell = ps_datasheet_read_cell(joined, sizeof joined);
      length = 9;
    }
    if (line->count < MAX_CELLS)
      line->cells[line->count++] = cell;
    at += length;
  }
  return *at == '\0' ? at : at + 1;
}

static const char *read_line(Line *line, const char *at)
{
  line->text = at;
  line->count = 0;
  return append_line(line, at);
}

/* A binary cell that has lost, gained or garbled a digit still marks its row. */
static gboolean resembles_binary(const PsDatasheetCell *cell)
{
  guint bits = 0;

  for (const char *p = cell->text; *p != '\0'; p++)
    bits += strchr("01Oo", *p) != NULL;
  return bits >= 6;
}

static int vote(const Line *line, const Layout *layout, const int *at, int *value)
{
  int most = 0;

  for (int i = 0; i < layout->count; i++) {
    const int says = line->cells[at[i]].as[layout->order[i]];
    int votes = 0;

    for (int j = 0; says >= 0 && j < layout->count; j++)
      votes += line->cells[at[j]].as[layout->order[j]] == says;
    if (votes > most) {
      most = votes;
      *value = says;
    }
  }
  return most;
}

static void consider(const Line *line, const Layout *layout, const int *at, Match *best)
{
  const int spread = at[layout->count - 1] - at[0] - (layout->count - 1);
  Match match = {.value = -1};
  const int votes = vote(line, layout, at, &match.value);
  gboolean has_binary = FALSE;
  int readable = 0;
  int mended = 0;

  for (int i = 0; i < layout->count; i++) {
    const PsDatasheetCell *cell = &line->cells[at[i]];

    match.at[i] = at[i];
    has_binary |= layout->order[i] == PS_DATASHEET_BINARY && resembles_binary(cell);
    readable += cell->as[layout->order[i]] >= 0;
    mended += cell->mended;
  }
  /* Short of full agreement, only cells side by side with a sure sign of a row will do. */
  if (votes < layout->count &&
      (spread > 0 || !(has_binary ? readable >= layout->count - 1 : votes == 2 && match.value > 9)))
    return;
  if (votes < MIN(2, layout->count))
    match.value = -1;
  match.score = 1000 * votes + 100 * readable - 10 * mended - spread;
  if (match.score > best->score)
    *best = match;
}

static gboolean find_match(const Line *line, const Layout *layout, Match *best)
{
  const int first =
      layout->address == ADDRESS_FIRST && line->count > layout->count && layout->count < 3;
  int at[PS_DATASHEET_N_COLUMNS];

  *best = (Match){0};
  for (at[0] = first; at[0] < line->count; at[0]++) {
    const int value = line->cells[at[0]].as[layout->order[0]];

    if (layout->count == 1 && strlen(line->cells[at[0]].text) >= 2 && at[0] > 0 &&
        line->cells[0].as[PS_DATASHEET_HEX] >= 0)
      consider(line, layout, at, best);
    for (at[1] = at[0] + 1; layout->count > 1 && at[1] < line->count; at[1]++) {
      const gboolean agrees = value >= 0 && line->cells[at[1]].as[layout->order[1]] == value;

      if (layout->count == 2)
        consider(line, layout, at, best);
      for (at[2] = at[1] + 1;
           layout->count == 3 && at[2] < line->count && (agrees || at[2] == at[0] + 2); at[2]++)
        consider(line, layout, at, best);
      if (best->score >= 1100 * layout->count)
        return TRUE;
    }
  }
  return best->score > 0;
}

static int read_address(const Line *line, const Layout *layout, const Match *match,
                        PsDatasheetColumn radix)
{
  const int places[] = {-1, 0, match->at[0] - 1, match->at[layout->count - 1] + 1, line->count - 1};
  const int at = places[layout->address];

  for (int i = 0; i < layout->count; i++) {
    if (match->at[i] == at)
      return -1;
  }
  return at >= 0 && at < line->count ? line->cells[at].as[radix] : -1;
}

static PsDatasheetRow make_row(const Line *line, const Layout *layout, const Match *match,
                               guint number)
{
  PsDatasheetRow row = {
      .line = number, .text = line->text, .value = match->value, .says = {-1, -1, -1}};

  row.address = read_address(line, layout, match, PS_DATASHEET_HEX);
  row.decimal_address = read_address(line, layout, match, PS_DATASHEET_DECIMAL);
  for (int i = 0; i < layout->count; i++) {
    const PsDatasheetCell *cell = &line->cells[match->at[i]];

    row.says[layout->order[i]] = cell->as[layout->order[i]];
    if (cell->mended || row.says[layout->order[i]] != row.value)
      g_strlcpy(row.misprint, *cell->text != '\0' ? cell->text : "?", sizeof row.misprint);
  }
  return row;
}

/* Learns the columns from a row of the header, where the value is FF and the address 1 to 6. */
static gboolean learn_layout(const Line *line, Layout *layout)
{
  gboolean seen[PS_DATASHEET_N_COLUMNS] = {FALSE};
  int first = -1;
  int last = -1;

  *layout = (Layout){0};
  for (int i = 0; i < line->count; i++) {
    for (PsDatasheetColumn column = 0; column < PS_DATASHEET_N_COLUMNS; column++) {
      if (line->cells[i].as[column] == 0xff && !seen[column]) {
        seen[column] = TRUE;
        layout->order[layout->count++] = column;
        first = first < 0 ? i : first;
        last = i;
      }
    }
  }
  for (int i = line->count - 1; i >= 0 && layout->count > 0; i--) {
    if (line->cells[i].as[PS_DATASHEET_HEX] < 1 || line->cells[i].as[PS_DATASHEET_HEX] > 6)
      continue;
    if (i == 0)
      layout->address = ADDRESS_FIRST;
    else if (i == first - 1)
      layout->address = ADDRESS_BEFORE;
    else if (i > last)
      layout->address = i == line->count - 1 && i > last + 1 ? ADDRESS_LAST : ADDRESS_AFTER;
  }
  return layout->count > 1 || (seen[PS_DATASHEET_HEX] && layout->address == ADDRESS_FIRST);
}

/* Reads the next row, joining a line with those after it where its values are wrapped. */
static gboolean next_row(const char **at, guint *number, const Layout *layout, PsDatasheetRow *row)
{
  Line line;
  Match match;

  for (guint gap = 0; **at != '\0' && gap < MAX_GAP_LINES; gap++) {
    const char *next = read_line(&line, *at);
    const char *ahead = next;
    const int own = line.count;
    gboolean found = find_match(&line, layout, &match);
    guint lines = 1;

    for (guint more = 1;
         own > 0 && layout->count > 1 && more <= MAX_WRAP && match.score < 1000 * layout->count;
         more++) {
      Match joined;

      ahead = append_line(&line, ahead);
      if (find_match(&line, layout, &joined) && joined.score >= 1100 * layout->count &&
          joined.at[0] < own) {
        match = joined;
        found = TRUE;
        next = ahead;
        lines += more;
      }
    }
    if (found)
      *row = make_row(&line, layout, &match, *number);
    *at = next;
    *number += lines;
    if (found)
      return TRUE;
  }
  return FALSE;
}

/* Addresses are decimal where they count up more often that way. */
static void choose_radix(GArray *rows)
{
  PsDatasheetRow *row = &g_array_index(rows, PsDatasheetRow, 0);
  int lead = 0;

  for (guint i = 1; i < rows->len; i++)
    lead += (row[i].decimal_address == row[i - 1].decimal_address + 1) -
            (row[i].address == row[i - 1].address + 1);
  for (guint i = 0; lead > 0 && i < rows->len; i++)
    row[i].address = row[i].decimal_address;
}

/* Reads on from `at` if eight rows there make the header. */
static GArray *read_table(const char *at, guint number, const Layout *layout)
{
  g_autoptr(GArray) rows = g_array_new(FALSE, FALSE, sizeof(PsDatasheetRow));
  const guint last_line = number + MAX_HEADER_LINES;
  PsDatasheetRow row;

  while (rows->len <= PS_EDID_MAX_SIZE && next_row(&at, &number, layout, &row)) {
    if (rows->len < PS_EDID_HEADER_SIZE && row.line > last_line)
      return NULL;
    /* The header's FF rows are counted later, so that a lost one is reported as lost. */
    if (rows->len < 4 && row.value != ps_edid_header[rows->len] &&
        (rows->len == 0 || row.value >= 0))
      g_array_set_size(rows, 0);
    if (rows->len > 0 || row.value == 0)
      g_array_append_val(rows, row);
  }
  if (rows->len <= 2 * PS_EDID_HEADER_SIZE)
    return NULL;
  choose_radix(rows);
  return g_steal_pointer(&rows);
}

GArray *ps_datasheet_find_rows(const char *text)
{
  const char *recent[MAX_HEADER_LINES / 3];
  const guint kept = G_N_ELEMENTS(recent);
  guint attempts = 0;
  guint number = 0;

  for (const char *at = text; *at != '\0' && attempts < 24; number++) {
    const guint back = MIN(number, kept - 1);
    GArray *best = NULL;
    Layout layout;
    Line line;
    const char *ahead;

    recent[number % kept] = at;
    at = read_line(&line, at);
    if (!learn_layout(&line, &layout) && layout.count == 0)
      continue;
    /* Take the fullest layout in the next few lines, since one of them may be garbled or wrapped.
     */
    ahead = at;
    for (int i = 0; i < 4; i++) {
      Layout other;

      ahead = i < MAX_WRAP && layout.count < PS_DATASHEET_N_COLUMNS && line.count < 3
                  ? append_line(&line, ahead)
                  : read_line(&line, ahead);
      if (learn_layout(&line, &other) &&
          (other.count > layout.count ||
           (other.count == layout.count && layout.address == ADDRESS_NONE && line.count > 3)))
        layout = other;
    }
    if (layout.count == 1 && layout.address != ADDRESS_FIRST)
      continue;
    attempts++;
    best = read_table(recent[(number - back) % kept], number - back + 1, &layout);
    if (best != NULL)
      return best;
  }
  return NULL;
}
