#include "run.h"

#include "dialog/dialog.h"

static SkelSpace *compute_space(const Source *source, const Request *request, Meter *meter,
                                GError **error)
{
    SkelVerb verb = request->procedure->verb;
    HostItem item = request->marks;
    if (verb == SKEL_VERB_REBUILD && item == HOST_NONE)
        item = source_guess_skeleton(source);
    g_auto(Picture) picture = {0};
    g_auto(Picture) marks = {0};
    if (!source_read_shape(source, verb, &picture, error) ||
        !source_read_marks(source, verb, item, &marks, error))
        return NULL;

    SkelCanvas canvas = source_get_canvas(source);
    g_autoptr(SkelShape) shape =
        picture_to_shape(&picture, &canvas, request->options, meter_next(meter, 0.25), error);
    picture_clear(&picture);
    gboolean one_step = verb == SKEL_VERB_SKELETON || verb == SKEL_VERB_REBUILD;
    return shape ? picture_to_space(&marks, shape, request->options,
                                    meter_next(meter, one_step ? 0.05 : 0.5), error)
                 : NULL;
}

SkelResult *run_compute(const Source *source, const Request *request, SkelSpace *space,
                        Meter *meter, GError **error)
{
    g_autoptr(SkelSpace) known =
        space ? skel_space_ref(space) : compute_space(source, request, meter, error);
    guint step = 0;
    if (!known || !skel_space_choose_step(known, request->options, &step, error))
        return NULL;
    return skel_result_new(known, step, request->options, meter_next(meter, 0.15), error);
}

/* The last run may have been on another image: its files must not be overwritten, and the layer
 * that it rebuilt from is not the one meant now. */
static void forget_last_image(const Procedure *procedure, GObject *config)
{
    g_autoptr(GArray) arguments = procedure_list_arguments(procedure);
    for (guint i = 0; i < arguments->len; i++) {
        const Parameter *argument = &g_array_index(arguments, Parameter, i);
        if (argument->option && argument->option->type == SKEL_OPTION_FILE)
            g_object_set(config, argument->name, "", NULL);
        else if (argument->kind == KIND_LAYER)
            g_object_set(config, MARKS_NAME, "", NULL);
    }
}

gboolean run_procedure(const Procedure *procedure, GimpRunMode mode, const Source *source,
                       GObject *config, Outcome *outcome, GError **error)
{
    g_autoptr(SkelSpace) space = NULL;
    if (mode != GIMP_RUN_NONINTERACTIVE)
        forget_last_image(procedure, config);
    if (mode == GIMP_RUN_INTERACTIVE && !dialog_run(procedure, source, config, &space, error))
        return FALSE;
    g_autoptr(Request) request = request_new_from_config(procedure, config, error);
    if (!request)
        return FALSE;
    if (mode != GIMP_RUN_NONINTERACTIVE)
        request->marks = source_find_marks(source, procedure->verb, config);

    g_auto(Meter) meter;
    meter_start(&meter, _(procedure->title));
    g_autoptr(SkelResult) result = run_compute(source, request, space, &meter, error);
    if (!result || !deliver(source, request, result, &meter, outcome, error))
        return FALSE;

    /* The dialog has shown the notice already. */
    if (!space && skel_result_get_notice(result))
        gimp_message(skel_result_get_notice(result));
    if (mode != GIMP_RUN_NONINTERACTIVE) {
        if (outcome->animation != HOST_NONE)
            gimp_display_new(outcome->animation);
        gimp_displays_flush();
    }
    return TRUE;
}

GimpPDBStatusType run_status(const GError *error)
{
    if (!error)
        return GIMP_PDB_SUCCESS;
    return g_error_matches(error, SKEL_ERROR, SKEL_ERROR_CANCELLED) ? GIMP_PDB_CANCEL
                                                                    : GIMP_PDB_EXECUTION_ERROR;
}
