/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-setup.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>

#include "config.h"

void ps_setup_program(void)
{
  /* Set for a program that runs from its build folder. */
  const char *locale_dir = g_getenv("PANELSCOPE_LOCALEDIR");

  setlocale(LC_ALL, "");
  bindtextdomain(GETTEXT_PACKAGE, locale_dir != NULL ? locale_dir : PS_LOCALEDIR);
  bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
  textdomain(GETTEXT_PACKAGE);
  /* A file-size limit should fail the write, with its message, and not end the program. */
  signal(SIGXFSZ, SIG_IGN);
}

#if !GLIB_CHECK_VERSION(2, 76, 0) && defined(__GLIBC__)
/* Later versions of GLib have dropped the slice allocator for malloc. It makes threads that parse
 * JSON wait for each other, and can only be switched off before GLib's own constructors run. */
static void switch_slices_off(void)
{
  G_GNUC_BEGIN_IGNORE_DEPRECATIONS
  g_slice_set_config(G_SLICE_CONFIG_ALWAYS_MALLOC, TRUE);
  G_GNUC_END_IGNORE_DEPRECATIONS
}

__attribute__((section(".preinit_array"),
               used)) static void (*before_glib)(void) = switch_slices_off;
#endif
