/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pictures of a result. */
#include "oracle.h"

static const guint8 INK[4] = {10, 20, 30, 200};

typedef struct {
    SkelRect rect;
    guint8 *rgba;
} Picture;

static void picture_clear(Picture *picture)
{
    g_free(picture->rgba);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

static Picture paint(const SkelResult *result, SkelLayer layer, gint width)
{
    Picture picture = {0};
    picture.rgba = skel_result_paint(result, layer, INK, width, &picture.rect, NULL, NULL);
    g_assert_nonnull(picture.rgba);
    return picture;
}

static const guint8 *pixel(const Picture *picture, gint x, gint y)
{
    static const guint8 CLEAR[4] = {0};
    x -= picture->rect.x;
    y -= picture->rect.y;
    if (x < 0 || y < 0 || x >= picture->rect.width || y >= picture->rect.height)
        return CLEAR;
    return picture->rgba + 4 * (y * picture->rect.width + x);
}

static void test_pictures_match_masks(void)
{
    for (guint seed = 0; seed < 8; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 70);
        g_autoptr(SkelResult) result =
            shapes_run(mask, seed % 2 ? SKEL_VERB_STIFFEN : SKEL_VERB_PRUNE, "scale=30");
        SkelMask *masks[SKEL_LAYER_OVERLAP + 1];
        for (SkelLayer layer = 0; layer <= SKEL_LAYER_OVERLAP; layer++) {
            g_auto(Picture) picture = paint(result, layer, 1);
            masks[layer] = skel_result_draw_mask(result, layer, NULL, NULL);
            ORACLE_EACH (mask, x, y)
                if (layer != SKEL_LAYER_NODES)
                    g_assert_cmpint(pixel(&picture, x, y)[3], ==,
                                    skel_mask_contains(masks[layer], x, y) *
                                        (layer < SKEL_LAYER_NODES ? INK[3] : 255));
        }
        ORACLE_EACH (mask, x, y) {
            g_assert_cmpint(skel_mask_contains(masks[SKEL_LAYER_REBUILT], x, y) +
                                skel_mask_contains(masks[SKEL_LAYER_LOST], x, y),
                            ==, skel_mask_contains(mask, x, y));
            g_assert_cmpint(skel_mask_contains(masks[SKEL_LAYER_WALL], x, y) +
                                skel_mask_contains(masks[SKEL_LAYER_RIBS], x, y),
                            ==, skel_mask_contains(masks[SKEL_LAYER_SET], x, y));
            /* 0.8 mm is 8 pixels. */
            guint32 radius = oracle_radius(mask, x, y);
            g_assert_cmpint(skel_mask_contains(masks[SKEL_LAYER_WALL], x, y), ==,
                            seed % 2 && radius > 0 && radius <= 64);
        }
        for (SkelLayer layer = 0; layer <= SKEL_LAYER_OVERLAP; layer++)
            skel_mask_free(masks[layer]);
    }
}

static void test_line_width(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(40, 21);
    shapes_box(mask, 0, 10, 40, 1, 1);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_SKELETON, "");
    for (gint width = 1; width < 30; width++) {
        g_auto(Picture) picture = paint(result, SKEL_LAYER_SET, width);
        gint painted = 0;
        for (gint y = -20; y < 40; y++)
            painted += memcmp(pixel(&picture, 20, y), INK, 4) == 0;
        g_assert_cmpint(painted, ==, MIN(width, 21));
        g_assert_cmpint(picture.rect.width, ==, 40);
    }
}

static void test_colours(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(61, 31);
    shapes_box(mask, 0, 0, 61, 31, 1);
    g_autoptr(SkelResult) result = shapes_run(mask, SKEL_VERB_SKELETON, "");
    g_auto(Picture) distance = paint(result, SKEL_LAYER_DISTANCE, 1);
    g_auto(Picture) nodes = paint(result, SKEL_LAYER_NODES, 1);
    g_auto(Picture) overlap = paint(result, SKEL_LAYER_OVERLAP, 1);
    g_assert_cmpint(pixel(&distance, 30, 15)[0], ==, 255);
    g_assert_cmpint(pixel(&distance, 30, 7)[0], ==, 127);
    g_assert_cmpint(pixel(&nodes, 2, 2)[0], >, pixel(&nodes, 2, 2)[2]);
    g_assert_cmpint(pixel(&nodes, 15, 15)[0], <, pixel(&nodes, 15, 15)[2]);
    g_assert_cmpint(pixel(&nodes, 30, 15)[3], ==, 0);

    g_auto(OracleCover) cover = oracle_cover(mask);
    for (gint i = 0; i < shapes_figure(result, SKEL_FIGURE_POINTS); i++)
        oracle_cover_change(&cover, skel_space_get_point(skel_result_get_space(result), i), 1);
    gint most = 0;
    ORACLE_EACH (mask, x, y)
        most = MAX(most, cover.counts[y * 61 + x]);
    ORACLE_EACH (mask, x, y) {
        const guint8 *colour = pixel(&overlap, x, y);
        if (cover.counts[y * 61 + x] == 1)
            g_assert_cmpint(colour[2], >, 4 * colour[0]);
        if (cover.counts[y * 61 + x] == most)
            g_assert_cmpint(colour[0], >, 4 * colour[2]);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/layers/line-width", test_line_width);
    g_test_add_func("/layers/colours", test_colours);
    g_test_add_func("/layers/pictures-match-masks", test_pictures_match_masks);
    return g_test_run();
}
