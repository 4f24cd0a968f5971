/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/load-cases.h"

#include "base/sort.h"
#include "base/union-find.h"

/* Cells of the grid, as many as can be solved some 70 times in a second or two. */
#define CELLS_UNLOADED 6000
#define CELLS_LOADED 8000
/* Pixels to a cell's side: finer cells would cost time, and show only the stairs of the outline. */
#define LEAST_SIDE 2
/* No push is exact, so the same push turned by 90 degrees has this weight beside its 1. Two
 * square roots raise a compliance to this power. */
#define SIDE_WEIGHT 0.25
/* Without marks, load 0 is the pressure, and the others are pinches. */
#define PINCHES (SKEL_MAX_LOADS - 1)
/* The pressure's weight in the objective. The pinches share the rest. */
#define PRESSURE_SHARE 0.5
/* Pinch k spans (1 + k * PINCH_STRIDE mod 30) / 31 of the outline. Being coprime to 30, the stride
 * mixes near and far pinches. */
#define PINCH_STRIDE 11
/* The compliance of a clamped Euler-Bernoulli beam of length l and thickness t is l^5 / (60 t^3)
 * under unit pressure, and l^3 / (35 t^3) under a unit force, averaged over where that acts. */
#define BEAM_UNDER_PRESSURE 60
#define BEAM_UNDER_FORCE 35
/* Keeps the weights finite where a load does no work. */
#define LEAST_COMPLIANCE 1e-30
/* What is left of a compliance below this share is rounding. */
#define LEAST_SHARE 1e-9

gboolean skel_fem_apply_conditions(SkelFem *fem, const SkelBoundaryConditions *conditions,
                                   GError **error)
{
    SkelXY force = xy_scale(conditions->direction, 1 / (gdouble)conditions->pushed.count);
    const SkelPixel *pushed = conditions->pushed.data;
    for (gsize load = 0; load < fem->loads; load++, force = xy_normal(force))
        for (gsize i = 0; i < conditions->pushed.count; i++)
            skel_fem_add_force(fem, load, skel_pixel_centre(pushed[i]), force);
    SKEL_EACH (const SkelPixel, pixel, &conditions->held)
        skel_fem_add_support(fem, skel_pixel_centre(*pixel));
    SKEL_EACH (const SkelRoller, roller, &conditions->rollers)
        if (!skel_fem_add_roller(fem, roller->at, roller->normal, error))
            return FALSE;
    return TRUE;
}

gsize skel_pinch_find(gsize point, gsize count, gsize *other)
{
    gsize pinch = point * PINCHES / count;
    *other = (point + MAX((1 + pinch * PINCH_STRIDE % (PINCHES - 1)) * count / PINCHES, 1)) % count;
    return 1 + pinch;
}

static gboolean press_and_pinch(SkelLoadCases *cases, GError **error)
{
    SkelFem *fem = cases->fem;
    g_autofree guint32 *parents = skel_union_find_new(fem->nodes, error);
    gsize most = cases->border->points.count;
    g_autofree SkelXY *points = parents ? skel_new(SkelXY, most, error) : NULL;
    g_autofree guint64 *keys = points ? skel_new(guint64, most, error) : NULL;
    if (!keys)
        return FALSE;
    const SkelCell *cells = fem->cells.data;
    for (gsize i = 0; i < 4 * fem->cells.count; i++)
        skel_union_find_join(parents, cells[i / 4].nodes[0], cells[i / 4].nodes[i % 4]);
    guint32 count = 0;
    SKEL_EACH (const SkelRing, ring, &cases->border->rings) {
        gsize first = count;
        for (gssize i = 0; i < ring->count; i++) {
            SkelXY at = ring->points[i];
            guint32 cell = skel_fem_find(fem, at);
            if (cell == SKEL_NONE)
                continue;
            keys[count] = skel_key(skel_union_find_root(parents, cells[cell].nodes[0]), count);
            points[count++] = at;
        }
        for (gsize i = first; i < count; i++) {
            SkelXY along = xy_sub(points[i + 1 < count ? i + 1 : first],
                                  points[i > first ? i - 1 : count - 1]);
            skel_fem_add_force(fem, 0, points[i], (SkelXY){-along.y / 2, along.x / 2});
        }
    }
    if (!skel_sort_keys(keys, count, error))
        return FALSE;
    for (gsize first = 0, end = 0; first < count; first = end, cases->pieces++) {
        while (end < count && skel_key_weight(keys[end]) == skel_key_weight(keys[first]))
            end++;
        for (gsize i = 0, size = end - first; i < size; i++) {
            gsize other = 0;
            gsize load = skel_pinch_find(i, size, &other);
            SkelXY a = points[skel_key_tie(keys[first + i])];
            SkelXY b = points[skel_key_tie(keys[first + other])];
            SkelXY force = xy_scale(xy_direction(a, b), MIN(PINCHES / (gdouble)size, 1));
            skel_fem_add_force(fem, load, a, force);
            skel_fem_add_force(fem, load, b, xy_scale(force, -1));
        }
    }
    return TRUE;
}

