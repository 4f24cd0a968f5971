#include "frame.h"

#include "queue.h"

/* Bits of a turn's number. */
enum {
    FLIP_X = 1,
    FLIP_Y = 2,
    SWAP = 4,
    TURNS = 8,
};

/* One of two unrelated sequences of scrambled numbers (the SplitMix64 finaliser). */
static inline guint64 scramble(gint index, gboolean sequence)
{
    guint64 z = (2 * (guint64)index + sequence + 1) * G_GUINT64_CONSTANT(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * G_GUINT64_CONSTANT(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * G_GUINT64_CONSTANT(0x94d049bb133111eb);
    return z ^ z >> 31;
}

/* The sum of the weights of places `from` to `to` on an axis that may be flipped. The weights are
 * differences of a sequence, so the sum takes no loop. */
static inline guint64 weigh(gint from, gint to, gint size, gboolean flip, gboolean sequence)
{
    return scramble(flip ? size - from : to, sequence) -
           scramble(flip ? size - to : from, sequence);
}

/* Hashes each turn of the mask as the sum over its pixels of column weight times row weight.
 * Comparing the turns pixel by pixel would take eight passes on a symmetric shape. */
static void hash_turns(const SkelMask *mask, guint64 hashes[TURNS])
{
    gint width = mask->rect.width;
    for (gint y = 0; y < mask->rect.height; y++) {
        const guint8 *row = mask->pixels + y * mask->stride;
        guint64 sums[2][2] = {{0}};
        for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width;) {
            gint to = skel_row_find(row, x, width, 0);
            for (gint i = 0; i < 4; i++)
                sums[i / 2][i % 2] += weigh(x, to, width, i % 2, i / 2);
            x = to;
        }
        for (gint turn = 0; turn < TURNS; turn++) {
            gboolean swap = (turn & SWAP) != 0;
            hashes[turn] += sums[swap][turn & FLIP_X] *
                            weigh(y, y + 1, mask->rect.height, turn & FLIP_Y, !swap);
        }
    }
}

SkelFrame skel_frame_choose(const SkelMask *mask)
{
    gint width = mask->rect.width;
    gint height = mask->rect.height;
    guint64 hashes[TURNS] = {0};
    hash_turns(mask, hashes);
    /* Canonical is lying down, and of those turns the one with the least hash. */
    gint best = width < height ? SWAP : 0;
    for (gint turn = best + 1; turn < (width > height ? SWAP : TURNS); turn++)
        if (hashes[turn] < hashes[best])
            best = turn;

    gint32 pitch = MAX(width, height) + 2;
    SkelFrame frame = {pitch + 1, best & SWAP ? pitch : 1, best & SWAP ? 1 : pitch, pitch, width,
                       height};
    if (best & FLIP_X) {
        frame.origin += (width - 1) * frame.per_x;
        frame.per_x = -frame.per_x;
    }
    if (best & FLIP_Y) {
        frame.origin += (height - 1) * frame.per_y;
        frame.per_y = -frame.per_y;
    }
    return frame;
}

SkelSpot skel_frame_spot(const SkelFrame *frame, guint32 rank)
{
    gint along = (gint)(rank % (guint32)frame->pitch) - 1;
    gint down = (gint)(rank / (guint32)frame->pitch) - 1;
    gint x = ABS(frame->per_x) == 1 ? along : down;
    gint y = ABS(frame->per_x) == 1 ? down : along;
    return (SkelSpot){frame->per_x < 0 ? frame->width - 1 - x : x,
                      frame->per_y < 0 ? frame->height - 1 - y : y};
}

gboolean skel_frame_sort(const SkelFrame *frame, SkelSpot *spots, gsize count, GError **error)
{
    g_autofree guint64 *ranks = skel_new(guint64, count, error);
    if (!ranks)
        return FALSE;
    for (gsize i = 0; i < count; i++)
        ranks[i] = skel_frame_rank(frame, spots[i]);
    if (!skel_sort_keys(ranks, count, error))
        return FALSE;
    for (gsize i = 0; i < count; i++)
        spots[i] = skel_frame_spot(frame, (guint32)ranks[i]);
    return TRUE;
}

SkelSpot *skel_frame_sorted(const SkelFrame *frame, const SkelSpot *spots, gsize count,
                            GError **error)
{
    g_autofree SkelSpot *copy = skel_new(SkelSpot, count, error);
    if (copy && count)
        memcpy(copy, spots, count * sizeof *copy);
    return copy && skel_frame_sort(frame, copy, count, error) ? g_steal_pointer(&copy) : NULL;
}
