/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>
#include <langinfo.h>

#include "analysis/ps-derived.h"
#include "base/ps-text.h"
#include "library/ps-entry-private.h"
#include "library/ps-library.h"
#include "library/ps-store-modes.h"

G_DEFINE_FINAL_TYPE(PsEntry, ps_entry, G_TYPE_OBJECT)

G_LOCK_DEFINE_STATIC(panels);
G_LOCK_DEFINE_STATIC(interfaces);

static void release_find(gpointer find)
{
  ps_reading_unref(((PsFind *)find)->reading);
}

static void ps_entry_finalize(GObject *object)
{
  PsEntry *self = PS_ENTRY(object);

  if (self->was_loaded)
    g_weak_ref_clear(&self->panel);
  g_clear_object(&self->kept);
  g_clear_pointer(&self->others, g_ptr_array_unref);
  ps_reading_unref(self->find->reading);
  G_OBJECT_CLASS(ps_entry_parent_class)->finalize(object);
}

static void ps_entry_class_init(PsEntryClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_entry_finalize;
}

static void ps_entry_init(PsEntry *self)
{
  self->n_files = 1;
}

static PsEntry *new_for_find(const PsFind *find)
{
  PsEntry *self = g_object_new(PS_TYPE_ENTRY, NULL);

  ps_reading_ref(find->reading);
  self->find = find;
  self->record = ps_find_get_record(find);
  return self;
}

static guint count_others(const PsEntry *self)
{
  return self->others != NULL ? self->others->len : 0;
}

static const PsFind *get_find(const PsEntry *self, guint index)
{
  return index == 0 ? self->find : self->others->pdata[index - 1];
}

static void add_other(PsEntry *self, const PsFind *find)
{
  self->n_files += get_find(self, count_others(self))->reading != find->reading;
  if (self->others == NULL)
    self->others = g_ptr_array_new_with_free_func(release_find);
  ps_reading_ref(find->reading);
  g_ptr_array_add(self->others, (gpointer)find);
}

static gboolean has_same_finds(const PsEntry *a, const PsEntry *b)
{
  guint same = 0;

  if (count_others(a) != count_others(b))
    return FALSE;
  while (same <= count_others(a) && get_find(a, same) == get_find(b, same))
    same++;
  return same > count_others(a);
}

static void reuse(GPtrArray *entries, const GPtrArray *old)
{
  g_autoptr(GHashTable) by_find = g_hash_table_new(NULL, NULL);

  for (guint i = 0; i < old->len; i++)
    g_hash_table_insert(by_find, (gpointer)((PsEntry *)old->pdata[i])->find, old->pdata[i]);
  for (guint i = 0; i < entries->len; i++) {
    PsEntry *entry = entries->pdata[i];
    PsEntry *before = g_hash_table_lookup(by_find, entry->find);

    if (before != NULL && has_same_finds(before, entry)) {
      entries->pdata[i] = g_object_ref(before);
      g_object_unref(entry);
    }
  }
}

static void set_panel(PsEntry *self, PsPanel *panel)
{
  g_weak_ref_set(&self->panel, panel);
  g_atomic_int_set(&self->was_loaded, TRUE);
}

static PsPanel *read_panel(const PsEntry *self, GError **error)
{
  PsPanel *panel;

  if (self->bundled == NULL)
    return ps_find_load(self->find, error);
  panel = ps_bundled_read(self->bundled->edition, self->bundled->name, error);
  if (panel != NULL)
    ps_store_lay_modes_over(panel);
  return panel;
}

static char *dup_interface(const PsRecord *record)
{
  g_autoptr(PsPanel) panel = ps_panel_new("");

  ps_panel_set(panel, PS_FIELD_INTERFACE,
               &(PsValue){.range = PS_RANGE_UNSET, .choice = record->interface});
  if (record->channels > 0)
    ps_panel_set(panel, PS_FIELD_CHANNELS, &(PsValue){PS_RANGE_TYPICAL(record->channels)});
  if (record->lanes > 0)
    ps_panel_set(panel, PS_FIELD_LANES, &(PsValue){PS_RANGE_TYPICAL(record->lanes)});
  return ps_panel_dup_interface(panel);
}

