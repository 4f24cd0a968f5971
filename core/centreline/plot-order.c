/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A nearest-neighbour tour. The pen starts at the canvas's corner, and always goes on to the
 * nearest start of a stroke: either end of an open one, or any node of a closed one. A closed
 * stroke waits until all that it encloses is drawn, as a part that is cut out may move.
 *
 * A stroke is inside a closed one if its box is, and its middle is by the even-odd rule. Strokes
 * are sorted from left to right, so that each closed one meets only those in its own columns. */
#include "centreline/plot.h"

#include "base/sort.h"
#include "geometry/nearest.h"

#define STEPS 8   /* straight pieces that stand for a cubic */
#define SLACK 0.5 /* pixels by which a stroke that ends on another may stick out of its box */
#define OFFSET 2147483648.0 /* makes any x a key */

typedef struct {
    SkelXY low, high, middle;
} Box;

static void flatten(const SkelPath *path, const SkelStroke *stroke, SkelVec *points)
{
    const SkelPathNode *nodes = &skel_vec_at(&path->nodes, SkelPathNode, stroke->first);
    points->count = 0;
    skel_vec_push(points, SkelXY, nodes[0].anchor);
    for (gsize i = 1; i < stroke->count + (stroke->closed ? 1 : 0); i++) {
        const SkelPathNode *from = nodes + i - 1, *to = nodes + i % stroke->count;
        for (gint step = 1; step <= STEPS; step++) {
            const gdouble t = (gdouble)step / STEPS;
            const SkelXY between = xy_lerp(from->after, to->before, t);
            skel_vec_push(points, SkelXY,
                          xy_lerp(xy_lerp(xy_lerp(from->anchor, from->after, t), between, t),
                                  xy_lerp(between, xy_lerp(to->before, to->anchor, t), t), t));
        }
    }
}

static Box find_box(const SkelXY *points, gsize count)
{
    Box box = {points[0], points[0], points[count / 2]};
    for (gsize i = 1; i < count; i++) {
        box.low = (SkelXY){MIN(box.low.x, points[i].x), MIN(box.low.y, points[i].y)};
        box.high = (SkelXY){MAX(box.high.x, points[i].x), MAX(box.high.y, points[i].y)};
    }
    return box;
}

static gboolean holds_box(const Box *outer, const Box *inner)
{
    return inner->low.y > outer->low.y - SLACK && inner->high.y < outer->high.y + SLACK &&
           inner->low.x > outer->low.x - SLACK && inner->high.x < outer->high.x + SLACK &&
           xy_distance(inner->low, inner->high) < xy_distance(outer->low, outer->high);
}

static gboolean holds_point(const SkelVec *ring, SkelXY point)
{
    const SkelXY *points = ring->data;
    gboolean is_inside = FALSE;
    for (gsize i = 1; i < ring->count; i++) {
        const SkelXY a = points[i - 1], b = points[i];
        if ((a.y > point.y) != (b.y > point.y))
            is_inside ^= point.x < a.x + (point.y - a.y) / (b.y - a.y) * (b.x - a.x);
    }
    return is_inside;
}

static guint32 column_of(gdouble x)
{
    return (guint32)CLAMP(x + OFFSET, 0, G_MAXUINT32);
}

/* Lists a key of the inner and the outer stroke for each such pair, sorted. An outer stroke's box
 * is larger than its inner one's, so the pairs form no circle. */
static gboolean find_enclosures(const SkelPath *path, SkelVec *pairs, const SkelProgress *progress,
                                GError **error)
{
    const gsize count = path->strokes.count;
    const SkelStroke *strokes = path->strokes.data;
    g_auto(SkelVec) points = SKEL_VEC(SkelXY);
    g_autofree Box *boxes = skel_new(Box, count, error);
    g_autofree guint64 *keys = boxes ? skel_new(guint64, count, error) : NULL;
    for (guint32 i = 0; keys && i < count; i++) {
        flatten(path, strokes + i, &points);
        if (!skel_vec_check(&points, error))
            return FALSE;
        boxes[i] = find_box(points.data, points.count);
        keys[i] = skel_key(column_of(boxes[i].low.x), i);
    }
    if (!keys || !skel_sort_keys(keys, count, error))
        return FALSE;
    for (gsize i = 0, first = 0; i < count; i++) {
        const guint32 outer = skel_key_tie(keys[i]);
        if (!skel_tick(progress, i, count, error))
            return FALSE;
        if (!strokes[outer].closed)
            continue;
        while (skel_key_weight(keys[first]) + 1 < skel_key_weight(keys[i]))
            first++;
        flatten(path, strokes + outer, &points);
        const guint32 right = column_of(boxes[outer].high.x);
        for (gsize k = first; k < count && skel_key_weight(keys[k]) <= right; k++) {
            const guint32 inner = skel_key_tie(keys[k]);
            if (holds_box(boxes + outer, boxes + inner) &&
                holds_point(&points, boxes[inner].middle))
                skel_vec_push(pairs, guint64, skel_key(inner, outer));
        }
    }
    return skel_vec_check(pairs, error) && skel_sort_keys(pairs->data, pairs->count, error);
}

