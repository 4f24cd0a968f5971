/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "stiffen/fem/stress.h"

#include "base/sort.h"
#include "scale-space/space.h"
#include "stiffen/fem/load-cases.h"

/* The quantile of stress that maps to 1, lest a peak under a mark leave the rest dark. */
#define TOP_SHARE 0.98

/* The held and then the pushed pixels follow it. */
typedef struct {
    SkelXY direction;
    gsize held, pushed;
} Header;

GBytes *skel_stress_pack(const SkelBoundaryConditions *conditions, GError **error)
{
    const Header header = {conditions->direction, conditions->held.count, conditions->pushed.count};
    g_auto(SkelVec) bytes = SKEL_VEC(guint8);
    skel_vec_append(&bytes, &header, sizeof header);
    skel_vec_append(&bytes, conditions->held.data, header.held * sizeof(SkelPixel));
    skel_vec_append(&bytes, conditions->pushed.data, header.pushed * sizeof(SkelPixel));
    return skel_vec_to_bytes(&bytes, error);
}

/* Turns the plate's energies into stresses from 0 to 1. */
static gboolean scale_stresses(SkelFem *fem, GError **error)
{
    gsize count = fem->cells.count;
    g_autofree guint64 *keys = skel_new(guint64, count, error);
    if (!keys)
        return FALSE;
    gdouble highest = G_MINDOUBLE;
    gdouble material = 0;
    for (gsize i = 0; i < count; i++) {
        fem->energy[i] = fem->filled[i] > 0 ? sqrt(fem->energy[i]) : 0;
        highest = MAX(highest, fem->energy[i]);
        material += fem->filled[i];
    }
    for (guint32 i = 0; i < count; i++)
        keys[i] = skel_key((guint32)(fem->energy[i] / highest * G_MAXINT32), i);
    if (!skel_sort_keys(keys, count, error))
        return FALSE;
    gdouble top = G_MINDOUBLE;
    gdouble below = 0;
    for (gsize i = 0; i < count && below < TOP_SHARE * material; i++) {
        below += fem->filled[skel_key_tie(keys[i])];
        top = MAX(top, fem->energy[skel_key_tie(keys[i])]);
    }
    for (gsize i = 0; i < count; i++)
        fem->energy[i] = MIN(fem->energy[i], top) / top;
    return TRUE;
}

gfloat *skel_space_map_stress(const SkelSpace *space, guint step, const SkelProgress *progress,
                              GError **error)
{
    if (space->domain != SKEL_DOMAIN_SHAPE || !space->details ||
        step > skel_space_get_steps(space)) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                            _("Stress is known only for the steps of a braced part"));
        return NULL;
    }
    const Header *header = g_bytes_get_data(space->details, NULL);
    SkelPixel *marked = (SkelPixel *)(header + 1);
    const SkelBoundaryConditions conditions = {
        .held = {.data = marked, .count = header->held},
        .pushed = {.data = marked + header->held, .count = header->pushed},
        .direction = header->direction};
    g_auto(SkelLoadCases) cases = {0};
    if (!skel_cases_init(&cases, space->shape, &conditions, SKEL_STAGE(progress, 0, 0.3), error))
        return NULL;
    const SkelPixel *pixels = space->order.pixels.data;
    gsize count = skel_space_count_points(space, step);
    skel_cases_solve(&cases, pixels, count, (SkelSag){0, 0});
    const SkelRect *rect = &space->shape->mask->rect;
    g_autofree gfloat *map = scale_stresses(cases.fem, error)
                                 ? skel_new(gfloat, (gsize)rect->width * rect->height, error)
                                 : NULL;
    for (gsize i = 0; map && i < count; i++) {
        map[(gsize)pixels[i].y * rect->width + pixels[i].x] = (gfloat)skel_cases_sample(
            &cases, cases.fem->energy, cases.fem->filled, skel_pixel_centre(pixels[i]));
        if (!skel_tick(SKEL_STAGE(progress, 0.5, 1), i, count, error))
            return NULL;
    }
    return g_steal_pointer(&map);
}
