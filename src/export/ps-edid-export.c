/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-edid-export.h"

#include <glib/gi18n.h>

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/ps-match.h"
#include "analysis/timing/ps-timings.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "edid/patch/ps-edid-changes.h"
#include "edid/ps-edid-check.h"
#include "export/ps-edid-parts.h"
#include "export/targets/ps-snippet.h"
#include "spec/ps-doubt.h"

#define RESTS_ON_DOUBT "rests-on-doubt"

static PsExport *export_new(void)
{
  PsExport *export = g_new0(PsExport, 1);

  export->findings = ps_findings_new();
  export->inherited = ps_findings_new();
  export->host_verdict = PS_VERDICT_UNKNOWN;
  export->checks = ps_table_new();
  ps_table_add_column(export->checks, "", 1, 0);
  ps_table_add_column(export->checks, "", 1.5, PS_CELL_DIM);
  return export;
}

/* Records a check by what it found, and empties `found` into the export. */
static void record(PsExport *export, const char *what, const char *when_clean, GPtrArray *found)
{
  g_autofree char *summary = ps_findings_dup_summary(found);
  PsRow *row = ps_table_add_row(export->checks, what);

  ps_findings_sort(found);
  row->mark = PS_MARK_OK;
  if (found->len > 0 && ((const PsFinding *)found->pdata[0])->severity > PS_SEVERITY_NOTE)
    row->mark = ps_mark_for_severity(((const PsFinding *)found->pdata[0])->severity);
  ps_row_add(row, row->mark == PS_MARK_OK ? when_clean : summary);
  export->blocked |= row->mark == PS_MARK_ERROR;
  ps_findings_append_copies(export->findings, found);
  ps_findings_sort(export->findings);
  g_ptr_array_set_size(found, 0);
}

static void check_bytes(PsExport *export, GBytes *bytes, gboolean content_blocks)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  g_autofree char *size = g_strdup_printf(_("%u bytes, whole"), (guint)g_bytes_get_size(bytes));
  g_autofree char *standard = NULL;
  gboolean blocked;

  export->edid = ps_edid_decode(bytes);
  ps_edid_check_transfer(export->edid, found);
  record(export, _("Header, length and checksums"), size, found);
  if (!ps_edid_has_content(export->edid))
    return;

  blocked = export->blocked;
  standard =
      g_strdup_printf(_("The rules of EDID %d.%d"), export->edid->version, export->edid->revision);
  ps_edid_check_content(export->edid, found);
  if (export->input != NULL)
    ps_edid_set_content_apart(export->input, export->edid, found, export->inherited);
  record(export, standard, export->inherited->len > 0 ? _("no new fault") : _("kept"), found);
  export->blocked = content_blocks ? export->blocked : blocked;
}

/* `exact` is the mode before its clock was rounded, or NULL. What the panel is known to take does
 * not turn unknown by a few kHz. */
static void check_limits(PsExport *export, const PsPanel *panel, const PsMode *exact)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  const guint inherited = export->inherited->len;

  if (panel == NULL || !ps_edid_has_content(export->edid))
    return;
  if (ps_match_check_against(export->edid, panel, found) == PS_VERDICT_UNKNOWN && exact != NULL &&
      export->edid->timings->len == 1 &&
      ps_limits_check(panel, exact, NULL, NULL) == PS_VERDICT_WITHIN)
    g_ptr_array_set_size(found, 0);
  if (export->input != NULL)
    ps_edid_set_limits_apart(export->input, export->edid, panel, found, export->inherited);
  /* An export reports its doubts together, those of the limits among them. */
  for (guint i = found->len; i-- > 0 && ps_findings_find(export->findings, RESTS_ON_DOUBT);) {
    if (g_str_equal(((const PsFinding *)found->pdata[i])->code, RESTS_ON_DOUBT))
      g_ptr_array_remove_index(found, i);
  }
  record(export, _("The panel’s limits"),
         export->inherited->len > inherited ? _("no new fault") : _("every timing is within them"),
         found);
}

