/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-reading.h"

#include "base/ps-error.h"
#include "library/ps-content.h"
#include "library/ps-keys.h"
#include "spec/ps-draft.h"

#define NS_PER_S G_GINT64_CONSTANT(1000000000)

/* The steps of a file system's clock: the kernel's tick, or FAT's two seconds. */
#define FINE_STEP_NS (NS_PER_S / 50)
#define COARSE_STEP_NS (2 * NS_PER_S + FINE_STEP_NS)

struct PsFamilies {
  GMutex lock;
  GHashTable *records; /* a family, inside its record → GBytes */
};

static gint64 to_ns(struct timespec time)
{
  return (gint64)((guint64)time.tv_sec * NS_PER_S + (guint64)time.tv_nsec);
}

static void clear_reading(gpointer data)
{
  PsReading *reading = data;

  for (guint i = 0; i < reading->n_finds; i++)
    g_bytes_unref(reading->finds[i].record);
  g_strfreev(reading->problems);
}

static void add_family(PsFamilies *families, GBytes *block)
{
  const PsRecord *record = g_bytes_get_data(block, NULL);

  if (record->family != 0 && !g_hash_table_contains(families->records, &record->family))
    g_hash_table_insert(families->records, (gpointer)&record->family, g_bytes_ref(block));
}

static GBytes *dup_family_record(PsFamilies *families, const PsEdidDump *dump)
{
  const guint64 family = ps_key_for_family(dump->bytes);
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&families->lock);

  if (!g_hash_table_contains(families->records, &family)) {
    g_autoptr(PsPanel) panel = ps_draft_from_dump(dump, NULL);
    g_autoptr(GBytes) record = ps_record_new(panel, family);

    add_family(families, record);
  }
  return g_bytes_ref(g_hash_table_lookup(families->records, &family));
}

/* A bad read that is opened by hand can be examined; one met in a folder is only listed. */
static gboolean check_dump(const PsEdidDump *dump, GError **error)
{
  g_autoptr(PsEdid) edid = ps_edid_decode(dump->bytes);

  return ps_edid_has_base(edid) || ps_draft_check_bytes(dump->bytes, error);
}

static PsReading *new_from_dumps(const char *path, const GPtrArray *dumps, gboolean promised,
                                 PsFamilies *families)
{
  PsReading *reading = ps_reading_new(path, dumps->len);
  g_autoptr(GStrvBuilder) problems = g_strv_builder_new();

  reading->n_finds = 0;
  for (guint i = 0; i < dumps->len; i++) {
    const PsEdidDump *dump = dumps->pdata[i];
    g_autoptr(GError) error = NULL;

    if (check_dump(dump, &error)) {
      reading->finds[reading->n_finds++] =
          (PsFind){reading, dup_family_record(families, dump), ps_key_for_bytes(dump->bytes)};
    } else if (promised) {
      g_autofree char *name = g_filename_display_name(path);

      g_prefix_error(&error, "%s: ", name);
      g_strv_builder_add(problems, error->message);
    }
  }
  if (promised && reading->n_finds < dumps->len)
    reading->problems = g_strv_builder_end(problems);
  return reading;
}

PsStamp ps_stamp_from_status(const struct stat *status)
{
  return (PsStamp){status->st_ino, status->st_size, to_ns(status->st_mtim), to_ns(status->st_ctim)};
}

gboolean ps_stamp_equal(const PsStamp *a, const PsStamp *b)
{
  return memcmp(a, b, sizeof *a) == 0;
}

gboolean ps_stamp_is_settled(const PsStamp *stamp)
{
  const gint64 now = g_get_real_time() * 1000;
  const gint64 step = stamp->modified_ns % NS_PER_S == 0 ? COARSE_STEP_NS : FINE_STEP_NS;

  return stamp->changed_ns < now - step || stamp->changed_ns > now + step;
}

PsFamilies *ps_families_new(void)
{
  PsFamilies *families = g_new(PsFamilies, 1);

  g_mutex_init(&families->lock);
  families->records =
      g_hash_table_new_full(g_int64_hash, g_int64_equal, NULL, (GDestroyNotify)g_bytes_unref);
  return families;
}

void ps_families_free(PsFamilies *families)
{
  g_hash_table_unref(families->records);
  g_mutex_clear(&families->lock);
  g_free(families);
}

void ps_families_add_known(PsFamilies *families, const PsReading *reading)
{
  g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&families->lock);

  for (guint i = 0; i < reading->n_finds; i++)
    add_family(families, reading->finds[i].record);
}

PsReading *ps_reading_new(const char *path, guint n_finds)
{
  const gsize head = sizeof(PsReading) + n_finds * sizeof(PsFind);
  const gsize tail = path != NULL ? strlen(path) + 1 : 0;
  PsReading *reading = g_atomic_rc_box_alloc0(head + tail);

  if (path != NULL)
    reading->path = memcpy((char *)reading + head, path, tail);
  reading->n_finds = n_finds;
  for (guint i = 0; i < n_finds; i++)
    reading->finds[i].reading = reading;
  return reading;
}

PsReading *ps_reading_new_for_panel(const PsPanel *panel)
{
  PsReading *reading = ps_reading_new(ps_panel_get_path(panel), 1);
  g_autoptr(PsEdid) edid =
      ps_panel_get_origin(panel) == PS_ORIGIN_DUMP ? ps_panel_dup_factory_edid(panel, 0) : NULL;

  reading->finds[0].record = ps_record_new(panel, 0);
  reading->finds[0].key = edid != NULL ? ps_key_for_bytes(edid->bytes) : 0;
  return reading;
}

PsReading *ps_reading_new_from_file(const char *path, const PsStamp *stamp, gboolean promised,
                                    PsFamilies *families)
{
  const gboolean settled = ps_stamp_is_settled(stamp);
  g_auto(PsContent) content = {0};
  g_autoptr(GError) error = NULL;
  PsReading *reading;

  if (!ps_content_read(&content, path, &error)) {
    reading = ps_reading_new(path, 0);
    if (promised || !g_error_matches(error, PS_ERROR, PS_ERROR_NOT_FOUND))
      reading->problems = g_strdupv((char *[]){error->message, NULL});
  } else if (content.spec != NULL) {
    reading = ps_reading_new_for_panel(content.spec);
  } else {
    reading = new_from_dumps(path, content.dumps, promised, families);
  }
  reading->stamp = *stamp;
  reading->lasting = settled && (error == NULL || error->domain != G_IO_ERROR);
  return reading;
}

PsReading *ps_reading_ref(PsReading *reading)
{
  return g_atomic_rc_box_acquire(reading);
}

void ps_reading_unref(PsReading *reading)
{
  if (reading != NULL)
    g_atomic_rc_box_release_full(reading, clear_reading);
}

GPtrArray *ps_readings_new(void)
{
  return g_ptr_array_new_with_free_func((GDestroyNotify)ps_reading_unref);
}

PsPanel *ps_find_load(const PsFind *find, GError **error)
{
  g_auto(PsContent) content = {0};
  guint at = 0;

  if (!ps_content_read(&content, find->reading->path, error))
    return NULL;
  if (content.spec != NULL)
    return g_steal_pointer(&content.spec);
  for (guint i = 1; i < content.dumps->len; i++) {
    if (ps_key_for_bytes(((const PsEdidDump *)content.dumps->pdata[i])->bytes) == find->key)
      at = i;
  }
  return ps_draft_from_dump(content.dumps->pdata[at], find->reading->path);
}
