#include "source.h"

#include <string.h>

#define SKELETON_TAG "skelscale-skeleton"

Picture picture_copy(const Picture *picture)
{
    if (picture->pixels)
        g_bytes_ref(picture->pixels);
    return *picture;
}

void picture_clear(Picture *picture)
{
    g_clear_pointer(&picture->pixels, g_bytes_unref);
}

static const guint8 *get_row(gint row, G_GNUC_UNUSED guint8 *scratch, gpointer user_data)
{
    const Picture *picture = user_data;
    const guint8 *pixels = g_bytes_get_data(picture->pixels, NULL);
    return pixels + (gsize)row * picture->rect.width * picture->channels;
}

static SkelMask *to_mask(const Picture *picture, SkelSource source, gdouble threshold,
                         GError **error)
{
    SkelPixels pixels = {picture->rect, picture->channels, get_row, (gpointer)picture};
    if (source == SKEL_SOURCE_AUTO || picture->is_selection)
        source = picture->automatic;
    return skel_mask_new_from_pixels(&pixels, source, threshold, NULL, error);
}

static void refuse_empty(const Picture *picture, const SkelOptions *options, gboolean had_pixels,
                         GError **error)
{
    const gchar *message = NULL;
    if (had_pixels && skel_options_get_number(options, "min-piece") > 0)
        message = _("There is no shape: every piece is smaller than the smallest piece to keep.");
    else if (picture->is_selection)
        message = _("There is no shape: no pixel is selected strongly enough. Lower the threshold "
                    "or select more.");
    else
        message = _("There is no shape: nothing is selected, and nothing stands out in the layer. "
                    "Select the shape first.");
    g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT, message);
}

SkelShape *picture_to_shape(const Picture *picture, const SkelCanvas *canvas,
                            const SkelOptions *options, const SkelProgress *progress,
                            GError **error)
{
    g_autoptr(SkelMask) mask =
        to_mask(picture, (SkelSource)skel_options_get_number(options, "source"),
                skel_options_get_number(options, "threshold"), error);
    g_autoptr(SkelShape) shape =
        mask ? skel_shape_new(mask, canvas, options, progress, error) : NULL;
    if (shape && skel_shape_get_area(shape) == 0) {
        refuse_empty(picture, options, skel_mask_get_rect(mask).width > 0, error);
        return NULL;
    }
    return g_steal_pointer(&shape);
}

SkelSpace *picture_to_space(const Picture *marks, SkelShape *shape, const SkelOptions *options,
                            const SkelProgress *progress, GError **error)
{
    g_autoptr(SkelMask) mask = marks->pixels ? to_mask(marks, SKEL_SOURCE_AUTO, 50, error) : NULL;
    if (marks->pixels && !mask)
        return NULL;
    return skel_space_new(shape, options, mask, progress, error);
}

/* Whether Skelscale drew this skeleton. `tattoo` is that of its shape's layer, or 0. */
static gboolean is_tagged(HostItem item, guint *tattoo)
{
    GimpParasite *tag = item == HOST_NONE ? NULL : gimp_item_get_parasite(item, SKELETON_TAG);
    if (!tag)
        return FALSE;
    if (tattoo) {
        g_autofree gchar *text = g_strndup(tag->data, tag->size);
        *tattoo = text ? (guint)g_ascii_strtoull(text, NULL, 10) : 0;
    }
    gimp_parasite_free(tag);
    return TRUE;
}

void source_tag_skeleton(const Source *source, SkelVerb verb, HostItem layer)
{
    HostItem origin = source_shape_drawable(source, verb);
    g_autofree gchar *text =
        g_strdup_printf("%u", origin == HOST_NONE ? 0 : (guint)gimp_item_get_tattoo(origin));
    GimpParasite *tag =
        gimp_parasite_new(SKELETON_TAG, GIMP_PARASITE_PERSISTENT, strlen(text) + 1, text);
    gimp_item_attach_parasite(layer, tag);
    gimp_parasite_free(tag);
}

/* A mask's numbers are shares, not light, so they are read as they are stored. */
static const Babl *choose_format(HostItem drawable)
{
    if (!gimp_item_is_layer(drawable)) {
        const gchar *stored = babl_get_name(gimp_drawable_get_format(drawable));
        return babl_format(g_str_has_prefix(stored, "Y'") ? "Y' u8" : "Y u8");
    }
    gboolean alpha = gimp_drawable_has_alpha(drawable);
    if (gimp_drawable_is_gray(drawable))
        return babl_format(alpha ? "Y'A u8" : "Y' u8");
    return babl_format(alpha ? "R'G'B'A u8" : "R'G'B' u8");
}

