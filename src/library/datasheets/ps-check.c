/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/datasheets/ps-check.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE(PsCheck, ps_check, G_TYPE_OBJECT)

static guint changed_signal;

static void ps_check_finalize(GObject *object)
{
  PsCheck *self = PS_CHECK(object);

  g_free(self->key);
  g_free(self->title);
  g_free(self->text);
  g_free(self->reason);
  G_OBJECT_CLASS(ps_check_parent_class)->finalize(object);
}

static void ps_check_class_init(PsCheckClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_check_finalize;
  changed_signal = g_signal_new("changed", PS_TYPE_CHECK, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                G_TYPE_NONE, 0);
}

static void ps_check_init(PsCheck *self)
{
}

gboolean ps_check_is_open(const PsCheck *self)
{
  g_return_val_if_fail(self != NULL, FALSE);

  return self->state < PS_CHECK_READ;
}

static gboolean assign_text(char **text, const char *other)
{
  if (g_strcmp0(*text, other) == 0)
    return FALSE;
  g_free(*text);
  *text = g_strdup(other);
  return TRUE;
}

void ps_check_assign(PsCheck *self, const PsCheck *other)
{
  gboolean changed;

  g_return_if_fail(PS_IS_CHECK(self) && other != NULL);

  changed = self->state != other->state || self->source.page != other->source.page;
  changed |= assign_text(&self->key, other->key);
  changed |= assign_text(&self->title, other->title);
  changed |= assign_text(&self->text, other->text);
  changed |= assign_text(&self->reason, other->reason);
  self->state = other->state;
  self->datum = other->datum;
  self->source = other->source;
  if (changed)
    g_signal_emit(self, changed_signal, 0);
}

const char *ps_check_state_get_label(PsCheckState state)
{
  switch (state) {
  case PS_CHECK_MISSING:
    return _("Missing");
  case PS_CHECK_DOUBTED:
    return _("In doubt");
  case PS_CHECK_NOTE:
    return _("Note");
  case PS_CHECK_READ:
    return _("Read");
  case PS_CHECK_CONFIRMED:
    return _("Confirmed");
  case PS_CHECK_CORRECTED:
    return _("Corrected");
  case PS_CHECK_LEFT_OUT:
    return _("Left out");
  }
  g_return_val_if_reached(NULL);
}
