/* A pixel's eight neighbours as the bits of a byte, anticlockwise from the east. */
#ifndef SKEL_NEIGHBOURHOOD_H
#define SKEL_NEIGHBOURHOOD_H

#include "base/base.h"

enum {
    SKEL_EAST,
    SKEL_NORTH_EAST,
    SKEL_NORTH,
    SKEL_NORTH_WEST,
    SKEL_WEST,
    SKEL_SOUTH_WEST,
    SKEL_SOUTH,
    SKEL_SOUTH_EAST,
    SKEL_RING,
};

static const gint SKEL_RING_X[SKEL_RING] = {1, 1, 0, -1, -1, -1, 0, 1};
static const gint SKEL_RING_Y[SKEL_RING] = {0, -1, -1, -1, 0, 1, 1, 1};

static inline gint skel_ring_opposite(gint way)
{
    return way ^ SKEL_WEST;
}

/* Visits the set bits of `ring`, lowest first. */
#define SKEL_EACH_WAY(way, ring)                                                                   \
    for (guint left_ = (ring), (way) = 0; left_ && ((way) = __builtin_ctz(left_), TRUE);           \
         left_ &= left_ - 1)

static inline gint skel_ring_count(guint8 ring)
{
    guint pairs = ring - (ring >> 1 & 0x55);
    guint nibbles = (pairs & 0x33) + (pairs >> 2 & 0x33);
    return (gint)((nibbles + (nibbles >> 4)) & 0x0f);
}

/* One bit for each separate group of neighbours; none if they surround the pixel (Yokoi's
 * connectivity number). */
static inline guint8 skel_ring_groups(guint8 ring)
{
    guint8 next = (guint8)(ring >> 1 | ring >> 2 | ring << 6);
    return ~ring & next & 0x55;
}

/* Whether removing the pixel keeps the topology. */
static inline gboolean skel_ring_is_simple(guint8 ring)
{
    guint8 groups = skel_ring_groups(ring);
    return (groups != 0) & ((groups & (guint8)(groups - 1)) == 0);
}

/* Whether a thin set could not hold the pixel: it is simple and no tip. */
static inline gboolean skel_ring_is_redundant(guint8 ring)
{
    return skel_ring_is_simple(ring) && (ring & (ring - 1)) != 0;
}

/* Whether the neighbours are just the three around one corner. */
static inline gboolean skel_ring_is_corner(guint8 ring)
{
    return (ring == 0x07) | (ring == 0x1c) | (ring == 0x70) | (ring == 0xc1);
}

/* The paper's endpoint, for a simple pixel: its neighbours all lie on one side. */
static inline gboolean skel_ring_is_endpoint(guint8 ring)
{
    return ((ring & 0x7c) == 0) | ((ring & 0xf1) == 0) | ((ring & 0xc7) == 0) |
           ((ring & 0x1f) == 0);
}

#endif
