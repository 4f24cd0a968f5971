/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Polyline simplification (Douglas and Peucker, 1973), one segment at a time. */
#pragma once

#include "geometry/xy.h"

typedef struct {
    SkelXY at;
    gdouble tolerance; /* it strays if the simplified line is further from it */
} SkelWaypoint;

typedef SkelWaypoint (*SkelWaypointFunc)(gconstpointer data, gsize index);

/* The end of the simplified polyline's first segment: the chord from `first` to `last` is cut back
 * to the point furthest from it until no point strays. */
gsize skel_simplify_segment(SkelWaypointFunc point, gconstpointer data, gsize first, gsize last);
