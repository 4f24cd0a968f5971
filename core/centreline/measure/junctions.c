/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The two kinds of junction that need more than their centre: shallow crossings, and those that
 * sprawl.
 *
 * Where two strokes cross at a shallow angle, the skeleton has two forks and a bridge between them.
 * Such a pair is known by its four arms, which line up two and two, and by the bridge, which is no
 * longer than strokes of that width overlap at that angle. */
#include "centreline/polylines.h"

/* In degrees: how far an arm may point away from the arm that it continues. */
#define GREATEST_BEND 28

/* Of the fork's radius. The wider stroke of a crossing has at least a half; the arms that run into
 * the corners of a box, which would pass the other tests, have dwindled to less. */
#define LEAST_RADIUS 0.42

/* Larger junctions are tangles, not forks. */
#define MOST_PIXELS 4
#define LEAST_SPAN 10    /* points from which an arm takes its direction */
#define BRIDGE_SLACK 1.5 /* the factor allowed on 1 / sin a in bridge_suits() */
#define LEAST_SINE 0.04  /* of a there: strokes cross at over 4.6 degrees */

typedef struct {
    guint32 ends[3]; /* twice the branch, plus 1 at its `to` */
    guint32 count;
} Star;

/* A branch as it runs once it is clear of the fork. */
typedef struct {
    SkelXY start, direction;
} Arm;

static const SkelBranch *branch_at(const SkelPolylines *polylines, guint32 branch)
{
    return &skel_vec_at(&polylines->graph->branches, SkelBranch, branch);
}

static gboolean is_fork(const SkelPolylines *polylines, guint32 node)
{
    return node != SKEL_NONE && skel_polylines_node(polylines, node)->degree == 3 &&
           skel_polylines_node(polylines, node)->count <= MOST_PIXELS;
}

static gdouble node_radius(const SkelPolylines *polylines, guint32 node)
{
    return skel_polylines_radius(
        polylines, skel_polylines_place(polylines, skel_polylines_node(polylines, node)->centre));
}

static gboolean find_arms(const SkelPolylines *polylines, const Star *star, const SkelFork *fork,
                          Arm arms[2])
{
    for (guint32 i = 0, found = 0; i < 3; i++) {
        if (star->ends[i] / 2 == fork->bridge)
            continue;
        const SkelBranch *branch = branch_at(polylines, star->ends[i] / 2);
        gint end = (gint)(star->ends[i] % 2);
        gsize near = skel_polylines_walk(polylines, branch, end, fork->reach);
        gsize far = MIN(near + (gsize)MAX(2 * fork->reach, LEAST_SPAN), branch->count - 1);
        if (near == 0 || far < near + 2)
            return FALSE;
        SkelXY start = skel_branch_point(polylines, branch, end, near);
        arms[found++] =
            (Arm){start, xy_direction(start, skel_branch_point(polylines, branch, end, far))};
    }
    return TRUE;
}

static gboolean line_up(const Arm *a, const Arm *b)
{
    return xy_angle(a->direction, xy_sub(a->start, b->start)) <= GREATEST_BEND &&
           xy_angle(b->direction, xy_sub(b->start, a->start)) <= GREATEST_BEND;
}

/* Whether arm i of one fork goes on as arm i of the other; if so, where the strokes cross. */
static gboolean cross(const SkelPolylines *polylines, Arm arms[2][2], gdouble radius,
                      SkelXY *centre)
{
    SkelXY along[2];
    gdouble widest = 0;
    for (gint i = 0; i < 2; i++) {
        if (!line_up(&arms[0][i], &arms[1][i]))
            return FALSE;
        along[i] = xy_sub(arms[1][i].start, arms[0][i].start);
        widest = MAX(widest, MIN(skel_polylines_radius(polylines, arms[0][i].start),
                                 skel_polylines_radius(polylines, arms[1][i].start)));
    }
    if (widest < LEAST_RADIUS * radius ||
        !xy_intersect(arms[0][0].start, along[0], arms[0][1].start, along[1], centre))
        return FALSE;
    for (gint i = 0; i < 2; i++)
        if (xy_dot(xy_sub(*centre, arms[0][i].start), xy_sub(*centre, arms[1][i].start)) >= 0)
            return FALSE;
    *centre = xy_pixel_centre(*centre);
    return skel_polylines_radius(polylines, *centre) > 0;
}

/* Equal strokes at an angle of 2a have a bridge of (1 / sin a - 1) times the forks' radius. */
static gboolean bridge_suits(const SkelPolylines *polylines, const SkelBranch *bridge,
                             Arm arms[2][2], gdouble radius)
{
    gdouble sine = (xy_distance(arms[0][0].direction, arms[0][1].direction) +
                    xy_distance(arms[1][0].direction, arms[1][1].direction)) /
                   4;
    gdouble length = xy_distance(skel_branch_point(polylines, bridge, 0, 0),
                                 skel_branch_point(polylines, bridge, 1, 0));
    return length <= (radius + 0.5) * (BRIDGE_SLACK / MAX(sine, LEAST_SINE) - 1) + 2;
}

