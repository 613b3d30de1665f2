/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-checklist.h"

#include <glib/gi18n.h>

#include "analysis/ps-essentials.h"
#include "analysis/review/ps-review.h"
#include "base/ps-text.h"
#include "spec/ps-spec.h"

#define MAX_STEPS 200

/* The panel and the user's verdicts at one time. */
typedef struct {
  PsPanel *panel;
  GHashTable *settled; /* from a check's key to its PsCheckState */
  char *key;           /* of the check that the step after it was about; may be NULL */
} Snapshot;

struct _PsChecklist {
  GObject parent_instance;

  PsPanel *panel;
  GPtrArray *notes;
  GPtrArray *checks;
  GHashTable *flagged; /* from the key of each check that was ever open to the state it had */
  GHashTable *settled;
  GPtrArray *history;  /* Snapshot; the last is the present */
  PsCheck *correcting; /* weak */
};

static GType get_item_type(GListModel *model)
{
  return PS_TYPE_CHECK;
}

static guint get_n_items(GListModel *model)
{
  return PS_CHECKLIST(model)->checks->len;
}

static gpointer get_item(GListModel *model, guint position)
{
  PsCheck *check = ps_checklist_get(PS_CHECKLIST(model), position);

  return check != NULL ? g_object_ref(check) : NULL;
}

