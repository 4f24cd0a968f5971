/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The paper's baseline for compression: points leave in a seeded random order. */
#include "scale-space/orders/orders.h"

void skel_order_shuffle(const SkelShape *shape, gsize batch, guint32 seed, SkelOrder *order)
{
    skel_vec_append(&order->pixels, shape->skeleton, shape->points);
    /* GRand is the Mersenne Twister everywhere. */
    g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
    SkelPixel *pixels = order->pixels.data;
    for (gsize left = order->pixels.count; left > 0;) {
        gsize pick = g_rand_int_range(rand, 0, (gint32)left--);
        SkelPixel picked = pixels[pick];
        pixels[pick] = pixels[left];
        pixels[left] = picked;
    }
    skel_order_close_batches(order, batch);
}
