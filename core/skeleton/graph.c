/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/graph.h"

#include "base/machine.h"
#include "base/union-find.h"
#include "skeleton/adjacency.h"

/* The neighbours that come before a point. */
#define EARLIER (1 << SKEL_NORTH_EAST | 1 << SKEL_NORTH | 1 << SKEL_NORTH_WEST | 1 << SKEL_WEST)

enum {
    UNSEEN,
    SEEN, /* a path pixel in a branch, or a junction pixel in a node */
    CENTRE,
    INWARD, /* plus the direction towards its junction's centre */
};

typedef struct {
    SkelGraph *graph;
    const SkelPixel *pixels;
    SkelAdjacency links;
    guint32 *pieces; /* of each point */
    guint32 *nodes;  /* of each tip and junction pixel */
    guint32 *ends;   /* the tip and junction pixels */
    guint8 *marks, *degrees;
    SkelVec list; /* guint32: the pixels of one junction */
    const SkelProgress *progress;
    GError **error;
    gboolean is_done;
} Builder;

static void find_pieces(const Builder *builder)
{
    const SkelAdjacency links = builder->links;
    guint32 *numbers = builder->pieces, count = 0;
    gssize euler = 0;
    for (guint32 point = 0; point < links.count; point++) {
        guint8 earlier = links.neighbours[point] & EARLIER;
        gint groups = skel_neighbours_count(skel_neighbours_groups(earlier));
        euler += 1 - groups;
        numbers[point] =
            earlier ? numbers[skel_adjacency_follow(&links, point, __builtin_ctz(earlier))] : point;
        SKEL_EACH_DIRECTION (direction, groups > 1 ? earlier : 0)
            skel_union_find_join(numbers, point, skel_adjacency_follow(&links, point, direction));
    }
    /* A parent comes earlier, so it has its piece's number already. */
    for (guint32 point = 0; point < links.count; point++)
        numbers[point] = numbers[point] == point ? count++ : numbers[numbers[point]];
    builder->graph->pieces = count;
    builder->graph->loops = count - euler;
}

/* Lists the junction around `start`, breadth first, among the pixels marked `from`. */
static void flood_junction(Builder *builder, guint32 start, guint8 from, gint reach)
{
    SkelVec *list = &builder->list;
    list->count = 0;
    skel_vec_push(list, guint32, start);
    builder->marks[start] = from == UNSEEN ? SEEN : CENTRE;
    for (gsize i = 0; i < list->count && reach > 0; reach--)
        for (gsize layer = list->count; i < layer; i++) {
            guint32 point = skel_vec_at(list, guint32, i);
            SKEL_EACH_DIRECTION (direction, builder->links.neighbours[point]) {
                guint32 next = skel_adjacency_follow(&builder->links, point, direction);
                if (builder->marks[next] != from || builder->degrees[next] < 3)
                    continue;
                builder->marks[next] = from == UNSEEN ? SEEN : INWARD + skel_opposite(direction);
                skel_vec_push(list, guint32, next);
            }
        }
}

static guint32 find_centre(const Builder *builder)
{
    const guint32 *points = builder->list.data;
    gint64 count = (gint64)builder->list.count;
    gint64 x = 0, y = 0;
    for (gint64 i = 0; i < count; i++) {
        x += builder->pixels[points[i]].x;
        y += builder->pixels[points[i]].y;
    }
    guint32 centre = 0;
    gdouble least = G_MAXDOUBLE;
    for (gint64 i = 0; i < count; i++) {
        gdouble dx = (gdouble)(builder->pixels[points[i]].x * count - x);
        gdouble dy = (gdouble)(builder->pixels[points[i]].y * count - y);
        if (dx * dx + dy * dy < least) {
            least = dx * dx + dy * dy;
            centre = points[i];
        }
    }
    return centre;
}

