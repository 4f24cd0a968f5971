/* The chords that a truss may choose from. */
#include "base/machine.h"
#include "base/xy.h"
#include "part/body.h"

/* Chords offered at each level. */
#define OFFERS_PER_NODE 16
#define MOST_OFFERS 40000
#define OFFERS_PER_TASK 64

typedef struct {
    SkelBody *body; /* NULL once the offer has come to nothing */
    SkelChord chord;
} Offer;

typedef struct {
    const SkelWork *work;
    const guint32 *pieces;
    SkelVec *bodies;
    const SkelVec *skeleton;
    gsize level, count;
    Offer *offers;
} Job;

static guint32 radius_at(const SkelShape *shape, SkelXY at)
{
    const SkelRect *rect = &shape->mask->rect;
    if (at.x < 0 || at.y < 0 || at.x >= rect->width || at.y >= rect->height)
        return 0;
    return skel_shape_radius(shape, (SkelSpot){(guint16)at.x, (guint16)at.y});
}

/* Goes from `at` along `way` to the first pixel of at most the squared radius `limit`, by strides
 * that the distance map shows to be safe. Returns the distance, or at least `most`. */
static gdouble travel(const SkelShape *shape, SkelXY at, SkelXY way, gdouble limit, gdouble most)
{
    gdouble gone = 0;
    while (gone < most) {
        guint32 radius = radius_at(shape, xy_step(at, way, gone));
        if (radius <= limit)
            break;
        gone += MAX(sqrt(radius) - sqrt(limit) - 1, 0.5);
    }
    return gone;
}

static guint16 nearest_node(const SkelBody *body, SkelXY at)
{
    const SkelXY *nodes = body->nodes.data;
    gsize best = 0;
    gdouble least = G_MAXDOUBLE;
    for (gsize i = 0; i < body->nodes.count; i++) {
        SkelXY apart = xy_sub(nodes[i], at);
        if (xy_dot(apart, apart) < least) {
            least = xy_dot(apart, apart);
            best = i;
        }
    }
    return (guint16)best;
}

/* Whether the rib stays in the shape, at its full width except at the ends, which lie in the wall
 * or beside it. */
static gboolean fits(const SkelWork *work, SkelRib rib, gdouble length)
{
    SkelXY way = xy_direction(rib.from, rib.to);
    gdouble end = work->wall + work->rib;
    SkelXY inner = xy_step(rib.from, way, end);
    gdouble half = work->rib / 2 + 0.5;
    return travel(work->shape, rib.from, way, 0, length) >= length &&
           travel(work->shape, inner, way, half * half, length - 2 * end) >= length - 2 * end;
}

/* The chord through `hub` along `way`, with its ends moved to the nearest nodes. */
static Offer aim(const Job *job, SkelXY hub, SkelXY way)
{
    const SkelWork *work = job->work;
    gdouble limit = MAX(work->wall * work->wall / 4, 2);
    SkelXY end = xy_step(hub, way, travel(work->shape, hub, way, limit, G_MAXDOUBLE));
    if (!radius_at(work->shape, end))
        return (Offer){0};
    SkelSpot foot = {(guint16)end.x, (guint16)end.y};
    SkelBody *body =
        skel_bodies_lookup(job->bodies, job->pieces[skel_mask_offset(work->open, foot)]);
    if (!body)
        return (Offer){0};
    gdouble behind = travel(work->shape, hub, xy_scale(way, -1), limit, G_MAXDOUBLE);
    guint16 a = nearest_node(body, end);
    guint16 b = nearest_node(body, xy_step(hub, way, -behind));
    return (Offer){body, {MIN(a, b), MAX(a, b)}};
}

/* Draws points evenly from the skeleton, and turns each line by the golden angle from the last. */
static void aim_some(gpointer data, guint task, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    gdouble depth = job->work->wall + job->work->rib / 2;
    gsize first = (gsize)task * OFFERS_PER_TASK;
    for (gsize i = first; i < MIN(first + OFFERS_PER_TASK, job->count); i++) {
        SkelSpot hub =
            skel_vec_at(job->skeleton, SkelSpot, (guint64)i * job->skeleton->count / job->count);
        gdouble angle = (gdouble)(job->level * job->count + i) * G_PI * (3 - sqrt(5)) / 2;
        if (skel_shape_radius(job->work->shape, hub) >= depth * depth)
            job->offers[i] =
                aim(job, (SkelXY){hub.x + 0.5, hub.y + 0.5}, (SkelXY){cos(angle), sin(angle)});
    }
}

static void drop_repeats(const Job *job)
{
    for (Offer *offer = job->offers; offer < job->offers + job->count; offer++) {
        if (!offer->body)
            continue;
        guint8 *offered =
            &offer->body->offered[offer->chord.from * offer->body->nodes.count + offer->chord.to];
        if (*offered)
            offer->body = NULL;
        *offered = 1;
    }
}

static gdouble length_of(Offer offer)
{
    SkelRib rib = skel_body_rib(offer.body, offer.chord);
    return xy_distance(rib.from, rib.to);
}

static void drop_misfits(gpointer data, guint task, G_GNUC_UNUSED guint worker)
{
    const Job *job = data;
    gsize first = (gsize)task * OFFERS_PER_TASK;
    for (gsize i = first; i < MIN(first + OFFERS_PER_TASK, job->count); i++) {
        Offer offer = job->offers[i];
        gdouble length = offer.body ? length_of(offer) : 0;
        if (offer.body && (length <= job->work->wall + job->work->gap ||
                           !fits(job->work, skel_body_rib(offer.body, offer.chord), length)))
            job->offers[i].body = NULL;
    }
}

gboolean skel_bodies_offer(const SkelWork *work, const guint32 *pieces, SkelVec *bodies,
                           const SkelVec *skeleton, gsize level, GError **error)
{
    gsize count = 0;
    for (gsize i = 0; i < bodies->count && skeleton->count; i++) {
        gsize nodes = skel_vec_at(bodies, SkelBody, i).nodes.count;
        count += MIN(OFFERS_PER_NODE, 1 + nodes / 10) * nodes;
    }
    count = MIN(count, MOST_OFFERS);
    g_autofree Offer *offers = skel_new(Offer, count, error);
    if (!offers)
        return FALSE;
    Job job = {work, pieces, bodies, skeleton, level, count, offers};
    guint tasks = (count + OFFERS_PER_TASK - 1) / OFFERS_PER_TASK;
    guint workers = skel_count_workers(work->shape->area);
    skel_parallel(aim_some, &job, tasks, workers, NULL, NULL);
    drop_repeats(&job);
    skel_parallel(drop_misfits, &job, tasks, workers, NULL, NULL);
    for (gsize i = 0; i < count; i++)
        if (offers[i].body)
            skel_vec_push(&offers[i].body->candidates, SkelCandidate,
                          {offers[i].chord, SKEL_UNCHOSEN, work->rib * length_of(offers[i]), 0});
    return TRUE;
}
