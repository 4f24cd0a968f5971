/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The pen stopped half its width short of the outline, straight ahead of the clean stroke. */
#include "centreline/trace/stages.h"

#include "centreline/trace/arms.h"

/* The cosine of the greatest angle at which a stub is taken to continue the arm opposite. */
#define CONTINUES 0.8

/* A piece is a dot unless it is this many times as long as wide. */
#define DOT_SHAPE 1.5

/* A tail that goes on for less than this many half widths beyond a corner is no stroke. */
#define SHORTEST_TAIL 0.6
#define LONGEST_OVERSHOOT 3

/* The cosines of the widest corner that has a tail, and of the narrowest that is mitred. */
#define WIDEST_CORNER (-0.4)
#define NARROWEST_MITRE 0.92

/* With their opposites, sixteen nearly even directions. */
static const SkelXY RAYS[] = {{1, 0}, {12, 5},  {1, 1},  {5, 12},
                              {0, 1}, {-5, 12}, {-1, 1}, {-12, 5}};

/* How far it is from a point on the canvas to its edge. */
static gdouble cast_to_edge(const SkelCanvas *canvas, SkelXY from, SkelXY direction)
{
    gdouble x = direction.x > 0 ? canvas->width - from.x : from.x;
    gdouble y = direction.y > 0 ? canvas->height - from.y : from.y;
    return MIN(x / MAX(fabs(direction.x), 1e-9), y / MAX(fabs(direction.y), 1e-9));
}

static void stop_pen(const SkelNet *net, SkelKnot *tip, SkelXY from, SkelXY direction, gdouble half)
{
    gdouble limit = xy_distance(from, tip->place) + 4 * tip->radius + 2;
    gdouble distance = skel_polylines_cast(net->ink, from, direction, limit);
    if (net->cut) {
        gdouble edge = cast_to_edge(net->cut, from, direction);
        if (skel_polylines_cast(net->ink, from, direction, edge) > edge - 1 - half / 2) {
            tip->place = xy_add_scaled(from, direction, edge);
            return;
        }
    }
    tip->beyond = net->extends_tips ? 0 : half;
    tip->place = xy_add_scaled(from, direction, distance - tip->beyond);
}

/* The middle of the chord through a point, and half its length. */
static gdouble centre_on(const SkelNet *net, SkelXY *point, SkelXY direction, gdouble limit)
{
    gdouble ahead = skel_polylines_cast(net->ink, *point, direction, limit);
    gdouble behind = skel_polylines_cast(net->ink, *point, xy_scale(direction, -1), limit);
    *point = xy_add_scaled(*point, direction, (ahead - behind) / 2);
    return (ahead + behind) / 2;
}

/* A piece whose skeleton is too short to have a direction takes that of its outline. */
static void place_blob(const SkelNet *net, guint32 end)
{
    SkelKnot *tips[2] = {skel_net_knot_at(net, end), skel_net_knot_at(net, end ^ 1)};
    SkelRun *run = skel_net_run(net, end);
    SkelXY centre = xy_lerp(tips[0]->place, tips[1]->place, 0.5);
    gdouble limit = (gdouble)run->count + 2 * MAX(tips[0]->radius, tips[1]->radius);
    /* The sum of the chords at twice their angles points along twice the long axis's angle. */
    SkelXY twice = {0, 0};
    for (gsize i = 0; i < G_N_ELEMENTS(RAYS); i++) {
        SkelXY ray = xy_unit(RAYS[i]);
        gdouble reach = centre_on(net, &(SkelXY){centre.x, centre.y}, ray, limit);
        twice = xy_add_scaled(twice, (SkelXY){ray.x * ray.x - ray.y * ray.y, 2 * ray.x * ray.y},
                              reach * reach);
    }
    SkelXY axis = xy_unit((SkelXY){twice.x + xy_length(twice), twice.y});
    axis = xy_is_zero(axis) ? (SkelXY){0, 1} : axis;
    gdouble half = centre_on(net, &centre, xy_normal(axis), limit);
    gdouble reach = centre_on(net, &centre, axis, limit);
    run->is_dot = reach <= DOT_SHAPE * half + 0.25;
    for (gint i = 0; i < 2; i++) {
        SkelXY direction = xy_scale(axis, run->is_dot ? 0 : 2 * i - 1);
        tips[i]->beyond = net->extends_tips && !run->is_dot ? 0 : half;
        tips[i]->place = xy_add_scaled(centre, direction, reach - tips[i]->beyond);
        run->ends[i].arm = (SkelArm){centre, direction, half, 0, 0};
        run->ends[i].skip = run->count;
    }
}

