/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/stored-pose.h"

#include "geometry/rect.h"
#include "raster/picture.h"
#include "run/origin.h"
#include "run/parasites.h"
#include "run/pixels.h"

#define POSE_PARASITE "skelscale-pose"
#define PART_PARASITE "skelscale-pose-part"
#define GROUP "pose"
#define CHECKSUM_KEY "checksum"

/* In pixels: a selection is the stored one if its bounds are as near as this. */
#define SELECTION_SLACK 3

static const gchar *const STORED_OPTIONS[] = {"edits",    "source", "threshold",    "min-piece",
                                              "min-hole", "inside", "interpolation"};

static gboolean is_text(const gchar *name)
{
    SkelOptionType type = skel_option_spec_find(name)->type;
    return type == SKEL_OPTION_TEXT || type == SKEL_OPTION_CHOICE;
}

/* Of what the layer shows, with its mask and its filters. */
static gchar *compute_checksum(HostItem layer, GError **error)
{
    g_autoptr(SkelPicture) picture = NULL;
    if (!pixels_read(layer, pixels_get_bounds(layer), &picture, NULL, error))
        return NULL;
    return g_compute_checksum_for_data(G_CHECKSUM_MD5, picture->pixels,
                                       picture->stride * picture->rect.height);
}

gboolean stored_pose_write(HostItem picture, const Request *request, GError **error)
{
    g_autofree gchar *checksum = compute_checksum(picture, error);
    if (!checksum)
        return FALSE;
    const SkelOptions *options = request->command.options;
    g_autoptr(GKeyFile) record = g_key_file_new();
    for (gsize i = 0; i < G_N_ELEMENTS(STORED_OPTIONS); i++) {
        const gchar *name = STORED_OPTIONS[i];
        if (is_text(name))
            g_key_file_set_string(record, GROUP, name, skel_options_get_text(options, name));
        else
            g_key_file_set_double(record, GROUP, name, skel_options_get_number(options, name));
    }
    g_key_file_set_string(record, GROUP, CHECKSUM_KEY, checksum);
    parasite_write_key_file(picture, POSE_PARASITE, record);
    return TRUE;
}

gboolean stored_pose_exists(HostItem item)
{
    return parasite_exists(item, POSE_PARASITE);
}

static gboolean fits_selection(HostImage image, HostItem result)
{
    Source live = source_new(image, HOST_NONE, FALSE);
    g_auto(Subject) now = {.canvas = source_get_canvas(&live)};
    g_auto(Subject) then = {.canvas = now.canvas};
    if (gimp_selection_is_empty(image))
        return TRUE;
    if (!origin_has_selection(result) || !source_read_selection(&live, &now, NULL) ||
        !origin_read_selection(result, &then, NULL))
        return FALSE;
    SkelRect both = rect_union(now.stencil->rect, then.stencil->rect);
    SkelRect shared = rect_intersect(now.stencil->rect, then.stencil->rect);
    return MAX(both.width - shared.width, both.height - shared.height) <= 2 * SELECTION_SLACK;
}

HostItem stored_pose_find(HostImage image, HostItem item, GError **cause)
{
    HostItem source = HOST_NONE;
    if (item == HOST_NONE || !gimp_item_is_valid(item))
        return HOST_NONE;
    if (stored_pose_exists(item))
        return fits_selection(image, item) && origin_find_source(item, &source, cause) ? item
                                                                                       : HOST_NONE;
    g_autoptr(GArray) results = origin_list_results(item);
    for (guint i = 0; i < results->len; i++) {
        HostItem result = g_array_index(results, HostItem, i);
        if (stored_pose_exists(result) && fits_selection(image, result))
            return result;
    }
    return HOST_NONE;
}

