#include "shape/adjacency.h"

/* Moves `*cursor` to the first point with a rank of `least` or more, and returns which of the
 * three ranks from there are points, as the given ways. */
static guint8 read_three(const SkelFrame *frame, const SkelSpot *spots, guint32 count,
                         guint32 *cursor, gint32 least, gint way, gint turn)
{
    while (*cursor < count && (gint32)skel_frame_rank(frame, spots[*cursor]) < least)
        ++*cursor;
    guint8 ring = 0;
    for (guint32 i = *cursor; i < count; i++) {
        guint32 beyond = skel_frame_rank(frame, spots[i]) - least;
        if (beyond > 2)
            break;
        ring |= 1 << (way + turn * (gint)beyond);
    }
    return ring;
}

gboolean skel_adjacency_init(SkelAdjacency *links, const SkelFrame *frame, const SkelSpot *spots,
                             gsize count, GError **error)
{
    guint32 *memory = skel_alloc(count, 2 * sizeof(guint32) + 1, error);
    if (!memory)
        return FALSE;
    *links = (SkelAdjacency){count, (guint8 *)(memory + 2 * count), memory, memory + count};
    gint32 pitch = (gint32)frame->laid.stride;
    guint32 above = 0;
    guint32 below = 0;
    for (guint32 i = 0; i < count; i++) {
        gint32 rank = (gint32)skel_frame_rank(frame, spots[i]);
        guint8 ring =
            read_three(frame, spots, count, &above, rank - pitch - 1, SKEL_NORTH_WEST, -1) |
            read_three(frame, spots, count, &below, rank + pitch - 1, SKEL_SOUTH_WEST, 1);
        if (i > 0 && (gint32)skel_frame_rank(frame, spots[i - 1]) == rank - 1) {
            ring |= 1 << SKEL_WEST;
            links->rings[i - 1] |= 1 << SKEL_EAST;
        }
        links->rings[i] = ring;
        links->above[i] = above;
        links->below[i] = below;
    }
    return TRUE;
}

void skel_adjacency_clear(SkelAdjacency *links)
{
    g_free(links->above);
    *links = (SkelAdjacency){0};
}
