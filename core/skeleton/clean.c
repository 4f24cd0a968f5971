/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "skeleton/clean.h"

#include "raster/despeckle.h"

SkelMask *skel_mask_clean(const SkelMask *mask, G_GNUC_UNUSED const SkelCanvas *canvas,
                          const SkelOptions *options, const SkelProgress *progress, GError **error)
{
    gsize min_piece = (gsize)skel_options_get_number(options, "min-piece");
    gsize min_hole = (gsize)skel_options_get_number(options, "min-hole");
    if (skel_options_get_number(options, "inside") != 0)
        min_hole = SKEL_EVERY_HOLE;
    g_autoptr(SkelMask) copy = skel_mask_new_cropped(mask, error);
    if (!copy || !skel_drop_pieces(copy, min_piece, SKEL_STAGE(progress, 0, 0.3), error) ||
        !skel_fill_holes(copy, min_hole, SKEL_STAGE(progress, 0.3, 0.6), error))
        return NULL;
    if (skel_options_get_verb(options) == SKEL_VERB_TRACE &&
        !skel_fill_pinholes(copy, SKEL_STAGE(progress, 0.6, 1), error))
        return NULL;
    return min_piece ? skel_mask_new_cropped(copy, error) : g_steal_pointer(&copy);
}
