/* SPDX-License-Identifier: GPL-3.0-or-later */
/* From 16-bit and floating-point samples to the 8 bits that ink is judged in. */
#include "base/machine.h"
#include "binarise/readers.h"

#include <stdlib.h>

/* How far from an 8-bit level a sample may lie and still be one: under a 16-bit step. */
#define ROUNDING 0.002F
/* One sample in 2000, at either end, may be a hot or dead pixel. */
#define OUTLIERS 2000
/* The range reaches beyond the other samples by at most HEADROOM times their own range. */
#define HEADROOM 2
/* Floats near this one are whole numbers, so adding it rounds, and leaves that in the low bits. */
#define WHOLE 0x1.8p23F

typedef struct {
    gint32 low, high; /* as keys */
    gboolean is_fine; /* some sample lies between the 8-bit levels */
} Extremes;

typedef struct {
    const SkelRoi *roi;
    const guint8 *weights;
    Extremes extremes[SKEL_MAX_WORKERS];
    gfloat black, gain;
    SkelPicture *converted;
} Job;

/* The bits of a float, as a number that is in the float's order; its own inverse. Whole numbers
 * are compared in vectors where floats, which may be no numbers, are not. */
SKEL_INLINE gint32 order_bits(gint32 bits)
{
    return bits ^ (-(bits < 0) & G_MAXINT32);
}

SKEL_INLINE gint32 to_key(gfloat value)
{
    return order_bits(((SkelFloatBits){.value = value}).bits);
}

static gfloat from_key(gint32 key)
{
    return ((SkelFloatBits){.bits = order_bits(key)}).value;
}

/* Rounds and clamps. What is not a number becomes 0. */
SKEL_INLINE guint8 to_level(gfloat value)
{
    const gint32 key = ((SkelFloatBits){.value = value + WHOLE}).bits, zero = to_key(WHOLE);
    const gint32 least = MAX(key, zero), level = MIN(least - zero, SKEL_FULL);
    return level & -(key <= to_key(INFINITY));
}

/* `weights` has a 1 for each sample that is a colour, and a 0 for alpha. */
SKEL_INLINE void measure_samples(gconstpointer in, SkelSample sample, const guint8 *weights,
                                 gsize count, Extremes *extremes)
{
    gint32 low = extremes->low, high = extremes->high, is_fine = extremes->is_fine;
    for (gsize i = 0; i < count; i++) {
        const gfloat value = skel_sample_get(in, sample, i), level = value * SKEL_FULL;
        const gint32 counts = -(weights[i] & (to_key(fabsf(value)) <= to_key(G_MAXFLOAT)));
        const gint32 key = to_key(value) & counts;
        low = MIN(low, key | (G_MAXINT32 & ~counts));
        high = MAX(high, key | (G_MININT32 & ~counts));
        is_fine |=
            counts & (to_key(fabsf(level - ((gfloat)(level + WHOLE) - WHOLE))) > to_key(ROUNDING));
    }
    *extremes = (Extremes){low, high, is_fine};
}

SKEL_INLINE void measure_row(gpointer data, guint y, guint worker)
{
    Job *job = data;
    const SkelPicture *picture = job->roi->picture;
    for (gint from = 0, to = 0; skel_roi_next_run(job->roi, (gint)y, &from, &to);) {
        gconstpointer in = skel_roi_pixel(job->roi, from, (gint)y);
        const gsize count = (gsize)(to - from) * picture->channels;
        if (picture->sample == SKEL_SAMPLE_U16)
            measure_samples(in, SKEL_SAMPLE_U16, job->weights, count, &job->extremes[worker]);
        else
            measure_samples(in, SKEL_SAMPLE_FLOAT, job->weights, count, &job->extremes[worker]);
    }
}
SKEL_TASK_KERNEL(measure_row)

SKEL_INLINE void convert_samples(const Job *job, gconstpointer in, SkelSample sample,
                                 guint8 *restrict out)
{
    const gsize channels = job->converted->channels, count = job->converted->stride;
    const gfloat black = job->black, gain = job->gain;
    for (gsize i = 0; i < count; i++)
        out[i] = to_level((skel_sample_get(in, sample, i) - black) * gain);
    for (gsize i = channels - 1; channels % 2 == 0 && i < count; i += channels) {
        gfloat alpha = skel_sample_get(in, sample, i);
        out[i] = MAX(to_level(alpha * SKEL_FULL), alpha > 0);
    }
}

