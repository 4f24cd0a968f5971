/* Two strokes that meet at a narrow angle overlap long before their lines do, and the skeleton has
 * one stem there that is too wide. Each stroke still shows its outer edge, and its line lies half
 * its width inside that. So the stem is opened like a zip, until it is as narrow as one stroke. */
#include "lines/pen/stages.h"

#include "lines/pen/arms.h"

/* The cosine of the widest fork that is opened. */
#define WIDEST_FORK 0.4

/* In half widths: the longest overlap, and the widest that a short stem may be at its waist. */
#define LONGEST_OVERLAP 16
#define WIDEST_WAIST 1.3

/* A stem is as narrow as one stroke within this many pixels, plus a share of its half width. */
#define SLACK 0.25
#define SLACK_SHARE 0.06

/* Orders a fork's three ends so that the stem is last. FALSE if the fork is not narrow. */
static gboolean find_stem(const SkelNet *net, guint32 *ends, gdouble *cosine)
{
    gint stem = -1;
    *cosine = WIDEST_FORK;
    for (gint i = 0; i < 3; i++) {
        gdouble own = xy_dot(skel_net_end(net, ends[(i + 1) % 3])->arm.direction,
                             skel_net_end(net, ends[(i + 2) % 3])->arm.direction);
        if (own > *cosine) {
            *cosine = own;
            stem = i;
        }
    }
    if (stem < 0)
        return FALSE;
    guint32 swapped = ends[stem];
    ends[stem] = ends[2];
    ends[2] = swapped;
    return ends[0] / 2 != ends[2] / 2 && ends[1] / 2 != ends[2] / 2;
}

/* How many of the stem's sections hold two strokes of this half width. */
static gsize count_overlap(SkelRow stem, gdouble half)
{
    gsize most = (gsize)(LONGEST_OVERLAP * half);
    gsize waist = 0;
    gdouble least = HUGE_VAL;
    for (gsize i = 0; i < MIN(stem.count, most); i++) {
        gdouble own = skel_row_at(stem, i)->half;
        if (own > 0 && own <= half + SLACK + SLACK_SHARE * half)
            return i;
        if (own > 0 && own < least) {
            least = own;
            waist = i;
        }
    }
    return stem.count <= most && least <= WIDEST_WAIST * half + SLACK ? waist : 0;
}

/* Gives an arm its side of the stem's sections, and of the zone before them. Its run moves to the
 * end of the net's sections to have room. */
static void lengthen(SkelNet *net, guint32 end, guint32 stem_end, gsize count, gdouble inset,
                     gdouble side)
{
    SkelRun *run = skel_net_run(net, end);
    SkelEnd *own = skel_net_end(net, end);
    gsize kept = run->count - own->skip;
    SkelRow stem = skel_net_row(net, stem_end, 0, 0);
    gsize skip = skel_net_end(net, stem_end)->skip;
    gsize zone = (gsize)xy_distance(own->arm.place, skel_row_at(stem, skip)->middle);
    SkelSection *moved = &skel_vec_at(&net->sections, SkelSection, net->sections.count);
    for (gsize i = 0; i < kept; i++)
        moved[i] = *skel_net_section(net, end ^ 1, i);
    SkelSection *added = moved + kept + zone;
    for (gsize i = 0; i < count; i++) {
        const SkelSection *section = skel_row_at(stem, skip + i);
        gsize reach = MIN(skip + i, (gsize)section->radius + 2);
        SkelXY along =
            xy_direction(skel_row_at(stem, skip + i - reach)->middle,
                         skel_row_at(stem, MIN(skip + i + reach, stem.count - 1))->middle);
        gdouble half = section->half > 0 ? section->half : section->radius - 0.5;
        added[i] = (SkelSection){xy_step(section->middle, xy_normal(along), side * (half - inset)),
                                 (gfloat)own->arm.half, moved[kept - 1].radius};
    }
    for (gsize i = 0; i < zone; i++) {
        moved[kept + i] = added[0];
        moved[kept + i].middle = xy_mix(own->arm.place, added[0].middle, (i + 1.0) / (zone + 1.0));
    }
    run->first = net->sections.count;
    run->count = kept + zone + count;
    net->sections.count += run->count;
    own->skip = 0;
    if (end % 2 == 0)
        skel_vec_reverse(&(SkelVec){moved, run->count, run->count, sizeof *moved, FALSE});
    skel_net_fit_arm(net, end);
}

static void unzip(SkelNet *net, guint32 knot)
{
    guint32 ends[SKEL_MOST_ARMS];
    gdouble cosine = 0;
    if (skel_net_list_ends(net, knot, ends) != 3 || !find_stem(net, ends, &cosine))
        return;
    const SkelArm arms[2] = {skel_net_end(net, ends[0])->arm, skel_net_end(net, ends[1])->arm};
    /* The stem's sections cut the strokes at a slant. */
    gdouble slant = sqrt(2 / (1 + cosine));
    SkelRow stem = skel_net_clean_row(net, ends[2]);
    gsize count = count_overlap(stem, slant * MAX(arms[0].half, arms[1].half));
    if (count == 0)
        return;
    SkelSection waist = *skel_row_at(stem, count);
    gsize room = 2 * count + 2;
    for (gint i = 0; i < 2; i++)
        room += skel_net_run(net, ends[i])->count +
                (gsize)xy_distance(arms[i].place, stem.first->middle);
    SkelXY onward = xy_step(arms[0].direction, arms[1].direction, 1);
    gdouble side = xy_cross(onward, xy_sub(arms[0].place, arms[1].place)) > 0 ? 1 : -1;
    if (!skel_vec_reserve(&net->sections, room + skel_net_run(net, ends[0])->count))
        return;
    for (gint i = 0; i < 2; i++)
        lengthen(net, ends[i], ends[2], count, slant * arms[i].half, i ? -side : side);
    skel_net_end(net, ends[2])->skip += count;
    skel_net_fit_arm(net, ends[2]);
    skel_net_fit_arm(net, ends[2] ^ 1);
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
