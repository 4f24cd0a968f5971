/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The load cases, the props and the thickening, each on a small case. */
#include "stage.h"
#include "stiffen/sizing/members.h"

/* The right and lower sides of a box lie just beyond its last cells. */
static void test_the_pressure_is_even(void)
{
    g_autoptr(SkelMask) mask = stage_box(60, 40);
    g_auto(Stage) stage = {0};
    stage_init(&stage, mask);
    const SkelFem *fem = stage.cases.fem;
    for (gsize i = 0; i < 2 * fem->nodes; i++)
        g_assert_cmpfloat(fabs(fem->forces[i * fem->loads]), <, 1.1 * fem->side);
}

/* A pinch between two pieces would move them without limit. */
static void test_each_piece_is_pinched_alone(void)
{
    g_autoptr(SkelMask) mask = stage_box(100, 40);
    shapes_box(mask, 45, 0, 10, 40, 0);
    g_auto(Stage) stage = {0};
    stage_init(&stage, mask);
    SkelFem *fem = stage.cases.fem;
    skel_fem_solve(fem, fem->inside);
    for (gsize load = 1; load < fem->loads; load++)
        g_assert_cmpfloat(fem->compliance[load], <, 100);
}

static void test_thin_shapes_get_no_more_cells(void)
{
    g_autoptr(SkelMask) mask = shapes_blank(400, 400);
    ORACLE_EACH (mask, x, y) {
        shapes_put(mask, x, y, x % 8 == 0 || y % 8 == 0);
    }
    g_auto(Stage) stage = {0};
    stage_init(&stage, mask);
    g_assert_cmpuint(stage.cases.fem->cells.count, <=, 9000);
}

static void test_spans_end_at_sharp_corners(void)
{
    for (gint round = 0; round < 2; round++) {
        g_autoptr(SkelMask) mask = round ? stage_disc(100) : stage_box(100, 100);
        g_auto(Stage) stage = {0};
        stage_init(&stage, mask);
        g_auto(SkelVec) spans = SKEL_VEC(SkelWallSpan);
        g_assert_true(skel_spans_find(&stage.part, &spans, NULL));
        g_assert_cmpuint(spans.count, ==, round ? 1 : 4);
    }
}

static void test_props_stand_under_free_walls_only(void)
{
    g_autoptr(SkelMask) mask = stage_box(300, 50);
    for (gint held = 0; held < 2; held++) {
        g_auto(Stage) stage = {0};
        stage_init_loaded(&stage, mask, held ? "150 -9990 9994; 150 10039 9994" : "0 25 9",
                          "299 25 9", 90);
        skel_part_close_step(&stage.part, 0);
        g_assert_true(skel_part_add_props(&stage.part, &stage.cases, NULL, NULL));
        g_assert_cmpint(stage.part.ribs.count > 0, ==, !held);
    }
}

/* Widens the wall and the ribs by 2 pixels. */
static void widen(Stage *stage, gdouble fillet)
{
    g_auto(SkelMembers) members = {0};
    g_assert_true(skel_members_init(&members, &stage->part, &stage->cases, NULL));
    for (gsize i = 0; i < members.widths.count; i++)
        skel_vec_at(&members.widths, SkelWidth, i).next += 2;
    members.fillet[1] = fillet;
    g_assert_true(skel_members_rasterise(&members, &stage->part, NULL, NULL));
}

static void test_nothing_grows_in_the_air(void)
{
    g_autoptr(SkelMask) mask = stage_box(100, 100);
    g_auto(Stage) stage = {0};
    stage_init(&stage, mask);
    skel_vec_push(&stage.part.ribs, SkelRib, {{40, 50}, {60, 50}});
    widen(&stage, 0);
    g_assert_false(skel_holds(stage.part.open, 4, 50));
    g_assert_true(skel_holds(stage.part.open, 50, 50));
}

typedef struct {
    gdouble value;
    SkelXY way; /* along which it grows */
} Clearance;

static Clearance blend_slowly(Clearance a, Clearance b, gdouble fillet)
{
    gdouble size = fillet * MIN(1 - xy_dot(a.way, b.way), 1) + 1e-9;
    gdouble overlap = MAX(size - fabs(a.value - b.value), 0);
    return (Clearance){MIN(a.value, b.value) - overlap * overlap / (4 * size), a.way};
}

/* From every member, after the round. Both sides of each have the same widths. */
static gdouble find_clearance(const SkelMembers *members, SkelXY at)
{
    Clearance wall = {1e6, {0, 0}}, first = wall, second = wall;
    for (gsize i = 0; i < members->members.count; i++) {
        const SkelMember *member = &skel_vec_at(&members->members, SkelMember, i);
        SkelRib line = member->line;
        SkelXY foot = xy_nearest_on_segment(at, line.from, line.to);
        gdouble share = xy_distance(line.from, foot) / xy_distance(line.from, line.to);
        Clearance own = {xy_distance(at, foot) -
                             (1 - share) * skel_member_width(members, member, 0, 0)->next -
                             share * skel_member_width(members, member, 0, 1)->next,
                         xy_direction(foot, at)};
        if (member->span != SKEL_NONE) {
            wall = own.value < wall.value ? own : wall;
        } else if (own.value < second.value) {
            second = own.value < first.value ? first : own;
            first = own.value < first.value ? own : first;
        }
    }
    gdouble fillet = members->fillet[1];
    return blend_slowly(blend_slowly(first, second, fillet), wall, fillet).value;
}

