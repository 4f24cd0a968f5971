/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Geodesic distance and diffusion within a shape: neither crosses its gaps. */
#pragma once

#include "base/base.h"

#define SKEL_WALL (-1.0F)

/* Chamfer distances (Rosenfeld and Pfaltz 1966, "Sequential operations in digital picture
 * processing") from the pixels that start with low ones. Paths avoid SKEL_WALL and the plane's
 * outermost pixels. Each round lets them turn back once more. */
gboolean skel_geodesic_distance(gfloat *distances, SkelRect rect, gint rounds,
                                const SkelProgress *progress, GError **error);

/* Averages each value with those about `reaches` pixels around it. Pixels with a reach of 0 take
 * no part, and nothing passes them. The cost does not depend on the reach. `more`, unless NULL, is
 * a second plane. */
gboolean skel_diffuse(gfloat *values, gfloat *more, const gfloat *reaches, SkelRect rect,
                      const SkelProgress *progress, GError **error);