static void add_node(Builder *builder, guint32 point)
{
    SkelGraph *graph = builder->graph;
    SkelNode node = {builder->pixels[point],     graph->members.count, 1, 0, point,
                     builder->degrees[point] > 2};
    const guint32 *members = &point;
    if (node.is_junction) {
        flood_junction(builder, point, UNSEEN, G_MAXINT);
        members = builder->list.data;
        node.count = builder->list.count;
    }
    for (guint32 i = 0; i < node.count; i++) {
        builder->nodes[members[i]] = graph->nodes.count;
        skel_vec_push(&graph->members, SkelPixel, builder->pixels[members[i]]);
    }
    if (node.count > 1) {
        guint32 centre = find_centre(builder);
        node.centre = builder->pixels[centre];
        flood_junction(builder, centre, SEEN, SKEL_JUNCTION_REACH);
    }
    graph->sprawls |= node.count > SKEL_JUNCTION_REACH;
    graph->junctions += node.is_junction;
    graph->tips += !node.is_junction;
    skel_vec_push(&graph->nodes, SkelNode, node);
}

/* Appends a node's pixel and the way on to its centre, or the same backwards. */
static void add_node_end(Builder *builder, guint32 point, gboolean backwards)
{
    SkelPixel route[SKEL_JUNCTION_REACH + 1] = {builder->pixels[point]};
    gint count = 1;
    while (builder->marks[point] >= INWARD) {
        point = skel_adjacency_follow(&builder->links, point, builder->marks[point] - INWARD);
        route[count++] = builder->pixels[point];
    }
    for (gint i = 0; i < count; i++)
        skel_vec_push(&builder->graph->chains, SkelPixel, route[backwards ? count - 1 - i : i]);
}

/* Adds the branch that leaves `start` in `direction`. */
static void add_branch(Builder *builder, guint32 start, guint direction)
{
    SkelGraph *graph = builder->graph;
    SkelBranch branch = {SKEL_NONE, SKEL_NONE, graph->chains.count, 0, start};
    add_node_end(builder, start, TRUE);
    guint32 point = start;
    while (builder->links.neighbours[start]) {
        guint32 before = point;
        point = skel_adjacency_follow(&builder->links, point, direction);
        guint32 soon = skel_adjacency_foresee(&builder->links, before, point);
        __builtin_prefetch(builder->pixels + soon);
        __builtin_prefetch(builder->marks + soon);
        if (builder->degrees[point] < 3)
            builder->marks[point] = SEEN;
        if (point == start || builder->degrees[point] != 2) {
            add_node_end(builder, point, FALSE);
            break;
        }
        skel_vec_push(&graph->chains, SkelPixel, builder->pixels[point]);
        direction = skel_adjacency_onward(&builder->links, point, direction);
    }
    if (builder->degrees[start] != 2) {
        branch.from = builder->nodes[start];
        branch.to = builder->nodes[point];
        guint32 ends = builder->links.neighbours[start] != 0;
        skel_vec_at(&graph->nodes, SkelNode, branch.from).degree += ends;
        skel_vec_at(&graph->nodes, SkelNode, branch.to).degree += ends;
    }
    branch.count = graph->chains.count - branch.first;
    skel_vec_push(&graph->branches, SkelBranch, branch);
}

static void add_branches_from(Builder *builder, guint32 point)
{
    guint8 neighbours = builder->links.neighbours[point];
    if (builder->degrees[point] > 2) {
        SKEL_EACH_DIRECTION (direction, neighbours)
            if (builder->marks[skel_adjacency_follow(&builder->links, point, direction)] == UNSEEN)
                add_branch(builder, point, direction);
    } else if (builder->marks[point] == UNSEEN) {
        builder->marks[point] = SEEN;
        add_branch(builder, point, neighbours ? __builtin_ctz(neighbours) : 0);
    }
}

/* Growing by steps would copy the graph's lists several times. Loops and wide junctions can need
 * more than is reserved. */
static guint32 list_ends(Builder *builder)
{
    const guint32 count = builder->links.count;
    const guint8 *restrict neighbours = builder->links.neighbours;
    guint8 *restrict degrees = builder->degrees;
    gsize arms = 0;
    for (guint32 point = 0; point < count; point++) {
        const guint8 degree = degrees[point] = skel_neighbours_count(neighbours[point]);
        arms += degree == 2 ? 0 : degree == 0 ? 2 : degree;
    }
    guint32 *restrict ends = builder->ends, listed = 0;
    for (guint32 point = 0; point < count; point++) {
        ends[listed] = point;
        listed += degrees[point] != 2;
    }
    skel_vec_reserve(&builder->graph->members, listed);
    skel_vec_reserve(&builder->graph->nodes, listed);
    skel_vec_reserve(&builder->graph->branches, arms / 2);
    skel_vec_reserve(&builder->graph->chains, count + arms);
    return listed;
}

