/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stress is von Mises's. For buckling, each rib and each span of the wall is a pin-ended Euler
 * column, and all of the part is one that stands free on its supports (Timoshenko and Gere, 1961,
 * "Theory of elastic stability"). */
#include "stiffen/part.h"
#include "stiffen/sizing/members.h"

/* Cells of the mesh. */
#define CELLS 40000
/* A mark is a singular place of the model, so stress counts from this many ribs or cells away. */
#define MARK_REACH 2
/* Cells that are larger than a pixel miss up to this much of a peak at an inner corner. */
#define BLUNTING 1.27
/* A floor holds a member along one edge, like a flange: the plate's buckling coefficient. */
#define FLANGE 0.425
/* Sections of a member, and of the whole part, that are measured. */
#define SECTIONS 3
#define SLICES 16
/* Stands for the stress of a part that carries nothing. */
#define LOOSE_STRESS 1e6

typedef struct {
    const SkelPart *part;
    const SkelShape *shape;
    SkelFem *fem;
    SkelMask *material;
    SkelResponse *response;
} Subject;

static void note(const Subject *subject, SkelFailure failure, gdouble demand, SkelXY at)
{
    if (demand > subject->response->demands[failure]) {
        subject->response->demands[failure] = demand;
        subject->response->places[failure] = at;
    }
}

/* Sets the `energy` of the cells near a mark to 1. */
static void mark_cells(const Subject *subject, const SkelVec *pixels)
{
    const SkelFem *fem = subject->fem;
    gint reach = (gint)(MARK_REACH * MAX(subject->part->rib / fem->side, 1));
    for (gsize i = 0, last = SKEL_NONE; i < pixels->count; i++) {
        guint32 own = skel_fem_find(fem, skel_pixel_centre(skel_vec_at(pixels, SkelPixel, i)));
        if (own == last || own == SKEL_NONE)
            continue;
        SkelPoint at = skel_vec_at(&fem->cells, SkelCell, last = own).at;
        for (gint y = -reach; y <= reach; y++)
            for (gint x = -reach; x <= reach; x++)
                if (x * x + y * y <= reach * reach &&
                    skel_fem_cell(fem, at.x + x, at.y + y) != SKEL_NONE)
                    fem->energy[skel_fem_cell(fem, at.x + x, at.y + y)] = 1;
    }
}

/* The mean over a square as wide as a rib around each corner of a cell, from its points in the
 * part. If the marks leave no other place, it is taken near them. */
static void find_stress(const Subject *subject)
{
    const SkelFem *fem = subject->fem;
    const SkelBoundaryConditions *conditions = &subject->part->conditions;
    mark_cells(subject, &conditions->held);
    mark_cells(subject, &conditions->sliding);
    mark_cells(subject, &conditions->pushed);
    for (gint near = 0; near < 2 && subject->response->demands[SKEL_BREAKS] == 0; near++)
        for (gsize i = 0; i < 4 * fem->cells.count; i++) {
            SkelXY centre =
                xy_add_scaled(skel_fem_centre(fem, i / 4), (SkelXY){i & 1 ? 1 : -1, i & 2 ? 1 : -1},
                              MAX(fem->side - 1, 0) / 2.0);
            if (fem->energy[i / 4] != near || (fem->side == 1 && i % 4))
                continue;
            gdouble sum = 0;
            gdouble count = 0;
            for (gint k = 0; k < 9; k++) {
                gint row = k / 3;
                SkelXY at =
                    xy_add_scaled(centre, (SkelXY){k % 3 - 1, row - 1}, subject->part->rib / 3);
                if (fem->floor > 0 ? skel_depth(subject->shape, at) == 0
                                   : !skel_holds_at(subject->material, at)) {
                    count = k == 4 ? -9 : count;
                    continue;
                }
                SkelStress stress = skel_fem_stress(fem, at);
                sum += sqrt(stress.xx * (stress.xx - stress.yy) + stress.yy * stress.yy +
                            3 * stress.xy * stress.xy);
                count++;
            }
            if (count > 0)
                note(subject, SKEL_BREAKS, sum / count * (fem->side > 1 ? BLUNTING : 1), centre);
        }
}

