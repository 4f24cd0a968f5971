/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a part is held, where it rests, and where it is pushed. */
#pragma once

#include "stiffen/part-raster.h"

/* A point of the outline that cannot move along `normal`, and is free across it. A screw is a ring
 * of rollers whose normals meet in its centre. */
typedef struct {
    SkelXY at, normal;
    gsize support; /* the one that it belongs to */
} SkelRoller;

/* Without a load, all lists are empty. */
typedef struct {
    SkelVec held;     /* SkelPixel: those that are clamped */
    SkelVec pushed;   /* SkelPixel */
    SkelVec pads;     /* SkelPixel: those of both that are not wall, and must become material */
    SkelVec rollers;  /* SkelRoller, support by support */
    SkelVec sliding;  /* SkelPixel: the one beside each roller */
    SkelVec supports; /* SkelSupport, counted from the mask's corner until the order is made */
    SkelXY direction; /* of the push */
} SkelBoundaryConditions;

static inline void skel_conditions_clear(SkelBoundaryConditions *conditions)
{
    skel_vecs_clear(&conditions->held, &conditions->pushed, &conditions->pads, &conditions->rollers,
                    &conditions->sliding, &conditions->supports);
}

#define SKEL_NO_CONDITIONS                                                                         \
    ((SkelBoundaryConditions){SKEL_VEC(SkelPixel), SKEL_VEC(SkelPixel), SKEL_VEC(SkelPixel),       \
                              SKEL_VEC(SkelRoller), SKEL_VEC(SkelPixel),                           \
                              .supports = SKEL_VEC(SkelSupport)})

/* Whether any of a SKEL_VEC(SkelPixel) is within `reach` of a point. */
gboolean skel_mark_is_near(const SkelVec *mark, SkelXY at, gdouble reach);

/* ---- What the user's marks are taken for (read-conditions.c) ---- */

gboolean skel_conditions_are_given(const SkelOptions *options, const SkelInputs *inputs);

/* Fills empty conditions from the inputs' masks and the options' discs. A mark that lies along the
 * wall acts on the wall alone. Marks must make a load case that holds the part. The holes that they
 * mark get `has_boss`. */
gboolean skel_conditions_read(SkelBoundaryConditions *conditions, const SkelPartRaster *part,
                              const SkelOptions *options, const SkelInputs *inputs, GError **error);

/* Paints a mask, which may be NULL, and discs of SkelPlace onto an empty one. */
void skel_marks_paint(SkelMask *marked, const SkelMask *mask, const GArray *places);

/* ---- The supports that let a part slide or turn (supports.c) ---- */

void skel_supports_add_screw(SkelBoundaryConditions *conditions, const SkelMask *shape,
                             const SkelRing *hole);

/* Adds a rest along the outline of the pixels that have the value `mark` in `marked`. They reach
 * `depth` pixels into the shape. */
gboolean skel_supports_add_rest(SkelBoundaryConditions *conditions, const SkelPartRaster *part,
                                const SkelMask *marked, guint8 mark, gdouble depth, GError **error);

/* Fails, saying which way, if a piece that is pushed can move as a rigid body. A screw about which
 * it would spin is made tight instead. */
gboolean skel_supports_settle(SkelBoundaryConditions *conditions, const SkelMask *shape,
                              GError **error);

/* ---- symmetry.c ----
 * The mirror symmetries that a shape and its load share. The candidates are the upright, diagonal
 * and principal axes through the centroid. One is kept if it maps the outline and the marks onto
 * themselves. */

#define SKEL_MOST_MIRRORS 3

/* The wedge is on the side of each mirror that its normal points to. Mirroring it in the first,
 * then both in the second, and so on, covers the plane. */
typedef struct {
    SkelXY centre; /* on every mirror */
    SkelXY normals[SKEL_MOST_MIRRORS];
    guint mirrors;
    gdouble slack; /* how many pixels the outline may be from its image */
} SkelSymmetry;

/* Those of all of the shape or of a piece, which has this area and border. */
gboolean skel_symmetry_find(SkelSymmetry *symmetry, const SkelShape *shape, gdouble area,
                            const SkelBorder *border, const SkelBoundaryConditions *conditions,
                            GError **error);

/* The distance from a mirror, positive on the wedge's side. */
static inline gdouble skel_symmetry_side(const SkelSymmetry *symmetry, guint mirror, SkelXY at)
{
    return xy_dot(xy_sub(at, symmetry->centre), symmetry->normals[mirror]);
}

/* Whether a point is in the wedge, or at most `reach` beyond its mirrors. */
static inline gboolean skel_symmetry_in_wedge(const SkelSymmetry *symmetry, SkelXY at,
                                              gdouble reach)
{
    for (guint i = 0; i < symmetry->mirrors; i++)
        if (skel_symmetry_side(symmetry, i, at) < -reach)
            return FALSE;
    return TRUE;
}

static inline guint skel_symmetry_count_images(const SkelSymmetry *symmetry)
{
    return 1U << symmetry->mirrors;
}

/* Each bit of `image` stands for a mirror, so image 0 is the point itself. */
static inline SkelXY skel_symmetry_image(const SkelSymmetry *symmetry, guint image, SkelXY at)
{
    for (guint i = 0; i < symmetry->mirrors; i++)
        if (image >> i & 1)
            at = xy_add_scaled(at, symmetry->normals[i], -2 * skel_symmetry_side(symmetry, i, at));
    return at;
}

/* Moves a point onto the nearest mirror within `reach`. */
SkelXY skel_symmetry_snap(const SkelSymmetry *symmetry, SkelXY at, gdouble reach);
