/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "base/ps-color.h"

#include "base/ps-number.h"
#include "base/ps-observer.h"

#define PLANCK_C2_NM_K 1.4388e7
#define MAX_DUV 0.05

/* Each of a triangle's three cuts can at most double the points, rounding included. */
typedef struct {
  PsPoint point[24];
  int count;
} Polygon;

static const struct {
  const char *name;
  PsGamut gamut;
} spaces[PS_N_SPACES] = {
    {"sRGB", {{{0.640, 0.330}, {0.300, 0.600}, {0.150, 0.060}}}},
    {"NTSC 1953", {{{0.670, 0.330}, {0.210, 0.710}, {0.140, 0.080}}}},
    {"Adobe RGB", {{{0.640, 0.330}, {0.210, 0.710}, {0.150, 0.060}}}},
    {"DCI-P3", {{{0.680, 0.320}, {0.265, 0.690}, {0.150, 0.060}}}},
    {"Rec. 2020", {{{0.708, 0.292}, {0.170, 0.797}, {0.131, 0.046}}}},
};

static Polygon to_polygon(const PsGamut *gamut, PsDiagram diagram)
{
  Polygon polygon = {.count = 3};

  for (int i = 0; i < 3; i++)
    polygon.point[i] = ps_color_from_xy(gamut->corner[i], diagram);
  return polygon;
}

static double side(PsPoint a, PsPoint b, PsPoint p)
{
  return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x);
}

static double area(const Polygon *polygon)
{
  double twice = 0;

  for (int i = 2; i < polygon->count; i++)
    twice += side(polygon->point[0], polygon->point[i - 1], polygon->point[i]);
  return fabs(twice) / 2;
}

/* The part of `polygon` to the left of the line from a to b. */
static Polygon cut(const Polygon *polygon, PsPoint a, PsPoint b)
{
  Polygon out = {0};

  for (int i = 0; i < polygon->count; i++) {
    const PsPoint p = polygon->point[i];
    const PsPoint q = polygon->point[(i + 1) % polygon->count];
    const double p_side = side(a, b, p);
    const double q_side = side(a, b, q);

    if (p_side >= 0)
      out.point[out.count++] = p;
    if (p_side * q_side < 0) {
      const double t = p_side / (p_side - q_side);

      out.point[out.count++] = (PsPoint){p.x + t * (q.x - p.x), p.y + t * (q.y - p.y)};
    }
  }
  return out;
}

static PsPoint chromaticity(const double *xyz)
{
  const double sum = xyz[0] + xyz[1] + xyz[2];

  return (PsPoint){xyz[0] / sum, xyz[1] / sum};
}

static double distance_to_black_body(PsPoint uv, double mired)
{
  double xyz[3] = {0, 0, 0};
  PsPoint body;

  for (int i = 0; i < PS_OBSERVER_ROWS; i++) {
    const double nm = PS_OBSERVER_FIRST_NM + i * PS_OBSERVER_STEP_NM;
    const double power = 1 / (nm * nm * nm * nm * nm * expm1(PLANCK_C2_NM_K * mired / 1e6 / nm));

    for (int k = 0; k < 3; k++)
      xyz[k] += power * ps_observer[i][k];
  }
  body = ps_color_from_xy(chromaticity(xyz), PS_DIAGRAM_UV);
  return hypot(body.x - uv.x, (body.y - uv.y) * 2 / 3);
}

const char *ps_space_get_name(PsSpace space)
{
  return spaces[space].name;
}

const PsGamut *ps_space_get_gamut(PsSpace space)
{
  return &spaces[space].gamut;
}

PsPoint ps_color_from_xy(PsPoint xy, PsDiagram diagram)
{
  const double d = -2 * xy.x + 12 * xy.y + 3;

  return diagram == PS_DIAGRAM_XY ? xy : (PsPoint){4 * xy.x / d, 9 * xy.y / d};
}

PsPoint ps_color_to_xy(PsPoint point, PsDiagram diagram)
{
  const double d = 6 * point.x - 16 * point.y + 12;

  return diagram == PS_DIAGRAM_XY ? point : (PsPoint){9 * point.x / d, 4 * point.y / d};
}

PsPoint ps_color_locus(double nm)
{
  const double position = (nm - PS_OBSERVER_FIRST_NM) / PS_OBSERVER_STEP_NM;
  const int row = CLAMP((int)position, 1, PS_OBSERVER_ROWS - 3);
  const double t = position - row;
  /* A cubic through four rows keeps the horseshoe's tip round. */
  const double weights[4] = {-t * (t - 1) * (t - 2) / 6, (t + 1) * (t - 1) * (t - 2) / 2,
                             -(t + 1) * t * (t - 2) / 2, (t + 1) * t * (t - 1) / 6};
  PsPoint point = {0, 0};

  for (int i = 0; i < 4; i++) {
    const PsPoint known = chromaticity(ps_observer[row - 1 + i]);

    point.x += weights[i] * known.x;
    point.y += weights[i] * known.y;
  }
  return point;
}

double ps_color_temperature_k(PsPoint xy)
{
  const PsPoint uv = ps_color_from_xy(xy, PS_DIAGRAM_UV);
  double low = 20;
  double high = 1000;

  if (!isfinite(uv.x + uv.y))
    return PS_UNSET;
  while (high - low > 0.002) {
    const double middle = (low + high) / 2;

    if (distance_to_black_body(uv, middle - 0.0005) < distance_to_black_body(uv, middle + 0.0005))
      high = middle;
    else
      low = middle;
  }
  if (low <= 20 || high >= 1000 || distance_to_black_body(uv, low) > MAX_DUV)
    return PS_UNSET;
  return 2e6 / (low + high);
}

double ps_gamut_area_percent(const PsGamut *gamut, PsSpace space, PsDiagram diagram)
{
  const Polygon own = to_polygon(gamut, diagram);
  const Polygon reference = to_polygon(&spaces[space].gamut, diagram);

  return 100 * area(&own) / area(&reference);
}

double ps_gamut_coverage_percent(const PsGamut *gamut, PsSpace space, PsDiagram diagram)
{
  const Polygon reference = to_polygon(&spaces[space].gamut, diagram);
  Polygon shared = to_polygon(gamut, diagram);

  for (int i = 0; i < 3; i++)
    shared = cut(&shared, reference.point[i], reference.point[(i + 1) % 3]);
  return 100 * area(&shared) / area(&reference);
}
