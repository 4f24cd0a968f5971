/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "geometry/simplify.h"

#define TOLERANCE 1.0
#define LEG 20 /* points from one corner to the next */
#define LEGS 5

static SkelXY point(gconstpointer data, gsize index)
{
    return ((const SkelXY *)data)[index];
}

static gboolean strays(gconstpointer data, gsize index, SkelXY foot, G_GNUC_UNUSED gdouble length)
{
    return xy_distance(point(data, index), foot) > TOLERANCE;
}

/* The noise is below the tolerance, so a zigzag keeps its corners and nothing else. */
static void test_zigzag(void)
{
    for (guint seed = 0; seed < 50; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        SkelXY points[LEGS * LEG + 1];
        for (gint i = 0; i <= LEGS * LEG; i++)
            points[i] = (SkelXY){i, 2 * abs(i % (2 * LEG) - LEG) + g_rand_double(rand) / 2};
        const SkelSimplifier simplifier = {point, strays, points};
        for (gsize first = 0; first + 1 < G_N_ELEMENTS(points); first += LEG)
            g_assert_cmpuint(skel_simplify_segment(&simplifier, first, G_N_ELEMENTS(points) - 1),
                             ==, first + LEG);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/simplify/zigzag", test_zigzag);
    return g_test_run();
}
