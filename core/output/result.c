/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The set at one step, and its figures. */
#include "base/machine.h"
#include "base/verb.h"
#include "centreline/centreline.h"
#include "centreline/polylines.h"
#include "output/formats.h"

static const gchar *const FIGURE_NAMES[SKEL_FIGURES] = {
    "area",      "points",     "lost",   "tips",      "junctions", "branches",
    "pieces",    "loops",      "length", "step",      "steps",     "longest",
    "length_mm", "longest_mm", "fill",   "ignored",   "stiffness", "mass_g",
    "sag_mm",    "stress_mpa", "safety", "weakest_x", "weakest_y", "objects"};

static SkelGraph *make_graph(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    const SkelShape *shape = result->shape;
    if (result->space->domain == SKEL_DOMAIN_SKELETON)
        return skel_graph_new(&shape->orientation, result->pixels, result->count, progress, error);
    g_autoptr(SkelMask) set =
        skel_mask_new_from_list(&shape->mask->rect, result->pixels, result->count, error);
    g_auto(SkelVec) lines = SKEL_VEC(SkelPixel);
    if (!set ||
        !skel_skeletonise(set, &shape->orientation, &lines, SKEL_STAGE(progress, 0, 0.8), error))
        return NULL;
    return skel_graph_new(&shape->orientation, lines.data, lines.count,
                          SKEL_STAGE(progress, 0.8, 1), error);
}

static void count_figures(SkelResult *result, guint step)
{
    gdouble *figures = result->figures;
    const SkelGraph *graph = result->graph;
    figures[SKEL_FIGURE_AREA] = (gdouble)result->shape->area;
    figures[SKEL_FIGURE_POINTS] = (gdouble)result->count;
    figures[SKEL_FIGURE_TIPS] = (gdouble)graph->tips;
    figures[SKEL_FIGURE_JUNCTIONS] = (gdouble)graph->junctions;
    figures[SKEL_FIGURE_BRANCHES] = (gdouble)graph->branches.count;
    figures[SKEL_FIGURE_PIECES] = (gdouble)graph->pieces;
    figures[SKEL_FIGURE_LOOPS] = (gdouble)graph->loops;
    figures[SKEL_FIGURE_STEP] = step;
    figures[SKEL_FIGURE_STEPS] = skel_space_get_steps(result->space);
    figures[SKEL_FIGURE_FILL] = skel_space_get_fill(result->space, step);
    for (gint own = SKEL_FIRST_OWN_FIGURE; own < SKEL_FIGURES; own++)
        figures[own] = SKEL_UNSET;
}

static gboolean measure(SkelResult *result, guint step, const SkelProgress *progress,
                        GError **error)
{
    result->graph = make_graph(result, SKEL_STAGE(progress, 0, 0.6), error);
    if (!result->graph)
        return FALSE;
    count_figures(result, step);
    const SkelVerbRow *verb = skel_options_get_row(result->options);
    return (verb->measure ? verb->measure
                          : skel_lines_measure)(result, SKEL_STAGE(progress, 0.6, 1), error);
}

typedef struct {
    SkelResult *result;
    guint step;
    const SkelProgress *progress;
    gsize lost;
    GError *errors[2];
} Job;

/* Measuring leaves other threads idle, so one of them counts the loss. */
static void measure_or_count(gpointer data, guint task, guint worker)
{
    Job *job = data;
    if (task == 0)
        measure(job->result, job->step, SKEL_STAGE(job->progress, 0, 0.8), job->errors);
    else if (worker > 0 || !job->errors[0])
        skel_space_count_lost(job->result->space, job->step, &job->lost,
                              SKEL_STAGE(worker ? NULL : job->progress, 0.8, 1), job->errors + 1);
}

/* Only the smallest set can have more than was asked for. */
static void check_tips(SkelResult *result, guint step)
{
    const gdouble most = skel_options_get_number(result->options, "tips");
    const gdouble tips = result->figures[SKEL_FIGURE_TIPS];
    if (skel_space_step_by_size(result->space, step) != 0 || most == SKEL_UNSET || tips <= most)
        return;
    g_autofree gchar *line =
        g_strdup_printf(_("No scale has so few tips; the least is %.0f."), tips);
    skel_notice_add(&result->notice, line);
}

