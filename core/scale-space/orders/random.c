/* The paper's baseline for compression: points leave in a seeded random order. */
#include "scale-space/orders/orders.h"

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
