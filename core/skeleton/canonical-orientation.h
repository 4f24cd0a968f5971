/* The order that breaks every tie.
 *
 * It is reading order in the one of the shape's eight turns and mirrorings that is canonical, so
 * it turns with the shape, and results are equivariant. Planes that are visited in this order are
 * laid in that turn too: going down the columns of a large one would miss the cache at each step.
 */
#ifndef SKEL_CANONICAL_ORIENTATION_H
#define SKEL_CANONICAL_ORIENTATION_H

#include "raster/mask.h"

typedef struct {
    SkelRect rect;                 /* of the mask that it is for */
    gboolean flip_x, flip_y, swap; /* in this order, they lay a spot */
    SkelMask laid;                 /* the size and stride of the canonical turn, without pixels */
    gint32 origin, per_x, per_y;
} SkelFrame;

SkelFrame skel_frame_choose(const SkelMask *mask);

/* A pixel's offset in a laid plane. It may be one beyond the mask. */
static inline gint32 skel_frame_offset(const SkelFrame *frame, gint x, gint y)
{
    return frame->origin + x * frame->per_x + y * frame->per_y;
}

static inline guint32 skel_frame_rank(const SkelFrame *frame, SkelSpot spot)
{
    return (guint32)skel_frame_offset(frame, spot.x, spot.y);
}

static inline SkelSpot skel_frame_flip(const SkelFrame *frame, SkelSpot spot)
{
    return (SkelSpot){frame->flip_x ? frame->rect.width - 1 - spot.x : spot.x,
                      frame->flip_y ? frame->rect.height - 1 - spot.y : spot.y};
}

static inline SkelSpot skel_frame_lay(const SkelFrame *frame, SkelSpot spot)
{
    spot = skel_frame_flip(frame, spot);
    return frame->swap ? (SkelSpot){spot.y, spot.x} : spot;
}

static inline SkelSpot skel_frame_unlay(const SkelFrame *frame, SkelSpot laid)
{
    return skel_frame_flip(frame, frame->swap ? (SkelSpot){laid.y, laid.x} : laid);
}

/* The same for each of a SKEL_VEC(SkelSpot). */
void skel_frame_unlay_all(const SkelFrame *frame, const SkelVec *spots);

/* The spot with this rank. */
static inline SkelSpot skel_frame_spot(const SkelFrame *frame, guint32 rank)
{
    return skel_frame_unlay(frame, skel_mask_spot(&frame->laid, rank));
}

/* Copies of a mask over the frame's rectangle in the canonical turn, and back. */
SkelMask *skel_frame_lay_mask(const SkelFrame *frame, const SkelMask *mask, GError **error);
SkelMask *skel_frame_unlay_mask(const SkelFrame *frame, const SkelMask *laid, GError **error);

/* Whether spots are in the order of their ranks. */
gboolean skel_frame_is_sorted(const SkelFrame *frame, const SkelSpot *spots, gsize count);

/* A copy in that order. Free with g_free(). */
SkelSpot *skel_frame_sorted(const SkelFrame *frame, const SkelSpot *spots, gsize count,
                            GError **error);

#endif
