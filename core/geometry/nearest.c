/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The points are sorted along a Z curve, which keeps neighbours together. A binary tree over that
 * list holds the box around the points that are left under each of its nodes. */
#include "geometry/nearest.h"

#include "base/sort.h"

/* Points in a leaf of the tree. It affects speed only. */
#define LEAF 8
/* Points that the filter may refuse before a search gives up, which bounds its time. */
#define MOST_REFUSALS 256

typedef struct {
    SkelXY low, high;
} Box;

#define EMPTY_BOX ((Box){{HUGE_VAL, HUGE_VAL}, {-HUGE_VAL, -HUGE_VAL}})

struct SkelNearest {
    const SkelXY *points;
    gsize count, leaves;
    guint32 *sorted; /* the points' numbers; SKEL_NONE once removed */
    guint32 *slots;  /* where each point is in `sorted` */
    Box boxes[];     /* node 1 is the root, and node n has the children 2n and 2n + 1 */
};

static Box unite(Box a, Box b)
{
    return (Box){{MIN(a.low.x, b.low.x), MIN(a.low.y, b.low.y)},
                 {MAX(a.high.x, b.high.x), MAX(a.high.y, b.high.y)}};
}

static void update(SkelNearest *nearest, gsize node)
{
    if (node < nearest->leaves) {
        nearest->boxes[node] = unite(nearest->boxes[2 * node], nearest->boxes[2 * node + 1]);
        return;
    }
    Box box = EMPTY_BOX;
    gsize first = (node - nearest->leaves) * LEAF;
    for (gsize i = first; i < MIN(first + LEAF, nearest->count); i++)
        if (nearest->sorted[i] != SKEL_NONE) {
            SkelXY point = nearest->points[nearest->sorted[i]];
            box = unite(box, (Box){point, point});
        }
    nearest->boxes[node] = box;
}

/* The low 16 bits of a coordinate, each followed by a zero. */
static guint32 spread(gdouble coordinate)
{
    guint32 bits = (guint16)(gint64)coordinate;
    bits = (bits | bits << 8) & 0x00ff00ff;
    bits = (bits | bits << 4) & 0x0f0f0f0f;
    bits = (bits | bits << 2) & 0x33333333;
    return (bits | bits << 1) & 0x55555555;
}

SkelNearest *skel_nearest_new(const SkelVec *points, GError **error)
{
    gsize count = points->count, leaves = 1;
    while (leaves * LEAF < count)
        leaves *= 2;
    const gsize size = sizeof(SkelNearest) + 2 * leaves * sizeof(Box) + 2 * count * sizeof(guint32);
    g_autofree guint64 *keys =
        skel_vec_check(points, error) ? skel_new(guint64, count, error) : NULL;
    g_autofree SkelNearest *nearest = keys ? skel_alloc(1, size, error) : NULL;
    if (!nearest)
        return NULL;
    guint32 *sorted = (guint32 *)(nearest->boxes + 2 * leaves);
    *nearest = (SkelNearest){points->data, count, leaves, sorted, sorted + count};
    for (gsize i = 0; i < count; i++)
        keys[i] = skel_key(spread(nearest->points[i].x) | spread(nearest->points[i].y) << 1, i);
    if (!skel_sort_keys(keys, count, error))
        return NULL;
    for (gsize i = 0; i < count; i++) {
        nearest->sorted[i] = skel_key_tie(keys[i]);
        nearest->slots[nearest->sorted[i]] = i;
    }
    for (gsize node = 2 * nearest->leaves - 1; node > 0; node--)
        update(nearest, node);
    return g_steal_pointer(&nearest);
}

void skel_nearest_remove(SkelNearest *nearest, guint32 index)
{
    nearest->sorted[nearest->slots[index]] = SKEL_NONE;
    for (gsize node = nearest->leaves + nearest->slots[index] / LEAF; node > 0; node /= 2)
        update(nearest, node);
}

static gdouble square_to(const Box *box, SkelXY from)
{
    SkelXY gap = {MAX(MAX(box->low.x - from.x, from.x - box->high.x), 0),
                  MAX(MAX(box->low.y - from.y, from.y - box->high.y), 0)};
    return xy_dot(gap, gap);
}

guint32 skel_nearest_find(const SkelNearest *nearest, SkelXY from, gdouble limit,
                          SkelNearestFilter filter, gconstpointer data)
{
    gdouble square = limit * limit; /* of the distance to beat */
    guint32 found = SKEL_NONE;
    gsize stack[64] = {1};
    gdouble squares[64] = {square_to(&nearest->boxes[1], from)};
    for (gsize depth = 1, refusals = 0; depth > 0 && refusals < MOST_REFUSALS;) {
        gsize node = stack[--depth];
        if (squares[depth] >= square)
            continue;
        if (node < nearest->leaves) {
            const Box *pair = &nearest->boxes[2 * node];
            const gdouble both[2] = {square_to(pair, from), square_to(pair + 1, from)};
            for (gsize i = 0, side = both[1] >= both[0]; i < 2; i++, side ^= 1) {
                stack[depth] = 2 * node + side;
                squares[depth] = both[side];
                depth += both[side] < square;
            }
            continue;
        }
        const gsize first = (node - nearest->leaves) * LEAF;
        for (gsize i = first; i < MIN(first + LEAF, nearest->count); i++) {
            guint32 index = nearest->sorted[i];
            if (index == SKEL_NONE)
                continue;
            SkelXY gap = xy_sub(nearest->points[index], from);
            if (xy_dot(gap, gap) >= square)
                continue;
            if (filter && !filter(index, data)) {
                refusals++;
            } else {
                square = xy_dot(gap, gap);
                found = index;
            }
        }
    }
    return found;
}
