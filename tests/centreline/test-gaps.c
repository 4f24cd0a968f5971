/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Breaks in lines, and lines that leave the canvas. */
#include "read-back.h"

static gint traced(const SkelMask *mask, const gchar *words, SkelFigure figure)
{
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, words);
    return shapes_figure(result, figure);
}

static void test_broken_ring_closes(void)
{
    g_autoptr(SkelMask) mask = drawing_ring(50, 5);
    shapes_box(mask, 53, 0, 8, 120, 0);
    g_assert_cmpint(traced(mask, "", SKEL_FIGURE_PIECES), ==, 2);
    g_assert_cmpint(traced(mask, "close-gaps=6", SKEL_FIGURE_PIECES), ==, 2);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "close-gaps=1mm");
    g_autoptr(GPtrArray) table = reading_table(result);
    g_assert_cmpuint(table->len, ==, 2);
    g_assert_cmpstr(reading_text(table, 1, "kind"), ==, "loop");
    g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_LOOPS), ==, 1);
    assert_near(reading_number(table, 1, "length"), 100 * G_PI, 2);
}

static void test_what_is_joined(void)
{
    static const struct {
        const gchar *lines;
        gint pieces, tips, junctions;
    } CASES[] = {
        {"0 50 30 50; 42 50 60 50; 72 50 100 50", 1, 2, 0}, /* dashes */
        {"0 50 38 50; 50 50 50 50; 62 50 100 50", 1, 2, 0}, /* a crumb in the break */
        {"10 10 90 10; 50 22 50 90", 1, 3, 1},              /* a tip that faces a line */
        {"0 50 100 50; 50 0 50 38; 50 62 50 100", 1, 4, 1}, /* a line that passes under another */
        {"10 44 90 44; 10 56 90 56", 2, 4, 0},              /* tips side by side */
        {"0 50 30 50; 55 50 100 50", 2, 4, 0},              /* too far */
    };
    for (gsize i = 0; i < G_N_ELEMENTS(CASES); i++)
        for (gint degrees = 0; degrees < 90; degrees += 23) {
            g_autoptr(SkelMask) mask = drawing_pen(CASES[i].lines, degrees, 1, 4, NULL);
            g_test_message("%s at %d", CASES[i].lines, degrees);
            g_assert_cmpint(traced(mask, "close-gaps=12", SKEL_FIGURE_PIECES), ==, CASES[i].pieces);
            g_assert_cmpint(traced(mask, "close-gaps=12", SKEL_FIGURE_TIPS), ==, CASES[i].tips);
            g_assert_cmpint(traced(mask, "close-gaps=12", SKEL_FIGURE_JUNCTIONS), ==,
                            CASES[i].junctions);
        }
}

static void test_closing_only_joins(void)
{
    for (guint seed = 0; seed < 300; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 60);
        g_test_message("seed %u", seed);
        g_autoptr(SkelResult) closed = shapes_run(mask, SKEL_VERB_TRACE,
                                                  seed % 2 ? "close-gaps=6 open-edges=true"
                                                           : "close-gaps=500 extend-tips=true");
        g_autoptr(SkelPath) path = reading_trace(closed);
        g_autoptr(GArray) segments = reading_flatten(path);
        g_assert_true(isfinite(reading_length(segments)));
        g_assert_cmpint(shapes_figure(closed, SKEL_FIGURE_PIECES), <=,
                        traced(mask, "", SKEL_FIGURE_PIECES));
        g_assert_cmpint(shapes_figure(closed, SKEL_FIGURE_LOOPS), >=,
                        traced(mask, "", SKEL_FIGURE_LOOPS));
    }
}

static void test_fibres_leave_the_canvas(void)
{
    for (gint degrees = 5; degrees < 90; degrees += 10) {
        g_autoptr(SkelMask) mask = shapes_blank(400, 120);
        drawing_line(mask, 199.5, 59.5, degrees, 300, 20);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_TRACE, "open-edges=true");
        g_autoptr(GPtrArray) table = reading_table(result);
        g_autoptr(SkelPath) path = reading_trace(result);
        gdouble angle = degrees * G_PI / 180;
        g_test_message("at %d", degrees);
        g_assert_cmpuint(reading_count_nodes(path), ==, 2);
        assert_near(reading_number(table, 1, "mean_width"), 20, 0.75);
        assert_near(reading_number(table, 1, "min_width"), 20, 1.2);
        assert_near(reading_number(table, 1, "length"), fmin(400 / cos(angle), 120 / sin(angle)),
                    2);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/gaps/broken-ring", test_broken_ring_closes);
    g_test_add_func("/gaps/what-is-joined", test_what_is_joined);
    g_test_add_func("/gaps/closing-only-joins", test_closing_only_joins);
    g_test_add_func("/gaps/fibres-leave-the-canvas", test_fibres_leave_the_canvas);
    return g_test_run();
}
