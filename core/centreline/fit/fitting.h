/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Fitting smooth cubic Béziers to a chain of points, or to many on threads, and its steps. */
#pragma once

#include "geometry/path.h"

/* In `pinned`: a corner of a smoothed chain. */
#define SKEL_PINNED_CORNER 2

typedef enum {
    SKEL_CHAIN_FREE,
    SKEL_CHAIN_ON_PIXELS, /* a restored corner must be a pixel's centre */
    SKEL_CHAIN_SMOOTHED,  /* its ends are exact, and all its corners are pinned as such */
} SkelChainKind;

/* Points in canvas coordinates, about a pixel apart: corners and tangents are judged over a number
 * of points. A closed chain does not repeat its first point. */
typedef struct {
    const SkelXY *points;
    gsize count; /* at least 1 */
    gboolean closed;
    const guint8 *pinned; /* NULL, or for each point whether it must become an anchor */
    SkelChainKind kind;
} SkelChain;

typedef struct {
    gsize index; /* of the point at the corner */
    SkelXY apex; /* where the anchor belongs */
    SkelXY foot; /* the polyline's nearest point to the apex, from point `index` to the next */
} SkelCorner;

/* Appends the corners, in the chain's order, to a SKEL_VEC(SkelCorner). */
gboolean skel_find_corners(const SkelChain *chain, gdouble tolerance, SkelVec *corners,
                           GError **error);

/* Where to anchor point `index` of a short stretch: at the point itself, unless a curve through it
 * would miss others that one down the middle reaches. */
SkelXY skel_band_anchor(const SkelXY *points, gsize count, gsize index, gdouble tolerance);

/* Finds a line within the tolerance of all points, if there is one. Each of `ends` is its own point
 * moved sideways, which `is_loose` may forbid. */
gboolean skel_band_line(const SkelXY *points, gsize count, const gboolean is_loose[2],
                        gdouble tolerance, SkelXY ends[2]);

typedef struct {
    const SkelXY *points;
    gsize count;            /* at least 2 */
    SkelXY anchors[2];      /* within the tolerance of the first and the last point */
    SkelXY tangents[2];     /* unit vectors into the stretch, or zero where any direction will do */
    gdouble *times, *pulls; /* scratch for `count` numbers each */
    SkelXY *ways;           /* likewise; after a round, how far each point is missed */
    gboolean is_smooth;     /* points without stairs settle in fewer rounds */
} SkelStretch;

typedef struct {
    SkelXY handles[2];
    gboolean fits;
    gdouble squares; /* the sum of the points' squared distances */
    gdouble drift;   /* how far the curve is off once the stairs are evened out */
    gsize worst;     /* the point that is furthest off */
} SkelCubic;

/* A stretch of two points always fits. */
typedef void (*SkelCubicFunc)(const SkelStretch *stretch, gdouble tolerance, SkelCubic *cubic);
SkelCubicFunc skel_pick_cubic_func(void);

/* Appends the chain to `path` as one stroke, otherwise `like` that one. No point of it is further
 * than `tolerance` from the polyline through the chain, nor the other way round. Anchors are points
 * of the chain, except that a sharp corner which the pixel grid has cut off is restored, and that
 * where the chain is rough, an anchor that is not pinned moves into the middle of it. The stroke is
 * smooth between corners, and a straight stretch between two corners is one line. */
gboolean skel_fit(SkelPath *path, const SkelChain *chain, gdouble tolerance, SkelStroke like,
                  const SkelProgress *progress, GError **error);

typedef struct {
    SkelPath *path;
    gdouble tolerance;
    SkelVec chains, points, pinned; /* that wait */
} SkelFitter;

SkelFitter skel_fitter_start(SkelPath *path, gdouble tolerance);
void skel_fitter_clear(SkelFitter *fitter);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelFitter, skel_fitter_clear)

/* Like skel_fit() for a chain with `pinned`, but the stroke may wait for skel_fitter_flush().
 * Strokes keep their order. A chain of one point becomes a dot that can be seen. */
gboolean skel_fitter_add(SkelFitter *fitter, const SkelChain *chain, SkelStroke like,
                         const SkelProgress *progress, GError **error);
gboolean skel_fitter_flush(SkelFitter *fitter, GError **error);
