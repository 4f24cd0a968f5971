/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A mask's squared distances, in as much memory as its ink needs, and its skeleton. */
#pragma once

#include "base/machine.h"
#include "skeleton/islands.h"

/* In the canonical orientation: a map of the whole rectangle or, for a page, a tile for each cell
 * that holds pixels. */
typedef struct {
    SkelOrientation orientation;
    guint32 *map;
    guint16 *values;
    guint32 *tiles; /* for each cell, where its values start; 0 for a blank one */
    gsize per_row;  /* cells, with a blank one on every side */
} SkelRadii;

/* Where the value is of a pixel of the canonical orientation, which may be one beyond the mask. */
static inline gpointer skel_radii_find(const SkelRadii *radii, gint x, gint y)
{
    if (radii->map)
        return radii->map + y * radii->orientation.canonical.stride + x;
    const guint column = x + SKEL_CELL, row = y + SKEL_CELL;
    return radii->values + (radii->tiles[row / SKEL_CELL * radii->per_row + column / SKEL_CELL] +
                            row % SKEL_CELL * SKEL_CELL + column % SKEL_CELL);
}

static inline guint32 skel_radii_get(const SkelRadii *radii, gint x, gint y)
{
    gconstpointer value = skel_radii_find(radii, x, y);
    return radii->map ? *(const guint32 *)value : *(const guint16 *)value;
}

/* At a pixel of the mask. */
static inline guint32 skel_radii_at(const SkelRadii *radii, SkelPixel pixel)
{
    if (radii->map)
        return radii->map[skel_canonical_rank(&radii->orientation, pixel)];
    pixel = skel_to_canonical(&radii->orientation, pixel);
    return skel_radii_get(radii, pixel.x, pixel.y);
}

/* Starts to fetch that. Unless it is inlined, GCC finds it has no effect and drops it. */
SKEL_INLINE void skel_radii_fetch(const SkelRadii *radii, SkelPixel pixel)
{
    pixel = skel_to_canonical(&radii->orientation, pixel);
    __builtin_prefetch(skel_radii_find(radii, pixel.x, pixel.y));
}

/* Fills zeroed `radii` for a mask over the orientation's rectangle. Appends the mask's skeleton to
 * the empty SKEL_VEC(SkelPixel) `skeleton`, in canonical order, unless that is NULL. */
gboolean skel_radii_init(SkelRadii *radii, const SkelMask *mask, const SkelOrientation *orientation,
                         SkelVec *skeleton, const SkelProgress *progress, GError **error);
void skel_radii_clear(SkelRadii *radii);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelRadii, skel_radii_clear)

/* The pixels whose squared distance is above `limit`. */
SkelMask *skel_radii_new_deeper(const SkelRadii *radii, guint32 limit, GError **error);
