/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The STL file and the traced outline, against the pixels that they stand for. */
#include "oracle.h"
#include "read-back.h"

/* The test canvas's millimetres for a pixel. */
#define PIXEL 0.1
#define HEIGHT 2.5

typedef struct {
    gfloat normal[3];
    gfloat corners[3][3];
} Facet;

typedef struct {
    gfloat from[3], to[3];
} Edge;

static GArray *read_facets(const SkelResult *result)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) file = skel_result_export(result, "stl", NULL, &error);
    g_assert_no_error(error);
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(file, &size);
    guint32 words[12];
    memcpy(words, data + 80, 4);
    guint count = GUINT32_FROM_LE(words[0]);
    g_assert_cmpuint(size, ==, 84 + 50 * (gsize)count);
    GArray *facets = g_array_new(FALSE, FALSE, sizeof(Facet));
    for (gsize i = 0; i < count; i++) {
        memcpy(words, data + 84 + 50 * i, sizeof words);
        for (gint k = 0; k < 12; k++)
            words[k] = GUINT32_FROM_LE(words[k]);
        g_array_append_vals(facets, words, 1);
    }
    return facets;
}

/* Every edge is run once in each direction. */
static void assert_watertight(const GArray *facets)
{
    g_autoptr(GHashTable) edges =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    for (gint back = 0; back < 2; back++)
        for (guint i = 0; i < 3 * facets->len; i++) {
            const Facet *facet = &g_array_index(facets, Facet, i / 3);
            Edge edge;
            memcpy(edge.from, facet->corners[(i + back) % 3], sizeof edge.from);
            memcpy(edge.to, facet->corners[(i + !back) % 3], sizeof edge.to);
            g_autoptr(GBytes) key = g_bytes_new(&edge, sizeof edge);
            g_assert_true(back ? g_hash_table_contains(edges, key)
                               : g_hash_table_add(edges, g_bytes_ref(key)));
        }
}

/* A corner in canvas pixels. */
static SkelXY corner_of(const Facet *facet, gint corner, const SkelMask *canvas)
{
    const gfloat *at = facet->corners[corner % 3];
    return (SkelXY){at[0] / PIXEL, shapes_canvas(canvas).height - at[1] / PIXEL};
}

/* Counts a top facet over the pixel centres in it, and returns its area. The centres are moved a
 * little, off the edges between facets. */
static gdouble cover(const Facet *facet, const SkelMask *shape, gint *counts)
{
    SkelXY a = corner_of(facet, 0, shape);
    SkelXY b = corner_of(facet, 1, shape);
    SkelXY c = corner_of(facet, 2, shape);
    SkelRect rect = skel_mask_get_rect(shape);
    for (gint y = MAX((gint)fmin(a.y, fmin(b.y, c.y)), 0); y < rect.height; y++) {
        if (y > fmax(a.y, fmax(b.y, c.y)))
            break;
        for (gint x = 0; x < rect.width; x++) {
            SkelXY p = {x + 0.50137, y + 0.50071};
            counts[y * rect.width + x] += xy_cross(xy_sub(b, a), xy_sub(p, a)) < 0 &&
                                          xy_cross(xy_sub(c, b), xy_sub(p, b)) < 0 &&
                                          xy_cross(xy_sub(a, c), xy_sub(p, c)) < 0;
        }
    }
    return xy_cross(xy_sub(c, a), xy_sub(b, a)) / 2;
}

static gdouble distance_to_side(const GArray *facets, const SkelMask *shape, SkelXY point)
{
    gdouble least = G_MAXDOUBLE;
    for (guint i = 0; i < 3 * facets->len; i++) {
        const Facet *facet = &g_array_index(facets, Facet, i / 3);
        SkelXY foot = xy_nearest_on_segment(point, corner_of(facet, i % 3, shape),
                                            corner_of(facet, i % 3 + 1, shape));
        if (facet->normal[2] == 0)
            least = MIN(least, xy_distance(point, foot));
    }
    return least;
}

/* Returns the solid's volume over that of its pixels. */
static gdouble assert_solid(const SkelMask *shape, const gchar *words)
{
    g_autofree gchar *all = g_strconcat(words, " height=2.5mm", NULL);
    g_autoptr(SkelResult) result = shapes_run(shape, SKEL_VERB_STIFFEN, all);
    g_autoptr(SkelMask) part = skel_result_draw_mask(result, SKEL_LAYER_SET, NULL, NULL);
    g_autoptr(GArray) facets = read_facets(result);
    assert_watertight(facets);
    SkelRect rect = skel_mask_get_rect(shape);
    gint *counts = g_new0(gint, (gsize)rect.width * rect.height);
    gdouble area = 0;
    for (guint i = 0; i < facets->len; i++) {
        const Facet *facet = &g_array_index(facets, Facet, i);
        if (facet->normal[2] != 1)
            continue;
        gdouble own = cover(facet, shape, counts);
        g_assert_cmpfloat(own, >, 0);
        assert_near(facet->corners[0][2], HEIGHT, 1e-6);
        area += own;
    }

    ORACLE_EACH (shape, x, y) {
        gint count = counts[y * rect.width + x];
        g_assert_cmpint(count, <=, 1);
        if (count != skel_mask_contains(part, x, y))
            g_assert_cmpfloat(distance_to_side(facets, shape, (SkelXY){x + 0.5, y + 0.5}), <, 0.1);
    }
    g_free(counts);
    return area / MAX(shapes_figure(result, SKEL_FIGURE_POINTS), 1);
}

