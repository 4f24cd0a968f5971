/* Cancelling in GIMP ends this process at once, with no chance to tidy up. So everything slow is
 * made first, outside the image and in memory; then the Cancel button goes, and only then are the
 * disk and the image touched. */
#include "deliver.h"

#include "animation.h"

typedef struct {
    const gchar *path;
    GBytes *content;
} Export;

/* All that is made and not yet handed over. */
typedef struct {
    Layers layers;
    HostItem group, path, selection;
    HostImage animation;
    GArray *exports;
} Parcel;

static void parcel_clear(Parcel *parcel)
{
    layers_clear(&parcel->layers);
    const HostItem items[] = {parcel->group, parcel->path, parcel->selection};
    for (gsize i = 0; i < G_N_ELEMENTS(items); i++)
        if (items[i] != HOST_NONE)
            gimp_item_delete(items[i]);
    if (parcel->animation != HOST_NONE)
        gimp_image_delete(parcel->animation);
    for (guint i = 0; i < parcel->exports->len; i++)
        g_bytes_unref(g_array_index(parcel->exports, Export, i).content);
    g_array_unref(parcel->exports);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parcel, parcel_clear)

void outcome_clear(Outcome *outcome)
{
    g_free(outcome->curve);
}

static gboolean make_exports(Parcel *parcel, const Request *request, const SkelResult *result,
                             Meter *meter, GError **error)
{
    for (guint i = 0; skel_option_spec_get(i); i++) {
        const SkelOptionSpec *option = skel_option_spec_get(i);
        Export export = {skel_options_get_text(request->options, option->name), NULL};
        if (option->type != SKEL_OPTION_FILE || !*export.path)
            continue;
        export.content = skel_result_export(result, option->name, meter_next(meter, 0.2), error);
        if (!export.content)
            return FALSE;
        g_array_append_val(parcel->exports, export);
    }
    return TRUE;
}

static gboolean write_exports(const Parcel *parcel, HostImage image, GError **error)
{
    if (parcel->exports->len == 0)
        return TRUE;
    g_autoptr(SkelFiles) files = skel_files_new();
    g_auto(GStrv) inputs = host_image_files(image);
    for (gchar **input = inputs; *input; input++)
        skel_files_protect(files, *input);
    for (guint i = 0; i < parcel->exports->len; i++) {
        const Export *export = &g_array_index(parcel->exports, Export, i);
        if (!skel_files_add(files, export->path, export->content, error))
            return FALSE;
    }
    return skel_files_commit(files, error);
}

static gboolean make_items(Parcel *parcel, const Source *source, const Request *request,
                           const SkelResult *result, Meter *meter, GError **error)
{
    SkelVerb verb = request->procedure->verb;
    if (!layers_draw(&parcel->layers, request, result, meter, request->stack ? 0.1 : 0.8, error))
        return FALSE;
    if (parcel->layers.main != HOST_NONE && verb != SKEL_VERB_REBUILD)
        source_tag_skeleton(source, verb, parcel->layers.main);
    if (parcel->layers.count > 0)
        parcel->group = host_new_group(source->image, _(request->procedure->title));
    if (request_wants(request, OUTPUT_PATH)) {
        parcel->path = layers_draw_path(source->image, request, result, meter, error);
        if (parcel->path == HOST_NONE)
            return FALSE;
    }
    if (request->replace_selection) {
        parcel->selection =
            layers_draw_selection(&parcel->layers, request, result, meter_next(meter, 0.2), error);
        if (parcel->selection == HOST_NONE)
            return FALSE;
    }
    if (request->stack > 0) {
        SkelCanvas canvas = source_get_canvas(source);
        parcel->animation =
            animation_new(request, &canvas, skel_result_get_space(result), meter, error);
        return parcel->animation != HOST_NONE;
    }
    return TRUE;
}

/* Above the active layer, but outside its groups, whose pixels must stay as they are. */
static gint choose_position(const Source *source)
{
    HostItem top = source->drawable;
    if (top == HOST_NONE || !gimp_item_is_layer(top) || gimp_item_get_image(top) != source->image)
        return 0;
    while (gimp_item_get_parent(top) != HOST_NONE)
        top = gimp_item_get_parent(top);
    return MAX(gimp_image_get_item_position(source->image, top), 0);
}