/* A stub has no clean part of its own. */
static void place_stub(const SkelNet *net, guint32 end)
{
    SkelKnot *tip = skel_net_knot_at(net, end);
    SkelXY root = skel_net_knot_at(net, end ^ 1)->place;
    SkelXY fork = skel_net_section(net, end ^ 1, 0)->middle;
    /* The junction may have moved most of the way to the tip. */
    SkelXY along = xy_direction(
        xy_distance(root, tip->place) > 0.6 * xy_distance(fork, tip->place) ? root : fork,
        tip->place);
    SkelXY direction = along;
    SkelXY from = tip->place;
    gdouble best = CONTINUES;
    guint32 ends[SKEL_MOST_ARMS];
    for (gsize i = skel_net_list_ends(net, skel_net_end(net, end ^ 1)->knot, ends); i-- > 0;) {
        SkelXY other = skel_net_end(net, ends[i])->arm.direction;
        if (ends[i] != (end ^ 1) && xy_dot(other, along) > best) {
            best = xy_dot(other, along);
            direction = other;
            from = root;
        }
    }
    skel_net_end(net, end)->skip = skel_net_run(net, end)->count;
    skel_net_end(net, end)->arm = (SkelArm){root, direction, MAX(tip->radius - 0.5, 0.5), 0, 0};
    if (!xy_is_zero(direction))
        stop_pen(net, tip, from, direction, skel_net_end(net, end)->arm.half);
}

static void place_tip(const SkelNet *net, guint32 end)
{
    SkelKnot *tip = skel_net_knot_at(net, end);
    SkelArm *arm = &skel_net_end(net, end)->arm;
    SkelXY knee = tip->place;
    if (skel_arm_is_known(arm)) {
        /* A stroke that tapers or swells ends by the width that it has last. */
        gdouble last = skel_net_clean_row(net, end).first->half;
        stop_pen(net, tip, arm->place, arm->direction, CLAMP(arm->half, last - 0.5, last + 0.5));
    } else {
        place_stub(net, end);
    }
    /* In a hook, the way ahead leads elsewhere than the skeleton did, which is then the better
     * guide. */
    gboolean is_cut = net->cut && skel_canvas_depth(net->cut, tip->place) < 1;
    SkelXY stop = xy_add_scaled(tip->place, arm->direction, tip->beyond - arm->half);
    if (!is_cut && xy_distance(knee, stop) > tip->radius + 1.5) {
        gsize back = MIN(skel_net_end(net, end)->skip + 1, skel_net_run(net, end)->count - 1);
        tip->place = arm->place = knee;
        arm->direction = xy_direction(skel_net_section(net, end, back)->middle, knee);
        if (skel_arm_is_known(arm))
            stop_pen(net, tip, knee, arm->direction, tip->radius - 0.5);
    }
}

