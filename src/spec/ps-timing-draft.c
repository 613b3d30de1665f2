/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "spec/ps-timing-draft.h"

#include <glib/gi18n.h>

#include "base/ps-error.h"
#include "edid/input/ps-edid-input.h"

#define SOURCE "Drafted from a timing"

/* Where values go: to the panel's own fields, or to those of one further mode. */
typedef struct {
  PsPanel *panel;
  PsItem *mode;
  const PsFoundMode *found;
} Draft;

static void set(const Draft *draft, PsFieldId id, PsValue value)
{
  const PsField *member = ps_list_find_member(&ps_lists[PS_LIST_MODES], ps_fields[id].key);

  if (!ps_value_is_stated(&value))
    return;
  if (draft->mode == NULL)
    ps_panel_set(draft->panel, id, &value);
  else if (member != NULL)
    ps_panel_set_member(draft->panel, draft->mode, member, &value);
}

/* The message of the finding that `code` names, or NULL. */
static const char *get_doubt(const Draft *draft, const char *code)
{
  const PsFinding *finding = ps_findings_find(draft->found->findings, code);

  return finding != NULL ? finding->message : NULL;
}

static double keep_plausible(PsFieldId id, double number)
{
  return ps_is_set(number) && ps_field_check_number(&ps_fields[id], number, NULL) ? number
                                                                                  : PS_UNSET;
}

/* A spec cannot hold a limit on the wrong side of the typical figure. */
static void set_range(const Draft *draft, PsFieldId id, PsRange range, const char *doubt)
{
  const PsRange kept = {keep_plausible(id, range.min <= range.typ ? range.min : PS_UNSET),
                        keep_plausible(id, range.typ),
                        keep_plausible(id, range.max >= range.typ ? range.max : PS_UNSET)};

  set(draft, id, (PsValue){.range = kept, .source.doubt = doubt});
}

static void set_number(const Draft *draft, PsFieldId id, double number)
{
  set_range(draft, id, PS_RANGE_TYPICAL(number), NULL);
}

static void set_choice(const Draft *draft, PsFieldId id, int choice, const char *doubt)
{
  set(draft, id, (PsValue){.range = PS_RANGE_UNSET, .choice = choice, .source.doubt = doubt});
}

static void set_polarity(const Draft *draft, PsFieldId id, PsPart part, const char *doubt)
{
  const double high = draft->found->stated[part].typ;

  if (ps_is_set(high))
    set_choice(draft, id, high != 0 ? PS_POLARITY_POSITIVE : PS_POLARITY_NEGATIVE, doubt);
}

/* `total` is the first of an axis's fields, which have the same order in both directions. */
static void set_axis(const Draft *draft, PsFieldId total, PsPart active, const PsAxis *axis)
{
  const PsFieldId front = total + (PS_FIELD_H_FRONT - PS_FIELD_H_TOTAL);
  const int counts[] = {axis->front + axis->border, axis->sync, axis->back + axis->border};
  gboolean has_limits = FALSE;

  for (guint i = 0; i < G_N_ELEMENTS(counts); i++) {
    const PsRange stated = draft->found->stated[active + 1 + i];

    has_limits |= ps_is_set(stated.min) || ps_is_set(stated.max);
    set_range(draft, front + i, (PsRange){stated.min, counts[i], stated.max}, NULL);
  }
  /* Beside limits on its parts, a total with none would leave every other mode in question. */
  if (!has_limits)
    set_number(draft, total, ps_axis_total(axis));
}

static gboolean fits_a_spec(const PsMode *mode)
{
  return !mode->interlaced &&
         MIN(MIN(mode->h.front, mode->v.front), MIN(mode->h.sync, mode->v.sync)) >= 0 &&
         MIN(mode->h.back, mode->v.back) >= 0;
}

