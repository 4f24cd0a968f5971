/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cutting each stroke at a share of its own depth. */
#ifndef SKEL_LOCAL_THRESHOLD_H
#define SKEL_LOCAL_THRESHOLD_H

#include "binarise/contrast.h"

/* A pixel's strength is its depth as it is `lean` pixels further up its slope. It passes if that
 * is above `lowest` and above `share` of the peak near it, and its own depth is above `floor`. */
typedef struct {
    gdouble share, lean;
    gdouble floor, lowest;
    gdouble cap;     /* higher peaks count as this high */
    gdouble highest; /* nothing passes near a higher peak */
} SkelCut;

/* Sets `marks` to 1 where a pixel passes, and elsewhere to 0. */
gboolean skel_cut(const SkelContrast *contrast, const SkelCut *cut, SkelPlane *marks,
                  const SkelProgress *progress, GError **error);

#endif
