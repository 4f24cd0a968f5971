/* SPDX-License-Identifier: GPL-3.0-or-later */
/* How much each pixel looks like the middle of a line: the second derivative across an elongated
 * Gaussian, in the best of 12 directions. That is the matched filter of Chaudhuri, Chatterjee,
 * Katz, Nelson and Goldbaum (1989), steered as by Freeman and Adelson (1991).
 * The Hessian of the round Gaussian gives the second derivative in any direction. Each is then
 * averaged along its line, at a few taps, as it is smooth already. Tiles keep this in the cache. */
#include "base/machine.h"
#include "binarise/ridge-stages.h"

#define DIRECTIONS 12
#define TAPS 3         /* to each side along the line */
#define TAP_SIGMAS 0.7 /* between them, in standard deviations of that average */
#define BLUR_SIGMAS 3  /* the reach of the round Gaussian */
#define MOST_BLUR 9    /* pixels that it and */
#define MOST_ALONG 16  /* the taps reach */
#define TILE_WIDTH 192
#define TILE_HEIGHT 128
#define MARGIN (MOST_BLUR + 1 + MOST_ALONG)
#define STRIDE (TILE_WIDTH + 2 * MARGIN + 4)
#define TILE_SIZE ((gsize)STRIDE * (TILE_HEIGHT + 2 * MARGIN))

#define SAMPLED_TILES 32 /* for the median */
#define BINS 4096
#define BINS_PER_LEVEL 128 /* of a response, which is sigma^2 * derivative, in grey levels */
#define LEAST_MEDIAN 0.15  /* grey levels, for a ground without texture */

enum {
    DERIVATIVE, /* before that, the picture and its blur */
    XX,
    XY,
    YY,
    DARK,
    LIGHT,
    PLANES,
};

typedef struct {
    const SkelPlane *grey, *valid;
    SkelPlane *responses;
    gint blur, reach;
    gfloat blur_weights[MOST_BLUR + 1], tap_weights[TAPS + 1];
    gfloat steering[DIRECTIONS][3];
    gint offsets[DIRECTIONS][TAPS + 1];
    guint columns, tiles, tasks;
    gfloat *scratch;
    guint64 *counts; /* BINS for each polarity and worker, while the medians are taken */
    gfloat gains[2];
} Job;

/* cos(15 degrees * k), for k up to 6. */
static const gdouble COSINES[] = {1, 0.9659258263, 0.8660254038, 0.7071067812, 0.5, 0.2588190451,
                                  0};

static void set_weights(gfloat *weights, gint reach, gdouble sigma, gdouble total)
{
    gdouble sum = 0;
    for (gint i = -reach; i <= reach; i++)
        sum += skel_gaussian(i, sigma);
    for (gint i = 0; i <= reach; i++)
        weights[i] = (gfloat)(total * skel_gaussian(i, sigma) / sum);
}

static void prepare(Job *job, SkelRidgeScale scale)
{
    const gdouble variance = scale.across * scale.across;
    const gdouble spacing = TAP_SIGMAS * sqrt(scale.along * scale.along - variance);
    job->blur = (gint)ceil(BLUR_SIGMAS * scale.across);
    job->reach = (gint)ceil(TAPS * spacing);
    g_assert(job->blur <= MOST_BLUR && job->reach <= MOST_ALONG);
    set_weights(job->blur_weights, job->blur, scale.across, 1);
    set_weights(job->tap_weights, TAPS, 1 / TAP_SIGMAS, variance);
    for (gint d = 0; d < DIRECTIONS; d++) {
        const gdouble x = d <= DIRECTIONS / 2 ? COSINES[d] : -COSINES[DIRECTIONS - d];
        const gdouble y = COSINES[ABS(DIRECTIONS / 2 - d)];
        job->steering[d][0] = (gfloat)(y * y);
        job->steering[d][1] = (gfloat)(-2 * x * y);
        job->steering[d][2] = (gfloat)(x * x);
        for (gint i = 0; i <= TAPS; i++)
            job->offsets[d][i] = (gint)(lrint(i * spacing * y) * STRIDE + lrint(i * spacing * x));
    }
}

