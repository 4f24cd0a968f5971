/* The yardstick of measure.py: the plug-in with all its own work left out. It takes the shape from
 * GIMP and gives back one filled layer of that size for each output. */
#include "layers.h"
#include "run.h"

#include <string.h>

gboolean run_procedure(const Procedure *procedure, G_GNUC_UNUSED GimpRunMode mode,
                       const Source *source, GObject *config, G_GNUC_UNUSED Outcome *outcome,
                       GError **error)
{
    g_autoptr(Request) request = request_new_from_config(procedure, config, error);
    g_auto(Picture) picture = {0};
    if (!request || !source_read_shape(source, procedure->verb, &picture, error))
        return FALSE;
    const SkelRect *rect = &picture.rect;
    gsize size = (gsize)rect->width * rect->height * 4;
    guint8 *pixels = memset(g_malloc(size), 255, size);
    gboolean inserted = TRUE;
    for (Output output = 0; inserted && output < OUTPUT_PATH; output++) {
        if (!request_wants(request, output))
            continue;
        HostItem layer = gimp_layer_new(source->image, "", rect->width, rect->height,
                                        GIMP_RGBA_IMAGE, 100, GIMP_LAYER_MODE_NORMAL);
        GeglBuffer *buffer = gimp_drawable_get_buffer(layer);
        gegl_buffer_set(buffer, NULL, 0, babl_format("R'G'B'A u8"), pixels, GEGL_AUTO_ROWSTRIDE);
        g_object_unref(buffer);
        inserted = gimp_image_insert_layer(source->image, layer, HOST_NONE, 0);
    }
    g_free(pixels);
    return inserted || fail_in_gimp(error);
}