static void list_model_init(GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE(PsChecklist, ps_checklist, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(G_TYPE_LIST_MODEL, list_model_init))

static GHashTable *new_states(void)
{
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
}

static void put_state(GHashTable *states, const char *key, PsCheckState state)
{
  g_hash_table_insert(states, g_strdup(key), g_memdup2(&state, sizeof state));
}

static PsCheckState get_state(GHashTable *states, const char *key, PsCheckState fallback)
{
  const PsCheckState *state = g_hash_table_lookup(states, key);

  return state != NULL ? *state : fallback;
}

static GHashTable *dup_states(GHashTable *states)
{
  GHashTable *copy = new_states();
  GHashTableIter iter;
  gpointer key;

  g_hash_table_iter_init(&iter, states);
  while (g_hash_table_iter_next(&iter, &key, NULL))
    put_state(copy, key, get_state(states, key, PS_CHECK_READ));
  return copy;
}

static void free_snapshot(gpointer data)
{
  Snapshot *snapshot = data;

  g_object_unref(snapshot->panel);
  g_hash_table_unref(snapshot->settled);
  g_free(snapshot->key);
  g_free(snapshot);
}

static Snapshot *get_present(PsChecklist *self)
{
  return self->history->pdata[self->history->len - 1];
}

/* A step that `extends` the one before it is undone with that. */
static void record(PsChecklist *self, const char *key, gboolean extends)
{
  Snapshot *snapshot = g_new0(Snapshot, 1);

  if (extends)
    g_ptr_array_remove_index(self->history, self->history->len - 1);
  else if (self->history->len > 0)
    get_present(self)->key = g_strdup(key);
  if (self->history->len > MAX_STEPS)
    g_ptr_array_remove_index(self->history, 0);
  snapshot->panel = ps_panel_copy(self->panel);
  snapshot->settled = dup_states(self->settled);
  g_ptr_array_add(self->history, snapshot);
  g_clear_weak_pointer(&self->correcting);
}

/* What is missing is most likely printed near the rest of its group. */
static int find_likely_page(const PsPanel *panel, PsFieldId missing)
{
  for (int distance = 1; distance < PS_N_FIELDS; distance++) {
    for (int id = (int)missing - distance; id <= (int)missing + distance; id += 2 * distance) {
      if (id >= 0 && id < PS_N_FIELDS &&
          g_str_equal(ps_fields[id].group, ps_fields[missing].group) &&
          ps_panel_get(panel, (PsFieldId)id)->source.page > 0)
        return ps_panel_get(panel, (PsFieldId)id)->source.page;
    }
  }
  return 0;
}

static gboolean has_open_events(const PsDatum *datum, const PsPanel *panel)
{
  const PsInterval *interval = datum->kind == PS_DATUM_ITEM && datum->list == PS_LIST_SEQUENCE
                                   ? (const PsInterval *)ps_datum_get_item(datum, panel)
                                   : NULL;

  return interval != NULL && (interval->from == NULL || interval->to == NULL);
}

static PsCheck *make_check(PsChecklist *self, const PsDatum *datum)
{
  PsCheck *check = g_object_new(PS_TYPE_CHECK, NULL);

  check->key = ps_datum_dup_key(datum, self->panel);
  check->has_datum = TRUE;
  check->datum = *datum;
  check->part = ps_datum_get_part(datum);
  check->heading = ps_datum_get_heading(datum);
  check->title = ps_datum_dup_title(datum, self->panel);
  check->text = ps_datum_dup_text(datum, self->panel);
  check->source = ps_datum_get_source(datum, self->panel);
  check->reason = g_strdup(g_steal_pointer(&check->source.doubt));
  check->state = get_state(self->settled, check->key, PS_CHECK_READ);
  if (datum->kind == PS_DATUM_FIELD &&
      !ps_value_is_stated(ps_panel_get(self->panel, datum->field))) {
    const gboolean is_missing =
        check->state == PS_CHECK_READ && ps_essential_is_missing(self->panel, datum->field);

    check->state = is_missing ? PS_CHECK_MISSING : PS_CHECK_LEFT_OUT;
    if (check->source.page == 0)
      check->source.page = find_likely_page(self->panel, datum->field);
    if (is_missing && check->reason == NULL)
      check->reason = g_strdup(_("Not found. Type it in, or mark its table."));
  } else if (check->reason != NULL) {
    check->state = PS_CHECK_DOUBTED;
  } else if (check->state == PS_CHECK_READ && has_open_events(datum, self->panel)) {
    check->state = PS_CHECK_NOTE;
    check->reason =
        g_strdup(_("Its events were not read. Choose them from the diagram, or leave them open."));
  } else if (check->state == PS_CHECK_LEFT_OUT) {
    check->state = PS_CHECK_READ;
  }
  return check;
}

static PsCheck *make_note(PsChecklist *self, guint index)
{
  const PsFinding *finding = self->notes->pdata[index];
  PsCheck *check = g_object_new(PS_TYPE_CHECK, NULL);

  check->key = g_strdup_printf("note/%u", index);
  check->title = g_strdup(_("Note"));
  check->text = ps_text_dup_line(finding->message);
  check->reason = g_strdup(finding->message);
  check->source.page = finding->subject.place.page;
  check->state = get_state(self->settled, check->key, PS_CHECK_NOTE);
  return check;
}

static gboolean lacks_pins(const PsPanel *panel)
{
  const PsConnector *connector = ps_panel_get_main_connector(panel);

  return connector == NULL || connector->pins->len == 0;
}

static PsCheck *make_missing_pinout(PsChecklist *self)
{
  PsCheck *check = g_object_new(PS_TYPE_CHECK, NULL);

  check->key = g_strdup("pinout");
  check->part = ps_lists[PS_LIST_CONNECTORS].key;
  check->title = g_strdup(_("Pinout"));
  check->text = g_strdup(_("not stated"));
  check->reason =
      g_strdup(_("No pins were found. Mark their table, or enter them under All Fields."));
  check->state =
      g_hash_table_contains(self->settled, check->key) ? PS_CHECK_LEFT_OUT : PS_CHECK_MISSING;
  return check;
}

static gboolean stays_though_empty(PsChecklist *self, PsFieldId id)
{
  return !ps_value_is_stated(ps_panel_get(self->panel, id)) &&
         (ps_essential_is_missing(self->panel, id) ||
          ps_panel_get(self->panel, id)->source.doubt != NULL ||
          g_hash_table_contains(self->flagged, ps_fields[id].path) ||
          g_hash_table_contains(self->settled, ps_fields[id].path));
}

static int compare_data(gconstpointer a, gconstpointer b)
{
  const PsDatum *first = a;
  const PsDatum *second = b;

  return (first->kind == PS_DATUM_FIELD ? (int)first->field : PS_N_FIELDS) -
         (second->kind == PS_DATUM_FIELD ? (int)second->field : PS_N_FIELDS);
}

static int compare_checks(gconstpointer a, gconstpointer b, gpointer flagged)
{
  return (int)get_state(flagged, (*(PsCheck *const *)a)->key, PS_CHECK_READ) -
         (int)get_state(flagged, (*(PsCheck *const *)b)->key, PS_CHECK_READ);
}

/* Both sorts are stable. */
static GPtrArray *make_checks(PsChecklist *self)
{
  g_autoptr(GArray) data = ps_panel_dup_data(self->panel);
  GPtrArray *checks = g_ptr_array_new_with_free_func(g_object_unref);

  for (PsDatum datum = {PS_DATUM_FIELD}; datum.field < PS_N_FIELDS; datum.field++) {
    if (stays_though_empty(self, datum.field))
      g_array_append_val(data, datum);
  }
  g_array_sort(data, compare_data);
  for (guint i = 0; i < data->len; i++)
    g_ptr_array_add(checks, make_check(self, &g_array_index(data, PsDatum, i)));
  if (lacks_pins(self->panel))
    g_ptr_array_add(checks, make_missing_pinout(self));
  for (guint i = 0; i < self->notes->len; i++)
    g_ptr_array_add(checks, make_note(self, i));
  for (guint i = 0; i < checks->len; i++) {
    PsCheck *check = checks->pdata[i];

    if (ps_check_is_open(check) && !g_hash_table_contains(self->flagged, check->key))
      put_state(self->flagged, check->key, check->state);
    if (g_hash_table_contains(self->flagged, check->key))
      check->heading = _("To Check");
  }
  g_ptr_array_sort_with_data(checks, compare_checks, self->flagged);
  return checks;
}

static gboolean is_same_line(const PsCheck *a, const PsCheck *b)
{
  return g_str_equal(a->key, b->key) && g_str_equal(a->heading, b->heading);
}

static void keep_check(GPtrArray *checks, guint position, PsCheck *old)
{
  g_autoptr(PsCheck) fresh = checks->pdata[position];

  checks->pdata[position] = g_object_ref(old);
  ps_check_assign(old, fresh);
}

/* The lines before and after what has changed stay the same objects, so a view keeps its place. */
static void update_checks(PsChecklist *self)
{
  g_autoptr(GPtrArray) old = self->checks;
  GPtrArray *checks = make_checks(self);
  const guint common = MIN(old->len, checks->len);
  guint head = 0;
  guint tail = 0;

  for (; head < common && is_same_line(old->pdata[head], checks->pdata[head]); head++)
    keep_check(checks, head, old->pdata[head]);
  for (; head + tail < common &&
         is_same_line(old->pdata[old->len - 1 - tail], checks->pdata[checks->len - 1 - tail]);
       tail++)
    keep_check(checks, checks->len - 1 - tail, old->pdata[old->len - 1 - tail]);
  self->checks = checks;
  if (head + tail < MAX(old->len, checks->len))
    g_list_model_items_changed(G_LIST_MODEL(self), head, old->len - head - tail,
                               checks->len - head - tail);
}

static void ps_checklist_finalize(GObject *object)
{
  PsChecklist *self = PS_CHECKLIST(object);

  g_clear_weak_pointer(&self->correcting);
  g_object_unref(self->panel);
  g_ptr_array_unref(self->notes);
  g_ptr_array_unref(self->checks);
  g_ptr_array_unref(self->history);
  g_hash_table_unref(self->flagged);
  g_hash_table_unref(self->settled);
  G_OBJECT_CLASS(ps_checklist_parent_class)->finalize(object);
}

static void ps_checklist_class_init(PsChecklistClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_checklist_finalize;
}

static void ps_checklist_init(PsChecklist *self)
{
  self->notes = ps_findings_new();
  self->checks = g_ptr_array_new_with_free_func(g_object_unref);
  self->history = g_ptr_array_new_with_free_func(free_snapshot);
  self->flagged = new_states();
  self->settled = new_states();
}

PsChecklist *ps_checklist_new(PsPanel *panel, const GPtrArray *notes)
{
  PsChecklist *self;

  g_return_val_if_fail(PS_IS_PANEL(panel), NULL);

  self = g_object_new(PS_TYPE_CHECKLIST, NULL);
  self->panel = g_object_ref(panel);
  if (notes != NULL)
    ps_findings_append_copies(self->notes, notes);
  record(self, NULL, FALSE);
  update_checks(self);
  return self;
}

PsPanel *ps_checklist_get_panel(PsChecklist *self)
{
  g_return_val_if_fail(PS_IS_CHECKLIST(self), NULL);

  return self->panel;
}

PsCheck *ps_checklist_get(PsChecklist *self, guint position)
{
  g_return_val_if_fail(PS_IS_CHECKLIST(self), NULL);

  return position < self->checks->len ? self->checks->pdata[position] : NULL;
}

void ps_checklist_confirm(PsChecklist *self, PsCheck *check)
{
  gboolean was_corrected;

  g_return_if_fail(PS_IS_CHECKLIST(self) && PS_IS_CHECK(check));

  was_corrected = get_state(self->settled, check->key, PS_CHECK_READ) == PS_CHECK_CORRECTED;
  if (check->has_datum)
    ps_datum_confirm(&check->datum, self->panel);
  put_state(self->settled, check->key, was_corrected ? PS_CHECK_CORRECTED : PS_CHECK_CONFIRMED);
  record(self, check->key, check == self->correcting);
  update_checks(self);
}

void ps_checklist_remove(PsChecklist *self, PsCheck *check)
{
  g_return_if_fail(PS_IS_CHECKLIST(self) && PS_IS_CHECK(check) && check->has_datum);

  ps_datum_remove(&check->datum, self->panel);
  put_state(self->settled, check->key, PS_CHECK_LEFT_OUT);
  record(self, check->key, FALSE);
  update_checks(self);
}

/* No line comes or goes while the user types. An item's key may change with its name. */
void ps_checklist_note_correction(PsChecklist *self, PsCheck *check)
{
  g_autofree char *key = NULL;
  g_autoptr(PsCheck) fresh = NULL;

  g_return_if_fail(PS_IS_CHECKLIST(self) && PS_IS_CHECK(check) && check->has_datum);

  key = ps_datum_dup_key(&check->datum, self->panel);
  if (g_hash_table_contains(self->flagged, check->key))
    put_state(self->flagged, key, get_state(self->flagged, check->key, PS_CHECK_DOUBTED));
  put_state(self->settled, key, PS_CHECK_CORRECTED);
  record(self, check->key, check == self->correcting);
  g_set_weak_pointer(&self->correcting, check);
  fresh = make_check(self, &check->datum);
  ps_check_assign(check, fresh);
}

void ps_checklist_note_edits(PsChecklist *self)
{
  g_autofree char *before = NULL;
  g_autofree char *after = NULL;

  g_return_if_fail(PS_IS_CHECKLIST(self));

  before = ps_spec_format(get_present(self)->panel);
  after = ps_spec_format(self->panel);
  if (g_str_equal(before, after))
    return;
  record(self, NULL, FALSE);
  update_checks(self);
}

gboolean ps_checklist_is_correcting(PsChecklist *self, const PsCheck *check)
{
  g_return_val_if_fail(PS_IS_CHECKLIST(self), FALSE);

  return check != NULL && check == self->correcting;
}

gboolean ps_checklist_can_undo(PsChecklist *self)
{
  g_return_val_if_fail(PS_IS_CHECKLIST(self), FALSE);

  return self->history->len > 1;
}

guint ps_checklist_undo(PsChecklist *self)
{
  g_autofree char *key = NULL;

  g_return_val_if_fail(ps_checklist_can_undo(self), G_MAXUINT);

  g_ptr_array_remove_index(self->history, self->history->len - 1);
  key = g_steal_pointer(&get_present(self)->key);
  ps_panel_assign(self->panel, get_present(self)->panel);
  g_hash_table_unref(self->settled);
  self->settled = dup_states(get_present(self)->settled);
  g_clear_weak_pointer(&self->correcting);
  update_checks(self);
  return key != NULL ? ps_checklist_find_key(self, key, G_MAXUINT) : G_MAXUINT;
}

guint ps_checklist_find_key(PsChecklist *self, const char *key, guint fallback)
{
  g_return_val_if_fail(PS_IS_CHECKLIST(self) && key != NULL, fallback);

  for (guint i = 0; i < self->checks->len; i++) {
    if (g_str_equal(ps_checklist_get(self, i)->key, key))
      return i;
  }
  return fallback;
}

guint ps_checklist_find_part(PsChecklist *self, const char *part, guint fallback)
{
  guint first = G_MAXUINT;

  g_return_val_if_fail(PS_IS_CHECKLIST(self) && part != NULL, fallback);

  for (guint i = 0; i < self->checks->len; i++) {
    const PsCheck *check = self->checks->pdata[i];

    if (g_strcmp0(check->part, part) != 0)
      continue;
    if (ps_check_is_open(check))
      return i;
    first = MIN(first, i);
  }
  return first != G_MAXUINT ? first : fallback;
}

guint ps_checklist_find_next(PsChecklist *self, guint position)
{
  g_return_val_if_fail(PS_IS_CHECKLIST(self), 0);

  if (position >= self->checks->len)
    return position;
  for (guint i = 1; i < self->checks->len &&
                    g_hash_table_contains(self->flagged, ps_checklist_get(self, position)->key);
       i++) {
    const guint next = (position + i) % self->checks->len;

    if (ps_check_is_open(self->checks->pdata[next]))
      return next;
  }
  return MIN(position + 1, self->checks->len - 1);
}

guint ps_checklist_count_open(PsChecklist *self)
{
  guint count = 0;

  g_return_val_if_fail(PS_IS_CHECKLIST(self), 0);

  for (guint i = 0; i < self->checks->len; i++)
    count += ps_check_is_open(self->checks->pdata[i]) != FALSE;
  return count;
}

double ps_checklist_get_fraction(PsChecklist *self)
{
  guint flagged = 0;

  g_return_val_if_fail(PS_IS_CHECKLIST(self), 0);

  for (guint i = 0; i < self->checks->len; i++)
    flagged += g_hash_table_contains(self->flagged, ps_checklist_get(self, i)->key) != FALSE;
  return flagged > 0 ? 1 - (double)ps_checklist_count_open(self) / flagged : 1;
}

char *ps_checklist_dup_headline(PsChecklist *self)
{
  const guint count = ps_checklist_count_open(self);

  if (count == 0)
    return g_strdup(_("Nothing left in doubt"));
  return g_strdup_printf(ngettext("%u to check", "%u to check", count), count);
}

char *ps_checklist_dup_summary(PsChecklist *self)
{
  g_autoptr(GArray) data = NULL;
  GString *out;
  guint pins = 0;

  g_return_val_if_fail(PS_IS_CHECKLIST(self), NULL);

  data = ps_panel_dup_data(self->panel);
  out = g_string_new(NULL);
  for (guint i = 0; i < data->len; i++)
    pins += g_array_index(data, PsDatum, i).kind == PS_DATUM_PIN;
  g_string_printf(out, ngettext("%u value", "%u values", data->len - pins), data->len - pins);
  if (pins > 0)
    ps_text_join_printf(out, ", ", ngettext("%u pin", "%u pins", pins), pins);
  else
    ps_text_join(out, ", ", _("no pins"));
  return g_string_free(out, FALSE);
}

static gboolean concerns(const PsFinding *finding, const PsDatum *datum, const PsPanel *panel)
{
  const PsPin *pin = (const PsPin *)ps_datum_get_item(datum, panel);

  if (datum->kind == PS_DATUM_FIELD)
    return ps_finding_concerns(finding, ps_fields[datum->field].path);
  return datum->kind == PS_DATUM_PIN && finding->pin == pin->number &&
         ps_datum_get_items(datum, panel) == ps_panel_get_main_connector(panel)->pins;
}

char *ps_checklist_dup_objection(PsChecklist *self, const PsCheck *check)
{
  g_autoptr(GPtrArray) findings = NULL;

  g_return_val_if_fail(PS_IS_CHECKLIST(self) && check != NULL, NULL);

  findings = ps_review(self->panel);
  for (guint i = 0; check->has_datum && i < findings->len; i++) {
    const PsFinding *finding = findings->pdata[i];

    if (finding->severity > PS_SEVERITY_NOTE && strstr(finding->code, "doubt") == NULL &&
        concerns(finding, &check->datum, self->panel))
      return ps_finding_dup_text(finding);
  }
  return NULL;
}
