/* The truss for a known load: the skeleton of the optimised layout, straightened. Members that lie
 * along the wall get no bar, because the wall itself will thicken there. */
#include "base/union-find.h"
#include "part/truss.h"
#include "shape/distance.h"
#include "shape/graph.h"

#define SOLID_DENSITY 0.35
/* In pixels of the layout: the least wall, and how near a disc must come to touch the outline. */
#define LEAST_WALL 1.5
#define TOUCH 1.5
/* A bar may stray from its skeleton by its member's radius, or by this share of its length. */
#define STRAY_SHARE 0.07
/* Joints merge if they are nearer than this many times the sum of their radii. */
#define MERGE_RADII 1.0
/* A member may fade for this share of its length. */
#define FADED_SHARE 0.5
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

typedef struct {
    const SkelWork *work;
    SkelTruss *truss;
    gint scale;     /* pixels of the shape to one of the layout */
    gdouble bare;   /* the depth of the wall in the layout */
    SkelMask *mask; /* the layout, with the wall and the pads */
    SkelMask *pads;
    guint32 *radii;
} Layout;

static SkelXY enlarged(const Layout *layout, SkelSpot spot)
{
    return xy_scale(skel_spot_centre(spot), layout->scale);
}

static gboolean draw_layout(Layout *layout, const SkelModel *model, const gdouble *density,
                            GError **error)
{
    const SkelRect *full = &model->shape->mask->rect;
    gint scale = layout->scale = (model->plate->side + 1) / 3;
    SkelRect rect = {0, 0, full->width / scale + 1, full->height / scale + 1};
    SkelMask *mask = layout->mask = skel_mask_new(&rect, error);
    SkelMask *pads = layout->pads = mask ? skel_mask_new(&rect, error) : NULL;
    if (!pads)
        return FALSE;
    for (gsize i = 0; i < model->marks->pads.count; i++) {
        SkelSpot spot = skel_vec_at(&model->marks->pads, SkelSpot, i);
        pads->pixels[spot.y / scale * pads->stride + spot.x / scale] = 1;
    }
    layout->bare = MAX(layout->work->wall, LEAST_WALL * scale);
    for (gint y = 0; y < rect.height; y++)
        for (gint x = 0; x < rect.width; x++) {
            SkelXY at = enlarged(layout, (SkelSpot){x, y});
            gdouble depth = skel_depth(model->shape, at);
            mask->pixels[y * mask->stride + x] =
                depth > 0 &&
                (depth <= layout->bare || pads->pixels[y * pads->stride + x] ||
                 skel_model_sample(model, density, model->plate->room, at) > SOLID_DENSITY);
        }
    layout->radii = skel_distance_map(mask, NULL, error);
    return layout->radii != NULL;
}

static SkelJoint joint_at(const Layout *layout, SkelSpot spot)
{
    SkelXY at = enlarged(layout, spot);
    gdouble radius = layout->scale * sqrt(layout->radii[skel_mask_offset(layout->mask, spot)]);
    gdouble depth = skel_depth(layout->work->shape, at);
    return (SkelJoint){at, depth <= MAX(radius, layout->bare) + TOUCH * layout->scale, radius};
}

/* Each bar has joints of its own until they are merged. */
static void add_bar(SkelTruss *truss, SkelJoint from, SkelJoint to, gdouble width)
{
    guint32 first = (guint32)truss->joints.count;
    skel_vec_push(&truss->joints, SkelJoint, from);
    skel_vec_push(&truss->joints, SkelJoint, to);
    skel_vec_push(&truss->bars, SkelBar, {{first, first + 1}, width});
}

/* Douglas and Peucker's simplification of the chain from `first` to `last`. */
static void straighten(const Layout *layout, const SkelSpot *chain, gsize first, gsize last)
{
    for (gsize end = last; first < last;) {
        SkelJoint from = joint_at(layout, chain[first]);
        SkelJoint to = joint_at(layout, chain[end]);
        gdouble allowed = STRAY_SHARE * xy_distance(from.at, to.at);
        gdouble furthest = 0;
        gdouble radii = from.radius;
        gsize kink = end;
        gboolean strays = FALSE;
        for (gsize i = first + 1; i < end; i++) {
            SkelJoint on = joint_at(layout, chain[i]);
            SkelXY foot = xy_foot(on.at, from.at, to.at);
            gdouble off = xy_distance(on.at, foot);
            radii += on.radius;
            strays |= off > MAX(on.radius, allowed) || skel_depth(layout->work->shape, foot) == 0;
            kink = off > furthest ? i : kink;
            furthest = MAX(furthest, off);
        }
        if (strays && kink < end) {
            end = kink;
            continue;
        }
        add_bar(layout->truss, from, to, 2 * radii / (gdouble)(end - first));
        first = end;
        end = last;
    }
}

/* A member that ends in a pad, or fades just short of the wall, goes on to the wall. */
static void extend_tip(const Layout *layout, SkelSpot tip, SkelSpot other)
{
    SkelJoint from = joint_at(layout, tip);
    SkelXY back = xy_sub(enlarged(layout, other), from.at);
    if (from.on_wall || xy_is_zero(back))
        return;
    SkelXY way = xy_scale(xy_unit(back), -1);
    gdouble length = skel_cast(layout->work->shape, from.at, way, layout->work->wall, G_MAXDOUBLE);
    if (length <= FADED_SHARE * xy_length(back) ||
        layout->pads->pixels[skel_mask_offset(layout->pads, tip)])
        add_bar(layout->truss, from, (SkelJoint){xy_step(from.at, way, length), TRUE, from.radius},
                from.radius);
}

