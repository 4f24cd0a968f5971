/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Maximal disk thinning visits the pixels in the order of their keys (squared radius, then offset),
 * and removes each that is removable.
 *
 * Nearly every pixel is simply removed at its visit, when just the neighbours with greater keys are
 * left, so nothing needs to be recorded for it. Only candidates, the pixels that might stay, are
 * queued. A pixel that stays is held: it can make its neighbours candidates, and is looked at again
 * when they go. The result is that of the paper's heap of all pixels, at a cost that follows the
 * skeleton's size. */
#include "skeleton/thinning-stages.h"

#include "base/bucket-queue.h"
#include "base/machine.h"

/* How many pixels of a list are fetched ahead. */
#define AHEAD 16

/* How far another maximal disc's centre may be for an endpoint not to count as spurious. */
#define COMPANY 2

/* Kept in the distance map, beside the radius that is read with them. */
#define HELD 0x80000000U /* still there after its visit */
#define QUEUED 0x40000000U
#define WATCHING 0x20000000U /* held, and last seen beside a waiting pixel that was not queued */

typedef struct {
    const SkelMask *mask;
    guint32 *radii;
    gssize offsets[SKEL_DIRECTIONS];
    SkelQueue *queue;
    guint64 now; /* the greatest key that has been visited */
    gboolean finishing;
    SkelVec *stayed; /* guint32: the offsets that have ever been held */
} Thinning;

static gboolean is_maximal(const Thinning *thinning, gint x, gint y)
{
    const SkelMask *mask = thinning->mask;
    return (guint)x < (guint)mask->rect.width && (guint)y < (guint)mask->rect.height &&
           thinning->radii[y * mask->stride + x] &&
           skel_is_maximal(mask, thinning->radii, (SkelPixel){x, y});
}

/* An endpoint stays if its disc is maximal and so is another one nearby. */
static gboolean is_anchor(const Thinning *thinning, SkelPixel pixel)
{
    if (!is_maximal(thinning, pixel.x, pixel.y))
        return FALSE;
    for (gint reach = 1; reach <= COMPANY; reach++)
        for (gint dy = -reach; dy <= reach; dy++)
            for (gint dx = -reach; dx <= reach; dx += ABS(dy) == reach ? 1 : 2 * reach)
                if (is_maximal(thinning, pixel.x + dx, pixel.y + dy))
                    return TRUE;
    return FALSE;
}

/* What is around a pixel at this time. */
typedef struct {
    guint32 at;
    guint8 held, queued, watching, waiting; /* a bit for each direction */
} Around;

typedef gint32 Lanes __attribute__((vector_size(4 * sizeof(gint32))));

/* Takes each row from the west neighbour on, and sums the four kinds of bits in a byte each. */
SKEL_INLINE Around look_around(const Thinning *thinning, guint32 at)
{
    static const Lanes BITS[3] = {{1 << SKEL_NORTH_WEST, 1 << SKEL_NORTH, 1 << SKEL_NORTH_EAST},
                                  {1 << SKEL_WEST, 0, 1 << SKEL_EAST},
                                  {1 << SKEL_SOUTH_WEST, 1 << SKEL_SOUTH, 1 << SKEL_SOUTH_EAST}};
    const gint32 depth = (gint32)MIN(skel_key_weight(thinning->now), G_MAXINT32);
    const gint32 tie = (gint32)(skel_key_tie(thinning->now) - at);
    Lanes sums = {0};
    for (gint row = 0; row < 3; row++) {
        const gint32 start = (row - 1) * (gint32)thinning->mask->stride - 1;
        Lanes cells;
        memcpy(&cells, thinning->radii + at + start, sizeof cells);
        const Lanes is_later = (Lanes){0, 1, 2, 3} + start > tie;
        const Lanes is_waiting = (cells & (gint32)SKEL_RADIUS_BITS) - is_later > depth;
        sums |= ((cells < 0) & BITS[row]) | (((cells & (gint32)QUEUED) > 0) & BITS[row] << 8) |
                (((cells & (gint32)WATCHING) > 0) & BITS[row] << 16) |
                (is_waiting & BITS[row] << 24);
    }
    const gint32 sum = sums[0] | sums[1] | sums[2];
    return (Around){at, (guint8)sum, (guint8)(sum >> 8), (guint8)(sum >> 16), (guint8)(sum >> 24)};
}

