/* Thinning always removes the removable pixel with the least key (squared radius, then offset).
 *
 * Nearly every pixel goes at its turn, when just the neighbours with greater keys are left, and
 * nothing needs to be recorded for it. So one vectorised pass finds the pixels that might not go,
 * and only they are queued, and those that a pixel which stays makes doubtful or may be freed by.
 * The result is that of the paper's heap of all pixels, at a cost that follows the skeleton's size.
 */
#include "shape/thin.h"

#include "base/bucket-queue.h"
#include "base/machine.h"
#include "base/neighbourhood.h"
#include "shape/maximal-disc.h"

#define BAND 32
#define CHUNK 256

/* How far another maximal disc's centre may be for an endpoint not to count as spurious. */
#define COMPANY 2

/* Kept in the distance map, beside the radius that is read with them. */
#define HELD 0x80000000U /* still there after its turn */
#define QUEUED 0x40000000U
#define ANCHOR 0x20000000U

typedef struct {
    const SkelMask *mask;
    guint32 *radii;
    gssize offsets[SKEL_RING];
    SkelVec doubtful[SKEL_MAX_WORKERS]; /* guint32 offsets */
    SkelQueue *queue;
    guint64 now; /* the greatest key that has had its turn */
    gboolean finishing;
    guint64 *held; /* a bit for each offset, to list them by */
    gsize words, points;
} Thinning;

/* Whether the neighbour in this way wins a tie. */
static inline gboolean comes_later(gint way)
{
    return way == SKEL_EAST || way > SKEL_WEST;
}

static inline gboolean is_doubtful(guint8 ring)
{
    return (!skel_ring_is_simple(ring)) | skel_ring_is_endpoint(ring) | skel_ring_is_corner(ring);
}

/* Flags the pixels that would not simply go if all those with lower keys had. */
SKEL_INLINE void flag_doubtful(const Thinning *thinning, const guint32 *restrict radii,
                               const guint8 *restrict pixels, gint count, guint8 *restrict rings,
                               guint8 *restrict flags)
{
    const gssize stride = thinning->mask->stride;
    for (gint x = 0; x < count; x++) {
        guint32 ring = 0;
        for (gint way = 0; way < SKEL_RING; way++) {
            gint32 other = (gint32)radii[x + SKEL_RING_Y[way] * stride + SKEL_RING_X[way]];
            ring |= other + comes_later(way) > (gint32)radii[x] ? 1U << way : 0;
        }
        rings[x] = (guint8)ring;
    }
    for (gint x = 0; x < count; x++)
        flags[x] = pixels[x] & is_doubtful(rings[x]);
}

SKEL_INLINE void scan_band(gpointer job, guint band, guint worker)
{
    Thinning *thinning = job;
    const SkelMask *mask = thinning->mask;
    gint width = mask->rect.width;
    SkelVec found = thinning->doubtful[worker];
    for (gint y = (gint)band * BAND; y < MIN(mask->rect.height, ((gint)band + 1) * BAND); y++) {
        const guint8 *pixels = mask->pixels + y * mask->stride;
        const guint32 *radii = thinning->radii + y * mask->stride;
        for (gint x = 0; (x = skel_row_find(pixels, x, width, 1)) < width; x += CHUNK) {
            guint8 rings[CHUNK];
            guint8 flags[CHUNK];
            gint count = MIN(CHUNK, width - x);
            flag_doubtful(thinning, radii + x, pixels + x, count, rings, flags);
            for (gint i = 0; (i = skel_row_find(flags, i, count, 1)) < count; i++)
                if (!skel_ring_is_simple(rings[i]) ||
                    skel_may_be_maximal(mask, thinning->radii, (SkelSpot){x + i, y}))
                    skel_vec_push(&found, guint32, y * mask->stride + x + i);
        }
    }
    thinning->doubtful[worker] = found;
}
SKEL_TASK_KERNEL(scan_band)

static gboolean is_maximal(const Thinning *thinning, gint x, gint y)
{
    const SkelMask *mask = thinning->mask;
    return (guint)x < (guint)mask->rect.width && (guint)y < (guint)mask->rect.height &&
           thinning->radii[y * mask->stride + x] &&
           skel_is_maximal(mask, thinning->radii, (SkelSpot){x, y});
}

