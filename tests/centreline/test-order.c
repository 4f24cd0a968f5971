/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order of the verb trace. */
#include "oracle.h"
#include "read-back.h"

static guint choose(const SkelSpace *space, const gchar *name, gdouble value)
{
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_TRACE);
    gchar text[G_ASCII_DTOSTR_BUF_SIZE];
    guint step = 0;
    g_assert_true(
        skel_options_set_text(options, name, g_ascii_dtostr(text, sizeof text, value), NULL));
    g_assert_true(skel_space_choose_step(space, options, &step, NULL));
    return step;
}

static void test_every_step_is_thin_and_can_be_chosen(void)
{
    for (guint seed = 0; seed < 120; seed++) {
        g_autoptr(SkelMask) drawn = shapes_random(seed, 40);
        const gchar *name = seed % 3 ? "reach" : "min-length";
        g_autoptr(SkelSpace) space =
            shapes_space(drawn, SKEL_VERB_TRACE, seed % 3 ? "" : "min-length=1");
        /* Pinholes have been filled. */
        const SkelMask *filled = skel_shape_get_mask(skel_space_get_shape(space));
        ORACLE_EACH (drawn, x, y)
            shapes_put(drawn, x, y, skel_mask_contains(filled, x, y));
        g_autoptr(SkelCurve) curve = skel_curve_new(space, NULL, NULL);
        guint steps = skel_space_get_steps(space);
        for (guint step = 0; step <= steps; step += 1 + steps / 12) {
            g_autoptr(SkelMask) set = oracle_set(drawn, space, step);
            oracle_assert_thin(drawn, set, TRUE);
            g_assert_cmpuint(choose(space, name, skel_space_get_measure(space, step)), ==, step);
            g_assert_cmpuint(skel_curve_get_row(curve, step)->points, ==,
                             skel_space_count_points(space, step));
        }
        g_assert_cmpuint(skel_curve_get_row(curve, steps)->tips, <=,
                         2 * (gsize)oracle_pieces(drawn));
    }
}

static gint count_tips(const SkelMask *mask, const gchar *words)
{
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, words);
    return shapes_figure(result, SKEL_FIGURE_TIPS);
}

/* A bar with a short thin twig, a long one, and a stout one between them in length. */
static SkelMask *draw_twigs(gint zoom)
{
    SkelMask *mask = shapes_blank(420 * zoom, 100 * zoom);
    shapes_box(mask, 10 * zoom, 70 * zoom, 280 * zoom, 12 * zoom, 1);
    shapes_box(mask, 80 * zoom, 60 * zoom, 2 * zoom, 10 * zoom, 1);
    shapes_box(mask, 140 * zoom, 20 * zoom, 2 * zoom, 50 * zoom, 1);
    shapes_box(mask, 200 * zoom, 50 * zoom, 12 * zoom, 20 * zoom, 1);
    return mask;
}

static void test_reach_has_no_unit(void)
{
    for (gint zoom = 1; zoom <= 3; zoom++) {
        g_autoptr(SkelMask) mask = draw_twigs(zoom);
        g_assert_cmpint(count_tips(mask, ""), ==, 5);
        g_assert_cmpint(count_tips(mask, "reach=7"), ==, 3);
        g_assert_cmpint(count_tips(mask, "tips=4"), ==, 4);
        /* Nor does a blot elsewhere matter. It is a dot. */
        shapes_disc(mask, 360 * zoom, 50 * zoom, 45 * zoom, 1);
        g_assert_cmpint(count_tips(mask, ""), ==, 6);
    }
}

static void test_by_length(void)
{
    g_autoptr(SkelMask) mask = draw_twigs(1);
    g_assert_cmpint(count_tips(mask, "min-length=12"), ==, 5);
    g_assert_cmpint(count_tips(mask, "min-length=20"), ==, 4);
    g_assert_cmpint(count_tips(mask, "min-length=4mm"), ==, 3);
    g_assert_cmpint(count_tips(mask, "min-length=60"), ==, 2);
}

static void test_thin_laterals_on_a_rough_root(void)
{
    for (gint radius = 6; radius < 70; radius += 20) {
        g_autoptr(SkelMask) mask = shapes_blank(260, 560);
        g_autoptr(GRand) random = g_rand_new_with_seed(radius);
        for (gint y = 100; y < 460; y += 3)
            shapes_disc(mask, 130, y, radius + g_rand_double_range(random, -1, 1), 1);
        for (gint i = 0; i < 8; i++)
            shapes_stroke(mask, 130, 150 + 35 * i, 130 + (i % 2 ? 1 : -1) * (radius + 16),
                          152 + 35 * i, 1.4, 1);
        g_test_message("radius %d", radius);
        g_assert_cmpint(count_tips(mask, ""), ==, 10);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/order/every-step", test_every_step_is_thin_and_can_be_chosen);
    g_test_add_func("/order/reach-has-no-unit", test_reach_has_no_unit);
    g_test_add_func("/order/by-length", test_by_length);
    g_test_add_func("/order/rough-root", test_thin_laterals_on_a_rough_root);
    return g_test_run();
}