static gboolean is_bare(const Layout *layout, SkelSpot spot)
{
    return skel_depth(layout->work->shape, enlarged(layout, spot)) <= layout->bare;
}

static void follow_branch(const Layout *layout, const SkelGraph *graph, SkelBranch branch)
{
    const SkelSpot *chain = &skel_vec_at(&graph->chains, SkelSpot, branch.first);
    gsize last = branch.count - 1;
    /* Stretches that are only the bare wall are left out. */
    for (gsize i = 0; i < last; i++) {
        gsize first = i;
        while (i + 1 < last && !is_bare(layout, chain[i + 1]))
            i++;
        if (i > first || !is_bare(layout, chain[i]) || !is_bare(layout, chain[i + 1]))
            straighten(layout, chain, first, i + 1);
    }
    if (branch.from != SKEL_NONE && !skel_vec_at(&graph->nodes, SkelNode, branch.from).is_junction)
        extend_tip(layout, chain[0], chain[last]);
    if (branch.to != SKEL_NONE && !skel_vec_at(&graph->nodes, SkelNode, branch.to).is_junction)
        extend_tip(layout, chain[last], chain[0]);
}

static gboolean follow_skeleton(const Layout *layout, GError **error)
{
    SkelFrame frame = skel_frame_choose(layout->mask);
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelSpot);
    if (!skel_skeletonise(layout->mask, &frame, &skeleton, NULL, error))
        return FALSE;
    g_autoptr(SkelGraph) graph = skel_graph_new(&frame, skeleton.data, skeleton.count, NULL, error);
    for (gsize i = 0; graph && i < graph->branches.count; i++)
        follow_branch(layout, graph, skel_vec_at(&graph->branches, SkelBranch, i));
    return graph && skel_truss_check(layout->truss, error);
}

/* Makes `into` stand for itself and `other`, which are the means of so many joints. The wall wins.
 */
static void merge(SkelJoint *into, guint32 *count, const SkelJoint *other, guint32 others)
{
    gdouble share =
        into->on_wall == other->on_wall ? (gdouble)others / (*count + others) : other->on_wall;
    *into = (SkelJoint){xy_mix(into->at, other->at, share), into->on_wall || other->on_wall,
                        MAX(into->radius, other->radius)};
    *count += others;
}

/* Joints of different walls stay apart, as the bar between them is all that joins those walls. */
static gboolean belong_together(const SkelWork *work, const SkelJoint *a, const SkelJoint *b,
                                gdouble share)
{
    if (xy_distance(a->at, b->at) > MERGE_RADII * share * (a->radius + b->radius))
        return FALSE;
    return !a->on_wall || !b->on_wall ||
           xy_dot(skel_outward(work->shape, a->at), skel_outward(work->shape, b->at)) > 0 ||
           xy_distance(a->at, b->at) == 0;
}

/* Merges joints at one place first, and then ever further ones. Merged joints stay, without bars.
 */
static gboolean merge_joints(SkelTruss *truss, const SkelWork *work, GError **error)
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
                    belong_together(work, joints + a, joints + b, (gdouble)pass / passes)) {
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
static void free_grazing_joints(SkelTruss *truss, const SkelMarks *marks)
{
    for (guint32 i = 0; i < truss->joints.count; i++) {
        SkelJoint *joint = skel_truss_joint(truss, i);
        gdouble reach = MARK_RADII * joint->radius;
        if (joint->on_wall && is_passed(truss, i) &&
            !skel_mark_is_near(&marks->held, joint->at, reach) &&
            !skel_mark_is_near(&marks->pushed, joint->at, reach))
            joint->on_wall = FALSE;
    }
}

static void drop_bars_along_wall(SkelTruss *truss, const SkelWork *work)
{
    const SkelShape *shape = work->shape;
    gsize kept = 0;
    for (gsize i = 0; i < truss->bars.count; i++) {
        SkelBar bar = skel_vec_at(&truss->bars, SkelBar, i);
        SkelRib rib = skel_truss_rib(truss, bar);
        gboolean one_wall =
            xy_dot(skel_outward(shape, rib.from), skel_outward(shape, rib.to)) > ALONG_COSINE;
        if (!skel_truss_joint(truss, bar.ends[0])->on_wall ||
            !skel_truss_joint(truss, bar.ends[1])->on_wall ||
            skel_deepest(shape, rib.from, rib.to) >
                work->wall + MAX(work->gap, one_wall ? ALONG_RISE * bar.width : 0))
            skel_vec_at(&truss->bars, SkelBar, kept++) = bar;
    }
    truss->bars.count = kept;
}

gboolean skel_truss_plan_struts(SkelTruss *truss, const SkelWork *work, const SkelModel *model,
                                const SkelProgress *progress, GError **error)
{
    g_autofree gdouble *density = skel_optimise_topology(work, model, progress, error);
    Layout layout = {.work = work, .truss = truss};
    gboolean ok = density && draw_layout(&layout, model, density, error) &&
                  follow_skeleton(&layout, error) && merge_joints(truss, work, error);
    if (layout.radii)
        skel_plane_free(layout.mask, layout.radii, sizeof *layout.radii);
    skel_mask_free(layout.mask);
    skel_mask_free(layout.pads);
    if (!ok)
        return FALSE;
    free_grazing_joints(truss, model->marks);
    /* Seating brings joints together, and merging and mirroring may lift them off the wall. */
    skel_truss_seat(truss, work, model->symmetry.slack);
    ok = merge_joints(truss, work, error) && skel_truss_mirror(truss, &model->symmetry, error);
    skel_truss_seat(truss, work, model->symmetry.slack);
    drop_bars_along_wall(truss, work);
    return ok;
}