/* An endpoint stays if its disc is maximal and so is another one nearby. */
static gboolean is_anchor(const Thinning *thinning, SkelSpot spot)
{
    if (!is_maximal(thinning, spot.x, spot.y))
        return FALSE;
    for (gint reach = 1; reach <= COMPANY; reach++)
        for (gint dy = -reach; dy <= reach; dy++)
            for (gint dx = -reach; dx <= reach; dx += ABS(dy) == reach ? 1 : 2 * reach)
                if (is_maximal(thinning, spot.x + dx, spot.y + dy))
                    return TRUE;
    return FALSE;
}

/* What is around a pixel at this time. */
typedef struct {
    guint64 keys[SKEL_RING];
    guint8 held, waiting, queued;
} Around;

SKEL_INLINE Around look_around(const Thinning *thinning, guint32 at)
{
    Around around = {0};
    for (gint way = 0; way < SKEL_RING; way++) {
        guint32 other = thinning->radii[at + thinning->offsets[way]];
        around.keys[way] = skel_key(other & SKEL_RADIUS_BITS, at + (guint32)thinning->offsets[way]);
        around.held |= (other >= HELD) << way;
        around.queued |= ((other & QUEUED) != 0) << way;
        around.waiting |= (around.keys[way] > thinning->now) << way;
    }
    return around;
}

static inline void enqueue(Thinning *thinning, guint32 at)
{
    skel_queue_push(thinning->queue, skel_key(thinning->radii[at] & SKEL_RADIUS_BITS, at));
    thinning->radii[at] |= QUEUED;
}

/* Where a branch starts in a square corner, the pixels on both sides of it are just as deep. It
 * counts as the endpoint that it would be had they gone first; else the order of ties would decide
 * which corners of a rectangle get a branch. */
static gboolean starts_in_corner(guint8 ring, guint64 key, const guint64 keys[SKEL_RING])
{
    gboolean starts = skel_ring_is_corner(ring);
    SKEL_EACH_WAY (way, starts ? ring : 0)
        starts &= way % 2 ? skel_key_weight(keys[way]) > skel_key_weight(key)
                          : skel_key_weight(keys[way]) == skel_key_weight(key);
    return starts;
}

/* Whether a waiting pixel might not simply go, if no more are held or freed until its turn. */
static inline gboolean will_be_doubtful(const Thinning *thinning, guint32 at)
{
    guint32 own = thinning->radii[at];
    guint8 ring = 0;
    for (gint way = 0; way < SKEL_RING; way++) {
        guint32 other = thinning->radii[at + thinning->offsets[way]] & (HELD | SKEL_RADIUS_BITS);
        ring |= (other + comes_later(way) > own) << way;
    }
    return is_doubtful(ring);
}

/* Queues the first neighbour whose going would free a held pixel. If a queued one comes before it,
 * that one's turn will ask again. */
SKEL_INLINE void watch(Thinning *thinning, const Around *around)
{
    guint8 left = around->waiting;
    while (left & ~around->queued) {
        guint first = __builtin_ctz(left);
        SKEL_EACH_WAY (way, left)
            first = around->keys[way] < around->keys[first] ? way : first;
        left ^= 1U << first;
        if (around->queued >> first & 1)
            return;
        if (skel_ring_is_simple(around->held | left)) {
            enqueue(thinning, skel_key_tie(around->keys[first]));
            return;
        }
    }
}

