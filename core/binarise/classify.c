/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/classify.h"

/* Pixels are compared with those this far away, which is past an anti-aliased edge. */
#define REACH 3
/* Grain and shading differ from their surroundings by no more than this, and by no more than a
 * third of the strongest ink. Edges differ by more. */
#define CALM 24
/* A drawing has this many pixels at edges for each rough one. So many of ink count as one more. */
#define EDGES_PER_GRAIN 4
#define INK_PER_EDGE 8
/* A picture with a speck in this many pixels is noisy, however strong the noise. */
#define SPECKLED_SHARE 8
/* The rim of the picture is one part in this many of its size. Light that changes over this share
 * of the rim is shading, while soft edges further in are a soft brush's. */
#define RIM 20
#define SHADED_SHARE 8
/* Pale ink has at least this strength, and less than this percentage of the strongest. */
#define FAINTEST 16
#define PALE_PERCENT 55
/* A line's strength wavers by one part in this many as it crosses the pixels. */
#define CREST_SHARE 8
/* Pale ink counts from this many sampled pixels on. */
#define FEWEST_PALE 6

typedef struct {
    gsize strong, edges, specks, paper_grain, ink_grain, rim, shaded_rim, pale;
} Tally;

static guint8 strength_at(const SkelSheet *sheet, SkelRgb8 paper, gint x, gint y)
{
    SkelRgb8 colour = skel_sheet_colour(sheet, x, y);
    guint8 most = 0;
    for (gint c = 0; c < 3; c++)
        most = MAX(most, skel_difference(colour.rgb[c], paper.rgb[c]));
    return most;
}

/* How a pixel's strength compares with those REACH away along its row and its column. */
typedef struct {
    gint most;  /* the greatest difference */
    gint rough; /* in how many of the two it lies above or below both, as on no smooth slope */
} Change;

static gint find_rise(const SkelSheet *sheet, SkelRgb8 paper, gint x, gint y, guint8 own)
{
    return skel_sheet_judges(sheet, x, y) ? strength_at(sheet, paper, x, y) - own : 0;
}

static Change find_change(const SkelSheet *sheet, SkelRgb8 paper, SkelPixel pixel, guint8 own)
{
    Change change = {0};
    for (gint dx = 0, dy = REACH; dy >= 0; dx += REACH, dy -= REACH) {
        gint before = find_rise(sheet, paper, pixel.x - dx, pixel.y - dy, own);
        gint after = find_rise(sheet, paper, pixel.x + dx, pixel.y + dy, own);
        change.most = MAX(change.most, MAX(ABS(before), ABS(after)));
        change.rough += before * after > 0;
    }
    return change;
}

static gboolean is_on_rim(const SkelSheet *sheet, SkelPixel pixel)
{
    const gint width = sheet->rect.width, height = sheet->rect.height;
    return RIM * MIN(pixel.x, width - 1 - pixel.x) < width ||
           RIM * MIN(pixel.y, height - 1 - pixel.y) < height;
}

/* Whether the pixel lies in a flat tint or along the middle of a line, and not on the fringe of
 * a stronger ink. */
static gboolean is_crest(const SkelSheet *sheet, SkelRgb8 paper, SkelPixel pixel, guint8 own)
{
    gint lowest = 0, highest = 0;
    for (gint y = pixel.y - REACH; y <= pixel.y + REACH; y++)
        for (gint x = pixel.x - REACH; x <= pixel.x + REACH; x++) {
            gint rise = find_rise(sheet, paper, x, y, own);
            if (rise * CREST_SHARE > own)
                return FALSE;
            lowest = MIN(lowest, rise);
            highest = MAX(highest, rise);
        }
    return lowest == highest || -2 * lowest > own;
}

SkelKind skel_find_kind(const SkelSheet *sheet, const SkelVec *sample, SkelRgb8 paper,
                        guint8 strongest)
{
    Tally tally = {0};
    for (gsize i = 0; i < sample->count; i++) {
        SkelPixel pixel = skel_vec_at(sample, SkelPixel, i);
        guint8 own = strength_at(sheet, paper, pixel.x, pixel.y);
        gboolean is_rim = is_on_rim(sheet, pixel);
        tally.rim += is_rim;
        if (own == 0)
            continue;
        gboolean is_strong = 100 * own >= PALE_PERCENT * strongest;
        Change change = find_change(sheet, paper, pixel, own);
        tally.strong += is_strong;
        gboolean is_speck = change.rough == 2 && own < strongest;
        tally.specks += is_speck || (change.rough && change.most <= CALM && own < strongest);
        if (change.most > (is_speck ? CALM : MIN(CALM, strongest / 3))) {
            tally.edges++;
        } else if (change.most > 0) {
            *(is_strong ? &tally.ink_grain : &tally.paper_grain) += change.rough > 0;
            tally.shaded_rim += is_rim;
        }
        if (!is_strong && own >= FAINTEST && tally.pale < FEWEST_PALE)
            tally.pale += is_crest(sheet, paper, pixel, own);
    }
    /* Grainy "ink" over most of the picture is rather paper, inside a frame of one colour. */
    gsize grain = tally.paper_grain + (2 * tally.strong > sample->count ? tally.ink_grain : 0);
    if (grain * EDGES_PER_GRAIN > tally.edges + tally.strong / INK_PER_EDGE ||
        tally.shaded_rim * SHADED_SHARE > tally.rim ||
        tally.specks * SPECKLED_SHARE > sample->count)
        return SKEL_KIND_SCAN;
    return tally.pale < FEWEST_PALE ? SKEL_KIND_DRAWING : SKEL_KIND_PALE_INKS;
}
