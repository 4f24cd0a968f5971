/* SPDX-License-Identifier: GPL-3.0-or-later */
/* For each pixel, the place that it would go to if every stroke were thinned to nothing. The bones
 * will not do for that, as they bend towards each junction and into each corner.
 *
 * 1. A stroke's width is measured from edge to opposite edge (Epshtein, Ofek and Wexler 2010,
 *    "Detecting text in natural scenes with stroke width transform").
 * 2. Widths are carried along the outline, over junctions and ends, but hardly round corners.
 * 3. Each point of the outline moves in by half its width, and slides along the outline as its
 *    neighbours need. So a corner goes where its two edges meet.
 * 4. The other pixels follow the outline. */
#include "raster/contour.h"
#include "raster/neighbourhood.h"
#include "reshape/deform/diffusion.h"
#include "reshape/rig/rig.h"

/* Two edges are opposite if the cosine between their normals is below OPPOSITE. A ray runs across
 * its stroke, not along another, if its pixels' shortest rays are CLEAN times as long. */
#define OPPOSITE (-0.866)
#define CLEAN 0.85

/* A ray counts less if the sine between its two edges is above this, as where two strokes merge. */
#define PARALLEL 0.08

/* Where no ray counts, the bones' radii do, with this weight. */
#define GUESS 1e-6

/* In radians for each point: an outline that turns by less is straight. */
#define STRAIGHT 0.01

/* Normals are averaged over NORMAL_POINTS each way, where it turns by less than CURVED. */
#define NORMAL_POINTS 4
#define CURVED 0.04

/* A way goes at most DEEPEST of the way through the shape. What it is cut by fades by EASE pixels
 * from point to point. */
#define DEEPEST 0.7
#define EASE 0.3

/* The outline has a corner where it turns CORNER times as fast as a round end would. Its detail
 * below DETAIL * half the width + 0.4 pixels moves as one. A point slides with its neighbours up to
 * SLIDING half widths away. */
#define CORNER 1.2
#define DETAIL 0.02
#define SLIDING 6.0

/* A notch is a slit if the cosine between its sides, SLIT_POINTS from its end, is below SLIT. It
 * gets a round end: a mitre would cut through the stroke, and a short one leave a pinhole. */
#define SLIT (-0.85)
#define SLIT_POINTS 7

/* Spreading over this share of a pixel's depth makes the centres vary linearly across a stroke.
 * A line with ways below THIN pixels is mostly stairs, and takes its bones, spread over STAIRS. */
#define SPREAD 0.7
#define THIN 1.1
#define STAIRS 2.0

/* A quadratic cost of a vector v: v^T [xx xy; xy yy] v - 2 pull . v. */
typedef struct {
    gdouble xx, xy, yy;
    SkelXY pull;
} Cost;

typedef struct {
    SkelXY place, inward; /* in the rig's pixels */
    gdouble turn;         /* in radians, as a magnitude */
    gdouble taper;        /* the sine between this edge and the opposite one */
    gdouble ray;          /* its length to an opposite edge, or 0 */
    gboolean ends_slit;
    Cost cost, from_behind;
    gdouble give; /* of the spring to the next point */
    SkelXY value;
    gdouble spare; /* by which its way is too long */
} Point;

typedef struct {
    const SkelRig *rig;
    const SkelMask *mask;
    SkelVec *points;  /* Point */
    SkelVec *ends;    /* gsize: the number of points up to the end of each ring */
    guint32 *nearest; /* a plane: the nearest point's number plus one */
    gfloat *plane;    /* the shortest ray through each pixel, and later its reach */
} Job;

static Point *get_point(const Job *job, gsize number)
{
    return &skel_vec_at(job->points, Point, number);
}

/* The pixel at this distance inside the outline. */
static SkelPoint step_in(const Point *point, gdouble distance)
{
    SkelXY place = xy_add_scaled(point->place, point->inward, distance);
    return (SkelPoint){(gint)floor(place.x + 0.5), (gint)floor(place.y + 0.5)};
}

static gdouble measure_depth(const Job *job, SkelPoint pixel, guint32 nearest)
{
    return xy_distance((SkelXY){pixel.x, pixel.y}, get_point(job, nearest - 1)->place);
}

static void offer(const Job *job, SkelVec *queue, SkelPoint pixel, guint32 nearest)
{
    guint32 *own = &job->nearest[skel_rig_index(job->rig, pixel)];
    if (!*own)
        skel_vec_push(queue, SkelPoint, pixel);
    if (!*own ||
        (*own != nearest && measure_depth(job, pixel, nearest) < measure_depth(job, pixel, *own)))
        *own = nearest;
}

