/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Maximal disk thinning (the paper's appendix; Peter and Breuß 2012). */
#ifndef SKEL_THINNING_H
#define SKEL_THINNING_H

#include "raster/mask.h"

/* Appends the skeleton to an empty SKEL_VEC(SkelPixel), in reading order, which also breaks ties.
 * The spare bits of the mask's distance map are used meanwhile, and left set after a failure. */
gboolean skel_thin(const SkelMask *mask, guint32 *radii, SkelVec *skeleton,
                   const SkelProgress *progress, GError **error);

#endif
