/* A count for each pixel, raised and lowered on spans and small discs. */
#ifndef SKEL_COUNTS_H
#define SKEL_COUNTS_H

#include "disc.h"

/* A small disc has a lower limit than this: it is at most 15 pixels wide. */
#define SKEL_SMALL_LIMIT 64

typedef struct {
    gpointer cells;
    gsize columns;
    gboolean overflowed;
} SkelCounts;

gboolean skel_counts_init(SkelCounts *counts, const SkelRect *rect, GError **error);
void skel_counts_clear(SkelCounts *counts);

/* Both add `delta`, 1 or -1, and return how many counts were or became zero. `spans` is a
 * SKEL_VEC(SkelSpan). */
guint32 skel_counts_add_spans(SkelCounts *counts, const SkelVec *spans, gsize first, gint delta);
guint32 skel_counts_add_small(const SkelCounts *counts, SkelDisc disc, gint delta);

#endif
