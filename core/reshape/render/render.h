/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Drawing a mesh over what has stayed in place. */
#ifndef SKEL_RENDER_H
#define SKEL_RENDER_H

#include "reshape/deform/mesh.h"

/* All cover one rectangle: the source's, grown to hold what has moved. */
typedef struct {
    SkelPicture *picture;
    SkelMask *mask;        /* or NULL */
    guint32 *bone_indices; /* or NULL: a plane like the rig's, of the pixels that show the shape */
} SkelRendering;

/* A `final` rendering is finer and has the mask; a preview has the bone indices. */
gboolean skel_render(SkelRendering *rendering, const SkelMesh *mesh, gboolean final,
                     const SkelProgress *progress, GError **error);
void skel_rendering_clear(SkelRendering *rendering);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelRendering, skel_rendering_clear)

#endif
