/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/load-cases.h"

#include "base/sort.h"
#include "base/union-find.h"

/* One load allows a finer grid than many. */
#define CELLS_UNLOADED 6000
#define CELLS_LOADED 8000
/* Load 0 is the pressure, and the others are pinches. */
#define PINCHES (SKEL_MAX_LOADS - 1)
/* How much the pressure counts, where all the pinches together count the rest. */
#define PRESSURE_SHARE 0.5
/* Taking every so-manyth distance round the outline mixes near and far pinches. */
#define PINCH_STRIDE 11
/* A beam with fixed ends has a compliance of length^5 / thickness^3 over the first number under
 * pressure, and of length^3 / thickness^3 over the second, on average, under a unit force. */
#define BEAM_UNDER_PRESSURE 60
#define BEAM_UNDER_FORCE 35
/* The plate sees half of the bending of a wall whose thickness is the root of this many cells. */
#define HALF_SEEN 2
#define LEAST_WORK 1e-30

static void apply_marks(SkelModel *model)
{
    const SkelMarks *marks = model->marks;
    SkelXY force = xy_scale(marks->direction, 1 / (gdouble)marks->pushed.count);
    for (gsize i = 0; i < marks->held.count; i++)
        skel_plate_hold(model->plate, skel_pixel_centre(skel_vec_at(&marks->held, SkelPixel, i)));
    for (gsize i = 0; i < marks->pushed.count; i++)
        skel_plate_push(model->plate, 0,
                        skel_pixel_centre(skel_vec_at(&marks->pushed, SkelPixel, i)), force);
}

/* Each pinch squeezes one stretch of a piece's outline towards another. Between them they cover all
 * of it, so that no place is thickened for having been picked. */
static void pinch_piece(SkelPlate *plate, const SkelXY *grips, const guint64 *keys, gsize count)
{
    for (gsize i = 0; i < count; i++) {
        gsize pinch = i * PINCHES / count;
        gsize apart = (1 + pinch * PINCH_STRIDE % (PINCHES - 1)) * count / PINCHES;
        SkelXY a = grips[skel_key_tie(keys[i])];
        SkelXY b = grips[skel_key_tie(keys[(i + apart) % count])];
        SkelXY force = xy_scale(xy_direction(a, b), MIN(PINCHES / (gdouble)count, 1));
        skel_plate_push(plate, 1 + pinch, a, force);
        skel_plate_push(plate, 1 + pinch, b, xy_scale(force, -1));
    }
}

/* For each node, a disjoint-set forest in which the nodes of a cell are joined. */
static guint32 *join_nodes(const SkelPlate *plate, GError **error)
{
    guint32 *parents = skel_new(guint32, plate->nodes, error);
    for (guint32 i = 0; parents && i < plate->nodes; i++)
        parents[i] = i;
    for (gsize i = 0; parents && i < plate->cells.count; i++) {
        const guint32 *nodes = skel_vec_at(&plate->cells, SkelCell, i).nodes;
        for (gint corner = 1; corner < 4; corner++)
            skel_union_find_join(parents, nodes[0], nodes[corner]);
    }
    return parents;
}

static gboolean press_and_pinch(SkelModel *model, gdouble wall, GError **error)
{
    SkelPlate *plate = model->plate;
    g_autofree guint32 *parents = join_nodes(plate, error);
    g_autofree SkelXY *grips = parents ? skel_new(SkelXY, model->border.points.count, error) : NULL;
    g_autofree guint64 *keys = grips ? skel_new(guint64, model->border.points.count, error) : NULL;
    if (!keys)
        return FALSE;
    guint32 count = 0;
    for (gsize r = 0; r < model->border.rings.count; r++) {
        const SkelRing *ring = &skel_vec_at(&model->border.rings, SkelRing, r);
        gsize first = count;
        for (gssize i = 0; i < ring->count; i++) {
            /* Forces act just inside the outline, where the cells are not nearly empty. */
            SkelXY at = xy_add_scaled(ring->points[i], skel_ring_inward(ring, i, wall), wall / 2);
            at = skel_depth(model->shape, at) > 0 ? at : ring->points[i];
            guint32 cell = skel_plate_find(plate, at);
            if (cell == SKEL_NONE)
                continue;
            guint32 node = skel_vec_at(&plate->cells, SkelCell, cell).nodes[0];
            keys[count] = skel_key(skel_union_find_root(parents, node), count);
            grips[count++] = at;
        }
        for (gsize i = first; i < count; i++) {
            SkelXY along =
                xy_sub(grips[i + 1 < count ? i + 1 : first], grips[i > first ? i - 1 : count - 1]);
            skel_plate_push(plate, 0, grips[i], (SkelXY){-along.y / 2, along.x / 2});
        }
    }
    if (!skel_sort_keys(keys, count, error))
        return FALSE;
    for (gsize first = 0, end = 0; first < count; first = end, model->pieces++) {
        while (end < count && skel_key_weight(keys[end]) == skel_key_weight(keys[first]))
            end++;
        pinch_piece(plate, grips, keys + first, end - first);
    }
    return TRUE;
}

