#include "queue.h"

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
    skel_vec_clear(&queue->sorted);
    skel_vec_clear(&queue->heap);
    g_free(queue);
}

void skel_queue_push(SkelQueue *queue, guint64 key)
{
    gsize level = level_of(skel_key_weight(key));
    gsize bucket = queue->flip ? queue->count - 1 - level : level;
    SkelVec *place = bucket < queue->opened ? &queue->heap : &queue->buckets[bucket];
    key ^= queue->flip;
    skel_vec_push(place, guint64, key);
    queue->failed |= place->failed;
    if (place != &queue->heap || queue->failed)
        return;
    guint64 *heap = place->data;
    gsize at = place->count - 1;
    for (; at > 0 && heap[(at - 1) / 2] > key; at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = key;
}

static void drop_heap_top(SkelVec *vec)
{
    guint64 *heap = vec->data;
    guint64 key = heap[--vec->count];
    gsize at = 0;
    for (gsize child = 1; child < vec->count; at = child, child = 2 * at + 1) {
        /* The slot past the end still holds `key`, so both children can be read. */
        child += heap[child + 1] < heap[child];
        if (heap[child] >= key)
            break;
        heap[at] = heap[child];
    }
    heap[at] = key;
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
    guint64 key = peek(queue);
    if (key == SKEL_NO_KEY)
        return key;
    if (key == key_at(&queue->heap, 0))
        drop_heap_top(&queue->heap);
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
