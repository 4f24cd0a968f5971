/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pixels of ribs. */
#include "raster/flood-fill.h"
#include "stage.h"

static void test_widths_round_up_unless_nearly_whole(void)
{
    g_autoptr(SkelMask) mask = stage_box(20, 20);
    for (gint i = 0; i < 2; i++) {
        g_auto(Stage) stage = {0};
        stage_init(&stage, mask);
        skel_part_clear(&stage.part);
        stage.order.pixels.count = 0;
        g_assert_true(
            skel_part_init(&stage.part, stage.shape, 3, i ? 3.1 : 3.02, &stage.order, NULL, NULL));
        g_assert_cmpfloat(stage.part.rib, ==, 3 + i);
    }
}

static void test_bends_are_round(void)
{
    g_autoptr(SkelMask) mask = stage_box(100, 100);
    g_auto(Stage) stage = {0};
    stage_init(&stage, mask);
    stage.part.rib = 12;
    skel_chain_draw(&stage.part, (SkelXY[]){{1, 50}, {50, 50}, {50, 1}}, 3);
    g_assert_false(skel_holds(stage.part.open, 53, 53));
    g_assert_true(skel_holds(stage.part.open, 55, 55));
}

static void test_diagonal_ribs_are_wide_enough(void)
{
    g_autoptr(SkelMask) mask = stage_box(60, 60);
    for (gint tenths = 0; tenths < 10; tenths++) {
        g_auto(Stage) stage = {0};
        stage_init(&stage, mask);
        skel_chain_draw(&stage.part, (SkelXY[]){{1, 1 + tenths / 10.0}, {58, 58 + tenths / 10.0}},
                        2);
        gint column = 0;
        for (gint y = 10; y < 50; y++)
            column += !skel_holds(stage.part.open, 30, y);
        g_assert_cmpfloat(column / G_SQRT2, >=, 3);
    }
}

static void test_thin_chains_hold_together(void)
{
    g_autoptr(SkelMask) mask = stage_box(40, 40);
    g_autoptr(GRand) chance = g_rand_new_with_seed(1);
    for (gint i = 0; i < 300; i++) {
        g_auto(Stage) stage = {0};
        stage_init(&stage, mask);
        stage.part.rib = 1;
        SkelXY points[] = {{1, 20}, {0, 0}, {0, 0}, {39, 20}};
        for (gint k = 1; k < 3; k++) {
            points[k].x = g_rand_double_range(chance, 8, 32);
            points[k].y = g_rand_double_range(chance, 8, 32);
        }
        skel_chain_draw(&stage.part, points, 4);
        g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
        SkelByteView view = skel_mask_view(stage.part.open);
        g_assert_true(skel_flood_fill(view, 20, 3, SKEL_8_CONNECTED, 0, &runs, NULL));
        g_assert_true(skel_holds(stage.part.open, 20, 36));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/rib/widths-round-up-unless-nearly-whole",
                    test_widths_round_up_unless_nearly_whole);
    g_test_add_func("/rib/bends-are-round", test_bends_are_round);
    g_test_add_func("/rib/diagonal-ribs-are-wide-enough", test_diagonal_ribs_are_wide_enough);
    g_test_add_func("/rib/thin-chains-hold-together", test_thin_chains_hold_together);
    return g_test_run();
}
