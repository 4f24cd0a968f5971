/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each step of each greedy order is a best one, by brute force. */
#include "oracle.h"

/* Seed -1 has large discs, the others many kinds of small ones. */
static SkelMask *draw(gint seed, gint side, gint noise_side)
{
    return seed < 0 ? shapes_rough(1, 76) : shapes_random(seed, seed % 8 == 7 ? noise_side : side);
}

static void cover_step(OracleCover *cover, const SkelSpace *space, gsize from, gsize to,
                       gint change)
{
    for (gsize i = from; i < to; i++)
        oracle_cover_change(cover, skel_space_get_point(space, i), change);
}

static void assert_lost(const OracleCover *cover, SkelSpace *space, guint step)
{
    g_autoptr(SkelOptions) options = skel_options_new(SKEL_VERB_SKELETON);
    g_autoptr(SkelResult) result = skel_result_new(space, step, options, NULL, NULL);
    g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_LOST), ==, cover->area - cover->covered);
}

/* The pixels from a tip up to its junction; says whether there is one. */
static GArray *branch_from(const SkelMask *set, SkelPoint tip, gboolean *has_junction)
{
    GArray *branch = g_array_new(FALSE, FALSE, sizeof(SkelPoint));
    SkelPoint before = tip;
    for (SkelPoint at = tip; !(*has_junction = oracle_neighbours(set, at.x, at.y) > 2);) {
        g_array_append_val(branch, at);
        SkelPoint next = at;
        for (gint i = 0; i < 9; i++) {
            SkelPoint other = {at.x + i % 3 - 1, at.y + i / 3 - 1};
            if (i != 4 && skel_mask_contains(set, other.x, other.y) &&
                (other.x != before.x || other.y != before.y))
                next = other;
        }
        if (next.x == at.x && next.y == at.y)
            break;
        before = at;
        at = next;
    }
    return branch;
}

/* Asserts that a branch of least impact is gone from `after`, and nothing else but junction
 * pixels. Returns FALSE if there is no branch to take. */
static gboolean check_pruning_step(OracleCover *cover, const SkelMask *set, const SkelMask *after,
                                   gboolean keep_topology)
{
    gsize least = G_MAXSIZE;
    gsize taken = G_MAXSIZE;
    gsize taken_pixels = 0;
    gsize path_pixels_gone = 0;
    ORACLE_EACH (set, x, y) {
        if (!skel_mask_contains(set, x, y) || oracle_neighbours(set, x, y) > 2)
            continue;
        path_pixels_gone += !skel_mask_contains(after, x, y);
        if (oracle_neighbours(set, x, y) == 2)
            continue;
        gboolean has_junction = FALSE;
        g_autoptr(GArray) branch = branch_from(set, (SkelPoint){x, y}, &has_junction);
        if (keep_topology && !has_junction)
            continue;
        gsize impact = oracle_cover_try(cover, (SkelPoint *)branch->data, branch->len, -1);
        least = MIN(least, impact);
        if (!skel_mask_contains(after, x, y)) {
            taken = impact;
            taken_pixels = branch->len;
        }
    }
    g_assert_cmpuint(taken, ==, least);
    if (least != G_MAXSIZE)
        g_assert_cmpuint(path_pixels_gone, ==, taken_pixels);
    return least != G_MAXSIZE;
}

static void test_prune(gconstpointer keep)
{
    for (gint seed = -1; seed < 48; seed++) {
        g_autoptr(SkelMask) mask = draw(seed, 72, 24);
        g_autoptr(SkelSpace) space =
            shapes_space(mask, SKEL_VERB_PRUNE, keep ? "" : "keep-topology=false");
        g_auto(OracleCover) cover = oracle_cover(mask);
        cover_step(&cover, space, 0, skel_space_count_points(space, 0), 1);
        guint steps = skel_space_get_steps(space);
        for (guint step = 0; step <= steps; step++) {
            guint next = MIN(step + 1, steps);
            g_autoptr(SkelMask) set = oracle_set(mask, space, step);
            g_autoptr(SkelMask) after = oracle_set(mask, space, next);
            oracle_assert_thin(mask, set, keep != NULL);
            assert_lost(&cover, space, step);
            if (!check_pruning_step(&cover, set, after, keep != NULL) && step < steps)
                g_assert_true(!keep && next == steps);
            cover_step(&cover, space, skel_space_count_points(space, next),
                       skel_space_count_points(space, step), -1);
        }
        if (!keep)
            g_assert_cmpuint(skel_space_count_points(space, steps), ==, 0);
    }
}

