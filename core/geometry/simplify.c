/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "geometry/simplify.h"

gsize skel_simplify_segment(const SkelSimplifier *simplifier, gsize first, gsize last)
{
    const SkelXY from = simplifier->point(simplifier->data, first);
    for (;;) {
        SkelXY to = simplifier->point(simplifier->data, last);
        gdouble length = xy_distance(from, to);
        gdouble furthest = 0;
        gsize kink = last;
        gboolean strays = FALSE;
        for (gsize i = first + 1; i < last; i++) {
            SkelXY at = simplifier->point(simplifier->data, i);
            SkelXY foot = xy_nearest_on_segment(at, from, to);
            gdouble distance = xy_distance(at, foot);
            strays = strays || simplifier->strays(simplifier->data, i, foot, length);
            kink = distance > furthest ? i : kink;
            furthest = MAX(furthest, distance);
        }
        if (!strays || kink == last)
            return last;
        last = kink;
    }
}
