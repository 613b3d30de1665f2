/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <math.h>

#include "pdf/ps-pdf-read.h"

#define FAR_AWAY 1e6 /* points */

/* The Symbol font has no Latin letters. With no table of characters, these are the numbers of its
 * glyphs for signs. Other letters may as well stand for Greek ones, and stay, but no theta follows
 * a digit. */
static gunichar read_symbol(gunichar character, gunichar before)
{
  switch (character) {
  case 'q':
    return g_unichar_isdigit(before) ? 0xB0 : character;
  case 'd':
    return 0x2264;
  case 'r':
    return 0xB1;
  case 'u':
    return 0xD7;
  default:
    return character;
  }
}

static void apply_attributes(GArray *glyphs, const PopplerTextAttributes *attributes)
{
  const PopplerColor *ink = &attributes->color;
  g_autofree char *font = g_ascii_strdown(attributes->font_name ? attributes->font_name : "", -1);

  for (int i = MAX(attributes->start_index, 0); i <= attributes->end_index && i < (int)glyphs->len;
       i++) {
    PsPdfGlyph *glyph = &g_array_index(glyphs, PsPdfGlyph, i);

    glyph->size = (float)attributes->font_size;
    glyph->lightness = (guint8)((0.3 * ink->red + 0.59 * ink->green + 0.11 * ink->blue) / 257);
    glyph->bold = strstr(font, "bold") != NULL || strstr(font, "black") != NULL;
    if (g_str_has_suffix(font, "symbolmt"))
      glyph->character = read_symbol(glyph->character, i > 0 ? glyph[-1].character : 0);
  }
}

/* Poppler tells no angle, but the way from a word's first letter to its last shows it. */
static guint16 find_angle(const PsPdfGlyph *first, const PsPdfGlyph *last)
{
  float across = last->left - first->left;
  float down = last->top - first->top;

  if (fabsf(down) > fabsf(across))
    return down < 0 ? 90 : 270;
  return across < -1 ? 180 : 0;
}

/* Letters of one word share two edges, and nearly touch. */
static gboolean follows(const PsPdfGlyph *before, const PsPdfGlyph *glyph)
{
  float across = MAX(glyph->left - before->right, before->left - glyph->right);
  float down = MAX(glyph->top - before->bottom, before->top - glyph->bottom);

  if (g_unichar_isspace(before->character) || g_unichar_isspace(glyph->character))
    return FALSE;
  if (before->top == glyph->top && before->bottom == glyph->bottom)
    return across < (glyph->bottom - glyph->top) / 2;
  return before->left == glyph->left && before->right == glyph->right &&
         down < (glyph->right - glyph->left) / 2;
}

static void set_angles(GArray *glyphs)
{
  PsPdfGlyph *all = (PsPdfGlyph *)glyphs->data;
  guint start = 0;

  for (guint end = 1; end <= glyphs->len; end++) {
    if (end < glyphs->len && follows(&all[end - 1], &all[end]))
      continue;
    for (guint i = start; i < end; i++)
      all[i].angle = find_angle(&all[start], &all[end - 1]);
    start = end;
  }
}

GArray *ps_pdf_read_glyphs(PopplerPage *page)
{
  GArray *glyphs = g_array_new(FALSE, TRUE, sizeof(PsPdfGlyph));
  /* Poppler selects in reading order from the text nearest to the area's corner, unless the corner
   * is beyond all text. The page's own is not, where a watermark runs over the edge. */
  PopplerRectangle all = {-FAR_AWAY, -FAR_AWAY, FAR_AWAY, FAR_AWAY};
  g_autofree char *text = poppler_page_get_text_for_area(page, &all);
  g_autofree PopplerRectangle *boxes = NULL;
  const char *at = text;
  const char *end;
  GList *attributes;
  guint count = 0;

  if (text == NULL || !poppler_page_get_text_layout_for_area(page, &all, &boxes, &count))
    return glyphs;
  end = text + strlen(text);
  for (guint i = 0; i < MIN(count, PS_PDF_LIMIT_GLYPHS) && at < end; i++) {
    gunichar character = g_utf8_get_char_validated(at, end - at);
    PsPdfGlyph glyph = {
        .character = g_unichar_validate(character) ? character : 0xFFFD,
        .left = (float)MIN(boxes[i].x1, boxes[i].x2),
        .top = (float)MIN(boxes[i].y1, boxes[i].y2),
        .right = (float)MAX(boxes[i].x1, boxes[i].x2),
        .bottom = (float)MAX(boxes[i].y1, boxes[i].y2),
    };

    g_array_append_val(glyphs, glyph);
    at = g_utf8_next_char(at);
  }
  attributes = poppler_page_get_text_attributes_for_area(page, &all);
  for (const GList *link = attributes; link != NULL; link = link->next)
    apply_attributes(glyphs, link->data);
  poppler_page_free_text_attributes(attributes);
  set_angles(glyphs);
  return glyphs;
}
