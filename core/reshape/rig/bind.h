/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which bone carries each pixel of a shape, and of the fringe around it. */
#ifndef SKEL_BIND_H
#define SKEL_BIND_H

#include "reshape/render/matte.h"
#include "reshape/rig/bones.h"

/* A bone in the rig's pixels, where the centre of pixel (0, 0) is (0, 0). */
typedef struct {
    gfloat x, y, radius;
} SkelSeat;

/* A pixel beyond the shape, and the neighbour nearer to the shape that it goes with. */
typedef struct {
    SkelPoint pixel, leader;
    guint16 steps, clear_steps; /* from the shape, and from the last pixel that shows */
} SkelFollower;

enum {
    SKEL_SOLID = 1, /* in the shape, or in one of its small holes */
    SKEL_SHOWN = 2, /* in the shape */
    SKEL_KNIT = 4,  /* carried, and no bridge over a gap: fields may pass through it */
};

typedef struct {
    const SkelBones *bones;
    gint reduction;
    SkelMatte matte;
    SkelRect rect;      /* of the planes; no bone carries its outermost pixels */
    guint8 *flags;      /* a plane */
    guint32 *carriers;  /* a plane: the bone's number plus one, or 0 */
    SkelVec fringe;     /* SkelFollower, each after its leader */
    SkelSeat *seats;    /* for each bone */
    SkelRect *loads;    /* for each bone, around its pixels */
    gfloat *anchors[2]; /* planes, or NULL: x and y of a place on the bones that varies smoothly */
} SkelRig;

/* The rig's pixel that holds a bone. */
static inline SkelPoint skel_rig_locate(const SkelRig *rig, guint32 bone)
{
    SkelPoint pixel = rig->bones->at[bone].pixel;
    return (SkelPoint){floor_divide(pixel.x, rig->reduction),
                       floor_divide(pixel.y, rig->reduction)};
}

/* A soft edge or a glow goes with its bone for the bone's radius and this many pixels more. */
#define SKEL_FRINGE_REACH 8

/* So do this many clear pixels beyond it, for the edge to fade into. */
#define SKEL_CLEAR_MARGIN 3

/* Fills in the carriers, the fringe and the loads of a rig that has its seats and flags. */
gboolean skel_rig_bind(SkelRig *rig, const SkelProgress *progress, GError **error);

#endif
