/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Filling the holes that are flaws. */
#include "reshape/rig/anatomy.h"

#include "raster/flood-fill.h"
#include "raster/labelling.h"
#include "raster/morphology.h"
#include "raster/neighbourhood.h"

#define PINHOLE_AREA 3

/* In the shape's largest radii: no wall is thicker along half of the directions out of a hole. */
#define THICKEST_WALL 4

SkelShape *skel_shape_new_like(const SkelShape *model, const SkelMask *mask,
                               const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelShape) shape = skel_shape_new_blank(&model->canvas, error);
    if (shape)
        shape->mask = skel_mask_new_cropped(mask, error);
    return shape && shape->mask && skel_shape_thin(shape, progress, error) ? g_steal_pointer(&shape)
                                                                           : NULL;
}

gboolean skel_shape_is_outline(const SkelShape *shape, gboolean *is_outline, GError **error)
{
    g_autoptr(SkelMask) filled = skel_mask_new_cropped(shape->mask, error);
    if (!filled || !skel_fill_holes(filled, SKEL_EVERY_HOLE, NULL, error))
        return FALSE;
    *is_outline = skel_mask_count(filled) > 2 * shape->area;
    return TRUE;
}

/* Whether the shape goes on for `length` pixels from the hole's farthest pixel in this direction.
 * The hole is a SKEL_VEC(SkelSpan). */
static gboolean has_wall(const SkelMask *mask, const SkelVec *hole, gint direction, gdouble length)
{
    gint dx = SKEL_DIRECTION_X[direction], dy = SKEL_DIRECTION_Y[direction];
    SkelPoint from = {0, 0};
    for (gsize i = 0; i < hole->count; i++) {
        SkelSpan run = skel_vec_at(hole, SkelSpan, i);
        SkelPoint end = {dx > 0 ? run.to - 1 : run.from, run.y};
        if (i == 0 || (end.x - from.x) * dx + (end.y - from.y) * dy > 0)
            from = end;
    }
    gint steps = (gint)ceil(length / (dx && dy ? G_SQRT2 : 1));
    for (gint step = 1; step <= steps; step++)
        if (!mask->pixels[(from.y + step * dy) * mask->stride + from.x + step * dx])
            return FALSE;
    return TRUE;
}

/* A flaw may lie near the outline, so most of the directions are enough. */
static gboolean is_small(const SkelMask *mask, const SkelVec *hole, gdouble share)
{
    const gsize area = skel_runs_overlap(hole, NULL).area;
    if (area <= PINHOLE_AREA)
        return TRUE;
    gint walls = 0;
    for (gint direction = 0; direction < SKEL_DIRECTIONS; direction++)
        walls += has_wall(mask, hole, direction, sqrt((gdouble)area) / share);
    return walls > SKEL_DIRECTIONS / 2;
}

/* The holes that could be small, over the shape's rectangle. */
static SkelMask *find_holes(const SkelShape *shape, gdouble share, const SkelProgress *progress,
                            GError **error)
{
    guint32 deepest = 0;
    for (gsize i = 0; i < shape->points; i++)
        deepest = MAX(deepest, skel_shape_radius(shape, shape->skeleton[i]));
    gsize limit = (gsize)(THICKEST_WALL * THICKEST_WALL * share * share * deepest);
    g_autoptr(SkelMask) holes = skel_mask_new_cropped(shape->mask, error);
    if (!holes || !skel_fill_holes(holes, limit + PINHOLE_AREA + 1, progress, error))
        return NULL;
    skel_mask_paint(holes, shape->mask, 0);
    return g_steal_pointer(&holes);
}

SkelShape *skel_shape_fill_small_holes(SkelShape *shape, gdouble share, const SkelVec *cuts,
                                       const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) holes = find_holes(shape, share, SKEL_STAGE(progress, 0, 0.2), error);
    g_autoptr(SkelMask) filled = holes ? skel_mask_new_cropped(shape->mask, error) : NULL;
    if (!filled)
        return NULL;
    g_auto(SkelSweep) hole = skel_sweep(skel_mask_view(holes), 1, SKEL_4_CONNECTED, 0);
    gboolean changed = cuts && cuts->count > 0;
    while (skel_sweep_next(&hole, SKEL_STAGE(progress, 0.2, 0.3), error))
        if (is_small(filled, &hole.runs, share)) {
            changed = TRUE;
            skel_runs_paint(&hole.runs, filled->pixels, filled->stride, 1);
        }
    g_auto(SkelVec) cut = SKEL_VEC(SkelPoint);
    if (!hole.is_done || (cuts && !skel_cuts_list_pixels(cuts, 1, filled->rect, &cut, error)))
        return NULL;
    SKEL_EACH (const SkelPoint, at, &cut)
        skel_mask_get_row(filled, at->y)[at->x - filled->rect.x] = 0;
    return changed ? skel_shape_new_like(shape, filled, SKEL_STAGE(progress, 0.3, 1), error)
                   : skel_shape_ref(shape);
}
