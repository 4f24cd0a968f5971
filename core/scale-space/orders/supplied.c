/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A scale-space from an order that the caller supplies. */
#include "base/sort.h"
#include "scale-space/orders/orders.h"

/* In a mask of the domain, for a point that the order has named. */
#define LISTED 2

static gboolean check_partition(const SkelShape *shape, SkelDomain domain, const SkelPoint *points,
                                gsize count, GError **error)
{
    gboolean whole = domain == SKEL_DOMAIN_SHAPE;
    const SkelRect *rect = &shape->mask->rect;
    g_autoptr(SkelMask) marks =
        whole ? skel_mask_new_cropped(shape->mask, error)
              : skel_mask_new_from_list(rect, shape->skeleton, shape->points, error);
    if (!marks)
        return FALSE;
    for (gsize i = 0; i < count; i++) {
        SkelPoint point = points[i];
        guint8 *mark = skel_mask_contains(marks, point.x, point.y)
                           ? skel_mask_get_row(marks, point.y) + (point.x - rect->x)
                           : NULL;
        if (!mark || *mark == LISTED)
            return skel_refuse(error,
                               mark
                                   ? _("The order is no partition: it has (%d, %d) twice")
                                   : _("The order is no partition: (%d, %d) does not belong in it"),
                               point.x, point.y);
        *mark = LISTED;
    }
    gsize wanted = whole ? shape->area : shape->points;
    return count == wanted ||
           skel_refuse(error, _("The order is no partition: it has %u of %u points"), (guint)count,
                       (guint)wanted);
}

SkelSpace *skel_space_new_from_order(SkelShape *shape, SkelDomain domain, SkelDirection direction,
                                     const SkelPoint *points, const guint *steps, gsize count,
                                     const SkelProgress *progress, GError **error)
{
    if (!check_partition(shape, domain, points, count, error) || !skel_report(progress, 0.3, error))
        return NULL;
    g_autofree guint64 *keys = skel_new(guint64, count, error);
    g_autoptr(SkelSpace) space =
        keys ? skel_space_new_blank(shape, SKEL_DENSIFY, domain, error) : NULL;
    if (!space)
        return NULL;
    guint first = G_MAXUINT, last = 0;
    for (gsize i = 0; i < count; i++) {
        SkelPixel pixel = {points[i].x - shape->mask->rect.x, points[i].y - shape->mask->rect.y};
        /* What leaves last enters first. */
        keys[i] = skel_key(direction == SKEL_DENSIFY ? steps[i] : ~steps[i],
                           skel_canonical_rank(&shape->orientation, pixel));
        first = MIN(first, steps[i]);
        last = MAX(last, steps[i]);
    }
    if (!skel_sort_keys(keys, count, error) || !skel_report(progress, 0.8, error))
        return NULL;
    skel_order_close_step(&space->order);
    for (gsize i = 0; i < count; i++) {
        skel_vec_push(&space->order.pixels, SkelPixel,
                      skel_canonical_pixel_at(&shape->orientation, skel_key_tie(keys[i])));
        if (i + 1 == count || skel_key_weight(keys[i + 1]) != skel_key_weight(keys[i]))
            skel_order_close_step(&space->order);
    }
    if (!skel_order_check(&space->order, error))
        return NULL;
    if (first == 0 || last != skel_space_get_steps(space)) {
        skel_refuse(error,
                    _("The order is no partition: its steps must run from 1 to %u, none empty"),
                    last);
        return NULL;
    }
    if (domain == SKEL_DOMAIN_SKELETON &&
        !skel_order_count_losses(shape, &space->order, SKEL_STAGE(progress, 0.8, 1), error))
        return NULL;
    return direction == SKEL_DENSIFY ? g_steal_pointer(&space)
                                     : skel_space_new_reversed(space, error);
}
