/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "run/pixels.h"
#include "run/posing.h"

gboolean posed_layers_read_background(const Source *source, const Subject *subject, gboolean stored,
                                      SkelPicture **background, const SkelProgress *progress,
                                      GError **error)
{
    HostItem layer = source_get_picture_layer(source);
    g_autoptr(SkelPicture) seen = NULL;
    g_autoptr(SkelPicture) own = NULL;
    return !subject->is_selection || layer == HOST_NONE ||
           (pixels_read_figure(layer, source->layers,
                               pixels_get_figure_bounds(layer, source->layers), &seen,
                               stored ? &own : NULL, error) &&
            skel_backfill(stored ? own : seen, subject->stencil, background, progress, error));
}

static void copy_look(HostItem to, HostItem from)
{
    GimpLayerMode mode = gimp_layer_get_mode(from);
    gimp_layer_set_opacity(to, gimp_layer_get_opacity(from));
    if (mode != GIMP_LAYER_MODE_PASS_THROUGH || gimp_item_is_group(to))
        gimp_layer_set_mode(to, mode);
}

static gboolean add_background(Layers *layers, Posing *posing, const FinishedJob *job,
                               GError **error)
{
    g_autoptr(SkelPicture) background = NULL;
    if (!posed_layers_read_background(job->source, job->subject, TRUE, &background,
                                      meter_next(job->meter, 0.3), error))
        return FALSE;
    if (!background)
        return TRUE;
    HostItem layer = layers_new_from_picture(layers->image, layers->source, _("Filled background"),
                                             background, error);
    if (layer == HOST_NONE)
        return FALSE;
    if (!job->source->layers)
        copy_look(layer, layers->source);
    posing->background = layer;
    layers->items[layers->count++] = layer;
    return TRUE;
}

static Part *get_part(const Posing *posing, guint index)
{
    return &g_array_index(posing->parts, Part, index);
}

/* What the user has changed in an earlier result is kept: in a copy of a layer, or on a group. */
static gboolean reuse_earlier(Part *part, GError **error)
{
    HostItem earlier = part->layer = part->earlier;
    gboolean loses_mask = part->mask && !stored_figure_owns_mask(earlier);
    if (gimp_item_is_group(earlier)) {
        if (loses_mask)
            g_clear_pointer(&part->mask, skel_picture_unref);
        return TRUE;
    }
    if (!rewrite_layer_check(earlier, error))
        return FALSE;
    if (!loses_mask && stored_pose_is_untouched(earlier))
        return TRUE;
    part->keepsake = gimp_layer_copy(earlier);
    if (part->keepsake == HOST_NONE)
        return fail_in_gimp(error);
    g_autofree gchar *own = gimp_item_get_name(earlier);
    g_autofree gchar *name = g_strdup_printf(_("%s, as it was"), own);
    gimp_item_set_name(part->keepsake, name);
    host_set_visible(part->keepsake, FALSE);
    stored_pose_forget(part->keepsake);
    return TRUE;
}

static SkelPoint get_shift(const Posing *posing, const Source *source)
{
    return posing->earlier != HOST_NONE ? source->placement.shift : (SkelPoint){0, 0};
}

/* A pose that was stored as one picture stays one, and "even" can only draw one. */
static gchar *name_figure(const Posing *posing, const FinishedJob *job)
{
    if (posing->earlier != HOST_NONE)
        return stored_figure_get_id(posing->earlier);
    g_autoptr(GArray) edits = skel_edits_parse(
        skel_options_get_text(job->request->options, "edits"), &job->subject->canvas, NULL);
    return (job->source->layers || gimp_item_is_group(job->source->layer)) &&
                   !skel_edits_count_kind(edits, SKEL_EDIT_EVEN)
               ? g_uuid_string_random()
               : NULL;
}

