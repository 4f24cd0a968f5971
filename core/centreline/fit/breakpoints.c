/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding a chain's sharp corners.
 * A bend turns further the more of it one looks at; a corner does all its turning at once. So a
 * point is a corner if the turn close to it is most of the angle between its two legs. */
#include "centreline/fit/fitting.h"

/* The turn is taken `near` points to each side, and a leg ends `far` points away. Short legs have
 * uncertain directions, so they need a greater angle. */
typedef struct {
    gint near, far;
    gdouble least_angle; /* degrees */
} View;

static const View VIEWS[] = {{5, 14, 32}, {3, 7, 65}};
#define LEAST_SHARE 0.68 /* of the legs' angle, which the near turn must make */
#define LEAST_TURN 0.4   /* the tangent of a near turn that is worth fitting legs to: 22 degrees */
#define SUPPRESSION 4    /* points to each side among which only the sharpest is a corner */
#define APEX_SHIFT 0.9   /* tolerances by which a corner may move to its legs' meeting */
#define TOLERANCE_PER_ZOOM 1.5 /* pixels of tolerance for each step by which the views widen */
#define MOST_ZOOM 8

/* Two legs have more freedom than a circle, so their error is weighed by this factor. */
#define ARC_FAVOUR 1.5

/* Points this close to a corner may have been rounded off, and are no part of a leg. */
#define ROUNDED 2

typedef struct {
    const SkelChain *chain;
    gint zoom; /* a coarse tolerance asks for coarse corners */
} Finder;

typedef struct {
    SkelXY middle, direction;
} Leg;

static gsize wrap(const SkelChain *chain, gssize index)
{
    gssize count = (gssize)chain->count;
    return index < 0 ? index + count : index >= count ? index - count : index;
}

static SkelXY point_at(const Finder *finder, gssize index, gint offset)
{
    return finder->chain->points[wrap(finder->chain, index + offset * finder->zoom)];
}

static gboolean has_room(const Finder *finder, gssize index, gint offset)
{
    gssize reach = offset * finder->zoom;
    gssize count = (gssize)finder->chain->count;
    return finder->chain->closed ? 2 * reach < count : index >= reach && index + reach < count;
}

/* The least-squares line, pointing away from the corner. `side` is 1 or -1. */
static Leg fit_leg(const Finder *finder, gssize index, const View *view, gint side)
{
    Leg leg = {{0, 0}, {0, 0}};
    for (gint i = ROUNDED; i <= view->far; i++) {
        SkelXY point = point_at(finder, index, side * i);
        leg.middle = xy_add(leg.middle, point);
        leg.direction = xy_add_scaled(leg.direction, point, 2 * i - ROUNDED - view->far);
    }
    return (Leg){xy_scale(leg.middle, 1.0 / (view->far - ROUNDED + 1)), xy_unit(leg.direction)};
}

/* The stairs of an arc can pass for a corner, but a circle then fits them better than two legs. */
static gboolean is_arc(const Finder *finder, gssize index, const View *view, const Leg legs[2])
{
    SkelXY mean = {0, 0};
    for (gint i = -view->far; i <= view->far; i++)
        mean = xy_add_scaled(mean, point_at(finder, index, i), 1.0 / (2 * view->far + 1));
    /* Least squares for |p|^2 = 2 p.centre + constant. */
    SkelXY rows[2] = {{0, 0}, {0, 0}};
    SkelXY right = {0, 0};
    for (gint i = -view->far; i <= view->far; i++) {
        SkelXY p = xy_sub(point_at(finder, index, i), mean);
        rows[0] = xy_add_scaled(rows[0], p, p.x);
        rows[1] = xy_add_scaled(rows[1], p, p.y);
        right = xy_add_scaled(right, p, xy_dot(p, p) / 2);
    }
    gdouble determinant = xy_cross(rows[0], rows[1]);
    if (determinant < 1e-9)
        return FALSE;
    SkelXY centre = xy_add_scaled(
        mean, (SkelXY){xy_cross(right, rows[1]), xy_cross(rows[0], right)}, 1 / determinant);
    gdouble radii = 0;
    gdouble squares = 0;
    gdouble off_legs = 0;
    for (gint i = -view->far; i <= view->far; i++) {
        SkelXY point = point_at(finder, index, i);
        gdouble radius = xy_distance(point, centre);
        gdouble off = xy_cross(xy_sub(point, legs[i > 0].middle), legs[i > 0].direction);
        radii += radius;
        squares += radius * radius;
        off_legs += off * off;
    }
    return squares - radii * radii / (2 * view->far + 1) < ARC_FAVOUR * off_legs;
}

