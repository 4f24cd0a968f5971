/* SPDX-License-Identifier: GPL-3.0-or-later */
/* One piece of a light part as a plane frame, under even pressure and pinches. The wall is a chain
 * of beams, and a rib is a pin-ended bar. So a rib changes the stiffness matrix by rank one, and
 * what any rib would gain is known exactly without another solution (Sherman and Morrison, 1950,
 * "Adjustment of an inverse matrix corresponding to a change in one element of a given matrix"). */
#pragma once

#include "geometry/xy.h"
#include "numeric/solver.h"

typedef struct {
    SkelXY at;
    SkelXY inward; /* the unit normal of the wall; zero in a cavity */
    guint32 next;  /* along the wall, with the shape on the right */
    gdouble wall;  /* its width up to there; 0 in a cavity */
} SkelFrameNode;

/* A place for a rib. */
typedef struct {
    guint32 ends[2];
    gboolean is_in;
    gdouble length;
    SkelXY way;
    gdouble give; /* how far a pair of unit forces would part its ends */
} SkelChord;

typedef struct {
    SkelVec nodes;  /* SkelFrameNode, those of the wall first */
    SkelVec chords; /* SkelChord */
    gdouble rib;    /* the width */
    SkelCholesky *solver;
    gdouble *moves; /* SKEL_MAX_LOADS for each unknown, and then as much room to solve in */
    gdouble compliance[SKEL_MAX_LOADS];
    SkelVec changes; /* SkelXY: for each change so far, the nodes' moves and then its weight in x */
    const SkelChord *last; /* of those */
} SkelFrame;

static inline void skel_frame_clear(SkelFrame *frame)
{
    skel_vecs_clear(&frame->nodes, &frame->chords, &frame->changes);
    skel_cholesky_free(frame->solver);
    g_free(frame->moves);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelFrame, skel_frame_clear)

#define SKEL_EMPTY_FRAME(width)                                                                    \
    ((SkelFrame){SKEL_VEC(SkelFrameNode), SKEL_VEC(SkelChord), (width),                            \
                 .changes = SKEL_VEC(SkelXY)})

static inline SkelFrameNode *skel_frame_node(const SkelFrame *frame, gsize node)
{
    return &skel_vec_at(&frame->nodes, SkelFrameNode, node);
}

static inline SkelChord *skel_frame_chord(const SkelFrame *frame, gsize chord)
{
    return &skel_vec_at(&frame->chords, SkelChord, chord);
}

/* A chord between two nodes, to push to the frame's before it is solved. */
SkelChord skel_frame_join(const SkelFrame *frame, guint32 a, guint32 b, gboolean is_in);

/* Call it once, when all nodes and chords are listed. */
gboolean skel_frame_solve(SkelFrame *frame, const SkelProgress *progress, GError **error);

/* About the logarithm of how many times stiffer the frame is with a rib on this chord than
 * without, as a mean over the loads. */
gdouble skel_frame_gain(const SkelFrame *frame, const SkelChord *chord);

/* Puts a rib in, or takes it out. If memory runs out, `changes` has failed. */
void skel_frame_toggle(SkelFrame *frame, SkelChord *chord);
