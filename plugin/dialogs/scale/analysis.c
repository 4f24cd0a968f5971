/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/scale/analysis.h"

/* A drawing has filled areas if it is 4 pens wide somewhere. Up to 2 pens are then a line. */
#define AREA_PENS 4
#define LINE_PENS 2
#define WIDEST_RADIUS 255 /* pixels, of a pen */

/* The lines are as wide as the first quartile of the skeleton's discs. */
static guint suggest_widest_line(const Analysis *analysis)
{
    gsize counts[WIDEST_RADIUS + 1] = {0};
    const gsize points = skel_space_count_points(analysis->space, 0);
    guint widest = 0, pen = 0;
    for (gsize i = 0; i < points; i++) {
        const SkelPoint point = skel_space_get_point(analysis->space, i);
        const guint radius =
            (guint)ceil(sqrt(skel_shape_get_squared_radius(analysis->shape, point.x, point.y)));
        counts[MIN(radius, WIDEST_RADIUS)]++;
        widest = MAX(widest, radius);
    }
    for (gsize below = 0; 4 * below < points; below += counts[pen])
        pen++;
    return widest >= AREA_PENS * MAX(pen, 2) ? 2 * LINE_PENS * MAX(pen, 2) : 0;
}

gboolean analysis_make(gpointer job, const SkelProgress *progress, GError **error)
{
    Analysis *analysis = job;
    g_autoptr(SkelInputs) inputs = g_steal_pointer(&analysis->inputs);
    const SkelOptions *options = skel_pipeline_get_options(analysis->pipeline);
    analysis->verb = skel_options_get_verb(options);
    analysis->shape = subject_to_shape(&analysis->subject, NULL, analysis->pipeline,
                                       SKEL_STAGE(progress, 0, 0.2), error);
    if (!analysis->shape)
        return FALSE;
    analysis->canvas = skel_shape_get_canvas(analysis->shape);
    analysis->space = subject_to_space(&analysis->subject, analysis->pipeline, inputs,
                                       SKEL_STAGE(progress, 0.2, 0.65), error);
    if (!analysis->space)
        return FALSE;
    analysis->steps = skel_space_get_steps(analysis->space);
    /* The space keeps what the search solves, so the dialog's own is quick. */
    if (analysis_seeks_safety(options))
        skel_space_choose_step(analysis->space, options, &(guint){0}, NULL);
    if (!verb_has_trait(analysis->verb, SKEL_TRAIT_MATERIAL)) {
        analysis->curve = skel_curve_new(analysis->space, SKEL_STAGE(progress, 0.65, 0.8), error);
        if (!analysis->curve)
            return FALSE;
    }
    if (verb_has_option(analysis->verb, "keep")) {
        analysis->picker =
            skel_picker_new(analysis->space, options, SKEL_STAGE(progress, 0.8, 0.85), error);
        if (!analysis->picker)
            return FALSE;
    }
    if (verb_has_trait(analysis->verb, SKEL_TRAIT_STROKES) &&
        skel_options_get_width(options, "max-width", &analysis->canvas) == 0 &&
        skel_options_get_width(options, "hatch", &analysis->canvas) == 0)
        analysis->widest_line = suggest_widest_line(analysis);
    const gsize points = analysis->picker
                             ? skel_picker_count_points(analysis->picker)
                             : MAX(skel_space_count_points(analysis->space, 0),
                                   skel_space_count_points(analysis->space, analysis->steps));
    return cleaning_init(&analysis->cleaning, analysis->shape,
                         skel_pipeline_get_left_out(analysis->pipeline), error) &&
           levels_init(&analysis->levels, skel_shape_get_mask(analysis->shape), analysis->space,
                       points, analysis->curve, SKEL_STAGE(progress, 0.85, 1), error);
}

void analysis_free(gpointer analysis)
{
    Analysis *own = analysis;
    if (!own)
        return;
    for (gint i = 0; i < own->levels.count; i++)
        g_free(own->levels.level[i].cells);
    g_free(own->cleaning.report);
    skel_picture_unref(own->cleaning.changes);
    skel_picture_unref(own->cleaning.left_out);
    subject_clear(&own->subject);
    skel_picker_free(own->picker);
    skel_curve_free(own->curve);
    skel_pipeline_free(own->pipeline);
    g_free(own);
}

gboolean analysis_seeks_safety(const SkelOptions *options)
{
    EACH_OPTION (option)
        if (option->is_scale && !g_str_equal(option->name, "safety") &&
            skel_options_get_number(options, option->name) != SKEL_UNSET)
            return FALSE;
    return skel_options_get_number(options, "force") > 0;
}

gdouble analysis_get_percent(const Analysis *analysis, guint step)
{
    if (!analysis->curve)
        return skel_space_get_fill(analysis->space, step);
    return 100.0 * skel_curve_get_row(analysis->curve, step)->lost /
           skel_shape_get_area(analysis->shape);
}
