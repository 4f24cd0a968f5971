/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Background subtraction and division, as in Lu, Su and Tan (2010):
 * contrast = usual * (background - grey) / background.
 * Noise and ink are measured by quantiles of a sample. */
#include "base/machine.h"
#include "binarise/scan-stages.h"

#define MOST_GAIN 4        /* the greatest factor by which contrast is amplified in a shadow */
#define LEAST_NOISE 0.7    /* grey levels, for the rounding to whole levels */
#define ONE_DEVIATION 0.16 /* the quantile of normal noise at -1 standard deviation */
#define MOST_SKEW 1.5      /* the factor by which blotches widen the noise's dark side */
#define SMOOTH_SIGMAS 14   /* the picture is smoothed until its ink has 14 */
#define MOST_SMOOTHINGS 2
#define LINE_STEPS 6   /* reaches for which a line goes on */
#define MOTTLE_EDGE 5  /* pixels; what is faint and has a wider edge is a mottle */
#define GRAINY_NOISE 2 /* grey levels */
/* The reach, in pixels, is guessed, and then set to the width of the edges that this finds. */
#define LEAST_REACH 2
#define MOST_REACH 16
#define SLOPE_PARTS 4 /* bins of the slopes' histogram per grey level */
#define CHUNK 512     /* pixels that are subtracted at once */

/* The paper's usual level, and the levels between which a change of light is made up for. */
typedef struct {
    guint8 usual, darkest, lightest;
} Light;

static Light find_light(const SkelScan *scan)
{
    const guint8 usual = scan->usual;
    return scan->is_light ? (Light){usual, usual, usual}
                          : (Light){usual, usual / MOST_GAIN + 1, SKEL_FULL};
}

SKEL_INLINE guint8 clamp_level(Light light, guint8 level)
{
    const guint8 capped = MIN(level, light.lightest);
    return MAX(capped, light.darkest);
}

static guint8 cell_at(const SkelScan *scan, const SkelPlane *cells, gint x, gint y)
{
    const gint shift = __builtin_ctz(scan->closing.cell);
    return skel_plane_row(cells, y >> shift)[x >> shift];
}

gdouble skel_contrast_gain_at(const SkelScan *scan, gint x, gint y)
{
    guint8 level = clamp_level(find_light(scan), cell_at(scan, &scan->closing.background, x, y));
    return MAX(1, (gdouble)scan->usual / level);
}

static gboolean is_clear(const SkelScan *scan, SkelPixel pixel, guint8 peak, gdouble sigmas)
{
    const gdouble least = sigmas * scan->noise;
    return peak >= least && peak >= least * skel_contrast_gain_at(scan, pixel.x, pixel.y);
}

/* Unlike the difference of its neighbours, this is not 0 for a line that is one pixel wide. */
static gint find_range(guint8 before, guint8 own, guint8 after)
{
    return MAX(MAX(before, after), own) - MIN(MIN(before, after), own);
}

gdouble skel_contrast_slope_at(const SkelScan *scan, gint x, gint y)
{
    const SkelPlane *value = &scan->map;
    const guint8 *at = skel_plane_row(value, y) + x;
    const gssize up = y > 0 ? value->width : 0, below = y + 1 < value->height ? value->width : 0;
    gint across = find_range(at[-(x > 0)], *at, at[x + 1 < value->width]);
    gint down = find_range(at[-up], *at, at[below]);
    return sqrt(across * across + down * down) / 2;
}

/* Ink only darkens, so the lighter half of the pixels shows the noise best. On a crowded page it
 * moves their quantiles too, so what an earlier measurement found to be near ink is left out. */
