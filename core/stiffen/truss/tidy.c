/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tidying the bars that a skeleton gave: close joints merge, those beside the wall move into it,
 * and bars that then lie along the wall go, because the wall itself will thicken there. A truss
 * carries force along its bars only, so bars at a screw aim at its centre, and none has a kink. */
#include "stiffen/truss/truss.h"

/* Joints merge in MERGE_PASSES steps of distance, so that the nearest merge first. */
#define MERGE_PASSES 4
/* A joint belongs to a pad that is within PAD_REACH times its radius. */
#define PAD_REACH 2.5

/* Joints merge within `share` of the sum of their radii. Those of different walls stay apart, as
 * the bar between them is all that joins those walls. */
static gboolean belong_together(const SkelPartRaster *part, const SkelJoint *a, const SkelJoint *b,
                                gdouble share)
{
    if (xy_distance(a->at, b->at) > share * (a->radius + b->radius))
        return FALSE;
    return !a->on_wall || !b->on_wall ||
           xy_dot(skel_outward(part->shape, a->at), skel_outward(part->shape, b->at)) > 0 ||
           xy_distance(a->at, b->at) == 0;
}

/* A joint moves to the mean of those that it stands for. One that is merged into another stays in
 * the list, without bars. */
static gboolean merge_joints(SkelTruss *truss, const SkelPartRaster *part, GError **error)
{
    guint32 count = (guint32)truss->joints.count;
    g_autofree guint32 *parents = skel_union_find_new(count, error);
    /* How many others each joint has taken in. */
    g_autofree guint32 *merged = parents ? skel_new(guint32, count, error) : NULL;
    if (!merged)
        return FALSE;
    SkelJoint *joints = truss->joints.data;
    for (gint pass = 0; pass <= MERGE_PASSES; pass++)
        for (guint32 a = 0; a < count; a++)
            for (guint32 b = a + 1; b < count && parents[a] == a; b++)
                if (parents[b] == b &&
                    belong_together(part, joints + a, joints + b, (gdouble)pass / MERGE_PASSES)) {
                    merged[a] += merged[b] + 1;
                    joints[a] = skel_joints_merge(joints[a], joints[b],
                                                  (merged[b] + 1.0) / (merged[a] + 1));
                    parents[b] = a;
                }
    SkelBar *bars = truss->bars.data;
    gsize kept = 0;
    for (gsize i = 0; i < truss->bars.count; i++) {
        guint32 a = skel_union_find_root(parents, bars[i].ends[0]);
        guint32 b = skel_union_find_root(parents, bars[i].ends[1]);
        SkelBar bar = {{MIN(a, b), MAX(a, b)}, bars[i].width};
        gboolean is_new = a != b;
        for (gsize k = 0; k < kept && is_new; k++)
            is_new = bars[k].ends[0] != bar.ends[0] || bars[k].ends[1] != bar.ends[1];
        if (is_new)
            bars[kept++] = bar;
    }
    truss->bars.count = kept;
    for (guint32 i = 0; i < count; i++)
        if (parents[i] != i)
            joints[i] = (SkelJoint){joints[i].at, FALSE, -G_MAXFLOAT};
    return TRUE;
}

static void drop_bars_along_wall(SkelTruss *truss, const SkelPartRaster *part)
{
    gsize kept = 0;
    for (gsize i = 0; i < truss->bars.count; i++) {
        SkelBar bar = skel_vec_at(&truss->bars, SkelBar, i);
        if (!skel_truss_joint(truss, bar.ends[0])->on_wall ||
            !skel_truss_joint(truss, bar.ends[1])->on_wall ||
            skel_bar_leaves_wall(part, skel_truss_rib(truss, bar), 0))
            skel_vec_at(&truss->bars, SkelBar, kept++) = bar;
    }
    truss->bars.count = kept;
}

/* The marked round hole that a joint touches, or NULL. A tight screw takes a moment, so bars may
 * pass its centre. */
static const SkelRing *find_hub(const SkelPartRaster *part, const SkelLoadCases *cases,
                                const SkelJoint *joint)
{
    const SkelRing *hub = NULL;
    gdouble least = part->boss + joint->radius;
    SKEL_EACH (const SkelRing, hole, &part->border.rings) {
        gdouble gap = xy_distance(joint->at, hole->centre) - hole->radius;
        if (hole->has_boss && hole->is_round && gap <= least) {
            least = gap;
            hub = hole;
        }
    }
    const SkelVec *supports = &cases->conditions->supports;
    for (gsize i = 0; hub && i < supports->count; i++) {
        SkelSupport support = skel_vec_at(supports, SkelSupport, i);
        if (support.kind == SKEL_SUPPORT_TIGHT_SCREW &&
            xy_distance(hub->centre, (SkelXY){support.x, support.y}) < hub->radius)
            return NULL;
    }
    return hub;
}