/* The values that the bytes are made from or held against. */
static void check_doubts(PsExport *export, const PsPanel *panel, const PsExportOptions *options)
{
  static const PsFieldId encoded[][2] = {
      {PS_FIELD_H_POLARITY, PS_FIELD_H_POLARITY},
      {PS_FIELD_V_POLARITY, PS_FIELD_V_POLARITY},
      {PS_FIELD_RED_X, PS_FIELD_WHITE_Y},
      {PS_FIELD_GAMMA, PS_FIELD_GAMMA},
      {PS_FIELD_ACTIVE_WIDTH, PS_FIELD_ACTIVE_HEIGHT},
      {PS_FIELD_INTERFACE, PS_FIELD_BITS},
      {PS_FIELD_EDID_MAKER, PS_FIELD_EDID_YEAR},
  };
  const GArray *edids = ps_panel_get_list(panel, PS_LIST_EDIDS);
  const gboolean generated = options->kind == PS_EXPORT_GENERATED;
  g_autoptr(GPtrArray) found = ps_findings_new();
  g_auto(PsDoubts) doubts = {0};

  for (guint i = 0; i < export->edid->timings->len; i++) {
    g_auto(PsTiming) timing =
        ps_panel_dup_timing_for(panel, &ps_edid_get_timing(export->edid, i)->mode);

    ps_timing_add_doubts(&timing, &doubts);
  }
  for (gsize i = 0; generated && i < G_N_ELEMENTS(encoded); i++)
    ps_doubts_add_fields(&doubts, panel, encoded[i][0], encoded[i][1]);
  if (generated && export->edid->data_blocks->len > 0) {
    ps_doubts_add_fields(&doubts, panel, PS_FIELD_DE_POLARITY, PS_FIELD_DE_POLARITY);
    ps_doubts_add_fields(&doubts, panel, PS_FIELD_MAPPING, PS_FIELD_MAPPING);
    ps_doubts_add_fields(&doubts, panel, PS_FIELD_CLOCK_EDGE, PS_FIELD_CLOCK_EDGE);
  }
  if (edids->len > 0)
    ps_doubts_add_item(&doubts, ps_items_get(edids, generated ? 0 : options->index),
                       &ps_lists[PS_LIST_EDIDS]);
  if (ps_doubts_report(&doubts, found))
    record(export, _("The spec’s values"), "", found);
}

/* Stands for a panel of which only a mode is known. */
static PsPanel *new_panel_for(const PsMode *mode)
{
  g_autofree char *name = g_strdup_printf("%dx%d", mode->h.active, mode->v.active);

  return ps_panel_new(name);
}

static GBytes *encode(const PsPanel *panel, PsEdidRequest *request, gboolean tuned,
                      GPtrArray *found)
{
  g_autoptr(GArray) further = ps_edid_choose_further_modes(panel, request, tuned, found);
  g_autoptr(GBytes) first = NULL;
  g_autoptr(PsEdid) edid = NULL;
  GBytes *bytes;

  ps_edid_describe_panel(panel, request, found);
  first = ps_edid_encode(request, found);
  bytes = first != NULL ? ps_edid_add_further(first, panel, request, further, found) : NULL;
  if (bytes == NULL)
    return NULL;
  edid = ps_edid_decode(bytes);
  ps_edid_note_signals(panel, edid, found);
  ps_edid_report_losses(panel, edid, tuned, found);
  return bytes;
}

static char *describe_modes(const PsEdid *edid, const PsEdidRequest *request)
{
  g_autofree char *preferred = ps_mode_describe(&request->mode);
  guint others = 0;

  for (guint i = 0; i < edid->timings->len; i++) {
    const PsMode *mode = &ps_edid_get_timing(edid, i)->mode;

    others +=
        ps_mode_equal(mode, &request->mode) || ps_mode_equal(mode, &request->base_mode) ? 0 : 1;
  }
  if (others == 0)
    return g_steal_pointer(&preferred);
  return g_strdup_printf(ngettext("%s, and %u more mode", "%s, and %u more modes", others),
                         preferred, others);
}

