/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/islands.h"

#include "base/machine.h"
#include "raster/labelling.h"

G_STATIC_ASSERT(SKEL_CELL == sizeof(guint64));

typedef struct {
    const SkelMask *mask;
    const SkelMask *cells;
    SkelPoint before; /* pixels by which the first cell starts before the mask */
} Job;

/* Rows outside the mask count as the nearest one. Columns before it may be the end of the row
 * above, which at worst marks a blank cell. */
SKEL_INLINE void mark_row(gpointer data, guint y, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelMask *mask = job->mask;
    const SkelRect grid = job->cells->rect;
    const guint8 *rows[SKEL_CELL];
    for (gint i = 0; i < SKEL_CELL; i++)
        rows[i] =
            mask->pixels - job->before.x +
            CLAMP((gint)y * SKEL_CELL + i - job->before.y, 0, mask->rect.height - 1) * mask->stride;
    guint8 *restrict marks = job->cells->pixels + y * job->cells->stride;
    for (gsize x = 0; x < (gsize)grid.width; x++) {
        guint64 any = 0;
        for (gint i = 0; i < SKEL_CELL; i++)
            any |= skel_load_eight(rows[i] + x * SKEL_CELL);
        marks[x] = any != 0;
    }
}
SKEL_TASK_KERNEL(mark_row)

/* Replaces each run's parent by the number of its batch, and counts the batches' cells and runs. */
static gboolean choose_batches(const SkelRegions *regions, guint32 least, SkelVec *batches,
                               GError **error)
{
    guint32 *parents = regions->parents.data;
    SkelBatch *last = NULL;
    for (gsize run = 0; run < regions->runs.count; run++) {
        if (parents[run] != run) {
            parents[run] = parents[parents[run]];
        } else {
            if (!last || last->cells >= least)
                skel_vec_push(batches, SkelBatch, {0});
            if (!skel_vec_check(batches, error))
                return FALSE;
            parents[run] = batches->count - 1;
            last = &skel_vec_at(batches, SkelBatch, parents[run]);
            last->cells += regions->sizes[run];
        }
        skel_vec_at(batches, SkelBatch, parents[run]).count++;
    }
    return TRUE;
}

gboolean skel_islands_init(SkelIslands *islands, const SkelMask *mask,
                           const SkelOrientation *orientation, guint32 least, GError **error)
{
    *islands = (SkelIslands){NULL, SKEL_VEC(SkelBatch)};
    g_auto(SkelRegions) regions = {0};
    const SkelRect grid =
        skel_rect_reduce((SkelRect){0, 0, mask->rect.width, mask->rect.height}, SKEL_CELL);
    g_autoptr(SkelMask) cells = skel_mask_new(&grid, error);
    const SkelOrientation turn = orientation ? *orientation : (SkelOrientation){.swap = FALSE};
    const SkelPoint before = {turn.flip_x * (grid.width * SKEL_CELL - mask->rect.width),
                              turn.flip_y * (grid.height * SKEL_CELL - mask->rect.height)};
    if (!cells || !skel_parallel(SKEL_PICK(mark_row), &(Job){mask, cells, before}, grid.height,
                                 skel_count_workers(skel_rect_area(mask->rect)), NULL, error))
        return FALSE;
    const SkelRect turned = turn.swap ? (SkelRect){0, 0, grid.height, grid.width} : grid;
    g_autoptr(SkelMask) own =
        skel_orient(cells, &turned, turn.flip_x, turn.flip_y, turn.swap, error);
    if (!own || !skel_regions_init(&regions, own, SKEL_PIECES, NULL, error) ||
        !choose_batches(&regions, least, &islands->batches, error))
        return FALSE;
    islands->runs = skel_new(SkelSpan, regions.runs.count, error);
    if (!islands->runs)
        return FALSE;
    SkelBatch *batches = islands->batches.data;
    guint32 first = 0;
    for (gsize i = 0; i < islands->batches.count; i++) {
        batches[i].first = first;
        first += batches[i].count;
        batches[i].count = 0;
    }
    for (gsize run = 0; run < regions.runs.count; run++) {
        SkelBatch *batch = batches + skel_vec_at(&regions.parents, guint32, run);
        islands->runs[batch->first + batch->count++] = skel_vec_at(&regions.runs, SkelSpan, run);
    }
    return TRUE;
}

void skel_islands_clear(SkelIslands *islands)
{
    g_clear_pointer(&islands->runs, g_free);
    skel_vec_clear(&islands->batches);
}
