/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-parts.h"
#include "analysis/wiring/ps-lvds.h"
#include "base/ps-text.h"

const PsTermInfo ps_terms[PS_N_TERMS] = {
    {"clock_mhz", N_("Pixel clock"), N_("pixel clock"), "MHz"},
    {"channel_clock_mhz", N_("Channel clock"), N_("channel clock"), "MHz"},
    {"lane_rate_mbit_s", N_("Lane rate"), N_("lane rate"), "Mbit/s"},
    {"input_lane_rate_mbit_s", N_("DSI input lane rate"), N_("DSI input lane rate"), "Mbit/s"},
    {"refresh_hz", N_("Frame rate"), N_("frame rate"), "Hz"},
    {"line_rate_khz", N_("Line rate"), N_("line rate"), "kHz"},
    {"h_active", N_("Width"), N_("width"), N_("pixels")},
    {"h_front", N_("Horizontal front porch"), N_("horizontal front porch"), N_("pixels")},
    {"h_sync", N_("Horizontal sync"), N_("horizontal sync"), N_("pixels")},
    {"h_back", N_("Horizontal back porch"), N_("horizontal back porch"), N_("pixels")},
    {"h_sync_plus_back", N_("Horizontal sync plus back porch"),
     N_("horizontal sync plus back porch"), N_("pixels")},
    {"h_blank", N_("Horizontal blanking"), N_("horizontal blanking"), N_("pixels")},
    {"h_total", N_("Horizontal total"), N_("horizontal total"), N_("pixels")},
    {"v_active", N_("Height"), N_("height"), N_("lines")},
    {"v_front", N_("Vertical front porch"), N_("vertical front porch"), N_("lines")},
    {"v_sync", N_("Vertical sync"), N_("vertical sync"), N_("lines")},
    {"v_back", N_("Vertical back porch"), N_("vertical back porch"), N_("lines")},
    {"v_sync_plus_back", N_("Vertical sync plus back porch"), N_("vertical sync plus back porch"),
     N_("lines")},
    {"v_blank", N_("Vertical blanking"), N_("vertical blanking"), N_("lines")},
    {"v_total", N_("Vertical total"), N_("vertical total"), N_("lines")},
};

const char *ps_term_get_unit(PsTerm term, double figure)
{
  if (figure != 1 || !ps_term_is_count(term))
    return _(ps_terms[term].unit);
  return term < PS_TERM_V_FIRST ? _("pixel") : _("line");
}

static void clear_output(gpointer data)
{
  PsHostOutput *output = data;

  g_array_unref(output->rules);
  g_array_unref(output->steps.families);
}

static void clear_host(gpointer data)
{
  PsHost *host = data;

  g_array_unref(host->outputs);
  g_bytes_unref(host->bytes);
  g_string_chunk_free(host->strings);
}

PsHost *ps_host_new(GBytes *bytes)
{
  PsHost *host = g_atomic_rc_box_new0(PsHost);

  host->strings = g_string_chunk_new(512);
  host->bytes = g_bytes_ref(bytes);
  host->outputs = g_array_new(FALSE, TRUE, sizeof(PsHostOutput));
  g_array_set_clear_func(host->outputs, clear_output);
  return host;
}

PsHostOutput *ps_host_add_output(PsHost *host)
{
  const PsHostOutput output = {
      .rules = g_array_new(FALSE, FALSE, sizeof(PsHostRule)),
      .steps.families = g_array_new(FALSE, FALSE, sizeof(PsClockFamily)),
  };

  g_array_append_vals(host->outputs, &output, 1);
  return &g_array_index(host->outputs, PsHostOutput, host->outputs->len - 1);
}

PsHost *ps_host_ref(const PsHost *host)
{
  g_return_val_if_fail(host != NULL, NULL);

  return g_atomic_rc_box_acquire((PsHost *)host);
}

void ps_host_unref(PsHost *host)
{
  g_return_if_fail(host != NULL);

  g_atomic_rc_box_release_full(host, clear_host);
}

const char *ps_host_get_name(const PsHost *host)
{
  g_return_val_if_fail(host != NULL, NULL);

  return host->name;
}

const char *ps_host_get_title(const PsHost *host)
{
  g_return_val_if_fail(host != NULL, NULL);

  return host->title;
}

const char *ps_host_get_path(const PsHost *host)
{
  g_return_val_if_fail(host != NULL, NULL);

  return host->path;
}

GBytes *ps_host_get_bytes(const PsHost *host)
{
  g_return_val_if_fail(host != NULL, NULL);

  return host->bytes;
}

const char *ps_host_output_get_label(const PsHostOutput *output)
{
  return output->interface == PS_INTERFACE_OTHER
             ? "HDMI"
             : ps_field_get_choice_label(&ps_fields[PS_FIELD_INTERFACE], (int)output->interface);
}

char *ps_host_dup_summary(const PsHost *host)
{
  g_autoptr(GString) outputs = g_string_new(NULL);

  g_return_val_if_fail(host != NULL, NULL);

  for (guint i = 0; i < host->outputs->len; i++) {
    const PsHostOutput *output = &g_array_index(host->outputs, PsHostOutput, i);

    if (output->channels > 1)
      ps_text_join_printf(outputs, ", ", _("%s on up to %d channels"),
                          ps_host_output_get_label(output), output->channels);
    else
      ps_text_join(outputs, ", ", ps_host_output_get_label(output));
  }
  return host->input_lanes > 0 ? g_strdup_printf(_("MIPI DSI to %s"), outputs->str)
                               : g_strdup(outputs->str);
}

