/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The exact Euclidean distance map, and what it and its reverse rest on: the lower envelope of
 * parabolas (x - centre)^2 + height along one row. */
#pragma once

#include "raster/mask.h"

/* Each pixel's squared distance to the background, in a plane for skel_mask_map_free(). */
guint32 *skel_distance_map(const SkelMask *mask, const SkelProgress *progress, GError **error);

/* The same into a plane that is zero on the background. Reusing one saves fetching its pages. */
gboolean skel_distance_fill(const SkelMask *mask, guint32 *map, const SkelProgress *progress,
                            GError **error);

/* Without their common x^2 the parabolas are lines, and the envelope is the lower convex hull of
 * the points (centre, lift): exact in integers, and free of division. */
typedef struct {
    gint64 centre;
    gint64 lift; /* centre^2 + height */
} SkelParabola;

static inline gint64 skel_envelope_at(SkelParabola parabola, gint64 x)
{
    return parabola.lift + x * (x - 2 * parabola.centre);
}

/* Adds a parabola to the right of the `count` in `envelope`; returns their new count. */
static inline gsize skel_envelope_add(SkelParabola *envelope, gsize count, gint64 centre,
                                      gint64 height)
{
    SkelParabola added = {centre, centre * centre + height};
    for (; count >= 2; count--) {
        SkelParabola a = envelope[count - 2];
        SkelParabola b = envelope[count - 1];
        if ((b.lift - a.lift) * (centre - b.centre) < (added.lift - b.lift) * (b.centre - a.centre))
            break;
    }
    envelope[count] = added;
    return count + 1;
}
