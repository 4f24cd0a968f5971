/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cancelling in GIMP ends this process at once, with no chance to tidy up. So everything slow is
 * made first, outside the image and in memory; then the Cancel button goes, and only then are the
 * disk and the image touched. */
#include "run/apply-result.h"

#include "command/exports.h"
#include "run/animation.h"
#include "run/origin.h"

/* All that is made and not yet handed over. */
typedef struct {
    Layers layers;
    HostItem group, path, selection;
    HostImage animation;
    Exports exports;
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
    exports_clear(&parcel->exports);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Parcel, parcel_clear)

void outcome_clear(Outcome *outcome)
{
    g_free(outcome->curve);
    g_free(outcome->notice);
}

void outcome_add_notice(Outcome *outcome, const gchar *notice)
{
    if (!notice)
        return;
    g_autofree gchar *before = outcome->notice;
    outcome->notice = before ? g_strconcat(before, "\n", notice, NULL) : g_strdup(notice);
}

static gboolean write_exports(const Exports *exports, const Delivery *delivery, GError **error)
{
    if (exports->list->len == 0)
        return TRUE;
    g_autoptr(SkelFiles) own = delivery->files ? NULL : skel_files_new();
    SkelFiles *files = own ? own : delivery->files;
    g_auto(GStrv) inputs = host_image_files(delivery->source->image);
    for (gchar **input = inputs; *input; input++)
        skel_files_protect(files, *input);
    if (delivery->source->file)
        skel_files_protect(files, delivery->source->file);
    for (PictureOption option = 0; option < MARKS_COUNT; option++)
        if (delivery->request->command.pictures[option])
            skel_files_protect(files, delivery->request->command.pictures[option]);
    return exports_add_to(exports, files, error) && (!own || skel_files_commit(own, error));
}

static gboolean is_skeleton(const Request *request)
{
    return request->procedure->verb != SKEL_VERB_REBUILD &&
           request->procedure->verb != SKEL_VERB_RESHAPE;
}

static gboolean make_items(Parcel *parcel, const Delivery *delivery, Meter *meter, GError **error)
{
    const Source *source = delivery->source;
    const Request *request = delivery->request;
    const SkelResult *result = delivery->result;
    if (!layers_draw(&parcel->layers, request, result, meter, request->stack ? 0.1 : 0.8, error))
        return FALSE;
    if (parcel->layers.main != HOST_NONE && is_skeleton(request))
        origin_write(parcel->layers.main,
                     delivery->subject->is_selection ? source_get_picture_layer(source)
                                                     : source->layer,
                     delivery->subject, request->command.options);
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
        parcel->animation = animation_new(request, &delivery->subject->canvas,
                                          skel_result_get_space(result), meter, error);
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
    gboolean selected = host_select_item(image, *layer);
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

/* By hand, the layer to paint on next becomes active: an eraser meant for a branch must not reach
 * the photo below. A script's layers stay as it had them. */
static HostItem choose_active(const Layers *layers, const Request *request)
{
    if (!request->by_hand)
        return HOST_NONE;
    return is_skeleton(request) ? layers->main : layers->picture;
}

/* The group of the skeleton that was edited by hand goes too: it would show the old shape's ghost.
 */
static void hide_source(const Source *source, const Request *request)
{
    gimp_item_set_visible(source_get_picture_layer(source), FALSE);
    gboolean rebuilt = request->by_hand && request->procedure->verb == SKEL_VERB_REBUILD &&
                       origin_exists(source->drawable);
    HostItem group = rebuilt ? gimp_item_get_parent(source->drawable) : HOST_NONE;
    if (group != HOST_NONE)
        gimp_item_set_visible(group, FALSE);
}

static gboolean change_image(Parcel *parcel, const Source *source, const Request *request,
                             GError **error)
{
    if (parcel->group == HOST_NONE && parcel->path == HOST_NONE && parcel->selection == HOST_NONE)
        return TRUE;
    HostItem group = HOST_NONE, path = HOST_NONE;
    HostActive active = host_save_active(source->image);
    gimp_image_undo_group_start(source->image);
    gboolean done = insert_items(parcel, source, &group, &path) || fail_in_gimp(error);
    if (!done && group != HOST_NONE)
        gimp_image_remove_layer(source->image, group);
    if (!done && path != HOST_NONE)
        gimp_image_remove_path(source->image, path);
    host_restore_active(source->image, active);
    if (done && choose_active(&parcel->layers, request) != HOST_NONE)
        host_set_active_layer(source->image, choose_active(&parcel->layers, request));
    if (done && request->hide_source && parcel->layers.picture != HOST_NONE)
        hide_source(source, request);
    gimp_image_undo_group_end(source->image);
    return done;
}

gboolean deliver(const Delivery *delivery, Meter *meter, Outcome *outcome, GError **error)
{
    const Source *source = delivery->source;
    const Request *request = delivery->request;
    const SkelResult *result = delivery->result;
    g_auto(Parcel) parcel = {
        .group = HOST_NONE, .path = HOST_NONE, .selection = HOST_NONE, .animation = HOST_NONE};
    layers_init(&parcel.layers, source->image, source_get_picture_layer(source));
    if (request_wants(request, OUTPUT_CURVE)) {
        g_autoptr(GBytes) csv = skel_result_export(result, "curve", meter_next(meter, 0.3), error);
        if (!csv)
            return FALSE;
        outcome->curve = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
    }
    if (!exports_make(&parcel.exports, &request->command, result, &delivery->subject->canvas,
                      meter_next(meter, 0.2), error) ||
        !make_items(&parcel, delivery, meter, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(outcome->figures); i++)
        outcome->figures[i] = skel_result_get_figure(result, (SkelFigure)i);

    meter_stop(meter);
    HostItem layer = parcel.layers.main;
    if (layer == HOST_NONE && parcel.layers.count > 0)
        layer = parcel.layers.items[0];
    HostItem path = parcel.path;
    /* Files first: writing is what fails, and an undo step cannot be taken back from here. */
    if (!write_exports(&parcel.exports, delivery, error) ||
        !change_image(&parcel, source, request, error))
        return FALSE;
    outcome_add_notice(outcome, parcel.exports.notice);
    outcome->layer = layer;
    outcome->path = path;
    outcome->animation = parcel.animation;
    parcel.animation = HOST_NONE;
    return TRUE;
}
