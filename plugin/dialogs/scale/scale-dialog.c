/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The widgets only change the config. Each change leads to refresh(), which reads the config back
 * and either shows another step of the analysis or starts a new analysis. */
#include "dialogs/shell.h"

#include "command/resolution.h"
#include "dialogs/scale/preview.h"
#include "dialogs/scale/slider.h"
#include "dialogs/scale/tools.h"

typedef struct {
    Shell shell;
    gboolean assumes_resolution;

    Preview preview;
    Slider slider;
    Summary summary;
    GtkWidget *amount; /* of cleaning */
    Picks picks;       /* for prune */
    Brush brush;       /* for stiffen */

    Analysis *analysis; /* the last one made; out of date while there is a task or a fault */
    gboolean failed, can_run;
    guint step;
    Details details;
} Dialog;

static void refresh(gpointer data);

static gboolean is_ready(const Dialog *dialog)
{
    return dialog->analysis && !dialog->shell.task && !dialog->failed;
}

/* OK stays on after a lack of memory: the run itself needs less than the preview. A part stays
 * in sight, as its marks are mended there. */
static void fail(Dialog *dialog, const GError *error)
{
    dialog->failed = TRUE;
    const gboolean stays = dialog->brush.widget && dialog->analysis;
    viewport_set_message(&dialog->preview.viewport, stays ? NULL : error->message, -1);
    summary_hint(dialog->summary.resolution, stays ? error->message : NULL);
    dialog->can_run = error->code == SKEL_ERROR_NO_MEMORY;
    g_debug("failed: %s", error->message);
}

static void on_analysis(gpointer analysis, const GError *error, gpointer data)
{
    Dialog *dialog = data;
    if (!analysis) {
        fail(dialog, error);
    } else {
        g_debug("analysed");
        analysis_free(dialog->analysis);
        dialog->preview.analysis = dialog->analysis = analysis;
        dialog->preview.step = 0;
        viewport_set_message(&dialog->preview.viewport, NULL, -1);
        dialog->shell.changed = g_get_monotonic_time();
    }
    refresh(dialog);
}

static void start_analysis(Dialog *dialog, Request *request, GError **error)
{
    static const TaskKind ANALYSIS = {analysis_make, analysis_free, on_analysis};
    task_drop(&dialog->shell.task);
    SkelInputs *inputs = source_read_inputs(dialog->shell.source, request, NULL, error);
    if (!inputs)
        return;

    const Subject *subject = &dialog->shell.subject;
    Analysis *job = g_new0(Analysis, 1);
    job->subject = subject_copy(subject);
    job->inputs = inputs;
    job->pipeline = skel_pipeline_new(dialog->analysis ? dialog->analysis->pipeline : NULL,
                                      &subject->canvas, request->options);
    task_start(&dialog->shell.task, &ANALYSIS, job, dialog);
    g_debug("analysing");

    dialog->failed = FALSE;
    dialog->can_run = TRUE;
}

static void on_detail(gpointer data)
{
    Dialog *dialog = data;
    overlay_set(&dialog->preview.overlay, dialog->details.current);
    viewport_redraw(&dialog->preview.viewport);
    summary_show(&dialog->summary, is_ready(dialog) ? dialog->analysis : NULL, dialog->step,
                 dialog->details.current);
}

/* Whether an option that says how lines are fitted differs from its default. */
static gboolean has_tracing(const SkelOptions *options)
{
    g_autoptr(SkelOptions) usual = skel_options_new(skel_options_get_verb(options));
    EACH_OPTION (option)
        if (option->fold == SKEL_FOLD_TRACING && skel_options_get_number(options, option->name) !=
                                                     skel_options_get_number(usual, option->name))
            return TRUE;
    return FALSE;
}

