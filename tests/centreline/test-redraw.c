/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Traced lines against the lines that were drawn. */
#include "read-back.h"

#define FIGURE(result, name) shapes_figure(result, SKEL_FIGURE_##name)

static const struct {
    const gchar *lines;
    gint tips, junctions, nodes; /* a node that strokes share counts for each */
} LETTERS[] = {
    {"50 10 50 90", 2, 0, 2},
    {"10 10 90 10; 50 10 50 90", 3, 1, 5},
    {"25 10 25 90 80 90", 2, 0, 3},
    {"20 10 50 90 80 10", 2, 0, 3},
    {"5 10 27 90 50 10 73 90 95 10", 2, 0, 5},
    {"20 10 80 10 20 90 80 90", 2, 0, 4},
    {"20 10 80 90; 80 10 20 90", 4, 1, 6},
    {"35 0 65 100; 65 0 35 100", 4, 1, 6},
    {"20 10 50 50 80 10; 50 50 50 90", 3, 1, 5},
    {"20 10 20 90; 80 10 80 90; 20 50 80 50", 4, 2, 8},
    {"10 10 90 10 90 90 10 90 10 10", 0, 0, 4},
};

static void test_letters(void)
{
    static const gdouble WIDTHS[] = {3, 7, 14};
    gsize spare_nodes = 0;
    for (gsize i = 0; i < G_N_ELEMENTS(LETTERS) * G_N_ELEMENTS(WIDTHS); i++)
        for (gint degrees = 0; degrees < 90; degrees += 19) {
            gdouble width = WIDTHS[i % G_N_ELEMENTS(WIDTHS)];
            gsize letter = i / G_N_ELEMENTS(WIDTHS);
            g_autoptr(GArray) truth = g_array_new(FALSE, FALSE, sizeof(Segment));
            g_autoptr(SkelMask) mask = drawing_pen(LETTERS[letter].lines, degrees, 1, width, truth);
            g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
            g_autoptr(SkelPath) path = reading_trace(result);
            g_autoptr(GArray) traced = reading_flatten(path);
            g_test_message("%s, %g wide, at %d", LETTERS[letter].lines, width, degrees);
            g_assert_cmpint(FIGURE(result, TIPS), ==, LETTERS[letter].tips);
            g_assert_cmpint(FIGURE(result, JUNCTIONS), ==, LETTERS[letter].junctions);
            g_assert_cmpuint(reading_count_nodes(path), >=, LETTERS[letter].nodes);
            spare_nodes += reading_count_nodes(path) - LETTERS[letter].nodes;
            g_assert_cmpfloat(reading_stray(traced, truth), <, 1 + width / 14);
            g_assert_cmpfloat(reading_stray(truth, traced), <, 1.5 + width / 14);
            assert_near(skel_result_get_figure(result, SKEL_FIGURE_LENGTH) / reading_length(truth),
                        1, 0.025);
        }
    /* Now and then, stairs pass for a slight curve. */
    g_assert_cmpuint(spare_nodes, <=, 3);
}

static void test_square_ends_and_even_widths(void)
{
    for (gint width = 2; width < 24; width++)
        for (gint extends = 0; extends < 2; extends++) {
            g_autoptr(SkelMask) mask = shapes_blank(120, 40);
            shapes_box(mask, 10, 10, 100, width, 1);
            g_autoptr(SkelResult) result = shapes_run(
                mask, SKEL_VERB_TRACE, extends ? "extend-tips=true" : "stroke-widths=true");
            g_autoptr(SkelPath) path = reading_trace(result);
            Stroke stroke = reading_stroke(path, 0);
            g_assert_cmpuint(reading_count_nodes(path), ==, 2);
            assert_near(skel_path_get_stroke_width(path, 0), extends ? 1 : width, 0.1);
            for (gint end = 0; end < 2; end++) {
                assert_near(stroke.nodes[end].anchor.y, 10 + width / 2.0, 0.15);
                assert_near(fabs(stroke.nodes[end].anchor.x - 60), extends ? 50 : 50 - width / 2.0,
                            0.3);
            }
        }
}

