/* Tips, junctions and branches at every step of a space over the skeleton. */
#ifndef SKEL_CENSUS_H
#define SKEL_CENSUS_H

#include "space.h"

/* Sets those three fields in the row of each step, at a cost of one graph for them all. */
gboolean skel_census(const SkelSpace *space, SkelCurveRow *rows, const SkelProgress *progress,
                     GError **error);

#endif
