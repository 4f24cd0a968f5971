/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Under a load, the grid that lays out the ribs is too coarse to measure them: it smears a thin rib
 * over cells that resist bending. So some steps are meshed anew, with cells on the material alone,
 * which are finest where the part is lightest. Bisection picks steps until those between them can
 * be interpolated. */
#include "stiffen/fem/load-cases.h"

/* Cells of a step's mesh. */
#define CELLS 16000
/* Under a load, the stiffness is known from this share of the shape on, truss or no truss. */
#define KNOWN_SHARE 0.25
/* Stiffness only rises, so it can be interpolated between steps that differ by a factor of CLOSE.
 * Up to a factor of SMOOTH, it is enough that their middle step is within BOW of the line. */
#define CLOSE 1.12
#define SMOOTH 2.5
#define BOW 0.08

static gdouble size_at(const SkelOrder *order, gsize step)
{
    return skel_vec_at(&order->sizes, guint32, step);
}

static gdouble interpolate(const SkelOrder *order, gsize low, gsize step, gsize high)
{
    const gdouble *stiffness = order->measure.data;
    return stiffness[low] + (stiffness[high] - stiffness[low]) *
                                (size_at(order, step) - size_at(order, low)) /
                                (size_at(order, high) - size_at(order, low));
}

/* The pads are always meshed, so that no force is lost before a rib has reached them. */
SkelFem *skel_fem_new_solved(const SkelShape *shape, const SkelBoundaryConditions *conditions,
                             gdouble floor_share, const SkelPixel *pixels, gsize count, gsize cells,
                             GError **error)
{
    gsize meshed = floor_share > 0 ? shape->area : count;
    g_autoptr(SkelMask) mask = skel_mask_new_from_list(&shape->mask->rect, pixels, meshed, error);
    for (gsize i = 0; mask && i < conditions->pads.count; i++)
        *skel_pixel_in(mask, skel_vec_at(&conditions->pads, SkelPixel, i)) = 1;
    g_autoptr(SkelFem) fem = mask ? skel_fem_new(mask, meshed, cells, 1, 1, error) : NULL;
    if (!fem || !skel_fem_apply_conditions(fem, conditions, error))
        return NULL;
    fem->floor = floor_share;
    skel_fem_add_pixels(fem, pixels, count, fem->filled);
    skel_fem_solve(fem, fem->filled);
    return g_steal_pointer(&fem);
}

/* The order's measure holds each step's stiffness, and 0 until it is solved. */
static gboolean solve_step(const SkelLoadCases *cases, const SkelOrder *order, gsize step,
                           GError **error)
{
    g_autoptr(SkelFem) fem =
        skel_fem_new_solved(cases->shape, cases->conditions, cases->fem->floor, order->pixels.data,
                            (gsize)size_at(order, step), CELLS, error);
    if (fem)
        skel_vec_at(&order->measure, gdouble, step) = 1 / MAX(fem->compliance[0], G_MINFLOAT);
    return fem != NULL;
}

/* Works upwards. Between `low` and the next solved step, it solves the middle or moves on. */
static gboolean solve_steps(const SkelLoadCases *cases, const SkelOrder *order, gsize low,
                            gsize last, const SkelProgress *progress, GError **error)
{
    const gdouble *stiffness = order->measure.data;
    if (!solve_step(cases, order, last, error) ||
        (low < last && !solve_step(cases, order, low, error)))
        return FALSE;
    while (low < last) {
        gsize high = low + 1;
        while (stiffness[high] == 0)
            high++;
        if (high == low + 1 || stiffness[high] <= CLOSE * stiffness[low]) {
            low = high;
            continue;
        }
        gsize middle = low + 1;
        while (middle + 1 < high && size_at(order, middle) * size_at(order, middle) <
                                        size_at(order, low) * size_at(order, high))
            middle++;
        if (!skel_report(progress, (gdouble)low / (gdouble)last, error) ||
            !solve_step(cases, order, middle, error))
            return FALSE;
        if (stiffness[high] <= SMOOTH * stiffness[low] &&
            fabs(interpolate(order, low, middle, high) / stiffness[middle] - 1) <= BOW)
            low = high;
    }
    return TRUE;
}

gboolean skel_cases_measure(const SkelLoadCases *cases, SkelOrder *order, gsize whole,
                            const SkelProgress *progress, GError **error)
{
    for (gsize step = 0; step < order->sizes.count; step++)
        skel_vec_push(&order->measure, gdouble, 0);
    if (!skel_order_check(order, error))
        return FALSE;
    gsize last = order->sizes.count - 1;
    gsize first = cases->fem->floor > 0 ? 0 : whole;
    while (first > 0 && size_at(order, first) > KNOWN_SHARE * size_at(order, last))
        first--;
    if (!solve_steps(cases, order, first, last, progress, error))
        return FALSE;
    /* Less material is never stiffer, whatever a change of mesh says. */
    gdouble *stiffness = order->measure.data;
    gdouble solid = stiffness[last];
    gsize high = last;
    for (gsize low = last; low-- > 0;) {
        if (stiffness[low] == 0)
            continue;
        stiffness[low] = MIN(stiffness[low], stiffness[high]);
        for (gsize step = low + 1; step < high; step++)
            stiffness[step] = interpolate(order, low, step, high);
        high = low;
    }
    for (gsize step = 0; step <= last; step++)
        stiffness[step] = step < high ? SKEL_UNSET : stiffness[step] / solid;
    return TRUE;
}
