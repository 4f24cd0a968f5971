/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Going from the largest disc down, a disc is hidden if it meets no pixel that is still open. A
 * bundle that meets none settles all of its discs. */
#include "scale-space/orders/coverage/bundles.h"
#include "scale-space/orders/coverage/hidden.h"
#include "scale-space/orders/coverage/quadtree.h"

/* The few lines of a smooth shape's skeleton have too few hidden discs to pay for the search. */
static gboolean has_many_large(const SkelShape *shape, const guint32 *by_radius)
{
    gsize many = 4 * ((gsize)shape->mask->rect.width + shape->mask->rect.height);
    return shape->points > many &&
           skel_shape_radius(shape, shape->skeleton[by_radius[shape->points - many]]) >
               SKEL_LARGE_LIMIT;
}

guint8 *skel_find_hidden_under_larger(const SkelShape *shape, const guint32 *by_radius,
                                      const SkelProgress *progress, GError **error)
{
    g_autofree guint8 *hidden = skel_new(guint8, shape->points, error);
    if (!hidden || !has_many_large(shape, by_radius))
        return g_steal_pointer(&hidden);
    const guint32 *largest = by_radius + shape->points - 1;
    g_auto(SkelBundles) all = {0};
    if (!skel_bundles_init(&all, shape, by_radius, SKEL_STAGE(progress, 0, 0.2), error))
        return NULL;
    g_autoptr(SkelQuadtree) open =
        skel_quadtree_new_coverable(shape, SKEL_STAGE(progress, 0.2, 0.3), error);
    if (!open)
        return NULL;
    for (guint32 place = 0; place < all.large; place++) {
        const SkelBundle *bundle = &all.bundles[place];
        while (bundle->count > 1 && skel_quadtree_meets(open, all.discs[place]))
            skel_bundles_split(&all, place);
        if (bundle->count != 1 || !skel_quadtree_erase(open, all.discs[place]))
            for (guint32 i = bundle->first; i < bundle->first + bundle->count; i++)
                hidden[*(largest - skel_vec_at(&all.members, SkelRunDisc, i).point)] = TRUE;
        if (!skel_tick(SKEL_STAGE(progress, 0.3, 1), place, all.large, error))
            return NULL;
    }
    return g_steal_pointer(&hidden);
}
