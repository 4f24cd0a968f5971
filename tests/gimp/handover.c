/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The yardstick of measure.py: the plug-in with all its own work left out. It takes the shape from
 * GIMP and gives back one filled layer of that size for each output. */
#include "dispatch.h"
#include "run/layers.h"

#include <string.h>

gboolean run_procedure(const Procedure *procedure, G_GNUC_UNUSED GimpRunMode mode, HostImage image,
                       HostItem drawable, GObject *config, G_GNUC_UNUSED Outcome *outcome,
                       GError **error)
{
    g_autoptr(Request) request = request_new_from_config(procedure, config, error);
    Source source = source_new(image, drawable, FALSE);
    g_auto(Subject) subject = {0};
    if (!request || !source_read_subject(&source, FALSE, &subject, error))
        return FALSE;
    const SkelRect rect = skel_picture_get_rect(subject.stencil ? subject.stencil : subject.seen);
    gsize size = (gsize)rect.width * rect.height * 4;
    guint8 *pixels = memset(g_malloc(size), 255, size);
    gboolean inserted = TRUE;
    for (Output output = 0; inserted && output < OUTPUT_PATH; output++) {
        if (!request_wants(request, output))
            continue;
        HostItem layer = gimp_layer_new(image, "", rect.width, rect.height, GIMP_RGBA_IMAGE, 100,
                                        GIMP_LAYER_MODE_NORMAL);
        GeglBuffer *buffer = gimp_drawable_get_buffer(layer);
        gegl_buffer_set(buffer, NULL, 0, babl_format("R'G'B'A u8"), pixels, GEGL_AUTO_ROWSTRIDE);
        g_object_unref(buffer);
        inserted = gimp_image_insert_layer(image, layer, HOST_NONE, 0);
    }
    g_free(pixels);
    return inserted || fail_in_gimp(error);
}
