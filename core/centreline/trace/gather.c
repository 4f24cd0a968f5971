/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Writing the stroke graph out as polylines from one tip or junction to the next. The clean part of
 * each edge is linked to its nodes by quadratic Béziers that leave it along its tangent. */
#include "centreline/trace/stages.h"

#include "base/machine.h"
#include "base/union-find.h"

#define TANGENT_LINK 0.7 /* cosine: a node over 46 degrees off the tangent gets a straight link */
#define LEAST_LINK 0.7   /* pixels by which a node lies ahead of the first section that is drawn */

static void push(SkelPenGraph *pen, SkelXY point, gfloat half, gboolean is_corner)
{
    skel_vec_push(&pen->points, SkelXY, point);
    skel_vec_push(&pen->nibs, SkelNib, {half, is_corner});
}

/* Appends the points between the ends of a parabola. */
static void push_link(SkelPenGraph *pen, SkelXY from, SkelXY control, SkelXY to)
{
    gsize steps = (gsize)(xy_distance(from, to) + 0.5);
    for (gsize i = 1; i < steps; i++) {
        gdouble t = (gdouble)i / (gdouble)steps;
        push(pen, xy_lerp(xy_lerp(from, control, t), xy_lerp(control, to, t), t), 0, FALSE);
    }
}

/* A link leaves the clean part in that part's direction, unless it would have to swerve. */
static SkelXY control_of(const SkelArm *arm, SkelXY clean, SkelXY node)
{
    if (xy_dot(arm->direction, xy_direction(clean, node)) < TANGENT_LINK)
        return xy_lerp(clean, node, 0.5);
    return xy_add_scaled(clean, arm->direction, xy_distance(clean, node) / 2);
}

/* A node may have moved past the first clean sections. */
static void skip_passed(const SkelStrokeGraph *graph, guint32 end)
{
    SkelEnd *own = skel_strokes_end(graph, end);
    SkelXY place = skel_strokes_node_at(graph, end)->place;
    if (!skel_arm_is_known(&own->arm))
        return;
    SkelSectionRow clean = skel_strokes_clean_row(graph, end);
    gsize most = MIN(clean.count, (gsize)xy_distance(place, own->arm.place) + 3);
    for (gsize i = 0; i < most && xy_dot(xy_sub(place, skel_row_at(clean, i)->middle),
                                         own->arm.direction) < LEAST_LINK;
         i++)
        own->skip++;
}

/* The sections up to the one that is nearest to the node, within a third of the edge. */
static gsize count_to_node(const SkelStrokeGraph *graph, guint32 end)
{
    SkelXY place = skel_strokes_node_at(graph, end)->place;
    SkelSectionRow row = skel_strokes_row(graph, end, 0, 0);
    gsize nearest = 0;
    for (gsize i = 1; i < row.count / 3; i++)
        if (xy_distance(skel_row_at(row, i)->middle, place) <
            xy_distance(skel_row_at(row, nearest)->middle, place))
            nearest = i;
    return nearest + 1;
}

static gboolean is_inked(const SkelStrokeGraph *graph, SkelXY from, SkelXY to)
{
    gdouble length = xy_distance(from, to);
    return skel_polylines_cast(graph->ink, from, xy_direction(from, to), length) > length - 1;
}

/* In a crowd of junctions, the way to a node can lead off the ink. The skeleton's does not. */
static void stay_in_ink(const SkelStrokeGraph *graph, guint32 end)
{
    SkelSectionRow clean = skel_strokes_clean_row(graph, end);
    const SkelStrokeNode *node = skel_strokes_node_at(graph, end);
    if (clean.count > 0 && node->degree > 1 && !is_inked(graph, node->place, clean.first->middle)) {
        skel_strokes_end(graph, end)->skip =
            MIN(skel_strokes_end(graph, end)->skip, count_to_node(graph, end));
        skel_strokes_end(graph, end)->arm.direction = (SkelXY){0, 0};
    }
}

/* What is drawn of an edge. One without a clean part is straight, if that stays in the ink. */
static SkelSectionRow choose_sections(const SkelStrokeGraph *graph, guint32 end)
{
    const SkelStrokeEdge *edge = skel_strokes_edge(graph, end);
    const SkelStrokeNode *from = skel_strokes_node_at(graph, end);
    const SkelStrokeNode *to = skel_strokes_node_at(graph, end ^ 1);
    if (edge->count == 0 || edge->is_dot)
        return (SkelSectionRow){NULL, 1, 0};
    gboolean is_known =
        skel_arm_is_known(&edge->ends[0].arm) || skel_arm_is_known(&edge->ends[1].arm);
    for (guint32 side = 0; side < 2; side++) {
        skip_passed(graph, end ^ side);
        stay_in_ink(graph, end ^ side);
    }
    SkelSectionRow clean = skel_strokes_clean_row(graph, end);
    if (clean.count > 0 && is_known)
        return clean;
    /* An extended tip lies on the outline, where a cast may not start. */
    const SkelXY start = xy_add_scaled(from->place, xy_direction(from->place, to->place),
                                       graph->extends_tips ? 0.5 : 0);
    if (from != to && is_inked(graph, start, to->place))
        return (SkelSectionRow){NULL, 1, 0};
    return skel_strokes_row(graph, end, count_to_node(graph, end), count_to_node(graph, end ^ 1));
}

/* An edge in the order of drawing. */
typedef struct {
    guint32 end; /* from which it is drawn */
    gboolean starts_line;
    SkelSectionRow row;
} Leg;

typedef struct {
    const SkelStrokeGraph *graph;
    SkelVec *legs;
} Job;

