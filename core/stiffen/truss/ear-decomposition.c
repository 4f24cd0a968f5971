/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Building a truss as an ear decomposition (Whitney, 1932, "Non-separable and planar graphs"). Ears
 * are chains of bars that start and end in what is built already, so that no rib ever ends in the
 * air. */
#include "base/heap.h"
#include "base/sort.h"
#include "stiffen/truss/truss.h"

/* Lengths are compared in fixed point, at this resolution. */
#define KEYS_PER_PIXEL 16
/* An ear that turns by over 73 degrees (cos < HAIRPIN_COSINE) comes back to where it started and
 * braces nothing, so the bar after such a turn counts HAIRPIN_PENALTY times its length. */
#define HAIRPIN_COSINE 0.3
#define HAIRPIN_PENALTY 8
/* A bar that would come before its turn counts this many pixels more for each point of merit. */
#define EARLY_PENALTY 100

/* The states of a bar after 0. */
enum {
    DRAWN = 1,
    MIRRORED,
};

typedef struct {
    guint32 first; /* 1 + the first of its half-bars; half-bar 2 b + e is end e of bar b */
    gboolean built;
    guint32 search; /* the last that reached it, by the half-bar `arrival` at this `distance` */
    guint32 arrival, distance;
    guint32 ear; /* the last that it was in */
} JointState;

typedef struct {
    const SkelTruss *truss;
    SkelPartRaster *part;
    const SkelSymmetry *symmetry;
    JointState *states;
    guint32 *nexts; /* for each half-bar, 1 + the next at its joint */
    guint8 *drawn;  /* for each bar */

    SkelVec *heap;   /* guint64 */
    SkelVec *halves; /* guint32: the ear's half-bars, each at the start of its bar */
    SkelVec *points; /* SkelXY */
    guint32 searches, ears;
    gdouble merit; /* without a load, that of the bar whose turn it is */
} Builder;

static SkelBar bar_of(const Builder *builder, guint32 bar)
{
    return skel_vec_at(&builder->truss->bars, SkelBar, bar);
}

static guint32 joint_of(const Builder *builder, guint32 half)
{
    return bar_of(builder, half / 2).ends[half % 2];
}

static guint32 length_of(const Builder *builder, guint32 bar)
{
    return (guint32)(KEYS_PER_PIXEL * skel_truss_length(builder->truss, bar)) + 1;
}

/* What it costs to leave a joint by the half-bar `to`, having come by `from`. */
static guint32 cost_of(const Builder *builder, guint32 from, guint32 to)
{
    const SkelTruss *truss = builder->truss;
    SkelXY here = skel_truss_joint(truss, joint_of(builder, to))->at;
    SkelXY in = xy_direction(skel_truss_joint(truss, joint_of(builder, from ^ 1))->at, here);
    SkelXY out = xy_direction(here, skel_truss_joint(truss, joint_of(builder, to ^ 1))->at);
    gdouble early = MAX(builder->merit - bar_of(builder, to / 2).width, 0);
    return length_of(builder, to / 2) * (xy_dot(in, out) < HAIRPIN_COSINE ? HAIRPIN_PENALTY : 1) +
           (guint32)(EARLY_PENALTY * KEYS_PER_PIXEL * early);
}

/* Dijkstra's search from a half-bar, past the joints of the current ear, to the nearest that is
 * built. It appends the way back from there to the ear's half-bars. */
static gboolean find_foot(Builder *builder, guint32 half)
{
    JointState *states = builder->states;
    guint32 start = joint_of(builder, half);

    states[start].arrival = half;
    states[start].distance = 0;
    builder->searches++;
    builder->heap->count = 0;
    for (skel_keys_push(builder->heap, skel_key(0, start)); builder->heap->count;) {
        guint64 key = skel_keys_pop(builder->heap);
        guint32 joint = skel_key_tie(key);
        if (skel_key_weight(key) > states[joint].distance)
            continue;
        if (states[joint].built) {
            for (; joint != start; joint = joint_of(builder, states[joint].arrival ^ 1)) {
                states[joint].ear = builder->ears;
                skel_vec_push(builder->halves, guint32, states[joint].arrival);
            }
            return TRUE;
        }
        for (guint32 link = states[joint].first; link; link = builder->nexts[link - 1]) {
            guint32 arrival = (link - 1) ^ 1;
            JointState *next = states + joint_of(builder, arrival);
            guint32 distance =
                skel_key_weight(key) + cost_of(builder, states[joint].arrival, link - 1);
            if (next->ear == builder->ears ||
                (next->search == builder->searches && next->distance <= distance))
                continue;
            *next = (JointState){next->first, next->built, builder->searches,
                                 arrival,     distance,    next->ear};
            skel_keys_push(builder->heap, skel_key(distance, joint_of(builder, arrival)));
        }
    }
    return FALSE;
}

