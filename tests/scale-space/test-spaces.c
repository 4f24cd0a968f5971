/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a scale-space, choosing its scale, and supplying one's own. */
#include "oracle.h"

static guint choose(const SkelSpace *space, SkelVerb verb, const gchar *name, gdouble value)
{
    g_autoptr(SkelOptions) options = skel_options_new(verb);
    guint step = G_MAXUINT;
    g_assert_true(skel_options_set_number(options, name, value, NULL));
    g_assert_true(skel_space_choose_step(space, options, &step, NULL));
    return step;
}

static void test_limits_give_the_nearest_set(void)
{
    static const gchar *const WORDS[] = {"", "method=grow", "method=random", "keep-topology=false"};
    for (guint seed = 0; seed < 16; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed / 4 * 2, 80);
        SkelVerb verb = seed % 4 == 3 ? SKEL_VERB_PRUNE : SKEL_VERB_COMPRESS;
        g_autoptr(SkelSpace) space = shapes_space(mask, verb, WORDS[seed % 4]);
        g_autoptr(SkelCurve) curve = skel_curve_new(space, NULL, NULL);
        const SkelCurveRow *first = skel_curve_get_row(curve, 0);
        gsize allowed = first->lost + (first->area + first->lost) * 3 / 100;
        guint steps = skel_space_get_steps(space);
        g_assert_cmpuint(choose(space, verb, "scale", 0), ==, 0);
        g_assert_cmpuint(choose(space, verb, "scale", 50), ==, (steps + 1) / 2);
        g_assert_cmpuint(choose(space, verb, "scale", 100), ==, steps);
        g_assert_cmpuint(choose(space, verb, "step", 1e9), ==, steps);
        guint step = choose(space, verb, "max-loss", 3);
        g_assert_cmpuint(skel_curve_get_row(curve, step)->lost, <=, allowed);
        g_assert_cmpuint(skel_curve_get_row(curve, step + 1)->lost, >, allowed);
        if (verb == SKEL_VERB_COMPRESS) {
            g_assert_cmpuint(skel_space_count_points(space, choose(space, verb, "points", 9)), ==,
                             9);
            continue;
        }
        step = choose(space, verb, "tips", 2);
        g_assert_cmpuint(skel_curve_get_row(curve, step)->tips, <=, 2);
        g_assert_true(step == 0 || skel_curve_get_row(curve, step - 1)->tips > 2);
    }
}

static void test_unmet_limit_is_told(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(40, 9);
    shapes_box(mask, 0, 0, 40, 9, 1);
    g_autoptr(SkelResult) met = shapes_run(mask, SKEL_VERB_PRUNE, "tips=2");
    g_autoptr(SkelResult) tips = shapes_run(mask, SKEL_VERB_PRUNE, "tips=1");
    g_autoptr(SkelResult) fill = shapes_run(mask, SKEL_VERB_STIFFEN, "fill=5 wall=1");
    g_assert_null(skel_result_get_notice(met));
    g_assert_cmpstr(skel_result_get_notice(tips), ==, "No scale has so few tips; the least is 2.");
    g_assert_true(g_str_has_prefix(skel_result_get_notice(fill), "The wall alone fills 26.1%"));
    g_assert_cmpint(shapes_figure(fill, SKEL_FIGURE_POINTS), ==, 94);
}

/* The published order for a seed must never change. */
static void test_random_is_seeded(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(12, 2);
    shapes_box(mask, 0, 0, 12, 1, 1);
    shapes_put(mask, 0, 1, 1);
    GString *orders[2];
    for (gint i = 0; i < 2; i++) {
        g_autoptr(SkelSpace) space =
            shapes_space(mask, SKEL_VERB_COMPRESS, i ? "method=random seed=1" : "method=random");
        orders[i] = g_string_new(NULL);
        for (gsize k = 0; k < skel_space_count_points(space, 0); k++)
            g_string_append_printf(orders[i], "%x", skel_space_get_point(space, k).x);
    }
    g_assert_cmpstr(orders[0]->str, ==, "b405a1296378");
    g_assert_cmpstr(orders[1]->str, ==, "920ab8675431");
    g_string_free(orders[0], TRUE);
    g_string_free(orders[1], TRUE);
}

static SkelResult *run_marked(const SkelMask *mask, const SkelMask *marks, SkelVerb verb,
                              const gchar *words)
{
    g_autoptr(SkelOptions) options = shapes_options(verb, words);
    SkelCanvas canvas = shapes_canvas(mask);
    SkelResult *result = skel_result_new_from_mask(mask, marks, &canvas, options, NULL, NULL);
    g_assert_nonnull(result);
    return result;
}

static void test_protection(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(120, 80);
    shapes_stroke(mask, 10, 30, 110, 30, 4, 1);
    shapes_box(mask, 40, 18, 1, 10, 1);
    shapes_box(mask, 70, 10, 3, 20, 1);
    shapes_disc(mask, 60, 60, 12, 1);
    shapes_disc(mask, 60, 60, 6, 0);
    g_autoptr(SkelMask) marks = skel_mask_new(&(SkelRect){38, 19, 5, 2}, NULL);
    shapes_box(marks, 38, 19, 5, 2, 1);
    g_autoptr(SkelResult) kept = run_marked(mask, marks, SKEL_VERB_PRUNE, "scale=100");
    g_autoptr(SkelResult) alone =
        run_marked(mask, marks, SKEL_VERB_PRUNE, "scale=100 keep-topology=false");
    g_autoptr(SkelResult) unmarked = run_marked(mask, NULL, SKEL_VERB_PRUNE, "scale=100");
    const SkelResult *results[] = {kept, alone, unmarked};
    for (gint i = 0; i < 3; i++) {
        g_autoptr(SkelMask) set = skel_result_draw_mask(results[i], SKEL_LAYER_SET, NULL, NULL);
        g_assert_cmpint(skel_mask_contains(set, 40, 18), ==, results[i] != unmarked);
        g_assert_false(skel_mask_contains(set, 71, 15));
        g_assert_cmpint(shapes_figure(results[i], SKEL_FIGURE_LOOPS), ==, results[i] != alone);
    }
}

