/* Thinning always removes the removable pixel with the least key (squared radius, then rank).
 *
 * Nearly every pixel goes at its turn, when just the neighbours with greater keys are left, and
 * nothing needs to be recorded for it. So one vectorised pass finds the pixels that might not go,
 * and only they and the neighbours of pixels that do stay are ever queued. The result is that of
 * the paper's heap of all pixels, at a cost that follows the skeleton's size. */
#include "thin.h"

#include "machine.h"
#include "maximal.h"
#include "queue.h"
#include "ring.h"

#define BAND 32
#define CHUNK 256

/* How far another maximal disc's centre may be for an endpoint not to count as spurious. */
#define COMPANY 2

enum {
    HELD = 1, /* still there after its turn */
    QUEUED = 2,
    TESTED = 4, /* MAXIMAL is known */
    MAXIMAL = 8,
};

typedef struct {
    const SkelMask *mask;
    const guint32 *radii;
    const SkelFrame *frame;
    gssize offsets[SKEL_RING];
    gint32 ranks[SKEL_RING]; /* of the neighbours, less the pixel's */
    SkelVec doubtful[SKEL_MAX_WORKERS];
    guint8 *states;
    SkelQueue *queue;
    guint64 now; /* the greatest key that has had its turn */
    gboolean finishing;
    SkelVec *held;
} Thinning;

/* Flags the pixels that would not simply go if all those with lower keys had. */
SKEL_INLINE void flag_doubtful(const Thinning *thinning, const guint32 *restrict radii,
                               const guint8 *restrict pixels, gint count, guint8 *restrict flags)
{
    const gssize stride = thinning->mask->stride;
    gint32 later[SKEL_RING];
    for (gint way = 0; way < SKEL_RING; way++)
        later[way] = thinning->ranks[way] > 0;
    for (gint x = 0; x < count; x++) {
        guint32 ring = 0;
        for (gint way = 0; way < SKEL_RING; way++) {
            gint32 other = (gint32)radii[x + SKEL_RING_Y[way] * stride + SKEL_RING_X[way]];
            ring |= other + later[way] > (gint32)radii[x] ? 1U << way : 0;
        }
        flags[x] = (guint8)ring;
    }
    for (gint x = 0; x < count; x++)
        flags[x] = pixels[x] & ((!skel_ring_is_simple(flags[x])) | skel_ring_is_endpoint(flags[x]));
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
            guint8 flags[CHUNK];
            gint count = MIN(CHUNK, width - x);
            flag_doubtful(thinning, radii + x, pixels + x, count, flags);
            for (gint i = 0; (i = skel_row_find(flags, i, count, 1)) < count; i++) {
                guint32 rank = skel_frame_rank(thinning->frame, (SkelSpot){x + i, y});
                skel_vec_push(&found, guint64, skel_key(radii[x + i], rank));
                thinning->states[y * mask->stride + x + i] = QUEUED;
            }
        }
    }
    thinning->doubtful[worker] = found;
}
SKEL_TASK_KERNEL(scan_band)

static gboolean is_maximal(Thinning *thinning, gint x, gint y)
{
    const SkelMask *mask = thinning->mask;
    if (!skel_mask_contains(mask, mask->rect.x + x, mask->rect.y + y))
        return FALSE;
    guint8 *state = &thinning->states[y * mask->stride + x];
    if (!(*state & TESTED))
        *state |= TESTED | (skel_is_maximal(mask, thinning->radii, (SkelSpot){x, y}) ? MAXIMAL : 0);
    return (*state & MAXIMAL) != 0;
}

/* An endpoint stays if its disc is maximal and so is another one nearby. */
static gboolean is_anchor(Thinning *thinning, SkelSpot spot)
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

