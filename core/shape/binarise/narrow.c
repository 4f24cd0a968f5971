#include "shape/binarise/narrow.h"

#include "base/machine.h"

#include <stdlib.h>

/* How far from an 8-bit level a sample may lie and still be one: under a 16-bit step. */
#define ROUNDING 0.002F
/* One sample in this many, at either end, may be a hot or dead pixel. */
#define OUTLIERS 2000
/* The range reaches at most this many times the bulk's own range beyond the bulk. */
#define HEADROOM 2

typedef struct {
    gfloat low, high;
    gboolean is_fine; /* some sample lies between the 8-bit levels, or beyond them */
} Range;

typedef struct {
    const SkelSheet *sheet;
    Range ranges[SKEL_MAX_WORKERS];
    gfloat black, gain;
    SkelPicture *narrow;
} Job;

static gint count_colours(const SkelPicture *picture)
{
    return picture->channels - skel_picture_has_alpha(picture);
}

static gconstpointer find_row(const SkelSheet *sheet, gint y)
{
    const SkelPicture *picture = sheet->picture;
    return (const guint8 *)skel_picture_get_row(picture, sheet->rect.y + y) +
           (gsize)(sheet->rect.x - picture->rect.x) * picture->channels *
               skel_sample_size(picture->sample);
}

/* Rounds; what is not a number becomes 0. */
static inline guint8 to_level(gfloat value)
{
    return (guint8)(value > 0 ? MIN(value + 0.5F, SKEL_FULL) : 0);
}

static void measure_row(gpointer data, guint y, guint worker)
{
    Job *job = data;
    const SkelPicture *picture = job->sheet->picture;
    const guint8 *judged = skel_sheet_judged_row(job->sheet, (gint)y);
    gconstpointer row = find_row(job->sheet, (gint)y);
    const gint colours = count_colours(picture);
    Range range = job->ranges[worker];
    for (gint x = 0; x < job->sheet->rect.width; x++)
        for (gint c = 0; c < colours && (!judged || judged[x]); c++) {
            gfloat value = skel_sample_get(row, picture->sample, (gsize)x * picture->channels + c);
            if (!isfinite(value))
                continue;
            range.low = MIN(range.low, value);
            range.high = MAX(range.high, value);
            gfloat level = value * SKEL_FULL;
            range.is_fine = range.is_fine || fabsf(level - (gfloat)to_level(level)) > ROUNDING;
        }
    job->ranges[worker] = range;
}

static void narrow_row(gpointer data, guint y, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const SkelSample sample = job->sheet->picture->sample;
    const gsize channels = job->narrow->channels, count = job->narrow->stride;
    const gfloat black = job->black, gain = job->gain;
    gconstpointer row = find_row(job->sheet, (gint)y);
    guint8 *out = job->narrow->pixels + y * count;
    for (gsize i = 0; i < count; i++)
        out[i] = to_level((skel_sample_get(row, sample, i) - black) * gain);
    for (gsize i = channels - 1; channels % 2 == 0 && i < count; i += channels) {
        gfloat alpha = skel_sample_get(row, sample, i);
        out[i] = MAX(to_level(alpha * SKEL_FULL), alpha > 0);
    }
}

static gint compare_floats(gconstpointer a, gconstpointer b)
{
    return (*(const gfloat *)a > *(const gfloat *)b) - (*(const gfloat *)a < *(const gfloat *)b);
}

/* Keeps a few wild pixels from squeezing all the others into a level or two. */
static gboolean drop_outliers(const SkelSheet *sheet, Range *range, GError **error)
{
    const SkelPicture *picture = sheet->picture;
    g_auto(SkelVec) spots = SKEL_VEC(SkelSpot);
    g_auto(SkelVec) values = SKEL_VEC(gfloat);
    if (!skel_sheet_sample(sheet, &spots, error))
        return FALSE;
    for (gsize i = 0; i < spots.count; i++) {
        SkelSpot spot = skel_vec_at(&spots, SkelSpot, i);
        for (gint c = 0; c < count_colours(picture); c++) {
            gfloat value = skel_sample_get(find_row(sheet, spot.y), picture->sample,
                                           (gsize)spot.x * picture->channels + c);
            if (isfinite(value))
                skel_vec_push(&values, gfloat, value);
        }
    }
    if (values.count > 0) {
        qsort(values.data, values.count, sizeof(gfloat), compare_floats);
        gfloat low = skel_vec_at(&values, gfloat, values.count / OUTLIERS);
        gfloat high = skel_vec_at(&values, gfloat, values.count - 1 - values.count / OUTLIERS);
        if (low < high) {
            range->low = MAX(range->low, low - HEADROOM * (high - low));
            range->high = MIN(range->high, high + HEADROOM * (high - low));
        }
    }
    return skel_vec_check(&values, error);
}

SkelPicture *skel_narrow(const SkelSheet *sheet, const SkelProgress *progress, GError **error)
{
    const SkelRect *rect = &sheet->rect;
    const guint workers = skel_count_workers((gsize)rect->width * rect->height);
    Range range = {G_MAXFLOAT, -G_MAXFLOAT, FALSE};
    Job job = {.sheet = sheet, .gain = SKEL_FULL};
    for (guint i = 0; i < workers; i++)
        job.ranges[i] = range;
    if (!skel_parallel(measure_row, &job, rect->height, workers, SKEL_STAGE(progress, 0, 0.6),
                       error))
        return NULL;
    for (const Range *part = job.ranges; part < job.ranges + workers; part++)
        range = (Range){MIN(range.low, part->low), MAX(range.high, part->high),
                        range.is_fine || part->is_fine};
    if (range.is_fine && range.low < range.high) {
        if (!drop_outliers(sheet, &range, error))
            return NULL;
        /* Black stays black if that costs under half of the levels, as shadows scale from it. */
        job.black = MIN(range.low, MAX(0, range.low - (range.high - range.low)));
        job.gain = SKEL_FULL / (range.high - job.black);
    }
    g_autoptr(SkelPicture) narrow =
        skel_picture_new(rect, sheet->picture->channels, SKEL_SAMPLE_U8, error);
    job.narrow = narrow;
    if (!narrow || !skel_parallel(narrow_row, &job, rect->height, workers,
                                  SKEL_STAGE(progress, 0.6, 1), error))
        return NULL;
    return g_steal_pointer(&narrow);
}
