/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "import/ps-identity.h"

#include <glib/gi18n.h>

#include "import/ps-vocabulary.h"

#define FRONT_PAGES 6
#define FRONT_LINES 250 /* of plain text */
#define SHORTEST_MODEL 6
#define MOST_CANDIDATES 200

/* How much speaks for a model's name. */
#define LABELLED 12
#define IN_A_SENTENCE 8
#define USUAL_SHAPE 6
#define RUNNING 5
#define ON_COVER 4
#define SURE 12

typedef struct {
  char *name;
  const PsDocLine *line;
  int merit;
  int count;
} Candidate;

typedef struct {
  GPtrArray *lines; /* PsDocLine: of every page, with those in tables */
  guint n_front;
  const GPtrArray *running;
  PsPanel *panel;
  gboolean found;
} Reader;

static void set_text(Reader *reader, PsFieldId id, const char *text, const PsDocLine *line,
                     const char *doubt)
{
  PsValue value = PS_VALUE_UNSET;

  if (ps_fields[id].kind == PS_KIND_CHOICE)
    value.choice = ps_choices_find(ps_fields[id].choices, text);
  else
    value.text = text;
  value.source = ps_doc_source(line->page, line->box);
  value.source.doubt = doubt;
  ps_panel_set(reader->panel, id, &value);
  reader->found = TRUE;
}

/* The front pages' lines, then the running ones. */
static const PsDocLine *get_front_line(const Reader *reader, guint index)
{
  if (index < reader->n_front)
    return reader->lines->pdata[index];
  return reader->running->pdata[index - reader->n_front];
}

static void clear_candidate(gpointer candidate)
{
  g_free(((Candidate *)candidate)->name);
}

static int find_merit(const Reader *reader, guint index, int offset)
{
  const PsDocLine *line = get_front_line(reader, index);
  const PsDocLine *above = get_front_line(reader, MAX(index, 1) - 1);
  g_autofree char *before = offset > 0 ? g_strndup(line->text, offset) : g_strdup(above->text);
  int merit = line->page <= 1 ? ON_COVER : 0;

  if (index >= reader->n_front)
    merit = RUNNING;
  if (ps_vocabulary_matches("identity.other-label", before))
    return -LABELLED;
  if (ps_vocabulary_matches("identity.model-label", before))
    return merit + LABELLED;
  return ps_vocabulary_matches("identity.model-sentence", line->text) ? merit + IN_A_SENTENCE
                                                                      : merit;
}

static void add_candidates(const Reader *reader, guint index, const char *pattern,
                           GArray *candidates)
{
  const PsDocLine *line = get_front_line(reader, index);
  g_autoptr(GMatchInfo) match = NULL;

  g_regex_match(ps_vocabulary_get_pattern(pattern), line->text, 0, &match);
  for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
    g_autofree char *name = g_match_info_fetch(match, 0);
    Candidate *candidate = NULL;
    int offset;
    int merit;

    if (strlen(name) < SHORTEST_MODEL || ps_vocabulary_matches("identity.not-model", name))
      continue;
    g_match_info_fetch_pos(match, 0, &offset, NULL);
    merit = find_merit(reader, index, offset);
    for (guint i = 0; i < candidates->len; i++) {
      if (g_str_equal(g_array_index(candidates, Candidate, i).name, name))
        candidate = &g_array_index(candidates, Candidate, i);
    }
    if (candidate == NULL && candidates->len < MOST_CANDIDATES)
      g_array_append_vals(candidates, &(Candidate){g_steal_pointer(&name), line, merit}, 1);
    else if (candidate != NULL && candidate->merit < 0 && merit >= LABELLED)
      *candidate = (Candidate){candidate->name, line, merit};
    else if (candidate != NULL && (merit < 0 ? candidate->merit < LABELLED : candidate->merit >= 0))
      candidate->merit = merit < 0 ? merit : MAX(candidate->merit, merit);
  }
}

static GStrv dup_first_match(const Reader *reader, const char *pattern, const PsDocLine **line)
{
  for (guint i = 0; i < reader->n_front + reader->running->len; i++) {
    GStrv parts = NULL;

    *line = get_front_line(reader, i);
    if ((*line)->page <= 2 || i >= reader->n_front)
      parts = ps_vocabulary_dup_match(pattern, (*line)->text);
    if (parts != NULL)
      return parts;
  }
  return NULL;
}

