#include "run.h"

#include "compute.h"
#include "dialog/dialog.h"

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
    g_autoptr(SkelResult) result = compute_result(source, request, space, &meter, error);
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
