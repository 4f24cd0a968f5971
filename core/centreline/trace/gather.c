/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Carrying each run on to its knots, and stringing runs together from one tip or junction to the
 * next. */
#include "centreline/trace/stages.h"

#include "base/union-find.h"
#include "centreline/trace/arms.h"

typedef struct {
    SkelNet *net;
    SkelPenGraph *pen;
    guint32 *vertices; /* for each knot that is a tip or a junction */
    guint32 *pieces;   /* for each knot */
} Gatherer;

static void push(SkelPenGraph *pen, SkelXY point, gfloat half, gboolean is_corner)
{
    skel_vec_push(&pen->points, SkelXY, point);
    skel_vec_push(&pen->nibs, SkelNib, {half, is_corner});
}

/* Appends the points between the ends of a parabola. */
static void push_link(SkelPenGraph *pen, SkelXY from, SkelXY control, SkelXY to)
{
    gsize steps = (gsize)(xy_distance(from, to) + 0.5);
    for (gsize i = 1; i < steps; i++) {
        gdouble t = (gdouble)i / (gdouble)steps;
        push(pen, xy_lerp(xy_lerp(from, control, t), xy_lerp(control, to, t), t), 0, FALSE);
    }
}

/* A link leaves the clean part in that part's direction, unless it would have to swerve. */
static SkelXY control_of(const SkelArm *arm, SkelXY clean, SkelXY knot)
{
    if (xy_dot(arm->direction, xy_direction(clean, knot)) < 0.7)
        return xy_lerp(clean, knot, 0.5);
    return xy_add_scaled(clean, arm->direction, xy_distance(clean, knot) / 2);
}

/* A knot may have moved past the first clean sections. */
static void skip_passed(const SkelNet *net, guint32 end)
{
    SkelEnd *own = skel_net_end(net, end);
    SkelXY place = skel_net_knot_at(net, end)->place;
    if (!skel_arm_is_known(&own->arm))
        return;
    SkelRow clean = skel_net_clean_row(net, end);
    gsize most = MIN(clean.count, (gsize)xy_distance(place, own->arm.place) + 3);
    for (gsize i = 0;
         i < most && xy_dot(xy_sub(place, skel_row_at(clean, i)->middle), own->arm.direction) < 0.7;
         i++)
        own->skip++;
}

/* The sections up to the one that is nearest to the knot, within a third of the run. */
static gsize count_to_knot(const SkelNet *net, guint32 end)
{
    SkelXY place = skel_net_knot_at(net, end)->place;
    SkelRow row = skel_net_row(net, end, 0, 0);
    gsize nearest = 0;
    for (gsize i = 1; i < row.count / 3; i++)
        if (xy_distance(skel_row_at(row, i)->middle, place) <
            xy_distance(skel_row_at(row, nearest)->middle, place))
            nearest = i;
    return nearest + 1;
}

static gboolean is_inked(const SkelNet *net, SkelXY from, SkelXY to)
{
    gdouble length = xy_distance(from, to);
    return skel_polylines_cast(net->ink, from, xy_direction(from, to), length) > length - 1;
}

/* In a crowd of junctions, the way to a knot can lead off the ink. The skeleton's own way does not.
 */
static void stay_in_ink(const SkelNet *net, guint32 end)
{
    SkelRow clean = skel_net_clean_row(net, end);
    const SkelKnot *knot = skel_net_knot_at(net, end);
    if (clean.count > 0 && knot->degree > 1 && !is_inked(net, knot->place, clean.first->middle)) {
        skel_net_end(net, end)->skip = MIN(skel_net_end(net, end)->skip, count_to_knot(net, end));
        skel_net_end(net, end)->arm.direction = (SkelXY){0, 0};
    }
}

/* What is drawn of a run. One without a clean part is a straight line, if that stays in the ink. */
static SkelRow choose_sections(const SkelNet *net, guint32 end)
{
    const SkelRun *run = skel_net_run(net, end);
    const SkelKnot *from = skel_net_knot_at(net, end);
    const SkelKnot *to = skel_net_knot_at(net, end ^ 1);
    if (run->count == 0 || run->is_dot)
        return (SkelRow){NULL, 1, 0};
    gboolean is_known =
        skel_arm_is_known(&run->ends[0].arm) || skel_arm_is_known(&run->ends[1].arm);
    for (guint32 side = 0; side < 2; side++) {
        skip_passed(net, end ^ side);
        stay_in_ink(net, end ^ side);
    }
    SkelRow clean = skel_net_clean_row(net, end);
    if (clean.count > 0 && is_known)
        return clean;
    SkelXY middle = skel_net_section(net, end, run->count / 2)->middle;
    gdouble aside = xy_distance(middle, xy_nearest_on_segment(middle, from->place, to->place));
    gdouble most =
        is_known ? 2 * MAX(from->radius, to->radius) : 0.5 + 0.4 * MIN(from->radius, to->radius);
    if (from != to && (aside < most || MIN(from->degree, to->degree) == 1) &&
        is_inked(net, from->place, to->place))
        return (SkelRow){NULL, 1, 0};
    return skel_net_row(net, end, count_to_knot(net, end), count_to_knot(net, end ^ 1));
}

