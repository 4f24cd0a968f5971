/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Corner detection. Candidates are the sharpest points of the k-cosine (Rosenfeld and Johnston,
 * 1973), with k set by the stroke's radius. The skeleton rounds every corner, so the ink decides:
 * a candidate is a corner if the pen fits at the point where its two legs meet. */
#include "centreline/trace/stages.h"

#include "base/machine.h"

#define K_RADII 1.2        /* k = K_RADII * radius + 2 sections */
#define MARGIN_RADII 0.7   /* a leg stops this far short of the next candidate */
#define CANDIDATE_TURN 0.9 /* cosine: the skeleton must turn by 26 degrees */
#define LULL 0.08          /* the rise of that cosine between two bends that are apart */
/* Cosine: the legs turn by 32 degrees, at an open section with a straight leg. */
#define LEAST_TURN 0.85
#define LEAST_TURN_OF_CURVES 0.45 /* 63 degrees otherwise, as a curve has slight kinks */
/* The ink may end SHORTFALL + SHORTFALL_PER_HALF * half width pixels short of the legs' meeting. */
#define SHORTFALL 0.4
#define SHORTFALL_PER_HALF 0.08
/* A corner that is cut off, as the foot of a typed V is, may end MOST_CUT_OFF half widths short.
 * It is known by a disc of over SWELLING * half width + SWELLING_SLACK pixels, or by a notch. */
#define MOST_CUT_OFF 6
#define MOST_AT_NOTCH 10 /* likewise; the straight legs of a narrow M's peak part by 11 degrees */
#define SWELLING 1.15
#define SWELLING_SLACK 0.2
#define NOTCH 1.4     /* half widths: the greatest radius of the skeleton's bend at a notch */
#define NOTCH_LEG 4   /* pixels beyond the half width for which a notch's legs are straight */
#define WIDE_ZONE 1.6 /* radii for which the legs of a cut-off corner may bend */

typedef struct {
    gsize index;
    gdouble cosine;
} Candidate;

static gsize margin_of(const SkelSection *section)
{
    return (gsize)(MARGIN_RADII * section->radius);
}

