/* SPDX-License-Identifier: GPL-3.0-or-later */
/* No piece affects another's skeleton, so many pieces are thinned in groups that fit in the cache,
 * and that threads share out: first batches of islands, then strips of the pieces that lie too
 * close for that. What is left goes through one queue. Groups that are thinned at the same time lie
 * further apart than a visit reads, and share no byte of a bitmap. */
#include "skeleton/thinning-stages.h"

#include "base/machine.h"
#include "raster/labelling.h"
#include "skeleton/islands.h"

/* Cells in a batch: at least, and at most. */
#define SMALL_BATCH 256
#define LARGE_BATCH (1 << 15)

/* A strip has the pieces that begin in its rows and end within OVERHANG rows of them. Its pieces
 * are not worth finding unless one pixel in DENSE is a candidate. */
#define STRIP 128
#define OVERHANG 48
#define DENSE 64
G_STATIC_ASSERT(OVERHANG + SKEL_CELL <= STRIP);

typedef struct {
    const SkelMask *mask;
    guint32 *radii;
    guint8 *waiting, *kept; /* a bit for each offset: a candidate, and in the skeleton */
    const SkelIslands *islands;
    guint parity; /* of the strips that are being thinned */
    gint failed;  /* atomic */
} Job;

/* Moves the candidates of a row's pixels from the bitmap to a list of offsets. */
static inline void take_candidates(const Job *job, SkelSpan span, SkelVec *offsets)
{
    const gsize from = span.y * job->mask->stride + span.from, to = from + span.to - span.from;
    for (gsize byte = from / 8; byte * 8 < to; byte++) {
        guint bits = job->waiting[byte];
        bits &= 0xffU << (MAX(from, byte * 8) - byte * 8) & ~(0xffU << MIN(to - byte * 8, 8));
        for (job->waiting[byte] ^= bits; bits; bits &= bits - 1)
            skel_vec_push(offsets, guint32, byte * 8 + __builtin_ctz(bits));
    }
}

static gboolean thin_group(const Job *job, SkelVec *offsets, const SkelProgress *progress,
                           GError **error)
{
    if (!skel_thin_candidates(job->mask, job->radii, offsets, progress, error))
        return FALSE;
    SKEL_EACH (const guint32, at, offsets)
        job->kept[*at / 8] |= 1U << *at % 8;
    return TRUE;
}

static void thin_batch(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    Job *job = data;
    const SkelBatch *batch = &skel_vec_at(&job->islands->batches, SkelBatch, index);
    if (batch->cells > LARGE_BATCH)
        return;
    g_auto(SkelVec) offsets = SKEL_VEC(guint32);
    const SkelSpan *end = job->islands->runs + batch->first + batch->count;
    const gint height = job->mask->rect.height;
    for (const SkelSpan *row = end - batch->count, *run = row; row < end; row = run)
        for (gint y = row->y * SKEL_CELL; y < MIN((row->y + 1) * SKEL_CELL, height); y++)
            for (run = row; run < end && run->y == row->y; run++)
                take_candidates(job, (SkelSpan){y, run->from * SKEL_CELL, run->to * SKEL_CELL},
                                &offsets);
    if (!thin_group(job, &offsets, NULL, NULL))
        g_atomic_int_set(&job->failed, TRUE);
}

static gboolean is_dense(const Job *job, gint top)
{
    const gsize pixels = MIN(STRIP, job->mask->rect.height - top) * job->mask->stride;
    const guint8 *bytes = job->waiting + top * job->mask->stride / 8;
    gsize count = 0;
    for (gsize i = 0; i < pixels / 8; i++)
        count += bytes[i] != 0;
    return count * DENSE >= pixels;
}

static gboolean take_strip(const Job *job, gint top, SkelVec *offsets)
{
    /* The view has one more row at each end; a piece that reaches either is not the strip's. */
    const SkelMask *mask = job->mask;
    const gint rows = MIN(STRIP + OVERHANG, mask->rect.height - top) + 2;
    const SkelMask view = {
        {0, 0, mask->rect.width, rows}, mask->stride, mask->pixels + (top - 1) * mask->stride, 0};
    g_auto(SkelRegions) pieces = {0};
    if (!skel_regions_init(&pieces, &view, SKEL_PIECES, NULL, NULL))
        return FALSE;
    const SkelSpan *runs = pieces.runs.data;
    for (gsize i = pieces.runs.count; i-- && runs[i].y == rows - 1;)
        pieces.sizes[skel_regions_root(&pieces, i)] = 0;
    for (gsize i = 0; i < pieces.runs.count; i++) {
        const guint32 first = skel_regions_root(&pieces, i);
        if (pieces.sizes[first] && runs[first].y > 0 && runs[first].y <= STRIP)
            take_candidates(job, (SkelSpan){top - 1 + runs[i].y, runs[i].from, runs[i].to},
                            offsets);
    }
    return TRUE;
}

