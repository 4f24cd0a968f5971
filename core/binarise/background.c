/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/background.h"

#include "binarise/solids.h"
#include "binarise/stains.h"

/* Beside a sharp step, a level lies this far from the mean around it. */
#define SHARP_BEND 6

/* What the cells that can see paper along their row and column have gathered. */
typedef struct {
    gfloat sum, weight;
} Guess;

void skel_paper_clear(SkelBackground *paper)
{
    skel_plane_clear(&paper->level);
    skel_plane_clear(&paper->kinds);
}

/* Walks `count` cells, and tells each that is not paper of the last one that was. */
static void look_along(const SkelGround *ground, gssize at, gssize step, gint count, Guess *guesses)
{
    gint last = -1;
    gfloat level = 0;
    for (gint i = 0; i < count; i++, at += step) {
        if (ground->kinds.pixels[at] == SKEL_CELL_PAPER) {
            last = i;
            level = ground->level.pixels[at];
        } else if (last >= 0) {
            gfloat weight = 1 / (gfloat)(i - last);
            guesses[at].sum += weight * level;
            guesses[at].weight += weight;
        }
    }
}

/* Gives the other cells a level from the paper in their row and column. Weights that fall with
 * the distance carry an even slope of light straight across. */
static gboolean span_gaps(const SkelGround *ground, SkelPlane *paper, GError **error)
{
    const gssize width = paper->width, height = paper->height;
    const gsize area = skel_plane_area(paper);
    guint64 seen[SKEL_LEVELS] = {0};
    for (gsize i = 0; i < area; i++)
        seen[ground->level.pixels[i]] += ground->kinds.pixels[i] == SKEL_CELL_PAPER;
    g_autofree Guess *guesses = skel_new(Guess, area, error);
    if (!guesses)
        return FALSE;
    for (gssize y = 0; y < height; y++) {
        look_along(ground, y * width, 1, (gint)width, guesses);
        look_along(ground, (y + 1) * width - 1, -1, (gint)width, guesses);
    }
    for (gssize x = 0; x < width; x++) {
        look_along(ground, x, width, (gint)height, guesses);
        look_along(ground, (height - 1) * width + x, -width, (gint)height, guesses);
    }
    const guint8 usual = skel_quantile(seen, SKEL_LEVELS, 0.5);
    for (gsize i = 0; i < area; i++) {
        const guint8 kind = ground->kinds.pixels[i], level = ground->level.pixels[i];
        Guess guess = guesses[i];
        guint8 spanned = guess.weight > 0 ? (guint8)lrintf(guess.sum / guess.weight) : usual;
        paper->pixels[i] = kind == SKEL_CELL_PAPER     ? level
                           : kind == SKEL_CELL_OUTSIDE ? spanned
                                                       : MAX(level, spanned);
    }
    return TRUE;
}

/* Smooths the levels, and lowers them where they bend. At a sharp step the darker side holds, as
 * a level between the two would make a line along it. */
static gboolean smooth_levels(SkelBackground *paper, GError **error)
{
    g_auto(SkelPlane) mean = {0};
    g_auto(SkelPlane) darkest = {0};
    g_auto(SkelPlane) sharpest = {0};
    if (!skel_plane_filter(&paper->level, SKEL_FILTER_MEAN, 1, &mean, NULL, error) ||
        !skel_plane_filter(&paper->level, SKEL_FILTER_MINIMUM, 1, &darkest, NULL, error))
        return FALSE;
    /* For a while the levels make way for their bends. */
    guint8 *cells = paper->level.pixels;
    const gsize area = skel_plane_area(&mean);
    for (gsize i = 0; i < area; i++)
        cells[i] = skel_difference(cells[i], mean.pixels[i]);
    if (!skel_plane_filter(&paper->level, SKEL_FILTER_MAXIMUM, 1, &sharpest, NULL, error))
        return FALSE;
    for (gsize i = 0; i < area; i++)
        cells[i] = sharpest.pixels[i] >= SHARP_BEND ? darkest.pixels[i]
                                                    : MAX(0, mean.pixels[i] - 2 * cells[i]);
    return TRUE;
}

gboolean skel_paper_find(SkelBackground *paper, const SkelSheet *sheet, const SkelPlane *grey,
                         const SkelProgress *progress, GError **error)
{
    g_auto(SkelGround) ground = {0};
    if (!skel_ground_find(&ground, sheet, grey, SKEL_STAGE(progress, 0, 0.6), error) ||
        !skel_find_solids(&ground, SKEL_STAGE(progress, 0.6, 1), error) ||
        !skel_plane_init(&paper->level, ground.level.width, ground.level.height, error) ||
        !span_gaps(&ground, &paper->level, error) ||
        !skel_drop_stains(&ground, &paper->level, error))
        return FALSE;
    paper->has_only_solids = ground.is_bare && memchr(ground.kinds.pixels, SKEL_CELL_COVERED,
                                                      skel_plane_area(&ground.kinds));
    paper->cell = ground.cell;
    paper->kinds = ground.kinds;
    ground.kinds = (SkelPlane){0};
    return smooth_levels(paper, error);
}

void skel_paper_get_row(const SkelBackground *paper, gint y, gint width, guint8 *out)
{
    const gint cell = paper->cell, half = cell / 2, last = paper->level.width - 1;
    const gint shift = 2 * g_bit_nth_lsf(cell, -1);
    const gint row = (y + half) / cell, down = (y + half) % cell;
    const guint8 *above = skel_plane_row(&paper->level, MAX(row - 1, 0));
    const guint8 *below = skel_plane_row(&paper->level, MIN(row, paper->level.height - 1));
    gint left = above[0] * (cell - down) + below[0] * down;
    for (gint column = 0, x = 0; x < width; column++) {
        gint right = above[MIN(column, last)] * (cell - down) + below[MIN(column, last)] * down;
        gint value = left * cell + cell * half;
        for (gint end = MIN(column * cell + half, width); x < end; x++, value += right - left)
            out[x] = value >> shift;
        left = right;
    }
}
