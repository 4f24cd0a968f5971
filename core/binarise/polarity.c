/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Some rows and columns vote. Along each, a running median is the ground: it follows shading and
 * wide solids, but not strokes. A stroke votes by the side to which it leaves the ground. A solid
 * votes by the first sharp step that the ground takes on the way in from the border. */
#include "binarise/polarity.h"

#define LINES 96     /* each way */
#define LONGEST 1024 /* probes along a line */
/* The median reaches one part in this many of the longer side, and at least so many probes. */
#define MEDIAN_SHARE 24
#define LEAST_MEDIAN_REACH 8
/* A step rises this many levels within NEAR probes, and two thirds of all its rise within FAR. */
#define LOWEST_STEP 12
#define NEAR 4
#define FAR 12
/* A step counts as much as a stroke of its contrast that is this many probes wide. */
#define STEP_WIDTH 4
#define UNLIKE_BORDER 0.8

typedef struct {
    guint8 luma[LONGEST], ground[LONGEST];
    gint count;
} Line;

/* Squared contrasts, positive for dark ink and negative for light. */
typedef struct {
    gdouble strokes, solids;
} Votes;

/* The window narrows towards the ends, where it would lag behind the light and miss a rim. */
static void find_ground(Line *line, gint reach)
{
    gint seen[SKEL_LEVELS] = {0};
    gint median = 0, below = 0, from = 0, to = 0;
    for (gint i = 0; i < line->count; i++) {
        gint own = MIN(reach, MIN(i, line->count - 1 - i));
        for (; to <= i + own; to++) {
            seen[line->luma[to]]++;
            below += line->luma[to] < median;
        }
        for (; from < i - own; from++) {
            seen[line->luma[from]]--;
            below -= line->luma[from] < median;
        }
        while (below > own)
            below -= seen[--median];
        while (below + seen[median] <= own)
            below += seen[median++];
        line->ground[i] = median;
    }
}

/* How far the ground falls from `reach` before probe `i` to `reach` after it. */
static gint find_fall(const Line *line, gint i, gint reach)
{
    return line->ground[MAX(i - reach, 0)] - line->ground[MIN(i + reach, line->count - 1)];
}

/* The whole fall of a sharp step at probe `i`; 0 if there is none. */
static gint find_step(const Line *line, gint i)
{
    gint near = ABS(find_fall(line, i, NEAR)), fall = find_fall(line, i, FAR);
    return near >= LOWEST_STEP && 3 * near >= 2 * ABS(fall) ? fall : 0;
}

/* From each end, the first step of half the greatest one's height votes. The edge of a shadow
 * gets opposite votes, of which the one from the side that is more like the border wins a little.
 */
static gdouble vote_for_solids(const Line *line, gint border)
{
    gint greatest = 0;
    for (gint i = 0; i < line->count; i++)
        greatest = MAX(greatest, ABS(find_step(line, i)));
    gdouble votes = 0;
    for (gint way = -1; greatest > 0 && way <= 1; way += 2) {
        gint i = way > 0 ? 0 : line->count - 1;
        while (2 * ABS(find_step(line, i)) < greatest)
            i += way;
        gint fall = way * find_step(line, i);
        gint before = line->ground[CLAMP(i - way * FAR, 0, line->count - 1)];
        gboolean leaves_border = ABS(before - border) < ABS(before - fall - border);
        votes += STEP_WIDTH * fall * ABS(fall) * (leaves_border ? 1 : UNLIKE_BORDER);
    }
    return votes;
}

static void count_votes(const SkelSheet *sheet, gboolean upright, gint border, Votes *votes)
{
    const gint width = sheet->rect.width, height = sheet->rect.height;
    const gint length = upright ? height : width, across = upright ? width : height;
    const gint stride = MAX(width, height) / LONGEST + 1;
    const gint reach = MAX(LEAST_MEDIAN_REACH, MAX(width, height) / stride / MEDIAN_SHARE);
    const gint spacing = MAX(width, height) / LINES + 1;
    for (gint at = MIN(spacing, across) / 2; at < across; at += spacing) {
        Line line = {0};
        for (gint along = 0; along < length; along += stride) {
            gint x = upright ? at : along, y = upright ? along : at;
            if (skel_sheet_judges(sheet, x, y))
                line.luma[line.count++] = skel_sheet_luma(sheet, x, y);
        }
        find_ground(&line, reach);
        for (gint i = 0; i < line.count; i++) {
            gint depth = line.ground[i] - line.luma[i];
            votes->strokes += depth * ABS(depth);
        }
        votes->solids += vote_for_solids(&line, border);
    }
}

SkelPolarity skel_find_polarity(const SkelSheet *sheet, const SkelVec *sample)
{
    const SkelRgb8 border = skel_sheet_border_colour(sheet);
    Votes votes = {0};
    count_votes(sheet, FALSE, skel_colour_luma(border), &votes);
    count_votes(sheet, TRUE, skel_colour_luma(border), &votes);
    /* Strokes leave most of the paper bare. A solid may leave only its border. */
    return (SkelPolarity){votes.strokes + votes.solids<0, fabs(votes.strokes)> fabs(votes.solids)
                              ? skel_sheet_median_colour(sheet, sample)
                              : border};
}
