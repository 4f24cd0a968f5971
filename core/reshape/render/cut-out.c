/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A result's picture. Discs never reach quite into every notch of an outline, so cutting along the
 * rebuilt shape would nibble it all round. The picture is cut only near what is really gone. */
#include "reshape/deform/diffusion.h"
#include "reshape/render/matte.h"
#include "scale-space/result.h"
#include "skeleton/rebuild.h"

/* A lost pixel no farther than this from the rebuilt shape is only a nibble. */
#define NIBBLE 1.5F

/* In pixels: the cut follows the rebuilt shape up to CUT_REACH from what is gone, and returns to
 * the source's own edge within CUT_FADE more. */
#define CUT_REACH 3.0F
#define CUT_FADE 3.0F

/* The rebuilt shape's stairs are averaged with these weights, whose square's sum is 256. Across a
 * straight edge, that average rises by 6 / 16 a pixel. */
static const gint BINOMIAL[] = {1, 4, 6, 4, 1};
#define BINOMIAL_SUM 256.0F
#define BINOMIAL_SLOPE 0.375F

typedef struct {
    SkelMatte matte;
    SkelMask *rebuilt;
    SkelRect rect;   /* of the planes: the figure's, and a pixel around */
    gfloat *to_kept; /* the distance to the rebuilt shape */
    gfloat *to_gone;
} Cutting;

static void cutting_clear(Cutting *job)
{
    skel_matte_clear(&job->matte);
    skel_mask_free(job->rebuilt);
    g_free(job->to_kept);
    g_free(job->to_gone);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Cutting, cutting_clear)

static gboolean is_beside(const SkelMask *mask, gint x, gint y)
{
    SkelRect near = rect_around(x, y, (gint)CUT_REACH);
    SKEL_EACH_PIXEL (u, v, near)
        if (skel_mask_contains(mask, u, v))
            return TRUE;
    return FALSE;
}

/* Gone are what the whole skeleton covers but the set does not, and the specks that were never
 * part of the shape. */
static gboolean measure(Cutting *job, const SkelResult *result, const SkelProgress *progress,
                        GError **error)
{
    const SkelShape *shape = result->shape;
    SkelRect rect = job->rect;
    g_autoptr(SkelMask) whole =
        skel_rebuild(shape, shape->skeleton, shape->points, SKEL_STAGE(progress, 0, 0.2), error);
    if (!whole || !(job->to_kept = skel_new(gfloat, rect_area(rect), error)) ||
        !(job->to_gone = skel_new(gfloat, rect_area(rect), error)))
        return FALSE;
    SKEL_EACH_PIXEL (x, y, rect)
        job->to_kept[rect_index(rect, x, y)] =
            skel_mask_contains(job->rebuilt, x, y) ? 0 : 2 * SKEL_MAX_SIDE;
    if (!skel_geodesic_distance(job->to_kept, rect, 1, SKEL_STAGE(progress, 0.2, 0.6), error))
        return FALSE;
    gfloat speck = (gfloat)MAX(skel_options_get_number(result->options, "threshold") / 100, 0.5);
    SKEL_EACH_PIXEL (x, y, rect) {
        gsize at = rect_index(rect, x, y);
        gboolean gone = job->to_kept[at] > NIBBLE &&
                        (skel_mask_contains(shape->mask, x, y)
                             ? skel_mask_contains(whole, x, y)
                             : colour_get(job->matte.figure, x, y)[SKEL_ALPHA] > speck &&
                                   !is_beside(shape->mask, x, y));
        job->to_gone[at] = gone ? 0 : 4 * SKEL_MAX_SIDE;
    }
    return skel_geodesic_distance(job->to_gone, rect, 1, SKEL_STAGE(progress, 0.6, 1), error);
}

/* How much of a pixel the rebuilt shape covers, if its outline is smooth. */
static gfloat cover(const SkelMask *rebuilt, gint x, gint y)
{
    gint sum = 0;
    SkelRect near = rect_around(x, y, 2);
    SKEL_EACH_PIXEL (u, v, near)
        sum += BINOMIAL[u - near.x] * BINOMIAL[v - near.y] * skel_mask_contains(rebuilt, u, v);
    gfloat share = skel_saturate(0.5F + (sum / BINOMIAL_SUM - 0.5F) / BINOMIAL_SLOPE);
    /* Averaging must not wipe out a thin line. */
    return skel_mask_contains(rebuilt, x, y) ? MAX(share, 0.55F) : MIN(share, 0.45F);
}

static void cut_row(const Cutting *job, SkelPicture *picture, gint y)
{
    for (gint x = picture->rect.x; x < picture->rect.x + picture->rect.width; x++) {
        gsize at = rect_index(job->rect, x, y);
        gfloat cut =
            skel_saturate(1 + (CUT_REACH + job->to_kept[at] - job->to_gone[at]) / CUT_FADE);
        if (cut == 0)
            continue;
        SkelColour colour = colour_get(picture, x, y);
        gfloat alpha = colour[SKEL_ALPHA];
        gfloat covered = job->to_kept[at] > CUT_REACH ? 0 : cover(job->rebuilt, x, y);
        if (covered < alpha)
            colour_set(picture, x, y, colour * (1 - cut * (1 - covered / alpha)));
    }
}

static SkelPicture *copy_with_alpha(SkelPicture *picture, GError **error)
{
    SkelPicture *copy = skel_picture_new_like(picture, picture->rect, error);
    if (copy)
        skel_picture_copy_rect(copy, picture, picture->rect);
    return copy;
}

static SkelPicture *cut_out(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = result->shape;
    SkelPicture *source = result->space->picture;
    if (result->count == 0)
        return skel_picture_new_like(source, source->rect, error);
    g_auto(Cutting) job = {0};
    if (!skel_matte_init(&job.matte, source, shape->mask, skel_lies_on_paper(source, shape->mask),
                         SKEL_STAGE(progress, 0, 0.2), error) ||
        !(job.rebuilt = skel_rebuild(shape, result->pixels, result->count,
                                     SKEL_STAGE(progress, 0.2, 0.3), error)))
        return NULL;
    job.rect = rect_grow(job.matte.figure->rect, 1);
    g_autoptr(SkelPicture) picture = measure(&job, result, SKEL_STAGE(progress, 0.3, 0.8), error)
                                         ? copy_with_alpha(job.matte.figure, error)
                                         : NULL;
    for (gint row = 0; picture && row < picture->rect.height; row++) {
        cut_row(&job, picture, picture->rect.y + row);
        if (!skel_tick(SKEL_STAGE(progress, 0.8, 1), row, picture->rect.height, error))
            return NULL;
    }
    return g_steal_pointer(&picture);
}

SkelPicture *skel_result_draw_picture(const SkelResult *result, const SkelProgress *progress,
                                      GError **error)
{
    SkelPicture *picture = result->space->picture;
    if (!picture) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                            _("There is no picture to draw, as only a shape was given"));
        return NULL;
    }
    if (skel_options_get_verb(result->options) != SKEL_VERB_RESHAPE)
        return cut_out(result, progress, error);
    return skel_picture_has_alpha(picture) ? skel_picture_ref(picture)
                                           : copy_with_alpha(picture, error);
}
