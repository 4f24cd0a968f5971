/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/part-raster.h"

#include "raster/contour.h"

/* What an open pixel holds while cavities are probed. */
enum {
    OPEN = 1,
    PROBING,
    PRINTABLE,
    CUTTING,
    SLIT,
    REACHED,
};

/* Whether the square from a pixel towards (dx, dy), each 1 or -1, is open. It ends at the wall, so
 * nothing beyond the mask is read. */
static inline gboolean holds_square(const SkelWork *work, const guint8 *corner, gssize dx,
                                    gssize dy)
{
    for (gint y = 0; y < work->gap; y++, corner += dy * work->open->stride)
        for (gint x = 0; x < work->gap; x++)
            if (!corner[x * dx])
                return FALSE;
    return TRUE;
}

/* Floods from an OPEN pixel only until its cavity proves printable; else fills the cavity. */
static void probe(SkelWork *work, SkelPixel seed)
{
    SkelMask *open = work->open;
    SkelVec *probed = &work->probed;
    gsize first = probed->count;
    gboolean printable = FALSE;
    if (!skel_vec_reserve(probed, 1))
        return;
    open->pixels[skel_mask_offset(open, seed)] = PROBING;
    skel_vec_push(probed, SkelPixel, seed);
    for (gsize i = first; i < probed->count && !printable && skel_vec_reserve(probed, 4); i++) {
        SkelPixel pixel = skel_vec_at(probed, SkelPixel, i);
        guint8 *here = open->pixels + skel_mask_offset(open, pixel);
        printable = here[1] == PRINTABLE || here[-1] == PRINTABLE ||
                    here[open->stride] == PRINTABLE || here[-open->stride] == PRINTABLE ||
                    holds_square(work, here, 1, 1);
        for (guint side = 0; side < 4 && !printable; side++) {
            SkelPoint by = skel_heading(side);
            guint8 *next = here + by.y * open->stride + by.x;
            if (*next != OPEN)
                continue;
            *next = PROBING;
            skel_vec_push(probed, SkelPixel, {pixel.x + by.x, pixel.y + by.y});
        }
    }
    for (gsize i = first; i < probed->count; i++) {
        SkelPixel pixel = skel_vec_at(probed, SkelPixel, i);
        if (printable)
            open->pixels[skel_mask_offset(open, pixel)] = PRINTABLE;
        else
            skel_work_fill(work, pixel.x, pixel.y);
    }
    if (!printable)
        probed->count = first;
}

static void fill_small_cavities(SkelWork *work)
{
    SkelMask *open = work->open;
    for (gsize i = work->settled, end = work->order->pixels.count; i < end; i++) {
        SkelPixel pixel = skel_vec_at(&work->order->pixels, SkelPixel, i);
        const guint8 *here = open->pixels + skel_mask_offset(open, pixel);
        for (guint side = 0; side < 4; side++) {
            SkelPoint by = skel_heading(side);
            const guint8 *next = here + by.y * open->stride + by.x;
            /* Mostly a square that leads away from the material settles it at once. */
            if (*next == OPEN && !holds_square(work, next, by.x + by.y, by.x + by.y) &&
                !holds_square(work, next, by.x - by.y, by.y - by.x))
                probe(work, (SkelPixel){pixel.x + by.x, pixel.y + by.y});
        }
    }
    for (gsize i = 0; i < work->probed.count; i++)
        open->pixels[skel_mask_offset(open, skel_vec_at(&work->probed, SkelPixel, i))] = OPEN;
    work->probed.count = 0;
    work->settled = work->order->pixels.count;
}

void skel_work_undo(SkelWork *work, gsize count)
{
    SkelVec *pixels = &work->order->pixels;
    for (gsize i = count; i < pixels->count; i++)
        work->open->pixels[skel_mask_offset(work->open, skel_vec_at(pixels, SkelPixel, i))] = OPEN;
    pixels->count = count;
    work->settled = MIN(work->settled, count);
}

gsize skel_work_pending(const SkelWork *work)
{
    const SkelVec *sizes = &work->order->sizes;
    return work->order->pixels.count -
           (sizes->count ? skel_vec_at(sizes, guint32, sizes->count - 1) : 0);
}

