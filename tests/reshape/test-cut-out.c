/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The picture of the verbs that only take away. */
#include "figure.h"

static SkelPicture *prune(SkelPicture *picture, SkelSource source, const gchar *words,
                          SkelPicture **rebuilt)
{
    g_autoptr(SkelOptions) options = shapes_options(SKEL_VERB_PRUNE, words);
    g_autoptr(SkelShape) shape = figure_read_shape(picture, source);
    g_autoptr(SkelResult) result = figure_run(shape, picture, options, NULL, NULL);
    g_autoptr(SkelMask) mask = skel_result_draw_mask(result, SKEL_LAYER_REBUILT, NULL, NULL);
    *rebuilt = figure_from_mask(mask);
    return skel_result_draw_picture(result, NULL, NULL);
}

static void test_nothing_pruned_is_the_source(void)
{
    for (guint seed = 0; seed < 12; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 80);
        g_autoptr(SkelPicture) source =
            seed < 3 ? figure_draw((Stance){17, 0, 1, 1}, seed) : figure_from_mask(mask);
        g_autoptr(SkelPicture) rebuilt = NULL;
        g_autoptr(SkelPicture) got = prune(source, SKEL_SOURCE_ALPHA, "step=0", &rebuilt);
        g_assert_cmpmem(got->pixels, got->stride * got->rect.height, source->pixels,
                        source->stride * source->rect.height);
    }
}

static void test_cut_is_smooth_and_the_rest_is_kept(void)
{
    g_autoptr(SkelPicture) source = figure_draw((Stance){0, 0, 0.3, 1}, SKEL_SAMPLE_U16);
    g_autoptr(SkelPicture) rebuilt = NULL;
    g_autoptr(SkelPicture) got = prune(source, SKEL_SOURCE_ALPHA, "tips=2", &rebuilt);
    g_assert_cmpfloat(colour_get(got, 215, 150)[SKEL_ALPHA], ==, 0);
    gint soft = 0;
    SKEL_EACH_PIXEL (x, y, source->rect) {
        gfloat alpha = colour_get(got, x, y)[SKEL_ALPHA];
        if (x < 170)
            g_assert_cmpfloat(figure_differ(got, source, x, y), ==, 0);
        if (x < 170 || ABS(y - 150) > 7)
            continue;
        g_assert_cmpint(alpha > 0.5F, ==, colour_get(rebuilt, x, y)[SKEL_ALPHA] > 0);
        soft += alpha > 0.05F && alpha < 0.95F;
    }
    g_assert_cmpint(soft, >=, 10);
}

static void test_paper_turns_clear(void)
{
    g_autoptr(SkelPicture) truth = figure_draw((Stance){17, 0, 0, 1}, SKEL_SAMPLE_U8);
    g_autoptr(SkelPicture) source = figure_flatten(truth, 1, 0);
    g_autoptr(SkelPicture) rebuilt = NULL;
    g_autoptr(SkelPicture) got = prune(source, SKEL_SOURCE_DARK, "step=0", &rebuilt);
    SKEL_EACH_PIXEL (x, y, source->rect)
        g_assert_cmpfloat(figure_differ(got, truth, x, y), <, 0.06);
}

static void test_without_a_picture(void)
{
    g_autoptr(SkelMask) mask = shapes_random(1, 40);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_PRUNE, "");
    g_autoptr(GError) error = NULL;
    g_assert_null(skel_result_draw_picture(result, NULL, &error));
    g_assert_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/cut-out/nothing-pruned", test_nothing_pruned_is_the_source);
    g_test_add_func("/cut-out/cut", test_cut_is_smooth_and_the_rest_is_kept);
    g_test_add_func("/cut-out/paper", test_paper_turns_clear);
    g_test_add_func("/cut-out/no-picture", test_without_a_picture);
    return g_test_run();
}
