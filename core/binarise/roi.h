/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The region of interest (ROI) of a picture, and statistics that a few pixels cannot move. Colours
 * can be asked only of an 8-bit picture. */
#pragma once

#include "raster/filter.h"

#define SKEL_FULL 255
#define SKEL_LEVELS 256
#define SKEL_NEUTRAL_THRESHOLD 50 /* percent */
#define SKEL_SAMPLES 65536        /* pixels, at most, from which statistics are taken */

/* What holds for any picture. The first three are grey levels. */
#define SKEL_LOWEST_STEP 12 /* from one area to another */
#define SKEL_FAINTEST 16    /* the contrast of pale ink */
#define SKEL_CALM 24        /* the most by which noise and shading change */
#define SKEL_PAST_EDGE 3    /* pixels that lead past an anti-aliased edge */
#define SKEL_RARE 50        /* what has under one pixel in 50 has no say */

/* What a plane of marks, or a mask, holds while its regions are judged. */
enum {
    SKEL_BARE,
    SKEL_CANDIDATE,
    SKEL_SEEN,
};

/* Pixels count from the corner of `rect`, which lies inside the picture and inside `valid`. */
typedef struct {
    const SkelPicture *picture;
    const SkelMask *valid; /* NULL for every pixel; the others are neither paper nor ink */
    SkelRect rect;
} SkelRoi;

typedef struct {
    guint8 rgb[3];
} SkelRgb8;

typedef union {
    gfloat value;
    gint32 bits;
} SkelFloatBits;

/* All that the picture and `valid` have in common, which may be nothing. */
SkelRoi skel_roi(const SkelPicture *picture, const SkelMask *valid);

/* The first byte of a pixel of any precision. */
static inline const guint8 *skel_roi_pixel(const SkelRoi *roi, gint x, gint y)
{
    return skel_picture_at(roi->picture, roi->rect.x + x, roi->rect.y + y);
}

static inline SkelRgb8 skel_roi_colour(const SkelRoi *roi, gint x, gint y)
{
    const guint8 *pixel = skel_roi_pixel(roi, x, y);
    const gsize green = roi->picture->channels >= 3;
    return (SkelRgb8){{pixel[0], pixel[green], pixel[2 * green]}};
}

/* Which pixels of a row are valid; NULL if all are. */
static inline const guint8 *skel_roi_valid_row(const SkelRoi *roi, gint y)
{
    const SkelMask *mask = roi->valid;
    if (!mask)
        return NULL;
    return mask->pixels + (roi->rect.y - mask->rect.y + y) * mask->stride +
           (roi->rect.x - mask->rect.x);
}

/* Any pixel may be asked for. */
static inline gboolean skel_roi_contains(const SkelRoi *roi, gint x, gint y)
{
    return x >= 0 && y >= 0 && x < roi->rect.width && y < roi->rect.height &&
           (!roi->valid || skel_roi_valid_row(roi, y)[x]);
}

/* The next column after `x` in which row `y` has a pixel of the rectangle's border. */
static inline gint skel_roi_next_on_border(const SkelRoi *roi, gint x, gint y)
{
    return y == 0 || y == roi->rect.height - 1 ? x + 1 : MAX(x + 1, roi->rect.width - 1);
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

static inline guint8 skel_roi_luma(const SkelRoi *roi, gint x, gint y)
{
    return skel_colour_luma(skel_roi_colour(roi, x, y));
}

static inline guint8 skel_difference(guint8 a, guint8 b)
{
    return MAX(a, b) - MIN(a, b);
}

/* Steps to the next run of valid pixels in a row; `to` starts at 0. */
gboolean skel_roi_next_run(const SkelRoi *roi, gint y, gint *from, gint *to);

/* Appends to a SKEL_VEC(SkelPixel) valid pixels from all over the ROI, or all of a small one. */
gboolean skel_roi_sample(const SkelRoi *roi, SkelVec *pixels, GError **error);

/* The median of each channel, along the outline of the valid pixels or over `pixels`. */
SkelRgb8 skel_roi_border_colour(const SkelRoi *roi);
SkelRgb8 skel_roi_median_colour(const SkelRoi *roi, const SkelVec *pixels);