/* Appends a run from `end`, without its first knot. */
static void push_run(const Gatherer *gatherer, guint32 end)
{
    const SkelNet *net = gatherer->net;
    SkelPenGraph *pen = gatherer->pen;
    SkelXY from = skel_net_knot_at(net, end)->place;
    const SkelKnot *to = skel_net_knot_at(net, end ^ 1);
    SkelRow row = choose_sections(net, end);
    if (row.count == 0) {
        push_link(pen, from, xy_lerp(from, to->place, 0.5), to->place);
    } else {
        SkelXY first = row.first->middle;
        SkelXY last = skel_row_at(row, row.count - 1)->middle;
        push_link(pen, from, control_of(&skel_net_end(net, end)->arm, first, from), first);
        for (gsize i = 0; i < row.count; i++)
            push(pen, skel_row_at(row, i)->middle, skel_row_at(row, i)->half, FALSE);
        push_link(pen, last, control_of(&skel_net_end(net, end ^ 1)->arm, last, to->place),
                  to->place);
    }
    if (!skel_net_run(net, end)->is_dot)
        push(pen, to->place, 0, to->is_corner && to->degree == 2);
}

static void push_edge(const Gatherer *gatherer, guint32 end)
{
    const SkelNet *net = gatherer->net;
    SkelPenGraph *pen = gatherer->pen;
    guint32 knot = skel_net_end(net, end)->knot;
    const SkelKnot *start = skel_net_knot(net, knot);
    SkelEdge edge = {{gatherer->vertices[knot]}, pen->points.count, 0, 1, gatherer->pieces[knot]};
    push(pen, start->place, 0, start->is_corner && start->degree == 2);
    while (!skel_net_run(net, end)->is_gone) {
        push_run(gatherer, end);
        skel_net_run(net, end)->is_gone = TRUE;
        const SkelEnd *arrival = skel_net_end(net, end ^ 1);
        const SkelKnot *next = skel_net_knot(net, arrival->knot);
        edge.ends[1] = gatherer->vertices[arrival->knot];
        if (next->degree == 2)
            end = next->first == (end ^ 1) ? arrival->next : next->first;
    }
    edge.count = pen->points.count - edge.first;
    skel_vec_push(&pen->edges, SkelEdge, edge);
}

static void number_knots(const Gatherer *gatherer)
{
    const SkelNet *net = gatherer->net;
    SkelPenGraph *pen = gatherer->pen;
    guint32 *pieces = gatherer->pieces;
    for (guint32 knot = 0; knot < net->knots.count; knot++)
        pieces[knot] = knot;
    for (gsize i = 0; i < net->runs.count; i++) {
        const SkelRun *run = skel_net_run(net, 2 * i);
        if (!run->is_gone)
            skel_union_find_join(pieces, run->ends[0].knot, run->ends[1].knot);
    }
    for (guint32 knot = 0; knot < net->knots.count; knot++) {
        const SkelKnot *found = skel_net_knot(net, knot);
        if (found->degree == 0)
            continue;
        /* A parent comes earlier, so it has its piece's number already. */
        pieces[knot] = pieces[knot] == knot ? pen->pieces++ : pieces[pieces[knot]];
        guint32 other = skel_net_end(net, found->first ^ 1)->knot;
        if (found->degree == 2) {
            gatherer->vertices[knot] = SKEL_NONE;
        } else if (skel_net_run(net, found->first)->is_dot && other < knot &&
                   skel_net_knot(net, other)->degree == 1) {
            gatherer->vertices[knot] = gatherer->vertices[other];
        } else {
            gatherer->vertices[knot] = pen->vertices++;
            skel_vec_push(&pen->is_tip, guint8, found->degree == 1);
        }
    }
}

gboolean skel_net_gather(SkelNet *net, SkelPenGraph *pen, const SkelProgress *progress,
                         GError **error)
{
    g_autofree guint32 *numbers = skel_new(guint32, 2 * net->knots.count, error);
    if (!numbers)
        return FALSE;
    Gatherer gatherer = {net, pen, numbers, numbers + net->knots.count};
    number_knots(&gatherer);
    skel_vec_reserve(&pen->points, net->sections.count + net->sections.count / 4);
    skel_vec_reserve(&pen->nibs, net->sections.count + net->sections.count / 4);
    /* What is left after the open lines is closed, and starts at a corner if it has one. */
    gsize ends = 2 * net->runs.count;
    for (gsize pass = 0; pass < 3; pass++)
        for (guint32 end = 0; end < ends; end++) {
            const SkelKnot *knot = skel_net_knot_at(net, end);
            if (!skel_net_run(net, end)->is_gone &&
                (knot->degree != 2 || (pass == 1 && knot->is_corner) || pass == 2))
                push_edge(&gatherer, end);
            if (!skel_tick(progress, pass * ends + end, 3 * ends, error))
                return FALSE;
        }
    return skel_vec_check(&pen->edges, error) && skel_vec_check(&pen->points, error) &&
           skel_vec_check(&pen->nibs, error) && skel_vec_check(&pen->is_tip, error);
}