static inline guint32 neighbour(const Thinning *thinning, guint32 at, guint direction)
{
    return at + (guint32)thinning->offsets[direction];
}

static inline guint64 key_at(const Thinning *thinning, guint32 at)
{
    return skel_key(thinning->radii[at] & SKEL_RADIUS_BITS, at);
}

static inline void enqueue(Thinning *thinning, guint32 at)
{
    skel_queue_push(thinning->queue, key_at(thinning, at));
    thinning->radii[at] |= QUEUED;
}

/* Where a branch starts in a square corner, the pixels on both sides of it are just as deep. It
 * counts as the endpoint that it would be had they gone first; else the order of ties would decide
 * which corners of a rectangle get a branch. */
static gboolean starts_in_corner(const Thinning *thinning, guint32 at, guint8 neighbours)
{
    const guint32 own = thinning->radii[at] & SKEL_RADIUS_BITS;
    gboolean starts = skel_is_corner(neighbours);
    SKEL_EACH_DIRECTION (direction, starts ? neighbours : 0) {
        const guint32 other =
            thinning->radii[neighbour(thinning, at, direction)] & SKEL_RADIUS_BITS;
        starts &= direction % 2 ? other > own : other == own;
    }
    return starts;
}

/* Whether a waiting pixel might not simply go, if no more are held or freed until its visit. */
static inline gboolean will_be_candidate(const Thinning *thinning, guint32 at)
{
    guint32 own = thinning->radii[at];
    guint8 neighbours = 0;
    for (gint direction = 0; direction < SKEL_DIRECTIONS; direction++) {
        guint32 other =
            thinning->radii[at + thinning->offsets[direction]] & (HELD | SKEL_RADIUS_BITS);
        neighbours |= (other + skel_comes_later(direction) > own) << direction;
    }
    return skel_is_candidate(neighbours);
}

/* Queues the first neighbour whose going would free a held pixel. If a queued one comes before it,
 * that one's visit will ask again. */
SKEL_INLINE void watch(Thinning *thinning, Around around)
{
    guint8 left = around.waiting;
    guint32 *cell = thinning->radii + around.at;
    *cell = (*cell & ~WATCHING) | (left & ~around.queued ? WATCHING : 0);
    while (left & ~around.queued) {
        guint64 least = SKEL_NO_KEY;
        guint first = 0;
        SKEL_EACH_DIRECTION (direction, left) {
            const guint64 key = key_at(thinning, neighbour(thinning, around.at, direction));
            first = key < least ? direction : first;
            least = MIN(least, key);
        }
        left ^= 1U << first;
        if (around.queued >> first & 1)
            return;
        if (skel_is_simple(around.held | left)) {
            enqueue(thinning, skel_key_tie(least));
            return;
        }
    }
}

static void visit(Thinning *thinning, guint64 key)
{
    guint32 at = skel_key_tie(key);
    guint32 *cell = thinning->radii + at;
    thinning->now = MAX(thinning->now, key);
    Around around = look_around(thinning, at);
    guint8 neighbours = around.held | around.waiting;
    gboolean goes =
        thinning->finishing ? skel_is_redundant(neighbours) : skel_is_simple(neighbours);
    if (goes && !thinning->finishing &&
        (skel_is_endpoint(neighbours) || starts_in_corner(thinning, at, neighbours)) &&
        is_anchor(thinning, skel_mask_pixel_at(thinning->mask, at)))
        goes = FALSE;
    gboolean changed = goes == (*cell >= HELD);
    if (changed && !goes)
        skel_vec_push(thinning->stayed, guint32, at);
    *cell = goes ? *cell & SKEL_RADIUS_BITS : (*cell & ~QUEUED) | HELD;
    SKEL_EACH_DIRECTION (direction, changed ? around.waiting & ~around.queued : 0)
        if (will_be_candidate(thinning, neighbour(thinning, at, direction))) {
            enqueue(thinning, neighbour(thinning, at, direction));
            around.queued |= 1U << direction;
        }
    if (goes) {
        SKEL_EACH_DIRECTION (direction, around.held & ~around.queued)
            enqueue(thinning, neighbour(thinning, at, direction));
        return;
    }
    watch(thinning, around);
    SKEL_EACH_DIRECTION (direction, changed ? around.watching : 0)
        watch(thinning, look_around(thinning, neighbour(thinning, at, direction)));
}

