/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cancelling in GIMP ends this process at once, with no chance to tidy up. So everything slow is
 * made first, outside the image and in memory; then the Cancel button goes, and only then are the
 * disk and the image touched. */
#include "run/apply-result.h"

#include "run/pixels.h"
#include "run/posing.h"

/* What has been made, but is not yet in the image or on the disk. */
typedef struct {
    Layers layers;
    HostItem group, selection, paths[PATH_COUNT];
    HostImage animation;
    Posing posing;
} Pending;

static void pending_clear(Pending *pending)
{
    layers_clear(&pending->layers);
    const HostItem items[] = {pending->group, pending->selection, pending->paths[PATH_AREAS],
                              pending->paths[PATH_OUTLINE], pending->paths[PATH_LINES]};
    for (gsize i = 0; i < G_N_ELEMENTS(items); i++)
        if (items[i] != HOST_NONE)
            gimp_item_delete(items[i]);
    if (pending->animation != HOST_NONE)
        gimp_image_delete(pending->animation);
    g_clear_pointer(&pending->posing.parts, g_array_unref);
    g_free(pending->posing.figure);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Pending, pending_clear)

static HostItem get_top_path(const Pending *pending)
{
    return pending->paths[pending->paths[PATH_LINES] != HOST_NONE ? PATH_LINES : PATH_OUTLINE];
}

void outcome_clear(Outcome *outcome)
{
    exports_clear(&outcome->exports);
    g_free(outcome->curve);
    g_bytes_unref(outcome->objects);
    g_free(outcome->notice);
    *outcome = OUTCOME_INIT;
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
    EACH_OPTION (option)
        if (option_is_read(option) && command_get_path(job->request->options, option->name))
            skel_files_protect(files, command_get_path(job->request->options, option->name));
    return exports_add_to(exports, files, error) && (!own || skel_files_commit(own, error));
}

static gboolean is_skeleton(const Request *request)
{
    return !skel_options_has_trait(request->options, SKEL_TRAIT_REBUILDS | SKEL_TRAIT_POSES);
}

static gboolean is_posed(const Pending *pending, const Request *request)
{
    return verb_has_trait(request->procedure->verb, SKEL_TRAIT_POSES) &&
           pending->layers.picture != HOST_NONE;
}

/* The item that a result records as its source. */
static HostItem get_origin_item(const FinishedJob *job)
{
    return job->subject->is_selection ? source_get_picture_layer(job->source) : job->source->layer;
}

static SkelRect get_shape_bounds(const FinishedJob *job)
{
    const SkelShape *shape = skel_space_get_shape(skel_result_get_space(job->result));
    return skel_mask_get_rect(skel_shape_get_mask(shape));
}

/* The layer that the results lie directly above, or HOST_NONE for the top of the image. */
static HostItem get_base(const Source *source)
{
    HostItem layer = source_get_picture_layer(source);
    if (layer == HOST_NONE && source->result != HOST_NONE)
        return source->result;
    return layer != HOST_NONE && gimp_item_get_image(layer) == source->image ? layer : HOST_NONE;
}

static HostItem new_group(const Source *source, const gchar *title)
{
    HostItem item = source_get_picture_layer(source);
    if (item == HOST_NONE)
        item = source->layer;
    if (item == HOST_NONE || !gimp_item_is_valid(item))
        return gimp_group_layer_new(source->image, title);
    g_autofree gchar *own = gimp_item_get_name(item);
    g_autofree gchar *name = g_strconcat(own, " - ", title, NULL);
    return gimp_group_layer_new(source->image, name);
}