/* Lists a short ear through a bar, from one foot to the other. */
static gboolean find_ear(Builder *builder, guint32 bar)
{
    SkelVec *halves = builder->halves;
    for (guint32 half = 2 * bar; half < 2 * bar + 2; half++) {
        halves->count = 0;
        builder->states[joint_of(builder, half)].ear = ++builder->ears;
        builder->states[joint_of(builder, half ^ 1)].ear = builder->ears;
        if (!find_foot(builder, half))
            continue;
        skel_vec_push(halves, guint32, half);
        skel_vec_reverse(halves);
        gsize turned = halves->count;
        if (!find_foot(builder, half ^ 1))
            continue;
        /* The second way is listed from its foot too; the first goes on from its end, backwards. */
        for (gsize i = 0; i < turned; i++)
            skel_vec_push(halves, guint32, skel_vec_at(halves, guint32, i) ^ 1);
        if (halves->failed)
            return FALSE;
        halves->count -= turned;
        memmove(halves->data, (guint32 *)halves->data + turned, halves->count * sizeof(guint32));
        return TRUE;
    }
    return FALSE;
}

static const SkelVec *list_points(Builder *builder)
{
    const guint32 *halves = builder->halves->data;
    gsize count = builder->halves->count;
    builder->points->count = 0;
    for (gsize i = 0; i <= count; i++) {
        guint32 joint = joint_of(builder, i < count ? halves[i] : halves[i - 1] ^ 1);
        skel_vec_push(builder->points, SkelXY, skel_truss_joint(builder->truss, joint)->at);
    }
    return builder->points;
}

/* Lists an ear through the mirror image of a bar that is drawn. FALSE if all have their images. */
static gboolean find_image_ear(Builder *builder)
{
    const SkelSymmetry *symmetry = builder->symmetry;
    guint32 count = symmetry ? (guint32)builder->truss->bars.count : 0;
    for (guint32 bar = 0; bar < count; bar++) {
        if (builder->drawn[bar] != DRAWN)
            continue;
        for (guint image = 1; image < skel_symmetry_count_images(symmetry); image++) {
            SkelXY middle =
                skel_symmetry_image(symmetry, image, skel_truss_middle(builder->truss, bar));
            for (guint32 other = 0; other < count; other++)
                if (!builder->drawn[other] &&
                    xy_distance(skel_truss_middle(builder->truss, other), middle) <=
                        symmetry->slack &&
                    find_ear(builder, other))
                    return TRUE;
        }
        builder->drawn[bar] = MIRRORED;
    }
    return FALSE;
}

/* Kruskal's algorithm on the ears between different walls. They are drawn only afterwards, so that
 * every ear that is looked for runs from wall to wall. */
static gboolean tie_walls(Builder *builder, const SkelProgress *progress, GError **error)
{
    SkelPartRaster *part = builder->part;
    g_auto(SkelRegions) walls = {0};
    if (!skel_regions_init(&walls, part->open, SKEL_HOLES, SKEL_STAGE(progress, 0, 0.5), error))
        return FALSE;
    if (skel_walls_count(&walls) <= 1)
        return TRUE;
    g_auto(SkelVec) ties = SKEL_VEC(guint64);
    guint32 count = (guint32)builder->truss->bars.count;
    for (guint32 bar = 0; bar < count; bar++) {
        if (!skel_tick(SKEL_STAGE(progress, 0.5, 1), bar, count, error))
            return FALSE;
        guint32 length = 0;
        for (gsize i = 0, found = find_ear(builder, bar); found && i < builder->halves->count; i++)
            length += length_of(builder, skel_vec_at(builder->halves, guint32, i) / 2);
        if (length)
            skel_vec_push(&ties, guint64, skel_key(length, bar));
    }
    if (!skel_vec_check(&ties, error) || !skel_sort_keys(ties.data, ties.count, error))
        return FALSE;

    SKEL_EACH (const guint64, key, &ties) {
        guint32 bar = skel_key_tie(*key);
        const SkelVec *points = find_ear(builder, bar) ? list_points(builder) : NULL;
        if (!points || points->failed)
            continue;
        SkelXY a = skel_vec_at(points, SkelXY, 0),
               b = skel_vec_at(points, SkelXY, points->count - 1);
        if (!skel_union_find_join(walls.parents.data,
                                  skel_regions_find_run(&walls, (gint)a.x, (gint)a.y),
                                  skel_regions_find_run(&walls, (gint)b.x, (gint)b.y)))
            continue;
        for (gboolean found = TRUE; found; found = find_image_ear(builder)) {
            points = list_points(builder);
            skel_chain_draw(part, points->data, points->count);
            SKEL_EACH (const guint32, number, builder->halves)
                builder->drawn[*number / 2] = DRAWN;
        }
    }
    for (guint32 half = 0; half < 2 * count; half++)
        builder->states[joint_of(builder, half)].built |= builder->drawn[half / 2] != 0;
    return TRUE;
}

