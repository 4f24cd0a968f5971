/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/polylines.h"

#include "base/machine.h"
#include "raster/neighbourhood.h"
#include "raster/picture.h"

#define FETCHED 6      /* rows to each side */
#define CAST_STEP 0.25 /* pixels between samples near the outline */

SkelPolylines skel_polylines_for_shape(const SkelShape *shape)
{
    return (SkelPolylines){.mask = shape->mask,
                           .cover = shape->cover,
                           .shape = shape,
                           .radii = &shape->radii,
                           .pixel = skel_pixel_size(&shape->canvas)};
}

gboolean skel_polylines_use_set(SkelPolylines *polylines, const SkelResult *result,
                                const SkelProgress *progress, GError **error)
{
    polylines->own_mask =
        skel_mask_new_from_list(&polylines->mask->rect, result->pixels, result->count, error);
    if (!polylines->own_mask)
        return FALSE;
    polylines->mask = polylines->own_mask;
    polylines->cover = NULL;
    polylines->radii = &polylines->own_radii;
    return skel_radii_init(&polylines->own_radii, polylines->mask, &polylines->shape->orientation,
                           NULL, progress, error);
}

void skel_polylines_clear(SkelPolylines *polylines)
{
    skel_radii_clear(&polylines->own_radii);
    skel_mask_free(polylines->own_mask);
    g_free(polylines->forks);
    g_free(polylines->spokes);
}

gdouble skel_polylines_radius(const SkelPolylines *polylines, SkelXY point)
{
    const SkelRect *rect = &polylines->mask->rect;
    SkelXY at = {point.x - rect->x, point.y - rect->y};
    if (at.x < 0 || at.y < 0 || at.x >= rect->width || at.y >= rect->height)
        return 0;
    return sqrt(skel_radii_at(polylines->radii, (SkelPixel){at.x, at.y}));
}

void skel_polylines_fetch(const SkelPolylines *polylines, SkelXY point)
{
    const SkelMask *mask = polylines->mask;
    const SkelPixel pixel = {CLAMP(point.x - mask->rect.x, 0, mask->rect.width - 1),
                             CLAMP(point.y - mask->rect.y, 0, mask->rect.height - 1)};
    for (gint y = MAX(pixel.y - FETCHED, 0); y <= MIN(pixel.y + FETCHED, mask->rect.height - 1);
         y++)
        __builtin_prefetch(mask->pixels + y * mask->stride + pixel.x);
    const SkelRect all = polylines->radii->orientation.canonical.rect;
    const SkelPixel own = skel_to_canonical(&polylines->radii->orientation, pixel);
    for (gint dy = -4; dy <= 4; dy += 4)
        for (gint dx = -3; dx <= 3; dx += 6)
            __builtin_prefetch(skel_radii_find(polylines->radii, CLAMP(own.x + dx, 0, all.width),
                                               CLAMP(own.y + dy, 0, all.height)));
}

static guint8 grey_at(const SkelPolylines *polylines, gint x, gint y)
{
    const SkelPicture *greys = polylines->cover;
    x += polylines->mask->rect.x;
    y += polylines->mask->rect.y;
    return skel_rect_contains(greys->rect, x, y) ? greys->pixels[skel_rect_index(greys->rect, x, y)]
                                                 : 0;
}

/* How much ink a pixel has by its grey, but on the side of one half that the mask says. The mask of
 * a scan takes in a pale fringe between the paper and the ink, which keeps its grey. */
static gdouble grey_cover(const SkelPolylines *polylines, gint x, gint y)
{
    const SkelMask *mask = polylines->mask;
    const guint8 *at = mask->pixels + y * mask->stride + x;
    const guint8 grey = grey_at(polylines, x, y), half = G_MAXUINT8 / 2;
    gboolean is_trusted = *at == (grey > half);
    for (gint way = 0; *at && !is_trusted && way < SKEL_DIRECTIONS; way += 2) {
        const gint dx = SKEL_DIRECTION_X[way], dy = SKEL_DIRECTION_Y[way];
        const gssize step = dy * mask->stride + dx;
        is_trusted = !at[-step] && at[step] && grey_at(polylines, x + dx, y + dy) > half;
    }
    return is_trusted ? grey / (gdouble)G_MAXUINT8 : *at;
}

/* The mask, interpolated between pixel centres. The outline is where this is one half: on the
 * pixels' edges where those run straight, and through the middle of their stairs elsewhere. */
