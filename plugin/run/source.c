/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/source.h"

#include "command/marks.h"
#include "command/png-file.h"
#include "geometry/rect.h"
#include "raster/picture.h"
#include "run/origin.h"
#include "run/pixels.h"
#include "run/skeleton-fit.h"

/* What GIMP 3.2 gives a file that states none; the other versions give their default. */
#define SCREEN_DPI 72

/* Scaling an image down makes its skeleton's lines faint. So their threshold is
 * min(MARKS_THRESHOLD, FAINT_LINE_SHARE * their mean opacity). */
#define FAINT_LINE_SHARE 0.75

Source source_new(HostImage image, HostItem drawable, gboolean past_skeleton)
{
    if (past_skeleton && drawable != HOST_NONE && gimp_item_is_valid(drawable) &&
        origin_is_skeleton(drawable))
        return source_new_from_result(image, drawable);
    return (Source){image, drawable, drawable, HOST_NONE, NULL, FALSE};
}

Source source_new_from_result(HostImage image, HostItem result)
{
    Source source = {image, result, HOST_NONE, result, NULL, FALSE};
    origin_find_source(result, &source.layer, NULL);
    return source;
}

SkelCanvas source_get_canvas(const Source *source)
{
    SkelCanvas canvas = {gimp_image_get_width(source->image), gimp_image_get_height(source->image),
                         72, 72};
    gimp_image_get_resolution(source->image, &canvas.x_resolution, &canvas.y_resolution);
    return canvas;
}

gboolean source_assumes_resolution(const Source *source)
{
    SkelCanvas canvas = source_get_canvas(source);
    Source blank = {.image = gimp_image_new(1, 1, GIMP_GRAY)};
    gdouble usual = source_get_canvas(&blank).x_resolution;
    gimp_image_delete(blank.image);
    if (canvas.x_resolution != usual && canvas.x_resolution != SCREEN_DPI)
        return FALSE;
    g_auto(GStrv) files = host_image_files(source->image);
    const gchar *file = source->file ? source->file : files[0];
    return !file || !png_file_has_resolution(file);
}

static gboolean check_owner(const Source *source, HostItem drawable, GError **error)
{
    return (gimp_item_is_valid(drawable) && gimp_item_get_image(drawable) == source->image) ||
           command_refuse(error, "%s", _("The layer or channel does not belong to this image."));
}

static SkelRect whole(const SkelCanvas *canvas)
{
    return (SkelRect){0, 0, canvas->width, canvas->height};
}

static SkelSource choose_automatic(HostItem drawable)
{
    return !gimp_item_is_layer(drawable)  ? SKEL_SOURCE_LIGHT
           : origin_is_skeleton(drawable) ? SKEL_SOURCE_ALPHA
                                          : SKEL_SOURCE_AUTO;
}

/* A selection is a shape without its layer, as long as it is known where it lies. */
static gboolean check_result(const Source *source, GError **error)
{
    HostItem layer = HOST_NONE;
    g_autoptr(GError) cause = NULL;
    if (source->result == HOST_NONE || source->layer != HOST_NONE ||
        origin_find_source(source->result, &layer, &cause) ||
        (origin_has_selection(source->result) && origin_is_certain(source->result)))
        return TRUE;
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "%s %s", cause->message,
                _("Select the shape, or make the one layer that holds it active."));
    return FALSE;
}

gboolean source_read_selection(const Source *source, Subject *subject, GError **error)
{
    gboolean selected = FALSE;
    gint left = 0, top = 0, right = 0, bottom = 0;
    gimp_selection_bounds(source->image, &selected, &left, &top, &right, &bottom);
    subject->is_selection = selected || origin_has_selection(source->result);
    if (!selected)
        return check_result(source, error) &&
               (!subject->is_selection || origin_read_selection(source->result, subject, error));
    subject->automatic = SKEL_SOURCE_LIGHT;
    subject->stencil = pixels_read_selection(
        source->image, (SkelRect){left, top, right - left, bottom - top}, error);
    return subject->stencil != NULL;
}

gboolean source_read_subject(const Source *source, gboolean with_layer, Subject *subject,
                             GError **error)
{
    subject->canvas = source_get_canvas(source);
    if (!source_read_selection(source, subject, error))
        return FALSE;
    HostItem layer = source->layer;
    if (subject->is_selection &&
        (layer == HOST_NONE || !(with_layer || subject->automatic == SKEL_SOURCE_INK)))
        return TRUE;
    if (layer == HOST_NONE)
        return command_refuse(error, "%s",
                              _("Select the shape, or make the one layer that holds it active."));
    if (!check_owner(source, layer, error))
        return FALSE;
    SkelRect area =
        subject->is_selection ? skel_picture_get_rect(subject->stencil) : whole(&subject->canvas);
    if (!subject->is_selection) {
        if (source->reads_beyond)
            area = rect_union(area, pixels_get_bounds(layer));
        subject->automatic = choose_automatic(layer);
        if (!gimp_item_is_layer(layer) && !pixels_read(layer, area, &subject->stencil, NULL, error))
            return FALSE;
    }
    layer = source_get_picture_layer(source);
    if (layer == HOST_NONE || (subject->stencil && !subject->is_selection && !with_layer))
        return TRUE;
    if (with_layer)
        subject->seen_colours = pixels_get_colours(layer, PIXELS_SEEN);
    /* A selection is a shape also where the active layer has no pixels. */
    g_autoptr(GError) fault = NULL;
    if (pixels_read(layer, area, &subject->seen, with_layer ? &subject->stored : NULL, &fault) ||
        (subject->is_selection && fault->code == SKEL_ERROR_ARGUMENT))
        return TRUE;
    g_propagate_error(error, g_steal_pointer(&fault));
    return FALSE;
}