gboolean skel_model_init(SkelModel *model, const SkelShape *shape, const SkelMarks *marks,
                         gdouble wall, const SkelProgress *progress, GError **error)
{
    *model = (SkelModel){.shape = shape, .marks = marks, .solved = SKEL_VEC(SkelXY)};
    gboolean loaded = skel_model_is_loaded(model);
    if (!skel_border_init(&model->border, shape->mask, 1, progress, error) ||
        !skel_symmetry_find(&model->symmetry, shape, &model->border, marks, error))
        return FALSE;
    model->plate = skel_plate_new(shape->mask, shape->area, loaded ? CELLS_LOADED : CELLS_UNLOADED,
                                  loaded ? 1 : SKEL_MAX_LOADS, error);
    if (model->plate && loaded)
        apply_marks(model);
    return model->plate && (loaded || press_and_pinch(model, wall, error));
}

void skel_model_clear(SkelModel *model)
{
    skel_border_clear(&model->border);
    skel_plate_free(model->plate);
    skel_vec_clear(&model->solved);
}

SkelSag skel_model_sag(const SkelModel *model, gdouble length, gdouble thickness)
{
    gdouble slender = length / thickness;
    gdouble beam = slender * slender * slender * length;
    gdouble cell = HALF_SEEN * model->plate->side * model->plate->side;
    gdouble unseen = cell / (cell + thickness * thickness);
    /* A pinch has two ends, and each falls on this span as often as the span is long. */
    gdouble hits = 2 * (gdouble)model->pieces / model->border.length;
    return (SkelSag){unseen * beam * length / BEAM_UNDER_PRESSURE, hits * beam / BEAM_UNDER_FORCE};
}

/* Each load is weighed by its own stiffness, so that growth raises their geometric mean. */
void skel_model_solve(SkelModel *model, const SkelPixel *pixels, gsize count, SkelSag sag)
{
    SkelPlate *plate = model->plate;
    if (count > model->tallied)
        skel_plate_tally(plate, pixels + model->tallied, count - model->tallied, plate->filled);
    model->tallied = count;
    skel_plate_solve(plate, plate->filled);
    gdouble compliance = MAX(plate->work[0] + sag.pressure, LEAST_WORK);
    gdouble weights[SKEL_MAX_LOADS] = {PRESSURE_SHARE / compliance};
    model->weights = (SkelSag){weights[0], 0};
    if (!skel_model_is_loaded(model)) {
        /* Five square roots make the geometric mean of 32 numbers: the pinches, one twice. */
        G_STATIC_ASSERT(SKEL_MAX_LOADS == 32);
        compliance = 1;
        for (gsize i = 1; i <= PINCHES; i++) {
            gdouble work = MAX(plate->work[i] + sag.pinch, LEAST_WORK);
            weights[i] = (1 - PRESSURE_SHARE) / PINCHES / work;
            model->weights.pinch += weights[i];
            gdouble root = sqrt(sqrt(sqrt(sqrt(sqrt(work)))));
            compliance *= i == 1 ? root * root : root;
        }
    }
    skel_plate_weigh(plate, weights);
    skel_vec_push(&model->solved, SkelXY, {(gdouble)count, compliance});
}

gdouble skel_model_sample(const SkelModel *model, const gdouble *values, const gdouble *weights,
                          SkelXY at)
{
    guint images = skel_symmetry_count_images(&model->symmetry);
    gdouble sum = 0;
    for (guint i = 0; i < images; i++)
        sum += skel_plate_sample(model->plate, values, weights,
                                 skel_symmetry_image(&model->symmetry, i, at));
    return sum / images;
}

void skel_model_measure(SkelModel *model, const SkelVec *sizes, SkelVec *measure)
{
    SkelXY *solved = model->solved.data;
    gsize last = model->solved.count - 1;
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
