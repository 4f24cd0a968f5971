/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The widgets and the clicks only change the config. Each change leads to refresh(), which measures
 * again in the background if the objects may have changed. */
#include "dialogs/shell.h"

#include "dialogs/measure/survey.h"

#include <locale.h>

#define TABLE_HEIGHT 230 /* pixels */

/* A task fills in the last two. */
typedef struct {
    Subject subject;
    SkelPipeline *pipeline;
    SkelResult *result;
    SkelPicture *shape;
} Measuring;

typedef struct {
    Shell shell;
    gboolean assumes_resolution;

    Survey survey;
    ObjectList list;
    GtkWidget *charts, *count, *advice, *copy;

    Measuring *shown;
    gboolean is_real;
} Dialog;

static void measuring_free(gpointer data)
{
    Measuring *measuring = data;
    if (!measuring)
        return;
    subject_clear(&measuring->subject);
    skel_pipeline_free(measuring->pipeline);
    skel_result_free(measuring->result);
    skel_picture_unref(measuring->shape);
    g_free(measuring);
}

static gboolean measure(gpointer data, const SkelProgress *progress, GError **error)
{
    Measuring *job = data;
    const SkelShape *shape =
        subject_to_shape(&job->subject, NULL, job->pipeline, SKEL_STAGE(progress, 0, 0.5), error);
    job->result =
        shape ? skel_pipeline_new_result(job->pipeline, NULL, SKEL_STAGE(progress, 0.5, 1), error)
              : NULL;
    job->shape = job->result ? overview_draw_shape(shape, error) : NULL;
    return job->shape != NULL;
}

static void choose(gpointer data, const SkelObject *object)
{
    Dialog *dialog = data;
    if (object == dialog->survey.chosen)
        return;
    dialog->survey.chosen = object;
    object_list_show_chosen(&dialog->list);
    if (object)
        viewport_reveal(dialog->shell.viewport, (Position){object->x, object->y});
    viewport_redraw(dialog->shell.viewport);
    gtk_widget_queue_draw(dialog->charts);
    g_debug("chose object %u", object ? object->number : 0);
}

/* Takes the object's points out of "skip-at" or, if it has none there, adds one. */
static void toggle(gpointer data, const SkelObject *object)
{
    Dialog *dialog = data;
    if (!dialog->shell.options)
        return;
    g_autoptr(GArray) places = skel_options_get_places(dialog->shell.options, "skip-at");
    g_autoptr(GString) text = g_string_new(NULL);
    gboolean was_named = FALSE;
    EACH_ITEM (const SkelPlace, place, places) {
        const SkelObject *named = skel_space_find_object(dialog->survey.space, *place);
        was_named |= named == object;
        if (named && named != object)
            g_string_append_printf(text, "; %d %d", named->pixel.x, named->pixel.y);
    }
    if (!was_named && object->is_left_out) {
        advice_set(dialog->advice, _("That object is left out by the options above."));
        return;
    }
    if (!was_named)
        g_string_append_printf(text, "; %d %d", object->pixel.x, object->pixel.y);
    g_object_set(dialog->shell.config, "skip-at", text->str + MIN(text->len, 2), NULL);
}

/* A spreadsheet takes tabs, and the decimal sign of the user's language. */
static void copy_table(Dialog *dialog)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GBytes) csv = skel_result_export(dialog->shown->result, "objects", NULL, &error);
    advice_set(dialog->advice, csv ? _("The table is on the clipboard.") : error->message);
    if (!csv)
        return;
    g_autofree gchar *text = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
    g_strdelimit(g_strdelimit(text, ",", '\t'), ".",
                 *localeconv()->decimal_point == ',' ? ',' : '.');
    ui_copy_text(dialog->copy, text);
    g_debug("copied the table");
}

static void show(Dialog *dialog, Measuring *measuring)
{
    Survey *survey = &dialog->survey;
    const SkelSpace *space = measuring ? skel_result_get_space(measuring->result) : NULL;
    const SkelObject *chosen = survey->chosen;
    survey->space = space;
    survey->chosen =
        space && chosen
            ? skel_space_find_object(space, (SkelPlace){chosen->pixel.x, chosen->pixel.y, 0})
            : NULL;
    measuring_free(dialog->shown);
    dialog->shown = measuring;
    dialog->survey.shape = measuring ? measuring->shape : NULL;
    if (measuring)
        survey->unit = real_unit_choose(measuring->result, dialog->is_real);
    object_list_fill(&dialog->list);
    object_list_show_chosen(&dialog->list);
    gtk_widget_queue_draw(dialog->charts);
    gtk_widget_set_sensitive(dialog->copy, measuring != NULL);

    const guint used =
        measuring ? (guint)skel_result_get_figure(measuring->result, SKEL_FIGURE_OBJECTS) : 0;
    g_autofree gchar *count = g_strdup_printf(_("Objects: %u, and %u left out"), used,
                                              (guint)survey_count(survey) - used);
    gtk_label_set_text(GTK_LABEL(dialog->count), measuring ? count : "");
    const gchar *notice = measuring ? skel_result_get_notice(measuring->result) : "";
    advice_set(dialog->advice,
               notice ? notice
               : dialog->is_real
                   ? ""
                   : _("The size of a pixel is not known. Give it as Real size, under Shape."));
    shell_show_reading(&dialog->shell, measuring ? measuring->pipeline : NULL);
    g_debug("%s", count);
}

