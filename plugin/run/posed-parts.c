/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each layer of a figure, posed into a layer of its own. */
#include "run/posing.h"

#include "run/pixels.h"

void part_clear(gpointer data)
{
    const Part *part = data;
    if (part->loose != HOST_NONE)
        gimp_item_delete(part->loose);
    if (part->keepsake != HOST_NONE)
        gimp_item_delete(part->keepsake);
    skel_picture_unref(part->mask);
}

typedef struct {
    GArray *parts;
    const FinishedJob *job;
} Drawing;

/* Live filters cannot go along, so a layer that has them is posed as it shows, with its mask. */
static gboolean draw_part(const FinishedJob *job, Part *part, const SkelPose *pose,
                          const SkelProgress *progress, GError **error)
{
    HostItem item = part->source, mask = gimp_layer_get_mask(item);
    g_autofree gchar *own = gimp_item_get_name(item);
    g_autofree gchar *name = g_strdup_printf(_("%s, posed"), own);
    SkelRect bounds = pixels_get_bounds(item);
    gboolean is_group = gimp_item_is_group(item), is_shown = !is_group && host_has_filters(item);
    if (mask != HOST_NONE && !is_shown) {
        g_autoptr(SkelPicture) rest = pixels_read_own(mask, bounds, error);
        if (!rest ||
            !(part->mask = skel_pose_draw_layer(pose, rest, SKEL_STAGE(progress, 0, 0.5), error)))
            return FALSE;
    }
    if (is_group) {
        part->layer = part->loose = gimp_group_layer_new(job->source->image, name);
        return TRUE;
    }
    g_auto(Subject) subject = subject_copy(job->subject);
    g_clear_pointer(&subject.seen, skel_picture_unref);
    g_clear_pointer(&subject.stored, skel_picture_unref);
    if (is_shown ? !pixels_read(item, bounds, &subject.seen, &subject.stored, error)
                 : !(subject.stored = pixels_read_own(item, bounds, error)))
        return FALSE;
    g_autoptr(SkelPicture) rest = subject_to_picture(&subject, job->request->options, TRUE, error);
    g_autoptr(SkelPicture) posed =
        rest ? skel_pose_draw_layer(pose, rest, SKEL_STAGE(progress, 0.5, 1), error) : NULL;
    if (posed)
        part->layer = part->loose =
            layers_new_from_picture(job->source->image, item, name, posed, error);
    return part->loose != HOST_NONE;
}

static gboolean draw_parts(const SkelPose *pose, G_GNUC_UNUSED guint index, gpointer data,
                           const SkelProgress *progress, GError **error)
{
    const Drawing *drawing = data;
    for (guint i = 0, count = drawing->parts->len; i < count; i++)
        if (!draw_part(drawing->job, &g_array_index(drawing->parts, Part, i), pose,
                       SKEL_STAGE(progress, (gdouble)i / count, (i + 1.0) / count), error))
            return FALSE;
    return TRUE;
}

gboolean posed_parts_draw(GArray *parts, const FinishedJob *job, GError **error)
{
    g_autoptr(GArray) roots = source_list_layers(job->source);
    g_autoptr(GArray) items = host_list_tree(job->source->image, HOST_NONE);
    EACH_ITEM (const HostItem, item, items)
        if (host_is_within(roots, *item) &&
            (!job->subject->is_selection ||
             skel_rect_area(skel_rect_intersect(pixels_get_bounds(*item),
                                                skel_picture_get_rect(job->subject->stencil))) > 0))
            g_array_append_vals(
                parts, &(Part){*item, HOST_NONE, HOST_NONE, HOST_NONE, HOST_NONE, NULL}, 1);
    return skel_result_visit_poses(job->result, 0, draw_parts, &(Drawing){parts, job},
                                   meter_next(job->meter, 0.7), error);
}

