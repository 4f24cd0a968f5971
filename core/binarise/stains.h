/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A last look at what was taken for solids, now that the paper under them is known. */
#ifndef SKEL_STAINS_H
#define SKEL_STAINS_H

#include "binarise/closing.h"

/* A stain has steps in it too, but no crisp outline. Turns the covered cells of stains back into
 * paper, at the ground's level. `paper` is the level that was spanned across them. */
gboolean skel_drop_stains(SkelGround *ground, SkelPlane *paper, GError **error);

#endif