static void set_timing(const Draft *draft)
{
  const PsMode *mode = &draft->found->mode;
  const PsRange khz = draft->found->stated[PS_PART_CLOCK];
  const char *doubt = get_doubt(draft, "timing-polarity-unsure");

  set_number(draft, PS_FIELD_WIDTH_PX, mode->h.active);
  set_number(draft, PS_FIELD_HEIGHT_PX, mode->v.active);
  if (!fits_a_spec(mode))
    return;
  set_range(draft, PS_FIELD_CLOCK,
            (PsRange){round(khz.min) / 1000, ps_mode_clock_mhz(mode), round(khz.max) / 1000},
            get_doubt(draft, "timing-clock-derived"));
  set_axis(draft, PS_FIELD_H_TOTAL, PS_PART_H_ACTIVE, &mode->h);
  set_axis(draft, PS_FIELD_V_TOTAL, PS_PART_V_ACTIVE, &mode->v);
  set_polarity(draft, PS_FIELD_H_POLARITY, PS_PART_H_HIGH, doubt);
  set_polarity(draft, PS_FIELD_V_POLARITY, PS_PART_V_HIGH, doubt);
}

static void set_link(const Draft *draft)
{
  static const struct {
    PsMapping mapping;
    int bits; /* of a color on LVDS, and of the bus where it is parallel */
  } buses[] = {
      [PS_STATED_JEIDA_18] = {PS_MAPPING_JEIDA_18, 6},
      [PS_STATED_JEIDA_24] = {PS_MAPPING_JEIDA_24, 8},
      [PS_STATED_VESA_24] = {PS_MAPPING_VESA_24, 8},
      [PS_STATED_JEIDA_30] = {PS_MAPPING_JEIDA_30, 10},
      [PS_STATED_VESA_30] = {PS_MAPPING_VESA_30, 10},
      [PS_STATED_RGB_16] = {PS_MAPPING_UNSET, 16},
      [PS_STATED_RGB_18] = {PS_MAPPING_UNSET, 18},
      [PS_STATED_RGB_24] = {PS_MAPPING_UNSET, 24},
  };
  const PsRange *stated = draft->found->stated;
  const double falling = stated[PS_PART_SAMPLES_FALLING].typ;
  const gboolean has_bus = ps_is_set(stated[PS_PART_BUS].typ);
  const gsize bus = has_bus ? (gsize)stated[PS_PART_BUS].typ : 0;
  const gboolean is_lvds = has_bus && buses[bus].mapping != PS_MAPPING_UNSET;

  if (has_bus) {
    set_choice(draft, PS_FIELD_INTERFACE, is_lvds ? PS_INTERFACE_LVDS : PS_INTERFACE_RGB, NULL);
    set_choice(draft, PS_FIELD_MAPPING, (int)buses[bus].mapping, NULL);
    set_number(draft, is_lvds ? PS_FIELD_BITS : PS_FIELD_BUS_BITS, buses[bus].bits);
  }
  set_number(draft, PS_FIELD_BITS, stated[PS_PART_BITS].typ);
  set_polarity(draft, PS_FIELD_DE_POLARITY, PS_PART_DE_HIGH, NULL);
  /* On LVDS the edge is that between the host and its transmitter. */
  if (ps_is_set(falling) && !is_lvds)
    set_choice(draft, PS_FIELD_CLOCK_EDGE,
               falling != 0 ? PS_CLOCK_EDGE_FALLING : PS_CLOCK_EDGE_RISING, NULL);
}

static void warn_of_misfit(PsPanel *panel, const PsFoundMode *found)
{
  g_autofree char *title = ps_found_mode_dup_title(found);

  ps_findings_add(
      ps_panel_get_findings(panel), PS_SEVERITY_WARNING, "timing-not-in-spec",
      found->mode.interlaced
          ? _("The timing %s is left out of the spec, which cannot hold an interlaced one.")
          : _("The timing %s is left out of the spec: a porch or sync of it is negative."),
      title);
}

