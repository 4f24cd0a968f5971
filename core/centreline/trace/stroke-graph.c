/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/trace/stroke-graph.h"

gboolean skel_net_reserve(SkelNet *net, gsize knots, gsize runs, GError **error)
{
    skel_vec_reserve(&net->knots, knots);
    skel_vec_reserve(&net->runs, runs);
    return skel_vec_check(&net->knots, error) && skel_vec_check(&net->runs, error);
}

guint32 skel_net_add_knot(SkelNet *net, SkelXY place)
{
    skel_vec_push(&net->knots, SkelKnot,
                  {place, skel_polylines_radius(net->ink, place), .first = SKEL_NONE});
    return net->knots.count - 1;
}

static void attach(SkelNet *net, guint32 end, guint32 knot)
{
    SkelKnot *found = skel_net_knot(net, knot);
    skel_net_end(net, end)->knot = knot;
    skel_net_end(net, end)->next = found->first;
    found->first = end;
    found->degree++;
}

static void detach(SkelNet *net, guint32 end)
{
    SkelKnot *knot = skel_net_knot_at(net, end);
    guint32 *link = &knot->first;
    while (*link != end)
        link = &skel_net_end(net, *link)->next;
    *link = skel_net_end(net, end)->next;
    knot->degree--;
}

void skel_net_add_run(SkelNet *net, gsize first, gsize count, guint32 from, guint32 to)
{
    guint32 end = 2 * net->runs.count;
    skel_vec_push(&net->runs, SkelRun, {.first = first, .count = count});
    attach(net, end, from);
    attach(net, end + 1, to);
}

void skel_net_remove_run(SkelNet *net, guint32 end)
{
    detach(net, end);
    detach(net, end ^ 1);
    skel_net_run(net, end)->is_gone = TRUE;
}

void skel_net_merge_knots(SkelNet *net, guint32 kept, guint32 gone)
{
    for (guint32 end = 0; (end = skel_net_knot(net, gone)->first) != SKEL_NONE;) {
        detach(net, end);
        attach(net, end, kept);
    }
}

guint32 skel_net_split(SkelNet *net, guint32 run, gsize index)
{
    SkelRun whole = *skel_net_run(net, 2 * run);
    guint32 knot = skel_net_add_knot(net, skel_net_section(net, 2 * run, index)->middle);
    guint32 last = 2 * net->runs.count + 1;
    detach(net, 2 * run + 1);
    skel_net_add_run(net, whole.first + index, whole.count - index, knot, whole.ends[1].knot);
    skel_net_end(net, last)->skip = whole.ends[1].skip;
    skel_net_end(net, last)->arm = whole.ends[1].arm;
    skel_net_end(net, last ^ 1)->skip = 1;
    skel_net_run(net, 2 * run)->count = index + 1;
    *skel_net_end(net, 2 * run + 1) = (SkelEnd){.skip = 1};
    attach(net, 2 * run + 1, knot);
    return knot;
}

gsize skel_net_list_ends(const SkelNet *net, guint32 knot, guint32 ends[SKEL_MOST_ARMS])
{
    const SkelKnot *found = skel_net_knot(net, knot);
    gsize count = 0;
    for (guint32 end = found->first; end != SKEL_NONE && found->degree <= SKEL_MOST_ARMS;
         end = skel_net_end(net, end)->next)
        ends[count++] = end;
    return count;
}
