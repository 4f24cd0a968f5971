/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Rectangles, and planes that hold one element for each of their pixels, row after row. */
#ifndef SKEL_RECT_H
#define SKEL_RECT_H

#include "base/base.h"

#define SKEL_EACH_PIXEL(x_, y_, rect)                                                              \
    for (gint y_ = (rect).y; (y_) < (rect).y + (rect).height; (y_)++)                              \
        for (gint x_ = (rect).x; (x_) < (rect).x + (rect).width; (x_)++)

static inline gsize rect_area(SkelRect rect)
{
    return (gsize)rect.width * rect.height;
}

static inline gsize rect_index(SkelRect rect, gint x, gint y)
{
    return (gsize)(y - rect.y) * rect.width + (x - rect.x);
}

static inline gboolean rect_contains(SkelRect rect, gint x, gint y)
{
    return (guint)(x - rect.x) < (guint)rect.width && (guint)(y - rect.y) < (guint)rect.height;
}

/* An empty rectangle stays empty. */
static inline SkelRect rect_grow(SkelRect rect, gint by)
{
    if (rect_area(rect) == 0)
        return rect;
    return (SkelRect){rect.x - by, rect.y - by, rect.width + 2 * by, rect.height + 2 * by};
}

static inline SkelRect rect_around(gint x, gint y, gint reach)
{
    return rect_grow((SkelRect){x, y, 1, 1}, reach);
}

static inline SkelRect rect_intersect(SkelRect a, SkelRect b)
{
    gint left = MAX(a.x, b.x), right = MIN(a.x + a.width, b.x + b.width);
    gint top = MAX(a.y, b.y), bottom = MIN(a.y + a.height, b.y + b.height);
    return left < right && top < bottom ? (SkelRect){left, top, right - left, bottom - top}
                                        : (SkelRect){0};
}

static inline SkelRect rect_union(SkelRect a, SkelRect b)
{
    if (rect_area(a) == 0 || rect_area(b) == 0)
        return rect_area(a) ? a : b;
    gint left = MIN(a.x, b.x), top = MIN(a.y, b.y);
    return (SkelRect){left, top, MAX(a.x + a.width, b.x + b.width) - left,
                      MAX(a.y + a.height, b.y + b.height) - top};
}

/* The part of `rect` in `count` rows from row `y`. */
static inline SkelRect rect_rows(SkelRect rect, gint y, gint count)
{
    return rect_intersect(rect, (SkelRect){rect.x, y, rect.width, count});
}

/* Rounds down, also below zero. */
static inline gint floor_divide(gint number, gint by)
{
    return number / by - (number % by < 0);
}

/* The blocks of `by` pixels a side that `rect` touches. */
static inline SkelRect rect_reduce(SkelRect rect, gint by)
{
    if (rect_area(rect) == 0)
        return (SkelRect){0};
    gint left = floor_divide(rect.x, by), top = floor_divide(rect.y, by);
    return (SkelRect){left, top, floor_divide(rect.x + rect.width - 1, by) + 1 - left,
                      floor_divide(rect.y + rect.height - 1, by) + 1 - top};
}

#endif
