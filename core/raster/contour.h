/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The closed boundaries of a mask, as the sides of its pixels; and its smooth outline, as points
 * and as an anti-aliased edge. */
#pragma once

#include "geometry/path.h"
#include "raster/mask.h"

/* A side of `pixel` that faces the background, walked with the pixel on the right. Headings are
 * east (along the top), south, west and north. */
typedef struct {
    SkelPixel pixel;
    guint8 heading;
    gint8 turn; /* at its end: 1 right, round the pixel; -1 left; 0 none */
} SkelSide;

static inline SkelPoint skel_heading(guint heading)
{
    static const SkelPoint STEPS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    return STEPS[heading % 4];
}

/* The unit vector from the side's pixel to the background. */
static inline SkelPoint skel_side_outward(SkelSide side)
{
    return skel_heading(side.heading + 3);
}

/* From the mask's corner, where the centre of the first pixel is (0.5, 0.5). */
static inline SkelXY skel_side_middle(SkelSide side)
{
    SkelPoint out = skel_side_outward(side);
    return (SkelXY){side.pixel.x + 0.5 * (1 + out.x), side.pixel.y + 0.5 * (1 + out.y)};
}

typedef gboolean (*SkelContourFunc)(const SkelSide *sides, gsize count, gpointer user_data,
                                    GError **error);

/* Visits the boundary of each 8-connected piece, clockwise on screen, and of each hole, the other
 * way round. A piece comes before its holes. Only those count whose first upper side is in a row
 * from `top` to before `bottom`. */
gboolean skel_contours_visit(const SkelMask *mask, gint top, gint bottom, SkelContourFunc visit,
                             gpointer user_data, const SkelProgress *progress, GError **error);

/* The most that a point may leave its pixel's side, and still pass between the pixels' centres. */
#define SKEL_OUTLINE_PLAY 0.45

/* A closed ring of points about a pixel apart, with the material on its right, in canvas
 * coordinates. `corners` says of each point whether it is a square corner. */
typedef gboolean (*SkelRingFunc)(const SkelXY *points, const guint8 *corners, gsize count,
                                 gpointer user_data, GError **error);

/* Visits the rings around the mask's pixels. They enclose exactly their centres, and
 * stretches that face each other stay over half a pixel apart. Pixels that touch at a corner are
 * joined by a neck. Smoothing moves no point by more than `play`. */
gboolean skel_outline_visit(const SkelMask *mask, gdouble play, SkelRingFunc visit,
                            gpointer user_data, const SkelProgress *progress, GError **error);

/* How much of each pixel lies within the mask's smooth outline, as one byte a pixel
 * over the mask's rectangle. It is over a half in just the mask's pixels. */
SkelPicture *skel_mask_new_coverage(const SkelMask *mask, const SkelProgress *progress,
                                    GError **error);
