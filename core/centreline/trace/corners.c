/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The skeleton cuts a corner, so it cannot tell one from a tight bend. The ink can: where the pen
 * turned on the spot, it reached the point at which the two legs meet. */
#include "centreline/trace/stages.h"

#include "centreline/trace/arms.h"

/* The cosines of the least turn of the skeleton that is looked at, and of the least between legs.
 */
#define SUSPECT_TURN 0.9
#define LEAST_TURN 0.85

/* Two bends are apart if the cosine rises by this much between them. */
#define LULL 0.08

/* The same for legs that are not straight for this many half widths: a curve has slight kinks. */
#define LEAST_TURN_OF_CURVES 0.45
#define LONG_LEG 3

/* How far the ink may fall short of the legs' meeting: in pixels, plus a share of the radius. */
#define SHORTFALL 0.4
#define SHORTFALL_SHARE 0.08

/* A corner that is cut off, as the foot of a typed V is, has a disc this much wider than its legs.
 */
#define SWELLING 1.15
#define MOST_CUT_OFF 6 /* half widths */

/* Or its inner outline has a notch: it bends within this many half widths. */
#define NOTCH 1.4
#define NOTCH_OF_LONG_LEGS 2

/* The legs of such a corner may bend for this many of its radii. */
#define WIDE_ZONE 1.6

typedef struct {
    gsize index;
    gdouble cosine;
} Suspect;

static gsize reach_of(const SkelSection *section)
{
    return (gsize)(1.2 * section->radius) + 2;
}

static gsize margin_of(const SkelSection *section)
{
    return (gsize)(0.7 * section->radius);
}

/* Lists the sharpest section of each bend in a run's clean part. */
static void list_suspects(SkelRow row, gsize from, gsize to, SkelVec *suspects)
{
    suspects->count = 0;
    gdouble straightest = 1; /* since the last suspect */
    for (gsize i = from + 1; i + 1 < to; i++) {
        const SkelSection *here = row.first + i;
        gsize reach = reach_of(here);
        if (i < reach || i + reach >= row.count)
            continue;
        SkelXY in = xy_sub(here->middle, (here - reach)->middle);
        SkelXY out = xy_sub((here + reach)->middle, here->middle);
        gdouble cosine = xy_dot(in, out) / sqrt(xy_dot(in, in) * xy_dot(out, out) + 1e-9);
        straightest = MAX(straightest, cosine);
        if (cosine > SUSPECT_TURN)
            continue;
        Suspect *last =
            suspects->count ? &skel_vec_at(suspects, Suspect, suspects->count - 1) : NULL;
        if (!last || (i > last->index + reach && straightest > MAX(cosine, last->cosine) + LULL))
            skel_vec_append(suspects, &(Suspect){i, cosine}, 1);
        else if (cosine < last->cosine)
            *last = (Suspect){i, cosine};
        else
            continue;
        straightest = cosine;
    }
}

/* Judged by the radius of the circle through `inner` that touches both legs. */
static gboolean is_notched(const SkelEnd legs[2], SkelXY inner, gdouble cosine, gdouble half)
{
    gdouble apart = 0;
    for (gint i = 0; i < 2; i++)
        apart += fabs(xy_cross(legs[i].arm.direction, xy_sub(inner, legs[i].arm.place))) / 2;
    gboolean is_long =
        MIN(legs[0].arm.straight, legs[1].arm.straight) > 2 * LONG_LEG * half && cosine < -0.5;
    return apart < (is_long ? NOTCH_OF_LONG_LEGS : NOTCH) * half * (1 - sqrt((1 + cosine) / 2));
}

/* Splits the run at `index` if that is a corner, whose legs are within `from` and `to` and are
 * clean beyond `zone` times its radius. */
