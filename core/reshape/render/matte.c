/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "reshape/render/matte.h"

#include "base/machine.h"

#define OPAQUE 0.99F

/* In pixels beyond the shape: ink tints the paper up to TINT_REACH, and paper is sampled up to
 * PAPER_REACH. */
#define TINT_REACH 3
#define PAPER_REACH 24

/* In pixels: the paper has one colour for a block of this side, which averages out its grain. */
#define PAPER_BLOCK 8

static gboolean is_edge(const SkelMask *mask, gint x, gint y)
{
    const guint8 *at = skel_mask_at(mask, x, y);
    const guint8 *above = at - mask->stride, *below = at + mask->stride;
    return *at && !(above[-1] & *above & above[1] & at[-1] & at[1] & below[-1] & *below & below[1]);
}

gboolean skel_lies_on_paper(const SkelPicture *picture, const SkelMask *mask)
{
    gint64 votes = 0;
    gint width = mask->rect.width;
    for (gint row = 0; row < mask->rect.height; row++) {
        const guint8 *pixels = mask->pixels + row * mask->stride;
        for (gint to = 0, from = 0; (from = skel_row_find(pixels, to, width, 1)) < width;) {
            to = skel_row_find(pixels, from, width, 0);
            const gint beside[] = {mask->rect.x + from - 1, mask->rect.x + to};
            for (gint i = 0, y = mask->rect.y + row; i < 2; i++)
                if (skel_rect_contains(picture->rect, beside[i], y))
                    votes += colour_get(picture, beside[i], y)[SKEL_ALPHA] >= OPAQUE ? 1 : -1;
        }
    }
    /* No votes are cast for bands from side to side. */
    gint above = mask->rect.y - 1, below = mask->rect.y + mask->rect.height;
    if (votes == 0)
        return !skel_picture_has_alpha(picture) ||
               colour_get(picture, mask->rect.x, above)[SKEL_ALPHA] >= OPAQUE ||
               colour_get(picture, mask->rect.x, below)[SKEL_ALPHA] >= OPAQUE;
    return votes > 0;
}

static gfloat contrast(SkelColour colour, SkelColour paper)
{
    SkelColour apart = colour - paper;
    return MAX(fabsf(apart[0]), MAX(fabsf(apart[1]), fabsf(apart[2])));
}

typedef struct {
    const SkelMatte *matte;
    const SkelMask *mask;
    const guint8 *inking; /* over the figure */
} Lifting;

/* A pixel at the edge is part ink and part paper; this takes the paper out. The pure ink is the
 * strongest up to a step beyond the nearest. */
static SkelColour unmix(const Lifting *job, gint x, gint y)
{
    const SkelMatte *matte = job->matte;
    SkelRect rect = matte->figure->rect;
    SkelColour paper = skel_paper_get(&matte->paper, x, y);
    SkelColour colour = colour_get(matte->source, x, y);
    gfloat own = contrast(colour, paper);
    if (own < 0.5F / G_MAXUINT16)
        return job->inking[skel_rect_index(rect, x, y)] == SKEL_INKED ? colour : SKEL_CLEAR;
    gfloat strongest = own;
    gint steps = 0;
    while (steps < TINT_REACH &&
           !skel_mask_count_in(job->mask, skel_rect_intersect(skel_rect_around(x, y, steps), rect)))
        steps++;
    SkelRect near = skel_rect_intersect(skel_rect_around(x, y, steps + 1), rect);
    SKEL_EACH_PIXEL (u, v, near)
        if (job->inking[skel_rect_index(rect, u, v)] == SKEL_INKED)
            strongest = MAX(strongest, contrast(colour_get(matte->source, u, v), paper));
    return colour - paper * (1 - own / strongest);
}

static void lift_row(gpointer data, guint index, G_GNUC_UNUSED guint worker)
{
    const Lifting *job = data;
    SkelPicture *figure = job->matte->figure;
    SkelRect row = skel_rect_rows(figure->rect, figure->rect.y + (gint)index, 1);
    skel_picture_copy_rect(figure, job->matte->source, row);
    gsize size = skel_picture_pixel_size(figure);
    SKEL_EACH_PIXEL (x, y, row) {
        gsize at = skel_rect_index(figure->rect, x, y);
        if (job->inking[at] == SKEL_BARE)
            memset(figure->pixels + at * size, 0, size);
        else if (job->inking[at] == SKEL_NEAR_INK || is_edge(job->mask, x, y))
            colour_set(figure, x, y, unmix(job, x, y));
    }
}

gboolean skel_matte_init(SkelMatte *matte, SkelPicture *picture, const SkelMask *mask,
                         gboolean on_paper, const SkelProgress *progress, GError **error)
{
    matte->source = skel_picture_ref(picture);
    SkelRect rect = skel_rect_intersect(skel_rect_grow(mask->rect, PAPER_REACH), picture->rect);
    if (!on_paper || skel_rect_area(rect) == 0) {
        matte->figure = skel_picture_ref(picture);
        return TRUE;
    }
    g_autofree guint8 *inking = skel_new(guint8, skel_rect_area(rect), error);
    if (!inking)
        return FALSE;
    SkelRect inked = skel_rect_intersect(mask->rect, rect);
    SKEL_EACH_PIXEL (x, y, inked) {
        if (*skel_mask_at(mask, x, y))
            inking[skel_rect_index(rect, x, y)] = SKEL_INKED;
        if (!is_edge(mask, x, y))
            continue;
        SkelRect near = skel_rect_intersect(skel_rect_around(x, y, TINT_REACH), rect);
        SKEL_EACH_PIXEL (u, v, near)
            inking[skel_rect_index(rect, u, v)] =
                MAX(inking[skel_rect_index(rect, u, v)], SKEL_NEAR_INK);
    }
    return skel_paper_init(&matte->paper, picture, inking, rect, PAPER_BLOCK,
                           SKEL_STAGE(progress, 0, 0.5), error) &&
           (matte->figure = skel_picture_new_like(picture, rect, error)) &&
           skel_parallel(lift_row, &(Lifting){matte, mask, inking}, rect.height,
                         skel_count_workers(skel_rect_area(rect)), SKEL_STAGE(progress, 0.5, 1),
                         error);
}

void skel_matte_copy_source(const SkelMatte *matte, SkelPicture *to, SkelRect rect)
{
    skel_picture_copy_rect(to, matte->source, rect);
    if (!matte->paper.colours ||
        skel_rect_area(skel_rect_intersect(rect, matte->source->rect)) == skel_rect_area(rect))
        return;
    SKEL_EACH_PIXEL (x, y, rect)
        if (!skel_rect_contains(matte->source->rect, x, y))
            colour_set(to, x, y, skel_paper_get(&matte->paper, x, y));
}
