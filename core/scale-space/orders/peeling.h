/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Taking a skeleton's branches away from their tips, so that what is left stays thin. */
#pragma once

#include "base/sort.h"
#include "scale-space/space.h"
#include "skeleton/adjacency.h"

typedef struct {
    const SkelShape *shape;
    SkelOrder *order;
    SkelAdjacency links;
    guint8 *neighbours; /* the neighbours that are left */
    guint8 *is_gone;
    guint32 left;
    SkelVec points; /* guint32: a branch, or the suspects that its removal leaves */
} SkelPeeling;

/* `order` holds the whole skeleton, as step 0. */
static inline gboolean skel_peeling_init(SkelPeeling *peeling, const SkelShape *shape,
                                         SkelOrder *order, GError **error)
{
    *peeling = (SkelPeeling){shape, order, .left = shape->points, .points = SKEL_VEC(guint32)};
    if (!skel_adjacency_init(&peeling->links, &shape->orientation, shape->skeleton, shape->points,
                             error))
        return FALSE;
    peeling->neighbours = skel_alloc(shape->points, 2, error);
    if (!peeling->neighbours)
        return FALSE;
    peeling->is_gone = peeling->neighbours + shape->points;
    memcpy(peeling->neighbours, peeling->links.neighbours, shape->points);
    return TRUE;
}

static inline void skel_peeling_clear(SkelPeeling *peeling)
{
    skel_adjacency_clear(&peeling->links);
    g_free(peeling->neighbours);
    skel_vec_clear(&peeling->points);
}

static inline gint skel_peeling_degree(const SkelPeeling *peeling, guint32 point)
{
    return skel_neighbours_count(peeling->neighbours[point]);
}

/* Lists the branch of `tip`, without its junction, and returns the junction pixel that it joins:
 * SKEL_NONE if the branch is a whole piece. */
static inline guint32 skel_peeling_list(SkelPeeling *peeling, guint32 tip)
{
    peeling->points.count = 0;
    guint back = 0;
    for (guint32 point = tip;;) {
        if (skel_peeling_degree(peeling, point) > 2)
            return point;
        skel_vec_push(&peeling->points, guint32, point);
        guint onward = peeling->neighbours[point] & ~back;
        if (!onward)
            return SKEL_NONE;
        guint direction = __builtin_ctz(onward);
        back = 1U << skel_opposite(direction);
        guint32 next = skel_adjacency_follow(&peeling->links, point, direction);
        __builtin_prefetch(peeling->neighbours +
                           skel_adjacency_foresee(&peeling->links, point, next));
        point = next;
    }
}

/* The order's pixels fill from the end, as the last to stay come first. */
static inline void skel_peeling_take(SkelPeeling *peeling, guint32 point)
{
    peeling->is_gone[point] = TRUE;
    skel_vec_at(&peeling->order->pixels, SkelPixel, --peeling->left) =
        peeling->shape->skeleton[point];
    SKEL_EACH_DIRECTION (direction, peeling->neighbours[point])
        peeling->neighbours[skel_adjacency_follow(&peeling->links, point, direction)] &=
            ~(1U << skel_opposite(direction));
}

/* Takes the listed branch, and makes the pixel that it joined, if any, the first suspect. */
static inline void skel_peeling_take_branch(SkelPeeling *peeling, guint32 junction)
{
    SKEL_EACH (const guint32, point, &peeling->points)
        skel_peeling_take(peeling, *point);
    peeling->points.count = 0;
    if (junction != SKEL_NONE)
        skel_vec_push(&peeling->points, guint32, junction);
}

/* Takes and returns the redundant suspect that sticks out most, as taking another first could leave
 * that one as a new tip. Its neighbours become suspects. SKEL_NONE once the junction is thin. */
static inline guint32 skel_peeling_thin(SkelPeeling *peeling)
{
    guint64 best = SKEL_NO_KEY;
    SKEL_EACH (const guint32, point, &peeling->points)
        if (!peeling->is_gone[*point] && skel_is_redundant(peeling->neighbours[*point]))
            best = MIN(best, skel_key(skel_peeling_degree(peeling, *point), *point));
    guint32 point = skel_key_tie(best);
    if (point == SKEL_NONE)
        return point;
    skel_peeling_take(peeling, point);
    SKEL_EACH_DIRECTION (direction, peeling->neighbours[point])
        skel_vec_push(&peeling->points, guint32,
                      skel_adjacency_follow(&peeling->links, point, direction));
    return point;
}

/* Puts the points that are left at the start of the order. */
static inline void skel_peeling_keep_rest(const SkelPeeling *peeling)
{
    for (guint32 point = 0, kept = 0; point < peeling->links.count; point++)
        if (!peeling->is_gone[point])
            skel_vec_at(&peeling->order->pixels, SkelPixel, kept++) =
                peeling->shape->skeleton[point];
}
