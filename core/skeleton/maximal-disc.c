/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Remy and Thiel (2005) decide maximality with look-up tables that grow with the radius. This takes
 * only their start, where the eight neighbours decide, and treats larger discs without tables.
 *
 * The disc at p + v holds the disc of p when margin(v) = R(p + v) - max |x - v|^2, over the pixels
 * x of p's disc, is positive. Less |v|^2, the first term is a minimum of linear functions of v and
 * the second a maximum, so the margin is concave, for real v too. Hence climbing finds a row's best
 * pixel, and once a row has no real point with a margin of 1, no row beyond it has. */
#include "skeleton/thinning-stages.h"

#include "raster/disc.h"

typedef struct {
    const SkelMask *mask;
    const guint32 *radii;
    SkelDisc disc;
} Probe;

const guint8 SKEL_HOLDING[2][SKEL_TABLED] = {
    {0,  2,  5,  6,  6,  10, 11, 11, 11, 14, 17, 18, 18, 18, 21, 21, 21, 26, 27, 27, 27, 30,
     30, 30, 30, 30, 37, 38, 38, 38, 41, 41, 41, 42, 42, 46, 46, 50, 51, 51, 51, 54, 54, 54,
     54, 54, 59, 59, 59, 59, 65, 66, 66, 66, 69, 69, 69, 69, 69, 74, 74, 74, 75, 75, 75},
    {0,  3,  6,  9,  9,  11, 14, 14, 14, 19, 19, 21, 21, 21, 26, 26, 26, 27, 30, 33, 33, 35,
     35, 35, 35, 35, 42, 42, 42, 42, 46, 46, 46, 51, 51, 53, 53, 53, 54, 54, 54, 59, 62, 62,
     62, 62, 66, 66, 66, 66, 66, 73, 73, 75, 75, 75, 75, 75, 75, 81, 81, 81, 86, 86, 86}};

/* max |x + v|^2 over the disc's pixels, for vy >= vx >= 0. Only the few rows around the direction
 * of v are read: the circle itself bounds what the others could give. */
static gint64 farthest(gint32 limit, gint64 vx, gint64 vy)
{
    gint64 length = vx * vx + vy * vy;
    gint64 peak = (gint64)((gdouble)vy * sqrt((gdouble)limit / (gdouble)length));
    gint64 best = 0;
    for (gint step = -1; step <= 1; step += 2)
        for (gint64 y = step < 0 ? peak : peak + 1; y >= 0 && y * y <= limit; y += step) {
            gdouble half = sqrt((gdouble)(limit - y * y));
            if (2 * half * (gdouble)vx + 0.5 < (gdouble)(best + 1 - limit - length - 2 * y * vy))
                break;
            gint64 x = (gint64)half + vx;
            best = MAX(best, x * x + (y + vy) * (y + vy));
        }
    return best;
}

static gint64 radius_at(const Probe *probe, gint vx, gint vy)
{
    gint x = probe->disc.x + vx, y = probe->disc.y + vy;
    if (x < 0 || y < 0 || x >= probe->mask->rect.width || y >= probe->mask->rect.height)
        return 0;
    return probe->radii[y * probe->mask->stride + x] & SKEL_RADIUS_BITS;
}

static gint64 margin(const Probe *probe, gint vx, gint vy)
{
    return radius_at(probe, vx, vy) -
           farthest(probe->disc.limit, MIN(ABS(vx), ABS(vy)), MAX(ABS(vx), ABS(vy)));
}

/* Whether the margin may reach 1 between a row's best pixel and its neighbour on `side`. The
 * secants through the pixels before and after that gap bound it from above. */
static gboolean gap_may_hold(const Probe *probe, gint vx, gint vy, const gint64 around[3],
                             gint side)
{
    gint64 rise = around[1] - around[1 - side];
    if (around[1] + rise < 1)
        return FALSE;
    gint64 fall = around[1 + side] - margin(probe, vx + 2 * side, vy);
    return around[1] * (rise + fall) + rise * (around[1 + side] + fall - around[1]) >= rise + fall;
}

/* Searches the rows above (step -1) or below (step 1) for a disc that holds the probe's. */
static gboolean rows_hold(const Probe *probe, gint step)
{
    gint vx = 0;
    for (gint vy = step;; vy += step) {
        gint64 around[3] = {margin(probe, vx - 1, vy), margin(probe, vx, vy),
                            margin(probe, vx + 1, vy)};
        gint side = around[0] > around[1] ? -1 : 1;
        while (around[1] <= 0 && around[1 + side] > around[1]) {
            vx += side;
            around[1 - side] = around[1];
            around[1] = around[1 + side];
            around[1 + side] = margin(probe, vx + side, vy);
        }
        if (around[1] > 0)
            return TRUE;
        if (!gap_may_hold(probe, vx, vy, around, -1) && !gap_may_hold(probe, vx, vy, around, 1))
            return FALSE;
    }
}

gboolean skel_neighbour_holds(guint32 radius, const guint32 deepest[2])
{
    const gint32 limit = (gint32)radius - 1;
    /* No pixel of the disc is further out than its radius. */
    return deepest[0] > radius + 2 * skel_root(limit) ||
           (deepest[0] > radius && deepest[0] > farthest(limit, 0, 1)) ||
           (deepest[1] > radius && deepest[1] > farthest(limit, 1, 1));
}

gboolean skel_is_maximal(const SkelMask *mask, const guint32 *radii, SkelPixel pixel)
{
    const guint32 *cell = radii + skel_mask_offset(mask, pixel), radius = *cell & SKEL_RADIUS_BITS;
    const Probe probe = {mask, radii, skel_disc(pixel, radius)};
    /* The neighbours settle the pixel's own row. */
    return skel_may_be_maximal(cell, mask->stride) &&
           (radius < SKEL_TABLED || (!rows_hold(&probe, -1) && !rows_hold(&probe, 1)));
}
