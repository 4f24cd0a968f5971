/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host.h"

void host_get_foreground(guint8 rgb[3])
{
    GeglColor *colour = gimp_context_get_foreground();
    gegl_color_get_pixel(colour, babl_format("R'G'B' u8"), rgb);
    g_object_unref(colour);
}

void host_pick_colour(HostImage image, SkelPoint pixel, guint8 rgba[4])
{
    GeglColor *colour = NULL;
    /* GIMP wants a drawable even though it picks from all. */
    g_autofree GimpLayer **layers = gimp_image_get_layers(image);
    if (gimp_image_pick_color(image, (const GimpDrawable *[]){GIMP_DRAWABLE(layers[0]), NULL},
                              pixel.x, pixel.y, TRUE, FALSE, 1, &colour))
        gegl_color_get_pixel(colour, babl_format("R'G'B'A u8"), rgba);
    g_clear_object(&colour);
}

/* babl does it, as the layer's format names its colour space. */
void host_adapt_colours(G_GNUC_UNUSED HostImage image, G_GNUC_UNUSED guint8 *rgba,
                        G_GNUC_UNUSED gsize count)
{
}

/* Takes a NULL-terminated array of objects. */
static GArray *take_items(gpointer objects)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(HostItem));
    for (HostItem *item = objects; item && *item; item++)
        g_array_append_val(items, *item);
    g_free(objects);
    return items;
}

GArray *host_list_layers(HostImage image, HostItem group)
{
    return group ? take_items(gimp_item_get_children(group))
                 : take_items(gimp_image_get_layers(image));
}

GArray *host_list_channels(HostImage image)
{
    return take_items(gimp_image_get_channels(image));
}

GArray *host_list_paths(HostImage image)
{
    return take_items(gimp_image_get_paths(image));
}

void host_append_path(HostImage image, HostItem path)
{
    g_autofree GimpPath **active = gimp_image_get_selected_paths(image);
    gimp_image_insert_path(image, path, NULL, G_MAXINT16);
    if (active && active[0])
        gimp_image_set_selected_paths(image, (const GimpPath **)active);
}

void host_set_visible(HostItem item, gboolean visible)
{
    gboolean locked = gimp_item_get_lock_visibility(item);
    if (locked)
        gimp_item_set_lock_visibility(item, FALSE);
    gimp_item_set_visible(item, visible);
    if (locked)
        gimp_item_set_lock_visibility(item, TRUE);
}

HostActive host_save_active(HostImage image)
{
    return (HostActive){gimp_image_get_selected_layers(image),
                        gimp_image_get_selected_channels(image)};
}

void host_restore_active(HostImage image, HostActive active)
{
    if (active.channels && active.channels[0])
        gimp_image_set_selected_channels(image, (const GimpChannel **)active.channels);
    else if (active.layers && active.layers[0])
        gimp_image_set_selected_layers(image, (const GimpLayer **)active.layers);
    g_free(active.layers);
    g_free(active.channels);
}

void host_set_active_layer(HostImage image, HostItem layer)
{
    gimp_image_set_selected_layers(image, (const GimpLayer *[]){layer, NULL});
}

HostItem host_find_item(gint32 id)
{
    return gimp_item_id_is_valid(id) && gimp_item_id_is_drawable(id) ? gimp_item_get_by_id(id)
                                                                     : NULL;
}

gboolean host_has_filters(HostItem drawable)
{
    g_autoptr(GArray) filters = take_items(gimp_drawable_get_filters(drawable));
    EACH_ITEM (const HostItem, filter, filters)
        if (gimp_drawable_filter_get_visible(*filter))
            return TRUE;
    return FALSE;
}

void host_merge_filters(HostItem drawable)
{
    gimp_item_set_lock_content(drawable, FALSE);
    gimp_drawable_merge_filters(drawable);
}

GArray *host_list_active_layers(HostImage image)
{
    return take_items(gimp_image_get_selected_layers(image));
}

guint8 *host_get_palette(HostImage image, gint *count)
{
    return gimp_palette_get_colormap(gimp_image_get_palette(image), babl_format("R'G'B' u8"), count,
                                     &(gsize){0});
}

/* Editing the image's own palette would leave no undo step, so it is replaced by a copy. */
gboolean host_set_palette(HostImage image, const guint8 *rgb, gint count)
{
    GimpPalette *palette = gimp_palette_new("Skelscale");
    if (!palette)
        return FALSE;
    gboolean set = gimp_palette_set_colormap(palette, babl_format("R'G'B' u8"), (guint8 *)rgb,
                                             (gsize)count * 3) &&
                   gimp_image_set_palette(image, palette);
    gimp_resource_delete(GIMP_RESOURCE(palette));
    return set;
}

/* Takes `file`, which may be NULL. */
static void add_path(GPtrArray *paths, GFile *file)
{
    gchar *path = file ? g_file_get_path(file) : NULL;
    if (path)
        g_ptr_array_add(paths, path);
    g_clear_object(&file);
}

gchar **host_image_files(HostImage image)
{
    GPtrArray *paths = g_ptr_array_new();
    add_path(paths, gimp_image_get_xcf_file(image));
    add_path(paths, gimp_image_get_imported_file(image));
#if GIMP_CHECK_VERSION(3, 2, 0)
    g_autoptr(GArray) layers = host_list_all_layers(image);
    EACH_ITEM (const HostItem, layer, layers)
        if (GIMP_IS_LINK_LAYER(*layer))
            add_path(paths, gimp_link_layer_get_file(*layer));
#endif
    g_ptr_array_add(paths, NULL);
    return (gchar **)g_ptr_array_free(paths, FALSE);
}

HostImage host_load(const gchar *path, GError **error)
{
    g_autofree gchar *full = paths_resolve(path);
    g_autoptr(GFile) file = g_file_new_for_path(full);
    GimpImage *image = gimp_file_load(GIMP_RUN_NONINTERACTIVE, file);
    if (image)
        gimp_image_policy_rotate(image, FALSE);
    else
        fail_in_gimp(error);
    return image;
}

gboolean host_save(HostImage image, const gchar *path)
{
    g_autoptr(GFile) file = g_file_new_for_path(path);
    return gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, file, NULL);
}
