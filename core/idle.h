/* Discs that others cover for as long as they are there, so that an order may leave them out. */
#ifndef SKEL_IDLE_H
#define SKEL_IDLE_H

#include "runs.h"

typedef enum {
    SKEL_IDLE_NONE,
    SKEL_IDLE_IN_RUN,      /* under the rest of its run; pruning takes a run whole */
    SKEL_IDLE_UNDER_LARGER /* under larger discs of its run */
} SkelIdle;

/* A flag for each point of the shape's skeleton, which `links` is of. Not every such disc is found.
 * Free with g_free(). */
guint8 *skel_find_idle(const SkelShape *shape, const SkelLinks *links, SkelIdle kind,
                       const SkelProgress *progress, GError **error);

#endif
