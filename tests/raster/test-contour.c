/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Following boundaries, against a look at every side of every pixel. */
#include "oracle.h"
#include "raster/contour.h"

/* Counts the visits to each side, in an array of four for each pixel. */
static gboolean count_visits(const SkelSide *sides, gsize count, gpointer data,
                             G_GNUC_UNUSED GError **error)
{
    guint8(*visits)[128][4] = data;
    for (gsize i = 0; i < count; i++) {
        visits[sides[i].pixel.y][sides[i].pixel.x][sides[i].heading]++;
        g_assert_cmpfloat(
            xy_distance(skel_side_middle(sides[i]), skel_side_middle(sides[(i + 1) % count])), <=,
            1);
    }
    return TRUE;
}

static void test_each_side_once(void)
{
    for (guint seed = 0; seed < 40; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 90);
        guint8 visits[128][128][4] = {0};
        const gint split = MIN(3 * (gint)seed, mask->rect.height);
        g_assert_true(skel_contours_visit(mask, 0, split, count_visits, visits, NULL, NULL));
        g_assert_true(
            skel_contours_visit(mask, split, mask->rect.height, count_visits, visits, NULL, NULL));
        ORACLE_EACH (mask, x, y)
            for (guint8 heading = 0; heading < 4; heading++) {
                SkelPoint out = skel_side_outward((SkelSide){.heading = heading});
                g_assert_cmpint(visits[y][x][heading], ==,
                                skel_mask_contains(mask, x, y) &&
                                    !skel_mask_contains(mask, x + out.x, y + out.y));
            }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/contour/each-side-once", test_each_side_once);
    return g_test_run();
}