/* The skeleton of a sharp corner has a tail into its point. Drops the tip's run if it is one. */
static void try_tail(SkelNet *net, guint32 end)
{
    guint32 ends[SKEL_MOST_ARMS];
    guint32 knot = skel_net_end(net, end ^ 1)->knot;
    if (skel_net_list_ends(net, knot, ends) != 3)
        return;
    const SkelArm *a = &skel_net_end(net, ends[ends[0] == (end ^ 1) ? 2 : 0])->arm;
    const SkelArm *b = &skel_net_end(net, ends[ends[1] == (end ^ 1) ? 2 : 1])->arm;
    gdouble cosine = xy_dot(a->direction, b->direction);
    if (!skel_arm_is_known(a) || !skel_arm_is_known(b) || cosine < WIDEST_CORNER)
        return;
    SkelKnot *corner = skel_net_knot(net, knot);
    const SkelKnot *tip = skel_net_knot_at(net, end);
    SkelXY outward = xy_unit(xy_add_scaled(a->direction, b->direction, 1));
    gdouble half = MAX(a->half, b->half);
    /* A twig on a bend of a thick trunk is no corner's point. */
    const SkelArm *own = &skel_net_end(net, end)->arm;
    if (own->half < half / 2 &&
        (gdouble)skel_run_count_clean(skel_net_run(net, end)) > 3 * own->half + 2)
        return;
    gboolean is_ahead = xy_dot(xy_sub(tip->place, corner->place), outward) > -half / 4;
    gdouble length = xy_distance(tip->place, corner->place) + tip->beyond;
    /* The corner may have moved past a short tail. */
    if (!is_ahead && length < 3 * half &&
        (gdouble)skel_run_count_clean(skel_net_run(net, end)) < half)
        length = 0;
    gdouble mitre = half * sqrt(2 / (1 - MIN(cosine, NARROWEST_MITRE)));
    gboolean is_mitred = MAX(a->straight, b->straight) > 0 && length < 1.1 * mitre + 1 &&
                         tip->radius < 0.5 * half + 0.5;
    if (length > (1 + SHORTEST_TAIL) * half + 0.5 && !is_mitred)
        return;
    SkelXY apex;
    if (a->straight > 0 && b->straight > 0 &&
        skel_arms_meet(net, a, b, skel_net_section(net, end ^ 1, 0)->middle, &apex) < HUGE_VAL)
        corner->place = apex;
    else if (!is_mitred && is_ahead)
        corner->place =
            xy_add_scaled(tip->place, skel_net_end(net, end)->arm.direction, tip->beyond - half);
    corner->is_corner = TRUE;
    skel_net_remove_run(net, end);
}

/* A stem that goes on a little past a corner, as in a bold n, has too slight a branch to survive
 * pruning. But its pen fits at its end, as no pen does in the point of a mitre. */
static void try_overshoot(SkelNet *net, guint32 end)
{
    const SkelArm *arm = &skel_net_end(net, end)->arm;
    const SkelKnot *corner = skel_net_knot_at(net, end);
    guint32 other = corner->first == end ? skel_net_end(net, end)->next : corner->first;
    gdouble half = MAX(arm->half, skel_net_end(net, other)->arm.half);
    SkelXY from = corner->place;
    gdouble most = (LONGEST_OVERSHOOT + 1) * arm->half;
    gdouble distance = skel_polylines_cast(net->ink, from, arm->direction, most);
    SkelXY place = xy_add_scaled(from, arm->direction, distance - arm->half);
    if (arm->straight == 0 || distance >= most || distance < (1 + SHORTEST_TAIL) * half + 1 ||
        skel_polylines_radius(net->ink, place) < 0.85 * arm->half)
        return;
    guint32 tip = skel_net_add_knot(net, place);
    skel_net_add_run(net, 0, 0, skel_net_end(net, end)->knot, tip);
    skel_net_end(net, 2 * net->runs.count - 1)->arm = *arm;
    stop_pen(net, skel_net_knot(net, tip), from, arm->direction, arm->half);
}

static gboolean is_blob(const SkelNet *net, guint32 end)
{
    const SkelKnot *far = skel_net_knot_at(net, end ^ 1);
    const SkelKnot *near = skel_net_knot_at(net, end);
    return far->degree == 1 &&
           xy_distance(near->place, far->place) < 2 * MIN(near->radius, far->radius) + 3 &&
           (gdouble)skel_run_count_clean(skel_net_run(net, end)) < MAX(far->radius, 3);
}

gboolean skel_net_place_tips(SkelNet *net, const SkelProgress *progress, GError **error)
{
    for (guint32 end = 0; end < 2 * net->runs.count; end++) {
        if (!skel_tick(progress, end, 2 * net->runs.count, error))
            return FALSE;
        if (skel_net_run(net, end)->is_gone || skel_net_knot_at(net, end)->degree != 1)
            continue;
        if (end % 2 == 0 && is_blob(net, end)) {
            place_blob(net, end++);
        } else {
            place_tip(net, end);
            try_tail(net, end);
        }
    }
    for (guint32 end = 0, ends = 2 * net->runs.count; net->finds_stubs && end < ends; end++) {
        if (!skel_net_reserve(net, 1, 1, error))
            return FALSE;
        const SkelKnot *knot = skel_net_knot_at(net, end);
        if (!skel_net_run(net, end)->is_gone && knot->is_corner && knot->degree == 2)
            try_overshoot(net, end);
    }
    return TRUE;
}
