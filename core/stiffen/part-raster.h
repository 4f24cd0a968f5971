/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A braced part while it grows. Material is only ever added, and every step that is closed leaves
 * no cavity too small to print. */
#pragma once

#include "scale-space/space.h"
#include "stiffen/border.h"

typedef struct {
    const SkelShape *shape;
    SkelOrder *order;
    SkelMask *open;    /* the cavities: the shape without the material */
    SkelBorder border; /* the shape's */
    gdouble wall;
    gdouble boss;     /* the width of the wall around the holes that have a boss */
    gdouble rib;      /* whole pixels */
    gint gap;         /* a printable cavity holds a square of this side */
    gsize least_step; /* pixels from which a step is closed */
    gsize most_step;  /* pixels that a step should not exceed */
    gsize walls;      /* the number of wall pixels, which come first in the order */
    gsize settled;    /* pixels whose neighbouring cavities are known to be printable */
    SkelVec ribs;     /* SkelRib: those that are drawn, and may thicken */
    SkelVec probed;   /* SkelPixel */
    SkelVec undone;   /* SkelPixel */
} SkelPartRaster;

static inline void skel_part_clear(SkelPartRaster *part)
{
    skel_mask_free(part->open);
    skel_border_clear(&part->border);
    skel_vecs_clear(&part->ribs, &part->probed, &part->undone);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelPartRaster, skel_part_clear)

/* A straight rib. Both ends lie in material. The centre of pixel (0, 0) is (0.5, 0.5). */
typedef struct {
    SkelXY from, to;
} SkelRib;

/* Starts with the wall in `order`, and no step closed. */
gboolean skel_part_init(SkelPartRaster *part, const SkelShape *shape, gdouble wall, gdouble rib,
                        SkelOrder *order, const SkelProgress *progress, GError **error);

/* Makes the wall `width` pixels wide around the holes that have a boss. No step may be closed. */
gboolean skel_part_add_bosses(SkelPartRaster *part, gdouble width, const SkelProgress *progress,
                              GError **error);

/* Whether an open pixel has material beside it. */
static inline gboolean skel_part_touches_material(const SkelPartRaster *part, SkelPixel pixel)
{
    const guint8 *here = skel_pixel_in(part->open, pixel);
    return !(here[1] && here[-1] && here[part->open->stride] && here[-part->open->stride]);
}

/* Makes the pixel material if it is open. */
static inline void skel_part_fill(SkelPartRaster *part, gint x, gint y)
{
    if (!skel_holds(part->open, x, y))
        return;
    part->open->pixels[y * part->open->stride + x] = 0;
    skel_vec_push(&part->order->pixels, SkelPixel, {x, y});
}

/* Fills the cavities that new material has made too small. If they are too much for one step, they
 * get steps of their own before it. Returns the number of pixels before the new material. */
gsize skel_part_fill_small_cavities(SkelPartRaster *part);

/* Takes back all but the first `count` pixels. None of them may be in a closed step. */
void skel_part_undo(SkelPartRaster *part, gsize count);

/* The number of pixels in the step that is not closed yet. */
gsize skel_part_pending(const SkelPartRaster *part);

/* Fills small cavities, and closes the step if it has at least `least` pixels. */
void skel_part_close_step(SkelPartRaster *part, gsize least);

/* Flood fill from a pixel beside material, in as many steps as it takes. It stays `within` a mask
 * of the shape's rectangle. */
void skel_part_flood(SkelPartRaster *part, SkelPixel seed, const SkelMask *within);

/* skel_report() that also fails if memory has run out. */
gboolean skel_part_report(const SkelPartRaster *part, const SkelProgress *progress,
                          gdouble fraction, GError **error);

/* ---- Ribs (rib.c) ---- */

/* Adds a chain of ribs through `count` points to the step that is not closed yet. */
void skel_chain_draw(SkelPartRaster *part, const SkelXY *points, gsize count);

/* The same, but in a new step if there is no room left in this one. If the chain alone is too much
 * for a step, gussets first grow from its two ends. */
void skel_chain_fit(SkelPartRaster *part, const SkelXY *points, gsize count);
