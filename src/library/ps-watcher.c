/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-watcher.h"

#include "library/ps-scan.h"

/* Monitors come out of an allowance that all of the user's programs share. */
#define MAX_MONITORS 256
#define SETTLE_MS 250

#define WAIT_PER_LOOK 20
#define LEAST_WAIT_MS 2000
#define MOST_WAIT_MS 30000

struct _PsWatcher {
  GObject parent_instance;

  GHashTable *monitors; /* path → GFileMonitor */
  guint settle_source;
  guint wait_source;
};

G_DEFINE_FINAL_TYPE(PsWatcher, ps_watcher, G_TYPE_OBJECT)

static guint due_signal;

static void stop_monitor(gpointer monitor)
{
  g_file_monitor_cancel(monitor);
  g_object_unref(monitor);
}

static GHashTable *new_monitors(void)
{
  return g_hash_table_new_full(g_str_hash, g_str_equal, g_free, stop_monitor);
}

static void on_settled(gpointer self)
{
  PS_WATCHER(self)->settle_source = 0;
  g_signal_emit(self, due_signal, 0);
}

static void on_waited(gpointer self)
{
  PS_WATCHER(self)->wait_source = 0;
  g_signal_emit(self, due_signal, 0);
}

static void on_changed(PsWatcher *self, GFile *file)
{
  g_autofree char *name = g_file_get_basename(file);

  if (self->settle_source == 0 && name != NULL && !ps_scan_skips(name))
    self->settle_source = g_timeout_add_once(SETTLE_MS, on_settled, self);
}

static GFileMonitor *new_monitor(PsWatcher *self, const char *path)
{
  g_autoptr(GFile) file = g_file_new_for_path(path);
  GFileMonitor *monitor = g_file_monitor(file, G_FILE_MONITOR_NONE, NULL, NULL);

  if (monitor != NULL)
    g_signal_connect_object(monitor, "changed", G_CALLBACK(on_changed), self, G_CONNECT_SWAPPED);
  return monitor;
}

static void ps_watcher_finalize(GObject *object)
{
  PsWatcher *self = PS_WATCHER(object);

  g_clear_handle_id(&self->settle_source, g_source_remove);
  g_clear_handle_id(&self->wait_source, g_source_remove);
  g_hash_table_unref(self->monitors);
  G_OBJECT_CLASS(ps_watcher_parent_class)->finalize(object);
}

static void ps_watcher_class_init(PsWatcherClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_watcher_finalize;
  due_signal =
      g_signal_new("due", PS_TYPE_WATCHER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void ps_watcher_init(PsWatcher *self)
{
  self->monitors = new_monitors();
}

void ps_watcher_set_paths(PsWatcher *self, const GPtrArray *paths)
{
  g_autoptr(GHashTable) old = self->monitors;

  self->monitors = new_monitors();
  for (guint i = 0; i < paths->len && g_hash_table_size(self->monitors) < MAX_MONITORS; i++) {
    const char *path = paths->pdata[i];
    g_autofree gpointer name = NULL;
    gpointer monitor = NULL;

    if (g_hash_table_contains(self->monitors, path))
      continue;
    if (!g_hash_table_steal_extended(old, path, &name, &monitor))
      monitor = new_monitor(self, path);
    if (monitor != NULL)
      g_hash_table_insert(self->monitors, g_strdup(path), monitor);
  }
}

void ps_watcher_wait(PsWatcher *self, gint64 looked_us)
{
  const gint64 wait_ms = looked_us / 1000 * WAIT_PER_LOOK;

  g_clear_handle_id(&self->wait_source, g_source_remove);
  self->wait_source =
      g_timeout_add_once((guint)CLAMP(wait_ms, LEAST_WAIT_MS, MOST_WAIT_MS), on_waited, self);
}
