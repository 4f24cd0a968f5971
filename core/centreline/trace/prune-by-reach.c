/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The order of the verb trace: the branch with a tip that has the least reach, or length, goes
 * first. A branch grows as others go, so it is measured again when it comes first in the queue. */
#include "centreline/centreline.h"

#include "base/heap.h"
#include "centreline/measure/length.h"
#include "scale-space/orders/orders.h"
#include "scale-space/orders/peeling.h"

/* Measures are queued in steps of 1 / FINENESS. The longest side still fits in a key. */
#define FINENESS 4096.0

/* A corner or a bump ends in a small disc. A branch whose last disc has BLUNT of its junction's
 * radius, and LEAST_BLUNT pixels, is the round end of a pen's stroke, and has more reach. */
#define BLUNT 0.6
#define LEAST_BLUNT 5.5
#define BLUNT_GAIN 2.5

typedef struct {
    SkelPeeling peeling;
    gboolean by_length;
    SkelVec queue;  /* guint64: measure and tip */
    SkelVec pixels; /* SkelPixel: the branch in hand, from its junction */
    SkelVec places; /* SkelXY: the same */
    gsize work;     /* points walked since the last report */
} Trimmer;

static void trimmer_clear(Trimmer *trimmer)
{
    skel_peeling_clear(&trimmer->peeling);
    skel_vecs_clear(&trimmer->queue, &trimmer->pixels, &trimmer->places);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Trimmer, trimmer_clear)

/* The stairs of a round end add a few small discs, so the last is the largest that reaches as far
 * as any, to half a pixel. */
static gboolean is_blunt(const SkelShape *shape, const SkelPixel *pixels, gsize count)
{
    const gdouble least = MAX(BLUNT * sqrt(skel_shape_radius(shape, pixels[0])), LEAST_BLUNT);
    gdouble furthest[2] = {0, 0}; /* of the small discs, and of the large */
    for (gsize i = 0; i < count; i++) {
        const gdouble radius = sqrt(skel_shape_radius(shape, pixels[i]));
        const SkelXY way = {pixels[i].x - pixels[0].x, pixels[i].y - pixels[0].y};
        furthest[radius >= least] = MAX(furthest[radius >= least], xy_length(way) + radius);
    }
    return furthest[TRUE] + 0.5 >= furthest[FALSE] && furthest[TRUE] > 0;
}

/* Of the listed branch; 0 if memory ran out. */
static gdouble measure(Trimmer *trimmer, guint32 junction)
{
    const SkelShape *shape = trimmer->peeling.shape;
    const SkelVec *points = &trimmer->peeling.points;
    trimmer->pixels.count = trimmer->places.count = 0;
    for (gsize i = 0; i <= points->count; i++) {
        SkelPixel pixel =
            shape->skeleton[i ? skel_vec_at(points, guint32, points->count - i) : junction];
        skel_radii_fetch(&shape->radii, pixel);
        if (trimmer->by_length)
            skel_vec_push(&trimmer->places, SkelXY, {pixel.x, pixel.y});
        else
            skel_vec_push(&trimmer->pixels, SkelPixel, pixel);
    }
    if (trimmer->pixels.failed || trimmer->places.failed)
        return 0;
    if (trimmer->by_length)
        return skel_chain_length(trimmer->places.data, trimmer->places.count, FALSE, (SkelXY){1, 1})
            .pixels;
    const SkelPixel *pixels = trimmer->pixels.data;
    const gsize count = trimmer->pixels.count;
    return skel_measure_reach(shape, pixels, count) *
           (is_blunt(shape, pixels, count) ? BLUNT_GAIN : 1);
}

/* Takes the tip's branch if it may go and is still the least, else queues it again. */
static void consider(Trimmer *trimmer, guint32 tip, gboolean may_go)
{
    SkelPeeling *peeling = &trimmer->peeling;
    guint32 junction = skel_peeling_list(peeling, tip);
    trimmer->work += peeling->points.count;
    if (junction == SKEL_NONE)
        return;
    gdouble measured = measure(trimmer, junction);
    guint64 key = skel_key((guint32)MIN(measured * FINENESS, G_MAXINT32), tip);
    if (!may_go || (trimmer->queue.count && key > skel_vec_at(&trimmer->queue, guint64, 0))) {
        skel_keys_push(&trimmer->queue, key);
        return;
    }
    skel_peeling_take_branch(peeling, junction);
    for (guint32 point = 0; (point = skel_peeling_thin(peeling)) != SKEL_NONE;)
        SKEL_EACH_DIRECTION (direction, peeling->neighbours[point]) {
            guint32 next = skel_adjacency_follow(&peeling->links, point, direction);
            if (skel_peeling_degree(peeling, next) == 1)
                skel_keys_push(&trimmer->queue, skel_key(0, next));
        }
    /* Each step's measure is above the last, also among equal branches, so it chooses the step. */
    SkelVec *measures = &peeling->order->measure;
    gdouble last = skel_vec_at(measures, gdouble, measures->count - 1);
    skel_vec_push(measures, gdouble, nextafter(MAX(measured, last), HUGE_VAL));
    skel_vec_push(&peeling->order->sizes, guint32, peeling->left);
}

gboolean skel_lines_order(SkelSpace *space, const SkelOptions *options,
                          G_GNUC_UNUSED const SkelInputs *inputs, const SkelProgress *progress,
                          GError **error)
{
    g_auto(Trimmer)
        trimmer = {.by_length = skel_options_get_number(options, "min-length") != SKEL_UNSET,
                   .queue = SKEL_VEC(guint64),
                   .pixels = SKEL_VEC(SkelPixel),
                   .places = SKEL_VEC(SkelXY)};
    SkelPeeling *peeling = &trimmer.peeling;
    gsize count = space->shape->points;
    skel_vec_push(&space->order.measure, gdouble, 0);
    if (!skel_order_begin(&space->order, space->shape, error) ||
        !skel_peeling_init(peeling, space->shape, &space->order, error))
        return FALSE;
    for (guint32 point = 0; point < count; point++) {
        if (skel_peeling_degree(peeling, point) == 1)
            consider(&trimmer, point, FALSE);
        if (!skel_tick(SKEL_STAGE(progress, 0, 0.4), point, count, error))
            return FALSE;
    }
    while (trimmer.queue.count) {
        guint32 tip = skel_key_tie(skel_keys_pop(&trimmer.queue));
        if (!peeling->is_gone[tip])
            consider(&trimmer, tip, TRUE);
        if (trimmer.work < G_MAXUINT16)
            continue;
        trimmer.work = 0;
        if (!skel_report(progress, 1 - 0.6 * peeling->left / (gdouble)count, error))
            return FALSE;
    }
    skel_peeling_keep_rest(peeling);
    return skel_vecs_check(error, &peeling->points, &trimmer.queue, &trimmer.pixels,
                           &trimmer.places);
}
