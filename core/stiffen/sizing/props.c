/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a loaded part needs beside its struts: pads under marks that are not on the wall, and props
 * that keep long spans of wall from giving way to a thumb. */
#include "base/sort.h"
#include "stiffen/sizing/members.h"

/* A span is long from max(LONG_SHARE * sqrt(area), LONG_WALLS * wall) pixels on. */
#define LONG_SHARE 0.8
#define LONG_WALLS 25
/* The fraction of the shape that all props may take, at the cost of stiffness under the load. */
#define MOST_SHARE 0.025
/* Spans that are tried, which bounds the time. */
#define MOST_TRIES 40
/* A prop starts within FOOT_WIDTHS * wall of the outline, and is longer than FOOT_WIDTHS * (wall +
 * rib), or it would be a lump. */
#define FOOT_WIDTHS 2
/* Wall that has a rib within SHORT_SHARE of a long span behind it gets no prop, which would be a
 * stub in a sliver. */
#define SHORT_SHARE 0.2
/* A prop may cost JOINT_DETOUR times as much if it then ends in a joint. */
#define JOINT_DETOUR 5

/* How far the cavity reaches from a point along the unit vector `way`. */
static gdouble measure_cavity(const SkelPartRaster *part, SkelXY from, SkelXY way)
{
    gdouble gone = 0;
    while (!xy_is_zero(way) && skel_holds_at(part->open, xy_add_scaled(from, way, gone)))
        gone++;
    return gone;
}

/* Where the line from a point along `way` first enters material after it has been in a cavity. */
static SkelXY land(const SkelPartRaster *part, SkelXY from, SkelXY way)
{
    gdouble gone = 0;
    while (gone < FOOT_WIDTHS * part->wall &&
           !skel_holds_at(part->open, xy_add_scaled(from, way, gone)))
        gone++;
    from = xy_add_scaled(from, way, gone);
    return xy_add_scaled(from, way, measure_cavity(part, from, way));
}

static void flood_pads(SkelPartRaster *part, const SkelVec *pads, const SkelMask *mask)
{
    SKEL_EACH (const SkelPixel, pixel, pads)
        if (skel_holds(part->open, pixel->x, pixel->y) && skel_part_touches_material(part, *pixel))
            skel_part_flood(part, *pixel, mask);
}

/* A pad that no rib has reached gets one along the push. */
static gboolean fill_pads(SkelPartRaster *part, const SkelBoundaryConditions *conditions,
                          GError **error)
{
    const SkelVec *pads = &conditions->pads;
    g_autoptr(SkelMask) mask =
        skel_mask_new_from_list(&part->open->rect, pads->data, pads->count, error);
    if (!mask)
        return FALSE;
    flood_pads(part, pads, mask);
    SKEL_EACH (const SkelPixel, pixel, pads) {
        SkelXY at = skel_pixel_centre(*pixel);
        if (!skel_holds_at(part->open, at))
            continue;
        SkelXY ends[] = {land(part, at, conditions->direction),
                         land(part, at, xy_scale(conditions->direction, -1))};
        skel_chain_fit(part, ends, 2);
        skel_part_close_step(part, part->least_step);
        flood_pads(part, pads, mask);
    }
    return TRUE;
}

/* The end of a rib that a prop from the wall goes to, so that it closes triangles: of those in
 * sight, the one with the least length / cos^2 of its lean. Else where it lands going straight. */
static SkelXY find_head(const SkelPartRaster *part, SkelXY from, SkelXY inward)
{
    SkelXY head = land(part, from, inward);
    gdouble least = JOINT_DETOUR * xy_distance(from, head);
    for (gsize i = 0; i < 2 * part->ribs.count; i++) {
        SkelRib rib = skel_vec_at(&part->ribs, SkelRib, i / 2);
        SkelXY end = i % 2 ? rib.to : rib.from;
        SkelXY way = xy_direction(from, end);
        gdouble cosine = xy_dot(way, inward);
        if (cosine <= 0 || xy_distance(from, end) >= least * cosine * cosine ||
            xy_distance(land(part, from, way), end) > FOOT_WIDTHS * (part->wall + part->rib))
            continue;
        least = xy_distance(from, end) / (cosine * cosine);
        head = end;
    }
    return head;
}