HostItem source_get_picture_layer(const Source *source)
{
    HostItem item = source->layer;
    if (item == HOST_NONE || !gimp_item_is_valid(item))
        return HOST_NONE;
    if (gimp_item_is_layer_mask(item))
        return gimp_layer_from_mask(item);
    return gimp_item_is_layer(item) ? item : HOST_NONE;
}

/* A name comes before an ID that is spelt the same. */
static HostItem find_item(const Source *source, PictureOption option, const gchar *name)
{
    HostItem layer = gimp_image_get_layer_by_name(source->image, name);
    HostItem channel = gimp_image_get_channel_by_name(source->image, name);
    if (layer != HOST_NONE && (option == MARKS_FROM || channel == HOST_NONE))
        return layer;
    gint64 id = 0;
    if (channel == HOST_NONE && g_ascii_string_to_signed(name, 10, 1, G_MAXINT32, &id, NULL))
        return host_find_item((gint32)id);
    return channel;
}

/* In percent, over the pixels that are not transparent. */
static gdouble measure_mean_opacity(const SkelPicture *picture)
{
    gsize channels = picture->channels, count = 0;
    gdouble sum = 0;
    for (gsize i = 0; i < rect_area(picture->rect); i++) {
        gfloat alpha = skel_sample_get(picture->pixels, picture->sample, (i + 1) * channels - 1);
        sum += alpha;
        count += alpha > 0;
    }
    return count ? 100 * sum / (gdouble)count : 100;
}

static SkelMask *read_item_as_marks(const Source *source, HostItem item, GError **error)
{
    SkelCanvas canvas = source_get_canvas(source);
    g_autoptr(SkelPicture) picture = NULL;
    if (!check_owner(source, item, error) ||
        !pixels_read(item, whole(&canvas), &picture, NULL, error))
        return NULL;
    gdouble threshold = MARKS_THRESHOLD;
    if (origin_is_skeleton(item) && skel_picture_has_alpha(picture))
        threshold = fmin(threshold, FAINT_LINE_SHARE * measure_mean_opacity(picture));
    return skel_mask_new_from_picture(picture, NULL, choose_automatic(item), threshold, NULL, NULL,
                                      error);
}

gboolean source_check_origin(const Source *source, const SkelShape *shape, GError **error)
{
    HostItem skeleton = source->result;
    if (!origin_is_skeleton(skeleton) || !gimp_selection_is_empty(source->image) ||
        origin_is_certain(skeleton))
        return TRUE;
    SkelCanvas canvas = source_get_canvas(source);
    g_autoptr(SkelMask) drawn = read_item_as_marks(source, skeleton, error);
    return drawn && skeleton_check_fit(drawn, pixels_get_bounds(skeleton), shape, &canvas, error);
}

/* Leaves `*mask` NULL if the request has no such marks. */
static gboolean read_marks(const Source *source, const Request *request, PictureOption option,
                           SkelMask **mask, GError **error)
{
    SkelCanvas canvas = source_get_canvas(source);
    const gchar *name = request->command.pictures[option];
    HostItem item = name ? find_item(source, option, name) : request->marks[option];
    if (name && item == HOST_NONE) {
        if (!g_file_test(name, G_FILE_TEST_EXISTS))
            return command_refuse(error, _("There is no layer, channel or file called '%s'."),
                                  name);
        *mask = marks_read_file(option, name, NULL, &canvas, error);
        return *mask != NULL;
    }
    if (item == HOST_NONE && option == MARKS_FROM &&
        request->procedure->verb == SKEL_VERB_REBUILD) {
        item = source_guess_skeleton(source);
        if (item == HOST_NONE)
            return command_refuse(error, "%s",
                                  _("Choose the layer with the skeleton to rebuild from."));
    }
    if (item == HOST_NONE)
        return TRUE;
    *mask = read_item_as_marks(source, item, error);
    return *mask != NULL;
}

SkelInputs *source_read_inputs(const Source *source, const Request *request, SkelMask **within,
                               GError **error)
{
    g_autoptr(SkelInputs) inputs = skel_inputs_new();
    for (PictureOption option = 0; option < MARKS_WITHIN; option++) {
        SkelMask *mask = NULL;
        if (!read_marks(source, request, option, &mask, error))
            return NULL;
        skel_inputs_take_mask(inputs, PICTURE_OPTIONS[option].name, mask);
    }
    return !within || read_marks(source, request, MARKS_WITHIN, within, error)
               ? g_steal_pointer(&inputs)
               : NULL;
}

HostItem source_guess_skeleton(const Source *source)
{
    if (origin_is_skeleton(source->drawable))
        return source->drawable;
    g_autoptr(GArray) layers = host_list_all_layers(source->image);
    for (guint i = 0; i < layers->len; i++)
        if (origin_is_skeleton(g_array_index(layers, HostItem, i)))
            return g_array_index(layers, HostItem, i);
    /* Beside a selection the active layer has no other job, so it may be drawn by hand. */
    return gimp_selection_is_empty(source->image) ? HOST_NONE : source->drawable;
}

void source_find_marks(const Source *source, GObject *config, Request *request)
{
    g_autofree gchar *name = NULL;
    g_object_get(config, MARKS_NAME, &name, NULL);
    for (PictureOption option = 0; option < MARKS_COUNT; option++)
        request->marks[option] = HOST_NONE;
    if (name && *name && request->procedure->verb == SKEL_VERB_REBUILD)
        request->marks[MARKS_FROM] = gimp_image_get_layer_by_name(source->image, name);
    else if (name && *name && request->procedure->verb == SKEL_VERB_PRUNE)
        request->marks[MARKS_PROTECT] = gimp_image_get_channel_by_name(source->image, name);
}
