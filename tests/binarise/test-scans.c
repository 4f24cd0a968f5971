/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Scans and photographs give the shape that was drawn, with no option changed. */
#include "oracle.h"
#include "scenes.h"

static SkelMask *blank(void)
{
    return shapes_blank(SCENE_WIDTH, SCENE_HEIGHT);
}

static void assert_scan_reads(const SkelMask *truth, Paint ink, Paint paper, Light light,
                              gdouble noise)
{
    g_test_message("ink %d on %d, light %d, noise %g", ink.rgb[0], paper.rgb[0], light, noise);
    g_autoptr(SkelPicture) picture = scenes_scan(truth, ink, paper, light, noise);
    scenes_assert_reads(picture, truth);
}

static void test_writing(void)
{
    g_autoptr(SkelMask) truth = scenes_writing();
    for (Light light = LIGHT_EVEN; light <= LIGHT_BAND; light++) {
        assert_scan_reads(truth, GREY(30), GREY(235), light, 3);
        assert_scan_reads(truth, GREY(160), GREY(235), light, 2);
        assert_scan_reads(truth, GREY(220), (Paint){{30, 60, 40}}, light, 3);
        assert_scan_reads(truth, (Paint){{250, 230, 20}}, GREY(250), light, 3);
    }
    assert_scan_reads(truth, GREY(30), GREY(235), LIGHT_SLOPE, 0);
    assert_scan_reads(truth, GREY(30), GREY(235), LIGHT_HARD, 3);
    assert_scan_reads(truth, GREY(60), GREY(190), LIGHT_EVEN, 25);
    assert_scan_reads(truth, (Paint){{200, 60, 60}}, (Paint){{60, 110, 60}}, LIGHT_EVEN, 2);
}

static void test_blank_paper(void)
{
    static const gdouble NOISES[] = {0, 0.6, 3, 12, 40};
    g_autoptr(SkelMask) nothing = blank();
    for (Light light = LIGHT_EVEN; light <= LIGHT_BAND; light++)
        for (gsize i = 0; i < G_N_ELEMENTS(NOISES); i++)
            assert_scan_reads(nothing, GREY(0), GREY(200), light, NOISES[i]);
    assert_scan_reads(nothing, GREY(0), GREY(255), LIGHT_EVEN, 3);
    assert_scan_reads(nothing, GREY(0), GREY(5), LIGHT_EVEN, 3);
}

static SkelMask *draw_solid(gint kind)
{
    SkelMask *mask = blank();
    if (kind == 0) { /* a ring */
        shapes_disc(mask, 150, 100, 80, 1);
        shapes_disc(mask, 160, 100, 25, 0);
    } else if (kind == 1) { /* most of the picture */
        shapes_box(mask, 12, 12, SCENE_WIDTH - 24, SCENE_HEIGHT - 24, 1);
    } else if (kind == 2) { /* a root that comes in from the border, with thin laterals */
        shapes_box(mask, 125, 0, 50, 170, 1);
        for (gint y = 30; y < 160; y += 40)
            shapes_stroke(mask, 40, y + 15, 260, y, 1.5, 1);
    } else { /* a line that swells slowly into a solid */
        for (gint x = 20; x < 280; x++)
            shapes_box(mask, x, 99 - x / 10, 1, 2 + x / 10 * 2, 1);
    }
    return mask;
}

static void test_solids(void)
{
    for (gint kind = 0; kind < 4; kind++) {
        g_autoptr(SkelMask) truth = draw_solid(kind);
        /* A narrow rim of paper is too little to show the course of a shadow. */
        for (Light light = LIGHT_EVEN; light <= (kind == 1 ? LIGHT_VIGNETTE : LIGHT_BAND); light++)
            assert_scan_reads(truth, GREY(70), GREY(235), light, 3);
        assert_scan_reads(truth, GREY(210), GREY(40), LIGHT_SLOPE, 3);
    }
}

/* Spots on an object are no holes, and do not make it the paper that they are written on. */
static void test_spotted_object(void)
{
    g_autoptr(SkelMask) truth = blank();
    g_autoptr(SkelMask) light = blank();
    g_autoptr(SkelMask) dark = blank();
    shapes_disc(truth, 150, 100, 75, 1);
    shapes_disc(light, 125, 80, 9, 1);
    shapes_disc(dark, 175, 115, 14, 1);
    g_autoptr(SkelPicture) picture = scenes_paper(SCENE_WIDTH, SCENE_HEIGHT, GREY(235));
    scenes_paint(picture, truth, GREY(90));
    scenes_paint(picture, light, GREY(175));
    scenes_paint(picture, dark, GREY(10));
    scenes_photograph(picture, LIGHT_VIGNETTE, 3);
    scenes_assert_reads(picture, truth);
}

