/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/trace/stages.h"

/* Whoever limits the tips or their length, or goes past the default reach, wants no more tips. */
static gboolean keeps_stubs(const SkelResult *result)
{
    return skel_options_get_number(result->options, "tips") == SKEL_UNSET &&
           skel_options_get_number(result->options, "min-length") == SKEL_UNSET &&
           skel_options_get_number(result->options, "reach") <= SKEL_DEFAULT_REACH &&
           skel_space_get_measure(result->space, (guint)result->figures[SKEL_FIGURE_STEP]) <=
               SKEL_DEFAULT_REACH;
}

gboolean skel_redraw(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    SkelPenGraph *pen = result->redrawn;
    const SkelCanvas *canvas = &result->shape->canvas;
    g_auto(SkelPolylines) ink = {0};
    if (!skel_polylines_open(&ink, result, NULL, error))
        return FALSE;
    SkelPenGraph skeleton = SKEL_PEN_GRAPH;
    SkelStrokeGraph graph = {
        .ink = &ink,
        .sections = SKEL_VEC(SkelSection),
        .edges = SKEL_VEC(SkelStrokeEdge),
        .nodes = SKEL_VEC(SkelStrokeNode),
        .extends_tips = ink.extends_tips,
        .finds_stubs = keeps_stubs(result),
        .cut = skel_options_get_number(result->options, "open-edges") != 0 ? canvas : NULL};
    gdouble gap = skel_options_get_width(result->options, "close-gaps", canvas);
    /* The stages start from the skeleton as it is. */
    ink.redrawn = NULL;
    ink.extends_tips = ink.shows_widths = FALSE;
    ink.casts_coarsely = TRUE;
    gboolean ok =
        skel_pen_graph_build(&skeleton, &ink, HUGE_VAL, SKEL_STAGE(progress, 0, 0.1), error) &&
        skel_strokes_measure(&graph, &skeleton, SKEL_STAGE(progress, 0.1, 0.4), error);
    skel_pen_graph_clear(&skeleton);
    ok = ok && skel_strokes_find_corners(&graph, SKEL_STAGE(progress, 0.4, 0.5), error) &&
         skel_strokes_split_overlaps(&graph, SKEL_STAGE(progress, 0.5, 0.6), error) &&
         skel_strokes_place_junctions(&graph, SKEL_STAGE(progress, 0.6, 0.7), error) &&
         skel_strokes_place_tips(&graph, SKEL_STAGE(progress, 0.7, 0.75), error) &&
         skel_strokes_close_gaps(&graph, gap, SKEL_STAGE(progress, 0.75, 0.8), error) &&
         skel_strokes_gather(&graph, pen, SKEL_STAGE(progress, 0.8, 0.9), error);
    skel_vecs_clear(&graph.sections, &graph.edges, &graph.nodes);
    return ok && skel_smooth_lines(pen, SKEL_STAGE(progress, 0.9, 1), error);
}
