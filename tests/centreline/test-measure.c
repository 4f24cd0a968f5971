/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Lengths, widths and the table of branches. */
#include "centreline/measure/length.h"
#include "read-back.h"

static gdouble figure(const SkelMask *mask, const gchar *words, SkelFigure which)
{
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_PRUNE, words);
    return skel_result_get_figure(result, which);
}

/* Pixels are 0.1 mm wide and 0.2 mm high. */
static SkelResult *run_stretched(const SkelMask *mask, const gchar *words)
{
    g_autoptr(SkelOptions) options = shapes_options(SKEL_VERB_PRUNE, words);
    SkelCanvas canvas = shapes_canvas(mask);
    canvas.y_resolution /= 2;
    SkelResult *result = skel_result_new_from_mask(mask, NULL, &canvas, options, NULL, NULL);
    g_assert_nonnull(result);
    return result;
}

static void test_lines(void)
{
    for (gint degrees = 0; degrees < 180; degrees++) {
        gdouble width = 1.5 + degrees % 8;
        gdouble across = degrees * G_PI / 180;
        g_autoptr(SkelMask) mask = shapes_blank(260, 260);
        drawing_line(mask, 130.2, 129.9, degrees, 120, width);
        g_autoptr(SkelResult) result = run_stretched(mask, "scale=100 extend-tips=true");
        g_autoptr(GPtrArray) table = reading_table(result);
        gdouble length = 240 + width;
        gdouble stretch = hypot(0.1 * cos(across), 0.2 * sin(across));
        g_assert_cmpuint(table->len, ==, 2);
        g_assert_cmpstr(reading_text(table, 1, "kind"), ==, "tip-tip");
        assert_near(reading_number(table, 1, "length") / length, 1, 0.01);
        assert_near(reading_number(table, 1, "chord") / length, 1, 0.01);
        assert_near(reading_number(table, 1, "length_mm") / (length * stretch), 1, 0.01);
        assert_near(skel_result_get_figure(result, SKEL_FIGURE_LONGEST_MM),
                    reading_number(table, 1, "length_mm"), 0.001);
        /* Shearing keeps the ratio of the stroke's area to a pixel's. */
        assert_near(reading_number(table, 1, "mean_width_mm") * stretch / 0.02 /
                        reading_number(table, 1, "mean_width"),
                    1, 0.02);
    }
}

/* The staircase of a slope of 1 in 2 is 8% longer than its line. */
static void test_slopes_of_single_pixels(void)
{
    for (gint run = 6; run <= 400; run *= 2)
        for (gint rise = 0; rise <= run; rise += 1 + run / 30) {
            g_autoptr(SkelMask) mask = shapes_blank(run + 1, rise + 1);
            for (gint x = 0; x <= run; x++)
                shapes_put(mask, x, (2 * x * rise + run) / (2 * run), 1);
            assert_near(figure(mask, "scale=0", SKEL_FIGURE_LENGTH) / hypot(run, rise), 1, 0.01);
        }
}

static void test_circles(void)
{
    for (gint radius = 8; radius < 200; radius += 1 + radius / 8) {
        g_autoptr(SkelMask) mask = drawing_ring(radius, 3 + radius % 3 * 2);
        g_autoptr(SkelResult) result = run_stretched(mask, "scale=100");
        g_autoptr(GPtrArray) table = reading_table(result);
        g_assert_cmpuint(table->len, ==, 2);
        g_assert_cmpstr(reading_text(table, 1, "kind"), ==, "loop");
        assert_near(reading_number(table, 1, "length") / (2 * G_PI * radius), 1, 0.01);
        /* The perimeter of an ellipse with half-axes of 1 and 2. */
        assert_near(reading_number(table, 1, "length_mm") / (0.968845 * radius), 1, 0.01);
        g_assert_cmpfloat(reading_number(table, 1, "chord"), ==, 0);
        g_assert_cmpfloat(skel_result_get_figure(result, SKEL_FIGURE_LONGEST), ==, 0);
    }
}

