/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/filter.h"

#include "base/machine.h"

typedef struct {
    const SkelPlane *in;
    SkelPlane *out;
    SkelFilter filter;
    gint radius;
    guint16 *scratch; /* two padded rows for each worker */
    gsize padded;
} Job;

gboolean skel_plane_init(SkelPlane *plane, gint width, gint height, GError **error)
{
    *plane = (SkelPlane){width, height, skel_alloc_block(height, width, error)};
    return plane->pixels != NULL;
}

void skel_plane_clear(SkelPlane *plane)
{
    skel_free_block(plane->pixels);
    *plane = (SkelPlane){0};
}

SKEL_INLINE const guint8 *nearest_row(const SkelPlane *plane, gint y)
{
    return skel_plane_row(plane, CLAMP(y, 0, plane->height - 1));
}

/* A minimum is the maximum of the flipped values. */
SKEL_INLINE void find_extremes(const Job *job, gint y, guint8 *restrict line, guint8 flip)
{
    const gint width = job->in->width, radius = job->radius;
    guint8 *restrict out = skel_plane_row(job->out, y);
    memset(line, 0, width + 2 * radius);
    for (gint k = -radius; k <= radius; k++) {
        const guint8 *in = nearest_row(job->in, y + k);
        for (gint x = 0; x < width; x++)
            line[radius + x] = MAX(line[radius + x], (guint8)(in[x] ^ flip));
    }
    memcpy(out, line, width);
    for (gint k = 1; k <= 2 * radius; k++)
        for (gint x = 0; x < width; x++)
            out[x] = MAX(out[x], line[x + k]);
    for (gint x = 0; x < width; x++)
        out[x] ^= flip;
}

SKEL_INLINE void find_means(const Job *job, gint y, guint16 *restrict line, guint16 *restrict sums)
{
    const gint width = job->in->width, radius = job->radius;
    /* Dividing by the weights, which add up to 4 * radius each way, is a product's upper half. */
    const guint16 share = (G_MAXUINT16 + 4 * radius) / (4 * radius);
    const guint16 half = 2 * radius;
    guint8 *restrict out = skel_plane_row(job->out, y);
    memset(sums, 0, width * sizeof *sums);
    for (gint k = -radius; k < radius; k++) {
        const guint8 *a = nearest_row(job->in, y + k), *b = nearest_row(job->in, y + k + 1);
        for (gint x = 0; x < width; x++)
            sums[x] += a[x] + b[x];
    }
    for (gint x = 0; x < width; x++)
        line[radius + x] = (guint32)(guint16)(sums[x] + half) * share >> 16;
    for (gint k = 0; k < radius; k++) {
        line[k] = line[radius];
        line[radius + width + k] = line[radius + width - 1];
    }
    memset(sums, 0, width * sizeof *sums);
    for (gint k = 0; k < 2 * radius; k++)
        for (gint x = 0; x < width; x++)
            sums[x] += line[x + k] + line[x + k + 1];
    for (gint x = 0; x < width; x++)
        out[x] = (guint32)(guint16)(sums[x] + half - 1) * share >> 16;
}

SKEL_INLINE void filter_row(gpointer data, guint y, guint worker)
{
    const Job *job = data;
    guint16 *line = job->scratch + 2 * job->padded * worker;
    const guint8 flip = job->filter == SKEL_FILTER_MINIMUM ? G_MAXUINT8 : 0;
    if (job->filter == SKEL_FILTER_MEAN)
        find_means(job, (gint)y, line, line + job->padded);
    else
        find_extremes(job, (gint)y, (guint8 *)line, flip);
}
SKEL_TASK_KERNEL(filter_row)

gboolean skel_plane_filter(const SkelPlane *in, SkelFilter filter, gint radius, SkelPlane *out,
                           const SkelProgress *progress, GError **error)
{
    g_assert(radius >= 1 && radius <= SKEL_MAX_FILTER_RADIUS);
    if (!out->pixels && !skel_plane_init(out, in->width, in->height, error))
        return FALSE;
    guint workers = skel_count_workers(skel_plane_area(in));
    gsize padded = in->width + 2 * radius + SKEL_CACHE_LINE;
    g_autofree guint16 *scratch = skel_new(guint16, 2 * padded * workers, error);
    Job job = {in, out, filter, radius, scratch, padded};
    return scratch &&
           skel_parallel(SKEL_PICK(filter_row), &job, in->height, workers, progress, error);
}

gint skel_quantile(const guint64 *counts, gint bins, gdouble share)
{
    guint64 total = 0;
    for (gint i = 0; i < bins; i++)
        total += counts[i];
    gint bin = 0;
    for (guint64 below = counts[0]; (gdouble)below < share * (gdouble)total; below += counts[bin])
        bin++;
    return bin;
}
