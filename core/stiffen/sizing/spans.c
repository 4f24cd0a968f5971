/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/sizing/spans.h"

/* Ribs are looked for this many pixels behind the wall. */
#define PROBE 1.5
/* A corner is sharp if it bends this much within so many pixels and this share of the shape's size.
 */
#define SHARP_BEND 0.4
#define CORNER_REACH 6
#define CORNER_SHARE 0.02

static gboolean is_free(const SkelWork *work, const SkelRing *ring, gssize i)
{
    gssize reach = CORNER_REACH + (gssize)(CORNER_SHARE * sqrt((gdouble)work->shape->area));
    gdouble bend = skel_ring_bend(ring, i, reach);
    if (bend > SHARP_BEND && bend > skel_ring_bend(ring, i, 2 * reach) / 2)
        return FALSE;
    SkelXY inward = skel_ring_inward(ring, i, work->wall + PROBE);
    return skel_work_is_open_at(
        work, xy_add_scaled(skel_ring_point(ring, i), inward, work->wall + PROBE));
}

static void split_ring(const SkelWork *work, const SkelRing *ring, SkelVec *spans)
{
    gssize start = 0;
    while (start < ring->count && !is_free(work, ring, start))
        start++;
    if (start == ring->count)
        return;
    gsize first = spans->count;
    gssize foot = 0;
    for (gssize i = start + 1, last_free = start; i <= start + ring->count; i++) {
        if (!is_free(work, ring, i))
            continue;
        if (i > last_free + 1) {
            foot = (last_free + i) / 2;
            if (spans->count > first)
                skel_vec_at(spans, SkelWallSpan, spans->count - 1).last = foot;
            skel_vec_push(spans, SkelWallSpan, {ring, foot, foot});
        }
        last_free = i;
    }
    if (spans->count == first)
        skel_vec_push(spans, SkelWallSpan, {ring, 0, 0});
    if (!spans->failed)
        skel_vec_at(spans, SkelWallSpan, spans->count - 1).last =
            skel_vec_at(spans, SkelWallSpan, first).first + ring->count;
}

gboolean skel_spans_find(const SkelWork *work, const SkelBorder *border, SkelVec *spans,
                         GError **error)
{
    spans->count = 0;
    for (gsize r = 0; r < border->rings.count; r++)
        split_ring(work, &skel_vec_at(&border->rings, SkelRing, r), spans);
    return skel_vec_check(spans, error);
}
