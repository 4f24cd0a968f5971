/* SPDX-License-Identifier: GPL-3.0-or-later */
/* An object's main axis, and its width along that.
 * The route is cut at its ends, smoothed, moved to the middle between the two sides, and run on to
 * the outline. Widths are then taken across it. */
#include "centreline/objects/stages.h"

/* How far the smoothing reaches: a bump or a side branch bends a skeleton for about a radius. */
#define SMOOTH_RADII 2
#define LEAST_SMOOTH 6 /* points */

/* In radii and pixels: a side that is further away is open, as at the mouth of a branch. Where
 * the radius grows by half a pixel a pixel, the side is 1.15 radii away. */
#define SIDE_RADII 1.2
#define SIDE_SLACK 1.5

#define INSET 1 /* pixels from an end, where its width is taken */

typedef struct {
    SkelPolylines ink;
    SkelRoute route;
    SkelVec spare; /* SkelXY */
    gssize last;   /* the number of the line's last point */
} Axis;

static void axis_clear(Axis *axis)
{
    skel_line_clear(&axis->route.line);
    skel_vec_clear(&axis->spare);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Axis, axis_clear)

static inline SkelXY point_at(const Axis *axis, gssize index)
{
    return skel_chain_point(axis->route.line.points.data, axis->last, axis->route.is_ring, index);
}

static SkelXY normal_at(const Axis *axis, gssize index)
{
    const SkelXY way = xy_direction(point_at(axis, index - 1), point_at(axis, index + 1));
    return xy_is_zero(way) ? (SkelXY){0, 1} : xy_normal(way);
}

/* Makes the spare points the line's. */
static gboolean adopt_spare(Axis *axis, GError **error)
{
    const SkelVec old = axis->route.line.points;
    axis->route.line.points = axis->spare;
    axis->last = (gssize)axis->spare.count - 1;
    axis->spare = old;
    axis->spare.count = 0;
    return skel_vecs_check(error, &old, &axis->route.line.points);
}

/* Spaces the points evenly, about a pixel apart. There are then at least two. */
static gboolean resample(Axis *axis, GError **error)
{
    const SkelVec *line = &axis->route.line.points;
    const SkelXY *points = line->data;
    const gdouble length = skel_polyline_length(points, line->count, axis->ink.pixel).pixels;
    const gsize steps = (gsize)MAX(round(length), 1);
    gdouble ahead = length / (gdouble)steps;
    skel_vec_reserve(&axis->spare, steps + 1);
    skel_vec_push(&axis->spare, SkelXY, points[0]);
    for (gsize i = 1; i < line->count; i++) {
        const gdouble step = xy_distance(points[i - 1], points[i]);
        while (ahead < step && axis->spare.count < steps && !axis->spare.failed) {
            skel_vec_push(&axis->spare, SkelXY, xy_lerp(points[i - 1], points[i], ahead / step));
            ahead += length / (gdouble)steps;
        }
        ahead -= step;
    }
    skel_vec_push(&axis->spare, SkelXY, points[line->count - 1]);
    return adopt_spare(axis, error);
}

/* By the biweight kernel of the fourth order, (1 - u^2)^2 (1 - 3 u^2), which leaves parabolas as
 * they are, so that bends do not shrink. */
static gboolean smooth(Axis *axis, const SkelProgress *progress, GError **error)
{
    if (!resample(axis, error))
        return FALSE;
    for (gssize i = 0; i <= axis->last; i++) {
        const SkelXY point = point_at(axis, i);
        const gdouble wanted = SMOOTH_RADII * skel_polylines_radius(&axis->ink, point);
        const gdouble reach =
            MIN(MAX(wanted, LEAST_SMOOTH), (gdouble)axis->last / (axis->route.is_ring ? 5 : 1));
        const gdouble unit = 1 / (reach * reach);
        SkelXY sum = point;
        gdouble total = 1;
        for (gssize k = 1; (gdouble)k < reach; k++) {
            const gdouble u = (gdouble)(k * k) * unit, weight = (1 - u) * (1 - u) * (1 - 3 * u);
            sum = xy_add_scaled(sum, xy_add(point_at(axis, i - k), point_at(axis, i + k)), weight);
            total += 2 * weight;
        }
        skel_vec_push(&axis->spare, SkelXY, xy_scale(sum, 1 / total));
        if (!skel_tick(progress, i + 1, axis->last + 1, error))
            return FALSE;
    }
    return adopt_spare(axis, error);
}

/* How far the two sides are. An open one is as far as the other, or as the disc's edge. */
static void find_sides(const Axis *axis, SkelXY point, SkelXY across, gdouble radius,
                       gdouble sides[2])
{
    const gdouble limit = SIDE_RADII * radius + SIDE_SLACK;
    /* The point's own disc is free. */
    const gdouble clear = MAX(skel_polylines_radius(&axis->ink, point) - G_SQRT2, 0);
    const SkelXY back = xy_scale(across, -1);
    const gdouble left =
        clear + skel_polylines_cast(&axis->ink, xy_add_scaled(point, across, clear), across, limit);
    const gdouble right =
        clear + skel_polylines_cast(&axis->ink, xy_add_scaled(point, back, clear), back, limit);
    const gdouble open = MIN(left, right) < limit ? MIN(left, right) : radius - 0.25;
    sides[0] = left < limit ? left : open;
    sides[1] = right < limit ? right : open;
}