static void try_bridge(SkelPolylines *polylines, const Star *stars, guint32 index)
{
    const SkelBranch *bridge = branch_at(polylines, index);
    const guint32 nodes[2] = {bridge->from, bridge->to};
    SkelFork forks[2];
    Arm arms[2][2];
    for (gint i = 0; i < 2; i++) {
        if (!is_fork(polylines, nodes[i]) || nodes[0] == nodes[1] ||
            polylines->forks[nodes[i]].is_merged)
            return;
        forks[i] = (SkelFork){TRUE, nodes[0], index, node_radius(polylines, nodes[i]) + 2, {0, 0}};
        if (!find_arms(polylines, &stars[nodes[i]], &forks[i], arms[i]))
            return;
    }
    /* The arm on the left of the bridge goes on as the one on its right. */
    if (xy_dot(xy_sub(arms[0][0].start, arms[0][1].start),
               xy_sub(arms[1][0].start, arms[1][1].start)) > 0) {
        Arm swapped = arms[1][0];
        arms[1][0] = arms[1][1];
        arms[1][1] = swapped;
    }
    gdouble radius = MAX(node_radius(polylines, nodes[0]), node_radius(polylines, nodes[1]));
    if (!bridge_suits(polylines, bridge, arms, radius) ||
        !cross(polylines, arms, radius, &forks[0].centre))
        return;
    forks[1].centre = forks[0].centre;
    polylines->forks[nodes[0]] = forks[0];
    polylines->forks[nodes[1]] = forks[1];
    polylines->crossings++;
}

static gboolean merge_crossings(SkelPolylines *polylines, const SkelProgress *progress,
                                GError **error)
{
    const SkelGraph *graph = polylines->graph;
    g_autofree Star *stars = skel_new(Star, graph->nodes.count, error);
    polylines->forks = stars ? skel_new(SkelFork, graph->nodes.count, error) : NULL;
    if (!polylines->forks)
        return FALSE;
    for (guint32 end = 0; end < 2 * graph->branches.count; end++) {
        const SkelBranch *branch = branch_at(polylines, end / 2);
        guint32 node = end % 2 ? branch->to : branch->from;
        if (is_fork(polylines, node))
            stars[node].ends[stars[node].count++] = end;
    }
    for (guint32 i = 0; i < graph->branches.count; i++) {
        if (!skel_tick(progress, i, graph->branches.count, error))
            return FALSE;
        try_bridge(polylines, stars, i);
    }
    return TRUE;
}

/* Measuring across a junction that sprawls, as in dense noise. Its branches end at its rim, and the
 * straight way from such an end to the centre is a spoke. A route crosses by two spokes, so the two
 * longest count toward their branches' lengths, and no route is longer than all the branches.
 * Counting every spoke would count the junction's inside many times over. */

/* `end` is twice a branch's number, plus 1 at its `to`. SKEL_NONE unless it has a spoke. */
static guint32 find_spoke(const SkelPolylines *polylines, guint32 end, SkelLength *length)
{
    const SkelBranch *branch = branch_at(polylines, end / 2);
    guint32 node = end % 2 ? branch->to : branch->from;
    if (node == SKEL_NONE || skel_polylines_node(polylines, node)->count <= SKEL_JUNCTION_REACH)
        return SKEL_NONE;
    SkelXY centre = skel_polylines_place(polylines, skel_polylines_node(polylines, node)->centre);
    SkelXY rim = skel_branch_point(polylines, branch, (gint)(end % 2), 0);
    *length = skel_vector_length(xy_sub(centre, rim), polylines->pixel);
    return length->pixels > 0 ? node : SKEL_NONE;
}

static gboolean find_spokes(SkelPolylines *polylines, GError **error)
{
    const SkelGraph *graph = polylines->graph;
    for (guint32 end = 0; graph->sprawls && end < 2 * graph->branches.count; end++) {
        SkelSpoke spoke = {end, {0, 0}};
        guint32 node = find_spoke(polylines, end, &spoke.length);
        if (node == SKEL_NONE)
            continue;
        if (!polylines->spokes)
            polylines->spokes = skel_new(SkelSpoke, 2 * graph->nodes.count, error);
        if (!polylines->spokes)
            return FALSE;
        SkelSpoke *longest = polylines->spokes + 2 * (gsize)node;
        if (spoke.length.pixels > longest[0].length.pixels) {
            longest[1] = longest[0];
            longest[0] = spoke;
        } else if (spoke.length.pixels > longest[1].length.pixels) {
            longest[1] = spoke;
        }
    }
    return TRUE;
}

SkelLength skel_uncounted_spokes(const SkelPolylines *polylines, guint32 branch)
{
    SkelLength sum = {0, 0};
    for (guint32 end = 2 * branch; polylines->spokes && end < 2 * branch + 2; end++) {
        SkelLength own = {0, 0};
        guint32 node = find_spoke(polylines, end, &own);
        if (node == SKEL_NONE)
            continue;
        const SkelSpoke *longest = polylines->spokes + 2 * (gsize)node;
        /* If pixels are not square, a shorter spoke may have more millimetres. */
        own.mm = MIN(own.mm, MIN(longest[0].length.mm, longest[1].length.mm));
        if (end != longest[0].end && end != longest[1].end)
            sum = skel_length_add(sum, own);
    }
    return sum;
}

gboolean skel_polylines_open(SkelPolylines *polylines, const SkelResult *result,
                             const SkelProgress *progress, GError **error)
{
    *polylines = skel_polylines_for_shape(result->shape);
    polylines->graph = result->graph;
    polylines->redrawn = result->redrawn;
    polylines->extends_tips = skel_options_get_number(result->options, "extend-tips") != 0;
    polylines->shows_widths = skel_options_get_number(result->options, "stroke-widths") != 0;
    polylines->merges_crossings = skel_options_get_number(result->options, "merge-crossings") != 0;
    return polylines->redrawn ||
           ((!polylines->merges_crossings || merge_crossings(polylines, progress, error)) &&
            find_spokes(polylines, error));
}