static void thin_strip(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    Job *job = data;
    const gint top = (gint)(2 * index + job->parity) * STRIP;
    g_auto(SkelVec) offsets = SKEL_VEC(guint32);
    if (is_dense(job, top) &&
        !(take_strip(job, top, &offsets) && thin_group(job, &offsets, NULL, NULL)))
        g_atomic_int_set(&job->failed, TRUE);
}

static gboolean thin_in_groups(Job *job, const SkelProgress *progress, GError **error)
{
    const guint workers = skel_count_workers(skel_rect_area(job->mask->rect));
    const guint strips = skel_count_blocks(job->mask->rect.height, STRIP);
    gboolean going = skel_parallel(thin_batch, job, job->islands->batches.count, workers,
                                   SKEL_STAGE(progress, 0, 0.5), error);
    for (; going && job->parity < 2; job->parity++)
        going = skel_parallel(
            thin_strip, job, (strips + 1 - job->parity) / 2, workers,
            SKEL_STAGE(progress, 0.5 + job->parity / 4.0, 0.75 + job->parity / 4.0), error);
    return going && (!job->failed || skel_fail_memory(error));
}

static gboolean thin_rest(const Job *job, const SkelProgress *progress, GError **error)
{
    g_auto(SkelVec) offsets = SKEL_VEC(guint32);
    for (gsize at = 0; at < (gsize)job->mask->rect.height * job->mask->stride; at += 64)
        for (guint64 bits = skel_load_eight(job->waiting + at / 8); bits; bits &= bits - 1)
            skel_vec_push(&offsets, guint32, at + __builtin_ctzll(bits));
    return thin_group(job, &offsets, progress, error);
}

gboolean skel_list_bits(const SkelMask *mask, const guint8 *plane, SkelVec *skeleton,
                        GError **error)
{
    const gint width = mask->rect.width;
    for (gint y = 0; y < mask->rect.height && skel_vec_reserve(skeleton, width + 1); y++) {
        SkelPixel *restrict pixels = skeleton->data;
        gsize count = skeleton->count;
        for (gint x = 0; x < width; x += 64) {
            guint64 bits = skel_load_eight(plane + (y * mask->stride + x) / 8);
            /* A guess at how many bits a word has would often fail, so two are always written. */
            do {
                for (gint i = 0; i < 2; i++, bits &= bits - 1) {
                    pixels[count] = (SkelPixel){x + __builtin_ctzll(bits | (guint64)1 << 63), y};
                    count += bits != 0;
                }
            } while (bits);
        }
        skeleton->count = count;
    }
    return skel_vec_check(skeleton, error);
}

gboolean skel_thin(const SkelMask *mask, guint32 *radii, SkelVec *skeleton,
                   const SkelProgress *progress, GError **error)
{
    const gsize bytes = mask->rect.height * mask->stride / 8;
    g_auto(SkelIslands) islands = {0};
    g_autofree guint8 *bits = skel_new(guint8, 2 * bytes, error);
    if (!bits)
        return FALSE;
    Job job = {mask, radii, bits, bits + bytes, &islands, 0, FALSE};
    const gboolean is_small = bytes * 8 < SKEL_SMALL_MASK;
    return (is_small || skel_islands_init(&islands, mask, NULL, SMALL_BATCH, error)) &&
           skel_find_candidates(mask, radii, job.waiting, SKEL_STAGE(progress, 0, 0.3), error) &&
           (is_small || thin_in_groups(&job, SKEL_STAGE(progress, 0.3, 0.6), error)) &&
           thin_rest(&job, SKEL_STAGE(progress, 0.6, 1), error) &&
           skel_list_bits(mask, job.kept, skeleton, error);
}
