#include "lines/pen/arms.h"

#include "lines/pen/trend.h"

/* A parabola through few points overrates their bend, so only this share of it is believed. */
#define TRUST_IN_BOW 0.7
#define FEWEST_FOR_BOW 7

gsize skel_count_zone(SkelRow row, gdouble radius)
{
    gsize count = 1;
    while (count < row.count &&
           (skel_row_at(row, count)->half == 0 ||
            xy_distance(skel_row_at(row, count)->middle, row.first->middle) < radius))
        count++;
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
    gsize shortest = MIN(clean.count, (gsize)(2 * radius) + 6);
    SkelArm arm = {clean.first->middle, {0, 0}, mean_half(clean, shortest), FALSE};
    if ((gdouble)clean.count < MAX(3, 0.4 * radius))
        return arm;
    SkelSums sums;
    SkelTrend trend;
    for (gsize count = MIN(clean.count, 4 * shortest);; count = MAX(count / 2, shortest)) {
        sums = skel_sums_start(clean.first->middle, skel_row_at(clean, count - 1)->middle);
        for (gsize i = 0; i < count; i++)
            skel_sums_add(&sums, skel_row_at(clean, i)->middle);
        trend = skel_sums_solve(&sums);
        arm.is_curved = !skel_trend_is_straight(&trend, arm.half);
        if (!arm.is_curved || count == shortest)
            break;
    }
    gdouble bow = arm.is_curved && shortest >= FEWEST_FOR_BOW ? TRUST_IN_BOW * trend.bow : 0;
    gdouble height = trend.offset - trend.slope + bow * (1 + trend.lean - trend.mean);
    gdouble slope = (trend.slope - bow * (2 + trend.lean)) / sums.reach;
    arm.place = xy_step(arm.place, xy_normal(sums.along), height);
    arm.direction = xy_scale(xy_unit(xy_step(sums.along, xy_normal(sums.along), slope)), -1);
    return arm;
}

gdouble skel_arms_meet(const SkelNet *net, const SkelArm *a, const SkelArm *b, SkelXY inner,
                       SkelXY *apex)
{
    if (!xy_meet(a->place, a->direction, b->place, b->direction, apex) ||
        xy_dot(xy_sub(*apex, a->place), a->direction) < 0 ||
        xy_dot(xy_sub(*apex, b->place), b->direction) < 0)
        return HUGE_VAL;
    SkelXY outward = xy_direction(inner, *apex);
    gdouble distance = xy_distance(inner, *apex);
    gdouble half = MIN(a->half, b->half);
    gdouble room = skel_polylines_cast(net->ink, inner, outward, distance + half) - half;
    *apex = xy_step(inner, outward, MAX(room, 0));
    return distance - MAX(room, 0);
}
