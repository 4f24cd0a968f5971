/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A stored reference to a layer, mask, channel or path. A tattoo cannot serve as one: Image >
 * Duplicate gives out new tattoos. So the item gets a random ID in a parasite, which GIMP copies.
 */
#include "run/parasites.h"

/* The item's IDs, with a space after each. */
#define IDS_PARASITE "skelscale-ids"

static GArray *list_items(HostImage image)
{
    GArray *items = host_list_tree(image, HOST_NONE);
    for (guint i = 0, layers = items->len; i < layers; i++) {
        HostItem mask = gimp_layer_get_mask(g_array_index(items, HostItem, i));
        g_array_append_vals(items, &mask, mask != HOST_NONE);
    }
    g_autoptr(GArray) channels = host_list_channels(image);
    g_autoptr(GArray) paths = host_list_paths(image);
    g_array_append_vals(items, channels->data, channels->len);
    return g_array_append_vals(items, paths->data, paths->len);
}

static GArray *list_items_with_id(HostImage image, const gchar *id)
{
    GArray *items = list_items(image);
    for (guint i = items->len; i-- > 0;) {
        g_autofree gchar *ids = parasite_read_text(g_array_index(items, HostItem, i), IDS_PARASITE);
        if (!ids || !id || !*id || !strstr(ids, id))
            g_array_remove_index(items, i);
    }
    return items;
}

/* A duplicated layer shares its IDs with the original. It keeps them for the earlier references,
 * and gets one more that is its own. */
static gchar *give_id(HostItem item)
{
    g_autofree gchar *ids = parasite_read_text(item, IDS_PARASITE);
    g_autofree gchar *newest = ids ? g_strndup(ids, strcspn(ids, " ")) : NULL;
    g_autoptr(GArray) sharers = ids ? list_items_with_id(gimp_item_get_image(item), newest) : NULL;
    if (sharers && sharers->len == 1)
        return g_steal_pointer(&newest);
    gchar *id = g_uuid_string_random();
    g_autofree gchar *more = g_strconcat(id, " ", ids, NULL);
    parasite_write_text(item, IDS_PARASITE, more);
    return id;
}

void item_link_write(GKeyFile *record, const gchar *group, HostItem item)
{
    g_autofree gchar *id = give_id(item);
    g_autofree gchar *name = gimp_item_get_name(item);
    g_key_file_set_string(record, group, "id", id);
    g_key_file_set_string(record, group, "name", name ? name : "");
    g_key_file_set_uint64(record, group, "tattoo", (guint)gimp_item_get_tattoo(item));
}

HostItem item_link_find(GKeyFile *record, const gchar *group, HostImage image, GError **error)
{
    if (!g_key_file_has_group(record, group))
        return HOST_NONE;
    g_autofree gchar *id = g_key_file_get_string(record, group, "id", NULL);
    g_autofree gchar *name = g_key_file_get_string(record, group, "name", NULL);
    guint64 tattoo = g_key_file_get_uint64(record, group, "tattoo", NULL);
    g_autoptr(GArray) items = list_items_with_id(image, id);
    /* Among copies the original has kept its name or, if it was renamed, its tattoo. */
    HostItem found = HOST_NONE;
    EACH_ITEM (const HostItem, item, items) {
        g_autofree gchar *own_name = gimp_item_get_name(*item);
        if (items->len == 1 || g_strcmp0(own_name, name) == 0)
            return *item;
        if ((guint)gimp_item_get_tattoo(*item) == tattoo)
            found = *item;
    }
    if (found == HOST_NONE)
        command_refuse(error,
                       items->len == 0
                           ? _("This layer was made from '%s', which is not in this image.")
                           : _("This layer was made from '%s', which cannot be told from its "
                               "copies."),
                       name);
    return found;
}

HostItem item_link_find_tattoo(HostImage image, guint tattoo)
{
    g_autoptr(GArray) items = list_items(image);
    EACH_ITEM (const HostItem, item, items)
        if ((guint)gimp_item_get_tattoo(*item) == tattoo)
            return *item;
    return HOST_NONE;
}