static gdouble find_clearance_in_tile(const SkelMembers *all, const SkelTiles *tiles, SkelXY at)
{
    g_auto(SkelVec) near = SKEL_VEC(SkelMember);
    guint32 next = tiles->firsts[(gint)at.y / SKEL_TILE * tiles->columns + (gint)at.x / SKEL_TILE];
    while (next) {
        SkelTileLink link = skel_vec_at(&tiles->links, SkelTileLink, next - 1);
        skel_vec_append(&near, &skel_vec_at(&all->members, SkelMember, link.member), 1);
        next = link.next;
    }
    SkelMembers some = *all;
    some.members = near;
    return find_clearance(&some, at);
}

static void test_tiles_keep_every_member_that_matters(void)
{
    for (guint32 seed = 0; seed < 12; seed++) {
        g_autoptr(GRand) rand = g_rand_new_with_seed(seed);
        g_autoptr(SkelMask) mask = stage_disc(400);
        g_auto(Stage) stage = {0};
        stage_init(&stage, mask);
        for (gint rib = 0; rib < 5; rib++) {
            SkelXY ends[2];
            for (gint end = 0; end < 2; end++) {
                gdouble angle = g_rand_double_range(rand, 0, 2 * G_PI);
                ends[end] = (SkelXY){200 + 198.5 * cos(angle), 200 + 198.5 * sin(angle)};
            }
            skel_chain_draw(&stage.part, ends, 2);
        }
        g_auto(SkelMembers) members = {0};
        g_assert_true(skel_members_init(&members, &stage.part, &stage.cases, NULL));
        for (gsize i = 0; i < members.widths.count; i++)
            skel_vec_at(&members.widths, SkelWidth, i).next += g_rand_double_range(rand, 0, 20);
        members.fillet[1] = 8 * seed;
        g_auto(SkelTiles) tiles = {0};
        g_assert_true(skel_tiles_init(&tiles, &members, stage.part.open, NULL, NULL));
        ORACLE_EACH (mask, x, y) {
            const SkelXY at = {x + 0.5, y + 0.5};
            gdouble wanted = skel_holds(stage.part.open, x, y) ? find_clearance(&members, at) : 1;
            if (wanted < 0)
                assert_near(find_clearance_in_tile(&members, &tiles, at), wanted, 1e-6);
        }
    }
}

static SkelMask *thicken(Stage *stage, gdouble fill)
{
    g_assert_true(skel_part_thicken(&stage->part, &stage->cases, NULL, NULL));
    return skel_mask_new_from_list(&stage->shape->mask->rect, stage->order.pixels.data,
                                   (gsize)(fill * (gdouble)stage->shape->area), NULL);
}

/* A square corner would leave the pixel beside both edges open. */
static void test_corners_get_fillets(void)
{
    g_autoptr(SkelMask) mask = stage_box(100, 100);
    g_auto(Stage) stage = {0};
    stage_init(&stage, mask);
    skel_chain_draw(&stage.part, (SkelXY[]){{1, 50}, {99, 50}}, 2);
    skel_chain_draw(&stage.part, (SkelXY[]){{50, 1}, {50, 99}}, 2);
    g_autoptr(SkelMask) part = thicken(&stage, 0.7);
    gint edge = 50;
    while (skel_mask_contains(part, edge, 68))
        edge++;
    g_assert_true(skel_mask_contains(part, edge, edge));
}

/* The depth of the material under the top edge. */
static gint depth_at(const SkelMask *part, gint x)
{
    gint depth = 0;
    while (skel_mask_contains(part, x, depth))
        depth++;
    return depth;
}

/* The top edge carries a pull from its middle to its left end. */
static void test_the_wall_tapers_without_a_knob(void)
{
    g_autoptr(SkelMask) mask = stage_box(200, 80);
    g_auto(Stage) stage = {0};
    stage_init_loaded(&stage, mask, "0 0 8", "100 0 4", 0);
    g_autoptr(SkelMask) part = thicken(&stage, 0.3);
    g_assert_cmpint(depth_at(part, 50), >, 5 * depth_at(part, 180));
    g_assert_cmpint(depth_at(part, 120), >=, depth_at(part, 180) + 2);
}

