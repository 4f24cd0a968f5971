/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each pixel side gives a point, which may slide between the centres of the two pixels that the
 * side parts. It slides to the longest parabola that those limits allow its neighbours. Unlike
 * averaging, that shrinks nothing, so ribs keep their width and the part its volume. */
#include "raster/contour.h"

#include "numeric/polynomial-fit.h"

/* Points each way in a window: from enough to span a stair, to a bound on the time. */
#define LEAST_REACH 3
#define MOST_REACH 48
/* Pixels by which a fit may miss the limits, as least squares do not minimise the largest error. */
#define SLACK 0.12
/* Two straight runs of at least FIRM_RUN sides meet in a true corner, not in a stair. */
#define FIRM_RUN 3

typedef struct {
    const SkelMask *mask;
    gdouble play;
    SkelRingFunc visit;
    gpointer user_data;
    const SkelProgress *progress;
    SkelVec middles; /* SkelXY: the ring's, with MOST_REACH more wrapped round each end */
    SkelVec squares; /* guint8 for each side: whether it ends in a square corner */
    SkelVec points;  /* SkelXY */
    SkelVec corners; /* guint8 */
} Smoother;

static gboolean is_set(const SkelMask *mask, SkelPixel pixel, SkelPoint by, gint times)
{
    return skel_holds(mask, pixel.x + times * by.x, pixel.y + times * by.y);
}

/* Whether the side ends where two pixels touch only by their corners. */
static gboolean ends_at_neck(const SkelMask *mask, SkelSide side)
{
    return side.turn < 0 && !is_set(mask, side.pixel, skel_heading(side.heading), 1);
}

/* Sides of a neck, and of material or a gap one pixel wide, have no room to move. */
static gboolean is_tight(const SkelMask *mask, SkelSide before, SkelSide side)
{
    SkelPoint out = skel_side_outward(side);
    return ends_at_neck(mask, before) || ends_at_neck(mask, side) ||
           !is_set(mask, side.pixel, out, -1) || is_set(mask, side.pixel, out, 2);
}

/* Whether the run before (`way` -1) or after (1) a turn is long, or turns the same way again. */
static gboolean is_firm(const SkelMask *mask, const SkelSide *sides, gsize count, gsize turn,
                        gint way)
{
    for (gint i = 1; i < FIRM_RUN; i++) {
        SkelSide other = sides[(turn + count + way * i) % count];
        if (other.turn)
            return other.turn == sides[turn].turn && !ends_at_neck(mask, other);
    }
    return TRUE;
}

/* Fits a parabola to `reach` points each way. FALSE if it strays from their pixels; else gives the
 * vector from `at` to it. */
static gboolean fit_parabola(const SkelXY *at, gint reach, SkelXY *shift)
{
    SkelXY along = xy_scale(xy_sub(at[reach], at[-reach]), 1.0 / reach);
    gdouble size = xy_length(along);
    if (size == 0)
        return FALSE;
    SkelXY normal = {-along.y / size, along.x / size};
    along = xy_scale(along, 1.0 / reach);
    SkelMoments sums = {0};
    for (gint i = -reach; i <= reach; i++)
        skel_moments_add(&sums, xy_dot(xy_sub(at[i], *at), along),
                         xy_dot(xy_sub(at[i], *at), normal), (reach + 1) * (reach + 1) - i * i);
    SkelPolynomialFit fit = skel_polynomial_fit(&sums);
    gdouble room = MAX(fabs(normal.x), fabs(normal.y)) / 2 + SLACK;
    for (gint i = -reach; i <= reach; i++) {
        gdouble u = xy_dot(xy_sub(at[i], *at), along);
        if (fabs(skel_parabola_at(&fit, u) - xy_dot(xy_sub(at[i], *at), normal)) > room)
            return FALSE;
    }
    *shift = xy_scale(normal, skel_parabola_at(&fit, 0));
    return TRUE;
}

