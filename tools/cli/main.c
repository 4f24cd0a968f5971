/* The command-line program: PNG in, figures and files out. */
#include "command.h"
#include "png-file.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#define EXIT_USAGE 2
#define HALF 50

/* Messages are UTF-8, as file names are in practice; g_printerr() would mangle them in the C
 * locale. */
static void complain(const gchar *message)
{
    (void)fprintf(stderr, "skelscale: %s\n", message);
}

static gboolean print(const gchar *text, const gchar *end, GError **error)
{
    if (printf("%s%s", text, end) >= 0 && fflush(stdout) == 0)
        return TRUE;
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, "Cannot write to standard output: %s",
                g_strerror(errno));
    return FALSE;
}

/* `path` may be NULL, which gives no mask. */
static gboolean read_marks(const gchar *path, SkelSource source, const SkelCanvas *canvas,
                           SkelFiles *files, SkelMask **marks, GError **error)
{
    if (!path)
        return TRUE;
    skel_files_protect(files, path);
    SkelCanvas own = {0};
    g_autoptr(SkelPicture) picture = png_file_read(path, &own, error);
    if (!picture)
        return FALSE;
    if (own.width != canvas->width || own.height != canvas->height) {
        g_autofree gchar *shown = g_filename_display_name(path);
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                    "'%s' is %d x %d pixels, but the input is %d x %d", shown, own.width,
                    own.height, canvas->width, canvas->height);
        return FALSE;
    }
    *marks = skel_mask_new_from_picture(picture, NULL, source, HALF, NULL, NULL, error);
    return *marks != NULL;
}

static gboolean read_inputs(const Command *command, const SkelCanvas *canvas, SkelFiles *files,
                            SkelInputs *inputs, GError **error)
{
    const gchar *const marks[][2] = {{"protect", command->protect},
                                     {"from", command->from},
                                     {"hold", command->hold},
                                     {"load", command->load}};
    for (gsize i = 0; i < G_N_ELEMENTS(marks); i++) {
        SkelMask *mask = NULL;
        if (!read_marks(marks[i][1], command->from ? SKEL_SOURCE_AUTO : SKEL_SOURCE_LIGHT, canvas,
                        files, &mask, error))
            return FALSE;
        skel_inputs_take_mask(inputs, marks[i][0], mask);
    }
    return TRUE;
}

static SkelResult *compute(const Command *command, SkelFiles *files, SkelCanvas *canvas,
                           GError **error)
{
    const SkelOptions *options = command->options;
    skel_files_protect(files, command->input);
    g_autoptr(SkelPicture) picture = png_file_read(command->input, canvas, error);
    g_autoptr(SkelMask) within = NULL;
    g_autoptr(SkelInputs) inputs = skel_inputs_new();
    if (!picture ||
        !read_marks(command->within, SKEL_SOURCE_LIGHT, canvas, files, &within, error) ||
        !read_inputs(command, canvas, files, inputs, error))
        return NULL;
    g_autoptr(SkelMask) mask = skel_mask_new_from_picture(
        picture, within, (SkelSource)skel_options_get_number(options, "source"),
        skel_options_get_number(options, "threshold"), NULL, NULL, error);
    if (!mask)
        return NULL;
    if (command->dpi > 0 || canvas->x_resolution <= 0 || canvas->y_resolution <= 0)
        canvas->x_resolution = canvas->y_resolution =
            command->dpi > 0 ? command->dpi : COMMAND_DEFAULT_DPI;
    if (command->picture || skel_options_get_verb(options) == SKEL_VERB_TRACE ||
        skel_options_get_verb(options) == SKEL_VERB_RESHAPE)
        skel_inputs_set_picture(inputs, picture);
    g_clear_pointer(&picture, skel_picture_unref);
    return skel_result_new_with_inputs(mask, inputs, canvas, options, NULL, error);
}

