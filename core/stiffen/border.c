/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/border.h"

#include "raster/contour.h"

/* Pixel sides. A shorter contour is a speck or a pinhole, too small to carry a rib. */
#define LEAST_SIDES 16
/* Points lie on a grid of 1 / GRID pixels, so that like pieces have like ones, to the bit. */
#define GRID 65536
/* Pixels each way for the depth's gradient, enough to span the stairs of the distance map. */
#define SLOPE_REACH 2
/* Intervals along a segment, enough to find the middle of a chord. */
#define DEPTH_SAMPLES 8
/* A round hole's outline is within ROUND_SLACK + ROUND_SHARE * radius pixels of a circle: enough
 * for its stairs, and too little for a hexagon from 15 pixels' radius on. */
#define ROUND_SLACK 0.7
#define ROUND_SHARE 0.04

/* A binomial filter over three sides, so that stairs do not add to the length. */
static SkelXY smoothed(const SkelSide *sides, gsize count, gsize i)
{
    SkelXY sum = {0, 0};
    for (gsize k = 0, at = (i + count - 1) % count; k < 3; k++, at = at + 1 < count ? at + 1 : 0)
        sum = xy_add_scaled(sum, skel_side_middle(sides[at]), k == 1 ? 0.5 : 0.25);
    return sum;
}

static gboolean sample_ring(const SkelSide *sides, gsize count, gpointer data, GError **error)
{
    SkelBorder *border = data;
    if (count < LEAST_SIDES)
        return TRUE;
    gdouble length = 0;
    SkelXY from = smoothed(sides, count, 0);
    for (gsize i = 1; i <= count; i++) {
        SkelXY to = smoothed(sides, count, i);
        length += xy_distance(from, to);
        from = to;
    }
    gdouble spacing = length / ceil(length);
    gsize first = border->points.count;
    gdouble due = spacing / 2;
    for (gsize i = 1; i <= count; i++) {
        SkelXY to = smoothed(sides, count, i);
        gdouble step = xy_distance(from, to);
        while (due < step) {
            SkelXY by = xy_scale(xy_sub(to, from), GRID * due / step);
            skel_vec_push(&border->points, SkelXY,
                          xy_add_scaled(from, (SkelXY){round(by.x), round(by.y)}, 1.0 / GRID));
            due += spacing;
        }
        due -= step;
        from = to;
    }
    border->length += length;
    skel_vec_push(&border->rings, SkelRing,
                  {.count = (gssize)(border->points.count - first), .spacing = spacing});
    return skel_vecs_check(error, &border->points, &border->rings);
}

static void measure_hole(SkelRing *ring)
{
    gdouble area = 0;
    for (gssize i = 0; i < ring->count; i++) {
        area += xy_cross(ring->points[i], skel_ring_point(ring, i + 1));
        ring->centre = xy_add_scaled(ring->centre, ring->points[i], 1 / (gdouble)ring->count);
    }
    ring->is_round = ring->is_hole = area < 0;
    for (gssize i = 0; ring->is_hole && i < ring->count; i++)
        ring->radius += xy_distance(ring->centre, ring->points[i]) / (gdouble)ring->count;
    for (gssize i = 0; ring->is_round && i < ring->count; i++)
        ring->is_round = fabs(xy_distance(ring->centre, ring->points[i]) - ring->radius) <=
                         ROUND_SLACK + ROUND_SHARE * ring->radius;
}

gboolean skel_border_init(SkelBorder *border, const SkelMask *shape, const SkelProgress *progress,
                          GError **error)
{
    *border = (SkelBorder){SKEL_VEC(SkelXY), SKEL_VEC(SkelRing), 0};
    if (!skel_contours_visit(shape, 0, shape->rect.height, sample_ring, border, progress, error))
        return FALSE;
    const SkelXY *points = border->points.data;
    SKEL_EACH (SkelRing, ring, &border->rings) {
        ring->points = points;
        points += ring->count;
        measure_hole(ring);
    }
    return TRUE;
}

SkelXY skel_ring_inward(const SkelRing *ring, gssize i, gdouble reach)
{
    gssize by = MIN((gssize)(reach / ring->spacing) + 1, ring->count / 4);
    return xy_normal(xy_direction(skel_ring_point(ring, i - by), skel_ring_point(ring, i + by)));
}

SkelPixel skel_ring_pixel(const SkelRing *ring, gssize i, const SkelMask *shape)
{
    SkelXY at = skel_ring_point(ring, i);
    SkelPixel nearest = {0, 0};
    gdouble least = G_MAXDOUBLE;
    for (gint k = 0; k < 9; k++) {
        gint x = (gint)floor(at.x) + k % 3 - 1, y = (gint)floor(at.y) + k / 3 - 1;
        gdouble distance = xy_distance(at, (SkelXY){x + 0.5, y + 0.5});
        if (distance < least && skel_holds(shape, x, y)) {
            least = distance;
            nearest = (SkelPixel){x, y};
        }
    }
    return nearest;
}

SkelXY skel_outward(const SkelShape *shape, SkelXY at)
{
    const SkelXY across = {SLOPE_REACH, 0};
    const SkelXY down = {0, SLOPE_REACH};
    return xy_unit(
        (SkelXY){skel_depth(shape, xy_sub(at, across)) - skel_depth(shape, xy_add(at, across)),
                 skel_depth(shape, xy_sub(at, down)) - skel_depth(shape, xy_add(at, down))});
}

gdouble skel_deepest(const SkelShape *shape, SkelXY a, SkelXY b)
{
    gdouble deepest = 0;
    for (gint i = 1; i < DEPTH_SAMPLES; i++) {
        gdouble depth = skel_depth(shape, xy_lerp(a, b, (gdouble)i / DEPTH_SAMPLES));
        deepest = MAX(deepest, depth);
    }
    return deepest;
}

/* Sphere tracing. Depths are those of pixel centres, so a step stays a pixel short of them. */
gdouble skel_shape_cast(const SkelShape *shape, SkelXY from, SkelXY way, gdouble depth,
                        gdouble most)
{
    for (gdouble gone = 0;;) {
        gdouble free = skel_depth(shape, xy_add_scaled(from, way, gone)) - depth;
        if (free <= 0 || gone >= most)
            return MIN(gone, most);
        gone += MAX(free - 1, 1);
    }
}
