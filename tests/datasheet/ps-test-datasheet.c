/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "ps-test-datasheet.h"

#include <cairo-pdf.h>
#include <pango/pangocairo.h>

#define WIDTH 595.0
#define HEIGHT 842.0
#define MARGIN 50.0
#define BODY (WIDTH - 2 * MARGIN)
#define ROW 17.0
#define SCAN_SCALE 1.5

/* A line is a command and its text. "|" parts cells, and "A>B" is A in version 1.0 and B in 1.1.
 *   P  a new page    H  a heading        T  a line of text    C  the columns' shares
 *   G  a header row  R  a row            W  the waveforms     O  the outline drawing
 *   N  a new page in version 1.1 alone, with its text */
/* clang-format off */
static const char *const script[] = {
    "P", "HRecord of Revisions", "C1|2|6", "GVersion|Date|Description",
    "R1.0>1.1|2024-03-12>2024-09-02|First release>Brighter backlight, and pin 5 given a use",
    "H1. General Description",
    "TThe LS101WX-20 is a color TFT LCD module with an LED backlight and a single-channel LVDS interface.",
    "H1.1 General Specifications", "C4|5|1.5", "GItem|Specification|Unit",
    "RScreen diagonal|10.1|inch", "RResolution|1280 (H) × 800 (V)|pixels",
    "RActive area|216.96 (H) × 135.60 (V)|mm", "RPixel pitch|0.1695 × 0.1695|mm",
    "RPixel arrangement|RGB vertical stripe|", "RDisplay mode|Normally black|",
    "RDisplay colors|16.7M (8-bit)|", "RSurface treatment|Anti-glare, 3H|",
    "ROutline dimensions|229.46 (W) × 149.10 (H) × 4.80 (D)|mm", "RWeight|185>192|g",
    "RInterface|LVDS, 1 channel|", "RBacklight|White LED|",
    "H1.2 Outline", "O",
    "NVersion 1.1 replaces all earlier versions of this document.",
    "P", "H2. Absolute Maximum Ratings", "C4|1.5|1.5|1.5|1.2", "GItem|Symbol|Min.|Max.|Unit",
    "RSupply voltage|VDD|-0.3|4.0|V", "ROperating temperature|Top|-20|70|°C",
    "RStorage temperature|Tst|-30|80|°C", "ROperating humidity|Hop|10|90|%RH",
    "H3. Electrical Characteristics", "H3.1 TFT LCD Module", "C4|1.4|1.2|1.2|1.2|1.1|1.3",
    "GParameter|Symbol|Min.|Typ.|Max.|Unit|Note",
    "RPower supply voltage|VDD|3.0|3.3|3.6|V|", "RPower supply current|IDD|-|260|340|mA|Note 1",
    "RInrush current|Irush|-|-|1500|mA|", "RPermissible ripple voltage|VRP|-|-|100|mVp-p|",
    "RDifferential input high threshold|VTH|-|-|100|mV|",
    "RDifferential input low threshold|VTL|-100|-|-|mV|",
    "RCommon mode voltage|VCM|1.0|1.2|1.4|V|",
    "TNote 1: White pattern at 60 Hz, with VDD = 3.3 V.",
    "H3.2 Backlight Unit", "GParameter|Symbol|Min.|Typ.|Max.|Unit|Note",
    "RLED supply voltage|VLED|10.8|12.0|13.2|V|", "RLED supply current|ILED|-|210|250|mA|",
    "RPWM frequency|FPWM|200|-|20000|Hz|", "RPWM duty ratio|D|5|-|100|%|",
    "RLED life time|LT|30000|-|-|hours|Note 2",
    "TNote 2: Until the luminance has fallen to half, at 25 °C.",
    "P", "H4. Interface Connection", "H4.1 Pin Assignment", "TConnector CN1: LK30-0510-20P, or equivalent",
    "C1|2.2|7", "GPin No.|Symbol|Description",
    "R1|VDD|Power supply, 3.3 V", "R2|VDD|Power supply, 3.3 V", "R3|GND|Ground", "R4|GND|Ground",
    "R5|NC>BIST|No connection>Built-in self test", "R6|RIN0-|LVDS data input, pair 0, negative",
    "R7|RIN0+|LVDS data input, pair 0, positive", "R8|GND|Ground",
    "R9|RIN1-|LVDS data input, pair 1, negative", "R10|RIN1+|LVDS data input, pair 1, positive",
    "R11|GND|Ground", "R12|RIN2-|LVDS data input, pair 2, negative",
    "R13|RIN2+|LVDS data input, pair 2, positive", "R14|GND|Ground",
    "R15|CLKIN-|LVDS clock input, negative", "R16|CLKIN+|LVDS clock input, positive", "R17|GND|Ground",
    "R18|RIN3-|LVDS data input, pair 3, negative", "R19|RIN3+|LVDS data input, pair 3, positive",
    "R20|GND|Ground", "R21|LED_GND|Backlight ground", "R22|LED_GND|Backlight ground",
    "R23|LED_PWM|Backlight dimming", "R24|LED_EN|Backlight enable",
    "R25|VLED|Backlight power supply, 12 V", "R26|VLED|Backlight power supply, 12 V",
    "P", "H5. Signal Timing", "H5.1 Timing Characteristics", "TThe module is operated in DE mode.",
    "C4|1.4|1.2|1.2|1.2|1.4", "GParameter|Symbol|Min.|Typ.|Max.|Unit",
    "RClock frequency|fCLK|66.3|71.1|78.9|MHz", "RFrame rate|fV|55|60|65|Hz",
    "RHorizontal total|TH|1380|1440|1500|clocks", "RHorizontal active|THD|-|1280|-|clocks",
    "RHorizontal front porch|THF|20|48|-|clocks", "RHorizontal sync width|THS|8|32|-|clocks",
    "RHorizontal back porch|THB|20|80|-|clocks", "RVertical total|TV|815|823|872|lines",
    "RVertical active|TVD|-|800|-|lines", "RVertical front porch|TVF|2|3|-|lines",
    "RVertical sync width|TVS|2|6|-|lines", "RVertical back porch|TVB|4|14|-|lines",
    "H5.2 Power Sequence", "W", "C2|2|2|2", "GSymbol|Min.|Max.|Unit",
    "RT1|0.5|10|ms", "RT2|0|50|ms", "RT3|200|-|ms", "RT4|200|-|ms", "RT5|0|50|ms",
    "P", "H6. Optical Characteristics", "TMeasured at 25 °C in a dark room, after 30 minutes.",
    "C4|1.4|1.2|1.2|1.2|1.2", "GItem|Symbol|Min.|Typ.|Max.|Unit",
    "RLuminance of white|L|340>400|400>450|-|cd/m²", "RContrast ratio|CR|600|800|-|-",
    "RResponse time|Tr + Tf|-|25|35|ms", "RViewing angle, left|θL|75|85|-|deg",
    "RViewing angle, right|θR|75|85|-|deg", "RViewing angle, up|θU|75|85|-|deg",
    "RViewing angle, down|θD|75|85|-|deg", "RRed x|Rx|0.570|0.600|0.630|-", "RRed y|Ry|0.315|0.345|0.375|-",
    "RGreen x|Gx|0.295|0.325|0.355|-", "RGreen y|Gy|0.535|0.565|0.595|-",
    "RBlue x|Bx|0.120|0.150|0.180|-", "RBlue y|By|0.090|0.120|0.150|-",
    "RWhite x|Wx|0.283|0.313|0.343|-", "RWhite y|Wy|0.299|0.329|0.359|-",
    "H7. Handling", "TDo not press on the polarizer, and keep the module from static electricity.",
    "TThis datasheet is fictional. No such panel or maker exists.",
};
/* clang-format on */