static void test_slanted_ends_have_no_hooks(void)
{
    for (gint lean = 2; lean <= 8; lean += 2) {
        g_autoptr(SkelMask) mask = shapes_blank(140, 100);
        for (gint y = 10; y < 90; y++)
            shapes_box(mask, 10 + (lean * y + 5) / 10, y, 20, 1, 1);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
        g_autoptr(SkelPath) path = reading_trace(result);
        g_assert_cmpuint(reading_count_nodes(path), ==, 2);
        for (gint end = 0; end < 2; end++) {
            SkelXY anchor = reading_stroke(path, 0).nodes[end].anchor;
            assert_near(anchor.x, 20 + lean * (anchor.y - 0.5) / 10, 0.6);
            assert_near(fabs(anchor.y - 50), 32, 2.5);
        }
    }
}

static void test_mitred_frames(void)
{
    for (gint width = 1; width < 20; width++) {
        g_autoptr(SkelMask) mask = shapes_blank(120, 120);
        shapes_box(mask, 5, 5, 110, 100, 1);
        shapes_box(mask, 5 + width, 5 + width, 110 - 2 * width, 100 - 2 * width, 0);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
        g_autoptr(SkelPath) path = reading_trace(result);
        g_assert_true(reading_stroke(path, 0).closed);
        g_assert_cmpuint(reading_count_nodes(path), ==, 4);
        assert_near(skel_result_get_figure(result, SKEL_FIGURE_LENGTH), 420 - 4 * width, 2);
    }
}

static void test_rings_are_smooth(void)
{
    for (gint radius = 8; radius < 70; radius += 5) {
        g_autoptr(SkelMask) mask = drawing_ring(radius, 2 + radius % 7);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
        g_autoptr(SkelPath) path = reading_trace(result);
        Stroke stroke = reading_stroke(path, 0);
        g_assert_cmpuint(stroke.count, <=, 8);
        for (gsize i = 0; i < stroke.count; i++)
            g_assert_cmpfloat(reading_kink(&stroke.nodes[i]), <, 0.01);
        assert_near(skel_result_get_figure(result, SKEL_FIGURE_LENGTH) / (2 * G_PI * radius), 1,
                    0.015);
    }
}

static void test_dots(void)
{
    for (gint side = 1; side < 30; side++) {
        g_autoptr(SkelMask) mask = shapes_blank(90, 50);
        shapes_box(mask, 5, 5, side, side + side / 4, 1);
        shapes_disc(mask, 65, 25, side / 2.0, 1);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
        g_autoptr(GPtrArray) table = reading_table(result);
        g_assert_cmpint(FIGURE(result, TIPS), ==, 2);
        for (guint row = 1; row <= 2; row++) {
            gdouble x = reading_number(table, row, "x0");
            g_assert_cmpstr(reading_text(table, row, "kind"), ==, "dot");
            assert_near(x, x < 45 ? 5 + side / 2.0 : 65.5, 0.51);
        }
    }
}

static void test_crossings_may_stay_two_forks(void)
{
    g_autoptr(SkelMask) mask = drawing_pen("35 0 65 100; 65 0 35 100", 0, 1, 7, NULL);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "merge-crossings=false");
    g_assert_cmpint(FIGURE(result, JUNCTIONS), ==, 2);
}

/* A thin twig on the outside of a thick trunk's bend is no corner's tail. */
static void test_twig_on_a_bend(void)
{
    for (gint length = 22; length <= 30; length += 2) {
        g_autoptr(SkelMask) mask = shapes_blank(200, 180);
        shapes_stroke(mask, 30, 150, 100, 60, 14, 1);
        shapes_stroke(mask, 170, 150, 100, 60, 14, 1);
        shapes_stroke(mask, 100, 60, 100, 60 - length, 1, 1);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
        g_assert_cmpint(FIGURE(result, TIPS), ==, 3);
    }
}

static void test_stem_past_a_corner(void)
{
    for (gint degrees = 0; degrees <= 20; degrees += 20) {
        g_autoptr(SkelMask) mask = drawing_pen("30 24 30 90; 30 30 90 30", degrees, 1, 10, NULL);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
        g_assert_cmpint(FIGURE(result, TIPS), ==, 3);
    }
}

static void test_tips_share_a_junction_on_a_line(void)
{
    g_autoptr(SkelMask) mask = drawing_pen("50 0 50 100; 0 50 42 50; 58 51 100 51", 0, 1, 3, NULL);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "close-gaps=7");
    g_assert_cmpint(FIGURE(result, PIECES), ==, 1);
    g_assert_cmpint(FIGURE(result, JUNCTIONS), ==, 1);
}

