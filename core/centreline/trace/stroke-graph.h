/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lines while they are being redrawn: runs of cross-sections, between knots.
 *
 * Near a junction, a corner or an end, the skeleton is not the pen's line. Each run skips its
 * sections in those zones. What is left is clean, and is carried on to the knot's place. */
#ifndef SKEL_STROKE_GRAPH_H
#define SKEL_STROKE_GRAPH_H

#include "centreline/polylines.h"

/* A cut across the stroke at one pixel of the skeleton. */
typedef struct {
    SkelXY middle; /* between the outlines; the pixel's centre if a side is open */
    gfloat half;   /* of the width; 0 if a side is open, as at the mouth of another stroke */
    gfloat radius; /* of the pixel's disc */
} SkelSection;

/* How a run arrives at a knot. */
typedef struct {
    SkelXY place;     /* where it stops being clean */
    SkelXY direction; /* toward the knot; zero if the run is too short to tell */
    gdouble half;     /* of its width */
    gdouble straight; /* how far back it is straight; 0 if it is curved */
    gdouble bend;     /* its curvature, positive if it turns toward xy_normal() of its direction */
} SkelArm;

/* An end is twice its run's number, plus 1 at the run's last section. */
typedef struct {
    guint32 knot;
    guint32 next; /* end at that knot, or SKEL_NONE */
    guint32 skip; /* sections that are not clean */
    SkelArm arm;
} SkelEnd;

typedef struct {
    SkelEnd ends[2];
    gsize first, count; /* in the net's `sections` */
    gboolean is_gone, is_dot;
} SkelRun;

typedef struct {
    SkelXY place;
    gdouble radius; /* of the skeleton's disc there */
    guint32 first;  /* end, or SKEL_NONE */
    guint32 degree;
    gboolean is_corner;
    gboolean is_unzipped;
    gdouble beyond; /* from a tip on to the outline */
} SkelKnot;

typedef struct {
    const SkelPolylines *ink;
    SkelVec sections;     /* SkelSection */
    SkelVec runs;         /* SkelRun */
    SkelVec knots;        /* SkelKnot */
    const SkelXY *pixels; /* the skeleton's, for the sections that were there at first */
    gboolean extends_tips, merges_crossings;
    gboolean finds_stubs;  /* that the skeleton lacks */
    const SkelCanvas *cut; /* the canvas if its edge is a cut, else NULL */
} SkelNet;

/* Knots of a higher degree are tangles, and stay where they are. */
#define SKEL_MOST_ARMS 8

static inline SkelRun *skel_net_run(const SkelNet *net, guint32 end)
{
    return &skel_vec_at(&net->runs, SkelRun, end / 2);
}

static inline SkelEnd *skel_net_end(const SkelNet *net, guint32 end)
{
    return &skel_net_run(net, end)->ends[end % 2];
}

static inline SkelKnot *skel_net_knot(const SkelNet *net, guint32 knot)
{
    return &skel_vec_at(&net->knots, SkelKnot, knot);
}

static inline SkelKnot *skel_net_knot_at(const SkelNet *net, guint32 end)
{
    return skel_net_knot(net, skel_net_end(net, end)->knot);
}

/* Section number `index`, counted from an end. */
static inline SkelSection *skel_net_section(const SkelNet *net, guint32 end, gsize index)
{
    const SkelRun *run = skel_net_run(net, end);
    return &skel_vec_at(&net->sections, SkelSection,
                        run->first + (end % 2 ? run->count - 1 - index : index));
}

static inline gsize skel_run_count_clean(const SkelRun *run)
{
    gsize skipped = (gsize)run->ends[0].skip + run->ends[1].skip;
    return run->count - MIN(skipped, run->count);
}

static inline gboolean skel_arm_is_known(const SkelArm *arm)
{
    return !xy_is_zero(arm->direction);
}

/* Makes room for more knots and runs. The functions that add them rely on it. */
gboolean skel_net_reserve(SkelNet *net, gsize knots, gsize runs, GError **error);
guint32 skel_net_add_knot(SkelNet *net, SkelXY place);
void skel_net_add_run(SkelNet *net, gsize first, gsize count, guint32 from, guint32 to);
void skel_net_remove_run(SkelNet *net, guint32 end);

/* Gives all of one knot's ends to another. */
void skel_net_merge_knots(SkelNet *net, guint32 kept, guint32 gone);

/* Splits a run at its section `index`, and returns the new knot there. The run keeps its start, and
 * the rest is the net's last run. */
guint32 skel_net_split(SkelNet *net, guint32 run, gsize index);

/* Lists a knot's ends, and returns how many; none if it is a tangle. */
gsize skel_net_list_ends(const SkelNet *net, guint32 knot, guint32 ends[SKEL_MOST_ARMS]);

#endif
