/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The frames of an animation. GIMP plays an image's top-level layers, all of them, so the frames
 * can be neither in a group nor beside the user's layers: they get an image of their own. */

#include "run/pixels.h"
#include "run/posing.h"

/* Puts the request's layers at one scale on top of the image, merged into one. */
static gboolean add_frame(HostImage image, const Request *request, SkelSpace *space, gdouble scale,
                          Meter *meter, gdouble share, GError **error)
{
    guint step = (guint)round(scale * skel_space_get_steps(space));
    g_autoptr(SkelResult) result =
        skel_result_new(space, step, request->options, meter_next(meter, share / 2), error);
    g_auto(Layers) layers = layers_new(image, HOST_NONE);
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

static gboolean add_scales(HostImage image, const FinishedJob *job, GError **error)
{
    Request frames = *job->request;
    frames.outputs = (frames.outputs | 1U << OUTPUT_MAIN) & ~(1U << OUTPUT_PICTURE);
    frames.by_hand = FALSE;
    const gint count = request_get(job->request, "stack");
    for (gint i = 0; i < count; i++) {
        gdouble scale = (gdouble)i / MAX(count - 1, 1);
        g_debug("drawing frame %d", i + 1);
        if (!add_frame(image, &frames, skel_result_get_space(job->result), scale, job->meter,
                       0.9 / (count - i), error))
            return FALSE;
    }
    return TRUE;
}

typedef struct {
    HostImage image;
    HostItem source;         /* the layer that the pixels came from */
    SkelPicture *background; /* or NULL */
} Reel;

static gboolean add_picture(const Reel *reel, SkelPicture *picture, HostItem *layer, GError **error)
{
    *layer = layers_new_from_picture(reel->image, reel->source, "", picture, error);
    return *layer != HOST_NONE &&
           (gimp_image_insert_layer(reel->image, *layer, HOST_NONE, 0) || fail_in_gimp(error));
}

static gboolean add_pose(SkelPicture *frame, guint index, gpointer data, GError **error)
{
    const Reel *reel = data;
    HostItem layer = HOST_NONE;
    if ((reel->background && !add_picture(reel, reel->background, &layer, error)) ||
        !add_picture(reel, frame, &layer, error))
        return FALSE;
    if (reel->background)
        layer = gimp_image_merge_down(reel->image, layer, GIMP_EXPAND_AS_NECESSARY);
    g_autofree gchar *title = g_strdup_printf(_("Frame %u"), index + 1);
    g_autofree gchar *name = g_strdup_printf("%s (%dms) (replace)", title, ANIMATION_POSE_MS);
    return gimp_item_set_name(layer, name) || fail_in_gimp(error);
}

/* Behind a selected figure lies its photograph, as retouched if that was filled in before. */
static gboolean add_poses(HostImage image, const FinishedJob *job, GError **error)
{
    HostItem filled = stored_pose_find_background(job->source->result);
    g_autoptr(SkelPicture) seen = NULL;
    g_autoptr(SkelPicture) background = NULL;
    return (filled != HOST_NONE
                ? pixels_read(filled, pixels_get_bounds(filled), &seen, &background, error)
                : posed_layers_read_background(job->source, job->subject, TRUE, &background,
                                               meter_next(job->meter, 0.05), error)) &&
           skel_result_draw_frames(
               job->result, request_get(job->request, "stack"), add_pose,
               &(Reel){image, source_get_picture_layer(job->source), background},
               meter_next(job->meter, 0.9), error);
}

/* With the precision and the colours of `model`, but never indexed. */
static HostImage new_image_like(HostImage model, const SkelCanvas *canvas)
{
    GimpImageBaseType type = gimp_image_get_base_type(model) == GIMP_GRAY ? GIMP_GRAY : GIMP_RGB;
    HostImage image = gimp_image_new_with_precision(canvas->width, canvas->height, type,
                                                    gimp_image_get_precision(model));
    g_autoptr(GObject) profile = (GObject *)gimp_image_get_color_profile(model);
    if (profile)
        gimp_image_set_color_profile(image, GIMP_COLOR_PROFILE(profile));
    return image;
}

HostImage animation_new(const FinishedJob *job, GError **error)
{
    const SkelCanvas *canvas = &job->subject->canvas;
    gboolean is_posed = verb_has_trait(job->request->procedure->verb, SKEL_TRAIT_POSES);
    HostItem layer = source_get_picture_layer(job->source);
    if (is_posed && layer == HOST_NONE) {
        command_refuse(error, "%s", _("Make the one layer that holds the picture active."));
        return HOST_NONE;
    }
    HostImage image = is_posed ? new_image_like(job->source->image, canvas)
                               : gimp_image_new(canvas->width, canvas->height, GIMP_RGB);
    gimp_image_undo_disable(image);
    gimp_image_set_resolution(image, canvas->x_resolution, canvas->y_resolution);
    if (is_posed ? !add_poses(image, job, error) : !add_scales(image, job, error)) {
        gimp_image_delete(image);
        return HOST_NONE;
    }
    gimp_image_resize_to_layers(image);
    gimp_image_undo_enable(image);
    return image;
}
