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
} PsSource;

/* `text` has no comments. */
PsSource *ps_source_new(const char *text);
void ps_source_free(PsSource *source);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(PsSource, ps_source_free)

/* The value of a sum, product or the like, as C would have it; PS_UNSET if it is not known. */
double ps_source_evaluate(const PsSource *source, const char *expression);

/* The parts of `text` between those `separators` that are outside parentheses, trimmed. Empty ones
 * are left out. */
GPtrArray *ps_source_split(const char *text, const char *separators);
