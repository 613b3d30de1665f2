/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "export/ps-edid-export.h"

/* The checks on an opened EDID, with the notes from reading it and the offer of a repair.
 * One that has been edited is checked as a patch of what was opened. With `against` NULL, a copy of
 * a panel's EDID is held against that panel. */
PsExport *ps_export_new_for_opened(const PsPanel *panel, const PsPanel *against);
