/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plan of a part's ribs: straight bars between joints. */
#pragma once

#include "raster/labelling.h"
#include "stiffen/fem/frame.h"
#include "stiffen/fem/load-cases.h"

/* ---- The separate pieces of a shape, such as the letters of a word (pieces.c) ---- */

typedef struct {
    SkelBorder border; /* a view of its rings; of `points`, only the count is its own */
    SkelSymmetry symmetry;
    guint32 root; /* in the regions */
    gdouble area;
    guint32 first, end; /* its joints in a lattice */
} SkelPiece;

typedef struct {
    SkelRegions regions;
    SkelVec rings;  /* SkelRing, piece by piece */
    SkelVec pieces; /* SkelPiece; specks are none */
} SkelPieces;

static inline void skel_pieces_clear(SkelPieces *pieces)
{
    skel_regions_clear(&pieces->regions);
    skel_vecs_clear(&pieces->rings, &pieces->pieces);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelPieces, skel_pieces_clear)

gboolean skel_pieces_init(SkelPieces *pieces, const SkelShape *shape, const SkelBorder *border,
                          const SkelProgress *progress, GError **error);

/* The root of the piece that holds a pixel of the shape. */
guint32 skel_pieces_find(const SkelPieces *pieces, gint x, gint y);

/* ---- The truss (truss.c) ---- */

typedef struct {
    SkelXY at;
    gboolean on_wall;
    gdouble radius; /* of the material that is planned there, if any is */
} SkelJoint;

typedef struct {
    guint32 ends[2];
    gdouble width; /* that is planned for it or, without a load, its merit */
} SkelBar;

typedef struct {
    SkelVec joints; /* SkelJoint */
    SkelVec bars;   /* SkelBar */
} SkelTruss;

static inline void skel_truss_clear(SkelTruss *truss)
{
    skel_vecs_clear(&truss->joints, &truss->bars);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelTruss, skel_truss_clear)

#define SKEL_EMPTY_TRUSS ((SkelTruss){SKEL_VEC(SkelJoint), SKEL_VEC(SkelBar)})
gboolean skel_truss_check(const SkelTruss *truss, GError **error);
void skel_truss_swap(SkelTruss *a, SkelTruss *b);

/* One joint for two: `share` of the way to the second, or where the only one on the wall is. */
static inline SkelJoint skel_joints_merge(SkelJoint a, SkelJoint b, gdouble share)
{
    return (SkelJoint){xy_lerp(a.at, b.at, a.on_wall == b.on_wall ? share : b.on_wall),
                       a.on_wall || b.on_wall, MAX(a.radius, b.radius)};
}

/* Adds a bar with two joints of its own. */
void skel_truss_add_bar(SkelTruss *truss, SkelJoint from, SkelJoint to, gdouble width);

static inline SkelJoint *skel_truss_joint(const SkelTruss *truss, gsize joint)
{
    return &skel_vec_at(&truss->joints, SkelJoint, joint);
}

static inline SkelRib skel_truss_rib(const SkelTruss *truss, SkelBar bar)
{
    return (SkelRib){skel_truss_joint(truss, bar.ends[0])->at,
                     skel_truss_joint(truss, bar.ends[1])->at};
}

static inline gdouble skel_truss_length(const SkelTruss *truss, gsize bar)
{
    SkelRib rib = skel_truss_rib(truss, skel_vec_at(&truss->bars, SkelBar, bar));
    return xy_distance(rib.from, rib.to);
}

static inline SkelXY skel_truss_middle(const SkelTruss *truss, gsize bar)
{
    SkelRib rib = skel_truss_rib(truss, skel_vec_at(&truss->bars, SkelBar, bar));
    return xy_lerp(rib.from, rib.to, 0.5);
}

/* Counts a joint's bars, up to 3. If there are fewer, `found` has their numbers. */
gsize skel_truss_find_bars(const SkelTruss *truss, guint32 joint, gsize found[2]);

/* Mirrors what is in the wedge. A joint within its radius of a mirror moves onto it. */
gboolean skel_truss_mirror(SkelTruss *truss, const SkelSymmetry *symmetry, GError **error);

/* Moves the joints that are `on_wall` into the wall, along their bars where they can. They may
 * lie up to `slack` outside. Those that find none are no longer `on_wall`. */
void skel_truss_snap_to_wall(SkelTruss *truss, const SkelPartRaster *part, gdouble slack);

/* Whether a segment gets deeper than the wall by `rise` pixels, and by a printable gap. */
gboolean skel_bar_leaves_wall(const SkelPartRaster *part, SkelRib bar, gdouble rise);