static void test_ribs_in_line_get_no_bulge(void)
{
    g_autoptr(SkelMask) mask = stage_box(100, 100);
    g_auto(Stage) stage = {0};
    stage_init(&stage, mask);
    skel_chain_draw(&stage.part, (SkelXY[]){{1, 50.5}, {50, 50.5}, {99, 50.5}}, 3);
    widen(&stage, 8);
    for (gint y = 40; y < 60; y++)
        g_assert_cmpint(skel_holds(stage.part.open, 50, y), ==, skel_holds(stage.part.open, 30, y));
}

/* The pull ends at the joint, so only the first rib has work to do. */
static void test_ribs_in_line_meet_without_a_step(void)
{
    g_autoptr(SkelMask) mask = stage_box(200, 81);
    g_auto(Stage) stage = {0};
    stage_init_loaded(&stage, mask, "0 40 12", "100 40 1", 0);
    skel_chain_draw(&stage.part, (SkelXY[]){{1, 40.5}, {100, 40.5}, {199, 40.5}}, 3);
    g_autoptr(SkelMask) part = thicken(&stage, 0.3);
    g_assert_true(skel_mask_contains(part, 95, 44) && skel_mask_contains(part, 115, 44));
}

/* A rib leaves the top wall at 3 degrees, so the slot between them opens by a pixel in 20. */
static void test_hairline_slots_are_closed(void)
{
    g_autoptr(SkelMask) mask = stage_box(300, 100);
    g_auto(Stage) stage = {0};
    stage_init_loaded(&stage, mask, "0 99 9", "40 99 4", 0);
    skel_chain_draw(&stage.part, (SkelXY[]){{60, 1.5}, {299, 13.5}}, 2);
    g_autoptr(SkelMask) part = thicken(&stage, 0.13);
    for (gint x = 60; x < 290; x++)
        g_assert_false(!skel_mask_contains(part, x, 3) && skel_mask_contains(part, x, 4));
}

/* Ribs run 16 pixels behind both long walls, and the others are short. */
static void test_no_stub_props_a_wall_with_a_rib_behind_it(void)
{
    g_autoptr(SkelMask) mask = stage_box(300, 90);
    g_auto(Stage) stage = {0};
    stage_init_loaded(&stage, mask, "0 45 9", "299 45 9", 90);
    for (gint y = 18; y < 90; y += 54)
        skel_chain_draw(&stage.part, (SkelXY[]){{1, y}, {299, y}}, 2);
    skel_part_close_step(&stage.part, 0);
    g_assert_true(skel_part_add_props(&stage.part, &stage.cases, NULL, NULL));
    g_assert_cmpuint(stage.part.ribs.count, ==, 2);
}

static void test_props_end_in_joints(void)
{
    g_autoptr(SkelMask) mask = stage_box(150, 140);
    g_auto(Stage) stage = {0};
    stage_init_loaded(&stage, mask, "0 130 9", "149 100 9", 90);
    const SkelXY joint = {95, 70};
    skel_chain_draw(&stage.part, (SkelXY[]){{1, 70}, joint, {149, 70}}, 3);
    skel_part_close_step(&stage.part, 0);
    g_assert_true(skel_part_add_props(&stage.part, &stage.cases, NULL, NULL));
    g_assert_cmpuint(stage.part.ribs.count, >, 2);
    assert_near(xy_distance(skel_vec_at(&stage.part.ribs, SkelRib, 2).to, joint), 0, 2);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/sizing/the-pressure-is-even", test_the_pressure_is_even);
    g_test_add_func("/sizing/each-piece-is-pinched-alone", test_each_piece_is_pinched_alone);
    g_test_add_func("/sizing/thin-shapes-get-no-more-cells", test_thin_shapes_get_no_more_cells);
    g_test_add_func("/sizing/spans-end-at-sharp-corners", test_spans_end_at_sharp_corners);
    g_test_add_func("/sizing/props-stand-under-free-walls-only",
                    test_props_stand_under_free_walls_only);
    g_test_add_func("/sizing/nothing-grows-in-the-air", test_nothing_grows_in_the_air);
    g_test_add_func("/sizing/tiles-keep-every-member-that-matters",
                    test_tiles_keep_every_member_that_matters);
    g_test_add_func("/sizing/corners-get-fillets", test_corners_get_fillets);
    g_test_add_func("/sizing/the-wall-tapers-without-a-knob", test_the_wall_tapers_without_a_knob);
    g_test_add_func("/sizing/ribs-in-line-get-no-bulge", test_ribs_in_line_get_no_bulge);
    g_test_add_func("/sizing/ribs-in-line-meet-without-a-step",
                    test_ribs_in_line_meet_without_a_step);
    g_test_add_func("/sizing/hairline-slots-are-closed", test_hairline_slots_are_closed);
    g_test_add_func("/sizing/no-stub-props-a-wall-with-a-rib-behind-it",
                    test_no_stub_props_a_wall_with_a_rib_behind_it);
    g_test_add_func("/sizing/props-end-in-joints", test_props_end_in_joints);
    return g_test_run();
}
