/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The words with which the forms state polarities, interlace and the bus. */

#include <glib/gi18n.h>

#include "base/forms/ps-sketch.h"

static const struct {
  PsPart part;
  int value;
  const char *words; /* each between spaces, and in lower case */
} flags[] = {
    {PS_PART_H_HIGH, 1,
     " +hsync phsync drm_mode_flag_phsync display_flags_hsync_high ltdc_hspolarity_ah fb_sync_hor_high_act "},
    {PS_PART_H_HIGH, 0,
     " -hsync nhsync drm_mode_flag_nhsync display_flags_hsync_low ltdc_hspolarity_al "},
    {PS_PART_V_HIGH, 1,
     " +vsync pvsync drm_mode_flag_pvsync display_flags_vsync_high ltdc_vspolarity_ah fb_sync_vert_high_act "},
    {PS_PART_V_HIGH, 0,
     " -vsync nvsync drm_mode_flag_nvsync display_flags_vsync_low ltdc_vspolarity_al "},
    /* The LTDC's bit is that of "not data enable". */
    {PS_PART_DE_HIGH, 1, " display_flags_de_high drm_bus_flag_de_high ltdc_depolarity_al "},
    {PS_PART_DE_HIGH, 0, " display_flags_de_low drm_bus_flag_de_low ltdc_depolarity_ah "},
    {PS_PART_SAMPLES_FALLING, 1,
     " display_flags_pixdata_posedge drm_bus_flag_pixdata_drive_posedge"
     " drm_bus_flag_pixdata_sample_negedge ltdc_pcpolarity_ipc "},
    {PS_PART_SAMPLES_FALLING, 0,
     " display_flags_pixdata_negedge drm_bus_flag_pixdata_drive_negedge"
     " drm_bus_flag_pixdata_sample_posedge ltdc_pcpolarity_iipc "},
    {PS_PART_INTERLACED, 1,
     " interlace interlaced drm_mode_flag_interlace display_flags_interlaced fb_vmode_interlaced "},
    {PS_PART_DOUBLED, 1,
     " doublescan dblscan dblclk drm_mode_flag_dblscan drm_mode_flag_dblclk"
     " display_flags_doublescan display_flags_doubleclk fb_vmode_double "},
    {PS_PART_PREFERRED, 1, " preferred +preferred drm_mode_type_preferred "},
    {PS_PART_BUS, PS_STATED_JEIDA_18, " jeida-18 media_bus_fmt_rgb666_1x7x3_spwg "},
    {PS_PART_BUS, PS_STATED_JEIDA_24, " jeida-24 media_bus_fmt_rgb888_1x7x4_jeida "},
    {PS_PART_BUS, PS_STATED_VESA_24, " vesa-24 media_bus_fmt_rgb888_1x7x4_spwg "},
    {PS_PART_BUS, PS_STATED_JEIDA_30, " jeida-30 media_bus_fmt_rgb101010_1x7x5_jeida "},
    {PS_PART_BUS, PS_STATED_VESA_30, " vesa-30 media_bus_fmt_rgb101010_1x7x5_spwg "},
    {PS_PART_BUS, PS_STATED_RGB_16, " rgb565 rgb565-padhi media_bus_fmt_rgb565_1x16 "},
    {PS_PART_BUS, PS_STATED_RGB_18, " rgb666-padhi bgr666 bgr666-padhi media_bus_fmt_rgb666_1x18 "},
    {PS_PART_BUS, PS_STATED_RGB_24, " rgb888 bgr888 media_bus_fmt_rgb888_1x24 "},
};

gboolean ps_sketch_read_flag(PsSketch *sketch, const char *word)
{
  g_autofree char *lower = g_ascii_strdown(word, -1);
  g_autofree char *spaced = g_strconcat(" ", lower, " ", NULL);

  for (gsize i = 0; i < G_N_ELEMENTS(flags); i++) {
    const double before = ps_sketch_get(sketch, flags[i].part);

    if (strstr(flags[i].words, spaced) == NULL)
      continue;
    if (ps_is_set(before) && before != flags[i].value)
      ps_findings_add(sketch->found->findings, PS_SEVERITY_WARNING, "timing-flags-clash",
                      _("Two flags contradict each other, and the later one, %s, was taken."),
                      word);
    ps_sketch_set(sketch, flags[i].part, flags[i].value);
    return TRUE;
  }
  return FALSE;
}

void ps_sketch_read_flags(PsSketch *sketch, const char *text)
{
  g_auto(GStrv) words = g_strsplit_set(text != NULL ? text : "", " \t\n,;|()\"", -1);

  for (guint i = 0; words[i] != NULL; i++) {
    if (*words[i] != '\0')
      ps_sketch_read_flag(sketch, words[i]);
  }
}

void ps_sketch_read_flag_bits(PsSketch *sketch, double bits)
{
  static const char *const words[] = {"phsync",    "nhsync",  "pvsync",       "nvsync",
                                      "interlace", "dblscan", [12] = "dblclk"};
  const guint32 mask = bits >= 0 && bits <= G_MAXUINT32 ? (guint32)bits : 0;

  for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
    if (words[i] != NULL && (mask >> i & 1) != 0)
      ps_sketch_read_flag(sketch, words[i]);
  }
}
