/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The grey closing of a scan, and the steps and slopes in it. */
#include "base/machine.h"
#include "binarise/scan-stages.h"

#define MOST_CELLS 300000 /* cells are 2 pixels wide, doubled until they are no more; for speed */
#define CLOSING_RADIUS 4  /* cells; a mark over twice as wide must prove to be a solid */
#define SHARP_PERCENT 45  /* of its whole rise, which a sharp step makes within three cells */
/* Of the steepest change nearby, which a wider closing adds in a neck. */
#define NECK_RISE_PERCENT 25
#define NECK_SHARP_PERCENT 70 /* of the whole contrast, which that change must be */

/* The cells' means wait in `marks`. */
static void average_cells(gpointer data, guint row, G_GNUC_UNUSED guint worker)
{
    const SkelScan *scan = data;
    const SkelClosing *closing = &scan->closing;
    const gint cell = closing->cell, top = (gint)row * cell;
    const gint bottom = MIN(top + cell, scan->grey.height);
    for (gint column = 0; column < closing->marks.width; column++) {
        const gint left = column * cell, right = MIN(left + cell, scan->grey.width);
        guint sum = 0, count = 0;
        for (gint y = top; y < bottom; y++) {
            const guint8 *in = skel_plane_row(&scan->grey, y);
            const guint8 *valid = skel_roi_valid_row(scan->roi, y);
            for (gint x = left; x < right; x++) {
                guint counts = valid ? valid[x] : 1;
                sum += in[x] * counts;
                count += counts;
            }
        }
        skel_plane_row(&closing->marks, (gint)row)[column] = count ? (sum + count / 2) / count : 0;
        skel_plane_row(&closing->kinds, (gint)row)[column] =
            count ? SKEL_CELL_EVEN : SKEL_CELL_OUTSIDE;
    }
}

/* Filters as if the cells outside were not there. They get the value of those beside them. */
static gboolean find_extreme(const SkelClosing *closing, const SkelPlane *in, SkelFilter filter,
                             gint radius, SkelPlane *out, GError **error)
{
    const guint8 neutral = filter == SKEL_FILTER_MINIMUM ? SKEL_FULL : 0;
    const guint8 *kinds = closing->kinds.pixels;
    guint8 *values = in->pixels;
    for (gsize i = 0, area = skel_plane_area(in); i < area; i++)
        values[i] = kinds[i] == SKEL_CELL_OUTSIDE ? neutral : values[i];
    return skel_plane_filter(in, filter, radius, out, NULL, error);
}

/* How much the values within `radius` differ, at most, anywhere within `reach` of each cell. */
static gboolean find_range(const SkelClosing *closing, const SkelPlane *in, gint radius, gint reach,
                           SkelPlane *range, GError **error)
{
    g_auto(SkelPlane) other = {0};
    SkelPlane *high = reach ? &other : range, *low = reach ? range : &other;
    if (!find_extreme(closing, in, SKEL_FILTER_MAXIMUM, radius, high, error) ||
        !find_extreme(closing, in, SKEL_FILTER_MINIMUM, radius, low, error))
        return FALSE;
    for (gsize i = 0, area = skel_plane_area(in); i < area; i++)
        high->pixels[i] -= low->pixels[i];
    return !reach || find_extreme(closing, high, SKEL_FILTER_MAXIMUM, reach, range, error);
}

/* A closing levels off light that falls towards the border. Its squares may reach out past a side,
 * where they hold only the strip from the cell outwards. */
static void close_side(const SkelPlane *means, const SkelPlane *kinds, gssize corner, gssize along,
                       gint length, gssize inwards, gint depth, gint radius, SkelPlane *closed)
{
    for (gint i = 0; i < length; i++) {
        guint8 before = 0, after = 0;
        for (gssize d = 0, at = corner + i * along; d < MIN(depth, radius); d++, at += inwards) {
            for (gint k = 0; k <= 2 * radius; k++) {
                before = MAX(before, means->pixels[at - MIN(k, i) * along]);
                after = MAX(after, means->pixels[at + MIN(k, length - 1 - i) * along]);
            }
            if (kinds->pixels[at] != SKEL_CELL_OUTSIDE)
                closed->pixels[at] = MIN(closed->pixels[at], MIN(before, after));
        }
    }
}

/* A grey closing, which removes narrow dark marks and leaves shading and steps as they are. */
static gboolean close_marks(const SkelClosing *closing, const SkelPlane *means, gint radius,
                            SkelPlane *closed, GError **error)
{
    g_auto(SkelPlane) lightest = {0};
    if (!find_extreme(closing, means, SKEL_FILTER_MAXIMUM, radius, &lightest, error) ||
        !find_extreme(closing, &lightest, SKEL_FILTER_MINIMUM, radius, closed, error))
        return FALSE;
    const gint width = means->width, height = means->height;
    const gssize last = (gssize)skel_plane_area(means) - 1;
    close_side(means, &closing->kinds, 0, 1, width, width, height, radius, closed);
    close_side(means, &closing->kinds, 0, width, height, 1, width, radius, closed);
    close_side(means, &closing->kinds, last, -1, width, -width, height, radius, closed);
    close_side(means, &closing->kinds, last, -width, height, -1, width, radius, closed);
    return TRUE;
}

