/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "base/bucket-queue.h"

#include "base/heap.h"

#define EXACT_WEIGHTS 256
#define FORESIGHT 16

struct SkelQueue {
    guint64 flip; /* turns a falling queue's keys into rising ones, and back */
    gsize opened; /* buckets whose turn has come */
    gsize cursor; /* in `sorted` */
    SkelVec sorted, heap;
    gboolean failed;
    gsize count;
    SkelVec buckets[];
};

/* Weights are areas or squared radii, so square roots spread them evenly. */
static gsize level_of(guint32 weight)
{
    return weight < EXACT_WEIGHTS ? weight : EXACT_WEIGHTS + (gsize)sqrt(weight - EXACT_WEIGHTS);
}

SkelQueue *skel_queue_new(guint32 heaviest, gboolean falling, GError **error)
{
    gsize count = level_of(heaviest) + 1;
    SkelQueue *queue = skel_alloc(1, sizeof *queue + count * sizeof(SkelVec), error);
    if (!queue)
        return NULL;
    queue->flip = falling ? skel_key(G_MAXINT32, 0) : 0;
    queue->count = count;
    queue->sorted = queue->heap = SKEL_VEC(guint64);
    for (gsize i = 0; i < count; i++)
        queue->buckets[i] = SKEL_VEC(guint64);
    return queue;
}

void skel_queue_free(SkelQueue *queue)
{
    if (!queue)
        return;
    for (gsize i = queue->opened; i < queue->count; i++)
        skel_vec_clear(&queue->buckets[i]);
    skel_vecs_clear(&queue->sorted, &queue->heap);
    g_free(queue);
}

void skel_queue_push(SkelQueue *queue, guint64 key)
{
    gsize level = level_of(skel_key_weight(key));
    gsize bucket = queue->flip ? queue->count - 1 - level : level;
    SkelVec *place = bucket < queue->opened ? &queue->heap : &queue->buckets[bucket];
    if (place == &queue->heap)
        skel_keys_push(place, key ^ queue->flip);
    else
        skel_vec_push(place, guint64, key ^ queue->flip);
    queue->failed |= place->failed;
}

static guint64 key_at(const SkelVec *keys, gsize index)
{
    return index < keys->count ? skel_vec_at(keys, guint64, index) : SKEL_NO_KEY;
}

/* The least flipped key. */
static guint64 peek(SkelQueue *queue)
{
    while (queue->cursor == queue->sorted.count && queue->heap.count == 0 &&
           queue->opened < queue->count) {
        skel_vec_clear(&queue->sorted);
        queue->sorted = queue->buckets[queue->opened++];
        queue->cursor = 0;
        queue->failed |= !skel_sort_keys(queue->sorted.data, queue->sorted.count, NULL);
    }
    guint64 waiting = key_at(&queue->sorted, queue->cursor);
    guint64 late = key_at(&queue->heap, 0);
    return queue->failed ? SKEL_NO_KEY : MIN(waiting, late);
}

guint64 skel_queue_pop(SkelQueue *queue)
{
    if (queue->heap.count == 0 && queue->cursor < queue->sorted.count && !queue->failed)
        return skel_vec_at(&queue->sorted, guint64, queue->cursor++) ^ queue->flip;
    guint64 key = peek(queue);
    if (key == SKEL_NO_KEY)
        return key;
    if (key == key_at(&queue->heap, 0))
        skel_keys_pop(&queue->heap);
    else
        queue->cursor++;
    return key ^ queue->flip;
}

guint64 skel_queue_foresee(const SkelQueue *queue)
{
    guint64 key = key_at(&queue->sorted, queue->cursor + FORESIGHT);
    return key == SKEL_NO_KEY ? key : key ^ queue->flip;
}

gboolean skel_queue_offer(SkelQueue *queue, guint64 key)
{
    if ((key ^ queue->flip) <= peek(queue))
        return TRUE;
    skel_queue_push(queue, key);
    return FALSE;
}

gboolean skel_queue_check(const SkelQueue *queue, GError **error)
{
    return !queue->failed || skel_fail_memory(error);
}
