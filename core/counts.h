/* A count for each pixel, raised and lowered on spans and small discs. */
#ifndef SKEL_COUNTS_H
#define SKEL_COUNTS_H

#include "disc.h"

/* A small disc has a lower limit than this: it is at most 15 pixels wide. */
#define SKEL_SMALL_LIMIT 64

typedef struct {
    guint16 *plane;
    gssize stride;
    gboolean overflowed;
} SkelCounts;

/* Both add `delta`, 1 or -1, and return how many counts were or became zero. */
static inline guint32 skel_counts_add_spans(SkelCounts *counts, const SkelVec *spans, gsize first,
                                            gint delta)
{
    const guint16 crossing = delta < 0;
    guint32 crossed = 0;
    guint32 high = 0;
    for (gsize i = first; i < spans->count; i++) {
        SkelSpan span = skel_vec_at(spans, SkelSpan, i);
        SkelSpan soon = skel_vec_at(spans, SkelSpan, MIN(i + 24, spans->count - 1));
        __builtin_prefetch(counts->plane + soon.y * counts->stride + soon.from);
        guint16 *row = counts->plane + span.y * counts->stride + span.from;
        gint length = span.to - span.from;
        /* Most spans are a pixel or two long. This way their length is no branch to predict. */
        for (gint x = 0; x < 2; x++) {
            crossed += (x < length) & (row[x] == crossing);
            high |= row[x] += (x < length) * delta;
        }
        for (gint x = 2; x < length; x++) {
            crossed += row[x] == crossing;
            high |= row[x] += delta;
        }
    }
    counts->overflowed |= delta > 0 && high > G_MAXINT16;
    return crossed;
}

typedef gint16 SkelLanes __attribute__((vector_size(16)));

static inline guint32 skel_counts_add_small(const SkelCounts *counts, SkelDisc disc, gint delta)
{
    const SkelLanes none = {0};
    const gint radius = skel_root(disc.limit);
    SkelLanes crossed = none;
    for (gint left = -radius; left <= radius; left += 8) {
        SkelLanes dx = (SkelLanes){0, 1, 2, 3, 4, 5, 6, 7} + (gint16)left;
        SkelLanes room = (gint16)disc.limit - dx * dx;
        guint16 *row = counts->plane + (disc.y - radius) * counts->stride + disc.x + left;
        for (gint dy = -radius; dy <= radius; dy++, row += counts->stride) {
            SkelLanes inside = room >= (gint16)(dy * dy);
            SkelLanes values;
            memcpy(&values, row, sizeof values);
            crossed -= inside & (values == (gint16)(delta < 0));
            values += inside & (gint16)delta;
            memcpy(row, &values, sizeof values);
        }
    }
    guint32 sum = 0;
    for (gint i = 0; i < 8; i++)
        sum += crossed[i];
    return sum;
}

#endif
