/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "numeric/solver.h"

/* The most cells that are assembled into one front. It affects speed and rounding only. */
#define LEAF_CELLS 6
/* The most places that are tried for a cut along each axis. */
#define CUTS 64

typedef struct {
    guint32 cells; /* all that touch the node */
    guint32 held;  /* those of them in the front that is being made */
    guint32 slot;
} Tally;

/* Entries that a front takes in. */
typedef struct {
    gsize first, count;
} Source;

typedef struct {
    SkelDissection *plan;
    const SkelCell *cells;
    Tally *tallies;
} Planner;

static gint coordinate(SkelPoint at, gint axis)
{
    return axis ? at.y : at.x;
}

/* Moves the cells before a straight cut to the start, and counts them. The cut passes few cells for
 * the product of the counts on its sides. Cells that lie at one place are halved as they come. */
static guint32 halve(const SkelCell *cells, guint32 *order, guint32 count)
{
    gdouble least = G_MAXDOUBLE;
    gint best = 0;
    gint cut = 0;
    for (gint axis = 0; axis < 2; axis++) {
        gint low = G_MAXINT, high = G_MININT;
        for (guint32 i = 0; i < count; i++) {
            low = MIN(low, coordinate(cells[order[i]].at, axis));
            high = MAX(high, coordinate(cells[order[i]].at, axis));
        }
        gint shift = (gint)g_bit_storage((gulong)(high - low) / CUTS * 2 + 1) - 1;
        guint32 bins[CUTS] = {0};
        for (guint32 i = 0; i < count; i++)
            bins[(coordinate(cells[order[i]].at, axis) - low) >> shift]++;
        gdouble before = 0;
        for (gint i = 0; i < (high - low) >> shift; i++) {
            before += bins[i];
            gdouble cost =
                (gdouble)(bins[i] + bins[i + 1] + 1) / (1 << shift) / (before * (count - before));
            /* A lopsided cut is a last resort, which bounds the depth. */
            cost *= 5 * MIN(before, count - before) < count ? count : 1;
            if (cost < least) {
                least = cost;
                best = axis;
                cut = low + ((i + 1) << shift);
            }
        }
    }
    if (least == G_MAXDOUBLE)
        return count / 2;
    guint32 taken = 0;
    for (guint32 i = 0; i < count; i++) {
        guint32 cell = order[i];
        if (coordinate(cells[cell].at, best) >= cut)
            continue;
        order[i] = order[taken];
        order[taken++] = cell;
    }
    return taken;
}

static void add_front(Planner *planner, SkelFront front, const Source *sources, gsize count)
{
    enum {
        TALLY,
        PIVOTS,
        OTHERS,
        LINK
    };
    SkelVec *entries = &planner->plan->entries;
    front.first = (guint32)entries->count;
    for (gint pass = TALLY; pass <= LINK && !entries->failed; pass++) {
        for (const Source *source = sources; source < sources + count; source++)
            for (gsize i = source->first; i < source->first + source->count; i++) {
                SkelEntry entry = skel_vec_at(entries, SkelEntry, i);
                Tally *tally = planner->tallies + entry.node;
                if (pass == TALLY) {
                    tally->held += entry.cells;
                } else if (pass == LINK) {
                    skel_vec_at(entries, SkelEntry, i).slot = tally->slot;
                } else if (tally->held && (pass == OTHERS || tally->held == tally->cells)) {
                    skel_vec_push(entries, SkelEntry, {entry.node, tally->held, 0});
                    tally->slot = front.size++;
                    tally->held = 0;
                }
            }
        if (pass == PIVOTS)
            front.pivots = front.size;
    }
    skel_vec_push(&planner->plan->fronts, SkelFront, front);
}

static void dissect(Planner *planner, guint32 first, guint32 count) // NOLINT(misc-no-recursion)
{
    SkelDissection *plan = planner->plan;
    Source sources[LEAF_CELLS];
    if (count <= LEAF_CELLS) {
        for (guint32 i = 0; i < count; i++)
            sources[i] = (Source){4 * (gsize)plan->order[first + i], 4};
        add_front(planner, (SkelFront){.first_cell = first, .cells = count}, sources, count);
        return;
    }
    guint32 taken = halve(planner->cells, plan->order + first, count);
    SkelFront front = {0};
    for (gint i = 0; i < 2; i++) {
        dissect(planner, i ? first + taken : first, i ? count - taken : taken);
        if (plan->fronts.failed || plan->entries.failed)
            return;
        front.halves[i] = (guint32)plan->fronts.count - 1;
        SkelFront half = skel_vec_at(&plan->fronts, SkelFront, front.halves[i]);
        sources[i] = (Source){half.first + half.pivots, half.size - half.pivots};
    }
    add_front(planner, front, sources, 2);
}

gboolean skel_dissect(SkelDissection *plan, const SkelCell *cells, gsize count, gsize nodes,
                      GError **error)
{
    *plan =
        (SkelDissection){SKEL_VEC(SkelFront), SKEL_VEC(SkelEntry), skel_new(guint32, count, error)};
    g_autofree Tally *tallies = plan->order ? skel_new(Tally, nodes, error) : NULL;
    if (!tallies)
        return FALSE;
    for (gsize i = 0; i < count; i++) {
        plan->order[i] = (guint32)i;
        for (gint corner = 0; corner < 4; corner++) {
            tallies[cells[i].nodes[corner]].cells++;
            skel_vec_push(&plan->entries, SkelEntry, {cells[i].nodes[corner], 1, 0});
        }
    }
    if (count)
        dissect(&(Planner){plan, cells, tallies}, 0, (guint32)count);
    return skel_vecs_check(error, &plan->fronts, &plan->entries);
}
