/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/exports.h"

#include "output/formats.h"

GPtrArray *exports_list_paths(const SkelOptions *options)
{
    GPtrArray *paths = g_ptr_array_new();
    EACH_OPTION (spec)
        if (option_is_written(spec) && command_get_path(options, spec->name))
            g_ptr_array_add(paths, (gpointer)command_get_path(options, spec->name));
    return paths;
}

gboolean exports_need_picture(const SkelOptions *options)
{
    return command_get_path(options, "picture") ||
           skel_options_has_trait(options, SKEL_TRAIT_STROKES | SKEL_TRAIT_POSES);
}

/* Takes `content`, which is NULL after a failure. */
static gboolean add(Exports *exports, const gchar *path, GBytes *content)
{
    if (content)
        g_array_append_vals(exports->list, &(Export){g_strdup(path), content}, 1);
    return content != NULL;
}

static gboolean add_mask(Exports *exports, const gchar *path, const SkelResult *result,
                         SkelLayer layer, const SkelRect *frame, const SkelProgress *progress,
                         GError **error)
{
    if (!path)
        return TRUE;
    g_autoptr(SkelMask) mask = skel_result_draw_mask(result, layer, progress, error);
    return mask &&
           add(exports, path, png_file_encode_mask(mask, frame, &result->shape->canvas, error));
}

static gboolean make_pngs(Exports *exports, const SkelOptions *options, const SkelResult *result,
                          const ColourSpace *colours, const SkelProgress *progress, GError **error)
{
    const SkelCanvas *canvas = &result->shape->canvas;
    const gchar *out = command_get_path(options, "out"),
                *rebuilt = command_get_path(options, "rebuilt");
    const gchar *path = command_get_path(options, "picture");
    SkelRect frame = skel_result_get_frame(result);
    if (path) {
        g_autoptr(SkelPicture) picture =
            skel_result_draw_picture(result, SKEL_STAGE(progress, 0, 0.5), error);
        if (!picture)
            return FALSE;
        frame = skel_rect_union(frame, skel_picture_get_rect(picture));
        if (!add(exports, path, png_file_encode_picture(picture, colours, &frame, canvas, error)))
            return FALSE;
    }
    gboolean is_shown = out || rebuilt || path || command_get_path(options, "svg");
    if (is_shown && (frame.width != canvas->width || frame.height != canvas->height))
        exports->notice = g_strdup_printf(
            _("The picture has grown to %d x %d pixels; the input's corner is at %d, %d."),
            frame.width, frame.height, -frame.x, -frame.y);
    const SkelLayer set =
        skel_options_has_trait(options, SKEL_TRAIT_POSES) ? SKEL_LAYER_DISTANCE : SKEL_LAYER_SET;
    return add_mask(exports, out, result, set, &frame, SKEL_STAGE(progress, 0.5, 0.6), error) &&
           add_mask(exports, rebuilt, result, SKEL_LAYER_REBUILT, &frame,
                    SKEL_STAGE(progress, 0.6, 1), error);
}

gboolean exports_make(Exports *exports, const SkelOptions *options, const SkelResult *result,
                      const ColourSpace *colours, const SkelProgress *progress, GError **error)
{
    exports->list = g_array_new(FALSE, FALSE, sizeof(Export));
    g_autoptr(GPtrArray) paths = exports_list_paths(options);
    const SkelRect frame = skel_result_get_frame(result);
    gdouble share = 1.0 / (paths->len + 1);
    /* A pose with keys would otherwise lose all but the last in silence. */
    g_autoptr(GArray) edits =
        skel_edits_parse(skel_options_get_text(options, "edits"), &result->shape->canvas, error);
    if (!edits ||
        !skel_edits_check_frames(edits, options, (guint)skel_options_get_number(options, "stack"),
                                 error) ||
        !make_pngs(exports, options, result, colours, SKEL_STAGE(progress, 0, share), error))
        return FALSE;
    EACH_OPTION (spec) {
        const gchar *path = command_get_path(options, spec->name);
        if (spec->type != SKEL_OPTION_FILE || !path)
            continue;
        const gdouble from = share * (exports->list->len + 1);
        const SkelProgress *stage = SKEL_STAGE(progress, from, from + share);
        /* The library itself writes no PNG. */
        if (!add(exports, path,
                 g_str_equal(spec->name, "thickness")
                     ? png_file_encode_thickness(result, &frame, stage, error)
                     : skel_result_export(result, spec->name, stage, error)))
            return FALSE;
    }
    return TRUE;
}

void exports_clear(Exports *exports)
{
    for (guint i = 0; exports->list && i < exports->list->len; i++) {
        g_free(g_array_index(exports->list, Export, i).path);
        g_bytes_unref(g_array_index(exports->list, Export, i).content);
    }
    g_clear_pointer(&exports->list, g_array_unref);
    g_clear_pointer(&exports->notice, g_free);
}

gboolean exports_add_to(const Exports *exports, SkelFiles *files, GError **error)
{
    EACH_ITEM (const Export, export, exports->list)
        if (!skel_files_add(files, export->path, export->content, error))
            return FALSE;
    return TRUE;
}
