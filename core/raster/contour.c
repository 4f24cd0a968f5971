/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/contour.h"

#define AHEAD 96 /* rows */

/* Lists the sides once round from `start`, and marks the upper ones in `seen`, a bit a pixel.
 * Returns the first row that has one. */
static gint follow(const SkelMask *mask, SkelSide start, guint32 *seen, SkelVec *sides)
{
    SkelSide side = start;
    gint first = start.pixel.y;
    sides->count = 0;
    do {
        SkelPoint ahead = skel_heading(side.heading);
        SkelPoint out = skel_side_outward(side);
        const gsize here = skel_mask_offset(mask, side.pixel);
        const guint8 *next = mask->pixels + here + ahead.y * mask->stride + ahead.x;
        seen[here / SKEL_BLOCK] |= (guint32)(side.heading == 0) << here % SKEL_BLOCK;
        first = MIN(first, side.heading == 0 ? side.pixel.y : first);
        const gint is_left = next[out.y * mask->stride + out.x], moves = is_left | *next;
        side.turn = (gint8)(1 - moves - is_left);
        skel_vec_push(sides, SkelSide, side);
        side.pixel.x += moves * ahead.x + is_left * out.x;
        side.pixel.y += moves * ahead.y + is_left * out.y;
        side.heading = (side.heading + 4 + side.turn) % 4;
    } while (side.heading != start.heading || side.pixel.x != start.pixel.x ||
             side.pixel.y != start.pixel.y);
    return first;
}

gboolean skel_contours_visit(const SkelMask *mask, gint top, gint bottom, SkelContourFunc visit,
                             gpointer user_data, const SkelProgress *progress, GError **error)
{
    g_auto(SkelVec) sides = SKEL_VEC(SkelSide);
    guint32 *seen = skel_alloc_block(mask->rect.height, mask->stride / 8, error);
    if (!seen)
        return FALSE;
    gboolean ok = TRUE;
    for (gint y = top; ok && y < bottom; y++) {
        const guint8 *row = mask->pixels + y * mask->stride;
        ok = skel_report(progress, (gdouble)(y - top) / (bottom - top), error);
        for (gint x = 0; x < mask->rect.width; x += SKEL_BLOCK) {
            /* Contours lead down into rows that the scan has not come to. */
            __builtin_prefetch(row + MIN(AHEAD, mask->rect.height - y) * mask->stride + x);
            const guint32 *done = seen + (y * mask->stride + x) / SKEL_BLOCK;
            for (guint32 tops = skel_pack_block(row + x) & ~skel_pack_block(row + x - mask->stride);
                 ok && (tops &= ~*done);) {
                const SkelPixel pixel = {x + __builtin_ctz(tops), y};
                const gint first = follow(mask, (SkelSide){pixel, 0, 0}, seen, &sides);
                ok = skel_vec_check(&sides, error) &&
                     (first < top || visit(sides.data, sides.count, user_data, error));
            }
        }
    }
    skel_free_block(seen);
    return ok;
}