/* A member of this length, through points from which it runs on in the directions `ways`. */
static void check_member(const Subject *subject, const SkelXY *points, const SkelXY *ways,
                         gdouble length)
{
    gdouble force = 0;
    gdouble in_plane = 0; /* the means of 1 / the sections' moments of inertia, over 12 heights */
    gdouble out_of_plane = 0;
    gdouble height = subject->part->height;
    for (gint i = 0; i < SECTIONS; i++) {
        gdouble width = 0;
        gboolean has_floor = FALSE;
        for (gint side = -1; side <= 1; side += 2) {
            SkelXY across = xy_scale(xy_normal(ways[i]), side);
            SkelXY from = xy_add_scaled(points[i], across, 0.25);
            gdouble reach = 0;
            while (reach < length &&
                   skel_holds_at(subject->material, xy_add_scaled(from, across, reach)))
                reach += 0.5;
            for (gint k = 0; k < SECTIONS; k++) {
                SkelStress stress = skel_fem_stress(
                    subject->fem, xy_add_scaled(points[i], across, reach * (k + 0.5) / SECTIONS));
                force -= reach / SECTIONS / SECTIONS *
                         (stress.xx * ways[i].x * ways[i].x + stress.yy * ways[i].y * ways[i].y +
                          2 * stress.xy * ways[i].x * ways[i].y);
            }
            has_floor |= subject->fem->floor > 0 &&
                         skel_depth(subject->shape, xy_add_scaled(from, across, reach)) > 0;
            width += reach;
        }
        if (width == 0)
            return;
        in_plane += 1 / (width * width * width *
                         (1 / (length * length) + has_floor * FLANGE / (height * height)));
        out_of_plane += length * length / (width * height * height);
    }
    force *= 12 / (G_PI * G_PI) / SECTIONS;
    note(subject, SKEL_BUCKLES_IN_PLANE, force * in_plane, points[SECTIONS / 2]);
    note(subject, SKEL_BUCKLES_OUT_OF_PLANE, force * out_of_plane, points[SECTIONS / 2]);
}

/* The wall's spans are those between the ribs as they were drawn, before any thickening. */
static gboolean check_members(const Subject *subject, const SkelOrder *order, gsize count,
                              GError **error)
{
    const SkelPart *part = subject->part;
    SkelXY points[SECTIONS];
    SkelXY ways[SECTIONS];
    SKEL_EACH (const SkelRib, rib, &part->ribs) {
        for (gint k = 0; k < SECTIONS; k++) {
            points[k] = xy_lerp(rib->from, rib->to, (k + 1.0) / (SECTIONS + 1));
            ways[k] = xy_direction(rib->from, rib->to);
        }
        if (xy_distance(rib->from, rib->to) > 1)
            check_member(subject, points, ways, xy_distance(rib->from, rib->to));
    }
    count = MIN(count, part->braced);
    g_auto(SkelPartRaster) raster = {subject->shape, .wall = part->wall_width};
    raster.open = skel_mask_new_from_list(&subject->shape->mask->rect,
                                          &skel_vec_at(&order->pixels, SkelPixel, count),
                                          order->pixels.count - count, error);
    g_auto(SkelVec) spans = SKEL_VEC(SkelWallSpan);
    if (!raster.open || !skel_border_init(&raster.border, subject->shape->mask, NULL, error) ||
        !skel_spans_find(&raster, &spans, error))
        return FALSE;
    SKEL_EACH (const SkelWallSpan, span, &spans) {
        for (gint k = 0; k < SECTIONS; k++) {
            gssize point = span->first + (span->last - span->first) * (k + 1) / (SECTIONS + 1);
            SkelXY inward = skel_ring_inward(span->ring, point, 2 * span->wall);
            points[k] = xy_add_scaled(skel_ring_point(span->ring, point), inward, span->wall / 2);
            ways[k] = xy_normal(inward);
        }
        check_member(subject, points, ways,
                     (gdouble)(span->last - span->first) * span->ring->spacing);
    }
    return TRUE;
}

