/* The two passes of Meijster, Roerdink and Hesselink (2000), in bands of rows: a band's column
 * distances stay in the cache, and the map is written once. */
#include "shape/distance.h"

#include "base/lower-envelope.h"
#include "base/machine.h"

#define BAND 32

enum {
    DOWN,
    UP,
};

typedef struct {
    const SkelMask *mask;
    guint32 *map;
    gint bands;
    guint16 *entering; /* [direction][band][x]: column distance just outside the band */
    guint16 *columns;  /* [worker][BAND][x] */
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

/* Runs down or up the whole mask, noting the column distances at each band's edge. */
SKEL_INLINE void sweep(gpointer data, guint direction, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelMask *mask = job->mask;
    gint step = direction == DOWN ? 1 : -1;
    for (gint i = 0, band = direction == DOWN ? 0 : job->bands - 1; i < job->bands - 1;
         i++, band += step) {
        guint16 *distances = entering_row(job, direction, band + step);
        gint rows = MIN(BAND, mask->rect.height - band * BAND);
        for (gint k = 0; k < rows; k++) {
            gint y = band * BAND + (direction == DOWN ? k : rows - 1 - k);
            advance(distances, k ? distances : entering_row(job, direction, band),
                    mask->pixels + y * mask->stride, mask->rect.width);
        }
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
        out[x] = (guint32)skel_parabola_at(lowest, x);
    }
}

SKEL_INLINE void solve_band(gpointer data, guint band, guint worker)
{
    const Job *job = data;
    const SkelMask *mask = job->mask;
    gint width = mask->rect.width;
    gssize top = (gssize)band * BAND * mask->stride;
    gint rows = MIN(BAND, mask->rect.height - (gint)band * BAND);
    guint16 *columns = job->columns + (gsize)worker * BAND * mask->stride;
    guint16 *below = entering_row(job, UP, band);
    for (gint y = 0; y < rows; y++)
        advance(columns + y * mask->stride,
                y ? columns + (y - 1) * mask->stride : entering_row(job, DOWN, band),
                mask->pixels + top + y * mask->stride, width);
    for (gint y = rows - 1; y >= 0; y--) {
        const guint8 *pixels = mask->pixels + top + y * mask->stride;
        guint16 *nearest = columns + y * mask->stride;
        advance(below, below, pixels, width);
        for (gint x = 0; x < width; x++)
            nearest[x] = MIN(nearest[x], below[x]);
        for (gint x = 0; (x = skel_row_find(pixels, x, width, 1)) < width;) {
            gint to = skel_row_find(pixels, x, width, 0);
            solve_run(nearest + x, to - x, job->envelopes + (gsize)worker * (width + 3),
                      job->map + top + y * mask->stride + x);
            x = to;
        }
    }
}
SKEL_TASK_KERNEL(solve_band)

gboolean skel_distance_fill(const SkelMask *mask, guint32 *map, const SkelProgress *progress,
                            GError **error)
{
    guint workers = skel_count_workers((gsize)mask->rect.width * mask->rect.height);
    gint bands = (mask->rect.height + BAND - 1) / BAND;
    gsize edges = 2 * (gsize)bands * mask->stride;
    g_autofree guint16 *rows =
        skel_new(guint16, edges + (gsize)workers * BAND * mask->stride, error);
    g_autofree SkelParabola *envelopes =
        rows ? skel_new(SkelParabola, (gsize)workers * (mask->rect.width + 3), error) : NULL;
    if (!envelopes)
        return FALSE;
    Job job = {mask, map, bands, rows, rows + edges, envelopes};
    return skel_parallel(SKEL_PICK(sweep), &job, 2, workers, SKEL_STAGE(progress, 0, 0.1), error) &&
           skel_parallel(SKEL_PICK(solve_band), &job, bands, workers, SKEL_STAGE(progress, 0.1, 1),
                         error);
}

guint32 *skel_distance_map(const SkelMask *mask, const SkelProgress *progress, GError **error)
{
    guint32 *map = skel_plane_new(mask, sizeof *map, error);
    if (map && skel_distance_fill(mask, map, progress, error))
        return map;
    skel_plane_free(mask, map, sizeof *map);
    return NULL;
}
