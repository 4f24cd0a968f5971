/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host.h"

#define PDF_DPI 300.0
#define PDF_OPERATION "gegl:pdf-load"

void host_get_foreground(guint8 rgb[3])
{
    GimpRGB colour;
    gimp_context_get_foreground(&colour);
    gimp_rgb_get_uchar(&colour, &rgb[0], &rgb[1], &rgb[2]);
}

void host_pick_colour(HostImage image, SkelPoint pixel, guint8 rgba[4])
{
    GimpRGB colour;
    if (gimp_image_pick_color(image, HOST_NONE, pixel.x, pixel.y, TRUE, FALSE, 1, &colour))
        gimp_rgba_get_uchar(&colour, &rgba[0], &rgba[1], &rgba[2], &rgba[3]);
}

/* To a layer of linear precision, babl takes the sRGB curve off. */
void host_adapt_colours(HostImage image, guint8 *rgba, gsize count)
{
    g_autoptr(GObject) own = (GObject *)gimp_image_get_color_profile(image);
    if (!own || !gimp_color_profile_is_rgb(GIMP_COLOR_PROFILE(own)))
        return;
    g_autoptr(GObject) variant =
        gimp_color_profile_is_linear(GIMP_COLOR_PROFILE(own))
            ? (GObject *)gimp_color_profile_new_srgb_trc_from_color_profile(GIMP_COLOR_PROFILE(own))
            : NULL;
    g_autoptr(GObject) srgb = (GObject *)gimp_color_profile_new_rgb_srgb();
    const Babl *format = babl_format("R'G'B'A u8");
    g_autoptr(GObject) transform = (GObject *)gimp_color_transform_new(
        GIMP_COLOR_PROFILE(srgb), format, GIMP_COLOR_PROFILE(variant ? variant : own), format,
        GIMP_COLOR_RENDERING_INTENT_RELATIVE_COLORIMETRIC, 0);
    if (transform)
        gimp_color_transform_process_pixels(GIMP_COLOR_TRANSFORM(transform), format, rgba, format,
                                            rgba, count);
}

static GArray *list_items(gint *(*get)(gint32 owner, gint *count), gint32 owner)
{
    gint count = 0;
    g_autofree gint *ids = get(owner, &count);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(HostItem)), ids, count);
}

GArray *host_list_layers(HostImage image, HostItem group)
{
    return group == HOST_NONE ? list_items(gimp_image_get_layers, image)
                              : list_items(gimp_item_get_children, group);
}

GArray *host_list_channels(HostImage image)
{
    return list_items(gimp_image_get_channels, image);
}

GArray *host_list_paths(HostImage image)
{
    return list_items(gimp_image_get_vectors, image);
}

void host_append_path(HostImage image, HostItem path)
{
    gint32 active = gimp_image_get_active_vectors(image);
    gimp_image_insert_vectors(image, path, HOST_NONE, G_MAXINT16);
    if (active != HOST_NONE)
        gimp_image_set_active_vectors(image, active);
}

void host_set_visible(HostItem item, gboolean visible)
{
    gimp_item_set_visible(item, visible);
}

HostActive host_save_active(HostImage image)
{
    return (HostActive){gimp_image_get_active_layer(image), gimp_image_get_active_channel(image)};
}

void host_restore_active(HostImage image, HostActive active)
{
    if (active.channel != HOST_NONE)
        gimp_image_set_active_channel(image, active.channel);
    else if (active.layer != HOST_NONE)
        gimp_image_set_active_layer(image, active.layer);
}

void host_set_active_layer(HostImage image, HostItem layer)
{
    gimp_image_set_active_layer(image, layer);
}

HostItem host_find_item(gint32 id)
{
    return gimp_item_is_valid(id) && gimp_item_is_drawable(id) ? id : HOST_NONE;
}

gboolean host_has_filters(G_GNUC_UNUSED HostItem drawable)
{
    return FALSE;
}

void host_merge_filters(G_GNUC_UNUSED HostItem drawable)
{
}

GArray *host_list_active_layers(HostImage image)
{
    HostItem layer = gimp_image_get_active_layer(image);
    return g_array_append_vals(g_array_new(FALSE, FALSE, sizeof layer), &layer, layer != HOST_NONE);
}

guint8 *host_get_palette(HostImage image, gint *count)
{
    return gimp_image_get_colormap(image, count);
}

gboolean host_set_palette(HostImage image, const guint8 *rgb, gint count)
{
    return gimp_image_set_colormap(image, rgb, count);
}

gchar **host_image_files(HostImage image)
{
    gchar *uris[] = {gimp_image_get_xcf_uri(image), gimp_image_get_imported_uri(image)};
    gchar **paths = g_new0(gchar *, G_N_ELEMENTS(uris) + 1);
    for (gsize i = 0, count = 0; i < G_N_ELEMENTS(uris); i++) {
        g_autofree gchar *uri = uris[i];
        if (uri && (paths[count] = g_filename_from_uri(uri, NULL, NULL)))
            count++;
    }
    return paths;
}

static gboolean is_pdf(const gchar *path)
{
    g_autoptr(GMappedFile) file = g_mapped_file_new(path, FALSE, NULL);
    return file && g_mapped_file_get_length(file) > 4 &&
           memcmp(g_mapped_file_get_contents(file), "%PDF", 4) == 0;
}

/* To a script, GIMP 2.10's loader gives 100 pixels an inch and no choice, where GIMP 3 gives 300.
 * So GEGL draws each page again, with the same Poppler. Without that operation the pages stay. */
static gboolean redraw_pdf(HostImage image, const gchar *path)
{
    gimp_image_undo_disable(image);
    g_autoptr(GObject) graph = G_OBJECT(gegl_node_new());
    GeglNode *pdf = gegl_node_new_child(GEGL_NODE(graph), "operation", PDF_OPERATION, "path", path,
                                        "ppi", PDF_DPI, NULL);
    g_autoptr(GArray) layers = host_list_layers(image, HOST_NONE);
    for (guint i = 0; i < layers->len; i++) {
        gegl_node_set(pdf, "page", (gint)i + 1, NULL);
        HostItem layer = g_array_index(layers, HostItem, layers->len - 1 - i);
        GeglRectangle page = gegl_node_get_bounding_box(pdf);
        if (gegl_rectangle_is_empty(&page) ||
            !gimp_layer_resize(layer, page.width, page.height, 0, 0))
            return FALSE;
        g_autoptr(GObject) buffer = G_OBJECT(gimp_drawable_get_buffer(layer));
        gegl_node_blit_buffer(pdf, GEGL_BUFFER(buffer), &page, 0, GEGL_ABYSS_NONE);
    }
    return gimp_image_resize_to_layers(image) && gimp_image_set_resolution(image, PDF_DPI, PDF_DPI);
}

HostImage host_load(const gchar *path, GError **error)
{
    g_autofree gchar *full = paths_resolve(path);
    HostImage image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, full, full);
    if (image == HOST_NONE) {
        fail_in_gimp(error);
    } else if (is_pdf(full) && gegl_has_operation(PDF_OPERATION) && !redraw_pdf(image, full)) {
        command_refuse(error, _("The pages of '%s' cannot be drawn."), path);
        gimp_image_delete(image);
        return HOST_NONE;
    }
    return image;
}

gboolean host_save(HostImage image, const gchar *path)
{
    g_autofree gchar *full = paths_resolve(path);
    return gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, gimp_image_get_active_drawable(image),
                          full, full);
}
