/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Topology optimisation by SIMP, solid isotropic material with penalisation (Bendsøe, 1989,
 * "Optimal shape design as a material distribution problem"), with the sensitivity filter and the
 * optimality-criteria update of Sigmund (2001, "A 99 line topology optimization code written in
 * Matlab"). A cell of density x has the modulus (1 - p) x + p x^3, so material gathers in solid
 * members. */
#include "stiffen/truss/truss.h"

/* The volume fraction of what the wall encloses: the default fill. */
#define VOLUME 0.2
/* Iterations. Over the first GENTLE_ROUNDS, p rises from 0.5 to 1, against poor local optima. */
#define ROUNDS 50
#define GENTLE_ROUNDS 20
/* The filter's radius is max(FILTER_SHARE * sqrt(area), rib) pixels. It is at least FILTER_CELLS
 * cells, against chequerboards, and at most MOST_FILTER_CELLS, for speed. */
#define FILTER_CELLS 1.6
#define FILTER_SHARE 0.02
#define MOST_FILTER_CELLS 6
/* The move limit and the least density, as in Sigmund's code. */
#define MOST_CHANGE 0.2
#define LEAST_DENSITY 1e-3
/* Halvings of the multiplier's logarithmic range, which leave an error below 1e-5. */
#define BISECTIONS 22

typedef struct {
    const SkelLoadCases *cases;
    gsize count;
    gdouble radius;   /* of the filter, in cells */
    gdouble *density; /* of each cell's free room */
    gdouble *passive; /* each cell's share of wall and pads, which is not free */
    gdouble *sensitivity, *scratch;
} Design;

static gdouble free_share(const Design *design, gsize cell)
{
    return MAX(design->cases->fem->inside[cell] - design->passive[cell], 0);
}

static void analyse(Design *design, gdouble penalty)
{
    SkelFem *fem = design->cases->fem;
    for (gsize i = 0; i < design->count; i++) {
        gdouble x = design->density[i];
        fem->moduli[i] =
            design->passive[i] + free_share(design, i) * x * (1 - penalty + penalty * x * x);
    }
    skel_cases_solve_pushes(design->cases, fem->moduli);
    for (gsize i = 0; i < design->count; i++) {
        gdouble x = design->density[i];
        design->scratch[i] = x * (1 - penalty + 3 * penalty * x * x) * fem->energy[i];
    }
    for (gsize i = 0; i < design->count; i++)
        design->sensitivity[i] =
            skel_cases_sample(design->cases, design->scratch, fem->inside, skel_fem_centre(fem, i));
}

/* Sets each cell's `scratch` to its next density for a Lagrange multiplier of 1. */
static void filter(Design *design)
{
    const SkelFem *fem = design->cases->fem;
    gint reach = (gint)design->radius;
    for (gsize i = 0; i < design->count; i++) {
        SkelPoint at = skel_vec_at(&fem->cells, SkelCell, i).at;
        gdouble sum = 0;
        gdouble total = 0;
        for (gint y = -reach; y <= reach; y++)
            for (gint x = -reach; x <= reach; x++) {
                guint32 other = skel_fem_cell(fem, at.x + x, at.y + y);
                gdouble weight = design->radius - sqrt(x * x + y * y);
                if (other == SKEL_NONE || weight <= 0)
                    continue;
                sum += weight * fem->inside[other] * design->sensitivity[other];
                total += weight * fem->inside[other];
            }
        design->scratch[i] = sqrt(design->density[i] * sum / total);
    }
}

static gdouble next_density(const Design *design, gsize cell, gdouble times)
{
    gdouble x = design->density[cell];
    return CLAMP(times * design->scratch[cell], MAX(x - MOST_CHANGE, LEAST_DENSITY),
                 MIN(x + MOST_CHANGE, 1));
}

/* Finds by bisection the multiplier that meets the volume constraint. */
static void update(Design *design)
{
    gdouble low = 1e-6, high = 1e12;
    for (gint round = 0; round < BISECTIONS; round++) {
        gdouble middle = sqrt(low * high);
        gdouble excess = 0;
        for (gsize i = 0; i < design->count; i++)
            excess += free_share(design, i) * (next_density(design, i, middle) - VOLUME);
        *(excess > 0 ? &high : &low) = middle;
    }
    for (gsize i = 0; i < design->count; i++)
        design->density[i] = next_density(design, i, low);
}

gdouble *skel_optimise_topology(const SkelPartRaster *part, const SkelLoadCases *cases,
                                const SkelProgress *progress, GError **error)
{
    const SkelFem *fem = cases->fem;
    gsize count = fem->cells.count;
    g_autofree gdouble *all = skel_new(gdouble, 4 * count, error);
    if (!all)
        return NULL;
    gdouble radius = MAX(FILTER_SHARE * sqrt((gdouble)part->shape->area), part->rib) / fem->side;
    radius = CLAMP(radius, FILTER_CELLS, MOST_FILTER_CELLS);
    Design design = {cases, count, radius, all, all + count, all + 2 * count, all + 3 * count};
    skel_fem_add_pixels(fem, part->order->pixels.data, part->order->pixels.count, design.passive);
    skel_fem_add_pixels(fem, cases->conditions->pads.data, cases->conditions->pads.count,
                        design.passive);
    for (gsize i = 0; i < count; i++)
        design.density[i] = VOLUME;
    for (gint round = 0; round < ROUNDS; round++) {
        analyse(&design, MIN(0.5 + 0.5 * round / GENTLE_ROUNDS, 1));
        filter(&design);
        update(&design);
        if (!skel_report(progress, (gdouble)round / ROUNDS, error))
            return NULL;
    }
    return g_steal_pointer(&all);
}
