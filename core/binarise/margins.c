/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Our method probes the lines along each side. A margin is there if most of the outermost line is
 * under half as light as the paper, and ends at the first line that next to none of those reach. */
#include "binarise/readers.h"
#include "raster/labelling.h"
#include "raster/morphology.h"

#define DEEPEST 8  /* a margin takes at most 1/8 of the picture's width or height */
#define PROBES 200 /* pixels that are looked at in each line, at most */
/* Fractions of a line that are dark. */
#define DARK_SIDE 0.6   /* at least, at the side */
#define DARK_INSIDE 0.3 /* at most, further in than any margin */
#define DARK_REST 0.02  /* at most, where the margin has ended */
#define RIM 2           /* pixels of blur that go with a margin */

#define FIELD_LEVEL 10 /* percent of the greatest difference from the surround */

typedef struct {
    const SkelRoi *roi;
    gboolean is_upright, is_far; /* left or right; right or bottom */
    gint length, across;
    guint8 paper;
} Side;

/* -1 for a pixel that is not valid. */
static gint luma_at(const Side *side, gint along, gint depth)
{
    gint in = side->is_far ? side->across - 1 - depth : depth;
    gint x = side->is_upright ? in : along, y = side->is_upright ? along : in;
    return skel_roi_contains(side->roi, x, y) ? skel_roi_luma(side->roi, x, y) : -1;
}

/* The share of a line that is under half as light as the paper. Unless `inner` is 0, it must also
 * be under half as light as the line at that depth, which a shadow seldom is. A probe that is not
 * dark is `ended`, so that writing beyond the margin does not count. */
static gdouble find_dark_share(const Side *side, gint depth, gint inner, gboolean *ended)
{
    gint dark = 0, probes = 0;
    for (gint along = 0; along < side->length; along += side->length / PROBES + 1, probes++) {
        gint luma = luma_at(side, along, depth);
        ended[probes] |= luma < 0 || 2 * luma >= side->paper ||
                         (inner && 2 * luma >= luma_at(side, along, inner));
        dark += !ended[probes];
    }
    return (gdouble)dark / probes;
}

static gint measure_margin(const SkelRoi *roi, gboolean is_upright, gboolean is_far, guint8 paper)
{
    const gint width = roi->rect.width, height = roi->rect.height;
    Side side = {roi,  is_upright, is_far, is_upright ? height : width, is_upright ? width : height,
                 paper};
    const gint limit = side.across / DEEPEST;
    gboolean ended[PROBES] = {0};
    if (limit <= RIM || find_dark_share(&side, 0, limit, ended) < DARK_SIDE ||
        find_dark_share(&side, limit, 0, (gboolean[PROBES]){0}) > DARK_INSIDE)
        return 0;
    gint depth = 1;
    while (depth < limit && find_dark_share(&side, depth, limit, ended) > DARK_REST)
        depth++;
    return depth + RIM;
}

SkelRoi skel_trim_margins(const SkelRoi *roi, const SkelVec *sample)
{
    guint8 paper = skel_colour_luma(skel_roi_median_colour(roi, sample));
    gint left = measure_margin(roi, TRUE, FALSE, paper);
    gint top = measure_margin(roi, FALSE, FALSE, paper);
    SkelRoi trimmed = *roi;
    trimmed.rect.x += left;
    trimmed.rect.y += top;
    trimmed.rect.width -= left + measure_margin(roi, TRUE, TRUE, paper);
    trimmed.rect.height -= top + measure_margin(roi, FALSE, TRUE, paper);
    return trimmed;
}

/* A field has a quarter of the picture, and two thirds of its own box. Unlike a glow it has an
 * edge, so that twice the level loses next to nothing of it. */
gboolean skel_find_field(const SkelRoi *roi, SkelMask **field, const SkelProgress *progress,
                         GError **error)
{
    SkelStrengths strengths = {roi, SKEL_BY_DIFFERENCE, .paper = skel_roi_border_colour(roi)};
    if (!skel_find_strongest(&strengths, SKEL_STAGE(progress, 0, 0.1), error))
        return FALSE;
    g_autoptr(SkelMask) lit =
        skel_threshold(&strengths, FIELD_LEVEL, SKEL_STAGE(progress, 0.1, 0.3), error);
    g_autoptr(SkelMask) bright =
        lit ? skel_threshold(&strengths, 2 * FIELD_LEVEL, SKEL_STAGE(progress, 0.3, 0.5), error)
            : NULL;
    if (!bright)
        return FALSE;
    const gsize area = skel_mask_count(bright);
    if (4 * area < skel_rect_area(roi->rect) || 3 * area < 2 * skel_rect_area(bright->rect) ||
        10 * area < 9 * skel_mask_count(lit))
        return TRUE;
    const gint rim = RIM + MAX(bright->rect.width, bright->rect.height) / 100;
    if (!skel_fill_holes(bright, SKEL_EVERY_HOLE, SKEL_STAGE(progress, 0.5, 0.6), error) ||
        !skel_mask_erode(bright, rim, SKEL_STAGE(progress, 0.6, 1), error))
        return FALSE;
    skel_mask_intersect(bright, roi->valid);
    *field = g_steal_pointer(&bright);
    return TRUE;
}
