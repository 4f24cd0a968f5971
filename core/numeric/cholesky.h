/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A sparse Cholesky solver for a grid of square elements: multifrontal, by nested dissection. */
#ifndef SKEL_CHOLESKY_H
#define SKEL_CHOLESKY_H

#include "numeric/dissection.h"

/* Systems are solved for one load, or for this many at once. */
#define SKEL_MANY_LOADS 32

/* The matrix of one cell: the x and the y of each corner in turn. */
typedef struct {
    gdouble at[8][8];
} SkelElement;

typedef struct SkelCholesky SkelCholesky;

/* Plans the elimination. No two cells may be at one place. */
SkelCholesky *skel_cholesky_new(const SkelCell *cells, gsize count, gsize nodes, GError **error);
void skel_cholesky_free(SkelCholesky *solver);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelCholesky, skel_cholesky_free)

/* Factors the sum of `element` times each cell's modulus, and of each node's positive spring. */
void skel_cholesky_factor(SkelCholesky *solver, const SkelElement *element, const gdouble *moduli,
                          const gdouble *springs);

/* Turns forces into displacements. `values` holds 1 or SKEL_MANY_LOADS for each unknown in turn. */
void skel_cholesky_solve(const SkelCholesky *solver, gdouble *values, gsize loads);

#endif
