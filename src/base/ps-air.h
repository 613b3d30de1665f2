/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include <glib.h>

/* Moist air at sea level, after ASHRAE Fundamentals 2017, chapter 1. */

#define PS_AIR_MIN_C (-100.0)
#define PS_AIR_MAX_C 200.0

/* PS_UNSET where the vapour pressure would pass that of the air, as it can above 100 °C. */
double ps_air_wet_bulb_c(double temp_c, double rh_percent);

/* The frost point below freezing. PS_UNSET for perfectly dry air. */
double ps_air_dew_point_c(double temp_c, double rh_percent);

/* The humidity at which air of `temp_c` has this wet bulb, held between 0 and 100. */
double ps_air_humidity_percent(double temp_c, double wet_bulb_c);
