/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/part-raster.h"

#include "raster/contour.h"
#include "raster/flood-fill.h"

/* A step adds at least 1/1000 and at most 1/50 of the shape, so `fill` is met within 2 points. */
#define MOST_STEPS 1000
#define LEAST_STEPS 50
/* How many pixels ahead, and how many rows around them, are fetched. */
#define AHEAD 8
#define AROUND 3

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
static inline gboolean holds_square(const SkelPartRaster *part, const guint8 *corner, gssize dx,
                                    gssize dy)
{
    for (gint y = 0; y < part->gap; y++, corner += dy * part->open->stride)
        for (gint x = 0; x < part->gap; x++)
            if (!corner[x * dx])
                return FALSE;
    return TRUE;
}

/* Whether a pixel has a neighbour of this value, or is the first corner of a printable square. */
static gboolean reaches_room(const SkelPartRaster *part, SkelPixel pixel, guint8 value)
{
    const guint8 *here = skel_pixel_in(part->open, pixel);
    gssize stride = part->open->stride;
    return here[1] == value || here[-1] == value || here[stride] == value ||
           here[-stride] == value || holds_square(part, here, 1, 1);
}

static void offer_to_probe(gpointer data, gint x, gint y)
{
    SkelPartRaster *part = data;
    guint8 *here = skel_pixel_in(part->open, (SkelPixel){x, y});
    if (*here == OPEN && skel_vec_reserve(&part->probed, 1)) {
        *here = PROBING;
        skel_vec_push(&part->probed, SkelPixel, {x, y});
    }
}

/* Floods from an OPEN pixel only until its cavity proves printable; else fills the cavity. */
static void probe(SkelPartRaster *part, gint x, gint y)
{
    SkelVec *probed = &part->probed;
    gsize first = probed->count;
    gsize next = first;
    offer_to_probe(part, x, y);
    while (next < probed->count &&
           !reaches_room(part, skel_vec_at(probed, SkelPixel, next), PRINTABLE))
        skel_flood_step(probed, &next, offer_to_probe, part);
    gboolean printable = next < probed->count;
    for (gsize i = first; i < probed->count; i++) {
        SkelPixel pixel = skel_vec_at(probed, SkelPixel, i);
        if (printable)
            *skel_pixel_in(part->open, pixel) = PRINTABLE;
        else
            skel_part_fill(part, pixel.x, pixel.y);
    }
    if (!printable)
        probed->count = first;
}

static void fill_small_cavities(SkelPartRaster *part)
{
    SkelMask *open = part->open;
    for (gsize i = part->settled, end = part->order->pixels.count; i < end; i++) {
        SkelPixel pixel = skel_vec_at(&part->order->pixels, SkelPixel, i);
        const guint8 *here = skel_pixel_in(part->open, pixel);
        /* New pixels lie far apart, so the time goes into fetching their surroundings. */
        SkelPixel later = skel_vec_at(&part->order->pixels, SkelPixel, MIN(i + AHEAD, end - 1));
        for (gint y = MAX(later.y - AROUND, 0); y <= MIN(later.y + AROUND, open->rect.height - 1);
             y++)
            __builtin_prefetch(open->pixels + y * open->stride + later.x);
        for (guint side = 0; side < 4; side++) {
            SkelPoint by = skel_heading(side);
            const guint8 *next = here + by.y * open->stride + by.x;
            /* Mostly there is a printable square right here, and no flood is needed. */
            if (*next == OPEN && !holds_square(part, next, by.x + by.y, by.x + by.y) &&
                !holds_square(part, next, by.x - by.y, by.y - by.x))
                probe(part, pixel.x + by.x, pixel.y + by.y);
        }
    }
    SKEL_EACH (const SkelPixel, point, &part->probed)
        *skel_pixel_in(part->open, *point) = OPEN;
    part->probed.count = 0;
    part->settled = part->order->pixels.count;
}

void skel_part_undo(SkelPartRaster *part, gsize count)
{
    SkelVec *pixels = &part->order->pixels;
    for (gsize i = count; i < pixels->count; i++)
        *skel_pixel_in(part->open, skel_vec_at(pixels, SkelPixel, i)) = OPEN;
    pixels->count = count;
    part->settled = MIN(part->settled, count);
}