/* Gives each bar that ends at a hub a joint of its own, on the radius that points along the bar.
 * Bars from a hub to itself go. */
static void aim_at_hubs(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases)
{
    gsize kept = 0;
    for (gsize i = 0; i < truss->bars.count; i++) {
        SkelBar bar = skel_vec_at(&truss->bars, SkelBar, i);
        const SkelRing *hubs[2];
        SkelXY ends[2];
        for (gint end = 0; end < 2; end++) {
            const SkelJoint *joint = skel_truss_joint(truss, bar.ends[end]);
            hubs[end] = find_hub(part, cases, joint);
            ends[end] = hubs[end] ? hubs[end]->centre : joint->at;
        }
        if (hubs[0] && hubs[0] == hubs[1])
            continue;
        for (gint end = 0; end < 2; end++) {
            if (!hubs[end])
                continue;
            bar.ends[end] = (guint32)truss->joints.count;
            skel_vec_push(&truss->joints, SkelJoint,
                          {xy_add_scaled(ends[end], xy_direction(ends[end], ends[!end]),
                                         hubs[end]->radius + part->wall / 2),
                           TRUE, 0.5});
        }
        skel_vec_at(&truss->bars, SkelBar, kept++) = bar;
    }
    truss->bars.count = kept;
}

/* Takes out a joint in a cavity that has one bar, with that bar, or two bars that can be one. */
static void drop_joint(SkelTruss *truss, const SkelPartRaster *part, guint32 joint)
{
    SkelBar *bars = truss->bars.data;
    gsize found[2] = {0, 0};
    gsize degree = skel_truss_find_bars(truss, joint, found);
    if (degree == 0 || degree > 2)
        return;
    if (degree == 2) {
        SkelBar a = bars[found[0]];
        SkelBar b = bars[found[1]];
        SkelBar both = {{a.ends[a.ends[0] == joint], b.ends[b.ends[0] == joint]},
                        MIN(a.width, b.width)};
        SkelRib rib = skel_truss_rib(truss, both);
        if (!skel_is_in_sight(part->shape, rib.from, rib.to, 0))
            return;
        bars[found[0]] = both;
    }
    gsize gone = found[degree - 1];
    memmove(bars + gone, bars + gone + 1, (--truss->bars.count - gone) * sizeof *bars);
}

/* Moves each joint in a cavity to the middle of the pads' pixels that are near it. */
static void anchor_on_pads(SkelTruss *truss, const SkelVec *pads)
{
    for (gsize i = 0; i < truss->joints.count; i++) {
        SkelJoint *joint = skel_truss_joint(truss, i);
        SkelXY sum = {0, 0};
        gdouble count = 0;
        for (gsize k = 0; k < pads->count && !joint->on_wall && joint->radius > 0; k++) {
            SkelXY at = skel_pixel_centre(skel_vec_at(pads, SkelPixel, k));
            gboolean is_near = xy_distance(at, joint->at) <= PAD_REACH * joint->radius;
            sum = xy_add_scaled(sum, at, is_near);
            count += is_near;
        }
        if (count > 0)
            joint->at = xy_scale(sum, 1 / count);
    }
}

/* A joint on a pad stays, as a mark acts there. */
static void straighten_kinks(SkelTruss *truss, const SkelPartRaster *part, const SkelVec *pads)
{
    for (gsize count = 0; count != truss->bars.count;) {
        count = truss->bars.count;
        for (guint32 i = 0; i < truss->joints.count; i++) {
            const SkelJoint *joint = skel_truss_joint(truss, i);
            if (!joint->on_wall && joint->radius > 0 &&
                !skel_mark_is_near(pads, joint->at, joint->radius))
                drop_joint(truss, part, i);
        }
    }
}

gboolean skel_truss_tidy(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                         GError **error)
{
    if (!merge_joints(truss, part, error))
        return FALSE;

    /* Snapping brings joints together, and merging and mirroring may lift them off the wall. */
    skel_truss_snap_to_wall(truss, part, cases->symmetry.slack);
    anchor_on_pads(truss, &cases->conditions->pads);
    if (!merge_joints(truss, part, error) || !skel_truss_mirror(truss, &cases->symmetry, error))
        return FALSE;
    straighten_kinks(truss, part, &cases->conditions->pads);
    aim_at_hubs(truss, part, cases);
    if (!skel_truss_check(truss, error))
        return FALSE;
    skel_truss_snap_to_wall(truss, part, cases->symmetry.slack);
    drop_bars_along_wall(truss, part);
    return merge_joints(truss, part, error);
}
