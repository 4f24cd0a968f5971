/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/fit/fitting.h"

#include "base/machine.h"

/* Points that are fitted together, with no report of progress between. */
#define BATCH 65536
#define TASKS 64

/* Fitting a point takes about as long as a pass over 256 pixels. */
#define PIXELS_PER_POINT 256

/* A stroke of no length draws nothing with flat caps, so a dot reaches across its pixel. */
#define DOT_REACH 0.5

typedef struct {
    SkelChain chain; /* without its pointers */
    gsize first;     /* of its points */
    SkelStroke like;
} Waiting;

typedef struct {
    const SkelFitter *fitter;
    SkelPath paths[TASKS];
} Job;

SkelFitter skel_fitter_start(SkelPath *path, gdouble tolerance)
{
    return (SkelFitter){path, tolerance, SKEL_VEC(Waiting), SKEL_VEC(SkelXY), SKEL_VEC(guint8)};
}

void skel_fitter_clear(SkelFitter *fitter)
{
    skel_vecs_clear(&fitter->chains, &fitter->points, &fitter->pinned);
}

static void draw_dot(SkelPath *path, SkelXY centre, gdouble tolerance, SkelStroke like)
{
    for (gint side = -1; side <= 1; side += 2) {
        SkelXY anchor = {centre.x + side * MIN(DOT_REACH, tolerance), centre.y};
        skel_vec_push(&path->nodes, SkelPathNode, {anchor, anchor, anchor});
    }
    skel_path_end_stroke(path, &like);
}

static void fit_some(gpointer data, guint task, G_GNUC_UNUSED guint worker)
{
    Job *job = data;
    const SkelFitter *fitter = job->fitter;
    SkelPath path = SKEL_EMPTY_PATH;
    gsize count = fitter->chains.count;
    for (gsize i = task * count / TASKS; i < (task + 1) * count / TASKS; i++) {
        Waiting next = skel_vec_at(&fitter->chains, Waiting, i);
        next.chain.points = &skel_vec_at(&fitter->points, SkelXY, next.first);
        next.chain.pinned = &skel_vec_at(&fitter->pinned, guint8, next.first);
        if (next.chain.count == 1)
            draw_dot(&path, next.chain.points[0], fitter->tolerance, next.like);
        else if (!skel_fit(&path, &next.chain, fitter->tolerance, next.like, NULL, NULL))
            path.strokes.failed = TRUE;
    }
    job->paths[task] = path;
}

gboolean skel_fitter_flush(SkelFitter *fitter, GError **error)
{
    if (!skel_vecs_check(error, &fitter->chains, &fitter->points, &fitter->pinned))
        return FALSE;
    Job job = {.fitter = fitter};
    gboolean ok =
        skel_parallel(fit_some, &job, TASKS,
                      skel_count_workers(fitter->points.count * PIXELS_PER_POINT), NULL, error);
    for (SkelPath *part = job.paths; part < job.paths + TASKS; part++) {
        ok = ok && skel_path_check(part, error);
        if (ok)
            skel_path_append(fitter->path, part);
        skel_path_clear(part);
    }
    fitter->chains.count = fitter->points.count = fitter->pinned.count = 0;
    return ok && skel_path_check(fitter->path, error);
}

gboolean skel_fitter_add(SkelFitter *fitter, const SkelChain *chain, SkelStroke like,
                         const SkelProgress *progress, GError **error)
{
    if (fitter->points.count + chain->count > BATCH &&
        (!skel_fitter_flush(fitter, error) || !skel_report(progress, 0, error)))
        return FALSE;
    if (chain->count > BATCH)
        return skel_fit(fitter->path, chain, fitter->tolerance, like, progress, error);
    skel_vec_push(&fitter->chains, Waiting, {*chain, fitter->points.count, like});
    skel_vec_append(&fitter->points, chain->points, chain->count);
    skel_vec_append(&fitter->pinned, chain->pinned, chain->count);
    return TRUE;
}
