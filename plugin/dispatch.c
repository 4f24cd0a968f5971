/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dispatch.h"

#include "batch/batch.h"
#include "dialogs/shell.h"
#include "run/pixels.h"
#include "run/posing.h"

static gchar *name_picture(const Source *source)
{
    SkelCanvas canvas = source_get_canvas(source);
    g_autofree gchar *name = gimp_image_get_name(source->image);
    HostItem layer = source_get_picture_layer(source);
    SkelRect bounds = layer == HOST_NONE ? (SkelRect){0} : pixels_get_bounds(layer);
    return g_strdup_printf(
        "%d %d %d %u %d %d %s", gimp_image_get_id(source->image), canvas.width, canvas.height,
        layer == HOST_NONE ? 0 : (guint)gimp_item_get_tattoo(layer), bounds.x, bounds.y, name);
}

/* Places and sizes in pixels mean something only in the picture that they were chosen for, and so
 * does the wish for an animation. */
static gboolean belongs_to_picture(const Parameter *argument, GObject *config)
{
    static const gchar *const NAMES[] = {"edits",      "min-piece", "min-hole", "tolerance",
                                         "line-width", "stack",     NULL};
    SkelOptionType type = argument->option->type;
    if (type == SKEL_OPTION_POINTS || type == SKEL_OPTION_LENGTH ||
        g_strv_contains(NAMES, argument->name))
        return TRUE;
    const gboolean is_width = type == SKEL_OPTION_WIDTH || type == SKEL_OPTION_AUTO_WIDTH;
    g_autofree gchar *text = is_width ? config_get_text(config, argument->name) : NULL;
    return text && g_regex_match_simple("\\d(?!.*mm)", text, G_REGEX_CASELESS, 0);
}

/* By hand, a picture starts with lines that can be seen, also after Reset. Scripts keep 1. */
static void settle_line_width(GObject *config)
{
    g_autofree gchar *last = config_get_text(config, LAST_PICTURE);
    if (config_get_number(config, "line-width") == 1 && !*last)
        g_object_set(config, "line-width", 0, NULL);
}

/* The last run's files must not be overwritten, and the layer that it rebuilt from is not the one
 * meant now. Settings that name no picture are from the first release, and open whole. */
static void forget_last_run(const Procedure *procedure, const Source *source, GObject *config)
{
    g_autofree gchar *picture = name_picture(source);
    g_autofree gchar *last = config_get_text(config, LAST_PICTURE);
    gboolean is_other = *last && !g_str_equal(picture, last);
    g_autoptr(GArray) arguments = procedure_list_arguments(procedure);
    EACH_ITEM (const Parameter, argument, arguments) {
        if (argument->option->type == SKEL_OPTION_FILE ||
            (is_other && belongs_to_picture(argument, config)))
            config_reset(config, argument->name);
        else if (argument->kind == KIND_LAYER)
            g_object_set(config, MARKS_NAME, "", NULL);
    }
    g_signal_connect(config, "notify::" LAST_PICTURE, G_CALLBACK(settle_line_width), NULL);
    if (g_strcmp0(picture, last) != 0)
        g_object_set(config, LAST_PICTURE, "", NULL);
    g_object_set(config, LAST_PICTURE, picture, NULL);
}

/* A stored pose that cannot be placed exactly still opens in the dialog, with a word on why. */
static gboolean choose_pose(GimpRunMode mode, const Source *source, GObject *config, GError **error)
{
    g_autoptr(GError) doubt = NULL;
    g_autofree gchar *before = config_get_text(config, "edits");
    /* That was said of another drawing. */
    if (!*before)
        g_object_set(config, "inside", FALSE, NULL);
    if (stored_pose_exists(source->result) &&
        !stored_pose_open(source, config, mode == GIMP_RUN_INTERACTIVE ? &doubt : error) && !doubt)
        return FALSE;
    if (doubt)
        gimp_message(doubt->message);
    g_autofree gchar *edits = config_get_text(config, "edits");
    return mode == GIMP_RUN_INTERACTIVE || *edits ||
           command_refuse(error, "%s",
                          _("There are no edits to repeat: pins and joints belong to the picture "
                            "that they were set on. Open Reshape to pose this one."));
}