/* Spreads from the outline through all that is bound to a bone. */
static gboolean find_nearest(const Job *job, const SkelProgress *progress, GError **error)
{
    g_auto(SkelVec) front = SKEL_VEC(SkelPoint);
    g_auto(SkelVec) next = SKEL_VEC(SkelPoint);
    for (guint32 i = 0; i < job->points->count; i++)
        offer(job, &next, step_in(get_point(job, i), 0.5), i + 1);
    for (gsize done = 0; next.count > 0 && !next.failed;) {
        SkelVec used = front;
        front = next;
        next = used;
        next.count = 0;
        SKEL_EACH (const SkelPoint, from, &front) {
            for (gint way = 0; way < SKEL_DIRECTIONS; way += 2) {
                SkelPoint to = {from->x + SKEL_DIRECTION_X[way], from->y + SKEL_DIRECTION_Y[way]};
                if (job->rig->bone_indices[skel_rig_index(job->rig, to)])
                    offer(job, &next, to, job->nearest[skel_rig_index(job->rig, *from)]);
            }
            if (!skel_tick(progress, done++, skel_rect_area(job->rig->rect), error))
                return FALSE;
        }
    }
    return skel_vec_check(&next, error);
}

/* The steps of a pixel for which the shape goes on inwards from a point, up to `most`. */
static gint count_steps(const Job *job, const Point *point, gdouble most)
{
    gint steps = 0;
    for (SkelPoint at = step_in(point, 1.5);
         steps < most && skel_mask_contains(job->mask, at.x, at.y);)
        at = step_in(point, ++steps + 1.5);
    return steps;
}

static void cast_ray(const Job *job, Point *point)
{
    gint steps = count_steps(job, point, job->rig->rect.width + job->rig->rect.height);
    guint32 nearest = job->nearest[skel_rig_index(job->rig, step_in(point, steps + 0.5))];
    const Point *far = nearest ? get_point(job, nearest - 1) : point;
    if (xy_dot(far->inward, point->inward) > OPPOSITE)
        return;
    point->taper = xy_cross(far->inward, point->inward);
    point->ray = CLAMP(xy_dot(xy_sub(far->place, point->place), point->inward), 1, steps + 2);
    for (gint i = 0; i + 0.5 < point->ray; i++) {
        gfloat *least = &job->plane[skel_rig_index(job->rig, step_in(point, i + 0.5))];
        *least = *least > 0 ? MIN(*least, (gfloat)point->ray) : (gfloat)point->ray;
    }
}

static gboolean is_clean(const Job *job, const Point *point)
{
    gdouble excess = 0;
    for (gint i = 0; i + 0.5 < point->ray; i++)
        excess +=
            job->plane[skel_rig_index(job->rig, step_in(point, i + 0.5))] + 1 - CLEAN * point->ray;
    return excess > 0;
}

static Cost add_costs(Cost a, Cost b)
{
    return (Cost){a.xx + b.xx, a.xy + b.xy, a.yy + b.yy, xy_add(a.pull, b.pull)};
}

/* That of a vector whose part along `axis` is not `wanted`. */
static Cost cost_along(SkelXY axis, gdouble wanted, gdouble weight)
{
    return (Cost){weight * axis.x * axis.x, weight * axis.x * axis.y, weight * axis.y * axis.y,
                  xy_scale(axis, weight * wanted)};
}

/* A ring round one pixel may have no normals, and so no least cost. */
static SkelXY minimise(Cost cost)
{
    gdouble determinant = cost.xx * cost.yy - cost.xy * cost.xy;
    return xy_scale((SkelXY){cost.yy * cost.pull.x - cost.xy * cost.pull.y,
                             cost.xx * cost.pull.y - cost.xy * cost.pull.x},
                    determinant > 0 ? 1 / determinant : 0);
}

/* The cost as it is felt at the other end of a spring. */
static Cost pass_spring(Cost cost, gdouble give)
{
    Cost by = {1 + give * cost.xx, give * cost.xy, 1 + give * cost.yy, {cost.xx, cost.xy}};
    SkelXY first = minimise(by);
    by.pull = (SkelXY){cost.xy, cost.yy};
    SkelXY second = minimise(by);
    by.pull = cost.pull;
    return (Cost){first.x, first.y, second.y, minimise(by)};
}

/* Gives a ring the values of least cost. It is solved as a chain that goes twice round each way. */
static void relax(Point *ring, gsize count)
{
    g_return_if_fail(count > 0);
    Cost felt = {0};
    for (gsize i = 0; i < 2 * count; i++) {
        Point *point = &ring[i % count];
        point->from_behind = felt;
        felt = pass_spring(add_costs(felt, point->cost), point->give);
    }
    felt = (Cost){0};
    for (gsize i = 2 * count; i-- > 0;) {
        Point *point = &ring[i % count];
        felt = add_costs(pass_spring(felt, point->give), point->cost);
        point->value = minimise(add_costs(felt, point->from_behind));
    }
}