gsize skel_part_pending(const SkelPartRaster *part)
{
    const SkelVec *sizes = &part->order->sizes;
    return part->order->pixels.count -
           (sizes->count ? skel_vec_at(sizes, guint32, sizes->count - 1) : 0);
}

static void offer_to_slits(gpointer data, gint x, gint y)
{
    SkelPartRaster *part = data;
    guint8 *here = skel_pixel_in(part->open, (SkelPixel){x, y});
    if (*here == SLIT)
        skel_vec_push(&part->undone, SkelPixel, {x, y});
    if (*here == SLIT || *here == CUTTING) {
        *here = REACHED;
        skel_vec_push(&part->probed, SkelPixel, {x, y});
    }
}

/* `undone` lists pixels that are open again: `cutting` pixels of new material, and then the slits
 * that it cut off. This appends the slits again, by rising distance from printable room. */
static void order_slits(SkelPartRaster *part, gsize cutting)
{
    gsize count = part->undone.count;
    for (gsize i = 0; i < count; i++)
        *skel_pixel_in(part->open, skel_vec_at(&part->undone, SkelPixel, i)) =
            i < cutting ? CUTTING : SLIT;
    for (gsize i = 0; i < count; i++) {
        SkelPixel pixel = skel_vec_at(&part->undone, SkelPixel, i);
        if (reaches_room(part, pixel, OPEN))
            offer_to_slits(part, pixel.x, pixel.y);
    }
    for (gsize next = 0; skel_flood_step(&part->probed, &next, offer_to_slits, part);)
        continue;
    part->probed.count = 0;
    for (gsize i = 0; i < count; i++)
        *skel_pixel_in(part->open, skel_vec_at(&part->undone, SkelPixel, i)) = OPEN;
}

/* The pixels from `first` to `cut_off` have closed long slits, which are the pixels after them and
 * too much for one step. This puts the slits first, in steps of their own. Filled from its far end,
 * a slit stays joined to its cavity. Returns the new position of pixel `first`. */
static gsize fill_slits_first(SkelPartRaster *part, gsize first, gsize cut_off)
{
    const SkelVec *pixels = &part->order->pixels;
    gsize count = pixels->count - first;
    part->undone.count = 0;
    skel_vec_append(&part->undone, &skel_vec_at(pixels, SkelPixel, first), count);
    if (part->undone.failed)
        return first;
    skel_part_undo(part, first);
    order_slits(part, cut_off - first);
    const SkelPixel *undone = part->undone.data;
    for (gsize i = part->undone.count; i-- > count;) {
        if (skel_part_touches_material(part, undone[i]))
            skel_part_fill(part, undone[i].x, undone[i].y);
        if (skel_part_pending(part) >= part->least_step) {
            fill_small_cavities(part);
            skel_order_close_step(part->order);
        }
    }
    fill_small_cavities(part);
    gsize moved = pixels->count;
    for (gsize i = 0; i < cut_off - first; i++)
        skel_part_fill(part, undone[i].x, undone[i].y);
    fill_small_cavities(part);
    return moved;
}

gsize skel_part_fill_small_cavities(SkelPartRaster *part)
{
    gsize first = part->settled;
    gsize end = part->order->pixels.count;
    fill_small_cavities(part);
    if (!part->order->sizes.count || skel_part_pending(part) <= part->most_step ||
        part->order->pixels.count - end <= part->most_step / 4)
        return first;
    return fill_slits_first(part, first, end);
}

void skel_part_close_step(SkelPartRaster *part, gsize least)
{
    skel_part_fill_small_cavities(part);
    if (skel_part_pending(part) >= least)
        skel_order_close_step(part->order);
}

void skel_part_flood(SkelPartRaster *part, SkelPixel seed, const SkelMask *within)
{
    const SkelVec *pixels = &part->order->pixels;
    gsize next = pixels->count;
    for (skel_part_fill(part, seed.x, seed.y); next < pixels->count; next++) {
        SkelPixel from = skel_vec_at(pixels, SkelPixel, next);
        for (guint side = 0; side < 4; side++) {
            gint x = from.x + skel_heading(side).x, y = from.y + skel_heading(side).y;
            if (within->pixels[y * within->stride + x])
                skel_part_fill(part, x, y);
        }
        if (skel_part_pending(part) >= part->least_step)
            skel_part_close_step(part, part->least_step);
    }
}

