/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order of strokes, and their pens. */
#include "geometry/nearest.h"
#include "raster/picture.h"
#include "read-back.h"

static gboolean is_even(guint32 index, G_GNUC_UNUSED gconstpointer data)
{
    return index % 2 == 0;
}

static void test_nearest_is_exact(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (guint32 count = 0; count < 400; count += 1 + count / 2) {
        g_auto(SkelVec) points = SKEL_VEC(SkelXY);
        g_autofree guint8 *is_gone = g_new0(guint8, count + 1);
        for (guint32 i = 0; i < count; i++)
            skel_vec_push(
                &points, SkelXY,
                {g_rand_double_range(random, -20, 300), g_rand_double_range(random, 0, 90)});
        g_autoptr(SkelNearest) nearest = skel_nearest_new(&points, NULL);
        for (guint32 round = 0; round < 2 * count + 1; round++) {
            SkelXY from = {g_rand_double_range(random, -50, 350),
                           g_rand_double_range(random, 0, 90)};
            gdouble limit = round % 3 ? HUGE_VAL : 20;
            guint32 found =
                skel_nearest_find(nearest, from, limit, round % 2 ? is_even : NULL, NULL);
            guint32 right = SKEL_NONE;
            for (guint32 i = 0; i < count; i += 1 + round % 2) {
                gdouble distance = xy_distance(from, skel_vec_at(&points, SkelXY, i));
                if (!is_gone[i] && distance < limit) {
                    limit = distance;
                    right = i;
                }
            }
            g_assert_cmpuint(found, ==, right);
            if (found != SKEL_NONE) {
                is_gone[found] = TRUE;
                skel_nearest_remove(nearest, found);
            }
        }
    }
}

/* Hatching is drawn to and fro, so the pen is lifted for just the step to the next line. */
static void test_pen_travels_little(void)
{
    static const SkelVerb VERBS[] = {SKEL_VERB_PRUNE, SKEL_VERB_TRACE};
    g_autoptr(SkelMask) mask = shapes_blank(320, 120);
    for (gint i = 0; i < 30; i++)
        shapes_box(mask, 10 + 10 * i, 10 + i * 7 % 3, 3, 100, 1);
    for (gsize verb = 0; verb < G_N_ELEMENTS(VERBS); verb++) {
        g_autoptr(SkelResult) result = shapes_run(mask, VERBS[verb], "");
        g_autoptr(SkelPath) path = reading_trace(result);
        g_assert_cmpuint(skel_path_count_strokes(path), ==, 30);
        for (gsize i = 1; i < 30; i++) {
            Stroke last = reading_stroke(path, i - 1);
            g_assert_cmpfloat(xy_distance(last.nodes[last.count - 1].anchor,
                                          reading_stroke(path, i).nodes[0].anchor),
                              <, 12);
        }
    }
}

/* Upright lines take turns in red and blue, and a black one crosses over them all. */
static SkelResult *trace_inks(SkelSample sample, const gchar *words)
{
    g_autoptr(SkelMask) mask = shapes_blank(260, 100);
    g_autoptr(SkelPicture) picture = skel_picture_new(&(SkelRect){0, 0, 260, 100}, 3, sample, NULL);
    for (gint i = 0; i < 260 * 100; i++) {
        gint x = i % 260;
        gint y = i / 260;
        gboolean is_black = y >= 48 && y < 53;
        gboolean is_upright = x % 40 >= 30 && x % 40 < 35 && y >= 5 && y < 95;
        shapes_put(mask, x, y, is_black || is_upright);
        for (gint channel = 0; channel < 3 && !is_black; channel++)
            skel_sample_set(skel_picture_get_row(picture, y), sample, 3 * x + channel,
                            is_upright ? 0.8F * (channel == x / 40 % 2 * 2) : 1);
    }
    g_autoptr(SkelInputs) inputs = skel_inputs_new();
    g_autoptr(SkelOptions) options = shapes_options(SKEL_VERB_TRACE, words);
    SkelCanvas canvas = shapes_canvas(mask);
    skel_inputs_set_picture(inputs, picture);
    return skel_result_new_with_inputs(mask, inputs, &canvas, options, NULL, NULL);
}

static void test_one_group_for_each_ink(void)
{
    for (SkelSample sample = SKEL_SAMPLE_U8; sample <= SKEL_SAMPLE_FLOAT; sample++) {
        g_autoptr(SkelResult) result = trace_inks(sample, "stroke-colors=true");
        g_autoptr(SkelPath) path = reading_trace(result);
        g_assert_cmpuint(skel_path_count_strokes(path), ==, 7);
        for (gsize i = 0; i < 7; i++) {
            guint8 rgb[3];
            guint8 right[3] = {0, 0, 0};
            Stroke stroke = reading_stroke(path, i);
            if (fabs(stroke.nodes[0].anchor.y - 50) > 5)
                right[(gsize)stroke.nodes[0].anchor.x / 40 % 2 * 2] = 204;
            g_assert_true(skel_path_get_stroke_color(path, i, rgb));
            g_assert_cmpmem(rgb, 3, right, 3);
        }
        g_autoptr(GBytes) svg = skel_result_export(result, "svg", NULL, NULL);
        g_autofree gchar *text = g_strndup(g_bytes_get_data(svg, NULL), g_bytes_get_size(svg));
        g_auto(GStrv) groups = g_strsplit(text, "<g ", -1);
        g_assert_cmpuint(g_strv_length(groups), ==, 1 + 3);
        g_assert_nonnull(strstr(groups[3], "stroke=\"#cc0000\""));
    }
    g_autoptr(SkelResult) result = trace_inks(SKEL_SAMPLE_U8, "");
    g_autoptr(SkelPath) path = reading_trace(result);
    g_assert_false(skel_path_get_stroke_color(path, 0, (guint8[3]){0}));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plotting/nearest", test_nearest_is_exact);
    g_test_add_func("/plotting/travel", test_pen_travels_little);
    g_test_add_func("/plotting/inks", test_one_group_for_each_ink);
    return g_test_run();
}
