/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the default scales are measured by. */
#ifndef SKEL_SCALE_H
#define SKEL_SCALE_H

#include "skeleton/shape.h"

#define SKEL_DEFAULT_REACH 0.7

/* How far a branch sticks out of the disc of `pixels[0]`, its junction, over its own radius. */
gdouble skel_measure_reach(const SkelShape *shape, const SkelPixel *pixels, gsize count);

#endif
