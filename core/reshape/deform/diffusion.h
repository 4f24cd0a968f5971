/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Numbers that vary over a shape's pixels, and do not cross its gaps. */
#ifndef SKEL_DIFFUSION_H
#define SKEL_DIFFUSION_H

#include "geometry/rect.h"

#define SKEL_WALL (-1.0F)

/* Lowers each distance to the shortest way, in steps between neighbours, through a lower one. Ways
 * avoid SKEL_WALL and the plane's outermost pixels. Each round lets them turn back once more. */
gboolean skel_field_spread(gfloat *distances, SkelRect rect, gint rounds,
                           const SkelProgress *progress, GError **error);

/* Averages each value with those about `reaches` pixels around it. Pixels with a reach of 0 take
 * no part, and nothing passes them. The cost does not depend on the reach. `more`, unless NULL, is
 * a second plane. */
gboolean skel_field_smooth(gfloat *values, gfloat *more, const gfloat *reaches, SkelRect rect,
                           const SkelProgress *progress, GError **error);

static inline gfloat skel_share(gfloat number)
{
    return CLAMP(number, 0, 1);
}

#endif
