/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Edited pictures, against the figure drawn in that pose. */
#include "figure.h"

#define AT_REST(heading) ((Stance){(heading), 0, 1, 1})

static gchar *spell(Stance stance)
{
    SkelPoint at = figure_along(stance.heading, 0);
    if (stance.stretch == 0)
        return g_strdup_printf("drop %d %d", at.x, at.y);
    return g_strdup_printf("turn %d %d %g; stretch %d %d %g; thicken %d %d %g", at.x, at.y,
                           stance.turn, at.x, at.y, stance.stretch, at.x, at.y, stance.thicken);
}

static void assert_far_pixels_kept(const SkelPicture *before, const SkelPicture *after,
                                   gdouble heading, gdouble reach)
{
    SkelPoint from = figure_along(heading, 0), to = figure_along(heading, 50);
    SKEL_EACH_PIXEL (x, y, before->rect) {
        SkelXY at = {x, y};
        if (colour_get(before, x, y)[SKEL_ALPHA] > 0 &&
            xy_distance(at, xy_nearest_on_segment(at, (SkelXY){from.x, from.y},
                                                  (SkelXY){to.x, to.y})) > reach)
            g_assert_cmpfloat(figure_differ(before, after, x, y), ==, 0);
    }
}

static void test_poses(void)
{
    static const Stance STANCES[] = {
        {0, 35, 1, 1},    {23, -90, 1, 1},  {200, 90, 1, 1}, {77, 0, 1.5, 1}, {130, 0, 0.5, 1},
        {290, 0, 1, 1.8}, {45, 0, 1, 0.55}, {250, 0, 0, 1},  {93, 0, 0, 1},   {160, -50, 1.3, 1.4}};
    for (gsize i = 0; i < G_N_ELEMENTS(STANCES); i++) {
        Stance stance = STANCES[i];
        g_autoptr(SkelPicture) before = figure_draw(AT_REST(stance.heading), i % 3);
        g_autoptr(SkelPicture) truth = figure_draw(stance, i % 3);
        g_autofree gchar *edits = spell(stance);
        g_test_message("%s", edits);
        g_autoptr(SkelResult) result = figure_edit(before, edits, NULL);
        g_autoptr(SkelPicture) got = skel_result_draw_picture(result, NULL, NULL);
        g_assert_cmpint(got->sample, ==, before->sample);
        g_assert_cmpmem(&got->rect, sizeof got->rect, &before->rect, sizeof got->rect);
        g_assert_cmpuint(figure_count_apart(got, truth), <, figure_count_apart(before, truth) / 4);
        g_assert_cmpuint(figure_count_soft(got), >, figure_count_soft(truth) * 9 / 10);
        g_assert_cmpuint(figure_count_soft(got), <, figure_count_soft(truth) * 5 / 4);
        if (stance.stretch > 0)
            g_assert_cmpfloat(xy_distance(figure_find_pixel(got), figure_find_pixel(truth)), <, 2);
        assert_far_pixels_kept(before, got, stance.heading, 3 * FIGURE_RADIUS);

        g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_PIECES), ==, 1);
        g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_LOOPS), ==, 0);
        g_autoptr(SkelPicture) mask = figure_from_mask(
            skel_shape_get_mask(skel_space_get_shape(skel_result_get_space(result))));
        g_assert_cmpuint(figure_count_apart(got, mask), <, 40);
    }
}

static void test_idle_edits_change_nothing(void)
{
    static const gchar *const EDITS[] = {"", "turn 212 150 0; stretch 212 150 1; thicken all 1",
                                         "turn 212 150 40; turn 212 150 -40"};
    for (gsize i = 0; i < 3 * G_N_ELEMENTS(EDITS); i++) {
        g_autoptr(SkelPicture) before = figure_draw(AT_REST(0), i % 3);
        g_autoptr(SkelPicture) got = figure_reshape(before, EDITS[i / 3]);
        g_assert_cmpmem(got->pixels, got->stride * got->rect.height, before->pixels,
                        before->stride * before->rect.height);
    }
}

/* The knee is named where it was, and its turn rides on the hip's, in either order. */
static void test_edits_add_up(void)
{
    g_autoptr(SkelPicture) before = figure_draw(AT_REST(0), SKEL_SAMPLE_U8);
    g_autoptr(SkelPicture) got = figure_reshape(before, "turn 195 150 45; turn 228 150 -45");
    g_autoptr(SkelPicture) other = figure_reshape(before, "turn 228 150 -45; turn 195 150 45");
    SkelXY wanted = {195 + 33 / G_SQRT2 + 24, 150 + 33 / G_SQRT2};
    g_assert_cmpfloat(xy_distance(figure_find_pixel(got), wanted), <, 1);
    g_assert_cmpuint(figure_count_apart(got, other), ==, 0);
}

