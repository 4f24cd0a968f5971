/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "run/posing.h"

#include "run/parasites.h"
#include "run/pixels.h"

#define POSE_PARASITE "skelscale-pose"
#define PART_PARASITE "skelscale-pose-part"
#define POSE "pose"
#define BACKGROUND "background"
#define CHECKSUM_KEY "checksum"

#define FIGURE_PARASITE "skelscale-figure"
#define FIGURE "figure"
#define SOURCE "source"
#define ROOT "layer %u"

/* Of a layer's or a mask's own pixels; NULL if they cannot be read. */
static gchar *find_checksum(HostItem layer)
{
    g_autoptr(SkelPicture) picture = pixels_read_own(layer, pixels_get_bounds(layer), NULL);
    if (!picture)
        return NULL;
    const SkelRect rect = skel_picture_get_rect(picture);
    return g_compute_checksum_for_data(G_CHECKSUM_MD5, skel_picture_get_row(picture, rect.y),
                                       skel_picture_get_stride(picture) * rect.height);
}

static gboolean has_checksum(HostItem layer, GKeyFile *record, const gchar *group, const gchar *key)
{
    g_autofree gchar *then = g_key_file_get_string(record, group, key, NULL);
    g_autofree gchar *now = find_checksum(layer);
    return now && g_strcmp0(now, then) == 0;
}

void stored_figure_write(const Part *part, const gchar *id, const Source *source)
{
    g_autoptr(GKeyFile) record = g_key_file_new();
    g_key_file_set_string(record, FIGURE, "id", id);
    g_autofree gchar *sum = part->mask ? find_checksum(gimp_layer_get_mask(part->layer)) : NULL;
    if (sum)
        g_key_file_set_string(record, FIGURE, "mask", sum);
    item_link_write(record, SOURCE, part->source);
    for (guint i = 0; source->layers && i < source->layers->len; i++) {
        g_autofree gchar *group = g_strdup_printf(ROOT, i);
        item_link_write(record, group, g_array_index(source->layers, HostItem, i));
    }
    parasite_write_key_file(part->layer, FIGURE_PARASITE, record);
}

gchar *stored_figure_get_id(HostItem item)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(item, FIGURE_PARASITE);
    return g_key_file_get_string(record, FIGURE, "id", NULL);
}

HostItem stored_figure_find_source(HostItem item)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(item, FIGURE_PARASITE);
    return item_link_find(record, SOURCE, gimp_item_get_image(item), NULL);
}

GArray *stored_figure_list_roots(HostItem item)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(item, FIGURE_PARASITE);
    GArray *roots = NULL;
    for (guint i = 0;; i++) {
        g_autofree gchar *group = g_strdup_printf(ROOT, i);
        if (!g_key_file_has_group(record, group))
            return roots;
        HostItem root = item_link_find(record, group, gimp_item_get_image(item), NULL);
        if (root != HOST_NONE)
            roots =
                g_array_append_val(roots ? roots : g_array_new(FALSE, FALSE, sizeof root), root);
    }
}

GArray *stored_figure_list_results(HostItem item)
{
    GArray *results = g_array_new(FALSE, FALSE, sizeof(HostItem));
    g_autofree gchar *id = stored_figure_get_id(item);
    g_array_append_vals(results, &item, id != NULL);
    for (HostItem scope = item; id && scope != HOST_NONE;) {
        scope = gimp_item_get_parent(scope);
        g_autoptr(GArray) within = host_list_tree(gimp_item_get_image(item), scope);
        EACH_ITEM (const HostItem, layer, within) {
            g_autofree gchar *own = stored_figure_get_id(*layer);
            g_array_append_vals(results, layer, g_strcmp0(own, id) == 0);
        }
    }
    return results;
}

gboolean stored_figure_owns_mask(HostItem item)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(item, FIGURE_PARASITE);
    HostItem mask = gimp_layer_get_mask(item);
    return mask == HOST_NONE || has_checksum(mask, record, FIGURE, "mask");
}

