/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/roi.h"

SkelRoi skel_roi(const SkelPicture *picture, const SkelMask *valid)
{
    SkelRect rect = skel_rect_intersect(picture->rect, valid ? valid->rect : picture->rect);
    if (skel_rect_area(rect) == 0)
        rect = (SkelRect){picture->rect.x, picture->rect.y, 0, 0};
    return (SkelRoi){picture, valid, rect};
}

gboolean skel_roi_next_run(const SkelRoi *roi, gint y, gint *from, gint *to)
{
    const guint8 *valid = skel_roi_valid_row(roi, y);
    const gint width = roi->rect.width;
    *from = valid ? skel_row_find(valid, *to, width, 1) : *to;
    *to = valid ? skel_row_find(valid, *from, width, 0) : width;
    return *from < width;
}

gboolean skel_roi_sample(const SkelRoi *roi, SkelVec *pixels, GError **error)
{
    const guint32 width = roi->rect.width, area = width * roi->rect.height;
    const guint32 stretch = area / SKEL_SAMPLES + 1;
    guint32 random = 0;
    /* One pixel at random from each stretch: a lattice could miss ruled lines altogether. */
    for (guint32 start = 0; start < area; start += stretch) {
        random = random * 1664525 + 1013904223;
        guint32 index = start + (guint32)((guint64)random * stretch >> 32);
        SkelPixel pixel = {index % width, index / width};
        if (index < area && skel_roi_contains(roi, pixel.x, pixel.y))
            skel_vec_push(pixels, SkelPixel, pixel);
    }
    return skel_vec_check(pixels, error);
}

static void count_colour(guint64 seen[3][SKEL_LEVELS], SkelRgb8 colour)
{
    for (gint c = 0; c < 3; c++)
        seen[c][colour.rgb[c]]++;
}

static SkelRgb8 median_of(guint64 seen[3][SKEL_LEVELS])
{
    SkelRgb8 median;
    for (gint c = 0; c < 3; c++)
        median.rgb[c] = skel_quantile(seen[c], SKEL_LEVELS, 0.5);
    return median;
}

/* Whether the pixels from `from` to `to` of a row, which may be past the ROI, are all valid. */
static gboolean contains_all(const SkelRoi *roi, gint y, gint from, gint to)
{
    return y >= 0 && y < roi->rect.height &&
           (!roi->valid || skel_row_find(skel_roi_valid_row(roi, y), from, to, 0) == to);
}

SkelRgb8 skel_roi_border_colour(const SkelRoi *roi)
{
    guint64 seen[3][SKEL_LEVELS] = {{0}};
    for (gint y = 0; y < roi->rect.height; y++)
        for (gint from = 0, to = 0; skel_roi_next_run(roi, y, &from, &to);) {
            const gboolean ends_only =
                contains_all(roi, y - 1, from, to) && contains_all(roi, y + 1, from, to);
            for (gint x = from; x < to; x += ends_only ? MAX(1, to - 1 - from) : 1)
                if (x == from || x == to - 1 || !skel_roi_contains(roi, x, y - 1) ||
                    !skel_roi_contains(roi, x, y + 1))
                    count_colour(seen, skel_roi_colour(roi, x, y));
        }
    return median_of(seen);
}

SkelRgb8 skel_roi_median_colour(const SkelRoi *roi, const SkelVec *pixels)
{
    guint64 seen[3][SKEL_LEVELS] = {{0}};
    SKEL_EACH (const SkelPixel, pixel, pixels)
        count_colour(seen, skel_roi_colour(roi, pixel->x, pixel->y));
    return median_of(seen);
}
