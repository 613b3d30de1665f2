/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* Where a spec contradicts itself. What can damage hardware comes first. */
GPtrArray *ps_review(const PsPanel *panel);
