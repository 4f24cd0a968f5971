/* What a pen has to draw: the network's lines, and the inside of its tangles.
 *
 * A tangle is a junction that one point cannot stand for, because it is large or has a hole, as in
 * noise or a checkerboard. Each of its pixels is a vertex, and its branches end at its rim. */
#ifndef SKEL_WEB_H
#define SKEL_WEB_H

#include "network.h"

typedef struct {
    guint32 ends[2];    /* vertices; SKEL_NONE for a closed loop, which repeats its first point */
    gsize first, count; /* in the web's `points` */
    gdouble width;      /* in pixels; 1 unless the network shows widths */
} SkelEdge;

typedef struct {
    SkelVec edges;  /* SkelEdge */
    SkelVec points; /* SkelXY */
    gsize vertices;
} SkelWeb;

#define SKEL_WEB ((SkelWeb){SKEL_VEC(SkelEdge), SKEL_VEC(SkelXY), 0})

gboolean skel_web_weave(SkelWeb *web, const SkelNetwork *network, gdouble tolerance,
                        const SkelProgress *progress, GError **error);
void skel_web_clear(SkelWeb *web);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(SkelWeb, skel_web_clear)

#endif
