/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "cli/ps-cli.h"
#include "figures/ps-figure.h"

static gboolean use_uv;
static char *mode_text;

static const GOptionEntry options[] = {
    {"uv", 0, 0, G_OPTION_ARG_NONE, &use_uv, N_("Draw the gamut in CIE 1976 u′v′"), NULL},
    {"mode", 0, 0, G_OPTION_ARG_STRING, &mode_text,
     N_("Use this timing, as text or as @FILE, or the panel’s mode of this name"), N_("MODE")},
    G_OPTION_ENTRY_NULL,
};

static PsExit run(PsCli *cli)
{
  g_autoptr(GPtrArray) names = g_ptr_array_new();
  g_autoptr(GPtrArray) panels = NULL;
  g_autoptr(GBytes) image = NULL;
  PsImageFormat format = PS_IMAGE_SVG;
  PsScene scene;
  PsMode mode;
  int figure = 0;

  for (const PsFigure *const *each = ps_figures; *each != NULL; each++)
    g_ptr_array_add(names, (gpointer)(*each)->name);
  g_ptr_array_add(names, NULL);
  if (ps_cli_parse_choice(cli, "FIGURE", cli->args[0], (const char *const *)names->pdata,
                          &figure) &&
      (g_str_equal(cli->output, "-") ||
       ps_image_format_for_path(cli->output, &format, &cli->error)))
    panels = ps_cli_dup_panels(cli, 1);
  if (panels == NULL)
    return PS_EXIT_UNUSABLE;
  if (mode_text != NULL && panels->len > 1)
    return ps_cli_fail(cli, _("--mode goes with one panel"));
  if (!ps_cli_parse_mode(cli, panels->pdata[0], mode_text, &mode))
    return PS_EXIT_UNUSABLE;
  scene = ps_scene_new(panels);
  scene.diagram = use_uv ? PS_DIAGRAM_UV : PS_DIAGRAM_XY;
  scene.mode = mode_text != NULL ? &mode : NULL;
  image = ps_figure_export(ps_figures[figure], &scene, format, &cli->error);
  return image != NULL ? ps_cli_write(cli, image) : PS_EXIT_UNUSABLE;
}

const PsCommand ps_draw_command = {
    "draw",
    "timing|region|lvds|power|envelope|gamut|pinout|outline|angles PANEL… -o FILE",
    N_("Draw a figure as SVG, PNG or PDF"),
    "gamut B154EW02 B154SW02 -o gamut.svg",
    2,
    G_MAXUINT,
    PS_COMMAND_NEEDS_OUTPUT,
    options,
    run,
};