static guint8 *open_pixel(const SkelWork *work, SkelPixel pixel)
{
    return work->open->pixels + skel_mask_offset(work->open, pixel);
}

/* Queues a marked pixel. Those of a slit are also appended to `held`. */
static void reach_held(SkelWork *work, SkelPixel pixel)
{
    guint8 *here = open_pixel(work, pixel);
    if (*here == SLIT)
        skel_vec_push(&work->held, SkelPixel, pixel);
    if (*here == SLIT || *here == CUTTING) {
        *here = REACHED;
        skel_vec_push(&work->probed, SkelPixel, pixel);
    }
}

/* All that is held is open again, and from `cutting` on it is slits. This appends those once more,
 * by their distance from what makes their cavity printable. */
static void order_slits(SkelWork *work, gsize cutting)
{
    gsize count = work->held.count;
    gssize stride = work->open->stride;
    for (gsize i = 0; i < count; i++)
        *open_pixel(work, skel_vec_at(&work->held, SkelPixel, i)) = i < cutting ? CUTTING : SLIT;
    for (gsize i = 0; i < count; i++) {
        SkelPixel pixel = skel_vec_at(&work->held, SkelPixel, i);
        const guint8 *here = open_pixel(work, pixel);
        if (here[1] == OPEN || here[-1] == OPEN || here[stride] == OPEN || here[-stride] == OPEN ||
            holds_square(work, here, 1, 1))
            reach_held(work, pixel);
    }
    for (gsize i = 0; i < work->probed.count; i++) {
        SkelPixel pixel = skel_vec_at(&work->probed, SkelPixel, i);
        for (guint side = 0; side < 4; side++)
            reach_held(work,
                       (SkelPixel){pixel.x + skel_heading(side).x, pixel.y + skel_heading(side).y});
    }
    work->probed.count = 0;
    for (gsize i = 0; i < count; i++)
        *open_pixel(work, skel_vec_at(&work->held, SkelPixel, i)) = OPEN;
}

/* Redoes the pixels from `first` on, those from `cut_off` first. They are long slits that the
 * others cut off. From its far end, a slit stays joined to its cavity as it fills. Returns where
 * the others now begin. */
static gsize fill_slits_first(SkelWork *work, gsize first, gsize cut_off)
{
    const SkelVec *pixels = &work->order->pixels;
    gsize count = pixels->count - first;
    work->held.count = 0;
    skel_vec_append(&work->held, &skel_vec_at(pixels, SkelPixel, first), count);
    if (work->held.failed)
        return first;
    skel_work_undo(work, first);
    order_slits(work, cut_off - first);
    const SkelPixel *held = work->held.data;
    for (gsize i = work->held.count; i-- > count;) {
        if (skel_work_is_backed(work, held[i]))
            skel_work_fill(work, held[i].x, held[i].y);
        if (skel_work_pending(work) >= work->fine) {
            fill_small_cavities(work);
            skel_order_close_step(work->order);
        }
    }
    fill_small_cavities(work);
    gsize moved = pixels->count;
    for (gsize i = 0; i < cut_off - first; i++)
        skel_work_fill(work, held[i].x, held[i].y);
    fill_small_cavities(work);
    return moved;
}

gsize skel_work_settle(SkelWork *work)
{
    gsize first = work->settled;
    gsize end = work->order->pixels.count;
    fill_small_cavities(work);
    if (!work->order->sizes.count || skel_work_pending(work) <= work->coarse ||
        work->order->pixels.count - end <= work->coarse / 4)
        return first;
    return fill_slits_first(work, first, end);
}

void skel_work_close(SkelWork *work, gsize least)
{
    skel_work_settle(work);
    if (skel_work_pending(work) >= least)
        skel_order_close_step(work->order);
}

gdouble skel_work_cast(const SkelWork *work, SkelXY from, SkelXY way)
{
    gint gone = 0;
    while (!xy_is_zero(way) && skel_work_is_open_at(work, xy_add_scaled(from, way, gone)))
        gone++;
    return gone;
}