static gdouble square(gdouble number)
{
    return number * number;
}

/* From 1 to 0, and a half at 1. */
static gdouble fade(gdouble number)
{
    return 1 / (1 + square(square(number)));
}

static Cost cost_from(SkelXY wanted, gdouble weight)
{
    return (Cost){weight, 0, weight, xy_scale(wanted, weight)};
}

/* Near a corner the outline is rounded and has stairs, so it takes the direction of its edges. */
static void straighten_normals(Point *ring, gsize count)
{
    for (Point *point = ring; point < ring + count; point++) {
        gdouble straightness = fade(point->turn / CURVED);
        point->cost = cost_from(point->inward, straightness);
        point->give = 1 / (straightness * square(NORMAL_POINTS));
    }
    relax(ring, count);
    for (Point *point = ring; point < ring + count; point++)
        if (!point->ends_slit && xy_dot(point->value, point->inward) > 0)
            point->inward = xy_unit(point->value);
}

static SkelXY find_inward(const SkelXY *ring, gsize count, gsize i)
{
    return xy_normal(xy_direction(ring[(i + count - 2) % count], ring[(i + 2) % count]));
}

static gboolean add_ring(const SkelXY *ring, G_GNUC_UNUSED const guint8 *corners, gsize count,
                         gpointer data, GError **error)
{
    Job *job = data;
    for (gsize i = SLIT_POINTS * count; i < (SLIT_POINTS + 1) * count; i++) {
        SkelXY turn = xy_sub(find_inward(ring, count, i + 3), find_inward(ring, count, i - 3));
        SkelXY before = ring[(i - SLIT_POINTS) % count], after = ring[(i + SLIT_POINTS) % count];
        SkelXY side = find_inward(ring, count, i - SLIT_POINTS), place = ring[i % count];
        gboolean ends_slit = xy_dot(side, find_inward(ring, count, i + SLIT_POINTS)) < SLIT &&
                             xy_dot(xy_sub(after, before), side) < 0;
        /* A slit goes on within the shape as a crack of soft pixels, which must close too. */
        SkelXY further = xy_lerp(xy_lerp(before, after, 0.5), place, 2);
        if (ends_slit &&
            skel_mask_contains(job->mask, (gint)floor(further.x), (gint)floor(further.y)))
            place = further;
        skel_vec_push(job->points, Point,
                      {.place = xy_sub(place, (SkelXY){0.5, 0.5}),
                       .inward = find_inward(ring, count, i),
                       .turn = xy_length(turn) / 6,
                       .ends_slit = ends_slit});
    }
    if (!skel_vec_check(job->points, error))
        return FALSE;
    straighten_normals(get_point(job, job->points->count - count), count);
    skel_vec_push(job->ends, gsize, job->points->count);
    return skel_vec_check(job->ends, error);
}

/* Leaves half of its stroke's width as the x of each point's value. */
static void carry_widths(const Job *job, Point *ring, gsize count)
{
    for (Point *point = ring; point < ring + count; point++) {
        guint32 bone_index = job->rig->bone_indices[skel_rig_index(job->rig, step_in(point, 0.5))];
        gdouble guess = bone_index ? job->rig->discs[bone_index - 1].radius : 0;
        gboolean is_known = is_clean(job, point);
        gdouble half = is_known ? point->ray / 2 : guess;
        point->cost =
            cost_from((SkelXY){half, 0},
                      (is_known ? fade(point->taper / PARALLEL) : GUESS) / square(half + 1));
        point->give = 1 + square(point->turn / STRAIGHT);
    }
    relax(ring, count);
}

/* Turns those values into each point's way to its stroke's centre. */
static void find_ways(Point *ring, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        Point *point = &ring[i];
        gdouble wider =
            fmax(ring[(i + 4 * count - 4) % count].value.x, ring[(i + 4) % count].value.x);
        gdouble half = point->ray > 0 ? MIN(point->value.x, point->ray / 2) : point->value.x;
        gdouble on_edge = point->ends_slit ? 1 : fade(point->turn * wider / CORNER);
        gdouble detail = DETAIL * half + 0.4;
        point->give = (on_edge + 0.005) / square(detail);
        point->cost = add_costs(
            cost_along(point->inward, half, on_edge),
            cost_along(xy_normal(point->inward), 0, square(detail / (SLIDING * half + 1))));
    }
    relax(ring, count);
}