typedef struct {
  PsSheetKind kind;
  cairo_t *pdf;
  cairo_t *cr; /* the same, or for a scan that of a picture */
  int page;
  double y;
  GStrv shares;
} Sheet;

static void set_teal(cairo_t *cr)
{
  cairo_set_source_rgb(cr, 0.05, 0.36, 0.42);
}

/* `align` runs from 0 at the left of `x` to 1 at its right. */
static void write_text(Sheet *sheet, const char *font, double x, double y, double align,
                       const char *text)
{
  g_autoptr(PangoLayout) layout = pango_cairo_create_layout(sheet->cr);
  g_autoptr(PangoFontDescription) description = pango_font_description_from_string(font);
  int width = 0;
  int height = 0;

  pango_context_set_round_glyph_positions(pango_layout_get_context(layout), FALSE);
  pango_layout_set_font_description(layout, description);
  pango_layout_set_text(layout, text, -1);
  pango_layout_get_size(layout, &width, &height);
  cairo_move_to(sheet->cr, x - align * width / PANGO_SCALE, y - height / 2.0 / PANGO_SCALE);
  pango_cairo_show_layout(sheet->cr, layout);
}

static void draw_line(cairo_t *cr, double x1, double y1, double x2, double y2)
{
  cairo_move_to(cr, x1, y1);
  cairo_line_to(cr, x2, y2);
  cairo_stroke(cr);
}

static const char *get_version(const Sheet *sheet)
{
  return sheet->kind == PS_SHEET_REVISED ? "Version: 1.1" : "Version: 1.0";
}

