/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/load-cases.h"

#include "base/sort.h"
#include "base/union-find.h"

/* Cells of the grid, as many as can be solved some 70 times in a second or two. */
#define CELLS_UNLOADED 6000
#define CELLS_LOADED 8000
/* Load 0 is the pressure, and the others are pinches. */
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

static void apply_marks(SkelLoadCases *cases)
{
    const SkelBoundaryConditions *conditions = cases->conditions;
    SkelXY force = xy_scale(conditions->direction, 1 / (gdouble)conditions->pushed.count);
    for (gsize i = 0; i < conditions->held.count; i++)
        skel_fem_add_support(cases->fem,
                             skel_pixel_centre(skel_vec_at(&conditions->held, SkelPixel, i)));
    for (gsize i = 0; i < conditions->pushed.count; i++)
        skel_fem_add_force(cases->fem, 0,
                           skel_pixel_centre(skel_vec_at(&conditions->pushed, SkelPixel, i)),
                           force);
}

/* Each pinch squeezes one stretch of a piece's outline towards another. Between them they cover all
 * of it, so that no place is thickened for having been picked. */
static void pinch_piece(SkelFem *fem, const SkelXY *points, const guint64 *keys, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        gsize pinch = i * PINCHES / count;
        gsize apart = (1 + pinch * PINCH_STRIDE % (PINCHES - 1)) * count / PINCHES;
        SkelXY a = points[skel_key_tie(keys[i])];
        SkelXY b = points[skel_key_tie(keys[(i + apart) % count])];
        SkelXY force = xy_scale(xy_direction(a, b), MIN(PINCHES / (gdouble)count, 1));
        skel_fem_add_force(fem, 1 + pinch, a, force);
        skel_fem_add_force(fem, 1 + pinch, b, xy_scale(force, -1));
    }
}

/* For each node, a disjoint-set forest in which the nodes of a cell are joined. */
static guint32 *join_nodes(const SkelFem *fem, GError **error)
{
    guint32 *parents = skel_new(guint32, fem->nodes, error);
    for (guint32 i = 0; parents && i < fem->nodes; i++)
        parents[i] = i;
    for (gsize i = 0; parents && i < fem->cells.count; i++) {
        const guint32 *nodes = skel_vec_at(&fem->cells, SkelCell, i).nodes;
        for (gint corner = 1; corner < 4; corner++)
            skel_union_find_join(parents, nodes[0], nodes[corner]);
    }
    return parents;
}

static gboolean press_and_pinch(SkelLoadCases *cases, GError **error)
{
    SkelFem *fem = cases->fem;
    g_autofree guint32 *parents = join_nodes(fem, error);
    g_autofree SkelXY *points =
        parents ? skel_new(SkelXY, cases->border.points.count, error) : NULL;
    g_autofree guint64 *keys = points ? skel_new(guint64, cases->border.points.count, error) : NULL;
    if (!keys)
        return FALSE;
    guint32 count = 0;
    for (gsize r = 0; r < cases->border.rings.count; r++) {
        const SkelRing *ring = &skel_vec_at(&cases->border.rings, SkelRing, r);
        gsize first = count;
        for (gssize i = 0; i < ring->count; i++) {
            SkelXY at = ring->points[i];
            guint32 cell = skel_fem_find(fem, at);
            if (cell == SKEL_NONE)
                continue;
            guint32 node = skel_vec_at(&fem->cells, SkelCell, cell).nodes[0];
            keys[count] = skel_key(skel_union_find_root(parents, node), count);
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
        pinch_piece(fem, points, keys + first, end - first);
    }
    return TRUE;
}

gboolean skel_cases_init(SkelLoadCases *cases, const SkelShape *shape,
                         const SkelBoundaryConditions *conditions, const SkelProgress *progress,
                         GError **error)
{
    *cases = (SkelLoadCases){.shape = shape, .conditions = conditions, .solved = SKEL_VEC(SkelXY)};
    gboolean loaded = skel_cases_is_loaded(cases);
    if (!skel_border_init(&cases->border, shape->mask, progress, error) ||
        !skel_symmetry_find(&cases->symmetry, shape, &cases->border, conditions, error))
        return FALSE;
    cases->fem = skel_fem_new(shape->mask, shape->area, loaded ? CELLS_LOADED : CELLS_UNLOADED,
                              loaded ? 1 : SKEL_MAX_LOADS, error);
    if (cases->fem && loaded)
        apply_marks(cases);
    return cases->fem && (loaded || press_and_pinch(cases, error));
}

void skel_cases_clear(SkelLoadCases *cases)
{
    skel_border_clear(&cases->border);
    skel_fem_free(cases->fem);
    skel_vec_clear(&cases->solved);
}

SkelSag skel_cases_sag(const SkelLoadCases *cases, gdouble length, gdouble thickness)
{
    gdouble slender = length / thickness;
    gdouble beam = slender * slender * slender * length;
    /* A pinch has two ends, and each falls on this span as often as the span is long. */
    gdouble hits = 2 * (gdouble)cases->pieces / cases->border.length;
    return (SkelSag){beam * length / BEAM_UNDER_PRESSURE, hits * beam / BEAM_UNDER_FORCE};
}

/* The objective is a weighted sum of the logarithms of the loads' compliances, so each load's
 * energy counts with its weight over its compliance. */
void skel_cases_solve(SkelLoadCases *cases, const SkelPixel *pixels, gsize count, SkelSag sag)
{
    SkelFem *fem = cases->fem;
    if (count > cases->included)
        skel_fem_add_pixels(fem, pixels + cases->included, count - cases->included, fem->filled);
    cases->included = count;
    skel_fem_solve(fem, fem->filled);
    gdouble compliance = MAX(fem->compliance[0] + sag.pressure, LEAST_COMPLIANCE);
    gdouble weights[SKEL_MAX_LOADS] = {PRESSURE_SHARE / compliance};
    cases->weights = (SkelSag){weights[0], 0};
    if (!skel_cases_is_loaded(cases)) {
        /* Five square roots make the geometric mean of 32 numbers: the pinches, one twice. */
        G_STATIC_ASSERT(SKEL_MAX_LOADS == 32);
        compliance = 1;
        for (gsize i = 1; i <= PINCHES; i++) {
            gdouble pinched = MAX(fem->compliance[i] + sag.pinch, LEAST_COMPLIANCE);
            weights[i] = (1 - PRESSURE_SHARE) / PINCHES / pinched;
            cases->weights.pinch += weights[i];
            gdouble root = sqrt(sqrt(sqrt(sqrt(sqrt(pinched)))));
            compliance *= i == 1 ? root * root : root;
        }
    }
    skel_fem_find_energy(fem, weights);
    skel_vec_push(&cases->solved, SkelXY, {(gdouble)count, compliance});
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

void skel_cases_measure(SkelLoadCases *cases, const SkelVec *sizes, SkelVec *measure)
{
    SkelXY *solved = cases->solved.data;
    gsize last = cases->solved.count - 1;
    /* Less material is never stiffer, whatever the estimates of sag say. */
    for (gsize i = last; i-- > 0;)
        solved[i].y = MAX(solved[i].y, solved[i + 1].y);
    for (gsize step = 0, i = 0; step < sizes->count; step++) {
        gdouble size = skel_vec_at(sizes, guint32, step);
        while (i < last && solved[i + 1].x <= size)
            i++;
        gdouble share = solved[last].y / solved[i].y;
        if (i < last)
            share += (solved[last].y / solved[i + 1].y - share) * (size - solved[i].x) /
                     (solved[i + 1].x - solved[i].x);
        skel_vec_push(measure, gdouble, share);
    }
}