/* No way leads so far through the shape that thinning would part it, as at a short neck. */
static void shorten_ways(const Job *job, Point *ring, gsize count)
{
    g_return_if_fail(count > 0);
    for (Point *point = ring; point < ring + count; point++) {
        gdouble way = xy_length(point->value);
        Point probe = {.place = xy_add(point->place, point->inward),
                       .inward = xy_unit(point->value)};
        point->spare = MAX(way - DEEPEST * (count_steps(job, &probe, way / DEEPEST) + 3), 0);
    }
    for (gsize i = 1; i < 4 * count; i++) {
        gsize own = i < 2 * count ? i : 4 * count - i, last = i < 2 * count ? own - 1 : own + 1;
        ring[own % count].spare = MAX(ring[own % count].spare, ring[last % count].spare - EASE);
    }
    for (Point *point = ring; point < ring + count; point++)
        point->value =
            xy_scale(xy_unit(point->value), MAX(xy_length(point->value) - point->spare, 0));
}

static gboolean is_thin(const Point *point)
{
    return xy_length(point->value) < THIN;
}

/* The soft edge takes part, but nothing passes over a gap. */
static gdouble choose_reach(const Job *job, SkelPoint pixel, guint32 nearest)
{
    const Point *point = get_point(job, nearest - 1);
    gdouble depth = measure_depth(job, pixel, nearest);
    gdouble least = is_thin(point) ? STAIRS : SPREAD;
    if (skel_mask_contains(job->mask, pixel.x, pixel.y))
        return least + SPREAD * depth;
    gboolean is_edge =
        depth < 2 && job->rig->flags[skel_rig_index(job->rig, pixel)] & SKEL_CONNECTED;
    return is_edge && !point->ends_slit ? least : 0;
}

static gboolean spread_centres(const Job *job, const SkelProgress *progress, GError **error)
{
    const SkelRig *rig = job->rig;
    SKEL_EACH_PIXEL (x, y, rig->rect) {
        gsize at = skel_rect_index(rig->rect, x, y);
        if (!rig->bone_indices[at] && job->plane[at] == 0)
            continue;
        const Point *point = job->nearest[at] ? get_point(job, job->nearest[at] - 1) : NULL;
        SkelXY centre = point ? xy_add(point->place, point->value) : (SkelXY){x, y};
        if (point && is_thin(point) && rig->bone_indices[at])
            centre = (SkelXY){rig->discs[rig->bone_indices[at] - 1].x,
                              rig->discs[rig->bone_indices[at] - 1].y};
        rig->centres[0][at] = (gfloat)centre.x;
        rig->centres[1][at] = (gfloat)centre.y;
        job->plane[at] = point ? (gfloat)choose_reach(job, (SkelPoint){x, y}, job->nearest[at]) : 0;
    }
    return skel_diffuse(rig->centres[0], rig->centres[1], job->plane, rig->rect, progress, error);
}

gboolean skel_rig_add_centres(SkelRig *rig, SkelShape *shape, const SkelProgress *progress,
                              GError **error)
{
    g_autoptr(SkelShape) whole = skel_shape_fill_small_holes(shape, SKEL_FLAW_IN_STROKE, NULL,
                                                             SKEL_STAGE(progress, 0, 0.2), error);
    g_autoptr(SkelMask) mask = whole ? skel_mask_reduce(whole->mask, rig->reduction, error) : NULL;
    gsize area = skel_rect_area(rig->rect);
    g_autofree guint32 *nearest = mask ? skel_new(guint32, area, error) : NULL;
    g_autofree gfloat *plane = nearest ? skel_new(gfloat, area, error) : NULL;
    g_auto(SkelVec) points = SKEL_VEC(Point);
    g_auto(SkelVec) ends = SKEL_VEC(gsize);
    Job job = {rig, mask, &points, &ends, nearest, plane};
    if (!plane || !(rig->centres[0] = skel_new(gfloat, area, error)) ||
        !(rig->centres[1] = skel_new(gfloat, area, error)) ||
        !skel_outline_visit(job.mask, SKEL_OUTLINE_PLAY, add_ring, &job,
                            SKEL_STAGE(progress, 0.2, 0.4), error) ||
        !find_nearest(&job, SKEL_STAGE(progress, 0.4, 0.6), error))
        return FALSE;
    for (gsize i = 0; i < points.count; i++) {
        cast_ray(&job, get_point(&job, i));
        if (!skel_tick(SKEL_STAGE(progress, 0.6, 0.7), i, points.count, error))
            return FALSE;
    }
    for (gsize ring = 0, first = 0; ring < ends.count; ring++) {
        gsize end = skel_vec_at(&ends, gsize, ring);
        carry_widths(&job, get_point(&job, first), end - first);
        find_ways(get_point(&job, first), end - first);
        shorten_ways(&job, get_point(&job, first), end - first);
        first = end;
    }
    return spread_centres(&job, SKEL_STAGE(progress, 0.7, 1), error);
}