void skel_work_flood(SkelWork *work, SkelPixel seed, const SkelMask *within)
{
    const SkelVec *pixels = &work->order->pixels;
    gsize next = pixels->count;
    for (skel_work_fill(work, seed.x, seed.y); next < pixels->count; next++) {
        SkelPixel pixel = skel_vec_at(pixels, SkelPixel, next);
        for (guint side = 0; side < 4; side++) {
            SkelPoint to = {pixel.x + skel_heading(side).x, pixel.y + skel_heading(side).y};
            if (!within || within->pixels[to.y * within->stride + to.x])
                skel_work_fill(work, to.x, to.y);
        }
        if (skel_work_pending(work) >= work->fine)
            skel_work_close(work, work->fine);
    }
}

gboolean skel_work_report(const SkelWork *work, const SkelProgress *progress, gdouble fraction,
                          GError **error)
{
    return skel_vec_check(&work->ribs, error) && skel_vec_check(&work->probed, error) &&
           skel_vec_check(&work->held, error) && skel_vec_check(&work->order->pixels, error) &&
           skel_vec_check(&work->order->sizes, error) && skel_report(progress, fraction, error);
}

/* Rounds up, but not for the 1% by which 0.8 mm at 96 pixels an inch exceeds 3 pixels. */
static gdouble whole_pixels(gdouble width)
{
    return CLAMP(ceil(MAX(width * 0.99, width - 0.05)), 1, SKEL_MAX_SIDE);
}

/* The pixels that are deeper than the wall. */
static SkelMask *hollow(const SkelShape *shape, guint32 limit, GError **error)
{
    g_autoptr(SkelMask) canonical = skel_mask_new(&shape->orientation.canonical.rect, error);
    if (!canonical)
        return NULL;
    const guint32 *restrict radii = shape->radii;
    guint8 *restrict open = canonical->pixels;
    for (gssize i = 0, end = canonical->rect.height * canonical->stride; i < end; i++)
        open[i] = radii[i] > limit ? OPEN : 0;
    return skel_mask_from_canonical(&shape->orientation, canonical, error);
}

static void list_wall(SkelWork *work, gint y)
{
    const SkelMask *mask = work->shape->mask;
    const guint8 *pixels = mask->pixels + y * mask->stride;
    const guint8 *open = work->open->pixels + y * mask->stride;
    gint width = mask->rect.width;
    for (gint x = 0; (x = skel_row_find(pixels, x, width, 1)) < width; x++) {
        x = skel_row_find(open, x, width, 0);
        if (pixels[x])
            skel_vec_push(&work->order->pixels, SkelPixel, {x, y});
    }
}

gboolean skel_work_init(SkelWork *work, const SkelShape *shape, gdouble wall, gdouble rib,
                        SkelOrder *order, const SkelProgress *progress, GError **error)
{
    const SkelMask *mask = shape->mask;
    gdouble limit = skel_wall_limit(wall);
    *work = (SkelWork){
        .shape = shape,
        .order = order,
        .open = hollow(shape, (guint32)MIN(limit, G_MAXINT32), error),
        .wall = sqrt(limit),
        .rib = whole_pixels(rib),
        .gap = (gint)MAX(whole_pixels(MIN(wall, rib)), 2),
        .fine = MAX(shape->area / 1000, 1),
        .coarse = MAX(shape->area / 50, 1),
        .ribs = SKEL_VEC(SkelRib),
        .probed = SKEL_VEC(SkelPixel),
        .held = SKEL_VEC(SkelPixel),
    };
    if (!work->open)
        return FALSE;
    /* Ribs ask for room for a whole column before they look at it. */
    skel_vec_reserve(&order->pixels, shape->area + SKEL_MAX_SIDE);
    for (gint y = 0; y < mask->rect.height; y++) {
        if (!skel_work_report(work, progress, (gdouble)y / mask->rect.height, error))
            return FALSE;
        list_wall(work, y);
    }
    work->walls = order->pixels.count;
    skel_work_settle(work);
    return skel_work_report(work, progress, 1, error);
}

void skel_work_clear(SkelWork *work)
{
    g_clear_pointer(&work->open, skel_mask_free);
    skel_vec_clear(&work->ribs);
    skel_vec_clear(&work->probed);
    skel_vec_clear(&work->held);
}
