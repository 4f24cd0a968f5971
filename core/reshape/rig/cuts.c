/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The lines of the cuts, and the pixels that they pass through. */
#include "reshape/rig/anatomy.h"

#include "geometry/simplify.h"

/* In pixels: moves the lines off the centres and corners of pixels, so that no test is a tie. */
static const SkelXY NUDGE = {1.0 / 64, 1.0 / 4096};

typedef struct {
    const GArray *cut;
    gdouble tolerance;
} Simplifying;

static SkelWaypoint get_point(gconstpointer data, gsize index)
{
    const Simplifying *job = data;
    return (SkelWaypoint){xy_centre_of(skel_edit_at(job->cut, index)->joint), job->tolerance};
}

GArray *skel_edits_simplify_cut(const GArray *cut, gdouble tolerance)
{
    GArray *simple = g_array_new(FALSE, FALSE, sizeof(SkelEdit));
    g_array_append_vals(simple, cut->data, MIN(cut->len, 1));
    for (gsize at = 0; at + 1 < cut->len;) {
        at = skel_simplify_segment(get_point, &(Simplifying){cut, tolerance}, at, cut->len - 1);
        g_array_append_vals(simple, skel_edit_at(cut, at), 1);
    }
    return simple;
}

void skel_cuts_add(SkelVec *cuts, const SkelEdit *edits, gsize count)
{
    for (gsize i = 0, first = 0; i < count; i++)
        if (edits[i].kind != SKEL_EDIT_POINT)
            first = i;
        else if (i > first && edits[first].kind == SKEL_EDIT_CUT)
            skel_vec_push(cuts, SkelCut, {edits[i - 1].joint, edits[i].joint});
}

SkelXY skel_cuts_reduce(SkelPoint pixel, gint reduction)
{
    return xy_add(xy_scale(xy_centre_of(pixel), 1.0 / reduction), NUDGE);
}

/* Where the line from `a` to `b` is at height `y`, or its nearer end. */
static gdouble cross_row(SkelXY a, SkelXY b, gdouble y)
{
    gdouble share = a.y == b.y ? y > a.y : (y - a.y) / (b.y - a.y);
    return a.x + (b.x - a.x) * CLAMP(share, 0, 1);
}

gboolean skel_cuts_list_pixels(const SkelVec *cuts, gint reduction, SkelRect rect, SkelVec *pixels,
                               GError **error)
{
    SKEL_EACH (const SkelCut, cut, cuts) {
        SkelXY a = skel_cuts_reduce(cut->from, reduction);
        SkelXY b = skel_cuts_reduce(cut->to, reduction);
        gint top = (gint)floor(MIN(a.y, b.y));
        SkelRect rows = skel_rect_rows(rect, top, (gint)floor(MAX(a.y, b.y)) + 1 - top);
        for (gint row = rows.y; row < rows.y + rows.height; row++) {
            gint in = (gint)floor(cross_row(a, b, row)),
                 out = (gint)floor(cross_row(a, b, row + 1));
            SkelRect run =
                skel_rect_intersect((SkelRect){MIN(in, out), row, ABS(out - in) + 1, 1}, rect);
            SKEL_EACH_PIXEL (x, y, run)
                skel_vec_push(pixels, SkelPoint, {x, y});
        }
    }
    return skel_vecs_check(error, cuts, pixels);
}

static gboolean straddle(SkelXY from, SkelXY to, SkelXY a, SkelXY b)
{
    SkelXY along = xy_sub(to, from);
    return (xy_cross(along, xy_sub(a, from)) > 0) != (xy_cross(along, xy_sub(b, from)) > 0);
}

gboolean skel_cuts_separate(const SkelVec *cuts, gint reduction, SkelPoint a, SkelPoint b)
{
    SKEL_EACH (const SkelCut, cut, cuts) {
        SkelXY from = skel_cuts_reduce(cut->from, reduction);
        SkelXY to = skel_cuts_reduce(cut->to, reduction);
        if (straddle(from, to, xy_centre_of(a), xy_centre_of(b)) &&
            straddle(xy_centre_of(a), xy_centre_of(b), from, to))
            return TRUE;
    }
    return FALSE;
}
