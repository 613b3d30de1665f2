/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "library/ps-reading.h"

/* Private to this folder: the readings of a folder's files, kept in the user's cache folder.
 *
 * An index is one file that is only ever replaced whole, so processes need no lock. It is only a
 * cache, so neither function can fail. */

/* No readings where the index is missing, damaged, or from a program that reads in another way. */
GPtrArray *ps_index_load(const char *folder);

/* Whether an index takes the reading. It takes no problem, which is in the user's language. */
gboolean ps_index_takes(const PsReading *reading);
void ps_index_save(const char *folder, const GPtrArray *readings);