/* `known` may be NULL. */
static void generate(PsExport *export, const PsPanel *known, const PsExportOptions *options)
{
  g_autoptr(PsPanel) blank = known == NULL ? new_panel_for(options->mode) : NULL;
  const PsPanel *panel = known != NULL ? known : blank;
  g_autoptr(GPtrArray) found = ps_findings_new();
  g_autoptr(GBytes) bytes = NULL;
  g_autofree char *described = NULL;
  PsEdidIdentity identity;
  PsMode usual = {0};
  const gboolean named = ps_edid_identity_choose(panel, &options->identity, &identity, found);
  PsEdidRequest request = {.revision = options->revision,
                           .maker = identity.maker,
                           .product = identity.product,
                           .name = identity.name};

  ps_limits_get_default_mode(panel, &usual);
  if (ps_edid_choose_modes(panel, options->mode, &request, found) && named)
    bytes = encode(panel, &request, options->mode != NULL && !ps_mode_equal(options->mode, &usual),
                   found);
  /* Remarks on an EDID that does not come about would only hide the reason. */
  ps_findings_sort(found);
  if (bytes == NULL)
    g_ptr_array_set_size(found, (int)ps_findings_count(found, PS_SEVERITY_ERROR));
  record(export, _("Encoding"), _("every value fits its bits"), found);
  if (bytes == NULL)
    return;
  check_bytes(export, bytes, TRUE);
  check_doubts(export, panel, options);
  check_limits(export, known, options->mode != NULL ? options->mode : &usual);
  ps_edid_verify(export->edid, &request, found);
  described = describe_modes(export->edid, &request);
  record(export, _("Read back from the bytes"), described, found);
}

static void check_host(PsExport *export, const PsHost *host, const PsPanel *panel)
{
  g_autoptr(GPtrArray) found = ps_findings_new();

  if (host == NULL || export->edid == NULL || !ps_edid_has_content(export->edid))
    return;
  export->host_verdict = ps_host_check_edid(host, panel, export->edid, found);
  record(export, _("The host’s limits"), _("every timing is within them"), found);
  export->blocked |= export->host_verdict == PS_VERDICT_OUTSIDE;
}

/* Generates from the default mode, or from the nearest one that the host can send too. */
static void generate_for_host(PsExport *export, const PsPanel *panel,
                              const PsExportOptions *options)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  PsExportOptions chosen = *options;
  PsMode mode = {0};
  gboolean clashes;

  ps_host_solve_nearest(options->host, panel, &mode, found);
  clashes = ps_findings_find(found, "host-clash") != NULL;
  if (!clashes && ps_findings_find(found, "host-adjusted") != NULL)
    chosen.mode = &mode;
  /* The checks on the bytes repeat the rest. */
  for (guint i = found->len; i-- > 0;) {
    if (!g_str_equal(((const PsFinding *)found->pdata[i])->code,
                     clashes ? "host-clash" : "host-adjusted"))
      g_ptr_array_remove_index(found, i);
  }
  if (clashes) {
    record(export, _("The host’s limits"), "", found);
    export->host_verdict = PS_VERDICT_OUTSIDE;
    export->blocked = TRUE;
    return;
  }
  ps_findings_append_copies(export->findings, found);
  generate(export, panel, &chosen);
  check_host(export, options->host, panel);
}

PsExport *ps_export_new(const PsPanel *panel, const PsExportOptions *options)
{
  g_autoptr(PsEdid) factory = NULL;
  PsExport *export;

  g_return_val_if_fail(options != NULL, NULL);
  g_return_val_if_fail(
      panel != NULL || (options->kind == PS_EXPORT_GENERATED && options->mode != NULL), NULL);

  export = export_new();
  if (options->kind == PS_EXPORT_GENERATED && options->host != NULL && options->mode == NULL) {
    generate_for_host(export, panel, options);
    return export;
  }
  if (options->kind == PS_EXPORT_GENERATED) {
    generate(export, panel, options);
    check_host(export, options->host, panel);
    return export;
  }
  factory = ps_panel_dup_factory_edid(panel, options->index);
  if (factory != NULL) {
    check_bytes(export, factory->bytes, TRUE);
    check_doubts(export, panel, options);
    check_limits(export, panel, NULL);
    check_host(export, options->host, panel);
  } else {
    ps_findings_add(
        export->findings, PS_SEVERITY_ERROR, "edid-no-factory",
        _("There is no such factory EDID in the spec of %s. Export a generated one instead."),
        ps_panel_get_model(panel));
    export->blocked = TRUE;
  }
  return export;
}

PsExport *ps_export_new_for_bytes(GBytes *bytes, const PsPanel *against, gboolean edited)
{
  PsExport *export = export_new();

  check_bytes(export, bytes, edited);
  check_limits(export, against, NULL);
  return export;
}