static void tell_where_files_went(const Request *request, Outcome *outcome)
{
    g_autoptr(GPtrArray) paths = exports_list_paths(request->options);
    for (guint i = 0; i < paths->len; i++) {
        g_autofree gchar *shown = g_filename_display_name(paths->pdata[i]);
        g_autofree gchar *notice = g_strdup_printf(_("Exported to '%s'"), shown);
        notice_add(&outcome->notice, notice);
    }
}

/* The selected layers that lie in no selected group, from the top down; NULL unless there are
 * several. */
static GArray *list_selected(HostImage image)
{
    g_autoptr(GArray) active = host_list_active_layers(image);
    GArray *layers = active->len > 1 ? host_list_tree(image, HOST_NONE) : NULL;
    for (guint i = layers ? layers->len : 0; i-- > 0;) {
        HostItem layer = g_array_index(layers, HostItem, i);
        if (!host_is_within(active, layer) || host_is_within(active, gimp_item_get_parent(layer)))
            g_array_remove_index(layers, i);
    }
    return layers;
}

/* Whether the layers are all sources or results of the source's pose. */
static gboolean is_pose_of(const Source *source, const GArray *layers)
{
    g_autoptr(GArray) own = stored_figure_list_results(source->result);
    g_autoptr(GArray) roots = source_list_layers(source);
    g_array_append_vals(own, roots->data, roots->len);
    EACH_ITEM (const HostItem, layer, layers)
        if (!host_is_within(own, *layer))
            return FALSE;
    return TRUE;
}

/* By hand, Reshape goes back to the source of an earlier pose. If it cannot, the dialog may begin
 * a new one, which leaves the earlier as it is. */
static gboolean choose_posed_source(GimpRunMode mode, HostImage image, HostItem drawable,
                                    Source *source, GError **error)
{
    g_autoptr(GError) cause = NULL;
    g_autoptr(GArray) selected = drawable == HOST_NONE ? list_selected(image) : NULL;
    if (selected)
        drawable = g_array_index(selected, HostItem, 0);
    gboolean is_found = stored_pose_find(image, drawable, source, &cause);
    if (is_found)
        source->layers = stored_figure_list_roots(source->result);
    if (!is_found || (selected && !is_pose_of(source, selected))) {
        g_clear_pointer(&source->layers, g_array_unref);
        *source = source_new(image, drawable, !selected);
        source->layers = selected && selected->len > 1 ? g_steal_pointer(&selected) : NULL;
    }
    source->reads_beyond = TRUE;
    if (cause && mode != GIMP_RUN_INTERACTIVE) {
        g_propagate_error(error, g_steal_pointer(&cause));
        return FALSE;
    }
    if (cause) {
        g_autofree gchar *text =
            g_strconcat(cause->message, " ", _("So this layer is posed as it is now."), NULL);
        gimp_message(text);
    }
    return TRUE;
}

/* By hand, Rebuild is about its skeleton's shape whichever layer is active, if that is known. */
static Source choose_source(const Procedure *procedure, HostImage image, HostItem drawable)
{
    Source source = source_new(image, drawable, TRUE);
    if (!verb_has_trait(procedure->verb, SKEL_TRAIT_REBUILDS))
        return source;
    HostItem skeleton = source_guess_skeleton(&source);
    Source origin = skeleton != drawable && origin_is_skeleton(skeleton)
                        ? source_new(image, skeleton, TRUE)
                        : source;
    gboolean is_known = origin.layer != HOST_NONE ||
                        (origin_has_selection(origin.result) && origin.placement.has_anchor);
    return is_known ? origin : source;
}

/* A run from the menu. */
typedef struct {
    const Procedure *procedure;
    Source source;
    GObject *config;
    Outcome *outcome;
    gboolean has_failed;
} Visit;

static gboolean apply_config(SkelSpace *space, gpointer data, GError **error)
{
    Visit *visit = data;
    Source *source = &visit->source;
    g_autoptr(GArray) active = host_list_active_layers(source->image);
    /* Told that the run needs one layer, the user can choose it while the dialog stays open. */
    if (visit->has_failed && source->drawable == HOST_NONE && source->layer == HOST_NONE &&
        active->len == 1) {
        source->drawable = source->layer = host_get_active_layer(source->image);
        space = NULL;
    }
    /* Reset forgets it. */
    g_autofree gchar *picture = name_picture(source);
    g_object_set(visit->config, LAST_PICTURE, picture, NULL);
    g_autoptr(Request) request = request_new_from_config(visit->procedure, visit->config, error);
    if (!request)
        return FALSE;
    request->by_hand = TRUE;
    source_find_marks(source, visit->config, request);
    outcome_clear(visit->outcome);
    visit->has_failed =
        !job_run(source, request, space, _(visit->procedure->title), NULL, visit->outcome, error);
    if (!visit->has_failed)
        tell_where_files_went(request, visit->outcome);
    return !visit->has_failed;
}

