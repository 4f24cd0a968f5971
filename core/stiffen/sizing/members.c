/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/sizing/members.h"

#include "geometry/simplify.h"
#include "stiffen/sizing/spans.h"

/* Pixels by which a member of the wall may stray from the outline: just more than its stairs. */
#define STRAY 0.8
/* A member of the wall is at most LONGEST_SHARE * sqrt(area) long, so that the wall can taper. */
#define LONGEST_SHARE 0.25
/* Pixels. The wall's depth is measured between pixel centres, and a member's from the outline. */
#define WALL_SHORTFALL 0.4

static guint32 add_width(SkelMembers *members, gdouble pixels)
{
    skel_vec_push(&members->widths, SkelWidth, {.now = pixels, .next = pixels});
    return (guint32)members->widths.count - 1;
}

static SkelXY ring_point(gconstpointer ring, gsize i)
{
    return skel_ring_point(ring, (gssize)i);
}

static gboolean strays(gconstpointer ring, gsize i, SkelXY foot, G_GNUC_UNUSED gdouble length)
{
    return xy_distance(ring_point(ring, i), foot) > STRAY;
}

/* Each member starts with a new width, and ends with that of the next. */
static void add_span(SkelMembers *members, const SkelPartRaster *part, SkelWallSpan span)
{

    gssize longest = (gssize)(LONGEST_SHARE * sqrt((gdouble)part->shape->area)) + 1;
    for (gssize first = span.first, last = 0; first < span.last; first = last) {
        gssize left = span.last - first;
        last = first + left / ((left + longest - 1) / longest);
        last = (gssize)skel_simplify_segment(&(SkelSimplifier){ring_point, strays, span.ring},
                                             first, last);
        guint32 width = add_width(members, part->wall - WALL_SHORTFALL);
        skel_vec_push(&members->members, SkelMember,
                      {{skel_ring_point(span.ring, first), skel_ring_point(span.ring, last)},
                       {{width, width + 1}, {width, width + 1}},
                       (guint32)members->spans});
    }
    members->spans++;
}

gboolean skel_members_init(SkelMembers *members, const SkelPartRaster *part,
                           const SkelLoadCases *cases, GError **error)
{
    *members = (SkelMembers){.members = SKEL_VEC(SkelMember), .widths = SKEL_VEC(SkelWidth)};
    g_auto(SkelVec) found = SKEL_VEC(SkelWallSpan);
    if (!skel_spans_find(part, &cases->border, &found, error))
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
    /* Under a known load, each corner of a rib grows by itself, so it can move to the force. */
    for (gsize i = 0; i < part->ribs.count; i++) {
        SkelMember rib = {.line = skel_vec_at(&part->ribs, SkelRib, i), .span = SKEL_NONE};
        for (gint k = 0; k < 4; k++)
            rib.widths[k / 2][k % 2] = k && !skel_cases_is_loaded(cases)
                                           ? rib.widths[0][0]
                                           : add_width(members, part->rib / 2);
        skel_vec_push(&members->members, SkelMember, rib);
    }
    return skel_vec_check(&members->members, error) && skel_vec_check(&members->widths, error);
}

void skel_members_clear(SkelMembers *members)
{
    skel_vec_clear(&members->members);
    skel_vec_clear(&members->widths);
}
