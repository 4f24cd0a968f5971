/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A stretch whose clean part is straight becomes the line between its ends. Any other is smoothed
 * over about its own width, with a filter that leaves parabolas as they are, so bends do not
 * shrink. */
#include "centreline/trace/stages.h"

#include "base/machine.h"
#include "centreline/trace/trend.h"

/* How far a straight stretch's ends may lie beside it: in pixels, plus a share of its half width.
 */
#define ASIDE 0.6
#define ASIDE_SHARE 0.5

/* A long line that is nearly level has a single stair, which looks like a bow. */
#define STAIR_PER_STEP 0.008
#define MOST_STAIR 0.4

/* Points to each side of the filter. */
#define LEAST_REACH 3
#define MOST_REACH 48
#define REACH_IN_HALVES 1.5

#define TASKS 64
#define PIXELS_PER_POINT 64

typedef struct {
    SkelPenGraph *pen;
    SkelXY *polished;
} Job;

typedef struct {
    const SkelXY *points;
    SkelNib *nibs;
    SkelXY *polished;
    gssize steps;
    gboolean is_ring; /* closed, and without a corner */
    gdouble half;
} Stretch;

static gboolean is_straight(const Stretch *stretch)
{
    SkelSums sums = skel_sums_start(stretch->points[0], stretch->points[stretch->steps]);
    if (sums.reach < 0.3 * (gdouble)stretch->steps)
        return FALSE;
    for (gssize i = 0; i <= stretch->steps; i++)
        if (stretch->nibs[i].half > 0 || stretch->half == 0)
            skel_sums_add(&sums, stretch->points[i]);
    SkelTrend trend = skel_sums_solve(&sums);
    /* The bow is that of the part that is clean. */
    trend.bow *= 3 * (sums.xs[2] - sums.xs[1] * sums.xs[1] / sums.xs[0]) / sums.xs[0];
    gdouble aside = ASIDE + ASIDE_SHARE * stretch->half;
    for (gssize i = 0; i <= stretch->steps; i++)
        if (fabs(xy_cross(sums.along, xy_sub(stretch->points[i], sums.centre))) > aside)
            return FALSE;
    return skel_trend_is_straight(&trend, stretch->half,
                                  MIN(MOST_STAIR, STAIR_PER_STEP * (gdouble)stretch->steps));
}

/* An open stretch goes on as its own image turned about each end, which holds the ends in place. */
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
    gssize reach = MIN(LEAST_REACH + (gssize)(REACH_IN_HALVES * stretch->half), MOST_REACH);
    reach = MIN(reach, stretch->is_ring ? stretch->steps / 5 : stretch->steps);
    gdouble weights[MOST_REACH + 1];
    gdouble moments[3] = {1, 0, 0};
    for (gssize i = 1; i <= reach; i++) {
        gdouble square = (gdouble)(i * i);
        weights[i] = 1 - square / (gdouble)((reach + 1) * (reach + 1));
        moments[0] += 2 * weights[i];
        moments[1] += 2 * weights[i] * square;
        moments[2] += 2 * weights[i] * square * square;
    }
    for (gssize i = 1; i <= reach; i++)
        weights[i] *= (moments[2] - moments[1] * (gdouble)(i * i)) /
                      (moments[0] * moments[2] - moments[1] * moments[1]);
    for (gssize k = !stretch->is_ring; k < stretch->steps; k++) {
        SkelXY move = {0, 0};
        SkelXY here = stretch->points[k];
        for (gssize i = 1; i <= reach; i++)
            move = xy_add_scaled(
                move,
                xy_add_scaled(xy_add_scaled(point_at(stretch, k + i), point_at(stretch, k - i), 1),
                              here, -2),
                weights[i]);
        stretch->polished[k] = xy_add_scaled(here, move, 1);
    }
    if (stretch->is_ring)
        stretch->polished[stretch->steps] = stretch->polished[0];
}

static void polish(Stretch *stretch)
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
        stretch->polished[i] = xy_lerp(stretch->points[0], stretch->points[stretch->steps],
                                       (gdouble)i / (gdouble)stretch->steps);
    stretch->nibs[0].is_corner = stretch->nibs[stretch->steps].is_corner = TRUE;
}

static void polish_some(gpointer data, guint task, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelPenGraph *pen = job->pen;
    const SkelXY *points = pen->points.data;
    SkelNib *nibs = pen->nibs.data;
    for (gsize i = task * pen->edges.count / TASKS; i < (task + 1) * pen->edges.count / TASKS;
         i++) {
        const SkelEdge *edge = &skel_vec_at(&pen->edges, SkelEdge, i);
        gsize last = edge->first + edge->count - 1;
        gboolean is_ring = edge->ends[0] == SKEL_NONE && !nibs[last].is_corner;
        memcpy(job->polished + edge->first, points + edge->first, edge->count * sizeof *points);
        for (gsize from = edge->first, to = from + 1; to <= last; to++)
            if (to == last || nibs[to].is_corner) {
                polish(&(Stretch){points + from, nibs + from, job->polished + from,
                                  (gssize)(to - from), is_ring, 0});
                from = to;
            }
    }
}

gboolean skel_polish(SkelPenGraph *pen, const SkelProgress *progress, GError **error)
{
    gsize count = pen->points.count;
    g_autofree SkelXY *polished = skel_new(SkelXY, count, error);
    if (!polished || !skel_parallel(polish_some, &(Job){pen, polished}, TASKS,
                                    skel_count_workers(count * PIXELS_PER_POINT), progress, error))
        return FALSE;
    skel_vec_clear(&pen->points);
    pen->points = (SkelVec){g_steal_pointer(&polished), count, count, sizeof(SkelXY), FALSE};
    return TRUE;
}
