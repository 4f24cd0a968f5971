/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Background estimation. The background is the closing where that shows paper, and under solids it
 * is interpolated from the paper around by inverse distance weighting (Shepard, 1968). */
#include "base/machine.h"
#include "binarise/scan-stages.h"

/* Grey levels between a cell and the mean around it, from which on it is beside a sharp step. */
#define SHARP_BEND 6

#define CONTRAST_QUANTILE 0.8 /* over a patch's cells, which stands for its contrast */
#define MARK_QUANTILE 0.9     /* the same for the marks on it */
#define CRISP 0.45 /* the fraction of its whole rise that a crisp outline makes across one cell */
#define CRISP_OUTLINE 0.65 /* the fraction of a solid's outline that is crisp, if there is ink */
#define WRITING 1.5        /* marks with 1.5 times a patch's contrast are writing on it */

/* What the cells that can see paper along their row and column have gathered. */
typedef struct {
    gfloat sum, weight;
} Guess;

/* Walks `count` cells, and tells each that is not paper of the last one that was. */
static void look_along(const SkelClosing *closing, gssize at, gssize step, gint count,
                       Guess *guesses)
{
    gint last = -1;
    gfloat level = 0;
    for (gint i = 0; i < count; i++, at += step) {
        if (closing->kinds.pixels[at] == SKEL_CELL_PAPER) {
            last = i;
            level = closing->level.pixels[at];
        } else if (last >= 0) {
            gfloat weight = 1 / (gfloat)(i - last);
            guesses[at].sum += weight * level;
            guesses[at].weight += weight;
        }
    }
}

/* Gives the other cells a level from the paper in their row and column. Weights that fall with
 * the distance carry an even slope of light straight across. */
static gboolean span_gaps(const SkelClosing *closing, GError **error)
{
    const SkelPlane *background = &closing->background;
    const gssize width = background->width, height = background->height;
    const gsize area = skel_plane_area(background);
    guint64 seen[SKEL_LEVELS] = {0};
    for (gsize i = 0; i < area; i++)
        seen[closing->level.pixels[i]] += closing->kinds.pixels[i] == SKEL_CELL_PAPER;
    g_autofree Guess *guesses = skel_new(Guess, area, error);
    if (!guesses)
        return FALSE;
    for (gssize y = 0; y < height; y++) {
        look_along(closing, y * width, 1, (gint)width, guesses);
        look_along(closing, (y + 1) * width - 1, -1, (gint)width, guesses);
    }
    for (gssize x = 0; x < width; x++) {
        look_along(closing, x, width, (gint)height, guesses);
        look_along(closing, (height - 1) * width + x, -width, (gint)height, guesses);
    }
    const guint8 usual = skel_quantile(seen, SKEL_LEVELS, 0.5);
    for (gsize i = 0; i < area; i++) {
        const guint8 kind = closing->kinds.pixels[i], level = closing->level.pixels[i];
        Guess guess = guesses[i];
        guint8 spanned = guess.weight > 0 ? (guint8)lrintf(guess.sum / guess.weight) : usual;
        background->pixels[i] = kind == SKEL_CELL_PAPER     ? level
                                : kind == SKEL_CELL_OUTSIDE ? spanned
                                                            : MAX(level, spanned);
    }
    return TRUE;
}

static gint contrast_at(const SkelClosing *closing, gint x, gint y, gboolean with_marks)
{
    gint contrast =
        skel_plane_at(&closing->background, x, y) - skel_plane_at(&closing->level, x, y);
    return contrast + (with_marks ? skel_plane_at(&closing->marks, x, y) : 0);
}

/* How much of the line at half of the patch's contrast is crisp, but for strokes that cross it. */
static gdouble find_crisp_share(const SkelClosing *closing, const SkelVec *runs, gint contrast)
{
    gsize outline = 0, crisp = 0;
    SKEL_EACH (const SkelSpan, run, runs)
        for (gint x = run->from; x < run->to; x++) {
            if (2 * contrast_at(closing, x, run->y, FALSE) < contrast)
                continue;
            gint least = SKEL_FULL, most = 0;
            for (gint dy = -1; dy <= 1; dy++)
                for (gint dx = -1; dx <= 1; dx++) {
                    least = MIN(least, contrast_at(closing, x + dx, run->y + dy, TRUE));
                    most = MAX(most, contrast_at(closing, x + dx, run->y + dy, FALSE));
                }
            if (2 * least >= contrast)
                continue;
            /* On the flank of a shadow the closing goes on rising beyond the patch. */
            gint rise =
                skel_plane_at(&closing->high, x, run->y) - skel_plane_at(&closing->low, x, run->y);
            outline++;
            crisp += most - least >= CRISP * rise;
        }
    return outline ? (gdouble)crisp / (gdouble)outline : 1;
}

/* A stain has steps in it too. But once the background under a patch is known, its outline at half
 * contrast can be followed, and only a solid's is mostly crisp. */
