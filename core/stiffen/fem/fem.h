/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The elastic model: the shape as a plate in plane stress, on a coarse grid of square finite
 * elements. A cell is as stiff as the share of it that is material. Young's modulus is 1. */
#ifndef SKEL_FEM_H
#define SKEL_FEM_H

#include "geometry/xy.h"
#include "numeric/cholesky.h"
#include "raster/mask.h"

typedef struct {
    gint side; /* of a cell, in pixels */
    gint columns, rows;
    SkelPoint margin; /* the grid starts this far before the mask's corner */
    guint32 *grid;    /* the cell at each place, or SKEL_NONE where the shape has no pixel */
    SkelVec cells;    /* SkelCell */
    gsize nodes;
    gsize loads;     /* 1 or SKEL_MAX_LOADS */
    gdouble *room;   /* for each cell: the share of it that is in the shape... */
    gdouble *filled; /* ...and that is material */
    gdouble *energy; /* for each cell: see skel_plate_weigh() */
    gdouble *moduli;
    gdouble *springs;             /* for each node: what holds it */
    gdouble *forces, *moves;      /* `loads` for each unknown */
    gdouble work[SKEL_MAX_LOADS]; /* the compliance under each load */
    SkelElement element;
    SkelCholesky *solver;
} SkelPlate;

/* An empty, free and unloaded plate of about `cells` cells. */
SkelPlate *skel_plate_new(const SkelMask *shape, gsize area, gsize cells, gsize loads,
                          GError **error);
void skel_plate_free(SkelPlate *plate);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelPlate, skel_plate_free)

/* The cell at a place of the grid, or SKEL_NONE. Any place may be asked for. */
static inline guint32 skel_plate_cell(const SkelPlate *plate, gint column, gint row)
{
    return (guint)column < (guint)plate->columns && (guint)row < (guint)plate->rows
               ? plate->grid[(gsize)row * plate->columns + column]
               : SKEL_NONE;
}

/* The cell that holds a point or, failing that, one beside it; or SKEL_NONE. */
guint32 skel_plate_find(const SkelPlate *plate, SkelXY at);
SkelXY skel_plate_centre(const SkelPlate *plate, gsize cell);

/* Adds pixels of the shape to `shares`, which has a number for each cell. */
void skel_plate_tally(const SkelPlate *plate, const SkelPixel *pixels, gsize count,
                      gdouble *shares);

/* Adds a force to one of the loads. */
void skel_plate_push(SkelPlate *plate, gsize load, SkelXY at, SkelXY force);

/* Fixes one pixel's worth of the plate. */
void skel_plate_hold(SkelPlate *plate, SkelXY at);

/* Finds `moves` and `work` for cells that are as stiff as `shares` says. */
void skel_plate_solve(SkelPlate *plate, const gdouble *shares);

/* Sets `energy` to the work that a pixel of material takes up in each cell, summed over the loads
 * with these weights. That is also how much one more pixel there would save. */
void skel_plate_weigh(SkelPlate *plate, const gdouble *weights);

/* Interpolates between the cells' `values`, each counting as much as `weights` says. */
gdouble skel_plate_sample(const SkelPlate *plate, const gdouble *values, const gdouble *weights,
                          SkelXY at);

#endif
