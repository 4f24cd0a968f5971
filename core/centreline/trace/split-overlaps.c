/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Two strokes that meet at a narrow angle overlap long before their lines do, and the skeleton has
 * one stem there that is too wide. Each stroke still shows its outer edge, and its line lies half
 * its width inside that. So the stem is opened like a zip, until it is as narrow as one stroke. */
#include "centreline/trace/stages.h"

#include "centreline/trace/arms.h"

/* The cosine of the widest fork of straight strokes, and the shortest overlap in half widths. */
#define WIDEST_FORK (-0.5)
#define SHORTEST_OVERLAP 0.7

/* One pen's strokes differ in width by less than this. Others are opened only if they are straight,
 * and the cosine of their angle is more than this. */
#define UNEVEN 1.2
#define NARROW_FORK 0.6

/* Arms that are straight for this many half widths are opened only at such an angle, too. */
#define LONG_ARM 6

/* In half widths: the longest overlap, and the widest that a short stem may be at its waist. */
#define LONGEST_OVERLAP 16
#define WIDEST_WAIST 1.3

/* A stem is as narrow as one stroke within this many pixels, plus a share of its half width. */
#define SLACK 0.25
#define SLACK_SHARE 0.06

/* A run as far as it may be opened: into the zone of another fork, and into a tip's tail until
 * that swerves. */
static SkelRow stem_of(const SkelNet *net, guint32 end)
{
    gsize far = skel_net_end(net, end ^ 1)->skip;
    const SkelKnot *knot = skel_net_knot_at(net, end ^ 1);
    far = MIN(far, skel_net_run(net, end)->count);
    while (knot->degree == 1 && far > 0 && skel_net_section(net, end ^ 1, far - 1)->half > 0)
        far--;
    return skel_net_row(net, end, 0, knot->degree > 2 && !knot->is_unzipped ? far / 2 : far);
}

/* The half width of the strokes in a stem's section, which cuts them at a slant where it tapers. */
static gdouble depth_at(SkelRow stem, gsize index, gdouble *slant)
{
    const SkelSection *here = skel_row_at(stem, index);
    gsize reach = (gsize)here->radius + 1;
    const SkelSection *before = skel_row_at(stem, index - MIN(index, reach));
    const SkelSection *after = skel_row_at(stem, MIN(index + reach, stem.count - 1));
    gdouble taper =
        (before->radius - after->radius) / (xy_distance(before->middle, after->middle) + 1);
    *slant = sqrt(1 + MIN(taper * taper, 0.5));
    return here->half > 0 ? MIN(here->half / *slant, here->radius) : here->radius - 0.4;
}

/* How many of the stem's sections hold two strokes of this half width. */
static gsize count_overlap(SkelRow stem, gdouble half)
{
    gsize most = (gsize)(LONGEST_OVERLAP * half);
    gsize waist = 0;
    gdouble least = HUGE_VAL;
    for (gsize i = 0; i < MIN(stem.count, most); i++) {
        gdouble slant = 1;
        gdouble depth = depth_at(stem, i, &slant);
        if (depth <= half + SLACK + SLACK_SHARE * half)
            return i;
        if (depth < least) {
            least = depth;
            waist = i;
        }
    }
    return stem.count <= most && least <= WIDEST_WAIST * half + SLACK ? waist : 0;
}

/* Straight arms at a wide angle show well enough where they meet. */
static gboolean is_plain(const SkelArm *a, const SkelArm *b)
{
    gdouble straight = MIN(a->straight, b->straight);
    return straight > 0 && xy_dot(a->direction, b->direction) <
                               (straight > LONG_ARM * (a->half + 1) ? NARROW_FORK : WIDEST_FORK);
}

/* An overlap tapers, where a thick stroke stays wide. */
static gboolean is_thick(SkelRow stem, gsize count, gdouble half)
{
    gdouble slant = 1;
    gdouble late = depth_at(stem, 3 * count / 4, &slant);
    return late > WIDEST_WAIST * half + SLACK &&
           depth_at(stem, count / 3, &slant) < late + 2 * SLACK;
}

/* Type has thick and thin strokes, and its stems are wide without holding two. */
static gboolean is_one_pen(const SkelArm *a, const SkelArm *b)
{
    gboolean is_sure = skel_arm_is_known(a) && skel_arm_is_known(b);
    gboolean is_narrow =
        MIN(a->straight, b->straight) > 0 && xy_dot(a->direction, b->direction) > NARROW_FORK;
    return is_narrow ||
           MAX(a->half, b->half) < UNEVEN * MIN(a->half, b->half) + (is_sure ? 0.3 : 1.2);
}

/* Orders a fork's three ends so that the stem is last, and returns its overlap; 0 for none. */
static gsize find_stem(const SkelNet *net, guint32 *ends)
{
    gint stem = 2;
    gsize longest = 0;
    for (gint i = 0; i < 3; i++) {
        guint32 others[2] = {ends[(i + 1) % 3], ends[(i + 2) % 3]};
        const SkelArm *a = &skel_net_end(net, others[0])->arm;
        const SkelArm *b = &skel_net_end(net, others[1])->arm;
        if (a->half == 0 || b->half == 0 || is_plain(a, b) || others[0] / 2 == ends[i] / 2 ||
            others[1] / 2 == ends[i] / 2)
            continue;
        gdouble half = MAX(a->half, b->half);
        if (!is_one_pen(a, b))
            continue;
        SkelRow row = stem_of(net, ends[i]);
        gsize count = count_overlap(row, half);

        if (count > longest && skel_row_at(row, count - 1)->half > 0 &&
            !is_thick(row, count, half) && (gdouble)count >= SHORTEST_OVERLAP * half) {
            longest = count;
            stem = i;
        }
    }
    guint32 swapped = ends[stem];
    ends[stem] = ends[2];
    ends[2] = swapped;
    return longest;
}

