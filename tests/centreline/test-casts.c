/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rays in a disc, against the circle's own chords. */
#include "centreline/polylines.h"
#include "shapes.h"

#define RADIUS 50
#define STAIR 0.75 /* pixels by which the outline may leave the circle */

static const SkelXY CENTRE = {60.5, 60.5};

/* Every second ray starts where the one before does, as those of a section do. */
static SkelRay aim(GRand *rand, const SkelRay *before, gint i)
{
    const SkelXY from = {CENTRE.x + g_rand_double_range(rand, -25, 25),
                         CENTRE.y + g_rand_double_range(rand, -25, 25)};
    return (SkelRay){i % 2 ? before->from : from, {cos(i), sin(i)}, .limit = i % 3 ? 200 : 10};
}

static void test_disc(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(121, 121);
    shapes_disc(mask, 60, 60, RADIUS, 1);
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    SkelPolylines ink = skel_polylines_for_shape(shape);
    for (ink.casts_coarsely = 0; ink.casts_coarsely < 2; ink.casts_coarsely++) {
        SkelRay rays[SKEL_MOST_RAYS];
        for (gint i = 0; i < SKEL_MOST_RAYS; i++)
            rays[i] = aim(rand, rays + MAX(i - 1, 0), i);
        skel_polylines_cast_all(&ink, rays, SKEL_MOST_RAYS);
        for (const SkelRay *ray = rays; ray < rays + SKEL_MOST_RAYS; ray++) {
            const SkelXY from = xy_sub(ray->from, CENTRE);
            const gdouble aside = xy_cross(from, ray->direction);
            const gdouble exact =
                sqrt(RADIUS * RADIUS - aside * aside) - xy_dot(from, ray->direction);
            g_assert_cmpfloat_with_epsilon(ray->length, MIN(exact, ray->limit),
                                           exact < ray->limit ? STAIR : 1e-9);
            g_assert_cmpfloat(ray->length, ==,
                              skel_polylines_cast(&ink, ray->from, ray->direction, ray->limit));
        }
        g_assert_cmpfloat(skel_polylines_cast(&ink, (SkelXY){120, 60}, (SkelXY){-1, 0}, 99), ==, 0);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/casts/disc", test_disc);
    return g_test_run();
}
