/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The braced order: the wall, a truss, and then both ever thicker. docs/printing.md says why. */
#include "stiffen/fem/stress.h"
#include "stiffen/part.h"
#include "stiffen/sizing/members.h"
#include "stiffen/sizing/spans.h"
#include "stiffen/truss/truss.h"

/* Fills what is left. It takes the rows in a scattered order, so that the part fills evenly. */
static gboolean fill_cavities(SkelWork *work, const SkelProgress *progress, GError **error)
{
    const SkelMask *open = work->open;
    gint width = open->rect.width;
    guint rows = 1U << g_bit_storage(open->rect.height);
    guint stride = (guint)(rows * 0.618) | 1;
    for (guint i = 0; i < rows; i++) {
        gint y = (gint)(i * stride % rows);
        if (y >= open->rect.height)
            continue;
        const guint8 *row = open->pixels + y * open->stride;
        for (gint x = 0; (x = skel_row_find(row, x, width, 1)) < width;)
            skel_work_flood(work, (SkelPixel){x, y}, NULL);
        if (!skel_work_report(work, progress, (gdouble)i / rows, error))
            return FALSE;
    }
    skel_work_close(work, 1);
    return TRUE;
}

static gboolean build_truss(SkelWork *work, const SkelModel *model, const SkelProgress *progress,
                            GError **error)
{
    g_auto(SkelTruss) truss = SKEL_EMPTY_TRUSS;
    gboolean loaded = skel_model_is_loaded(model);
    const SkelProgress *planning = SKEL_STAGE(progress, 0, 0.8);
    return (loaded ? skel_truss_plan_struts(&truss, work, model, planning, error)
                   : skel_truss_plan_lattice(&truss, work, model, planning, error)) &&
           skel_truss_lay(&truss, work, model->border.rings.count > 1,
                          SKEL_STAGE(progress, 0.8, 0.95), error) &&
           (!loaded || skel_work_prop(work, model, SKEL_STAGE(progress, 0.95, 1), error));
}

static gboolean brace(SkelWork *work, const SkelMarks *marks, const SkelProgress *progress,
                      GError **error)
{
    SkelOrder *order = work->order;
    if (order->pixels.count == work->shape->area) {
        skel_work_close(work, 0);
        skel_vec_push(&order->measure, gdouble, 1);
        return TRUE;
    }
    g_auto(SkelModel) model = {0};
    gdouble planned = marks->pushed.count ? 0.6 : 0.25;
    if (!skel_model_init(&model, work->shape, marks, work->wall, SKEL_STAGE(progress, 0, 0.05),
                         error) ||
        !build_truss(work, &model, SKEL_STAGE(progress, 0.05, planned), error) ||
        !skel_work_thicken(work, &model, SKEL_STAGE(progress, planned, 0.95), error) ||
        !fill_cavities(work, SKEL_STAGE(progress, 0.95, 1), error))
        return FALSE;
    skel_model_solve(&model, order->pixels.data, order->pixels.count, (SkelSag){0, 0});
    if (!skel_vec_check(&model.solved, error))
        return FALSE;
    skel_model_measure(&model, &order->sizes, &order->measure);
    return TRUE;
}

gboolean skel_part_order(SkelSpace *space, const SkelOptions *options, const SkelInputs *inputs,
                         const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = space->shape;
    g_auto(SkelWork) work = {0};
    g_auto(SkelMarks) marks = SKEL_NO_MARKS;
    if (!skel_work_init(&work, shape, skel_options_get_width(options, "wall", &shape->canvas),
                        skel_options_get_width(options, "rib", &shape->canvas), &space->order,
                        SKEL_STAGE(progress, 0, 0.05), error) ||
        !skel_marks_read(&marks, shape, work.wall, options, inputs, error))
        return FALSE;
    space->wall = work.walls;
    space->details = skel_stress_pack(&marks, work.wall, error);
    return space->details && brace(&work, &marks, SKEL_STAGE(progress, 0.05, 1), error) &&
           skel_work_report(&work, progress, 1, error);
}