PsEntry *ps_entry_new(PsPanel *panel)
{
  g_autoptr(PsReading) reading = NULL;
  PsEntry *self;

  g_return_val_if_fail(PS_IS_PANEL(panel), NULL);

  reading = ps_reading_new_for_panel(panel);
  self = new_for_find(&reading->finds[0]);
  self->kept = g_object_ref(panel);
  set_panel(self, panel);
  return self;
}

PsEntry *ps_entry_new_for_bundled(const PsBundledSpec *spec)
{
  g_autofree char *id = g_strconcat(PS_BUNDLED_PREFIX, spec->name, NULL);
  g_autoptr(PsReading) reading = ps_reading_new(id, 1);
  PsEntry *self;

  reading->finds[0].record = g_bytes_new_static(spec->record, spec->record_size);
  self = new_for_find(&reading->finds[0]);
  self->bundled = spec;
  return self;
}

GPtrArray *ps_entries_new(void)
{
  return g_ptr_array_new_with_free_func(g_object_unref);
}

GPtrArray *ps_entries_new_for_readings(const GPtrArray *readings, const GPtrArray *old)
{
  g_autoptr(GHashTable) families = g_hash_table_new(g_int64_hash, g_int64_equal);
  GPtrArray *entries = ps_entries_new();

  for (guint i = 0; i < readings->len; i++) {
    const PsReading *reading = readings->pdata[i];

    for (guint j = 0; j < reading->n_finds; j++) {
      const guint64 *family = &ps_find_get_record(&reading->finds[j])->family;
      PsEntry *entry = *family != 0 ? g_hash_table_lookup(families, family) : NULL;

      if (entry != NULL) {
        add_other(entry, &reading->finds[j]);
        continue;
      }
      entry = new_for_find(&reading->finds[j]);
      g_ptr_array_add(entries, entry);
      if (*family != 0)
        g_hash_table_insert(families, (gpointer)family, entry);
    }
  }
  if (old != NULL)
    reuse(entries, old);
  return entries;
}

const char *ps_entry_get_model(PsEntry *self)
{
  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  return ps_record_get_string(self->record, PS_RECORD_MODEL);
}

PsOrigin ps_entry_get_origin(PsEntry *self)
{
  g_return_val_if_fail(PS_IS_ENTRY(self), PS_ORIGIN_NEW);

  return (PsOrigin)self->record->origin;
}

const char *ps_entry_get_maker(PsEntry *self)
{
  const char *maker;

  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  maker = ps_record_get_string(self->record, PS_RECORD_MAKER);
  return *maker != '\0' ? maker : NULL;
}

const char *ps_entry_get_path(PsEntry *self)
{
  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  return self->find->reading->path;
}

guint ps_entry_get_n_files(PsEntry *self)
{
  g_return_val_if_fail(PS_IS_ENTRY(self), 0);

  return self->n_files;
}

gboolean ps_entry_has_file(PsEntry *self, const char *path)
{
  g_return_val_if_fail(PS_IS_ENTRY(self), FALSE);

  for (guint i = 0; path != NULL && i <= count_others(self); i++) {
    if (g_strcmp0(get_find(self, i)->reading->path, path) == 0)
      return TRUE;
  }
  return FALSE;
}

char *ps_entry_dup_files(PsEntry *self)
{
  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  return self->n_files > 1
             ? g_strdup_printf(ngettext("%u file", "%u files", self->n_files), self->n_files)
             : NULL;
}

char *ps_entry_dup_summary(PsEntry *self)
{
  const char *summary;
  const char *point;

  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  summary = ps_record_get_string(self->record, PS_RECORD_SUMMARY);
  point = strchr(summary, '.');
  if (point == NULL || g_str_equal(nl_langinfo(RADIXCHAR), "."))
    return g_strdup(summary);
  return g_strdup_printf("%.*s%s%s", (int)(point - summary), summary, nl_langinfo(RADIXCHAR),
                         point + 1);
}

