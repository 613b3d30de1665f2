/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Where a datasheet prints something. The box is in points from the page's top left corner, and
 * all zero where only the page is known. */
typedef struct {
  int page; /* of the PDF, from 1; 0 where not known */
  double left;
  double top;
  double right;
  double bottom;
} PsPlace;

/* Something in a spec, which a row shows or a finding points at. Its strings are static. */
typedef struct {
  const char *key;    /* a field's path or a list's key; NULL for nothing */
  guint item;         /* of the list, from 1; 0 for the list as a whole */
  const char *member; /* the key of one of the item's values; NULL for the item as a whole */
  int pin;            /* of a connector; 0 for none */
  guint panel;        /* among those compared; in a replacement, 0 is the old and 1 the new */
  PsPlace place;
} PsSubject;