static void test_bars(void)
{
    for (gint width = 1; width <= 24; width++) {
        g_autoptr(SkelMask) mask = shapes_blank(140, 140);
        gboolean lies = width % 4 < 2;
        shapes_box(mask, 5, 9, lies ? 120 : width, lies ? width : 120, 1);
        g_autoptr(SkelResult) result =
            shapes_run(mask, SKEL_VERB_PRUNE, "scale=100 extend-tips=true");
        g_autoptr(SkelResult) plain = shapes_run(mask, SKEL_VERB_PRUNE, "scale=100");
        assert_near(skel_result_get_figure(result, SKEL_FIGURE_LENGTH), 120, 0.01);
        for (gint i = 0; i < 2; i++) {
            g_autoptr(GPtrArray) table = reading_table(i ? plain : result);
            assert_near(reading_number(table, 1, "min_width"), width, 0.01);
            assert_near(reading_number(table, 1, "max_width"), width, 0.01);
            assert_near(reading_number(table, 1, "mean_width_mm"), width * 0.1, 0.001);
        }
    }
}

static void test_slanted_widths(void)
{
    for (gint degrees = 2; degrees < 90; degrees += 4)
        for (gint width = 2; width < 30; width += 1 + width / 4) {
            g_autoptr(SkelMask) mask = shapes_blank(240, 240);
            drawing_line(mask, 120.3, 120, degrees, 100, width);
            g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_PRUNE, "scale=100");
            g_autoptr(GPtrArray) table = reading_table(result);
            assert_near(reading_number(table, 1, "mean_width"), width, 0.2);
            assert_near(reading_number(table, 1, "min_width"), width, 1.1);
            assert_near(reading_number(table, 1, "max_width"), width, 1.1);
        }
}

static void test_twig_has_its_own_width(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(200, 120);
    shapes_stroke(mask, 20, 100, 180, 100, 10.4, 1);
    shapes_stroke(mask, 100, 100, 100, 10, 2.4, 1);
    shapes_put(mask, 3, 4, 1);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_PRUNE, "tips=4");
    g_autoptr(GPtrArray) table = reading_table(result);
    g_assert_cmpuint(table->len, ==, 5);
    for (guint row = 1; row < table->len; row++) {
        gboolean is_dot = reading_number(table, row, "x1") == 3.5;
        gdouble width = is_dot ? 1 : reading_number(table, row, "y1") < 50 ? 5 : 21;
        g_assert_cmpstr(reading_text(table, row, "kind"), ==, is_dot ? "dot" : "junction-tip");
        assert_near(reading_number(table, row, "x0"), is_dot ? 3.5 : 100.5, 0);
        assert_near(reading_number(table, row, "min_width"), width, 0.01);
        assert_near(reading_number(table, row, "max_width"), width, 0.01);
    }
}

static void test_ribs_have_their_own_width(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(120, 60);
    shapes_stroke(mask, 25, 30, 95, 30, 20, 1);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_STIFFEN, "style=plain level=0");
    g_autoptr(GPtrArray) table = reading_table(result);
    assert_near(reading_number(table, 1, "mean_width"), 1, 0.3);
}

enum {
    MOST_NODES = 400
};

typedef struct {
    SkelXY places[MOST_NODES];
    gboolean is_tip[MOST_NODES];
    gdouble distances[MOST_NODES][MOST_NODES];
    guint count;
} Routes;

static guint find_node(Routes *routes, const GPtrArray *table, guint row, gint end)
{
    SkelXY place = {reading_number(table, row, end ? "x1" : "x0"),
                    reading_number(table, row, end ? "y1" : "y0")};
    const gchar *kind = reading_text(table, row, "kind");
    guint node = 0;
    while (node < routes->count && xy_distance(routes->places[node], place) > 0)
        node++;
    g_assert_cmpuint(node, <, MOST_NODES);
    for (guint other = 0; node == routes->count && other <= node; other++)
        routes->distances[node][other] = routes->distances[other][node] = HUGE_VAL;
    routes->count = MAX(routes->count, node + 1);
    routes->places[node] = place;
    routes->is_tip[node] = end ? g_str_has_suffix(kind, "tip") : g_str_has_prefix(kind, "tip");
    return node;
}

