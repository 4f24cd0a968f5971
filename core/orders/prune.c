/* Branch pruning. A branch's impact only rises as others go, and a branch only grows, so a queued
 * impact is a lower bound: it is measured again when it comes first, and taken if it still does. */
#include "base/bucket-queue.h"
#include "orders/coverage/hidden.h"
#include "orders/coverage/impacts.h"
#include "orders/orders.h"
#include "shape/rebuild.h"

enum {
    GONE = 1,
    PROTECTED = 2,
    STAYS = 4, /* the far tip of a piece that has been found to stay */
};

typedef struct {
    const SkelShape *shape;
    gboolean keep_topology;
    SkelOrder *order;
    SkelAdjacency links;
    SkelImpacts *impacts;
    SkelQueue *queue; /* impact and tip */
    guint8 *rings;    /* the neighbours that are left */
    guint8 *flags;
    guint32 left;
    SkelVec points; /* guint32: a branch, or the suspects that its removal leaves */
} Pruning;

static void pruning_clear(Pruning *pruning)
{
    skel_adjacency_clear(&pruning->links);
    skel_impacts_free(pruning->impacts);
    skel_queue_free(pruning->queue);
    g_free(pruning->rings);
    skel_vec_clear(&pruning->points);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pruning, pruning_clear)

static gint degree_of(const Pruning *pruning, guint32 point)
{
    return skel_ring_count(pruning->rings[point]);
}

/* Lists the branch of `tip`, without its junction, and returns the junction pixel that it joins:
 * SKEL_NONE if the branch is a whole piece. */
static guint32 list_branch(Pruning *pruning, guint32 tip, gboolean *protected)
{
    pruning->points.count = 0;
    guint back = 0;
    for (guint32 point = tip;;) {
        if (degree_of(pruning, point) > 2)
            return point;
        skel_vec_push(&pruning->points, guint32, point);
        *protected |= (pruning->flags[point] & PROTECTED) != 0;
        guint onward = pruning->rings[point] & ~back;
        if (!onward)
            return SKEL_NONE;
        guint way = __builtin_ctz(onward);
        back = 1U << skel_ring_opposite(way);
        guint32 next = skel_adjacency_follow(&pruning->links, point, way);
        guint32 soon = skel_adjacency_foresee(&pruning->links, point, next);
        __builtin_prefetch(pruning->rings + soon);
        __builtin_prefetch(pruning->flags + soon);
        point = next;
    }
}

/* The order's spots fill from the end, as the last to stay come first. */
static void take(Pruning *pruning, guint32 point)
{
    pruning->flags[point] |= GONE;
    skel_vec_at(&pruning->order->spots, SkelSpot, --pruning->left) =
        pruning->shape->skeleton[point];
    SKEL_EACH_WAY (way, pruning->rings[point])
        pruning->rings[skel_adjacency_follow(&pruning->links, point, way)] &=
            ~(1U << skel_ring_opposite(way));
}

/* Of the suspects that are redundant, the one that sticks out most; taking another first could
 * leave that one as a new tip. */
static guint32 find_redundant(const Pruning *pruning)
{
    guint64 best = SKEL_NO_KEY;
    for (gsize i = 0; i < pruning->points.count; i++) {
        guint32 point = skel_vec_at(&pruning->points, guint32, i);
        if (!(pruning->flags[point] & GONE) && skel_ring_is_redundant(pruning->rings[point]))
            best = MIN(best, skel_key(degree_of(pruning, point), point));
    }
    return skel_key_tie(best);
}

/* Keeps the skeleton thin around a junction pixel that has lost a branch. */
static void thin_junction(Pruning *pruning, guint32 junction)
{
    pruning->points.count = 0;
    skel_vec_push(&pruning->points, guint32, junction);
    for (guint32 point = 0; (point = find_redundant(pruning)) != SKEL_NONE;) {
        skel_impacts_remove(pruning->impacts, point);
        take(pruning, point);
        SKEL_EACH_WAY (way, pruning->rings[point]) {
            guint32 next = skel_adjacency_follow(&pruning->links, point, way);
            skel_vec_push(&pruning->points, guint32, next);
            if (degree_of(pruning, next) == 1)
                skel_queue_push(pruning->queue, skel_key(0, next));
        }
    }
}

static void close_step(Pruning *pruning, guint32 lost)
{
    skel_vec_push(&pruning->order->sizes, guint32, pruning->left);
    skel_vec_push(&pruning->order->lost, guint32, lost);
}

