/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Private to this folder: just enough of C, device trees, JSON and Verilog to find what is assigned
 * to which name, and within which braces. */

typedef struct {
  char *key;   /* the last part of "a.b.c", in lower case */
  char *value; /* "1" for a device tree's property without one */
  gsize offset;
} PsAssignment;

typedef struct PsBlock PsBlock;
struct PsBlock {
  char *name;  /* the word before its brace; may be NULL */
  char *label; /* a device tree's "label:"; may be NULL */
  PsBlock *outer;
  GArray *assignments;
  GHashTable *values; /* key → its first value */
};

typedef struct {
  GPtrArray *blocks;   /* the first is the text itself */
  GHashTable *symbols; /* a macro or variable → its value, or "" where it has several */
  gboolean is_cut;     /* the text was too long to be read to its end */
} PsCode;

/* `text` has no comments. */
PsCode *ps_code_new(const char *text);
void ps_code_free(PsCode *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsCode, ps_code_free)

/* The value of a sum, product or the like, as C would have it; PS_UNSET if it is not known. */
double ps_code_evaluate(const PsCode *source, const char *expression);

/* The parts of `text` between those `separators` that are outside parentheses, trimmed. Empty ones
 * are left out. */
GPtrArray *ps_code_split(const char *text, const char *separators);