/* All that the posed picture and its frames depend on, for g_free(). */
static const gchar **list_stored_options(void)
{
    GPtrArray *names = g_ptr_array_new();
    EACH_OPTION (option)
        if (option_is_for(option, SKEL_VERB_RESHAPE, SKEL_FRONT_ARGUMENT) &&
            option->stage <= SKEL_PIPELINE_ORDER)
            g_ptr_array_add(names, (gpointer)option->name);
    static const gchar *const FRAMES[] = {"stack", "playback", "easing", NULL};
    for (gsize i = 0; i < G_N_ELEMENTS(FRAMES); i++)
        g_ptr_array_add(names, (gpointer)FRAMES[i]);
    return (const gchar **)g_ptr_array_free(names, FALSE);
}

void stored_pose_write(HostItem picture, HostItem background, const Request *request)
{
    g_autoptr(GKeyFile) record = g_key_file_new();
    g_autofree const gchar **names = list_stored_options();
    stored_options_write(record, POSE, names, request->options);
    g_autofree gchar *checksum = find_checksum(picture);
    if (checksum)
        g_key_file_set_string(record, POSE, CHECKSUM_KEY, checksum);
    if (background != HOST_NONE)
        item_link_write(record, BACKGROUND, background);
    parasite_write_key_file(picture, POSE_PARASITE, record);
}

gboolean stored_pose_exists(HostItem item)
{
    return parasite_exists(item, POSE_PARASITE);
}

void stored_pose_forget(HostItem copy)
{
    gimp_item_detach_parasite(copy, POSE_PARASITE);
    gimp_item_detach_parasite(copy, FIGURE_PARASITE);
}

void stored_pose_mark_group(HostItem group)
{
    parasite_write_text(group, PART_PARASITE, "group");
}

/* Version 1.1 left its groups unmarked, and marked each layer in them instead. */
static gboolean is_own_group(HostItem item)
{
    if (!gimp_item_is_group(item))
        return FALSE;
    g_autoptr(GArray) layers = host_list_layers(gimp_item_get_image(item), item);
    guint own = 0;
    EACH_ITEM (const HostItem, layer, layers)
        own += stored_pose_exists(*layer) ||
               (parasite_exists(*layer, PART_PARASITE) && !gimp_item_is_group(*layer));
    return own == layers->len || parasite_exists(item, PART_PARASITE);
}

static GArray *list_poses(HostImage image, HostItem item)
{
    if (stored_pose_exists(item))
        return g_array_append_val(g_array_new(FALSE, FALSE, sizeof(HostItem)), item);
    g_autoptr(GArray) layers = origin_list_results(item);
    gboolean is_own = is_own_group(item);
    g_autoptr(GArray) all = host_list_tree(image, is_own ? item : HOST_NONE);
    EACH_ITEM (const HostItem, layer, all) {
        g_autofree gchar *id = stored_figure_get_id(*layer);
        if (is_own ? id || gimp_item_get_parent(*layer) == item
                   : stored_figure_find_source(*layer) == item)
            g_array_append_val(layers, *layer);
    }
    /* The layers of one figure are one pose. Those that show are taken first. */
    g_autoptr(GHashTable) figures = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    GArray *poses = g_array_new(FALSE, FALSE, sizeof(HostItem));
    for (guint i = 0, count = layers->len; i < 2 * count; i++) {
        HostItem layer = g_array_index(layers, HostItem, i < count ? i : i - count);
        if (!stored_pose_exists(layer) || host_is_shown(layer) != (i < count))
            continue;
        gchar *id = stored_figure_get_id(layer);
        if (!id || g_hash_table_add(figures, id))
            g_array_append_val(poses, layer);
    }
    return poses;
}

static gboolean check_pose(const Source *source, GError **error)
{
    HostItem layer = HOST_NONE;
    if (!origin_find_source(source->result, &layer, error))
        return FALSE;
    for (HostItem item = source->result; item != HOST_NONE; item = gimp_item_get_parent(item))
        if (item == layer)
            return fail_with_name(error,
                                  _("The layer '%s' lies within the group that it was made from."),
                                  source->result);
    return origin_check_placement(&source->placement, error);
}

