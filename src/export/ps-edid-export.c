/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/ps-edid-export.h"

#include <glib/gi18n.h>

#include "analysis/ps-derived.h"
#include "analysis/ps-match.h"
#include "analysis/timing/ps-limits.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "edid/ps-edid-check.h"
#include "edid/ps-edid-encode.h"
#include "export/ps-snippet.h"

#define USUAL_GAMMA 2.2
#define SMALL_SIZE_MM 95
#define FIRST_YEAR_OF_1_4 2006

static PsExport *export_new(void)
{
  PsExport *export = g_new0(PsExport, 1);

  export->findings = ps_findings_new();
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

static void check_bytes(PsExport *export, GBytes *bytes, const PsPanel *panel,
                        gboolean content_blocks)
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
  record(export, standard, _("kept"), found);
  export->blocked = content_blocks ? export->blocked : blocked;
  if (panel != NULL) {
    ps_match_check_against(export->edid, panel, found);
    record(export, _("The panel’s limits"), _("every timing is within them"), found);
  }
}

static gboolean choose_mode(const PsPanel *panel, const PsMode *wanted, PsMode *mode,
                            GPtrArray *found)
{
  gint64 clock_khz;

  if (wanted != NULL) {
    *mode = *wanted;
  } else if (ps_limits_get_default_mode(panel, mode) == PS_MODE_NONE) {
    ps_finding_point_at(ps_findings_add(found, PS_SEVERITY_ERROR, "timing-not-stated", "%s.",
                                        ps_mode_source_describe(PS_MODE_NONE)),
                        ps_fields[PS_FIELD_CLOCK].path);
    return FALSE;
  }
  clock_khz = (mode->clock_khz + PS_EDID_CLOCK_STEP_KHZ / 2) / PS_EDID_CLOCK_STEP_KHZ *
              PS_EDID_CLOCK_STEP_KHZ;
  if (clock_khz != mode->clock_khz)
    ps_findings_add(found, PS_SEVERITY_WARNING, "edid-clock-rounded",
                    _("An EDID holds the clock in steps of 10 kHz, so %s MHz becomes %s MHz."),
                    PS_NUM(ps_mode_clock_mhz(mode)), PS_NUM((double)clock_khz / 1000));
  mode->clock_khz = clock_khz;
  return TRUE;
}

/* Keeps the total, and gives the back porch what the front porch and sync cannot hold. */
static void shorten_porches(PsAxis *axis, int most)
{
  axis->back += MAX(0, axis->front - most) + MAX(0, axis->sync - most);
  axis->front = MIN(axis->front, most);
  axis->sync = MIN(axis->sync, most);
}

/* The nearest mode that a base block holds and that breaks none of the panel's limits. */
static gboolean find_base_mode(const PsPanel *panel, const PsMode *mode, PsMode *base)
{
  static const double rates[] = {0, 120, 60, 50, 48, 40, 30, 24};
  PsMode shapes[2] = {*mode};
  const guint n_shapes = ps_limits_get_default_mode(panel, &shapes[1]) != PS_MODE_NONE ? 2 : 1;

  for (guint shape = 0; shape < n_shapes; shape++) {
    *base = shapes[shape];
    shorten_porches(&base->h, PS_EDID_MAX_H_PORCH);
    shorten_porches(&base->v, PS_EDID_MAX_V_PORCH);
    for (gsize i = 0; i <= G_N_ELEMENTS(rates); i++) {
      if (i == G_N_ELEMENTS(rates))
        base->clock_khz = PS_EDID_MAX_CLOCK_KHZ;
      else if (rates[i] > 0)
        ps_mode_set_refresh(base, rates[i]);
      if (base->clock_khz <= shapes[shape].clock_khz &&
          ps_edid_timing_fits(base, PS_TIMING_DESCRIPTOR, NULL) &&
          ps_limits_check(panel, base, NULL, NULL) != PS_VERDICT_OUTSIDE)
        return TRUE;
    }
  }
  return FALSE;
}

