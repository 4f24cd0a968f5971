/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A figure's bones, and the solid in which they are found: the shape without its flaws, and parted
 * by its cuts. */
#pragma once

#include "skeleton/shape.h"

/* ---- cuts.c ----
 * The lines along which "cut" parts a figure. The pixels that a line passes through are taken out
 * of the shape while bones are found, and then go with the side on which their centre lies. */

/* A straight piece of a cut, between the centres of two pixels. */
typedef struct {
    SkelPoint from, to;
} SkelCut;

/* Appends to a SKEL_VEC(SkelCut) the pieces of the cuts among `count` edits. */
void skel_cuts_add(SkelVec *cuts, const SkelEdit *edits, gsize count);

/* Where a cut's end lies in a picture that is reduced by `reduction`. */
SkelXY skel_cuts_reduce(SkelPoint pixel, gint reduction);

/* Appends to a SKEL_VEC(SkelPoint) the pixels within `rect` that the cuts pass through, in a
 * picture that is reduced by `reduction`. They touch at their edges, so they part an 8-connected
 * shape. */
gboolean skel_cuts_list_pixels(const SkelVec *cuts, gint reduction, SkelRect rect, SkelVec *pixels,
                               GError **error);

/* Whether a cut runs between two neighbouring pixels of a reduced picture. */
gboolean skel_cuts_separate(const SkelVec *cuts, gint reduction, SkelPoint a, SkelPoint b);

/* ---- Telling a flaw in a limb from the inside of a loop (holes.c) ---- */

/* The eye of a bold letter is no flaw, so strokes have a far smaller `share` than limbs. */
#define SKEL_FLAW_IN_STROKE 0.3

/* The shape without its small holes: those whose width is at most `share` of the wall around them,
 * and pinholes. Then the pixels of `cuts`, a SKEL_VEC(SkelCut) or NULL, are taken out. It is the
 * same shape if nothing changes. */
SkelShape *skel_shape_fill_small_holes(SkelShape *shape, gdouble share, const SkelVec *cuts,
                                       const SkelProgress *progress, GError **error);

/* The shape of exactly these pixels, on the canvas of `model`. */
SkelShape *skel_shape_new_like(const SkelShape *model, const SkelMask *mask,
                               const SkelProgress *progress, GError **error);

/* ---- bones.c ----
 * The pruned skeleton as a tree for each piece, rooted at its deepest point. */

/* One pixel of the skeleton. */
typedef struct {
    SkelPoint pixel; /* on the canvas */
    SkelXY centre;   /* near the pixel's centre, on a line without its stairs */
    gfloat radius;   /* to the nearest background pixel */
    guint32 parent;  /* an earlier bone, or SKEL_NONE */
    guint32 across;  /* the neighbour with which it closes a loop, or SKEL_NONE */
    guint32 tip;     /* where the longest way on from here ends */
    guint64 loop;    /* the same for bones that lie on the same loops; 0 on none */
} SkelTreeBone;

typedef struct {
    SkelShape *solid;    /* the shape without small holes, and without the pixels of the cuts */
    const SkelVec *cuts; /* SkelCut, or NULL */
    SkelTreeBone *at;
    gsize count;
} SkelBones;

static inline void skel_bones_clear(SkelBones *bones)
{
    skel_shape_unref(bones->solid);
    g_free(bones->at);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelBones, skel_bones_clear)

/* `hole_share` and `cuts` are for skel_shape_fill_small_holes(). `cuts` must outlive the bones. */
gboolean skel_bones_init(SkelBones *bones, SkelShape *shape, gdouble hole_share,
                         const SkelVec *cuts, const SkelProgress *progress, GError **error);

/* The nearest bone whose disc holds the pixel, or else the one whose disc is nearest. */
guint32 skel_bones_find(const SkelBones *bones, SkelPoint pixel);

/* The root of the bone's piece. */
guint32 skel_bones_find_root(const SkelBones *bones, guint32 bone);

/* For each bone, whether it is in the limb at `joint`: what lies beyond the joint or, on a loop,
 * the slim part of that loop. Free with g_free(). */
guint8 *skel_bones_mark_limb(const SkelBones *bones, guint32 joint, GError **error);
