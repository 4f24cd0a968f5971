/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The helpers that are the same on both hosts. */
#include "host.h"

gboolean fail_in_gimp(GError **error)
{
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("GIMP reports: %s"), host_last_error());
    return FALSE;
}

gboolean fail_with_name(GError **error, const gchar *format, HostItem item)
{
    g_autofree gchar *name = gimp_item_get_name(item);
    return command_refuse(error, format, name);
}

HostImage host_duplicate(HostImage image)
{
    HostImage copy = gimp_image_duplicate(image);
    gimp_image_undo_disable(copy);
    return copy;
}

SkelRect host_get_canvas(HostImage image)
{
    return (SkelRect){0, 0, gimp_image_get_width(image), gimp_image_get_height(image)};
}

SkelRect host_get_selected(HostImage image)
{
    gboolean any = FALSE;
    gint left = 0, top = 0, right = 0, bottom = 0;
    gimp_selection_bounds(image, &any, &left, &top, &right, &bottom);
    return any ? (SkelRect){left, top, right - left, bottom - top} : (SkelRect){0};
}

gboolean host_select_item(HostImage image, HostItem item)
{
    gimp_context_push();
    gimp_context_set_feather(FALSE);
    gboolean selected = gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, item);
    gimp_context_pop();
    return selected;
}

GArray *host_list_tree(HostImage image, HostItem group)
{
    GArray *items = host_list_layers(image, group);
    for (guint i = 0; i < items->len; i++) {
        HostItem item = g_array_index(items, HostItem, i);
        g_autoptr(GArray) within = gimp_item_is_group(item) ? host_list_layers(image, item) : NULL;
        if (within)
            g_array_insert_vals(items, i + 1, within->data, within->len);
    }
    return items;
}

gboolean host_is_within(const GArray *roots, HostItem item)
{
    for (; item != HOST_NONE; item = gimp_item_get_parent(item))
        EACH_ITEM (const HostItem, root, roots)
            if (*root == item)
                return TRUE;
    return FALSE;
}

GArray *host_list_all_layers(HostImage image)
{
    GArray *layers = host_list_tree(image, HOST_NONE);
    for (guint i = layers->len; i-- > 0;)
        if (gimp_item_is_group(g_array_index(layers, HostItem, i)))
            g_array_remove_index(layers, i);
    return layers;
}

HostItem host_get_active_layer(HostImage image)
{
    g_autoptr(GArray) layers = host_list_active_layers(image);
    return layers->len > 0 ? g_array_index(layers, HostItem, 0) : HOST_NONE;
}

gboolean host_is_shown(HostItem item)
{
    while (item != HOST_NONE && gimp_item_get_visible(item))
        item = gimp_item_get_parent(item);
    return item == HOST_NONE;
}

gboolean host_insert_beside(HostItem layer, HostItem other, gboolean below)
{
    HostImage image = gimp_item_get_image(other);
    HostItem parent = gimp_item_get_parent(other);
    return gimp_image_insert_layer(image, layer, parent,
                                   gimp_image_get_item_position(image, other) + below);
}