static guint choose_details(const Dialog *dialog, const Request *request)
{
    const Analysis *analysis = dialog->analysis;
    const SkelOptions *options = request->options;
    /* A scale that cannot be met gives a step at one of the ends. */
    guint wanted = (skel_options_has(options, "scale") || skel_options_has(options, "from")) &&
                           (dialog->step == 0 || dialog->step == analysis->steps)
                       ? DETAIL_NOTICE
                       : 0;
    if (analysis->cleaning.left_out || verb_has_trait(analysis->verb, SKEL_TRAIT_MATERIAL))
        wanted |= DETAIL_NOTICE;
    if (verb_has_trait(analysis->verb, SKEL_TRAIT_MATERIAL) &&
        config_get_number(dialog->shell.config, SHOW_STRESS) != 0 &&
        g_str_equal(skel_options_get_text(options, "style"), "braced"))
        wanted |= DETAIL_STRESS;
    /* A skeleton's main layer is its pixels, so it shows as lines only when lines are asked for. */
    gboolean asks_lines = request_wants(request, OUTPUT_PATH) || has_tracing(options) ||
                          *skel_options_get_text(options, "svg");
    if (verb_has_trait(analysis->verb, SKEL_TRAIT_STROKES) ||
        (asks_lines && skel_options_has(options, "extend-tips")))
        wanted |= DETAIL_LINES;
    return wanted;
}

/* `request` may be NULL unless the analysis is ready. */
static void show_step(Dialog *dialog, const Request *request)
{
    const SkelOptions *options = request ? request->options : NULL;
    const Analysis *analysis = request && is_ready(dialog) ? dialog->analysis : NULL;
    dialog->preview.source = config_get_number(dialog->shell.config, SHOW_SOURCE) != 0
                                 ? dialog->shell.subject.seen
                                 : NULL;
    if (analysis)
        dialog->preview.step = dialog->step;
    preview_show(&dialog->preview, analysis ? dialog->shell.changed : 0);
    slider_show(&dialog->slider, analysis, options, dialog->step);
    if (dialog->picks.widget)
        picks_show(&dialog->picks, analysis, options, dialog->step);
    if (dialog->brush.widget)
        brush_show_supports(&dialog->brush, analysis ? analysis->space : NULL);
    if (!analysis) {
        details_ask(&dialog->details, 0, NULL, 0, NULL);
        return;
    }
    field_amount_show(dialog->amount, skel_shape_get_grain(analysis->shape));
    shell_show_reading(&dialog->shell, analysis->pipeline);
    g_autofree gchar *warning =
        dialog->assumes_resolution ? resolution_warn(options, analysis->shape) : NULL;
    summary_hint(dialog->summary.resolution, warning);

    details_ask(&dialog->details, choose_details(dialog, request), analysis->space, dialog->step,
                options);
    on_detail(dialog);
}

/* The last stage whose options need a new analysis. The search for a safe part is too slow for this
 * thread, and may have failed. */
static SkelPipelineStage last_stage(const Dialog *dialog, const SkelOptions *options)
{
    return dialog->brush.widget && (dialog->failed || analysis_seeks_safety(options))
               ? SKEL_PIPELINE_RESULT
               : SKEL_PIPELINE_ORDER;
}

static void refresh(gpointer data)
{
    Dialog *dialog = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(Request) request =
        request_new_from_config(dialog->shell.procedure, dialog->shell.config, &error);
    SkelOptions *options = request ? request->options : NULL;
    gboolean is_complete = TRUE;
    if (options && dialog->brush.widget) {
        brush_show(&dialog->brush, dialog->analysis ? dialog->analysis->shape : NULL, options);
        is_complete = load_settle_options(options);
    }
    if (request)
        source_find_marks(dialog->shell.source, dialog->shell.config, request);
    const SkelPipelineStage change = shell_take_options(&dialog->shell, options);
    if (options && change <= last_stage(dialog, options))
        start_analysis(dialog, request, &error);

    dialog->step = 0;
    if (!error && is_ready(dialog))
        skel_space_choose_step(dialog->analysis->space, options, &dialog->step, &error);
    if (error)
        fail(dialog, error);
    shell_allow_ok(&dialog->shell, dialog->can_run && is_complete);
    show_step(dialog, request);
}

static void outline_areas(Dialog *dialog)
{
    g_autofree gchar *width = g_strdup_printf("%u", dialog->analysis->widest_line);
    g_object_set(dialog->shell.config, "max-width", width, NULL);
}

