/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling a clean drawing, which one level cuts exactly, from a scan or a photograph.
 * Our method is to count, on a sample of pixels, those at edges and those with noise or shading.
 * A drawing's background has one exact colour, so it has few of the second kind. */
#include "base/machine.h"
#include "binarise/readers.h"

#define AHEAD 24 /* pixels of the sample that are being fetched */

/* A drawing has SKEL_EDGES_PER_NOISE * noisy pixels <= edge pixels + ink pixels / INK_PER_EDGE. */
#define INK_PER_EDGE 8
#define SPECKLED_SHARE 8 /* a scan, if one pixel in 8 is a speck, however strong */
#define SHADED_SHARE 8   /* a scan, if the light changes at one pixel in 8 of the rim */
#define PALE_PERCENT 55  /* of the strongest ink, which pale ink stays below */
#define CREST_SHARE 8    /* a line's strength wavers by 1/8 as it crosses the pixels */
#define FEWEST_PALE 6    /* sampled pixels that make a pale ink */

static guint8 strength_at(const SkelRoi *roi, SkelRgb8 paper, gint x, gint y)
{
    SkelRgb8 colour = skel_roi_colour(roi, x, y);
    guint8 most = 0;
    for (gint c = 0; c < 3; c++)
        most = MAX(most, skel_difference(colour.rgb[c], paper.rgb[c]));
    return most;
}

static gint find_rise(const SkelRoi *roi, SkelRgb8 paper, gint x, gint y, guint8 own)
{
    return skel_roi_contains(roi, x, y) ? strength_at(roi, paper, x, y) - own : 0;
}

/* Soft edges further in are a brush's. */
static gboolean is_on_rim(const SkelRoi *roi, SkelPixel pixel)
{
    const gint width = roi->rect.width, height = roi->rect.height;
    return SKEL_RIM_SHARE * MIN(pixel.x, width - 1 - pixel.x) < width ||
           SKEL_RIM_SHARE * MIN(pixel.y, height - 1 - pixel.y) < height;
}

/* Whether the pixel lies in a flat tint or along the middle of a line, and not on the fringe of
 * a stronger ink. */
static gboolean is_crest(const SkelRoi *roi, SkelRgb8 paper, SkelPixel pixel, guint8 own)
{
    gint lowest = 0, highest = 0;
    for (gint y = pixel.y - SKEL_PAST_EDGE; y <= pixel.y + SKEL_PAST_EDGE; y++)
        for (gint x = pixel.x - SKEL_PAST_EDGE; x <= pixel.x + SKEL_PAST_EDGE; x++) {
            gint rise = find_rise(roi, paper, x, y, own);
            if (rise * CREST_SHARE > own)
                return FALSE;
            lowest = MIN(lowest, rise);
            highest = MAX(highest, rise);
        }
    return lowest == highest || -2 * lowest > own;
}

/* A later pixel of the sample, and if a sooner one is no paper, the rows to compare it with. */
SKEL_INLINE void fetch_ahead(const SkelRoi *roi, const SkelVec *sample, SkelRgb8 paper, gsize i)
{
    const SkelPixel later = skel_vec_at(sample, SkelPixel, MIN(i + 2 * AHEAD, sample->count - 1));
    const SkelPixel soon = skel_vec_at(sample, SkelPixel, MIN(i + AHEAD, sample->count - 1));
    const gint dy = *skel_roi_pixel(roi, soon.x, soon.y) == paper.rgb[0] ? 0 : SKEL_PAST_EDGE;
    __builtin_prefetch(skel_roi_pixel(roi, later.x, later.y));
    __builtin_prefetch(skel_roi_pixel(roi, soon.x, MAX(soon.y - dy, 0)));
    __builtin_prefetch(skel_roi_pixel(roi, soon.x, MIN(soon.y + dy, roi->rect.height - 1)));
}

SkelPictureKind skel_classify(const SkelRoi *roi, const SkelVec *sample, SkelRgb8 paper,
                              guint8 strongest)
{
    gsize strong = 0, edges = 0, specks = 0, noise = 0;
    gsize rim = 0, shaded_rim = 0, pale = 0, between = 0;
    for (gsize i = 0; i < sample->count; i++) {
        fetch_ahead(roi, sample, paper, i);
        const SkelPixel pixel = skel_vec_at(sample, SkelPixel, i);
        guint8 own = strength_at(roi, paper, pixel.x, pixel.y);
        gboolean is_rim = is_on_rim(roi, pixel);
        rim += is_rim;
        if (own == 0)
            continue;
        between += own < strongest;
        gboolean is_strong = 100 * own >= PALE_PERCENT * strongest;
        /* Against those SKEL_PAST_EDGE away along its row and its column: the greatest change, and
         * in how many of the two it lies above or below both, as on no smooth slope. */
        gint change = 0, rough = 0;
        for (gint dx = 0, dy = SKEL_PAST_EDGE; dy >= 0;
             dx += SKEL_PAST_EDGE, dy -= SKEL_PAST_EDGE) {
            gint before = find_rise(roi, paper, pixel.x - dx, pixel.y - dy, own);
            gint after = find_rise(roi, paper, pixel.x + dx, pixel.y + dy, own);
            change = MAX(change, MAX(ABS(before), ABS(after)));
            rough += before * after > 0;
        }
        strong += is_strong;
        gboolean is_speck = rough == 2 && own < strongest;
        specks += is_speck || (rough && change <= SKEL_CALM && own < strongest);
        if (change > MIN(SKEL_CALM, strongest / 3)) {
            edges++;
        } else if (change > 0) {
            noise += !is_strong && rough > 0;
            shaded_rim += is_rim;
        }
        if (!is_strong && own >= SKEL_FAINTEST && pale < FEWEST_PALE)
            pale += is_crest(roi, paper, pixel, own);
    }
    if (noise * SKEL_EDGES_PER_NOISE > edges + strong / INK_PER_EDGE ||
        shaded_rim * SHADED_SHARE > rim || specks * SPECKLED_SHARE > sample->count)
        return SKEL_KIND_SCAN;
    if (between == 0)
        return SKEL_KIND_TWO_LEVELS;
    return pale < FEWEST_PALE ? SKEL_KIND_DRAWING : SKEL_KIND_PALE_INKS;
}
