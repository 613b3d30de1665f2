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
