/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The part's outline as a path. */
#include "centreline/fit/parallel-fit.h"
#include "stiffen/part.h"
#include "stiffen/solid/outline.h"

/* Whatever the tolerance, a curve strays from the smooth outline by at most max(FINE_STRAY,
 * STRAY_SHARE_OF_WIDTH * the least width of wall and rib) pixels, so that it cannot eat a rib. */
#define FINE_STRAY 0.2
#define STRAY_SHARE_OF_WIDTH 0.04

typedef struct {
    SkelFitter *fitter;
    const SkelProgress *progress;
    SkelRect rect;
} Tracer;

static gboolean fit_ring(const SkelXY *points, const guint8 *corners, gsize count, gpointer data,
                         GError **error)
{
    const Tracer *tracer = data;
    /* Rings come from the top down, and start at their tops. */
    gdouble done = (floor(points[0].y + 0.5) - tracer->rect.y) / tracer->rect.height;
    SkelChain chain = {points, count, TRUE, corners, SKEL_CHAIN_FREE};
    return skel_fitter_add(tracer->fitter, &chain, 1, SKEL_STAGE(tracer->progress, done, done),
                           error);
}

SkelPath *skel_part_trace(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    const SkelCanvas *canvas = &result->shape->canvas;
    gdouble width = result->space->wall
                        ? MIN(skel_options_get_width(result->options, "wall", canvas),
                              skel_options_get_width(result->options, "rib", canvas))
                        : 1;
    /* Smoothing and fitting share the tolerance. */
    gdouble half = skel_options_get_number(result->options, "tolerance") / 2;
    g_autoptr(SkelPath) path = skel_path_new(error);
    g_auto(SkelFitter) fitter =
        skel_fitter_start(path, MIN(half, MAX(FINE_STRAY, STRAY_SHARE_OF_WIDTH * width)));
    Tracer tracer = {&fitter, progress, result->shape->mask->rect};
    if (!path ||
        !skel_outline_visit(result, MIN(half, SKEL_OUTLINE_PLAY), fit_ring, &tracer, progress,
                            error) ||
        !skel_fitter_flush(&fitter, error))
        return NULL;
    return g_steal_pointer(&path);
}
