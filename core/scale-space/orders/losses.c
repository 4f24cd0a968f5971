/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What each step of an order loses. */
#include "scale-space/orders/coverage/coverage.h"
#include "scale-space/orders/orders.h"

gboolean skel_order_list_losses(SkelOrder *order, const guint32 *losses, GError **error)
{
    SKEL_EACH (const guint32, size, &order->sizes)
        skel_vec_push(&order->lost, guint32, losses[*size]);
    return skel_order_check(order, error);
}

gboolean skel_order_count_losses(const SkelShape *shape, SkelOrder *order,
                                 const SkelProgress *progress, GError **error)
{
    gsize count = order->pixels.count;
    g_autofree guint32 *losses =
        skel_order_check(order, error) ? skel_new(guint32, count + 1, error) : NULL;
    g_autoptr(SkelQuadtree) open =
        losses ? skel_quadtree_new_coverable(shape, SKEL_STAGE(progress, 0, 0.2), error) : NULL;
    if (!open)
        return FALSE;
    losses[0] = shape->area;
    for (gsize i = 0; i < count; i++) {
        SkelDisc disc = skel_shape_canonical_disc(shape, skel_vec_at(&order->pixels, SkelPixel, i));
        losses[i + 1] = losses[i] - skel_quadtree_erase(open, disc);
        if (!skel_tick(SKEL_STAGE(progress, 0.2, 1), i, count, error))
            return FALSE;
    }
    return skel_order_list_losses(order, losses, error);
}
