/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

/* What both programs do first: take the user's locale and find the translations. */
void ps_setup_program(void);
