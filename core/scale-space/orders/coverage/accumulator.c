/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A cell is eight pixels of a row. Within a band of rows the cells lie column by column, so that a
 * rim stays in a cache line and a page for a while whichever way it runs. */
#include "scale-space/orders/coverage/coverage.h"

#define LANES 8
#define BAND 16
/* The most cells that cannot overflow a lane's 16-bit sum, even with one more span. */
#define MOST_CELLS 16384

typedef gint16 Cell __attribute__((vector_size(2 * LANES)));

static const Cell PLACES = {0, 1, 2, 3, 4, 5, 6, 7};

gboolean skel_accumulator_init(SkelAccumulator *counts, const SkelRect *rect, GError **error)
{
    counts->columns = (rect->width / LANES + 1) | 1;
    counts->cells =
        skel_alloc_block(counts->columns * (rect->height / BAND + 1) * BAND, sizeof(Cell), error);
    return counts->cells != NULL;
}

static inline Cell *cell_at(const SkelAccumulator *counts, guint x, guint y)
{
    return (Cell *)counts->cells + (y / BAND * counts->columns + x / LANES) * BAND + y % BAND;
}

/* Adds in the lanes of `inside`, and returns those that were or became zero. In both, -1 is yes. */
static inline Cell add(Cell *cell, Cell inside, gint delta)
{
    Cell crossing = inside & (*cell == (gint16)(delta < 0));
    *cell += inside & (gint16)delta;
    return crossing;
}

static inline guint32 sum_of(Cell cell)
{
    guint32 sum = 0;
    for (gint i = 0; i < LANES; i++)
        sum += (guint16)cell[i];
    return sum;
}

guint32 skel_accumulator_add_spans(SkelAccumulator *counts, const SkelVec *spans, gsize first,
                                   gint delta)
{
    const SkelAccumulator plane = *counts;
    const SkelSpan *all = spans->data;
    const gsize count = spans->count;
    guint32 total = 0;
    Cell high = {0};
    for (gsize i = first; i < count;) {
        Cell crossed = {0};
        for (gint cells = 0; i < count && cells < MOST_CELLS; i++) {
            SkelSpan soon = all[MIN(i + 32, count - 1)];
            __builtin_prefetch(cell_at(&plane, soon.from, soon.y));
            SkelSpan span = all[i];
            Cell *cell = cell_at(&plane, span.from, span.y);
            Cell inside = PLACES >= (gint16)(span.from % LANES);
            for (gint left = span.to - span.from / LANES * LANES; left > 0; left -= LANES) {
                crossed -= add(cell, inside & (PLACES < (gint16)MIN(left, LANES)), delta);
                high |= *cell;
                inside = PLACES >= 0;
                cell += BAND;
                cells++;
            }
        }
        total += sum_of(crossed);
    }
    counts->overflowed |= delta > 0 && sum_of(high < 0) > 0;
    return total;
}

guint32 skel_accumulator_add_small(const SkelAccumulator *counts, SkelDisc disc, gint delta)
{
    const SkelAccumulator plane = *counts;
    const gint radius = skel_root(disc.limit);
    Cell crossed = {0};
    for (gint x = (disc.x - radius) / LANES * LANES; x <= disc.x + radius; x += LANES) {
        Cell dx = PLACES + (gint16)(x - disc.x);
        Cell room = (gint16)disc.limit - dx * dx;
        for (gint dy = -radius; dy <= radius; dy++)
            crossed -= add(cell_at(&plane, x, disc.y + dy), room >= (gint16)(dy * dy), delta);
    }
    return sum_of(crossed);
}
