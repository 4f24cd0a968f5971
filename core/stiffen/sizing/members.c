/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/sizing/members.h"

#include "geometry/simplify.h"

/* Pixels by which a member of the wall may stray from the outline: just more than its stairs. */
#define STRAY 0.8
/* A member of the wall is at most LONGEST_SHARE * sqrt(area) long, so that the wall can taper. */
#define LONGEST_SHARE 0.25
/* Two ribs are in line if the cosine of the turn between them is more: 20 degrees. */
#define IN_LINE 0.94
/* Pixels behind the wall at which ribs are looked for, clear of the wall's stairs. */
#define PROBE 1.5
/* At a sharp corner the outline turns by 53 degrees (1 - cos = SHARP_BEND) within CORNER_REACH +
 * CORNER_SHARE * sqrt(area) pixels each way. Unlike an arc, it turns little more in twice that. */
#define SHARP_BEND 0.4
#define CORNER_REACH 6
#define CORNER_SHARE 0.02

static gboolean is_free(const SkelPartRaster *part, const SkelRing *ring, gdouble wall, gssize i)
{
    gssize reach = CORNER_REACH + (gssize)(CORNER_SHARE * sqrt((gdouble)part->shape->area));
    gdouble bend = skel_ring_bend(ring, i, reach);
    if (bend > SHARP_BEND && bend > skel_ring_bend(ring, i, 2 * reach) / 2)
        return FALSE;
    SkelXY inward = skel_ring_inward(ring, i, wall + PROBE);
    return skel_holds_at(part->open, xy_add_scaled(skel_ring_point(ring, i), inward, wall + PROBE));
}

static void split_ring(const SkelPartRaster *part, const SkelRing *ring, SkelVec *spans)
{
    const gdouble wall = ring->has_boss ? part->boss : part->wall;
    gssize start = 0;
    while (start < ring->count && !is_free(part, ring, wall, start))
        start++;
    if (start == ring->count)
        return;
    gsize first = spans->count;
    gssize foot = 0;
    for (gssize i = start + 1, last_free = start; i <= start + ring->count; i++) {
        if (!is_free(part, ring, wall, i))
            continue;
        if (i > last_free + 1) {
            foot = (last_free + i) / 2;
            if (spans->count > first)
                skel_vec_at(spans, SkelWallSpan, spans->count - 1).last = foot;
            skel_vec_push(spans, SkelWallSpan, {ring, wall, foot, foot});
        }
        last_free = i;
    }
    if (spans->count == first)
        skel_vec_push(spans, SkelWallSpan, {ring, wall, 0, 0});
    if (!spans->failed)
        skel_vec_at(spans, SkelWallSpan, spans->count - 1).last =
            skel_vec_at(spans, SkelWallSpan, first).first + ring->count;
}

gboolean skel_spans_find(const SkelPartRaster *part, SkelVec *spans, GError **error)
{
    spans->count = 0;
    SKEL_EACH (const SkelRing, ring, &part->border.rings)
        split_ring(part, ring, spans);
    return skel_vec_check(spans, error);
}

static guint32 add_width(SkelMembers *members, gdouble pixels)
{
    skel_vec_push(&members->widths, SkelWidth, {.now = pixels, .next = pixels});
    return (guint32)members->widths.count - 1;
}

static SkelWaypoint ring_point(gconstpointer ring, gsize i)
{
    return (SkelWaypoint){skel_ring_point(ring, (gssize)i), STRAY};
}

/* Each member starts with a new width, and ends with that of the next. */
static void add_span(SkelMembers *members, const SkelPartRaster *part, SkelWallSpan span)
{
    gssize longest = (gssize)(LONGEST_SHARE * sqrt((gdouble)part->shape->area)) + 1;
    for (gssize first = span.first, last = 0; first < span.last; first = last) {
        gssize left = span.last - first;
        last = first + left / ((left + longest - 1) / longest);
        last = (gssize)skel_simplify_segment(ring_point, span.ring, first, last);
        guint32 width = add_width(members, span.wall);
        skel_vec_push(&members->members, SkelMember,
                      {{skel_ring_point(span.ring, first), skel_ring_point(span.ring, last)},
                       {{width, width + 1}, {width, width + 1}},
                       (guint32)members->spans});
    }
    members->spans++;
}

