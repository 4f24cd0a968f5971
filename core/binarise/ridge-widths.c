/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Giving ridges the widths that they have in the picture, which the filter's response does not
 * tell: the full width at half maximum of the grey profile across them. */
#include "binarise/ridge-stages.h"
#include "skeleton/graph.h"
#include "skeleton/shape.h"

/* All lengths are in pixels of the level. */
#define REACH 14     /* of a profile, to each side */
#define GROUND 7     /* from there on it shows the ground */
#define PEAK_REACH 2 /* from the skeleton to the profile's peak */
#define STRETCH 4    /* points that share a width */
#define WINDOW 6     /* points to each side whose profiles are averaged */
#define TANGENT 4    /* points to each side that give the direction */
#define SPUR 7       /* a branch with a tip and fewer points only fills a bulge of the response */
#define LONGEST_LINK 12    /* from a tip to a line that it meets */
#define NARROWEST_COARSE 5 /* a narrower line is left to the finer levels */
/* An edge stands out from one side by under a quarter of what it does from the other. */
#define EDGE_SHARE 0.25
#define PAINTED_SHARE 0.9 /* of a branch that lies in a wider line, and is only its side */

typedef struct {
    gdouble middle, width; /* the first along the normal, from the skeleton */
    gboolean is_line;
} Profile;

typedef struct {
    const SkelRidgeLevel *level;
    const SkelPixel *pixels;
    gssize count;
} Chain;

static SkelXY point_at(const Chain *chain, gssize index)
{
    const SkelPixel pixel = chain->pixels[CLAMP(index, 0, chain->count - 1)];
    return (SkelXY){pixel.x, pixel.y};
}

static SkelXY normal_at(const Chain *chain, gssize index)
{
    return xy_normal(
        xy_direction(point_at(chain, index - TANGENT), point_at(chain, index + TANGENT)));
}

SKEL_DEFINE_BILINEAR(interpolate, guint8, gdouble, gdouble)

/* Where the profile, from `peak` on in the direction `way`, falls through `level`. */
static gdouble find_crossing(const gdouble *values, gint peak, gint way, gdouble level)
{
    gint at = peak;
    while (ABS(at + way) <= REACH && values[at + way] > level)
        at += way;
    if (ABS(at + way) > REACH || values[at] <= level)
        return at;
    return at + way * (values[at] - level) / (values[at] - values[at + way]);
}

static Profile measure(const Chain *chain, gssize index)
{
    gdouble sums[2 * REACH + 1] = {0}, *values = sums + REACH;
    const SkelPlane *grey = chain->level->grey;
    const gdouble sign = chain->level->is_light ? 1 : -1;
    for (gssize i = MAX(index - WINDOW, 0); i <= MIN(index + WINDOW, chain->count - 1); i += 2) {
        const SkelXY point = point_at(chain, i), normal = normal_at(chain, i);
        for (gint t = -REACH; t <= REACH; t++)
            values[t] += sign * interpolate(grey->pixels, grey->width, grey->height,
                                            point.x + normal.x * t, point.y + normal.y * t);
    }
    gint peak = 0;
    for (gint t = -PEAK_REACH; t <= PEAK_REACH; t++)
        peak = values[t] > values[peak] ? t : peak;
    gdouble heights[2] = {0, 0}, ends[2];
    for (gint side = 0, way = -1; side < 2; side++, way = 1) {
        for (gint t = GROUND; t <= REACH; t++)
            heights[side] += (values[peak] - values[(gssize)way * t]) / (REACH - GROUND + 1);
        ends[side] = find_crossing(values, peak, way, values[peak] - heights[side] / 2);
    }
    return (Profile){(ends[0] + ends[1]) / 2, ends[1] - ends[0],
                     MIN(heights[0], heights[1]) > EDGE_SHARE * MAX(heights[0], heights[1])};
}

static void paint_chain(const Chain *chain, const Profile *profiles, SkelMask *mask)
{
    const gdouble factor = chain->level->factor, shift = (factor - 1) / 2;
    for (gssize i = 0; i < chain->count; i++) {
        const Profile *profile = profiles + i / STRETCH;
        const gdouble half = profile->width / 2;
        const gdouble middle = CLAMP(profile->middle, -half / 2, half / 2);
        const SkelXY point = xy_add_scaled((SkelXY){shift, shift}, point_at(chain, i), factor);
        skel_mask_paint_disc(mask, xy_add_scaled(point, normal_at(chain, i), factor * middle),
                             factor * half);
    }
}