/* Gives each part the look of its source, and its earlier result if it has one. */
static void match_parts(const Posing *posing, const Source *source)
{
    g_autoptr(GArray) roots = source_list_layers(source);
    g_autoptr(GArray) results = stored_figure_list_results(posing->earlier);
    for (guint k = results->len; k-- > 0;) {
        HostItem own = stored_figure_find_source(g_array_index(results, HostItem, k));
        for (guint i = 0; i < posing->parts->len; i++)
            if (get_part(posing, i)->source == own)
                get_part(posing, i)->earlier = g_array_index(results, HostItem, k);
    }
    for (guint i = 0; i < posing->parts->len; i++) {
        const Part *part = get_part(posing, i);
        copy_look(part->loose, part->source);
        gimp_layer_set_composite_mode(part->loose, gimp_layer_get_composite_mode(part->source));
        host_set_visible(part->loose,
                         gimp_item_get_visible(part->source) ||
                             !host_is_within(roots, gimp_item_get_parent(part->source)));
    }
}

/* Puts another item, or none, in the place of the layers' picture. */
static void replace_picture(Layers *layers, HostItem item)
{
    gint kept = 0;
    for (gint i = 0; i < layers->count; i++)
        if (layers->items[i] != layers->picture || item != HOST_NONE)
            layers->items[kept++] = layers->items[i] == layers->picture ? item : layers->items[i];
    layers->count = kept;
    layers->picture = item;
}

static gboolean make_parts(Layers *layers, Posing *posing, const FinishedJob *job, GError **error)
{
    HostItem whole = layers->picture;
    posing->parts = g_array_new(FALSE, FALSE, sizeof(Part));
    g_array_set_clear_func(posing->parts, part_clear);
    posing->figure = name_figure(posing, job);
    if (!posing->figure) {
        if (!job->source->layers)
            copy_look(whole, layers->source);
        g_array_append_vals(posing->parts,
                            &(Part){layers->source, whole, whole, posing->earlier, HOST_NONE, NULL},
                            1);
    } else if (posed_parts_draw(posing->parts, job, error)) {
        match_parts(posing, job->source);
        gimp_item_delete(whole);
    } else {
        return FALSE;
    }
    if (posing->earlier != HOST_NONE) {
        replace_picture(layers, HOST_NONE);
        layers->picture = posing->earlier;
    } else if (posing->figure && job->source->layers) {
        replace_picture(layers, gimp_group_layer_new(layers->image, _("Picture")));
    } else {
        replace_picture(layers, get_part(posing, 0)->loose);
        get_part(posing, 0)->loose = HOST_NONE;
    }
    return TRUE;
}

