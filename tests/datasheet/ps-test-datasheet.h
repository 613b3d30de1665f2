/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The datasheet of a panel that does not exist, the Larkspur LS101WX-20, drawn with Cairo. */

typedef enum {
  PS_SHEET_FIRST,   /* version 1.0 */
  PS_SHEET_REVISED, /* version 1.1: another luminance, weight and pin 5, and a page more */
  PS_SHEET_SCAN,    /* the first, as pictures with no text */
  PS_SHEET_LETTER,  /* a page of prose, which is no datasheet */
} PsSheetKind;

GBytes *ps_test_datasheet_new(PsSheetKind kind);