static gboolean consider(Pruning *pruning, guint32 tip, const SkelProgress *progress,
                         GError **error)
{
    gboolean protected = FALSE;
    guint32 junction = list_branch(pruning, tip, &protected);
    if (!skel_vec_check(&pruning->points, error))
        return FALSE;
    const guint32 *branch = pruning->points.data;
    if (junction == SKEL_NONE && pruning->keep_topology) {
        pruning->flags[branch[pruning->points.count - 1]] |= STAYS;
        return TRUE;
    }
    if (protected)
        return TRUE;
    guint32 before = skel_impacts_get_lost(pruning->impacts);
    for (gsize i = 0; i < pruning->points.count; i++) {
        skel_impacts_remove(pruning->impacts, branch[i]);
        if (i % 1024 == 0 &&
            !skel_report(progress, 1 - (gdouble)pruning->left / pruning->links.count, error))
            return FALSE;
    }
    guint32 impact = skel_impacts_get_lost(pruning->impacts) - before;
    if (!skel_impacts_check(pruning->impacts, error))
        return FALSE;
    gboolean least = skel_queue_offer(pruning->queue, skel_key(impact, tip));
    if (least) {
        for (gsize i = 0; i < pruning->points.count; i++)
            take(pruning, branch[i]);
        if (junction != SKEL_NONE)
            thin_junction(pruning, junction);
        close_step(pruning, skel_impacts_get_lost(pruning->impacts));
    }
    skel_impacts_settle(pruning->impacts, least);
    return TRUE;
}

/* With no tips left, the paper removes all the rest in one step. Protected pieces stay. */
static void take_unprotected_pieces(Pruning *pruning)
{
    SkelVec *stack = &pruning->points;
    stack->count = 0;
    for (guint32 point = 0; point < pruning->links.count; point++)
        if (pruning->flags[point] == PROTECTED)
            skel_vec_push(stack, guint32, point);
    while (stack->count) {
        guint32 point = skel_vec_at(stack, guint32, --stack->count);
        SKEL_EACH_WAY (way, pruning->rings[point]) {
            guint32 next = skel_adjacency_follow(&pruning->links, point, way);
            if (!pruning->flags[next])
                skel_vec_push(stack, guint32, next);
            pruning->flags[next] = PROTECTED;
        }
    }
    for (guint32 point = 0; point < pruning->links.count; point++)
        if (!pruning->flags[point])
            take(pruning, point);
}

static gboolean finish(Pruning *pruning, const SkelProgress *progress, GError **error)
{
    if (!skel_queue_check(pruning->queue, error) || !skel_impacts_check(pruning->impacts, error))
        return FALSE;
    g_clear_pointer(&pruning->impacts, skel_impacts_free);
    guint32 before = pruning->left;
    if (!pruning->keep_topology)
        take_unprotected_pieces(pruning);
    SkelSpot *spots = pruning->order->spots.data;
    for (guint32 point = 0, kept = 0; point < pruning->links.count; point++)
        if (!(pruning->flags[point] & GONE))
            spots[kept++] = pruning->shape->skeleton[point];
    if (pruning->left < before) {
        gsize lost = 0;
        if (!skel_count_lost(pruning->shape, spots, pruning->left, &lost, progress, error))
            return FALSE;
        close_step(pruning, lost);
    }
    return skel_vec_check(&pruning->points, error);
}

gboolean skel_order_prune(const SkelShape *shape, const SkelOptions *options,
                          const SkelMask *protect, SkelOrder *order, const SkelProgress *progress,
                          GError **error)
{
    gboolean keep_topology = skel_options_get_number(options, "keep-topology") != 0;
    g_auto(Pruning) pruning = {.shape = shape,
                               .keep_topology = keep_topology,
                               .order = order,
                               .left = shape->points,
                               .points = SKEL_VEC(guint32)};
    if (!skel_order_begin(order, shape, error) ||
        !skel_adjacency_init(&pruning.links, &shape->frame, shape->skeleton, shape->points, error))
        return FALSE;
    guint8 *hidden =
        skel_find_hidden_in_runs(shape, &pruning.links, SKEL_STAGE(progress, 0, 0.1), error);
    if (hidden)
        pruning.impacts =
            skel_impacts_new(shape, &pruning.links, hidden, SKEL_STAGE(progress, 0.1, 0.3), error);
    g_free(hidden);
    pruning.queue = pruning.impacts ? skel_queue_new(shape->area, FALSE, error) : NULL;
    pruning.rings = pruning.queue ? skel_alloc(shape->points, 2, error) : NULL;
    if (!pruning.rings)
        return FALSE;
    pruning.flags = pruning.rings + shape->points;
    skel_vec_push(&order->lost, guint32, skel_impacts_get_lost(pruning.impacts));
    for (guint32 point = 0; point < shape->points; point++) {
        pruning.rings[point] = pruning.links.rings[point];
        if (protect && skel_shape_is_marked(shape, protect, shape->skeleton[point]))
            pruning.flags[point] = PROTECTED;
        if (degree_of(&pruning, point) <= 1)
            skel_queue_push(pruning.queue, skel_key(0, point));
    }
    for (guint64 key = 0; (key = skel_queue_pop(pruning.queue)) != SKEL_NO_KEY;)
        if (!(pruning.flags[skel_key_tie(key)] & (GONE | STAYS)) &&
            !consider(&pruning, skel_key_tie(key), SKEL_STAGE(progress, 0.3, 0.95), error))
            return FALSE;
    return finish(&pruning, SKEL_STAGE(progress, 0.95, 1), error);
}
