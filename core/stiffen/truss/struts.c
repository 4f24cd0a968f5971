/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The truss for a known load. The optimised densities are thresholded into a layout, at about three
 * pixels to a cell, and the branches of its skeleton are simplified into straight bars. */
#include "geometry/simplify.h"
#include "raster/distance.h"
#include "skeleton/graph.h"
#include "stiffen/truss/truss.h"

/* The filter leaves thin members grey, so a high threshold gives the plainest truss but may lose a
 * member that it needs. A lower one is taken if its truss's objective is less by the factor BETTER.
 */
static const gdouble THRESHOLDS[] = {0.45, 0.3, 0.18};
#define BETTER 0.9
/* A joint's radius is at least JOINT_SHARE * sqrt(area), so that knots of short bars merge. */
#define JOINT_SHARE 0.03
/* In pixels of the layout: the thinnest wall that stays connected, and the gap within which a
 * joint's disc touches the outline. */
#define LEAST_WALL 1.5
#define TOUCH 1.5

typedef struct {
    const SkelPartRaster *part;
    SkelTruss *truss;
    gint scale;             /* pixels of the shape to one of the layout */
    gdouble bare;           /* the depth of the wall in the layout */
    SkelMask *mask;         /* the layout, with the wall and the pads */
    guint32 *radii;         /* squared */
    const SkelPixel *chain; /* the branch of its skeleton that is being straightened */
} Layout;

static SkelXY enlarged(const Layout *layout, SkelPixel pixel)
{
    return xy_scale(skel_pixel_centre(pixel), layout->scale);
}

/* Whether a pixel of the layout is in the wall or in a boss. */
static gboolean is_bare(const Layout *layout, SkelPixel pixel)
{
    SkelXY at = enlarged(layout, pixel);
    return skel_depth(layout->part->shape, at) <= layout->bare ||
           !skel_holds_at(layout->part->open, at);
}

static SkelJoint joint_at(const Layout *layout, SkelPixel pixel)
{
    SkelXY at = enlarged(layout, pixel);
    gdouble radius = layout->scale * sqrt(layout->radii[skel_mask_offset(layout->mask, pixel)]);
    gdouble depth = skel_depth(layout->part->shape, at);
    gboolean touches = depth <= MAX(radius, layout->bare) + TOUCH * layout->scale;
    return (SkelJoint){at, touches || is_bare(layout, pixel),
                       MAX(radius, JOINT_SHARE * sqrt(layout->part->shape->area))};
}

static SkelWaypoint chain_point(gconstpointer data, gsize i)
{
    const Layout *layout = data;
    SkelJoint on = joint_at(layout, layout->chain[i]);
    return (SkelWaypoint){on.at, on.radius};
}

/* Turns the chain from `first` to `last` into bars, each of the layout's mean width along it. */
static void straighten(const Layout *layout, gsize first, gsize last)
{
    for (gsize end = 0; first < last; first = end) {
        end = skel_simplify_segment(chain_point, layout, first, last);
        gdouble radii = 0;
        for (gsize i = first; i < end; i++)
            radii += joint_at(layout, layout->chain[i]).radius;
        skel_truss_add_bar(layout->truss, joint_at(layout, layout->chain[first]),
                           joint_at(layout, layout->chain[end]),
                           2 * radii / (gdouble)(end - first));
    }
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
}

static gboolean extract(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                        const gdouble *density, gdouble threshold, GError **error)
{
    const gint scale = (cases->fem->side + 1) / 3;
    const SkelRect *full = &cases->shape->mask->rect;
    g_autoptr(SkelMask) mask =
        skel_mask_new(&(SkelRect){0, 0, full->width / scale + 1, full->height / scale + 1}, error);
    if (!mask)
        return FALSE;
    Layout layout = {part, truss, scale, MAX(part->wall, LEAST_WALL * scale), mask, NULL, NULL};
    SKEL_EACH (const SkelPixel, pixel, &cases->conditions->pads)
        mask->pixels[pixel->y / scale * mask->stride + pixel->x / scale] = 1;
    SKEL_EACH_PIXEL (x, y, mask->rect) {
        SkelXY at = enlarged(&layout, (SkelPixel){x, y});
        mask->pixels[y * mask->stride + x] |=
            skel_depth(cases->shape, at) > 0 &&
            (is_bare(&layout, (SkelPixel){x, y}) ||
             skel_cases_sample(cases, density, cases->fem->inside, at) > threshold);
    }
    SkelOrientation orientation;
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelPixel);
    if (!skel_orientation_init(&orientation, mask, error) ||
        !skel_skeletonise(mask, &orientation, &skeleton, NULL, error))
        return FALSE;
    g_autoptr(SkelGraph) graph =
        skel_graph_new(&orientation, skeleton.data, skeleton.count, NULL, error);
    if (!graph || !(layout.radii = skel_distance_map(mask, NULL, error)))
        return FALSE;
    for (gsize i = 0; i < graph->branches.count; i++)
        follow_branch(&layout, graph, skel_vec_at(&graph->branches, SkelBranch, i));
    skel_mask_map_free(mask, layout.radii, sizeof *layout.radii);
    return skel_truss_check(truss, error) && skel_truss_tidy(truss, part, cases, error);
}

/* In a tidy truss, a bar that ends in a cavity ends on a pad. It gets a leg to the nearest wall, as
 * no rib is built that ends in the air. */
static void add_legs(SkelTruss *truss, const SkelPartRaster *part)
{
    for (guint32 i = 0, count = (guint32)truss->joints.count; i < count; i++) {
        SkelJoint joint = *skel_truss_joint(truss, i);
        gsize found[2] = {0, 0};
        if (joint.on_wall || skel_truss_find_bars(truss, i, found) != 1)
            continue;
        gdouble width = skel_vec_at(&truss->bars, SkelBar, found[0]).width;
        SkelXY way = skel_outward(part->shape, joint.at);
        way = xy_is_zero(way) ? (SkelXY){1, 0} : way;
        gdouble length = skel_shape_cast(part->shape, joint.at, way, part->wall, G_MAXDOUBLE);
        skel_vec_push(&truss->bars, SkelBar, {{i, (guint32)truss->joints.count}, width});
        skel_vec_push(&truss->joints, SkelJoint, {xy_add_scaled(joint.at, way, length), TRUE, 0});
    }
}

gboolean skel_truss_plan_struts(SkelTruss *truss, const SkelPartRaster *part,
                                const SkelLoadCases *cases, const SkelProgress *progress,
                                GError **error)
{
    g_autofree gdouble *density =
        skel_optimise_topology(part, cases, SKEL_STAGE(progress, 0, 0.65), error);
    gdouble best = G_MAXDOUBLE;
    for (gsize i = 0; density && i < G_N_ELEMENTS(THRESHOLDS); i++) {
        g_auto(SkelTruss) tried = SKEL_EMPTY_TRUSS;
        if (!extract(&tried, part, cases, density, THRESHOLDS[i], error) ||
            !skel_report(progress, 0.7, error))
            return FALSE;
        gdouble objective = skel_truss_rate(&tried, part, cases);
        if (objective < BETTER * best) {
            best = objective;
            skel_truss_swap(truss, &tried);
        }
    }
    if (!density || !skel_truss_prune(truss, part, cases, SKEL_STAGE(progress, 0.7, 1), error))
        return FALSE;
    add_legs(truss, part);
    return skel_truss_check(truss, error);
}