static gboolean choose_modes(const PsPanel *panel, const PsMode *wanted, PsEdidRequest *request,
                             GPtrArray *found)
{
  g_autofree char *base = NULL;

  if (!choose_mode(panel, wanted, &request->mode, found))
    return FALSE;
  request->base_mode = request->mode;
  if (ps_edid_timing_fits(&request->mode, PS_TIMING_DESCRIPTOR, NULL))
    return TRUE;
  if (!ps_edid_timing_fits(&request->mode, PS_TIMING_DISPLAYID_1, found) ||
      (ps_limits_check(panel, &request->mode, NULL, NULL) == PS_VERDICT_OUTSIDE &&
       ps_limits_check(panel, &request->mode, found, NULL)))
    return FALSE;
  if (!find_base_mode(panel, &request->mode, &request->base_mode)) {
    ps_edid_timing_fits(&request->mode, PS_TIMING_DESCRIPTOR, found);
    ps_findings_add(
        found, PS_SEVERITY_ERROR, "edid-no-base-mode",
        _("The mode needs a DisplayID block, but no mode within the panel’s limits fits the base block beside it. What fits: up to 655.35 MHz, 4095 active and blanking each way, and a front porch and sync of up to 1023 pixels and 63 lines."));
    return FALSE;
  }
  base = ps_mode_describe(&request->base_mode);
  ps_findings_add(
      found, PS_SEVERITY_NOTE, "edid-displayid",
      _("The mode does not fit the base block and goes into a DisplayID block, so the EDID has 256 bytes. Hosts that read only the base block get %s."),
      base);
  return TRUE;
}

static void describe_panel(const PsPanel *panel, PsEdidRequest *request, GPtrArray *found)
{
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(panel, 0);
  const gboolean has_factory = factory != NULL && ps_edid_has_base(factory);
  const int interface = ps_panel_get_choice(panel, PS_FIELD_INTERFACE);
  const char *name = ps_panel_get(panel, PS_FIELD_EDID_NAME)->text;
  const int year = (int)ps_or(ps_panel_get_nominal(panel, PS_FIELD_EDID_YEAR),
                              has_factory ? factory->year : FIRST_YEAR_OF_1_4);

  request->name = name != NULL ? name : ps_panel_get_model(panel);
  request->year = request->revision >= 4 ? MAX(year, FIRST_YEAR_OF_1_4) : year;
  request->width_mm = ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_WIDTH);
  request->height_mm = ps_panel_get_nominal(panel, PS_FIELD_ACTIVE_HEIGHT);
  request->gamma =
      ps_or(ps_panel_get_nominal(panel, PS_FIELD_GAMMA), has_factory ? factory->gamma : PS_UNSET);
  request->has_color = ps_panel_get_gamut(panel, &request->gamut);
  request->white = ps_panel_get_chromaticity(panel, PS_FIELD_WHITE_X);
  request->bits_per_color = ps_panel_get_count(panel, PS_FIELD_BITS);
  request->links = ps_panel_get_count(panel, interface == PS_INTERFACE_LVDS ? PS_FIELD_CHANNELS
                                                                            : PS_FIELD_LANES);
  if (interface == PS_INTERFACE_LVDS || interface == PS_INTERFACE_EDP)
    request->link = interface == PS_INTERFACE_LVDS ? PS_EDID_LINK_LVDS : PS_EDID_LINK_DISPLAYPORT;

  if (!ps_is_set(request->gamma))
    ps_findings_add(found, PS_SEVERITY_NOTE, "edid-gamma-assumed",
                    _("The spec states no gamma. An EDID needs one, and gets the usual 2.2."));
  request->gamma = ps_or(request->gamma, USUAL_GAMMA);
  if (fmin(request->width_mm, request->height_mm) < SMALL_SIZE_MM)
    ps_findings_add(found, PS_SEVERITY_NOTE, "edid-small-size",
                    _("Some checkers doubt a size under 10 cm. The EDID keeps the true one."));
  if (request->year != year)
    ps_findings_add(found, PS_SEVERITY_NOTE, "edid-year-raised",
                    _("EDID 1.4 holds no year before 2006, so %d becomes 2006."), year);
  if (request->has_color && !ps_is_set(request->white.x + request->white.y))
    ps_findings_add(
        found, PS_SEVERITY_WARNING, "edid-white-left-open",
        _("The spec states primaries but no white point, so the EDID has 0, 0 for white."));
  if (!request->has_color || !ps_is_set(request->width_mm + request->height_mm))
    ps_findings_add(
        found, PS_SEVERITY_NOTE, "edid-left-open",
        _("The spec lacks the primaries or the active area, so the EDID leaves them undefined."));
}

