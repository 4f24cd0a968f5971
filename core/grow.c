/* Greedy densification. Gains only fall as points come, so a queued gain is an upper bound: it is
 * measured again when it comes first, and taken if it still does. A point is measured only outside
 * the nearest chosen disc on either side of it. */
#include "links.h"
#include "machine.h"
#include "orders.h"
#include "queue.h"
#include "sheet.h"

/* The squared radius from which counting a rim costs more than bounding it. */
#define LARGE_DISC 400

typedef struct {
    SkelLinks links;
    SkelDisc *discs;
    guint32 *by_radius;
    guint32 (
        *nearest)[2]; /* chosen points, by way of a point's first neighbour and of the others */
    SkelSheet sheet;
    SkelQueue *queue; /* gain, and place from the largest disc */
    SkelVec spans, stack;
} Growth;

static void growth_clear(Growth *growth)
{
    skel_links_clear(&growth->links);
    g_free(growth->discs);
    g_free(growth->by_radius);
    g_free(growth->nearest);
    g_free(growth->sheet.words);
    skel_queue_free(growth->queue);
    skel_vec_clear(&growth->spans);
    skel_vec_clear(&growth->stack);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Growth, growth_clear)

SKEL_INLINE void count_blank(const Growth *growth, gboolean paint, guint32 *count)
{
    const SkelSheet sheet = growth->sheet;
    const SkelSpan *spans = growth->spans.data;
    guint32 blank = 0;
    for (gsize i = 0, n = growth->spans.count; i < n; i++)
        for (guint x = spans[i].from; x < spans[i].to;)
            blank += __builtin_popcountll(skel_sheet_visit(&sheet, spans[i], &x, paint));
    *count = blank;
}
SKEL_KERNEL(count_blank, (const Growth *growth, gboolean paint, guint32 *count),
            (growth, paint, count))

static SkelDisc disc_of(const Growth *growth, guint32 point)
{
    return point == SKEL_NONE ? SKEL_NO_DISC : growth->discs[point];
}

/* How far the centre of `disc` lies outside `other`. */
static gfloat gap(SkelDisc disc, SkelDisc other)
{
    return skel_disc_distance(disc, other) - sqrtf((gfloat)other.limit);
}

/* No more pixels than this are in `disc` but not in `other`: the crescent's area, and a band
 * along its two arcs as wide as half a pixel's diagonal. */
static gdouble bound_crescent(SkelDisc disc, SkelDisc other)
{
    gdouble own = disc.limit;
    gdouble dx = other.x - disc.x;
    gdouble dy = other.y - disc.y;
    gdouble apart = sqrt(dx * dx + dy * dy);
    gdouble chord = (own - other.limit + apart * apart) / (2 * apart);
    if (other.limit < 0 || !(chord * chord < own))
        return other.limit >= 0 && chord < 0 ? 0 : G_PI * own + 4.5 * sqrt(own) + 4;
    gdouble half = sqrt(own - chord * chord);
    gdouble angle = atan2(half, -chord);
    gdouble other_angle = atan2(half, apart - chord);
    gdouble area = own * angle - other.limit * other_angle + half * apart;
    return area + 1.5 * (angle * sqrt(own) + other_angle * sqrt(other.limit)) + 4;
}

/* Offers `chosen` along the skeleton for as long as it is the nearest and overlaps. */
static void spread(Growth *growth, guint32 chosen)
{
    const SkelLinks *links = &growth->links;
    SkelDisc offered = growth->discs[chosen];
    growth->nearest[chosen][0] = growth->nearest[chosen][1] = chosen;
    skel_vec_push(&growth->stack, guint32, chosen);
    while (growth->stack.count) {
        guint32 point = skel_vec_at(&growth->stack, guint32, --growth->stack.count);
        SKEL_EACH_WAY (way, links->rings[point]) {
            guint32 next = skel_links_follow(links, point, way);
            guint32 *nearest = growth->nearest[next];
            gint side = __builtin_ctz(links->rings[next]) != skel_ring_opposite(way);
            if (nearest[0] == chosen || nearest[1] == chosen || nearest[0] == next)
                continue;
            SkelDisc disc = growth->discs[next];
            gfloat known = nearest[side] == SKEL_NONE ? sqrtf((gfloat)disc.limit)
                                                      : gap(disc, growth->discs[nearest[side]]);
            if (gap(disc, offered) >= known)
                continue;
            nearest[side] = chosen;
            skel_vec_push(&growth->stack, guint32, next);
        }
    }
}