static SkelXY sum_pixels(const SkelVec *pixels)
{
    SkelXY sum = {0, 0};
    SKEL_EACH (const SkelPixel, pixel, pixels)
        sum = xy_add(sum, skel_pixel_centre(*pixel));
    return sum;
}

/* The column runs from the middle of the push to that of the supports. */
static void check_whole(const Subject *subject)
{
    const SkelFem *fem = subject->fem;
    const SkelBoundaryConditions *marks = &subject->part->conditions;
    SkelXY head = xy_scale(sum_pixels(&marks->pushed), 1 / (gdouble)marks->pushed.count);
    SkelXY foot = xy_scale(xy_add(sum_pixels(&marks->held), sum_pixels(&marks->sliding)),
                           1 / (gdouble)(marks->held.count + marks->sliding.count));
    SkelXY way = xy_direction(head, foot);
    gdouble length = xy_distance(head, foot);
    gint slices = (gint)MIN(length / (4 * fem->side), SLICES);
    gdouble moments[SLICES][4] = {0}; /* of order 0, 1 and 2 across it, and the cubed thickness */
    for (gsize i = 0; i < fem->cells.count && slices; i++) {
        SkelXY at = xy_sub(skel_fem_centre(fem, i), head);
        gdouble slice = xy_dot(at, way) / length * slices;
        if (slice < 0 || slice >= slices)
            continue;
        gdouble *own = moments[(gint)slice];
        gdouble side = xy_cross(way, at);
        own[0] += fem->moduli[i];
        own[1] += fem->moduli[i] * side;
        own[2] += fem->moduli[i] * (side * side + fem->side * fem->side / 12.0);
        own[3] += fem->filled[i] +
                  (fem->inside[i] - fem->filled[i]) * fem->floor * fem->floor * fem->floor;
    }
    gdouble in_plane = 0;
    gdouble out_of_plane = 0;
    for (gint i = 0; i < slices; i++)
        if (moments[i][3] > 0) {
            in_plane += 1 / (moments[i][2] - moments[i][1] * moments[i][1] / moments[i][0]);
            out_of_plane += 12 / (moments[i][3] * subject->part->height * subject->part->height);
        }
    gdouble each = length / MAX(slices, 1) / fem->side;
    gdouble force = xy_dot(marks->direction, way) * 4 * length * each * each / (G_PI * G_PI);
    note(subject, SKEL_BUCKLES_IN_PLANE, force * in_plane, xy_lerp(head, foot, 0.5));
    note(subject, SKEL_BUCKLES_OUT_OF_PLANE, force * out_of_plane, xy_lerp(head, foot, 0.5));
}

gboolean skel_part_respond(const SkelSpace *space, gsize count, SkelResponse *response,
                           GError **error)
{
    const SkelPart *part = skel_space_get_part(space);
    const SkelShape *shape = space->shape;
    const SkelPixel *pixels = space->order.pixels.data;
    g_autoptr(SkelFem) fem =
        skel_fem_new_solved(shape, &part->conditions, part->floor, pixels, count, CELLS, error);
    g_autoptr(SkelMask) material =
        fem ? skel_mask_new_from_list(&shape->mask->rect, pixels, count, error) : NULL;
    if (!material)
        return FALSE;
    *response = (SkelResponse){.sag = fem->compliance[0]};
    const Subject subject = {part, shape, fem, material, response};
    find_stress(&subject);
    check_whole(&subject);
    /* A mark that no rib has reached yet hangs in the air. */
    for (gsize i = 0; i < part->conditions.pads.count && part->floor == 0; i++) {
        SkelXY at = skel_pixel_centre(skel_vec_at(&part->conditions.pads, SkelPixel, i));
        if (!skel_holds_at(material, at))
            note(&subject, SKEL_BREAKS, LOOSE_STRESS, at);
    }
    return check_members(&subject, &space->order, count, error);
}
