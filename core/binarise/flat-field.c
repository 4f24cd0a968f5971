/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Flat-field correction: the ground is the paraboloid that fits the pixels which do not stand out
 * from it, by least squares, and objects are what does stand out. No hard shadow fits a paraboloid,
 * but a shadow falls in from outside, so nothing is added at the border. */
#include "binarise/readers.h"
#include "raster/labelling.h"

#define TERMS 6
#define ROUNDS 4
#define LEVEL 0.4 /* of the ink's median contrast */

/* An object has at least this share of the area of the ink's largest piece. One that the ink
 * covers to COVERED keeps the ink's edge, which is the more exact. */
#define LEAST_AREA 0.1
#define COVERED 0.95

/* A plump piece fills half of its box, which is this many pixels across. Beside thin ink, what else
 * stands out is a stain or the ground's grain. */
#define NARROWEST 12

typedef struct {
    SkelRoi roi;
    gint sign;
    gdouble terms[TERMS];
} Ground;

static void list_powers(const SkelRoi *roi, gint x, gint y, gdouble powers[TERMS])
{
    const gdouble u = (gdouble)x / roi->rect.width - 0.5, v = (gdouble)y / roi->rect.height - 0.5;
    memcpy(powers, (gdouble[]){1, u, v, u * u, u * v, v * v}, TERMS * sizeof *powers);
}

static gdouble contrast_at(const Ground *ground, gint x, gint y)
{
    gdouble powers[TERMS], rest = skel_roi_luma(&ground->roi, x, y);
    list_powers(&ground->roi, x, y, powers);
    for (gint i = 0; i < TERMS; i++)
        rest -= ground->terms[i] * powers[i];
    return ground->sign * rest;
}

/* Fits the ground to the pixels of the sample that are no ink and lie below `level`, by
 * Gauss-Jordan elimination. Returns the ink's median contrast. */
static gint fit(Ground *ground, const SkelVec *sample, const SkelMask *ink, gdouble level)
{
    gdouble sums[TERMS][TERMS + 1] = {{0}};
    const SkelPixel *first = sample->data, *end = first + sample->count;
    for (const SkelPixel *at = first; at < end; at++) {
        if (ink->pixels[skel_mask_offset(ink, *at)] || contrast_at(ground, at->x, at->y) > level)
            continue;
        gdouble row[TERMS + 1] = {[TERMS] = skel_roi_luma(&ground->roi, at->x, at->y)};
        list_powers(&ground->roi, at->x, at->y, row);
        for (gint i = 0; i < TERMS; i++)
            for (gint k = 0; k <= TERMS; k++)
                sums[i][k] += row[i] * row[k];
    }
    for (gint pivot = 0; pivot < TERMS; pivot++) {
        sums[pivot][pivot] += 1e-6; /* too few pixels leave a term at 0 */
        for (gint i = 0; i < TERMS; i++)
            for (gint k = TERMS; i != pivot && k >= pivot; k--)
                sums[i][k] -= sums[i][pivot] / sums[pivot][pivot] * sums[pivot][k];
    }
    for (gint i = 0; i < TERMS; i++)
        ground->terms[i] = sums[i][TERMS] / sums[i][i];
    guint64 counts[SKEL_LEVELS] = {0};
    for (const SkelPixel *at = first; at < end; at++)
        if (ink->pixels[skel_mask_offset(ink, *at)])
            counts[(gint)CLAMP(contrast_at(ground, at->x, at->y), 0, SKEL_FULL)]++;
    return skel_quantile(counts, SKEL_LEVELS, 0.5);
}

static gboolean is_plump(SkelRect box, gsize area)
{
    return MIN(box.width, box.height) >= NARROWEST && 2 * area >= skel_rect_area(box);
}

/* The area of the largest piece if that is plump, else 0. */
static gsize measure_largest(const SkelRegions *pieces)
{
    guint32 largest = 0;
    for (guint32 i = 0; i < pieces->runs.count; i++)
        largest = pieces->sizes[i] > pieces->sizes[largest] ? i : largest;
    SkelRect box = {0};
    for (guint32 i = 0; i < pieces->runs.count; i++)
        if (skel_regions_root(pieces, i) == largest)
            box = skel_rect_union(box, skel_span_rect(skel_vec_at(&pieces->runs, SkelSpan, i)));
    return box.width && is_plump(box, pieces->sizes[largest]) ? pieces->sizes[largest] : 0;
}

static gboolean is_missed(const SkelRoi *roi, const SkelVec *runs, const SkelMask *ink,
                          gsize largest)
{
    SKEL_EACH (const SkelSpan, run, runs)
        for (gint x = run->from; x < run->to; x++)
            if (!skel_roi_contains(roi, x - 1, run->y) || !skel_roi_contains(roi, x + 1, run->y) ||
                !skel_roi_contains(roi, x, run->y - 1) || !skel_roi_contains(roi, x, run->y + 1))
                return FALSE;
    const SkelOverlap piece = skel_runs_overlap(runs, ink);
    return is_plump(piece.box, piece.area) &&
           (gdouble)piece.area >= LEAST_AREA * (gdouble)largest &&
           (gdouble)piece.shared < COVERED * (gdouble)piece.area;
}

gboolean skel_add_textured_objects(SkelRoi roi, gboolean is_light, gdouble threshold, SkelMask *ink,
                                   const SkelProgress *progress, GError **error)
{
    roi.rect = ink->rect;
    g_auto(SkelVec) sample = SKEL_VEC(SkelPixel);
    g_auto(SkelRegions) pieces = {0};
    g_autoptr(SkelMask) found = skel_mask_new(&roi.rect, error);
    if (!found || !skel_roi_sample(&roi, &sample, error) ||
        !skel_regions_init(&pieces, ink, SKEL_PIECES, SKEL_STAGE(progress, 0, 0.2), error))
        return FALSE;
    const gsize largest = measure_largest(&pieces);
    if (largest == 0)
        return TRUE;
    Ground ground = {.roi = roi, .sign = is_light ? 1 : -1};
    gdouble level = G_MAXDOUBLE;
    for (gint round = 0; round < ROUNDS; round++)
        level = LEVEL * fit(&ground, &sample, ink, level);
    level = MAX(level * threshold / SKEL_NEUTRAL_THRESHOLD, SKEL_FAINTEST);
    for (gint y = 0; y < roi.rect.height; y++) {
        for (gint from = 0, to = 0; skel_roi_next_run(&roi, y, &from, &to);)
            for (gint x = from; x < to; x++)
                found->pixels[y * found->stride + x] = contrast_at(&ground, x, y) > level;
        if (!skel_tick(SKEL_STAGE(progress, 0.2, 1), y, roi.rect.height, error))
            return FALSE;
    }
    g_auto(SkelSweep) sweep = skel_sweep(skel_mask_view(found), 1, SKEL_8_CONNECTED, 0);
    while (skel_sweep_next(&sweep, NULL, error))
        if (is_missed(&roi, &sweep.runs, ink, largest))
            skel_runs_paint(&sweep.runs, ink->pixels, ink->stride, 1);
    return sweep.is_done;
}
