/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/boundary-conditions.h"

void skel_conditions_clear(SkelBoundaryConditions *conditions)
{
    skel_vec_clear(&conditions->held);
    skel_vec_clear(&conditions->pushed);
    skel_vec_clear(&conditions->pads);
    skel_vec_clear(&conditions->rollers);
    skel_vec_clear(&conditions->sliding);
    skel_vec_clear(&conditions->supports);
}

gboolean skel_mark_is_near(const SkelVec *mark, SkelXY at, gdouble reach)
{
    for (gsize i = 0; i < mark->count; i++)
        if (xy_distance(at, skel_pixel_centre(skel_vec_at(mark, SkelPixel, i))) <= reach)
            return TRUE;
    return FALSE;
}
