/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order that breaks every tie.
 *
 * Of a shape's eight rotations and reflections, one is canonical. Ties are broken in its reading
 * order, which rotates with the shape, so results are equivariant. Maps that are visited in this
 * order are stored in that orientation too: going down the columns of a large one would miss the
 * cache at each step. */
#pragma once

#include "raster/mask.h"

typedef struct {
    SkelRect rect;                 /* of the mask that it is for */
    gsize area;                    /* likewise */
    gboolean flip_x, flip_y, swap; /* in this order, they make a pixel canonical */
    SkelMask canonical; /* the size and stride of the canonical orientation, without pixels */
    gint32 origin, per_x, per_y;
} SkelOrientation;

gboolean skel_orientation_init(SkelOrientation *orientation, const SkelMask *mask, GError **error);

/* A pixel's offset in a canonical map. */
static inline guint32 skel_canonical_rank(const SkelOrientation *orientation, SkelPixel pixel)
{
    return (guint32)(orientation->origin + pixel.x * orientation->per_x +
                     pixel.y * orientation->per_y);
}

static inline SkelPixel skel_canonical_flip(const SkelOrientation *orientation, SkelPixel pixel)
{
    return (SkelPixel){orientation->flip_x ? orientation->rect.width - 1 - pixel.x : pixel.x,
                       orientation->flip_y ? orientation->rect.height - 1 - pixel.y : pixel.y};
}

static inline SkelPixel skel_to_canonical(const SkelOrientation *orientation, SkelPixel pixel)
{
    pixel = skel_canonical_flip(orientation, pixel);
    return orientation->swap ? (SkelPixel){pixel.y, pixel.x} : pixel;
}

static inline SkelPixel skel_from_canonical(const SkelOrientation *orientation, SkelPixel canonical)
{
    return skel_canonical_flip(
        orientation, orientation->swap ? (SkelPixel){canonical.y, canonical.x} : canonical);
}

/* The same for each of a SKEL_VEC(SkelPixel). */
void skel_from_canonical_all(const SkelOrientation *orientation, const SkelVec *pixels);

/* The pixel with this rank. */
static inline SkelPixel skel_canonical_pixel_at(const SkelOrientation *orientation, guint32 rank)
{
    return skel_from_canonical(orientation, skel_mask_pixel_at(&orientation->canonical, rank));
}

/* Copies of a mask over the orientation's rectangle in the canonical orientation, and back. */
SkelMask *skel_mask_to_canonical(const SkelOrientation *orientation, const SkelMask *mask,
                                 GError **error);
SkelMask *skel_mask_from_canonical(const SkelOrientation *orientation, const SkelMask *canonical,
                                   GError **error);

/* A copy in the order of their ranks. Free with g_free(). */
SkelPixel *skel_canonical_sorted(const SkelOrientation *orientation, const SkelPixel *pixels,
                                 gsize count, GError **error);
