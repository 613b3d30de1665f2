/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-error.h"

GQuark ps_error_quark(void)
{
  return g_quark_from_static_string("ps-error-quark");
}

gboolean ps_fail(GError **error, PsError code, const char *format, ...)
{
  va_list args;

  va_start(args, format);
  g_propagate_error(error, g_error_new_valist(PS_ERROR, (int)code, format, args));
  va_end(args);
  return FALSE;
}
