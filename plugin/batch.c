#include "batch.h"

#include "compute.h"
#include "deliver.h"
#include "layers.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

typedef struct {
    Request *request;
    const gchar *folder;
    GHashTable *inputs;  /* their identities */
    GHashTable *written; /* identities of the files written so far */
} Batch;

static gint compare_paths(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const gchar *const *)a, *(const gchar *const *)b);
}

/* Adds the entries of `folder` ("" or ending in a separator) that match one part of a pattern. */
static void match_part(const gchar *folder, const gchar *part, const gchar *end, GPtrArray *paths)
{
    if (!strpbrk(part, "*?")) {
        g_ptr_array_add(paths, g_strconcat(folder, part, end, NULL));
        return;
    }
    g_autoptr(GDir) entries = g_dir_open(*folder ? folder : ".", 0, NULL);
    for (const gchar *name; entries && (name = g_dir_read_name(entries));)
        if ((name[0] != '.' || part[0] == '.') && g_pattern_match_simple(part, name))
            g_ptr_array_add(paths, g_strconcat(folder, name, end, NULL));
}

static GPtrArray *match_files(const gchar *pattern)
{
    g_auto(GStrv) parts = g_strsplit_set(pattern, "/" G_DIR_SEPARATOR_S, -1);
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_ptr_array_add(paths, g_strdup(""));
    for (gchar **part = parts; *part; part++) {
        g_autoptr(GPtrArray) folders = paths;
        paths = g_ptr_array_new_with_free_func(g_free);
        for (guint i = 0; i < folders->len; i++)
            match_part(folders->pdata[i], *part, part[1] ? G_DIR_SEPARATOR_S : "", paths);
    }
    for (guint i = paths->len; i-- > 0;)
        if (!g_file_test(paths->pdata[i], G_FILE_TEST_IS_REGULAR))
            g_ptr_array_remove_index_fast(paths, i);
    g_ptr_array_sort(paths, compare_paths);
    return paths;
}

static gchar *name_output(const Batch *batch, const gchar *input, const gchar *extension,
                          GError **error)
{
    g_autofree gchar *stem = g_path_get_basename(input);
    gchar *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    g_autofree gchar *name = g_strconcat(stem, extension, NULL);
    g_autofree gchar *path = g_build_filename(batch->folder, name, NULL);
    g_autofree gchar *identity = skel_files_identify(path);
    g_autofree gchar *shown = g_filename_display_name(path);
    if (g_hash_table_contains(batch->inputs, identity))
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                    _("'%s' is one of the inputs and is not overwritten. Choose another folder."),
                    shown);
    else if (g_hash_table_contains(batch->written, identity))
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                    _("'%s' already holds the result of another input with that name."), shown);
    else
        return g_steal_pointer(&path);
    return NULL;
}

/* GIMP saves only to a file, and not whole or not at all; so it saves aside. */
static GBytes *encode(HostImage image, const gchar *name, GError **error)
{
    g_autofree gchar *folder = g_dir_make_tmp("skelscale-XXXXXX", error);
    if (!folder)
        return NULL;
    g_autofree gchar *path = g_build_filename(folder, name, NULL);
    gchar *content = NULL;
    gsize size = 0;
    gboolean saved = (host_save(image, path) || fail_in_gimp(error)) &&
                     g_file_get_contents(path, &content, &size, error);
    g_remove(path);
    g_rmdir(folder);
    return saved ? g_bytes_new_take(content, size) : NULL;
}

/* The main result, white on black, as large as the canvas. */
static GBytes *encode_png(const Batch *batch, const SkelCanvas *canvas, const SkelResult *result,
                          GError **error)
{
    g_autoptr(SkelMask) mask =
        skel_result_draw_mask(result, request_main_layer(batch->request), NULL, error);
    if (!mask)
        return NULL;
    HostImage image = gimp_image_new(canvas->width, canvas->height, GIMP_GRAY);
    gimp_image_undo_disable(image);
    gimp_image_set_resolution(image, canvas->x_resolution, canvas->y_resolution);
    HostItem layer = gimp_layer_new(image, "", canvas->width, canvas->height, GIMP_GRAY_IMAGE, 100,
                                    GIMP_LAYER_MODE_NORMAL);
    SkelRect rect = skel_mask_get_rect(mask);
    GeglBuffer *buffer = gimp_drawable_get_buffer(layer);
    for (gint y = rect.y; y < rect.y + rect.height; y++) {
        guint8 *row = skel_mask_get_row(mask, y);
        for (gint x = 0; x < rect.width; x++)
            row[x] *= 255;
        gegl_buffer_set(buffer, GEGL_RECTANGLE(rect.x, y, rect.width, 1), 0, babl_format("Y' u8"),
                        row, GEGL_AUTO_ROWSTRIDE);
    }
    g_object_unref(buffer);
    gimp_image_insert_layer(image, layer, HOST_NONE, 0);
    GBytes *png = encode(image, "result.png", error);
    gimp_image_delete(image);
    return png;
}

