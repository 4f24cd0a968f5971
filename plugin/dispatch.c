/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dispatch.h"

#include "command/exports.h"
#include "dialogs/reshape/reshape-dialog.h"
#include "dialogs/scale/scale-dialog.h"
#include "run/job.h"
#include "run/origin.h"
#include "run/stored-pose.h"

static gchar *name_picture(const Source *source)
{
    SkelCanvas canvas = source_get_canvas(source);
    g_autofree gchar *name = gimp_image_get_name(source->image);
    HostItem layer = source_get_picture_layer(source);
    return g_strdup_printf("%d %d %d %u %s", gimp_image_get_id(source->image), canvas.width,
                           canvas.height,
                           layer == HOST_NONE ? 0 : (guint)gimp_item_get_tattoo(layer), name);
}

/* The last run's files must not be overwritten, and the layer that it rebuilt from is not the one
 * meant now. Its points and edits mean something only in the same picture. */
static void forget_last_run(const Procedure *procedure, const Source *source, GObject *config)
{
    g_autofree gchar *picture = name_picture(source);
    g_autofree gchar *last = NULL;
    g_object_get(config, LAST_PICTURE, &last, NULL);
    g_object_set(config, LAST_PICTURE, picture, NULL);
    g_autoptr(GArray) arguments = procedure_list_arguments(procedure);
    for (guint i = 0; i < arguments->len; i++) {
        const Parameter *argument = &g_array_index(arguments, Parameter, i);
        SkelOptionType type = argument->option ? argument->option->type : SKEL_OPTION_BOOLEAN;
        gboolean placed = type == SKEL_OPTION_POINTS || type == SKEL_OPTION_TEXT;
        if (type == SKEL_OPTION_FILE || (placed && g_strcmp0(picture, last) != 0))
            g_object_set(config, argument->name, "", NULL);
        else if (argument->kind == KIND_LAYER)
            g_object_set(config, MARKS_NAME, "", NULL);
    }
}

static gboolean has_edits(GObject *config)
{
    g_autofree gchar *edits = NULL;
    g_object_get(config, "edits", &edits, NULL);
    return edits && *edits;
}

/* A stored pose that cannot be placed exactly is still opened, with a word on why. */
static gboolean choose_pose(GimpRunMode mode, const Source *source, GObject *config, GError **error)
{
    g_autoptr(GError) doubt = NULL;
    /* That was said of another drawing. */
    if (!has_edits(config))
        g_object_set(config, "inside", FALSE, NULL);
    if (stored_pose_exists(source->result) &&
        (mode == GIMP_RUN_INTERACTIVE || !has_edits(config)) &&
        !stored_pose_open(source->result, source, config, &doubt))
        gimp_message(doubt->message);
    return mode == GIMP_RUN_INTERACTIVE || has_edits(config) ||
           command_refuse(error, "%s",
                          _("There are no edits to repeat: pins and joints belong to the picture "
                            "that they were set on. Open Reshape to pose this one."));
}

/* Only Rebuild starts from "auto", also after Reset. By hand, the picture is what it is run for. */
static void settle_outputs(GObject *config)
{
    g_autofree gchar *outputs = NULL;
    g_object_get(config, "outputs", &outputs, NULL);
    if (g_strcmp0(outputs, OUTPUTS_AUTO) == 0)
        g_object_set(config, "outputs", "picture", NULL);
}

static Request *ask_user(const Procedure *procedure, GimpRunMode mode, const Source *source,
                         GObject *config, SkelSpace **space, GError **error)
{
    forget_last_run(procedure, source, config);
    if (procedure->verb == SKEL_VERB_RESHAPE && !choose_pose(mode, source, config, error))
        return NULL;
    if (procedure->verb == SKEL_VERB_REBUILD) {
        settle_outputs(config);
        g_signal_connect(config, "notify::outputs", G_CALLBACK(settle_outputs), NULL);
    }
    if (mode == GIMP_RUN_INTERACTIVE &&
        !(procedure->verb == SKEL_VERB_RESHAPE
              ? reshape_dialog_run(procedure, source, config, error)
              : dialog_run(procedure, source, config, space, error)))
        return NULL;
    /* Reset forgets it. */
    g_autofree gchar *picture = name_picture(source);
    g_object_set(config, LAST_PICTURE, picture, NULL);
    Request *request = request_new_from_config(procedure, config, error);
    if (request) {
        request->by_hand = TRUE;
        source_find_marks(source, config, request);
    }
    return request;
}