static gboolean centre(Axis *axis, GError **error)
{
    for (gssize i = 0; i <= axis->last; i++) {
        const SkelXY point = point_at(axis, i), across = normal_at(axis, i);
        gdouble sides[2];
        find_sides(axis, point, across, skel_polylines_radius(&axis->ink, point), sides);
        skel_vec_push(&axis->spare, SkelXY,
                      xy_add_scaled(point, across, (sides[0] - sides[1]) / 2));
    }
    return adopt_spare(axis, error);
}

/* Toward a blunt end the discs shrink, but the sides stay as far as those of the last full disc,
 * or come nearer. So the radius that limits the casts may grow by a pixel a pixel from an end. */
static gdouble find_full_radius(const Axis *axis, gssize index)
{
    gdouble radius = skel_polylines_radius(&axis->ink, point_at(axis, index));
    const gssize inward = 2 * index < axis->last ? 1 : -1;
    const gssize from_end = MIN(index, axis->last - index);
    if (axis->route.is_ring || (gdouble)from_end > radius + SIDE_SLACK)
        return radius;
    for (gssize k = 1; 2 * (from_end + k) <= axis->last + 1; k += 1 + k / 4) {
        radius = MAX(radius, skel_polylines_radius(&axis->ink, point_at(axis, index + inward * k)));
        if ((gdouble)(from_end + k) > radius + SIDE_SLACK)
            break;
    }
    return radius;
}

/* The spare points hold each width, in pixels as x and in millimetres as y. */
static gboolean take_widths(Axis *axis, GError **error)
{
    const SkelXY pixel = axis->ink.pixel;
    for (gssize i = 0; i <= axis->last; i++) {
        const gssize at = axis->route.is_ring ? i : CLAMP(i, INSET, axis->last - INSET);
        const SkelXY across = normal_at(axis, at);
        gdouble sides[2];
        find_sides(axis, point_at(axis, at), across, find_full_radius(axis, at), sides);
        const gdouble width = MAX(sides[0] + sides[1], 1);
        skel_vec_push(&axis->spare, SkelXY, {width, skel_width_in_mm(width, across, pixel)});
    }
    return skel_vec_check(&axis->spare, error);
}

/* The stairs of the outline would count toward the greatest width. */
static SkelXY even_width(const Axis *axis, gssize index)
{
    SkelXY sum = {0, 0};
    for (gssize k = -2; k <= 2; k++)
        sum = xy_add_scaled(sum, skel_vec_at(&axis->spare, SkelXY, CLAMP(index + k, 0, axis->last)),
                            (gdouble)(3 - ABS(k)) / 9);
    return sum;
}

static gboolean fill_in(SkelObject *object, const Axis *axis, GError **error)
{
    const SkelRoute *route = &axis->route;
    SkelStation *profile = skel_new(SkelStation, axis->last + 1, error);
    if (!profile)
        return FALSE;
    SkelLength length = {0, 0};
    for (gssize i = 0; i <= axis->last; i++) {
        const SkelXY point = point_at(axis, i), width = even_width(axis, i);
        const SkelXY step = xy_sub(point, point_at(axis, MAX(i - 1, 0)));
        length = skel_length_add(length, skel_vector_length(step, axis->ink.pixel));
        profile[i] = (SkelStation){point.x, point.y, length.pixels, width.x, length.mm, width.y};
        const gdouble share = (i > 0 && i < axis->last ? 1 : 0.5) / (gdouble)axis->last;
        object->mean_width += share * width.x;
        object->mean_width_mm += share * width.y;
        object->max_width = MAX(object->max_width, width.x);
        object->max_width_mm = MAX(object->max_width_mm, width.y);
    }
    object->profile = profile;
    object->stations = axis->last + 1;
    object->length = length.pixels;
    object->length_mm = length.mm;
    object->skeleton_length = length.pixels + route->sides.pixels;
    object->skeleton_length_mm = length.mm + route->sides.mm;
    object->tips = route->side_tips + route->ends.is_tip[0] + route->ends.is_tip[1];
    object->is_ring = route->is_ring;
    return TRUE;
}

gboolean skel_axis_measure(SkelBody *body, G_GNUC_UNUSED gpointer data,
                           const SkelProgress *progress, GError **error)
{
    if (!skel_body_make_solid(body, SKEL_STAGE(progress, 0, 0.5), error))
        return FALSE;
    g_auto(Axis) axis = {.ink = skel_polylines_for_shape(body->shape),
                         .route.line = SKEL_LINE,
                         .spare = SKEL_VEC(SkelXY)};
    SkelLine *line = &axis.route.line;
    axis.ink.casts_coarsely = TRUE;
    if (!skel_route_find(&axis.route, body, SKEL_STAGE(progress, 0.5, 0.7), error))
        return FALSE;
    if (skel_line_cut_ends(&axis.ink, line, &axis.route.ends)) {
        if (!smooth(&axis, SKEL_STAGE(progress, 0.7, 0.85), error) || !centre(&axis, error))
            return FALSE;
        skel_line_run_on(&axis.ink, line, &axis.route.ends);
        if (!smooth(&axis, SKEL_STAGE(progress, 0.85, 1), error))
            return FALSE;
    }
    /* An axis runs to the right, or down if it is nearer to upright. */
    const SkelXY chord = xy_sub(skel_line_point(line, 1, 0), skel_line_point(line, 0, 0));
    if (chord.x + chord.y < 0)
        skel_vec_reverse(&line->points);
    return resample(&axis, error) && take_widths(&axis, error) &&
           fill_in(&body->entry->object, &axis, error);
}
