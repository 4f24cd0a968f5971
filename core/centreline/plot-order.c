/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A nearest-neighbour tour. The pen starts at the canvas's corner, and always goes on to the
 * nearest start of a stroke: either end of an open one, or any node of a closed one. */
#include "centreline/plot-order.h"

#include "geometry/nearest.h"

typedef struct {
    guint32 stroke, node;
} Start;

static void append_turned(SkelPath *path, const SkelPath *from, Start start)
{
    SkelStroke stroke = skel_vec_at(&from->strokes, SkelStroke, start.stroke);
    const SkelPathNode *nodes = &skel_vec_at(&from->nodes, SkelPathNode, stroke.first);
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

static gboolean order_colour(SkelPath *path, const SkelPath *from, guint32 colour,
                             const SkelProgress *progress, GError **error)
{
    g_auto(SkelVec) starts = SKEL_VEC(Start);
    g_auto(SkelVec) places = SKEL_VEC(SkelXY);
    for (guint32 i = 0; i < from->strokes.count; i++) {
        const SkelStroke *stroke = &skel_vec_at(&from->strokes, SkelStroke, i);
        gsize step = stroke->closed ? 1 : MAX(stroke->count - 1, 1);
        for (gsize node = 0; stroke->colour == colour && node < stroke->count; node += step) {
            skel_vec_push(&starts, Start, {i, node});
            skel_vec_push(&places, SkelXY,
                          skel_vec_at(&from->nodes, SkelPathNode, stroke->first + node).anchor);
        }
    }
    g_autoptr(SkelNearest) open =
        skel_vec_check(&starts, error) ? skel_nearest_new(&places, error) : NULL;
    if (!open)
        return FALSE;
    const Start *all = starts.data;
    SkelXY pen = {0, 0};
    for (guint32 next = 0;
         (next = skel_nearest_find(open, pen, HUGE_VAL, NULL, NULL)) != SKEL_NONE;) {
        guint32 stroke = all[next].stroke;
        guint32 first = next;
        while (first > 0 && all[first - 1].stroke == stroke)
            first--;
        for (guint32 i = first; i < starts.count && all[i].stroke == stroke; i++)
            skel_nearest_remove(open, i);
        gboolean closed = skel_vec_at(&from->strokes, SkelStroke, stroke).closed;
        pen = skel_vec_at(&places, SkelXY, closed ? next : first + (next == first));
        append_turned(path, from, all[next]);
        if (!skel_tick(progress, path->strokes.count, from->strokes.count, error))
            return FALSE;
    }
    return skel_path_check(path, error);
}

gboolean skel_order_strokes(SkelPath *path, const SkelPath *from, const SkelProgress *progress,
                            GError **error)
{
    /* There are only a few colours. They come from the least number up. */
    for (guint32 least = 0; path->strokes.count < from->strokes.count;) {
        guint32 colour = G_MAXUINT32;
        for (gsize i = 0; i < from->strokes.count; i++) {
            guint32 own = skel_vec_at(&from->strokes, SkelStroke, i).colour;
            colour = own >= least ? MIN(colour, own) : colour;
        }
        if (!order_colour(path, from, colour, progress, error))
            return FALSE;
        least = colour + 1;
    }
    return TRUE;
}
