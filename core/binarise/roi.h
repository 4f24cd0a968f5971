/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part of a picture that is judged, and statistics that a few pixels cannot move. Colours can
 * be asked only of an 8-bit picture. */
#ifndef SKEL_ROI_H
#define SKEL_ROI_H

#include "raster/mask.h"
#include "raster/picture.h"

#define SKEL_FULL 255
#define SKEL_LEVELS 256
#define SKEL_NEUTRAL_THRESHOLD 50 /* percent */

/* Pixels count from the corner of `rect`, which lies inside the picture and inside `judged`. */
typedef struct {
    const SkelPicture *picture;
    const SkelMask *judged; /* NULL for every pixel; the others are neither paper nor ink */
    SkelRect rect;
} SkelSheet;

typedef struct {
    guint8 rgb[3];
} SkelRgb8;

/* All that the picture and `judged` have in common, which may be nothing. */
SkelSheet skel_sheet(const SkelPicture *picture, const SkelMask *judged);

/* The first byte of a pixel of any precision. */
static inline const guint8 *skel_sheet_pixel(const SkelSheet *sheet, gint x, gint y)
{
    const SkelPicture *picture = sheet->picture;
    return picture->pixels + (gsize)(sheet->rect.y - picture->rect.y + y) * picture->stride +
           (gsize)(sheet->rect.x - picture->rect.x + x) * picture->channels *
               skel_sample_size(picture->sample);
}

static inline SkelRgb8 skel_sheet_colour(const SkelSheet *sheet, gint x, gint y)
{
    const guint8 *pixel = skel_sheet_pixel(sheet, x, y);
    const gsize green = sheet->picture->channels >= 3;
    return (SkelRgb8){{pixel[0], pixel[green], pixel[2 * green]}};
}

/* Which pixels of a row are judged; NULL if all are. */
static inline const guint8 *skel_sheet_judged_row(const SkelSheet *sheet, gint y)
{
    const SkelMask *mask = sheet->judged;
    if (!mask)
        return NULL;
    return mask->pixels + (sheet->rect.y - mask->rect.y + y) * mask->stride +
           (sheet->rect.x - mask->rect.x);
}

/* Any pixel may be asked for. */
static inline gboolean skel_sheet_judges(const SkelSheet *sheet, gint x, gint y)
{
    return x >= 0 && y >= 0 && x < sheet->rect.width && y < sheet->rect.height &&
           (!sheet->judged || skel_sheet_judged_row(sheet, y)[x]);
}

/* Rec. 709 luma, in 256ths. */
static inline guint8 skel_luma(guint8 red, guint8 green, guint8 blue)
{
    return (guint16)(54 * red + 183 * green + 19 * blue) >> 8;
}

static inline guint8 skel_colour_luma(SkelRgb8 colour)
{
    return skel_luma(colour.rgb[0], colour.rgb[1], colour.rgb[2]);
}

static inline guint8 skel_sheet_luma(const SkelSheet *sheet, gint x, gint y)
{
    return skel_colour_luma(skel_sheet_colour(sheet, x, y));
}

static inline guint8 skel_difference(guint8 a, guint8 b)
{
    return MAX(a, b) - MIN(a, b);
}

/* Steps to the next run of judged pixels in a row; `to` starts at 0. */
gboolean skel_sheet_next_run(const SkelSheet *sheet, gint y, gint *from, gint *to);

/* Fills a SKEL_VEC(SkelPixel) with judged pixels from all over the sheet, or all of a small one. */
gboolean skel_sheet_sample(const SkelSheet *sheet, SkelVec *pixels, GError **error);

/* The median of each channel, along the outline of the judged pixels or over `pixels`. */
SkelRgb8 skel_sheet_border_colour(const SkelSheet *sheet);
SkelRgb8 skel_sheet_median_colour(const SkelSheet *sheet, const SkelVec *pixels);

/* The lowest of a histogram's bins that, with those below it, holds `share` of the total. */
gint skel_quantile(const guint64 *counts, gint bins, gdouble share);

#endif
