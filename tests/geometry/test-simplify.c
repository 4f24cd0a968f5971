/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "geometry/simplify.h"

#define TOLERANCE 1.0
#define LEG 20 /* points from one corner to the next */
#define LEGS 5

static SkelWaypoint point(gconstpointer data, gsize index)
{
    return (SkelWaypoint){((const SkelXY *)data)[index], TOLERANCE};
}

/* The noise is below the tolerance, so a zigzag keeps its corners and nothing else. */
static void test_zigzag(void)
{
    for (guint seed = 0; seed < 50; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        SkelXY points[LEGS * LEG + 1];
        for (gint i = 0; i <= LEGS * LEG; i++)
            points[i] = (SkelXY){i, 2 * abs(i % (2 * LEG) - LEG) + g_rand_double(rand) / 2};
        for (gsize first = 0; first + 1 < G_N_ELEMENTS(points); first += LEG)
            g_assert_cmpuint(skel_simplify_segment(point, points, first, G_N_ELEMENTS(points) - 1),
                             ==, first + LEG);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simplify/zigzag", test_zigzag);
    return g_test_run();
}
