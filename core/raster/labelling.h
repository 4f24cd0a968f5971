/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The connected regions of one pixel value, as groups of runs; and removing the small ones. */
#pragma once

#include "base/union-find.h"
#include "raster/disc.h"

/* The value of a region's pixels. Only those of a piece also touch at a corner. */
enum {
    SKEL_HOLES,
    SKEL_PIECES,
};

typedef struct {
    SkelVec runs;    /* SkelSpan, in reading order */
    SkelVec parents; /* guint32 for each run, as in base/union-find.h */
    guint32 *sizes;  /* at each root run; SKEL_NONE for the outer background */
} SkelRegions;

gboolean skel_regions_init(SkelRegions *regions, const SkelMask *mask, guint8 value,
                           const SkelProgress *progress, GError **error);
void skel_regions_clear(SkelRegions *regions);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelRegions, skel_regions_clear)

/* The first run of the region that a run is in. */
static inline guint32 skel_regions_root(const SkelRegions *regions, guint32 run)
{
    return skel_union_find_root(regions->parents.data, run);
}

/* The index of the run that holds a pixel, which must have the regions' value. */
guint32 skel_regions_find_run(const SkelRegions *regions, gint x, gint y);

/* A limit that no hole reaches. */
#define SKEL_EVERY_HOLE ((gsize)G_MAXINT32)

/* Each acts on those of fewer than `limit` pixels. */
gboolean skel_drop_pieces(SkelMask *mask, gsize limit, const SkelProgress *progress,
                          GError **error);
gboolean skel_fill_holes(SkelMask *mask, gsize limit, const SkelProgress *progress, GError **error);
gboolean skel_count_regions(const SkelMask *mask, guint8 value, gsize limit, gsize *count,
                            GError **error);

/* A hole lies deep if it is much smaller than the ink around it is wide. Pinholes are: */
typedef enum {
    SKEL_PINHOLES_IN_STROKES,       /* all that lie deep */
    SKEL_PINHOLES_IN_SMOOTH_SHAPES, /* those under the limit that lie deep in a thick part */
    SKEL_PINHOLES_IN_GRAIN, /* under the limit, or some more if they lie so and are not round */
} SkelPinholes;

/* But for the first kind, the result turns and mirrors with the mask. */
gboolean skel_fill_pinholes(SkelMask *mask, SkelPinholes kind, gsize limit,
                            const SkelProgress *progress, GError **error);