/* Draws the first of the props that cut a span into equal parts of at most `longest` points, and
 * its mirror images, if `budget` pixels allow it. */
static void prop_span(SkelPartRaster *part, const SkelLoadCases *cases, SkelWallSpan span,
                      gssize longest, gdouble *budget)
{
    const SkelSymmetry *symmetry = &cases->symmetry;
    gssize length = span.last - span.first;
    gssize parts = length / longest + 1;
    gssize foot = span.first + length * (parts / 2) / parts;
    SkelXY inward = skel_ring_inward(span.ring, foot, (gdouble)longest / 8);
    SkelXY from =
        xy_add_scaled(skel_ring_point(span.ring, foot), inward, span.wall - part->wall / 2);
    if (skel_mark_is_near(&cases->conditions->held, from, span.wall) ||
        skel_mark_is_near(&cases->conditions->sliding, from, span.wall))
        return;
    gdouble near = symmetry->slack + part->rib;
    from = skel_symmetry_snap(symmetry, from, near);
    SkelXY to = land(part, from, inward);
    if (xy_distance(from, to) <=
        MAX(FOOT_WIDTHS * (part->wall + part->rib), SHORT_SHARE * (gdouble)longest))
        return;
    to = skel_symmetry_snap(symmetry, find_head(part, from, inward), near);
    if (xy_distance(from, to) * part->rib > *budget)
        return;
    gsize before = part->order->pixels.count;
    for (guint i = 0; i < skel_symmetry_count_images(symmetry); i++) {
        SkelXY a = skel_symmetry_image(symmetry, i, from);
        SkelXY b = skel_symmetry_image(symmetry, i, to);
        SkelXY back = xy_direction(b, a);
        SkelXY ends[] = {xy_add_scaled(a, back, measure_cavity(part, a, back)),
                         xy_add_scaled(b, back, -measure_cavity(part, b, xy_scale(back, -1)))};
        if (skel_holds_at(part->open, xy_lerp(a, b, 0.5)))
            skel_chain_fit(part, ends, 2);
    }
    skel_part_close_step(part, part->least_step);
    *budget -= (gdouble)(part->order->pixels.count - before);
}

gboolean skel_part_add_props(SkelPartRaster *part, const SkelLoadCases *cases,
                             const SkelProgress *progress, GError **error)
{
    gdouble area = (gdouble)part->shape->area;
    gdouble budget = MOST_SHARE * area;
    gssize longest = (gssize)MAX(LONG_SHARE * sqrt(area), LONG_WALLS * part->wall);
    g_auto(SkelVec) spans = SKEL_VEC(SkelWallSpan);
    if (!fill_pads(part, cases->conditions, error))
        return FALSE;
    /* Spans are taken by falling length, and by their place among equals. */
    guint64 last = G_MAXUINT64;
    for (gsize round = 0, known = 0; round < MOST_TRIES; round++) {
        if (known != part->order->pixels.count && !skel_spans_find(part, &spans, error))
            return FALSE;
        known = part->order->pixels.count;
        const SkelWallSpan *next = NULL;
        guint64 best = skel_key((guint32)longest, G_MAXUINT32);
        SKEL_EACH (const SkelWallSpan, span, &spans) {
            gssize ring = span->ring->points - (const SkelXY *)cases->border->points.data;
            guint64 key =
                skel_key((guint32)(span->last - span->first), (guint32)(ring + span->first));
            if (key < last && key > best) {
                best = key;
                next = span;
            }
        }
        if (!next)
            break;
        prop_span(part, cases, *next, longest, &budget);
        last = best;
        if (!skel_part_report(part, progress, (gdouble)round / MOST_TRIES, error))
            return FALSE;
    }
    return TRUE;
}