static void test_loop_with_one_tail(void)
{
    g_autoptr(SkelMask) mask =
        drawing_pen("0 50 50 50; 50 30 90 30 90 70 50 70 50 30", 0, 1, 5, NULL);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
    assert_near(skel_result_get_figure(result, SKEL_FIGURE_LONGEST), 50 + 80, 2);
}

/* Strokes that cross and overlap at random cannot all be told apart, but none may go missing. */
static void test_scribbles(void)
{
    for (guint seed = 0; seed < 200; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(GString) lines = g_string_new("");
        for (gint i = 0; i < 8; i++)
            g_string_append_printf(lines, "%s %d %d", i == 4 ? ";" : "",
                                   g_rand_int_range(random, 0, 100),
                                   g_rand_int_range(random, 0, 100));
        gdouble width = 3 + seed % 6;
        g_autoptr(GArray) truth = g_array_new(FALSE, FALSE, sizeof(Segment));
        g_autoptr(SkelMask) mask = drawing_pen(lines->str, 0, 1, width, truth);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "");
        g_autoptr(SkelPath) path = reading_trace(result);
        g_autoptr(GArray) traced = reading_flatten(path);
        g_test_message("%s, %g wide", lines->str, width);
        g_assert_cmpfloat(reading_stray(traced, truth), <, width / 2 + 2);
        g_assert_cmpfloat(reading_stray(truth, traced), <, 1.5 * width + 2);
    }
}

/* Whatever the shape, the lines keep its topology, stay in its ink, and agree with the table. */
static void test_random_shapes(void)
{
    g_autoptr(SkelOptions) untraced = skel_options_new(SKEL_VERB_SKELETON);
    for (guint seed = 0; seed < 400; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 70);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, seed % 3 ? "" : "reach=0");
        g_autoptr(SkelResult) plain =
            skel_result_new(skel_result_get_space(result), 0, untraced, NULL, NULL);
        g_test_message("seed %u", seed);
        g_assert_cmpint(FIGURE(result, PIECES), ==, FIGURE(plain, PIECES));
        g_assert_cmpint(FIGURE(result, LOOPS), ==, FIGURE(plain, LOOPS));

        g_autoptr(GPtrArray) table = reading_table(result);
        gdouble length = 0;
        for (guint row = 1; row < table->len; row++)
            length += reading_number(table, row, "length");
        g_assert_cmpint(FIGURE(result, BRANCHES), ==, table->len - 1);
        assert_near(skel_result_get_figure(result, SKEL_FIGURE_LENGTH), length, 0.001 * table->len);
        g_autoptr(SkelPath) path = reading_trace(result);
        g_autoptr(GArray) traced = reading_flatten(path);
        const SkelMask *ink =
            skel_shape_get_mask(skel_space_get_shape(skel_result_get_space(result)));
        for (guint i = 0; i < traced->len; i++) {
            SkelXY point = g_array_index(traced, Segment, i).to;
            gboolean is_near = FALSE;
            for (gint k = 0; k < 25; k++)
                is_near |=
                    skel_mask_contains(ink, (gint)point.x + k % 5 - 2, (gint)point.y + k / 5 - 2);
            g_assert_true(is_near);
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/redraw/letters", test_letters);
    g_test_add_func("/redraw/square-ends-and-even-widths", test_square_ends_and_even_widths);
    g_test_add_func("/redraw/slanted-ends-have-no-hooks", test_slanted_ends_have_no_hooks);
    g_test_add_func("/redraw/mitred-frames", test_mitred_frames);
    g_test_add_func("/redraw/rings-are-smooth", test_rings_are_smooth);
    g_test_add_func("/redraw/dots", test_dots);
    g_test_add_func("/redraw/crossings-may-stay-two-forks", test_crossings_may_stay_two_forks);
    g_test_add_func("/redraw/twig-on-a-bend", test_twig_on_a_bend);
    g_test_add_func("/redraw/tips-share-a-junction-on-a-line",
                    test_tips_share_a_junction_on_a_line);
    g_test_add_func("/redraw/stem-past-a-corner", test_stem_past_a_corner);
    g_test_add_func("/redraw/loop-with-one-tail", test_loop_with_one_tail);
    g_test_add_func("/redraw/random-shapes", test_random_shapes);
    g_test_add_func("/redraw/scribbles", test_scribbles);
    return g_test_run();
}