/* In these, a plane's pointer is to the tile's first pixel, and `rim` pixels around it are made. */
SKEL_INLINE void load(const SkelPlane *grey, SkelRect tile, gint rim, gfloat *out)
{
    const gint from = MAX(-rim, -tile.x), to = MIN(tile.width + rim, grey->width - tile.x);
    for (gssize y = -rim; y < tile.height + rim; y++) {
        const guint8 *in = skel_plane_row(grey, CLAMP(tile.y + (gint)y, 0, grey->height - 1));
        gfloat *restrict row = out + y * STRIDE;
        for (gint x = -rim; x < from; x++)
            row[x] = in[0];
        for (gint x = from; x < to; x++)
            row[x] = in[tile.x + x];
        for (gint x = to; x < tile.width + rim; x++)
            row[x] = in[grey->width - 1];
    }
}

SKEL_INLINE void blur(const Job *job, SkelRect tile, gint rim, gssize step, const gfloat *in,
                      gfloat *out)
{
    const gint side = step == 1 ? rim : rim + job->blur, end = tile.width + side;
    for (gssize y = -rim; y < tile.height + rim; y++) {
        const gfloat *restrict from = in + y * STRIDE;
        gfloat *restrict row = out + y * STRIDE;
        for (gint x = -side; x < end; x++)
            row[x] = job->blur_weights[0] * from[x];
        for (gssize k = 1; k <= job->blur; k++) {
            const gfloat weight = job->blur_weights[k];
            for (gint x = -side; x < end; x++)
                row[x] += weight * (from[x - k * step] + from[x + k * step]);
        }
    }
}

SKEL_INLINE void differentiate(const gfloat *restrict in, gint count, gfloat *restrict xx,
                               gfloat *restrict xy, gfloat *restrict yy)
{
    for (gint x = 0; x < count; x++) {
        xx[x] = in[x - 1] + in[x + 1] - 2 * in[x];
        yy[x] = in[x - STRIDE] + in[x + STRIDE] - 2 * in[x];
        xy[x] =
            (in[x - STRIDE - 1] + in[x + STRIDE + 1] - in[x - STRIDE + 1] - in[x + STRIDE - 1]) / 4;
    }
}

SKEL_INLINE void steer(const gfloat weights[3], const gfloat *restrict xx, gint count,
                       gfloat *restrict out)
{
    const gfloat a = weights[0], b = weights[1], c = weights[2];
    const gfloat *xy = xx + (XY - XX) * TILE_SIZE, *yy = xx + (YY - XX) * TILE_SIZE;
    for (gint x = 0; x < count; x++)
        out[x] = a * xx[x] + b * xy[x] + c * yy[x];
}

SKEL_INLINE void average(const Job *job, gint direction, const gfloat *restrict in, gint count,
                         gfloat *restrict dark, gfloat *restrict light)
{
    const gint *offsets = job->offsets[direction];
    const gfloat *weights = job->tap_weights;
    for (gssize x = 0; x < count; x++) {
        gfloat sum = weights[0] * in[x];
        for (gint i = 1; i <= TAPS; i++)
            sum += weights[i] * (in[x - offsets[i]] + in[x + offsets[i]]);
        dark[x] = MAX(dark[x], sum);
        light[x] = MIN(light[x], sum);
    }
}

SKEL_INLINE void respond(const Job *job, SkelRect tile, gfloat *const planes[PLANES])
{
    const gint reach = job->reach, width = tile.width + 2 * reach;
    load(job->grey, tile, reach + 1 + job->blur, planes[DERIVATIVE]);
    blur(job, tile, reach + 1, STRIDE, planes[DERIVATIVE], planes[XX]);
    blur(job, tile, reach + 1, 1, planes[XX], planes[DERIVATIVE]);
    for (gssize y = -reach, i = y * STRIDE - reach; y < tile.height + reach; y++, i += STRIDE) {
        differentiate(planes[DERIVATIVE] + i, width, planes[XX] + i, planes[XY] + i,
                      planes[YY] + i);
        memset(planes[DARK] + i, 0, width * sizeof(gfloat));
        memset(planes[LIGHT] + i, 0, width * sizeof(gfloat));
    }
    for (gint d = 0; d < DIRECTIONS; d++) {
        const gint rise = (job->offsets[d][TAPS] + STRIDE / 2) / STRIDE;
        const gint run = ABS(job->offsets[d][TAPS] - rise * STRIDE);
        for (gssize y = -rise; y < tile.height + rise; y++) {
            const gssize ahead = y * STRIDE - run, i = (y - rise) * STRIDE;
            steer(job->steering[d], planes[XX] + ahead, tile.width + 2 * run,
                  planes[DERIVATIVE] + ahead);
            if (y >= rise)
                average(job, d, planes[DERIVATIVE] + i, tile.width, planes[DARK] + i,
                        planes[LIGHT] + i);
        }
    }
}

