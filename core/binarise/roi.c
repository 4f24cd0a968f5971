/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/roi.h"

#define SAMPLES 65536

typedef struct {
    guint64 counts[3][SKEL_LEVELS];
} Colours;

SkelSheet skel_sheet(const SkelPicture *picture, const SkelMask *judged)
{
    SkelRect a = picture->rect, b = judged ? judged->rect : a;
    gint left = MAX(a.x, b.x), top = MAX(a.y, b.y);
    gint64 width = MIN((gint64)a.x + a.width, (gint64)b.x + b.width) - left;
    gint64 height = MIN((gint64)a.y + a.height, (gint64)b.y + b.height) - top;
    if (width <= 0 || height <= 0)
        return (SkelSheet){picture, judged, {a.x, a.y, 0, 0}};
    return (SkelSheet){picture, judged, {left, top, (gint)width, (gint)height}};
}

gboolean skel_sheet_next_run(const SkelSheet *sheet, gint y, gint *from, gint *to)
{
    const guint8 *judged = skel_sheet_judged_row(sheet, y);
    const gint width = sheet->rect.width;
    *from = judged ? skel_row_find(judged, *to, width, 1) : *to;
    *to = judged ? skel_row_find(judged, *from, width, 0) : width;
    return *from < width;
}

gboolean skel_sheet_sample(const SkelSheet *sheet, SkelVec *pixels, GError **error)
{
    const guint32 width = sheet->rect.width, area = width * sheet->rect.height;
    const guint32 stretch = area / SAMPLES + 1;
    guint32 random = 0;
    pixels->count = 0;
    /* One pixel at random from each stretch: a lattice could miss ruled lines altogether. */
    for (guint32 start = 0; start < area; start += stretch) {
        random = random * 1664525 + 1013904223;
        guint32 index = start + (guint32)((guint64)random * stretch >> 32);
        SkelPixel pixel = {index % width, index / width};
        if (index < area && skel_sheet_judges(sheet, pixel.x, pixel.y))
            skel_vec_push(pixels, SkelPixel, pixel);
    }
    return skel_vec_check(pixels, error);
}

gint skel_quantile(const guint64 *counts, gint bins, gdouble share)
{
    guint64 total = 0;
    for (gint i = 0; i < bins; i++)
        total += counts[i];
    gint bin = 0;
    for (guint64 below = counts[0]; (gdouble)below < share * (gdouble)total; below += counts[bin])
        bin++;
    return bin;
}

static void count_colour(Colours *seen, SkelRgb8 colour)
{
    for (gint c = 0; c < 3; c++)
        seen->counts[c][colour.rgb[c]]++;
}

static SkelRgb8 median_of(const Colours *seen)
{
    SkelRgb8 median;
    for (gint c = 0; c < 3; c++)
        median.rgb[c] = skel_quantile(seen->counts[c], SKEL_LEVELS, 0.5);
    return median;
}

/* Whether the pixels from `from` to `to` of a row, which may be past the sheet, are all judged. */
static gboolean judges_all(const SkelSheet *sheet, gint y, gint from, gint to)
{
    return y >= 0 && y < sheet->rect.height &&
           (!sheet->judged || skel_row_find(skel_sheet_judged_row(sheet, y), from, to, 0) == to);
}

static void count_outline(Colours *seen, const SkelSheet *sheet, gint y, gint from, gint to)
{
    gboolean ends_only = judges_all(sheet, y - 1, from, to) && judges_all(sheet, y + 1, from, to);
    for (gint x = from; x < to; x += ends_only ? MAX(1, to - 1 - from) : 1)
        if (x == from || x == to - 1 || !skel_sheet_judges(sheet, x, y - 1) ||
            !skel_sheet_judges(sheet, x, y + 1))
            count_colour(seen, skel_sheet_colour(sheet, x, y));
}

SkelRgb8 skel_sheet_border_colour(const SkelSheet *sheet)
{
    Colours seen = {0};
    for (gint y = 0; y < sheet->rect.height; y++)
        for (gint from = 0, to = 0; skel_sheet_next_run(sheet, y, &from, &to);)
            count_outline(&seen, sheet, y, from, to);
    return median_of(&seen);
}

SkelRgb8 skel_sheet_median_colour(const SkelSheet *sheet, const SkelVec *pixels)
{
    Colours seen = {0};
    for (gsize i = 0; i < pixels->count; i++) {
        SkelPixel pixel = skel_vec_at(pixels, SkelPixel, i);
        count_colour(&seen, skel_sheet_colour(sheet, pixel.x, pixel.y));
    }
    return median_of(&seen);
}
