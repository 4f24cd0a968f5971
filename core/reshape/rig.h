/* Which bone carries each pixel. */
#ifndef SKEL_RIG_H
#define SKEL_RIG_H

#include "reshape/bones.h"
#include "reshape/matte.h"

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

/* `picture` may be NULL. `bones` must outlive the rig. */
gboolean skel_rig_init(SkelRig *rig, const SkelBones *bones, const SkelMask *mask,
                       SkelPicture *picture, gint reduction, const SkelProgress *progress,
                       GError **error);
void skel_rig_clear(SkelRig *rig);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelRig, skel_rig_clear)

/* Only stretching and thickening need the anchors. */
gboolean skel_rig_add_anchors(SkelRig *rig, const SkelProgress *progress, GError **error);

/* In a plane over `rect`, gives each pixel that is not knit its leader's value. */
void skel_rig_extend(const SkelRig *rig, gfloat *values, SkelRect rect);

/* The rig's pixel that holds a bone. */
static inline SkelPoint skel_rig_locate(const SkelRig *rig, guint32 bone)
{
    SkelPoint pixel = rig->bones->at[bone].pixel;
    return (SkelPoint){floor_divide(pixel.x, rig->reduction),
                       floor_divide(pixel.y, rig->reduction)};
}

#endif