SKEL_INLINE gdouble cover(const SkelPolylines *polylines, SkelXY point)
{
    const SkelMask *mask = polylines->mask;
    SkelXY at = {point.x - mask->rect.x + 0.5, point.y - mask->rect.y + 0.5};
    if (at.x < 0 || at.y < 0 || at.x >= mask->rect.width + 1 || at.y >= mask->rect.height + 1)
        return 0;
    gint x = (gint)at.x, y = (gint)at.y;
    if (polylines->cover) {
        gdouble rows[2];
        for (gint i = 0; i < 2; i++) {
            const gdouble left = grey_cover(polylines, x - 1, y - 1 + i);
            rows[i] = left + (grey_cover(polylines, x, y - 1 + i) - left) * (at.x - x);
        }
        return rows[0] + (rows[1] - rows[0]) * (at.y - y);
    }
    const guint8 *below = mask->pixels + y * mask->stride + x;
    const guint8 *above = below - mask->stride;
    gdouble upper = above[-1] + (above[0] - above[-1]) * (at.x - x);
    gdouble lower = below[-1] + (below[0] - below[-1]) * (at.x - x);
    return upper + (lower - upper) * (at.y - y);
}

/* Sphere tracing (Hart, 1996): most of a disc can be crossed without looking. Near the outline,
 * asking for its radius seldom pays. This takes a ray's next sample, and says if it needs more. */
SKEL_INLINE gboolean advance(const SkelPolylines *polylines, SkelRay *ray, guint round)
{
    const gboolean is_coarse = polylines->casts_coarsely;
    ray->last = ray->length;
    ray->length += ray->step;
    const SkelXY at = xy_add_scaled(ray->from, ray->direction, ray->length);
    ray->covers[0] = ray->covers[1];
    ray->covers[1] = cover(polylines, at);
    const gboolean goes_on = (ray->covers[1] >= 0.5) & (ray->length < ray->limit);
    const gboolean asks = round % 8 == 0 || !is_coarse || ray->step > 1;
    const gdouble radius = asks ? skel_polylines_radius(polylines, at) : 0;
    ray->last_step = ray->step;
    ray->step = is_coarse ? MAX(radius - G_SQRT2, 2 * CAST_STEP) : MAX(radius - 2, CAST_STEP);
    return goes_on;
}

void skel_polylines_cast_all(const SkelPolylines *polylines, SkelRay *rays, gsize count)
{
    const SkelPolylines own = *polylines;
    guint8 going[SKEL_MOST_RAYS] = {0};
    gsize left = 0;
    for (gsize i = 0, goes_on = FALSE; i < count; i++, left += goes_on) {
        going[left] = i;
        if (i > 0 && xy_is_zero(xy_sub(rays[i].from, rays[i - 1].from)) &&
            rays[i].limit == rays[i - 1].limit) {
            rays[i].step = rays[i - 1].step;
            rays[i].covers[1] = rays[i - 1].covers[1];
        } else {
            goes_on = advance(&own, rays + i, 0);
        }
    }
    for (gsize round = 1; left > 0; round++) {
        const gsize before = left;
        left = 0;
        for (gsize i = 0; i < before; i++) {
            going[left] = going[i];
            left += advance(&own, rays + going[i], round);
        }
    }
    for (SkelRay *ray = rays; ray < rays + count; ray++) {
        const gdouble *covers = ray->covers;
        if (covers[1] < 0.5 && ray->length > 0)
            ray->length = ray->last + ray->last_step * (covers[0] - 0.5) / (covers[0] - covers[1]);
        ray->length = MIN(ray->length, ray->limit);
    }
}

gdouble skel_polylines_cast(const SkelPolylines *polylines, SkelXY from, SkelXY direction,
                            gdouble limit)
{
    SkelRay ray = {from, direction, .limit = limit};
    skel_polylines_cast_all(polylines, &ray, 1);
    return ray.length;
}

gsize skel_polylines_walk(const SkelPolylines *polylines, const SkelBranch *branch, gint end,
                          gdouble reach)
{
    gsize most = (branch->count - 1) / 2;
    if (skel_polylines_is_tip(polylines, end ? branch->from : branch->to))
        most = branch->count - 1;
    SkelXY start = skel_branch_point(polylines, branch, end, 0);
    gsize index = 0;
    while (index < most &&
           xy_distance(start, skel_branch_point(polylines, branch, end, index)) < reach)
        index++;
    return index;
}

void skel_line_push_straight(SkelLine *line, SkelXY from, SkelXY to)
{
    gsize steps = (gsize)ceil(MAX(fabs(to.x - from.x), fabs(to.y - from.y)));
    for (gsize i = 1; i <= steps; i++)
        skel_vec_push(&line->points, SkelXY,
                      i == steps ? to : xy_lerp(from, to, (gdouble)i / (gdouble)steps));
}

SkelLength skel_line_length(const SkelPolylines *polylines, const SkelLine *line)
{
    if (polylines->redrawn)
        return skel_polyline_length(line->points.data, line->points.count, polylines->pixel);
    return skel_length_add(line->spokes,
                           skel_chain_length(line->points.data, line->points.count,
                                             line->ends[0] == SKEL_NONE, polylines->pixel));
}
