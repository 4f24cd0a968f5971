/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Discs, and the rims between them, as row spans. */
#ifndef SKEL_DISC_H
#define SKEL_DISC_H

#include "raster/mask.h"

/* The pixels q with |q - (x, y)|^2 <= limit. */
typedef struct {
    guint16 x, y;
    gint32 limit;
} SkelDisc;

/* More than any radius, and small enough for a sum of two squares. */
#define SKEL_BEYOND_RADIUS 20000

#define SKEL_NO_DISC ((SkelDisc){0, 0, -1})

static inline SkelDisc skel_disc(SkelPixel pixel, guint32 squared_radius)
{
    return (SkelDisc){pixel.x, pixel.y, (gint32)squared_radius - 1};
}

/* The exact integer square root, or -1 for a negative number. Single precision vectorises eight
 * to a register; it is at most one off. */
static inline gint32 skel_root(gint32 square)
{
    gint32 root = (gint32)sqrtf(fabsf((gfloat)square));
    root += (root + 1) * (root + 1) <= square;
    return (root - (root * root > square)) | -(square < 0);
}

/* Pixels `from` up to but not including `to`. */
typedef struct {
    guint16 y, from, to;
} SkelSpan;

/* The pixels in both discs of `within` and in neither of `without`. The second of `within` and
 * any of `without` may be SKEL_NO_DISC, to be ignored. No two have one centre. */
typedef struct {
    SkelDisc within[2], without[2];
} SkelRim;

static inline SkelRim skel_rim(SkelDisc disc, SkelDisc without, SkelDisc also_without)
{
    return (SkelRim){{disc, SKEL_NO_DISC}, {without, also_without}};
}

/* Appends the rim's spans to a SKEL_VEC(SkelSpan), at a cost of the rows that it can lie in. */
typedef void (*SkelRimFunc)(const SkelRim *rim, SkelVec *spans);
SkelRimFunc skel_pick_rim_func(void);

#endif
