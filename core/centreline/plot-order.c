/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A nearest-neighbour tour. The pen starts at the canvas's corner, and always goes on to the
 * nearest start of a stroke: either end of an open one, or any node of a closed one. A closed
 * stroke waits until all that it encloses is drawn, as a part that is cut out may move. */
#include "centreline/plot-order.h"

#include "centreline/enclosure.h"
#include "geometry/nearest.h"

#include <stdlib.h>

typedef struct {
    guint32 stroke, node;
} Start;

typedef struct {
    SkelPath *path;
    const SkelPath *from;
    SkelVec pairs;      /* SkelEnclosure, by their inner strokes */
    gsize *first_pairs; /* for each stroke, and one more */
    guint32 *waits;     /* for each stroke: how many it waits for, or SKEL_NONE once it is drawn */
    SkelVec starts;     /* Start, of the colour in hand */
    SkelVec places;     /* SkelXY for each of those */
} Tour;

static void tour_clear(Tour *tour)
{
    skel_vec_clear(&tour->pairs);
    skel_vec_clear(&tour->starts);
    skel_vec_clear(&tour->places);
    g_free(tour->first_pairs);
    g_free(tour->waits);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Tour, tour_clear)

static void append_turned(SkelPath *path, const SkelPath *from, Start start)
{
    SkelStroke stroke = skel_vec_at(&from->strokes, SkelStroke, start.stroke);
    const SkelPathNode *nodes = &skel_vec_at(&from->nodes, SkelPathNode, stroke.first);
    stroke.origin = start.stroke;
    for (gsize i = 0; i < stroke.count; i++) {
        SkelPathNode node = nodes[(start.node + i) % stroke.count];
        if (!stroke.closed && start.node > 0) {
            node = nodes[start.node - i];
            node = (SkelPathNode){node.after, node.anchor, node.before};
        }
        skel_vec_push(&path->nodes, SkelPathNode, node);
    }
    skel_path_end_stroke_like(path, &stroke);
}

static gint by_inner(gconstpointer a, gconstpointer b)
{
    const SkelEnclosure *first = a, *second = b;
    return first->inner != second->inner
               ? (first->inner > second->inner) - (first->inner < second->inner)
               : (first->outer > second->outer) - (first->outer < second->outer);
}

static gboolean is_free(guint32 start, gconstpointer data)
{
    const Tour *tour = data;
    return tour->waits[skel_vec_at(&tour->starts, Start, start).stroke] == 0;
}

/* Draws a stroke, and returns where the pen is then. */
static SkelXY draw(Tour *tour, SkelNearest *open, guint32 next)
{
    const Start *all = tour->starts.data;
    const guint32 stroke = all[next].stroke;
    guint32 first = next;
    while (first > 0 && all[first - 1].stroke == stroke)
        first--;
    for (guint32 i = first; i < tour->starts.count && all[i].stroke == stroke; i++)
        skel_nearest_remove(open, i);
    append_turned(tour->path, tour->from, all[next]);
    tour->waits[stroke] = SKEL_NONE;
    for (gsize i = tour->first_pairs[stroke]; i < tour->first_pairs[stroke + 1]; i++)
        tour->waits[skel_vec_at(&tour->pairs, SkelEnclosure, i).outer]--;
    const gboolean closed = skel_vec_at(&tour->from->strokes, SkelStroke, stroke).closed;
    return skel_vec_at(&tour->places, SkelXY, closed ? next : first + (next == first));
}

