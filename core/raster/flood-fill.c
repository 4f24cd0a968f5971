/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/flood-fill.h"

/* Fills the run of equal pixels that holds (x, y), and returns its end. */
static gint take_run(const SkelByteView *view, gint x, gint y, guint8 to, SkelVec *runs)
{
    guint8 *row = view->pixels + y * view->stride;
    const guint8 value = row[x];
    const gint width = view->width;
    gint from = x;
    while (from > 0 && row[from - 1] == value)
        row[--from] = to;
    while (x < width && row[x] == value)
        row[x++] = to;
    skel_vec_push(runs, SkelSpan, {y, from, x});
    return x;
}

gboolean skel_flood_fill(SkelByteView view, gint x, gint y, SkelConnectivity connectivity,
                         guint8 to, SkelVec *runs, GError **error)
{
    const guint8 value = view.pixels[y * view.stride + x];
    const gint reach = (gint)connectivity;
    runs->count = 0;
    if (value != to)
        take_run(&view, x, y, to, runs);
    for (gsize i = 0; i < runs->count; i++) {
        const SkelSpan run = skel_vec_at(runs, SkelSpan, i);
        const gint end = MIN(run.to + reach, view.width);
        for (gint next = run.y - 1; next <= run.y + 1; next += 2) {
            if (next < 0 || next >= view.height)
                continue;
            const guint8 *row = view.pixels + next * view.stride;
            for (gint at = MAX(run.from - reach, 0);
                 (at = skel_row_find(row, at, end, value)) < end;)
                at = take_run(&view, at, next, to, runs);
        }
    }
    return skel_vec_check(runs, error);
}

void skel_runs_paint(const SkelVec *runs, guint8 *pixels, gssize stride, guint8 value)
{
    SKEL_EACH (const SkelSpan, run, runs)
        memset(pixels + run->y * stride + run->from, value, run->to - run->from);
}

SkelOverlap skel_runs_overlap(const SkelVec *runs, const SkelMask *mask)
{
    SkelOverlap all = {0};
    SKEL_EACH (const SkelSpan, run, runs) {
        all.box = skel_rect_union(all.box, skel_span_rect(*run));
        all.area += run->to - run->from;
        for (gint x = run->from; mask && x < run->to; x++)
            all.shared += mask->pixels[run->y * mask->stride + x];
    }
    return all;
}

gboolean skel_sweep_next(SkelSweep *sweep, const SkelProgress *progress, GError **error)
{
    const SkelByteView view = sweep->view;
    for (gint y = sweep->y, x = sweep->x; y < view.height; y++, x = 0) {
        sweep->y = y;
        sweep->x = skel_row_find(view.pixels + y * view.stride, x, view.width, sweep->from);
        if (sweep->x < view.width)
            return skel_flood_fill(view, sweep->x, y, sweep->connectivity, sweep->to, &sweep->runs,
                                   error);
        if (!skel_tick(progress, y, view.height, error))
            return FALSE;
    }
    sweep->is_done = TRUE;
    return FALSE;
}

void skel_sweep_clear(SkelSweep *sweep)
{
    skel_vec_clear(&sweep->runs);
}