/* From a tip that is alone in its piece, to the furthest point of any branch. */
static gdouble far_side(Routes *routes, const GPtrArray *table, const gchar *column, guint tip)
{
    const gdouble *far = routes->distances[tip];
    for (guint other = 0; other < routes->count; other++)
        if (other != tip && routes->is_tip[other] && isfinite(far[other]))
            return 0;
    gdouble furthest = 0;
    routes->distances[tip][tip] = 0;
    for (guint row = 1; row < table->len; row++) {
        gdouble round = far[find_node(routes, table, row, 0)] + reading_number(table, row, column) +
                        far[find_node(routes, table, row, 1)];
        furthest = isfinite(round) ? MAX(furthest, round / 2) : furthest;
    }
    return furthest;
}

/* Floyd and Warshall's all shortest routes, from the table alone. */
static gdouble longest_by_brute_force(const GPtrArray *table, const gchar *column, gdouble *total)
{
    g_autofree Routes *routes = g_new0(Routes, 1);
    gdouble(*far)[MOST_NODES] = routes->distances;
    *total = 0;
    for (guint row = 1; row < table->len; row++) {
        guint a = find_node(routes, table, row, 0);
        guint b = find_node(routes, table, row, 1);
        *total += reading_number(table, row, column);
        far[a][b] = far[b][a] = fmin(far[a][b], reading_number(table, row, column));
    }
    for (guint via = 0; via < routes->count; via++)
        for (guint a = 0; a < routes->count; a++)
            for (guint b = 0; b < routes->count; b++)
                far[a][b] = MIN(far[a][b], far[a][via] + far[via][b]);
    gdouble longest = 0;
    for (guint a = 0; a < routes->count; a++)
        for (guint b = 0; b < a; b++)
            if (routes->is_tip[a] && routes->is_tip[b] && isfinite(far[a][b]))
                longest = MAX(longest, far[a][b]);
    for (guint tip = 0; tip < routes->count; tip++)
        if (routes->is_tip[tip])
            longest = fmax(longest, far_side(routes, table, column, tip));
    return longest;
}

static void test_figures_match_the_table(void)
{
    for (guint seed = 0; seed < 300; seed++) {
        /* Noise stays small, as the table does not show which ends share a sprawling junction. */
        g_autoptr(SkelMask) mask = shapes_random(seed, seed % 8 == 7 ? 20 : 60);
        g_autoptr(SkelResult) result =
            run_stretched(mask, seed % 3 ? "scale=0" : "scale=10 merge-crossings=true");
        g_autoptr(GPtrArray) table = reading_table(result);
        g_assert_cmpfloat(skel_result_get_figure(result, SKEL_FIGURE_BRANCHES), ==, table->len - 1);
        for (gint mm = 0; mm < 2; mm++) {
            gdouble total;
            gdouble longest = longest_by_brute_force(table, mm ? "length_mm" : "length", &total);
            assert_near(
                skel_result_get_figure(result, mm ? SKEL_FIGURE_LONGEST_MM : SKEL_FIGURE_LONGEST),
                longest, 0.02);
            assert_near(
                skel_result_get_figure(result, mm ? SKEL_FIGURE_LENGTH_MM : SKEL_FIGURE_LENGTH),
                total, 0.0005 * table->len);
        }
        for (guint row = 1; row < table->len; row++) {
            gdouble mean = reading_number(table, row, "mean_width");
            g_assert_cmpfloat(reading_number(table, row, "min_width"), >, 0);
            g_assert_cmpfloat(reading_number(table, row, "min_width"), <=, mean);
            g_assert_cmpfloat(reading_number(table, row, "max_width"), >=, mean);
            g_assert_cmpfloat(reading_number(table, row, "length"), >=,
                              reading_number(table, row, "chord"));
        }
    }
}

/* Too many junctions for an exact search: a lattice with tails at two opposite corners. */
static void test_longest_in_a_mesh(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(700, 601);
    for (gint i = 0; i <= 600; i += 6) {
        shapes_box(mask, 50, i, 601, 1, 1);
        shapes_box(mask, 50 + i, 0, 1, 601, 1);
    }
    shapes_box(mask, 0, 6, 50, 1, 1);
    shapes_box(mask, 20, 300, 30, 1, 1);
    shapes_box(mask, 650, 594, 50, 1, 1);
    assert_near(figure(mask, "scale=0", SKEL_FIGURE_LONGEST), 699 + 588, 3);
}

