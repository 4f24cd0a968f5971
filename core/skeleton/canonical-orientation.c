/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/canonical-orientation.h"

#include "base/machine.h"
#include "base/sort.h"

/* Bits of an orientation's number. */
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

/* For each sequence, as it is and flipped. */
typedef guint64 Sums[4];

typedef struct {
    const SkelMask *mask;
    Sums *columns;                               /* from 0 to the width */
    guint64 hashes[SKEL_MAX_WORKERS][2 * TURNS]; /* then the area, and a gap between threads */
} Hashing;

/* Hashes each orientation of the mask as the sum over its pixels of column weight times row weight.
 * Comparing them pixel by pixel would take eight passes on a symmetric shape. */
static void hash_row(gpointer data, guint index, guint worker)
{
    Hashing *hashing = data;
    const SkelMask *mask = hashing->mask;
    gint width = mask->rect.width, height = mask->rect.height;
    const gint y = (gint)index;
    const guint8 *row = mask->pixels + y * mask->stride;
    Sums sums = {0};
    guint64 area = 0;
    guint32 before = 0;
    /* The sequences are subtracted where a run starts, and added where it ends. */
    for (gint block = 0; block <= width; block += SKEL_BLOCK) {
        guint32 bits = skel_pack_block(row + block);
        for (guint32 edges = bits ^ (bits << 1 | before); edges; edges &= edges - 1) {
            gint x = block + __builtin_ctz(edges);
            const guint64 starts = -(guint64)row[x];
            area += (x ^ starts) - starts;
            for (gint i = 0; i < 4; i++)
                sums[i] += (hashing->columns[x][i] ^ starts) - starts;
        }
        before = bits >> (SKEL_BLOCK - 1);
    }
    hashing->hashes[worker][TURNS] += area;
    for (gint turn = 0; turn < TURNS; turn++) {
        gboolean swap = (turn & SWAP) != 0;
        hashing->hashes[worker][turn] +=
            sums[2 * swap + (turn & FLIP_X)] * weigh(y, y + 1, height, turn & FLIP_Y, !swap);
    }
}

gboolean skel_orientation_init(SkelOrientation *orientation, const SkelMask *mask, GError **error)
{
    gint width = mask->rect.width, height = mask->rect.height;
    guint64 hashes[TURNS + 1] = {0};
    g_autofree Sums *columns = skel_new(Sums, width + 1, error);
    if (!columns)
        return FALSE;
    for (gint x = 0; x <= width; x++)
        for (gint i = 0; i < 4; i++)
            columns[x][i] = i % 2 ? -scramble(width - x, i / 2) : scramble(x, i / 2);
    Hashing hashing = {mask, .columns = columns};
    skel_parallel(hash_row, &hashing, height, skel_count_workers((gsize)width * height), NULL,
                  NULL);
    for (gint worker = 0; worker < SKEL_MAX_WORKERS; worker++)
        for (gint i = 0; i <= TURNS; i++)
            hashes[i] += hashing.hashes[worker][i];
    /* The canonical orientation is at least as wide as high, and has the least hash. */
    gint best = width < height ? SWAP : 0;
    for (gint turn = best + 1; turn < (width > height ? SWAP : TURNS); turn++)
        if (hashes[turn] < hashes[best])
            best = turn;

    SkelRect lying = {0, 0, MAX(width, height), MIN(width, height)};
    *orientation =
        (SkelOrientation){.rect = mask->rect,
                          .area = hashes[TURNS],
                          .flip_x = (best & FLIP_X) != 0,
                          .flip_y = (best & FLIP_Y) != 0,
                          .swap = (best & SWAP) != 0,
                          .canonical = {.rect = lying, .stride = skel_mask_stride(lying.width)}};
    gint32 stride = (gint32)orientation->canonical.stride;
    orientation->origin = (gint32)skel_mask_offset(
        &orientation->canonical, skel_to_canonical(orientation, (SkelPixel){0, 0}));
    orientation->per_x = (orientation->swap ? stride : 1) * (orientation->flip_x ? -1 : 1);
    orientation->per_y = (orientation->swap ? 1 : stride) * (orientation->flip_y ? -1 : 1);
    return TRUE;
}

void skel_from_canonical_all(const SkelOrientation *orientation, const SkelVec *pixels)
{
    const SkelOrientation own = *orientation;
    SkelPixel *all = pixels->data;
    for (gsize i = 0, count = pixels->count; i < count; i++)
        all[i] = skel_from_canonical(&own, all[i]);
}

SkelMask *skel_mask_to_canonical(const SkelOrientation *orientation, const SkelMask *mask,
                                 GError **error)
{
    return skel_orient(mask, &orientation->canonical.rect, orientation->flip_x, orientation->flip_y,
                       orientation->swap, error);
}

SkelMask *skel_mask_from_canonical(const SkelOrientation *orientation, const SkelMask *canonical,
                                   GError **error)
{
    return skel_orient(canonical, &orientation->rect,
                       orientation->swap ? orientation->flip_y : orientation->flip_x,
                       orientation->swap ? orientation->flip_x : orientation->flip_y,
                       orientation->swap, error);
}

SkelPixel *skel_canonical_sorted(const SkelOrientation *orientation, const SkelPixel *pixels,
                                 gsize count, GError **error)
{
    g_autofree guint64 *ranks = skel_new(guint64, count, error);
    if (!ranks)
        return NULL;
    for (gsize i = 0; i < count; i++)
        ranks[i] = skel_canonical_rank(orientation, pixels[i]);
    SkelPixel *sorted =
        skel_sort_keys(ranks, count, error) ? skel_new(SkelPixel, count, error) : NULL;
    for (gsize i = 0; sorted && i < count; i++)
        sorted[i] = skel_canonical_pixel_at(orientation, (guint32)ranks[i]);
    return sorted;
}
