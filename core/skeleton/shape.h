/* The inside of a shape. All spots in the core count from the corner of its mask. */
#ifndef SKEL_SHAPE_H
#define SKEL_SHAPE_H

#include "raster/disc.h"
#include "skeleton/canonical-orientation.h"

struct SkelShape {
    gint references;
    SkelCanvas canvas;
    SkelMask *mask;
    gsize area;
    SkelFrame frame;
    guint32 *radii;     /* squared, in a laid plane */
    SkelSpot *skeleton; /* in the frame's order */
    gsize points;
};

static inline guint32 skel_shape_radius(const SkelShape *shape, SkelSpot spot)
{
    return shape->radii[skel_frame_rank(&shape->frame, spot)];
}

static inline SkelDisc skel_shape_disc(const SkelShape *shape, SkelSpot spot)
{
    return skel_disc(spot, skel_shape_radius(shape, spot));
}

/* The same disc in the canonical turn. */
static inline SkelDisc skel_shape_laid_disc(const SkelShape *shape, SkelSpot spot)
{
    return skel_disc(skel_frame_lay(&shape->frame, spot), skel_shape_radius(shape, spot));
}

/* Whether a mask anywhere on the canvas holds one of the shape's spots. */
static inline gboolean skel_shape_is_marked(const SkelShape *shape, const SkelMask *marks,
                                            SkelSpot spot)
{
    return skel_mask_contains(marks, shape->mask->rect.x + spot.x, shape->mask->rect.y + spot.y);
}

/* The skeleton's point numbers, from the smallest disc to the largest. Free with g_free(). */
guint32 *skel_shape_sort_by_radius(const SkelShape *shape, GError **error);

/* Appends to the empty SKEL_VEC(SkelSpot) `skeleton`, in the frame's order, the skeleton of any
 * mask over the frame's rectangle. */
gboolean skel_skeletonise(const SkelMask *mask, const SkelFrame *frame, SkelVec *skeleton,
                          const SkelProgress *progress, GError **error);

#endif
