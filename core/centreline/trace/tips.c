/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tip placement, by a round pen as our model. The pen stopped half its width short of the outline,
 * straight ahead of the clean stroke. A branch that only fills the point of a corner is dropped. */
#include "centreline/trace/stages.h"

#define LONGEST_CAST 4 /* radii past a tip, plus 2 pixels, to look for the outline */
#define CONTINUES 0.8  /* cosine: a stub continues the arm opposite within 37 degrees */
#define STUB_LEFT 0.6  /* the fraction of a stub that must be left to give its direction */
#define HOOK_SLACK 1.5 /* pixels beyond the tip's disc at which the way ahead has missed a hook */
#define DOT_SHAPE 1.5  /* the greatest ratio of a dot's length to its width */
#define DOT_SLACK 0.25 /* pixels that its half length may have beyond that */
#define BLOB_SLACK 3   /* pixels of skeleton that are too few to give a direction */
#define TWIG_LENGTH 3  /* a twig is clean for over TWIG_LENGTH * its half width + 2 sections */
#define WIDEST_CORNER (-0.4) /* cosine: a corner of over 114 degrees has no tail */
#define SHORTEST_TAIL 0.6    /* half widths past a corner's round outline that make a stroke */
#define NARROWEST_MITRE 0.92 /* cosine: mitres are cut off at corners of under 23 degrees */
#define MITRE_SLACK 1.1      /* a mitre's tail is at most MITRE_SLACK * its true length + 1 pixel */
#define LONGEST_OVERSHOOT 3  /* half widths */
#define OVERSHOOT_FIT 0.85   /* the fraction of the pen's half width that fits at its end */

/* With their opposites, sixteen nearly even directions. */
static const SkelXY RAYS[] = {{1, 0}, {12, 5},  {1, 1},  {5, 12},
                              {0, 1}, {-5, 12}, {-1, 1}, {-12, 5}};

/* How far it is from a point on the canvas to its border. */
static gdouble cast_to_border(const SkelCanvas *canvas, SkelXY from, SkelXY direction)
{
    gdouble x = direction.x > 0 ? canvas->width - from.x : from.x;
    gdouble y = direction.y > 0 ? canvas->height - from.y : from.y;
    return MIN(x / MAX(fabs(direction.x), 1e-9), y / MAX(fabs(direction.y), 1e-9));
}

static void stop_pen(const SkelStrokeGraph *graph, SkelStrokeNode *tip, SkelXY from,
                     SkelXY direction, gdouble half)
{
    gdouble limit = xy_distance(from, tip->place) + LONGEST_CAST * tip->radius + 2;
    gdouble distance = skel_polylines_cast(graph->ink, from, direction, limit);
    if (graph->cut) {
        gdouble border = cast_to_border(graph->cut, from, direction);
        if (skel_polylines_cast(graph->ink, from, direction, border) > border - 1 - half / 2) {
            tip->place = xy_add_scaled(from, direction, border);
            return;
        }
    }
    tip->beyond = graph->extends_tips ? 0 : half;
    tip->place = xy_add_scaled(from, direction, distance - tip->beyond);
}

/* The middle of the chord through a point, and half its length. */
static gdouble centre_on(const SkelStrokeGraph *graph, SkelXY *point, SkelXY direction,
                         gdouble limit)
{
    gdouble ahead = skel_polylines_cast(graph->ink, *point, direction, limit);
    gdouble behind = skel_polylines_cast(graph->ink, *point, xy_scale(direction, -1), limit);
    *point = xy_add_scaled(*point, direction, (ahead - behind) / 2);
    return (ahead + behind) / 2;
}

