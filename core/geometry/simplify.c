/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "geometry/simplify.h"

gsize skel_simplify_segment(SkelWaypointFunc point, gconstpointer data, gsize first, gsize last)
{
    const SkelXY from = point(data, first).at;
    for (;;) {
        SkelXY to = point(data, last).at;
        gdouble furthest = 0;
        gsize kink = last;
        gboolean strays = FALSE;
        for (gsize i = first + 1; i < last; i++) {
            SkelWaypoint own = point(data, i);
            gdouble distance = xy_distance(own.at, xy_nearest_on_segment(own.at, from, to));
            strays |= distance > own.tolerance;
            kink = distance > furthest ? i : kink;
            furthest = MAX(furthest, distance);
        }
        if (!strays || kink == last)
            return last;
        last = kink;
    }
}