static SkelRect enclose(SkelRect a, SkelRect b)
{
    if (b.width == 0)
        return a;
    gint left = MIN(a.x, b.x), top = MIN(a.y, b.y);
    return (SkelRect){left, top, MAX(a.x + a.width, b.x + b.width) - left,
                      MAX(a.y + a.height, b.y + b.height) - top};
}

static gboolean add_mask(SkelFiles *files, const gchar *path, const SkelResult *result,
                         SkelLayer layer, const SkelRect *frame, const SkelCanvas *canvas,
                         GError **error)
{
    if (!path)
        return TRUE;
    g_autoptr(SkelMask) mask = skel_result_draw_mask(result, layer, NULL, error);
    g_autoptr(GBytes) content = mask ? png_file_encode_mask(mask, frame, canvas, error) : NULL;
    return content && skel_files_add(files, path, content, error);
}

/* All PNG files have one frame: the canvas, and whatever a reshaped limb adds to it. */
static gboolean add_pngs(SkelFiles *files, const Command *command, const SkelResult *result,
                         const SkelCanvas *canvas, GError **error)
{
    const SkelShape *shape = skel_space_get_shape(skel_result_get_space(result));
    SkelRect frame = enclose((SkelRect){0, 0, canvas->width, canvas->height},
                             skel_mask_get_rect(skel_shape_get_mask(shape)));
    gboolean reshaped = skel_options_get_verb(command->options) == SKEL_VERB_RESHAPE;
    g_autoptr(SkelPicture) picture = NULL;
    if (command->picture || reshaped) {
        if (!(picture = skel_result_draw_picture(result, NULL, error)))
            return FALSE;
        frame = enclose(frame, skel_picture_get_rect(picture));
    }
    if (frame.width != canvas->width || frame.height != canvas->height) {
        g_autofree gchar *notice = g_strdup_printf(
            "The picture has grown to %d x %d pixels; the input's corner is at %d, %d.",
            frame.width, frame.height, -frame.x, -frame.y);
        complain(notice);
    }
    if (command->picture) {
        g_autoptr(GBytes) content = png_file_encode_picture(picture, &frame, canvas, error);
        if (!content || !skel_files_add(files, command->picture, content, error))
            return FALSE;
    }
    return add_mask(files, command->out, result, reshaped ? SKEL_LAYER_DISTANCE : SKEL_LAYER_SET,
                    &frame, canvas, error) &&
           add_mask(files, command->rebuilt, result, SKEL_LAYER_REBUILT, &frame, canvas, error);
}

static gboolean run(const Command *command, GError **error)
{
    if (command->text)
        return print(command->text, "", error);
    SkelCanvas canvas = {0};
    g_autoptr(SkelFiles) files = skel_files_new();
    g_autoptr(SkelResult) result = compute(command, files, &canvas, error);
    if (!result || !add_pngs(files, command, result, &canvas, error) ||
        !skel_files_add_result(files, result, NULL, error) || !skel_files_commit(files, error))
        return FALSE;
    if (skel_result_get_notice(result))
        complain(skel_result_get_notice(result));
    g_autofree gchar *json = skel_result_to_json(result);
    return print(json, "\n", error);
}

int main(int argc, G_GNUC_UNUSED char **argv)
{
#ifdef SIGXFSZ
    /* A file size limit is then an error like a full disk, and the unfinished file is removed. */
    (void)signal(SIGXFSZ, SIG_IGN);
#endif
#ifdef G_OS_WIN32
    g_auto(GStrv) words = g_win32_get_command_line();
#else
    g_auto(GStrv) words = g_strdupv(argv);
#endif
    g_autoptr(GError) error = NULL;
    g_auto(Command) command = {0};
    if (!command_parse(&command, (const gchar *const *)words + MIN(argc, 1), &error)) {
        complain(error->message);
        (void)fputs("Try 'skelscale --help'.\n", stderr);
        return EXIT_USAGE;
    }
    if (run(&command, &error))
        return EXIT_SUCCESS;
    complain(error->message);
    return EXIT_FAILURE;
}
