/* The skeleton cuts a corner, so it cannot tell one from a tight bend. The ink can: where the pen
 * turned on the spot, it reached the point at which the two legs meet. */
#include "lines/pen/stages.h"

#include "lines/pen/arms.h"

/* The cosines of the least turn of the skeleton that is looked at, and of the least between legs.
 */
#define SUSPECT_TURN 0.9
#define LEAST_TURN 0.8

/* How far the ink may fall short of the legs' meeting: in pixels, plus a share of the radius. */
#define SHORTFALL 0.4
#define SHORTFALL_SHARE 0.08

/* A corner that is cut off, as the foot of a typed V is, has a disc this much wider than its legs.
 */
#define SWELLING 1.15

typedef struct {
    gsize index;
    gdouble cosine;
} Suspect;

static gsize reach_of(const SkelSection *section)
{
    return (gsize)(1.2 * section->radius) + 2;
}

/* Lists the sharpest section of each bend in a run's clean part. */
static void list_suspects(SkelRow row, gsize from, gsize to, SkelVec *suspects)
{
    suspects->count = 0;
    for (gsize i = from + 1; i + 1 < to; i++) {
        const SkelSection *here = row.first + i;
        gsize reach = reach_of(here);
        if (i < reach || i + reach >= row.count)
            continue;
        SkelXY in = xy_sub(here->middle, (here - reach)->middle);
        SkelXY out = xy_sub((here + reach)->middle, here->middle);
        gdouble cosine = xy_dot(in, out) / sqrt(xy_dot(in, in) * xy_dot(out, out) + 1e-9);
        if (cosine > SUSPECT_TURN)
            continue;
        Suspect *last =
            suspects->count ? &skel_vec_at(suspects, Suspect, suspects->count - 1) : NULL;
        if (!last || i > last->index + reach)
            skel_vec_push(suspects, Suspect, {i, cosine});
        else if (cosine < last->cosine)
            *last = (Suspect){i, cosine};
    }
}

/* Splits the run at `index` if that is a corner. Its first leg reaches back to `from`. */
static void try_corner(SkelNet *net, guint32 run, gsize from, gsize index, gsize to)
{
    const SkelSection *here = skel_net_section(net, 2 * run, index);
    const SkelRow legs[2] = {{here, -1, index - from + 1}, {here, 1, to - index}};
    SkelEnd ends[2];
    for (gint i = 0; i < 2; i++) {
        ends[i].skip = skel_count_zone(legs[i], here->radius);
        ends[i].arm = skel_arm_fit(skel_row_skip(legs[i], ends[i].skip));
        if (!skel_arm_is_known(&ends[i].arm))
            return;
    }
    if (-xy_dot(ends[0].arm.direction, ends[1].arm.direction) > LEAST_TURN)
        return;
    SkelXY apex;
    gdouble shortfall = skel_arms_meet(net, &ends[0].arm, &ends[1].arm, here->middle, &apex);
    gdouble half = MAX(ends[0].arm.half, ends[1].arm.half);
    gboolean swells = here->radius - 0.5 > SWELLING * half;
    if (shortfall > (swells ? 4 * half : SHORTFALL + SHORTFALL_SHARE * half))
        return;
    SkelKnot *knot = skel_net_knot(net, skel_net_split(net, run, index));
    knot->place = apex;
    knot->is_corner = TRUE;
    skel_net_end(net, 2 * run + 1)->skip = ends[0].skip;
    skel_net_end(net, 2 * (net->runs.count - 1))->skip = ends[1].skip;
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
        /* From the last, as splitting leaves the run its start. A leg ends at the next suspect's
         * zone. */
        for (gsize i = suspects.count; i-- > 0;) {
            gsize index = skel_vec_at(&suspects, Suspect, i).index;
            gsize from = first;
            if (i > 0) {
                from = skel_vec_at(&suspects, Suspect, i - 1).index;
                from = MIN(from + (gsize)(0.7 * row.first[from].radius), index);
            }
            try_corner(net, run, from, index, MAX(to, index + 1));
            to = index - MIN((gsize)(0.7 * row.first[index].radius), index);
        }
    }
    for (guint32 end = 0; end < 2 * net->runs.count; end++) {
        skel_net_fit_arm(net, end);
        if (!skel_tick(SKEL_STAGE(progress, 1, 1), end, 1, error))
            return FALSE;
    }
    return skel_vec_check(&suspects, error);
}
