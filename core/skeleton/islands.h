/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Groups of pieces that lie apart, so that each can be worked on alone and within the cache. */
#pragma once

#include "raster/disc.h"
#include "skeleton/canonical-orientation.h"

/* A mask is cut into square cells of this side. Cells that hold pixels and touch are an island, so
 * two islands have at least a cell of background between them. */
#define SKEL_CELL 8

/* One or more whole islands. */
typedef struct {
    guint32 first, count; /* in `runs` */
    guint32 cells;
} SkelBatch;

typedef struct {
    SkelSpan *runs;  /* of cells, not pixels; each batch's are in reading order */
    SkelVec batches; /* SkelBatch */
} SkelIslands;

/* Each batch but the last has `least` cells or more. With an `orientation`, the cells are those of
 * the mask's canonical copy. */
gboolean skel_islands_init(SkelIslands *islands, const SkelMask *mask,
                           const SkelOrientation *orientation, guint32 least, GError **error);
void skel_islands_clear(SkelIslands *islands);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelIslands, skel_islands_clear)