/* `measuring` is NULL after a failure. */
static void on_measured(gpointer measuring, const GError *error, gpointer data)
{
    Dialog *dialog = data;
    show(dialog, measuring);
    viewport_set_message(dialog->shell.viewport, error ? error->message : NULL, -1);
    /* The run itself needs less memory than the preview. */
    shell_allow_ok(&dialog->shell, !error || error->code == SKEL_ERROR_NO_MEMORY);
}

static void refresh(gpointer data)
{
    static const TaskKind MEASURING = {measure, measuring_free, on_measured};
    Dialog *dialog = data;
    Shell *shell = &dialog->shell;
    dialog->survey.source =
        config_get_number(shell->config, SHOW_SOURCE) != 0 ? shell->subject.seen : NULL;
    viewport_redraw(dialog->shell.viewport);

    g_autoptr(GError) error = NULL;
    g_autoptr(Request) request = request_new_from_config(shell->procedure, shell->config, &error);
    const SkelPipelineStage change = shell_take_options(shell, request ? request->options : NULL);
    if (!request)
        on_measured(NULL, error, dialog);
    if (!request || change > SKEL_PIPELINE_RESULT)
        return;
    dialog->is_real = real_size_is_known(request, dialog->assumes_resolution);
    Measuring *job = g_new0(Measuring, 1);
    job->subject = subject_copy(&shell->subject);
    job->pipeline = skel_pipeline_new(dialog->shown ? dialog->shown->pipeline : NULL,
                                      &shell->subject.canvas, request->options);
    task_start(&dialog->shell.task, &MEASURING, job, dialog);
    shell_allow_ok(shell, TRUE);
}

static SkelSpace *pause_work(gpointer data)
{
    Dialog *dialog = data;
    refresh(dialog);
    return dialog->shown && !dialog->shell.task ? skel_result_get_space(dialog->shown->result)
                                                : NULL;
}

static void build(gpointer data)
{
    Dialog *dialog = data;
    Shell *shell = &dialog->shell;
    Viewport *viewport = shell->viewport = &dialog->survey.viewport;
    dialog->assumes_resolution = source_assumes_resolution(shell->source);
    dialog->survey =
        (Survey){.unit = {_("px"), 0}, .choose = choose, .toggle = toggle, .data = dialog};
    viewport_init(viewport, &OVERVIEW, &dialog->survey);
    const SkelPicture *stencil = shell->subject.stencil;
    const SkelCanvas *canvas = &shell->subject.canvas;
    viewport_set_content(viewport, stencil ? skel_picture_get_rect(stencil)
                                           : (SkelRect){0, 0, canvas->width, canvas->height});
    const gchar *hint = _("Right-click an object to leave it out, or to take it back.");
    ui_pack(viewport->bar, ui_line(hint), TRUE);
    ui_pack(shell->left, viewport->widget, TRUE);

    GtkWidget *below = ui_pack(shell->left, ui_row(6), FALSE);
    gtk_widget_set_size_request(below, -1, TABLE_HEIGHT);
    object_list_init(&dialog->list, &dialog->survey);
    ui_pack(below, dialog->list.widget, TRUE);
    shell->focus = GTK_WIDGET(dialog->list.view);
    dialog->charts = ui_pack(below, charts_new(&dialog->survey), FALSE);

    ui_pack(shell->right, gtk_separator_new(GTK_ORIENTATION_HORIZONTAL), FALSE);
    GtkWidget *row = ui_pack(shell->right, ui_row(8), FALSE);
    dialog->count = ui_pack(row, ui_heading(""), TRUE);
    dialog->copy =
        ui_button(row, _("Cop_y Table"),
                  _("Put the table, with all its columns, on the clipboard for a spreadsheet"),
                  G_CALLBACK(copy_table), dialog);
    gtk_widget_set_sensitive(dialog->copy, FALSE);
    dialog->advice = advice_add(shell->right);
}

static void clear(gpointer data)
{
    Dialog *dialog = data;
    object_list_clear(&dialog->list);
    measuring_free(dialog->shown);
}

const DialogKind MEASURE_DIALOG = {sizeof(Dialog), TRUE, N_("Measuring..."), build,
                                   refresh,        NULL, pause_work,         clear};
