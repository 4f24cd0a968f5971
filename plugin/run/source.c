/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/source.h"

#include "command/picture-file.h"
#include "run/following.h"
#include "run/pixels.h"

/* What GIMP 3.2 gives a file that states none; the other versions give their default. */
#define SCREEN_DPI 72

/* Scaling an image down makes its skeleton's lines faint. So their threshold is
 * min(MARKS_THRESHOLD, FAINT_LINE_SHARE * their mean opacity). */
#define FAINT_LINE_SHARE 0.75

/* In pixels: a selection is the stored one if each of its sides is as near as this. */
#define SELECTION_SLACK 3

Source source_new(HostImage image, HostItem drawable, gboolean past_skeleton)
{
    if (past_skeleton && drawable != HOST_NONE && gimp_item_is_valid(drawable) &&
        origin_is_skeleton(drawable))
        return source_new_from_result(image, drawable);
    return (Source){.image = image,
                    .drawable = drawable,
                    .layer = drawable,
                    .result = HOST_NONE,
                    .placement = PLACEMENT_INIT};
}

/* How far the image's selection is from the stored one after a map. */
static gint measure_gap(const Source *source, const cairo_matrix_t *map)
{
    SkelRect a = host_get_selected(source->image);
    SkelRect b =
        skel_rect_intersect(anchor_map_rect(map, stored_selection_get_bounds(source->result)),
                            host_get_canvas(source->image));
    SkelRect both = skel_rect_union(a, b), shared = skel_rect_intersect(a, b);
    return MAX(both.width - shared.width, both.height - shared.height);
}

static SelectionKinship compare_selection(const Source *source)
{
    if (gimp_selection_is_empty(source->image))
        return SELECTION_EMPTY;
    if (!origin_has_selection(source->result))
        return SELECTION_OTHER;
    gint to_moved = measure_gap(source, &source->placement.map);
    gint to_left = measure_gap(source, &source->placement.left);
    return MIN(to_moved, to_left) > 2 * SELECTION_SLACK ? SELECTION_OTHER
           : to_left < to_moved                         ? SELECTION_LEFT_BEHIND
                                                        : SELECTION_SAME;
}

Source source_new_from_result(HostImage image, HostItem result)
{
    Source source = {.image = image, .drawable = result, .result = result};
    origin_find_source(result, &source.layer, NULL);
    source.placement = origin_follow(result, source.layer);
    source.selection = compare_selection(&source);
    return source;
}

static gboolean is_own_skeleton(const Source *source, HostItem item)
{
    HostItem layer = HOST_NONE;
    return item != HOST_NONE && gimp_item_is_valid(item) && origin_is_skeleton(item) &&
           gimp_item_get_image(item) == source->image &&
           (item == source->result ||
            (origin_find_source(item, &layer, NULL) && layer == source->layer));
}

Source source_join_skeleton(const Source *source, HostItem skeleton)
{
    if (source->result != HOST_NONE || !is_own_skeleton(source, skeleton))
        return *source;
    Source joined = source_new_from_result(source->image, skeleton);
    joined.drawable = source->drawable;
    joined.file = source->file;
    /* Without a selection, a script that passes a layer means all of it. */
    return joined.selection == SELECTION_EMPTY && origin_has_selection(skeleton) ? *source : joined;
}

Placement source_get_placement(const Source *source, SkelPoint shift)
{
    Placement placement = PLACEMENT_INIT;
    placement.shift = shift;
    cairo_matrix_t back = source->placement.map;
    if (source->selection == SELECTION_LEFT_BEHIND &&
        cairo_matrix_invert(&back) == CAIRO_STATUS_SUCCESS)
        cairo_matrix_multiply(&placement.left, &back, &source->placement.left);
    return placement;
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
        (origin_has_selection(source->result) && source->placement.has_anchor))
        return TRUE;
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, "%s %s", cause->message,
                _("Select the shape, or make the one layer that holds it active."));
    return FALSE;
}