/* Replaces the wall beyond each mirror by the image of that before it, with the same widths. The
 * outline's own members end at other places on the two sides, and would grow apart. */
static void mirror_wall(SkelVec *members, const SkelSymmetry *symmetry)
{
    for (guint mirror = 0; mirror < symmetry->mirrors; mirror++) {
        gsize kept = 0;
        for (gsize i = 0; i < members->count; i++) {
            SkelMember member = skel_vec_at(members, SkelMember, i);
            if (skel_symmetry_side(symmetry, mirror, member.line.from) > 0 ||
                skel_symmetry_side(symmetry, mirror, member.line.to) > 0)
                skel_vec_at(members, SkelMember, kept++) = member;
        }
        members->count = kept;
        for (gsize i = 0; i < kept; i++) {
            SkelMember own = skel_vec_at(members, SkelMember, i);
            const guint32 *widths = own.widths[0];
            skel_vec_push(members, SkelMember,
                          {{skel_symmetry_image(symmetry, 1U << mirror, own.line.to),
                            skel_symmetry_image(symmetry, 1U << mirror, own.line.from)},
                           {{widths[1], widths[0]}, {widths[1], widths[0]}},
                           own.span});
        }
    }
}

static SkelXY end_of(const SkelMember *member, gint end)
{
    return end ? member->line.to : member->line.from;
}

/* Under a known load, each corner of a rib grows by itself, so it can move to the force. Where it
 * goes on from one of the ribs, which start at member `first`, their edges meet without a step. */
static void give_corner_widths(SkelMembers *members, gsize first, SkelMember *rib, gdouble half)
{
    for (gint end = 0; end < 2; end++) {
        SkelXY joint = end_of(rib, end);
        SkelXY way = xy_direction(joint, end_of(rib, !end));
        gdouble straightest = IN_LINE;
        for (gint side = 0; side < 2; side++)
            rib->widths[side][end] = add_width(members, half);
        for (gsize i = 2 * first; i < 2 * members->members.count; i++) {
            const SkelMember *other = &skel_vec_at(&members->members, SkelMember, i / 2);
            gint its = (gint)(i % 2);
            gdouble cosine = xy_dot(xy_direction(end_of(other, !its), joint), way);
            if (xy_distance(end_of(other, its), joint) > 0 || cosine <= straightest)
                continue;
            straightest = cosine;
            for (gint side = 0; side < 2; side++)
                rib->widths[side][end] = other->widths[its == end ? !side : side][its];
        }
    }
}

gboolean skel_members_init(SkelMembers *members, const SkelPartRaster *part,
                           const SkelLoadCases *cases, GError **error)
{
    *members = (SkelMembers){.members = SKEL_VEC(SkelMember), .widths = SKEL_VEC(SkelWidth)};
    g_auto(SkelVec) found = SKEL_VEC(SkelWallSpan);
    if (!skel_spans_find(part, &found, error))
        return FALSE;
    const SkelWallSpan *spans = found.data;
    for (gsize i = 0, start = 0; i < found.count; i++) {
        add_span(members, part, spans[i]);
        if (!skel_vec_check(&members->members, error))
            return FALSE;
        if (i + 1 < found.count && spans[i + 1].ring == spans[i].ring)
            continue;
        SkelMember *last = &skel_vec_at(&members->members, SkelMember, members->members.count - 1);
        last->widths[0][1] = last->widths[1][1] = (guint32)start;
        start = members->widths.count;
    }
    if (skel_cases_is_loaded(cases))
        mirror_wall(&members->members, &cases->symmetry);
    gsize walls = members->members.count;
    SKEL_EACH (const SkelRib, line, &part->ribs) {
        SkelMember rib = {.line = *line, .span = SKEL_NONE};
        if (skel_cases_is_loaded(cases))
            give_corner_widths(members, walls, &rib, part->rib / 2);
        else
            rib.widths[0][0] = rib.widths[0][1] = rib.widths[1][0] = rib.widths[1][1] =
                add_width(members, part->rib / 2);
        skel_vec_push(&members->members, SkelMember, rib);
    }
    return skel_vecs_check(error, &members->members, &members->widths);
}