gboolean skel_cases_init(SkelLoadCases *cases, const SkelShape *shape, const SkelBorder *border,
                         const SkelBoundaryConditions *conditions, GError **error)
{
    *cases = (SkelLoadCases){.shape = shape, .border = border, .conditions = conditions};
    gboolean loaded = skel_cases_is_loaded(cases);
    if (!skel_symmetry_find(&cases->symmetry, shape, (gdouble)shape->area, border, conditions,
                            error))
        return FALSE;
    cases->fem = skel_fem_new(shape->mask, shape->area, loaded ? CELLS_LOADED : CELLS_UNLOADED,
                              LEAST_SIDE, loaded ? 2 : SKEL_MAX_LOADS, error);
    if (!cases->fem)
        return FALSE;
    return loaded ? skel_fem_apply_conditions(cases->fem, conditions, error)
                  : press_and_pinch(cases, error);
}

SkelSag skel_cases_sag(const SkelLoadCases *cases, SkelBeam beam)
{
    if (cases->fem->floor > 0 || beam.length <= 0)
        return (SkelSag){0, 0};
    gdouble slender = beam.length / (beam.area / beam.length);
    gdouble give = slender * slender * slender * beam.length;
    /* A pinch has two ends, and each falls on this span as often as the span is long. */
    gdouble hits = 2 * (gdouble)cases->pieces / cases->border->length;
    return (SkelSag){give * beam.length / BEAM_UNDER_PRESSURE, hits * give / BEAM_UNDER_FORCE};
}

/* The objective is a weighted sum of the logarithms of the loads' compliances, so each load's
 * energy counts with its weight over its compliance. */
gdouble skel_cases_solve_pushes(const SkelLoadCases *cases, const gdouble *shares)
{
    SkelFem *fem = cases->fem;
    skel_fem_solve(fem, shares);
    /* So much of the push is added to the push from the side that neither does work on the other's
     * motion. Otherwise both may bend a hook or a clamp in the same way, and nothing would brace it
     * in shear. */
    gdouble coupling = 0;
    for (gsize i = 0; i < 2 * fem->nodes; i++)
        coupling += fem->forces[2 * i] * fem->displacements[2 * i + 1];
    gdouble times = coupling / MAX(fem->compliance[0], LEAST_COMPLIANCE);
    for (gsize i = 0; i < 2 * fem->nodes; i++)
        fem->displacements[2 * i + 1] -= times * fem->displacements[2 * i];
    fem->compliance[1] =
        MAX(fem->compliance[1] - times * coupling, LEAST_SHARE * fem->compliance[1]);
    skel_fem_find_energy(fem, (gdouble[]){1 / MAX(fem->compliance[0], LEAST_COMPLIANCE),
                                          SIDE_WEIGHT / MAX(fem->compliance[1], LEAST_COMPLIANCE)});
    return fem->compliance[0] * sqrt(sqrt(MAX(fem->compliance[1], 0)));
}

void skel_cases_solve(SkelLoadCases *cases, const SkelPixel *pixels, gsize count, SkelSag sag)
{
    SkelFem *fem = cases->fem;
    if (count > cases->included)
        skel_fem_add_pixels(fem, pixels + cases->included, count - cases->included, fem->filled);
    cases->included = count;
    if (skel_cases_is_loaded(cases)) {
        skel_cases_solve_pushes(cases, fem->filled);
        return;
    }
    skel_fem_solve(fem, fem->filled);
    gdouble weights[SKEL_MAX_LOADS] = {PRESSURE_SHARE /
                                       MAX(fem->compliance[0] + sag.pressure, LEAST_COMPLIANCE)};
    cases->weights = (SkelSag){weights[0], 0};
    for (gsize i = 1; i <= PINCHES; i++) {
        gdouble pinched = MAX(fem->compliance[i] + sag.pinch, LEAST_COMPLIANCE);
        weights[i] = (1 - PRESSURE_SHARE) / PINCHES / pinched;
        cases->weights.pinch += weights[i];
    }
    skel_fem_find_energy(fem, weights);
}

gdouble skel_cases_sample(const SkelLoadCases *cases, const gdouble *values, const gdouble *weights,
                          SkelXY at)
{
    guint images = skel_symmetry_count_images(&cases->symmetry);
    gdouble sum = 0;
    for (guint i = 0; i < images; i++)
        sum += skel_fem_sample(cases->fem, values, weights,
                               skel_symmetry_image(&cases->symmetry, i, at));
    return sum / images;
}
