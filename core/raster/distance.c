/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The two passes of Meijster, Roerdink and Hesselink (2000), in bands of rows: a band's column
 * distances stay in the cache, and the map is written once. Near the background, the second pass
 * simply tries each column in reach, which vectorises. */
#include "raster/distance.h"

#include "base/machine.h"

#define BAND 32
#define ONE_BAND (1 << 16) /* pixels of a mask that is not cut up */
#define STRIP SKEL_CACHE_LINE

/* Distances below this are found by trying each column. */
#define NEAR 40

enum {
    DOWN,
    UP,
};

typedef struct {
    const SkelMask *mask;
    guint32 *map;
    gint band, bands;  /* the rows in one, and their number */
    guint16 *entering; /* [direction][band][x]: column distance just outside the band */
    guint16 *columns;  /* [worker][row][x] */
    gint16 *squares;   /* [worker][x], with a margin of NEAR on each side */
    SkelParabola *envelopes;
} Job;

static guint16 *entering_row(const Job *job, guint direction, gint band)
{
    return job->entering + ((gsize)direction * job->bands + band) * job->mask->stride;
}

SKEL_INLINE void advance(guint16 *distances, const guint16 *before, const guint8 *restrict pixels,
                         gint width)
{
    for (gint x = 0; x < width; x++)
        distances[x] = (guint16)(before[x] + 1) * pixels[x];
}

/* Carries a strip of column distances across a band, of which `pixels` is the last row and `back`
 * leads to the one before. It reads backwards, and only until each column meets the background. */
SKEL_INLINE void cross_band(const guint8 *restrict pixels, gssize back, gint rows,
                            const guint16 *restrict entering, guint16 *restrict leaving)
{
    guint8 depths[STRIP] = {0};
    guint8 deepest = 0;
    for (guint8 row = 0; row < rows && deepest == row; row++, pixels += back)
        for (gint x = 0; x < STRIP; x++) {
            depths[x] += (depths[x] == row) & pixels[x];
            deepest = MAX(deepest, depths[x]);
        }
    for (gint x = 0; x < STRIP; x++)
        leaving[x] = depths[x] + (depths[x] == rows) * entering[x];
}

/* Runs down or up the whole mask, noting the column distances at each band's edge. */
SKEL_INLINE void sweep(gpointer data, guint direction, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelMask *mask = job->mask;
    gint step = direction == DOWN ? 1 : -1;
    for (gint i = 0, band = direction == DOWN ? 0 : job->bands - 1; i < job->bands - 1;
         i++, band += step) {
        gint rows = MIN(job->band, mask->rect.height - band * job->band);
        gint last = band * job->band + (direction == DOWN ? rows - 1 : 0);
        for (gint x = 0; x < mask->rect.width; x += STRIP)
            cross_band(mask->pixels + last * mask->stride + x, -step * mask->stride, rows,
                       entering_row(job, direction, band) + x,
                       entering_row(job, direction, band + step) + x);
    }
}
SKEL_TASK_KERNEL(sweep)

/* The background on both sides of a run hides all that lies beyond, so runs are independent. */
G_GNUC_NO_INLINE static void solve_run(const guint16 *columns, gssize length,
                                       SkelParabola *restrict envelope, guint32 *restrict out)
{
    gsize count = skel_envelope_add(envelope, 0, -1, 0);
    for (gssize x = 0; x < length; x++)
        count = skel_envelope_add(envelope, count, x, (gint64)columns[x] * columns[x]);
    count = skel_envelope_add(envelope, count, length, 0);
    /* One more, that never wins, ends the search. */
    envelope[count] = (SkelParabola){0, G_MAXINT64 / 2};
    SkelParabola lowest = *envelope++;
    SkelParabola next = *envelope;
    for (gssize x = 0; x < length; x++) {
        while (next.lift - lowest.lift <= 2 * x * (next.centre - lowest.centre)) {
            lowest = next;
            next = *++envelope;
        }
        out[x] = (guint32)skel_envelope_at(lowest, x);
    }
}

/* Solves a block from its row's squared column distances, which are capped at NEAR. FALSE if a
 * pixel is too deep for that. What lies beyond the row's ends cannot beat the background there. */
