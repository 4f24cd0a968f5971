/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/trace/stroke-graph.h"

gboolean skel_strokes_reserve(SkelStrokeGraph *graph, gsize nodes, gsize edges, GError **error)
{
    skel_vec_reserve(&graph->nodes, nodes);
    skel_vec_reserve(&graph->edges, edges);
    return skel_vecs_check(error, &graph->nodes, &graph->edges);
}

guint32 skel_strokes_add_node(SkelStrokeGraph *graph, SkelXY place)
{
    skel_vec_push(&graph->nodes, SkelStrokeNode,
                  {place, skel_polylines_radius(graph->ink, place), .first = SKEL_NONE});
    return graph->nodes.count - 1;
}

static void attach(SkelStrokeGraph *graph, guint32 end, guint32 node)
{
    SkelStrokeNode *found = skel_strokes_node(graph, node);
    skel_strokes_end(graph, end)->node = node;
    skel_strokes_end(graph, end)->next = found->first;
    found->first = end;
    found->degree++;
}

static void detach(SkelStrokeGraph *graph, guint32 end)
{
    SkelStrokeNode *node = skel_strokes_node_at(graph, end);
    guint32 *link = &node->first;
    while (*link != end)
        link = &skel_strokes_end(graph, *link)->next;
    *link = skel_strokes_end(graph, end)->next;
    node->degree--;
}

void skel_strokes_add_edge(SkelStrokeGraph *graph, gsize first, gsize count, guint32 from,
                           guint32 to)
{
    guint32 end = 2 * graph->edges.count;
    skel_vec_push(&graph->edges, SkelStrokeEdge, {.first = first, .count = count});
    attach(graph, end, from);
    attach(graph, end + 1, to);
}

void skel_strokes_remove_edge(SkelStrokeGraph *graph, guint32 end)
{
    detach(graph, end);
    detach(graph, end ^ 1);
    skel_strokes_edge(graph, end)->is_gone = TRUE;
}

void skel_strokes_merge_nodes(SkelStrokeGraph *graph, guint32 kept, guint32 gone)
{
    for (guint32 end = 0; (end = skel_strokes_node(graph, gone)->first) != SKEL_NONE;) {
        detach(graph, end);
        attach(graph, end, kept);
    }
}

guint32 skel_strokes_split(SkelStrokeGraph *graph, guint32 edge, gsize index)
{
    SkelStrokeEdge whole = *skel_strokes_edge(graph, 2 * edge);
    guint32 node =
        skel_strokes_add_node(graph, skel_strokes_section(graph, 2 * edge, index)->middle);
    guint32 last = 2 * graph->edges.count + 1;
    detach(graph, 2 * edge + 1);
    skel_strokes_add_edge(graph, whole.first + index, whole.count - index, node,
                          whole.ends[1].node);
    skel_strokes_end(graph, last)->skip = whole.ends[1].skip;
    skel_strokes_end(graph, last)->arm = whole.ends[1].arm;
    skel_strokes_end(graph, last ^ 1)->skip = 1;
    skel_strokes_edge(graph, 2 * edge)->count = index + 1;
    *skel_strokes_end(graph, 2 * edge + 1) = (SkelEnd){.skip = 1};
    attach(graph, 2 * edge + 1, node);
    return node;
}

gsize skel_strokes_list_ends(const SkelStrokeGraph *graph, guint32 node,
                             guint32 ends[SKEL_MOST_ARMS])
{
    const SkelStrokeNode *found = skel_strokes_node(graph, node);
    gsize count = 0;
    for (guint32 end = found->first; end != SKEL_NONE && found->degree <= SKEL_MOST_ARMS;
         end = skel_strokes_end(graph, end)->next)
        ends[count++] = end;
    return count;
}
