/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-strays.h"

#include <glib/gi18n.h>

#include "base/ps-finding.h"
#include "base/ps-text.h"
#include "spec/ps-field.h"

#define MAX_NAMES 1000

typedef struct {
  char *key;
  guint count;
  guint line;          /* of the first */
  const char *nearest; /* NULL where no known key is like it */
  char *cause;         /* why the value of a known key does not fit */
} Stray;

struct PsStrays {
  GPtrArray *strays;
  GHashTable *by_key;
  guint unnamed; /* keys past MAX_NAMES */
};

static void free_stray(gpointer data)
{
  Stray *stray = data;

  g_free(stray->key);
  g_free(stray->cause);
  g_free(stray);
}

static Stray *get_latest(const PsStrays *self)
{
  return self->strays->pdata[self->strays->len - 1];
}

PsStrays *ps_strays_new(void)
{
  PsStrays *self = g_new0(PsStrays, 1);

  self->strays = g_ptr_array_new_with_free_func(free_stray);
  self->by_key = g_hash_table_new(g_str_hash, g_str_equal);
  return self;
}

void ps_strays_free(PsStrays *self)
{
  g_hash_table_unref(self->by_key);
  g_ptr_array_unref(self->strays);
  g_free(self);
}

gboolean ps_key_is_added(const char *key)
{
  static const char *const added[] = {"also_name",
                                      "also_page",
                                      "also_role",
                                      "backlight_control_v",
                                      "backlight_current_of",
                                      "box",
                                      "bus_bits",
                                      "clock_period_ns",
                                      "command_bus",
                                      "contact_side",
                                      "current_of",
                                      "datasheet",
                                      "doubt",
                                      "driver_ic",
                                      "frame_period_ms",
                                      "gray_to_gray_ms",
                                      "h_back_byte_clocks",
                                      "h_front_byte_clocks",
                                      "h_sync_byte_clocks",
                                      "h_sync_plus_back_byte_clocks",
                                      "lettered_pins",
                                      "line_period_us",
                                      "line_rate_khz",
                                      "mapping_high",
                                      "mapping_low",
                                      "mapping_pin",
                                      "modes",
                                      "page",
                                      "pitch_mm",
                                      "power_of",
                                      "pwm_high_v",
                                      "saved_modes",
                                      "shape",
                                      "trade_size_in",
                                      NULL};

  return g_strv_contains(added, key);
}

gboolean ps_strays_count(PsStrays *self, const char *key)
{
  Stray *stray = g_hash_table_lookup(self->by_key, key);

  if (stray == NULL && self->strays->len == MAX_NAMES) {
    self->unnamed++;
    return FALSE;
  }
  if (stray == NULL) {
    stray = g_new0(Stray, 1);
    stray->key = g_strdup(key);
    g_ptr_array_add(self->strays, stray);
    g_hash_table_insert(self->by_key, stray->key, stray);
  }
  return ++stray->count == 1;
}

void ps_strays_describe_unknown(PsStrays *self, guint line, const char *const *known)
{
  Stray *stray = get_latest(self);
  /* A key that shares under half of its letters with every known one is no slip of the pen. */
  guint least = (guint)strlen(stray->key) / 2 + 1;

  stray->line = line;
  for (; *known != NULL; known++) {
    const guint distance = g_str_has_prefix(*known, stray->key) && strlen(stray->key) > 2
                               ? 1
                               : ps_text_distance(stray->key, *known);

    if (distance < least) {
      least = distance;
      stray->nearest = *known;
    }
  }
  /* It may also be a good key in the wrong group. */
  for (PsFieldId id = 0; id < PS_N_FIELDS; id++) {
    const guint distance = ps_text_distance(stray->key, ps_fields[id].key);

    if (distance < MIN(least, 2)) {
      least = distance;
      stray->nearest = ps_fields[id].path;
    }
  }
}

void ps_strays_describe_misfit(PsStrays *self, guint line, const char *cause)
{
  get_latest(self)->line = line;
  get_latest(self)->cause = g_strdup(cause);
}

void ps_strays_report(const PsStrays *self, GPtrArray *findings)
{
  for (guint i = 0; i < self->strays->len; i++) {
    const Stray *stray = self->strays->pdata[i];
    g_autoptr(GString) text = g_string_new(NULL);
    g_autofree char *where = stray->count == 1 ? g_strdup_printf(_("line %u"), stray->line)
                                               : g_strdup_printf(_("%u times, first on line %u"),
                                                                 stray->count, stray->line);

    if (stray->cause != NULL)
      g_string_printf(text, _("Unusable key “%s” (%s): %s. It is kept but not used."), stray->key,
                      where, stray->cause);
    else
      g_string_printf(text, _("Unknown key “%s” (%s). It is kept but not used."), stray->key,
                      where);
    if (stray->nearest != NULL)
      ps_text_join_printf(text, " ", _("The nearest known key is “%s”."), stray->nearest);
    ps_findings_add(findings, PS_SEVERITY_WARNING, "unknown-key", "%s", text->str);
  }
  if (self->unnamed > 0)
    ps_findings_add(findings, PS_SEVERITY_WARNING, "unknown-key",
                    _("Further unknown keys: %u. They are kept but not used."), self->unnamed);
}
