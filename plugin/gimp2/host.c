/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "host.h"

#include "run/file-names.h"

#include <string.h>

const gchar *host_last_error(void)
{
    return gimp_get_pdb_error();
}

void host_get_foreground(guint8 rgb[3])
{
    GimpRGB colour;
    gimp_context_get_foreground(&colour);
    gimp_rgb_get_uchar(&colour, &rgb[0], &rgb[1], &rgb[2]);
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

static GArray *take_items(gint32 *ids, gint count)
{
    GArray *items = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(HostItem)), ids, count);
    g_free(ids);
    return items;
}

GArray *host_list_layers(HostImage image, HostItem group)
{
    gint count = 0;
    gint32 *ids = group == HOST_NONE ? gimp_image_get_layers(image, &count)
                                     : gimp_item_get_children(group, &count);
    return take_items(ids, count);
}

GArray *host_list_channels(HostImage image)
{
    gint count = 0;
    gint32 *ids = gimp_image_get_channels(image, &count);
    return take_items(ids, count);
}

GArray *host_list_paths(HostImage image)
{
    gint count = 0;
    gint32 *ids = gimp_image_get_vectors(image, &count);
    return take_items(ids, count);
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

gboolean host_has_filters(G_GNUC_UNUSED HostItem layer)
{
    return FALSE;
}

HostItem host_get_active_layer(HostImage image)
{
    return gimp_image_get_active_layer(image);
}

HostItem host_new_group(HostImage image, const gchar *name)
{
    gint32 group = gimp_layer_group_new(image);
    gimp_item_set_name(group, name);
    return group;
}

gint host_get_palette(HostImage image, guint8 rgb[256][3])
{
    gint count = 0;
    g_autofree guint8 *colours = gimp_image_get_colormap(image, &count);
    count = colours ? MIN(count, 256) : 0;
    if (count > 0)
        memcpy(rgb, colours, (gsize)count * 3);
    return count;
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

HostImage host_load(const gchar *path)
{
    g_autofree gchar *full = paths_resolve(path);
    return gimp_file_load(GIMP_RUN_NONINTERACTIVE, full, full);
}

gboolean host_save(HostImage image, const gchar *path)
{
    g_autofree gchar *full = paths_resolve(path);
    return gimp_file_save(GIMP_RUN_NONINTERACTIVE, image, gimp_image_get_active_drawable(image),
                          full, full);
}
