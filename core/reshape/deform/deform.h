/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the edits of limbs take each pixel.
 *
 * The edits at one joint add up to one. Limbs are stretched and thickened first, as they lie in the
 * source, and then turned from the outermost joint inwards. So the order of edits only decides
 * which limb lies in front. One limb is measured at a time, so memory does not grow with them. */
#pragma once

#include "reshape/deform/arap.h"
#include "reshape/deform/limb.h"

typedef struct {
    SkelLimb limb;
    gdouble degrees, stretch, thicken;
    gdouble dropped; /* from 0 to 1 */
    gfloat rank;     /* of its last edit */

    /* In the source: the joint's anchor, and how far the bend goes to either side of the seam. */
    SkelXY root;
    gfloat bend;

    /* After stretching and thickening: the joint, the direction into the limb, and the bend. */
    SkelXY pivot, ahead;
    gdouble arm;
    gdouble rounding;       /* the share to which the bend cuts the corner */
    const SkelElbow *elbow; /* that bends instead, or NULL */
} SkelJointEdit;

typedef struct {
    const SkelRig *rig;
    SkelVec list;          /* SkelJointEdit, outermost first */
    SkelVec holds;         /* guint32: the bones at which pins hold the shape */
    const SkelVec *hinges; /* SkelHinge: stretching and thickening end at the named ones */
    gdouble thicken_all;   /* at first 1 */
} SkelDeformation;

typedef struct {
    SkelXY place;      /* on the canvas */
    gdouble thickness; /* the factor of its radius */
    gboolean is_dropped;
} SkelPosedBone;

void skel_deformation_clear(SkelDeformation *deformation);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelDeformation, skel_deformation_clear)

/* Fill `holds`, add every edit with its bone if it has one, and then apply them once. `share` is
 * how much of the edit is made: 1, or another number for a frame on the way. */
gboolean skel_deformation_add(SkelDeformation *deformation, const SkelEdit *edit, guint32 joint,
                              guint rank, gdouble share, GError **error);
gboolean skel_deformation_apply(SkelDeformation *deformation, SkelMesh *mesh,
                                const SkelProgress *progress, GError **error);

/* After that, turns the limbs by the angles of the hinges. */
gboolean skel_deformation_bend(const SkelDeformation *deformation, SkelMesh *mesh,
                               const SkelProgress *progress, GError **error);

/* Fills in an element for each bone. */
void skel_deformation_pose_bones(const SkelDeformation *deformation, const SkelMesh *mesh,
                                 SkelPosedBone *bones);

/* ---- Posing by pins (pins.c) ---- */

static inline gboolean skel_edits_is_firm_pin(const GArray *edits, guint index)
{
    return (guint)skel_edit_at(edits, index)->amount & SKEL_PIN_FIRM ||
           skel_edits_get_aim(edits, index) != 0;
}

static inline gboolean skel_edits_is_holding_pin(const GArray *edits, guint index)
{
    return skel_points_are_equal(skel_edit_at(edits, index)->joint,
                                 skel_edits_get_target(edits, index));
}

/* Gives `arap` the handles of the pins. A firm pin aims its part as the mesh has it now. Returns
 * whether any is out of its place. */
gboolean skel_pins_add_handles(SkelArap *arap, const SkelPinGrid *grid, const SkelMesh *mesh,
                               const GArray *edits);

/* Then gives it the elements and the nodes, at rest as the mesh has them by now. */
gboolean skel_pins_set_up(SkelArap *arap, const SkelPinGrid *grid, const SkelMesh *mesh,
                          const GArray *edits, GError **error);

/* Moves the mesh by the solution. */
gboolean skel_pins_apply(SkelArap *arap, const SkelPinGrid *grid, SkelMesh *mesh,
                         const SkelProgress *progress, GError **error);

/* ---- Inverse kinematics: the angles that bring rigid parts to their pins (hinges.c) ---- */

typedef struct {
    guint32 bone;
    gboolean is_named; /* by an edit; else it is where a limb with such a joint leaves the body */
    gdouble degrees;
    SkelElbow elbow;
} SkelHinge;

/* Fills a SKEL_VEC(SkelHinge) from the root outwards, with no angles yet. A joint on a loop makes
 * none, as nothing lies beyond it. */
gboolean skel_hinges_list(SkelVec *hinges, const SkelBones *bones, const GArray *edits,
                          GError **error);

/* Sets their elbows, for the figure as the mesh has it. */
void skel_hinges_place(const SkelVec *hinges, const SkelMesh *mesh);

/* Then sets their angles. */
gboolean skel_hinges_solve(const SkelVec *hinges, const SkelMesh *mesh, const GArray *edits,
                           const SkelProgress *progress, GError **error);
