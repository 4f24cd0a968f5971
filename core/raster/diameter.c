/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "raster/diameter.h"

#include "geometry/convex-hull.h"

typedef struct {
    gint left, right;
    gboolean changed;
} Row;

struct SkelHull {
    SkelVec corners; /* guint64 keys of y and x */
    SkelVec changed; /* gint: rows that have widened since the last measuring */
    gint64 squared;
    Row rows[];
};

SkelHull *skel_hull_new(gint height, GError **error)
{
    SkelHull *hull = skel_alloc(1, sizeof *hull + height * sizeof(Row), error);
    if (!hull)
        return NULL;
    hull->corners = SKEL_VEC(guint64);
    hull->changed = SKEL_VEC(gint);
    for (gint y = 0; y < height; y++)
        hull->rows[y] = (Row){G_MAXINT, -1, FALSE};
    return hull;
}

void skel_hull_free(SkelHull *hull)
{
    if (!hull)
        return;
    skel_vecs_clear(&hull->corners, &hull->changed);
    g_free(hull);
}

void skel_hull_add(SkelHull *hull, gint y, gint left, gint right)
{
    Row *row = &hull->rows[y];
    if (left >= row->left && right <= row->right)
        return;
    if (!row->changed)
        skel_vec_push(&hull->changed, gint, y);
    *row = (Row){MIN(left, row->left), MAX(right, row->right), TRUE};
}

/* Rotating calipers. */
static gint64 widest(const guint64 *corners, gsize count)
{
    gint64 best = 0;
    for (gsize i = 0, far = 1; count > 1 && i < count; i++) {
        SkelStep edge = skel_key_step(corners[i], corners[i + 1]);
        while (skel_step_cross(edge, skel_key_step(corners[far], corners[far + 1])) > 0)
            far = (far + 1) % count;
        for (gsize k = i; k <= i + 1; k++) {
            SkelStep span = skel_key_step(corners[k], corners[far]);
            best = MAX(best, span.x * span.x + span.y * span.y);
        }
    }
    return best;
}

gboolean skel_hull_measure(SkelHull *hull, gdouble *diameter, GError **error)
{
    SkelVec *corners = &hull->corners;
    if (hull->changed.count) {
        for (; hull->changed.count; hull->changed.count--) {
            gint y = skel_vec_at(&hull->changed, gint, hull->changed.count - 1);
            hull->rows[y].changed = FALSE;
            skel_vec_push(corners, guint64, skel_key(y, hull->rows[y].left));
            skel_vec_push(corners, guint64, skel_key(y, hull->rows[y].right));
        }
        if (!skel_vec_reserve(corners, 2 * corners->count))
            return skel_fail_memory(error);
        guint64 *points = corners->data;
        guint64 *wrapped = points + corners->count;
        if (!skel_sort_keys(points, corners->count, error))
            return FALSE;
        corners->count = skel_convex_hull(points, corners->count, wrapped);
        hull->squared = widest(wrapped, corners->count);
        memmove(points, wrapped, corners->count * sizeof *points);
    }
    *diameter = sqrt((gdouble)hull->squared);
    return skel_vec_check(&hull->changed, error);
}
