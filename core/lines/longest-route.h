/* The longest of the shortest routes between two tips of one piece. */
#ifndef SKEL_LONGEST_ROUTE_H
#define SKEL_LONGEST_ROUTE_H

#include "shape/graph.h"

typedef struct {
    guint32 ends[2]; /* two different nodes */
    gdouble length;
} SkelLink;

/* `links` is a SKEL_VEC(SkelLink) between the graph's nodes. The answer is exact if at most 1024
 * junctions lie on or between loops. Beyond that the search may be cut short; the answer is then
 * still the distance of two tips, and at least half of the true one. */
gboolean skel_longest_route(const SkelGraph *graph, const SkelVec *links, gdouble *longest,
                            const SkelProgress *progress, GError **error);

#endif
