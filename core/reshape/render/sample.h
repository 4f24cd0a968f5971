/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading the figure between its pixels. */
#ifndef SKEL_SAMPLE_H
#define SKEL_SAMPLE_H

#include "reshape/deform/mesh.h"

typedef struct {
    SkelColour colour;
    gfloat inside; /* at least a half within the shape */
} SkelTexel;

/* Where a pixel of the pose lies in the source: at (x + u, y + v). Its neighbours to the right and
 * below lie at these steps from there. */
typedef struct {
    gint x, y;
    gfloat u, v;
    gfloat right[2], down[2];
} SkelFootprint;

/* The figure, without what is dropped. `fine` asks for sharper and slower interpolation. */
SkelTexel skel_sample(const SkelMesh *mesh, const SkelFootprint *footprint, gboolean fine);

#endif
