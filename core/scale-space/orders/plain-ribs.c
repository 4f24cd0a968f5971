/* The paper's stiffening: thicken the ribs, then add the skeleton of the cavities that are left. */
#include "raster/distance.h"
#include "raster/neighbourhood.h"
#include "scale-space/orders/orders.h"
#include "skeleton/thinning.h"

/* The planes are laid, and until the end so are the order's spots. */
typedef struct {
    SkelOrder *order;
    SkelMask *cavities;
    guint32 *radii; /* zero outside the cavities */
} Stiffening;

static inline void take(const Stiffening *stiffening, gint x, gint y)
{
    gssize at = y * stiffening->cavities->stride + x;
    if (!stiffening->cavities->pixels[at])
        return;
    skel_vec_push(&stiffening->order->spots, SkelSpot, {x, y});
    stiffening->cavities->pixels[at] = 0;
    stiffening->radii[at] = 0;
}

static gboolean add_levels(const Stiffening *stiffening, gsize area, const SkelProgress *progress,
                           GError **error)
{
    const SkelVec *spots = &stiffening->order->spots;
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelSpot);
    gsize thickened = 0;
    /* Each level about halves the cavities' depth, so there are few, of similar cost. */
    for (gint level = 0; spots->count < area; level++) {
        for (gsize ribs = spots->count; thickened < ribs; thickened++) {
            SkelSpot spot = skel_vec_at(spots, SkelSpot, thickened);
            for (gint way = 0; way < SKEL_RING; way++)
                take(stiffening, spot.x + SKEL_RING_X[way], spot.y + SKEL_RING_Y[way]);
        }
        skeleton.count = 0;
        const SkelProgress *stage =
            SKEL_STAGE(progress, level / (level + 3.0), (level + 1) / (level + 4.0));
        if (!skel_distance_fill(stiffening->cavities, stiffening->radii, SKEL_STAGE(stage, 0, 0.5),
                                error) ||
            !skel_thin(stiffening->cavities, stiffening->radii, &skeleton,
                       SKEL_STAGE(stage, 0.5, 1), error))
            return FALSE;
        const SkelSpot *found = skeleton.data;
        for (gsize i = 0; i < skeleton.count; i++)
            take(stiffening, found[i].x, found[i].y);
        skel_order_close_step(stiffening->order);
    }
    return TRUE;
}

gboolean skel_order_plain(const SkelShape *shape, SkelOrder *order, const SkelProgress *progress,
                          GError **error)
{
    if (!skel_vec_reserve(&order->spots, shape->area))
        return skel_fail_memory(error);
    const SkelFrame *frame = &shape->frame;
    g_autoptr(SkelMask) cavities = skel_frame_lay_mask(frame, shape->mask, error);
    guint32 *radii = cavities ? skel_plane_new(cavities, sizeof *radii, error) : NULL;
    if (!radii)
        return FALSE;
    const Stiffening stiffening = {order, cavities, radii};
    for (gsize i = 0; i < shape->points; i++) {
        SkelSpot spot = skel_frame_lay(frame, shape->skeleton[i]);
        take(&stiffening, spot.x, spot.y);
    }
    skel_order_close_step(order);
    gboolean ok = add_levels(&stiffening, shape->area, progress, error);
    skel_plane_free(cavities, radii, sizeof *radii);
    skel_frame_unlay_all(frame, &order->spots);
    return ok;
}
