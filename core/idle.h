/* Discs that make no difference to pruning. */
#ifndef SKEL_IDLE_H
#define SKEL_IDLE_H

#include "links.h"
#include "shape.h"

/* A flag for each point of the shape's skeleton, which `links` is of. The discs of a chain of
 * points with two neighbours each cover the same pixels without the flagged ones. Free with
 * g_free(). */
guint8 *skel_find_idle(const SkelShape *shape, const SkelLinks *links, const SkelProgress *progress,
                       GError **error);

#endif