static void test_random_shapes(void)
{
    static const gchar *const WORDS[] = {"wall=3 rib=3 fill=50", "style=plain level=0", "scale=100",
                                         "wall=1 rib=1 fill=45", "style=plain level=1"};
    for (guint seed = 0; seed < (g_test_thorough() ? 4000 : 80); seed++) {
        g_test_message("seed %u", seed);
        g_autoptr(SkelMask) shape = shapes_random(seed, 70);
        assert_near(assert_solid(shape, WORDS[seed % 5]), 1, 0.15);
    }
}

static void test_volume(void)
{
    g_autoptr(SkelMask) ring = drawing_ring(70, 60);
    assert_near(assert_solid(ring, "wall=3 rib=3 fill=30"), 1, 0.005);
    assert_near(assert_solid(ring, "scale=100"), 1, 0.002);
}

static void test_corner_contacts(void)
{
    g_autoptr(SkelMask) board = shapes_blank(24, 24);
    g_assert_cmpfloat(assert_solid(board, "scale=100"), ==, 0);
    for (gint side = 1; side <= 4; side++) {
        ORACLE_EACH (board, x, y) {
            shapes_put(board, x, y, (x / side + y / side) % 2 == 0);
        }
        /* Each neck adds a quarter of a pixel. */
        assert_near(assert_solid(board, "scale=100"), 1, 0.6 / (side * side));
    }
}

static void test_box_is_exact(void)
{
    for (gint side = 1; side < 40; side += side) {
        g_autoptr(SkelMask) box = shapes_blank(60, 50);
        shapes_box(box, 7, 4, side + 5, side, 1);
        assert_near(assert_solid(box, "scale=100"), 1, 1e-5);
        g_autoptr(SkelResult) result = shapes_run(box, SKEL_VERB_STIFFEN, "scale=100");
        g_autoptr(GArray) facets = read_facets(result);
        g_assert_cmpuint(facets->len, ==, 12);
        g_autoptr(SkelPath) path = reading_trace(result);
        g_assert_cmpuint(reading_count_anchors(path, (SkelXY){7, 4}), ==, 1);
        assert_near(reading_stroke(path, 0).count, 4, side < 8 ? 8 : 0);
    }
}

/* Stairs would be up to 0.7 pixels off the circle, and 27% longer. */
static void test_outlines_are_smooth(void)
{
    const gdouble radius = 60.3;
    g_autoptr(SkelMask) disc = shapes_blank(141, 141);
    shapes_disc(disc, 70, 70, radius, 1);
    g_autoptr(SkelResult) result = shapes_run(disc, SKEL_VERB_STIFFEN, "scale=100");
    g_autoptr(GArray) facets = read_facets(result);
    for (guint i = 0; i < facets->len; i++) {
        SkelXY corner = corner_of(&g_array_index(facets, Facet, i), 0, disc);
        assert_near(xy_distance(corner, (SkelXY){70.5, 70.5}), radius, 0.35);
    }
    g_autoptr(SkelPath) path = reading_trace(result);
    g_autoptr(GArray) segments = reading_flatten(path);
    g_assert_cmpuint(skel_path_count_strokes(path), ==, 1);
    g_assert_true(reading_stroke(path, 0).closed);
    assert_near(reading_length(segments) / (2 * G_PI * radius), 1, 0.003);
}

static void test_ribs_keep_their_width(void)
{
    const gdouble width = 3;
    for (gint degrees = 4; degrees < 45; degrees += 6) {
        g_autoptr(SkelMask) bar = shapes_blank(161, 161);
        drawing_line(bar, 80, 80, degrees, 75, width);
        g_autoptr(SkelResult) result = shapes_run(bar, SKEL_VERB_STIFFEN, "wall=3 scale=100");
        g_autoptr(SkelPath) path = reading_trace(result);
        g_autoptr(GArray) segments = reading_flatten(path);
        SkelXY along = {cos(degrees * G_PI / 180), sin(degrees * G_PI / 180)};
        for (guint i = 0; i < segments->len; i++) {
            SkelXY at = xy_sub(g_array_index(segments, Segment, i).from, (SkelXY){80.5, 80.5});
            if (xy_length(at) < 65)
                assert_near(fabs(xy_cross(along, at)), width / 2, 0.25);
        }
    }
}

/* A line one pixel wide has no room to move, so its vertices stay on its pixels' sides. */
static void test_thin_lines_are_not_smoothed(void)
{
    g_autoptr(SkelMask) line = shapes_blank(60, 60);
    for (gint x = 0; x < 60; x++)
        shapes_put(line, x, 10 + x / 2, 1);
    shapes_box(line, 0, 0, 1, 11, 1);
    g_autoptr(SkelResult) result = shapes_run(line, SKEL_VERB_STIFFEN, "scale=100");
    g_autoptr(GArray) facets = read_facets(result);
    for (guint i = 0; i < facets->len; i++) {
        SkelXY corner = corner_of(&g_array_index(facets, Facet, i), 0, line);
        assert_near(2 * corner.y, round(2 * corner.y), 1e-3);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/solid/random-shapes", test_random_shapes);
    g_test_add_func("/solid/volume", test_volume);
    g_test_add_func("/solid/corner-contacts", test_corner_contacts);
    g_test_add_func("/solid/box-is-exact", test_box_is_exact);
    g_test_add_func("/solid/outlines-are-smooth", test_outlines_are_smooth);
    g_test_add_func("/solid/ribs-keep-their-width", test_ribs_keep_their_width);
    g_test_add_func("/solid/thin-lines-are-not-smoothed", test_thin_lines_are_not_smoothed);
    return g_test_run();
}
