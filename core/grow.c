/* Greedy densification. Gains only fall as points come, so a queued gain is an upper bound: it is
 * measured again when it comes first, and taken if it still does. */
#include "orders.h"
#include "queue.h"
#include "rebuild.h"
#include "tally.h"

/* The pixels that can be gained: leaving out those that no disc covers keeps the tally sparse. */
static SkelTally *tally_coverable(const SkelShape *shape, const SkelProgress *progress,
                                  GError **error)
{
    g_autoptr(SkelMask) rebuilt =
        skel_rebuild_laid(shape, shape->skeleton, shape->points, progress, error);
    return rebuilt ? skel_tally_new(rebuilt, error) : NULL;
}

/* From the loss of each number of points, to that of each step. */
static gboolean list_losses(SkelOrder *order, const guint32 *losses, GError **error)
{
    for (gsize step = 0; step < order->sizes.count; step++)
        skel_vec_push(&order->lost, guint32, losses[skel_vec_at(&order->sizes, guint32, step)]);
    return skel_order_check(order, error);
}

gboolean skel_order_grow(const SkelShape *shape, gsize batch, SkelOrder *order,
                         const SkelProgress *progress, GError **error)
{
    gsize count = shape->points;
    g_autofree guint32 *losses = skel_new(guint32, count + 1, error);
    g_autoptr(SkelTally) open =
        losses ? tally_coverable(shape, SKEL_STAGE(progress, 0, 0.1), error) : NULL;
    g_autofree guint32 *by_radius = open ? skel_shape_sort_by_radius(shape, error) : NULL;
    g_autofree SkelDisc *discs = by_radius ? skel_new(SkelDisc, count, error) : NULL;
    g_autoptr(SkelQueue) queue = discs ? skel_queue_new(shape->area, TRUE, error) : NULL;
    if (!queue)
        return FALSE;
    /* Of equal gains, the larger disc comes first. */
    for (guint32 place = 0; place < count; place++) {
        discs[place] = skel_shape_laid_disc(shape, shape->skeleton[by_radius[count - 1 - place]]);
        /* The disc's pixels, as squares, lie within this radius. */
        gdouble radius = sqrt(discs[place].limit) + 0.71;
        guint32 bound = (guint32)MIN(G_PI * radius * radius, (gdouble)shape->area);
        skel_queue_push(queue, skel_key(bound, place));
    }
    losses[0] = shape->area;
    gsize taken = 0;
    gsize work = 0;
    for (guint64 key = 0; (key = skel_queue_pop(queue)) != SKEL_NO_KEY; work++) {
        if (!skel_tick(SKEL_STAGE(progress, 0.1, 1), work, work + 4 * (count - taken), error))
            return FALSE;
        guint64 soon = skel_queue_foresee(queue);
        if (soon != SKEL_NO_KEY)
            __builtin_prefetch(discs + skel_key_tie(soon));
        SkelDisc disc = discs[skel_key_tie(key)];
        guint32 gain = skel_key_weight(key);
        if (gain > 0 && !skel_tally_count(open, disc, &gain)) {
            skel_queue_push(queue, skel_key(gain, skel_key_tie(key)));
        } else if (skel_queue_offer(queue, skel_key(gain, skel_key_tie(key)))) {
            if (gain > 0)
                skel_tally_erase(open, disc);
            skel_vec_push(&order->spots, SkelSpot,
                          skel_frame_unlay(&shape->frame, (SkelSpot){disc.x, disc.y}));
            losses[taken + 1] = losses[taken] - gain;
            taken++;
        }
    }
    skel_order_close_batches(order, batch);
    return skel_queue_check(queue, error) && list_losses(order, losses, error);
}

gboolean skel_order_count_losses(const SkelShape *shape, SkelOrder *order,
                                 const SkelProgress *progress, GError **error)
{
    gsize count = order->spots.count;
    g_autofree guint32 *losses =
        skel_order_check(order, error) ? skel_new(guint32, count + 1, error) : NULL;
    g_autoptr(SkelTally) open =
        losses ? tally_coverable(shape, SKEL_STAGE(progress, 0, 0.2), error) : NULL;
    if (!open)
        return FALSE;
    losses[0] = shape->area;
    for (gsize i = 0; i < count; i++) {
        SkelDisc disc = skel_shape_laid_disc(shape, skel_vec_at(&order->spots, SkelSpot, i));
        losses[i + 1] = losses[i] - skel_tally_erase(open, disc);
        if (!skel_tick(SKEL_STAGE(progress, 0.2, 1), i, count, error))
            return FALSE;
    }
    return list_losses(order, losses, error);
}
