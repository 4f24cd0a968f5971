/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sorting keys, against qsort(). */
#include "base/sort.h"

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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sort/keys", test_sort);
    return g_test_run();
}