/* Without a load, bars of one merit are mirror images, and share a step if they fit. */
static gboolean add_ears(Builder *builder, const SkelProgress *progress, GError **error)
{
    guint32 count = (guint32)builder->truss->bars.count;
    g_auto(SkelVec) queue = SKEL_VEC(guint64);
    for (guint32 bar = 0; bar < count; bar++)
        skel_keys_push(
            &queue,
            skel_key(G_MAXUINT32 - (guint32)(KEYS_PER_PIXEL * bar_of(builder, bar).width), bar));
    for (guint32 done = 0, last = 0; queue.count;) {
        guint64 key = skel_keys_pop(&queue);
        guint32 bar = skel_key_tie(key);
        if (builder->drawn[bar])
            continue;
        if (skel_key_weight(key) != last || builder->symmetry)
            skel_part_close_step(builder->part, builder->part->least_step);
        last = skel_key_weight(key);
        builder->merit = builder->symmetry ? 0 : bar_of(builder, bar).width;
        for (gboolean found = find_ear(builder, bar); found; found = find_image_ear(builder)) {
            const SkelVec *points = list_points(builder);
            if (!skel_vec_check(points, error))
                return FALSE;
            skel_chain_fit(builder->part, points->data, points->count);
            SKEL_EACH (const guint32, half, builder->halves) {
                builder->drawn[*half / 2] = DRAWN;
                builder->states[joint_of(builder, *half)].built = TRUE;
                builder->states[joint_of(builder, *half ^ 1)].built = TRUE;
            }
        }
        if (!skel_tick(progress, ++done, count, error))
            return FALSE;
    }
    skel_part_close_step(builder->part, builder->part->least_step);
    return skel_vec_check(&queue, error);
}

gboolean skel_truss_build(const SkelTruss *truss, SkelPartRaster *part,
                          const SkelSymmetry *symmetry, const SkelProgress *progress,
                          GError **error)
{
    gsize bars = truss->bars.count;
    g_autofree JointState *states = skel_new(JointState, truss->joints.count, error);
    g_autofree guint32 *nexts = states ? skel_new(guint32, 2 * bars, error) : NULL;
    g_autofree guint8 *drawn = nexts ? skel_new(guint8, bars, error) : NULL;
    if (!drawn)
        return FALSE;
    g_auto(SkelVec) heap = SKEL_VEC(guint64);
    g_auto(SkelVec) halves = SKEL_VEC(guint32);
    g_auto(SkelVec) points = SKEL_VEC(SkelXY);
    Builder builder = {truss, part,    symmetry, states, nexts, drawn,
                       &heap, &halves, &points,  0,      0,     0};
    for (guint32 half = 0; half < 2 * bars; half++) {
        guint32 joint = joint_of(&builder, half);
        nexts[half] = states[joint].first;
        states[joint].first = half + 1;
        states[joint].built = skel_truss_joint(truss, joint)->on_wall;
    }
    if (!tie_walls(&builder, SKEL_STAGE(progress, 0, 0.2), error) ||
        !skel_part_tie_walls(part, SKEL_STAGE(progress, 0.2, 0.5), error))
        return FALSE;
    skel_part_close_step(part, 0);
    return add_ears(&builder, SKEL_STAGE(progress, 0.5, 1), error) &&
           skel_vecs_check(error, &heap, &halves, &points);
}
