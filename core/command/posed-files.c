/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "command/exports.h"

#include "output/formats.h"
#include "reshape/render/colour.h"

/* The first is the input, whose colours are not kept here. */
typedef struct {
    PictureFile file;
    gchar *path; /* to write, or NULL */
} Layer;

static void layer_clear(gpointer data)
{
    Layer *layer = data;
    picture_file_clear(&layer->file);
    g_free(layer->path);
}

/* An opaque picture, such as a map of normals, tells nothing of the figure's outline. */
static void add_to_figure(SkelPicture *figure, const SkelPicture *picture)
{
    gboolean is_opaque = TRUE;
    SKEL_EACH_PIXEL (x, y, picture->rect)
        is_opaque = is_opaque && colour_get(picture, x, y)[SKEL_ALPHA] > 0.99F;
    SkelRect rect = is_opaque ? (SkelRect){0} : picture->rect;
    SKEL_EACH_PIXEL (x, y, rect)
        colour_set(figure, x, y, colour_over(colour_get(picture, x, y), colour_get(figure, x, y)));
}

GArray *posed_files_read(const SkelOptions *options, PictureFile *input, SkelFiles *files,
                         GError **error)
{
    g_auto(GStrv) names = g_strsplit(skel_options_get_text(options, "also"), "\n", -1);
    g_autoptr(GArray) layers = g_array_new(FALSE, TRUE, sizeof(Layer));
    g_array_set_clear_func(layers, layer_clear);
    if (!*names)
        return g_steal_pointer(&layers);
    SkelPicture *own = input->picture;
    g_array_append_vals(
        layers, &(Layer){{.picture = own}, g_strdup(command_get_path(options, "picture"))}, 1);
    if (!(input->picture = skel_picture_copy_with_alpha(own, error)))
        return NULL;
    for (gchar **name = names; name[0] && name[1]; name += 2) {
        g_array_append_vals(layers, &(Layer){.path = g_strdup(name[1])}, 1);
        PictureFile *file = &g_array_index(layers, Layer, layers->len - 1).file;
        skel_files_protect(files, *name);
        if (!picture_file_read(*name, 0, file, error))
            return NULL;
        if (memcmp(&file->picture->rect, &own->rect, sizeof own->rect) != 0) {
            command_refuse(error,
                           "'%s' has another size than the input, so it cannot be posed with it",
                           *name);
            return NULL;
        }
        add_to_figure(input->picture, file->picture);
    }
    return g_steal_pointer(&layers);
}

/* walk.png gives walk-001.png, walk-002.png and so on. */
static gchar *name_frame(const gchar *path, guint number)
{
    const gchar *dot = strrchr(path, '.');
    if (!dot || g_ascii_strcasecmp(dot, ".png") != 0)
        dot = path + strlen(path);
    return g_strdup_printf("%.*s-%03u%s", (gint)(dot - path), path, number, dot);
}

/* Such files would pass for the end of the new animation, and they are not ours to delete. */
static gboolean check_no_later_frames(const gchar *picture, guint frames, GError **error)
{
    g_autoptr(GString) names = g_string_new(NULL);
    for (guint number = frames + 1; number <= SKEL_MAX_FRAMES; number++) {
        g_autofree gchar *path = name_frame(picture, number);
        g_autofree gchar *shown = g_filename_display_basename(path);
        if (g_file_test(path, G_FILE_TEST_EXISTS))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", shown);
    }
    if (names->len)
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                    _("Frames of a longer animation would be left beside the new ones: %s. "
                      "Remove them, or choose another name."),
                    names->str);
    return names->len == 0;
}

typedef struct {
    const GArray *layers;
    const SkelResult *result;
    const PictureFile *input;
    const Exports *exports;
    SkelFiles *files;
    guint frames; /* or 0 for the pose itself */
} Job;

static gboolean write_picture(const Job *job, const SkelPicture *picture,
                              const ColourSpace *colours, const gchar *path, guint index,
                              GError **error)
{
    SkelRect rect = job->frames
                        ? picture->rect
                        : skel_rect_union(picture->rect, skel_result_get_frame(job->result));
    g_autofree gchar *name = job->frames ? name_frame(path, index + 1) : g_strdup(path);
    g_autoptr(GBytes) png =
        png_file_encode_picture(picture, colours, &rect, &job->result->shape->canvas, error);
    if (!png || (job->frames && index == 0 && !check_no_later_frames(path, job->frames, error)))
        return FALSE;
    if (job->frames || colours != &job->input->colours)
        return skel_files_add(job->files, name, png, error);
    /* The picture is the first of the exports. */
    GBytes **figure = &g_array_index(job->exports->list, Export, 0).content;
    g_bytes_unref(*figure);
    *figure = g_steal_pointer(&png);
    return TRUE;
}

static gboolean write_frame(SkelPicture *frame, guint index, gpointer data, GError **error)
{
    const Job *job = data;
    return write_picture(job, frame, &job->input->colours,
                         command_get_path(job->result->options, "picture"), index, error);
}

static gboolean write_layers(const SkelPose *pose, guint index, gpointer data,
                             const SkelProgress *progress, GError **error)
{
    const Job *job = data;
    for (guint i = 0; i < job->layers->len; i++) {
        const Layer *layer = &g_array_index(job->layers, Layer, i);
        if (!layer->path)
            continue;
        g_autoptr(SkelPicture) posed =
            skel_pose_draw_layer(pose, layer->file.picture, progress, error);
        if (!posed || !write_picture(job, posed, i ? &layer->file.colours : &job->input->colours,
                                     layer->path, index, error))
            return FALSE;
    }
    return TRUE;
}

gboolean posed_files_write(const GArray *layers, const SkelResult *result, const PictureFile *input,
                           const Exports *exports, SkelFiles *files, GError **error)
{
    Job job = {layers, result, input, exports, files, 0};
    if (layers->len > 0 && !skel_result_visit_poses(result, 0, write_layers, &job, NULL, error))
        return FALSE;
    job.frames = (guint)skel_options_get_number(result->options, "stack");
    return job.frames == 0 ||
           (layers->len > 0
                ? skel_result_visit_poses(result, job.frames, write_layers, &job, NULL, error)
                : skel_result_draw_frames(result, job.frames, write_frame, &job, NULL, error));
}
