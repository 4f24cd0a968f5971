/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "centreline/objects/stages.h"

#include "centreline/fit/fitting.h"

static const SkelKeptType CENSUS = {sizeof(SkelCensus), (GDestroyNotify)skel_census_clear};

const SkelCensus *skel_space_get_census(const SkelSpace *space)
{
    return skel_space_get_kept(space, &CENSUS);
}

gsize skel_space_count_objects(const SkelSpace *space)
{
    return skel_space_get_census(space) ? skel_space_get_census(space)->entries.count : 0;
}

const SkelObject *skel_space_get_object(const SkelSpace *space, gsize index)
{
    g_return_val_if_fail(index < skel_space_count_objects(space), NULL);
    return &skel_census_entry(skel_space_get_census(space), index)->object;
}

static SkelObject *find_object(const SkelCensus *census, SkelPlace place)
{
    const SkelRect rect = census->shape->mask->rect;
    const SkelXY at = {floor(place.x) - rect.x, floor(place.y) - rect.y};
    SkelObject *nearest = NULL;
    gdouble least = place.radius + 0.5;
    for (gsize i = 0; i < census->entries.count; i++) {
        SkelEntry *entry = skel_census_entry(census, i);
        const SkelSpan *runs = skel_census_runs(census, entry);
        if (place.y + least < entry->box.y || place.y - least > entry->box.y + entry->box.height)
            continue;
        for (const SkelSpan *run = runs; run < runs + entry->count; run++) {
            const gdouble away =
                xy_distance(at, (SkelXY){CLAMP(at.x, run->from, run->to - 1), run->y});
            nearest = away < least ? &entry->object : nearest;
            least = MIN(away, least);
        }
    }
    return nearest;
}

const SkelObject *skel_space_find_object(const SkelSpace *space, SkelPlace place)
{
    const SkelCensus *census = skel_space_get_census(space);
    return census ? find_object(census, place) : NULL;
}

static void leave_out(const SkelCensus *census, const SkelOptions *options, gchar **notice)
{
    const gboolean skips_edge = skel_options_get_number(options, "skip-edge") != 0;
    const gdouble shortest = skel_options_get_width(options, "skip-under", &census->shape->canvas);
    for (gsize i = 0; i < census->entries.count; i++) {
        SkelObject *object = &skel_census_entry(census, i)->object;
        object->is_left_out = (skips_edge && object->touches_edge) || object->length < shortest;
    }
    g_autoptr(GArray) places = skel_options_get_places(options, "skip-at");
    for (guint i = 0; i < places->len; i++) {
        const SkelPlace place = g_array_index(places, SkelPlace, i);
        SkelObject *object = find_object(census, place);
        g_autofree gchar *line =
            object ? NULL
                   : g_strdup_printf(_("There is no object to leave out at %.0f, %.0f."), place.x,
                                     place.y);
        skel_notice_add(notice, line);
        if (object)
            object->is_left_out = TRUE;
    }
}

/* Appends a thin chain of pixels: each is the last that still touches the one before it. */
static void draw_axis(const SkelObject *object, const SkelMask *shape, guint8 *bits,
                      SkelVec *pixels)
{
    SkelPoint drawn = {G_MININT16, G_MININT16}, pixel = {object->profile->x, object->profile->y};
    for (gsize half = 1; half < 2 * object->stations; half++) {
        const gboolean is_past = half + 1 == 2 * object->stations;
        const SkelStation *a = &object->profile[half / 2], *b = a + (is_past ? 0 : half % 2);
        const SkelPoint next = {(gint)floorf((a->x + b->x) / 2), (gint)floorf((a->y + b->y) / 2)};
        if ((is_past || ABS(next.x - drawn.x) > 1 || ABS(next.y - drawn.y) > 1) &&
            skel_mask_contains(shape, pixel.x, pixel.y)) {
            const SkelPixel own = {pixel.x - shape->rect.x, pixel.y - shape->rect.y};
            if (skel_mask_bits_add(shape, bits, own))
                skel_vec_push(pixels, SkelPixel, own);
            drawn = pixel;
        }
        pixel = next;
    }
}

