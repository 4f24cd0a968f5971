/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Straight ribs, drawn as columns of pixels across their longer axis. */
#include "geometry/xy.h"
#include "raster/contour.h"
#include "stiffen/part-raster.h"

/* A gusset widens by this much on each side for each pixel that it is high. */
#define GUSSET_FLARE 0.15

typedef struct {
    gboolean steep; /* columns are rows of the picture */
    gint first, last;
    gdouble origin, slope; /* the middle of column u is at origin + slope * u */
    gdouble half;          /* of a column's length */
} Strip;

static SkelXY oriented(SkelXY point, gboolean steep)
{
    return steep ? (SkelXY){point.y, point.x} : point;
}

static Strip strip_of(const SkelWork *work, SkelRib rib)
{
    gboolean steep = fabs(rib.to.y - rib.from.y) > fabs(rib.to.x - rib.from.x);
    SkelXY a = oriented(rib.from, steep);
    SkelXY b = oriented(rib.to, steep);
    gdouble slope = a.x == b.x ? 0 : (b.y - a.y) / (b.x - a.x);
    /* Neighbouring columns must share an edge. */
    gdouble length = MAX(work->rib * sqrt(1 + slope * slope), 1.001 + fabs(slope));
    /* Near a diagonal, the shorter columns come in long stretches, which would be too thin. */
    if (fabs(slope) > 0.9)
        length = ceil(length);
    return (Strip){steep,
                   (gint)floor(MIN(a.x, b.x)),
                   (gint)floor(MAX(a.x, b.x)),
                   a.y + slope * (0.5 - a.x),
                   slope,
                   length / 2};
}

static void draw_columns(SkelWork *work, const Strip *strip)
{
    const SkelMask *open = work->open;
    const gboolean steep = strip->steep;
    const gint columns = steep ? open->rect.height : open->rect.width;
    const gint length = steep ? open->rect.width : open->rect.height;
    const gssize along = steep ? open->stride : 1;
    const gssize across = steep ? 1 : open->stride;
    SkelVec *pixels = &work->order->pixels;
    for (gint u = MAX(strip->first, 0); u <= MIN(strip->last, columns - 1); u++) {
        gdouble middle = strip->origin + strip->slope * u;
        /* Below zero it does not matter which way they round. */
        gint v = MAX((gint)(middle - strip->half + 0.5), 0);
        gint end = MIN((gint)(middle + strip->half + 0.5), length);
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
    SkelXY foot, along;
    gdouble height, half; /* of its width at the foot */
} Gusset;

/* Fills the pixel if it is in the gusset and rests on material. */
static void fill_in_gusset(SkelWork *work, const Gusset *gusset, gint x, gint y)
{
    if (!skel_work_is_open(work, x, y) || !skel_work_is_backed(work, (SkelPixel){x, y}))
        return;
    SkelXY at = xy_sub((SkelXY){x + 0.5, y + 0.5}, gusset->foot);
    gdouble up = xy_dot(gusset->along, at);
    if (up > 0 ? up < gusset->height &&
                     fabs(xy_cross(gusset->along, at)) < gusset->half - GUSSET_FLARE * up
               : xy_length(at) < gusset->half)
        skel_work_fill(work, x, y);
}

static void draw_gusset(SkelWork *work, Gusset gusset)
{
    const SkelVec *pixels = &work->order->pixels;
    const SkelRect *rect = &work->open->rect;
    gsize next = pixels->count;
    gint reach = (gint)(gusset.height + gusset.half) + 1;
    SkelPoint foot = {(gint)gusset.foot.x, (gint)gusset.foot.y};
    for (gint y = MAX(foot.y - reach, 0); y <= MIN(foot.y + reach, rect->height); y++)
        for (gint x = MAX(foot.x - reach, 0); x <= MIN(foot.x + reach, rect->width); x++)
            fill_in_gusset(work, &gusset, x, y);
    for (; next < pixels->count; next++) {
        SkelPixel pixel = skel_vec_at(pixels, SkelPixel, next);
        for (guint side = 0; side < 4; side++)
            fill_in_gusset(work, &gusset, pixel.x + skel_heading(side).x,
                           pixel.y + skel_heading(side).y);
    }
}

/* Each rib reaches a pixel past its points, so that those that meet share an edge. */
static void draw_ribs(SkelWork *work, const SkelXY *points, gsize count)
{
    for (gsize i = 1; i < count; i++) {
        SkelXY way = xy_direction(points[i - 1], points[i]);
        Strip strip = strip_of(work, (SkelRib){xy_add_scaled(points[i - 1], way, -1),
                                               xy_add_scaled(points[i], way, 1)});
        draw_columns(work, &strip);
    }
    for (gsize i = 0; i < count; i++)
        draw_gusset(work, (Gusset){.foot = points[i], .half = work->rib / 2});
}

static void note_ribs(SkelWork *work, const SkelXY *points, gsize count)
{
    for (gsize i = 1; i < count; i++)
        skel_vec_push(&work->ribs, SkelRib, {points[i - 1], points[i]});
}

void skel_chain_draw(SkelWork *work, const SkelXY *points, gsize count)
{
    draw_ribs(work, points, count);
    note_ribs(work, points, count);
}

/* Grows gussets along the chain from the point `foot`, going `by` 1 or -1, for `height` pixels. */
static void climb(SkelWork *work, const SkelXY *foot, gssize by, gsize ribs, gdouble height)
{
    for (gsize i = 0; i < ribs && height > 0; i++, foot += by) {
        gdouble length = MIN(xy_distance(foot[0], foot[by]), height);
        draw_gusset(work, (Gusset){foot[0], xy_direction(foot[0], foot[by]), length,
                                   MAX(work->rib / 2, 1) + GUSSET_FLARE * length});
        height -= length;
    }
}

gboolean skel_chain_lay(SkelWork *work, const SkelXY *points, gsize count, gboolean force)
{
    gdouble length = 0;
    for (gsize i = 1; i < count; i++)
        length += xy_distance(points[i - 1], points[i]);
    skel_work_settle(work);
    for (gint height = 0;;) {
        draw_ribs(work, points, count);
        gsize before = skel_work_settle(work);
        if (skel_work_pending(work) <= work->coarse || 2 * height > length ||
            work->order->sizes.failed)
            break;
        skel_work_undo(work, before);
        if (!skel_work_pending(work)) {
            if (!force)
                return FALSE;
            height += 1 + (gint)work->rib / 4;
            climb(work, points, 1, count - 1, height);
            skel_work_close(work, 1);
            climb(work, points + count - 1, -1, count - 1, height);
        }
        skel_work_close(work, 1);
    }
    skel_work_close(work, work->fine);
    note_ribs(work, points, count);
    return TRUE;
}
