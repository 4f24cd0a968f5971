/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding and removing small pieces and small holes. */
#include "raster/labelling.h"

#include "raster/neighbourhood.h"

/* A hole is a pinhole if, in every direction, the ink across it is PINHOLE_SHARE times its size. */
#define PINHOLE_SHARE 5

/* The stairs in a narrow notch close holes of up to STAIR_HOLE pixels. For those, ink of
 * STAIR_SHARE times their size is enough. */
#define STAIR_HOLE 2
#define STAIR_SHARE 3

/* Pixels of ink across a hole. With less, it may be the counter of a small letter. */
#define THICK_PART 10

/* A disc has 0.79 of the square around it, and less if its edge is rough. */
#define DRILLED 0.62

/* Within grain, a round pinhole has this share of the limit's area. Another that lies deep has up
 * to DEEP_PINHOLE limits, or DEEP_SHARE of the whole shape. */
#define ROUND_PINHOLE 0.5
#define DEEP_PINHOLE 8
#define DEEP_SHARE 0.005

static gboolean is_small(const SkelRegions *regions, guint32 root, gsize limit)
{
    return regions->sizes[root] != SKEL_NONE && regions->sizes[root] < limit;
}

static void flip_regions(const SkelRegions *regions, SkelMask *mask, guint8 value, gsize limit)
{
    for (gsize i = 0; i < regions->runs.count; i++) {
        SkelSpan run = skel_vec_at(&regions->runs, SkelSpan, i);
        if (is_small(regions, skel_regions_root(regions, i), limit))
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
        ink += skel_holds(mask, from.x, from.y);
    }
    return ink;
}

static gboolean lies_in_ink(const SkelMask *mask, SkelPoint from, guint32 area, gdouble across)
{
    const gint gap = (gint)(1.5 * sqrt(area));
    for (guint direction = 0; direction < SKEL_WEST; direction++) {
        gint enough = (gint)ceil(across / (direction % 2 ? G_SQRT2 : 1));
        if (count_ink(mask, from, direction, gap, enough) +
                count_ink(mask, from, skel_opposite(direction), gap, enough) <
            enough)
            return FALSE;
    }
    return TRUE;
}

typedef struct {
    SkelSpan first; /* run */
    guint32 area;
    gint left, right, bottom; /* its last pixels each way */
} Hole;

/* The rays start from each pixel nearest to the middle, so that no direction is preferred. */
static gboolean lies_in_thick_part(const SkelMask *mask, const Hole *hole)
{
    const gdouble across = MAX(PINHOLE_SHARE * sqrt(hole->area), THICK_PART);
    for (gint corner = 0; corner < 4; corner++)
        if (!lies_in_ink(mask,
                         (SkelPoint){(hole->left + hole->right + corner % 2) / 2,
                                     (hole->first.y + hole->bottom + corner / 2) / 2},
                         hole->area, across))
            return FALSE;
    return TRUE;
}

/* Whether it fills a box that is about square as a disc does, or more. */
static gboolean is_drilled(const Hole *hole)
{
    const gdouble width = hole->right - hole->left + 1, height = hole->bottom - hole->first.y + 1;
    return hole->area >= DRILLED * MAX(width, height) * MAX(width, height);
}

static gboolean is_pinhole(const SkelMask *mask, const Hole *hole, SkelPinholes kind, gsize limit,
                           gdouble deep_limit)
{
    switch (kind) {
    case SKEL_PINHOLES_IN_STROKES:
        return lies_in_ink(
            mask, (SkelPoint){(hole->first.from + hole->first.to) / 2, hole->first.y}, hole->area,
            hole->area <= STAIR_HOLE ? STAIR_SHARE : PINHOLE_SHARE * sqrt(hole->area));
    case SKEL_PINHOLES_IN_SMOOTH_SHAPES:
        return hole->area < limit && lies_in_thick_part(mask, hole);
    default:
        if (is_drilled(hole))
            return hole->area < ROUND_PINHOLE * (gdouble)limit;
        return hole->area < limit || (hole->area < deep_limit && lies_in_thick_part(mask, hole));
    }
}

gboolean skel_fill_pinholes(SkelMask *mask, SkelPinholes kind, gsize limit,
                            const SkelProgress *progress, GError **error)
{
    g_auto(SkelRegions) regions = {0};
    if (!skel_regions_init(&regions, mask, SKEL_HOLES, progress, error))
        return FALSE;
    /* While the holes are measured, the size at each one's root is its number. */
    g_auto(SkelVec) holes = SKEL_VEC(Hole);
    for (gsize i = 0; i < regions.runs.count && !holes.failed; i++) {
        const SkelSpan run = skel_vec_at(&regions.runs, SkelSpan, i);
        const guint32 root = skel_regions_root(&regions, i);
        if (regions.sizes[root] == SKEL_NONE)
            continue;
        if (root == i) {
            skel_vec_push(&holes, Hole, {run, regions.sizes[i], run.from, run.to - 1, run.y});
            regions.sizes[i] = (guint32)holes.count - 1;
            continue;
        }
        Hole *hole = &skel_vec_at(&holes, Hole, regions.sizes[root]);
        *hole = (Hole){hole->first, hole->area, MIN(hole->left, run.from),
                       MAX(hole->right, run.to - 1), run.y};
    }
    if (!skel_vec_check(&holes, error))
        return FALSE;
    const gsize area = kind == SKEL_PINHOLES_IN_GRAIN && holes.count ? skel_mask_count(mask) : 0;
    const gdouble deep_limit = MAX(DEEP_PINHOLE * (gdouble)limit, DEEP_SHARE * (gdouble)area);
    /* All are judged before any is filled. Those that stay count as outer background. */
    for (gsize i = 0; i < regions.runs.count; i++)
        if (skel_vec_at(&regions.parents, guint32, i) == i && regions.sizes[i] != SKEL_NONE &&
            !is_pinhole(mask, &skel_vec_at(&holes, Hole, regions.sizes[i]), kind, limit,
                        deep_limit))
            regions.sizes[i] = SKEL_NONE;
    flip_regions(&regions, mask, SKEL_HOLES, G_MAXSIZE);
    return TRUE;
}

gboolean skel_count_regions(const SkelMask *mask, guint8 value, gsize limit, gsize *count,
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

gboolean skel_mask_count_parts(const SkelMask *mask, gsize *pieces, gsize *holes, GError **error)
{
    return skel_count_regions(mask, SKEL_PIECES, G_MAXSIZE, pieces, error) &&
           skel_count_regions(mask, SKEL_HOLES, G_MAXSIZE, holes, error);
}
