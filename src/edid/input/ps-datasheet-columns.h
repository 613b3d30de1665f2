/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Private to this folder: EDID tables whose text has no line for each byte. Each reader returns the
 * bytes in order as far as it got, and the caller must check them. */

/* Several runs of addresses side by side, or one whose comments hold numbers and wrap. */
GByteArray *ps_datasheet_read_addressed(const char *text);

/* Text that comes a column at a time. Only binary cells cannot be mistaken for addresses. */
GByteArray *ps_datasheet_read_binary_column(const char *text);
