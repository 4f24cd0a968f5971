/* Ordering 64-bit keys: a sort, and a priority queue for keys that mostly rise. */
#ifndef SKEL_QUEUE_H
#define SKEL_QUEUE_H

#include "base.h"

/* A key is a weight and a number that breaks ties. */
static inline guint64 skel_key(guint32 weight, guint32 tie)
{
    return (guint64)weight << 32 | tie;
}

static inline guint32 skel_key_weight(guint64 key)
{
    return (guint32)(key >> 32);
}

static inline guint32 skel_key_tie(guint64 key)
{
    return (guint32)key;
}

#define SKEL_NO_KEY G_MAXUINT64

gboolean skel_sort_keys(guint64 *keys, gsize count, GError **error);

/* Keys wait unsorted in buckets of similar weight, and a bucket is sorted when its turn comes.
 * Only keys that arrive after their bucket's turn go through a heap, so that stays small. */
typedef struct SkelQueue SkelQueue;

/* Weights are at most `heaviest`. A `falling` queue gives the heaviest key first. Either kind
 * gives the lowest tie first. */
SkelQueue *skel_queue_new(guint32 heaviest, gboolean falling, GError **error);
void skel_queue_free(SkelQueue *queue);
void skel_queue_push(SkelQueue *queue, guint64 key);

/* The first key, or SKEL_NO_KEY if there is none or memory has run out. */
guint64 skel_queue_pop(SkelQueue *queue);

/* For lazy greedy choices: TRUE if `key` would come first, else queues it. */
gboolean skel_queue_offer(SkelQueue *queue, guint64 key);

/* Fails if memory has run out. */
gboolean skel_queue_check(const SkelQueue *queue, GError **error);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SkelQueue, skel_queue_free)

#endif
