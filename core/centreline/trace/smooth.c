/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Smoothing. A stretch between corners whose clean part is straight becomes the line between its
 * ends. Any other gets the filter of Savitzky and Golay (1964) over about its own width, which
 * leaves parabolas as they are, so bends do not shrink. */
#include "centreline/trace/stages.h"

#include "base/machine.h"

#define ASIDE 0.6 /* a straight stretch stays within ASIDE + ASIDE_PER_HALF * half width pixels */
#define ASIDE_PER_HALF 0.5
#define LEAST_CHORD 0.6 /* pixels per step of the stretch; a shorter chord is a bend's */
/* A long line that is nearly level has a single stair, which looks like a bow. In pixels: */
#define STAIR_PER_STEP 0.008
#define MOST_STAIR 0.4
/* The filter reaches LEAST_REACH + REACH_PER_HALF * half width points to each side. */
#define LEAST_REACH 3
#define REACH_PER_HALF 1.5
#define MOST_REACH 48
#define RING_PARTS 5        /* and at most a fifth of the way round a ring */
#define PIXELS_PER_POINT 64 /* a point takes about as long as a pass over 64 pixels */

typedef struct {
    SkelPenGraph *pen;
    SkelXY *smoothed;
} Job;

typedef struct {
    const SkelXY *points;
    SkelNib *nibs;
    SkelXY *smoothed;
    gssize steps;
    gboolean is_ring; /* closed, and without a corner */
    gdouble half;
} Stretch;

static gboolean is_straight(const Stretch *stretch)
{
    SkelChord chord = skel_chord_start(stretch->points[0], stretch->points[stretch->steps]);
    if (2 * chord.reach < LEAST_CHORD * (gdouble)stretch->steps)
        return FALSE;
    for (gssize i = 0; i <= stretch->steps; i++)
        if (stretch->nibs[i].half > 0 || stretch->half == 0)
            skel_chord_add(&chord, stretch->points[i]);
    SkelPolynomialFit fit = skel_polynomial_fit(&chord.moments);
    gdouble aside = ASIDE + ASIDE_PER_HALF * stretch->half;
    for (gssize i = 0; i <= stretch->steps; i++)
        if (fabs(xy_cross(chord.along, xy_sub(stretch->points[i], chord.centre))) > aside)
            return FALSE;
    return skel_fit_is_straight(&fit, stretch->half,
                                MIN(MOST_STAIR, STAIR_PER_STEP * (gdouble)stretch->steps));
}

/* An open stretch goes on as its point reflection in each end, which holds the ends in place. */
static SkelXY point_at(const Stretch *stretch, gssize index)
{
    if (index >= 0 && index <= stretch->steps)
        return stretch->points[index];
    gssize end = index < 0 ? 0 : stretch->steps;
    if (stretch->is_ring)
        return stretch->points[index + stretch->steps - 2 * end];
    return xy_lerp(stretch->points[2 * end - index], stretch->points[end], 2);
}

static void smooth(const Stretch *stretch)
{
    gssize reach = MIN(LEAST_REACH + (gssize)(REACH_PER_HALF * stretch->half), MOST_REACH);
    reach = MIN(reach, stretch->is_ring ? stretch->steps / RING_PARTS : stretch->steps);
    gdouble weights[MOST_REACH + 1];
    for (gssize i = 0; i <= reach; i++)
        weights[i] = 1 - (gdouble)(i * i) / (gdouble)((reach + 1) * (reach + 1));
    skel_savitzky_golay_init(weights, (gint)reach);
    for (gssize k = !stretch->is_ring; k < stretch->steps; k++) {
        SkelXY padded[2 * MOST_REACH + 1];
        const gboolean is_inside = k >= reach && k + reach <= stretch->steps;
        for (gssize i = -reach; !is_inside && i <= reach; i++)
            padded[reach + i] = point_at(stretch, k + i);
        const SkelXY *here = is_inside ? stretch->points + k : padded + reach;
        stretch->smoothed[k] =
            xy_add(stretch->points[k], skel_savitzky_golay_shift(here, weights, (gint)reach));
    }
    if (stretch->is_ring)
        stretch->smoothed[stretch->steps] = stretch->smoothed[0];
}

static void smooth_or_straighten(Stretch *stretch)
{
    gdouble clean = 0;
    for (gssize i = 0; i <= stretch->steps; i++) {
        stretch->half += stretch->nibs[i].half;
        clean += stretch->nibs[i].half > 0;
    }
    stretch->half /= MAX(clean, 1);
    if (!is_straight(stretch)) {
        smooth(stretch);
        return;
    }
    for (gssize i = 1; i < stretch->steps; i++)
        stretch->smoothed[i] = xy_lerp(stretch->points[0], stretch->points[stretch->steps],
                                       (gdouble)i / (gdouble)stretch->steps);
    stretch->nibs[0].is_corner = stretch->nibs[stretch->steps].is_corner = TRUE;
}

static void smooth_edge(gpointer data, guint i, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelPenGraph *pen = job->pen;
    const SkelXY *points = pen->points.data;
    SkelNib *nibs = pen->nibs.data;
    const SkelEdge *edge = &skel_vec_at(&pen->edges, SkelEdge, i);
    gsize last = edge->first + edge->count - 1;
    gboolean is_ring = edge->ends[0] == SKEL_NONE && !nibs[last].is_corner;
    memcpy(job->smoothed + edge->first, points + edge->first, edge->count * sizeof *points);
    for (gsize from = edge->first, to = from + 1; to <= last; to++)
        if (to == last || nibs[to].is_corner) {
            smooth_or_straighten(&(Stretch){points + from, nibs + from, job->smoothed + from,
                                            (gssize)(to - from), is_ring, 0});
            from = to;
        }
}

gboolean skel_smooth_lines(SkelPenGraph *pen, const SkelProgress *progress, GError **error)
{
    gsize count = pen->points.count;
    g_autofree SkelXY *smoothed = skel_new(SkelXY, count, error);
    if (!smoothed || !skel_parallel(smooth_edge, &(Job){pen, smoothed}, pen->edges.count,
                                    skel_count_workers(count * PIXELS_PER_POINT), progress, error))
        return FALSE;
    skel_vec_clear(&pen->points);
    pen->points = (SkelVec){g_steal_pointer(&smoothed), count, count, sizeof(SkelXY), FALSE};
    return TRUE;
}
