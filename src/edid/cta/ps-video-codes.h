/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "base/ps-mode.h"

/* NULL for a reserved code. A mode whose pixels are sent twice has the width that is sent. */
const PsMode *ps_video_code_get_mode(guint code);