static gboolean make_items(Pending *pending, const FinishedJob *job, GError **error)
{
    const Source *source = job->source;
    const Request *request = job->request;
    const SkelResult *result = job->result;
    if (skel_result_get_figure(result, SKEL_FIGURE_OBJECTS) == 0)
        return TRUE;
    if (!layers_draw(&pending->layers, request, result, job->meter,
                     request_get(request, "stack") ? 0.1 : 0.8, error))
        return FALSE;
    Placement placement = source_get_placement(source, (SkelPoint){0, 0});
    if (pending->layers.main != HOST_NONE && is_skeleton(request))
        origin_prepare(pending->layers.main, get_origin_item(job), get_shape_bounds(job),
                       job->subject, request->options, &placement);
    if (is_posed(pending, request) &&
        !posed_layers_prepare(&pending->layers, &pending->posing, job, error))
        return FALSE;
    if (pending->layers.count > 0)
        pending->group = new_group(source, _(request->procedure->title));
    if (!layers_draw_paths(job, pending->paths, error))
        return FALSE;
    if (request_get(request, "replace-selection")) {
        pending->selection = layers_draw_selection(job, error);
        if (pending->selection == HOST_NONE)
            return FALSE;
    }
    if (request_get(request, "stack") > 0) {
        pending->animation = animation_new(job, error);
        return pending->animation != HOST_NONE;
    }
    return TRUE;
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
                             HostItem paths[PATH_COUNT])
{
    HostImage image = source->image;
    Layers *layers = &pending->layers;
    if (pending->group != HOST_NONE) {
        HostItem base = get_base(source);
        if (!palette_write(&layers->palette, image) ||
            !(base == HOST_NONE ? gimp_image_insert_layer(image, pending->group, HOST_NONE, 0)
                                : host_insert_beside(pending->group, base, FALSE)))
            return FALSE;
        *group = pending->group;
        pending->group = HOST_NONE;
    }
    for (; layers->count > 0; layers->count--)
        if (!gimp_image_insert_layer(image, layers->items[layers->count - 1], *group, 0))
            return FALSE;
    for (gsize i = 0; i < PATH_COUNT; i++) {
        if (pending->paths[i] != HOST_NONE &&
            !gimp_image_insert_path(image, pending->paths[i], HOST_NONE, 0))
            return FALSE;
        paths[i] = pending->paths[i];
        pending->paths[i] = HOST_NONE;
    }
    return pending->selection == HOST_NONE || select_layer(image, &pending->selection);
}

/* By hand, the layer to paint on next becomes active: an eraser meant for a branch must not reach
 * the photo below. Otherwise the active layer stays so, unless it is hidden. */
static void choose_active(const Layers *layers, HostItem result, const Request *request)
{
    HostItem next = is_skeleton(request) ? layers->main : layers->picture;
    HostItem active = host_get_active_layer(layers->image);
    if (request->by_hand && next != HOST_NONE && host_is_shown(next))
        host_set_active_layer(layers->image, next);
    else if (result != HOST_NONE && !host_is_shown(active))
        host_set_active_layer(layers->image, result);
}

/* After Rebuild by hand the skeleton and its veil are hidden too. A source stays if its picture
 * does not show. */
static void hide_source(HostItem picture, const Source *source, const Request *request)
{
    HostItem layer = source_get_picture_layer(source);
    if (host_is_shown(layer) && !host_is_shown(picture))
        return;
    host_set_visible(layer, FALSE);
    for (guint i = 0; source->layers && i < source->layers->len; i++)
        host_set_visible(g_array_index(source->layers, HostItem, i), FALSE);
    HostItem skeleton =
        request->by_hand && verb_has_trait(request->procedure->verb, SKEL_TRAIT_REBUILDS)
            ? source_find_skeleton(source, request)
            : HOST_NONE;
    if (!origin_is_skeleton(skeleton))
        return;
    host_set_visible(skeleton, FALSE);
    HostItem veil = origin_find_veil(skeleton);
    if (veil != HOST_NONE)
        host_set_visible(veil, FALSE);
}

