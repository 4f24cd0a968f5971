/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The shape's outline, as rings of evenly spaced points, and its depth at any point. */
#pragma once

#include "skeleton/shape.h"

/* Its points have the shape on their right. */
typedef struct {
    const SkelXY *points;
    gssize count;
    gdouble spacing;
    gboolean is_hole; /* the rest is known only of a hole */
    SkelXY centre;    /* of its outline */
    gdouble radius;   /* the outline's mean distance from the centre */
    gboolean is_round;
    gboolean has_boss; /* a solid ring, as around a screw; at first none has */
} SkelRing;

typedef struct {
    SkelVec points; /* SkelXY, from the mask's corner */
    SkelVec rings;  /* SkelRing; specks and pinholes have none */
    gdouble length;
} SkelBorder;

static inline void skel_border_clear(SkelBorder *border)
{
    skel_vecs_clear(&border->points, &border->rings);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelBorder, skel_border_clear)

/* Points are at most a pixel apart. */
gboolean skel_border_init(SkelBorder *border, const SkelMask *shape, const SkelProgress *progress,
                          GError **error);

/* The index modulo the ring's length, also if it is negative. */
static inline gssize skel_ring_wrap(const SkelRing *ring, gssize i)
{
    return i >= 0 && i < ring->count ? i : (i % ring->count + ring->count) % ring->count;
}

static inline SkelXY skel_ring_point(const SkelRing *ring, gssize i)
{
    return ring->points[skel_ring_wrap(ring, i)];
}

/* The unit normal into the shape, judged over `reach` pixels each way. */
SkelXY skel_ring_inward(const SkelRing *ring, gssize i, gdouble reach);

/* The pixel of the shape that a point of a ring lies beside. */
SkelPixel skel_ring_pixel(const SkelRing *ring, gssize i, const SkelMask *shape);

/* 1 - cos(angle), for the angle between the chords to the points `reach` before and after. */
static inline gdouble skel_ring_bend(const SkelRing *ring, gssize i, gssize reach)
{
    SkelXY here = skel_ring_point(ring, i);
    return 1 - xy_dot(xy_direction(skel_ring_point(ring, i - reach), here),
                      xy_direction(here, skel_ring_point(ring, i + reach)));
}

/* The distance from the pixel at any point to the background. */
static inline gdouble skel_depth(const SkelShape *shape, SkelXY at)
{
    const SkelRect *rect = &shape->mask->rect;
    if (!(at.x >= 0 && at.y >= 0 && at.x < rect->width && at.y < rect->height))
        return 0;
    return sqrt(skel_shape_radius(shape, (SkelPixel){(guint16)at.x, (guint16)at.y}));
}

/* The unit vector towards the nearest background. */
SkelXY skel_outward(const SkelShape *shape, SkelXY at);

/* The greatest depth at a few evenly spaced points of a segment. */
gdouble skel_deepest(const SkelShape *shape, SkelXY a, SkelXY b);

/* How far one can go along the unit vector `way`, up to `most`, while deeper than `depth`. */
gdouble skel_shape_cast(const SkelShape *shape, SkelXY from, SkelXY way, gdouble depth,
                        gdouble most);

/* ---- Pixels and points that count from a mask's corner ---- */

static inline guint8 *skel_pixel_in(const SkelMask *mask, SkelPixel pixel)
{
    return mask->pixels + skel_mask_offset(mask, pixel);
}

static inline gboolean skel_holds_at(const SkelMask *mask, SkelXY at)
{
    return skel_holds(mask, (gint)floor(at.x), (gint)floor(at.y));
}

static inline SkelXY skel_pixel_centre(SkelPixel pixel)
{
    return (SkelXY){pixel.x + 0.5, pixel.y + 0.5};
}