/* A piece whose skeleton is too short to have a direction takes that of its outline. */
static void place_blob(const SkelStrokeGraph *graph, guint32 end)
{
    SkelStrokeNode *tips[2] = {skel_strokes_node_at(graph, end),
                               skel_strokes_node_at(graph, end ^ 1)};
    SkelStrokeEdge *edge = skel_strokes_edge(graph, end);
    SkelXY centre = xy_lerp(tips[0]->place, tips[1]->place, 0.5);
    gdouble limit = (gdouble)edge->count + 2 * MAX(tips[0]->radius, tips[1]->radius);
    /* The sum of the chords at twice their angles points along twice the long axis's angle. */
    SkelXY twice = {0, 0};
    for (gsize i = 0; i < G_N_ELEMENTS(RAYS); i++) {
        SkelXY ray = xy_unit(RAYS[i]);
        gdouble reach = centre_on(graph, &(SkelXY){centre.x, centre.y}, ray, limit);
        twice = xy_add_scaled(twice, xy_rotate(ray, ray), reach * reach);
    }
    const SkelXY axis = xy_halve_angle(twice);
    gdouble half = centre_on(graph, &centre, xy_normal(axis), limit);
    gdouble reach = centre_on(graph, &centre, axis, limit);
    edge->is_dot = reach <= DOT_SHAPE * half + DOT_SLACK;
    for (gint i = 0; i < 2; i++) {
        SkelXY direction = xy_scale(axis, edge->is_dot ? 0 : 2 * i - 1);
        tips[i]->beyond = half;
        tips[i]->place = xy_add_scaled(centre, direction, reach - tips[i]->beyond);
        edge->ends[i].arm = (SkelArm){centre, direction, half, 0, 0};
        edge->ends[i].skip = edge->count;
    }
}

/* A stub has no clean part of its own. */
static void place_stub(const SkelStrokeGraph *graph, guint32 end)
{
    SkelStrokeNode *tip = skel_strokes_node_at(graph, end);
    SkelXY root = skel_strokes_node_at(graph, end ^ 1)->place;
    SkelXY fork = skel_strokes_section(graph, end ^ 1, 0)->middle;
    /* The junction may have moved most of the way to the tip. */
    gboolean has_moved = xy_distance(root, tip->place) <= STUB_LEFT * xy_distance(fork, tip->place);
    SkelXY along = xy_direction(has_moved ? fork : root, tip->place);
    SkelXY direction = along;
    SkelXY from = tip->place;
    gdouble best = CONTINUES;
    guint32 ends[SKEL_MOST_ARMS];
    for (gsize i = skel_strokes_list_ends(graph, skel_strokes_end(graph, end ^ 1)->node, ends);
         i-- > 0;) {
        SkelXY other = skel_strokes_end(graph, ends[i])->arm.direction;
        if (ends[i] != (end ^ 1) && xy_dot(other, along) > best) {
            best = xy_dot(other, along);
            direction = other;
            from = root;
        }
    }
    skel_strokes_end(graph, end)->skip = skel_strokes_edge(graph, end)->count;
    skel_strokes_end(graph, end)->arm =
        (SkelArm){root, direction, MAX(tip->radius - 0.5, 0.5), 0, 0};
    if (!xy_is_zero(direction))
        stop_pen(graph, tip, from, direction, skel_strokes_end(graph, end)->arm.half);
}

static void place_tip(const SkelStrokeGraph *graph, guint32 end)
{
    SkelStrokeNode *tip = skel_strokes_node_at(graph, end);
    SkelArm *arm = &skel_strokes_end(graph, end)->arm;
    SkelXY knee = tip->place;
    if (skel_arm_is_known(arm))
        stop_pen(graph, tip, arm->place, arm->direction, arm->half);
    else
        place_stub(graph, end);
    /* In a hook, the way ahead leads elsewhere than the skeleton did, which is then the better
     * guide. */
    gboolean is_cut = graph->cut && skel_canvas_depth(graph->cut, tip->place) < 1;
    SkelXY stop = xy_add_scaled(tip->place, arm->direction, tip->beyond - arm->half);
    if (!is_cut && xy_distance(knee, stop) > tip->radius + HOOK_SLACK) {
        gsize back =
            MIN(skel_strokes_end(graph, end)->skip + 1, skel_strokes_edge(graph, end)->count - 1);
        tip->place = arm->place = knee;
        arm->direction = xy_direction(skel_strokes_section(graph, end, back)->middle, knee);
        if (skel_arm_is_known(arm))
            stop_pen(graph, tip, knee, arm->direction, tip->radius - 0.5);
    }
}

