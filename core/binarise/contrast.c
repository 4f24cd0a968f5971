/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/contrast.h"

#include "base/machine.h"

/* Shadows are made up for by at most this factor. */
#define MOST_GAIN 4
/* Rounding to whole levels is a grain too. */
#define LEAST_GRAIN 0.7
/* Of normal noise, this share lies over a standard deviation below the mean. */
#define ONE_DEVIATION 0.16
/* Blotches make the darker half of the grain wider, but beyond this factor that is ink. */
#define MOST_SKEW 1.5
/* An edge whose peak is this many grains deep is no accident. */
#define CLEAR_GRAINS 6
/* The picture is smoothed until its ink is this many grains deep, at most so many times. */
#define SMOOTH_GRAINS 14
#define MOST_SMOOTHINGS 3
/* The reach is guessed, and then set to the width of the edges that this finds. */
#define FIRST_REACH 3
#define LEAST_REACH 2
#define MOST_REACH 16
/* Slopes are counted in this many parts of a level. */
#define SLOPE_PARTS 4
#define BAND 16 /* rows in a task */
#define CHUNK 512

typedef struct {
    const SkelSheet *sheet;
    const SkelPlane *grey;
    SkelContrast *contrast;
    gint bias; /* how far the paper's level lies above bare paper: a closing rides on its grain */
} Job;

/* The paper's usual level, and the levels between which a change of light is made up for. */
typedef struct {
    guint8 usual, darkest, lightest;
} Light;

void skel_contrast_clear(SkelContrast *contrast)
{
    skel_paper_clear(&contrast->paper);
    skel_plane_clear(&contrast->depth);
    skel_plane_clear(&contrast->peak);
}

static Light find_light(const SkelContrast *contrast)
{
    const guint8 usual = contrast->usual;
    return contrast->is_lit ? (Light){usual, usual / MOST_GAIN + 1, SKEL_FULL}
                            : (Light){usual, usual, usual};
}

SKEL_INLINE guint8 clamp_level(Light light, guint8 level)
{
    const guint8 capped = MIN(level, light.lightest);
    return MAX(capped, light.darkest);
}

static guint8 cell_at(const SkelBackground *paper, const SkelPlane *cells, gint x, gint y)
{
    return skel_plane_row(cells, y / paper->cell)[x / paper->cell];
}

gdouble skel_contrast_gain_at(const SkelContrast *contrast, gint x, gint y)
{
    const SkelBackground *paper = &contrast->paper;
    guint8 level = clamp_level(find_light(contrast), cell_at(paper, &paper->level, x, y));
    return MAX(1, (gdouble)contrast->usual / level);
}

/* Unlike the difference of its neighbours, this is not 0 for a line that is one pixel wide. */
static gint find_range(guint8 before, guint8 own, guint8 after)
{
    return MAX(MAX(before, after), own) - MIN(MIN(before, after), own);
}

gdouble skel_contrast_slope_at(const SkelContrast *contrast, gint x, gint y)
{
    const SkelPlane *depth = &contrast->depth;
    const guint8 own = skel_plane_row(depth, y)[x];
    gint across = find_range(skel_plane_at(depth, x - 1, y), own, skel_plane_at(depth, x + 1, y));
    gint down = find_range(skel_plane_at(depth, x, y - 1), own, skel_plane_at(depth, x, y + 1));
    return sqrt(across * across + down * down) / 2;
}

/* Ink only darkens, so the lighter half of the pixels shows the grain best. */
static void measure_grain(Job *job, const SkelVec *sample)
{
    SkelContrast *contrast = job->contrast;
    const SkelBackground *paper = &contrast->paper;
    guint64 levels[SKEL_LEVELS] = {0}, depths[2 * SKEL_LEVELS] = {0};
    for (gsize i = 0; i < sample->count; i++) {
        SkelPixel pixel = skel_vec_at(sample, SkelPixel, i);
        guint8 level = cell_at(paper, &paper->level, pixel.x, pixel.y);
        levels[level]++;
        if (cell_at(paper, &paper->kinds, pixel.x, pixel.y) == SKEL_CELL_PAPER)
            depths[SKEL_FULL + level - skel_plane_row(job->grey, pixel.y)[pixel.x]]++;
    }
    gint median = skel_quantile(depths, 2 * SKEL_LEVELS, 0.5);
    contrast->usual = MAX(1, skel_quantile(levels, SKEL_LEVELS, 0.5));
    gdouble light = median - skel_quantile(depths, 2 * SKEL_LEVELS, ONE_DEVIATION);
    gdouble dark = skel_quantile(depths, 2 * SKEL_LEVELS, 1 - ONE_DEVIATION) - median;
    contrast->grain = MAX(LEAST_GRAIN, CLAMP(dark, light, MOST_SKEW * light));
    job->bias = median ? median - SKEL_FULL : 0;
}

/* Turns up to CHUNK levels of paper into depths. As one loop, this would not vectorise. */
SKEL_INLINE void subtract(Light light, gint bias, const guint8 *restrict grey, gint count,
                          guint8 *restrict row)
{
    guint8 levels[CHUNK];
    for (gint x = 0; x < count; x++)
        levels[x] = clamp_level(light, row[x]);
    for (gint x = 0; x < count; x++) {
        gint lit = (row[x] - bias - grey[x]) * light.usual;
        gint depth = (gint)((gfloat)lit / (gfloat)levels[x] + 0.5F);
        row[x] = CLAMP(depth, 0, SKEL_FULL);
    }
}

