/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "figures/ps-figure.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>
#include <glib/gi18n.h>

#include "analysis/timing/ps-limits.h"
#include "base/ps-error.h"
#include "base/ps-file.h"
#include "base/ps-text.h"
#include "spec/ps-doubt.h"

#define PNG_SCALE 2
#define DEFAULT_MAX_HEIGHT 640
#define MAX_DESCRIPTION 4000

const PsFigure *const ps_figures[] = {
    &ps_timing_figure,   &ps_region_figure,
    &ps_lvds_figure,     &ps_power_figure,
    &ps_envelope_figure, &ps_gamut_figure,
    &ps_pinout_figure,   &ps_outline_figure,
    &ps_angles_figure,   NULL,
};

#define FIELDS(figure, first, last)                                                                \
  {                                                                                                \
    &ps_##figure##_figure, PS_FIELD_##first, PS_FIELD_##last                                       \
  }

/* What each figure is drawn from. */
static const struct {
  const PsFigure *figure;
  PsFieldId first;
  PsFieldId last;
} field_sources[] = {
    FIELDS(timing, WIDTH_PX, HEIGHT_PX),
    FIELDS(timing, CHANNELS, CHANNELS),
    FIELDS(timing, SYNC_MODE, DE_POLARITY),
    FIELDS(region, WIDTH_PX, HEIGHT_PX),
    FIELDS(region, CHANNELS, CHANNELS),
    FIELDS(region, REFRESH, H_SYNC_BACK),
    FIELDS(region, V_TOTAL, V_SYNC_BACK),
    FIELDS(lvds, INTERFACE, MAPPING_HIGH),
    FIELDS(lvds, CLOCK_BASIS, CLOCK),
    FIELDS(envelope, OPERATING_TEMP, WET_BULB),
    FIELDS(gamut, RED_X, NTSC),
    FIELDS(outline, DIAGONAL, HEIGHT_PX),
    FIELDS(outline, WIDTH, THICKNESS),
    FIELDS(outline, ACTIVE_WIDTH, PITCH_Y),
    FIELDS(angles, VIEW_RIGHT, VIEW_DOWN),
};

static const struct {
  const PsFigure *figure;
  PsListId list;
} list_sources[] = {
    {&ps_power_figure, PS_LIST_SEQUENCE},
    {&ps_power_figure, PS_LIST_RAILS},
    {&ps_envelope_figure, PS_LIST_POINTS},
    {&ps_pinout_figure, PS_LIST_CONNECTORS},
};

static char *dup_doubted(const PsFigure *figure, const PsPanel *panel)
{
  g_auto(PsDoubts) doubts = {0};

  for (gsize i = 0; i < G_N_ELEMENTS(field_sources); i++) {
    if (field_sources[i].figure == figure)
      ps_doubts_add_fields(&doubts, panel, field_sources[i].first, field_sources[i].last);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(list_sources); i++) {
    if (list_sources[i].figure == figure)
      ps_doubts_add_list(&doubts, panel, list_sources[i].list);
  }
  return ps_doubts_dup_names(&doubts);
}

static char *dup_disordered(const PsFigure *figure, const PsPanel *panel)
{
  GString *out = g_string_new(NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(field_sources); i++) {
    for (PsFieldId id = field_sources[i].first;
         field_sources[i].figure == figure && id <= field_sources[i].last; id++) {
      /* Some tables order a period by its rate. */
      const gboolean either_way = id == PS_FIELD_FRAME_PERIOD || id == PS_FIELD_CLOCK_PERIOD;
      g_autofree char *text = !either_way && !ps_figure_is_in_order(ps_panel_get_range(panel, id))
                                  ? ps_value_format(ps_panel_get(panel, id), &ps_fields[id])
                                  : NULL;

      if (text != NULL)
        ps_text_join_printf(out, "; ", "%s, %s", ps_field_get_label(&ps_fields[id]), text);
    }
  }
  return g_string_free(out, out->len == 0);
}

/* Nothing for NULL `names`. Returns the y below. */
static double draw_warning(PsCanvas *canvas, double y, const char *model, const char *what,
                           const char *names)
{
  g_autoptr(GString) text = g_string_new(model);
  PsRect rect;

  if (names == NULL)
    return y;
  ps_text_join_printf(text, " · ", "%s: %s", what, names);
  rect = ps_canvas_text(
      canvas, PS_MARGIN + 9, y + 6,
      PS_STYLE(PS_FONT_SMALL, .width = canvas->width - 2 * PS_MARGIN - 9, .wrap = TRUE), text->str);
  ps_canvas_fill_rect(canvas, (PsRect){PS_MARGIN, rect.y, 3, rect.height}, canvas->palette.warning);
  ps_canvas_spot(canvas, (PsRect){0}, "%s", text->str);
  return rect.y + rect.height;
}

static double draw_warnings(PsCanvas *canvas, const PsFigure *figure, const PsScene *scene,
                            double y)
{
  for (guint i = 0; i < scene->panels->len; i++) {
    const PsPanel *panel = scene->panels->pdata[i];
    const char *model = scene->panels->len > 1 ? ps_panel_get_model(panel) : NULL;
    g_autofree char *doubted = canvas->empty ? NULL : dup_doubted(figure, panel);
    g_autofree char *disordered = dup_disordered(figure, panel);

    y = draw_warning(canvas, y, model, _("Drawn from values in doubt"), doubted);
    y = draw_warning(canvas, y, model, _("Printed out of order"), disordered);
  }
  return y;
}