static void begin_page(Sheet *sheet)
{
  sheet->page++;
  if (sheet->kind == PS_SHEET_SCAN) {
    cairo_surface_t *image = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)(WIDTH * SCAN_SCALE), (int)(HEIGHT * SCAN_SCALE));

    sheet->cr = cairo_create(image);
    cairo_surface_destroy(image);
    cairo_set_source_rgb(sheet->cr, 0.97, 0.96, 0.93);
    cairo_paint(sheet->cr);
    cairo_scale(sheet->cr, SCAN_SCALE, SCAN_SCALE);
  } else {
    sheet->cr = cairo_reference(sheet->pdf);
  }
  cairo_set_source_rgb(sheet->cr, 0, 0, 0);
  cairo_set_line_width(sheet->cr, 0.6);
}

static void end_page(Sheet *sheet)
{
  if (sheet->kind == PS_SHEET_SCAN) {
    cairo_save(sheet->pdf);
    cairo_scale(sheet->pdf, 1 / SCAN_SCALE, 1 / SCAN_SCALE);
    cairo_set_source_surface(sheet->pdf, cairo_get_target(sheet->cr), 0, 0);
    cairo_paint(sheet->pdf);
    cairo_restore(sheet->pdf);
  }
  cairo_destroy(sheet->cr);
  cairo_show_page(sheet->pdf);
}

static void draw_cover(Sheet *sheet)
{
  set_teal(sheet->cr);
  write_text(sheet, "Sans Bold 22px", MARGIN, 110, 0, "Larkspur Display Co., Ltd.");
  cairo_rectangle(sheet->cr, MARGIN, 135, BODY, 3);
  cairo_fill(sheet->cr);
  cairo_set_source_rgb(sheet->cr, 0, 0, 0);
  write_text(sheet, "Sans Bold 28px", MARGIN, 300, 0, "Product Specification");
  write_text(sheet, "Sans 15px", MARGIN, 340, 0, "10.1″ WXGA Color TFT LCD Module");
  write_text(sheet, "Sans Bold 18px", MARGIN, 410, 0, "Model Name: LS101WX-20");
  write_text(sheet, "Sans 12px", MARGIN, 445, 0, get_version(sheet));
}

static void turn_page(Sheet *sheet)
{
  g_autofree char *number = g_strdup_printf("Page %d", sheet->page + 1);

  end_page(sheet);
  begin_page(sheet);
  set_teal(sheet->cr);
  write_text(sheet, "Sans Bold 12px", MARGIN, 42, 0, "Larkspur Display");
  cairo_rectangle(sheet->cr, MARGIN, 54, BODY, 1.5);
  cairo_fill(sheet->cr);
  cairo_set_source_rgb(sheet->cr, 0.35, 0.35, 0.35);
  write_text(sheet, "Sans 9px", WIDTH - MARGIN, 43, 1, "LS101WX-20 Product Specification");
  write_text(sheet, "Sans 8px", MARGIN, HEIGHT - 36, 0, get_version(sheet));
  write_text(sheet, "Sans 8px", WIDTH - MARGIN, HEIGHT - 36, 1, number);
  cairo_set_source_rgb(sheet->cr, 0, 0, 0);
  sheet->y = 62;
}

static void draw_row(Sheet *sheet, const char *text, gboolean is_header)
{
  g_auto(GStrv) cells = g_strsplit(text, "|", -1);
  double total = 0;
  double x = MARGIN;

  for (guint i = 0; sheet->shares[i] != NULL; i++)
    total += g_ascii_strtod(sheet->shares[i], NULL);
  for (guint i = 0; cells[i] != NULL && sheet->shares[i] != NULL; i++) {
    g_auto(GStrv) versions = g_strsplit(cells[i], ">", 2);
    const double share = g_ascii_strtod(sheet->shares[i], NULL);
    const double width = BODY * share / total;
    const gboolean is_wide = share >= 4;
    const guint version = sheet->kind == PS_SHEET_REVISED && g_strv_length(versions) == 2;

    cairo_rectangle(sheet->cr, x, sheet->y, width, ROW);
    cairo_set_source_rgba(sheet->cr, 0.87, 0.93, 0.94, is_header);
    cairo_fill_preserve(sheet->cr);
    cairo_set_source_rgb(sheet->cr, 0.2, 0.2, 0.2);
    cairo_stroke(sheet->cr);
    cairo_set_source_rgb(sheet->cr, 0, 0, 0);
    if (versions[0] != NULL)
      write_text(sheet, is_header ? "Sans Bold 9px" : "Sans 9px", x + (is_wide ? 6 : width / 2),
                 sheet->y + ROW / 2, is_wide ? 0 : 0.5, versions[version]);
    x += width;
  }
  sheet->y += ROW;
}

