/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cutting across the strokes, and telling the clean sections from those in a zone. */
#include "centreline/trace/stages.h"

#include "base/machine.h"
#include "centreline/trace/arms.h"

/* A side is open if its outline is further away than this many radii, plus one pixel. */
#define OPEN_RADII 1.15

/* Where the skeleton runs on into the outline of a stroke's end, its radius falls more steeply. */
#define TAIL_SLOPE 0.32

/* The sections just before such a tail are turned by it; in radii. */
#define TAIL_MARGIN 0.3

#define NARROW_ZONE 0.6 /* of a junction's radius */

#define TASKS 64
#define PIXELS_PER_SECTION 64

typedef struct {
    const SkelNet *net;
    const SkelPenGraph *skeleton;
} Job;

static SkelSection cut_across(const SkelNet *net, const SkelEdge *edge, gsize index)
{
    const SkelXY *pixels = net->pixels + edge->first;
    gdouble radius = skel_polylines_radius(net->ink, pixels[index]);
    SkelSection section = {pixels[index], 0, (gfloat)radius};
    gsize last = edge->count - 1;
    gsize reach = 2 + (gsize)(radius / 2);
    gsize from = MAX(index, reach) - reach;
    gsize to = MIN(index + reach, last);
    if (edge->ends[0] == SKEL_NONE && 2 * reach < last) {
        from = (index + last - reach) % last;
        to = (index + reach) % last;
    }
    SkelXY across = xy_normal(xy_direction(pixels[from], pixels[to]));
    if (xy_is_zero(across))
        return section;
    gdouble limit = OPEN_RADII * radius + 1;
    gdouble left = skel_polylines_cast(net->ink, pixels[index], across, limit);
    gdouble right = skel_polylines_cast(net->ink, pixels[index], xy_scale(across, -1), limit);
    if (MAX(left, right) < limit) {
        section.middle = xy_add_scaled(pixels[index], across, (left - right) / 2);
        section.half = (gfloat)(left + right) / 2;
    }
    return section;
}

static void cut_some(gpointer data, guint task, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    gsize count = job->skeleton->edges.count;
    for (gsize i = task * count / TASKS; i < (task + 1) * count / TASKS; i++) {
        const SkelEdge *edge = &skel_vec_at(&job->skeleton->edges, SkelEdge, i);
        for (gsize k = 0; k < edge->count; k++)
            skel_vec_at(&job->net->sections, SkelSection, edge->first + k) =
                cut_across(job->net, edge, k);
    }
}

static void reverse(SkelXY *points, gsize count)
{
    skel_vec_reverse(&(SkelVec){points, count, count, sizeof *points, FALSE});
}

/* A loop's first pixel is often a corner, where it would not be found. So it is made to start where
 * it bends least. */
static void turn_loop(const SkelNet *net, SkelXY *pixels, gsize steps)
{
    gsize reach = MIN(steps / 8, 4 * (gsize)skel_polylines_radius(net->ink, pixels[0]) + 8);
    gsize best = 0;
    gdouble least = HUGE_VAL;
    for (gsize i = 0; i < steps; i++) {
        gdouble bend = xy_distance(pixels[i], xy_lerp(pixels[(i + steps - reach) % steps],
                                                      pixels[(i + reach) % steps], 0.5));
        if (bend < least) {
            least = bend;
            best = i;
        }
    }
    reverse(pixels, best);
    reverse(pixels + best, steps - best);
    reverse(pixels, steps);
    pixels[steps] = pixels[0];
}

/* A loop gets one knot, and a dot two. */
static void add_edge(SkelNet *net, const SkelEdge *edge, SkelXY *pixels, guint32 *knots)
{
    guint32 ends[2] = {0, 0};
    if (edge->ends[0] == SKEL_NONE) {
        turn_loop(net, pixels, edge->count - 1);
        ends[0] = ends[1] = skel_net_add_knot(net, pixels[0]);
    }
    for (gint i = 0; i < 2 && edge->ends[0] != SKEL_NONE; i++) {
        guint32 *known = &knots[edge->ends[i]];
        if (*known == SKEL_NONE || edge->count == 1)
            *known = skel_net_add_knot(net, pixels[i ? edge->count - 1 : 0]);
        ends[i] = *known;
    }
    skel_net_add_run(net, edge->first, edge->count, ends[0], ends[1]);
}

