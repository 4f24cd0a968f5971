/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Laying masks in their canonical orientation, against doing so pixel by pixel. */
#include "oracle.h"
#include "skeleton/canonical-orientation.h"

static void test_laying(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    guint turns = 0;
    for (gint round = 0; round < 80; round++) {
        gint most = round % 4 ? 70 : 600;
        gint width = g_rand_int_range(rand, 1, most);
        g_autoptr(SkelMask) mask = shapes_blank(width, g_rand_int_range(rand, 1, most));
        ORACLE_EACH (mask, x, y)
            shapes_put(mask, x, y, g_rand_boolean(rand));
        SkelOrientation orientation;
        g_assert_true(skel_orientation_init(&orientation, mask, NULL));
        g_assert_cmpuint(orientation.area, ==, skel_mask_count(mask));
        turns |= 1U << (orientation.flip_x + 2 * orientation.flip_y + 4 * orientation.swap);
        g_autoptr(SkelMask) canonical = skel_mask_to_canonical(&orientation, mask, NULL);
        ORACLE_EACH (mask, x, y) {
            SkelPixel pixel = skel_to_canonical(&orientation, (SkelPixel){x, y});
            g_assert_cmpint(skel_mask_contains(canonical, pixel.x, pixel.y), ==,
                            skel_mask_contains(mask, x, y));
            g_assert_cmpint(skel_canonical_rank(&orientation, (SkelPixel){x, y}), ==,
                            skel_mask_offset(canonical, pixel));
        }
        /* This counts the padding too. */
        g_assert_cmpuint(skel_mask_count(canonical), ==, skel_mask_count(mask));
        g_autoptr(SkelMask) back = skel_mask_from_canonical(&orientation, canonical, NULL);
        g_assert_true(oracle_same(back, mask));
    }
    g_assert_cmphex(turns, ==, 0xff);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/frame/laying", test_laying);
    return g_test_run();
}