static gboolean read_stored_selection(const Source *source, Subject *subject, GError **error)
{
    SkelRect within = host_get_canvas(source->image);
    if (source->reads_beyond && source->layer != HOST_NONE)
        within = skel_rect_union(within, pixels_get_figure_bounds(source->layer, source->layers));
    return (source->placement.lost != source->layer ||
            origin_check_placement(&source->placement, error)) &&
           stored_selection_read(source->result, &source->placement.map, within, subject, error);
}

gboolean source_read_selection(const Source *source, Subject *subject, GError **error)
{
    SkelRect selected = host_get_selected(source->image);
    gboolean is_live = skel_rect_area(selected) > 0 && source->selection != SELECTION_LEFT_BEHIND;
    subject->is_selection = is_live || origin_has_selection(source->result);
    if (!is_live)
        return check_result(source, error) &&
               (!subject->is_selection || read_stored_selection(source, subject, error));
    subject->automatic = SKEL_SOURCE_LIGHT;
    subject->stencil = pixels_read_selection(source->image, selected, error);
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
    SkelRect area = subject->is_selection ? skel_picture_get_rect(subject->stencil)
                                          : host_get_canvas(source->image);
    if (!subject->is_selection) {
        if (source->reads_beyond)
            area = skel_rect_union(area, pixels_get_figure_bounds(layer, source->layers));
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
    if (pixels_read_figure(layer, source->layers, area, &subject->seen,
                           with_layer ? &subject->stored : NULL, &fault) ||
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

GArray *source_list_layers(const Source *source)
{
    HostItem layer = source_get_picture_layer(source);
    GArray *layers = g_array_new(FALSE, FALSE, sizeof layer);
    return source->layers ? g_array_append_vals(layers, source->layers->data, source->layers->len)
                          : g_array_append_vals(layers, &layer, layer != HOST_NONE);
}

/* A name comes before an ID that is spelt the same. */
static HostItem find_item(const Source *source, const SkelOptionSpec *option, const gchar *name)
{
    HostItem layer = gimp_image_get_layer_by_name(source->image, name);
    HostItem channel = gimp_image_get_channel_by_name(source->image, name);
    if (layer != HOST_NONE && (option->type == SKEL_OPTION_LAYER || channel == HOST_NONE))
        return layer;
    gint64 id = 0;
    if (channel == HOST_NONE && g_ascii_string_to_signed(name, 10, 1, G_MAXINT32, &id, NULL))
        return host_find_item((gint32)id);
    return channel;
}

/* In percent, over the pixels that are not transparent. */
static gdouble measure_mean_opacity(const SkelPicture *picture)
{
    const SkelRect rect = skel_picture_get_rect(picture);
    gsize count = 0;
    gdouble sum = 0;
    SKEL_EACH_PIXEL (x, y, rect) {
        gfloat rgba[4];
        skel_picture_get_rgba(picture, x, y, rgba);
        sum += rgba[3];
        count += rgba[3] > 0;
    }
    return count ? 100 * sum / (gdouble)count : 100;
}

/* The item is read as if it had not been moved by `shift`. */
static SkelMask *read_item_as_marks(const Source *source, HostItem item, SkelPoint shift,
                                    GError **error)
{
    g_autoptr(SkelPicture) picture = NULL;
    if (!check_owner(source, item, error) ||
        !pixels_read(item, rect_shift(host_get_canvas(source->image), shift.x, shift.y), &picture,
                     NULL, error))
        return NULL;
    const SkelRect read = skel_picture_get_rect(picture);
    skel_picture_move(picture, read.x - shift.x, read.y - shift.y);
    gdouble threshold = MARKS_THRESHOLD;
    if (origin_is_skeleton(item))
        threshold = fmin(threshold, FAINT_LINE_SHARE * measure_mean_opacity(picture));
    return skel_mask_new_from_picture(picture, NULL, choose_automatic(item), threshold, NULL, NULL,
                                      error);
}

gboolean source_check_origin(const Source *source, const SkelShape *shape, GError **error)
{
    HostItem skeleton = source->result;
    if (!origin_is_skeleton(skeleton) || source->selection == SELECTION_OTHER ||
        source->placement.is_certain)
        return TRUE;
    SkelPoint shift = source->placement.shift;
    g_autoptr(SkelMask) drawn = read_item_as_marks(source, skeleton, shift, error);
    return drawn && skeleton_check_fit(skeleton, shift, drawn, shape, error);
}

static HostItem find_marks(const Source *source, const Request *request,
                           const SkelOptionSpec *option)
{
    const gchar *name = command_get_path(request->options, option->name);
    if (name)
        return find_item(source, option, name);
    EACH_ITEM (const Marks, marks, request->marks)
        if (marks->option == option && marks->item != HOST_NONE)
            return marks->item;
    return option->type == SKEL_OPTION_LAYER ? source_guess_skeleton(source) : HOST_NONE;
}

HostItem source_find_skeleton(const Source *source, const Request *request)
{
    return find_marks(source, request, skel_option_spec_find("from", SKEL_FRONT_ARGUMENT));
}

/* A skeleton goes back on to its own shape. On any other it counts where it lies. */
static gboolean find_shift(const Source *source, HostItem skeleton, SkelPoint *shift,
                           GError **error)
{
    if (!is_own_skeleton(source, skeleton))
        return TRUE;
    Source own =
        skeleton == source->result ? *source : source_new_from_result(source->image, skeleton);
    if (own.selection == SELECTION_OTHER)
        return TRUE;
    *shift = own.placement.shift;
    return origin_check_placement(&own.placement, error);
}

/* Leaves `*mask` NULL if the request has no such marks. */
static gboolean read_marks(const Source *source, const Request *request,
                           const SkelOptionSpec *option, SkelMask **mask, GError **error)
{
    SkelCanvas canvas = source_get_canvas(source);
    const gchar *name = command_get_path(request->options, option->name);
    HostItem item = find_marks(source, request, option);
    if (name && item == HOST_NONE) {
        if (!g_file_test(name, G_FILE_TEST_EXISTS))
            return command_refuse(error, _("There is no layer, channel or file called '%s'."),
                                  name);
        *mask = marks_read_file(option, name, 0, &canvas, error);
        return *mask != NULL;
    }
    if (item == HOST_NONE)
        return option->type != SKEL_OPTION_LAYER ||
               command_refuse(error, "%s",
                              _("Choose the layer with the skeleton to rebuild from."));
    SkelPoint shift = {0, 0};
    if (option->type == SKEL_OPTION_LAYER && !find_shift(source, item, &shift, error))
        return FALSE;
    *mask = read_item_as_marks(source, item, shift, error);
    return *mask != NULL;
}

SkelInputs *source_read_inputs(const Source *source, const Request *request, SkelMask **within,
                               GError **error)
{
    g_autoptr(SkelInputs) inputs = skel_inputs_new();
    EACH_OPTION (option) {
        if (!option_is_read(option) || !skel_options_has(request->options, option->name))
            continue;
        SkelMask *mask = NULL;
        if (!read_marks(source, request, option, &mask, error))
            return NULL;
        if (option->stage != SKEL_PIPELINE_READING)
            skel_inputs_take_mask(inputs, option->name, mask);
        else if (within)
            *within = mask;
    }
    return g_steal_pointer(&inputs);
}

HostItem source_guess_skeleton(const Source *source)
{
    if (origin_is_skeleton(source->drawable))
        return source->drawable;
    g_autoptr(GArray) layers = host_list_all_layers(source->image);
    EACH_ITEM (const HostItem, layer, layers)
        if (origin_is_skeleton(*layer))
            return *layer;
    /* Beside a selection the active layer has no other job, so it may be drawn by hand. */
    return gimp_selection_is_empty(source->image) ? HOST_NONE : source->drawable;
}

void source_find_marks(const Source *source, GObject *config, Request *request)
{
    g_autofree gchar *name = config_get_text(config, MARKS_NAME);
    g_array_set_size(request->marks, 0);
    EACH_OPTION (option)
        if (option_is_read(option) && option->fold == SKEL_FOLD_MAIN && *name &&
            (option->type == SKEL_OPTION_LAYER
                 ? gimp_image_get_layer_by_name(source->image, name) != HOST_NONE
                 : gimp_image_get_channel_by_name(source->image, name) != HOST_NONE))
            skel_options_set_text(request->options, option->name, name, NULL);
}
