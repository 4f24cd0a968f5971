/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A layout's skeleton has knots of short bars, and faint bars that do little. This is a greedy
 * local search: from the shortest bar up, it shrinks a bar to a point or takes it away, and keeps
 * the plainer truss if the elastic model rates it about as well. */
#include "stiffen/truss/truss.h"

/* Trusses that are rated, which bounds the time. */
#define MOST_TRIES 48
/* A plainer truss may be worse than the best so far by the factor PLAINNESS. Thickening cannot make
 * up for a lost diagonal, so it may be softer from the side than the first by only SIDE_LOSS. */
#define PLAINNESS 1.06
#define SIDE_LOSS 1.2
/* Bars of up to SHORT_SHARE * sqrt(area) pixels may shrink to a point. */
#define SHORT_SHARE 0.2
/* A rib is spread over at least this many cells' width. Cells that met by their corners alone would
 * be a chain of hinges. */
#define LEAST_CELLS 2

/* Adds a rib's area to the cells' shares, from points half a cell apart. */
static void add_rib(const SkelFem *fem, SkelRib rib, gdouble width, gdouble *shares)
{
    gdouble length = xy_distance(rib.from, rib.to) / fem->side;
    gdouble spread = MAX(width / fem->side, LEAST_CELLS);
    gint rows = (gint)ceil(2 * length);
    gint columns = (gint)ceil(2 * spread);
    SkelXY across = xy_scale(xy_normal(xy_direction(rib.from, rib.to)), spread * fem->side);
    for (gint row = 0; row < rows; row++)
        for (gint column = 0; column < columns; column++) {
            guint32 cell =
                skel_fem_find(fem, xy_add_scaled(xy_lerp(rib.from, rib.to, (row + 0.5) / rows),
                                                 across, (column + 0.5) / columns - 0.5));
            if (cell != SKEL_NONE)
                shares[cell] += length * width / fem->side / rows / columns;
        }
}

gdouble skel_truss_rate(const SkelTruss *truss, const SkelPartRaster *part,
                        const SkelLoadCases *cases)
{
    const SkelFem *fem = cases->fem;
    gdouble *shares = fem->moduli;
    memset(shares, 0, fem->cells.count * sizeof *shares);
    skel_fem_add_pixels(fem, part->order->pixels.data, part->order->pixels.count, shares);
    skel_fem_add_pixels(fem, cases->conditions->pads.data, cases->conditions->pads.count, shares);
    SKEL_EACH (const SkelBar, bar, &truss->bars)
        add_rib(fem, skel_truss_rib(truss, *bar), part->rib, shares);
    gdouble weight = 0;
    for (gsize i = 0; i < fem->cells.count; i++) {
        shares[i] = MIN(shares[i], fem->inside[i]);
        weight += shares[i];
    }
    return skel_cases_solve_pushes(cases, shares) * weight * sqrt(sqrt(weight));
}

/* The shortest bar of the wedge that is longer than `length`, or the number of bars. */
static gsize next_bar(const SkelTruss *truss, const SkelSymmetry *symmetry, gdouble length)
{
    gsize next = truss->bars.count;
    for (gsize i = 0; i < truss->bars.count; i++)
        if (skel_truss_length(truss, i) > length &&
            skel_symmetry_in_wedge(symmetry, skel_truss_middle(truss, i), 1) &&
            (next == truss->bars.count ||
             skel_truss_length(truss, i) < skel_truss_length(truss, next)))
            next = i;
    return next;
}

/* Copies all bars but one, each with joints of its own. To shrink that bar, its ends move together:
 * to the one that is on the wall, or else to its middle. */
static void copy_without(SkelTruss *to, const SkelTruss *from, gsize gone, gboolean shrink)
{
    const guint32 *ends = skel_vec_at(&from->bars, SkelBar, gone).ends;
    SkelJoint both =
        skel_joints_merge(*skel_truss_joint(from, ends[0]), *skel_truss_joint(from, ends[1]), 0.5);
    for (gsize i = 0; i < from->bars.count; i++) {
        SkelBar bar = skel_vec_at(&from->bars, SkelBar, i);
        SkelJoint joints[2];
        for (gint end = 0; end < 2; end++)
            joints[end] = shrink && (bar.ends[end] == ends[0] || bar.ends[end] == ends[1])
                              ? both
                              : *skel_truss_joint(from, bar.ends[end]);
        if (i != gone)
            skel_truss_add_bar(to, joints[0], joints[1], bar.width);
    }
}

gboolean skel_truss_prune(SkelTruss *truss, const SkelPartRaster *part, const SkelLoadCases *cases,
                          const SkelProgress *progress, GError **error)
{
    gdouble best = skel_truss_rate(truss, part, cases);
    gdouble sideways = cases->fem->compliance[1];
    gdouble length = 0;
    gboolean shrink = FALSE;
    for (gsize tries = 0, bar = 0; tries < MOST_TRIES; tries++) {
        /* A bar that could not shrink is tried once more, to take it away. */
        bar = shrink ? bar : next_bar(truss, &cases->symmetry, length);
        if (bar == truss->bars.count)
            break;
        length = skel_truss_length(truss, bar);
        shrink = !shrink && length <= SHORT_SHARE * sqrt((gdouble)part->shape->area);
        g_auto(SkelTruss) tried = SKEL_EMPTY_TRUSS;
        copy_without(&tried, truss, bar, shrink);
        if (!skel_truss_check(&tried, error) || !skel_truss_tidy(&tried, part, cases, error) ||
            !skel_report(progress, (gdouble)tries / MOST_TRIES, error))
            return FALSE;
        if (tried.bars.count >= truss->bars.count)
            continue;
        gdouble objective = skel_truss_rate(&tried, part, cases);
        if (objective <= PLAINNESS * best && cases->fem->compliance[1] <= SIDE_LOSS * sideways) {
            best = MIN(best, objective);
            shrink = FALSE;
            skel_truss_swap(truss, &tried);
        }
    }
    return TRUE;
}