static cairo_surface_t *create_surface(PsImageFormat format, GByteArray *out, double width,
                                       double height)
{
  cairo_surface_t *surface;

  if (format == PS_IMAGE_SVG)
    return cairo_svg_surface_create_for_stream(ps_figure_write_bytes, out, width, height);
  if (format == PS_IMAGE_PDF)
    return cairo_pdf_surface_create_for_stream(ps_figure_write_bytes, out, width, height);
  surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)width * PNG_SCALE,
                                       (int)height * PNG_SCALE);
  cairo_surface_set_device_scale(surface, PNG_SCALE, PNG_SCALE);
  return surface;
}

PsScene ps_scene_new(const GPtrArray *panels)
{
  return (PsScene){.panels = panels,
                   .spaces = 1U << PS_SPACE_SRGB | 1U << PS_SPACE_NTSC,
                   .climate = {PS_UNSET, PS_UNSET},
                   .connector = -1,
                   .pin = -1,
                   .max_height = DEFAULT_MAX_HEIGHT};
}

gboolean ps_scene_get_mode(const PsScene *scene, guint index, PsMode *mode)
{
  if (scene->mode == NULL || scene->panels->len > 1)
    return ps_limits_get_default_mode(scene->panels->pdata[index], mode) != PS_MODE_NONE;
  *mode = *scene->mode;
  return TRUE;
}

char *ps_scene_dup_title(const PsScene *scene, const PsFigure *figure)
{
  if (scene->panels->len > 1 || *ps_panel_get_model(scene->panels->pdata[0]) == '\0')
    return g_strdup(_(figure->title));
  return g_strdup_printf("%s · %s", _(figure->title), ps_panel_get_model(scene->panels->pdata[0]));
}

const PsFigure *ps_figure_find(const char *name)
{
  const PsFigure *const *figure = ps_figures;

  while (*figure != NULL && g_ascii_strcasecmp((*figure)->name, name) != 0)
    figure++;
  return *figure;
}

double ps_figure_get_least_width(const PsFigure *figure, const PsScene *scene)
{
  g_return_val_if_fail(figure != NULL && scene != NULL, PS_FIGURE_MIN_WIDTH);

  return figure->least_width[scene->panels->len > 1];
}

gboolean ps_figure_is_in_order(PsRange range)
{
  return !(range.min > range.typ || range.typ > range.max || range.min > range.max);
}

PsCanvas *ps_figure_draw(const PsFigure *figure, const PsScene *scene, cairo_t *cr,
                         const PsPalette *palette, double width)
{
  cairo_surface_t *nowhere = cairo_image_surface_create(CAIRO_FORMAT_A8, 0, 0);
  PsCanvas *canvas =
      ps_canvas_new(cr != NULL ? cairo_reference(cr) : cairo_create(nowhere), palette, width);

  cairo_save(canvas->cr);
  canvas->height =
      ceil(draw_warnings(canvas, figure, scene, figure->draw(canvas, scene)) + PS_MARGIN);
  cairo_restore(canvas->cr);
  g_clear_pointer(&canvas->cr, cairo_destroy);
  cairo_surface_destroy(nowhere);
  return canvas;
}

char *ps_figure_describe(const PsCanvas *canvas)
{
  GString *out = g_string_new(NULL);

  for (guint i = 0; i < canvas->spots->len && out->len < MAX_DESCRIPTION; i++) {
    const char *text = g_array_index(canvas->spots, PsSpot, i).text;

    if (strstr(out->str, text) == NULL)
      ps_text_join(out, "\n", text);
  }
  return g_string_free(out, FALSE);
}

gboolean ps_image_format_for_path(const char *path, PsImageFormat *format, GError **error)
{
  static const char *const extensions[] = {".svg", ".png", ".pdf"};

  for (*format = PS_IMAGE_SVG; *format <= PS_IMAGE_PDF; (*format)++) {
    if (ps_file_has_extension(path, extensions[*format]))
      return TRUE;
  }
  return ps_fail(error, PS_ERROR_USAGE, _("The file’s name must end in .svg, .png or .pdf"));
}

GBytes *ps_figure_export(const PsFigure *figure, const PsScene *scene, PsImageFormat format,
                         GError **error)
{
  const PsPalette palette = ps_palette_get(FALSE, FALSE);
  GByteArray *out = g_byte_array_new();
  g_autoptr(PsCanvas) layout =
      ps_figure_draw(figure, scene, NULL, &palette, PS_FIGURE_EXPORT_WIDTH);
  cairo_surface_t *surface = create_surface(format, out, layout->width, layout->height);
  cairo_t *cr = cairo_create(surface);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  ps_canvas_free(ps_figure_draw(figure, scene, cr, &palette, layout->width));
  cairo_surface_destroy(surface);
  return ps_figure_finish(cr, out, error);
}

GBytes *ps_figure_finish(cairo_t *cr, GByteArray *out, GError **error)
{
  cairo_surface_t *surface = cairo_get_target(cr);
  cairo_status_t status = cairo_status(cr);

  if (status == CAIRO_STATUS_SUCCESS && cairo_surface_get_type(surface) == CAIRO_SURFACE_TYPE_IMAGE)
    status = cairo_surface_write_to_png_stream(surface, ps_figure_write_bytes, out);
  cairo_surface_finish(surface);
  cairo_destroy(cr);
  if (status == CAIRO_STATUS_SUCCESS)
    return g_byte_array_free_to_bytes(out);
  g_byte_array_unref(out);
  ps_fail(error, PS_ERROR_LIMIT, _("The figure cannot be drawn: %s"),
          cairo_status_to_string(status));
  return NULL;
}

cairo_status_t ps_figure_write_bytes(void *closure, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(closure, data, length);
  return CAIRO_STATUS_SUCCESS;
}
