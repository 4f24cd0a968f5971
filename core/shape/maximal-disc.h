/* The exact test for the centre of a maximal disc. */
#ifndef SKEL_MAXIMAL_DISC_H
#define SKEL_MAXIMAL_DISC_H

#include "shape/mask.h"

/* The bits of a squared radius; the test ignores the others. */
#define SKEL_RADIUS_BITS 0x1fffffffU

/* Whether no other pixel's disc holds all of this shape pixel's disc. `radii` is the mask's
 * distance map. */
gboolean skel_is_maximal(const SkelMask *mask, const guint32 *radii, SkelSpot spot);

/* Its quick first part: FALSE if a neighbour's disc holds this one. */
gboolean skel_may_be_maximal(const SkelMask *mask, const guint32 *radii, SkelSpot spot);

#endif