/* A line that runs through a slanted band of checkerboard, which is one sprawling junction, and
 * other lines at random. */
static SkelMask *draw_sprawl(guint seed)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    SkelMask *mask = shapes_blank(160, 160);
    gint from = g_rand_int_range(random, 5, 50), to = g_rand_int_range(random, 90, 150);
    for (gint i = 0; i < 160; i++)
        for (gint aside = 0; aside <= (i > from && i < to ? 1 + (gint)seed % 4 : 0); aside++)
            shapes_put(mask, i + aside, i - aside, 1);
    for (guint line = 0; line < seed % 7 / 2; line++) {
        gint at = g_rand_int_range(random, from, to);
        shapes_box(mask, at, at, 1, g_rand_int_range(random, 3, 30), 1);
    }
    return mask;
}

static void test_longest_is_within_length(void)
{
    for (guint seed = 0; seed < 300; seed++) {
        g_autoptr(SkelMask) mask = seed % 3 ? draw_sprawl(seed) : shapes_random(seed, 60);
        g_autoptr(SkelResult) result =
            run_stretched(mask, seed % 5 ? "scale=0" : "merge-crossings=true extend-tips=true");
        g_autoptr(GPtrArray) table = reading_table(result);
        g_test_message("seed %u", seed);
        for (gint mm = 0; mm < 2; mm++) {
            gdouble length =
                skel_result_get_figure(result, mm ? SKEL_FIGURE_LENGTH_MM : SKEL_FIGURE_LENGTH);
            g_assert_cmpfloat(
                skel_result_get_figure(result, mm ? SKEL_FIGURE_LONGEST_MM : SKEL_FIGURE_LONGEST),
                <=, length + 1e-9);
            gdouble total = 0;
            for (guint row = 1; row < table->len; row++)
                total += reading_number(table, row, mm ? "length_mm" : "length");
            assert_near(length, total, 0.0005 * table->len);
        }
    }
}

static void test_small_loops_do_not_shrink(void)
{
    SkelXY points[17];
    for (gint steps = 8; steps <= 16; steps++) {
        for (gint i = 0; i <= steps; i++)
            points[i] = xy_scale((SkelXY){cos(2 * G_PI * i / steps), sin(2 * G_PI * i / steps)},
                                 steps / (2 * G_PI));
        assert_near(skel_chain_length(points, steps + 1, TRUE, (SkelXY){1, 1}).pixels, steps, 0.01);
    }
}

/* They are more than are measured in one batch, and the longest lies in the last. */
static void test_many_lines(void)
{
    for (gint side = 0; side < 2; side++) {
        g_autoptr(SkelMask) mask = shapes_blank(1600, 600);
        for (gint i = 0; i < 300 * 300; i++)
            shapes_box(mask, i % 300 * 5, i / 300 * 2, 3, 1, 1);
        shapes_box(mask, 1510, side * 598, 41, 1, 1);
        g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_SKELETON, "");
        g_assert_cmpfloat_with_epsilon(skel_result_get_figure(result, SKEL_FIGURE_LENGTH),
                                       2 * 300 * 300 + 40, 1e-6);
        g_assert_cmpfloat_with_epsilon(skel_result_get_figure(result, SKEL_FIGURE_LONGEST), 40,
                                       1e-6);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/measure/lines", test_lines);
    g_test_add_func("/measure/slopes-of-single-pixels", test_slopes_of_single_pixels);
    g_test_add_func("/measure/many-lines", test_many_lines);
    g_test_add_func("/measure/circles", test_circles);
    g_test_add_func("/measure/bars", test_bars);
    g_test_add_func("/measure/slanted-widths", test_slanted_widths);
    g_test_add_func("/measure/twig-has-its-own-width", test_twig_has_its_own_width);
    g_test_add_func("/measure/ribs-have-their-own-width", test_ribs_have_their_own_width);
    g_test_add_func("/measure/figures-match-the-table", test_figures_match_the_table);
    g_test_add_func("/measure/longest-in-a-mesh", test_longest_in_a_mesh);
    g_test_add_func("/measure/longest-is-within-length", test_longest_is_within_length);
    g_test_add_func("/measure/small-loops-do-not-shrink", test_small_loops_do_not_shrink);
    return g_test_run();
}
