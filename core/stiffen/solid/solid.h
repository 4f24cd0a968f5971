/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A part as a closed surface of triangles. */
#pragma once

#include "geometry/triangulate.h"
#include "stiffen/part.h"

/* In millimetres from the canvas's lower left corner, so that the part looks from above as it does
 * on screen. */
typedef struct {
    gfloat at[3];
} SkelSolidVertex;

typedef struct {
    SkelVec vertices; /* SkelSolidVertex */
    SkelVec facets;   /* SkelTriangle, anticlockwise seen from outside */
} SkelSolid;

static inline void skel_solid_clear(SkelSolid *mesh)
{
    skel_vecs_clear(&mesh->vertices, &mesh->facets);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelSolid, skel_solid_clear)

gboolean skel_solid_init(SkelSolid *mesh, const SkelResult *result, const SkelProgress *progress,
                         GError **error);

/* Appends the lowest `bytes` of a number to a SKEL_VEC(guint8), the least first. */
static inline void skel_put_number(SkelVec *file, guint32 number, gsize bytes)
{
    number = GUINT32_TO_LE(number);
    skel_vec_append(file, &number, bytes);
}
