/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The blur is three passes of an extended box filter each way (Gwosdek, Grewenig, Bruhn and
 * Weickert, 2011): a box whose two outermost pixels are weighted to give the right variance. */
#include "raster/filter.h"

#include "base/machine.h"

#define PASSES 3
#define LANES 16     /* lines that are filtered side by side */
#define SQUARINGS 24 /* exp(-t) is (1 - t / n)^n for n = 2^24 */

typedef struct {
    guint16 *samples;
    gsize lines, length;       /* the lines are `length` samples long */
    gsize step, channels, row; /* from sample to sample; see first_of() */
    gint radius;
    gfloat rim; /* the weight at radius + 1 */
    gfloat *scratch;
} Job;

/* libm's exp() differs from system to system in its last bit. */
gdouble skel_gaussian(gdouble x, gdouble sigma)
{
    gdouble value = MAX(0, 1 - x * x / (2 * sigma * sigma) / (1 << SQUARINGS));
    for (gint i = 0; i < SQUARINGS; i++)
        value *= value;
    return value;
}

static guint16 *first_of(const Job *job, gsize line)
{
    return job->samples + line / job->channels * job->row + line % job->channels;
}

static void filter_once(const Job *job, const gfloat *restrict in, gfloat *restrict out)
{
    const gssize last = (gssize)job->length - 1, radius = job->radius;
    const gfloat rim = job->rim, share = 1 / ((gfloat)(2 * radius + 1) + 2 * rim);
    gdouble sums[LANES] = {0};
    for (gssize i = -radius; i <= radius; i++)
        for (gint k = 0; k < LANES; k++)
            sums[k] += in[LANES * CLAMP(i, 0, last) + k];
    for (gssize i = 0; i <= last; i++) {
        const gfloat *before = in + LANES * MAX(i - radius - 1, 0);
        const gfloat *leaving = in + LANES * MAX(i - radius, 0);
        const gfloat *after = in + LANES * MIN(i + radius + 1, last);
        for (gint k = 0; k < LANES; k++) {
            out[LANES * i + k] = ((gfloat)sums[k] + rim * (before[k] + after[k])) * share;
            sums[k] += (gdouble)after[k] - leaving[k];
        }
    }
}

static void filter_lines(gpointer data, guint task, guint worker)
{
    const Job *job = data;
    const gsize size = LANES * job->length, count = MIN(LANES, job->lines - (gsize)task * LANES);
    gfloat *const buffers[2] = {job->scratch + 2 * size * worker,
                                job->scratch + 2 * size * worker + size};
    guint16 *lines[LANES] = {0};
    for (gsize k = 0; k < count; k++)
        lines[k] = first_of(job, (gsize)task * LANES + k);
    for (gsize i = 0; i < job->length; i++)
        for (gsize k = 0; k < count; k++)
            buffers[0][LANES * i + k] = lines[k][i * job->step];
    for (gint pass = 0; pass < PASSES; pass++)
        filter_once(job, buffers[pass % 2], buffers[1 - pass % 2]);
    for (gsize i = 0; i < job->length; i++)
        for (gsize k = 0; k < count; k++)
            lines[k][i * job->step] = (guint16)(buffers[PASSES % 2][LANES * i + k] + 0.5F);
}

static gboolean run(Job job, gdouble sigma, const SkelProgress *progress, GError **error)
{
    const gdouble variance = sigma * sigma / PASSES, r = floor(sqrt(12 * variance + 1) / 2 - 0.5);
    job.radius = (gint)r;
    job.rim =
        (gfloat)((2 * r + 1) * (r * (r + 1) - 3 * variance) / (6 * (variance - (r + 1) * (r + 1))));
    const guint workers = skel_count_workers(job.lines * job.length);
    g_autofree gfloat *scratch = skel_new(gfloat, job.length * workers * 2 * LANES, error);
    job.scratch = scratch;
    return scratch && skel_parallel(filter_lines, &job, (job.lines + LANES - 1) / LANES, workers,
                                    progress, error);
}

SkelPicture *skel_picture_new_blurred(const SkelPicture *picture, SkelRect rect, gdouble sigma,
                                      const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelPicture) blurred =
        skel_picture_new(&rect, picture->channels, SKEL_SAMPLE_U16, error);
    if (!blurred)
        return NULL;
    const gsize channels = picture->channels, row = rect.width * channels;
    for (gint y = rect.y; y < rect.y + rect.height; y++) {
        const guint8 *in = skel_picture_at(picture, rect.x, y);
        guint16 *out = skel_picture_get_row(blurred, y);
        for (gsize i = 0; i < row; i++)
            out[i] = in[i] * (G_MAXUINT16 / G_MAXUINT8);
    }
    guint16 *samples = skel_picture_get_row(blurred, rect.y);
    const Job rows = {samples, rect.height * channels, rect.width, channels, channels, .row = row};
    const Job columns = {samples, row, rect.height, row, 1, .row = 1};
    sigma = MIN(sigma, MAX(rect.width, rect.height));
    if (!run(rows, sigma, SKEL_STAGE(progress, 0, 0.5), error) ||
        !run(columns, sigma, SKEL_STAGE(progress, 0.5, 1), error))
        return NULL;
    return g_steal_pointer(&blurred);
}