/* Lists the sharpest section of each bend in an edge's clean part. */
static void list_candidates(SkelSectionRow row, gsize from, gsize to, SkelVec *candidates)
{
    candidates->count = 0;
    gdouble straightest = 1; /* since the last candidate */
    for (gsize i = from + 1; i + 1 < to; i++) {
        const SkelSection *here = row.first + i;
        gsize reach = (gsize)(K_RADII * here->radius) + 2;
        if (i < reach || i + reach >= row.count)
            continue;
        SkelXY in = xy_sub(here->middle, (here - reach)->middle);
        SkelXY out = xy_sub((here + reach)->middle, here->middle);
        gdouble cosine = xy_dot(in, out) / sqrt(xy_dot(in, in) * xy_dot(out, out) + 1e-9);
        straightest = MAX(straightest, cosine);
        if (cosine > CANDIDATE_TURN)
            continue;
        Candidate *last =
            candidates->count ? &skel_vec_at(candidates, Candidate, candidates->count - 1) : NULL;
        if (!last || (i > last->index + reach && straightest > MAX(cosine, last->cosine) + LULL))
            skel_vec_append(candidates, &(Candidate){i, cosine}, 1);
        else if (cosine < last->cosine)
            *last = (Candidate){i, cosine};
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
    return apart < NOTCH * half * (1 - sqrt((1 + cosine) / 2));
}

/* Splits the edge at `index` if that is a corner, whose legs are within `from` and `to` and are
 * clean beyond `zone` times its radius. */
static gboolean try_corner(SkelStrokeGraph *graph, guint32 edge, gsize from, gsize index, gsize to,
                           gdouble zone)
{
    const SkelSection *here = skel_strokes_section(graph, 2 * edge, index);
    skel_polylines_fetch(graph->ink, here->middle);
    const SkelSectionRow legs[2] = {{here, -1, index - MIN(from, index) + 1},
                                    {here, 1, MAX(to, index + 1) - index}};
    SkelEnd ends[2];
    for (gint i = 0; i < 2; i++) {
        ends[i].skip = skel_count_zone(legs[i], zone * here->radius);
        ends[i].arm = skel_arm_fit(skel_row_skip(legs[i], ends[i].skip), 0);
        if (!skel_arm_is_known(&ends[i].arm))
            return FALSE;
    }
    gdouble half = MAX(ends[0].arm.half, ends[1].arm.half);
    gdouble cosine = -xy_dot(skel_arm_carry(&ends[0].arm, here->middle).direction,
                             skel_arm_carry(&ends[1].arm, here->middle).direction);
    gdouble straight = MIN(ends[0].arm.straight, ends[1].arm.straight);
    gboolean has_line = here->half == 0 && MAX(ends[0].arm.straight, ends[1].arm.straight) > 0;
    if (cosine > (has_line ? LEAST_TURN : LEAST_TURN_OF_CURVES) || (zone > 1 && straight == 0))
        return FALSE;
    SkelXY apex;
    gdouble shortfall = skel_arms_meet(graph, &ends[0].arm, &ends[1].arm, here->middle, &apex);
    gdouble most = SHORTFALL + SHORTFALL_PER_HALF * half;
    if (straight > half + NOTCH_LEG && is_notched(ends, here->middle, cosine, half))
        most = MOST_AT_NOTCH * half;
    else if (here->radius - 0.5 > SWELLING * half + SWELLING_SLACK)
        most = MOST_CUT_OFF * half;
    if (shortfall > most)
        return FALSE;
    SkelStrokeNode *node = skel_strokes_node(graph, skel_strokes_split(graph, edge, index));
    node->place = apex;
    node->is_corner = TRUE;
    skel_strokes_end(graph, 2 * edge + 1)->skip = ends[0].skip;
    skel_strokes_end(graph, 2 * (graph->edges.count - 1))->skip = ends[1].skip;
    return TRUE;
}

/* From the last, as splitting leaves the edge its start. Legs end at the next candidate's zone. */
static void try_candidates(SkelStrokeGraph *graph, guint32 edge, const Candidate *candidates,
                           gsize count, gsize first, gsize to)
{
    const SkelSection *sections = skel_strokes_section(graph, 2 * edge, 0);
    while (count-- > 0) {
        gsize index = candidates[count].index;
        gsize from =
            count ? candidates[count - 1].index + margin_of(sections + candidates[count - 1].index)
                  : first;
        if (!try_corner(graph, edge, from, index, to, 1))
            try_corner(graph, edge, from, index, to, WIDE_ZONE);
        to = index - MIN(margin_of(sections + index), index);
    }
}

static void fit_arm(gpointer graph, guint end, G_GNUC_UNUSED guint worker)
{
    skel_strokes_fit_arm(graph, end);
}

gboolean skel_strokes_find_corners(SkelStrokeGraph *graph, const SkelProgress *progress,
                                   GError **error)
{
    g_auto(SkelVec) candidates = SKEL_VEC(Candidate);
    for (guint32 edge = 0, edges = graph->edges.count; edge < edges; edge++) {
        SkelSectionRow row = skel_strokes_row(graph, 2 * edge, 0, 0);
        gsize first = skel_strokes_end(graph, 2 * edge)->skip;
        gsize to = first + skel_edge_count_clean(skel_strokes_edge(graph, 2 * edge));
        list_candidates(row, first, to, &candidates);
        if (!skel_strokes_reserve(graph, candidates.count, candidates.count, error) ||
            !skel_tick(progress, edge, edges, error))
            return FALSE;
        try_candidates(graph, edge, candidates.data, candidates.count, first, to);
    }
    return skel_vec_check(&candidates, error) &&
           skel_parallel(fit_arm, graph, 2 * graph->edges.count,
                         skel_count_workers_for_points(graph->sections.count),
                         SKEL_STAGE(progress, 1, 1), error);
}
