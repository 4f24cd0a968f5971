/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Prune's "keep" and "drop", and the picks that write them. */
#include "oracle.h"

#define SEEDS 48
#define CLICKS 5

/* A body with a tail, a leg that has two toes and a wart, and a ring apart. */
static SkelMask *draw_animal(void)
{
    SkelMask *mask = shapes_blank(220, 160);
    shapes_disc(mask, 60, 40, 24, 1);
    shapes_stroke(mask, 10, 40, 150, 40, 6, 1);
    shapes_stroke(mask, 60, 40, 60, 120, 7, 1);
    shapes_stroke(mask, 60, 120, 35, 148, 3, 1);
    shapes_stroke(mask, 60, 120, 78, 140, 3, 1);
    shapes_stroke(mask, 60, 95, 72, 95, 1.5, 1);
    shapes_disc(mask, 170, 115, 25, 1);
    shapes_disc(mask, 170, 115, 17, 0);
    return mask;
}

static SkelSpace *prune(SkelShape *shape, const gchar *keep, const gchar *drop, GError **error)
{
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_PRUNE);
    g_assert_true(skel_options_set_text(options, "keep", keep, NULL));
    g_assert_true(skel_options_set_text(options, "drop", drop, NULL));
    return skel_space_new(shape, options, NULL, NULL, error);
}

static gint count_in(const SkelMask *set, SkelRect box)
{
    gint count = 0;
    for (gint y = box.y; y < box.y + box.height; y++)
        for (gint x = box.x; x < box.x + box.width; x++)
            count += skel_mask_contains(set, x, y);
    return count;
}

static void test_drop_takes_the_limb(void)
{
    g_autoptr(SkelMask) mask = draw_animal();
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    g_autoptr(SkelSpace) plain = prune(shape, "", "", NULL);
    g_autoptr(SkelSpace) space = prune(shape, "", "62 80", NULL);
    g_autoptr(SkelMask) whole = oracle_set(mask, plain, 0);
    g_autoptr(SkelMask) set = oracle_set(mask, space, 0);
    const SkelRect leg = {20, 75, 80, 85}, tail = {90, 0, 130, 160};
    g_assert_cmpint(count_in(whole, leg), >, 90);
    g_assert_cmpint(count_in(set, leg), ==, 0);
    g_assert_cmpint(count_in(set, tail), ==, count_in(whole, tail));

    /* The greatest loss counts from step 0, so a lost tail does not use it up. */
    g_autoptr(SkelSpace) docked = prune(shape, "", "120 40", NULL);
    g_autoptr(SkelOptions) options = shapes_options(SKEL_VERB_PRUNE, "max-loss=1");
    guint step = 0;
    g_assert_true(skel_space_choose_step(docked, options, &step, NULL));
    g_assert_cmpuint(step, >, 0);
}

static void test_keep_holds_the_way_to_a_tip(void)
{
    g_autoptr(SkelMask) mask = draw_animal();
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    const SkelRect wart = {68, 90, 8, 10}, toe = {30, 140, 12, 12};
    const struct {
        const gchar *keep, *drop;
        gboolean has_wart, has_toe;
    } cases[] = {{"", "", FALSE, TRUE},
                 {"74 95", "", TRUE, FALSE},
                 {"71 95; 60 110; 120 40", "", TRUE, TRUE},
                 {"71 95", "60 80", FALSE, FALSE}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SkelSpace) space = prune(shape, cases[i].keep, cases[i].drop, NULL);
        g_autoptr(SkelMask) last = oracle_set(mask, space, skel_space_get_steps(space));
        oracle_assert_thin(mask, last, TRUE);
        g_assert_cmpint(count_in(last, wart) > 0, ==, cases[i].has_wart);
        g_assert_cmpint(count_in(last, toe) > 0, ==, cases[i].has_toe);
    }
}

