/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The file is a signature, then items, then a checksum of all before it. An item is a Head and
 * `size` bytes: a record, or a File with its finds and its path. All is in words of 8 bytes. */

#include "library/ps-index.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <unistd.h>
#include <utime.h>

#include "ps-reader-id.h"

#define WORD sizeof(guint64)
#define SIGNATURE_SIZE 64
#define SUFFIX ".index"
#define FLUSH_SIZE (1 << 20)
#define DAY_S (24 * 60 * 60)
#define UNUSED_DAYS 60

typedef enum {
  ITEM_RECORD = 1,
  ITEM_FILE,
} ItemKind;

typedef struct {
  guint32 kind;
  guint32 size;
} Head;

typedef struct {
  PsStamp stamp;
  guint64 n_finds;
  struct {
    guint64 record; /* counted from the first in the index */
    guint64 key;
  } finds[];
} File;

typedef struct {
  FILE *stream;
  GString *pending;
  guint64 sum;
  GHashTable *numbers; /* a record → its number */
  guint n_records;
} Writer;

/* Any one changed word changes the sum. GChecksum would take longer than all the rest. */
static guint64 add_to_sum(guint64 sum, const void *data, gsize size)
{
  const guint64 *words = data;

  for (gsize i = 0; i < size / WORD; i++)
    sum = ((sum << 29 | sum >> 35) ^ words[i]) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
  return sum;
}

static char *dup_cache_folder(void)
{
  return g_build_filename(g_get_user_cache_dir(), "panelscope", NULL);
}

static char *dup_index_path(const char *folder)
{
  g_autofree char *cache = dup_cache_folder();
  g_autofree char *name = g_compute_checksum_for_string(G_CHECKSUM_SHA256, folder, -1);

  return g_strdup_printf("%s/%.32s" SUFFIX, cache, name);
}

/* Stands for all that a reading depends on besides its file: our code, GLib's case folding, and
 * the system's list of makers. */
static char *dup_signature(const char *folder)
{
  g_autoptr(GString) text = g_string_new(NULL);

  g_string_printf(text, "%s %u %s", PS_READER_ID, glib_minor_version, folder);
  for (const char *const *data = g_get_system_data_dirs(); *data != NULL; data++) {
    g_autofree char *path = g_build_filename(*data, "hwdata", "pnp.ids", NULL);
    g_autofree char *makers = NULL;

    if (g_file_get_contents(path, &makers, NULL, NULL)) {
      g_string_append(text, makers);
      break;
    }
  }
  return g_compute_checksum_for_string(G_CHECKSUM_SHA256, text->str, -1);
}

static PsReading *parse_file(const char *data, gsize size, const GPtrArray *records)
{
  const File *file = (const void *)data;
  g_autoptr(PsReading) reading = NULL;

  if (size <= sizeof *file || data[size - 1] != '\0' ||
      file->n_finds > (size - sizeof *file - 1) / sizeof file->finds[0])
    return NULL;
  reading = ps_reading_new((const char *)(file->finds + file->n_finds), (guint)file->n_finds);
  reading->stamp = file->stamp;
  reading->lasting = TRUE;
  for (guint i = 0; i < file->n_finds; i++) {
    if (file->finds[i].record >= records->len)
      return NULL;
    reading->finds[i].record = g_bytes_ref(records->pdata[file->finds[i].record]);
    reading->finds[i].key = file->finds[i].key;
  }
  return g_steal_pointer(&reading);
}

/* The records stay where they are, inside `bytes`. */
static gboolean parse(GBytes *bytes, const char *signature, GPtrArray *readings)
{
  g_autoptr(GPtrArray) records = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
  gsize size = 0;
  const char *data = g_bytes_get_data(bytes, &size);
  guint64 sum = 0;

  if (size < SIGNATURE_SIZE + WORD || size % WORD != 0 ||
      memcmp(data, signature, SIGNATURE_SIZE) != 0)
    return FALSE;
  size -= WORD;
  sum = add_to_sum(sum, data, SIGNATURE_SIZE);
  for (gsize at = SIGNATURE_SIZE; at < size;) {
    const Head *head = (const void *)(data + at);

    at += sizeof *head;
    if (head->size > size - at || head->size % WORD != 0)
      return FALSE;
    sum = add_to_sum(sum, head, sizeof *head + head->size);
    if (head->kind == ITEM_RECORD) {
      g_ptr_array_add(records, g_bytes_new_from_bytes(bytes, at, head->size));
      if (!ps_record_check(records->pdata[records->len - 1]))
        return FALSE;
    } else {
      g_ptr_array_add(readings, parse_file(data + at, head->size, records));
      if (readings->pdata[readings->len - 1] == NULL)
        return FALSE;
    }
    at += head->size;
  }
  return memcmp(data + size, &sum, WORD) == 0;
}

