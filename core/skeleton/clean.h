/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the options do to a mask before it is thinned. */
#ifndef SKEL_CLEAN_H
#define SKEL_CLEAN_H

#include "raster/mask.h"

/* A cropped copy. */
SkelMask *skel_mask_clean(const SkelMask *mask, const SkelCanvas *canvas,
                          const SkelOptions *options, const SkelProgress *progress, GError **error);

#endif
