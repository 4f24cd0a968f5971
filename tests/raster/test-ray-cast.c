/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/ray-cast.h"

#define RADIUS 50
#define LEAST_STEP 0.25

static gdouble step_in_disc(G_GNUC_UNUSED gpointer data, SkelXY at)
{
    gdouble depth = RADIUS - xy_length(at);
    return depth > 0 ? MAX(depth, LEAST_STEP) : 0;
}

static void test_disc(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (gint i = 0; i < 200; i++) {
        SkelXY from = {g_rand_double_range(rand, -35, 35), g_rand_double_range(rand, -35, 35)};
        SkelXY direction = {cos(i), sin(i)};
        gdouble aside = xy_cross(from, direction);
        gdouble exact = sqrt(RADIUS * RADIUS - aside * aside) - xy_dot(from, direction);
        SkelRayEnd ray = skel_ray_cast(from, direction, G_MAXDOUBLE, step_in_disc, NULL);
        g_assert_cmpfloat(ray.before, <, exact);
        g_assert_cmpfloat_with_epsilon(ray.end, exact + LEAST_STEP / 2, LEAST_STEP / 2 + 1e-9);
        ray = skel_ray_cast(from, direction, exact / 2, step_in_disc, NULL);
        g_assert_true(ray.before < exact / 2 && ray.end >= exact / 2);
    }
    g_assert_cmpfloat(skel_ray_cast((SkelXY){60, 0}, (SkelXY){-1, 0}, 99, step_in_disc, NULL).end,
                      ==, 0);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/ray-cast/disc", test_disc);
    return g_test_run();
}
