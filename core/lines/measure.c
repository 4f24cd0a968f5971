/* The figures that come from the lines' lengths. */
#include "lines/lines.h"

#include "base/xy.h"
#include "lines/crossings.h"
#include "lines/longest-route.h"
#include "lines/polylines.h"
#include "orders/orders.h"

/* In a sprawling junction a branch ends at the rim, and a route has yet to cross to the centre. */
static SkelLength route_length(const SkelPolylines *polylines, const SkelLine *line,
                               SkelLength length)
{
    for (gint end = 0; end < 2; end++) {
        const SkelNode *node = skel_polylines_node(polylines, line->ends[end]);
        if (node->count <= SKEL_JUNCTION_REACH)
            continue;
        SkelLength rest = skel_vector_length(
            xy_sub(skel_polylines_place(polylines, node->centre), skel_line_point(line, end, 0)),
            polylines->pixel);
        length = (SkelLength){length.pixels + rest.pixels, length.mm + rest.mm};
    }
    return length;
}

/* Sums the lengths, and lists the links in pixels and, if pixels are not square, in millimetres. */
static gboolean measure_lines(const SkelPolylines *polylines, SkelLength *total, SkelVec *links,
                              SkelVec *links_mm, const SkelProgress *progress, GError **error)
{
    g_auto(SkelLine) line = SKEL_LINE;
    gsize branches = polylines->graph->branches.count;
    skel_vec_reserve(links, branches);
    for (guint32 i = 0; i < branches; i++) {
        if (!skel_tick(progress, i, branches, error) ||
            !skel_polylines_get_line(polylines, i, &line, error))
            return FALSE;
        if (!line.points.count)
            continue;
        SkelLength length = skel_line_length(polylines, &line);
        total->pixels += length.pixels;
        total->mm += length.mm;
        if (line.ends[0] == line.ends[1])
            continue;
        length = route_length(polylines, &line, length);
        skel_vec_push(links, SkelLink, {{line.ends[0], line.ends[1]}, length.pixels});
        if (polylines->pixel.x != polylines->pixel.y)
            skel_vec_push(links_mm, SkelLink, {{line.ends[0], line.ends[1]}, length.mm});
    }
    return skel_vec_check(links, error) && skel_vec_check(links_mm, error);
}

gboolean skel_lines_measure(SkelResult *result, const SkelProgress *progress, GError **error)
{
    g_auto(SkelPolylines) polylines = {0};
    g_auto(SkelVec) links = SKEL_VEC(SkelLink);
    g_auto(SkelVec) links_mm = SKEL_VEC(SkelLink);
    const SkelGraph *graph = result->graph;
    gdouble *figures = result->figures;
    SkelLength total = {0, 0};
    skel_polylines_init(&polylines, result);
    if (!skel_merge_crossings(&polylines, SKEL_STAGE(progress, 0, 0.1), error) ||
        !measure_lines(&polylines, &total, &links, &links_mm, SKEL_STAGE(progress, 0.1, 0.5),
                       error) ||
        !skel_longest_route(graph, &links, &figures[SKEL_FIGURE_LONGEST],
                            SKEL_STAGE(progress, 0.5, 0.8), error))
        return FALSE;
    figures[SKEL_FIGURE_LENGTH] = total.pixels;
    figures[SKEL_FIGURE_LENGTH_MM] = total.mm;
    figures[SKEL_FIGURE_JUNCTIONS] = (gdouble)(graph->junctions - polylines.crossings);
    figures[SKEL_FIGURE_BRANCHES] = (gdouble)(graph->branches.count - polylines.crossings);
    figures[SKEL_FIGURE_LONGEST_MM] = figures[SKEL_FIGURE_LONGEST] * polylines.pixel.x;
    return !links_mm.count || skel_longest_route(graph, &links_mm, &figures[SKEL_FIGURE_LONGEST_MM],
                                                 SKEL_STAGE(progress, 0.8, 1), error);
}

gboolean skel_lines_order(SkelSpace *space, const SkelOptions *options,
                          const SkelProgress *progress, GError **error)
{
    return skel_order_prune(space->shape, options, NULL, &space->order, progress, error);
}