static gboolean find_steps(SkelClosing *closing, GError **error)
{
    const SkelPlane *level = &closing->level;
    g_auto(SkelPlane) step = {0};
    g_auto(SkelPlane) steepest = {0};
    if (!find_range(closing, level, SKEL_NEAR, 0, &step, error) ||
        !find_range(closing, level, 1, SKEL_NEAR, &steepest, error) ||
        !find_extreme(closing, level, SKEL_FILTER_MINIMUM, SKEL_FAR, &closing->low, error) ||
        !find_extreme(closing, level, SKEL_FILTER_MAXIMUM, SKEL_FAR, &closing->high, error))
        return FALSE;
    guint8 *kinds = closing->kinds.pixels;
    for (gsize i = 0; i < skel_plane_area(level); i++) {
        if (kinds[i] == SKEL_CELL_OUTSIDE || step.pixels[i] < SKEL_LOWEST_STEP)
            continue;
        gint whole = closing->high.pixels[i] - closing->low.pixels[i];
        gboolean is_sharp = 100 * steepest.pixels[i] >= SHARP_PERCENT * whole;
        kinds[i] = is_sharp ? SKEL_CELL_STEP : SKEL_CELL_SLOPE;
    }
    return TRUE;
}

/* Where a stroke swells into a solid, the closing sinks too slowly for a step. Such a neck has
 * sharp sides, and a slightly wider closing covers it better. */
static gboolean find_necks(SkelClosing *closing, const SkelPlane *means, GError **error)
{
    g_auto(SkelPlane) wider = {0};
    g_auto(SkelPlane) steepest = {0};
    if (!close_marks(closing, means, CLOSING_RADIUS + SKEL_NEAR, &wider, error) ||
        !find_range(closing, means, 1, CLOSING_RADIUS, &steepest, error))
        return FALSE;
    guint8 *kinds = closing->kinds.pixels;
    for (gsize i = 0; i < skel_plane_area(means); i++) {
        const guint8 level = closing->level.pixels[i];
        const gint rise = wider.pixels[i] - level, depth = wider.pixels[i] - means->pixels[i];
        closing->marks.pixels[i] = kinds[i] == SKEL_CELL_OUTSIDE ? 0 : level - means->pixels[i];
        if (kinds[i] != SKEL_CELL_OUTSIDE && rise >= SKEL_LOWEST_STEP &&
            100 * rise >= NECK_RISE_PERCENT * steepest.pixels[i] &&
            100 * steepest.pixels[i] >= NECK_SHARP_PERCENT * depth)
            kinds[i] = SKEL_CELL_STEP;
    }
    return TRUE;
}

gboolean skel_find_closing(SkelScan *scan, const SkelProgress *progress, GError **error)
{
    SkelClosing *closing = &scan->closing;
    const SkelPlane *grey = &scan->grey, *means = &closing->marks;
    gint cell = 2;
    while (cell < SKEL_LARGEST_CELL && skel_plane_area(grey) / cell / cell > MOST_CELLS)
        cell *= 2;
    closing->cell = cell;
    const gint width = (grey->width - 1) / cell + 1, height = (grey->height - 1) / cell + 1;
    return skel_plane_init(&closing->kinds, width, height, error) &&
           skel_plane_init(&closing->marks, width, height, error) &&
           skel_parallel(average_cells, scan, height, skel_count_workers(skel_plane_area(grey)),
                         progress, error) &&
           close_marks(closing, means, CLOSING_RADIUS, &closing->level, error) &&
           find_steps(closing, error) && find_necks(closing, means, error);
}

gboolean skel_piece_touches(const SkelPlane *kinds, const SkelVec *runs, guint8 kind)
{
    SKEL_EACH (const SkelSpan, run, runs)
        for (gint x = run->from; x < run->to; x++)
            if (skel_cell_touches(kinds, x, run->y, kind))
                return TRUE;
    return FALSE;
}

gboolean skel_change_cells(SkelClosing *closing, guint8 from, SkelPieceTest test, guint8 to,
                           GError **error)
{
    const SkelPlane *kinds = &closing->kinds;
    g_auto(SkelSweep) sweep =
        skel_sweep(skel_plane_view(kinds), from, SKEL_4_CONNECTED, SKEL_CELL_SEEN);
    while (skel_sweep_next(&sweep, NULL, error))
        if (test(closing, &sweep.runs))
            skel_runs_paint(&sweep.runs, kinds->pixels, kinds->width, to);
    guint8 *cells = kinds->pixels;
    for (gsize i = 0, area = skel_plane_area(kinds); i < area; i++)
        cells[i] = cells[i] == SKEL_CELL_SEEN ? from : cells[i];
    return sweep.is_done;
}
