/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Building a truss by ears: chains of bars that start and end in what is built already, so that no
 * rib ever ends in the air. */
#include "base/heap.h"
#include "base/sort.h"
#include "base/union-find.h"
#include "stiffen/truss/truss.h"

#define KEYS_PER_PIXEL 16
/* A turn with a lesser cosine than this makes a bar count so many times its length. */
#define HAIRPIN_COSINE 0.3
#define HAIRPIN_PENALTY 8

#define OWN_KEY(key) (key)
SKEL_DEFINE_HEAP(keys, guint64, OWN_KEY)

typedef struct {
    guint32 first; /* 1 + the first of its half-bars; half-bar 2 b + e is end e of bar b */
    gboolean built;
    guint32 search; /* the last that reached it, by the half-bar `arrival` at this `distance` */
    guint32 arrival, distance;
    guint32 ear; /* the last that it was in */
} Junction;

typedef struct {
    const SkelTruss *truss;
    SkelWork *work;
    Junction *junctions;
    guint32 *nexts;    /* for each half-bar, 1 + the next at its joint */
    guint8 *canonical; /* for each bar */
    guint32 searches, ears;
    gboolean straight; /* ears avoid hairpins, which brace nothing, though that makes them longer */
    SkelVec heap;      /* guint64 */
    SkelVec halves;    /* guint32: the ear's half-bars, each at the start of its bar */
    SkelVec points;    /* SkelXY */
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
    SkelRib rib = skel_truss_rib(builder->truss, bar_of(builder, bar));
    return (guint32)(KEYS_PER_PIXEL * xy_distance(rib.from, rib.to)) + 1;
}

/* What it costs to leave a joint by the half-bar `to`, having come by `from`. */
static guint32 cost_of(const Builder *builder, guint32 from, guint32 to)
{
    const SkelTruss *truss = builder->truss;
    SkelXY here = skel_truss_joint(truss, joint_of(builder, to))->at;
    SkelXY in = xy_direction(skel_truss_joint(truss, joint_of(builder, from ^ 1))->at, here);
    SkelXY out = xy_direction(here, skel_truss_joint(truss, joint_of(builder, to ^ 1))->at);
    gboolean hairpin = builder->straight && xy_dot(in, out) < HAIRPIN_COSINE;
    return length_of(builder, to / 2) * (hairpin ? HAIRPIN_PENALTY : 1);
}

/* Dijkstra's search from a half-bar, past the joints of the current ear, to the nearest that is
 * built. It appends the way back from there to the ear's half-bars. */
static gboolean find_foot(Builder *builder, guint32 half)
{
    Junction *junctions = builder->junctions;
    guint32 start = joint_of(builder, half);
    junctions[start].arrival = half;
    junctions[start].distance = 0;
    builder->searches++;
    builder->heap.count = 0;
    for (keys_push(&builder->heap, skel_key(0, start)); builder->heap.count;) {
        guint64 key = keys_pop(&builder->heap);
        guint32 joint = skel_key_tie(key);
        if (skel_key_weight(key) > junctions[joint].distance)
            continue;
        if (junctions[joint].built) {
            for (; joint != start; joint = joint_of(builder, junctions[joint].arrival ^ 1)) {
                junctions[joint].ear = builder->ears;
                skel_vec_push(&builder->halves, guint32, junctions[joint].arrival);
            }
            return TRUE;
        }
        for (guint32 link = junctions[joint].first; link; link = builder->nexts[link - 1]) {
            guint32 arrival = (link - 1) ^ 1;
            Junction *next = junctions + joint_of(builder, arrival);
            guint32 distance =
                skel_key_weight(key) + cost_of(builder, junctions[joint].arrival, link - 1);
            if (next->ear == builder->ears ||
                (next->search == builder->searches && next->distance <= distance))
                continue;
            *next = (Junction){next->first, next->built, builder->searches,
                               arrival,     distance,    next->ear};
            keys_push(&builder->heap, skel_key(distance, joint_of(builder, arrival)));
        }
    }
    return FALSE;
}

