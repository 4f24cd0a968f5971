/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Whether a scan shows dark ink on light paper or light ink on a dark ground.
 * Our method lets rows and columns vote. Along each, a running median is the baseline: it follows
 * shading and wide solids, but not strokes. A stroke votes by the side to which it leaves that, and
 * a solid by the first sharp step that the baseline takes on the way in from the border. */
#include "binarise/scan-stages.h"

#define LINES 96             /* that vote, each way */
#define LONGEST 1024         /* probes along a line */
#define MEDIAN_SHARE 24      /* the median reaches 1/24 of the longer side */
#define LEAST_MEDIAN_REACH 8 /* probes */
/* A step rises SKEL_LOWEST_STEP grey levels within NEAR probes, and 2/3 of its rise within FAR. */
#define NEAR 4
#define FAR 12
#define STEP_WIDTH 4      /* probes: the width of a stroke whose vote equals a step's */
#define UNLIKE_BORDER 0.8 /* the weight of a step that leads towards the border's grey */

typedef struct {
    guint8 luma[LONGEST], baseline[LONGEST];
    gint count;
} Line;

/* The window narrows towards the ends, where it would lag behind the light and miss a rim. */
static void find_baseline(Line *line, gint reach)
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
        line->baseline[i] = median;
    }
}

/* How far the baseline falls from `reach` before probe `i` to `reach` after it. */
static gint find_fall(const Line *line, gint i, gint reach)
{
    return line->baseline[MAX(i - reach, 0)] - line->baseline[MIN(i + reach, line->count - 1)];
}

/* The whole fall of a sharp step at probe `i`; 0 if there is none. */
static gint find_step(const Line *line, gint i)
{
    gint near = ABS(find_fall(line, i, NEAR)), fall = find_fall(line, i, FAR);
    return near >= SKEL_LOWEST_STEP && 3 * near >= 2 * ABS(fall) ? fall : 0;
}

/* From each end, the first step of half the greatest one's height votes. The edge of a shadow
 * gets opposite votes, of which the one from the side more like the border wins a little. */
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
        gint before = line->baseline[CLAMP(i - way * FAR, 0, line->count - 1)];
        gboolean leaves_border = ABS(before - border) < ABS(before - fall - border);
        votes += STEP_WIDTH * fall * ABS(fall) * (leaves_border ? 1 : UNLIKE_BORDER);
    }
    return votes;
}

SkelRgb8 skel_find_polarity(SkelScan *scan)
{
    const SkelRoi *roi = scan->roi;
    const SkelRgb8 border = skel_roi_border_colour(roi);
    const gint width = roi->rect.width, height = roi->rect.height;
    const gint stride = MAX(width, height) / LONGEST + 1;
    const gint reach = MAX(LEAST_MEDIAN_REACH, MAX(width, height) / stride / MEDIAN_SHARE);
    const gint spacing = MAX(width, height) / LINES + 1;
    gdouble strokes = 0, solids = 0; /* squared contrasts; positive for dark ink */
    for (gint upright = 0; upright < 2; upright++) {
        const gint length = upright ? height : width, across = upright ? width : height;
        for (gint at = MIN(spacing, across) / 2; at < across; at += spacing) {
            Line line = {0};
            for (gint along = 0; along < length; along += stride) {
                gint x = upright ? at : along, y = upright ? along : at;
                if (skel_roi_contains(roi, x, y))
                    line.luma[line.count++] = skel_roi_luma(roi, x, y);
            }
            find_baseline(&line, reach);
            for (gint i = 0; i < line.count; i++) {
                gint depth = line.baseline[i] - line.luma[i];
                strokes += depth * ABS(depth);
            }
            solids += vote_for_solids(&line, skel_colour_luma(border));
        }
    }
    scan->is_light = strokes + solids < 0;
    /* Strokes leave most of the paper bare. A solid may leave only its border. */
    return fabs(strokes) > fabs(solids) ? skel_roi_median_colour(roi, &scan->sample) : border;
}
