/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The ground of a scan: its grey without narrow marks, and the places where that changes. */
#ifndef SKEL_CLOSING_H
#define SKEL_CLOSING_H

#include "binarise/byte-plane.h"

/* The ground is kept for square cells of pixels. A step is measured over the cells within
 * SKEL_NEAR, and the whole rise that it belongs to over those within SKEL_FAR. */
#define SKEL_NEAR 2
#define SKEL_FAR 6
#define SKEL_LOWEST_STEP 12 /* grey levels */
#define SKEL_CLEAR_MARK 24  /* a mark that is this deep is no grain */

typedef enum {
    SKEL_CELL_OUTSIDE, /* none of its pixels is judged */
    SKEL_CELL_PAPER,
    SKEL_CELL_COVERED, /* its ground is not the paper */
    SKEL_CELL_EVEN,    /* this and the rest are yet to be sorted into those two */
    SKEL_CELL_STEP,
    SKEL_CELL_SLOPE, /* as high as a step, but soft */
    SKEL_CELL_SEEN,
} SkelCellKind;

typedef struct {
    gint cell;       /* pixels a side */
    SkelPlane level; /* of the ground */
    SkelPlane kinds;
    SkelPlane marks;     /* how far each cell's grey lies below the ground */
    SkelPlane low, high; /* the extremes of the ground within SKEL_FAR */
    gboolean is_bare;    /* there is next to no writing; known once the solids are */
} SkelGround;

gboolean skel_ground_find(SkelGround *ground, const SkelSheet *sheet, const SkelPlane *grey,
                          const SkelProgress *progress, GError **error);
void skel_ground_clear(SkelGround *ground);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelGround, skel_ground_clear)

/* Whether a cell has such a neighbour. Past the border, all is outside. */
static inline gboolean skel_cell_touches(const SkelPlane *kinds, gint x, gint y, guint8 kind)
{
    const guint8 *at = skel_plane_row(kinds, y) + x;
    const gint width = kinds->width;
    return (x > 0 ? at[-1] : SKEL_CELL_OUTSIDE) == kind ||
           (x < width - 1 ? at[1] : SKEL_CELL_OUTSIDE) == kind ||
           (y > 0 ? at[-width] : SKEL_CELL_OUTSIDE) == kind ||
           (y < kinds->height - 1 ? at[width] : SKEL_CELL_OUTSIDE) == kind;
}

typedef gboolean (*SkelPieceTest)(const SkelVec *runs, gconstpointer data);

/* Whether a piece has a neighbour of this kind. */
gboolean skel_piece_touches(const SkelPlane *kinds, const SkelVec *runs, guint8 kind);

/* Changes the pieces of kind `from` that pass a test to kind `to`. */
gboolean skel_change_cells(SkelPlane *kinds, guint8 from, SkelPieceTest test, gconstpointer data,
                           guint8 to, GError **error);

#endif