/* Rebuild cleans the shape as the chosen skeleton's was. */
static void take_cleaning(Visit *visit)
{
    g_autofree gchar *name = config_get_text(visit->config, MARKS_NAME);
    HostItem skeleton = *name ? gimp_image_get_layer_by_name(visit->source.image, name)
                              : source_guess_skeleton(&visit->source);
    if (origin_is_skeleton(skeleton))
        origin_open_cleaning(skeleton, visit->config);
}

static gboolean run_by_hand(const Procedure *procedure, GimpRunMode mode, HostImage image,
                            HostItem drawable, GObject *config, Outcome *outcome, GError **error)
{
    Visit visit = {.procedure = procedure, .config = config, .outcome = outcome};
    gboolean poses = verb_has_trait(procedure->verb, SKEL_TRAIT_POSES);
    if (!poses)
        visit.source = choose_source(procedure, image, drawable);
    else if (!choose_posed_source(mode, image, drawable, &visit.source, error))
        return FALSE;
    G_GNUC_UNUSED g_autoptr(GArray) layers = visit.source.layers;
    forget_last_run(procedure, &visit.source, config);
    if (poses && !choose_pose(mode, &visit.source, config, error))
        return FALSE;
    if (verb_has_trait(procedure->verb, SKEL_TRAIT_REBUILDS)) {
        take_cleaning(&visit);
        g_signal_connect_swapped(config, "notify::" MARKS_NAME, G_CALLBACK(take_cleaning), &visit);
    }
    const gboolean measures = verb_has_trait(procedure->verb, SKEL_TRAIT_OBJECTS);
    const DialogKind *dialog = poses ? &RESHAPE_DIALOG : measures ? &MEASURE_DIALOG : &SCALE_DIALOG;
    gboolean done = mode != GIMP_RUN_INTERACTIVE ? apply_config(NULL, &visit, error)
                                                 : shell_run(dialog, procedure, &visit.source,
                                                             config, apply_config, &visit, error);
    g_signal_handlers_disconnect_by_data(config, &visit);
    return done;
}

/* A script that passes a skeleton layer means that layer, unless it rebuilds from it. */
static gboolean run_script(const Procedure *procedure, HostImage image, HostItem drawable,
                           GObject *config, Outcome *outcome, GError **error)
{
    g_autofree gchar *verb = procedure->form == FORM_TEXT ? config_get_text(config, "verb") : NULL;
    g_autofree gchar *options = verb ? config_get_text(config, "options") : NULL;
    g_autoptr(Request) request = verb ? request_new_from_text(verb, options, FALSE, error)
                                      : request_new_from_config(procedure, config, error);
    if (!request)
        return FALSE;
    Source source =
        source_new(image, drawable, verb_has_trait(request->procedure->verb, SKEL_TRAIT_REBUILDS));
    source.reads_beyond = verb_has_trait(request->procedure->verb, SKEL_TRAIT_POSES);
    return job_run(&source, request, NULL, _(request->procedure->title), NULL, outcome, error);
}

gboolean run_procedure(const Procedure *procedure, GimpRunMode mode, HostImage image,
                       HostItem drawable, GObject *config, Outcome *outcome, GError **error)
{
    if (!procedure_takes_image(procedure))
        return batch_run_procedure(procedure, mode, config, outcome->figures, error);
    gboolean by_hand = procedure->form == FORM_VERB && mode != GIMP_RUN_NONINTERACTIVE;
    if (by_hand ? !run_by_hand(procedure, mode, image, drawable, config, outcome, error)
                : !run_script(procedure, image, drawable, config, outcome, error))
        return FALSE;
    if (outcome->notice)
        gimp_message(outcome->notice);
    if (by_hand && outcome->animation != HOST_NONE)
        gimp_display_new(outcome->animation);
    if (by_hand)
        gimp_displays_flush();
    return TRUE;
}
