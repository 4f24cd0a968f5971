/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Straight ribs, drawn as columns of pixels across their longer axis. */
#include "raster/flood-fill.h"
#include "stiffen/part-raster.h"

/* The slope of a gusset's flanks against its axis: slim, so that it passes for part of the rib. */
#define GUSSET_FLARE 0.15
/* From this slope on, a rib counts as diagonal. */
#define DIAGONAL_SLOPE 0.9

static void draw_columns(SkelPartRaster *part, SkelXY from, SkelXY to)
{
    const SkelMask *open = part->open;
    /* Then columns are rows of the picture. */
    const gboolean steep = fabs(to.y - from.y) > fabs(to.x - from.x);
    const SkelXY a = steep ? (SkelXY){from.y, from.x} : from;
    const SkelXY b = steep ? (SkelXY){to.y, to.x} : to;
    const gdouble slope = a.x == b.x ? 0 : (b.y - a.y) / (b.x - a.x);
    /* Neighbouring columns must share an edge. */
    const gdouble least = MAX(part->rib * sqrt(1 + slope * slope), 1.001 + fabs(slope));
    /* Near a diagonal, the shorter columns come in long stretches, which would be too thin. */
    const gdouble half = (fabs(slope) > DIAGONAL_SLOPE ? ceil(least) : least) / 2;
    const gint first = (gint)floor(MIN(a.x, b.x)), last = (gint)floor(MAX(a.x, b.x));
    const gint columns = steep ? open->rect.height : open->rect.width;
    const gint length = steep ? open->rect.width : open->rect.height;
    const gssize along = steep ? open->stride : 1;
    const gssize across = steep ? 1 : open->stride;
    SkelVec *pixels = &part->order->pixels;
    for (gint u = MAX(first, 0); u <= MIN(last, columns - 1); u++) {
        gdouble middle = a.y + slope * (0.5 - a.x) + slope * u;
        /* Below zero it does not matter which way they round. */
        gint v = MAX((gint)(middle - half + 0.5), 0);
        gint end = MIN((gint)(middle + half + 0.5), length);
        if (v >= end || (pixels->capacity - pixels->count < (gsize)(end - v) &&
                         !skel_vec_reserve(pixels, end - v)))
            continue;
        SkelPixel *out = &skel_vec_at(pixels, SkelPixel, pixels->count);
        for (guint8 *pixel = open->pixels + u * along + v * across; v < end; v++, pixel += across) {
            *out = steep ? (SkelPixel){v, u} : (SkelPixel){u, v};
            out += *pixel != 0;
            *pixel = 0;
        }
        pixels->count = out - (SkelPixel *)pixels->data;
    }
}

/* A wedge on a rib's line, widest at the foot, with a round back. Without flare or height it is the
 * disc that rounds a joint. */
typedef struct {
    SkelPartRaster *part;
    SkelXY foot, along;
    gdouble height, half; /* of its width at the foot */
} Gusset;

/* Fills the pixel if it is in the gusset and rests on material. */
static void offer_to_gusset(gpointer data, gint x, gint y)
{
    const Gusset *gusset = data;
    SkelPartRaster *part = gusset->part;
    if (!skel_holds(part->open, x, y) || !skel_part_touches_material(part, (SkelPixel){x, y}))
        return;
    SkelXY at = xy_sub((SkelXY){x + 0.5, y + 0.5}, gusset->foot);
    gdouble up = xy_dot(gusset->along, at);
    if (up > 0 ? up < gusset->height &&
                     fabs(xy_cross(gusset->along, at)) < gusset->half - GUSSET_FLARE * up
               : xy_length(at) < gusset->half)
        skel_part_fill(part, x, y);
}

static void draw_gusset(Gusset gusset)
{
    const SkelVec *pixels = &gusset.part->order->pixels;
    const SkelRect *rect = &gusset.part->open->rect;
    gsize next = pixels->count;
    SkelRect near = skel_rect_around((gint)gusset.foot.x, (gint)gusset.foot.y,
                                     (gint)(gusset.height + gusset.half) + 1);
    near = skel_rect_intersect(near, (SkelRect){0, 0, rect->width, rect->height});
    SKEL_EACH_PIXEL (x, y, near)
        offer_to_gusset(&gusset, x, y);
    while (skel_flood_step(pixels, &next, offer_to_gusset, &gusset))
        continue;
}

void skel_chain_draw(SkelPartRaster *part, const SkelXY *points, gsize count)
{
    for (gsize i = 1; i < count; i++) {
        draw_columns(part, points[i - 1], points[i]);
        skel_vec_push(&part->ribs, SkelRib, {points[i - 1], points[i]});
    }
    for (gsize i = 0; i < count; i++)
        draw_gusset((Gusset){part, .foot = points[i], .half = part->rib / 2});
}

/* Grows gussets along the chain from the point `foot`, going `by` 1 or -1, for `height` pixels. */
static void climb(SkelPartRaster *part, const SkelXY *foot, gssize by, gsize ribs, gdouble height)
{
    for (gsize i = 0; i < ribs && height > 0; i++, foot += by) {
        gdouble length = MIN(xy_distance(foot[0], foot[by]), height);
        draw_gusset((Gusset){part, foot[0], xy_direction(foot[0], foot[by]), length,
                             MAX(part->rib / 2, 1) + GUSSET_FLARE * length});
        height -= length;
    }
}

void skel_chain_fit(SkelPartRaster *part, const SkelXY *points, gsize count)
{
    gdouble length = 0;
    for (gsize i = 1; i < count; i++)
        length += xy_distance(points[i - 1], points[i]);
    skel_part_fill_small_cavities(part);
    const gsize ribs = part->ribs.count;
    for (gint height = 0;;) {
        skel_chain_draw(part, points, count);
        gsize before = skel_part_fill_small_cavities(part);
        if (skel_part_pending(part) <= part->most_step || 2 * height > length ||
            part->order->sizes.failed)
            break;
        skel_part_undo(part, before);
        part->ribs.count = ribs;
        if (!skel_part_pending(part)) {
            height += 1 + (gint)part->rib / 4;
            climb(part, points, 1, count - 1, height);
            skel_part_close_step(part, 1);
            climb(part, points + count - 1, -1, count - 1, height);
        }
        skel_part_close_step(part, 1);
    }
}
