/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The short cuts that only a large mask of many pieces takes. */
#include "oracle.h"
#include "raster/distance.h"
#include "raster/labelling.h"
#include "skeleton/islands.h"
#include "skeleton/shape.h"
#include "skeleton/thinning-stages.h"

#define TILE 60
#define TILES 14

/* Each tile holds a shape of its own. They are from 3 to 20 pixels apart, so some share islands. */
static SkelPoint corner_of(guint tile)
{
    return (SkelPoint){tile % TILES * (TILE + 12) + tile * 7 % 10,
                       tile / TILES * (TILE + 12) + tile * 3 % 10};
}

static SkelMask *draw_page(void)
{
    SkelMask *page = shapes_blank(TILES * (TILE + 12), TILES * (TILE + 12));
    for (guint tile = 0; tile < TILES * TILES; tile++) {
        g_autoptr(SkelMask) mask = shapes_random(tile, TILE);
        SkelPoint corner = corner_of(tile);
        ORACLE_EACH (mask, x, y)
            shapes_put(page, corner.x + x, corner.y + y, skel_mask_contains(mask, x, y));
    }
    return page;
}

/* Thins the mask as it lies, so that ties break alike in a tile and on the page. */
static SkelMask *thin(const SkelMask *mask)
{
    guint32 *radii = skel_distance_map(mask, NULL, NULL);
    g_auto(SkelVec) pixels = SKEL_VEC(SkelPixel);
    g_assert_true(skel_thin(mask, radii, &pixels, NULL, NULL));
    skel_mask_map_free(mask, radii, sizeof *radii);
    return skel_mask_new_from_list(&mask->rect, pixels.data, pixels.count, NULL);
}

static void test_pieces_thin_as_if_alone(void)
{
    g_autoptr(SkelMask) page = draw_page();
    g_auto(SkelIslands) islands = {0};
    g_assert_true(skel_islands_init(&islands, page, NULL, 256, NULL));
    g_assert_cmpuint(islands.batches.count, >, 4);
    g_autoptr(SkelMask) together = thin(page);
    gsize points = 0;
    for (guint tile = 0; tile < TILES * TILES; tile++) {
        g_autoptr(SkelMask) mask = shapes_random(tile, TILE);
        g_autoptr(SkelMask) alone = thin(mask);
        SkelPoint corner = corner_of(tile);
        ORACLE_EACH (alone, x, y)
            g_assert_cmpint(skel_mask_contains(together, corner.x + x, corner.y + y), ==,
                            skel_mask_contains(alone, x, y));
        points += skel_mask_count(alone);
    }
    g_assert_cmpuint(skel_mask_count(together), ==, points);
}

/* A frame is too large an island to be given to a thread, and a dot is not. */
static void test_large_island_beside_small(void)
{
    g_autoptr(SkelMask) page = shapes_blank(1600, 1500);
    shapes_box(page, 0, 0, 1600, 1500, 1);
    shapes_box(page, 700, 700, 101, 101, 0);
    g_autoptr(SkelMask) alone = thin(page);
    shapes_put(page, 750, 750, 1);
    shapes_put(alone, 750, 750, 1);
    g_autoptr(SkelMask) together = thin(page);
    g_assert_true(oracle_same(together, alone));
}

/* Grains of several sizes, so close that they are one island. The taller outgrow their strips. */
static void test_close_pieces_thin_as_in_one_queue(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(1500, 1450);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (gint i = 0; i < 60000; i++)
        shapes_box(mask, g_rand_int_range(rand, 0, 1500), g_rand_int_range(rand, 0, 1450),
                   g_rand_int_range(rand, 1, 6), g_rand_int_range(rand, 1, i % 400 ? 6 : 250), 1);
    g_autoptr(SkelMask) grouped = thin(mask);
    guint32 *radii = skel_distance_map(mask, NULL, NULL);
    g_auto(SkelVec) offsets = SKEL_VEC(guint32);
    ORACLE_EACH (mask, x, y)
        if (skel_mask_contains(mask, x, y))
            skel_vec_push(&offsets, guint32, y * mask->stride + x);
    g_assert_true(skel_thin_candidates(mask, radii, &offsets, NULL, NULL));
    skel_mask_map_free(mask, radii, sizeof *radii);
    g_assert_cmpuint(skel_mask_count(grouped), ==, offsets.count);
    for (gsize i = 0; i < offsets.count; i++)
        g_assert_true(grouped->pixels[skel_vec_at(&offsets, guint32, i)]);
}

static void assert_rebuilt(const SkelMask *mask, const SkelShape *shape, const SkelPixel *pixels,
                           gsize count)
{
    g_autoptr(SkelMask) right = shapes_blank(mask->rect.width, mask->rect.height);
    for (gsize i = 0; i < count; i++)
        shapes_disc(right, shape->mask->rect.x + pixels[i].x, shape->mask->rect.y + pixels[i].y,
                    sqrt(skel_shape_radius(shape, pixels[i]) - 0.5), 1);
    g_autoptr(SkelMask) rebuilt = skel_rebuild(shape, pixels, count, NULL, NULL);
    ORACLE_EACH (right, x, y)
        g_assert_cmpint(skel_mask_contains(rebuilt, x, y), ==, skel_mask_contains(right, x, y));
    gsize lost = 0;
    g_assert_true(skel_count_lost(shape, pixels, count, &lost, NULL, NULL));
    g_assert_cmpuint(lost, ==, shape->area - skel_mask_count(right));
}

