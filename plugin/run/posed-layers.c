/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/posed-layers.h"

#include "geometry/rect.h"
#include "reshape/render/backfill.h"
#include "run/origin.h"
#include "run/pixels.h"
#include "run/stored-pose.h"

gboolean posed_layers_read_background(const Source *source, const Subject *subject, gboolean stored,
                                      SkelPicture **background, const SkelProgress *progress,
                                      GError **error)
{
    HostItem layer = source_get_picture_layer(source);
    g_autoptr(SkelPicture) seen = NULL;
    g_autoptr(SkelPicture) own = NULL;
    return !subject->is_selection || layer == HOST_NONE ||
           (pixels_read(layer, pixels_get_bounds(layer), &seen, stored ? &own : NULL, error) &&
            skel_backfill(stored ? own : seen, subject->stencil, background, progress, error));
}

static void copy_look(HostItem to, HostItem from)
{
    GimpLayerMode mode = gimp_layer_get_mode(from);
    gimp_layer_set_opacity(to, gimp_layer_get_opacity(from));
    if (mode != GIMP_LAYER_MODE_PASS_THROUGH)
        gimp_layer_set_mode(to, mode);
}

static gboolean add_background(Layers *layers, const Source *source, const Subject *subject,
                               Meter *meter, GError **error)
{
    g_autoptr(SkelPicture) background = NULL;
    if (!posed_layers_read_background(source, subject, TRUE, &background, meter_next(meter, 0.3),
                                      error))
        return FALSE;
    if (!background)
        return TRUE;
    HostItem layer = layers_new_from_picture(layers->image, layers->source, _("Filled background"),
                                             background, error);
    if (layer == HOST_NONE)
        return FALSE;
    copy_look(layer, layers->source);
    stored_pose_mark_part(layer, POSE_BACKGROUND);
    layers->items[layers->count++] = layer;
    return TRUE;
}

static gboolean add_twin(Layers *layers, GError **error)
{
    HostItem twin = gimp_layer_copy(layers->picture);
    if (twin == HOST_NONE)
        return fail_in_gimp(error);
    gimp_item_set_name(twin, _("Unpainted copy"));
    gimp_item_set_visible(twin, FALSE);
    stored_pose_mark_part(twin, POSE_TWIN);
    layers->items[layers->count++] = twin;
    return TRUE;
}

gboolean posed_layers_prepare(Layers *layers, Replacement *replacement, const Source *source,
                              const Subject *subject, const Request *request, Meter *meter,
                              GError **error)
{
    HostItem earlier = stored_pose_exists(source->result) ? source->result : HOST_NONE;
    *replacement =
        (Replacement){earlier, earlier != HOST_NONE && !stored_pose_is_untouched(earlier)};
    /* An earlier background stays, as the user may have retouched it. */
    gboolean needs_background =
        (request_wants(request, OUTPUT_BACKGROUND) || (request->by_hand && request->hide_source)) &&
        stored_pose_find_part(earlier, POSE_BACKGROUND) == HOST_NONE;
    if ((request->by_hand && !add_twin(layers, error)) ||
        (needs_background && !add_background(layers, source, subject, meter, error)))
        return FALSE;
    copy_look(layers->picture, earlier != HOST_NONE ? earlier : layers->source);
    origin_prepare(layers->picture, source->layer, subject, request->command.options,
                   ORIGIN_WITH_MAP);
    return stored_pose_write(layers->picture, request, error);
}

/* Whatever else lies in the earlier group stays there. */
static void replace(HostImage image, HostItem picture, const Replacement *replacement)
{
    HostItem earlier = replacement->earlier, group = gimp_item_get_parent(earlier);
    HostItem twin = stored_pose_find_part(earlier, POSE_TWIN);
    HostItem background = stored_pose_find_part(earlier, POSE_BACKGROUND);
    if (background != HOST_NONE)
        gimp_image_reorder_item(image, background, gimp_item_get_parent(picture), OUTPUT_COUNT);
    if (twin != HOST_NONE)
        gimp_image_remove_layer(image, twin);
    if (replacement->is_painted)
        host_set_visible(earlier, FALSE);
    else
        gimp_image_remove_layer(image, earlier);
    g_autoptr(GArray) left = group == HOST_NONE ? NULL : host_list_layers(image, group);
    if (left && left->len == 0)
        gimp_image_remove_layer(image, group);
}

gchar *posed_layers_settle(HostItem picture, const Replacement *replacement, const Source *source,
                           const Request *request, SkelRect figure)
{
    g_autoptr(GString) notice = g_string_new(NULL);
    origin_attach(picture, source->layer, ORIGIN_WITH_MAP);
    if (replacement->earlier != HOST_NONE)
        replace(source->image, picture, replacement);
    if (replacement->is_painted)
        g_string_append(notice, _("The earlier result has been changed since, so it was kept, and "
                                  "hidden."));
    SkelCanvas canvas = source_get_canvas(source);
    SkelRect old = {0, 0, canvas.width, canvas.height}, grown = rect_union(old, figure);
    if (rect_area(grown) > rect_area(old) && request->grow_canvas) {
        grown = rect_union(old, rect_intersect(rect_grow(figure, 2), pixels_get_bounds(picture)));
        gimp_image_resize(source->image, grown.width, grown.height, -grown.x, -grown.y);
    } else if (rect_area(grown) > rect_area(old)) {
        g_string_append_printf(
            notice, "%s%s", notice->len ? "\n" : "",
            _("The figure reaches beyond the canvas. Its layer is whole: Image > "
              "Fit Canvas to Layers shows it."));
    }
    return notice->len ? g_strdup(notice->str) : NULL;
}
