/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The longest of the shortest routes between two tips of one piece. In a piece
 * with one tip, it is the route from there to the furthest point of its loops.
 * Trees are folded up from their tips, which settles all routes inside them. What is left of a
 * piece is its loops, each junction knowing the furthest tip that hung from it. There, each search
 * for shortest routes from one junction also bounds how far every other can reach, and the searches
 * end when no bound beats the best route. */
#include "centreline/polylines.h"

#include "base/heap.h"

/* The searches together visit BUDGET junctions, or else each one FEWEST_SEARCHES times. */
#define BUDGET (1 << 20)
#define FEWEST_SEARCHES 4

#define NO_TIP (-HUGE_VAL)

typedef struct {
    gdouble depth;  /* to the furthest tip folded into this node */
    guint32 degree; /* links not yet folded */
    guint32 links;  /* their numbers, combined by exclusive or: the last one can be read off */
    guint32 tips;
} Tree;

typedef struct {
    guint32 to;
    gdouble length;
} Arc;

static inline gdouble length_of(Arc arc)
{
    return arc.length;
}
SKEL_DEFINE_HEAP(nearest, Arc, length_of)

typedef struct {
    gdouble depth, distance;
    gdouble upper; /* no route from this junction's tip is longer */
    gdouble lower; /* some tip is at least this far away */
    guint32 first; /* its arcs end where the next junction's begin */
    guint32 search;
    guint32 tips;
} Junction;

typedef struct {
    Junction *junctions;
    Arc *arcs;
    guint32 count, searches;
    SkelVec heap;    /* Arc: a junction and its distance */
    SkelVec reached; /* guint32, by the last search */
    gdouble best;
    const SkelProgress *progress;
    gsize work, most_work;
} Loops;

static void loops_clear(Loops *loops)
{
    g_free(loops->junctions);
    g_free(loops->arcs);
    skel_vecs_clear(&loops->heap, &loops->reached);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Loops, loops_clear)

static gdouble fold_trees(const SkelPolylines *polylines, gsize nodes, const SkelVec *links,
                          Tree *trees)
{
    gdouble best = 0;
    for (gsize i = 0; i < nodes; i++) {
        trees[i].tips = skel_polylines_is_tip(polylines, i);
        trees[i].depth = trees[i].tips ? 0 : NO_TIP;
    }
    for (guint32 i = 0; i < links->count; i++)
        for (gint end = 0; end < 2; end++) {
            Tree *tree = &trees[skel_vec_at(links, SkelLink, i).ends[end]];
            tree->degree++;
            tree->links ^= i;
        }
    for (guint32 i = 0; i < nodes; i++)
        for (guint32 leaf = i; trees[leaf].degree == 1;) {
            const SkelLink *link = &skel_vec_at(links, SkelLink, trees[leaf].links);
            guint32 stem = link->ends[link->ends[0] == leaf];
            gdouble depth = trees[leaf].depth + link->length;
            best = MAX(best, depth + trees[stem].depth);
            trees[stem].depth = MAX(trees[stem].depth, depth);
            trees[stem].links ^= trees[leaf].links;
            trees[stem].tips += trees[leaf].tips;
            trees[stem].degree--;
            trees[leaf].degree = 0;
            leaf = stem;
        }
    return best;
}

/* From here on, a tree's `links` is its number among the junctions. */
static gboolean gather_loops(Loops *loops, Tree *trees, gsize nodes, const SkelVec *links,
                             GError **error)
{
    for (gsize i = 0; i < nodes; i++)
        if (trees[i].degree)
            trees[i].links = loops->count++;
    loops->junctions = skel_new(Junction, loops->count + 1, error);
    if (!loops->junctions)
        return FALSE;
    guint32 arcs = 0;
    for (gsize i = 0; i < nodes; i++)
        if (trees[i].degree) {
            arcs += trees[i].degree;
            loops->junctions[trees[i].links] =
                (Junction){trees[i].depth, 0, HUGE_VAL, 0, arcs, 0, trees[i].tips};
        }
    loops->junctions[loops->count].first = arcs;
    loops->arcs = skel_new(Arc, arcs, error);
    for (gsize i = 0; loops->arcs && arcs && i < links->count; i++) {
        const SkelLink *link = &skel_vec_at(links, SkelLink, i);
        const Tree *ends[2] = {&trees[link->ends[0]], &trees[link->ends[1]]};
        for (gint end = 0; end < 2 && ends[0]->degree && ends[1]->degree; end++)
            loops->arcs[--loops->junctions[ends[end]->links].first] =
                (Arc){ends[1 - end]->links, link->length};
    }
    return loops->arcs != NULL;
}

