/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Poppler has no call for a page's paths, so rules are found in a picture of it. That also finds
 * those of a table that is drawn as a bitmap, and none that something covers. */

#include <math.h>

#include "pdf/ps-pdf-read.h"

#define SCALE 2.0
#define MOST_PIXELS 2400.0

/* In pixels and levels of gray. */
#define REACH 3        /* from a rule to the paper beside it */
#define CONTRAST 26    /* between the two */
#define DOT_GAP 6      /* in a dotted rule */
#define SHORTEST 13    /* solid rule */
#define LONG_ENOUGH 44 /* to be no letter's stroke, and no chance row of dots */

typedef struct {
  int width;
  int height;
  double scale;
  guint8 *gray;
  guint8 *lettered;
} Picture;

/* One row or column of the picture. */
typedef struct {
  const guint8 *gray;
  const guint8 *lettered;
  int length;
  int along; /* the steps to the next pixel, and to the one beside it */
  int beside;
} Scan;

cairo_surface_t *ps_pdf_draw(PopplerPage *page, int width, int height)
{
  cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
  cairo_t *cr = cairo_create(surface);
  double page_width;
  double page_height;

  poppler_page_get_size(page, &page_width, &page_height);
  cairo_set_source_rgb(cr, 1, 1, 1);
  cairo_paint(cr);
  cairo_scale(cr, width / MAX(page_width, 1), height / MAX(page_height, 1));
  poppler_page_render(page, cr);
  cairo_destroy(cr);
  cairo_surface_flush(surface);
  return surface;
}

static int to_pixel(const Picture *picture, double points, int limit)
{
  return (int)fmin(fmax(points * picture->scale, 0), limit);
}

static void mark_letters(Picture *picture, const GArray *glyphs)
{
  for (guint i = 0; i < glyphs->len; i++) {
    const PsPdfGlyph *glyph = &g_array_index(glyphs, PsPdfGlyph, i);
    double height = glyph->bottom - glyph->top;
    int left = to_pixel(picture, glyph->left, picture->width);
    int right = to_pixel(picture, glyph->right + 0.5, picture->width);
    int bottom = to_pixel(picture, glyph->bottom - height * 0.04, picture->height);

    if (g_unichar_isspace(glyph->character) || height > 30 || right <= left)
      continue;
    for (int y = to_pixel(picture, glyph->top + height * 0.06, picture->height); y < bottom; y++)
      memset(picture->lettered + y * picture->width + left, 1, right - left);
  }
}

static inline gboolean is_ink(const Scan *scan, int index)
{
  const guint8 *pixel = scan->gray + index * scan->along;

  return *pixel + CONTRAST < pixel[-REACH * scan->beside] &&
         *pixel + CONTRAST < pixel[REACH * scan->beside];
}

/* Where two rules cross, neither has paper beside it. */
static inline gboolean goes_on(const Scan *scan, int index)
{
  return is_ink(scan, index) || scan->gray[index * scan->along] < 90;
}

/* Returns the end of the stroke that starts at `start`, and whether it is a rule. */
static int follow_solid(const Scan *scan, int start, gboolean *is_rule)
{
  int end = start;
  int ink = 0;
  int clear = 0;

  for (; end < scan->length && goes_on(scan, end); end++) {
    ink += is_ink(scan, end);
    clear += !scan->lettered[end * scan->along];
  }
  *is_rule = end - start >= SHORTEST && ink * 2 > end - start &&
             (clear * 2 > end - start || end - start >= LONG_ENOUGH);
  return end;
}

static int follow_dots(const Scan *scan, int start, gboolean *is_rule)
{
  int end = start;
  int ink = 0;
  int clear = 0;

  for (int i = start; i < scan->length && i - end <= DOT_GAP; i++) {
    if (!is_ink(scan, i))
      continue;
    end = i + 1;
    ink++;
    clear += !scan->lettered[i * scan->along];
  }
  *is_rule = end - start >= LONG_ENOUGH && ink * 4 > end - start && clear * 10 > ink * 8;
  return end;
}

/* A rule two pixels thick is seen twice, and a crossing may part one in two. */
static void add_rule(GArray *rules, PsPdfRule rule)
{
  for (guint i = rules->len; i > 0 && i + 200 > rules->len; i--) {
    PsPdfRule *other = &g_array_index(rules, PsPdfRule, i - 1);

    if (other->upright != rule.upright || rule.at - other->at > 1.6F)
      break;
    if (rule.from <= other->to + 2 && other->from <= rule.to + 2) {
      other->from = MIN(other->from, rule.from);
      other->to = MAX(other->to, rule.to);
      return;
    }
  }
  if (rules->len < PS_PDF_LIMIT_RULES)
    g_array_append_val(rules, rule);
}

static void scan_for_rules(const Scan *scan, PsPdfRule rule, double scale, GArray *rules)
{
  int dots_end = 0;

  for (int start = 0; start < scan->length; start++) {
    gboolean is_rule;
    int end;

    if (scan->gray[start * scan->along] > 255 - CONTRAST || !is_ink(scan, start))
      continue;
    end = follow_solid(scan, start, &is_rule);
    if (!is_rule && start >= dots_end && !scan->lettered[start * scan->along]) {
      dots_end = follow_dots(scan, start, &is_rule);
      end = is_rule ? dots_end : end;
    }
    if (is_rule) {
      rule.from = (float)(start / scale);
      rule.to = (float)(end / scale);
      add_rule(rules, rule);
    }
    start = MAX(start, end - 1);
  }
}

static void find_rules(const Picture *picture, GArray *rules)
{
  int width = picture->width;

  for (int y = REACH; y < picture->height - REACH; y++) {
    Scan scan = {picture->gray + y * width, picture->lettered + y * width, width, 1, width};

    scan_for_rules(&scan, (PsPdfRule){FALSE, (float)((y + 0.5) / picture->scale)}, picture->scale,
                   rules);
  }
  for (int x = REACH; x < width - REACH; x++) {
    Scan scan = {picture->gray + x, picture->lettered + x, picture->height, width, 1};

    scan_for_rules(&scan, (PsPdfRule){TRUE, (float)((x + 0.5) / picture->scale)}, picture->scale,
                   rules);
  }
}

GArray *ps_pdf_read_rules(PopplerPage *page, const GArray *glyphs)
{
  GArray *rules = g_array_new(FALSE, FALSE, sizeof(PsPdfRule));
  Picture picture;
  cairo_surface_t *surface;
  const guint32 *pixels;
  double width;
  double height;

  poppler_page_get_size(page, &width, &height);
  picture.scale = fmin(SCALE, MOST_PIXELS / fmax(fmax(width, height), 1));
  picture.width = (int)fmax(ceil(width * picture.scale), 1);
  picture.height = (int)fmax(ceil(height * picture.scale), 1);
  surface = ps_pdf_draw(page, picture.width, picture.height);
  pixels = (const guint32 *)cairo_image_surface_get_data(surface);
  if (pixels != NULL) {
    gsize count = (gsize)picture.width * picture.height;

    picture.gray = g_malloc0(count);
    picture.lettered = g_malloc0(count);
    /* The brightest of red and green, so that a red or green stamp fades away. */
    for (gsize i = 0; i < count; i++)
      picture.gray[i] = MAX((guint8)(pixels[i] >> 16), (guint8)(pixels[i] >> 8));
    mark_letters(&picture, glyphs);
    find_rules(&picture, rules);
    g_free(picture.gray);
    g_free(picture.lettered);
  }
  cairo_surface_destroy(surface);
  return rules;
}