static void add_tool(Dialog *dialog)
{
    const Shell *shell = &dialog->shell;
    Preview *preview = &dialog->preview;
    if (verb_has_option(shell->procedure->verb, "keep")) {
        picks_init(&dialog->picks, shell->viewport, shell->config);
        preview->tool = &PICKS_TOOL;
        preview->tool_data = &dialog->picks;
        ui_pack(shell->controls.own, dialog->picks.widget, FALSE);
    } else if (verb_has_trait(shell->procedure->verb, SKEL_TRAIT_MATERIAL)) {
        brush_init(&dialog->brush, shell->procedure, shell->viewport, shell->config);
        dialog->brush.details = &dialog->details;
        preview->tool = &BRUSH_TOOL;
        preview->tool_data = &dialog->brush;
        ui_pack(shell->controls.own, dialog->brush.widget, FALSE);
        dialog->assumes_resolution = source_assumes_resolution(shell->source);
    }
}

static void add_cleaning(Dialog *dialog)
{
    const SkelOptionSpec *option = skel_option_spec_find("clean", SKEL_FRONT_ARGUMENT);
    GtkWidget *row = ui_pack(dialog->shell.left, ui_row(8), FALSE);
    GtkWidget *heading = ui_pack(row, ui_heading(_(option->label)), FALSE);
    dialog->amount = ui_pack(
        row, field_amount(dialog->shell.config, option->name, dialog->shell.subject.canvas), TRUE);
    g_autoptr(GList) parts = gtk_container_get_children(GTK_CONTAINER(dialog->amount));
    gtk_label_set_mnemonic_widget(GTK_LABEL(heading), parts->data);
    ui_explain(row, _("Slide to the right to remove larger specks, holes, slits and roughness"));
    ui_pack(dialog->shell.left, dialog->summary.cleaned, FALSE);
}

static void build(gpointer data)
{
    Dialog *dialog = data;
    dialog->details = (Details){.changed = on_detail, .data = dialog};
    dialog->shell.viewport = &dialog->preview.viewport;
    GtkWidget *left = dialog->shell.left;
    preview_init(&dialog->preview);
    legend_fill(dialog->preview.viewport.bar, dialog->shell.procedure->verb, dialog->shell.config);
    Summary *summary = &dialog->summary;
    *summary = summary_new();
    add_cleaning(dialog);
    ui_pack(left, dialog->preview.viewport.widget, TRUE);
    ui_pack(left, summary->areas, FALSE);
    ui_pack(left, summary->resolution, FALSE);
    ui_pack(left, summary->notice, FALSE);
    if (verb_has_trait(dialog->shell.procedure->verb, SKEL_TRAIT_STROKES))
        gtk_widget_show(ui_button(summary->areas, _("O_utline Filled Areas"),
                                  _("Set the widest line to suit this drawing"),
                                  G_CALLBACK(outline_areas), dialog));

    add_tool(dialog);
    GtkWidget *readout = ui_pack(dialog->shell.right, ui_column(8), FALSE);
    gtk_container_set_border_width(GTK_CONTAINER(readout), 4);
    ui_pack(readout, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), FALSE);
    if (slider_init(&dialog->slider, dialog->shell.procedure, dialog->shell.config)) {
        ui_pack(left, dialog->slider.widget, FALSE);
        ui_pack(readout, dialog->slider.entry, FALSE);
        dialog->shell.focus = GTK_WIDGET(dialog->slider.scale);
    }
    ui_pack(readout, summary->figures, FALSE);
}

static SkelSpace *pause_work(gpointer data)
{
    Dialog *dialog = data;
    refresh(dialog);
    return is_ready(dialog) ? dialog->analysis->space : NULL;
}

static void clear(gpointer data)
{
    Dialog *dialog = data;
    details_clear(&dialog->details);
    overlay_set(&dialog->preview.overlay, NULL);
    picks_clear(&dialog->picks);
    load_clear(&dialog->brush.load);
    g_array_unref(dialog->slider.choices);
    analysis_free(dialog->analysis);
}

const DialogKind SCALE_DIALOG = {sizeof(Dialog), TRUE,    N_("Working out every scale..."),
                                 build,          refresh, NULL,
                                 pause_work,     clear};
