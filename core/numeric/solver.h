/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A sparse Cholesky solver for a grid of square elements: multifrontal (Duff and Reid, 1983),
 * by nested dissection. Plan once for a mesh, factor once for a matrix, and solve many times. */
#pragma once

#include "base/base.h"

/* ---- dissection.c ----
 * Nested dissection (George, 1973) of a grid of cells: the order in which the solver eliminates
 * the nodes. */

/* A square with four different nodes at its corners, in reading order. Node n has the unknowns 2 n
 * and 2 n + 1. Only shared nodes join cells: several cells may lie at one place. */
typedef struct {
    SkelPoint at; /* its column and row, which guide the dissection */
    guint32 nodes[4];
} SkelCell;

/* A node of a front or of a cell. */
typedef struct {
    guint32 node;
    guint32 cells; /* how many of the node's cells the front holds */
    guint32 slot;  /* where the node is in the front that takes this one in */
} SkelEntry;

/* The nodes that are left of a block of cells, once its two halves have been eliminated. */
typedef struct {
    guint32 first, size; /* its entries */
    guint32 pivots;    /* the leading entries that touch no cell outside, and are eliminated here */
    guint32 halves[2]; /* fronts, unless it is a leaf */
    guint32 first_cell, cells; /* of a leaf, in `order`; no cells otherwise */
} SkelFront;

typedef struct {
    SkelVec fronts;  /* SkelFront, each after its halves */
    SkelVec entries; /* SkelEntry; the first are the corners of the cells, four for each */
    guint32 *order;  /* of the cells */
} SkelDissection;

/* The caller frees what the dissection holds, even if this fails. */
gboolean skel_dissect(SkelDissection *plan, const SkelCell *cells, gsize count, gsize nodes,
                      GError **error);

/* ---- The factor (cholesky.c) ---- */

/* The most right-hand sides that are solved for at once. */
#define SKEL_MAX_LOADS 32

/* The symmetric matrix of one cell: the x and the y of each corner in turn. */
typedef struct {
    gdouble at[8][8];
} SkelElement;

/* A positive definite matrix, as the sum of three terms. Each may be NULL, and adds nothing. */
typedef struct {
    const SkelElement *shared;
    const gdouble *weights;  /* for each cell, its multiple of `shared` */
    const SkelElement *own;  /* for each cell */
    const gdouble *diagonal; /* for each node, added at both of its unknowns */
} SkelGridMatrix;

typedef struct SkelCholesky SkelCholesky;

/* Plans the elimination. The unknowns of a node that is in no cell are never touched. */
SkelCholesky *skel_cholesky_new(const SkelCell *cells, gsize count, gsize nodes, GError **error);
void skel_cholesky_free(SkelCholesky *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelCholesky, skel_cholesky_free)

/* Replaces the factor. A pivot below 1e-14 is raised to that, so scale the matrix to about 1. */
void skel_cholesky_factor(SkelCholesky *solver, const SkelGridMatrix *terms);

/* Turns right-hand sides into solutions. `values` holds `loads` numbers for each unknown in turn.
 * Several threads may solve with one factor at once. */
void skel_cholesky_solve(const SkelCholesky *solver, gdouble *values, gsize loads);
