/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Blocks with too little bare paper take their colour from ever larger blocks around them: the
 * pull-push of Gortler and others (1996), "The Lumigraph". */
#include "reshape/render/colour.h"

#include "raster/filter.h"

#define MOST_LEVELS 20

/* The share of a finest block's pixels from which a block takes no colour from the next level. */
#define ENOUGH 0.25F

/* The pixels beside the ink are tinted, and matter only where there are no others. */
static const gfloat TRUST[] = {[SKEL_BARE] = 1, [SKEL_NEAR_INK] = 1e-4F, [SKEL_INKED] = 0};

typedef struct {
    SkelRect rect;
    SkelColour *colours; /* weighted sums, and then means */
    gfloat *weights;
} Level;

SKEL_DEFINE_BILINEAR(interpolate, SkelColour, SkelColour, gfloat)

static void pull(const Level *fine, const Level *coarse)
{
    SKEL_EACH_PIXEL (x, y, fine->rect) {
        gsize from = skel_rect_index(fine->rect, x, y),
              to = skel_rect_index(coarse->rect, x / 2, y / 2);
        coarse->colours[to] += fine->colours[from];
        coarse->weights[to] += fine->weights[from];
    }
}

/* The top level has no `coarse`. */
static void push(const Level *fine, const Level *coarse, gfloat enough)
{
    SKEL_EACH_PIXEL (x, y, fine->rect) {
        gsize at = skel_rect_index(fine->rect, x, y);
        gfloat weight = fine->weights[at];
        if (weight > 0)
            fine->colours[at] /= weight;
        if (coarse && weight < enough)
            fine->colours[at] =
                colour_mix(interpolate(coarse->colours, coarse->rect.width, coarse->rect.height,
                                       x * 0.5F - 0.25F, y * 0.5F - 0.25F),
                           fine->colours[at], weight / enough);
    }
}

gboolean skel_paper_init(SkelPaper *paper, const SkelPicture *picture, const guint8 *inking,
                         SkelRect rect, gint side, const SkelProgress *progress, GError **error)
{
    paper->side = side;
    SkelRect blocks = paper->blocks = skel_rect_reduce(rect, side);
    Level levels[MOST_LEVELS] = {{.rect = {0, 0, blocks.width, blocks.height}}};
    gsize total = skel_rect_area(blocks), top = 0;
    for (; skel_rect_area(levels[top].rect) > 1; total += skel_rect_area(levels[++top].rect))
        levels[top + 1].rect = skel_rect_reduce(levels[top].rect, 2);
    g_autofree gfloat *weights = skel_new(gfloat, total, error);
    if (!weights || !(paper->colours = skel_new(SkelColour, total, error)))
        return FALSE;
    for (gsize i = 0, first = 0; i <= top; first += skel_rect_area(levels[i++].rect))
        levels[i] = (Level){levels[i].rect, paper->colours + first, weights + first};

    for (gint row = 0; row < rect.height; row++) {
        SkelRect line = skel_rect_rows(rect, rect.y + row, 1);
        SKEL_EACH_PIXEL (x, y, line) {
            gfloat trust = TRUST[inking[skel_rect_index(rect, x, y)]];
            if (trust == 0)
                continue;
            gsize block =
                skel_rect_index(blocks, skel_floor_divide(x, side), skel_floor_divide(y, side));
            paper->colours[block] += colour_get(picture, x, y) * trust;
            weights[block] += trust;
        }
        if (!skel_tick(progress, row, rect.height, error))
            return FALSE;
    }
    for (gsize i = 0; i < top; i++)
        pull(&levels[i], &levels[i + 1]);
    for (gsize i = top + 1; i-- > 0;)
        push(&levels[i], i < top ? &levels[i + 1] : NULL, ENOUGH * side * side);
    return TRUE;
}

SkelColour skel_paper_get(const SkelPaper *paper, gint x, gint y)
{
    if (!paper->colours)
        return SKEL_CLEAR;
    const SkelRect blocks = paper->blocks;
    return interpolate(paper->colours, blocks.width, blocks.height,
                       (x + 0.5F) / paper->side - 0.5F - blocks.x,
                       (y + 0.5F) / paper->side - 0.5F - blocks.y);
}