/* There are only a few dozen, so each is worded once. */
const char *ps_entry_get_interface(PsEntry *self)
{
  static GHashTable *worded;
  const char *text;
  gpointer key;

  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  if (self->record->interface == PS_INTERFACE_UNSET)
    return NULL;
  key = GUINT_TO_POINTER((guint)self->record->interface << 16 | (guint)self->record->channels << 8 |
                         self->record->lanes);
  G_LOCK(interfaces);
  if (worded == NULL)
    worded = g_hash_table_new(NULL, NULL);
  if (!g_hash_table_contains(worded, key))
    g_hash_table_insert(worded, key, dup_interface(self->record));
  text = g_hash_table_lookup(worded, key);
  G_UNLOCK(interfaces);
  return text;
}

char *ps_entry_dup_outline(PsEntry *self)
{
  GString *out;

  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  out = g_string_new(NULL);
  if (ps_is_set(self->record->size))
    g_string_printf(out, "%s″", PS_NUM(self->record->size));
  if (self->record->width_px > 0 && self->record->height_px > 0)
    ps_text_join_printf(out, " · ", "%d × %d", self->record->width_px, self->record->height_px);
  if (self->record->interface != PS_INTERFACE_UNSET)
    ps_text_join(
        out, " · ",
        ps_field_get_choice_label(&ps_fields[PS_FIELD_INTERFACE], self->record->interface));
  if (self->record->origin == PS_ORIGIN_DUMP)
    ps_text_join(out, " · ", "EDID");
  return g_string_free(out, FALSE);
}

PsPanel *ps_entry_dup_loaded(PsEntry *self)
{
  return g_atomic_int_get(&self->was_loaded) ? g_weak_ref_get(&self->panel) : NULL;
}

PsPanel *ps_entry_dup_panel(PsEntry *self, GError **error)
{
  g_autoptr(PsPanel) fresh = NULL;
  PsPanel *panel;

  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  panel = ps_entry_dup_loaded(self);
  fresh = panel == NULL ? read_panel(self, error) : NULL;
  if (fresh == NULL)
    return panel;
  /* Another thread may have been quicker. */
  G_LOCK(panels);
  panel = ps_entry_dup_loaded(self);
  if (panel == NULL) {
    panel = g_steal_pointer(&fresh);
    set_panel(self, panel);
    if (self->bundled != NULL)
      self->kept = g_object_ref(panel);
  }
  G_UNLOCK(panels);
  return panel;
}

PsPanel *ps_entry_get_panel(PsEntry *self, GError **error)
{
  g_autoptr(PsPanel) panel = NULL;

  g_return_val_if_fail(PS_IS_ENTRY(self), NULL);

  panel = ps_entry_dup_panel(self, error);
  G_LOCK(panels);
  g_set_object(&self->kept, panel);
  G_UNLOCK(panels);
  return panel;
}

gboolean ps_entry_holds(PsEntry *self, const PsPanel *panel)
{
  g_autoptr(PsPanel) own = NULL;

  g_return_val_if_fail(PS_IS_ENTRY(self), FALSE);

  own = ps_entry_dup_loaded(self);
  return own != NULL && own == panel;
}

gboolean ps_entries_find_panel(const GPtrArray *entries, const PsPanel *panel, guint *position)
{
  g_return_val_if_fail(entries != NULL, FALSE);

  return g_ptr_array_find_with_equal_func((GPtrArray *)entries, panel, (GEqualFunc)ps_entry_holds,
                                          position);
}

gboolean ps_entry_adopt(PsEntry *self, PsEntry *other)
{
  g_autoptr(PsPanel) panel = ps_entry_dup_loaded(other);

  if (panel == NULL || self->find->key == 0 || self->find->key != other->find->key ||
      g_strcmp0(ps_entry_get_path(self), ps_entry_get_path(other)) != 0)
    return FALSE;
  set_panel(self, panel);
  return TRUE;
}