static void measure_noise(SkelScan *scan)
{
    const SkelPlane *peak = &scan->peak;
    guint64 levels[SKEL_LEVELS] = {0}, values[2 * SKEL_LEVELS] = {0};
    SKEL_EACH (const SkelPixel, pixel, &scan->sample) {
        guint8 level = cell_at(scan, &scan->closing.background, pixel->x, pixel->y);
        levels[level]++;
        if (cell_at(scan, &scan->closing.kinds, pixel->x, pixel->y) == SKEL_CELL_PAPER &&
            !(peak->pixels && !scan->is_bare &&
              is_clear(scan, *pixel, skel_plane_row(peak, pixel->y)[pixel->x], SKEL_PIXEL_SIGMAS)))
            values[SKEL_FULL + level - skel_plane_row(&scan->grey, pixel->y)[pixel->x]]++;
    }
    gint median = skel_quantile(values, 2 * SKEL_LEVELS, 0.5);
    scan->usual = MAX(1, skel_quantile(levels, SKEL_LEVELS, 0.5));
    gdouble light = median - skel_quantile(values, 2 * SKEL_LEVELS, ONE_DEVIATION);
    gdouble dark = skel_quantile(values, 2 * SKEL_LEVELS, 1 - ONE_DEVIATION) - median;
    scan->noise = MAX(LEAST_NOISE, CLAMP(dark, light, MOST_SKEW * light));
    scan->bias = median ? median - SKEL_FULL : 0;
}

/* Turns up to CHUNK levels of paper into contrasts. As one loop, this would not vectorise. */
SKEL_INLINE void subtract(Light light, gint bias, const guint8 *restrict grey, gint count,
                          guint8 *restrict row)
{
    guint8 levels[CHUNK];
    for (gint x = 0; x < count; x++)
        levels[x] = clamp_level(light, row[x]);
    for (gint x = 0; x < count; x++) {
        gint lit = (row[x] - bias - grey[x]) * light.usual;
        gint value = (gint)((gfloat)lit / (gfloat)levels[x] + 0.5F);
        row[x] = CLAMP(value, 0, SKEL_FULL);
    }
}

SKEL_INLINE void subtract_row(gpointer data, guint y, G_GNUC_UNUSED guint worker)
{
    const SkelScan *scan = data;
    const gint width = scan->grey.width, bias = scan->bias;
    const Light light = find_light(scan);
    const guint8 *restrict grey = skel_plane_row(&scan->grey, (gint)y);
    const guint8 *valid = skel_roi_valid_row(scan->roi, (gint)y);
    guint8 *restrict row = skel_plane_row(&scan->map, (gint)y);
    skel_background_get_row(&scan->closing, (gint)y, width, row);
    for (gint x = 0; x < width; x += CHUNK)
        subtract(light, bias, grey + x, MIN(CHUNK, width - x), row + x);
    for (gint x = 0; valid && x < width; x++)
        row[x] *= valid[x];
}
SKEL_TASK_KERNEL(subtract_row)

/* Whether ink of half the pixel's peak goes on from it in some direction, as a speck's does not. */
static gboolean goes_on(const SkelScan *scan, SkelPixel pixel, guint8 peak)
{
    const gint step = MAX(scan->reach, SKEL_PAST_EDGE);
    const gint least = (gint)MAX(peak / 2.0, SKEL_LINE_SIGMAS * scan->noise);
    for (gint way = 0; way < 9; way++) {
        const gint dx = (way % 3 - 1) * step, dy = (way / 3 - 1) * step;
        for (gint k = LINE_STEPS;
             (dx || dy) && skel_plane_at(&scan->peak, pixel.x + k * dx, pixel.y + k * dy) >= least;)
            if (--k == 0)
                return TRUE;
    }
    return FALSE;
}

/* The peak from which on there are more lines than specks, and not too few of the page's lines.
 * Where there is none, the specks are what the picture shows. */
static gint find_strongest_lines(const SkelScan *scan)
{
    gint lines[SKEL_LEVELS] = {0}, specks[SKEL_LEVELS] = {0}, all = 0;
    SKEL_EACH (const SkelPixel, pixel, &scan->sample) {
        const guint8 peak = skel_plane_row(&scan->peak, pixel->y)[pixel->x];
        if (2 * skel_plane_row(&scan->map, pixel->y)[pixel->x] < peak ||
            !is_clear(scan, *pixel, peak, SKEL_LINE_SIGMAS))
            continue;
        const gboolean is_line = goes_on(scan, *pixel, peak);
        lines[peak] += is_line;
        all += is_line;
        specks[peak] += !is_line && is_clear(scan, *pixel, peak, SKEL_MARK_SIGMAS);
    }
    for (gint peak = SKEL_FULL, on_lines = 0, on_specks = 0; peak > 0; peak--) {
        on_lines += lines[peak];
        on_specks += specks[peak];
        if (on_lines > on_specks && on_lines * SKEL_RARE > all)
            return peak;
    }
    return SKEL_FULL;
}

