/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "app/ps-application.h"
#include "base/ps-setup.h"

int main(int argc, char **argv)
{
  g_autoptr(PsApplication) application = NULL;

  ps_setup_program();
  application = ps_application_new();
  return g_application_run(G_APPLICATION(application), argc, argv);
}
