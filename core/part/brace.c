/* The braced order: wall, ties, truss, props, ever smaller cavities, solid. docs/printing.md says
 * why. */
#include "part/contour.h"
#include "part/part.h"
#include "part/work.h"

/* Fills a cavity outwards from a pixel on its rim, in several steps if it is large. */
static void fill_cavity(SkelWork *work, gint x, gint y)
{
    const SkelVec *spots = &work->order->spots;
    gsize next = spots->count;
    for (skel_work_fill(work, x, y); next < spots->count; next++) {
        SkelSpot spot = skel_vec_at(spots, SkelSpot, next);
        for (guint side = 0; side < 4; side++)
            skel_work_fill(work, spot.x + skel_heading(side).x, spot.y + skel_heading(side).y);
        if (skel_work_pending(work) >= work->fine)
            skel_work_close(work, work->fine);
    }
    /* No cavity borders on one that has gone. */
    work->settled = spots->count;
}

/* Takes the rows in a scattered order, so that the part fills evenly. */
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
            fill_cavity(work, x, y);
        if (!skel_work_report(work, progress, (gdouble)i / rows, error))
            return FALSE;
    }
    skel_work_close(work, 1);
    return TRUE;
}

static gboolean tie_and_truss(SkelWork *work, const SkelProgress *progress, GError **error)
{
    guint32 *pieces = skel_work_tie(work, SKEL_STAGE(progress, 0, 0.1), error);
    if (!pieces)
        return FALSE;
    skel_work_close(work, 0);
    gboolean ok = skel_work_truss(work, pieces, SKEL_STAGE(progress, 0.1, 1), error);
    skel_plane_free(work->open, pieces, sizeof *pieces);
    return ok;
}

gboolean skel_part_brace(const SkelShape *shape, gdouble wall, gdouble rib, SkelOrder *order,
                         gsize *walls, const SkelProgress *progress, GError **error)
{
    g_auto(SkelWork) work = {0};
    if (!skel_work_init(&work, shape, wall, rib, order, SKEL_STAGE(progress, 0, 0.05), error))
        return FALSE;
    *walls = work.walls;
    return tie_and_truss(&work, SKEL_STAGE(progress, 0.05, 0.5), error) &&
           skel_work_prop(&work, SKEL_STAGE(progress, 0.5, 0.6), error) &&
           skel_work_split(&work, SKEL_STAGE(progress, 0.6, 0.95), error) &&
           fill_cavities(&work, SKEL_STAGE(progress, 0.95, 1), error) &&
           skel_work_report(&work, progress, 1, error);
}

gboolean skel_part_order(SkelSpace *space, const SkelOptions *options,
                         G_GNUC_UNUSED const SkelInputs *inputs, const SkelProgress *progress,
                         GError **error)
{
    gdouble wall = skel_options_get_width(options, "wall", &space->shape->canvas);
    gdouble rib = skel_options_get_width(options, "rib", &space->shape->canvas);
    return skel_part_brace(space->shape, wall, rib, &space->order, &space->wall, progress, error);
}

gfloat *skel_space_map_stress(const SkelSpace *space, G_GNUC_UNUSED guint step,
                              G_GNUC_UNUSED const SkelProgress *progress, GError **error)
{
    return skel_new(gfloat, (gsize)space->shape->mask->rect.width * space->shape->mask->rect.height,
                    error);
}
