/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a part is held and pushed. */
#ifndef SKEL_BOUNDARY_CONDITIONS_H
#define SKEL_BOUNDARY_CONDITIONS_H

#include "geometry/xy.h"
#include "scale-space/inputs.h"
#include "skeleton/shape.h"

/* Without a load, all three lists of SkelPixel are empty. */
typedef struct {
    SkelVec held, pushed;
    SkelVec pads;     /* those of both that are not wall, and must become material */
    SkelXY direction; /* of the push */
} SkelBoundaryConditions;

#define SKEL_NO_CONDITIONS                                                                         \
    ((SkelBoundaryConditions){                                                                     \
        SKEL_VEC(SkelPixel), SKEL_VEC(SkelPixel), SKEL_VEC(SkelPixel), {0, 0}})

/* Fills empty conditions from the inputs' masks and the options' discs. A mark that lies along the
 * wall, which is `wall` pixels deep, acts on the wall alone. Marks must make a load case. */
gboolean skel_conditions_read(SkelBoundaryConditions *conditions, const SkelShape *shape,
                              gdouble wall, const SkelOptions *options, const SkelInputs *inputs,
                              GError **error);
void skel_conditions_clear(SkelBoundaryConditions *conditions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelBoundaryConditions, skel_conditions_clear)

/* Whether any of a SKEL_VEC(SkelPixel) is within `reach` of a point. */
gboolean skel_mark_is_near(const SkelVec *mark, SkelXY at, gdouble reach);

#endif
