/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Finding and removing small pieces and small holes. */
#ifndef SKEL_DESPECKLE_H
#define SKEL_DESPECKLE_H

#include "raster/mask.h"

/* A limit that no hole reaches. */
#define SKEL_EVERY_HOLE ((gsize)G_MAXINT32)

/* Each acts on those of fewer than `limit` pixels. */
gboolean skel_drop_pieces(SkelMask *mask, gsize limit, const SkelProgress *progress,
                          GError **error);
gboolean skel_fill_holes(SkelMask *mask, gsize limit, const SkelProgress *progress, GError **error);
gboolean skel_count_pieces(const SkelMask *mask, gsize limit, gsize *count, GError **error);
gboolean skel_count_holes(const SkelMask *mask, gsize limit, gsize *count, GError **error);

/* Fills the holes that are much smaller than the ink around them is wide. */
gboolean skel_fill_pinholes(SkelMask *mask, const SkelProgress *progress, GError **error);

#endif
