/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A set of points as tips, junctions and the branches between them. */
#pragma once

#include "skeleton/canonical-orientation.h"

#define SKEL_JUNCTION_REACH 16

/* A tip (at most one neighbour) or a junction (touching pixels of three or more each). */
typedef struct {
    SkelPixel centre;     /* the node's pixel that is nearest to the mean of them all */
    guint32 first, count; /* its pixels, in the graph's `members` */
    guint32 degree;       /* branch ends here; 0 for a dot */
    guint32 piece;
    gboolean is_junction;
} SkelNode;

/* A chain of neighbouring pixels from one node's centre to another's, both included. A closed
 * loop has SKEL_NONE at both ends and repeats its first pixel last. A dot is a branch of one pixel
 * from a tip to itself. Where a junction sprawls, as in dense noise, a chain that enters it more
 * than SKEL_JUNCTION_REACH steps from the centre ends at the pixel that it enters by. */
typedef struct {
    guint32 from, to;
    guint32 first, count; /* in the graph's `chains` */
    guint32 piece;
} SkelBranch;

typedef struct {
    SkelVec nodes;    /* SkelNode */
    SkelVec branches; /* SkelBranch */
    SkelVec chains;   /* SkelPixel */
    SkelVec members;  /* SkelPixel */
    gsize tips, junctions, pieces;
    gboolean sprawls; /* whether a junction has over SKEL_JUNCTION_REACH pixels */
    gsize loops; /* the set's holes, also those inside a junction, which no branch goes round */
} SkelGraph;

/* `pixels` may come in any order. */
SkelGraph *skel_graph_new(const SkelOrientation *orientation, const SkelPixel *pixels, gsize count,
                          const SkelProgress *progress, GError **error);
void skel_graph_free(SkelGraph *graph);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelGraph, skel_graph_free)
