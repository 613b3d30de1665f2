/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-table.h"
#include "edid/ps-edid-facts.h"
#include "edid/ps-edid-mode-list.h"

/* How a kind of data block is declared. Its rows, and the checks of its length and of its reserved
 * values, follow from the declaration. Every `at` counts from the start of the payload. */

typedef enum {
  PS_BLOCK_FIELD_END,
  PS_BLOCK_FIELD_NUMBER,
  PS_BLOCK_FIELD_CHOICE,
  PS_BLOCK_FIELD_FLAGS,
  PS_BLOCK_FIELD_TEXT,
} PsBlockFieldKind;

/* Bits of the payload, lowest byte first. A field past the payload's end is absent. */
typedef struct {
  PsBlockFieldKind kind;
  guint at;
  guint shift;
  guint bits;
  const char *label;

  /* By value, or by bit from the lowest. One that is NULL or missing is reserved, and an empty one
   * is a bit of another field. */
  const char *const *names;
  gsize n_names;

  /* A number is (bits + bias) × scale. */
  int bias;
  double scale;
  const char *unit;
  gint64 unstated; /* the bits that stand for no value; -1 for none */

  char *(*dup_text)(const guint8 *bytes);
} PsBlockField;

#define PS_BLOCK_NAMES(...)                                                                        \
  .names = (const char *const[]){__VA_ARGS__},                                                     \
  .n_names = sizeof((const char *const[]){__VA_ARGS__}) / sizeof(const char *)

/* clang-format off */
#define PS_CHOICE(at, shift, bits, label, ...)                                                     \
  {PS_BLOCK_FIELD_CHOICE, at, shift, bits, label, PS_BLOCK_NAMES(__VA_ARGS__)}
#define PS_FLAGS(at, shift, bits, label, ...)                                                      \
  {PS_BLOCK_FIELD_FLAGS, at, shift, bits, label, PS_BLOCK_NAMES(__VA_ARGS__)}
#define PS_NUMBER(at, shift, bits, label, bias, scale, unit, unstated)                             \
  {PS_BLOCK_FIELD_NUMBER, at, shift, bits, label, NULL, 0, bias, scale, unit, unstated}
#define PS_TEXT(at, bytes, label, function)                                                        \
  {PS_BLOCK_FIELD_TEXT, at, 0, 8 * (bytes), label, .dup_text = (function)}
#define PS_FIELDS_END {PS_BLOCK_FIELD_END}
/* clang-format on */
#define PS_YES_NO(at, bit, label) PS_CHOICE(at, bit, 1, label, N_("no"), N_("yes"))
#define PS_COUNT(at, bits, label, unit) PS_NUMBER(at, 0, bits, label, 0, 1, unit, -1)

/* What a display is for, from 1: DisplayID 2 and Microsoft number these alike. */
#define PS_BLOCK_USES                                                                              \
  N_("test equipment"), N_("general"), N_("television"), N_("desktop work"), N_("desktop gaming"), \
      N_("presentation"), N_("virtual reality"), N_("augmented reality")

typedef struct {
  const PsEdid *edid;
  const PsEdidDataBlock *block;
  PsTable *table;
  guint end; /* of the payload's bytes that have a row */
} PsBlockWriter;

/* All but the name may be missing. The functions only see a block that is decoded, so its payload
 * has at least `least` bytes. */
struct PsBlockType {
  const char *name; /* the standard's own title, which stays in English */
  guint least;
  guint most;                                      /* 0 for any */
  guint (*get_step)(const PsEdidDataBlock *block); /* the size of the records that fill it */
  const PsBlockField *fields;                      /* of the payload, or of each record */
  gboolean holds_others;                   /* timings or data blocks with rows of their own */
  void (*describe)(PsBlockWriter *writer); /* what the fields and the modes leave */
  void (*list_modes)(const PsEdidDataBlock *block, GArray *modes);
  void (*read_facts)(const PsEdidDataBlock *block, PsEdidFacts *facts);
  void (*check)(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings);
};

/* A row of a standard's list of blocks. */
typedef struct {
  guint tag;
  guint oui; /* 0 for any */
  const PsBlockType *type;
} PsBlockEntry;

#define PS_NAMED_BLOCK(title) (&(const PsBlockType){.name = (title)})

/* Completes `block`, of which the standard, the tag, the place and the length that its header
 * claims are set, and appends it. `header` bytes precede the payload, and the section ends at
 * `end`. The last of `entries` has no type. */
void ps_edid_add_data_block(PsEdid *edid, PsEdidDataBlock *block, guint header, guint end,
                            const PsBlockEntry *entries);

/* These two are in ps-edid.c, and leave out filler. */
void ps_edid_add_timing(PsEdid *edid, guint offset, PsTimingKind kind, gboolean preferred);
void ps_edid_add_descriptor(PsEdid *edid, guint offset);

/* Adds the modes that are no detailed timings, with reserved codes. */
void ps_data_block_list_modes(const PsEdidDataBlock *block, GArray *modes);

void ps_data_block_describe(const PsEdid *edid, const PsEdidDataBlock *block, PsTable *table);
void ps_data_block_check(const PsEdid *edid, const PsEdidDataBlock *block, GPtrArray *findings);

/* `needed` counts the payload's bytes. */
void ps_data_block_warn_short(const PsEdidDataBlock *block, guint needed, GPtrArray *findings);

/* For fields outside a data block: takes the bytes as a payload. */
PsEdidDataBlock ps_data_block_wrap(const PsEdid *edid, const char *name, guint offset, guint size);

void ps_block_fields_describe(PsBlockWriter *writer, const PsBlockField *fields, guint at);
void ps_block_fields_check(const PsEdidDataBlock *block, const PsBlockField *fields, guint at,
                           GPtrArray *findings);

guint ps_block_field_read(const PsBlockField *field, const guint8 *payload);
char *ps_block_field_dup_text(const PsBlockField *field, const guint8 *payload);

/* For PS_TEXT: "1.3" from one byte, and a UUID from sixteen. */
char *ps_block_dup_version(const guint8 *bytes);
char *ps_block_dup_uuid(const guint8 *bytes);

/* `label` and `text` are translated already. */
void ps_block_writer_take(PsBlockWriter *writer, guint at, guint length, const char *label,
                          char *text);
void ps_block_writer_add_bytes(PsBlockWriter *writer, guint at, guint length, const char *label);

/* A table of field, value and address, and a row of it that is linked to its bytes. */
PsTable *ps_edid_table_new(void);
PsRow *ps_edid_table_take(PsTable *table, guint offset, guint length, const char *label,
                          char *text);

#define PS_BLOCK_FINDING(findings, severity, code, block, at, length, ...)                         \
  ps_findings_add_at(findings, PS_SEVERITY_##severity, code, (block)->payload_offset + (at),       \
                     length, __VA_ARGS__)
