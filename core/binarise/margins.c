/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/margins.h"

/* A margin takes at most one part in this many of the picture's width or height. */
#define DEEPEST 8
/* Each line beside a side is probed at up to this many places. */
#define PROBES 200
/* Shares of a line that are dark: at least, at the side; at most, inside the margin's reach; and
 * at most beyond that, where the margin has ended. */
#define DARK_SIDE 0.6
#define DARK_INSIDE 0.3
#define DARK_REST 0.02
/* The blurred rim of a margin goes with it. */
#define RIM 2

typedef struct {
    const SkelSheet *sheet;
    gboolean is_upright, is_far; /* left or right; right or bottom */
    gint length, across;
    guint8 paper;
} Side;

/* -1 for a pixel that is not judged. */
static gint luma_at(const Side *side, gint along, gint depth)
{
    gint in = side->is_far ? side->across - 1 - depth : depth;
    gint x = side->is_upright ? in : along, y = side->is_upright ? along : in;
    return skel_sheet_judges(side->sheet, x, y) ? skel_sheet_luma(side->sheet, x, y) : -1;
}

/* The share of a line that is under half as light as the paper. Unless `inner` is 0, it must also
 * be under half as light as the line at that depth, which a shadow seldom is. */
static gdouble find_dark_share(const Side *side, gint depth, gint inner)
{
    gint dark = 0, probes = 0;
    for (gint along = 0; along < side->length; along += side->length / PROBES + 1, probes++) {
        gint luma = luma_at(side, along, depth);
        dark += luma >= 0 && 2 * luma < side->paper &&
                (!inner || 2 * luma < luma_at(side, along, inner));
    }
    return (gdouble)dark / probes;
}

static gint measure_margin(const SkelSheet *sheet, gboolean is_upright, gboolean is_far,
                           guint8 paper)
{
    const gint width = sheet->rect.width, height = sheet->rect.height;
    Side side = {
        sheet, is_upright, is_far, is_upright ? height : width, is_upright ? width : height, paper};
    const gint limit = side.across / DEEPEST;
    if (limit <= RIM || find_dark_share(&side, 0, limit) < DARK_SIDE)
        return 0;
    gdouble inside = find_dark_share(&side, limit, 0);
    if (inside > DARK_INSIDE)
        return 0;
    gint depth = 1;
    while (depth < limit && find_dark_share(&side, depth, limit) > DARK_REST)
        depth++;
    return depth + RIM;
}

SkelSheet skel_trim_margins(const SkelSheet *sheet, const SkelVec *sample)
{
    guint8 paper = skel_colour_luma(skel_sheet_median_colour(sheet, sample));
    gint left = measure_margin(sheet, TRUE, FALSE, paper);
    gint top = measure_margin(sheet, FALSE, FALSE, paper);
    SkelSheet trimmed = *sheet;
    trimmed.rect.x += left;
    trimmed.rect.y += top;
    trimmed.rect.width -= left + measure_margin(sheet, TRUE, TRUE, paper);
    trimmed.rect.height -= top + measure_margin(sheet, FALSE, TRUE, paper);
    return trimmed;
}
