/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* The company that the registry names for three letters, where hwdata is installed; else NULL. */
const char *ps_edid_lookup_maker(const char *code);

/* The company behind `code`, if that is known and is not `maker` under any of its names, old or
 * new; else NULL. */
const char *ps_edid_get_other_maker(const char *code, const char *maker);