gboolean posed_layers_prepare(Layers *layers, Posing *posing, const FinishedJob *job,
                              GError **error)
{
    posing->earlier = stored_pose_exists(job->source->result) ? job->source->result : HOST_NONE;
    /* An earlier background stays, as the user may have retouched it. */
    posing->background = stored_pose_find_background(posing->earlier);
    if ((posing->background == HOST_NONE &&
         (request_wants(job->request, OUTPUT_BACKGROUND) ||
          (job->request->by_hand && request_get(job->request, "hide-source"))) &&
         !add_background(layers, posing, job, error)) ||
        !make_parts(layers, posing, job, error))
        return FALSE;
    Placement placement = source_get_placement(job->source, get_shift(posing, job->source));
    SkelRect read = job->subject->is_selection ? skel_picture_get_rect(job->subject->stencil)
                                               : pixels_get_bounds(job->source->layer);
    for (guint i = 0; i < posing->parts->len; i++) {
        Part *part = get_part(posing, i);
        if (!gimp_item_is_group(part->layer)) {
            SkelRect bounds = pixels_get_bounds(part->layer);
            gimp_layer_set_offsets(part->layer, bounds.x + placement.shift.x,
                                   bounds.y + placement.shift.y);
            origin_prepare(part->layer, job->source->layer, read, job->subject,
                           job->request->options, &placement);
        }
        if (part->earlier != HOST_NONE && !reuse_earlier(part, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean rewrite(Part *part, gchar **notice, GError **error)
{
    if (part->keepsake != HOST_NONE) {
        if (!host_insert_beside(part->keepsake, part->layer, TRUE))
            return fail_in_gimp(error);
        g_autofree gchar *name = gimp_item_get_name(part->keepsake);
        g_autofree gchar *line = g_strdup_printf(
            _("The earlier result had been changed, so it was kept as the hidden layer '%s'."),
            name);
        notice_add(notice, line);
        part->keepsake = HOST_NONE;
    }
    if (!rewrite_layer(part->layer, part->loose, error))
        return FALSE;
    origin_copy(part->layer, part->loose);
    return TRUE;
}

/* The part whose source is the group around this one's, or -1. */
static gint find_parent(const Posing *posing, gint index)
{
    HostItem parent = gimp_item_get_parent(get_part(posing, index)->source);
    while (index >= 0 && get_part(posing, index)->source != parent)
        index--;
    return index;
}

/* A new layer goes below the one above its source, or else to the top of its group. */
static gboolean insert_part(const Posing *posing, gint index, HostItem picture, GError **error)
{
    Part *part = get_part(posing, index);
    gint parent = find_parent(posing, index), above = index - 1;
    while (above > parent && find_parent(posing, above) != parent)
        above--;
    HostItem group = parent >= 0 ? get_part(posing, parent)->layer : picture;
    if (above > parent ? !host_insert_beside(part->loose, get_part(posing, above)->layer, TRUE)
        : gimp_item_is_group(group)
            ? !gimp_image_insert_layer(gimp_item_get_image(group), part->loose, group, 0)
            : !host_insert_beside(part->loose, group, FALSE))
        return fail_in_gimp(error);
    part->loose = HOST_NONE;
    return TRUE;
}

static gboolean settle_parts(HostItem picture, const Posing *posing, const FinishedJob *job,
                             gchar **notice, GError **error)
{
    for (guint i = 0; i < posing->parts->len; i++) {
        Part *part = get_part(posing, i);
        if (part->earlier == HOST_NONE
                ? part->loose != HOST_NONE && !insert_part(posing, (gint)i, picture, error)
                : !gimp_item_is_group(part->layer) && !rewrite(part, notice, error))
            return FALSE;
    }
    /* A group has its size only now. */
    for (guint i = 0; i < posing->parts->len; i++) {
        const Part *part = get_part(posing, i);
        if (part->mask && !posed_parts_put_mask(part, get_shift(posing, job->source), error))
            return FALSE;
        if (gimp_item_is_group(part->layer)) {
            stored_pose_mark_group(part->layer);
        } else {
            origin_attach(part->layer, job->source->layer, HOST_NONE);
            stored_pose_write(part->layer, posing->background, job->request);
        }
        if (posing->figure)
            stored_figure_write(part, posing->figure, job->source);
    }
    return TRUE;
}

gboolean posed_layers_settle(HostItem picture, Posing *posing, const FinishedJob *job,
                             SkelRect figure, gchar **notice, GError **error)
{
    if (!settle_parts(picture, posing, job, notice, error))
        return FALSE;
    if (posing->earlier == HOST_NONE)
        stored_pose_mark_group(gimp_item_get_parent(picture));
    if (gimp_item_is_group(picture))
        stored_pose_mark_group(picture);
    host_set_visible(picture, TRUE);
    const SkelPoint shift = get_shift(posing, job->source);
    figure = rect_shift(figure, shift.x, shift.y);
    SkelRect old = host_get_canvas(job->source->image), grown = skel_rect_union(old, figure);
    if (skel_rect_area(grown) > skel_rect_area(old) && request_get(job->request, "grow-canvas")) {
        grown = skel_rect_union(
            old, skel_rect_intersect(skel_rect_grow(figure, 2), pixels_get_bounds(picture)));
        gimp_image_resize(job->source->image, grown.width, grown.height, -grown.x, -grown.y);
    } else if (skel_rect_area(grown) > skel_rect_area(old)) {
        notice_add(notice, _("The figure reaches beyond the canvas. Its layer is whole: Image > "
                             "Fit Canvas to Layers shows it."));
    }
    return TRUE;
}
