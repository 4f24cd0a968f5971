/* Turning and mirroring a mask. */
#ifndef SKEL_ORIENT_H
#define SKEL_ORIENT_H

#include "shape/mask.h"

/* A copy over `rect`, which has the turned size. The axes are swapped after they are flipped. */
SkelMask *skel_orient(const SkelMask *mask, const SkelRect *rect, gboolean flip_x, gboolean flip_y,
                      gboolean swap, GError **error);

#endif