static gboolean select_layer(HostImage image, HostItem *layer)
{
    if (!gimp_image_insert_layer(image, *layer, HOST_NONE, 0))
        return FALSE;
    gimp_context_push();
    gimp_context_set_feather(FALSE);
    gboolean selected = gimp_image_select_item(image, GIMP_CHANNEL_OP_REPLACE, *layer);
    gimp_context_pop();
    gimp_image_remove_layer(image, *layer);
    *layer = HOST_NONE;
    return selected;
}

/* Moves the items from the parcel to the image, noting in `group` and `path` what is there. */
static gboolean insert_items(Parcel *parcel, const Source *source, HostItem *group, HostItem *path)
{
    HostImage image = source->image;
    Layers *layers = &parcel->layers;
    if (parcel->group != HOST_NONE) {
        if (!palette_write(&layers->palette, image) ||
            !gimp_image_insert_layer(image, parcel->group, HOST_NONE, choose_position(source)))
            return FALSE;
        *group = parcel->group;
        parcel->group = HOST_NONE;
    }
    for (; layers->count > 0; layers->count--)
        if (!gimp_image_insert_layer(image, layers->items[layers->count - 1], *group, 0))
            return FALSE;
    if (parcel->path != HOST_NONE) {
        if (!gimp_image_insert_path(image, parcel->path, HOST_NONE, 0))
            return FALSE;
        *path = parcel->path;
        parcel->path = HOST_NONE;
    }
    return parcel->selection == HOST_NONE || select_layer(image, &parcel->selection);
}

static gboolean change_image(Parcel *parcel, const Source *source, GError **error)
{
    if (parcel->group == HOST_NONE && parcel->path == HOST_NONE && parcel->selection == HOST_NONE)
        return TRUE;
    HostItem group = HOST_NONE, path = HOST_NONE;
    /* The shape's layer stays active, so that the next run is not about the skeleton. */
    HostActive active = host_save_active(source->image);
    gimp_image_undo_group_start(source->image);
    gboolean done = insert_items(parcel, source, &group, &path) || fail_in_gimp(error);
    if (!done && group != HOST_NONE)
        gimp_image_remove_layer(source->image, group);
    if (!done && path != HOST_NONE)
        gimp_image_remove_path(source->image, path);
    host_restore_active(source->image, active);
    gimp_image_undo_group_end(source->image);
    return done;
}

gboolean deliver(const Source *source, const Request *request, const SkelResult *result,
                 Meter *meter, Outcome *outcome, GError **error)
{
    g_auto(Parcel) parcel = {.group = HOST_NONE,
                             .path = HOST_NONE,
                             .selection = HOST_NONE,
                             .animation = HOST_NONE,
                             .exports = g_array_new(FALSE, FALSE, sizeof(Export))};
    layers_init(&parcel.layers, source->image);
    if (request_wants(request, OUTPUT_CURVE)) {
        g_autoptr(GBytes) csv = skel_result_export(result, "curve", meter_next(meter, 0.3), error);
        if (!csv)
            return FALSE;
        outcome->curve = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
    }
    if (!make_exports(&parcel, request, result, meter, error) ||
        !make_items(&parcel, source, request, result, meter, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(outcome->figures); i++)
        outcome->figures[i] = skel_result_get_figure(result, (SkelFigure)i);

    meter_stop(meter);
    HostItem layer = parcel.layers.main;
    if (layer == HOST_NONE && parcel.layers.count > 0)
        layer = parcel.layers.items[0];
    HostItem path = parcel.path;
    /* Files first: writing is what fails, and an undo step cannot be taken back from here. */
    if (!write_exports(&parcel, source->image, error) || !change_image(&parcel, source, error))
        return FALSE;
    outcome->layer = layer;
    outcome->path = path;
    outcome->animation = parcel.animation;
    parcel.animation = HOST_NONE;
    return TRUE;
}
