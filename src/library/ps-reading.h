/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <sys/stat.h>

#include "library/ps-record.h"

/* Private to this folder: what came of reading one file, without its panels. */

typedef struct PsReading PsReading;

/* No program can write a file and leave all of these as they were. */
typedef struct {
  guint64 inode;
  gint64 size;
  gint64 modified_ns;
  gint64 changed_ns;
} PsStamp;

/* One panel of a file. */
typedef struct {
  PsReading *reading; /* that it is part of */
  GBytes *record;     /* the dumps of a family share theirs */
  guint64 key;        /* of a dump's bytes; 0 for a spec */
} PsFind;

/* Counted, and read-only once it is shared. */
struct PsReading {
  PsStamp stamp;
  gboolean lasting; /* it holds for as long as the stamp does */
  const char *path; /* NULL for a panel that has no file */
  GStrv problems;   /* translated; NULL for none */
  guint n_finds;
  PsFind finds[];
};

/* The records of the families met so far. Several threads may share it. */
typedef struct PsFamilies PsFamilies;

PsStamp ps_stamp_from_status(const struct stat *status);
gboolean ps_stamp_equal(const PsStamp *a, const PsStamp *b);

/* FALSE while the file system's clock may not have moved on since the file's last change, so that
 * another change could leave the same stamp. Ask before reading the file. */
gboolean ps_stamp_is_settled(const PsStamp *stamp);

PsFamilies *ps_families_new(void);
void ps_families_free(PsFamilies *families);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsFamilies, ps_families_free)
void ps_families_add_known(PsFamilies *families, const PsReading *reading);

/* The finds have no records yet. */
PsReading *ps_reading_new(const char *path, guint n_finds);
PsReading *ps_reading_new_for_panel(const PsPanel *panel);

/* Holding no panel is a problem only for a file that is `promised` to. */
PsReading *ps_reading_new_from_file(const char *path, const PsStamp *stamp, gboolean promised,
                                    PsFamilies *families);
PsReading *ps_reading_ref(PsReading *reading);
void ps_reading_unref(PsReading *reading);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsReading, ps_reading_unref)

/* An array that owns a reference to each of its readings. */
GPtrArray *ps_readings_new(void);

/* Reads the file again, for the panel. */
PsPanel *ps_find_load(const PsFind *find, GError **error);

static inline const PsRecord *ps_find_get_record(const PsFind *find)
{
  return g_bytes_get_data(find->record, NULL);
}
