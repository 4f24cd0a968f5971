/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pen graph of a skeleton: the polylines' lines, and the inside of its tangles.
 *
 * A tangle is a junction that one point cannot stand for, because it is large or has a hole, as in
 * noise or a checkerboard. Each of its pixels is a vertex, and its branches end at its rim. */
#include "centreline/polylines.h"

/* A junction of more pixels is always a tangle. Crossing strokes make up to six. */
#define MOST_PIXELS 6

typedef struct {
    SkelPenGraph *pen;
    const SkelPolylines *polylines;
    SkelPixel *members; /* the graph's, each node's in reading order */
    guint8 *is_drawn;   /* for each member, whether a branch runs through it */
    guint8 *is_tangle;  /* for each node */
    guint32 nodes;      /* the vertices before those of the members */
} Builder;

static int in_reading_order(const void *a, const void *b)
{
    const SkelPixel *first = a;
    const SkelPixel *second = b;
    return first->y != second->y ? first->y - second->y : first->x - second->x;
}

/* The number of the node's member whose centre is this point, or SKEL_NONE. */
static guint32 find_member(const Builder *builder, guint32 node, SkelXY point)
{
    const SkelNode *found = skel_polylines_node(builder->polylines, node);
    const SkelRect *rect = &builder->polylines->mask->rect;
    if (!xy_is_zero(xy_sub(point, xy_pixel_centre(point))))
        return SKEL_NONE;
    SkelPixel pixel = {point.x - rect->x, point.y - rect->y};
    const SkelPixel *member = bsearch(&pixel, builder->members + found->first, found->count,
                                      sizeof pixel, in_reading_order);
    return member ? (guint32)(member - builder->members) : SKEL_NONE;
}

static SkelXY member_place(const Builder *builder, guint32 member)
{
    return skel_polylines_place(builder->polylines, builder->members[member]);
}

/* Lists the later members that a member is joined to, and returns how many. Leaving out diagonals
 * that have a way round, and the top of each 2x2 block, leaves one cycle for each hole. */
static gint find_joins(const Builder *builder, guint32 node, guint32 member, guint32 joins[4])
{
    enum {
        LEFT,
        RIGHT,
        DOWN_LEFT,
        DOWN,
        DOWN_RIGHT,
        SIDES
    };
    static const SkelXY STEPS[SIDES] = {{-1, 0}, {1, 0}, {-1, 1}, {0, 1}, {1, 1}};
    guint32 found[SIDES];
    gboolean has[SIDES];
    for (gint side = 0; side < SIDES; side++) {
        SkelXY point = xy_add_scaled(member_place(builder, member), STEPS[side], 1);
        found[side] = find_member(builder, node, point);
        has[side] = found[side] != SKEL_NONE;
    }
    const gboolean is_needless[SIDES] = {TRUE, has[DOWN] && has[DOWN_RIGHT], has[LEFT] || has[DOWN],
                                         FALSE, has[RIGHT] || has[DOWN]};
    gint count = 0;
    for (gint side = 0; side < SIDES; side++)
        if (has[side] && !is_needless[side])
            joins[count++] = found[side];
    return count;
}

/* How many points of a line, after the one at this end, are still that node's members. */
static gsize count_inside(const Builder *builder, const SkelLine *line, gint end)
{
    gsize inside = 0;
    while (inside + 2 < line->points.count &&
           find_member(builder, line->ends[end], skel_line_point(line, end, inside + 1)) !=
               SKEL_NONE)
        inside++;
    return inside;
}

static void mark_drawn(const Builder *builder, const SkelBranch *branch)
{
    for (gint end = 0; end < 2 && branch->from != SKEL_NONE; end++)
        for (gsize i = 0; i < MIN(branch->count, MOST_PIXELS); i++) {
            guint32 member = find_member(builder, end ? branch->to : branch->from,
                                         skel_branch_point(builder->polylines, branch, end, i));
            if (member != SKEL_NONE)
                builder->is_drawn[member] = TRUE;
        }
}

static gboolean is_tangle(const Builder *builder, guint32 node, gdouble tolerance)
{
    const SkelNode *found = skel_polylines_node(builder->polylines, node);
    if (found->count == 1 || skel_polylines_is_merged(builder->polylines, node))
        return FALSE;
    if (found->count > MOST_PIXELS || found->degree == 0)
        return TRUE;
    SkelXY centre = skel_polylines_place(builder->polylines, found->centre);
    guint32 joins = 0;
    for (guint32 member = found->first; member < found->first + found->count; member++) {
        guint32 others[4];
        joins += find_joins(builder, node, member, others);
        gdouble distance = xy_distance(member_place(builder, member), centre);
        if (distance > tolerance && !builder->is_drawn[member])
            return TRUE;
    }
    return joins >= found->count;
}

