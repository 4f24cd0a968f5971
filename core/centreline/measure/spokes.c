/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/measure/spokes.h"

/* `end` is twice a branch's number, plus 1 at its `to`. SKEL_NONE unless it has a spoke. */
static guint32 find_spoke(const SkelPolylines *polylines, guint32 end, SkelLength *length)
{
    const SkelBranch *branch = &skel_vec_at(&polylines->graph->branches, SkelBranch, end / 2);
    guint32 node = end % 2 ? branch->to : branch->from;
    if (node == SKEL_NONE || skel_polylines_node(polylines, node)->count <= SKEL_JUNCTION_REACH)
        return SKEL_NONE;
    SkelXY centre = skel_polylines_place(polylines, skel_polylines_node(polylines, node)->centre);
    SkelXY rim = skel_branch_point(polylines, branch, (gint)(end % 2), 0);
    *length = skel_vector_length(xy_sub(centre, rim), polylines->pixel);
    return length->pixels > 0 ? node : SKEL_NONE;
}

gboolean skel_find_spokes(SkelPolylines *polylines, GError **error)
{
    const SkelGraph *graph = polylines->graph;
    for (guint32 end = 0; !polylines->redrawn && end < 2 * graph->branches.count; end++) {
        SkelSpoke spoke = {end, {0, 0}};
        guint32 node = find_spoke(polylines, end, &spoke.length);
        if (node == SKEL_NONE)
            continue;
        if (!polylines->spokes)
            polylines->spokes = skel_new(SkelSpoke, 2 * graph->nodes.count, error);
        if (!polylines->spokes)
            return FALSE;
        SkelSpoke *longest = polylines->spokes + 2 * (gsize)node;
        if (spoke.length.pixels > longest[0].length.pixels) {
            longest[1] = longest[0];
            longest[0] = spoke;
        } else if (spoke.length.pixels > longest[1].length.pixels) {
            longest[1] = spoke;
        }
    }
    return TRUE;
}

SkelLength skel_uncounted_spokes(const SkelPolylines *polylines, guint32 branch)
{
    SkelLength sum = {0, 0};
    for (guint32 end = 2 * branch; polylines->spokes && end < 2 * branch + 2; end++) {
        SkelLength own = {0, 0};
        guint32 node = find_spoke(polylines, end, &own);
        if (node == SKEL_NONE)
            continue;
        const SkelSpoke *longest = polylines->spokes + 2 * (gsize)node;
        /* If pixels are not square, a shorter spoke may have more millimetres. */
        own.mm = MIN(own.mm, MIN(longest[0].length.mm, longest[1].length.mm));
        if (end != longest[0].end && end != longest[1].end)
            sum = skel_length_add(sum, own);
    }
    return sum;
}