gboolean skel_part_report(const SkelPartRaster *part, const SkelProgress *progress,
                          gdouble fraction, GError **error)
{
    return skel_vecs_check(error, &part->ribs, &part->probed, &part->undone, &part->order->pixels,
                           &part->order->sizes) &&
           skel_report(progress, fraction, error);
}

/* Rounds up, but not for the 1% by which 0.8 mm at 96 pixels an inch exceeds 3 pixels. */
static gdouble whole_pixels(gdouble width)
{
    return CLAMP(ceil(MAX(width * 0.99, width - 0.05)), 1, SKEL_MAX_SIDE);
}

gboolean skel_part_init(SkelPartRaster *part, const SkelShape *shape, gdouble wall, gdouble rib,
                        SkelOrder *order, const SkelProgress *progress, GError **error)
{
    const SkelMask *mask = shape->mask;
    /* Wall pixels have at most this squared radius. A thinner wall would hang by its corners. */
    gdouble limit = MAX(wall * wall, 2);
    *part = (SkelPartRaster){
        .shape = shape,
        .order = order,
        .open = skel_radii_new_deeper(&shape->radii, (guint32)MIN(limit, G_MAXINT32), error),
        .wall = sqrt(limit),
        .rib = whole_pixels(rib),
        .gap = (gint)MAX(whole_pixels(MIN(wall, rib)), 2),
        .least_step = MAX(shape->area / MOST_STEPS, 1),
        .most_step = MAX(shape->area / LEAST_STEPS, 1),
        .ribs = SKEL_VEC(SkelRib),
        .probed = SKEL_VEC(SkelPixel),
        .undone = SKEL_VEC(SkelPixel),
    };
    if (!part->open || !skel_border_init(&part->border, mask, SKEL_STAGE(progress, 0, 0.4), error))
        return FALSE;
    /* Ribs ask for room for a whole column before they look at it. */
    skel_vec_reserve(&order->pixels, shape->area + SKEL_MAX_SIDE);
    for (gint y = 0; y < mask->rect.height; y++) {
        if (!skel_part_report(part, progress, 0.4 + 0.6 * y / mask->rect.height, error))
            return FALSE;
        const guint8 *pixels = mask->pixels + y * mask->stride;
        const guint8 *open = part->open->pixels + y * mask->stride;
        for (gint x = 0, width = mask->rect.width; (x = skel_row_find(pixels, x, width, 1)) < width;
             x++) {
            x = skel_row_find(open, x, width, 0);
            if (pixels[x])
                skel_vec_push(&order->pixels, SkelPixel, {x, y});
        }
    }
    part->walls = order->pixels.count;
    skel_part_fill_small_cavities(part);
    return skel_part_report(part, progress, 1, error);
}

static void fill_disc(SkelPartRaster *part, SkelXY centre, gdouble radius)
{
    const SkelRect all = {0, 0, part->open->rect.width, part->open->rect.height};
    centre = xy_sub(centre, (SkelXY){0.5, 0.5});
    for (SkelDiscRows row = skel_disc_rows(centre, radius, all); skel_disc_next_row(&row);)
        for (gint x = row.from; x < row.to; x++)
            skel_part_fill(part, x, row.y);
}

gboolean skel_part_add_bosses(SkelPartRaster *part, gdouble width, const SkelProgress *progress,
                              GError **error)
{
    part->boss = width = CLAMP(width, part->wall, SKEL_MAX_SIDE);
    if (width <= part->wall)
        return TRUE;
    gsize before = part->order->pixels.count;
    /* Discs of radius w that are sqrt(w) apart leave scallops of 1/8 pixel. */
    gssize spacing = (gssize)sqrt(width);
    for (gsize r = 0, count = part->border.rings.count; r < count; r++) {
        const SkelRing *hole = &skel_vec_at(&part->border.rings, SkelRing, r);
        if (!hole->has_boss)
            continue;
        if (hole->is_round)
            fill_disc(part, hole->centre, hole->radius + width);
        for (gssize i = 0; i < hole->count && !hole->is_round; i += spacing)
            fill_disc(part, hole->points[i], width);
        if (!skel_part_report(part, progress, (gdouble)r / (gdouble)count, error))
            return FALSE;
    }
    if (part->order->pixels.count > before)
        part->walls = part->order->pixels.count;
    skel_part_fill_small_cavities(part);
    return skel_part_report(part, progress, 1, error);
}
