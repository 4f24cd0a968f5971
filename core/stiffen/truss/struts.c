/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The truss for a known load: the skeleton of the optimised layout, straightened. */
#include "raster/distance.h"
#include "skeleton/graph.h"
#include "stiffen/truss/truss.h"

#define SOLID_DENSITY 0.35
/* In pixels of the layout: the least wall, and how near a disc must come to touch the outline. */
#define LEAST_WALL 1.5
#define TOUCH 1.5
/* A bar may stray from its skeleton by its member's radius, or by this share of its length. */
#define STRAY_SHARE 0.07
/* A member may fade for this share of its length. */
#define FADED_SHARE 0.5

typedef struct {
    const SkelWork *work;
    SkelTruss *truss;
    gint scale;     /* pixels of the shape to one of the layout */
    gdouble bare;   /* the depth of the wall in the layout */
    SkelMask *mask; /* the layout, with the wall and the pads */
    SkelMask *pads;
    guint32 *radii;
} Layout;

static SkelXY enlarged(const Layout *layout, SkelPixel pixel)
{
    return xy_scale(skel_pixel_centre(pixel), layout->scale);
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
        SkelPixel pixel = skel_vec_at(&model->marks->pads, SkelPixel, i);
        pads->pixels[pixel.y / scale * pads->stride + pixel.x / scale] = 1;
    }
    layout->bare = MAX(layout->work->wall, LEAST_WALL * scale);
    for (gint y = 0; y < rect.height; y++)
        for (gint x = 0; x < rect.width; x++) {
            SkelXY at = enlarged(layout, (SkelPixel){x, y});
            gdouble depth = skel_depth(model->shape, at);
            mask->pixels[y * mask->stride + x] =
                depth > 0 &&
                (depth <= layout->bare || pads->pixels[y * pads->stride + x] ||
                 skel_model_sample(model, density, model->plate->room, at) > SOLID_DENSITY);
        }
    layout->radii = skel_distance_map(mask, NULL, error);
    return layout->radii != NULL;
}

static SkelJoint joint_at(const Layout *layout, SkelPixel pixel)
{
    SkelXY at = enlarged(layout, pixel);
    gdouble radius = layout->scale * sqrt(layout->radii[skel_mask_offset(layout->mask, pixel)]);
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
static void straighten(const Layout *layout, const SkelPixel *chain, gsize first, gsize last)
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
            SkelXY foot = xy_nearest_on_segment(on.at, from.at, to.at);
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
static void extend_tip(const Layout *layout, SkelPixel tip, SkelPixel other)
{
    SkelJoint from = joint_at(layout, tip);
    SkelXY back = xy_sub(enlarged(layout, other), from.at);
    if (from.on_wall || xy_is_zero(back))
        return;
    SkelXY way = xy_scale(xy_unit(back), -1);
    gdouble length = skel_cast(layout->work->shape, from.at, way, layout->work->wall, G_MAXDOUBLE);
    if (length <= FADED_SHARE * xy_length(back) ||
        layout->pads->pixels[skel_mask_offset(layout->pads, tip)])
        add_bar(layout->truss, from,
                (SkelJoint){xy_add_scaled(from.at, way, length), TRUE, from.radius}, from.radius);
}

static gboolean is_bare(const Layout *layout, SkelPixel pixel)
{
    return skel_depth(layout->work->shape, enlarged(layout, pixel)) <= layout->bare;
}

static void follow_branch(const Layout *layout, const SkelGraph *graph, SkelBranch branch)
{
    const SkelPixel *chain = &skel_vec_at(&graph->chains, SkelPixel, branch.first);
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
    SkelOrientation orientation = skel_canonical_orientation(layout->mask);
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelPixel);
    if (!skel_skeletonise(layout->mask, &orientation, &skeleton, NULL, error))
        return FALSE;
    g_autoptr(SkelGraph) graph =
        skel_graph_new(&orientation, skeleton.data, skeleton.count, NULL, error);
    for (gsize i = 0; graph && i < graph->branches.count; i++)
        follow_branch(layout, graph, skel_vec_at(&graph->branches, SkelBranch, i));
    return graph && skel_truss_check(layout->truss, error);
}

gboolean skel_truss_plan_struts(SkelTruss *truss, const SkelWork *work, const SkelModel *model,
                                const SkelProgress *progress, GError **error)
{
    g_autofree gdouble *density = skel_optimise_topology(work, model, progress, error);
    Layout layout = {.work = work, .truss = truss};
    gboolean ok =
        density && draw_layout(&layout, model, density, error) && follow_skeleton(&layout, error);
    if (layout.radii)
        skel_mask_map_free(layout.mask, layout.radii, sizeof *layout.radii);
    skel_mask_free(layout.mask);
    skel_mask_free(layout.pads);
    return ok && skel_truss_tidy(truss, work, model, error);
}
