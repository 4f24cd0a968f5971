/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The load cases of the finite element model: the marked push and the same push from the side or,
 * without marks, even pressure and many pinches. A pinch is a pair of opposed forces on the
 * outline. */
#pragma once

#include "stiffen/fem/boundary-conditions.h"
#include "stiffen/fem/fem.h"

/* The compliance that the plate misses, because a span of wall that is thinner than a cell bends
 * between its ribs: under the pressure, and under each pinch. */
typedef struct {
    gdouble pressure, pinch;
} SkelSag;

typedef struct {
    const SkelShape *shape;
    const SkelBoundaryConditions *conditions;
    const SkelBorder *border;
    SkelSymmetry symmetry;
    SkelFem *fem;
    gsize pieces;    /* that are pinched */
    gsize included;  /* the number of the order's pixels that the model holds */
    SkelSag weights; /* the objective's derivative by each sag */
} SkelLoadCases;

static inline void skel_cases_clear(SkelLoadCases *cases)
{
    skel_fem_free(cases->fem);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelLoadCases, skel_cases_clear)

/* The load that pinches one of the `count` points of a piece's outline, and the point that it is
 * squeezed towards. Each pinch takes a stretch. Between them they cover all of the outline, so that
 * no place is stiffened for having been picked. */
gsize skel_pinch_find(gsize point, gsize count, gsize *other);

/* Gives a plate its supports, the push as load 0 and, as load 1 if any, the push from the side. */
gboolean skel_fem_apply_conditions(SkelFem *fem, const SkelBoundaryConditions *conditions,
                                   GError **error);

/* Without a floor. */
gboolean skel_cases_init(SkelLoadCases *cases, const SkelShape *shape, const SkelBorder *border,
                         const SkelBoundaryConditions *conditions, GError **error);

static inline gboolean skel_cases_is_loaded(const SkelLoadCases *cases)
{
    return cases->conditions->pushed.count > 0;
}

/* With a load only: solves for cells of which `shares` are material, and finds their energy.
 * Returns the objective, C(push) * C(push from the side)^(1/4), where C is the compliance. */
gdouble skel_cases_solve_pushes(const SkelLoadCases *cases, const gdouble *shares);

/* Solves for the first `count` pixels, no fewer than last time, and finds the cells' energy. */
void skel_cases_solve(SkelLoadCases *cases, const SkelPixel *pixels, gsize count, SkelSag sag);

/* A span of wall, as sums over its members. */
typedef struct {
    gdouble length, area;
} SkelBeam;

/* Without a load only. */
SkelSag skel_cases_sag(const SkelLoadCases *cases, SkelBeam beam);

/* skel_fem_sample(), averaged over a point's mirror images. */
gdouble skel_cases_sample(const SkelLoadCases *cases, const gdouble *values, const gdouble *weights,
                          SkelXY at);

/* ---- The stiffness of a part with marks, as a share of the solid shape's (stiffness.c) ---- */

/* A plate of about `cells` cells on the first `count` pixels of an order, and on its floor, solved
 * under the push. */
SkelFem *skel_fem_new_solved(const SkelShape *shape, const SkelBoundaryConditions *conditions,
                             gdouble floor_share, const SkelPixel *pixels, gsize count, gsize cells,
                             GError **error);

/* Fills the empty measure of a finished order. `whole` is the first step with all of the truss.
 * Before it, stiffness leaps from rib to rib, and the measure may be SKEL_UNSET. */
gboolean skel_cases_measure(const SkelLoadCases *cases, SkelOrder *order, gsize whole,
                            const SkelProgress *progress, GError **error);
