/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The braced order: the wall, a truss, and then both ever thicker. docs/printing.md says why. */
#include "stiffen/fem/stress.h"
#include "stiffen/part.h"
#include "stiffen/sizing/members.h"
#include "stiffen/sizing/spans.h"
#include "stiffen/truss/truss.h"

/* Fills what the thickening has left. */
static gboolean fill_cavities(SkelPartRaster *part, const SkelProgress *progress, GError **error)
{
    const SkelMask *open = part->open;
    gint width = open->rect.width;
    for (gint y = 0; y < open->rect.height; y++) {
        const guint8 *row = open->pixels + y * open->stride;
        for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width;)
            skel_part_flood(part, (SkelPixel){x, y}, open);
        if (!skel_part_report(part, progress, (gdouble)y / open->rect.height, error))
            return FALSE;
    }
    skel_part_close_step(part, 1);
    return TRUE;
}

static gboolean build_truss(SkelPartRaster *part, const SkelLoadCases *cases,
                            const SkelProgress *progress, GError **error)
{
    g_auto(SkelTruss) truss = SKEL_EMPTY_TRUSS;
    gboolean loaded = skel_cases_is_loaded(cases);
    const SkelProgress *planning = SKEL_STAGE(progress, 0, 0.8);
    return (loaded ? skel_truss_plan_struts(&truss, part, cases, planning, error)
                   : skel_truss_plan_lattice(&truss, part, cases, planning, error)) &&
           skel_truss_build(&truss, part, SKEL_STAGE(progress, 0.8, 0.95), error) &&
           (!loaded || skel_part_add_props(part, cases, SKEL_STAGE(progress, 0.95, 1), error));
}

static gboolean brace(SkelPartRaster *part, const SkelBoundaryConditions *conditions,
                      const SkelProgress *progress, GError **error)
{
    SkelOrder *order = part->order;
    if (order->pixels.count == part->shape->area) {
        skel_part_close_step(part, 0);
        skel_vec_push(&order->measure, gdouble, 1);
        return TRUE;
    }
    g_auto(SkelLoadCases) cases = {0};
    gdouble planned = conditions->pushed.count ? 0.6 : 0.25;
    if (!skel_cases_init(&cases, part->shape, conditions, SKEL_STAGE(progress, 0, 0.05), error) ||
        !build_truss(part, &cases, SKEL_STAGE(progress, 0.05, planned), error) ||
        !skel_part_thicken(part, &cases, SKEL_STAGE(progress, planned, 0.95), error) ||
        !fill_cavities(part, SKEL_STAGE(progress, 0.95, 1), error))
        return FALSE;
    skel_cases_solve(&cases, order->pixels.data, order->pixels.count, (SkelSag){0, 0});
    if (!skel_vec_check(&cases.solved, error))
        return FALSE;
    skel_cases_measure(&cases, &order->sizes, &order->measure);
    return TRUE;
}

gboolean skel_part_order(SkelSpace *space, const SkelOptions *options, const SkelInputs *inputs,
                         const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = space->shape;
    g_auto(SkelPartRaster) part = {0};
    g_auto(SkelBoundaryConditions) conditions = SKEL_NO_CONDITIONS;
    if (!skel_part_init(&part, shape, skel_options_get_width(options, "wall", &shape->canvas),
                        skel_options_get_width(options, "rib", &shape->canvas), &space->order,
                        SKEL_STAGE(progress, 0, 0.05), error) ||
        !skel_conditions_read(&conditions, shape, part.wall, options, inputs, error))
        return FALSE;
    space->wall = part.walls;
    space->details = skel_stress_pack(&conditions, error);
    return space->details && brace(&part, &conditions, SKEL_STAGE(progress, 0.05, 1), error) &&
           skel_part_report(&part, progress, 1, error);
}