typedef struct {
    guint32 stroke, node;
} Start;

typedef struct {
    SkelPath *path;
    const SkelPath *from;
    SkelVec *pairs;     /* guint64, from find_enclosures() */
    gsize *first_pairs; /* for each stroke, and one more */
    guint32 *waits;     /* for each stroke: how many it waits for, or SKEL_NONE once it is drawn */
    SkelVec *starts;    /* Start, of the colour in hand */
    SkelVec *places;    /* SkelXY for each of those */
} Tour;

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
    skel_path_end_stroke(path, &stroke);
}

static gboolean is_free(guint32 start, gconstpointer data)
{
    const Tour *tour = data;
    return tour->waits[skel_vec_at(tour->starts, Start, start).stroke] == 0;
}

/* Draws a stroke, and returns where the pen is then. */
static SkelXY draw(Tour *tour, SkelNearest *open, guint32 next)
{
    const Start *all = tour->starts->data;
    const guint32 stroke = all[next].stroke;
    guint32 first = next;
    while (first > 0 && all[first - 1].stroke == stroke)
        first--;
    for (guint32 i = first; i < tour->starts->count && all[i].stroke == stroke; i++)
        skel_nearest_remove(open, i);
    append_turned(tour->path, tour->from, all[next]);
    tour->waits[stroke] = SKEL_NONE;
    for (gsize i = tour->first_pairs[stroke]; i < tour->first_pairs[stroke + 1]; i++)
        tour->waits[skel_key_tie(skel_vec_at(tour->pairs, guint64, i))]--;
    const gboolean closed = skel_vec_at(&tour->from->strokes, SkelStroke, stroke).closed;
    return skel_vec_at(tour->places, SkelXY, closed ? next : first + (next == first));
}

/* Draws the strokes of one colour that wait for no other colour. */
static gboolean order_colour(Tour *tour, guint32 colour, const SkelProgress *progress,
                             GError **error)
{
    const SkelPath *from = tour->from;
    tour->starts->count = tour->places->count = 0;
    for (guint32 i = 0; i < from->strokes.count; i++) {
        const SkelStroke *stroke = &skel_vec_at(&from->strokes, SkelStroke, i);
        const gsize step = stroke->closed ? 1 : MAX(stroke->count - 1, 1);
        const gboolean is_wanted = stroke->colour == colour && tour->waits[i] != SKEL_NONE;
        for (gsize node = 0; is_wanted && node < stroke->count; node += step) {
            skel_vec_push(tour->starts, Start, {i, node});
            skel_vec_push(tour->places, SkelXY,
                          skel_vec_at(&from->nodes, SkelPathNode, stroke->first + node).anchor);
        }
    }
    g_autoptr(SkelNearest) open =
        skel_vec_check(tour->starts, error) ? skel_nearest_new(tour->places, error) : NULL;
    SkelXY pen = {0, 0};
    while (open) {
        guint32 next = skel_nearest_find(open, pen, HUGE_VAL, is_free, tour);
        /* The search gives up among many strokes that wait. */
        for (guint32 i = 0; next == SKEL_NONE && i < tour->starts->count; i++)
            next = is_free(i, tour) ? i : SKEL_NONE;
        if (next == SKEL_NONE)
            return skel_path_check(tour->path, error);
        pen = draw(tour, open, next);
        if (!skel_tick(progress, tour->path->strokes.count, from->strokes.count, error))
            return FALSE;
    }
    return FALSE;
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
        SKEL_EACH (const guint64, pair, tour->pairs) {
            const guint32 inner = skel_key_weight(*pair), outer = skel_key_tie(*pair);
            waits |= strokes[outer].colour == colour && strokes[inner].colour != colour &&
                     tour->waits[inner] != SKEL_NONE;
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
    const gsize count = from->strokes.count;
    g_auto(SkelVec) pairs = SKEL_VEC(guint64);
    g_auto(SkelVec) starts = SKEL_VEC(Start);
    g_auto(SkelVec) places = SKEL_VEC(SkelXY);
    g_autofree guint32 *waits = skel_new(guint32, count, error);
    g_autofree gsize *first_pairs = waits ? skel_new(gsize, count + 1, error) : NULL;
    Tour tour = {path, from, &pairs, first_pairs, waits, &starts, &places};
    if (!first_pairs || !find_enclosures(from, &pairs, SKEL_STAGE(progress, 0, 0.3), error))
        return FALSE;
    SKEL_EACH (const guint64, pair, &pairs) {
        waits[skel_key_tie(*pair)]++;
        first_pairs[skel_key_weight(*pair) + 1]++;
    }
    for (gsize i = 0; i < count; i++)
        first_pairs[i + 1] += first_pairs[i];
    while (path->strokes.count < count)
        if (!order_colour(&tour, choose_colour(&tour), SKEL_STAGE(progress, 0.3, 1), error))
            return FALSE;
    return TRUE;
}
