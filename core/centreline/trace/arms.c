/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/trace/arms.h"

#include "centreline/trace/trend.h"

/* A parabola through few points is mostly noise: with this many, half of its bend is believed. */
#define HALF_TRUST 3
#define FEWEST_FOR_BOW 7
/* Open sections belong to a zone up to this many of its radii. */
#define WIDEST_ZONE 2

#define STAIR 0.06

/* An arm is carried along its arc for this share of the way, and turns by at most this. */
#define CARRY 0.7
#define GREATEST_TURN 0.6

gsize skel_count_zone(SkelRow row, gdouble radius)
{
    gsize count = 1;
    for (; count < row.count; count++) {
        const SkelSection *section = skel_row_at(row, count);
        if (xy_distance(section->middle, row.first->middle) >=
            (section->half > 0 ? radius : WIDEST_ZONE * radius))
            break;
    }
    return count;
}

static gdouble mean_half(SkelRow row, gsize count)
{
    gdouble sum = 0;
    for (gsize i = 0; i < count; i++) {
        const SkelSection *section = skel_row_at(row, i);
        sum += section->half > 0 ? section->half : section->radius - 0.5;
    }
    return sum / (gdouble)count;
}

/* A straight stroke tells its direction best over a long way, and a curved one over a short. */
SkelArm skel_arm_fit(SkelRow clean)
{
    if (clean.count == 0)
        return (SkelArm){.half = 0};
    gdouble radius = clean.first->radius;
    gsize shortest = MIN(clean.count, (gsize)(1.4 * radius) + 7);
    SkelArm arm = {clean.first->middle, {0, 0}, mean_half(clean, shortest), 0, 0};
    if ((gdouble)clean.count < MAX(3, 0.4 * radius))
        return arm;
    SkelSums sums;
    SkelTrend trend;
    for (gsize count = MIN(clean.count, 6 * shortest);; count = MAX(count / 2, shortest)) {
        sums = skel_sums_start(clean.first->middle, skel_row_at(clean, count - 1)->middle);
        for (gsize i = 0; i < count; i++)
            skel_sums_add(&sums, skel_row_at(clean, i)->middle);
        trend = skel_sums_solve(&sums);
        arm.straight = skel_trend_is_straight(&trend, arm.half, STAIR) ? 2 * sums.reach : 0;
        if (arm.straight > 0 || count == shortest)
            break;
    }
    gdouble bow = arm.straight == 0 && shortest >= FEWEST_FOR_BOW
                      ? trend.bow * sums.xs[0] / (sums.xs[0] + HALF_TRUST)
                      : 0;
    gdouble height = trend.offset - trend.slope + bow * (1 + trend.lean - trend.mean);
    gdouble slope = (trend.slope - bow * (2 + trend.lean)) / sums.reach;
    arm.bend = -2 * bow / (sums.reach * sums.reach);
    arm.place = xy_add_scaled(arm.place, xy_normal(sums.along), height);
    arm.direction = xy_scale(xy_unit(xy_add_scaled(sums.along, xy_normal(sums.along), slope)), -1);
    return arm;
}

void skel_net_fit_arm(const SkelNet *net, guint32 end)
{
    SkelRow clean = skel_net_clean_row(net, end);
    const SkelKnot *far = skel_net_knot_at(net, end ^ 1);
    /* All that is known of a stub is its tip. */
    skel_net_end(net, end)->arm = clean.count == 0 && far->degree == 1
                                      ? (SkelArm){.place = far->place, .half = far->radius - 0.5}
                                      : skel_arm_fit(clean);
}

SkelArm skel_arm_carry(const SkelArm *arm, SkelXY toward)
{
    SkelArm carried = *arm;
    gdouble way = CARRY * MAX(xy_dot(xy_sub(toward, arm->place), arm->direction), 0);
    gdouble turn = CLAMP(arm->bend * way, -GREATEST_TURN, GREATEST_TURN);
    SkelXY normal = xy_normal(arm->direction);
    carried.place = xy_add_scaled(arm->place, xy_add_scaled(arm->direction, normal, turn / 2), way);
    carried.direction = xy_unit(xy_add_scaled(arm->direction, normal, turn));
    return carried;
}

gdouble skel_arms_meet(const SkelNet *net, const SkelArm *a, const SkelArm *b, SkelXY inner,
                       SkelXY *apex)
{
    const SkelArm near[2] = {skel_arm_carry(a, inner), skel_arm_carry(b, inner)};
    if (!xy_intersect(near[0].place, near[0].direction, near[1].place, near[1].direction, apex) ||
        xy_dot(xy_sub(*apex, a->place), a->direction) < 0 ||
        xy_dot(xy_sub(*apex, b->place), b->direction) < 0)
        return HUGE_VAL;
    /* A corner that is cut off has a flat skeleton, any point of which may have been given. */
    SkelXY bisector = xy_unit(xy_add_scaled(near[0].direction, near[1].direction, 1));
    SkelXY between = xy_add_scaled(*apex, bisector, xy_dot(xy_sub(inner, *apex), bisector));
    if (skel_polylines_radius(net->ink, between) >= 0.9 * skel_polylines_radius(net->ink, inner))
        inner = between;
    SkelXY outward = xy_direction(inner, *apex);
    gdouble distance = xy_distance(inner, *apex);
    gdouble half = MIN(a->half, b->half);
    gdouble room = skel_polylines_cast(net->ink, inner, outward, distance + half) - half;
    *apex = xy_add_scaled(inner, outward, MAX(room, 0));
    return distance - MAX(room, 0);
}