/* Finds the peaks at the present reach, and from them the ink, by medians in which each edge counts
 * by its length and its steepness. That keeps what shows through the page out of them, but dust or
 * a black border would outweigh a whole page of faded writing. */
static gboolean measure_ink(SkelScan *scan, const SkelProgress *progress, GError **error)
{
    if (!skel_plane_filter(&scan->map, SKEL_FILTER_MAXIMUM, scan->reach, &scan->peak, progress,
                           error))
        return FALSE;
    guint64 peaks[SKEL_LEVELS] = {0}, slopes[SLOPE_PARTS * SKEL_LEVELS] = {0};
    const gdouble highest = scan->is_bare ? SKEL_FULL : SKEL_INK_CAP * find_strongest_lines(scan);
    SKEL_EACH (const SkelPixel, pixel, &scan->sample) {
        guint8 peak = skel_plane_row(&scan->peak, pixel->y)[pixel->x];
        if (peak > highest || !is_clear(scan, *pixel, peak, SKEL_MARK_SIGMAS))
            continue;
        guint64 slope = (guint64)(SLOPE_PARTS * skel_contrast_slope_at(scan, pixel->x, pixel->y));
        peaks[peak] += slope * slope * slope;
        slopes[slope] += slope * slope * slope;
    }
    scan->ink = skel_quantile(peaks, SKEL_LEVELS, 0.5);
    scan->slope = (gdouble)skel_quantile(slopes, SLOPE_PARTS * SKEL_LEVELS, 0.5) / SLOPE_PARTS;
    return TRUE;
}

static gboolean measure(SkelScan *scan, const SkelProgress *progress, GError **error)
{
    measure_noise(scan);
    return skel_parallel(SKEL_PICK(subtract_row), scan, scan->grey.height,
                         skel_count_workers(skel_plane_area(&scan->grey)),
                         SKEL_STAGE(progress, 0, 0.6), error) &&
           measure_ink(scan, SKEL_STAGE(progress, 0.6, 1), error);
}

gboolean skel_find_contrast(SkelScan *scan, const SkelProgress *progress, GError **error)
{
    SkelPlane *grey = &scan->grey;
    if (!skel_plane_init(&scan->map, grey->width, grey->height, error))
        return FALSE;
    /* Pixels that are not valid become paper, so that smoothing draws nothing in from them. */
    for (gint y = 0; scan->roi->valid && y < grey->height; y++) {
        const guint8 *valid = skel_roi_valid_row(scan->roi, y);
        guint8 *row = skel_plane_row(grey, y), *background = skel_plane_row(&scan->map, y);
        skel_background_get_row(&scan->closing, y, grey->width, background);
        for (gint x = 0; x < grey->width; x++)
            row[x] = valid[x] ? row[x] : background[x];
    }
    scan->reach = SKEL_PAST_EDGE;
    if (!measure(scan, SKEL_STAGE(progress, 0, 0.3), error))
        return FALSE;
    scan->is_grainy = scan->noise >= GRAINY_NOISE && scan->ink < SMOOTH_SIGMAS * scan->noise;
    for (gint round = 0; round <= MOST_SMOOTHINGS && scan->ink < SMOOTH_SIGMAS * scan->noise;
         round++) {
        /* If no lines have come out, what is allowed for faded ones would make ink of mottles. So
         * the page is measured once more without that, and has no hairlines to lose. */
        if (round == MOST_SMOOTHINGS) {
            scan->is_bare = scan->ink >= MOTTLE_EDGE * scan->slope;
            if (!scan->is_bare)
                break;
        }
        const gdouble from = 0.3 + 0.15 * round;
        if (!skel_plane_filter(grey, SKEL_FILTER_MEAN, 1, &scan->map, NULL, error))
            return FALSE;
        SkelPlane rough = *grey;
        *grey = scan->map;
        scan->map = rough;
        if (!measure(scan, SKEL_STAGE(progress, from, from + 0.15), error))
            return FALSE;
    }
    gdouble edge = scan->slope > 0 ? scan->ink / scan->slope : SKEL_PAST_EDGE;
    const gint reach = (gint)CLAMP(edge + 0.5, LEAST_REACH, MOST_REACH);
    if (reach == scan->reach)
        return TRUE;
    scan->reach = reach;
    return measure_ink(scan, SKEL_STAGE(progress, 0.8, 1), error);
}
