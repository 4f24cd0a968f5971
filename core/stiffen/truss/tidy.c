/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tidying the bars that a skeleton gave: close joints merge, those beside the wall move into it,
 * and bars that then lie along the wall go, because the wall itself will thicken there. */
#include "base/union-find.h"
#include "stiffen/truss/truss.h"

/* Joints merge in MERGE_PASSES steps of distance, so that the nearest merge first. */
#define MERGE_PASSES 4

/* Moves `into` to the mean of the `count` and `others` joints that the two stand for. If only one
 * is on the wall, its place is kept. */
static void merge(SkelJoint *into, guint32 *count, const SkelJoint *other, guint32 others)
{
    gdouble share =
        into->on_wall == other->on_wall ? (gdouble)others / (*count + others) : other->on_wall;
    *into = (SkelJoint){xy_lerp(into->at, other->at, share), into->on_wall || other->on_wall,
                        MAX(into->radius, other->radius)};
    *count += others;
}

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

/* A joint that is merged into another stays in the list, without bars. */
static gboolean merge_joints(SkelTruss *truss, const SkelPartRaster *part, GError **error)
{

    guint32 count = (guint32)truss->joints.count;
    g_autofree guint32 *parents = skel_new(guint32, 2 * (gsize)count, error);
    if (!parents)
        return FALSE;
    guint32 *sizes = parents + count;
    SkelJoint *joints = truss->joints.data;
    for (guint32 i = 0; i < count; i++) {
        parents[i] = i;
        sizes[i] = 1;
    }
    for (gint pass = 0; pass <= MERGE_PASSES; pass++)
        for (guint32 a = 0; a < count; a++)
            for (guint32 b = a + 1; b < count && parents[a] == a; b++)
                if (parents[b] == b &&
                    belong_together(part, joints + a, joints + b, (gdouble)pass / MERGE_PASSES)) {
                    merge(joints + a, sizes + a, joints + b, sizes[b]);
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

gboolean skel_truss_tidy(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                         GError **error)
{
    if (!merge_joints(truss, part, error))
        return FALSE;

    /* Snapping brings joints together, and merging and mirroring may lift them off the wall. */
    skel_truss_snap_to_wall(truss, part, cases->symmetry.slack);
    gboolean ok =
        merge_joints(truss, part, error) && skel_truss_mirror(truss, &cases->symmetry, error);
    skel_truss_snap_to_wall(truss, part, cases->symmetry.slack);
    drop_bars_along_wall(truss, part);
    return ok;
}
