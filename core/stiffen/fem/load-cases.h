/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plate under its loads: the marked push or, without one, even pressure and many pinches. */
#ifndef SKEL_LOAD_CASES_H
#define SKEL_LOAD_CASES_H

#include "stiffen/fem/fem.h"
#include "stiffen/fem/symmetry.h"

/* The compliance that the plate misses, because a span of wall that is thinner than a cell bends
 * between its ribs: under the pressure, and under each pinch. */
typedef struct {
    gdouble pressure, pinch;
} SkelSag;

typedef struct {
    const SkelShape *shape;
    const SkelMarks *marks;
    SkelBorder border;
    SkelSymmetry symmetry;
    SkelPlate *plate;
    gsize pieces;    /* that are pinched */
    gsize tallied;   /* so many pixels of the order are in the plate */
    SkelSag weights; /* what a unit of each sag counts beside the plate's energy */
    SkelVec solved;  /* SkelXY: the pixels and the compliance at each solution so far */
} SkelModel;

/* `wall` is the wall's depth. Clear the model even if this fails. */
gboolean skel_model_init(SkelModel *model, const SkelShape *shape, const SkelMarks *marks,
                         gdouble wall, const SkelProgress *progress, GError **error);
void skel_model_clear(SkelModel *model);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelModel, skel_model_clear)

static inline gboolean skel_model_is_loaded(const SkelModel *model)
{
    return model->marks->pushed.count > 0;
}

/* Solves for the first `count` pixels, no fewer than last time, and weighs the plate. */
void skel_model_solve(SkelModel *model, const SkelPixel *pixels, gsize count, SkelSag sag);

/* The sag of one span of wall. Without a load only. */
SkelSag skel_model_sag(const SkelModel *model, gdouble length, gdouble thickness);

/* skel_plate_sample(), averaged over a point's mirror images. */
gdouble skel_model_sample(const SkelModel *model, const gdouble *values, const gdouble *weights,
                          SkelXY at);

/* Fills an empty SKEL_VEC(gdouble) with the stiffness at each of `sizes` as a share of that at the
 * last solution, interpolating between the solutions. The first and last size must be solved. */
void skel_model_measure(SkelModel *model, const SkelVec *sizes, SkelVec *measure);

#endif
