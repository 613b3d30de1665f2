/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/datasheets/ps-datum.h"

typedef enum {
  PS_CHECK_MISSING, /* an essential that was not found */
  PS_CHECK_DOUBTED,
  PS_CHECK_NOTE, /* something that the reader says, such as that a table is a picture */
  PS_CHECK_READ, /* with no doubt, and not looked at yet */
  PS_CHECK_CONFIRMED,
  PS_CHECK_CORRECTED,
  PS_CHECK_LEFT_OUT,
} PsCheckState;

/* One line of a checklist, as it stood when it last emitted "changed". Read only outside it. */
#define PS_TYPE_CHECK (ps_check_get_type())
G_DECLARE_FINAL_TYPE(PsCheck, ps_check, PS, CHECK, GObject)

struct _PsCheck {
  GObject parent_instance;

  char *key;
  PsCheckState state;
  gboolean has_datum; /* FALSE for a note */
  PsDatum datum;
  const char *part; /* the key of its group or list; may be NULL */
  const char *heading;
  char *title;
  char *text;
  char *reason;    /* why it wants a look; may be NULL */
  PsSource source; /* without the doubt. Of what is missing, a likely page */
};

/* Whether it still waits for the user. */
gboolean ps_check_is_open(const PsCheck *self);

/* Takes what `other` says, and emits "changed" if that is something else. */
void ps_check_assign(PsCheck *self, const PsCheck *other);

/* "In doubt" */
const char *ps_check_state_get_label(PsCheckState state);