static gboolean add_nodes_and_branches(Builder *builder, const SkelProgress *progress,
                                       GError **error)
{
    const SkelGraph *graph = builder->graph;
    const guint32 *ends = builder->ends, count = list_ends(builder);
    for (guint32 i = 0; i < count; i++) {
        if (builder->marks[ends[i]] == UNSEEN)
            add_node(builder, ends[i]);
        if (!skel_tick(SKEL_STAGE(progress, 0.3, 0.5), i, count, error))
            return FALSE;
    }
    if (!skel_vecs_check(error, &builder->list, &graph->nodes))
        return FALSE;
    for (guint32 i = 0; i < count; i++) {
        add_branches_from(builder, ends[i]);
        if (!skel_tick(SKEL_STAGE(progress, 0.5, 1), i, count, error))
            return FALSE;
    }
    /* What no branch has reached lies on closed loops. */
    for (guint32 point = 0; point < builder->links.count; point++)
        if (builder->marks[point] == UNSEEN)
            add_branches_from(builder, point);
    return skel_vecs_check(error, &graph->branches, &graph->chains, &graph->members);
}

static void build_part(gpointer data, guint task, G_GNUC_UNUSED guint worker)
{
    Builder *builder = data;
    if (task == 0)
        builder->is_done = add_nodes_and_branches(builder, builder->progress, builder->error);
    else
        find_pieces(builder);
}

/* The pieces are found meanwhile, so until then a node or branch has its point for a piece. */
static gboolean build(Builder *builder)
{
    SkelGraph *graph = builder->graph;
    skel_parallel(build_part, builder, 2, skel_count_workers_for_points(builder->links.count), NULL,
                  NULL);
    SKEL_EACH (SkelNode, node, &graph->nodes)
        node->piece = builder->pieces[node->piece];
    SKEL_EACH (SkelBranch, branch, &graph->branches)
        branch->piece = builder->pieces[branch->piece];
    return builder->is_done;
}

SkelGraph *skel_graph_new(const SkelOrientation *orientation, const SkelPixel *pixels, gsize count,
                          const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelGraph) graph = skel_new(SkelGraph, 1, error);
    gboolean in_order = TRUE;
    for (gsize i = 1; in_order && i < count; i++)
        in_order = skel_canonical_rank(orientation, pixels[i - 1]) <=
                   skel_canonical_rank(orientation, pixels[i]);
    g_autofree SkelPixel *sorted =
        graph && !in_order ? skel_canonical_sorted(orientation, pixels, count, error) : NULL;
    if (!graph || (!in_order && !sorted))
        return NULL;
    pixels = in_order ? pixels : sorted;
    guint32 *memory = skel_alloc_block(count, 3 * sizeof(guint32) + 2, error);
    if (!memory)
        return NULL;
    graph->nodes = SKEL_VEC(SkelNode);
    graph->branches = SKEL_VEC(SkelBranch);
    graph->chains = graph->members = SKEL_VEC(SkelPixel);
    Builder builder = {graph,
                       pixels,
                       .pieces = memory,
                       .nodes = memory + count,
                       .ends = memory + 2 * count,
                       .progress = progress,
                       .error = error};
    builder.marks = (guint8 *)(memory + 3 * count);
    builder.degrees = builder.marks + count;
    builder.list = SKEL_VEC(guint32);
    gboolean ok =
        skel_adjacency_init(&builder.links, orientation, pixels, count, error) && build(&builder);
    skel_adjacency_clear(&builder.links);
    skel_vec_clear(&builder.list);
    skel_free_block(memory);
    return ok ? g_steal_pointer(&graph) : NULL;
}

void skel_graph_free(SkelGraph *graph)
{
    if (!graph)
        return;
    skel_vecs_clear(&graph->nodes, &graph->branches, &graph->chains, &graph->members);
    g_free(graph);
}
