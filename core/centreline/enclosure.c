/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A stroke is inside a closed one if its box is, and its middle is by the even-odd rule. The
 * strokes are sorted from left to right, so that each closed one meets only those in its own
 * columns. */
#include "centreline/enclosure.h"

#include "base/sort.h"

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

gboolean skel_find_enclosures(const SkelPath *path, SkelVec *pairs, const SkelProgress *progress,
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
                skel_vec_push(pairs, SkelEnclosure, {inner, outer});
        }
    }
    return skel_vec_check(pairs, error);
}