static void take_turn(Thinning *thinning, guint64 key)
{
    SkelSpot spot = skel_frame_spot(thinning->frame, skel_key_tie(key));
    gssize at = skel_mask_offset(thinning->mask, spot);
    guint8 *state = thinning->states + at;
    thinning->now = MAX(thinning->now, key);
    guint64 keys[SKEL_RING];
    guint8 held = 0;
    guint8 waiting = 0;
    for (gint way = 0; way < SKEL_RING; way++) {
        keys[way] = skel_key(thinning->radii[at + thinning->offsets[way]],
                             skel_key_tie(key) + thinning->ranks[way]);
        held |= (state[thinning->offsets[way]] & HELD) << way;
        waiting |= (keys[way] > thinning->now) << way;
    }
    guint8 ring = held | waiting;
    gboolean goes = thinning->finishing
                        ? skel_ring_is_redundant(ring)
                        : skel_ring_is_simple(ring) &&
                              !(skel_ring_is_endpoint(ring) && is_anchor(thinning, spot));
    /* Going may free the neighbours that were held; staying may hold up those that wait. */
    guint8 affected = goes ? held : 0;
    if (!goes && !(*state & HELD)) {
        affected = waiting;
        skel_vec_push(thinning->held, SkelSpot, spot);
    }
    *state = (*state & ~(HELD | QUEUED)) | (goes ? 0 : HELD);
    SKEL_EACH_WAY (way, affected)
        if (!(state[thinning->offsets[way]] & QUEUED)) {
            state[thinning->offsets[way]] |= QUEUED;
            skel_queue_push(thinning->queue, keys[way]);
        }
}

static gboolean drain(Thinning *thinning, gsize expected, const SkelProgress *progress,
                      GError **error)
{
    gsize done = 0;
    for (guint64 key = 0; (key = skel_queue_pop(thinning->queue)) != SKEL_NO_KEY; done++) {
        take_turn(thinning, key);
        if (!skel_tick(progress, done, done + expected, error))
            return FALSE;
    }
    if (!skel_queue_check(thinning->queue, error) || !skel_vec_check(thinning->held, error))
        return FALSE;
    SkelSpot *spots = thinning->held->data;
    gsize kept = 0;
    for (gsize i = 0; i < thinning->held->count; i++)
        if (thinning->states[skel_mask_offset(thinning->mask, spots[i])] & HELD)
            spots[kept++] = spots[i];
    thinning->held->count = kept;
    return TRUE;
}

/* The endpoint rule leaves redundant pixels; they go in the same order. */
static gboolean finish(Thinning *thinning, const SkelProgress *progress, GError **error)
{
    thinning->finishing = TRUE;
    thinning->now = SKEL_NO_KEY;
    for (gsize i = 0; i < thinning->held->count; i++) {
        SkelSpot spot = skel_vec_at(thinning->held, SkelSpot, i);
        gssize at = skel_mask_offset(thinning->mask, spot);
        guint8 ring = 0;
        for (gint way = 0; way < SKEL_RING; way++)
            ring |= (thinning->states[at + thinning->offsets[way]] & HELD) << way;
        if (skel_ring_is_redundant(ring)) {
            thinning->states[at] |= QUEUED;
            skel_queue_push(thinning->queue,
                            skel_key(thinning->radii[at], skel_frame_rank(thinning->frame, spot)));
        }
    }
    return drain(thinning, thinning->held->count, progress, error);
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
            skel_queue_push(thinning->queue, skel_vec_at(found, guint64, i));
        skel_vec_clear(found);
    }
    return ok && drain(thinning, doubtful, SKEL_STAGE(progress, 0.3, 0.95), error) &&
           finish(thinning, SKEL_STAGE(progress, 0.95, 1), error) &&
           skel_frame_sort(thinning->frame, thinning->held->data, thinning->held->count, error);
}

gboolean skel_thin(const SkelMask *mask, const guint32 *radii, const SkelFrame *frame,
                   SkelVec *skeleton, const SkelProgress *progress, GError **error)
{
    guint32 deepest = MIN(mask->rect.width, mask->rect.height) / 2 + 1;
    g_autoptr(SkelQueue) queue = skel_queue_new(deepest * deepest, FALSE, error);
    guint8 *states = queue ? skel_plane_new(mask, 1, error) : NULL;
    if (!states)
        return FALSE;
    Thinning thinning = {.mask = mask,
                         .radii = radii,
                         .frame = frame,
                         .states = states,
                         .queue = queue,
                         .held = skeleton};
    for (gint way = 0; way < SKEL_RING; way++) {
        thinning.offsets[way] = SKEL_RING_Y[way] * mask->stride + SKEL_RING_X[way];
        thinning.ranks[way] = SKEL_RING_Y[way] * frame->per_y + SKEL_RING_X[way] * frame->per_x;
    }
    for (gint worker = 0; worker < SKEL_MAX_WORKERS; worker++)
        thinning.doubtful[worker] = SKEL_VEC(guint64);
    gboolean ok = run(&thinning, progress, error);
    skel_plane_free(mask, states, 1);
    return ok;
}