static gboolean do_image(const Batch *batch, HostImage image, const gchar *title,
                         const gchar *xcf_path, const gchar *png_path, GError **error)
{
    Source source = {image, host_get_active_layer(image)};
    gimp_image_undo_disable(image);
    g_auto(Meter) meter;
    meter_start(&meter, title);
    g_auto(Outcome) outcome = OUTCOME_INIT;
    g_autoptr(SkelResult) result = compute_result(&source, batch->request, NULL, &meter, error);
    if (!result || !deliver(&source, batch->request, result, &meter, &outcome, error))
        return FALSE;

    SkelCanvas canvas = source_get_canvas(&source);
    g_autoptr(GBytes) xcf = encode(image, "layers.xcf", error);
    g_autoptr(GBytes) png = xcf ? encode_png(batch, &canvas, result, error) : NULL;
    g_autoptr(SkelFiles) files = skel_files_new();
    return png && skel_files_add(files, xcf_path, xcf, error) &&
           skel_files_add(files, png_path, png, error) && skel_files_commit(files, error);
}

static gboolean do_file(const Batch *batch, const gchar *input, const gchar *title, GError **error)
{
    g_autofree gchar *xcf_path = name_output(batch, input, ".xcf", error);
    g_autofree gchar *png_path = xcf_path ? name_output(batch, input, ".png", error) : NULL;
    if (!png_path)
        return FALSE;
    HostImage image = host_load(input);
    if (image == HOST_NONE)
        return fail_in_gimp(error);
    gboolean done = do_image(batch, image, title, xcf_path, png_path, error);
    gimp_image_delete(image);
    if (done)
        g_hash_table_add(batch->written, skel_files_identify(png_path));
    return done;
}

static Request *make_request(const BatchArguments *arguments, GError **error)
{
    /* Rebuild needs a second picture for each file, which a pattern cannot name. */
    for (SkelVerb verb = 0; verb < SKEL_VERB_REBUILD; verb++) {
        if (g_strcmp0(arguments->verb, skel_verb_get_name(verb)) != 0)
            continue;
        g_autoptr(Request) request = request_new(procedure_get(verb));
        if (verb != SKEL_VERB_SKELETON &&
            !skel_options_set_number(request->options, "scale", arguments->scale, error))
            return NULL;
        return g_steal_pointer(&request);
    }
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_ARGUMENT,
                _("The verb must be skeleton, prune, compress or stiffen, not '%s'."),
                arguments->verb ? arguments->verb : "");
    return NULL;
}

gboolean batch_run(const BatchArguments *arguments, gint *done, gint *failed, GError **error)
{
    g_autoptr(Request) request = make_request(arguments, error);
    if (!request)
        return FALSE;
    const gchar *pattern = arguments->pattern ? arguments->pattern : "";
    const gchar *folder = arguments->folder ? arguments->folder : "";
    g_autoptr(GPtrArray) paths = match_files(pattern);
    if (paths->len == 0) {
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("No file matches '%s'."), pattern);
        return FALSE;
    }
    if (!*folder || g_mkdir_with_parents(folder, 0777) != 0) {
        const gchar *reason = g_strerror(*folder ? errno : ENOENT);
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("Cannot make the folder '%s': %s"),
                    folder, reason);
        return FALSE;
    }

    g_autoptr(GHashTable) inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < paths->len; i++)
        g_hash_table_add(inputs, skel_files_identify(paths->pdata[i]));
    const Batch batch = {request, folder, inputs, written};
    for (guint i = 0; i < paths->len; i++) {
        g_autofree gchar *shown = g_filename_display_name(paths->pdata[i]);
        g_autoptr(GError) fault = NULL;
        do_file(&batch, paths->pdata[i], shown, &fault);
        if (!fault) {
            ++*done;
            continue;
        }
        ++*failed;
        g_autofree gchar *message = g_strdup_printf("%s: %s", shown, fault->message);
        gimp_message(message);
    }
    return TRUE;
}