static void choose_leg(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    Leg *leg = &skel_vec_at(job->legs, Leg, index);
    for (guint32 side = 0; side < 2; side++)
        skel_polylines_fetch(
            job->graph->ink,
            skel_strokes_node_at(job->graph, leg[index + 1 < job->legs->count].end ^ side)->place);
    leg->row = choose_sections(job->graph, leg->end);
}

/* Appends an edge from `end`, without its first node. */
static void push_edge(const SkelStrokeGraph *graph, SkelPenGraph *pen, guint32 end,
                      SkelSectionRow row)
{
    SkelXY from = skel_strokes_node_at(graph, end)->place;
    const SkelStrokeNode *to = skel_strokes_node_at(graph, end ^ 1);
    if (row.count == 0) {
        push_link(pen, from, xy_lerp(from, to->place, 0.5), to->place);
    } else {
        SkelXY first = row.first->middle;
        SkelXY last = skel_row_at(row, row.count - 1)->middle;
        push_link(pen, from, control_of(&skel_strokes_end(graph, end)->arm, first, from), first);
        for (gsize i = 0; i < row.count; i++)
            push(pen, skel_row_at(row, i)->middle, skel_row_at(row, i)->half, FALSE);
        push_link(pen, last, control_of(&skel_strokes_end(graph, end ^ 1)->arm, last, to->place),
                  to->place);
    }
    if (!skel_strokes_edge(graph, end)->is_dot)
        push(pen, to->place, 0, to->is_corner && to->degree == 2);
}

static void list_line(const SkelStrokeGraph *graph, guint32 end, SkelVec *legs)
{
    for (gboolean is_first = TRUE; !skel_strokes_edge(graph, end)->is_gone; is_first = FALSE) {
        skel_vec_push(legs, Leg, {end, .starts_line = is_first});
        skel_strokes_edge(graph, end)->is_gone = TRUE;
        const SkelEnd *arrival = skel_strokes_end(graph, end ^ 1);
        const SkelStrokeNode *next = skel_strokes_node(graph, arrival->node);
        if (next->degree == 2)
            end = next->first == (end ^ 1) ? arrival->next : next->first;
    }
}

/* Returns the leg after the line's last. */
static const Leg *push_line(const SkelStrokeGraph *graph, SkelPenGraph *pen, guint32 piece,
                            const Leg *leg, const Leg *stop)
{
    const SkelStrokeNode *start = skel_strokes_node_at(graph, leg->end);
    SkelEdge line = {{start->vertex}, pen->points.count, 0, 1, piece, pen->edges.count};
    push(pen, start->place, 0, start->is_corner && start->degree == 2);
    do {
        push_edge(graph, pen, leg->end, leg->row);
        line.ends[1] = skel_strokes_node_at(graph, leg->end ^ 1)->vertex;
    } while (++leg < stop && !leg->starts_line);
    line.count = pen->points.count - line.first;
    skel_vec_push(&pen->edges, SkelEdge, line);
    return leg;
}

static void number_nodes(const SkelStrokeGraph *graph, SkelPenGraph *pen, guint32 *pieces)
{
    for (gsize i = 0; i < graph->edges.count; i++) {
        const SkelStrokeEdge *edge = skel_strokes_edge(graph, 2 * i);
        if (!edge->is_gone)
            skel_union_find_join(pieces, edge->ends[0].node, edge->ends[1].node);
    }
    for (guint32 node = 0; node < graph->nodes.count; node++) {
        SkelStrokeNode *found = skel_strokes_node(graph, node);
        if (found->degree == 0)
            continue;
        /* A parent comes earlier, so it has its piece's number already. */
        pieces[node] = pieces[node] == node ? pen->pieces++ : pieces[pieces[node]];
        guint32 other = skel_strokes_end(graph, found->first ^ 1)->node;
        if (found->degree == 2) {
            found->vertex = SKEL_NONE;
        } else if (skel_strokes_edge(graph, found->first)->is_dot && other < node &&
                   skel_strokes_node(graph, other)->degree == 1) {
            found->vertex = skel_strokes_node(graph, other)->vertex;
        } else {
            found->vertex = pen->vertices++;
            skel_vec_push(&pen->is_tip, guint8, found->degree == 1);
        }
    }
}

gboolean skel_strokes_gather(SkelStrokeGraph *graph, SkelPenGraph *pen,
                             const SkelProgress *progress, GError **error)
{
    g_autofree guint32 *pieces = skel_union_find_new(graph->nodes.count, error);
    if (!pieces)
        return FALSE;
    number_nodes(graph, pen, pieces);
    skel_vec_reserve(&pen->points, graph->sections.count + graph->sections.count / 4);
    skel_vec_reserve(&pen->nibs, graph->sections.count + graph->sections.count / 4);
    /* What is left after the open lines is closed, and starts at a corner if it has one. */
    g_auto(SkelVec) legs = SKEL_VEC(Leg);
    for (gsize pass = 0; pass < 3; pass++)
        for (guint32 end = 0; end < 2 * graph->edges.count; end++)
            if (!skel_strokes_edge(graph, end)->is_gone &&
                (pass == 2 || skel_strokes_node_at(graph, end)->degree != 2 ||
                 (pass == 1 && skel_strokes_node_at(graph, end)->is_corner)))
                list_line(graph, end, &legs);
    if (!skel_vec_check(&legs, error) ||
        !skel_parallel(choose_leg, &(Job){graph, &legs}, legs.count,
                       skel_count_workers_for_points(graph->sections.count), progress, error))
        return FALSE;
    for (const Leg *leg = legs.data, *stop = leg ? leg + legs.count : NULL; leg != stop;)
        leg = push_line(graph, pen, pieces[skel_strokes_end(graph, leg->end)->node], leg, stop);
    return skel_vecs_check(error, &pen->edges, &pen->points, &pen->nibs, &pen->is_tip);
}