static void draw_waveforms(Sheet *sheet)
{
  static const char *const names[] = {"VDD", "LVDS", "Backlight"};
  static const double edges[][4] = {
      {150, 180, 490, 520}, {225, 225, 445, 445}, {285, 285, 385, 385}};
  static const double marks[] = {150, 180, 225, 285, 385, 445, 490};
  static const char *const times[] = {"T1", "T2", "T3", NULL, "T4", "T5"};
  const double top = sheet->y + 24;

  for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
    const double low = top + 26 + 40 * (double)i;

    write_text(sheet, "Sans 9px", MARGIN + 10, low - 10, 0, names[i]);
    cairo_move_to(sheet->cr, 125, low);
    for (int j = 0; j < 4; j++)
      cairo_line_to(sheet->cr, edges[i][j], j == 1 || j == 2 ? low - 22 : low);
    cairo_line_to(sheet->cr, WIDTH - MARGIN, low);
    cairo_save(sheet->cr);
    set_teal(sheet->cr);
    cairo_set_line_width(sheet->cr, 1.4);
    cairo_stroke(sheet->cr);
    cairo_restore(sheet->cr);
  }
  for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
    cairo_save(sheet->cr);
    cairo_set_source_rgb(sheet->cr, 0.8, 0.8, 0.8);
    draw_line(sheet->cr, marks[i], top - 14, marks[i], top + 112);
    cairo_restore(sheet->cr);
    if (i < G_N_ELEMENTS(times) && times[i] != NULL)
      write_text(sheet, "Sans 8px", (marks[i] + marks[i + 1]) / 2, top - 8, 0.5, times[i]);
  }
  sheet->y = top + 128;
}

static void draw_outline(Sheet *sheet)
{
  const double top = sheet->y + 10;

  cairo_rectangle(sheet->cr, 140, top, 315, 205);
  cairo_stroke(sheet->cr);
  cairo_set_source_rgb(sheet->cr, 0.87, 0.93, 0.94);
  cairo_rectangle(sheet->cr, 148.5, top + 7, 298, 186);
  cairo_fill(sheet->cr);
  cairo_set_source_rgb(sheet->cr, 0, 0, 0);
  write_text(sheet, "Sans 9px", WIDTH / 2, top + 100, 0.5, "Front view");
  sheet->y = top + 215;
}

static void follow(Sheet *sheet, char command, const char *text)
{
  if (command == 'P' || (command == 'N' && sheet->kind == PS_SHEET_REVISED)) {
    turn_page(sheet);
    write_text(sheet, "Sans 9px", MARGIN, sheet->y + 20, 0, text);
  } else if (command == 'H') {
    write_text(sheet, text[2] == ' ' ? "Sans Bold 12px" : "Sans Bold 10px", MARGIN, sheet->y + 22,
               0, text);
    sheet->y += text[2] == ' ' ? 32 : 34;
  } else if (command == 'T') {
    write_text(sheet, "Sans 9px", MARGIN, sheet->y + 9, 0, text);
    sheet->y += 21;
  } else if (command == 'C') {
    g_strfreev(sheet->shares);
    sheet->shares = g_strsplit(text, "|", -1);
  } else if (command == 'G' || command == 'R') {
    draw_row(sheet, text, command == 'G');
  } else if (command == 'W') {
    draw_waveforms(sheet);
  } else if (command == 'O') {
    draw_outline(sheet);
  }
}

static void draw_letter(Sheet *sheet)
{
  for (int line = 0; line < 30; line++)
    write_text(sheet, "Serif 10px", MARGIN, 100 + 18 * line, 0,
               "The garden will be open on Sunday, and everybody is welcome to bring a friend.");
}

static cairo_status_t append_bytes(void *out, const unsigned char *data, unsigned int length)
{
  g_byte_array_append(out, data, length);
  return CAIRO_STATUS_SUCCESS;
}

GBytes *ps_test_datasheet_new(PsSheetKind kind)
{
  GByteArray *out = g_byte_array_new();
  cairo_surface_t *surface = cairo_pdf_surface_create_for_stream(append_bytes, out, WIDTH, HEIGHT);
  Sheet sheet = {kind, cairo_create(surface), .shares = g_strsplit("1", "|", -1)};

  /* The same kind always gives the same bytes. */
  cairo_pdf_surface_set_metadata(surface, CAIRO_PDF_METADATA_CREATE_DATE, "2024-03-12T00:00:00");
  begin_page(&sheet);
  if (kind == PS_SHEET_LETTER)
    draw_letter(&sheet);
  else
    draw_cover(&sheet);
  for (gsize i = 0; kind != PS_SHEET_LETTER && i < G_N_ELEMENTS(script); i++)
    follow(&sheet, script[i][0], script[i] + 1);
  end_page(&sheet);
  g_strfreev(sheet.shares);
  cairo_destroy(sheet.pdf);
  cairo_surface_finish(surface);
  cairo_surface_destroy(surface);
  return g_byte_array_free_to_bytes(out);
}