static void flush(Writer *writer)
{
  writer->sum = add_to_sum(writer->sum, writer->pending->str, writer->pending->len);
  fwrite(writer->pending->str, 1, writer->pending->len, writer->stream);
  g_string_truncate(writer->pending, 0);
}

static void write_item(Writer *writer, ItemKind kind, const void *data, gsize size)
{
  const Head head = {kind, (guint32)size};

  g_string_append_len(writer->pending, (const char *)&head, sizeof head);
  g_string_append_len(writer->pending, data, (gssize)size);
  if (writer->pending->len >= FLUSH_SIZE)
    flush(writer);
}

static guint write_record(Writer *writer, const PsFind *find)
{
  gpointer number;

  if (g_hash_table_lookup_extended(writer->numbers, find->record, NULL, &number))
    return GPOINTER_TO_UINT(number);
  write_item(writer, ITEM_RECORD, ps_find_get_record(find), g_bytes_get_size(find->record));
  g_hash_table_insert(writer->numbers, find->record, GUINT_TO_POINTER(writer->n_records));
  return writer->n_records++;
}

static void write_reading(Writer *writer, const PsReading *reading)
{
  const gsize length = strlen(reading->path);
  const gsize size = sizeof(File) + reading->n_finds * sizeof(((File *)NULL)->finds[0]) +
                     (length / WORD + 1) * WORD;
  g_autofree File *file = g_malloc0(size);

  file->stamp = reading->stamp;
  file->n_finds = reading->n_finds;
  for (guint i = 0; i < reading->n_finds; i++) {
    file->finds[i].record = write_record(writer, &reading->finds[i]);
    file->finds[i].key = reading->finds[i].key;
  }
  memcpy(file->finds + file->n_finds, reading->path, length + 1);
  write_item(writer, ITEM_FILE, file, size);
}

static void write_all(FILE *stream, const char *folder, const GPtrArray *readings)
{
  g_autofree char *signature = dup_signature(folder);
  g_autoptr(GString) pending = g_string_new(signature);
  g_autoptr(GHashTable) numbers = g_hash_table_new(NULL, NULL);
  Writer writer = {.stream = stream, .pending = pending, .numbers = numbers};

  for (guint i = 0; i < readings->len; i++) {
    if (ps_index_takes(readings->pdata[i]))
      write_reading(&writer, readings->pdata[i]);
  }
  flush(&writer);
  fwrite(&writer.sum, WORD, 1, stream);
}

/* The indexes of folders that are no longer used, and what an interrupted writer left behind. */
static void prune(const char *cache)
{
  g_autoptr(GDir) dir = g_dir_open(cache, 0, NULL);

  for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
    g_autofree char *path = g_build_filename(cache, name, NULL);
    const gint64 days = g_str_has_suffix(name, SUFFIX) ? UNUSED_DAYS : 1;
    GStatBuf status;

    if (strstr(name, SUFFIX) != NULL && g_lstat(path, &status) == 0 &&
        g_get_real_time() / G_USEC_PER_SEC - status.st_mtime > days * DAY_S)
      g_unlink(path);
  }
}

GPtrArray *ps_index_load(const char *folder)
{
  g_autofree char *path = dup_index_path(folder);
  g_autofree char *signature = NULL;
  g_autoptr(GBytes) bytes = NULL;
  GPtrArray *readings = ps_readings_new();
  GStatBuf status;
  char *data;
  gsize size;

  /* Read, not mapped: a mapped file that is cut short would end the program. */
  if (g_stat(path, &status) != 0 || !S_ISREG(status.st_mode) ||
      !g_file_get_contents(path, &data, &size, NULL))
    return readings;
  bytes = g_bytes_new_take(data, size);
  signature = dup_signature(folder);
  if (!parse(bytes, signature, readings))
    g_ptr_array_set_size(readings, 0);
  else if (g_get_real_time() / G_USEC_PER_SEC - status.st_mtime > DAY_S)
    g_utime(path, NULL);
  return readings;
}

gboolean ps_index_takes(const PsReading *reading)
{
  return reading != NULL && reading->lasting && reading->problems == NULL;
}

void ps_index_save(const char *folder, const GPtrArray *readings)
{
  g_autofree char *cache = dup_cache_folder();
  g_autofree char *path = dup_index_path(folder);
  g_autofree char *draft = g_strconcat(path, ".XXXXXX", NULL);
  const int fd = g_mkdir_with_parents(cache, 0700) == 0
                     ? g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, 0600)
                     : -1;
  FILE *stream = fd >= 0 ? fdopen(fd, "w") : NULL;
  gboolean written = FALSE;

  if (fd < 0)
    return;
  if (stream != NULL) {
    write_all(stream, folder, readings);
    written = !ferror(stream);
    written &= fclose(stream) == 0;
  } else {
    close(fd);
  }
  if (!written || g_rename(draft, path) != 0)
    g_unlink(draft);
  prune(cache);
}