/* Lists a short ear through a bar, from one foot to the other. */
static gboolean find_ear(Builder *builder, guint32 bar)
{
    SkelVec *halves = &builder->halves;
    for (guint32 half = 2 * bar; half < 2 * bar + 2; half++) {
        halves->count = 0;
        builder->junctions[joint_of(builder, half)].ear = ++builder->ears;
        builder->junctions[joint_of(builder, half ^ 1)].ear = builder->ears;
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
    const guint32 *halves = builder->halves.data;
    gsize count = builder->halves.count;
    builder->points.count = 0;
    for (gsize i = 0; i <= count; i++) {
        guint32 joint = joint_of(builder, i < count ? halves[i] : halves[i - 1] ^ 1);
        skel_vec_push(&builder->points, SkelXY, skel_truss_joint(builder->truss, joint)->at);
    }
    return &builder->points;
}

static void note_built(Builder *builder)
{
    for (gsize i = 0; i < builder->halves.count; i++) {
        guint32 half = skel_vec_at(&builder->halves, guint32, i);
        builder->canonical[half / 2] = TRUE;
        builder->junctions[joint_of(builder, half)].built = TRUE;
        builder->junctions[joint_of(builder, half ^ 1)].built = TRUE;
    }
}

/* Kruskal's algorithm on the ears between different walls. They are drawn only afterwards, so that
 * every ear that is looked for runs from wall to wall. */
static gboolean tie_walls(Builder *builder, const SkelProgress *progress, GError **error)
{
    SkelWork *work = builder->work;
    g_auto(SkelVec) ties = SKEL_VEC(guint64);
    guint32 count = (guint32)builder->truss->bars.count;
    for (guint32 bar = 0; bar < count; bar++) {
        if (!skel_tick(progress, bar, count, error))
            return FALSE;
        guint32 length = 0;
        for (gsize i = 0, found = find_ear(builder, bar); found && i < builder->halves.count; i++)
            length += length_of(builder, skel_vec_at(&builder->halves, guint32, i) / 2);
        if (length)
            skel_vec_push(&ties, guint64, skel_key(length, bar));
    }
    if (!skel_vec_check(&ties, error) || !skel_sort_keys(ties.data, ties.count, error))
        return FALSE;
    guint32 *walls = skel_work_label_walls(work, error);
    for (gsize i = 0; walls && i < ties.count; i++) {
        guint32 bar = skel_key_tie(skel_vec_at(&ties, guint64, i));
        const SkelVec *points = find_ear(builder, bar) ? list_points(builder) : NULL;
        if (!points || points->failed ||
            !skel_work_join_walls(work, walls, skel_vec_at(points, SkelXY, 0),
                                  skel_vec_at(points, SkelXY, points->count - 1)))
            continue;
        skel_chain_draw(work, points->data, points->count);
        for (gsize k = 0; k < builder->halves.count; k++)
            builder->canonical[skel_vec_at(&builder->halves, guint32, k) / 2] = TRUE;
    }
    if (!walls)
        return FALSE;
    skel_mask_map_free(work->open, walls, sizeof *walls);
    for (guint32 half = 0; half < 2 * count; half++)
        builder->junctions[joint_of(builder, half)].built |= builder->canonical[half / 2];
    return TRUE;
}

/* A bar comes early if it is planned wide or, without a plan, if it halves a wide cavity. */
static guint64 key_of(const Builder *builder, guint32 number)
{
    SkelBar bar = bar_of(builder, number);
    gdouble merit = bar.width;
    if (merit == 0) {
        SkelRib rib = skel_truss_rib(builder->truss, bar);
        SkelXY along = xy_direction(rib.from, rib.to);
        SkelXY middle = xy_lerp(rib.from, rib.to, 0.5);
        merit = sqrt(skel_work_cast(builder->work, middle, (SkelXY){along.y, -along.x}) *
                     skel_work_cast(builder->work, middle, (SkelXY){-along.y, along.x}));
    }
    return skel_key(G_MAXUINT32 - (guint32)(KEYS_PER_PIXEL * merit), number);
}

/* An ear that is too much for one step waits, as others may shorten it. Only if a whole round lays
 * nothing is the first of them forced. */
static gboolean lay_ears(Builder *builder, const SkelProgress *progress, GError **error)
{
    guint32 count = (guint32)builder->truss->bars.count;
    g_auto(SkelVec) queue = SKEL_VEC(guint64);
    gsize done = 0;
    for (gboolean force = FALSE, waiting = TRUE; waiting;) {
        for (guint32 bar = 0; bar < count; bar++)
            if (!builder->canonical[bar])
                keys_push(&queue, key_of(builder, bar));
        gsize before = done;
        waiting = FALSE;
        while (queue.count) {
            guint64 key = keys_pop(&queue);
            guint32 bar = skel_key_tie(key);
            guint64 now = builder->canonical[bar] ? key : key_of(builder, bar);
            if (now > key)
                keys_push(&queue, now);
            if (now > key || builder->canonical[bar] || !find_ear(builder, bar))
                continue;
            const SkelVec *points = list_points(builder);
            if (!skel_vec_check(points, error))
                return FALSE;
            if (!skel_chain_lay(builder->work, points->data, points->count, force)) {
                waiting = TRUE;
                continue;
            }
            force = FALSE;
            note_built(builder);
            if (!skel_tick(progress, ++done, count, error))
                return FALSE;
        }
        force = done == before && !builder->straight;
        builder->straight &= done > before;
    }
    return skel_vec_check(&queue, error);
}

gboolean skel_truss_lay(const SkelTruss *truss, SkelWork *work, gboolean has_holes,
                        const SkelProgress *progress, GError **error)
{
    gsize bars = truss->bars.count;
    g_autofree Junction *junctions = skel_new(Junction, truss->joints.count, error);
    g_autofree guint32 *nexts = junctions ? skel_new(guint32, 2 * bars, error) : NULL;
    g_autofree guint8 *canonical = nexts ? skel_new(guint8, bars, error) : NULL;
    if (!canonical)
        return FALSE;
    Builder builder = {truss,
                       work,
                       junctions,
                       nexts,
                       canonical,
                       .straight = TRUE,
                       .heap = SKEL_VEC(guint64),
                       .halves = SKEL_VEC(guint32),
                       .points = SKEL_VEC(SkelXY)};
    for (guint32 half = 0; half < 2 * bars; half++) {
        guint32 joint = joint_of(&builder, half);
        nexts[half] = junctions[joint].first;
        junctions[joint].first = half + 1;
        junctions[joint].built = skel_truss_joint(truss, joint)->on_wall;
    }
    gboolean ok = (!has_holes || tie_walls(&builder, SKEL_STAGE(progress, 0, 0.2), error)) &&
                  skel_work_tie(work, SKEL_STAGE(progress, 0.2, 0.5), error);
    if (ok)
        skel_work_close(work, 0);
    ok = ok && lay_ears(&builder, SKEL_STAGE(progress, 0.5, 1), error) &&
         skel_vec_check(&builder.heap, error) && skel_vec_check(&builder.halves, error) &&
         skel_vec_check(&builder.points, error);
    skel_vec_clear(&builder.heap);
    skel_vec_clear(&builder.halves);
    skel_vec_clear(&builder.points);
    return ok;
}