static void take_turn(Thinning *thinning, guint64 key)
{
    guint32 at = skel_key_tie(key);
    guint32 *cell = thinning->radii + at;
    thinning->now = MAX(thinning->now, key);
    Around around = look_around(thinning, at);
    guint8 ring = around.held | around.waiting;
    gboolean goes = thinning->finishing ? skel_ring_is_redundant(ring) : skel_ring_is_simple(ring);
    if (goes && !thinning->finishing &&
        (skel_ring_is_endpoint(ring) || starts_in_corner(ring, key, around.keys)) &&
        (*cell & ANCHOR || is_anchor(thinning, skel_mask_spot(thinning->mask, at)))) {
        *cell |= ANCHOR;
        goes = FALSE;
    }
    gboolean changed = goes == (*cell >= HELD);
    if (changed) {
        thinning->held[at / 64] ^= (guint64)1 << at % 64;
        thinning->points += goes ? -1 : 1;
    }
    *cell = goes ? *cell & SKEL_RADIUS_BITS : (*cell & ~QUEUED) | HELD;
    SKEL_EACH_WAY (way, changed ? around.waiting & ~around.queued : 0)
        if (will_be_doubtful(thinning, skel_key_tie(around.keys[way]))) {
            enqueue(thinning, skel_key_tie(around.keys[way]));
            around.queued |= 1U << way;
        }
    if (goes) {
        SKEL_EACH_WAY (way, around.held & ~around.queued)
            enqueue(thinning, skel_key_tie(around.keys[way]));
        return;
    }
    watch(thinning, &around);
    SKEL_EACH_WAY (way, changed ? around.held : 0) {
        Around theirs = look_around(thinning, skel_key_tie(around.keys[way]));
        watch(thinning, &theirs);
    }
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
    gsize done = 0;
    for (guint64 key = 0; (key = skel_queue_pop(thinning->queue)) != SKEL_NO_KEY; done++) {
        guint64 soon = skel_queue_foresee(thinning->queue);
        if (soon != SKEL_NO_KEY)
            fetch_ahead(thinning, skel_key_tie(soon));
        take_turn(thinning, key);
        if (!skel_tick(progress, done, done + expected, error))
            return FALSE;
    }
    return skel_queue_check(thinning->queue, error);
}

/* The endpoint rule leaves redundant pixels; they go in the same order. */
static gboolean finish(Thinning *thinning, const SkelProgress *progress, GError **error)
{
    thinning->finishing = TRUE;
    thinning->now = SKEL_NO_KEY;
    SKEL_EACH_BIT (at, thinning->held, thinning->words) {
        guint8 ring = 0;
        for (gint way = 0; way < SKEL_RING; way++)
            ring |= (thinning->radii[(gssize)at + thinning->offsets[way]] >= HELD) << way;
        if (skel_ring_is_redundant(ring))
            enqueue(thinning, at);
    }
    return drain(thinning, thinning->points, progress, error);
}

static gboolean list_skeleton(const Thinning *thinning, SkelVec *skeleton, GError **error)
{
    skel_vec_reserve(skeleton, thinning->points);
    SKEL_EACH_BIT (at, thinning->held, thinning->words) {
        thinning->radii[at] &= SKEL_RADIUS_BITS;
        skel_vec_push(skeleton, SkelSpot, skel_mask_spot(thinning->mask, at));
    }
    return skel_vec_check(skeleton, error);
}

static gboolean run(Thinning *thinning, const SkelProgress *progress, GError **error)
{
    const SkelRect *rect = &thinning->mask->rect;
    guint workers = skel_count_workers((gsize)rect->width * rect->height);
    gboolean ok = skel_parallel(SKEL_PICK(scan_band), thinning, (rect->height + BAND - 1) / BAND,
                                workers, SKEL_STAGE(progress, 0, 0.3), error);
    gsize doubtful = 0;
    for (guint worker = 0; worker < workers; worker++) {
        SkelVec *found = &thinning->doubtful[worker];
        ok = ok && skel_vec_check(found, error);
        for (gsize i = 0; ok && i < found->count; i++, doubtful++)
            enqueue(thinning, skel_vec_at(found, guint32, i));
        skel_vec_clear(found);
    }
    return ok && drain(thinning, doubtful, SKEL_STAGE(progress, 0.3, 0.95), error) &&
           finish(thinning, SKEL_STAGE(progress, 0.95, 1), error);
}

gboolean skel_thin(const SkelMask *mask, guint32 *radii, SkelVec *skeleton,
                   const SkelProgress *progress, GError **error)
{
    guint32 deepest = MIN(mask->rect.width, mask->rect.height) / 2 + 1;
    gsize words = mask->rect.height * mask->stride / 64;
    g_autoptr(SkelQueue) queue = skel_queue_new(deepest * deepest, FALSE, error);
    g_autofree guint64 *held = queue ? skel_new(guint64, words, error) : NULL;
    if (!held)
        return FALSE;
    Thinning thinning = {
        .mask = mask, .radii = radii, .queue = queue, .held = held, .words = words};
    for (gint way = 0; way < SKEL_RING; way++)
        thinning.offsets[way] = SKEL_RING_Y[way] * mask->stride + SKEL_RING_X[way];
    for (gint worker = 0; worker < SKEL_MAX_WORKERS; worker++)
        thinning.doubtful[worker] = SKEL_VEC(guint32);
    return run(&thinning, progress, error) && list_skeleton(&thinning, skeleton, error);
}
