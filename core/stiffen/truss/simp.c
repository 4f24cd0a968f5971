/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Topology optimisation by SIMP (solid isotropic material with penalisation): half-filled cells
 * are made poor value, so material gathers in members. Sensitivities are filtered, which sets the
 * least size of those, and densities follow the optimality criterion. */
#include "stiffen/truss/truss.h"

/* The share of what the wall encloses that is spent. */
#define VOLUME 0.24
#define ROUNDS 50
/* The penalty comes in over so many rounds, which avoids the worst local optima. */
#define GENTLE_ROUNDS 20
/* The filter's radius is the largest of so many cells, this share of the shape's size, and a rib.
 */
#define FILTER_CELLS 1.6
#define FILTER_SHARE 0.022
#define MOST_FILTER_CELLS 6
#define MOST_CHANGE 0.2
#define LEAST_DENSITY 1e-3
#define BISECTIONS 40

typedef struct {
    const SkelModel *model;
    gsize count;
    gdouble radius;   /* of the filter, in cells */
    gdouble *given;   /* each cell's share of wall and pads */
    gdouble *density; /* of the rest of its room */
    gdouble *gains, *worth, *shares;
} Design;

static gdouble free_share(const Design *design, gsize cell)
{
    return MAX(design->model->plate->room[cell] - design->given[cell], 0);
}

static void analyse(Design *design, gdouble penalty)
{
    SkelPlate *plate = design->model->plate;
    for (gsize i = 0; i < design->count; i++) {
        gdouble x = design->density[i];
        design->shares[i] =
            design->given[i] + free_share(design, i) * x * (1 - penalty + penalty * x * x);
    }
    skel_plate_solve(plate, design->shares);
    skel_plate_weigh(plate, &(gdouble){1 / plate->work[0]});
    for (gsize i = 0; i < design->count; i++) {
        gdouble x = design->density[i];
        design->worth[i] = x * (1 - penalty + 3 * penalty * x * x) * plate->energy[i];
    }
    for (gsize i = 0; i < design->count; i++)
        design->gains[i] = skel_model_sample(design->model, design->worth, plate->room,
                                             skel_plate_centre(plate, i));
}

/* Sets each cell's `worth` to the density that it would take if material had a price of 1. */
static void filter(Design *design)
{
    const SkelPlate *plate = design->model->plate;
    gint reach = (gint)design->radius;
    for (gsize i = 0; i < design->count; i++) {
        SkelPoint at = skel_vec_at(&plate->cells, SkelCell, i).at;
        gdouble sum = 0;
        gdouble total = 0;
        for (gint y = -reach; y <= reach; y++)
            for (gint x = -reach; x <= reach; x++) {
                guint32 other = skel_plate_cell(plate, at.x + x, at.y + y);
                gdouble weight = design->radius - sqrt(x * x + y * y);
                if (other == SKEL_NONE || weight <= 0)
                    continue;
                sum += weight * plate->room[other] * design->gains[other];
                total += weight * plate->room[other];
            }
        design->worth[i] = sqrt(design->density[i] * sum / total);
    }
}

static gdouble next_density(const Design *design, gsize cell, gdouble times)
{
    gdouble x = design->density[cell];
    return CLAMP(times * design->worth[cell], MAX(x - MOST_CHANGE, LEAST_DENSITY),
                 MIN(x + MOST_CHANGE, 1));
}

/* Finds the price at which the volume is just spent. */
static void update(Design *design)
{
    gdouble low = 1e-6;
    gdouble high = 1e12;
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

gdouble *skel_optimise_topology(const SkelWork *work, const SkelModel *model,
                                const SkelProgress *progress, GError **error)
{
    const SkelPlate *plate = model->plate;
    gsize count = plate->cells.count;
    g_autofree gdouble *all = skel_new(gdouble, 5 * count, error);
    if (!all)
        return NULL;
    gdouble radius = MAX(FILTER_SHARE * sqrt((gdouble)work->shape->area), work->rib) / plate->side;
    Design design = {.model = model,
                     .count = count,
                     .radius = CLAMP(radius, FILTER_CELLS, MOST_FILTER_CELLS),
                     .density = all,
                     .given = all + count,
                     .gains = all + 2 * count,
                     .worth = all + 3 * count,
                     .shares = all + 4 * count};
    skel_plate_tally(plate, work->order->pixels.data, work->order->pixels.count, design.given);
    skel_plate_tally(plate, model->marks->pads.data, model->marks->pads.count, design.given);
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
