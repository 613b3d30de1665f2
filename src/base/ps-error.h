/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Unusable input. A programmer's mistake is an assertion; what can be read past is a PsFinding. */
#define PS_ERROR (ps_error_quark())

typedef enum {
  PS_ERROR_USAGE,
  PS_ERROR_INVALID,
  PS_ERROR_LIMIT,
  PS_ERROR_NOT_FOUND,
  PS_ERROR_AMBIGUOUS,
  PS_ERROR_NEWER_FORMAT,
} PsError;

GQuark ps_error_quark(void);

/* Sets `error` and returns FALSE. */
gboolean ps_fail(GError **error, PsError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
