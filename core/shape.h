/* The inside of a shape. All spots in the core count from the corner of its mask. */
#ifndef SKEL_SHAPE_H
#define SKEL_SHAPE_H

#include "frame.h"

struct SkelShape {
    gint references;
    SkelCanvas canvas;
    SkelMask *mask;
    gsize area;
    guint32 *radii; /* squared, in a plane like the mask's */
    SkelFrame frame;
    SkelSpot *skeleton; /* in the frame's order */
    gsize points;
};

static inline guint32 skel_shape_radius(const SkelShape *shape, SkelSpot spot)
{
    return shape->radii[skel_mask_offset(shape->mask, spot)];
}

/* Appends to the empty SKEL_VEC(SkelSpot) `skeleton`, in the frame's order, the skeleton of any
 * mask over the frame's rectangle. */
gboolean skel_skeletonise(const SkelMask *mask, const SkelFrame *frame, SkelVec *skeleton,
                          const SkelProgress *progress, GError **error);

#endif
