/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "export/targets/ps-target.h"

static void write_modeline(PsSnippet *snippet)
{
  g_autofree char *name = ps_mode_dup_name(&snippet->mode);
  g_autofree char *numbers = ps_mode_dup_numbers(&snippet->mode);
  const char *output = ps_snippet_get_connector(snippet->panel);

  OUT("Modeline \"%s\" %s\n\n", name, numbers);
  COMMENT("", "%s. Take the output's name from xrandr.", snippet->slug);
  OUT("xrandr --newmode \"%s\" %s\n", name, numbers);
  OUT("xrandr --addmode %s \"%s\"\n", output, name);
  OUT("xrandr --output %s --mode \"%s\"\n", output, name);
}

const PsTarget ps_modeline_target = {
    .label = N_("X11 modeline"),
    .ending = ".txt",
    .interfaces = PS_FOR_ALL,
    .flags = PS_TARGET_HASH_COMMENTS,
    .write = write_modeline,
};
