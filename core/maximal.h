/* The exact test for the centre of a maximal disc. */
#ifndef SKEL_MAXIMAL_H
#define SKEL_MAXIMAL_H

#include "mask.h"

/* Whether no other pixel's disc holds all of this shape pixel's disc. `radii` is the mask's
 * distance map. */
gboolean skel_is_maximal(const SkelMask *mask, const guint32 *radii, SkelSpot spot);

#endif
