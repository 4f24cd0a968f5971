/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/adjacency.h"

#include "base/machine.h"

/* Points that one task links. */
#define SHARE 32768

/* Ranks after the last point's, which are near no other. One more stands before the first. */
#define BEYOND 3

typedef struct {
    SkelAdjacency links;
    const gint32 *ranks;
    gint32 pitch;
} Job;

/* The first point with a rank of `least` or more. */
static guint32 find_rank(const Job *job, gint32 least)
{
    guint32 low = 0;
    for (guint32 high = job->links.count; low < high;) {
        guint32 middle = low + (high - low) / 2;
        if (job->ranks[middle] < least)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Moves `*cursor` on to the first point with a rank of `least` or more, and returns which of the
 * three ranks from there are points, as bits. */
static inline guint read_three(const gint32 *ranks, guint32 *cursor, gint32 least)
{
    *cursor +=
        (ranks[*cursor] < least) + (ranks[*cursor + 1] < least) + (ranks[*cursor + 2] < least);
    while (ranks[*cursor] < least)
        ++*cursor;
    guint bits = 0;
    for (guint32 i = 0; i < 3; i++)
        bits |= 1U << MIN((guint32)ranks[*cursor + i] - least, 3);
    return bits & 7;
}

static void link_share(gpointer data, guint share, G_GNUC_UNUSED guint worker)
{
    /* The northern directions run against the ranks. */
    static const guint8 REVERSED[] = {0, 4, 2, 6, 1, 5, 3, 7};
    /* A copy, which the compiler knows that the stores below leave alone. */
    const Job job = *(const Job *)data;
    const guint32 first = share * SHARE;
    guint32 above = find_rank(&job, job.ranks[first] - job.pitch - 1);
    guint32 below = find_rank(&job, job.ranks[first] + job.pitch - 1);
    for (guint32 i = first; i < MIN(job.links.count, first + SHARE); i++) {
        const gint32 *rank = job.ranks + i;
        job.links.neighbours[i] =
            (rank[1] == *rank + 1) << SKEL_EAST |
            REVERSED[read_three(job.ranks, &above, *rank - job.pitch - 1)] << SKEL_NORTH_EAST |
            (rank[-1] == *rank - 1) << SKEL_WEST |
            read_three(job.ranks, &below, *rank + job.pitch - 1) << SKEL_SOUTH_WEST;
        job.links.above[i] = above;
        job.links.below[i] = below;
    }
}

gboolean skel_adjacency_init(SkelAdjacency *links, const SkelOrientation *orientation,
                             const SkelPixel *pixels, gsize count, GError **error)
{
    g_autoptr(SkelBlock) spare = skel_alloc_block(count + 1 + BEYOND, sizeof(gint32), error);
    guint32 *memory = spare ? skel_alloc_block(count, 2 * sizeof(guint32) + 1, error) : NULL;
    if (!memory)
        return FALSE;
    *links = (SkelAdjacency){count, (guint8 *)(memory + 2 * count), memory, memory + count};
    gint32 *restrict ranks = (gint32 *)spare + 1;
    for (gsize i = 0; i < count; i++)
        ranks[i] = (gint32)skel_canonical_rank(orientation, pixels[i]);
    for (gsize i = 0; i < BEYOND; i++)
        ranks[count + i] = ranks[-1] = G_MAXINT32;
    return skel_parallel(link_share, &(Job){*links, ranks, (gint32)orientation->canonical.stride},
                         (count + SHARE - 1) / SHARE, skel_count_workers_for_points(count), NULL,
                         error);
}

void skel_adjacency_clear(SkelAdjacency *links)
{
    skel_free_block(links->above);
    *links = (SkelAdjacency){0};
}