SKEL_INLINE void convert_row(gpointer data, guint y, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    gconstpointer in = skel_roi_pixel(job->roi, 0, (gint)y);
    guint8 *out = job->converted->pixels + y * job->converted->stride;
    if (job->roi->picture->sample == SKEL_SAMPLE_U16)
        convert_samples(job, in, SKEL_SAMPLE_U16, out);
    else
        convert_samples(job, in, SKEL_SAMPLE_FLOAT, out);
}
SKEL_TASK_KERNEL(convert_row)

static gint compare_floats(gconstpointer a, gconstpointer b)
{
    return (*(const gfloat *)a > *(const gfloat *)b) - (*(const gfloat *)a < *(const gfloat *)b);
}

/* Keeps a few wild pixels from squeezing all the others into a level or two. */
static gboolean drop_outliers(const SkelRoi *roi, gfloat *least, gfloat *most, GError **error)
{
    const SkelPicture *picture = roi->picture;
    g_auto(SkelVec) pixels = SKEL_VEC(SkelPixel);
    g_auto(SkelVec) values = SKEL_VEC(gfloat);
    if (!skel_roi_sample(roi, &pixels, error))
        return FALSE;
    SKEL_EACH (const SkelPixel, pixel, &pixels)
        for (gint c = 0; c < picture->channels - skel_picture_has_alpha(picture); c++) {
            gfloat value =
                skel_sample_get(skel_roi_pixel(roi, pixel->x, pixel->y), picture->sample, c);
            if (isfinite(value))
                skel_vec_push(&values, gfloat, value);
        }
    if (values.count > 0) {
        qsort(values.data, values.count, sizeof(gfloat), compare_floats);
        gfloat low = skel_vec_at(&values, gfloat, values.count / OUTLIERS);
        gfloat high = skel_vec_at(&values, gfloat, values.count - 1 - values.count / OUTLIERS);
        if (low < high) {
            *least = MAX(*least, low - HEADROOM * (high - low));
            *most = MIN(*most, high + HEADROOM * (high - low));
        }
    }
    return skel_vec_check(&values, error);
}

SkelPicture *skel_to_8_bit(const SkelRoi *roi, const SkelProgress *progress, GError **error)
{
    const SkelRect *rect = &roi->rect;
    const guint workers = skel_count_workers(skel_rect_area(*rect));
    const gint channels = roi->picture->channels, count = rect->width * channels;
    g_autofree guint8 *weights = skel_new(guint8, count, error);
    for (gint i = 0; weights && i < count; i++)
        weights[i] = i % channels < channels - skel_picture_has_alpha(roi->picture);
    Job job = {roi, weights, .gain = SKEL_FULL};
    Extremes extremes = {G_MAXINT32, G_MININT32, FALSE};
    for (guint i = 0; i < workers; i++)
        job.extremes[i] = extremes;
    if (!weights || !skel_parallel(SKEL_PICK(measure_row), &job, rect->height, workers,
                                   SKEL_STAGE(progress, 0, 0.5), error))
        return NULL;
    for (const Extremes *part = job.extremes; part < job.extremes + workers; part++)
        extremes = (Extremes){MIN(extremes.low, part->low), MAX(extremes.high, part->high),
                              extremes.is_fine || part->is_fine};
    gfloat low = from_key(extremes.low), high = from_key(extremes.high);
    /* Samples that are all next to 0 pass for that level, however much they differ. */
    const gboolean has_8_bits =
        !extremes.is_fine && low >= 0 && high <= 1 && to_level(high * SKEL_FULL) > 0;
    if (low < high && !has_8_bits) {
        if (!drop_outliers(roi, &low, &high, error))
            return NULL;
        /* Black stays black if that costs under half of the levels, as shadows scale from it. */
        job.black = MIN(low, MAX(0, low - (high - low)));
        job.gain = SKEL_FULL / (high - job.black);
    }
    g_autoptr(SkelPicture) converted = skel_picture_new(rect, channels, SKEL_SAMPLE_U8, error);
    job.converted = converted;
    if (!converted || !skel_parallel(SKEL_PICK(convert_row), &job, rect->height, workers,
                                     SKEL_STAGE(progress, 0.5, 1), error))
        return NULL;
    return g_steal_pointer(&converted);
}
