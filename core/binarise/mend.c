/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "binarise/mend.h"

enum {
    OTHER,
    HIGHLIGHT,
    SEEN,
};

/* Takes the pixels of row `y` that are beside `run`, and adds each to `runs`. */
static void grow_into_row(const SkelPlane *map, SkelSpan run, gint y, gdouble level, SkelMask *mask,
                          SkelVec *runs)
{
    guint8 *row = mask->pixels + y * mask->stride;
    for (gint x = MAX(run.from - 1, 0); x < MIN(run.to + 1, map->width); x++)
        if (!row[x] && skel_plane_row(map, y)[x] > level) {
            row[x] = 1;
            skel_vec_push(runs, SkelSpan, {y, x, x + 1});
        }
}

gboolean skel_bridge_gaps(const SkelContrast *contrast, SkelVec *runs, gdouble level,
                          SkelMask *mask, GError **error)
{
    gsize next = 0;
    for (gint step = 0; step <= contrast->reach; step++)
        for (gsize end = runs->count; next < end; next++) {
            const SkelSpan run = skel_vec_at(runs, SkelSpan, next);
            for (gint y = MAX(run.y - 1, 0); y <= MIN(run.y + 1, mask->rect.height - 1); y++)
                grow_into_row(&contrast->map, run, y, level, mask, runs);
        }
    return skel_vec_check(runs, error);
}

static void mark_highlights(const SkelContrast *contrast, gint y, guint8 level,
                            const SkelMask *mask, guint8 *marks)
{
    const gint cell = contrast->background.cell, cells = contrast->background.kinds.width;
    const guint8 *kinds = skel_plane_row(&contrast->background.kinds, y / cell);
    const guint8 *map = skel_plane_row(&contrast->map, y);
    const guint8 *ink = mask->pixels + y * mask->stride;
    memset(marks, OTHER, mask->rect.width);
    for (gint c = 0; (c = skel_row_find(kinds, c, cells, SKEL_CELL_COVERED)) < cells; c++)
        for (gint x = c * cell, end = MIN(x + cell, mask->rect.width); x < end; x++)
            marks[x] = !ink[x] && map[x] > level ? HIGHLIGHT : OTHER;
}

static gboolean is_open(const SkelPlane *marks, const SkelMask *mask, gint x, gint y)
{
    return !mask->pixels[y * mask->stride + x] && skel_plane_at(marks, x, y) == OTHER;
}

static gboolean is_enclosed(const SkelPlane *marks, const SkelMask *mask, const SkelVec *runs)
{
    for (gsize i = 0; i < runs->count; i++) {
        const SkelSpan run = skel_vec_at(runs, SkelSpan, i);
        if (is_open(marks, mask, run.from - 1, run.y) || is_open(marks, mask, run.to, run.y))
            return FALSE;
        for (gint x = run.from; x < run.to; x++)
            if (is_open(marks, mask, x, run.y - 1) || is_open(marks, mask, x, run.y + 1))
                return FALSE;
    }
    return TRUE;
}

gboolean skel_fill_highlights(const SkelContrast *contrast, gdouble level, SkelPlane *marks,
                              SkelMask *mask, const SkelProgress *progress, GError **error)
{
    for (gint y = 0; y < marks->height; y++)
        mark_highlights(contrast, y, (guint8)MIN(level, SKEL_FULL), mask, skel_plane_row(marks, y));
    g_auto(SkelVec) runs = SKEL_VEC(SkelSpan);
    for (gint y = 0; y < marks->height; y++) {
        const guint8 *row = skel_plane_row(marks, y);
        for (gint x = 0; (x = skel_row_find(row, x, marks->width, HIGHLIGHT)) < marks->width;) {
            if (!skel_flood_fill(skel_plane_view(marks), x, y, SKEL_4_CONNECTED, SEEN, &runs,
                                 error))
                return FALSE;
            if (is_enclosed(marks, mask, &runs))
                skel_runs_paint(&runs, mask->pixels, mask->stride, 1);
        }
        if (!skel_tick(progress, y, marks->height, error))
            return FALSE;
    }
    return TRUE;
}