/* A mirror turns the other way round. */
static gchar *map_edits(const gchar *text, const cairo_matrix_t *map, const SkelCanvas *canvas,
                        GError **error)
{
    g_autoptr(GArray) edits = skel_edits_parse(text, canvas, error);
    if (!edits)
        return NULL;
    gdouble determinant = map->xx * map->yy - map->xy * map->yx;
    for (guint i = 0; i < edits->len; i++) {
        SkelEdit *edit = &g_array_index(edits, SkelEdit, i);
        gdouble x = edit->joint.x + 0.5, y = edit->joint.y + 0.5;
        cairo_matrix_transform_point(map, &x, &y);
        edit->joint = (SkelPoint){(gint)floor(x), (gint)floor(y)};
        if (edit->kind == SKEL_EDIT_TURN && determinant < 0)
            edit->amount = -edit->amount;
        if (edit->kind == SKEL_EDIT_EVEN)
            edit->amount =
                fmin(fmax(edit->amount * sqrt(fabs(determinant)), 1), SKEL_MAX_EVEN_WIDTH);
    }
    return skel_edits_to_text((const SkelEdit *)(gpointer)edits->data, edits->len);
}

gboolean stored_pose_open(HostItem result, const Source *source, GObject *config, GError **error)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, POSE_PARASITE);
    if (!record || !g_key_file_has_key(record, GROUP, "edits", NULL))
        return command_refuse(error, "%s",
                              _("The pose that is stored with this layer is damaged."));
    for (gsize i = 0; i < G_N_ELEMENTS(STORED_OPTIONS); i++) {
        const gchar *name = STORED_OPTIONS[i];
        g_auto(GValue) value = G_VALUE_INIT;
        if (!g_key_file_has_key(record, GROUP, name, NULL))
            continue;
        if (is_text(name))
            g_value_take_string(g_value_init(&value, G_TYPE_STRING),
                                g_key_file_get_string(record, GROUP, name, NULL));
        else if (skel_option_spec_find(name)->type == SKEL_OPTION_BOOLEAN)
            g_value_set_boolean(g_value_init(&value, G_TYPE_BOOLEAN),
                                g_key_file_get_double(record, GROUP, name, NULL) != 0);
        else
            g_value_set_double(g_value_init(&value, G_TYPE_DOUBLE),
                               g_key_file_get_double(record, GROUP, name, NULL));
        g_object_set_property(config, name, &value);
    }
    cairo_matrix_t map;
    SkelCanvas canvas = source_get_canvas(source);
    g_autofree gchar *text = g_key_file_get_string(record, GROUP, "edits", NULL);
    g_autofree gchar *mapped = origin_get_map(result, &map, error)
                                   ? map_edits(text ? text : "", &map, &canvas, error)
                                   : NULL;
    if (mapped)
        g_object_set(config, "edits", mapped, NULL);
    return mapped != NULL;
}

void stored_pose_mark_part(HostItem layer, const gchar *part)
{
    parasite_write_text(layer, PART_PARASITE, part);
}

HostItem stored_pose_find_part(HostItem result, const gchar *part)
{
    HostItem group = result == HOST_NONE ? HOST_NONE : gimp_item_get_parent(result);
    if (group == HOST_NONE)
        return HOST_NONE;
    g_autoptr(GArray) layers = host_list_layers(gimp_item_get_image(result), group);
    for (guint i = 0; i < layers->len; i++) {
        g_autofree gchar *own =
            parasite_read_text(g_array_index(layers, HostItem, i), PART_PARASITE);
        if (g_strcmp0(own, part) == 0)
            return g_array_index(layers, HostItem, i);
    }
    return HOST_NONE;
}

gboolean stored_pose_is_untouched(HostItem result)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, POSE_PARASITE);
    g_autofree gchar *then =
        record ? g_key_file_get_string(record, GROUP, CHECKSUM_KEY, NULL) : NULL;
    g_autofree gchar *now = compute_checksum(result, NULL);
    if (!now || g_strcmp0(now, then) == 0)
        return now != NULL;
    HostItem twin = stored_pose_find_part(result, POSE_TWIN);
    g_autofree gchar *twins = twin == HOST_NONE ? NULL : compute_checksum(twin, NULL);
    return g_strcmp0(now, twins) == 0;
}