static void offer(Loops *loops, guint32 to, gdouble distance)
{
    Junction *junction = &loops->junctions[to];
    if (junction->search == loops->searches && junction->distance <= distance)
        return;
    junction->search = loops->searches;
    junction->distance = distance;
    nearest_push(&loops->heap, (Arc){to, distance});
}

/* The furthest point of the links that the last search has reached. */
static gdouble find_far_side(const Loops *loops)
{
    gdouble furthest = 0;
    SKEL_EACH (const guint32, at, &loops->reached) {
        const Junction *junction = &loops->junctions[*at];
        for (const Arc *arc = loops->arcs + junction->first; arc < loops->arcs + junction[1].first;
             arc++)
            furthest =
                MAX(furthest,
                    (junction->distance + arc->length + loops->junctions[arc->to].distance) / 2);
    }
    return furthest;
}

/* Dijkstra's search, and what follows from it for the bounds. */
static gboolean search(Loops *loops, guint32 source, GError **error)
{
    gdouble furthest = NO_TIP;
    loops->searches++;
    loops->reached.count = 0;
    offer(loops, source, 0);
    while (loops->heap.count) {
        Arc next = nearest_pop(&loops->heap);
        const Junction *junction = &loops->junctions[next.to];
        if (next.length > junction->distance)
            continue;
        if (!skel_tick(loops->progress, loops->work++, loops->most_work, error))
            return FALSE;
        skel_vec_push(&loops->reached, guint32, next.to);
        if (next.to != source)
            furthest = MAX(furthest, next.length + junction->depth);
        for (guint32 i = junction->first; i < junction[1].first; i++)
            offer(loops, loops->arcs[i].to, next.length + loops->arcs[i].length);
    }
    gdouble depth = loops->junctions[source].depth;
    loops->best = MAX(loops->best, depth + furthest);
    if (furthest == NO_TIP && loops->junctions[source].tips == 1)
        loops->best = MAX(loops->best, depth + find_far_side(loops));
    SKEL_EACH (const guint32, at, &loops->reached) {
        Junction *junction = &loops->junctions[*at];
        gdouble upper = junction->depth + junction->distance + MAX(furthest, depth);
        junction->upper = MIN(junction->upper, upper);
        junction->lower = MAX(junction->lower, junction->distance + depth);
    }
    /* Its tip's routes are all known, and it has served as a centre. */
    loops->junctions[source].upper = 0;
    loops->junctions[source].lower = HUGE_VAL;
    return skel_vecs_check(error, &loops->heap, &loops->reached);
}

/* The junction that may reach furthest, or SKEL_NONE if none can beat the best route. A search from
 * the piece's centre finds no long route, but tightens the bounds most. */
static guint32 choose_source(const Loops *loops, gboolean is_central)
{
    guint32 outer = SKEL_NONE, inner = SKEL_NONE;
    SKEL_EACH (const guint32, at, &loops->reached) {
        const Junction *junction = &loops->junctions[*at];
        if (junction->upper > (outer == SKEL_NONE ? loops->best : loops->junctions[outer].upper))
            outer = *at;
        if (inner == SKEL_NONE || junction->lower < loops->junctions[inner].lower)
            inner = *at;
    }
    return is_central && outer != SKEL_NONE ? inner : outer;
}

gboolean skel_longest_route(const SkelPolylines *polylines, const SkelVec *links, gdouble *longest,
                            const SkelProgress *progress, GError **error)
{
    gsize nodes = polylines->redrawn ? polylines->redrawn->vertices : polylines->graph->nodes.count;
    g_autofree Tree *trees = skel_new(Tree, nodes, error);
    if (!trees)
        return FALSE;
    g_auto(Loops) loops = {.heap = SKEL_VEC(Arc),
                           .reached = SKEL_VEC(guint32),
                           .best = fold_trees(polylines, nodes, links, trees),
                           .progress = progress};
    if (!gather_loops(&loops, trees, nodes, links, error))
        return FALSE;
    guint32 most = MAX(BUDGET / MAX(loops.count, 1), FEWEST_SEARCHES);
    loops.most_work = (gsize)most * loops.count;
    for (guint32 start = 0; start < loops.count; start++) {
        if (loops.junctions[start].search || loops.junctions[start].depth == NO_TIP)
            continue;
        for (guint32 n = 1, source = start; n <= most && source != SKEL_NONE; n++) {
            if (!search(&loops, source, error))
                return FALSE;
            source = choose_source(&loops, n % 2 == 0);
        }
    }
    *longest = loops.best;
    return TRUE;
}