static void test_limb_lies_in_front(void)
{
    g_autoptr(SkelPicture) before = figure_draw(AT_REST(0), SKEL_SAMPLE_U8);
    g_autoptr(SkelPicture) got = figure_reshape(before, "turn 206 150 170");
    SkelXY pixel = figure_find_pixel(got);
    g_assert_cmpfloat(xy_distance(pixel, (SkelXY){206 - 45.3, 158}), <, 1);
    g_assert_cmpfloat(colour_get(before, (gint)pixel.x, (gint)pixel.y)[SKEL_ALPHA], ==, 1);
}

static void test_picture_grows_as_far_as_it_must(void)
{
    g_autoptr(SkelPicture) before = figure_draw(AT_REST(270), SKEL_SAMPLE_U8);
    g_autoptr(SkelPicture) got = figure_reshape(before, "stretch 150 88 2.5");
    g_assert_cmpint(ABS(got->rect.y - (88 - 125 - FIGURE_RADIUS)), <=, 4);
    g_assert_cmpint(got->rect.y + got->rect.height, ==, FIGURE_SIDE);
    g_assert_cmpint(got->rect.width, ==, FIGURE_SIDE);
    assert_far_pixels_kept(before, got, 270, 3 * FIGURE_RADIUS);
}

/* Reshaping on paper gives what the reshaped cut-out looks like on that paper. */
static void test_paper_fills_in(void)
{
    g_autoptr(SkelPicture) cut_out = figure_draw(AT_REST(20), SKEL_SAMPLE_U16);
    g_autofree gchar *edits = spell((Stance){20, 70, 1, 1});
    g_autoptr(SkelPicture) posed = figure_reshape(cut_out, edits);
    for (gint shaded = 0; shaded < 2; shaded++) {
        g_autoptr(SkelPicture) before = figure_flatten(cut_out, 0.95F, 0.15F * shaded);
        g_autoptr(SkelPicture) truth = figure_flatten(posed, 0.95F, 0.15F * shaded);
        g_autoptr(SkelPicture) got = figure_reshape(before, edits);
        gsize off = 0;
        SKEL_EACH_PIXEL (x, y, got->rect) {
            g_assert_cmpfloat(colour_get(got, x, y)[SKEL_ALPHA], ==, 1);
            off += figure_differ(got, truth, x, y) >
                   (colour_get(posed, x, y)[SKEL_ALPHA] ? 0.2 : 0.02);
        }
        g_assert_cmpuint(off, <, 60);
        g_assert_cmpfloat(figure_differ(got, before, 5, 5), ==, 0);
    }
}

static void assert_refused(SkelPicture *picture, const gchar *edit, const gchar *reason)
{
    g_autoptr(GError) error = NULL;
    g_assert_null(figure_edit(picture, edit, &error));
    g_assert_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT);
    g_autofree gchar *wanted = g_strdup_printf("*'%s'*%s*", edit, reason);
    g_assert_true(g_pattern_match_simple(wanted, error->message));
}

static void test_small_hole_is_no_loop(void)
{
    for (gint radius = 1; radius <= 3; radius++) {
        g_autoptr(SkelPicture) before = figure_draw(AT_REST(0), SKEL_SAMPLE_U8);
        SKEL_EACH_PIXEL (x, y, before->rect)
            if (hypot(x - 235, y - 152) <= radius)
                colour_set(before, x, y, SKEL_CLEAR);
        g_autoptr(SkelResult) result = figure_edit(before, "turn 205 150 90", NULL);
        g_autoptr(SkelPicture) got = skel_result_draw_picture(result, NULL, NULL);
        g_assert_cmpfloat(colour_get(got, 203, 180)[SKEL_ALPHA], ==, 0);
        g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_LOOPS), ==, 1);
        g_autoptr(SkelPicture) dropped = figure_reshape(before, "drop 235 152");
        g_assert_cmpfloat(colour_get(dropped, 255, 150)[SKEL_ALPHA], ==, 0);
    }
}