static void test_refusals(void)
{
    g_autoptr(SkelMask) mask = draw_animal();
    g_autoptr(SkelMask) blank = shapes_blank(9, 9);
    const struct {
        const SkelMask *mask;
        const gchar *keep, *drop, *message;
    } cases[] = {{mask, "120 40; 120 75.5", "", "'keep' *'120 75.5'*not near any branch"},
                 {mask, "", "-400 9", "'drop' *'-400 9'*not near any branch"},
                 {mask, "", "191 115", "'drop' *'191 115'*on a loop*"},
                 {blank, "4 4", "", "'keep' *'4 4'*not near any branch"},
                 {mask, "191 115", "120 75 40", NULL}};
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(SkelShape) shape = shapes_prepare(cases[i].mask);
        g_autoptr(GError) error = NULL;
        g_autoptr(SkelSpace) space = prune(shape, cases[i].keep, cases[i].drop, &error);
        g_assert_true((space != NULL) == !cases[i].message);
        g_assert_true(space || (error->code == SKEL_ERROR_ARGUMENT &&
                                g_pattern_match_simple(cases[i].message, error->message)));
    }
}

static SkelPick *pick_at(SkelSpace *space, const SkelPick *before, guint step, SkelPlace place)
{
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_PRUNE);
    skel_options_set_text(options, "keep", before->keep, NULL);
    skel_options_set_text(options, "drop", before->drop, NULL);
    g_autoptr(SkelPicker) picker = skel_picker_new(space, options, NULL, NULL);
    return skel_pick_new(picker, step, place, NULL);
}

/* With the wart pruned, the leg is one line from the body to the toes. */
static void test_a_click_means_the_line_as_shown(void)
{
    g_autoptr(SkelMask) mask = draw_animal();
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    g_autoptr(SkelSpace) space = prune(shape, "", "", NULL);
    g_autoptr(SkelOptions) options = shapes_options(SKEL_VERB_PRUNE, "tips=4");
    guint step = 0;
    skel_space_choose_step(space, options, &step, NULL);
    const SkelPick none = {.keep = "", .drop = ""};
    const SkelPlace shin = {61, 108, 4}, wart = {71, 95, 4}, ring = {191, 115, 4},
                    far = {120, 90, 4};

    g_autoptr(SkelPick) drop = pick_at(space, &none, step, shin);
    g_assert_cmpint(drop->action, ==, SKEL_PICK_DROP);
    g_autoptr(SkelSpace) lame = prune(shape, drop->keep, drop->drop, NULL);
    g_autoptr(SkelMask) set = oracle_set(mask, lame, 0);
    g_assert_cmpint(count_in(set, (SkelRect){20, 70, 80, 90}), ==, 0);
    g_autoptr(SkelPick) mend = pick_at(lame, drop, 0, wart);
    g_assert_cmpint(mend->action, ==, SKEL_PICK_RELEASE);
    g_assert_cmpstr(mend->drop, ==, "");

    g_autoptr(SkelPick) keep = pick_at(space, &none, step, wart);
    g_assert_cmpint(keep->action, ==, SKEL_PICK_KEEP);
    g_autoptr(SkelSpace) warty = prune(shape, keep->keep, keep->drop, NULL);
    g_autoptr(SkelPick) release = pick_at(warty, keep, skel_space_get_steps(warty), wart);
    g_assert_cmpint(release->action, ==, SKEL_PICK_RELEASE);
    g_assert_cmpstr(release->keep, ==, "");

    g_autoptr(SkelPick) loop = pick_at(space, &none, step, ring);
    g_assert_cmpint(loop->action, ==, SKEL_PICK_LOOP);
    g_autoptr(SkelPick) nothing = pick_at(space, &none, step, far);
    g_assert_cmpint(nothing->action, ==, SKEL_PICK_NOTHING);
}

