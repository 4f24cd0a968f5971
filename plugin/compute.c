#include "compute.h"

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

SkelResult *compute_result(const Source *source, const Request *request, SkelSpace *space,
                           Meter *meter, GError **error)
{
    g_autoptr(SkelSpace) known =
        space ? skel_space_ref(space) : compute_space(source, request, meter, error);
    guint step = 0;
    if (!known || !skel_space_choose_step(known, request->options, &step, error))
        return NULL;
    return skel_result_new(known, step, request->options, meter_next(meter, 0.15), error);
}
