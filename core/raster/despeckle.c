/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/despeckle.h"

#include "base/union-find.h"
#include "raster/labelling.h"
#include "raster/neighbourhood.h"

/* A hole is a pinhole if, in every direction, the ink across it is PINHOLE_SHARE times its size. */
#define PINHOLE_SHARE 5

/* The stairs in a narrow notch close holes of up to STAIR_HOLE pixels. For those, ink of
 * STAIR_SHARE times their size is enough. */
#define STAIR_HOLE 2
#define STAIR_SHARE 3

static gboolean is_small(const SkelRegions *regions, guint32 root, gsize limit)
{
    return regions->sizes[root] != SKEL_NONE && regions->sizes[root] < limit;
}

static void flip_regions(const SkelRegions *regions, SkelMask *mask, guint8 value, gsize limit)
{
    for (gsize i = 0; i < regions->runs.count; i++) {
        SkelSpan run = skel_vec_at(&regions->runs, SkelSpan, i);
        if (is_small(regions, skel_union_find_root(regions->parents.data, i), limit))
            memset(mask->pixels + run.y * mask->stride + run.from, !value, run.to - run.from);
    }
}

static gboolean flip_small(SkelMask *mask, guint8 value, gsize limit, const SkelProgress *progress,
                           GError **error)
{
    if (limit <= 1)
        return TRUE;
    g_auto(SkelRegions) regions = {0};
    if (!skel_regions_init(&regions, mask, value, progress, error))
        return FALSE;
    flip_regions(&regions, mask, value, limit);
    return TRUE;
}

gboolean skel_drop_pieces(SkelMask *mask, gsize limit, const SkelProgress *progress, GError **error)
{
    return flip_small(mask, SKEL_PIECES, limit, progress, error);
}

gboolean skel_fill_holes(SkelMask *mask, gsize limit, const SkelProgress *progress, GError **error)
{
    return flip_small(mask, SKEL_HOLES, limit, progress, error);
}

/* The ink along a ray, up to `enough`. Pinholes come in crowds, so the ray passes through `gap`
 * pixels of background, and more as long as it is mostly ink, which a mesh is not. */
static gint count_ink(const SkelMask *mask, SkelPoint from, guint direction, gint gap, gint enough)
{
    gint ink = 0;
    for (gint steps = 0; ink < enough && steps - ink <= gap + ink / 4; steps++) {
        from =
            (SkelPoint){from.x + SKEL_DIRECTION_X[direction], from.y + SKEL_DIRECTION_Y[direction]};
        ink += skel_mask_contains(mask, mask->rect.x + from.x, mask->rect.y + from.y);
    }
    return ink;
}

static gboolean is_pinhole(const SkelMask *mask, SkelSpan run, guint32 area)
{
    SkelPoint from = {(run.from + run.to) / 2, run.y};
    gdouble size = sqrt(area);
    for (guint direction = 0; direction < SKEL_WEST; direction++) {
        gint enough = (gint)ceil((area <= STAIR_HOLE ? STAIR_SHARE : PINHOLE_SHARE * size) /
                                 (direction % 2 ? G_SQRT2 : 1));
        gint gap = (gint)(1.5 * size);
        if (count_ink(mask, from, direction, gap, enough) +
                count_ink(mask, from, skel_opposite(direction), gap, enough) <
            enough)
            return FALSE;
    }
    return TRUE;
}

gboolean skel_fill_pinholes(SkelMask *mask, const SkelProgress *progress, GError **error)
{
    g_auto(SkelRegions) regions = {0};
    if (!skel_regions_init(&regions, mask, SKEL_HOLES, progress, error))
        return FALSE;
    /* All are judged before any is filled. Those that stay count as outer background. */
    for (gsize i = 0; i < regions.runs.count; i++)
        if (skel_vec_at(&regions.parents, guint32, i) == i && regions.sizes[i] != SKEL_NONE &&
            !is_pinhole(mask, skel_vec_at(&regions.runs, SkelSpan, i), regions.sizes[i]))
            regions.sizes[i] = SKEL_NONE;
    flip_regions(&regions, mask, SKEL_HOLES, G_MAXSIZE);
    return TRUE;
}

static gboolean count_small(const SkelMask *mask, guint8 value, gsize limit, gsize *count,
                            GError **error)
{
    g_auto(SkelRegions) regions = {0};
    if (!skel_regions_init(&regions, mask, value, NULL, error))
        return FALSE;
    *count = 0;
    for (gsize i = 0; i < regions.runs.count; i++)
        *count += skel_vec_at(&regions.parents, guint32, i) == i && is_small(&regions, i, limit);
    return TRUE;
}

gboolean skel_count_pieces(const SkelMask *mask, gsize limit, gsize *count, GError **error)
{
    return count_small(mask, SKEL_PIECES, limit, count, error);
}

gboolean skel_count_holes(const SkelMask *mask, gsize limit, gsize *count, GError **error)
{
    return count_small(mask, SKEL_HOLES, limit, count, error);
}
