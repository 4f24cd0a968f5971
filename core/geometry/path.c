/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Paths: strokes of cubic Béziers. */
#include "geometry/path.h"

G_STATIC_ASSERT(sizeof(SkelPathNode) == 6 * sizeof(gdouble));

SkelPath *skel_path_new(GError **error)
{
    SkelPath *path = skel_new(SkelPath, 1, error);
    if (path)
        *path = SKEL_EMPTY_PATH;
    return path;
}

void skel_path_clear(SkelPath *path)
{
    skel_vecs_clear(&path->nodes, &path->strokes, &path->branch_strokes);
}

void skel_path_free(SkelPath *path)
{
    if (path)
        skel_path_clear(path);
    g_free(path);
}

void skel_path_end_stroke(SkelPath *path, const SkelStroke *like)
{
    const SkelStroke *strokes = path->strokes.data;
    const gsize count = path->strokes.count;
    SkelStroke stroke = *like;
    stroke.first = count ? strokes[count - 1].first + strokes[count - 1].count : 0;
    stroke.count = path->nodes.count - stroke.first;
    skel_vec_push(&path->strokes, SkelStroke, stroke);
}

void skel_path_append(SkelPath *path, const SkelPath *more)
{
    SKEL_EACH (const SkelStroke, stroke, &more->strokes) {
        skel_vec_append(&path->nodes, &skel_vec_at(&more->nodes, SkelPathNode, stroke->first),
                        stroke->count);
        skel_path_end_stroke(path, stroke);
    }
}

gboolean skel_path_check(const SkelPath *path, GError **error)
{
    return skel_vecs_check(error, &path->nodes, &path->strokes);
}

gsize skel_path_count_strokes(const SkelPath *path)
{
    return path->strokes.count;
}

const gdouble *skel_path_get_stroke(const SkelPath *path, gsize stroke, gsize *nodes,
                                    gboolean *closed)
{
    g_return_val_if_fail(stroke < path->strokes.count, NULL);
    const SkelStroke *found = &skel_vec_at(&path->strokes, SkelStroke, stroke);
    *nodes = found->count;
    *closed = found->closed;
    return &skel_vec_at(&path->nodes, SkelPathNode, found->first).before.x;
}

gdouble skel_path_get_stroke_width(const SkelPath *path, gsize stroke)
{
    g_return_val_if_fail(stroke < path->strokes.count, 1);
    return skel_vec_at(&path->strokes, SkelStroke, stroke).width;
}

gboolean skel_path_get_stroke_color(const SkelPath *path, gsize stroke, guint8 rgb[3])
{
    g_return_val_if_fail(stroke < path->strokes.count, FALSE);
    guint32 colour = skel_vec_at(&path->strokes, SkelStroke, stroke).colour;
    for (gint i = 0; colour && i < 3; i++)
        rgb[i] = (guint8)(colour >> (16 - 8 * i));
    return colour != 0;
}

SkelStrokeKind skel_path_get_stroke_kind(const SkelPath *path, gsize stroke)
{
    g_return_val_if_fail(stroke < path->strokes.count, SKEL_STROKE_CENTRE_LINE);
    return skel_vec_at(&path->strokes, SkelStroke, stroke).kind;
}
