/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Copies of a mask: turned, mirrored or cropped. */
#include "raster/mask.h"

#include "base/machine.h"

/* Rows of the copy that a task writes: for a swap, a few cache lines of each row that it reads. */
#define BAND 256

typedef struct {
    const SkelMask *mask;
    const SkelMask *copy;
    gboolean flip_x, flip_y;
} Job;

static guint8 *row_of(const SkelMask *mask, gint y, gboolean flip)
{
    return mask->pixels + (flip ? mask->rect.height - 1 - y : y) * mask->stride;
}

static void copy_backwards(guint8 *to, const guint8 *from, gint width)
{
    gint x = 0;
    for (; x + 8 <= width; x += 8) {
        guint64 eight = 0;
        memcpy(&eight, from + width - 8 - x, sizeof eight);
        eight = GUINT64_SWAP_LE_BE(eight);
        memcpy(to + x, &eight, sizeof eight);
    }
    for (; x < width; x++)
        to[x] = from[width - 1 - x];
}

static void flip_band(gpointer data, guint band, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    gint width = job->mask->rect.width;
    for (gint y = (gint)band * BAND; y < MIN(job->copy->rect.height, ((gint)band + 1) * BAND);
         y++) {
        const guint8 *from = row_of(job->mask, y, job->flip_y);
        guint8 *to = row_of(job->copy, y, FALSE);
        if (job->flip_x)
            copy_backwards(to, from, width);
        else
            memcpy(to, from, width);
    }
}

/* Eight rows go into the bits of one row of bytes, and each of those bytes is spread out again. */
static void swap_band(gpointer data, guint band, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    gint height = job->mask->rect.height;
    gint left = (gint)band * BAND;
    gint count = MIN(BAND, job->mask->rect.width - left);
    guint8 *rows = row_of(job->copy, left, job->flip_x);
    gssize stride = job->flip_x ? -job->copy->stride : job->copy->stride;
    for (gint y = 0; y < height; y += 8) {
        guint8 columns[BAND] = {0};
        for (gint i = MIN(8, height - y) - 1; i >= 0; i--) {
            const guint8 *from = row_of(job->mask, y + i, job->flip_y) + left;
            for (gint x = 0; x < count; x++)
                columns[x] = 2 * columns[x] + from[x];
        }
        for (gint first = 0; first < count; first += 8)
            for (gint x = first, end = skel_load_eight(columns + first) ? MIN(first + 8, count) : 0;
                 x < end; x++)
                skel_unpack_eight(columns[x], rows + x * stride + y);
    }
}

SkelMask *skel_orient(const SkelMask *mask, const SkelRect *rect, gboolean flip_x, gboolean flip_y,
                      gboolean swap, GError **error)
{
    SkelMask *copy = skel_mask_new(rect, error);
    Job job = {mask, copy, flip_x, flip_y};
    if (copy)
        skel_parallel(swap ? swap_band : flip_band, &job, (rect->height + BAND - 1) / BAND,
                      skel_count_workers(skel_rect_area(*rect)), NULL, NULL);
    return copy;
}

SkelMask *skel_mask_new_cropped(const SkelMask *mask, GError **error)
{
    SkelRect box = {0};
    for (gint y = 0; y < mask->rect.height; y++)
        skel_rect_add_row(&box, mask->pixels + y * mask->stride, mask->rect.width, y);
    const SkelRect rect = {mask->rect.x + box.x, mask->rect.y + box.y, box.width, box.height};
    const SkelMask part = {rect, mask->stride,
                           .pixels = mask->pixels + box.y * mask->stride + box.x};
    return skel_orient(&part, &rect, FALSE, FALSE, FALSE, error);
}
