/* SPDX-License-Identifier: GPL-3.0-or-later */

#include <glib/gi18n.h>

#include "export/targets/ps-target.h"

static void write_fbmodes(PsSnippet *snippet)
{
  const PsMode *mode = &snippet->mode;
  const PsAxis frame = ps_target_get_frame(mode);

  OUT("# %s\nmode \"%dx%d-%.0f\"\n", snippet->slug, mode->h.active, mode->v.active,
      ps_mode_refresh_hz(mode));
  OUT("    # D: %s MHz, H: %s kHz, V: %s Hz\n", PS_ASCII(ps_mode_clock_mhz(mode), 3),
      PS_ASCII(ps_mode_line_khz(mode), 3), PS_ASCII(ps_mode_refresh_hz(mode), 2));
  OUT("    geometry %d %d %d %d 32\n", mode->h.active, mode->v.active, mode->h.active,
      mode->v.active);
  OUT("    timings %.0f %d %d %d %d %d %d\n", 1e9 / (double)mode->clock_khz, mode->h.back,
      mode->h.front, frame.back, frame.front, mode->h.sync, frame.sync);
  OUT("    hsync %s\n    vsync %s\n%sendmode\n", mode->h.positive ? "high" : "low",
      mode->v.positive ? "high" : "low", mode->interlaced ? "    laced true\n" : "");
}

const PsTarget ps_fbmodes_target = {
    .label = N_("fb.modes"),
    .ending = ".modes",
    .interfaces = PS_FOR_ALL,
    .flags = PS_TARGET_HASH_COMMENTS,
    .write = write_fbmodes,
};
