/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Which members matter in each small square of a part, in one round of thickening. */
#ifndef SKEL_TILES_H
#define SKEL_TILES_H

#include "stiffen/sizing/members.h"

/* Pixels to a tile's side: a row of single-precision numbers fills whole vector registers. */
#define SKEL_TILE 16

typedef struct {
    guint32 member;
    guint32 next; /* 1 + the tile's next link, or 0 */
} SkelTileLink;

typedef struct {
    gint columns, rows;
    guint32 *firsts; /* 1 + each tile's first link, or 0 if the round adds no pixel there */
    SkelVec links;   /* SkelTileLink */
} SkelTiles;

/* Clear the tiles even if this fails. */
gboolean skel_tiles_init(SkelTiles *tiles, const SkelMembers *members, const SkelMask *open,
                         const SkelProgress *progress, GError **error);
void skel_tiles_clear(SkelTiles *tiles);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelTiles, skel_tiles_clear)

#endif