/* `layer` is the one that the procedure returns. */
static gboolean change_image(Pending *pending, HostItem layer, const FinishedJob *job,
                             Outcome *outcome, GError **error)
{
    const Source *source = job->source;
    const Request *request = job->request;
    if (layer == HOST_NONE && get_top_path(pending) == HOST_NONE && pending->selection == HOST_NONE)
        return TRUE;
    HostItem group = HOST_NONE, paths[PATH_COUNT] = {HOST_NONE, HOST_NONE, HOST_NONE};
    HostActive active = host_save_active(source->image);
    gimp_image_undo_group_start(source->image);
    gboolean done = (insert_items(pending, source, &group, paths) || fail_in_gimp(error)) &&
                    (!is_posed(pending, request) ||
                     posed_layers_settle(pending->layers.picture, &pending->posing, job,
                                         get_shape_bounds(job), &outcome->notice, error));
    if (!done && group != HOST_NONE)
        gimp_image_remove_layer(source->image, group);
    for (gsize i = 0; !done && i < G_N_ELEMENTS(paths); i++)
        if (paths[i] != HOST_NONE)
            gimp_image_remove_path(source->image, paths[i]);
    if (done && pending->layers.main != HOST_NONE && is_skeleton(request))
        origin_attach(pending->layers.main, get_origin_item(job), pending->layers.veil);
    host_restore_active(source->image, active);
    if (done && request_get(request, "hide-source") && pending->layers.picture != HOST_NONE)
        hide_source(pending->layers.picture, source, request);
    if (done)
        choose_active(&pending->layers, layer, request);
    if (done && !host_is_shown(layer))
        notice_add(&outcome->notice, _("The result lies in a hidden layer group."));
    gimp_image_undo_group_end(source->image);
    return done;
}

gboolean apply_result(const FinishedJob *job, Outcome *outcome, GError **error)
{
    const Source *source = job->source;
    const Request *request = job->request;
    const SkelResult *result = job->result;
    g_auto(Pending)
        pending = {.layers = layers_new(source->image, source_get_picture_layer(source)),
                   .group = HOST_NONE,
                   .paths = {HOST_NONE, HOST_NONE, HOST_NONE},
                   .selection = HOST_NONE,
                   .animation = HOST_NONE,
                   .posing = {.earlier = HOST_NONE, .background = HOST_NONE}};
    if (request_wants(request, OUTPUT_CURVE)) {
        g_autoptr(GBytes) csv =
            skel_result_export(result, "curve", meter_next(job->meter, 0.3), error);
        if (!csv)
            return FALSE;
        outcome->curve = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
    }
    if (job->files && skel_options_has(request->options, "objects") &&
        !(outcome->objects = skel_result_export(result, "objects", NULL, error)))
        return FALSE;
    g_auto(ColourSpace) colours = {0};
    if (command_get_path(request->options, "picture") && pending.layers.source != HOST_NONE)
        colours = pixels_get_colours(pending.layers.source, PIXELS_STORED);
    if (!exports_make(&outcome->exports, request->options, result, &colours,
                      meter_next(job->meter, 0.2), error) ||
        !make_items(&pending, job, error))
        return FALSE;
    for (gsize i = 0; i < G_N_ELEMENTS(outcome->figures); i++)
        outcome->figures[i] = skel_result_get_figure(result, (SkelFigure)i);

    meter_stop(job->meter);
    HostItem layer = pending.layers.main;
    if (layer == HOST_NONE)
        layer = pending.posing.earlier;
    if (layer == HOST_NONE && pending.layers.count > 0)
        layer = pending.layers.items[0];
    HostItem path = get_top_path(&pending);
    /* Files first: writing is what fails, and an undo step cannot be taken back from here. */
    if (!write_exports(&outcome->exports, job, error) ||
        !change_image(&pending, layer, job, outcome, error))
        return FALSE;
    notice_add(&outcome->notice, outcome->exports.notice);
    outcome->layer = layer;
    outcome->path = path;
    outcome->animation = pending.animation;
    pending.animation = HOST_NONE;
    return TRUE;
}