/* The turn at a corner in degrees, or 0 if the point is none. */
static gdouble sharpness(const Finder *finder, gssize index, Leg legs[2])
{
    for (const View *view = VIEWS; view < VIEWS + G_N_ELEMENTS(VIEWS); view++) {
        if (!has_room(finder, index, view->far))
            continue;
        SkelXY here = point_at(finder, index, 0);
        SkelXY in = xy_sub(here, point_at(finder, index, -view->near));
        SkelXY out = xy_sub(point_at(finder, index, view->near), here);
        if (fabs(xy_cross(in, out)) < LEAST_TURN * xy_dot(in, out))
            continue;
        legs[0] = fit_leg(finder, index, view, -1);
        legs[1] = fit_leg(finder, index, view, 1);
        gdouble turn = xy_angle(in, out);
        gdouble angle = 180 - xy_angle(legs[0].direction, legs[1].direction);
        if (angle >= view->least_angle && turn >= LEAST_SHARE * angle &&
            !is_arc(finder, index, view, legs))
            return turn;
    }
    return 0;
}

static gboolean is_pinned(const SkelChain *chain, gssize index)
{
    return chain->pinned && chain->pinned[wrap(chain, index)];
}

static gboolean is_sharpest(const Finder *finder, const gfloat *turns, gssize index)
{
    for (gint offset = -SUPPRESSION * finder->zoom; offset <= SUPPRESSION * finder->zoom;
         offset++) {
        gsize other = wrap(finder->chain, index + offset);
        if (turns[other] > turns[index] || (turns[other] == turns[index] && other < (gsize)index))
            return FALSE;
    }
    return TRUE;
}

/* Moves the corner to where its legs meet if the tolerance allows, else to the nearest point. */
static SkelCorner restore(const Finder *finder, gssize index, gdouble tolerance)
{
    const SkelChain *chain = finder->chain;
    SkelCorner corner = {index, chain->points[index], chain->points[index]};
    Leg legs[2] = {0};
    SkelXY apex;
    if (is_pinned(chain, index) || sharpness(finder, index, legs) == 0 ||
        !xy_intersect(legs[0].middle, legs[0].direction, legs[1].middle, legs[1].direction, &apex))
        return corner;
    for (gssize i = index - ROUNDED; i <= index + ROUNDED; i++) {
        SkelXY point = point_at(finder, i, 0);
        if (xy_distance(point, apex) < xy_distance(corner.apex, apex))
            corner = (SkelCorner){wrap(chain, i), point, point};
    }
    if (chain->kind == SKEL_CHAIN_ON_PIXELS)
        apex = xy_pixel_centre(apex);
    gdouble nearest = APEX_SHIFT * tolerance;
    for (gssize i = index - ROUNDED; i < index + ROUNDED; i++) {
        SkelXY foot =
            xy_nearest_on_segment(apex, point_at(finder, i, 0), point_at(finder, i + 1, 0));
        if (xy_distance(foot, apex) <= nearest && !is_pinned(chain, i) &&
            !is_pinned(chain, i + 1)) {
            nearest = xy_distance(foot, apex);
            corner = (SkelCorner){wrap(chain, i), apex, foot};
        }
    }
    return corner;
}

static int by_index(const void *a, const void *b)
{
    gsize first = ((const SkelCorner *)a)->index, second = ((const SkelCorner *)b)->index;
    return (first > second) - (first < second);
}

gboolean skel_find_corners(const SkelChain *chain, gdouble tolerance, SkelVec *corners,
                           GError **error)
{
    if (chain->kind == SKEL_CHAIN_SMOOTHED) {
        for (gsize i = 0; i < chain->count; i++)
            if (chain->pinned[i] == SKEL_PINNED_CORNER)
                skel_vec_push(corners, SkelCorner, {i, chain->points[i], chain->points[i]});
        return skel_vec_check(corners, error);
    }
    Finder finder = {chain, (gint)CLAMP(tolerance / TOLERANCE_PER_ZOOM, 1, MOST_ZOOM)};
    g_autofree gfloat *turns = skel_new(gfloat, chain->count, error);
    if (!turns)
        return FALSE;
    for (gssize i = 0; i < (gssize)chain->count; i++) {
        Leg legs[2];
        turns[i] = (gfloat)sharpness(&finder, i, legs);
        /* A pinned point is an anchor anyway, so it wins over its neighbours. */
        if (turns[i] > 0 && is_pinned(chain, i))
            turns[i] += 180;
    }
    for (gssize i = 0; i < (gssize)chain->count; i++)
        if (turns[i] > 0 && is_sharpest(&finder, turns, i))
            skel_vec_push(corners, SkelCorner, restore(&finder, i, tolerance));
    /* Restoring may have moved a corner across the seam of a closed chain. */
    if (corners->count > 1)
        qsort(corners->data, corners->count, sizeof(SkelCorner), by_index);
    return skel_vec_check(corners, error);
}