char *ps_host_dup_label(const PsHost *host)
{
  g_autofree char *summary = NULL;
  GString *label;

  g_return_val_if_fail(host != NULL, NULL);

  summary = ps_host_dup_summary(host);
  label = g_string_new(host->title);
  ps_text_join(label, " · ", strstr(host->title, summary) == NULL ? summary : NULL);
  if (host->path != NULL)
    ps_text_join_printf(label, " · ", _("your %s.json"), host->name);
  return g_string_free(label, FALSE);
}

char *ps_host_rule_dup_text(const PsHostRule *rule)
{
  const PsRange range = {rule->min, PS_UNSET, rule->max};
  GString *out = g_string_new(NULL);

  if (ps_range_is_set(range)) {
    g_autofree char *limits =
        ps_range_format(range, ps_term_get_unit(rule->term, ps_range_highest(range)));

    g_string_append(out, limits);
  }
  if (rule->multiple == 2)
    ps_text_join(out, ", ", _("even"));
  else if (rule->multiple > 2)
    ps_text_join_printf(out, ", ", _("multiple of %d"), rule->multiple);
  return g_string_free(out, FALSE);
}

/* Takes `text`. */
static void add_fact(PsTable *table, const char *label, char *text, const PsRemark *remark)
{
  const char *const outcomes[] = {_("a note"), _("unknown"), _("outside")};
  PsRow *row = ps_table_add_row(table, label);
  g_autoptr(GString) words = g_string_new(remark->note);

  ps_row_take(row, text);
  ps_row_add(row, outcomes[remark->severity]);
  if (remark->source != NULL)
    ps_text_join_printf(words, " ", _("Source: %s"), remark->source);
  ps_row_add(row, words->str);
}

static char *dup_steps(const PsClockSteps *steps)
{
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < steps->families->len; i++) {
    const PsClockFamily *family = &g_array_index(steps->families, PsClockFamily, i);
    const int *const spans[] = {family->multiplier, family->divider};

    ps_text_join_printf(out, "; ", "%s MHz", PS_NUM(family->reference_mhz));
    for (gsize j = 0; j < G_N_ELEMENTS(spans); j++) {
      if (spans[j][1] > 1)
        g_string_append_printf(out, j == 0 ? " × %d" : " / %d", spans[j][0]);
      if (spans[j][1] > spans[j][0])
        g_string_append_printf(out, "…%d", spans[j][1]);
    }
  }
  return g_string_free(out, FALSE);
}

char *ps_host_output_dup_mappings(const PsHostOutput *output)
{
  GString *out = g_string_new(NULL);

  for (PsMapping mapping = PS_MAPPING_JEIDA_18; mapping <= PS_MAPPING_JEIDA_30; mapping++) {
    if (output->mappings & (1U << mapping))
      ps_text_join(out, ", ", ps_lvds_get_label(mapping));
  }
  return g_string_free(out, FALSE);
}

static void add_output(PsTable *table, const PsHost *host, const PsHostOutput *output)
{
  const PsRemark firm = {PS_SEVERITY_ERROR};
  g_autofree char *heading =
      g_strdup_printf("%s · %s", host->title, ps_host_output_get_label(output));
  g_autofree char *gaps = ps_host_output_dup_gaps(output);

  ps_table_add_heading(table, heading);
  if (output->channels > 0)
    add_fact(table, _("Channels"), g_strdup_printf("%d", output->channels), &firm);
  if (output->lanes > 0)
    add_fact(table, _("Data lanes per channel"), g_strdup_printf("%d", output->lanes), &firm);
  if (output->mappings != 0)
    add_fact(table, _("LVDS mapping"), ps_host_output_dup_mappings(output), &firm);
  if (output->bus_bits > 0)
    add_fact(table, _("Data bus width"), ps_figure_format(output->bus_bits, _("bits")),
             &(PsRemark){PS_SEVERITY_NOTE});
  if (host->interlace == PS_INTERLACE_NO)
    add_fact(table, _("Interlace"), g_strdup(_("none")), &firm);
  for (PsTerm term = 0; term < PS_N_TERMS; term++) {
    for (guint i = 0; i < output->rules->len; i++) {
      const PsHostRule *rule = &g_array_index(output->rules, PsHostRule, i);

      if (rule->term == term)
        add_fact(table, _(ps_terms[term].label), ps_host_rule_dup_text(rule), &rule->remark);
    }
  }
  if (output->steps.families->len > 0)
    add_fact(table, output->steps.per_channel ? _("Channel clock steps") : _("Clock steps"),
             dup_steps(&output->steps), &output->steps.remark);
  if (*gaps != '\0')
    ps_row_add(ps_table_add_row(table, _("Not known")), gaps)->span = 3;
}

PsTable *ps_host_tabulate(const PsHost *host)
{
  PsTable *table;

  g_return_val_if_fail(host != NULL, NULL);

  table = ps_table_new();
  ps_table_add_column(table, "", 2, 0);
  ps_table_add_column(table, _("Limit"), 2, 0);
  ps_table_add_column(table, _("If broken"), 1, 0);
  ps_table_add_column(table, "", 4, PS_CELL_DIM | PS_CELL_ASIDE);
  for (guint i = 0; i < host->outputs->len; i++)
    add_output(table, host, &g_array_index(host->outputs, PsHostOutput, i));
  if (host->note != NULL)
    ps_row_add(ps_table_add_row(table, _("Note")), host->note)->span = 3;
  if (host->source != NULL)
    ps_row_add(ps_table_add_row(table, _("Source")), host->source)->span = 3;
  return table;
}
