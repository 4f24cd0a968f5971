/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Sizing by optimality criteria (Venkayya, 1971, "Design of optimum structures"): in the stiffest
 * structure of a given weight, all members have the same strain energy density. A member's falls
 * with the square of its width if it is stretched, and with the fourth power if it is bent. Each
 * round widens the members that are above a Lagrange multiplier until they are at it, and bisection
 * finds the multiplier that spends the round's material. No member ever narrows. */
#include "stiffen/sizing/members.h"

/* A round adds max(GAIN * material so far, LEAST_GAIN * area) pixels, and costs one solution. Under
 * one load the forces shift more from round to round, so rounds are smaller. */
#define GAIN_UNLOADED 0.2
#define GAIN_LOADED 0.1
#define LEAST_GAIN 0.025
#define MOST_ROUNDS 40
/* From this fill on, the last cavities are simply flooded. */
#define FULL_SHARE 0.985
/* A fillet's size is FILLET * the mean growth of the edges so far, chosen by eye. */
#define FILLET 1.2
/* Struts meet the wall at fine angles. A fillet of FIRST_FILLET printable gaps closes the slots
 * there that are narrower than one. */
#define FIRST_FILLET 1.5
/* Pixels. An edge borders on a cavity if the point BEYOND it is open, clear of its stairs. */
#define BEYOND 1.2
/* An edge is sampled SAMPLES_PER_CELL times a cell, but at most once in LEAST_SAMPLE pixels. */
#define SAMPLES_PER_CELL 4.0
#define LEAST_SAMPLE 1.5
/* In each of SPREADINGS passes, a member's ends even out by max(1 - length / reach, LEAST_EASE),
 * where reach is SPREAD_SHARE * sqrt(area). Chosen by eye. */
#define SPREAD_SHARE 0.15
#define LEAST_EASE 0.2
#define SPREADINGS 4
/* The multiplier is within a factor of RANGE of the mean energy density, and is found to 1e-10. */
#define RANGE 1e6
#define BISECTIONS 40

/* Walks along one edge of a member, and returns the length of it that borders on a cavity. With
 * `weighed`, it adds to the sums of the member's widths. */
static gdouble survey_edge(const SkelMembers *members, const SkelPartRaster *part,
                           const SkelLoadCases *cases, const SkelMember *member, gint side,
                           gboolean weighed)
{
    SkelWidth *start = skel_member_width(members, member, side, 0);
    SkelWidth *end = skel_member_width(members, member, side, 1);
    SkelXY out =
        xy_scale(xy_normal(xy_direction(member->line.from, member->line.to)), side ? -1 : 1);
    gdouble length = xy_distance(member->line.from, member->line.to);
    gint samples = (gint)(length / MAX(cases->fem->side / SAMPLES_PER_CELL, LEAST_SAMPLE)) + 1;
    gdouble each = length / samples;
    gdouble open = 0;
    for (gint i = 0; i < samples; i++) {
        gdouble share = (i + 0.5) / samples;
        gdouble width = start->now + share * (end->now - start->now);
        SkelXY on = xy_lerp(member->line.from, member->line.to, share);
        if (!skel_holds_at(part->open, xy_add_scaled(on, out, width + BEYOND)))
            continue;
        open += each;
        if (!weighed)
            continue;
        SkelXY edge = xy_add_scaled(on, out, width);
        gdouble energy =
            each * skel_cases_sample(cases, cases->fem->energy, cases->fem->filled, edge);
        start->length += (1 - share) * each;
        start->stretching += (1 - share) * energy;
        end->length += share * each;
        end->stretching += share * energy;
    }
    return open;
}

static void survey(const SkelMembers *members, const SkelPartRaster *part, SkelLoadCases *cases,
                   SkelBeam *beams)
{
    SkelSag total = {0, 0};
    memset(beams, 0, members->spans * sizeof *beams);
    for (gsize i = 0; i < members->members.count && !skel_cases_is_loaded(cases); i++) {
        const SkelMember *member = &skel_vec_at(&members->members, SkelMember, i);
        if (member->span == SKEL_NONE)
            break;
        gdouble open = survey_edge(members, part, cases, member, 0, FALSE);
        beams[member->span].length += open;
        for (gint end = 0; end < 2; end++)
            beams[member->span].area += open * skel_member_width(members, member, 0, end)->now / 2;
    }
    for (gsize i = 0; i < members->spans; i++) {
        SkelSag sag = skel_cases_sag(cases, beams[i]);
        total = (SkelSag){total.pressure + sag.pressure, total.pinch + sag.pinch};
    }
    skel_cases_solve(cases, part->order->pixels.data, part->order->pixels.count, total);
    SKEL_EACH (const SkelMember, member, &members->members) {
        gdouble open = survey_edge(members, part, cases, member, 0, TRUE);
        if (member->span == SKEL_NONE) {
            survey_edge(members, part, cases, member, 1, TRUE);
        } else if (beams[member->span].length > 0) {
            /* Sag falls with the cube of the thickness. */
            SkelSag sag = skel_cases_sag(cases, beams[member->span]);
            gdouble saved =
                3 * (cases->weights.pressure * sag.pressure + cases->weights.pinch * sag.pinch) /
                beams[member->span].area;
            for (gint end = 0; end < 2; end++)
                skel_member_width(members, member, 0, end)->bending += saved * open / 2;
        }
    }
}