static gboolean is_stain(const SkelClosing *closing, const SkelVec *runs)
{
    guint64 contrasts[SKEL_LEVELS] = {0}, marks[SKEL_LEVELS] = {0};
    SKEL_EACH (const SkelSpan, run, runs)
        for (gint x = run->from; x < run->to; x++) {
            const gint own = contrast_at(closing, x, run->y, FALSE);
            if (own < SKEL_LOWEST_STEP)
                continue;
            contrasts[own]++;
            marks[skel_plane_at(&closing->marks, x, run->y)]++;
        }
    const gint contrast = skel_quantile(contrasts, SKEL_LEVELS, CONTRAST_QUANTILE);
    if (contrast == 0 || skel_quantile(marks, SKEL_LEVELS, MARK_QUANTILE) > WRITING * contrast)
        return TRUE;
    if (closing->is_bare && contrast >= 2 * SKEL_CALM &&
        !skel_piece_touches(&closing->kinds, runs, SKEL_CELL_OUTSIDE))
        return FALSE;
    return find_crisp_share(closing, runs, contrast) < CRISP_OUTLINE;
}

/* Smooths the levels to mean - 2 * bend, which errs towards less ink. At a sharp step the darker
 * side holds, as a level between the two would make a line along it. */
static gboolean smooth_levels(const SkelPlane *levels, GError **error)
{
    g_auto(SkelPlane) mean = {0};
    g_auto(SkelPlane) darkest = {0};
    g_auto(SkelPlane) sharpest = {0};
    if (!skel_plane_filter(levels, SKEL_FILTER_MEAN, 1, &mean, NULL, error) ||
        !skel_plane_filter(levels, SKEL_FILTER_MINIMUM, 1, &darkest, NULL, error))
        return FALSE;
    /* To save a plane, the levels are overwritten by their bends, |level - mean|. */
    guint8 *cells = levels->pixels;
    const gsize area = skel_plane_area(&mean);
    for (gsize i = 0; i < area; i++)
        cells[i] = skel_difference(cells[i], mean.pixels[i]);
    if (!skel_plane_filter(levels, SKEL_FILTER_MAXIMUM, 1, &sharpest, NULL, error))
        return FALSE;
    for (gsize i = 0; i < area; i++)
        cells[i] = sharpest.pixels[i] >= SHARP_BEND ? darkest.pixels[i]
                                                    : MAX(0, mean.pixels[i] - 2 * cells[i]);
    return TRUE;
}

gboolean skel_find_background(SkelClosing *closing, GError **error)
{
    SkelPlane *background = &closing->background;
    if (!skel_plane_init(background, closing->level.width, closing->level.height, error) ||
        !span_gaps(closing, error) ||
        !skel_change_cells(closing, SKEL_CELL_COVERED, is_stain, SKEL_CELL_PAPER, error))
        return FALSE;
    for (gsize i = 0; i < skel_plane_area(background); i++)
        if (closing->kinds.pixels[i] == SKEL_CELL_PAPER)
            background->pixels[i] = closing->level.pixels[i];
    return smooth_levels(background, error);
}

/* From the middle of the first cell, over `count` cells. Inlined for each size, to vectorise. */
SKEL_INLINE void blend_cells(const guint8 *above, const guint8 *below, gint cell, gint down,
                             gint count, guint8 *restrict out)
{
    for (gint column = 0; column < count; column++, out += cell) {
        const guint16 left = above[column] * (cell - down) + below[column] * down;
        const guint16 right = above[column + 1] * (cell - down) + below[column + 1] * down;
        const guint16 first = left * cell + cell * cell / 2, step = right - left;
#pragma GCC unroll 1
        for (gint x = 0; x < cell; x++)
            out[x] = (guint16)(first + step * x) / (cell * cell);
    }
}

void skel_background_get_row(const SkelClosing *closing, gint y, gint width, guint8 *out)
{
    const SkelPlane *levels = &closing->background;
    const gint cell = closing->cell, half = cell / 2, last = levels->width - 1;
    const gint row = (y + half) / cell, down = (y + half) % cell;
    const guint8 *above = skel_plane_row(levels, MAX(row - 1, 0));
    const guint8 *below = skel_plane_row(levels, MIN(row, levels->height - 1));
    const gint whole = MAX(width - half - 1, 0) / cell, start = MIN(half, width);
    if (cell == 2)
        blend_cells(above, below, 2, down, whole, out + start);
    else if (cell == 4)
        blend_cells(above, below, 4, down, whole, out + start);
    else if (cell == 8)
        blend_cells(above, below, 8, down, whole, out + start);
    else
        blend_cells(above, below, SKEL_LARGEST_CELL, down, whole, out + start);
    /* What is left of the row at its two ends. */
    guint8 end[SKEL_LARGEST_CELL];
    const gint next = MIN(whole + 1, last), done = start + whole * cell;
    blend_cells((guint8[]){above[whole], above[next]}, (guint8[]){below[whole], below[next]}, cell,
                down, 1, end);
    memcpy(out + done, end, width - done);
    memset(out, (above[0] * (cell - down) + below[0] * down + half) / cell, start);
}