/* Of several, the one that shows is meant. Beyond that, a guess might overwrite a user's copy. */
gboolean stored_pose_find(HostImage image, HostItem item, Source *source, GError **cause)
{
    if (item == HOST_NONE || !gimp_item_is_valid(item))
        return FALSE;
    g_autoptr(GArray) poses = list_poses(image, item);
    guint fitting = 0, shown = 0;
    EACH_ITEM (const HostItem, pose, poses) {
        Source own = source_new_from_result(image, *pose);
        if (own.selection == SELECTION_OTHER)
            continue;
        fitting++;
        shown += host_is_shown(own.result);
        if (shown == 0 || host_is_shown(own.result))
            *source = own;
    }
    if (fitting <= 1 || shown == 1)
        return fitting > 0 && check_pose(source, cause);
    return fail_with_name(cause, _("'%s' has several poses. To change one, make its layer active."),
                          item);
}

/* A mirror turns the other way round. */
static gchar *map_edits(const gchar *text, const cairo_matrix_t *map, const SkelCanvas *canvas,
                        GError **error)
{
    g_autoptr(GArray) edits = skel_edits_parse(text, canvas, error);
    if (!edits)
        return NULL;
    gdouble determinant = map->xx * map->yy - map->xy * map->yx;
    EACH_ITEM (SkelEdit, edit, edits) {
        gdouble x = edit->joint.x + 0.5, y = edit->joint.y + 0.5;
        cairo_matrix_transform_point(map, &x, &y);
        edit->joint = (SkelPoint){(gint)floor(x), (gint)floor(y)};
        if ((edit->kind == SKEL_EDIT_TURN || edit->kind == SKEL_EDIT_POINT) && determinant < 0)
            edit->amount = -edit->amount;
        if (edit->kind == SKEL_EDIT_EVEN)
            edit->amount =
                fmin(fmax(edit->amount * sqrt(fabs(determinant)), 1), SKEL_MAX_EVEN_WIDTH);
    }
    return skel_edits_to_text((const SkelEdit *)(gpointer)edits->data, edits->len);
}

gboolean stored_pose_open(const Source *source, GObject *config, GError **error)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(source->result, POSE_PARASITE);
    if (!g_key_file_has_key(record, POSE, "edits", NULL))
        return command_refuse(error, "%s",
                              _("The pose that is stored with this layer is damaged."));
    g_autofree const gchar **names = list_stored_options();
    stored_options_open(record, POSE, names, config);
    SkelCanvas canvas = source_get_canvas(source);
    g_autofree gchar *text = g_key_file_get_string(record, POSE, "edits", NULL);
    g_autofree gchar *mapped = map_edits(text ? text : "", &source->placement.map, &canvas, error);
    if (!mapped)
        return FALSE;
    g_object_set(config, "edits", mapped, NULL);
    if (source->placement.has_anchor || source->placement.is_certain)
        return origin_check_doubt(&source->placement, error);
    return command_refuse(error,
                          _("The path '%s' was deleted or changed, so it is not known how the "
                            "image has moved since this layer was made."),
                          _("Skelscale anchor"));
}

HostItem stored_pose_find_background(HostItem result)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, POSE_PARASITE);
    if (!g_key_file_has_group(record, POSE))
        return HOST_NONE;
    HostImage image = gimp_item_get_image(result);
    if (g_key_file_has_group(record, BACKGROUND))
        return item_link_find(record, BACKGROUND, image, NULL);
    /* Version 1.1 only marked it, and kept it beside the result. */
    g_autoptr(GArray) layers = host_list_layers(image, gimp_item_get_parent(result));
    EACH_ITEM (const HostItem, layer, layers) {
        g_autofree gchar *part = parasite_read_text(*layer, PART_PARASITE);
        if (g_strcmp0(part, BACKGROUND) == 0)
            return *layer;
    }
    return HOST_NONE;
}

gboolean stored_pose_is_untouched(HostItem result)
{
    g_autoptr(GKeyFile) record = parasite_read_key_file(result, POSE_PARASITE);
    return has_checksum(result, record, POSE, CHECKSUM_KEY);
}