static void push_edge(SkelPenGraph *pen, SkelEdge edge, const SkelXY *points)
{
    edge.first = pen->points.count;
    skel_vec_append(&pen->points, points, edge.count);
    skel_vec_push(&pen->edges, SkelEdge, edge);
}

static gboolean add_tangle(const Builder *builder, guint32 node, const SkelProgress *progress,
                           GError **error)
{
    const SkelPolylines *polylines = builder->polylines;
    const SkelNode *found = skel_polylines_node(polylines, node);
    for (guint32 member = found->first; member < found->first + found->count; member++) {
        if (!skel_tick(progress, member, polylines->graph->members.count, error))
            return FALSE;
        guint32 joins[4];
        SkelXY place = member_place(builder, member);
        gdouble width =
            polylines->shows_widths ? 2 * skel_polylines_radius(polylines, place) - 1 : 1;
        for (gint i = find_joins(builder, node, member, joins) - 1; i >= 0; i--) {
            SkelEdge edge = {{builder->nodes + member, builder->nodes + joins[i]},
                             .count = 2,
                             .width = width,
                             .branch = SKEL_NONE};
            push_edge(builder->pen, edge, (SkelXY[]){place, member_place(builder, joins[i])});
        }
    }
    return TRUE;
}

static void add_line(const Builder *builder, const SkelLine *line, guint32 branch)
{
    SkelEdge edge = {{line->ends[0], line->ends[1]}, 0, line->points.count, 1, 0, branch};
    if (builder->polylines->shows_widths)
        edge.width = skel_line_widths(builder->polylines, line, NULL).mean.pixels;
    gsize inside[2] = {0, 0};
    for (gint end = 0; end < 2; end++)
        if (line->ends[end] != SKEL_NONE && builder->is_tangle[line->ends[end]]) {
            inside[end] = MIN(count_inside(builder, line, end), edge.count - 2);
            edge.count -= inside[end];
            SkelXY rim = skel_line_point(line, end, inside[end]);
            edge.ends[end] = builder->nodes + find_member(builder, line->ends[end], rim);
        }
    push_edge(builder->pen, edge, &skel_vec_at(&line->points, SkelXY, inside[0]));
}

gboolean skel_pen_graph_build(SkelPenGraph *pen, const SkelPolylines *polylines, gdouble tolerance,
                              const SkelProgress *progress, GError **error)
{
    const SkelGraph *graph = polylines->graph;
    g_autofree SkelPixel *members = skel_new(SkelPixel, graph->members.count, error);
    g_autofree guint8 *flags =
        members ? skel_new(guint8, graph->members.count + graph->nodes.count, error) : NULL;
    if (!flags)
        return FALSE;
    Builder builder = {
        pen, polylines, members, flags, flags + graph->members.count, graph->nodes.count};
    pen->vertices = graph->nodes.count + graph->members.count;
    for (gsize i = 0; i < graph->members.count; i++)
        members[i] = skel_vec_at(&graph->members, SkelPixel, i);
    for (guint32 i = 0; i < graph->nodes.count; i++) {
        const SkelNode *node = skel_polylines_node(polylines, i);
        qsort(members + node->first, node->count, sizeof *members, in_reading_order);
    }
    for (gsize i = 0; i < graph->branches.count; i++)
        mark_drawn(&builder, &skel_vec_at(&graph->branches, SkelBranch, i));
    for (guint32 i = 0; i < graph->nodes.count; i++) {
        builder.is_tangle[i] = is_tangle(&builder, i, tolerance);
        if (builder.is_tangle[i] && !add_tangle(&builder, i, SKEL_STAGE(progress, 0, 0.5), error))
            return FALSE;
    }
    skel_vec_reserve(&pen->points, graph->chains.count);
    g_auto(SkelLine) line = SKEL_LINE;
    for (guint32 i = 0; i < graph->branches.count; i++) {
        if (!skel_tick(SKEL_STAGE(progress, 0.5, 1), i, graph->branches.count, error) ||
            !skel_polylines_get_line(polylines, i, &line, error))
            return FALSE;
        if (line.points.count)
            add_line(&builder, &line, i);
    }
    return skel_vecs_check(error, &pen->edges, &pen->points);
}
