/* The order that breaks every tie.
 *
 * It is reading order in the one of the shape's eight turns and mirrorings that is canonical, so
 * it turns with the shape, and results are equivariant without a pixel being moved. */
#ifndef SKEL_FRAME_H
#define SKEL_FRAME_H

#include "mask.h"

/* Canonical rows are `pitch` ranks apart and have a margin, so the ranks of a spot's neighbours
 * are its own plus or minus 1, pitch - 1, pitch and pitch + 1. */
typedef struct {
    gint32 origin, per_x, per_y, pitch;
    gint width, height;
} SkelFrame;

SkelFrame skel_frame_choose(const SkelMask *mask);

static inline guint32 skel_frame_rank(const SkelFrame *frame, SkelSpot spot)
{
    return (guint32)(frame->origin + spot.x * frame->per_x + spot.y * frame->per_y);
}

SkelSpot skel_frame_spot(const SkelFrame *frame, guint32 rank);

/* Puts spots in the order of their ranks. */
gboolean skel_frame_sort(const SkelFrame *frame, SkelSpot *spots, gsize count, GError **error);

/* The same for a copy. Free with g_free(). */
SkelSpot *skel_frame_sorted(const SkelFrame *frame, const SkelSpot *spots, gsize count,
                            GError **error);

#endif
