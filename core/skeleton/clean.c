/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/clean.h"

#include "raster/despeckle.h"
#include "raster/flood-fill.h"
#include "raster/mask-notes.h"
#include "raster/morphology.h"
#include "raster/pencil.h"

/* Without "max-width", areas that are wider than two steps of "hatch" are filled. */
#define HATCHED_WIDTH 2
#define NARROWEST_AREA (2 * SKEL_RIM + 1) /* pixels; a narrower one has no inside */
#define LEAST_INSIDE 4                    /* pixels */

/* The areas are the mask's opening by a disc of this width, with the corners that the disc does not
 * reach: the pieces of the rest that end within one width. The other pieces are lines. */
static SkelMask *find_areas(const SkelMask *mask, gdouble width, const SkelProgress *progress,
                            GError **error)
{
    const gdouble radius = (width + 1) / 2;
    g_autoptr(SkelMask) centres = skel_mask_new_cropped(mask, error);
    if (!centres || !skel_mask_erode(centres, radius, SKEL_STAGE(progress, 0, 0.2), error))
        return NULL;
    if (skel_mask_count(centres) == 0)
        return g_steal_pointer(&centres);
    g_autoptr(SkelMask) opening =
        skel_mask_new_dilated(centres, radius + 1, SKEL_STAGE(progress, 0.2, 0.6), error);
    g_autoptr(SkelMask) near =
        opening ? skel_mask_new_dilated(opening, width, SKEL_STAGE(progress, 0.6, 1), error) : NULL;
    g_autoptr(SkelMask) rest = near ? skel_mask_new_cropped(mask, error) : NULL;
    g_autoptr(SkelMask) areas = rest ? skel_mask_new_cropped(mask, error) : NULL;
    if (!areas)
        return NULL;
    skel_mask_paint(rest, opening, 0);
    g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
    const SkelRect rect = rest->rect;
    for (gint y = 0; y < rect.height; y++)
        for (gint x = 0; x < rect.width; x++) {
            if (!rest->pixels[y * rest->stride + x] ||
                skel_mask_contains(near, rect.x + x, rect.y + y))
                continue;
            if (!skel_flood_fill(skel_mask_view(rest), x, y, SKEL_8_CONNECTED, 0, &runs, error))
                return NULL;
            skel_runs_paint(&runs, areas->pixels, areas->stride, 0);
        }
    return g_steal_pointer(&areas);
}

/* Only a rim is left of each area. It is then traced like any line, and so others meet it. */
static gboolean hollow_areas(SkelMask *mask, gdouble width, const SkelProgress *progress,
                             GError **error)
{
    g_autoptr(SkelMask) inside =
        find_areas(mask, MAX(width, NARROWEST_AREA), SKEL_STAGE(progress, 0, 0.8), error);
    if (!inside || !skel_mask_erode(inside, SKEL_RIM, SKEL_STAGE(progress, 0.8, 0.9), error) ||
        !skel_drop_pieces(inside, LEAST_INSIDE, SKEL_STAGE(progress, 0.9, 1), error))
        return FALSE;
    if (skel_mask_count(inside) == 0)
        return TRUE;
    skel_mask_paint(mask, inside, 0);
    mask->notes.hollowed = g_steal_pointer(&inside);
    return TRUE;
}

static SkelMask *smooth(const SkelMask *mask, gdouble width, const SkelCanvas *canvas,
                        const SkelProgress *progress, GError **error)
{
    const SkelRect bounds = {0, 0, canvas->width, canvas->height};
    g_autoptr(SkelMask) merged = skel_merge_passes(mask, width, bounds, progress, error);
    if (!merged || !skel_mask_copy_notes(merged, mask, error))
        return NULL;
    g_clear_pointer(&merged->notes.cover, skel_picture_unref);
    return g_steal_pointer(&merged);
}

static gboolean prepare_lines(SkelMask *mask, const SkelCanvas *canvas, const SkelOptions *options,
                              const SkelProgress *progress, GError **error)
{
    gdouble widest = skel_options_get_width(options, "max-width", canvas);
    if (widest == 0)
        widest = HATCHED_WIDTH * skel_options_get_width(options, "hatch", canvas);
    return skel_fill_pinholes(mask, SKEL_STAGE(progress, 0, 0.5), error) &&
           (widest == 0 || hollow_areas(mask, widest, SKEL_STAGE(progress, 0.5, 1), error));
}

SkelMask *skel_mask_clean(const SkelMask *mask, const SkelCanvas *canvas,
                          const SkelOptions *options, const SkelProgress *progress, GError **error)
{
    const gboolean is_traced = skel_options_get_verb(options) == SKEL_VERB_TRACE;
    const gdouble passes = is_traced ? skel_options_get_width(options, "smooth", canvas) : 0;
    gsize min_piece = (gsize)skel_options_get_number(options, "min-piece");
    gsize min_hole = (gsize)skel_options_get_number(options, "min-hole");
    if (skel_options_get_number(options, "inside") != 0)
        min_hole = SKEL_EVERY_HOLE;
    g_autoptr(SkelMask) copy =
        passes > 0 && mask->rect.width > 0
            ? smooth(mask, passes, canvas, SKEL_STAGE(progress, 0, 0.2), error)
            : skel_mask_crop_with_notes(mask, error);
    if (!copy || !skel_drop_pieces(copy, min_piece, SKEL_STAGE(progress, 0.2, 0.4), error) ||
        !skel_fill_holes(copy, min_hole, SKEL_STAGE(progress, 0.4, 0.6), error))
        return NULL;
    g_autoptr(SkelMask) cropped =
        min_piece ? skel_mask_crop_with_notes(copy, error) : g_steal_pointer(&copy);
    if (cropped && is_traced &&
        !prepare_lines(cropped, canvas, options, SKEL_STAGE(progress, 0.6, 1), error))
        return NULL;
    return g_steal_pointer(&cropped);
}