gboolean skel_objects_order(SkelSpace *space, const SkelOptions *options,
                            G_GNUC_UNUSED const SkelInputs *inputs, const SkelProgress *progress,
                            GError **error)
{
    SkelCensus *census = skel_space_keep(space, &CENSUS);
    if (!skel_census_init(census, space->shape, SKEL_STAGE(progress, 0, 0.1), error) ||
        !skel_bodies_visit(census, skel_axis_measure, NULL, SKEL_STAGE(progress, 0.1, 0.95), error))
        return FALSE;
    leave_out(census, options, &space->notice);
    g_autofree guint8 *bits = skel_mask_bits_new(space->shape->mask, error);
    if (!bits)
        return FALSE;
    for (gsize i = 0; i < census->entries.count; i++)
        if (!skel_space_get_object(space, i)->is_left_out)
            draw_axis(skel_space_get_object(space, i), space->shape->mask, bits,
                      &space->order.pixels);
    skel_order_close_step(&space->order);
    return TRUE;
}

gboolean skel_objects_measure(SkelResult *result, G_GNUC_UNUSED const SkelProgress *progress,
                              G_GNUC_UNUSED GError **error)
{
    gdouble *figures = result->figures;
    const gsize all = skel_space_count_objects(result->space);
    guint count = 0, scattered = 0;
    for (gsize i = 0; i < all; i++) {
        const SkelObject *object = skel_space_get_object(result->space, i);
        if (object->is_left_out)
            continue;
        count++;
        scattered += object->pieces > 1;
        figures[SKEL_FIGURE_LENGTH] += object->length;
        figures[SKEL_FIGURE_LENGTH_MM] += object->length_mm;
        figures[SKEL_FIGURE_LONGEST] = MAX(figures[SKEL_FIGURE_LONGEST], object->length);
        figures[SKEL_FIGURE_LONGEST_MM] = MAX(figures[SKEL_FIGURE_LONGEST_MM], object->length_mm);
    }
    figures[SKEL_FIGURE_OBJECTS] = count;
    if (count == 0)
        skel_notice_add(&result->notice, all ? _("Every object is left out, so the table is empty.")
                                             : _("There are no objects, so the table is empty."));
    if (scattered)
        skel_notice_add(&result->notice, _("Some labels lie in several pieces. Each is one object, "
                                           "with the axis of its largest piece."));
    return TRUE;
}

gboolean skel_objects_trace(const SkelResult *result, SkelPath *path, const SkelProgress *progress,
                            GError **error)
{
    const gsize count = skel_space_count_objects(result->space);
    g_auto(SkelFitter) fitter =
        skel_fitter_start(path, skel_options_get_number(result->options, "tolerance"));
    g_auto(SkelVec) points = SKEL_VEC(SkelXY);
    g_auto(SkelVec) pinned = SKEL_VEC(guint8);
    for (gsize i = 0; i < count; i++) {
        const SkelObject *object = skel_space_get_object(result->space, i);
        if (object->is_left_out)
            continue;
        points.count = pinned.count = 0;
        for (gsize k = object->is_ring; k < object->stations; k++) {
            skel_vec_push(&points, SkelXY, {object->profile[k].x, object->profile[k].y});
            skel_vec_push(&pinned, guint8, FALSE);
        }
        const SkelChain chain = {points.data, points.count, object->is_ring, pinned.data,
                                 SKEL_CHAIN_SMOOTHED};
        if (!skel_vecs_check(error, &points, &pinned) ||
            !skel_fitter_add(&fitter, &chain, (SkelStroke){.width = 1, .origin = i + 1},
                             SKEL_ITEM_STAGE(progress, i, count), error))
            return FALSE;
    }
    return skel_fitter_flush(&fitter, error);
}