static Request *read_arguments(const Procedure *procedure, GObject *config, GError **error)
{
    if (procedure->form == FORM_VERB)
        return request_new_from_config(procedure, config, error);
    g_autofree gchar *verb = NULL;
    g_autofree gchar *options = NULL;
    g_object_get(config, "verb", &verb, "options", &options, NULL);
    return request_new_from_text(verb, options, FALSE, error);
}

static void tell_where_files_went(const Request *request, Outcome *outcome)
{
    g_autoptr(GPtrArray) paths = exports_list_paths(&request->command);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree gchar *shown = g_filename_display_name(paths->pdata[i]);
        g_autofree gchar *notice = g_strdup_printf(_("Exported to '%s'"), shown);
        outcome_add_notice(outcome, notice);
    }
}

/* By hand, Reshape goes back to the source of an earlier pose. */
static Source choose_posed_source(HostImage image, HostItem drawable)
{
    g_autoptr(GError) cause = NULL;
    HostItem result = stored_pose_find(image, drawable, &cause);
    if (cause) {
        g_autofree gchar *text =
            g_strconcat(cause->message, " ", _("So this layer is posed as it is now."), NULL);
        gimp_message(text);
    }
    Source source = result != HOST_NONE ? source_new_from_result(image, result)
                                        : source_new(image, drawable, TRUE);
    source.reads_beyond = TRUE;
    return source;
}

/* By hand, Rebuild is about its skeleton's shape whichever layer is active, if that is known. */
static Source choose_source(const Procedure *procedure, gboolean by_hand, HostImage image,
                            HostItem drawable)
{
    if (by_hand && procedure->verb == SKEL_VERB_RESHAPE)
        return choose_posed_source(image, drawable);
    Source source = source_new(image, drawable, TRUE);
    if (!by_hand || procedure->verb != SKEL_VERB_REBUILD)
        return source;
    HostItem skeleton = source_guess_skeleton(&source);
    Source origin = origin_is_skeleton(skeleton) ? source_new(image, skeleton, TRUE) : source;
    gboolean is_known = origin.layer != HOST_NONE ||
                        (origin_has_selection(origin.result) && origin_is_certain(origin.result));
    return is_known ? origin : source;
}

gboolean run_procedure(const Procedure *procedure, GimpRunMode mode, HostImage image,
                       HostItem drawable, GObject *config, Outcome *outcome, GError **error)
{
    gboolean by_hand = procedure->form == FORM_VERB && mode != GIMP_RUN_NONINTERACTIVE;
    Source source = choose_source(procedure, by_hand, image, drawable);
    g_autoptr(SkelSpace) space = NULL;
    g_autoptr(Request) request = by_hand ? ask_user(procedure, mode, &source, config, &space, error)
                                         : read_arguments(procedure, config, error);
    if (!request)
        return FALSE;
    /* A script that passes a skeleton layer means that layer, unless it rebuilds from it. */
    if (!by_hand && request->procedure->verb != SKEL_VERB_REBUILD)
        source = source_new(image, drawable, FALSE);
    source.reads_beyond = request->procedure->verb == SKEL_VERB_RESHAPE;
    if (!job_run(&source, request, space, _(request->procedure->title), NULL, outcome, error))
        return FALSE;

    if (by_hand)
        tell_where_files_went(request, outcome);
    if (outcome->notice)
        gimp_message(outcome->notice);
    if (by_hand && outcome->animation != HOST_NONE)
        gimp_display_new(outcome->animation);
    if (by_hand)
        gimp_displays_flush();
    return TRUE;
}
