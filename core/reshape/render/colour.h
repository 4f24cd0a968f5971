/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Pixels of any picture as one type, in which they can be mixed. */
#pragma once

#include "raster/picture.h"

/* Red, green and blue, each times alpha, and then alpha. */
typedef gfloat SkelColour __attribute__((vector_size(16), aligned(4)));

#define SKEL_ALPHA 3
#define SKEL_CLEAR ((SkelColour){0, 0, 0, 0})

static inline gfloat skel_saturate(gfloat number)
{
    return CLAMP(number, 0, 1);
}

/* Clear beyond the picture. */
static inline SkelColour colour_get(const SkelPicture *picture, gint x, gint y)
{
    if (!skel_rect_contains(picture->rect, x, y))
        return SKEL_CLEAR;
    const guint8 *row = picture->pixels + (y - picture->rect.y) * picture->stride;
    gsize at = (gsize)(x - picture->rect.x) * picture->channels;
    SkelSample sample = picture->sample;
    if (sample == SKEL_SAMPLE_U8 && picture->channels == 4)
        return (SkelColour){row[at], row[at + 1], row[at + 2], G_MAXUINT8} *
               (row[at + SKEL_ALPHA] / (gfloat)(G_MAXUINT8 * G_MAXUINT8));
    gsize step = picture->channels > 2;
    gfloat alpha = skel_picture_has_alpha(picture)
                       ? skel_sample_get(row, sample, at + picture->channels - 1)
                       : 1;
    if (!(alpha > 0))
        return SKEL_CLEAR;
    return (SkelColour){skel_sample_get(row, sample, at), skel_sample_get(row, sample, at + step),
                        skel_sample_get(row, sample, at + 2 * step), 1} *
           MIN(alpha, 1);
}

/* The picture has alpha, and holds the pixel. */
static inline void colour_set(SkelPicture *picture, gint x, gint y, SkelColour colour)
{
    guint8 *row = picture->pixels + (y - picture->rect.y) * picture->stride;
    gsize at = (gsize)(x - picture->rect.x) * picture->channels;
    gfloat alpha = colour[SKEL_ALPHA];
    SkelColour straight = alpha > 0 ? colour / alpha : SKEL_CLEAR;
    for (gint c = 0; c < picture->channels - 1; c++)
        skel_sample_set(row, picture->sample, at + c, straight[c]);
    skel_sample_set(row, picture->sample, at + picture->channels - 1, CLAMP(alpha, 0, 1));
}

static inline SkelColour colour_mix(SkelColour a, SkelColour b, gfloat share_of_b)
{
    return a + (b - a) * share_of_b;
}

static inline SkelColour colour_over(SkelColour front, SkelColour back)
{
    return front + back * (1 - front[SKEL_ALPHA]);
}

/* A clear picture with alpha, and with the colours and the precision of `model`. */
static inline SkelPicture *skel_picture_new_like(const SkelPicture *model, SkelRect rect,
                                                 GError **error)
{
    return skel_picture_new(&rect, model->channels > 2 ? 4 : 2, model->sample, error);
}

/* Copies pixels bit for bit, into a picture from skel_picture_new_like(). */
static inline void skel_picture_copy_rect(SkelPicture *to, const SkelPicture *from, SkelRect rect)
{
    rect = skel_rect_intersect(skel_rect_intersect(rect, from->rect), to->rect);
    gsize in = skel_picture_pixel_size(from), out = skel_picture_pixel_size(to);
    for (gint y = rect.y; y < rect.y + rect.height; y++) {
        const guint8 *source = skel_picture_at(from, rect.x, y);
        guint8 *target = skel_picture_at(to, rect.x, y);
        if (in == out)
            memcpy(target, source, rect.width * in);
        for (gint x = 0; in != out && x < rect.width; x++) {
            for (gsize byte = 0; byte < in; byte++)
                target[x * out + byte] = source[x * in + byte];
            skel_sample_set(target + x * out, to->sample, from->channels, 1);
        }
    }
}

static inline SkelPicture *skel_picture_copy_with_alpha(const SkelPicture *picture, GError **error)
{
    SkelPicture *copy = skel_picture_new_like(picture, picture->rect, error);
    if (copy)
        skel_picture_copy_rect(copy, picture, picture->rect);
    return copy;
}

/* ---- The colour of the paper, also where ink hides it (inpaint.c) ---- */

/* A colour for each block of pixels. Without blocks, the paper is clear. */
typedef struct {
    gint side; /* of a block, in pixels */
    SkelRect blocks;
    SkelColour *colours;
} SkelPaper;

/* How far a pixel can be trusted to show the paper. */
typedef enum {
    SKEL_BARE,
    SKEL_NEAR_INK,
    SKEL_INKED,
} SkelCoverage;

/* `inking` is a plane of SkelCoverage over `rect`, which lies in the picture. */
gboolean skel_paper_init(SkelPaper *paper, const SkelPicture *picture, const guint8 *inking,
                         SkelRect rect, gint side, const SkelProgress *progress, GError **error);

static inline void skel_paper_clear(SkelPaper *paper)
{
    g_free(paper->colours);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelPaper, skel_paper_clear)

/* Any pixel may be asked for. */
SkelColour skel_paper_get(const SkelPaper *paper, gint x, gint y);
