/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Private to this folder: what listing, searching and matching know of a panel, in one block that
 * the index stores as it is. It holds no pointer and no translated text. */

typedef enum {
  PS_RECORD_MODEL,
  PS_RECORD_MAKER, /* empty where not stated */
  PS_RECORD_SUMMARY,
  PS_RECORD_FOLDED_MODEL,
  PS_RECORD_WORDS, /* model, maker and description, folded */
  PS_RECORD_N_STRINGS,
} PsRecordString;

typedef struct {
  guint64 family; /* shared by dumps that differ only in serial number or date; 0 for a spec */
  double size;
  double least_size; /* that it may be sold by */
  double most_size;
  double luminance;
  double gamut;
  double thickness;
  PsRange temperature;
  int width_px; /* counts are 0 where not stated */
  int height_px;
  int pins;
  guint32 strings[PS_RECORD_N_STRINGS + 1]; /* offsets; the last is that of the fields' texts */
  guint16 n_keys;
  guint8 n_numbers;
  guint8 n_texts;
  guint8 origin;
  guint8 interface;
  guint8 channels;
  guint8 lanes;
  guint8 backlight;
  /* By which an EDID finds it. The fields' numbers, their ids and the strings follow. */
  guint64 keys[];
} PsRecord;

/* A PsRecord, whose size is a multiple of 8. */
GBytes *ps_record_new(const PsPanel *panel, guint64 family);

/* Whether reading the block as a record stays inside it. */
gboolean ps_record_check(GBytes *block);

static inline const char *ps_record_get_string(const PsRecord *record, PsRecordString which)
{
  return (const char *)record + record->strings[which];
}

/* A field's nominal figure or its choice, to seven digits; PS_UNSET where not stated. */
double ps_record_get_number(const PsRecord *record, PsFieldId id);

/* A field's text, folded; NULL where not stated. */
const char *ps_record_get_text(const PsRecord *record, PsFieldId id);
