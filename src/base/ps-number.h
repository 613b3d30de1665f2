/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>
#include <locale.h>
#include <math.h>

/* A number that is not stated is NAN, so it fails every comparison and passes no check. */
#define PS_UNSET ((double)NAN)

static inline gboolean ps_is_set(double value)
{
  return !isnan(value);
}

static inline double ps_or(double value, double fallback)
{
  return isnan(value) ? fallback : value;
}

typedef struct {
  char text[48];
} PsNumberText;

/* For people: the locale's decimal mark, a true minus sign, and a dash where unset. */
PsNumberText ps_number_text(double value, int decimals, gboolean keep_zeros);

/* For programs: a decimal point in every locale. */
PsNumberText ps_number_ascii(double value, int decimals, gboolean keep_zeros);

/* The shortest ASCII text that reads back as exactly `value`. */
PsNumberText ps_number_exact(double value);

/* These strings live to the end of the full expression, which suits printf arguments. */
#define PS_NUM(value) (ps_number_text((value), 6, FALSE).text)
#define PS_ROUND(value, decimals) (ps_number_text((value), (decimals), FALSE).text)
#define PS_FIXED(value, decimals) (ps_number_text((value), (decimals), TRUE).text)
#define PS_ASCII(value, decimals) (ps_number_ascii((value), (decimals), TRUE).text)
#define PS_EXACT(value) (ps_number_exact(value).text)

/* While a g_auto(PsPointScope) lives, this thread words numbers with a decimal point. */
typedef struct {
  locale_t previous;
} PsPointScope;

PsPointScope ps_point_scope_enter(gboolean wanted);
void ps_point_scope_leave(PsPointScope *scope);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PsPointScope, ps_point_scope_leave)

/* Takes a decimal point or comma. "1,250" may be either of two numbers and is refused. */
gboolean ps_number_parse(const char *text, double *value, GError **error);

/* For a number that is written with three decimals, where a comma is never a thousands mark. */
gboolean ps_number_parse_decimal(const char *text, double *value);

/* Half a unit of the last decimal place that `value` needs: how far rounding may have moved it. */
double ps_number_rounding(double value);
