/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/animation.h"

#include <math.h>

/* Puts the request's layers at one scale on top of the image, merged into one. */
static gboolean add_frame(HostImage image, const Request *request, SkelSpace *space, gdouble scale,
                          Meter *meter, gdouble share, GError **error)
{
    guint step = (guint)round(scale * skel_space_get_steps(space));
    g_autoptr(SkelResult) result =
        skel_result_new(space, step, request->command.options, meter_next(meter, share / 2), error);
    g_auto(Layers) layers;
    layers_init(&layers, image, HOST_NONE);
    if (!result || !layers_draw(&layers, request, result, meter, share / 2, error))
        return FALSE;

    HostItem frame = HOST_NONE;
    while (layers.count > 0) {
        HostItem layer = layers.items[layers.count - 1];
        if (!gimp_image_insert_layer(image, layer, HOST_NONE, 0))
            return fail_in_gimp(error);
        layers.count--;
        frame = frame == HOST_NONE ? layer
                                   : gimp_image_merge_down(image, layer, GIMP_EXPAND_AS_NECESSARY);
    }
    g_autofree gchar *title = g_strdup_printf(_("Scale %.1f%%"), 100 * scale);
    g_autofree gchar *name = g_strconcat(title, " (150ms) (replace)", NULL);
    return gimp_item_set_name(frame, name) || fail_in_gimp(error);
}

HostImage animation_new(const Request *request, const SkelCanvas *canvas, SkelSpace *space,
                        Meter *meter, GError **error)
{
    HostImage image = gimp_image_new(canvas->width, canvas->height, GIMP_RGB);
    gimp_image_undo_disable(image);
    gimp_image_set_resolution(image, canvas->x_resolution, canvas->y_resolution);

    Request frames = *request;
    frames.outputs = (frames.outputs | 1U << OUTPUT_MAIN) & ~(1U << OUTPUT_PICTURE);
    frames.by_hand = FALSE;
    for (gint i = 0; i < request->stack; i++) {
        gdouble scale = (gdouble)i / MAX(request->stack - 1, 1);
        g_debug("drawing frame %d", i + 1);
        if (!add_frame(image, &frames, space, scale, meter, 0.9 / (request->stack - i), error)) {
            gimp_image_delete(image);
            return HOST_NONE;
        }
    }
    gimp_image_resize_to_layers(image);
    gimp_image_undo_enable(image);
    return image;
}