static gboolean prepare(Growth *growth, const SkelShape *shape, GError **error)
{
    gsize count = shape->points;
    if (!skel_links_init(&growth->links, &shape->frame, shape->skeleton, count, error) ||
        !skel_sheet_init(&growth->sheet, &shape->mask->rect, error))
        return FALSE;
    growth->discs = skel_shape_list_discs(shape, error);
    growth->by_radius = growth->discs ? skel_shape_sort_by_radius(shape, error) : NULL;
    growth->nearest = growth->by_radius ? skel_alloc(count, sizeof *growth->nearest, error) : NULL;
    growth->queue = growth->nearest ? skel_queue_new(shape->area, TRUE, error) : NULL;
    if (!growth->queue)
        return FALSE;
    memset(growth->nearest, G_MAXUINT8, count * sizeof *growth->nearest);
    for (guint32 place = 0; place < count; place++) {
        SkelDisc disc = growth->discs[growth->by_radius[count - 1 - place]];
        guint32 bound = (guint32)MIN(bound_crescent(disc, SKEL_NO_DISC), (gdouble)shape->area);
        skel_queue_push(growth->queue, skel_key(bound, place));
    }
    return TRUE;
}

/* Queues a large disc again if geometry alone shows that it is not first. */
static gboolean defer(Growth *growth, const SkelRim *rim, guint64 key)
{
    if (rim->within[0].limit < LARGE_DISC)
        return FALSE;
    gdouble bound = MIN(bound_crescent(rim->within[0], rim->without[0]),
                        bound_crescent(rim->within[0], rim->without[1]));
    return bound < skel_key_weight(key) &&
           !skel_queue_offer(growth->queue, skel_key((guint32)bound, skel_key_tie(key)));
}

/* Turns the loss after each point into the steps of a sparsification. */
static void close_steps(SkelOrder *order, const guint32 *losses, gsize batch)
{
    for (gsize left = order->spots.count;; left -= MIN(batch, left)) {
        skel_vec_push(&order->sizes, guint32, left);
        skel_vec_push(&order->lost, guint32, losses[left]);
        if (left == 0)
            return;
    }
}

gboolean skel_order_grow(const SkelShape *shape, gsize batch, SkelOrder *order,
                         const SkelProgress *progress, GError **error)
{
    g_auto(Growth) growth = {.spans = SKEL_VEC(SkelSpan), .stack = SKEL_VEC(guint32)};
    g_autofree guint32 *losses = skel_new(guint32, shape->points + 1, error);
    if (!losses || !prepare(&growth, shape, error))
        return FALSE;
    SkelRimFunc list_rim = skel_pick_rim_func();
    void (*count)(const Growth *, gboolean, guint32 *) = SKEL_PICK(count_blank);
    losses[0] = shape->area;
    gsize taken = 0;
    gsize work = 0;
    for (guint64 key = 0; (key = skel_queue_pop(growth.queue)) != SKEL_NO_KEY; work++) {
        if (!skel_tick(progress, work, work + 4 * (shape->points - taken), error))
            return FALSE;
        guint32 point = growth.by_radius[shape->points - 1 - skel_key_tie(key)];
        guint32 gain = 0;
        if (skel_key_weight(key) > 0) {
            SkelRim rim = skel_rim(growth.discs[point], disc_of(&growth, growth.nearest[point][0]),
                                   disc_of(&growth, growth.nearest[point][1]));
            if (defer(&growth, &rim, key))
                continue;
            growth.spans.count = 0;
            list_rim(&rim, &growth.spans);
            count(&growth, FALSE, &gain);
            if (!skel_queue_offer(growth.queue, skel_key(gain, skel_key_tie(key))))
                continue;
            count(&growth, TRUE, &gain);
            spread(&growth, point);
        }
        skel_vec_push(&order->spots, SkelSpot, shape->skeleton[point]);
        losses[taken + 1] = losses[taken] - gain;
        taken++;
    }
    close_steps(order, losses, batch);
    return skel_queue_check(growth.queue, error) && skel_vec_check(&growth.spans, error);
}