SKEL_INLINE void filter_tile(gpointer data, guint task, guint worker)
{
    const Job *job = data;
    const guint number = (guint)((guint64)task * job->tiles / job->tasks);
    SkelRect tile = {(gint)(number % job->columns) * TILE_WIDTH,
                     (gint)(number / job->columns) * TILE_HEIGHT, 0, 0};
    tile.width = MIN(TILE_WIDTH, job->grey->width - tile.x);
    tile.height = MIN(TILE_HEIGHT, job->grey->height - tile.y);
    gfloat *planes[PLANES];
    for (gsize i = 0; i < PLANES; i++)
        planes[i] =
            job->scratch + ((gsize)worker * PLANES + i) * TILE_SIZE + (gsize)MARGIN * (STRIDE + 1);
    respond(job, tile, planes);
    for (gsize side = 0; side < 2; side++)
        for (gint y = 0; y < tile.height; y++) {
            const gfloat *restrict in = planes[DARK + side] + (gsize)y * STRIDE;
            const gsize first = (gsize)(tile.y + y) * job->grey->width + tile.x;
            guint8 *restrict out = job->responses[side].pixels + first;
            const gfloat gain = job->gains[side];
            if (job->counts) {
                guint64 *counts = job->counts + (2 * (gsize)worker + side) * BINS;
                for (gint x = 0; x < tile.width; x++)
                    counts[MIN((gint)(fabsf(in[x]) * BINS_PER_LEVEL), BINS - 1)] +=
                        !job->valid->pixels || job->valid->pixels[first + x];
                continue;
            }
            for (gint x = 0; x < tile.width; x++) {
                const gint value = (gint)(fabsf(in[x]) * gain);
                const guint8 capped = MIN(value, SKEL_FULL);
                out[x] = MAX(out[x], capped);
            }
        }
}
SKEL_TASK_KERNEL(filter_tile)

gboolean skel_filter_ridges(const SkelPlane *grey, const SkelPlane *valid, SkelRidgeScale scale,
                            SkelPlane responses[2], const SkelProgress *progress, GError **error)
{
    const guint workers = skel_count_workers(skel_plane_area(grey));
    g_autofree gfloat *scratch = skel_new(gfloat, TILE_SIZE * PLANES * workers, error);
    g_autofree guint64 *counts =
        scratch ? skel_new(guint64, (gsize)2 * BINS * workers, error) : NULL;
    Job job = {grey, valid, responses, .scratch = scratch, .counts = counts};
    prepare(&job, scale);
    job.columns = skel_count_blocks(grey->width, TILE_WIDTH);
    job.tiles = job.columns * skel_count_blocks(grey->height, TILE_HEIGHT);
    job.tasks = MIN(job.tiles, SAMPLED_TILES);
    if (!counts || !skel_parallel(SKEL_PICK(filter_tile), &job, job.tasks, workers,
                                  SKEL_STAGE(progress, 0, 0.2), error))
        return FALSE;
    for (gsize i = (gsize)2 * BINS; i < (gsize)2 * BINS * workers; i++)
        counts[i % ((gsize)2 * BINS)] += counts[i];
    for (gsize side = 0; side < 2; side++) {
        gdouble median = (skel_quantile(counts + side * BINS, BINS, 0.5) + 0.5) / BINS_PER_LEVEL;
        job.gains[side] = (gfloat)(SKEL_RIDGE_UNIT / MAX(median, LEAST_MEDIAN));
    }
    job.counts = NULL;
    job.tasks = job.tiles;
    return skel_parallel(SKEL_PICK(filter_tile), &job, job.tasks, workers,
                         SKEL_STAGE(progress, 0.2, 1), error);
}
