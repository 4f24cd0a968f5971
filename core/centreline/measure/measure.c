/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The figures that come from the lines' lengths, and the widths of redrawn lines. */
#include "centreline/centreline.h"

#include "base/machine.h"
#include "centreline/trace/stages.h"

#define BATCH 65536 /* lines */

static void count_redrawn(const SkelPenGraph *pen, gdouble *figures)
{
    gsize tips = 0;
    gsize links = 0;
    gsize rings = 0;
    for (gsize i = 0; i < pen->vertices; i++)
        tips += skel_vec_at(&pen->is_tip, guint8, i);
    SKEL_EACH (const SkelEdge, edge, &pen->edges) {
        rings += edge->ends[0] == SKEL_NONE;
        links += edge->count > 1;
    }
    figures[SKEL_FIGURE_TIPS] = (gdouble)tips;
    figures[SKEL_FIGURE_JUNCTIONS] = (gdouble)(pen->vertices - tips);
    figures[SKEL_FIGURE_BRANCHES] = (gdouble)pen->edges.count;
    figures[SKEL_FIGURE_PIECES] = (gdouble)pen->pieces;
    /* Euler's formula, in which a ring needs a vertex. */
    figures[SKEL_FIGURE_LOOPS] = (gdouble)(links + pen->pieces - pen->vertices - rings);
}

typedef struct {
    SkelLength length;
    guint32 ends[2]; /* SKEL_NONE if no route can take it */
} Measured;

typedef struct {
    const SkelPolylines *polylines;
    SkelPenGraph *redrawn;
    guint32 first;
    Measured *batch;
    struct {
        SkelLine line;
        guint8 gap[SKEL_CACHE_LINE];
    } own[SKEL_MAX_WORKERS];
} Job;

static void measure_line(gpointer data, guint index, guint worker)
{
    Job *job = data;
    SkelLine *line = &job->own[worker].line;
    line->points.size = sizeof(SkelXY);
    Measured *measured = job->batch + index;
    *measured = (Measured){.ends = {SKEL_NONE}};
    if (!skel_polylines_get_line(job->polylines, job->first + index, line, NULL) ||
        !line->points.count)
        return;
    if (job->redrawn && job->polylines->shows_widths)
        skel_vec_at(&job->redrawn->edges, SkelEdge, job->first + index).width =
            skel_line_widths(job->polylines, line, NULL).mean.pixels;
    *measured = (Measured){skel_line_length(job->polylines, line),
                           {line->points.count > 1 ? line->ends[0] : SKEL_NONE, line->ends[1]}};
}

static gboolean measure_batch(Job *job, guint32 count, const SkelProgress *progress, GError **error)
{
    gboolean ok = skel_parallel(measure_line, job, count,
                                skel_count_workers_for_points(job->polylines->graph->chains.count),
                                progress, error);
    for (gint i = 0; i < SKEL_MAX_WORKERS; i++) {
        ok = ok && skel_vec_check(&job->own[i].line.points, error);
        skel_line_clear(&job->own[i].line);
    }
    return ok;
}

static gboolean measure(SkelResult *result, const SkelProgress *progress, GError **error)
{
    g_auto(SkelPolylines) polylines = {0};
    g_auto(SkelVec) links = SKEL_VEC(SkelLink);
    g_auto(SkelVec) links_mm = SKEL_VEC(SkelLink); /* only if pixels are not square */
    const SkelGraph *graph = result->graph;
    gdouble *figures = result->figures;
    SkelLength total = {0, 0};
    if (!skel_polylines_open(&polylines, result, SKEL_STAGE(progress, 0, 0.1), error))
        return FALSE;
    const guint32 branches = skel_polylines_count(&polylines);
    g_autofree Measured *batch = skel_new(Measured, MIN(branches, BATCH), error);
    if (!batch)
        return FALSE;
    skel_vec_reserve(&links, branches);
    for (guint32 i = 0; i < branches; i++) {
        const guint32 count = MIN(branches - i, BATCH);
        if (i % BATCH == 0 &&
            !measure_batch(
                &(Job){&polylines, result->redrawn, i, .batch = batch}, count,
                SKEL_STAGE(progress, 0.1 + 0.4 * i / branches, 0.1 + 0.4 * (i + count) / branches),
                error))
            return FALSE;
        const Measured *line = batch + i % BATCH;
        total = skel_length_add(total, line->length);
        if (line->ends[0] == SKEL_NONE)
            continue;
        const SkelLength length =
            skel_length_add(line->length, skel_uncounted_spokes(&polylines, i));
        skel_vec_push(&links, SkelLink, {{line->ends[0], line->ends[1]}, length.pixels});
        if (polylines.pixel.x != polylines.pixel.y)
            skel_vec_push(&links_mm, SkelLink, {{line->ends[0], line->ends[1]}, length.mm});
    }
    if (!skel_vecs_check(error, &links, &links_mm) ||
        !skel_longest_route(&polylines, &links, &figures[SKEL_FIGURE_LONGEST],
                            SKEL_STAGE(progress, 0.5, 0.8), error))
        return FALSE;
    figures[SKEL_FIGURE_LENGTH] = total.pixels;
    figures[SKEL_FIGURE_LENGTH_MM] = total.mm;
    figures[SKEL_FIGURE_JUNCTIONS] = (gdouble)(graph->junctions - polylines.crossings);
    figures[SKEL_FIGURE_BRANCHES] = (gdouble)(graph->branches.count - polylines.crossings);
    figures[SKEL_FIGURE_LONGEST_MM] = figures[SKEL_FIGURE_LONGEST] * polylines.pixel.x;
    return !links_mm.count ||
           skel_longest_route(&polylines, &links_mm, &figures[SKEL_FIGURE_LONGEST_MM],
                              SKEL_STAGE(progress, 0.8, 1), error);
}

gboolean skel_lines_measure(SkelResult *result, const SkelProgress *progress, GError **error)
{
    if (!skel_options_has_trait(result->options, SKEL_TRAIT_STROKES))
        return measure(result, progress, error);
    result->redrawn = skel_new(SkelPenGraph, 1, error);
    if (!result->redrawn)
        return FALSE;
    *result->redrawn = SKEL_PEN_GRAPH;
    if (!skel_redraw(result, SKEL_STAGE(progress, 0, 0.9), error) ||
        !measure(result, SKEL_STAGE(progress, 0.9, 1), error))
        return FALSE;
    count_redrawn(result->redrawn, result->figures);
    return TRUE;
}
