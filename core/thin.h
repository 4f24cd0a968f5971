/* Maximal disk thinning (the paper's appendix; Peter and Breuß 2012). */
#ifndef SKEL_THIN_H
#define SKEL_THIN_H

#include "frame.h"

/* As skel_skeletonise(), given the mask's distance map. */
gboolean skel_thin(const SkelMask *mask, const guint32 *radii, const SkelFrame *frame,
                   SkelVec *skeleton, const SkelProgress *progress, GError **error);

#endif
