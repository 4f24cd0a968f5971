/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Distances, maximal discs and thinning, against their definitions. */
#include "oracle.h"
#include "skeleton/shape.h"
#include "skeleton/thinning-stages.h"

static void test_distances(void)
{
    for (guint seed = 0; seed < 48; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, seed % 3 ? 50 : 150);
        g_autoptr(SkelShape) shape = shapes_prepare(mask);
        ORACLE_EACH (mask, x, y)
            g_assert_cmpuint(skel_shape_get_squared_radius(shape, x, y), ==,
                             oracle_radius(mask, x, y));
    }
}

static void test_root(void)
{
    g_assert_cmpint(skel_root(-5), ==, -1);
    for (gint32 root = 1; root <= 20000; root++) {
        g_assert_cmpint(skel_root(root * root - 1), ==, root - 1);
        g_assert_cmpint(skel_root(root * root), ==, root);
    }
}

/* Whether the disc at (x + vx, y + vy) holds both ends of each row of the disc at (x, y). */
static gboolean disc_holds(const SkelShape *shape, gint x, gint y, gint vx, gint vy)
{
    gint inner = (gint)skel_shape_get_squared_radius(shape, x, y);
    gint outer = (gint)skel_shape_get_squared_radius(shape, x + vx, y + vy);
    if (outer <= inner || sqrt(outer) < hypot(vx, vy) + sqrt(inner) - 2)
        return FALSE;
    for (gint dy = 0; dy * dy < inner; dy++) {
        gint dx = (gint)sqrt(inner - 1 - dy * dy) + ABS(vx);
        if (dx * dx + (dy + ABS(vy)) * (dy + ABS(vy)) >= outer)
            return FALSE;
    }
    return TRUE;
}

static gboolean slow_maximal(const SkelShape *shape, gint x, gint y)
{
    if (!skel_mask_contains(shape->mask, x, y))
        return FALSE;
    gint most = MIN(shape->mask->rect.width, shape->mask->rect.height) / 2 + 1;
    for (gint reach = 1; reach <= most; reach++)
        for (gint vy = -reach; vy <= reach; vy++)
            for (gint vx = -reach; vx <= reach; vx += ABS(vy) == reach ? 1 : 2 * reach)
                if (disc_holds(shape, x, y, vx, vy))
                    return FALSE;
    return TRUE;
}

static void compare_maximal(const SkelShape *shape, SkelPixel pixel)
{
    g_assert_cmpint(
        skel_is_maximal(&shape->orientation.canonical, shape->radii.map,
                        skel_to_canonical(&shape->orientation, pixel)),
        ==, slow_maximal(shape, shape->mask->rect.x + pixel.x, shape->mask->rect.y + pixel.y));
}

static void test_maximal(void)
{
    for (guint seed = 0; seed < 32; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, seed % 3 ? 40 : 120);
        g_autoptr(SkelShape) shape = shapes_prepare(mask);
        ORACLE_EACH (shape->mask, x, y)
            if (skel_shape_radius(shape, (SkelPixel){x, y}))
                compare_maximal(shape, (SkelPixel){x, y});
    }
}

static void test_table(void)
{
    for (gint radius = 1; radius < SKEL_TABLED; radius++)
        for (gint diagonal = 0; diagonal < 2; diagonal++) {
            gint furthest = 0;
            for (gint y = 0; y * y < radius; y++)
                for (gint x = 0; x * x + y * y < radius; x++)
                    furthest = MAX(furthest, (x + diagonal) * (x + diagonal) + (y + 1) * (y + 1));
            g_assert_cmpint(SKEL_HOLDING[diagonal][radius], ==, furthest + 1);
        }
}

/* A disc has one maximal disc. From a squared radius of 101 on, the neighbours cannot show that. */
static void test_discs(void)
{
    for (gint squared = 1; squared < 10000; squared += 1 + squared / 200) {
        const gint radius = (gint)sqrt(squared - 1);
        g_autoptr(SkelMask) mask = shapes_blank(2 * radius + 1, 2 * radius + 1);
        ORACLE_EACH (mask, x, y)
            mask->pixels[y * mask->stride + x] =
                (x - radius) * (x - radius) + (y - radius) * (y - radius) < squared;
        g_autoptr(SkelShape) shape = shapes_prepare(mask);
        gint count = 0;
        ORACLE_EACH (mask, x, y)
            count += mask->pixels[y * mask->stride + x] &&
                     skel_is_maximal(&shape->orientation.canonical, shape->radii.map,
                                     skel_to_canonical(&shape->orientation, (SkelPixel){x, y}));
        g_assert_cmpint(count, ==, 1);
    }
}