static gboolean is_painted(const Chain *chain, const SkelMask *mask)
{
    const gssize factor = chain->level->factor;
    gssize painted = 0;
    for (const SkelPixel *pixel = chain->pixels; pixel < chain->pixels + chain->count; pixel++)
        painted += mask->pixels[(pixel->y * factor + factor / 2) * mask->stride +
                                pixel->x * factor + factor / 2];
    return (gdouble)painted > PAINTED_SHARE * (gdouble)chain->count;
}

/* Most of a branch's profiles decide on it. */
static gboolean judge(const Chain *chain, SkelVec *profiles)
{
    gsize votes = 0;
    profiles->count = 0;
    for (gssize i = 0; i < chain->count; i += STRETCH) {
        const Profile profile = measure(chain, i + STRETCH / 2);
        votes +=
            profile.is_line && (chain->level->factor == 1 || profile.width >= NARROWEST_COARSE);
        skel_vec_push(profiles, Profile, profile);
    }
    return 2 * votes >= profiles->count;
}

/* A line stops short of a stronger one, whose response is negative along its sides. So a tip runs
 * straight on, if it then meets ink. */
static void link_tip(const Chain *chain, gboolean is_last, SkelMask *mask)
{
    const gint factor = chain->level->factor;
    const gssize end = is_last ? chain->count - 1 : 0;
    const SkelXY way =
        xy_direction(point_at(chain, end + (is_last ? -WINDOW : WINDOW)), point_at(chain, end));
    const gdouble shift = (factor - 1) / 2.0;
    const SkelXY tip = xy_add_scaled((SkelXY){shift, shift}, point_at(chain, end), factor);
    gboolean has_left = FALSE;
    for (gint step = 0; step <= LONGEST_LINK * factor; step++) {
        const SkelXY at = xy_add_scaled(tip, way, step);
        const gboolean is_ink = skel_holds(mask, (gint)lrint(at.x), (gint)lrint(at.y));
        if (step == 0 && !is_ink)
            return;
        if (has_left && is_ink) {
            while (step > 0)
                skel_mask_paint_disc(mask, xy_add_scaled(tip, way, step--), factor);
            return;
        }
        has_left |= !is_ink;
    }
}

static Chain chain_of(const SkelRidgeLevel *level, const SkelGraph *graph, const SkelBranch *branch)
{
    return (Chain){level, &skel_vec_at(&graph->chains, SkelPixel, branch->first),
                   (gssize)branch->count};
}

gboolean skel_paint_ridges(const SkelRidgeLevel *level, const SkelMask *ridges, SkelMask *mask,
                           const SkelProgress *progress, GError **error)
{
    SkelOrientation orientation;
    g_auto(SkelVec) skeleton = SKEL_VEC(SkelPixel);
    g_auto(SkelVec) profiles = SKEL_VEC(Profile);
    if (!skel_orientation_init(&orientation, ridges, error) ||
        !skel_skeletonise(ridges, &orientation, &skeleton, SKEL_STAGE(progress, 0, 0.5), error))
        return FALSE;
    g_autoptr(SkelGraph) graph = skel_graph_new(&orientation, skeleton.data, skeleton.count,
                                                SKEL_STAGE(progress, 0.5, 0.6), error);
    for (gsize i = 0; graph && i < graph->branches.count; i++) {
        const SkelBranch *branch = &skel_vec_at(&graph->branches, SkelBranch, i);
        const Chain chain = chain_of(level, graph, branch);
        const SkelNode *nodes = graph->nodes.data;
        const gboolean is_spur = branch->from != SKEL_NONE && branch->count < SPUR &&
                                 nodes[branch->from].is_junction != nodes[branch->to].is_junction;
        const gboolean is_kept = !is_spur && !is_painted(&chain, mask) && judge(&chain, &profiles);
        if (!skel_vec_check(&profiles, error) ||
            !skel_tick(SKEL_STAGE(progress, 0.6, 1), i, graph->branches.count, error))
            return FALSE;
        if (is_kept)
            paint_chain(&chain, profiles.data, mask);
    }
    for (gsize i = 0; graph && i < graph->branches.count; i++) {
        const SkelBranch *branch = &skel_vec_at(&graph->branches, SkelBranch, i);
        const Chain chain = chain_of(level, graph, branch);
        for (gint end = 0; end < 2 && branch->from != SKEL_NONE && branch->count >= REACH; end++)
            if (!skel_vec_at(&graph->nodes, SkelNode, end ? branch->to : branch->from).is_junction)
                link_tip(&chain, end, mask);
    }
    return graph != NULL;
}