SkelResult *skel_result_new(SkelSpace *space, guint step, const SkelOptions *options,
                            const SkelProgress *progress, GError **error)
{
    if (step > skel_space_get_steps(space)) {
        skel_refuse(error, _("Step %u is past the last step, %u"), step,
                    skel_space_get_steps(space));
        return NULL;
    }
    g_autoptr(SkelResult) result = skel_new(SkelResult, 1, error);
    if (!result)
        return NULL;
    result->space = skel_space_ref(space);
    result->shape = space->shape;
    result->options = skel_options_copy(options);
    result->pixels = space->order.pixels.data;
    result->count = skel_space_count_points(space, step);
    result->notice = g_strdup(result->shape->notice);
    Job job = {result, step, .progress = progress};
    skel_parallel(measure_or_count, &job, 2, skel_count_workers_for_points(result->count), NULL,
                  NULL);
    if (!skel_pass_error(job.errors, error) || !skel_report(progress, 1, error))
        return NULL;
    result->figures[SKEL_FIGURE_LOST] = (gdouble)job.lost;
    check_tips(result, step);
    skel_notice_add(&result->notice, space->notice);
    return g_steal_pointer(&result);
}

void skel_result_free(SkelResult *result)
{
    if (!result)
        return;
    if (result->redrawn)
        skel_pen_graph_clear(result->redrawn);
    g_free(result->redrawn);
    skel_path_free(result->path);
    skel_graph_free(result->graph);
    skel_options_free(result->options);
    skel_space_unref(result->space);
    g_free(result->notice);
    g_free(result);
}

SkelSpace *skel_result_get_space(const SkelResult *result)
{
    return result->space;
}

const gchar *skel_figure_get_name(SkelFigure figure)
{
    return (guint)figure < SKEL_FIGURES ? FIGURE_NAMES[figure] : NULL;
}

gdouble skel_result_get_figure(const SkelResult *result, SkelFigure figure)
{
    g_return_val_if_fail((guint)figure < SKEL_FIGURES, 0);
    return result->figures[figure];
}

const gchar *skel_format_figure(gchar text[G_ASCII_DTOSTR_BUF_SIZE], gdouble figure)
{
    gdouble unit = 1;
    for (gint i = skel_count_decimals(figure); i > 0; i--)
        unit *= 10;
    return g_ascii_formatd(text, G_ASCII_DTOSTR_BUF_SIZE, "%.15g", round(figure * unit) / unit);
}

gchar *skel_result_to_json(const SkelResult *result)
{
    GString *json = g_string_new("{");
    for (gint figure = 0; figure < SKEL_FIGURES; figure++) {
        if (figure >= SKEL_FIRST_OWN_FIGURE && result->figures[figure] == SKEL_UNSET)
            continue;
        gchar number[G_ASCII_DTOSTR_BUF_SIZE];
        skel_format_figure(number, result->figures[figure]);
        g_string_append_printf(json, "%s\"%s\": %s", figure ? ", " : "", FIGURE_NAMES[figure],
                               number);
    }
    return g_string_free(g_string_append_c(json, '}'), FALSE);
}

const gchar *skel_result_get_notice(const SkelResult *result)
{
    return result->notice;
}

SkelPath *skel_result_trace(const SkelResult *result, const SkelProgress *progress, GError **error)
{
    if (skel_options_has_trait(result->options, SKEL_TRAIT_MATERIAL))
        return skel_result_trace_outline(result, progress, error);
    const SkelPath *lines = skel_lines_trace(result, progress, error);
    g_autoptr(SkelPath) copy = lines ? skel_path_new(error) : NULL;
    if (!copy)
        return NULL;
    skel_path_append(copy, lines);
    return skel_path_check(copy, error) ? g_steal_pointer(&copy) : NULL;
}