SKEL_INLINE void subtract_band(gpointer data, guint band, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    const gint width = job->grey->width, bias = job->bias;
    const Light light = find_light(job->contrast);
    for (gint y = (gint)band * BAND; y < MIN((gint)(band + 1) * BAND, job->grey->height); y++) {
        const guint8 *restrict grey = skel_plane_row(job->grey, y);
        const guint8 *judged = skel_sheet_judged_row(job->sheet, y);
        guint8 *restrict row = skel_plane_row(&job->contrast->depth, y);
        skel_paper_get_row(&job->contrast->paper, y, width, row);
        for (gint x = 0; x < width; x += CHUNK)
            subtract(light, bias, grey + x, MIN(CHUNK, width - x), row + x);
        for (gint x = 0; judged && x < width; x++)
            row[x] *= judged[x];
    }
}
SKEL_TASK_KERNEL(subtract_band)

/* Medians in which each edge counts by its length and its steepness. */
static void measure_ink(SkelContrast *contrast, const SkelVec *sample)
{
    guint64 peaks[SKEL_LEVELS] = {0}, slopes[SLOPE_PARTS * SKEL_LEVELS] = {0};
    for (gsize i = 0; i < sample->count; i++) {
        SkelPixel pixel = skel_vec_at(sample, SkelPixel, i);
        guint8 peak = skel_plane_row(&contrast->peak, pixel.y)[pixel.x];
        if (peak <
            CLEAR_GRAINS * contrast->grain * skel_contrast_gain_at(contrast, pixel.x, pixel.y))
            continue;
        guint64 slope = (guint64)(SLOPE_PARTS * skel_contrast_slope_at(contrast, pixel.x, pixel.y));
        peaks[peak] += slope * slope * slope;
        slopes[slope] += slope * slope * slope;
    }
    contrast->ink = skel_quantile(peaks, SKEL_LEVELS, 0.5);
    contrast->slope = (gdouble)skel_quantile(slopes, SLOPE_PARTS * SKEL_LEVELS, 0.5) / SLOPE_PARTS;
}

static gboolean measure(Job *job, const SkelVec *sample, const SkelProgress *progress,
                        GError **error)
{
    SkelContrast *contrast = job->contrast;
    measure_grain(job, sample);
    if (!skel_parallel(SKEL_PICK(subtract_band), job, (job->grey->height + BAND - 1) / BAND,
                       skel_count_workers(skel_plane_area(job->grey)), SKEL_STAGE(progress, 0, 0.6),
                       error) ||
        !skel_plane_filter(&contrast->depth, SKEL_FILTER_MAXIMUM, contrast->reach, &contrast->peak,
                           SKEL_STAGE(progress, 0.6, 1), error))
        return FALSE;
    measure_ink(contrast, sample);
    return TRUE;
}

/* Pixels that are not judged become paper, so that smoothing draws nothing in from them. */
static void blank_out(const Job *job, SkelPlane *grey)
{
    for (gint y = 0; job->sheet->judged && y < grey->height; y++) {
        const guint8 *judged = skel_sheet_judged_row(job->sheet, y);
        guint8 *row = skel_plane_row(grey, y), *paper = skel_plane_row(&job->contrast->depth, y);
        skel_paper_get_row(&job->contrast->paper, y, grey->width, paper);
        for (gint x = 0; x < grey->width; x++)
            row[x] = judged[x] ? row[x] : paper[x];
    }
}

gboolean skel_contrast_find(SkelContrast *contrast, const SkelSheet *sheet, const SkelVec *sample,
                            SkelPlane *grey, const SkelProgress *progress, GError **error)
{
    if (!skel_paper_find(&contrast->paper, sheet, grey, SKEL_STAGE(progress, 0, 0.3), error) ||
        !skel_plane_init(&contrast->depth, grey->width, grey->height, error))
        return FALSE;
    Job job = {sheet, grey, contrast, 0};
    blank_out(&job, grey);
    contrast->reach = FIRST_REACH;
    if (!measure(&job, sample, SKEL_STAGE(progress, 0.3, 0.5), error))
        return FALSE;
    for (gint round = 0; round < MOST_SMOOTHINGS; round++) {
        if (contrast->ink >= SMOOTH_GRAINS * contrast->grain)
            break;
        const gdouble from = 0.5 + 0.1 * round;
        if (!skel_plane_filter(grey, SKEL_FILTER_MEAN, 1, &contrast->depth, NULL, error))
            return FALSE;
        SkelPlane rough = *grey;
        *grey = contrast->depth;
        contrast->depth = rough;
        if (!measure(&job, sample, SKEL_STAGE(progress, from, from + 0.1), error))
            return FALSE;
    }
    gdouble edge = contrast->slope > 0 ? contrast->ink / contrast->slope : FIRST_REACH;
    const gint reach = (gint)CLAMP(edge + 0.5, LEAST_REACH, MOST_REACH);
    if (reach == contrast->reach)
        return TRUE;
    contrast->reach = reach;
    if (!skel_plane_filter(&contrast->depth, SKEL_FILTER_MAXIMUM, reach, &contrast->peak,
                           SKEL_STAGE(progress, 0.8, 1), error))
        return FALSE;
    measure_ink(contrast, sample);
    return TRUE;
}
