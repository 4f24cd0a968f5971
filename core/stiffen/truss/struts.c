/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The truss for a known load. The optimised densities are thresholded into a layout, at about three
 * pixels to a cell, and the branches of its skeleton are simplified into straight bars. */
#include "geometry/simplify.h"
#include "raster/distance.h"
#include "skeleton/graph.h"
#include "stiffen/truss/truss.h"

/* The threshold. It is below 1/2, as the filter leaves thin members grey. */
#define SOLID_DENSITY 0.35
/* In pixels of the layout: the thinnest wall that stays connected, and the gap within which a
 * joint's disc touches the outline. */
#define LEAST_WALL 1.5
#define TOUCH 1.5
/* A bar may stray from the skeleton by max(the layout's radius, STRAY_SHARE * its length). */
#define STRAY_SHARE 0.07
/* A branch that fades out is extended to the wall by up to FADED_SHARE * its length. */
#define FADED_SHARE 0.5

typedef struct {
    const SkelPartRaster *part;
    SkelTruss *truss;
    gint scale;     /* pixels of the shape to one of the layout */
    gdouble bare;   /* the depth of the wall in the layout */
    SkelMask *mask; /* the layout, with the wall and the pads */
    SkelMask *pads;
    guint32 *radii;         /* squared */
    const SkelPixel *chain; /* the branch of its skeleton that is being straightened */
} Layout;

static SkelXY enlarged(const Layout *layout, SkelPixel pixel)
{
    return xy_scale(skel_pixel_centre(pixel), layout->scale);
}

static gboolean draw_layout(Layout *layout, const SkelLoadCases *cases, const gdouble *density,
                            GError **error)
{
    const SkelRect *full = &cases->shape->mask->rect;
    gint scale = layout->scale = (cases->fem->side + 1) / 3;
    SkelRect rect = {0, 0, full->width / scale + 1, full->height / scale + 1};
    SkelMask *mask = layout->mask = skel_mask_new(&rect, error);
    SkelMask *pads = layout->pads = mask ? skel_mask_new(&rect, error) : NULL;
    if (!pads)
        return FALSE;
    for (gsize i = 0; i < cases->conditions->pads.count; i++) {
        SkelPixel pixel = skel_vec_at(&cases->conditions->pads, SkelPixel, i);
        pads->pixels[pixel.y / scale * pads->stride + pixel.x / scale] = 1;
    }
    layout->bare = MAX(layout->part->wall, LEAST_WALL * scale);
    for (gint y = 0; y < rect.height; y++)
        for (gint x = 0; x < rect.width; x++) {
            SkelXY at = enlarged(layout, (SkelPixel){x, y});
            gdouble depth = skel_depth(cases->shape, at);
            mask->pixels[y * mask->stride + x] =
                depth > 0 &&
                (depth <= layout->bare || pads->pixels[y * pads->stride + x] ||
                 skel_cases_sample(cases, density, cases->fem->inside, at) > SOLID_DENSITY);
        }
    layout->radii = skel_distance_map(mask, NULL, error);
    return layout->radii != NULL;
}

static SkelJoint joint_at(const Layout *layout, SkelPixel pixel)
{
    SkelXY at = enlarged(layout, pixel);
    gdouble radius = layout->scale * sqrt(layout->radii[skel_mask_offset(layout->mask, pixel)]);
    gdouble depth = skel_depth(layout->part->shape, at);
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

static SkelXY chain_point(gconstpointer data, gsize i)
{
    const Layout *layout = data;
    return enlarged(layout, layout->chain[i]);
}

static gboolean strays(gconstpointer data, gsize i, SkelXY foot, gdouble length)
{
    const Layout *layout = data;
    SkelJoint on = joint_at(layout, layout->chain[i]);
    return xy_distance(on.at, foot) > MAX(on.radius, STRAY_SHARE * length);
}

/* Turns the chain from `first` to `last` into bars, each of the layout's mean width along it. */
static void straighten(const Layout *layout, gsize first, gsize last)
{
    for (gsize end = 0; first < last; first = end) {
        end = skel_simplify_segment(&(SkelSimplifier){chain_point, strays, layout}, first, last);
        gdouble radii = 0;
        for (gsize i = first; i < end; i++)
            radii += joint_at(layout, layout->chain[i]).radius;
        add_bar(layout->truss, joint_at(layout, layout->chain[first]),
                joint_at(layout, layout->chain[end]), 2 * radii / (gdouble)(end - first));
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
    gdouble length =
        skel_shape_cast(layout->part->shape, from.at, way, layout->part->wall, G_MAXDOUBLE);
    if (length <= FADED_SHARE * xy_length(back) ||
        layout->pads->pixels[skel_mask_offset(layout->pads, tip)])
        add_bar(layout->truss, from,
                (SkelJoint){xy_add_scaled(from.at, way, length), TRUE, from.radius}, from.radius);
}

static gboolean is_bare(const Layout *layout, SkelPixel pixel)
{
    return skel_depth(layout->part->shape, enlarged(layout, pixel)) <= layout->bare;
}

static void follow_branch(Layout *layout, const SkelGraph *graph, SkelBranch branch)
{
    const SkelPixel *chain = layout->chain = &skel_vec_at(&graph->chains, SkelPixel, branch.first);
    gsize last = branch.count - 1;
    /* Stretches that are only the bare wall are left out. */
    for (gsize i = 0; i < last; i++) {
        gsize first = i;
        while (i + 1 < last && !is_bare(layout, chain[i + 1]))
            i++;
        if (i > first || !is_bare(layout, chain[i]) || !is_bare(layout, chain[i + 1]))
            straighten(layout, first, i + 1);
    }
    if (branch.from != SKEL_NONE && !skel_vec_at(&graph->nodes, SkelNode, branch.from).is_junction)
        extend_tip(layout, chain[0], chain[last]);
    if (branch.to != SKEL_NONE && !skel_vec_at(&graph->nodes, SkelNode, branch.to).is_junction)
        extend_tip(layout, chain[last], chain[0]);
}

static gboolean follow_skeleton(Layout *layout, GError **error)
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

gboolean skel_truss_plan_struts(SkelTruss *truss, const SkelPartRaster *part,
                                const SkelLoadCases *cases, const SkelProgress *progress,
                                GError **error)
{
    g_autofree gdouble *density = skel_optimise_topology(part, cases, progress, error);
    Layout layout = {.part = part, .truss = truss};
    gboolean ok =
        density && draw_layout(&layout, cases, density, error) && follow_skeleton(&layout, error);
    if (layout.radii)
        skel_mask_map_free(layout.mask, layout.radii, sizeof *layout.radii);
    skel_mask_free(layout.mask);
    skel_mask_free(layout.pads);
    return ok && skel_truss_tidy(truss, part, cases, error);
}
