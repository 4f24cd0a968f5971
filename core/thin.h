/* Maximal disk thinning (the paper's appendix; Peter and Breuß 2012). */
#ifndef SKEL_THIN_H
#define SKEL_THIN_H

#include "frame.h"

/* As skel_skeletonise(), given the mask's distance map. Its spare bits are used meanwhile, and
 * left set after a failure. */
gboolean skel_thin(const SkelMask *mask, guint32 *radii, const SkelFrame *frame, SkelVec *skeleton,
                   const SkelProgress *progress, GError **error);

#endif