/* Radii lie on both sides of the limits for drawing discs one by one, and across the bands. */
static void test_rebuild(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(500, 420);
    for (gint i = 0; i < 9; i++)
        shapes_stroke(mask, 20 + 50 * i, 30, 40 + 52 * i, 390 - 20 * i, 1 + 2.4 * i, 1);
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    assert_rebuilt(mask, shape, shape->skeleton, shape->points);
    g_auto(SkelVec) all = SKEL_VEC(SkelPixel);
    skel_mask_list(shape->mask, &all);
    assert_rebuilt(mask, shape, all.data, all.count / 2);
}

/* Islands that lie apart, at the page's edges, within a ring and in each other's boxes. */
static void test_tiles_hold_what_a_map_does(void)
{
    guint turns = 0;
    for (guint seed = 0; seed < 48; seed++) {
        g_autoptr(SkelMask) page = shapes_blank(601 + (gint)seed, 700 - 31 * (gint)(seed % 8));
        shapes_disc(page, 300, 250, 70, 1);
        shapes_disc(page, 300, 250, 62, 0);
        shapes_disc(page, 300, 250, 25, 1);
        shapes_stroke(page, 450, 200, 610, 330, 3, 1);
        shapes_stroke(page, 480, 185, 610, 290, 2, 1);
        for (guint i = 0; i < 12; i++) {
            g_autoptr(SkelMask) mask = shapes_random(12 * seed + i, TILE);
            ORACLE_EACH (mask, x, y)
                shapes_put(page, (gint)i % 6 * 101 + x, i < 6 ? y : page->rect.height - 40 + y,
                           skel_mask_contains(mask, x, y));
        }
        g_autoptr(SkelShape) shape = shapes_prepare(page);
        g_assert_nonnull(shape->radii.tiles);
        turns |= 1U << (shape->orientation.flip_x + 2 * shape->orientation.flip_y +
                        4 * shape->orientation.swap);
        g_autoptr(SkelMask) canonical =
            skel_mask_to_canonical(&shape->orientation, shape->mask, NULL);
        guint32 *map = skel_distance_map(canonical, NULL, NULL);
        for (gint y = -1; y <= canonical->rect.height; y++)
            for (gint x = -1; x <= canonical->rect.width; x++)
                g_assert_cmpuint(skel_radii_get(&shape->radii, x, y), ==,
                                 map[y * canonical->stride + x]);
        g_auto(SkelVec) right = SKEL_VEC(SkelPixel);
        g_assert_true(skel_thin(canonical, map, &right, NULL, NULL));
        skel_mask_map_free(canonical, map, sizeof *map);
        skel_from_canonical_all(&shape->orientation, &right);
        g_assert_cmpmem(shape->skeleton, shape->points * sizeof(SkelPixel), right.data,
                        right.count * sizeof(SkelPixel));
        assert_rebuilt(page, shape, shape->skeleton, shape->points);
    }
    g_assert_cmpuint(turns, ==, 0xff);
}

/* The disc is small beside the page, but its squared radius has 17 bits. */
static void test_deep_island(void)
{
    g_autoptr(SkelMask) page = shapes_blank(1700, 1700);
    shapes_disc(page, 500, 500, 257, 1);
    shapes_put(page, 0, 0, 1);
    shapes_put(page, 1699, 1699, 1);
    g_autoptr(SkelShape) shape = shapes_prepare(page);
    g_assert_cmpuint(skel_shape_get_squared_radius(shape, 500, 500), ==, 257 * 257 + 1);
}

/* Rows mix pixels that are near the background with runs that are too deep for that short cut. */
static void test_distances_near_and_far(void)
{
    for (gint radius = 36; radius <= 44; radius += 2) {
        g_autoptr(SkelMask) mask = shapes_blank(150 + radius, 2 * radius + 3);
        shapes_disc(mask, radius + 7.3, radius + 1, radius, 1);
        shapes_disc(mask, 2 * radius + 48.5, radius + 1, radius - 1, 1);
        shapes_box(mask, 0, 0, 3, 60, 1);
        guint32 *radii = skel_distance_map(mask, NULL, NULL);
        ORACLE_EACH (mask, x, y)
            if (ABS(y - radius) < 8)
                g_assert_cmpuint(radii[y * mask->stride + x], ==, oracle_radius(mask, x, y));
        skel_mask_map_free(mask, radii, sizeof *radii);
    }
}

static void test_regions(void)
{
    for (guint seed = 0; seed < 24; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, TILE);
        for (gint value = SKEL_HOLES; value <= SKEL_PIECES; value++) {
            g_auto(SkelRegions) regions = {0};
            g_assert_true(skel_regions_init(&regions, mask, value, NULL, NULL));
            gint count = 0;
            for (guint32 run = 0; run < regions.runs.count; run++)
                count += regions.sizes[run] && regions.sizes[run] != SKEL_NONE;
            g_assert_cmpint(count, ==, value ? oracle_pieces(mask) : oracle_holes(mask));
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_setenv("SKELSCALE_THREADS", "3", TRUE);
    g_test_add_func("/pages/pieces-thin-as-if-alone", test_pieces_thin_as_if_alone);
    g_test_add_func("/pages/large-island-beside-small", test_large_island_beside_small);
    g_test_add_func("/pages/close", test_close_pieces_thin_as_in_one_queue);
    g_test_add_func("/pages/tiles", test_tiles_hold_what_a_map_does);
    g_test_add_func("/pages/deep-island", test_deep_island);
    g_test_add_func("/pages/rebuild", test_rebuild);
    g_test_add_func("/pages/distances-near-and-far", test_distances_near_and_far);
    g_test_add_func("/pages/regions", test_regions);
    return g_test_run();
}