/* Draws the strokes of one colour that wait for no other colour. */
static gboolean order_colour(Tour *tour, guint32 colour, const SkelProgress *progress,
                             GError **error)
{
    const SkelPath *from = tour->from;
    tour->starts.count = tour->places.count = 0;
    for (guint32 i = 0; i < from->strokes.count; i++) {
        const SkelStroke *stroke = &skel_vec_at(&from->strokes, SkelStroke, i);
        const gsize step = stroke->closed ? 1 : MAX(stroke->count - 1, 1);
        const gboolean is_wanted = stroke->colour == colour && tour->waits[i] != SKEL_NONE;
        for (gsize node = 0; is_wanted && node < stroke->count; node += step) {
            skel_vec_push(&tour->starts, Start, {i, node});
            skel_vec_push(&tour->places, SkelXY,
                          skel_vec_at(&from->nodes, SkelPathNode, stroke->first + node).anchor);
        }
    }
    g_autoptr(SkelNearest) open =
        skel_vec_check(&tour->starts, error) ? skel_nearest_new(&tour->places, error) : NULL;
    SkelXY pen = {0, 0};
    while (open) {
        guint32 next = skel_nearest_find(open, pen, HUGE_VAL, is_free, tour);
        /* The search gives up among many strokes that wait. */
        for (guint32 i = 0; next == SKEL_NONE && i < tour->starts.count; i++)
            next = is_free(i, tour) ? i : SKEL_NONE;
        if (next == SKEL_NONE)
            return skel_path_check(tour->path, error);
        pen = draw(tour, open, next);
        if (!skel_tick(progress, tour->path->strokes.count, from->strokes.count, error))
            return FALSE;
    }
    return FALSE;
}

static gboolean count_waits(Tour *tour, const SkelProgress *progress, GError **error)
{
    const gsize count = tour->from->strokes.count;
    tour->waits = skel_new(guint32, count, error);
    tour->first_pairs = tour->waits ? skel_new(gsize, count + 1, error) : NULL;
    if (!tour->first_pairs || !skel_find_enclosures(tour->from, &tour->pairs, progress, error))
        return FALSE;
    SkelEnclosure *pairs = tour->pairs.data;
    if (pairs)
        qsort(pairs, tour->pairs.count, sizeof *pairs, by_inner);
    for (gsize i = 0; pairs && i < tour->pairs.count; i++) {
        tour->waits[pairs[i].outer]++;
        tour->first_pairs[pairs[i].inner + 1]++;
    }
    for (gsize i = 0; i < count; i++)
        tour->first_pairs[i + 1] += tour->first_pairs[i];
    return TRUE;
}

/* The least of the colours that can be drawn to their end, or else of those that can be begun.
 * There are only a few, so each is tried. */
static guint32 choose_colour(const Tour *tour)
{
    const SkelStroke *strokes = tour->from->strokes.data;
    guint32 begun = G_MAXUINT32;
    for (guint32 least = 0;;) {
        guint32 colour = G_MAXUINT32;
        for (gsize i = 0; i < tour->from->strokes.count; i++)
            if (tour->waits[i] == 0 && strokes[i].colour >= least)
                colour = MIN(colour, strokes[i].colour);
        if (colour == G_MAXUINT32)
            return begun;
        gboolean waits = FALSE;
        for (gsize i = 0; i < tour->pairs.count; i++) {
            const SkelEnclosure pair = skel_vec_at(&tour->pairs, SkelEnclosure, i);
            waits |= strokes[pair.outer].colour == colour && strokes[pair.inner].colour != colour &&
                     tour->waits[pair.inner] != SKEL_NONE;
        }
        if (!waits)
            return colour;
        begun = MIN(begun, colour);
        least = colour + 1;
    }
}

gboolean skel_order_strokes(SkelPath *path, const SkelPath *from, const SkelProgress *progress,
                            GError **error)
{
    g_auto(Tour) tour = {path, from, SKEL_VEC(SkelEnclosure), .starts = SKEL_VEC(Start),
                         .places = SKEL_VEC(SkelXY)};
    if (!count_waits(&tour, SKEL_STAGE(progress, 0, 0.3), error))
        return FALSE;
    while (path->strokes.count < from->strokes.count)
        if (!order_colour(&tour, choose_colour(&tour), SKEL_STAGE(progress, 0.3, 1), error))
            return FALSE;
    return TRUE;
}
