/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/pages.h"

#include "batch/file-structure.h"
#include "geometry/rect.h"
#include "run/pixels.h"

#define RGBA 4

struct Pages {
    HostImage file;
    HostImage blank; /* the file without its layers, for its profile, palette and resolution */
    HostImage page;
    GArray *layers; /* from the top down, so the first page is the last */
    GArray *rules;  /* a FrameRule for each layer if they are frames, else empty */
    guint count, taken;
    SkelPicture *screen; /* what the frames so far have left, in 8-bit RGBA */
};

/* In these formats GIMP's layers are pages or frames. In others they make up one picture. */
gboolean pages_are_possible(const gchar *path)
{
    return g_regex_match_simple("\\.(tiff?|pdf|ps|gif|webp|mng|dcx)$", path,
                                G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

static HostImage duplicate(HostImage image)
{
    HostImage copy = gimp_image_duplicate(image);
    gimp_image_undo_disable(copy);
    return copy;
}

Pages *pages_open(const gchar *path, GError **error)
{
    g_autoptr(GArray) rules = g_array_new(FALSE, FALSE, sizeof(FrameRule));
    if (!file_structure_read(path, rules, error))
        return NULL;
    HostImage file = host_load(path, error);
    if (file == HOST_NONE)
        return NULL;
    gimp_image_undo_disable(file);
    gimp_selection_none(file);
    Pages *pages = g_new(Pages, 1);
    *pages = (Pages){
        file, HOST_NONE, HOST_NONE, host_list_layers(file, HOST_NONE), g_steal_pointer(&rules),
        1,    0,         NULL};
    if (pages->layers->len < 2 || (!pages_are_possible(path) && pages->rules->len == 0))
        return pages;
    pages->count = pages->layers->len;
    if (pages->rules->len != pages->count)
        g_array_set_size(pages->rules, 0);
    else if (gimp_image_get_base_type(file) != GIMP_RGB)
        gimp_image_convert_rgb(file);
    pages->blank = duplicate(file);
    g_autoptr(GArray) copies = host_list_layers(pages->blank, HOST_NONE);
    for (guint i = 0; i < copies->len; i++)
        gimp_image_remove_layer(pages->blank, g_array_index(copies, HostItem, i));
    return pages;
}

void pages_free(Pages *pages)
{
    const HostImage images[] = {pages->file, pages->blank, pages->page};
    for (gsize i = 0; i < G_N_ELEMENTS(images); i++)
        if (images[i] != HOST_NONE)
            gimp_image_delete(images[i]);
    g_array_unref(pages->layers);
    g_array_unref(pages->rules);
    skel_picture_unref(pages->screen);
    g_free(pages);
}

guint pages_count(const Pages *pages)
{
    return pages->count;
}

/* Porter and Duff's "over", with straight alpha. */
static void blend(const guint8 *above, guint8 *below)
{
    guint own = above[3] * G_MAXUINT8, rest = below[3] * (G_MAXUINT8 - above[3]), sum = own + rest;
    for (gint i = 0; sum > 0 && i < 3; i++)
        below[i] = (above[i] * own + below[i] * rest + sum / 2) / sum;
    below[3] = (sum + G_MAXUINT8 / 2) / G_MAXUINT8;
}

static void move_pixels(HostItem layer, const GeglRectangle *part, guint8 *pixels,
                        gboolean to_layer)
{
    SkelSample sample = 0;
    const Babl *format = pixels_choose_format(layer, PIXELS_STORED, TRUE, &sample);
    format = babl_format_with_space("R'G'B'A u8", format);
    g_autoptr(GObject) buffer = G_OBJECT(gimp_drawable_get_buffer(layer));
    if (to_layer)
        gegl_buffer_set(GEGL_BUFFER(buffer), part, 0, format, pixels, GEGL_AUTO_ROWSTRIDE);
    else
        gegl_buffer_get(GEGL_BUFFER(buffer), part, 1, format, pixels, GEGL_AUTO_ROWSTRIDE,
                        GEGL_ABYSS_NONE);
}

/* An optimised animation stores only what changes. This draws the frame over the screen, as a new
 * layer of the page, and leaves the screen as the next frame is to find it. */
static HostItem play_frame(Pages *pages, HostItem frame, FrameRule rule, GError **error)
{
    SkelRect canvas = {0, 0, gimp_image_get_width(pages->file), gimp_image_get_height(pages->file)};
    if (!pages->screen)
        pages->screen = skel_picture_new(&canvas, RGBA, SKEL_SAMPLE_U8, error);
    g_autofree guint8 *shown = pages->screen ? skel_alloc(rect_area(canvas), RGBA, error) : NULL;
    SkelRect bounds = pixels_get_bounds(frame), part = rect_intersect(bounds, canvas);
    g_autofree guint8 *pixels = shown ? skel_alloc(rect_area(part), RGBA, error) : NULL;
    if (!pixels)
        return HOST_NONE;
    move_pixels(frame,
                GEGL_RECTANGLE(part.x - bounds.x, part.y - bounds.y, part.width, part.height),
                pixels, FALSE);
    guint8 *screen = skel_picture_get_row(pages->screen, 0);
    memcpy(shown, screen, RGBA * rect_area(canvas));
    SKEL_EACH_PIXEL (x, y, part) {
        gsize at = RGBA * rect_index(canvas, x, y);
        if (!rule.blends)
            memset(shown + at, 0, RGBA);
        blend(pixels + RGBA * rect_index(part, x, y), shown + at);
        if (rule.disposal == DISPOSE_KEEP)
            memcpy(screen + at, shown + at, RGBA);
        else if (rule.disposal == DISPOSE_CLEAR)
            memset(screen + at, 0, RGBA);
    }
    HostItem layer = gimp_layer_new(pages->page, "", canvas.width, canvas.height, GIMP_RGBA_IMAGE,
                                    100, GIMP_LAYER_MODE_NORMAL);
    if (layer == HOST_NONE)
        fail_in_gimp(error);
    else
        move_pixels(layer, GEGL_RECTANGLE(0, 0, canvas.width, canvas.height), shown, TRUE);
    return layer;
}

HostImage pages_next(Pages *pages, GError **error)
{
    if (pages->count == 1)
        return pages->file;
    if (pages->page != HOST_NONE)
        gimp_image_delete(pages->page);
    pages->page = duplicate(pages->blank);
    guint number = pages->taken++;
    HostItem original = g_array_index(pages->layers, HostItem, pages->count - 1 - number);
    gboolean is_frame = pages->rules->len > 0;
    HostItem layer = is_frame ? play_frame(pages, original,
                                           g_array_index(pages->rules, FrameRule, number), error)
                              : gimp_layer_new_from_drawable(original, pages->page);
    if (layer == HOST_NONE && is_frame)
        return HOST_NONE;
    if (layer == HOST_NONE || !gimp_image_insert_layer(pages->page, layer, HOST_NONE, 0)) {
        fail_in_gimp(error);
        return HOST_NONE;
    }
    g_autofree gchar *name = gimp_item_get_name(original);
    gimp_item_set_name(layer, name);
    host_set_visible(layer, TRUE);
    host_set_active_layer(pages->page, layer);
    gimp_image_resize_to_layers(pages->page);
    return pages->page;
}
