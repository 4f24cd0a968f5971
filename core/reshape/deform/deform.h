/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a list of edits takes each pixel.
 *
 * The edits at one joint add up to one move. Limbs are stretched and thickened first, as they lie
 * in the source, and then turned from the outermost joint inwards. So the order of edits only
 * decides which limb lies in front. */
#ifndef SKEL_DEFORM_H
#define SKEL_DEFORM_H

#include "reshape/deform/limb.h"

typedef struct {
    SkelLimb limb;
    gdouble degrees, stretch, thicken;
    gboolean drops;
    gfloat rank; /* of its last edit */

    /* In the source: the joint's anchor, and how far the bend goes to either side of the seam. */
    SkelXY root;
    gfloat bend;

    /* After stretching and thickening: the joint, the way into the limb, and the bend again. */
    SkelXY pivot, ahead;
    gdouble arm;
    gdouble rounding; /* the share to which the bend cuts the corner */
} SkelJointEdit;

typedef struct {
    const SkelRig *rig;
    SkelVec list; /* SkelJointEdit, outermost first */
    gdouble thicken_all;
    gdouble most_scale; /* no part is enlarged more, its bends aside */
    SkelRect rect;      /* around all that changes */
} SkelDeformation;

/* A pixel on its way. */
typedef struct {
    SkelXY place;
    gfloat height; /* the higher lies in front */
    gfloat gone;   /* the share of it that is dropped */
    gdouble thickness;
} SkelDeformed;

void skel_deformation_init(SkelDeformation *deformation, const SkelRig *rig);
void skel_deformation_clear(SkelDeformation *deformation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelDeformation, skel_deformation_clear)

/* Add every edit, with its bone if it has one, and then prepare the moves once. */
gboolean skel_deformation_add(SkelDeformation *deformation, const SkelEdit *edit, guint32 joint,
                              guint rank, GError **error);
gboolean skel_deformation_prepare(SkelDeformation *deformation, const SkelProgress *progress,
                                  GError **error);

/* Fills in one element for each pixel of `line`, which is part of a row of the rig. */
void skel_deformation_apply(const SkelDeformation *deformation, SkelRect line,
                            SkelDeformed *pixels);

#endif