static void test_speck_beside_pencil(void)
{
    for (gint noise = 0; noise <= 2; noise += 2) {
        g_autoptr(SkelMask) truth = scenes_writing();
        g_autoptr(SkelMask) speck = blank();
        shapes_box(speck, 250, 170, 2, 2, 1);
        shapes_box(truth, 250, 170, 2, 2, 1);
        g_autoptr(SkelPicture) picture =
            scenes_scan(truth, GREY(190), GREY(240), LIGHT_EVEN, noise);
        scenes_paint(picture, speck, GREY(0));
        scenes_assert_reads(picture, truth);
    }
}

/* The pale line stays in one piece with the black ones that it crosses. */
static void test_pale_beside_black(void)
{
    for (gint noise = 0; noise <= 2; noise += 2) {
        g_autoptr(SkelMask) black = scenes_writing();
        g_autoptr(SkelMask) truth = scenes_writing();
        shapes_stroke(truth, 15, 55, 285, 62, 2, 1);
        shapes_disc(truth, 220, 160, 25, 1);
        g_autoptr(SkelPicture) picture = scenes_paper(SCENE_WIDTH, SCENE_HEIGHT, GREY(250));
        scenes_paint(picture, truth, (Paint){{160, 205, 250}});
        scenes_paint(picture, black, GREY(0));
        scenes_photograph(picture, LIGHT_EVEN, noise);
        scenes_assert_reads(picture, truth);
    }
}

/* The dots are too faint to count alone, and stay only for their stems. */
static void test_dots_of_pencil_beside_pen(void)
{
    Scene scene = {235, LIGHT_EVEN, 4, {{INK, 190, 0, WRITING, {0}}}};
    for (gint i = 1; i <= 4; i++)
        scene.layers[i] = (Layer){INK, 10, 0, BOX, {150, 115 + 15 * i, 130, 3}};
    g_autoptr(SkelMask) truth = blank();
    g_autoptr(SkelPicture) picture = scenes_draw(&scene, truth);
    scenes_assert_reads(picture, truth);
}

/* A tinted panel under the writing, a scanner's dark edges, and a table around the sheet. */
static void test_grounds_are_no_ink(void)
{
    static const struct {
        SkelRect sheet;
        guint8 inside, around;
    } GROUNDS[] = {{{20, 15, 265, 112}, 190, 240},
                   {{9, 0, SCENE_WIDTH, SCENE_HEIGHT}, 240, 15},
                   {{8, 6, 286, 184}, 240, 0},
                   {{20, 15, 272, 172}, 240, 50}};
    g_autoptr(SkelMask) truth = scenes_writing();
    for (gsize i = 0; i < G_N_ELEMENTS(GROUNDS); i++) {
        const SkelRect rect = GROUNDS[i].sheet;
        g_autoptr(SkelMask) sheet = blank();
        shapes_box(sheet, rect.x, rect.y, rect.width, rect.height, 1);
        g_autoptr(SkelPicture) picture =
            scenes_paper(SCENE_WIDTH, SCENE_HEIGHT, GREY(GROUNDS[i].around));
        scenes_paint(picture, sheet, GREY(GROUNDS[i].inside));
        scenes_paint(picture, truth, GREY(40));
        scenes_photograph(picture, LIGHT_EVEN, 3);
        scenes_assert_reads(picture, truth);
    }
}

/* What shows through from the back is pale and blurred. */
static void test_show_through(void)
{
    g_autoptr(SkelMask) truth = scenes_writing();
    g_autoptr(SkelPicture) picture = scenes_paper(SCENE_WIDTH, SCENE_HEIGHT, GREY(235));
    for (gint radius = 7; radius > 0; radius--) {
        g_autoptr(SkelMask) back = blank();
        shapes_stroke(back, 160, 140, 270, 175, radius, 1);
        scenes_paint(picture, back, GREY(160 + 10 * radius));
    }
    scenes_paint(picture, truth, GREY(30));
    scenes_photograph(picture, LIGHT_EVEN, 3);
    scenes_assert_reads(picture, truth);
}

static void test_dust_and_pinholes(void)
{
    g_autoptr(SkelMask) truth = scenes_writing();
    shapes_box(truth, 200, 140, 60, 12, 1);
    g_autoptr(SkelMask) spoilt = scenes_writing();
    shapes_box(spoilt, 200, 140, 60, 12, 1);
    for (gint x = 205; x < 255; x += 9) {
        shapes_put(spoilt, x, 146, 0);
        shapes_put(spoilt, x, 180, 1);
    }
    g_autoptr(SkelPicture) picture = scenes_scan(spoilt, GREY(30), GREY(235), LIGHT_SLOPE, 3);
    scenes_assert_reads(picture, truth);
}