/* Lets energy flow between the ends of members, the more the shorter they are, so that a peak of
 * stress makes a long swelling and not a knob. Passes alternate in direction. */
static void spread(const SkelMembers *members, gdouble reach)
{
    gsize count = members->members.count;
    for (gsize i = 0; i < SPREADINGS * count; i++) {
        gsize at = i / count % 2 ? count - 1 - i % count : i % count;
        const SkelMember *member = &skel_vec_at(&members->members, SkelMember, at);
        gdouble ease = 1 - xy_distance(member->line.from, member->line.to) / reach;
        for (gint side = 0; side <= (member->span == SKEL_NONE); side++) {
            SkelWidth *a = skel_member_width(members, member, side, 0);
            SkelWidth *b = skel_member_width(members, member, side, 1);
            if (a->length == 0 || b->length == 0 || a == b)
                continue;
            /* Evens out the forces that the two widths carry, by the share `ease`. */
            gdouble weights[] = {a->length / (a->now * a->now), b->length / (b->now * b->now)};
            gdouble flow = MAX(ease, LEAST_EASE) *
                           (a->stretching * weights[1] - b->stretching * weights[0]) /
                           (weights[0] + weights[1]);
            a->stretching -= flow;
            b->stretching += flow;
        }
    }
}

/* Sets the next widths for a multiplier, and returns about how many pixels that adds. */
static gdouble widen(const SkelMembers *members, gdouble multiplier)
{
    gdouble added = 0;
    SKEL_EACH (SkelWidth, width, &members->widths) {
        if (width->length == 0)
            continue;
        gdouble stretching = width->stretching / width->length / multiplier;
        gdouble bending = width->bending / width->length / multiplier;
        gdouble squared = (stretching + sqrt(stretching * stretching + 4 * bending)) / 2;
        width->next = width->now * sqrt(MAX(squared, 1));
        added += width->length * (width->next - width->now);
    }
    return added;
}

/* FALSE if no member borders on a cavity. */
static gboolean plan_round(SkelMembers *members, gdouble budget)
{
    gdouble length = 0;
    gdouble energy = 0;
    SKEL_EACH (const SkelWidth, width, &members->widths) {
        length += width->length;
        energy += width->stretching + width->bending;
    }
    if (!(length > 0 && energy > 0))
        return FALSE;
    gdouble mean = energy / length;
    gdouble low = mean / RANGE, high = mean * RANGE;
    for (gint i = 0; i < BISECTIONS; i++) {
        gdouble multiplier = sqrt(low) * sqrt(high);
        *(widen(members, multiplier) > budget ? &low : &high) = multiplier;
    }
    members->fillet[1] += FILLET * budget / length;
    return TRUE;
}

gboolean skel_part_thicken(SkelPartRaster *part, SkelLoadCases *cases, const SkelProgress *progress,
                           GError **error)
{
    skel_part_close_step(part, 1);
    g_auto(SkelMembers) members = {0};
    if (!skel_part_report(part, progress, 0, error) ||
        !skel_members_init(&members, part, cases, error))
        return FALSE;
    g_autofree SkelBeam *beams = skel_new(SkelBeam, members.spans, error);
    gboolean loaded = skel_cases_is_loaded(cases);
    gdouble area = (gdouble)part->shape->area;
    const gint printable = part->gap;
    members.fillet[1] = loaded ? FIRST_FILLET * printable : 0;
    for (gint round = 0; beams && round < MOST_ROUNDS; round++) {
        gdouble size = (gdouble)part->order->pixels.count;
        gdouble budget = MAX((loaded ? GAIN_LOADED : GAIN_UNLOADED) * size, LEAST_GAIN * area);
        if (size >= FULL_SHARE * area)
            break;
        survey(&members, part, cases, beams);
        spread(&members, SPREAD_SHARE * sqrt(area));
        if (!plan_round(&members, budget))
            break;
        /* A hole that is small beside the struts around it looks like a flaw. So under a load, the
         * least cavity grows with the fillets, to twice what is printable. */
        gdouble grown = loaded ? members.fillet[1] - FIRST_FILLET * printable : 0;
        part->gap = printable + (gint)MIN(grown, printable);
        if (!skel_members_rasterise(&members, part, SKEL_STAGE(progress, size / area, size / area),
                                    error))
            return FALSE;
        members.fillet[0] = members.fillet[1];
        SkelWidth *widths = members.widths.data;
        for (gsize i = 0; i < members.widths.count; i++)
            widths[i] = (SkelWidth){.now = widths[i].next, .next = widths[i].next};
    }
    return beams != NULL;
}
