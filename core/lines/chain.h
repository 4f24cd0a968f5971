/* The points that a stroke is fitted to. */
#ifndef SKEL_CHAIN_H
#define SKEL_CHAIN_H

#include "base/xy.h"

/* Points in canvas coordinates, about a pixel apart: corners and tangents are judged over a number
 * of points. A closed chain does not repeat its first point. */
typedef struct {
    const SkelXY *points;
    gsize count; /* at least 1 */
    gboolean closed;
    const guint8 *pinned; /* NULL, or for each point whether it must become an anchor */
    gboolean on_pixels;   /* whether a restored corner must be a pixel's centre */
} SkelChain;

#endif