static void generate(PsExport *export, const PsPanel *panel, const PsExportOptions *options)
{
  g_autoptr(GPtrArray) found = ps_findings_new();
  g_autoptr(GBytes) bytes = NULL;
  g_autofree char *mode = NULL;
  PsEdidRequest request = {.revision = options->revision};
  const gboolean has_codes = ps_panel_get_edid_codes(panel, &request.maker, &request.product);

  if (!has_codes)
    ps_finding_point_at(
        ps_findings_add(
            found, PS_SEVERITY_ERROR, "edid-identity-not-stated",
            _("A spec with no factory EDID must state “edid.maker_code” and “edid.product_code”.")),
        ps_fields[PS_FIELD_EDID_MAKER].path);
  if (choose_modes(panel, options->mode, &request, found) && has_codes) {
    describe_panel(panel, &request, found);
    bytes = ps_edid_encode(&request, found);
  }
  record(export, _("Encoding"), _("every value fits its bits"), found);
  if (bytes == NULL)
    return;
  check_bytes(export, bytes, panel, TRUE);
  ps_edid_verify(export->edid, &request, found);
  mode = ps_mode_describe(&request.mode);
  record(export, _("Read back from the bytes"), mode, found);
}

PsExport *ps_export_new(const PsPanel *panel, const PsExportOptions *options)
{
  PsExport *export = export_new();
  g_autoptr(PsEdid) factory = NULL;

  if (options->kind == PS_EXPORT_GENERATED) {
    generate(export, panel, options);
    return export;
  }
  factory = ps_panel_dup_factory_edid(panel, options->index);
  if (factory != NULL) {
    check_bytes(export, factory->bytes, panel, TRUE);
  } else {
    ps_findings_add(export->findings, PS_SEVERITY_ERROR, "edid-no-factory",
                    _("The spec of %s holds no such factory EDID in “factory_edids”."),
                    ps_panel_get_model(panel));
    export->blocked = TRUE;
  }
  return export;
}

PsExport *ps_export_new_for_bytes(GBytes *bytes, const PsPanel *against, gboolean edited)
{
  PsExport *export = export_new();

  check_bytes(export, bytes, against, edited);
  return export;
}

void ps_export_free(PsExport *export)
{
  g_clear_pointer(&export->edid, ps_edid_free);
  g_ptr_array_unref(export->findings);
  ps_table_unref(export->checks);
  g_free(export);
}

char *ps_export_dup_loading_steps(const PsPanel *panel, const char *path)
{
  g_autofree char *shown = ps_file_dup_shown_path(path);
  g_autofree char *line = ps_text_dup_line(shown);
  g_autofree char *quoted = g_shell_quote(line);
  g_autofree char *slug = ps_text_dup_slug(ps_panel_get_model(panel));

  return g_strdup_printf(
      "sudo install -D -m 644 -- %s /lib/firmware/edid/%s.bin\n# %s\ndrm.edid_firmware=%s:edid/%s.bin\n# %s\n",
      quoted, slug,
      _("Add to the kernel command line, with the connector’s name from /sys/class/drm:"),
      ps_snippet_get_connector(panel), slug,
      _("Most systems also need the file in the initramfs."));
}