/* The skeleton of a sharp corner has a tail into its point. Drops the tip's edge if it is one. */
static void try_tail(SkelStrokeGraph *graph, guint32 end)
{
    guint32 ends[SKEL_MOST_ARMS];
    guint32 node = skel_strokes_end(graph, end ^ 1)->node;
    if (skel_strokes_list_ends(graph, node, ends) != 3)
        return;
    const SkelArm *a = &skel_strokes_end(graph, ends[ends[0] == (end ^ 1) ? 2 : 0])->arm;
    const SkelArm *b = &skel_strokes_end(graph, ends[ends[1] == (end ^ 1) ? 2 : 1])->arm;
    gdouble cosine = xy_dot(a->direction, b->direction);
    if (!skel_arm_is_known(a) || !skel_arm_is_known(b) || cosine < WIDEST_CORNER)
        return;
    SkelStrokeNode *corner = skel_strokes_node(graph, node);
    const SkelStrokeNode *tip = skel_strokes_node_at(graph, end);
    SkelXY outward = xy_unit(xy_add(a->direction, b->direction));
    gdouble half = MAX(a->half, b->half);
    /* A twig on a bend of a thick trunk is no corner's point. */
    const SkelArm *own = &skel_strokes_end(graph, end)->arm;
    if (own->half < half / 2 &&
        (gdouble)skel_edge_count_clean(skel_strokes_edge(graph, end)) > TWIG_LENGTH * own->half + 2)
        return;
    gboolean is_ahead = xy_dot(xy_sub(tip->place, corner->place), outward) > -half / 4;
    gdouble length = xy_distance(tip->place, corner->place) + tip->beyond;
    gdouble mitre = half * sqrt(2 / (1 - MIN(cosine, NARROWEST_MITRE)));
    gboolean is_mitred = MAX(a->straight, b->straight) > 0 && length < MITRE_SLACK * mitre + 1 &&
                         tip->radius < 0.5 * half + 0.5;
    /* A tail that is wider than the legs is still their overlap. */
    if (length > (1 + SHORTEST_TAIL) * MAX(half, own->half) + 0.5 && !is_mitred)
        return;
    SkelXY apex;
    if (a->straight > 0 && b->straight > 0 &&
        skel_arms_meet(graph, a, b, skel_strokes_section(graph, end ^ 1, 0)->middle, &apex) <
            HUGE_VAL)
        corner->place = apex;
    else if (!is_mitred && is_ahead)
        corner->place = xy_add_scaled(tip->place, skel_strokes_end(graph, end)->arm.direction,
                                      tip->beyond - half);
    corner->is_corner = TRUE;
    skel_strokes_remove_edge(graph, end);
}

/* A stem that goes on a little past a corner, as in a bold n, has too slight a branch to survive
 * pruning. But its pen fits at its end, as no pen does in the point of a mitre. */
static void try_overshoot(SkelStrokeGraph *graph, guint32 end)
{
    const SkelArm *arm = &skel_strokes_end(graph, end)->arm;
    const SkelStrokeNode *corner = skel_strokes_node_at(graph, end);
    guint32 other = corner->first == end ? skel_strokes_end(graph, end)->next : corner->first;
    gdouble half = MAX(arm->half, skel_strokes_end(graph, other)->arm.half);
    SkelXY from = corner->place;
    gdouble most = (LONGEST_OVERSHOOT + 1) * arm->half;
    gdouble distance = skel_polylines_cast(graph->ink, from, arm->direction, most);
    SkelXY place = xy_add_scaled(from, arm->direction, distance - arm->half);
    if (arm->straight == 0 || distance >= most || distance < (1 + SHORTEST_TAIL) * half + 1 ||
        skel_polylines_radius(graph->ink, place) < OVERSHOOT_FIT * arm->half)
        return;
    guint32 tip = skel_strokes_add_node(graph, place);
    skel_strokes_add_edge(graph, 0, 0, skel_strokes_end(graph, end)->node, tip);
    skel_strokes_end(graph, 2 * graph->edges.count - 1)->arm = *arm;
    stop_pen(graph, skel_strokes_node(graph, tip), from, arm->direction, arm->half);
}

