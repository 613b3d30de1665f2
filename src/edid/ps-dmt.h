/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-mode.h"

#define PS_N_ESTABLISHED 17
#define PS_N_ESTABLISHED_3 44

/* NULL for a number that DMT does not have. */
const PsMode *ps_dmt_get_mode(guint id);

/* Bits count from the highest of the first byte. */
const PsMode *ps_dmt_get_established(guint bit);
const PsMode *ps_dmt_get_established_3(guint bit);

/* `code` is a standard timing's two bytes, the first one high. NULL where DMT has no such mode. */
const PsMode *ps_dmt_get_standard(guint code);
