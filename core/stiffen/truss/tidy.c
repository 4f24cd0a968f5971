/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Tidying the bars that a skeleton gave: close joints merge, those beside the wall move into it,
 * and bars that then lie along the wall go, because the wall itself will thicken there. */
#include "base/union-find.h"
#include "stiffen/truss/truss.h"

/* A bar lies along the wall if it rises by less than this share of its width, and the ways out at
 * its ends have at least this cosine. */
#define ALONG_RISE 0.7
#define ALONG_COSINE 0.3
/* A chord touches the wall at both ends, and is so many times longer than wide. */
#define CHORD_WIDTHS 5
#define STRAIGHT_COSINE 0.85
#define MOST_WAYS 8
/* A joint within so many radii of a mark must reach it. */
#define MARK_RADII 2

/* Makes `into` stand for itself and `other`, which are the means of so many joints. The wall wins.
 */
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

/* Merges joints at one place first, and then ever further ones. Merged joints stay, without bars.
 */
static gboolean merge_joints(SkelTruss *truss, const SkelPartRaster *part, GError **error)
{
    const gint passes = 4;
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
    for (gint pass = 0; pass <= passes; pass++)
        for (guint32 a = 0; a < count; a++)
            for (guint32 b = a + 1; b < count && parents[a] == a; b++)
                if (parents[b] == b &&
                    belong_together(part, joints + a, joints + b, (gdouble)pass / passes)) {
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

static gboolean is_chord(const SkelTruss *truss, SkelBar bar)
{
    SkelRib rib = skel_truss_rib(truss, bar);
    return skel_truss_joint(truss, bar.ends[0])->on_wall &&
           skel_truss_joint(truss, bar.ends[1])->on_wall &&
           xy_distance(rib.from, rib.to) > CHORD_WIDTHS * bar.width;
}

/* Whether a member goes nearly straight through a joint, and no chord ends there. */
static gboolean is_passed(const SkelTruss *truss, guint32 joint)
{
    const SkelBar *bars = truss->bars.data;
    const SkelJoint *here = skel_truss_joint(truss, joint);
    SkelXY ways[MOST_WAYS];
    gsize count = 0;
    gboolean passed = FALSE;
    for (gsize i = 0; i < 2 * truss->bars.count && count < MOST_WAYS; i++) {
        SkelBar bar = bars[i / 2];
        if (bar.ends[i % 2] != joint || bar.width < here->radius)
            continue;
        if (is_chord(truss, bar))
            return FALSE;
        ways[count] = xy_direction(here->at, skel_truss_joint(truss, bar.ends[1 - i % 2])->at);
        for (gsize k = 0; k < count; k++)
            passed |= xy_dot(ways[k], ways[count]) < -STRAIGHT_COSINE;
        count++;
    }
    return passed;
}

/* A member that only grazes the wall would get a kink if it were seated there. */
static void free_grazing_joints(SkelTruss *truss, const SkelBoundaryConditions *conditions)
{
    for (guint32 i = 0; i < truss->joints.count; i++) {
        SkelJoint *joint = skel_truss_joint(truss, i);
        gdouble reach = MARK_RADII * joint->radius;
        if (joint->on_wall && is_passed(truss, i) &&
            !skel_mark_is_near(&conditions->held, joint->at, reach) &&
            !skel_mark_is_near(&conditions->pushed, joint->at, reach))
            joint->on_wall = FALSE;
    }
}

static void drop_bars_along_wall(SkelTruss *truss, const SkelPartRaster *part)
{
    const SkelShape *shape = part->shape;
    gsize kept = 0;
    for (gsize i = 0; i < truss->bars.count; i++) {
        SkelBar bar = skel_vec_at(&truss->bars, SkelBar, i);
        SkelRib rib = skel_truss_rib(truss, bar);
        gboolean one_wall =
            xy_dot(skel_outward(shape, rib.from), skel_outward(shape, rib.to)) > ALONG_COSINE;
        if (!skel_truss_joint(truss, bar.ends[0])->on_wall ||
            !skel_truss_joint(truss, bar.ends[1])->on_wall ||
            skel_deepest(shape, rib.from, rib.to) >
                part->wall + MAX(part->gap, one_wall ? ALONG_RISE * bar.width : 0))
            skel_vec_at(&truss->bars, SkelBar, kept++) = bar;
    }
    truss->bars.count = kept;
}

gboolean skel_truss_tidy(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                         GError **error)
{
    if (!merge_joints(truss, part, error))
        return FALSE;
    free_grazing_joints(truss, cases->conditions);
    /* Seating brings joints together, and merging and mirroring may lift them off the wall. */
    skel_truss_snap_to_wall(truss, part, cases->symmetry.slack);
    gboolean ok =
        merge_joints(truss, part, error) && skel_truss_mirror(truss, &cases->symmetry, error);
    skel_truss_snap_to_wall(truss, part, cases->symmetry.slack);
    drop_bars_along_wall(truss, part);
    return ok;
}