gboolean posed_parts_put_mask(const Part *part, SkelPoint shift, GError **error)
{
    HostItem layer = part->layer, mask = gimp_layer_create_mask(layer, GIMP_ADD_MASK_WHITE);
    if (mask == HOST_NONE)
        return fail_in_gimp(error);
    SkelRect rect = skel_picture_get_rect(part->mask), own = pixels_get_bounds(layer);
    SkelSample sample = SKEL_SAMPLE_U8;
    GeglBuffer *buffer = gimp_drawable_get_buffer(mask);
    gegl_buffer_set(
        buffer,
        GEGL_RECTANGLE(rect.x + shift.x - own.x, rect.y + shift.y - own.y, rect.width, rect.height),
        0, pixels_choose_format(gimp_layer_get_mask(part->source), PIXELS_STORED, TRUE, &sample),
        skel_picture_get_row(part->mask, rect.y), GEGL_AUTO_ROWSTRIDE);
    g_object_unref(buffer);
    if (gimp_layer_get_mask(layer) != HOST_NONE)
        gimp_layer_remove_mask(layer, GIMP_MASK_DISCARD);
    return (gimp_layer_add_mask(layer, mask) && gimp_layer_set_edit_mask(layer, FALSE) &&
            gimp_layer_set_apply_mask(layer, gimp_layer_get_apply_mask(part->source))) ||
           fail_in_gimp(error);
}

gboolean rewrite_layer_check(HostItem layer, GError **error)
{
    for (HostItem item = layer; item != HOST_NONE; item = gimp_item_get_parent(item))
        if (gimp_item_get_lock_content(item) || gimp_item_get_lock_position(item) ||
            (item == layer && gimp_layer_get_lock_alpha(item)))
            return fail_with_name(
                error, _("The layer '%s' is locked. Unlock it to change the pose."), item);
    return TRUE;
}

/* The drawable's pixels in `rect` of the canvas, with their corner at (0, 0). */
static GeglBuffer *copy_pixels(HostItem drawable, SkelRect rect, GeglAbyssPolicy beyond)
{
    SkelRect own = pixels_get_bounds(drawable);
    g_autoptr(GObject) from = G_OBJECT(gimp_drawable_get_buffer(drawable));
    GeglBuffer *copy = gegl_buffer_new(GEGL_RECTANGLE(0, 0, rect.width, rect.height),
                                       gegl_buffer_get_format(GEGL_BUFFER(from)));
    gegl_buffer_copy(GEGL_BUFFER(from),
                     GEGL_RECTANGLE(rect.x - own.x, rect.y - own.y, rect.width, rect.height),
                     beyond, copy, gegl_buffer_get_extent(copy));
    return copy;
}

static void paste_pixels(HostItem drawable, GObject *pixels)
{
    GeglBuffer *to = gimp_drawable_get_buffer(drawable);
    GeglRectangle all = *gegl_buffer_get_extent(to);
    gegl_buffer_copy(GEGL_BUFFER(pixels), &all, GEGL_ABYSS_NONE, to, &all);
    g_object_unref(to);
    gimp_drawable_update(drawable, 0, 0, all.width, all.height);
}

gboolean rewrite_layer(HostItem layer, HostItem model, GError **error)
{
    /* The layer never shrinks: that would cut its mask, and GIMP 3.0 cannot undo a change of size
     * in a duplicate. Where a mask grows its edge runs on, as GIMP's black would hide a limb. */
    HostItem mask = gimp_layer_get_mask(layer);
    SkelRect own = pixels_get_bounds(layer), rect = skel_rect_union(own, pixels_get_bounds(model));
    gboolean grows = skel_rect_area(rect) > skel_rect_area(own);
    g_autoptr(GObject) pixels = G_OBJECT(copy_pixels(model, rect, GEGL_ABYSS_NONE));
    g_autoptr(GObject) grown =
        grows && mask != HOST_NONE ? G_OBJECT(copy_pixels(mask, rect, GEGL_ABYSS_CLAMP)) : NULL;
    if (grows && !gimp_layer_resize(layer, rect.width, rect.height, own.x - rect.x, own.y - rect.y))
        return fail_in_gimp(error);
    /* A change of format hands the old pixels to the undo step, and leaves new ones to write to.
     * The usual way, through the shadow, would change only what is selected. */
    if (!gimp_layer_flatten(layer) || !gimp_layer_add_alpha(layer))
        return fail_in_gimp(error);
    paste_pixels(layer, pixels);
    if (grown)
        paste_pixels(mask, grown);
    return TRUE;
}
