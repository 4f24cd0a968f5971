/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pixels that a pose changes, as the corners of a mesh. A cell is the square between a pixel's
 * centre and those of its neighbours to the right and below. */
#ifndef SKEL_MESH_H
#define SKEL_MESH_H

#include "reshape/deform/deform.h"

/* Places are whole numbers, so that neighbouring cells meet without a crack. */
#define SKEL_MESH_BITS 8
#define SKEL_MESH_UNIT (1 << SKEL_MESH_BITS)
#define SKEL_MESH_TILE 16

typedef struct {
    gint32 x, y;
    gfloat height;
} SkelVertex;

enum {
    SKEL_VERTEX_BOUND = 1,
    SKEL_VERTEX_MOVED = 2,
};

/* A square of cells. */
typedef struct {
    SkelRect cells; /* empty if none of their pixels changes */

    SkelRect reach; /* around the pixels that its drawn cells can cover */
    SkelRect shown; /* around the places of its moved pixels that show */
} SkelTile;

typedef struct {
    const SkelRig *rig;
    SkelRect rect;        /* of the planes */
    SkelVertex *vertices; /* a plane, as are the next three */
    guint8 *states;
    guint8 *gone;  /* how much of the pixel is dropped, of 255 */
    guint8 *drawn; /* whether the pixel's cell is drawn: it has moved, and is not torn apart */
    SkelTile *tiles;
    gsize tile_count;
} SkelMesh;

gboolean skel_mesh_init(SkelMesh *mesh, const SkelDeformation *deformation,
                        const SkelProgress *progress, GError **error);
void skel_mesh_clear(SkelMesh *mesh);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelMesh, skel_mesh_clear)

/* The share of the source's pixel that has left its place. */
static inline gfloat skel_mesh_get_vacated(const SkelMesh *mesh, gint x, gint y)
{
    if (!rect_contains(mesh->rect, x, y))
        return 0;
    gsize at = rect_index(mesh->rect, x, y);
    return mesh->drawn[at] || mesh->states[at] & SKEL_VERTEX_MOVED
               ? 1
               : mesh->gone[at] / (gfloat)G_MAXUINT8;
}

/* The pixels whose centres lie in a box of places. */
static inline SkelRect skel_mesh_cover(gint32 left, gint32 top, gint32 right, gint32 bottom)
{
    gint x = (left + SKEL_MESH_UNIT - 1) >> SKEL_MESH_BITS;
    gint y = (top + SKEL_MESH_UNIT - 1) >> SKEL_MESH_BITS;
    return (SkelRect){x, y, (right >> SKEL_MESH_BITS) + 1 - x, (bottom >> SKEL_MESH_BITS) + 1 - y};
}

#endif