/* Whether a segment lies in the shape, but for `blind` pixels at each end. */
gboolean skel_is_in_sight(const SkelShape *shape, SkelXY a, SkelXY b, gdouble blind);

/* ---- Without a load ---- */

/* The length that a bar loses in its two joints, in rib widths. */
#define SKEL_OVERLAP_RIBS 1.5

/* How far apart joints are at some depth, if they are `pitch` apart along the wall. */
gdouble skel_joint_spacing(gdouble pitch, gdouble depth);

/* Where part `i` starts if the points `from` to `to` of a ring are cut into equal `parts`. */
static inline gssize skel_divide_evenly(gssize from, gssize to, gssize i, gssize parts)
{
    return from + (gssize)(((gint64)(to - from) * i + parts / 2) / parts);
}

SkelXY skel_mid_wall(const SkelPartRaster *part, const SkelRing *ring, gssize i);

/* Fills an empty truss, piece by piece, with joints along walls and in cavities (joints.c). */
gboolean skel_truss_place_joints(SkelTruss *truss, const SkelPartRaster *part,
                                 const SkelPieces *pieces, gdouble pitch, GError **error);

/* Makes the bars those of the joints' Delaunay triangulation within the shape (delaunay.c). */
gboolean skel_truss_triangulate(SkelTruss *truss, const SkelPartRaster *part, gdouble pitch,
                                const SkelProgress *progress, GError **error);

/* A piece's part of a lattice. The model takes its wall and ribs as `scale` times as wide as they
 * are drawn at first. */
typedef struct {
    const SkelPartRaster *part;
    const SkelPiece *piece;
    const SkelTruss *truss;
    const SkelBar *bars;
    gsize count; /* of its bars */
    gdouble pitch, scale;
} SkelLattice;

/* Fills an empty frame with every place where a rib would be in good order (chords.c). The first
 * chords are the lattice's bars. The last `welds` stand for solid, where walls touch. */
gboolean skel_lattice_frame(const SkelLattice *lattice, SkelFrame *frame, gsize *welds,
                            GError **error);

/* Appends its bars and other ribs that pay, each with its merit (ranking.c). */
gboolean skel_lattice_rank(const SkelLattice *lattice, SkelTruss *ranked,
                           const SkelProgress *progress, GError **error);

/* Fills an empty truss with the finest triangulation that is light enough, ranked (lattice.c).
 * `symmetry` is that of all pieces together. */
gboolean skel_truss_plan_lattice(SkelTruss *truss, const SkelPartRaster *part,
                                 const SkelPieces *pieces, const SkelSymmetry *symmetry,
                                 const SkelProgress *progress, GError **error);

/* ---- With a load ---- */

/* The stiffest layout of a little material: a density for each of the plate's cells (simp.c). */
gdouble *skel_optimise_topology(const SkelPartRaster *part, const SkelLoadCases *cases,
                                const SkelProgress *progress, GError **error);

/* Fills an empty truss with the straightened skeleton of that layout (struts.c). */
gboolean skel_truss_plan_struts(SkelTruss *truss, const SkelPartRaster *part,
                                const SkelLoadCases *cases, const SkelProgress *progress,
                                GError **error);

/* Merges the ends of separate bars into joints, snaps and mirrors them (tidy.c). */
gboolean skel_truss_tidy(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                         GError **error);

/* The objective of the wall, the pads and the bars at their least width, times their weight to the
 * same power, so that less is better (prune-bars.c). */
gdouble skel_truss_rate(const SkelTruss *truss, const SkelPartRaster *part,
                        const SkelLoadCases *cases);

/* Takes out of a tidy truss the bars that it does as well without (prune-bars.c). */
gboolean skel_truss_prune(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                          const SkelProgress *progress, GError **error);

/* ---- Building it (ear-decomposition.c) ---- */

/* Closes step 0 with the ties between the walls, and then draws the other bars: first those
 * that are planned widest, or have most merit. Bars that would end in the air are left
 * out. With a `symmetry`, a bar shares its step with its images if they fit. */
gboolean skel_truss_build(const SkelTruss *truss, SkelPartRaster *part,
                          const SkelSymmetry *symmetry, const SkelProgress *progress,
                          GError **error);

/* ---- Ties: the ribs that join the separate walls of one piece, as of its holes (ties.c) ---- */

/* The walls are the edge-connected regions of all that is not a cavity. The background counts, so
 * the outer walls of different pieces are one region, and need no tie. */
gsize skel_walls_count(const SkelRegions *walls);

/* Ties the walls that are still apart, across the narrowest places between them. */
gboolean skel_part_tie_walls(SkelPartRaster *part, const SkelProgress *progress, GError **error);