/* Reads the part of the drawable that lies in `area`, which is on the canvas. */
static gboolean read_area(HostItem drawable, GeglRectangle area, Picture *picture, GError **error)
{
    GeglRectangle own = {0, 0, gimp_drawable_get_width(drawable),
                         gimp_drawable_get_height(drawable)};
    gimp_drawable_get_offsets(drawable, &own.x, &own.y);
    GeglRectangle part;
    if (!gegl_rectangle_intersect(&part, &area, &own)) {
        g_autofree gchar *name = gimp_item_get_name(drawable);
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                    _("The layer '%s' lies outside the canvas."), name);
        return FALSE;
    }
    if (!skel_check_size(part.width, part.height, error))
        return FALSE;

    const Babl *format = choose_format(drawable);
    gint channels = babl_format_get_n_components(format);
    gsize count = (gsize)part.width * part.height;
    guint8 *pixels = g_try_malloc_n(count, channels);
    if (!pixels) {
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_NO_MEMORY,
                    _("There is not enough memory to read %d by %d pixels."), part.width,
                    part.height);
        return FALSE;
    }
    g_autoptr(GObject) buffer = G_OBJECT(gimp_drawable_get_buffer(drawable));
    gegl_buffer_get(GEGL_BUFFER(buffer),
                    GEGL_RECTANGLE(part.x - own.x, part.y - own.y, part.width, part.height), 1,
                    format, pixels, GEGL_AUTO_ROWSTRIDE, GEGL_ABYSS_NONE);
    *picture = (Picture){
        .rect = {part.x, part.y, part.width, part.height},
        .channels = channels,
        .pixels = g_bytes_new_take(pixels, count * channels),
        .automatic = !gimp_item_is_layer(drawable) ? SKEL_SOURCE_LIGHT
                     : is_tagged(drawable, NULL)   ? SKEL_SOURCE_ALPHA
                                                   : SKEL_SOURCE_AUTO,
    };
    return TRUE;
}

static gboolean read_drawable(const Source *source, HostItem drawable, Picture *picture,
                              GError **error)
{
    if (!gimp_item_is_valid(drawable) || gimp_item_get_image(drawable) != source->image) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                            _("The layer or channel does not belong to this image."));
        return FALSE;
    }
    SkelCanvas canvas = source_get_canvas(source);
    return read_area(drawable, (GeglRectangle){0, 0, canvas.width, canvas.height}, picture, error);
}

SkelCanvas source_get_canvas(const Source *source)
{
    SkelCanvas canvas = {gimp_image_get_width(source->image), gimp_image_get_height(source->image),
                         72, 72};
    gimp_image_get_resolution(source->image, &canvas.x_resolution, &canvas.y_resolution);
    return canvas;
}

HostItem source_shape_drawable(const Source *source, SkelVerb verb)
{
    if (!gimp_selection_is_empty(source->image))
        return HOST_NONE;
    /* Whoever has just edited a skeleton has that layer active, not the shape's. */
    guint tattoo = 0;
    if (verb == SKEL_VERB_REBUILD && is_tagged(source->drawable, &tattoo))
        return tattoo ? gimp_image_get_layer_by_tattoo(source->image, tattoo) : HOST_NONE;
    return source->drawable;
}

gboolean source_read_shape(const Source *source, SkelVerb verb, Picture *picture, GError **error)
{
    HostItem drawable = source_shape_drawable(source, verb);
    if (drawable != HOST_NONE)
        return read_drawable(source, drawable, picture, error);

    gboolean selected = FALSE;
    gint left = 0, top = 0, right = 0, bottom = 0;
    gimp_selection_bounds(source->image, &selected, &left, &top, &right, &bottom);
    if (!selected) {
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                            _("Select the shape, or make the one layer that holds it active."));
        return FALSE;
    }
    GeglRectangle bounds = {left, top, right - left, bottom - top};
    if (!read_area(gimp_image_get_selection(source->image), bounds, picture, error))
        return FALSE;
    picture->is_selection = TRUE;
    return TRUE;
}

gboolean source_read_marks(const Source *source, SkelVerb verb, HostItem marks, Picture *picture,
                           GError **error)
{
    if (marks != HOST_NONE)
        return read_drawable(source, marks, picture, error);
    if (verb == SKEL_VERB_REBUILD)
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                            _("Choose the layer with the skeleton to rebuild from."));
    return verb != SKEL_VERB_REBUILD;
}

GArray *source_list_layers(const Source *source)
{
    GArray *layers = host_list_layers(source->image, HOST_NONE);
    for (guint i = 0; i < layers->len;) {
        HostItem layer = g_array_index(layers, HostItem, i);
        if (!gimp_item_is_group(layer)) {
            i++;
            continue;
        }
        g_autoptr(GArray) children = host_list_layers(source->image, layer);
        g_array_remove_index(layers, i);
        g_array_insert_vals(layers, i, children->data, children->len);
    }
    return layers;
}

HostItem source_guess_skeleton(const Source *source)
{
    if (is_tagged(source->drawable, NULL))
        return source->drawable;
    g_autoptr(GArray) layers = source_list_layers(source);
    for (guint i = 0; i < layers->len; i++)
        if (is_tagged(g_array_index(layers, HostItem, i), NULL))
            return g_array_index(layers, HostItem, i);
    /* Beside a selection the active layer has no other job, so it may be drawn by hand. */
    return gimp_selection_is_empty(source->image) ? HOST_NONE : source->drawable;
}

HostItem source_find_marks(const Source *source, SkelVerb verb, GObject *config)
{
    g_autofree gchar *name = NULL;
    g_object_get(config, MARKS_NAME, &name, NULL);
    gboolean named = name && *name;
    if (verb == SKEL_VERB_REBUILD)
        return named ? gimp_image_get_layer_by_name(source->image, name)
                     : source_guess_skeleton(source);
    if (verb == SKEL_VERB_PRUNE && named)
        return gimp_image_get_channel_by_name(source->image, name);
    return HOST_NONE;
}