static void test_rebuild(void)
{
    for (guint seed = 0; seed < 8; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 70);
        g_autoptr(SkelMask) marks = shapes_blank(90, 90);
        shapes_stroke(marks, 0, 10, 89, 50, 1.5, 1);
        g_auto(OracleCover) cover = oracle_cover(mask);
        gint outside = 0;
        ORACLE_EACH (marks, x, y)
            if (skel_mask_contains(marks, x, y) && skel_mask_contains(mask, x, y))
                oracle_cover_change(&cover, (SkelPoint){x, y}, 1);
            else
                outside += skel_mask_contains(marks, x, y);
        g_autoptr(SkelResult) result = run_marked(mask, marks, SKEL_VERB_REBUILD, "");
        g_autoptr(SkelMask) rebuilt = skel_result_draw_mask(result, SKEL_LAYER_REBUILT, NULL, NULL);
        g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_IGNORED), ==, outside);
        ORACLE_EACH (mask, x, y)
            g_assert_cmpint(skel_mask_contains(rebuilt, x, y), ==,
                            cover.counts[y * cover.width + x] > 0);
    }
}

static void test_own_order(void)
{
    g_autoptr(SkelMask) mask = shapes_random(1, 30);
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    g_autoptr(SkelSpace) skeleton = shapes_space(mask, SKEL_VERB_SKELETON, "");
    g_autoptr(SkelMask) axis = oracle_set(mask, skeleton, 0);
    for (gint kind = 0; kind < 4; kind++) {
        SkelDomain domain = kind / 2;
        SkelDirection direction = kind % 2;
        SkelPoint points[30 * 30];
        guint steps[30 * 30];
        gsize count = 0;
        ORACLE_EACH (mask, x, y)
            if (skel_mask_contains(domain == SKEL_DOMAIN_SHAPE ? mask : axis, x, y)) {
                steps[count] = 1 + count % 5;
                points[count++] = (SkelPoint){x, y};
            }
        g_autoptr(SkelSpace) space =
            skel_space_new_from_order(shape, domain, direction, points, steps, count, NULL, NULL);
        g_autoptr(SkelCurve) curve = skel_curve_new(space, NULL, NULL);
        g_assert_cmpuint(skel_space_get_steps(space), ==, 5);
        g_assert_cmpint(skel_space_get_direction(space), ==, direction);
        for (guint step = 0; step <= 5; step++) {
            g_autoptr(SkelMask) set = oracle_set(mask, space, step);
            g_auto(OracleCover) cover = oracle_cover(mask);
            for (gsize i = 0; i < count; i++) {
                gboolean inside = (steps[i] <= step) == (direction == SKEL_DENSIFY);
                g_assert_cmpint(skel_mask_contains(set, points[i].x, points[i].y), ==, inside);
                if (inside)
                    oracle_cover_change(&cover, points[i], 1);
            }
            g_assert_cmpuint(skel_curve_get_row(curve, step)->area, ==, cover.covered);
            g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_SKELETON);
            g_autoptr(SkelResult) result = skel_result_new(space, step, options, NULL, NULL);
            g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_LOST), ==,
                            cover.area - cover.covered);
        }
    }
}

static void test_no_partition_is_refused(void)
{
    static const struct {
        SkelPoint points[4];
        guint steps[4];
        gsize count;
        const gchar *cause;
    } ORDERS[] = {
        {{{0, 0}, {1, 0}}, {1, 2}, 2, "2 of 3 points"},
        {{{0, 0}, {1, 0}, {1, 0}}, {1, 2, 3}, 3, "(1, 0) twice"},
        {{{0, 0}, {1, 0}, {2, 0}, {-7, 0}}, {1, 2, 3, 4}, 4, "(-7, 0) does not belong"},
        {{{0, 0}, {1, 0}, {2, 0}}, {1, 1, 3}, 3, "none empty"},
        {{{0, 0}, {1, 0}, {2, 0}}, {0, 2, 2}, 3, "from 1"},
    };
    g_autoptr(SkelMask) mask = shapes_blank(3, 1);
    shapes_box(mask, 0, 0, 3, 1, 1);
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    for (gsize i = 0; i < 2 * G_N_ELEMENTS(ORDERS); i++) {
        g_autoptr(GError) error = NULL;
        g_assert_null(skel_space_new_from_order(shape, i % 2, i % 2, ORDERS[i / 2].points,
                                                ORDERS[i / 2].steps, ORDERS[i / 2].count, NULL,
                                                &error));
        g_assert_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT);
        g_assert_nonnull(strstr(error->message, ORDERS[i / 2].cause));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/spaces/limits", test_limits_give_the_nearest_set);
    g_test_add_func("/spaces/unmet-limit", test_unmet_limit_is_told);
    g_test_add_func("/spaces/protection", test_protection);
    g_test_add_func("/spaces/rebuild", test_rebuild);
    g_test_add_func("/spaces/own-order", test_own_order);
    g_test_add_func("/spaces/no-partition", test_no_partition_is_refused);
    g_test_add_func("/spaces/random-is-seeded", test_random_is_seeded);
    return g_test_run();
}
