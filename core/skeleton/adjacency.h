/* Who neighbours whom in a set of points, in nine bytes a point and no plane. */
#ifndef SKEL_ADJACENCY_H
#define SKEL_ADJACENCY_H

#include "raster/neighbourhood.h"
#include "skeleton/canonical-orientation.h"

/* Points are numbered, and ways are taken, in the frame: whatever breaks ties by them is
 * equivariant. */
typedef struct {
    guint32 count;
    guint8 *rings;
    guint32 *above, *below; /* the first point from the north-west and from the south-west on */
} SkelAdjacency;

/* `spots` are in the frame's order. */
gboolean skel_adjacency_init(SkelAdjacency *links, const SkelFrame *frame, const SkelSpot *spots,
                             gsize count, GError **error);
void skel_adjacency_clear(SkelAdjacency *links);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelAdjacency, skel_adjacency_clear)

/* The neighbour of `point` in a way that its ring has. */
static inline guint32 skel_adjacency_follow(const SkelAdjacency *links, guint32 point, guint way)
{
    guint ring = links->rings[point];
    if (way % SKEL_WEST == SKEL_EAST)
        return way == SKEL_EAST ? point + 1 : point - 1;
    if (way < SKEL_WEST)
        return links->above[point] + (way < SKEL_NORTH_WEST && ring >> SKEL_NORTH_WEST & 1) +
               (way < SKEL_NORTH && ring >> SKEL_NORTH & 1);
    return links->below[point] + (way > SKEL_SOUTH_WEST && ring >> SKEL_SOUTH_WEST & 1) +
           (way > SKEL_SOUTH && ring >> SKEL_SOUTH & 1);
}

/* The way on from a point with two neighbours, for a walk that has come to it by `way`. */
static inline guint skel_adjacency_onward(const SkelAdjacency *links, guint32 point, guint way)
{
    return __builtin_ctz(links->rings[point] & ~(1U << skel_ring_opposite(way)));
}

/* Where a walk that has just stepped `from` one point `to` another may be in a few steps. It is
 * only a guess, but mostly finds the right page to fetch ahead, which this does for the links. */
static inline guint32 skel_adjacency_foresee(const SkelAdjacency *links, guint32 from, guint32 to)
{
    guint32 soon = MIN(to + 6 * (to - from), links->count - 1);
    __builtin_prefetch(links->rings + soon);
    __builtin_prefetch((to < from ? links->above : links->below) + soon);
    return soon;
}

#endif
