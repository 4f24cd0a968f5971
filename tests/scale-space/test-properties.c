/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The paper's properties D1 to D6 and DD1 to DD6, for each path that has them. */
#include "oracle.h"

#include <math.h>

#define SEEDS 16
#define TURNS 8

enum {
    THIN = 1,       /* D4 in the strict sense: no redundant pixel at any scale */
    ENDS_EMPTY = 2, /* D6 */
    FALLING_COMPLEXITY = 4,
    FALLING_MINIMALITY = 8,
    EXTENDED = 16,
};

typedef struct {
    const gchar *name;
    const gchar *words;
    SkelVerb verb;
    guint has;
} Path;

static const Path PATHS[] = {
    {"prune", "", SKEL_VERB_PRUNE, THIN | FALLING_COMPLEXITY},
    {"prune-all", "keep-topology=false", SKEL_VERB_PRUNE, THIN | ENDS_EMPTY | FALLING_COMPLEXITY},
    {"remove", "", SKEL_VERB_COMPRESS, ENDS_EMPTY | FALLING_MINIMALITY},
    {"remove-batch", "batch=5", SKEL_VERB_COMPRESS, ENDS_EMPTY},
    {"grow", "method=grow", SKEL_VERB_COMPRESS, ENDS_EMPTY | FALLING_MINIMALITY},
    {"random", "method=random seed=3 batch=2", SKEL_VERB_COMPRESS, ENDS_EMPTY},
    {"plain", "style=plain", SKEL_VERB_STIFFEN, EXTENDED},
};

/* D1, D6, DD1 and DD6. A reversed sparsification is the paper's densification. */
static void test_ends(gconstpointer data)
{
    const Path *path = data;
    for (guint seed = 0; seed < SEEDS; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 60);
        g_autoptr(SkelSpace) skeleton = shapes_space(mask, SKEL_VERB_SKELETON, "");
        g_autoptr(SkelSpace) space = shapes_space(mask, path->verb, path->words);
        g_autoptr(SkelSpace) reversed = skel_space_new_reversed(space, NULL);
        guint steps = skel_space_get_steps(space);
        g_autoptr(SkelMask) whole = oracle_set(mask, skeleton, 0);
        g_autoptr(SkelMask) first = oracle_set(mask, space, 0);
        g_autoptr(SkelMask) last = oracle_set(mask, space, steps);
        g_autoptr(SkelMask) reversed_last = oracle_set(mask, reversed, steps);
        g_assert_true(oracle_same(first, whole));
        g_assert_true(oracle_same(reversed_last, whole));
        g_assert_cmpint(skel_space_get_direction(space), !=, skel_space_get_direction(reversed));
        if (path->has & ENDS_EMPTY)
            g_assert_cmpuint(skel_space_count_points(reversed, 0), ==, 0);
        if (path->has & EXTENDED)
            g_assert_true(oracle_same(last, mask));
    }
}

static gdouble slow_diameter(const OracleCover *cover)
{
    /* The farthest pair are ends of rows. */
    g_autoptr(GArray) ends = g_array_new(FALSE, FALSE, sizeof(SkelPoint));
    ORACLE_EACH (cover->mask, x, y) {
        const gint *count = &cover->counts[y * cover->width + x];
        if (*count && (x == 0 || x == cover->width - 1 || !count[-1] || !count[1]))
            g_array_append_vals(ends, &(SkelPoint){x, y}, 1);
    }
    gint best = 0;
    const SkelPoint *points = (SkelPoint *)ends->data;
    for (guint i = 0; i < ends->len; i++)
        for (guint k = 0; k < i; k++) {
            gint dx = points[i].x - points[k].x;
            gint dy = points[i].y - points[k].y;
            best = MAX(best, dx * dx + dy * dy);
        }
    return sqrt(best);
}

/* D2, D4 and their duals: a scale reached step by step is the scale read directly, and its picture
 * is the union of its discs. */
static void check_scale(const Path *path, const OracleCover *cover, SkelSpace *space,
                        const SkelCurve *curve, guint step)
{
    const SkelCurveRow *row = skel_curve_get_row(curve, step);
    g_autoptr(SkelOptions) options = skel_options_new(path->verb);
    g_autoptr(SkelResult) result = skel_result_new(space, step, options, NULL, NULL);
    g_autoptr(SkelMask) rebuilt = skel_result_draw_mask(result, SKEL_LAYER_REBUILT, NULL, NULL);
    g_autoptr(SkelMask) set = oracle_set(cover->mask, space, step);
    SkelRect box = skel_mask_get_rect(rebuilt);
    ORACLE_EACH (rebuilt, x, y) {
        gboolean covered = cover->counts[(box.y + y) * cover->width + box.x + x] > 0;
        g_assert_cmpint(skel_mask_contains(rebuilt, box.x + x, box.y + y), ==, covered);
        g_assert_cmpint(skel_curve_get_cover(curve, box.y + y)[x] < row->points, ==, covered);
    }
    g_assert_cmpuint(row->area, ==, cover->covered);
    g_assert_cmpuint(row->lost, ==, shapes_figure(result, SKEL_FIGURE_LOST));
    g_assert_cmpfloat(row->diameter, ==, slow_diameter(cover));
    g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_PIECES), ==, oracle_pieces(set));
    g_assert_cmpint(shapes_figure(result, SKEL_FIGURE_LOOPS), ==, oracle_holes(set));
    if (path->has & THIN)
        oracle_assert_thin(cover->mask, set, FALSE);
    if (path->has & EXTENDED)
        return;
    g_assert_cmpuint(row->tips, ==, shapes_figure(result, SKEL_FIGURE_TIPS));
    g_assert_cmpuint(row->junctions, ==, shapes_figure(result, SKEL_FIGURE_JUNCTIONS));
    g_assert_cmpuint(row->branches, ==, shapes_figure(result, SKEL_FIGURE_BRANCHES));
}

