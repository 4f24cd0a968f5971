/* Compression by removal, and the random baseline. */
#include "cover.h"
#include "idle.h"
#include "orders.h"
#include "queue.h"

/* Impacts only rise as points go, so a queued impact is a lower bound. Measures the first in the
 * queue again; if it is still the least, leaves it removed on trial and returns its place in
 * `by_radius`, else SKEL_NONE. */
static guint32 try_first(SkelCover *cover, SkelQueue *queue, const guint32 *by_radius)
{
    guint64 key = skel_queue_pop(queue);
    if (key == SKEL_NO_KEY)
        return SKEL_NONE;
    guint32 place = skel_key_tie(key);
    guint32 before = skel_cover_get_lost(cover);
    skel_cover_remove(cover, by_radius[place]);
    if (skel_cover_check(cover, NULL) &&
        skel_queue_offer(queue, skel_key(skel_cover_get_lost(cover) - before, place)))
        return place;
    skel_cover_settle(cover, FALSE);
    return SKEL_NONE;
}

static SkelCover *make_cover(const SkelShape *shape, const guint32 *by_radius, gsize batch,
                             const SkelProgress *progress, GError **error)
{
    /* One at a time, a disc under larger ones goes before them and at no loss. In a batch it would
     * lower their impacts. */
    g_autofree guint8 *idle =
        batch == 1
            ? skel_find_idle_under_larger(shape, by_radius, SKEL_STAGE(progress, 0, 0.5), error)
            : skel_new(guint8, shape->points, error);
    g_auto(SkelLinks) links = {0};
    if (!idle || !skel_links_init(&links, &shape->frame, shape->skeleton, shape->points, error))
        return NULL;
    return skel_cover_new(shape, &links, idle, SKEL_STAGE(progress, 0.5, 1), error);
}

gboolean skel_order_remove(const SkelShape *shape, gsize batch, SkelOrder *order,
                           const SkelProgress *progress, GError **error)
{
    if (!skel_order_begin(order, shape, error))
        return FALSE;
    /* Of equal impacts the smaller disc goes first: larger ones are likelier to be needed later. */
    g_autofree guint32 *by_radius = skel_shape_sort_by_radius(shape, error);
    g_autoptr(SkelCover) cover =
        by_radius ? make_cover(shape, by_radius, batch, SKEL_STAGE(progress, 0, 0.4), error) : NULL;
    g_autofree guint32 *chosen = cover ? skel_new(guint32, MIN(batch, shape->points), error) : NULL;
    g_autoptr(SkelQueue) queue = chosen ? skel_queue_new(shape->area, FALSE, error) : NULL;
    if (!queue)
        return FALSE;
    for (guint32 place = 0; place < shape->points; place++)
        skel_queue_push(queue, skel_key(0, place));
    skel_order_reserve_batches(order, batch);
    skel_vec_push(&order->lost, guint32, skel_cover_get_lost(cover));

    gsize work = 0;
    for (gsize left = shape->points; left > 0;) {
        const SkelProgress *rest = SKEL_STAGE(progress, 0.4, 1);
        gdouble fraction = 1 - (gdouble)left / (gdouble)shape->points;
        gsize count = MIN(batch, left);
        /* A batch is chosen by the impacts before any of it goes. */
        for (gsize found = 0; found < count;) {
            guint32 place = try_first(cover, queue, by_radius);
            if (place != SKEL_NONE) {
                chosen[found++] = by_radius[place];
                skel_cover_settle(cover, count == 1);
            }
            if (!skel_cover_check(cover, error) || !skel_queue_check(queue, error) ||
                (work++ % 256 == 0 && !skel_report(rest, fraction, error)))
                return FALSE;
        }
        for (gsize i = 0; i < count; i++) {
            if (count > 1)
                skel_cover_remove(cover, chosen[i]);
            skel_cover_settle(cover, TRUE);
            skel_vec_at(&order->spots, SkelSpot, --left) = shape->skeleton[chosen[i]];
        }
        skel_vec_push(&order->sizes, guint32, left);
        skel_vec_push(&order->lost, guint32, skel_cover_get_lost(cover));
    }
    return skel_cover_check(cover, error);
}

void skel_order_shuffle(const SkelShape *shape, gsize batch, guint32 seed, SkelOrder *order)
{
    skel_vec_append(&order->spots, shape->skeleton, shape->points);
    /* GRand is the Mersenne Twister everywhere. */
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    SkelSpot *spots = order->spots.data;
    for (gsize left = order->spots.count; left > 0;) {
        gsize pick = g_rand_int_range(rand, 0, (gint32)left--);
        SkelSpot picked = spots[pick];
        spots[pick] = spots[left];
        spots[left] = picked;
    }
    skel_order_close_batches(order, batch);
}