/* Unless it is inlined, GCC finds it has no effect and drops it. */
SKEL_INLINE void fetch_ahead(const Thinning *thinning, guint32 at)
{
    for (gint dy = -2; dy <= 2; dy++) {
        __builtin_prefetch(thinning->radii + at + dy * thinning->mask->stride - 2);
        __builtin_prefetch(thinning->radii + at + dy * thinning->mask->stride + 2);
    }
}

static gboolean drain(Thinning *thinning, gsize expected, const SkelProgress *progress,
                      GError **error)
{
    const gboolean is_cached = skel_rect_area(thinning->mask->rect) < SKEL_SMALL_MASK;
    gsize done = 0;
    for (guint64 key = 0; (key = skel_queue_pop(thinning->queue)) != SKEL_NO_KEY; done++) {
        guint64 soon = is_cached ? SKEL_NO_KEY : skel_queue_foresee(thinning->queue);
        if (soon != SKEL_NO_KEY)
            fetch_ahead(thinning, skel_key_tie(soon));
        visit(thinning, key);
        if (!skel_tick(progress, done, done + expected, error))
            return FALSE;
    }
    return skel_queue_check(thinning->queue, error);
}

/* The endpoint rule leaves redundant pixels; they go in the same order. */
static gboolean finish(Thinning *thinning, const SkelProgress *progress, GError **error)
{
    const guint32 *stayed = thinning->stayed->data;
    const gsize count = thinning->stayed->count;
    thinning->finishing = TRUE;
    thinning->now = SKEL_NO_KEY;
    for (gsize i = 0; i < count; i++) {
        for (gint dy = -1; dy <= 1 && i + AHEAD < count; dy++)
            __builtin_prefetch(thinning->radii + stayed[i + AHEAD] + dy * thinning->mask->stride);
        const guint32 *cell = thinning->radii + stayed[i];
        guint8 neighbours = 0;
        for (gint direction = 0; direction < SKEL_DIRECTIONS; direction++)
            neighbours |= (cell[thinning->offsets[direction]] >= HELD) << direction;
        if ((*cell >= HELD) & skel_is_redundant(neighbours))
            enqueue(thinning, stayed[i]);
    }
    return drain(thinning, count, progress, error);
}

/* Keeps the offsets that are still held, and clears their spare bits. */
static void keep_held(const Thinning *thinning)
{
    guint32 *stayed = thinning->stayed->data;
    gsize kept = 0;
    for (gsize i = 0, count = thinning->stayed->count; i < count; i++) {
        guint32 *cell = thinning->radii + stayed[i];
        stayed[kept] = stayed[i];
        kept += *cell >= HELD;
        *cell &= SKEL_RADIUS_BITS;
    }
    thinning->stayed->count = kept;
}

gboolean skel_thin_candidates(const SkelMask *mask, guint32 *radii, SkelVec *offsets,
                              const SkelProgress *progress, GError **error)
{
    guint32 deepest = MIN(mask->rect.width, mask->rect.height) / 2 + 1;
    g_autoptr(SkelQueue) queue = skel_queue_new(deepest * deepest, FALSE, error);
    if (!queue)
        return FALSE;
    Thinning thinning = {mask, radii, .queue = queue, .stayed = offsets};
    for (gint direction = 0; direction < SKEL_DIRECTIONS; direction++)
        thinning.offsets[direction] =
            SKEL_DIRECTION_Y[direction] * mask->stride + SKEL_DIRECTION_X[direction];
    const guint32 *candidates = offsets->data;
    const gsize count = offsets->count;
    for (gsize i = 0; i < count; i++) {
        __builtin_prefetch(radii + candidates[MIN(i + AHEAD, count - 1)]);
        enqueue(&thinning, candidates[i]);
    }
    offsets->count = 0;
    if (!drain(&thinning, count, SKEL_STAGE(progress, 0, 0.9), error) ||
        !skel_vec_check(offsets, error) || !finish(&thinning, SKEL_STAGE(progress, 0.9, 1), error))
        return FALSE;
    keep_held(&thinning);
    return TRUE;
}
