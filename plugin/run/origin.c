/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/origin.h"

#include "run/anchor.h"
#include "run/item-link.h"
#include "run/parasites.h"
#include "run/stored-selection.h"

#define SKELETON_PARASITE "skelscale-skeleton"
#define ORIGIN_PARASITE "skelscale-origin"
#define SOURCE_GROUP "source"

/* The tattoos are for earlier versions, which know nothing else. */
void origin_prepare(HostItem result, HostItem source, const Subject *subject,
                    const SkelOptions *options, OriginFlags flags)
{
    guint tattoo = source == HOST_NONE ? 0 : (guint)gimp_item_get_tattoo(source);
    g_autofree gchar *text = g_strdup_printf("%u", subject->is_selection ? 0 : tattoo);
    if (flags & ORIGIN_SKELETON)
        parasite_write_text(result, SKELETON_PARASITE, text);
    if (subject->is_selection)
        stored_selection_write(result, tattoo, subject->stencil,
                               subject_reads_layer(subject, options));
}

void origin_attach(HostItem result, HostItem source, OriginFlags flags)
{
    g_autoptr(GKeyFile) record = g_key_file_new();
    if (source != HOST_NONE)
        item_link_write(record, SOURCE_GROUP, source);
    if (flags & ORIGIN_WITH_MAP || origin_has_selection(result))
        anchor_write(record, gimp_item_get_image(result));
    parasite_write_key_file(result, ORIGIN_PARASITE, record);
}

gboolean origin_exists(HostItem item)
{
    return parasite_exists(item, ORIGIN_PARASITE) || origin_is_skeleton(item);
}

gboolean origin_is_skeleton(HostItem item)
{
    return parasite_exists(item, SKELETON_PARASITE);
}

gboolean origin_has_selection(HostItem result)
{
    return parasite_exists(result, SELECTION_PARASITE);
}

/* In a duplicate of the image the tattoo may name anything, often a layer of the same run. */
static gboolean find_by_tattoo(HostItem result, HostItem *source, GError **error)
{
    g_autofree gchar *text = parasite_read_text(
        result, origin_has_selection(result) ? SELECTION_PARASITE : SKELETON_PARASITE);
    guint tattoo = text ? (guint)g_ascii_strtoull(text, NULL, 10) : 0;
    if (tattoo == 0)
        return TRUE;
    HostItem item = item_link_find_tattoo(gimp_item_get_image(result), tattoo);
    HostItem group = gimp_item_get_parent(result);
    gboolean is_own =
        item == result || item == group ||
        (item != HOST_NONE && group != HOST_NONE && gimp_item_get_parent(item) == group);
    if (item == HOST_NONE || is_own || !gimp_item_is_drawable(item))
        return command_refuse(error, "%s",
                              _("The layer that this one was made from cannot be found: it was "
                                "deleted, or this is a copy of the image."));
    *source = item;
    return TRUE;
}

gboolean origin_find_source(HostItem result, HostItem *source, GError **error)
{
    *source = HOST_NONE;
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, ORIGIN_PARASITE);
    if (!record)
        return find_by_tattoo(result, source, error);
    if (!g_key_file_has_group(record, SOURCE_GROUP))
        return TRUE;
    *source = item_link_find(record, SOURCE_GROUP, gimp_item_get_image(result), error);
    return *source != HOST_NONE;
}

GArray *origin_list_results(HostItem source)
{
    GArray *layers = host_list_all_layers(gimp_item_get_image(source));
    for (guint i = layers->len; i-- > 0;) {
        HostItem own = HOST_NONE;
        if (!origin_find_source(g_array_index(layers, HostItem, i), &own, NULL) || own != source)
            g_array_remove_index(layers, i);
    }
    return layers;
}

gboolean origin_get_map(HostItem result, cairo_matrix_t *map, GError **error)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, ORIGIN_PARASITE);
    return (record && anchor_read_map(record, gimp_item_get_image(result), map)) ||
           command_refuse(error,
                          _("The path '%s' was deleted or changed, so it is not known how the "
                            "image has moved since this layer was made."),
                          _("Skelscale anchor"));
}

gboolean origin_read_selection(HostItem result, Subject *subject, GError **error)
{
    cairo_matrix_t map;
    if (!origin_get_map(result, &map, NULL))
        cairo_matrix_init_identity(&map);
    return stored_selection_read(result, &map, subject, error);
}

gboolean origin_is_certain(HostItem result)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, ORIGIN_PARASITE);
    cairo_matrix_t map;
    return record && (!origin_has_selection(result) || origin_get_map(result, &map, NULL));
}
