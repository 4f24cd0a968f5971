/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where the clean part of a stroke is heading. */
#ifndef SKEL_ARMS_H
#define SKEL_ARMS_H

#include "centreline/trace/stroke-graph.h"

/* Sections in a row, leading away from a knot. */
typedef struct {
    const SkelSection *first;
    gssize step; /* 1 or -1 */
    gsize count;
} SkelRow;

static inline const SkelSection *skel_row_at(SkelRow row, gsize index)
{
    return row.first + row.step * (gssize)index;
}

static inline SkelRow skel_row_skip(SkelRow row, gsize skip)
{
    return skip < row.count ? (SkelRow){skel_row_at(row, skip), row.step, row.count - skip}
                            : (SkelRow){row.first, row.step, 0};
}

/* A run's sections from an end, without the `near` first and the `far` last. */
static inline SkelRow skel_net_row(const SkelNet *net, guint32 end, gsize near, gsize far)
{
    gsize count = skel_net_run(net, end)->count;
    return skel_row_skip(
        (SkelRow){skel_net_section(net, end, 0), end % 2 ? -1 : 1, count - MIN(far, count)}, near);
}

static inline SkelRow skel_net_clean_row(const SkelNet *net, guint32 end)
{
    return skel_net_row(net, end, skel_net_end(net, end)->skip, skel_net_end(net, end ^ 1)->skip);
}

/* How far inside the canvas a point is. */
static inline gdouble skel_canvas_depth(const SkelCanvas *canvas, SkelXY point)
{
    return MIN(MIN(point.x, canvas->width - point.x), MIN(point.y, canvas->height - point.y));
}

/* How many sections lie in the zone of a junction or corner of this radius at the first. */
gsize skel_count_zone(SkelRow row, gdouble radius);

SkelArm skel_arm_fit(SkelRow clean);

void skel_net_fit_arm(const SkelNet *net, guint32 end);

/* The arm as it is most of the way to a point, if it goes on bending. */
SkelArm skel_arm_carry(const SkelArm *arm, SkelXY toward);

/* Where two arms meet beyond `inner`, the skeleton's point between them, but no nearer to the
 * outline than their pen could be. Returns by how much that held it back; HUGE_VAL if they part. */
gdouble skel_arms_meet(const SkelNet *net, const SkelArm *a, const SkelArm *b, SkelXY inner,
                       SkelXY *apex);

#endif