/* D3 and DD3. */
static void check_lyapunov(const Path *path, const SkelCurveRow *coarse, const SkelCurveRow *fine)
{
    g_assert_cmpuint(coarse->points, <, fine->points);
    g_assert_cmpuint(coarse->area, <=, fine->area);
    g_assert_cmpfloat(coarse->diameter, <=, fine->diameter);
    if (path->has & FALLING_COMPLEXITY)
        g_assert_cmpuint(coarse->tips + coarse->junctions, <=, fine->tips + fine->junctions);
    if (path->has & FALLING_MINIMALITY)
        g_assert_cmpuint(coarse->points * fine->area, <=, fine->points * coarse->area);
}

static void test_scales(gconstpointer data)
{
    const Path *path = data;
    for (guint seed = 0; seed < SEEDS; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, seed % 8 == 7 ? 22 : 48);
        g_autoptr(SkelSpace) made = shapes_space(mask, path->verb, path->words);
        g_autoptr(SkelSpace) space =
            path->has & EXTENDED ? skel_space_ref(made) : skel_space_new_reversed(made, NULL);
        g_autoptr(SkelCurve) curve = skel_curve_new(space, NULL, NULL);
        g_auto(OracleCover) cover = oracle_cover(mask);
        gsize added = 0;
        for (guint step = 0; step <= skel_space_get_steps(space); step++) {
            while (added < skel_space_count_points(space, step))
                oracle_cover_change(&cover, skel_space_get_point(space, added++), 1);
            check_scale(path, &cover, space, curve, step);
            if (step > 0)
                check_lyapunov(path, skel_curve_get_row(curve, step - 1),
                               skel_curve_get_row(curve, step));
        }
    }
}

/* One of the eight turns, and a shift. */
static SkelPoint turn_point(SkelPoint point, SkelRect rect, gint turn)
{
    gint x = (turn & 1 ? rect.width - 1 - point.x : point.x) + turn;
    gint y = (turn & 2 ? rect.height - 1 - point.y : point.y) + 3;
    return turn & 4 ? (SkelPoint){y, x} : (SkelPoint){x, y};
}

/* D5 and DD5, at every scale at once: the whole order turns with the shape. */
static void test_equivariance(gconstpointer data)
{
    const Path *path = data;
    for (guint seed = 0; seed < 2 * SEEDS; seed++) {
        g_autoptr(SkelMask) mask = shapes_random(seed, 64);
        SkelRect rect = skel_mask_get_rect(mask);
        if (seed % 2) {
            /* A square bounding box leaves all eight turns to choose from. */
            g_autoptr(SkelMask) square = shapes_blank(32, 32);
            ORACLE_EACH (square, x, y)
                shapes_put(square, x, y, skel_mask_contains(mask, x, y));
            skel_mask_free(mask);
            mask = g_steal_pointer(&square);
            rect = skel_mask_get_rect(mask);
            shapes_put(mask, rect.width - 1, rect.height - 1, 1);
        }
        /* Rules out a symmetric shape, whose result is fixed only up to its symmetry. */
        shapes_box(mask, 0, 0, 6, 6, 0);
        shapes_box(mask, 0, 0, 4, 1, 1);
        g_autoptr(SkelSpace) space = shapes_space(mask, path->verb, path->words);
        guint steps = skel_space_get_steps(space);
        for (gint turn = 1; turn < TURNS; turn++) {
            g_autoptr(SkelMask) turned = shapes_blank(80, 80);
            ORACLE_EACH (mask, x, y) {
                SkelPoint to = turn_point((SkelPoint){x, y}, rect, turn);
                shapes_put(turned, to.x, to.y, skel_mask_contains(mask, x, y));
            }
            g_autoptr(SkelSpace) other = shapes_space(turned, path->verb, path->words);
            g_assert_cmpuint(skel_space_get_steps(other), ==, steps);
            for (guint step = 0; step <= steps; step += 1 + steps / 8) {
                g_autoptr(SkelMask) set = oracle_set(turned, other, step);
                gsize count = skel_space_count_points(space, step);
                g_assert_cmpuint(skel_space_count_points(other, step), ==, count);
                for (gsize i = 0; i < count; i++) {
                    SkelPoint to = turn_point(skel_space_get_point(space, i), rect, turn);
                    g_assert_true(skel_mask_contains(set, to.x, to.y));
                    if (!(path->has & EXTENDED))
                        g_assert_cmpmem(&to, sizeof to,
                                        (SkelPoint[]){skel_space_get_point(other, i)}, sizeof to);
                }
            }
        }
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    for (gsize i = 0; i < G_N_ELEMENTS(PATHS); i++) {
        g_autofree gchar *ends = g_strdup_printf("/properties/%s/ends", PATHS[i].name);
        g_autofree gchar *scales = g_strdup_printf("/properties/%s/scales", PATHS[i].name);
        g_autofree gchar *turns = g_strdup_printf("/properties/%s/equivariance", PATHS[i].name);
        g_test_add_data_func(ends, &PATHS[i], test_ends);
        g_test_add_data_func(scales, &PATHS[i], test_scales);
        g_test_add_data_func(turns, &PATHS[i], test_equivariance);
    }
    return g_test_run();
}
