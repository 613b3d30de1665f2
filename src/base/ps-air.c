/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-air.h"

#include "base/ps-number.h"

#define PRESSURE_PA 101325.0
#define WATER_TO_AIR 0.621945
#define BOILING_C 99.97
#define BISECTIONS 40

static double saturation_pa(double temp_c)
{
  const double k = temp_c + 273.15;

  if (temp_c <= 0.01)
    return exp(-5674.5359 / k + 6.3925247 - 9.677843e-3 * k + 6.2215701e-7 * k * k +
               2.0747825e-9 * pow(k, 3) - 9.484024e-13 * pow(k, 4) + 4.1635019 * log(k));
  return exp(-5800.2206 / k + 1.3914993 - 4.8640239e-2 * k + 4.1764768e-5 * k * k -
             1.4452093e-8 * pow(k, 3) + 6.5459673 * log(k));
}

static double ratio_at_pressure(double vapour_pa)
{
  return WATER_TO_AIR * vapour_pa / (PRESSURE_PA - vapour_pa);
}

static double ratio_at_wet_bulb(double t, double tw)
{
  const double saturated = ratio_at_pressure(saturation_pa(tw));

  if (tw >= 0)
    return ((2501 - 2.326 * tw) * saturated - 1.006 * (t - tw)) / (2501 + 1.86 * t - 4.186 * tw);
  return ((2830 - 0.24 * tw) * saturated - 1.006 * (t - tw)) / (2830 + 1.86 * t - 2.1 * tw);
}

double ps_air_wet_bulb_c(double temp_c, double rh_percent)
{
  const double vapour_pa = saturation_pa(temp_c) * rh_percent / 100;
  double low = ps_or(ps_air_dew_point_c(temp_c, rh_percent), PS_AIR_MIN_C - 10);
  double high = fmin(temp_c, BOILING_C);

  if (!(vapour_pa < PRESSURE_PA))
    return PS_UNSET;
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = (low + high) / 2;

    if (ratio_at_wet_bulb(temp_c, middle) > ratio_at_pressure(vapour_pa))
      high = middle;
    else
      low = middle;
  }
  return (low + high) / 2;
}

double ps_air_dew_point_c(double temp_c, double rh_percent)
{
  const double vapour_pa = saturation_pa(temp_c) * rh_percent / 100;
  double low = -200;
  double high = temp_c;

  if (!(vapour_pa > 0))
    return PS_UNSET;
  for (int i = 0; i < BISECTIONS; i++) {
    const double middle = (low + high) / 2;

    if (saturation_pa(middle) > vapour_pa)
      high = middle;
    else
      low = middle;
  }
  return (low + high) / 2;
}

double ps_air_humidity_percent(double temp_c, double wet_bulb_c)
{
  double ratio;

  if (wet_bulb_c >= fmin(temp_c, BOILING_C))
    return 100;
  ratio = fmax(0, ratio_at_wet_bulb(temp_c, wet_bulb_c));
  return fmin(100, 100 * PRESSURE_PA * ratio / (WATER_TO_AIR + ratio) / saturation_pa(temp_c));
}