static gboolean try_corner(SkelNet *net, guint32 run, gsize from, gsize index, gsize to,
                           gdouble zone)
{
    const SkelSection *here = skel_net_section(net, 2 * run, index);
    const SkelRow legs[2] = {{here, -1, index - MIN(from, index) + 1},
                             {here, 1, MAX(to, index + 1) - index}};
    SkelEnd ends[2];
    for (gint i = 0; i < 2; i++) {
        ends[i].skip = skel_count_zone(legs[i], zone * here->radius);
        ends[i].arm = skel_arm_fit(skel_row_skip(legs[i], ends[i].skip));
        if (!skel_arm_is_known(&ends[i].arm))
            return FALSE;
    }
    gdouble half = MAX(ends[0].arm.half, ends[1].arm.half);
    gdouble cosine = -xy_dot(skel_arm_carry(&ends[0].arm, here->middle).direction,
                             skel_arm_carry(&ends[1].arm, here->middle).direction);
    gdouble straight = MIN(ends[0].arm.straight, ends[1].arm.straight);
    if (cosine > (straight > LONG_LEG * half + 8 ||
                          (here->half == 0 && MAX(ends[0].arm.straight, ends[1].arm.straight) > 0)
                      ? LEAST_TURN
                      : LEAST_TURN_OF_CURVES) ||
        (zone > 1 && straight == 0))
        return FALSE;
    SkelXY apex;
    gdouble shortfall = skel_arms_meet(net, &ends[0].arm, &ends[1].arm, here->middle, &apex);
    gboolean is_cut_off = here->radius - 0.5 > SWELLING * half + 0.2 ||
                          (straight > half + 4 && is_notched(ends, here->middle, cosine, half));
    if (shortfall > (is_cut_off ? MOST_CUT_OFF * half : SHORTFALL + SHORTFALL_SHARE * half))
        return FALSE;
    SkelKnot *knot = skel_net_knot(net, skel_net_split(net, run, index));
    knot->place = apex;
    knot->is_corner = TRUE;
    skel_net_end(net, 2 * run + 1)->skip = ends[0].skip;
    skel_net_end(net, 2 * (net->runs.count - 1))->skip = ends[1].skip;
    return TRUE;
}

/* From the last, as splitting leaves the run its start. A leg ends at the next suspect's zone. */
static void try_suspects(SkelNet *net, guint32 run, const Suspect *suspects, gsize count)
{
    const SkelSection *sections = skel_net_section(net, 2 * run, 0);
    gsize first = skel_net_end(net, 2 * run)->skip;
    gsize to = first + skel_run_count_clean(skel_net_run(net, 2 * run));
    while (count-- > 0) {
        gsize index = suspects[count].index;
        gsize from =
            count ? suspects[count - 1].index + margin_of(sections + suspects[count - 1].index)
                  : first;
        if (!try_corner(net, run, from, index, to, 1))
            try_corner(net, run, from, index, to, WIDE_ZONE);
        to = index - MIN(margin_of(sections + index), index);
    }
}

gboolean skel_net_find_corners(SkelNet *net, const SkelProgress *progress, GError **error)
{
    g_auto(SkelVec) suspects = SKEL_VEC(Suspect);
    for (guint32 run = 0, runs = net->runs.count; run < runs; run++) {
        SkelRow row = skel_net_row(net, 2 * run, 0, 0);
        gsize first = skel_net_end(net, 2 * run)->skip;
        gsize to = first + skel_run_count_clean(skel_net_run(net, 2 * run));
        list_suspects(row, first, to, &suspects);
        if (!skel_net_reserve(net, suspects.count, suspects.count, error) ||
            !skel_tick(progress, run, runs, error))
            return FALSE;
        try_suspects(net, run, suspects.data, suspects.count);
    }
    for (guint32 end = 0; end < 2 * net->runs.count; end++) {
        skel_net_fit_arm(net, end);
        if (!skel_tick(SKEL_STAGE(progress, 1, 1), end, 1, error))
            return FALSE;
    }
    return skel_vec_check(&suspects, error);
}
