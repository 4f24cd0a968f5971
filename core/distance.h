/* The exact Euclidean distance map. */
#ifndef SKEL_DISTANCE_H
#define SKEL_DISTANCE_H

#include "mask.h"

/* Each pixel's squared distance to the background, in a plane for skel_plane_free(). */
guint32 *skel_distance_map(const SkelMask *mask, const SkelProgress *progress, GError **error);

#endif