/* Gives an arm its side of the stem's sections, and of the zone before them. Its run moves to the
 * end of the net's sections to have room. */
static void lengthen(SkelNet *net, guint32 end, guint32 stem_end, gsize count, gdouble side)
{
    SkelRun *run = skel_net_run(net, end);
    SkelEnd *own = skel_net_end(net, end);
    /* A stub has no clean part, so it starts from its tip. */
    if (skel_run_count_clean(run) == 0) {
        skel_net_end(net, end ^ 1)->skip = 0;
        own->skip = run->count - 1;
        *skel_net_section(net, end ^ 1, 0) =
            (SkelSection){own->arm.place, (gfloat)own->arm.half, (gfloat)own->arm.half + 0.5F};
    }
    gsize kept = run->count - own->skip;
    gsize zone = (gsize)xy_distance(own->arm.place, skel_net_section(net, stem_end, 0)->middle);
    if (!skel_vec_reserve(&net->sections, kept + zone + count))
        return;
    SkelRow stem = skel_net_row(net, stem_end, 0, 0);
    SkelSection *moved = &skel_vec_at(&net->sections, SkelSection, net->sections.count);
    for (gsize i = 0; i < kept; i++)
        moved[i] = *skel_net_section(net, end ^ 1, i);
    SkelSection *added = moved + kept + zone;
    for (gsize i = 0; i < count; i++) {
        const SkelSection *section = skel_row_at(stem, i);
        gsize reach = (gsize)section->radius + 2;
        SkelXY along = xy_direction(skel_row_at(stem, i - MIN(i, reach))->middle,
                                    skel_row_at(stem, MIN(i + reach, stem.count - 1))->middle);
        gdouble slant = 1;
        gdouble aside = MAX(depth_at(stem, i, &slant) - own->arm.half, 0);
        added[i] =
            (SkelSection){xy_add_scaled(section->middle, xy_normal(along), side * slant * aside),
                          (gfloat)own->arm.half, moved[kept - 1].radius};
    }
    for (gsize i = 0; i < zone; i++) {
        moved[kept + i] = added[0];
        moved[kept + i].middle = xy_lerp(own->arm.place, added[0].middle, (i + 1.0) / (zone + 1.0));
    }
    run->first = net->sections.count;
    run->count = kept + zone + count;
    net->sections.count += run->count;
    own->skip = 0;
    if (end % 2 == 0)
        skel_vec_reverse(&(SkelVec){moved, run->count, run->count, sizeof *moved, FALSE});
    skel_net_fit_arm(net, end);
    skel_net_fit_arm(net, end ^ 1);
}

static void unzip(SkelNet *net, guint32 knot)
{
    guint32 ends[SKEL_MOST_ARMS];
    gsize count = skel_net_list_ends(net, knot, ends) == 3 ? find_stem(net, ends) : 0;
    if (count == 0)
        return;
    /* A stub's one disc is a poor measure of its width, and is often too small. */
    for (gint i = 0; i < 2; i++) {
        SkelArm *arm = &skel_net_end(net, ends[i])->arm;
        if (!skel_arm_is_known(arm))
            arm->half = CLAMP(skel_net_end(net, ends[1 - i])->arm.half, arm->half, arm->half + 1.5);
    }
    const SkelArm arms[2] = {skel_net_end(net, ends[0])->arm, skel_net_end(net, ends[1])->arm};
    SkelRow stem = stem_of(net, ends[2]);
    SkelSection waist = *skel_row_at(stem, count);
    SkelXY onward = xy_sub(waist.middle, xy_lerp(arms[0].place, arms[1].place, 0.5));
    gdouble side = xy_cross(onward, xy_sub(arms[0].place, arms[1].place)) > 0 ? 1 : -1;

    for (gint i = 0; i < 2; i++)
        lengthen(net, ends[i], ends[2], count, i ? -side : side);
    skel_net_end(net, ends[2])->skip = MAX(skel_net_end(net, ends[2])->skip, count + 1);
    skel_net_fit_arm(net, ends[2]);
    skel_net_fit_arm(net, ends[2] ^ 1);
    SkelKnot *far = skel_net_knot_at(net, ends[2] ^ 1);
    if (far->degree == 1 && skel_run_count_clean(skel_net_run(net, ends[2])) == 0 &&
        xy_dot(xy_sub(far->place, waist.middle), onward) < 0) {
        far->place = waist.middle;
        far->radius = waist.radius;
    }
    SkelKnot *moved = skel_net_knot(net, knot);
    moved->place = waist.middle;
    moved->radius = waist.radius;
    moved->is_unzipped = TRUE;
}

gboolean skel_net_unzip(SkelNet *net, const SkelProgress *progress, GError **error)
{
    for (guint32 knot = 0; knot < net->knots.count; knot++) {
        unzip(net, knot);
        if (!skel_tick(progress, knot, net->knots.count, error))
            return FALSE;
    }
    return skel_vec_check(&net->sections, error);
}
