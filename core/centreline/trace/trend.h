/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The line and the parabola that best fit a row of points. */
#ifndef SKEL_TREND_H
#define SKEL_TREND_H

#include "geometry/xy.h"

/* Sums over points that are seen from a chord: x from -1 to 1 along it, and y in pixels across. */
typedef struct {
    SkelXY centre, along;
    gdouble reach; /* half of the chord */
    gdouble xs[5]; /* of the powers of x */
    gdouble ys[3]; /* of y times those */
    gdouble yy;
} SkelSums;

/* The line is y = offset + slope x. The parabola adds bow (x^2 - lean x - mean). */
typedef struct {
    gdouble offset, slope;
    gdouble bow, lean, mean;
    gdouble roughness; /* the root mean square distance from the line */
} SkelTrend;

static inline SkelSums skel_sums_start(SkelXY from, SkelXY to)
{
    return (SkelSums){xy_lerp(from, to, 0.5), xy_direction(from, to),
                      .reach = MAX(xy_distance(from, to) / 2, 0.5)};
}

static inline void skel_sums_add(SkelSums *sums, SkelXY point)
{
    SkelXY seen = xy_sub(point, sums->centre);
    gdouble x = xy_dot(seen, sums->along) / sums->reach;
    gdouble y = xy_cross(sums->along, seen);
    const gdouble powers[5] = {1, x, x * x, x * x * x, x * x * x * x};
    for (gint i = 0; i < 5; i++)
        sums->xs[i] += powers[i];
    for (gint i = 0; i < 3; i++)
        sums->ys[i] += y * powers[i];
    sums->yy += y * y;
}

/* There must be a point. */
static inline SkelTrend skel_sums_solve(const SkelSums *sums)
{
    const gdouble *xs = sums->xs;
    const gdouble *ys = sums->ys;
    gdouble spread = xs[2] - xs[1] * xs[1] / xs[0] + 1e-9;
    SkelTrend trend = {.slope = (ys[1] - ys[0] * xs[1] / xs[0]) / spread,
                       .lean = (xs[3] - xs[2] * xs[1] / xs[0]) / spread};
    trend.offset = (ys[0] - trend.slope * xs[1]) / xs[0];
    trend.mean = (xs[2] - trend.lean * xs[1]) / xs[0];
    trend.bow = (ys[2] - trend.lean * ys[1] - trend.mean * ys[0]) /
                (xs[4] - trend.lean * xs[3] - trend.mean * xs[2] + 1e-6);
    gdouble squares = sums->yy - trend.offset * ys[0] - trend.slope * ys[1];
    trend.roughness = sqrt(MAX(squares, 0) / xs[0]);
    return trend;
}

/* Whether the points of a stroke this wide lie on a line, but for the pixels' stairs. `stair`
 * is how much of one of those to allow for. */
static inline gboolean skel_trend_is_straight(const SkelTrend *trend, gdouble half, gdouble stair)
{
    return trend->roughness < 0.22 + 0.3 * stair + 0.02 * half &&
           fabs(trend->bow) < 0.25 + stair + 0.03 * half;
}

#endif
