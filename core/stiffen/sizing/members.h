/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The wall and the ribs as straight members that thicken. */
#pragma once

#include "base/machine.h"
#include "stiffen/fem/load-cases.h"

/* How far material reaches from a member's line. Members share one where they must grow alike. */
typedef struct {
    gdouble now, next;           /* pixels, before and after the current round */
    gdouble length;              /* of the edge that borders on a cavity */
    gdouble stretching, bending; /* compliance that a pixel more saves, summed along that edge */
} SkelWidth;

typedef struct {
    SkelRib line;         /* a rib's middle, or the outline with the shape on its right */
    guint32 widths[2][2]; /* on the right and on the left, each at the start and at the end */
    guint32 span;         /* of the wall; SKEL_NONE for a rib */
} SkelMember;

typedef struct {
    SkelVec members; /* SkelMember */
    SkelVec widths;  /* SkelWidth */
    gsize spans;
    gdouble fillet[2]; /* how far corners are rounded, before and after the current round */
} SkelMembers;

static inline void skel_members_clear(SkelMembers *members)
{
    skel_vecs_clear(&members->members, &members->widths);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelMembers, skel_members_clear)

/* Those of the part as it is. */
gboolean skel_members_init(SkelMembers *members, const SkelPartRaster *part,
                           const SkelLoadCases *cases, GError **error);

static inline SkelWidth *skel_member_width(const SkelMembers *members, const SkelMember *member,
                                           gint side, gint end)
{
    return &skel_vec_at(&members->widths, SkelWidth, member->widths[side][end]);
}

/* Adds the pixels that the members gain as all go from `now` to `next` together (rasterise.c). */
gboolean skel_members_rasterise(const SkelMembers *members, SkelPartRaster *part,
                                const SkelProgress *progress, GError **error);

/* Thickens the part in rounds, each by the strain energy, until it is nearly solid (sizing.c). */
gboolean skel_part_thicken(SkelPartRaster *part, SkelLoadCases *cases, const SkelProgress *progress,
                           GError **error);

/* ---- The spans of the wall ---- */

/* A stretch of the wall from one rib or sharp corner to the next: points `first` to `last` of a
 * ring. Those of one ring follow each other, and go once round. */
typedef struct {
    const SkelRing *ring;
    gdouble wall; /* its width */
    gssize first, last;
} SkelWallSpan;

/* Replaces the contents of a SKEL_VEC(SkelWallSpan). Rings that touch no cavity have none. */
gboolean skel_spans_find(const SkelPartRaster *part, SkelVec *spans, GError **error);

/* Fills the marks' pads, and puts light props under the longest spans (props.c). */
gboolean skel_part_add_props(SkelPartRaster *part, const SkelLoadCases *cases,
                             const SkelProgress *progress, GError **error);

/* ---- tiles.c ----
 * The smooth minimum of clearances that rounds corners, and which members can matter to it in each
 * small square of a part, in one round of thickening. */

/* Samples to a tile's side: a row of single-precision numbers fills whole vector registers. */
#define SKEL_TILE 16

/* Pixels: beyond any clearance, and a guard against division by zero. */
#define SKEL_FAR_AWAY 1e6F
#define SKEL_TINY 1e-6F

/* A member can change a blend that is below 0 from up to SKEL_FILLET_REACH * fillet beyond its
 * edge: each of the two blends reaches one fillet, and lowers the clearance by a quarter of one. */
#define SKEL_FILLET_REACH 2.5

/* min(a, b) - max(f - |a - b|, 0)^2 / 4 f, without a branch. Here f is the fillet times
 * min(1 - cosine, 1), of the angle between the edges, so that a joint of two members in line gets
 * no bulge. It rises with a and b, and is least for a cosine of 0. */
SKEL_INLINE gfloat skel_blend(gfloat a, gfloat b, gfloat cosine, gfloat fillet)
{
    gfloat size = fillet * fabsf(1 - (cosine + fabsf(cosine)) / 2) + SKEL_TINY;
    gfloat overlap = size - fabsf(a - b);
    overlap += fabsf(overlap);
    return (a < b ? a : b) - overlap * overlap / (16 * size);
}

typedef struct {
    guint32 member;
    guint32 next; /* 1 + the tile's next link, or 0 */
} SkelTileLink;

typedef struct {
    gint spacing;   /* pixels between samples; those between them are interpolated */
    gint side;      /* of a tile, in pixels */
    gdouble radius; /* of a circle that holds a tile's samples */
    gint columns, rows;
    guint32 *firsts; /* 1 + each tile's first link, or 0 if the round adds no pixel there */
    SkelVec links;   /* SkelTileLink */
} SkelTiles;

static inline void skel_tiles_clear(SkelTiles *tiles)
{
    g_free(tiles->firsts);
    skel_vec_clear(&tiles->links);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelTiles, skel_tiles_clear)

gboolean skel_tiles_init(SkelTiles *tiles, const SkelMembers *members, const SkelMask *open,
                         const SkelProgress *progress, GError **error);