/* How far the point slides along `out`. No window reaches past `most` points. */
static gdouble slide(const SkelXY *at, SkelXY out, gint most, gdouble play)
{
    SkelXY shift = {0, 0};
    for (gint reach = LEAST_REACH; reach < 2 * most; reach *= 2)
        if (!fit_parabola(at, MIN(reach, most), &shift))
            break;
    gdouble outwards = xy_dot(shift, out);
    return outwards == 0 ? 0 : CLAMP(xy_dot(shift, shift) / outwards, -play, play);
}

/* How many sides each way come before a square corner. */
static gint free_reach(const guint8 *squares, gsize count, gsize side)
{
    gint most = (gint)MIN(count / 5, MOST_REACH);
    gsize ahead = side;
    gsize behind = side;
    for (gint reach = 0; reach < most; reach++) {
        behind = (behind ? behind : count) - 1;
        if (squares[ahead] || squares[behind])
            return reach;
        ahead = ahead + 1 < count ? ahead + 1 : 0;
    }
    return most;
}

static gboolean smooth_ring(const SkelSide *sides, gsize count, gpointer data, GError **error)
{
    Smoother *smoother = data;
    const SkelMask *mask = smoother->mask;
    gsize margin = MIN(count, MOST_REACH);
    smoother->middles.count = smoother->squares.count = 0;
    smoother->points.count = smoother->corners.count = 0;
    for (gsize i = count - margin; i < 2 * count + margin; i++)
        skel_vec_push(
            &smoother->middles, SkelXY,
            xy_add(skel_side_middle(sides[i % count]), (SkelXY){mask->rect.x, mask->rect.y}));
    for (gsize i = 0; i < count; i++)
        skel_vec_push(&smoother->squares, guint8,
                      sides[i].turn && !ends_at_neck(mask, sides[i]) &&
                          is_firm(mask, sides, count, i, -1) && is_firm(mask, sides, count, i, 1));
    if (!skel_vecs_check(error, &smoother->middles, &smoother->squares))
        return FALSE;
    const SkelXY *middles = &skel_vec_at(&smoother->middles, SkelXY, margin);
    const guint8 *squares = smoother->squares.data;
    gdouble done = (gdouble)sides[0].pixel.y / mask->rect.height;
    for (gsize i = 0; i < count; i++) {
        SkelPoint out = skel_side_outward(sides[i]);
        SkelXY axis = {out.x, out.y};
        gsize before = (i ? i : count) - 1;
        if (squares[before]) {
            skel_vec_push(&smoother->points, SkelXY,
                          xy_add_scaled(middles[i], (SkelXY){axis.y, -axis.x}, 0.5));
            skel_vec_push(&smoother->corners, guint8, TRUE);
        }
        gint reach = is_tight(mask, sides[before], sides[i]) ? 0 : free_reach(squares, count, i);
        skel_vec_push(
            &smoother->points, SkelXY,
            xy_add_scaled(middles[i], axis, slide(middles + i, axis, reach, smoother->play)));
        skel_vec_push(&smoother->corners, guint8, FALSE);
        if (!skel_tick(SKEL_STAGE(smoother->progress, done, done), i + 1, count, error))
            return FALSE;
    }
    return skel_vecs_check(error, &smoother->points, &smoother->corners) &&
           smoother->visit(smoother->points.data, smoother->corners.data, smoother->points.count,
                           smoother->user_data, error);
}

gboolean skel_outline_visit(const SkelMask *mask, gdouble play, SkelRingFunc visit,
                            gpointer user_data, const SkelProgress *progress, GError **error)
{
    const SkelVec places = SKEL_VEC(SkelXY), flags = SKEL_VEC(guint8);
    Smoother smoother = {mask, play, visit, user_data, progress, places, flags, places, flags};
    gboolean ok =
        skel_contours_visit(mask, 0, mask->rect.height, smooth_ring, &smoother, progress, error);
    skel_vecs_clear(&smoother.middles, &smoother.squares, &smoother.points, &smoother.corners);
    return ok;
}
