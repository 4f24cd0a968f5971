/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cancelling in GIMP ends this process at once, with no chance to tidy up. So everything slow is
 * made first, outside the image and in memory; then the Cancel button goes, and only then are the
 * disk and the image touched. */
#include "run/apply-result.h"

#include "command/exports.h"
#include "run/animation.h"
#include "run/origin.h"
#include "run/pixels.h"
#include "run/posed-layers.h"

/* What has been made, but is not yet in the image or on the disk. */
typedef struct {
    Layers layers;
    HostItem group, path, area_path, selection;
    HostImage animation;
    Exports exports;
    Replacement replacement;
} Pending;

static void pending_clear(Pending *pending)
{
    layers_clear(&pending->layers);
    const HostItem items[] = {pending->group, pending->path, pending->area_path,
                              pending->selection};
    for (gsize i = 0; i < G_N_ELEMENTS(items); i++)
        if (items[i] != HOST_NONE)
            gimp_item_delete(items[i]);
    if (pending->animation != HOST_NONE)
        gimp_image_delete(pending->animation);
    exports_clear(&pending->exports);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pending, pending_clear)

void outcome_clear(Outcome *outcome)
{
    exports_clear(&outcome->exports);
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

static gboolean write_exports(const Exports *exports, const FinishedJob *job, GError **error)
{
    if (exports->list->len == 0)
        return TRUE;
    g_autoptr(SkelFiles) own = job->files ? NULL : skel_files_new();
    SkelFiles *files = own ? own : job->files;
    g_auto(GStrv) inputs = host_image_files(job->source->image);
    for (gchar **input = inputs; *input; input++)
        skel_files_protect(files, *input);
    if (job->source->file)
        skel_files_protect(files, job->source->file);
    for (PictureOption option = 0; option < MARKS_COUNT; option++)
        if (job->request->command.pictures[option])
            skel_files_protect(files, job->request->command.pictures[option]);
    return exports_add_to(exports, files, error) && (!own || skel_files_commit(own, error));
}

static gboolean is_skeleton(const Request *request)
{
    return request->procedure->verb != SKEL_VERB_REBUILD &&
           request->procedure->verb != SKEL_VERB_RESHAPE;
}

static gboolean is_posed(const Pending *pending, const Request *request)
{
    return request->procedure->verb == SKEL_VERB_RESHAPE && pending->layers.picture != HOST_NONE;
}

/* The item that a result records as its source. */
static HostItem get_origin_item(const FinishedJob *job)
{
    return job->subject->is_selection ? source_get_picture_layer(job->source) : job->source->layer;
}

static gboolean make_items(Pending *pending, const FinishedJob *job, Meter *meter, GError **error)
{
    const Source *source = job->source;
    const Request *request = job->request;
    const SkelResult *result = job->result;
    if (!layers_draw(&pending->layers, request, result, meter, request->stack ? 0.1 : 0.8, error))
        return FALSE;
    if (pending->layers.main != HOST_NONE && is_skeleton(request))
        origin_prepare(pending->layers.main, get_origin_item(job), job->subject,
                       request->command.options, ORIGIN_SKELETON);
    if (is_posed(pending, request) &&
        !posed_layers_prepare(&pending->layers, &pending->replacement, source, job->subject,
                              request, meter, error))
        return FALSE;
    if (pending->layers.count > 0)
        pending->group = host_new_group(source->image, _(request->procedure->title));
    if (request_wants(request, OUTPUT_PATH)) {
        pending->path = layers_draw_path(source->image, request, result, meter, error);
        if (pending->path == HOST_NONE || !layers_draw_area_path(source->image, request, result,
                                                                 meter, &pending->area_path, error))
            return FALSE;
    }
    if (request->replace_selection) {
        pending->selection =
            layers_draw_selection(&pending->layers, request, result, meter_next(meter, 0.2), error);
        if (pending->selection == HOST_NONE)
            return FALSE;
    }
    if (request->stack > 0) {
        pending->animation =
            animation_new(request, source, &job->subject->canvas, result, meter, error);
        return pending->animation != HOST_NONE;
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

/* Moves the pending items into the image, noting in `group` and `paths` what is there. */
static gboolean insert_items(Pending *pending, const Source *source, HostItem *group,
                             HostItem paths[2])
{
    HostImage image = source->image;
    Layers *layers = &pending->layers;
    if (pending->group != HOST_NONE) {
        if (!palette_write(&layers->palette, image) ||
            !gimp_image_insert_layer(image, pending->group, HOST_NONE, choose_position(source)))
            return FALSE;
        *group = pending->group;
        pending->group = HOST_NONE;
    }
    for (; layers->count > 0; layers->count--)
        if (!gimp_image_insert_layer(image, layers->items[layers->count - 1], *group, 0))
            return FALSE;
    HostItem *const waiting[] = {&pending->area_path, &pending->path};
    for (gsize i = 0; i < G_N_ELEMENTS(waiting); i++) {
        if (*waiting[i] != HOST_NONE && !gimp_image_insert_path(image, *waiting[i], HOST_NONE, 0))
            return FALSE;
        paths[i] = *waiting[i];
        *waiting[i] = HOST_NONE;
    }
    return pending->selection == HOST_NONE || select_layer(image, &pending->selection);
}

/* By hand, the layer to paint on next becomes active: an eraser meant for a branch must not reach
 * the photo below. A script's layers stay as it had them. */
static HostItem choose_active(const Layers *layers, const Request *request)
{
    if (!request->by_hand)
        return HOST_NONE;
    return is_skeleton(request) ? layers->main : layers->picture;
}

/* After Rebuild by hand the skeleton's group is hidden too, as its layers show the old shape. */
static void hide_source(const Source *source, const Request *request)
{
    host_set_visible(source_get_picture_layer(source), FALSE);
    gboolean rebuilt = request->by_hand && request->procedure->verb == SKEL_VERB_REBUILD &&
                       origin_is_skeleton(source->drawable);
    HostItem group = rebuilt ? gimp_item_get_parent(source->drawable) : HOST_NONE;
    if (group != HOST_NONE)
        host_set_visible(group, FALSE);
}

static gboolean change_image(Pending *pending, const FinishedJob *job, Outcome *outcome,
                             GError **error)
{
    const Source *source = job->source;
    const Request *request = job->request;
    if (pending->group == HOST_NONE && pending->path == HOST_NONE &&
        pending->selection == HOST_NONE)
        return TRUE;
    HostItem group = HOST_NONE, paths[2] = {HOST_NONE, HOST_NONE};
    HostActive active = host_save_active(source->image);
    gimp_image_undo_group_start(source->image);
    gboolean done = insert_items(pending, source, &group, paths) || fail_in_gimp(error);
    if (!done && group != HOST_NONE)
        gimp_image_remove_layer(source->image, group);
    for (gsize i = 0; !done && i < G_N_ELEMENTS(paths); i++)
        if (paths[i] != HOST_NONE)
            gimp_image_remove_path(source->image, paths[i]);
    if (done && pending->layers.main != HOST_NONE && is_skeleton(request))
        origin_attach(pending->layers.main, get_origin_item(job), ORIGIN_SKELETON);
    host_restore_active(source->image, active);
    if (done && choose_active(&pending->layers, request) != HOST_NONE)
        host_set_active_layer(source->image, choose_active(&pending->layers, request));
    if (done && request->hide_source && pending->layers.picture != HOST_NONE)
        hide_source(source, request);
    if (done && is_posed(pending, request)) {
        const SkelShape *shape = skel_space_get_shape(skel_result_get_space(job->result));
        g_autofree gchar *notice =
            posed_layers_settle(pending->layers.picture, &pending->replacement, source, request,
                                skel_mask_get_rect(skel_shape_get_mask(shape)));
        outcome_add_notice(outcome, notice);
    }
    gimp_image_undo_group_end(source->image);
    return done;
}

gboolean apply_result(const FinishedJob *job, Meter *meter, Outcome *outcome, GError **error)
{
    const Source *source = job->source;
    const Request *request = job->request;
    const SkelResult *result = job->result;
    g_auto(Pending) pending = {.group = HOST_NONE,
                               .path = HOST_NONE,
                               .area_path = HOST_NONE,
                               .selection = HOST_NONE,
                               .animation = HOST_NONE};
    layers_init(&pending.layers, source->image, source_get_picture_layer(source));
    if (request_wants(request, OUTPUT_CURVE)) {
        g_autoptr(GBytes) csv = skel_result_export(result, "curve", meter_next(meter, 0.3), error);
        if (!csv)
            return FALSE;
        outcome->curve = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
    }
    g_auto(ColourSpace) colours = {0};
    if (request->command.pictures[PNG_PICTURE] && pending.layers.source != HOST_NONE)
        colours = pixels_get_colours(pending.layers.source, PIXELS_STORED);
    if (!exports_make(&pending.exports, &request->command, result, &job->subject->canvas, &colours,
                      meter_next(meter, 0.2), error) ||
        !make_items(&pending, job, meter, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(outcome->figures); i++)
        outcome->figures[i] = skel_result_get_figure(result, (SkelFigure)i);

    meter_stop(meter);
    HostItem layer = pending.layers.main;
    if (layer == HOST_NONE && pending.layers.count > 0)
        layer = pending.layers.items[0];
    HostItem path = pending.path;
    /* Files first: writing is what fails, and an undo step cannot be taken back from here. */
    if (!write_exports(&pending.exports, job, error) ||
        !change_image(&pending, job, outcome, error))
        return FALSE;
    outcome_add_notice(outcome, pending.exports.notice);
    outcome->exports = pending.exports;
    pending.exports = (Exports){0};
    outcome->layer = layer;
    outcome->path = path;
    outcome->animation = pending.animation;
    pending.animation = HOST_NONE;
    return TRUE;
}
