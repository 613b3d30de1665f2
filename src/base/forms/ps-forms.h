/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-finding.h"
#include "base/ps-mode.h"
#include "base/ps-range.h"

#define PS_FORMS_LIMIT_MIB 4

/* What a text may say of a timing. Those from PS_PART_H_HIGH to PS_PART_DOUBLED are 0 or 1. */
typedef enum {
  PS_PART_CLOCK, /* in kHz */
  PS_PART_H_ACTIVE,
  PS_PART_H_FRONT,
  PS_PART_H_SYNC,
  PS_PART_H_BACK,
  PS_PART_V_ACTIVE,
  PS_PART_V_FRONT,
  PS_PART_V_SYNC,
  PS_PART_V_BACK,
  PS_PART_H_BORDER,
  PS_PART_V_BORDER,
  PS_PART_H_HIGH,
  PS_PART_V_HIGH,
  PS_PART_DE_HIGH,
  PS_PART_SAMPLES_FALLING,
  PS_PART_INTERLACED,
  PS_PART_PREFERRED,
  PS_PART_DOUBLED, /* each line or pixel is sent twice */
  PS_PART_REFRESH,
  PS_PART_WIDTH_MM,
  PS_PART_HEIGHT_MM,
  PS_PART_BITS, /* of a color */
  PS_PART_BUS,  /* a PsStatedBus */
  PS_N_PARTS,
} PsPart;

typedef enum {
  PS_STATED_JEIDA_18,
  PS_STATED_JEIDA_24,
  PS_STATED_VESA_24,
  PS_STATED_JEIDA_30,
  PS_STATED_VESA_30,
  PS_STATED_RGB_16,
  PS_STATED_RGB_18,
  PS_STATED_RGB_24,
} PsStatedBus;

/* A timing that was found in a text. */
typedef struct {
  PsMode mode;
  char *name;                 /* what the text calls it; may be NULL */
  char *model;                /* the panel's, where the text names it; may be NULL */
  const char *form;           /* "Device tree"; static and untranslated */
  guint line;                 /* from 1 */
  PsRange stated[PS_N_PARTS]; /* only what the text states */
  GPtrArray *findings;        /* what was missing, unsure or passed over; never an error */
} PsFoundMode;

/* The timings of a text in any form, as PsFoundMode, each once and in the text's order. Never
 * empty: fails with PS_ERROR_NOT_FOUND where nothing looks like a timing, and with another code
 * where something does but cannot be used. */
GPtrArray *ps_forms_read(const char *text, GError **error);

/* The same for a file's bytes, in any encoding that ps_text_decode() takes. */
GPtrArray *ps_forms_read_bytes(GBytes *bytes, GError **error);

/* The timing that `choice` names or numbers from 1. With NULL it is the only one, and several fail
 * with PS_ERROR_AMBIGUOUS. */
const PsFoundMode *ps_forms_pick(const GPtrArray *found, const char *choice, GError **error);

/* Its name, else one made from its size and rate. */
char *ps_found_mode_dup_title(const PsFoundMode *found);

/* "1280 × 800 at 60 Hz, 71.11 MHz, totals 1440 × 823; line 12, preferred". */
char *ps_found_mode_describe(const PsFoundMode *found);