/* A mug: its handle is a loop that runs on through the body. */
static void test_loop_only_thickens(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(200, 140);
    shapes_disc(mask, 120, 70, 40, 1);
    shapes_disc(mask, 120, 70, 32, 0);
    shapes_box(mask, 20, 20, 85, 100, 1);
    g_autoptr(SkelPicture) before = figure_from_mask(mask);
    assert_refused(before, "turn 156 70 10", "loop");
    assert_refused(before, "stretch 156 70 2", "loop");
    assert_refused(before, "drop 156 70", "loop");
    assert_refused(before, "thicken 130 70 2", "not on the shape");
    assert_refused(before, "drop -5 900", "not on the shape");
    g_autoptr(SkelPicture) got = figure_reshape(before, "thicken 156 70 2");
    gdouble width = 0;
    for (gint x = 130; x < 200; x++)
        width += colour_get(got, x, 70)[SKEL_ALPHA];
    g_assert_cmpfloat_with_epsilon(width, 16, 1.5);
    SKEL_EACH_PIXEL (x, y, ((SkelRect){0, 0, 80, 140}))
        g_assert_cmpfloat(figure_differ(before, got, x, y), ==, 0);
}

static void test_whole_drawing(void)
{
    static const gint WIDTHS[] = {1, 2, 5, 8, 13};
    g_autoptr(SkelMask) mask = shapes_blank(160, 220);
    for (gint i = 0; i < 5; i++)
        shapes_box(mask, 20, 20 + 40 * i, 120, WIDTHS[i], 1);
    g_autoptr(SkelPicture) before = figure_from_mask(mask);
    g_autoptr(SkelPicture) even = figure_reshape(before, "even 4");
    g_autoptr(SkelPicture) both = figure_reshape(before, "thicken all 1.5; even 4");
    g_autoptr(SkelPicture) bold = figure_reshape(before, "thicken all 2");
    for (gint i = 0; i < 5; i++) {
        gdouble widths[3] = {0};
        for (gint y = 40 * i; y < 40 * i + 40; y++) {
            widths[0] += colour_get(even, 80, y + 5)[SKEL_ALPHA];
            widths[1] += colour_get(both, 80, y + 5)[SKEL_ALPHA];
            widths[2] += colour_get(bold, 80, y + 5)[SKEL_ALPHA];
        }
        g_assert_cmpfloat_with_epsilon(widths[0], 4, 0.05);
        g_assert_cmpfloat_with_epsilon(widths[1], 6, 0.4);
        g_assert_cmpfloat_with_epsilon(widths[2], 2 * WIDTHS[i], 0.5);
    }
}

static void test_degenerate_shapes(void)
{
    static const gchar *const EDITS[] = {"drop 0 0",        "turn 0 0 0.5",    "stretch 0 0 0.1",
                                         "thicken 0 0 0.1", "thicken all 0.5", "even 1"};
    static const SkelPoint SIZES[] = {{1, 1}, {2, 2}, {1, 300}, {SKEL_MAX_SIDE, 1}};
    for (gsize i = 0; i < G_N_ELEMENTS(SIZES) * G_N_ELEMENTS(EDITS); i++) {
        SkelPoint size = SIZES[i / G_N_ELEMENTS(EDITS)];
        g_autoptr(SkelMask) mask = shapes_blank(size.x, size.y);
        shapes_box(mask, 0, 0, size.x, size.y, 1);
        g_autoptr(SkelPicture) before = figure_from_mask(mask);
        g_autoptr(SkelResult) result = figure_edit(before, EDITS[i % G_N_ELEMENTS(EDITS)], NULL);
        g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_AREA), <=, size.x * size.y);
    }
    g_autoptr(SkelMask) nothing = shapes_blank(9, 9);
    g_autoptr(SkelPicture) empty = figure_from_mask(nothing);
    g_autoptr(SkelResult) result = figure_edit(empty, "thicken all 2; even 3", NULL);
    g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_AREA), ==, 0);
    assert_refused(empty, "drop 4 4", "not on the shape");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/reshape/poses", test_poses);
    g_test_add_func("/reshape/idle-edits", test_idle_edits_change_nothing);
    g_test_add_func("/reshape/edits-add-up", test_edits_add_up);
    g_test_add_func("/reshape/in-front", test_limb_lies_in_front);
    g_test_add_func("/reshape/grows", test_picture_grows_as_far_as_it_must);
    g_test_add_func("/reshape/paper", test_paper_fills_in);
    g_test_add_func("/reshape/small-hole", test_small_hole_is_no_loop);
    g_test_add_func("/reshape/loop", test_loop_only_thickens);
    g_test_add_func("/reshape/whole-drawing", test_whole_drawing);
    g_test_add_func("/reshape/degenerate", test_degenerate_shapes);
    return g_test_run();
}
