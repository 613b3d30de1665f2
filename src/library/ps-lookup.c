/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-lookup.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "base/ps-text.h"
#include "library/ps-entry-private.h"
#include "library/ps-keys.h"

#define MAX_CANDIDATES 20

/* A spec outranks the EDID dumps that carry its name. */
typedef enum {
  FIT_NONE,
  FIT_PART,
  FIT_WHOLE_DUMP,
  FIT_WHOLE_SPEC,
} Fit;

typedef struct {
  guint64 key;
  guint edition;
  guint position;
} Pair;

struct PsLookup {
  GPtrArray *entries;
  GArray *pairs; /* by key, edition and position */
};

static void append_candidates(GString *out, const GPtrArray *entries, gboolean with_bundled_paths)
{
  for (guint i = 0; i < MIN(entries->len, MAX_CANDIDATES); i++) {
    PsEntry *entry = entries->pdata[i];
    g_autofree char *model = ps_text_dup_line(ps_entry_get_model(entry));

    g_string_append_printf(out, "\n  %s", model);
    if (ps_entry_get_path(entry) != NULL &&
        (with_bundled_paths || ps_entry_get_origin(entry) != PS_ORIGIN_BUNDLED)) {
      g_autofree char *name = g_filename_display_name(ps_entry_get_path(entry));

      g_string_append_printf(out, " (%s)", name);
    }
  }
  if (entries->len > MAX_CANDIDATES)
    ps_text_join_printf(out, "\n  ", _("and %u more"), entries->len - MAX_CANDIDATES);
}

static void add_pair(PsLookup *lookup, guint64 key, guint position)
{
  const Pair pair = {key, ps_entry_get_edition(lookup->entries->pdata[position]), position};

  if (key != 0)
    g_array_append_val(lookup->pairs, pair);
}

static int compare_pairs(gconstpointer a, gconstpointer b)
{
  const Pair *x = a;
  const Pair *y = b;

  if (x->key != y->key)
    return x->key < y->key ? -1 : 1;
  return (int)x->edition - (int)y->edition;
}

/* The first pair whose key is not below `key`. */
static guint find_first(const GArray *pairs, guint64 key)
{
  guint low = 0;

  for (guint high = pairs->len; low < high;) {
    const guint middle = low + (high - low) / 2;

    if (g_array_index(pairs, Pair, middle).key < key)
      low = middle + 1;
    else
      high = middle;
  }
  return low;
}

static Fit get_fit(PsEntry *entry, const char *wanted)
{
  const char *model = ps_record_get_string(entry->record, PS_RECORD_FOLDED_MODEL);

  if (g_str_equal(model, wanted))
    return ps_entry_get_origin(entry) == PS_ORIGIN_DUMP ? FIT_WHOLE_DUMP : FIT_WHOLE_SPEC;
  return strstr(model, wanted) != NULL ? FIT_PART : FIT_NONE;
}

/* Adds the entries of an edition that fit as well as those in `best`, or replaces them by better.
 */
static void add_fitting(GPtrArray *best, Fit *best_fit, const GPtrArray *entries, guint edition,
                        const char *wanted)
{
  for (guint i = 0; i < entries->len; i++) {
    PsEntry *entry = entries->pdata[i];
    const Fit fit = ps_entry_get_edition(entry) == edition ? get_fit(entry, wanted) : FIT_NONE;

    if (fit > *best_fit) {
      g_ptr_array_set_size(best, 0);
      *best_fit = fit;
    }
    if (fit == *best_fit && fit != FIT_NONE)
      g_ptr_array_add(best, entry);
  }
}

PsEntry *ps_lookup_name(const GPtrArray *entries, const char *name, GError **error)
{
  g_autofree char *wanted = NULL;
  g_autofree char *shown = NULL;
  g_autoptr(GPtrArray) best = g_ptr_array_new();
  g_autoptr(GString) message = g_string_new(NULL);
  Fit fit = FIT_NONE;
  guint n_editions = 0;

  g_return_val_if_fail(entries != NULL && name != NULL, NULL);

  wanted = ps_text_fold(name);
  shown = ps_text_dup_line(name);
  for (guint i = 0; i < entries->len && *wanted != '\0'; i++) {
    if (ps_entry_has_file(entries->pdata[i], name))
      return entries->pdata[i];
    n_editions = MAX(n_editions, ps_entry_get_edition(entries->pdata[i]) + 1);
  }
  for (guint edition = 0; edition < n_editions; edition++) {
    add_fitting(best, &fit, entries, edition, wanted);
    if (best->len == 1)
      return best->pdata[0];
  }

  g_string_printf(message,
                  best->len > 1
                      ? _("“%s” fits several panels; give more of the name, or a file’s path:")
                      : _("“%s” is no file and no panel of the library, which has:"),
                  shown);
  append_candidates(message, best->len > 1 ? best : entries, fit == FIT_WHOLE_SPEC);
  ps_fail(error, best->len > 1 ? PS_ERROR_AMBIGUOUS : PS_ERROR_NOT_FOUND, "%s", message->str);
  return NULL;
}

PsLookup *ps_lookup_new(const GPtrArray *entries)
{
  PsLookup *lookup;

  g_return_val_if_fail(entries != NULL, NULL);

  lookup = g_new(PsLookup, 1);
  lookup->entries = g_ptr_array_ref((GPtrArray *)entries);
  lookup->pairs = g_array_new(FALSE, FALSE, sizeof(Pair));
  for (guint i = 0; i < entries->len; i++) {
    const PsEntry *entry = entries->pdata[i];

    add_pair(lookup, entry->find->key, i);
    for (guint j = 0; entry->others != NULL && j < entry->others->len; j++)
      add_pair(lookup, ((const PsFind *)entry->others->pdata[j])->key, i);
    for (guint j = 0; j < entry->record->n_keys; j++)
      add_pair(lookup, entry->record->keys[j], i);
  }
  g_array_sort(lookup->pairs, compare_pairs);
  return lookup;
}

void ps_lookup_free(PsLookup *lookup)
{
  g_return_if_fail(lookup != NULL);

  g_ptr_array_unref(lookup->entries);
  g_array_unref(lookup->pairs);
  g_free(lookup);
}

GArray *ps_lookup_find(const PsLookup *lookup, const PsEdid *edid)
{
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  GArray *matches;

  g_return_val_if_fail(lookup != NULL && edid != NULL, NULL);

  matches = g_array_new(FALSE, FALSE, sizeof(PsEntryMatch));
  for (PsMatchKind kind = 0; kind < PS_MATCH_NONE; kind++) {
    const guint64 key = ps_key_for_match(edid, kind);

    for (guint i = find_first(lookup->pairs, key);
         i < lookup->pairs->len && g_array_index(lookup->pairs, Pair, i).key == key; i++) {
      const PsEntryMatch match = {
          lookup->entries->pdata[g_array_index(lookup->pairs, Pair, i).position], kind};

      if (g_hash_table_add(seen, match.entry))
        g_array_append_val(matches, match);
    }
  }
  return matches;
}