PsExport *ps_export_new_for_patch(GBytes *input, GBytes *bytes, const GPtrArray *remarks,
                                  const PsPanel *against)
{
  PsExport *export;

  g_return_val_if_fail(input != NULL && bytes != NULL, NULL);

  export = export_new();
  export->input = ps_edid_decode(input);
  check_bytes(export, bytes, TRUE);
  check_limits(export, against, NULL);
  if (remarks != NULL)
    ps_findings_append_copies(export->findings, remarks);
  ps_findings_sort(export->findings);
  ps_findings_sort(export->inherited);
  if (export->inherited->len > 0) {
    PsRow *row = ps_table_add_row(export->checks, _("Already in the input"));

    row->mark = PS_MARK_NOTE;
    ps_row_take(row, ps_findings_dup_summary(export->inherited));
  }
  return export;
}

PsTable *ps_export_tabulate_changes(const PsExport *export)
{
  g_return_val_if_fail(export != NULL, NULL);

  return export->input != NULL ? ps_edid_tabulate_changes(export->input, export->edid) : NULL;
}

void ps_export_free(PsExport *export)
{
  g_clear_pointer(&export->edid, ps_edid_free);
  g_ptr_array_unref(export->findings);
  g_ptr_array_unref(export->inherited);
  g_clear_pointer(&export->input, ps_edid_free);
  ps_table_unref(export->checks);
  g_free(export);
}

const char *ps_export_get_title(const PsExport *export, const PsPanel *panel)
{
  g_return_val_if_fail(export != NULL && export->edid != NULL, NULL);

  if (panel != NULL)
    return ps_panel_get_model(panel);
  return ps_edid_get_model(export->edid) != NULL ? ps_edid_get_model(export->edid) : "panel";
}

const char *ps_export_get_loading_obstacle(const PsExport *export, const PsPanel *panel)
{
  const int kind =
      panel != NULL ? ps_panel_get_choice(panel, PS_FIELD_INTERFACE) : PS_INTERFACE_UNSET;
  const PsEdid *edid;

  g_return_val_if_fail(export != NULL && export->edid != NULL, NULL);

  edid = export->edid;
  if (kind == PS_INTERFACE_DSI || kind == PS_INTERFACE_RGB)
    return _(
        "Linux ignores an EDID override where the panel driver gives its own modes, as with DSI and RGB panels. Put the timing into the device tree or the driver. The file serves a bridge or a controller board that reads an EDID.");
  if (kind == PS_INTERFACE_SPI || kind == PS_INTERFACE_8080)
    return _(
        "Linux ignores an EDID override for an SPI or 8080 panel, whose driver gives its own mode and sends commands instead of a video signal.");
  if (edid->n_blocks == 0 || edid->size != (1U + edid->data[PS_EDID_AT_EXTENSIONS]) * PS_EDID_BLOCK)
    return _(
        "The Linux kernel would refuse this file as an override: its size is not the one that byte 126 announces.");
  return NULL;
}

char *ps_export_dup_loading_steps(const PsExport *export, const PsPanel *panel, const char *path)
{
  g_autofree char *shown = NULL;
  g_autofree char *line = NULL;
  g_autofree char *quoted = NULL;
  g_autofree char *slug = NULL;

  g_return_val_if_fail(path != NULL, NULL);

  if (ps_export_get_loading_obstacle(export, panel) != NULL)
    return NULL;
  shown = ps_file_dup_shown_path(path);
  line = ps_text_dup_line(shown);
  quoted = g_shell_quote(line);
  slug = ps_text_dup_slug(ps_export_get_title(export, panel));
  return g_strdup_printf(
      "sudo install -D -m 644 -- %s /lib/firmware/edid/%s.bin\n# %s\ndrm.edid_firmware=%s:edid/%s.bin\n# %s\n# %s\n",
      quoted, slug,
      _("Add to the kernel command line, with the connector’s name from /sys/class/drm:"),
      panel != NULL ? ps_snippet_get_connector(panel) : "CONNECTOR", slug,
      _("Most systems also need the file in the initramfs."),
      _("It has no effect where the device tree or a panel driver gives the modes."));
}
