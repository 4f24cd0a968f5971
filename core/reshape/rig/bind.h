/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Binding each pixel of a shape, and of the fringe around it, to a bone. */
#ifndef SKEL_BIND_H
#define SKEL_BIND_H

#include "reshape/render/matte.h"
#include "reshape/rig/bones.h"

/* A bone in the rig's pixels, where the centre of pixel (0, 0) is (0, 0). */
typedef struct {
    gfloat x, y, radius;
} SkelBoneDisc;

/* A pixel beyond the shape, and the neighbour nearer to the shape that it goes with. */
typedef struct {
    SkelPoint pixel, leader;
    guint16 steps, clear_steps; /* from the shape, and from the last pixel that shows */
} SkelFollower;

enum {
    SKEL_SOLID = 1, /* in the shape, or in one of its small holes */
    SKEL_SHOWN = 2, /* in the shape */
    SKEL_CONNECTED =
        4, /* bound to a bone, and no bridge over a gap: diffusion may pass through it */
};

typedef struct {
    const SkelBones *bones;
    gint reduction;
    SkelMatte matte;
    SkelRect rect;         /* of the planes; its outermost pixels have no bone */
    guint8 *flags;         /* a plane */
    guint32 *bone_indices; /* a plane: the bone's number plus one, or 0 */
    SkelVec fringe;        /* SkelFollower, each after its leader */
    SkelBoneDisc *discs;   /* for each bone */
    SkelRect *bounds;      /* for each bone, around its pixels */
    gfloat *anchors[2]; /* planes, or NULL: x and y of a place on the bones that varies smoothly */
} SkelRig;

/* The rig's pixel that holds a bone. */
static inline SkelPoint skel_rig_locate(const SkelRig *rig, guint32 bone)
{
    SkelPoint pixel = rig->bones->at[bone].pixel;
    return (SkelPoint){floor_divide(pixel.x, rig->reduction),
                       floor_divide(pixel.y, rig->reduction)};
}

/* A soft edge or a glow goes with its bone for radius + SKEL_FRINGE_REACH pixels from the
 * outline. */
#define SKEL_FRINGE_REACH 8

/* Clear pixels beyond that which go along too, for the edge to fade into. */
#define SKEL_CLEAR_MARGIN 3

/* Fills in the bone indices, the fringe and the bounds of a rig that has its discs and flags. */
gboolean skel_rig_bind(SkelRig *rig, const SkelProgress *progress, GError **error);

#endif