static void read_model(Reader *reader, const char *pattern)
{
  g_autoptr(GArray) candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  g_autofree char *name = NULL;
  const PsDocLine *line;
  g_auto(GStrv) suffix = dup_first_match(reader, "identity.suffix", &line);
  const Candidate *best = NULL;

  g_array_set_clear_func(candidates, clear_candidate);
  for (guint i = 0; i < reader->n_front + reader->running->len; i++)
    add_candidates(reader, i, pattern, candidates);
  for (guint i = 0; i < candidates->len; i++) {
    Candidate *candidate = &g_array_index(candidates, Candidate, i);

    for (guint j = 0; j < reader->lines->len; j++)
      candidate->count +=
          strstr(((PsDocLine *)reader->lines->pdata[j])->text, candidate->name) != NULL;
    candidate->merit += MIN(candidate->count, 4);
    candidate->merit +=
        ps_vocabulary_matches("identity.usual-model", candidate->name) ? USUAL_SHAPE : 0;
    if (candidate->merit > 0 && (best == NULL || candidate->merit > best->merit))
      best = candidate;
  }
  if (best == NULL)
    return;
  name = suffix && !g_str_has_suffix(best->name, suffix[1])
             ? g_strconcat(best->name, "-", suffix[1], NULL)
             : g_strdup(best->name);
  ps_panel_set_model(reader->panel, name);
  set_text(reader, PS_FIELD_PRINTED_NAME, name, best->line,
           best->merit < SURE ? _("No label says that this is the model's name.") : NULL);
}

static void read_maker(Reader *reader)
{
  const PsDocLine *line;
  g_auto(GStrv) company = dup_first_match(reader, "identity.company", &line);
  const char *known;

  if (company != NULL) {
    known = ps_vocabulary_find_key("maker", line->text);
    set_text(reader, PS_FIELD_MAKER, known ? known : company[1], line, NULL);
    return;
  }
  for (guint i = 0; i < reader->running->len + reader->lines->len; i++) {
    gboolean runs = i < reader->running->len;

    line = runs ? reader->running->pdata[i] : reader->lines->pdata[i - reader->running->len];
    known = ps_vocabulary_find_key("maker", line->text);
    if (known != NULL) {
      set_text(reader, PS_FIELD_MAKER, known, line,
               runs || line->page <= FRONT_PAGES ? NULL : _("Only the text names this company."));
      return;
    }
  }
}

static void read_edition(Reader *reader)
{
  static const struct {
    const char *pattern;
    PsFieldId field;
    const char *choice;
  } facts[] = {
      {"identity.version", PS_FIELD_DOCUMENT_VERSION},
      {"identity.date", PS_FIELD_DOCUMENT_DATE},
      {"status.preliminary", PS_FIELD_STATUS, "preliminary"},
      {"status.final", PS_FIELD_STATUS, "final"},
  };

  for (gsize i = 0; i < G_N_ELEMENTS(facts); i++) {
    const PsDocLine *line;
    g_auto(GStrv) parts = dup_first_match(reader, facts[i].pattern, &line);

    if (parts != NULL)
      set_text(reader, facts[i].field, facts[i].choice ? facts[i].choice : parts[1], line, NULL);
  }
}

gboolean ps_identity_read(const PsDocument *document, PsPanel *panel)
{
  g_autoptr(GPtrArray) lines = g_ptr_array_new_with_free_func((GDestroyNotify)ps_doc_line_free);
  Reader reader = {lines, 0, document->running, panel};

  for (guint i = 0; i < document->pages->len; i++) {
    const PsDocPage *page = document->pages->pdata[i];

    g_ptr_array_extend_and_steal(lines, ps_doc_lines_new(page->words, page->number));
    if (i < FRONT_PAGES)
      reader.n_front = MIN(lines->len, FRONT_LINES);
  }
  read_model(&reader, "identity.model");
  read_maker(&reader);
  read_edition(&reader);
  /* With no cover, the name may still be on a drawing or in a packing list. */
  if (!ps_value_is_stated(ps_panel_get(panel, PS_FIELD_PRINTED_NAME))) {
    reader.n_front = lines->len;
    read_model(&reader, "identity.far-model");
  }
  return reader.found;
}
