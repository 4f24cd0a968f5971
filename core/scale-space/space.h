/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The inside of a scale-space. */
#ifndef SKEL_SPACE_H
#define SKEL_SPACE_H

#include "skeleton/shape.h"

/* Nested sets: the set at step k is the first sizes[k] pixels. */
typedef struct {
    SkelVec pixels;  /* SkelPixel, from coarse to fine, none twice */
    SkelVec sizes;   /* guint32 for each step from 0; strictly falling or strictly rising */
    SkelVec lost;    /* guint32 for each step, or empty if making the order does not yield it */
    SkelVec measure; /* gdouble for each step, or empty: see skel_space_get_measure() */
} SkelOrder;

struct SkelSpace {
    gint references;
    SkelShape *shape;
    SkelDirection direction;
    SkelDomain domain;
    SkelOrder order;
    gsize wall;           /* the first `wall` pixels are a braced part's wall */
    gdouble floor;        /* the thickness of a braced part's floor, as a share of its height */
    gsize ignored;        /* marks outside the shape, for rebuild */
    guint32 *tips;        /* of each step; atomic, and NULL until a scale is first chosen by tips */
    SkelPicture *picture; /* of the inputs, edited for reshape; or NULL */
    SkelShape *rest_shape; /* for reshape, these two before the edits; else NULL */
    SkelPicture *rest_picture;
    GBytes *details; /* what the order's maker keeps for later questions, or NULL */
    gchar *notice;   /* a translated sentence that every result passes on, or NULL */
};

/* A space with an empty order. */
SkelSpace *skel_space_new_blank(SkelShape *shape, SkelDirection direction, SkelDomain domain,
                                GError **error);

/* Fails if memory ran out while the order was made. */
gboolean skel_order_check(const SkelOrder *order, GError **error);

/* From the order if it is stored there, else by rebuilding the step's set. */
gboolean skel_space_count_lost(const SkelSpace *space, guint step, gsize *lost,
                               const SkelProgress *progress, GError **error);

/* The step with the n-th smallest set. It is its own inverse. */
static inline guint skel_space_step_by_size(const SkelSpace *space, guint n)
{
    return space->direction == SKEL_DENSIFY ? n : skel_space_get_steps(space) - n;
}

/* Ends a step at the pixels pushed so far. */
static inline void skel_order_close_step(SkelOrder *order)
{
    skel_vec_push(&order->sizes, guint32, (guint32)order->pixels.count);
}

#endif