/* The last section, from a tip, at which the stroke is still widening as a blunt end does. */
static gsize find_knee(const SkelNet *net, guint32 end)
{
    SkelXY tip = skel_net_knot_at(net, end)->place;
    gsize knee = 0;
    gdouble best = -HUGE_VAL;
    for (gsize i = 0; i < skel_net_run(net, end)->count; i++) {
        const SkelSection *section = skel_net_section(net, end, i);
        gdouble score =
            section->radius - TAIL_SLOPE * fmax(xy_distance(section->middle, tip), (gdouble)i);
        if (score > best) {
            best = score;
            knee = i;
        } else if (score < best - 1) {
            break;
        }
    }
    return knee;
}

static gboolean touches_cut(const SkelNet *net, const SkelSection *section)
{
    return net->cut &&
           skel_canvas_depth(net->cut, section->middle) < OPEN_RADII * section->radius + 1;
}

static void skip_tail(const SkelNet *net, guint32 end)
{
    gsize count = skel_net_run(net, end)->count;
    gsize knee = find_knee(net, end);
    /* A line that leaves the canvas at a shallow angle has a long tail along the edge. */
    gsize clear = knee;
    while (clear < count && touches_cut(net, skel_net_section(net, end, clear)))
        clear++;
    if (clear == count)
        clear = knee;
    const SkelSection *section = skel_net_section(net, end, clear);
    gsize skip = clear + 1 + (gsize)(TAIL_MARGIN * section->radius);
    /* A hook is open for longer, but is part of the line. */
    gsize most = MIN(skip + (gsize)(section->radius / 2) + 1, count);
    while (skip < most && skel_net_section(net, end, skip)->half == 0)
        skip++;
    skel_net_end(net, end)->skip = skip;
    /* A run that is all tail is a thorn, and keeps its tip. */
    if (knee + 2 < count || skel_net_knot_at(net, end ^ 1)->degree == 1) {
        skel_net_knot_at(net, end)->place = section->middle;
        skel_net_knot_at(net, end)->radius = section->radius;
    }
}

static void skip_zone(const SkelNet *net, guint32 end)
{
    const SkelKnot *knot = skel_net_knot_at(net, end);
    if (knot->degree == 1)
        skip_tail(net, end);
    else if (knot->degree == 2)
        skel_net_end(net, end)->skip = 1;
    else
        skel_net_end(net, end)->skip = skel_count_zone(skel_net_row(net, end, 0, 0), knot->radius);
}

/* Between two junctions that are close, what little is closed must do. */
static void narrow_zones(const SkelNet *net, guint32 end)
{
    SkelRun *run = skel_net_run(net, end);
    const SkelKnot *knots[2] = {skel_net_knot_at(net, end), skel_net_knot_at(net, end ^ 1)};
    if (MIN(knots[0]->degree, knots[1]->degree) < 3 ||
        (gdouble)skel_run_count_clean(run) > knots[0]->radius)
        return;
    for (guint32 i = 0; i < 2; i++)
        run->ends[i].skip =
            skel_count_zone(skel_net_row(net, end + i, 0, 0), NARROW_ZONE * knots[i]->radius);
}

gboolean skel_net_measure(SkelNet *net, SkelPenGraph *skeleton, const SkelProgress *progress,
                          GError **error)
{
    gsize edges = skeleton->edges.count;
    gsize count = skeleton->points.count;
    g_autofree guint32 *knots = skel_new(guint32, skeleton->vertices, error);
    skel_vec_reserve(&net->sections, count + count / 2);
    if (!knots || !skel_vec_check(&net->sections, error) ||
        !skel_net_reserve(net, 2 * edges, edges, error))
        return FALSE;
    memset(knots, G_MAXUINT8, skeleton->vertices * sizeof *knots);
    net->pixels = skeleton->points.data;
    net->sections.count = count;
    for (gsize i = 0; i < edges; i++) {
        const SkelEdge *edge = &skel_vec_at(&skeleton->edges, SkelEdge, i);
        add_edge(net, edge, &skel_vec_at(&skeleton->points, SkelXY, edge->first), knots);
    }
    if (!skel_parallel(cut_some, &(Job){net, skeleton}, TASKS,
                       skel_count_workers(count * PIXELS_PER_SECTION), progress, error))
        return FALSE;
    for (guint32 end = 0; end < 2 * edges; end++)
        skip_zone(net, end);
    for (guint32 end = 0; end < 2 * edges; end += 2)
        narrow_zones(net, end);
    return TRUE;
}
