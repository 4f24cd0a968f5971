/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Maximal disk thinning (the paper's appendix; Peter and Breuß 2012), and its parts: the exact
 * test for the centre of a maximal disc, the few candidates that thinning might keep and so has to
 * look at, and the priority queue that thins whole pieces, given their candidates. */
#pragma once

#include "raster/mask.h"
#include "raster/neighbourhood.h"

/* Pixels. A smaller mask fits in the cache as it is. */
#define SKEL_SMALL_MASK (1 << 17)

/* Appends the skeleton to an empty SKEL_VEC(SkelPixel), in reading order, which also breaks ties.
 * The spare bits of the mask's distance map are used meanwhile, and left set after a failure. */
gboolean skel_thin(const SkelMask *mask, guint32 *radii, SkelVec *skeleton,
                   const SkelProgress *progress, GError **error);

/* Appends the pixels whose bits are set in a plane that has one for each offset of the mask. */
gboolean skel_list_bits(const SkelMask *mask, const guint8 *plane, SkelVec *skeleton,
                        GError **error);

/* The bits of a squared radius; the test ignores the others. */
#define SKEL_RADIUS_BITS 0x1fffffffU

/* Whether no other pixel's disc holds all of this shape pixel's disc. `radii` is the mask's
 * distance map. */
gboolean skel_is_maximal(const SkelMask *mask, const guint32 *radii, SkelPixel pixel);

/* For each squared radius below SKEL_TABLED, the least of a neighbour whose disc holds its own:
 * beside it, and diagonally. If any disc holds one so small, a neighbour's does. */
#define SKEL_TABLED 65
extern const guint8 SKEL_HOLDING[2][SKEL_TABLED];

/* Beyond the table: whether a neighbour of these squared radii holds a disc of `radius`. */
gboolean skel_neighbour_holds(guint32 radius, const guint32 deepest[2]);

/* The quick first part of skel_is_maximal(): FALSE if a neighbour's disc holds this cell's. */
static inline gboolean skel_may_be_maximal(const guint32 *cell, gssize stride)
{
    const guint32 radius = *cell & SKEL_RADIUS_BITS;
    guint32 deepest[2] = {0, 0};
    for (gint direction = 0; direction < SKEL_DIRECTIONS; direction++) {
        guint32 other = cell[SKEL_DIRECTION_Y[direction] * stride + SKEL_DIRECTION_X[direction]] &
                        SKEL_RADIUS_BITS;
        deepest[direction % 2] = MAX(deepest[direction % 2], other);
    }
    if (radius >= SKEL_TABLED)
        return !skel_neighbour_holds(radius, deepest);
    return (deepest[0] < SKEL_HOLDING[0][radius]) & (deepest[1] < SKEL_HOLDING[1][radius]);
}

/* Whether the neighbour in this direction is visited after a pixel with the same radius. */
static inline gboolean skel_comes_later(gint direction)
{
    return direction == SKEL_EAST || direction > SKEL_WEST;
}

/* Whether a pixel with these neighbours might not simply be removed when it is visited. */
static inline gboolean skel_is_candidate(guint8 neighbours)
{
    return (!skel_is_simple(neighbours)) | skel_is_endpoint(neighbours) |
           skel_is_corner(neighbours);
}

/* Sets in a bitmap of the mask's offsets, the first lowest in each byte, the pixels that might stay
 * even if all shallower ones have gone. `radii` is the mask's distance map. */
gboolean skel_find_candidates(const SkelMask *mask, const guint32 *radii, guint8 *bits,
                              const SkelProgress *progress, GError **error);

/* Replaces a SKEL_VEC(guint32) of the candidates' offsets by the offsets of the pieces' skeleton,
 * in no order. It uses the spare bits of the pieces' own cells in the distance map, and reads other
 * cells only within a few pixels of those. */
gboolean skel_thin_candidates(const SkelMask *mask, guint32 *radii, SkelVec *offsets,
                              const SkelProgress *progress, GError **error);
