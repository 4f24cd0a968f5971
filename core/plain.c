/* The paper's stiffening: thicken the ribs, then add the skeleton of the cavities that are left. */
#include "orders.h"
#include "ring.h"

static void take(SkelOrder *order, SkelMask *cavities, gint x, gint y)
{
    guint8 *pixel = &cavities->pixels[y * cavities->stride + x];
    if (*pixel)
        skel_vec_push(&order->spots, SkelSpot, {x, y});
    *pixel = 0;
}

static void take_all(SkelOrder *order, SkelMask *cavities, const SkelSpot *spots, gsize count)
{
    for (gsize i = 0; i < count; i++)
        take(order, cavities, spots[i].x, spots[i].y);
}

gboolean skel_order_plain(const SkelShape *shape, SkelOrder *order, const SkelProgress *progress,
                          GError **error)
{
    g_autoptr(SkelMask) cavities = skel_mask_new_cropped(shape->mask, error);
    if (!cavities)
        return FALSE;
    if (!skel_vec_reserve(&order->spots, shape->area))
        return skel_fail_memory(error);
    take_all(order, cavities, shape->skeleton, shape->points);
    skel_order_close_step(order);
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelSpot);
    gsize thickened = 0;
    /* Each level about halves the cavities' depth, so there are few, of similar cost. */
    for (gint level = 0; order->spots.count < shape->area; level++) {
        for (gsize ribs = order->spots.count; thickened < ribs; thickened++) {
            SkelSpot spot = skel_vec_at(&order->spots, SkelSpot, thickened);
            for (gint way = 0; way < SKEL_RING; way++)
                take(order, cavities, spot.x + SKEL_RING_X[way], spot.y + SKEL_RING_Y[way]);
        }
        skeleton.count = 0;
        const SkelProgress *stage =
            SKEL_STAGE(progress, level / (level + 3.0), (level + 1) / (level + 4.0));
        if (!skel_skeletonise(cavities, &shape->frame, &skeleton, stage, error))
            return FALSE;
        take_all(order, cavities, skeleton.data, skeleton.count);
        skel_order_close_step(order);
    }
    return TRUE;
}
