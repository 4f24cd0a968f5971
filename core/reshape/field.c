#include "reshape/field.h"

#include "base/machine.h"

/* Lines that are smoothed side by side, so that going down columns uses whole cache lines. */
#define LANES 16

/* Smoothing along rows and columns leaves streaks, which each finer pass wipes out. */
static const gfloat PASSES[] = {0.85F, 0.45F, 0.2F};

static inline gfloat shorter(gfloat distance, gfloat neighbour, gfloat step)
{
    return neighbour >= 0 && neighbour + step < distance ? neighbour + step : distance;
}

/* `way` is 1 to go down and right, and -1 to go back. */
static void spread_row(gfloat *row, gint width, gint way)
{
    const gfloat *before = row - way * width;
    for (gint i = 1, x = way > 0 ? 1 : width - 2; i < width - 1; i++, x += way) {
        if (row[x] <= 0)
            continue;
        gfloat distance = shorter(row[x], before[x], 1);
        distance = shorter(distance, before[x - 1], (gfloat)G_SQRT2);
        distance = shorter(distance, before[x + 1], (gfloat)G_SQRT2);
        row[x] = shorter(distance, row[x - way], 1);
    }
}

gboolean skel_field_spread(gfloat *distances, SkelRect rect, gint rounds,
                           const SkelProgress *progress, GError **error)
{
    for (gint pass = 0; pass < 2 * rounds; pass++) {
        for (gint i = 1; i < rect.height - 1; i++) {
            gsize y = pass % 2 ? rect.height - 1 - i : i;
            spread_row(distances + y * rect.width, rect.width, pass % 2 ? -1 : 1);
        }
        if (!skel_report(progress, (pass + 1.0) / (2 * rounds), error))
            return FALSE;
    }
    return TRUE;
}

typedef struct {
    gfloat *values;
    const gfloat *reaches;
    gfloat scale;
    gsize lines, length;
    gsize across, along; /* index steps to the next line, and to the next pixel of a line */
    gfloat *scratch;     /* LANES * length for each worker */
} Smoothing;

/* Solves u - reach^2 u'' = value along lines, by Thomas's algorithm. It is written as weighted
 * means, which keep their precision at any reach. `give` is how far a pixel follows the next. */
static void smooth_lanes(gpointer data, guint index, guint worker)
{
    const Smoothing *job = data;
    gsize lanes = MIN(LANES, job->lines - (gsize)index * LANES);
    gfloat *values = job->values + (gsize)index * LANES * job->across;
    const gfloat *reaches = job->reaches + (gsize)index * LANES * job->across;
    gfloat *give = job->scratch + worker * job->length * LANES;
    gfloat carried[LANES] = {0}, mean[LANES] = {0};
    for (gsize i = 0; i < job->length; i++)
        for (gsize lane = 0, at = i * job->along; lane < lanes; lane++, at += job->across) {
            gfloat reach = reaches[at] * job->scale;
            if (reach == 0) {
                carried[lane] = give[i * LANES + lane] = 0;
                continue;
            }
            gfloat weight = 1 / (reach * reach) + carried[lane];
            mean[lane] = values[at] += (mean[lane] - values[at]) * (carried[lane] / weight);
            give[i * LANES + lane] = 1 / (1 + weight);
            carried[lane] = weight * give[i * LANES + lane];
        }
    for (gsize i = job->length - 1; i-- > 0;)
        for (gsize lane = 0, at = i * job->along; lane < lanes; lane++, at += job->across)
            if (give[i * LANES + lane] > 0 && give[(i + 1) * LANES + lane] > 0)
                values[at] += (values[at + job->along] - values[at]) * give[i * LANES + lane];
}

gboolean skel_field_smooth(gfloat *values, const gfloat *reaches, SkelRect rect,
                           const SkelProgress *progress, GError **error)
{
    guint workers = skel_count_workers(rect_area(rect));
    gsize width = rect.width, height = rect.height;
    g_autofree gfloat *scratch = skel_new(gfloat, MAX(width, height) * LANES * workers, error);
    if (!scratch)
        return FALSE;
    const gsize sweeps = 2 * G_N_ELEMENTS(PASSES);
    for (gsize sweep = 0; sweep < sweeps && rect_area(rect) > 0; sweep++) {
        gfloat scale = PASSES[sweep / 2];
        Smoothing job = sweep % 2
                            ? (Smoothing){values, reaches, scale, width, height, 1, width, scratch}
                            : (Smoothing){values, reaches, scale, height, width, width, 1, scratch};
        if (!skel_parallel(smooth_lanes, &job, (job.lines + LANES - 1) / LANES, workers, NULL,
                           error) ||
            !skel_report(progress, (gdouble)(sweep + 1) / (gdouble)sweeps, error))
            return FALSE;
    }
    return TRUE;
}
