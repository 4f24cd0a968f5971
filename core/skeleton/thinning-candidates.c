/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/thinning-stages.h"

#include "base/machine.h"

typedef struct {
    const SkelMask *mask;
    const guint32 *radii;
    guint8 *bits;
} Job;

/* Returns a bit for each candidate in a block, and one in `*simple` for each of those that is
 * simple. */
SKEL_INLINE guint32 flag_block(const guint32 *restrict radii, const guint8 *restrict pixels,
                               gssize stride, guint32 *simple)
{
    /* Narrowed at once, the comparisons would be packed into bytes eight times over. */
    guint32 later[SKEL_BLOCK];
    for (gint x = 0; x < SKEL_BLOCK; x++) {
        guint32 bits = 0;
        for (gint direction = SKEL_DIRECTIONS - 1; direction >= 0; direction--) {
            gint32 other = (gint32)
                radii[x + SKEL_DIRECTION_Y[direction] * stride + SKEL_DIRECTION_X[direction]];
            bits = 2 * bits + (other > (gint32)radii[x] - skel_comes_later(direction));
        }
        later[x] = bits;
    }
    guint8 flags[SKEL_BLOCK], simples[SKEL_BLOCK];
    for (gint x = 0; x < SKEL_BLOCK; x++) {
        flags[x] = pixels[x] & skel_is_candidate((guint8)later[x]);
        simples[x] = flags[x] & skel_is_simple((guint8)later[x]);
    }
    *simple = skel_pack_block(simples);
    return skel_pack_block(flags);
}

SKEL_INLINE void scan_row(gpointer data, guint y, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelMask *mask = job->mask;
    const gssize stride = mask->stride;
    const guint8 *pixels = mask->pixels + y * stride;
    const guint32 *radii = job->radii + y * stride;
    for (gint x = 0; x < mask->rect.width; x += SKEL_BLOCK) {
        if (skel_block_is_empty(pixels + x))
            continue;
        /* Strokes are too sparse for the processor to guess what the next row needs. */
        for (gint i = -1; i <= SKEL_BLOCK + SKEL_BLOCK / 2; i += SKEL_BLOCK / 2)
            __builtin_prefetch(radii + 2 * stride + x + i);
        guint32 left = 0;
        guint32 flags = flag_block(radii + x, pixels + x, stride, &left);
        /* An endpoint goes after all if a neighbour's disc holds its own. */
        for (; left; left &= left - 1) {
            gint i = __builtin_ctz(left);
            flags ^= (guint32)!skel_may_be_maximal(radii + x + i, stride) << i;
        }
        flags = GUINT32_TO_LE(flags);
        if (flags)
            memcpy(job->bits + (y * stride + x) / 8, &flags, sizeof flags);
    }
}
SKEL_TASK_KERNEL(scan_row)

gboolean skel_find_candidates(const SkelMask *mask, const guint32 *radii, guint8 *bits,
                              const SkelProgress *progress, GError **error)
{
    return skel_parallel(SKEL_PICK(scan_row), &(Job){mask, radii, bits}, mask->rect.height,
                         skel_count_workers(skel_rect_area(mask->rect)), progress, error);
}