SKEL_INLINE gboolean solve_near(const gint16 *restrict squares, guint32 *restrict out)
{
    gint16 best[SKEL_BLOCK];
    for (gint x = 0; x < SKEL_BLOCK; x++)
        best[x] = MIN(squares[x], NEAR * NEAR);
    for (gint16 step = 1; step < NEAR - 2; step += 2) {
        const gint16 one = (gint16)(step * step);
        const gint16 two = (gint16)((step + 1) * (step + 1));
        gint16 deepest = 0;
        for (gint x = 0; x < SKEL_BLOCK; x++) {
            gint16 first = (gint16)(MIN(squares[x - step], squares[x + step]) + one);
            gint16 second = (gint16)(MIN(squares[x - step - 1], squares[x + step + 1]) + two);
            gint16 least = MIN(first, second);
            best[x] = MIN(best[x], least);
            deepest = MAX(deepest, best[x]);
        }
        if (deepest <= (step + 2) * (step + 2)) {
            for (gint x = 0; x < SKEL_BLOCK; x++)
                out[x] = (guint16)best[x];
            return TRUE;
        }
    }
    return FALSE;
}

SKEL_INLINE void solve_row(const Job *job, gint y, const guint16 *nearest, const gint16 *squares,
                           SkelParabola *envelope)
{
    const gint width = job->mask->rect.width;
    const guint8 *pixels = job->mask->pixels + y * job->mask->stride;
    guint32 *out = job->map + y * job->mask->stride;
    gint solved = 0; /* the end of the last run that took the long way */
    for (gint x = 0; x < width; x = MAX(x + SKEL_BLOCK, solved - solved % SKEL_BLOCK)) {
        if (skel_block_is_empty(pixels + x) || solve_near(squares + x, out + x))
            continue;
        gint from = MAX(x, solved);
        while (pixels[from] && pixels[from - 1])
            from--;
        gint stop = MIN(x + SKEL_BLOCK, width);
        for (; (from = skel_row_find(pixels, from, stop, 1)) < stop; from = solved) {
            solved = skel_row_find(pixels, from, width, 0);
            solve_run(nearest + from, solved - from, envelope, out + from);
        }
    }
}

SKEL_INLINE void solve_band(gpointer data, guint band, guint worker)
{
    const Job *job = data;
    const SkelMask *mask = job->mask;
    gint width = mask->rect.width;
    gssize top = (gssize)band * job->band * mask->stride;
    gint rows = MIN(job->band, mask->rect.height - (gint)band * job->band);
    guint16 *columns = job->columns + (gsize)worker * job->band * mask->stride;
    guint16 *restrict below = entering_row(job, UP, band);
    gint16 *restrict squares = job->squares + worker * (mask->stride + 2 * NEAR) + NEAR;
    for (gint y = 0; y < rows; y++)
        advance(columns + y * mask->stride,
                y ? columns + (y - 1) * mask->stride : entering_row(job, DOWN, band),
                mask->pixels + top + y * mask->stride, width);
    for (gint y = rows - 1; y >= 0; y--) {
        const guint8 *pixels = mask->pixels + top + y * mask->stride;
        guint16 *restrict nearest = columns + y * mask->stride;
        for (gint x = 0; x < width; x++) {
            below[x] = (guint16)(below[x] + 1) * pixels[x];
            nearest[x] = MIN(nearest[x], below[x]);
            guint16 capped = MIN(nearest[x], (guint16)NEAR);
            squares[x] = (gint16)(capped * capped);
        }
        solve_row(job, (gint)band * job->band + y, nearest, squares,
                  job->envelopes + (gsize)worker * (width + 3));
    }
}
SKEL_TASK_KERNEL(solve_band)

gboolean skel_distance_fill(const SkelMask *mask, guint32 *map, const SkelProgress *progress,
                            GError **error)
{
    guint workers = skel_count_workers(skel_rect_area(mask->rect));
    gint band = mask->rect.height * mask->stride <= ONE_BAND ? MAX(mask->rect.height, 1) : BAND;
    gint bands = skel_count_blocks(mask->rect.height, band);
    gsize edges = 2 * (gsize)bands * mask->stride;
    gsize columns = (gsize)workers * band * mask->stride;
    g_autofree guint16 *rows =
        skel_new(guint16, edges + columns + workers * (mask->stride + 2 * NEAR), error);
    g_autofree SkelParabola *envelopes =
        rows ? skel_new(SkelParabola, (gsize)workers * (mask->rect.width + 3), error) : NULL;
    if (!envelopes)
        return FALSE;
    Job job = {mask,     map, band, bands, rows, rows + edges, (gint16 *)rows + edges + columns,
               envelopes};
    return skel_parallel(SKEL_PICK(sweep), &job, 2, workers, SKEL_STAGE(progress, 0, 0.1), error) &&
           skel_parallel(SKEL_PICK(solve_band), &job, bands, workers, SKEL_STAGE(progress, 0.1, 1),
                         error);
}

guint32 *skel_distance_map(const SkelMask *mask, const SkelProgress *progress, GError **error)
{
    guint32 *map = skel_mask_map_new(mask, sizeof *map, error);
    if (map && skel_distance_fill(mask, map, progress, error))
        return map;
    skel_mask_map_free(mask, map, sizeof *map);
    return NULL;
}
