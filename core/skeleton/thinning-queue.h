/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Thinning proper: the turns of the doubtful pixels of some whole pieces. */
#ifndef SKEL_THINNING_QUEUE_H
#define SKEL_THINNING_QUEUE_H

#include "raster/mask.h"

/* Replaces a SKEL_VEC(guint32) of those pixels' offsets by the offsets of the pieces' skeleton, in
 * no order. It uses the spare bits of the pieces' own cells in the distance map, and reads other
 * cells only within a few pixels of those. */
gboolean skel_take_turns(const SkelMask *mask, guint32 *radii, SkelVec *offsets,
                         const SkelProgress *progress, GError **error);

#endif
