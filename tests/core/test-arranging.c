/* Sorting keys and turning masks, against the plainest ways to. */
#include "frame.h"
#include "oracle.h"
#include "sort.h"

#include <stdlib.h>

static int compare_keys(const void *one, const void *other)
{
    guint64 a = *(const guint64 *)one;
    guint64 b = *(const guint64 *)other;
    return (a > b) - (a < b);
}

/* Few and many keys; dense, with and without repeats; sparse; and with their ties in order. */
static void test_sort(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (gint round = 0; round < 200; round++) {
        gint count = 1 + round * round / 8;
        g_autofree guint64 *keys = g_new(guint64, count);
        for (gint i = 0; i < count; i++) {
            guint32 any = g_rand_int(rand);
            const guint64 kinds[] = {skel_key(9, 1000 + i * 7919 % count * 3),
                                     skel_key(9, any % (count * 3)),
                                     skel_key(g_rand_int(rand), any), skel_key(any % 1000, i / 2)};
            keys[i] = kinds[round % G_N_ELEMENTS(kinds)];
        }
        g_autofree guint64 *right = g_new(guint64, count);
        memcpy(right, keys, count * sizeof *keys);
        qsort(right, count, sizeof *right, compare_keys);
        g_assert_true(skel_sort_keys(keys, count, NULL));
        g_assert_cmpmem(keys, count * sizeof *keys, right, count * sizeof *right);
    }
}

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
        SkelFrame frame = skel_frame_choose(mask);
        turns |= 1U << (frame.flip_x + 2 * frame.flip_y + 4 * frame.swap);
        g_autoptr(SkelMask) laid = skel_frame_lay_mask(&frame, mask, NULL);
        ORACLE_EACH (mask, x, y) {
            SkelSpot spot = skel_frame_lay(&frame, (SkelSpot){x, y});
            g_assert_cmpint(skel_mask_contains(laid, spot.x, spot.y), ==,
                            skel_mask_contains(mask, x, y));
            g_assert_cmpint(skel_frame_rank(&frame, (SkelSpot){x, y}), ==,
                            skel_mask_offset(laid, spot));
        }
        /* This counts the padding too. */
        g_assert_cmpuint(skel_mask_count(laid), ==, skel_mask_count(mask));
        g_autoptr(SkelMask) back = skel_frame_unlay_mask(&frame, laid, NULL);
        g_assert_true(oracle_same(back, mask));
    }
    g_assert_cmphex(turns, ==, 0xff);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/arranging/sort", test_sort);
    g_test_add_func("/arranging/laying", test_laying);
    return g_test_run();
}
