/* The inside of a scale-space, and the orders that make one. */
#ifndef SKEL_SPACE_H
#define SKEL_SPACE_H

#include "shape.h"

/* Nested sets: the set at step k is the first sizes[k] spots. */
typedef struct {
    SkelVec spots; /* SkelSpot, from coarse to fine, none twice */
    SkelVec sizes; /* guint32 for each step from 0; strictly falling or strictly rising */
    SkelVec lost;  /* guint32 for each step, or empty if making the order does not yield it */
} SkelOrder;

struct SkelSpace {
    gint references;
    SkelShape *shape;
    SkelDirection direction;
    SkelDomain domain;
    SkelOrder order;
    gsize wall;    /* the first `wall` spots are a braced part's wall */
    gsize ignored; /* marks outside the shape, for rebuild */
};

/* Ends a step at the spots pushed so far. */
static inline void skel_order_close_step(SkelOrder *order)
{
    skel_vec_push(&order->sizes, guint32, (guint32)order->spots.count);
}

#endif
