/* What a pen has to draw: the polylines' lines, and the inside of its tangles.
 *
 * A tangle is a junction that one point cannot stand for, because it is large or has a hole, as in
 * noise or a checkerboard. Each of its pixels is a vertex, and its branches end at its rim. */
#ifndef SKEL_PEN_GRAPH_H
#define SKEL_PEN_GRAPH_H

#include "lines/polylines.h"

typedef struct {
    guint32 ends[2];    /* vertices; SKEL_NONE for a closed loop, which repeats its first point */
    gsize first, count; /* in the pen graph's `points` */
    gdouble width;      /* in pixels; 1 unless the polylines shows widths */
} SkelEdge;

typedef struct {
    SkelVec edges;  /* SkelEdge */
    SkelVec points; /* SkelXY */
    gsize vertices;
} SkelPenGraph;

#define SKEL_PEN_GRAPH ((SkelPenGraph){SKEL_VEC(SkelEdge), SKEL_VEC(SkelXY), 0})

gboolean skel_pen_graph_init(SkelPenGraph *pen, const SkelPolylines *polylines, gdouble tolerance,
                             const SkelProgress *progress, GError **error);
void skel_pen_graph_clear(SkelPenGraph *pen);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelPenGraph, skel_pen_graph_clear)

#endif