/* Every step is thin, and has the loss and the tips that the oracle counts. */
static void check_space(const SkelMask *mask, SkelSpace *space)
{
    g_autoptr(SkelCurve) curve = skel_curve_new(space, NULL, NULL);
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_PRUNE);
    g_auto(OracleCover) cover = oracle_cover(mask);
    gsize added = 0;
    for (guint step = skel_space_get_steps(space) + 1; step-- > 0;) {
        for (; added < skel_space_count_points(space, step); added++)
            oracle_cover_change(&cover, skel_space_get_point(space, added), 1);
        g_autoptr(SkelMask) set = oracle_set(mask, space, step);
        oracle_assert_thin(mask, set, FALSE);
        g_autoptr(SkelResult) result = skel_result_new(space, step, options, NULL, NULL);
        const SkelCurveRow *row = skel_curve_get_row(curve, step);
        g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_LOST), ==, cover.area - cover.covered);
        g_assert_cmpint(row->lost, ==, cover.area - cover.covered);
        g_assert_cmpint(row->tips, ==, shapes_figure(result, SKEL_FIGURE_TIPS));
    }
}

/* What a pick lit up is what it drops or keeps, and a loop is one that a cut would open. */
static void check_pick(const SkelMask *mask, const SkelPick *pick, const SkelSpace *before,
                       const SkelSpace *after)
{
    g_autoptr(SkelMask) old = oracle_set(mask, before, 0);
    g_autoptr(SkelMask) first = oracle_set(mask, after, 0);
    g_autoptr(SkelMask) last = oracle_set(mask, after, skel_space_get_steps(after));
    g_assert_cmpuint(pick->count, >, 0);
    for (gsize i = 0; i < pick->count; i++) {
        SkelPoint point = pick->points[i];
        if (pick->action == SKEL_PICK_DROP)
            g_assert_false(skel_mask_contains(first, point.x, point.y));
        else if (pick->action == SKEL_PICK_KEEP)
            g_assert_true(skel_mask_contains(last, point.x, point.y));
    }
    gint pieces = oracle_pieces(old);
    if (pick->action != SKEL_PICK_RELEASE)
        g_assert_cmpint(oracle_pieces(first), <=, pieces);
    if (pick->action == SKEL_PICK_LOOP) {
        gint holes = oracle_holes(old);
        shapes_put(old, pick->points[0].x, pick->points[0].y, 0);
        g_assert_cmpint(oracle_holes(old), ==, holes - 1);
    }
}

static void test_random_clicks(void)
{
    guint actions = 0;
    for (guint seed = 0; seed < SEEDS; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, seed % 8 == 7 ? 20 : 44);
        g_autoptr(SkelShape) shape = shapes_prepare(mask);
        g_autoptr(SkelSpace) space = prune(shape, "", "", NULL);
        g_autoptr(GRand) chance = g_rand_new_with_seed(seed);
        g_autoptr(SkelPick) last = NULL;
        for (gint click = 0; click < CLICKS && skel_shape_get_area(shape) > 0; click++) {
            SkelRect rect = skel_mask_get_rect(mask);
            guint step = g_rand_int_range(chance, 0, (gint)skel_space_get_steps(space) + 1);
            SkelPlace place = {.x = g_rand_int_range(chance, 0, rect.width), .radius = 6};
            place.y = g_rand_int_range(chance, 0, rect.height);
            g_autoptr(SkelPick) pick =
                pick_at(space, last ? last : &(SkelPick){.keep = "", .drop = ""}, step, place);
            actions |= 1U << pick->action;
            if (pick->action == SKEL_PICK_NOTHING)
                continue;
            SkelSpace *next = prune(shape, pick->keep, pick->drop, NULL);
            g_assert_nonnull(next);
            check_pick(mask, pick, space, next);
            skel_space_unref(space);
            space = next;
            skel_pick_free(last);
            last = g_steal_pointer(&pick);
        }
        check_space(mask, space);
    }
    g_assert_cmpuint(actions, ==, (2U << SKEL_PICK_LOOP) - 1);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/picks/drop-takes-the-limb", test_drop_takes_the_limb);
    g_test_add_func("/picks/keep-holds-the-way-to-a-tip", test_keep_holds_the_way_to_a_tip);
    g_test_add_func("/picks/refusals", test_refusals);
    g_test_add_func("/picks/a-click-means-the-line-as-shown", test_a_click_means_the_line_as_shown);
    g_test_add_func("/picks/random-clicks", test_random_clicks);
    return g_test_run();
}