static void test_threshold_nests(void)
{
    g_autoptr(SkelMask) truth = scenes_writing();
    g_autoptr(SkelPicture) picture = scenes_scan(truth, GREY(120), GREY(220), LIGHT_BAND, 9);
    g_autoptr(SkelMask) before = NULL;
    gsize areas[11];
    for (gint step = 0; step <= 10; step++) {
        SkelMask *now = scenes_read(picture, NULL, SKEL_SOURCE_AUTO, 10 * step);
        ORACLE_EACH (now, x, y)
            g_assert_true(!before || skel_mask_contains(before, x, y) ||
                          !skel_mask_contains(now, x, y));
        areas[step] = scenes_area(now);
        skel_mask_free(before);
        before = now;
    }
    for (gint step = 2; step <= 10; step += 2)
        g_assert_cmpuint(areas[step], <, areas[step - 2]);
}

/* What lies outside the selection changes nothing, be it black or white. */
static void test_within(void)
{
    g_autoptr(SkelMask) truth = scenes_writing();
    g_autoptr(SkelMask) within = blank();
    g_autoptr(SkelMask) outside = blank();
    shapes_disc(within, 118, 108, 88, 1);
    shapes_put(within, 110, 136, 0);
    g_autoptr(SkelPicture) picture = scenes_scan(truth, GREY(150), GREY(235), LIGHT_SLOPE, 2);
    ORACLE_EACH (within, x, y)
        if (!skel_mask_contains(within, x, y)) {
            shapes_put(outside, x, y, 1);
            shapes_put(truth, x, y, 0);
        }
    g_autoptr(SkelMask) first = scenes_read(picture, within, SKEL_SOURCE_INK, 50);
    scenes_assert_like(first, truth);
    for (gint level = 0; level <= 255; level += 255) {
        scenes_paint(picture, outside, GREY(level));
        g_autoptr(SkelMask) found = scenes_read(picture, within, SKEL_SOURCE_INK, 50);
        g_assert_true(oracle_same(found, first));
    }
}

static void test_same_on_every_machine(void)
{
    static const gchar *const MACHINES[][2] = {{"1", "1"}, {"1", "0"}, {"5", "0"}};
    g_autoptr(SkelMask) truth = draw_solid(2);
    g_autoptr(SkelPicture) scan =
        scenes_scan(truth, (Paint){{150, 90, 60}}, GREY(200), LIGHT_BAND, 15);
    g_autoptr(SkelPicture) picture = scenes_convert(scan, 3, SKEL_SAMPLE_FLOAT, 0.3);
    g_autoptr(SkelMask) first = scenes_read(picture, NULL, SKEL_SOURCE_AUTO, 35);
    g_assert_cmpuint(scenes_area(first), >, 0);
    for (gsize i = 0; i < G_N_ELEMENTS(MACHINES); i++) {
        g_setenv("SKELSCALE_THREADS", MACHINES[i][0], TRUE);
        g_setenv("SKELSCALE_PORTABLE", MACHINES[i][1], TRUE);
        g_autoptr(SkelMask) found = scenes_read(picture, NULL, SKEL_SOURCE_AUTO, 35);
        g_assert_true(oracle_same(found, first));
    }
    g_unsetenv("SKELSCALE_THREADS");
    g_unsetenv("SKELSCALE_PORTABLE");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/scans/writing", test_writing);
    g_test_add_func("/scans/blank-paper", test_blank_paper);
    g_test_add_func("/scans/solids", test_solids);
    g_test_add_func("/scans/spotted-object", test_spotted_object);
    g_test_add_func("/scans/speck-beside-pencil", test_speck_beside_pencil);
    g_test_add_func("/scans/pale-beside-black", test_pale_beside_black);
    g_test_add_func("/scans/dots-of-pencil-beside-pen", test_dots_of_pencil_beside_pen);
    g_test_add_func("/scans/grounds-are-no-ink", test_grounds_are_no_ink);
    g_test_add_func("/scans/show-through", test_show_through);
    g_test_add_func("/scans/dust-and-pinholes", test_dust_and_pinholes);
    g_test_add_func("/scans/threshold-nests", test_threshold_nests);
    g_test_add_func("/scans/within", test_within);
    g_test_add_func("/scans/same-on-every-machine", test_same_on_every_machine);
    return g_test_run();
}
