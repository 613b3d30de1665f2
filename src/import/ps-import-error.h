/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Why a datasheet cannot be read. Each message names the cause, but not the file. A cancelled call
 * fails with G_IO_ERROR_CANCELLED. */
#define PS_IMPORT_ERROR (ps_import_error_quark())

typedef enum {
  PS_IMPORT_ERROR_NO_TEXT, /* a scan, or text that is no letters; the pages can still be shown */
  PS_IMPORT_ERROR_NOT_A_PANEL, /* likewise */
  PS_IMPORT_ERROR_PASSWORD,
  PS_IMPORT_ERROR_DAMAGED,
  PS_IMPORT_ERROR_TOO_LARGE,
  PS_IMPORT_ERROR_TOO_MANY_PAGES,
  PS_IMPORT_ERROR_CRASHED,
  PS_IMPORT_ERROR_TIMED_OUT,
  PS_IMPORT_ERROR_NO_HELPER,
  PS_IMPORT_ERROR_NOTHING_THERE, /* in a marked region */
} PsImportError;

GQuark ps_import_error_quark(void);