/* At large radii only far discs hold a disc, which small masks of directions miss. */
static void test_maximal_large(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(640, 520);
    shapes_stroke(mask, 250.3, 240.6, 390.2, 281.4, 229.7, 1);
    g_autoptr(SkelShape) shape = shapes_prepare(mask);
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (gint i = 0; i < 1500; i++) {
        SkelPixel pixel = {g_rand_int_range(rand, 0, shape->mask->rect.width),
                           g_rand_int_range(rand, 0, shape->mask->rect.height)};
        if (i % 10 == 0)
            pixel = shape->skeleton[g_rand_int_range(rand, 0, (gint)shape->points)];
        if (skel_shape_radius(shape, pixel))
            compare_maximal(shape, pixel);
    }
}

static gboolean all_on_one_side(const SkelMask *mask, gint x, gint y)
{
    gint sides[4] = {0};
    for (gint i = -1; i <= 1; i++) {
        sides[0] += skel_mask_contains(mask, x + i, y - 1);
        sides[1] += skel_mask_contains(mask, x + i, y + 1);
        sides[2] += skel_mask_contains(mask, x - 1, y + i);
        sides[3] += skel_mask_contains(mask, x + 1, y + i);
    }
    return MAX(MAX(sides[0], sides[1]), MAX(sides[2], sides[3])) == oracle_neighbours(mask, x, y);
}

/* Whether the neighbours are a deeper pixel on a diagonal and the two equally deep beside it. */
static gboolean in_corner(const SkelShape *shape, const SkelMask *mask, gint x, gint y)
{
    guint32 own = skel_shape_get_squared_radius(shape, x, y);
    for (gint i = 0; i < 4 && oracle_neighbours(mask, x, y) == 3; i++) {
        gint u = i & 1 ? x + 1 : x - 1;
        gint v = i & 2 ? y + 1 : y - 1;
        if (skel_mask_contains(mask, u, v) && skel_shape_get_squared_radius(shape, u, v) > own &&
            skel_mask_contains(mask, u, y) && skel_shape_get_squared_radius(shape, u, y) == own &&
            skel_mask_contains(mask, x, v) && skel_shape_get_squared_radius(shape, x, v) == own)
            return TRUE;
    }
    return FALSE;
}

static SkelMask *find_anchors(const SkelShape *shape, const SkelMask *mask)
{
    SkelRect rect = skel_mask_get_rect(mask);
    g_autoptr(SkelMask) maximal = shapes_blank(rect.width, rect.height);
    SkelMask *anchors = shapes_blank(rect.width, rect.height);
    ORACLE_EACH (mask, x, y)
        shapes_put(maximal, x, y, slow_maximal(shape, x, y));
    ORACLE_EACH (mask, x, y)
        for (gint i = 0; i < 25 && skel_mask_contains(maximal, x, y); i++)
            if (i != 12 && skel_mask_contains(maximal, x + i % 5 - 2, y + i / 5 - 2))
                shapes_put(anchors, x, y, 1);
    return anchors;
}

/* Removes the first removable pixel in the order of keys; with no anchors, the first redundant. */
static gboolean remove_first(const SkelShape *shape, SkelMask *mask, const SkelMask *anchors)
{
    guint64 least = G_MAXUINT64;
    SkelPoint first = {-1, -1};
    ORACLE_EACH (mask, x, y) {
        if (!skel_mask_contains(mask, x, y))
            continue;
        SkelPixel pixel = {x - shape->mask->rect.x, y - shape->mask->rect.y};
        guint64 key = (guint64)skel_shape_radius(shape, pixel) << 32 |
                      skel_canonical_rank(&shape->orientation, pixel);
        if (key > least || !oracle_is_simple(mask, x, y) ||
            (anchors ? skel_mask_contains(anchors, x, y) &&
                           (all_on_one_side(mask, x, y) || in_corner(shape, mask, x, y))
                     : oracle_neighbours(mask, x, y) < 2))
            continue;
        least = key;
        first = (SkelPoint){x, y};
    }
    shapes_put(mask, first.x, first.y, 0);
    return first.x >= 0;
}

static void test_thinning(void)
{
    for (guint seed = 0; seed < 64; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 44);
        g_autoptr(SkelShape) shape = shapes_prepare(mask);
        g_autoptr(SkelSpace) space = shapes_space(mask, SKEL_VERB_SKELETON, "");
        g_autoptr(SkelMask) skeleton = oracle_set(mask, space, 0);
        oracle_assert_thin(mask, skeleton, TRUE);
        g_autoptr(SkelMask) anchors = find_anchors(shape, mask);
        while (remove_first(shape, mask, anchors))
            continue;
        while (remove_first(shape, mask, NULL))
            continue;
        g_assert_true(oracle_same(mask, skeleton));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/skeleton/distances", test_distances);
    g_test_add_func("/skeleton/integer-root", test_root);
    g_test_add_func("/skeleton/maximal-discs", test_maximal);
    g_test_add_func("/skeleton/maximal-discs-table", test_table);
    g_test_add_func("/skeleton/maximal-discs-of-discs", test_discs);
    g_test_add_func("/skeleton/maximal-discs-large", test_maximal_large);
    g_test_add_func("/skeleton/thinning", test_thinning);
    return g_test_run();
}