static gboolean is_blob(const SkelStrokeGraph *graph, guint32 end)
{
    const SkelStrokeNode *far = skel_strokes_node_at(graph, end ^ 1);
    const SkelStrokeNode *near = skel_strokes_node_at(graph, end);
    return far->degree == 1 &&
           xy_distance(near->place, far->place) < 2 * MIN(near->radius, far->radius) + BLOB_SLACK &&
           (gdouble)skel_edge_count_clean(skel_strokes_edge(graph, end)) <
               MAX(far->radius, BLOB_SLACK);
}

/* With "extend-tips", an edge ends where any line does. The answer is FALSE for a dot, and for a
 * stub, which has no direction of its own. */
static gboolean extend_edge(const SkelStrokeGraph *graph, guint32 end, SkelLine *line)
{
    SkelEnds ends = {.is_tip = {TRUE, skel_strokes_node_at(graph, end ^ 1)->degree == 1}};
    const gsize count = skel_strokes_edge(graph, end)->count;
    line->points.count = 0;
    for (gsize i = 0; i < count; i++)
        skel_vec_push(&line->points, SkelXY, skel_strokes_section(graph, end, i)->middle);
    if (line->points.count < 2 ||
        !(ends.is_tip[1] || skel_arm_is_known(&skel_strokes_end(graph, end)->arm)))
        return FALSE;
    const gboolean is_long = skel_line_cut_ends(graph->ink, line, &ends);
    if (is_long)
        skel_line_run_on(graph->ink, line, &ends);
    const SkelXY middle = skel_line_point(line, 0, line->points.count / 2);
    for (gint i = 0; i <= ends.is_tip[1]; i++) {
        SkelStrokeNode *tip = skel_strokes_node_at(graph, end ^ i);
        SkelEnd *own = skel_strokes_end(graph, end ^ i);
        tip->place = skel_line_point(line, i, 0);
        if (!is_long) {
            own->arm = (SkelArm){middle, xy_direction(middle, tip->place), tip->radius, 0, 0};
            own->skip = count;
        }
    }
    return TRUE;
}

gboolean skel_strokes_place_tips(SkelStrokeGraph *graph, const SkelProgress *progress,
                                 GError **error)
{
    g_auto(SkelLine) line = SKEL_LINE;
    for (guint32 end = 0; end < 2 * graph->edges.count; end++) {
        if (!skel_tick(progress, end, 2 * graph->edges.count, error))
            return FALSE;
        const SkelStrokeNode *later =
            skel_strokes_node_at(graph, MIN(end + 16, 2 * graph->edges.count - 1));
        if (later->degree == 1)
            skel_polylines_fetch(graph->ink, later->place);
        if (skel_strokes_edge(graph, end)->is_gone || skel_strokes_node_at(graph, end)->degree != 1)
            continue;
        if (graph->extends_tips && extend_edge(graph, end, &line)) {
            try_tail(graph, end);
            end += end % 2 == 0 && skel_strokes_node_at(graph, end ^ 1)->degree == 1;
        } else if (end % 2 == 0 && is_blob(graph, end)) {
            place_blob(graph, end++);
        } else {
            place_tip(graph, end);
            try_tail(graph, end);
        }
    }
    for (guint32 end = 0, ends = 2 * graph->edges.count; graph->finds_stubs && end < ends; end++) {
        if (!skel_strokes_reserve(graph, 1, 1, error))
            return FALSE;
        const SkelStrokeNode *node = skel_strokes_node_at(graph, end);
        if (!skel_strokes_edge(graph, end)->is_gone && node->is_corner && node->degree == 2)
            try_overshoot(graph, end);
    }
    return skel_vec_check(&line.points, error);
}