/* The least and the greatest change that one of the points `from` to `to` would make. */
static void try_each(OracleCover *cover, const SkelSpace *space, gsize from, gsize to, gint change,
                     gsize range[2])
{
    range[0] = G_MAXSIZE;
    range[1] = 0;
    for (gsize i = from; i < to; i++) {
        SkelPoint point = skel_space_get_point(space, i);
        gsize changed = oracle_cover_try(cover, &point, 1, change);
        range[0] = MIN(range[0], changed);
        range[1] = MAX(range[1], changed);
    }
}

static void test_remove(gconstpointer words)
{
    for (gint seed = -1; seed < 24; seed++) {
        g_autoptr(SkelMask) mask = draw(seed, 56, 20);
        g_autoptr(SkelSpace) space = shapes_space(mask, SKEL_VERB_COMPRESS, words);
        g_autoptr(SkelOptions) options = shapes_options(SKEL_VERB_COMPRESS, words);
        gsize batch = (gsize)skel_options_get_number(options, "batch");
        g_auto(OracleCover) cover = oracle_cover(mask);
        cover_step(&cover, space, 0, skel_space_count_points(space, 0), 1);
        for (guint step = 1; step <= skel_space_get_steps(space); step++) {
            gsize before = skel_space_count_points(space, step - 1);
            gsize after = skel_space_count_points(space, step);
            gsize kept[2];
            gsize removed[2];
            try_each(&cover, space, 0, after, -1, kept);
            try_each(&cover, space, after, before, -1, removed);
            g_assert_cmpuint(before - after, ==, MIN(batch, before));
            g_assert_cmpuint(removed[1], <=, kept[0]);
            cover_step(&cover, space, after, before, -1);
            assert_lost(&cover, space, step);
        }
    }
}

static void test_grow(void)
{
    for (gint seed = -1; seed < 24; seed++) {
        g_autoptr(SkelMask) mask = draw(seed, 72, 20);
        g_autoptr(SkelSpace) space = shapes_space(mask, SKEL_VERB_COMPRESS, "method=grow");
        g_auto(OracleCover) cover = oracle_cover(mask);
        gsize count = skel_space_count_points(space, 0);
        for (gsize i = 0; i < count; i++) {
            gsize gains[2];
            try_each(&cover, space, i, count, 1, gains);
            g_assert_cmpuint(oracle_cover_change(&cover, skel_space_get_point(space, i), 1), ==,
                             gains[1]);
            assert_lost(&cover, space, count - 1 - i);
        }
    }
}

static void test_plain(void)
{
    for (guint seed = 0; seed < 24; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 90);
        SkelRect rect = skel_mask_get_rect(mask);
        g_autoptr(SkelSpace) space = shapes_space(mask, SKEL_VERB_STIFFEN, "style=plain");
        g_autoptr(SkelSpace) skeleton = shapes_space(mask, SKEL_VERB_SKELETON, "");
        g_autoptr(SkelMask) ribs = oracle_set(mask, skeleton, 0);
        g_autoptr(SkelMask) first = oracle_set(mask, space, 0);
        g_assert_true(oracle_same(ribs, first));
        for (guint level = 1; level <= skel_space_get_steps(space); level++) {
            SkelMask *now = oracle_set(mask, space, level);
            g_autoptr(SkelMask) cavities = shapes_blank(rect.width, rect.height);
            g_autoptr(SkelMask) added = shapes_blank(rect.width, rect.height);
            ORACLE_EACH (mask, x, y) {
                if (!skel_mask_contains(mask, x, y))
                    continue;
                gboolean grown = skel_mask_contains(ribs, x, y) || oracle_neighbours(ribs, x, y);
                g_assert_true(!grown || skel_mask_contains(now, x, y));
                shapes_put(cavities, x, y, !grown);
                shapes_put(added, x, y, !grown && skel_mask_contains(now, x, y));
            }
            oracle_assert_thin(cavities, added, TRUE);
            skel_mask_free(ribs);
            ribs = now;
        }
        g_assert_true(oracle_same(ribs, mask));
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/greedy/prune", "keep", test_prune);
    g_test_add_data_func("/greedy/prune-to-nothing", NULL, test_prune);
    g_test_add_data_func("/greedy/remove", "batch=1", test_remove);
    g_test_add_data_func("/greedy/remove-in-batches", "batch=7", test_remove);
    g_test_add_func("/greedy/grow", test_grow);
    g_test_add_func("/greedy/plain-stiffening", test_plain);
    return g_test_run();
}