static void add_further_mode(PsPanel *panel, const PsFoundMode *found, GHashTable *names)
{
  const PsListType *type = &ps_lists[PS_LIST_MODES];
  char *name = ps_found_mode_dup_title(found);
  Draft draft = {panel, ps_items_append(ps_panel_get_list(panel, PS_LIST_MODES), type), found};

  /* Tools name all rates of a size alike. */
  for (guint i = 1; g_hash_table_contains(names, name) || *name == '\0'; i++) {
    g_autofree char *plain = ps_mode_dup_name(&found->mode);

    g_free(name);
    name = i == 1 ? g_strdup(plain) : g_strdup_printf("%s-%u", plain, i);
  }
  g_hash_table_add(names, name);
  ((PsFurtherMode *)draft.mode)->name = ps_panel_keep(panel, name);
  set_timing(&draft);
}

GPtrArray *ps_timing_draft_find(GBytes *bytes, GError **error)
{
  static const guint8 header[] = {0x00, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0x00};
  g_autoptr(GPtrArray) dumps = NULL;

  g_return_val_if_fail(bytes != NULL, NULL);

  dumps = ps_edid_find_all(bytes, NULL);
  for (guint i = 0; dumps != NULL && i < dumps->len; i++) {
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(((const PsEdidDump *)dumps->pdata[i])->bytes, &size);

    if (size >= sizeof header && memmem(data, size, header, sizeof header) != NULL) {
      ps_fail(error, PS_ERROR_NOT_FOUND, _("This is an EDID"));
      return NULL;
    }
  }
  return ps_forms_read_bytes(bytes, error);
}

PsPanel *ps_timing_draft_new(const PsFoundMode *found)
{
  g_autofree char *size = NULL;
  Draft draft = {NULL, NULL, found};

  g_return_val_if_fail(found != NULL, NULL);

  size = g_strdup_printf("%dx%d", found->mode.h.active, found->mode.v.active);
  draft.panel = ps_panel_new(found->model != NULL && *found->model != '\0' ? found->model : size);
  set(&draft, PS_FIELD_SOURCE, (PsValue){.range = PS_RANGE_UNSET, .text = SOURCE});
  set_choice(&draft, PS_FIELD_CLOCK_BASIS, PS_BASIS_PIXEL, NULL);
  set_choice(&draft, PS_FIELD_H_BASIS, PS_BASIS_PIXEL, NULL);
  set_timing(&draft);
  set_number(&draft, PS_FIELD_ACTIVE_WIDTH, found->stated[PS_PART_WIDTH_MM].typ);
  set_number(&draft, PS_FIELD_ACTIVE_HEIGHT, found->stated[PS_PART_HEIGHT_MM].typ);
  set_link(&draft);
  ps_findings_append_copies(ps_panel_get_findings(draft.panel), found->findings);
  if (!fits_a_spec(&found->mode))
    warn_of_misfit(draft.panel, found);
  return draft.panel;
}

static int rank(const PsFoundMode *found)
{
  return 2 * fits_a_spec(&found->mode) + (found->stated[PS_PART_PREFERRED].typ == 1);
}

PsPanel *ps_timing_draft_new_for_all(const GPtrArray *all)
{
  g_autoptr(GHashTable) names = NULL;
  const PsFoundMode *first;
  PsPanel *panel;

  g_return_val_if_fail(all != NULL && all->len > 0, NULL);

  first = all->pdata[0];
  for (guint i = 1; i < all->len; i++)
    first = rank(all->pdata[i]) > rank(first) ? all->pdata[i] : first;
  panel = ps_timing_draft_new(first);
  names = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
  for (guint i = 0; i < all->len; i++) {
    const PsFoundMode *found = all->pdata[i];

    if (found != first && fits_a_spec(&found->mode))
      add_further_mode(panel, found, names);
    else if (found != first)
      warn_of_misfit(panel, found);
  }
  return panel;
}

gboolean ps_panel_is_timing_draft(const PsPanel *panel)
{
  g_return_val_if_fail(panel != NULL, FALSE);

  return ps_panel_get_origin(panel) == PS_ORIGIN_NEW &&
         g_strcmp0(ps_panel_get(panel, PS_FIELD_SOURCE)->text, SOURCE) == 0;
}
