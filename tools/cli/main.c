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

static SkelMask *read_marks(const Command *command, const gchar *path, const SkelCanvas *canvas,
                            GError **error)
{
    SkelCanvas own = {0};
    SkelSource source = command->from ? SKEL_SOURCE_AUTO : SKEL_SOURCE_LIGHT;
    g_autoptr(SkelMask) marks = png_file_read(path, source, HALF, &own, error);
    if (marks && (own.width != canvas->width || own.height != canvas->height)) {
        g_autofree gchar *shown = g_filename_display_name(path);
        g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE,
                    "'%s' is %d x %d pixels, but the input is %d x %d", shown, own.width,
                    own.height, canvas->width, canvas->height);
        return NULL;
    }
    return g_steal_pointer(&marks);
}

static SkelResult *compute(const Command *command, SkelFiles *files, SkelCanvas *canvas,
                           GError **error)
{
    const SkelOptions *options = command->options;
    g_autoptr(SkelMask) mask =
        png_file_read(command->input, (SkelSource)skel_options_get_number(options, "source"),
                      skel_options_get_number(options, "threshold"), canvas, error);
    if (!mask)
        return NULL;
    if (command->dpi > 0 || canvas->x_resolution <= 0 || canvas->y_resolution <= 0)
        canvas->x_resolution = canvas->y_resolution =
            command->dpi > 0 ? command->dpi : COMMAND_DEFAULT_DPI;
    const gchar *marks_path = command->from ? command->from : command->protect;
    g_autoptr(SkelMask) marks = marks_path ? read_marks(command, marks_path, canvas, error) : NULL;
    if (marks_path && !marks)
        return NULL;
    skel_files_protect(files, command->input);
    if (marks_path)
        skel_files_protect(files, marks_path);
    return skel_result_new_from_mask(mask, marks, canvas, options, NULL, error);
}

static gboolean add_png(SkelFiles *files, const gchar *path, const SkelResult *result,
                        SkelLayer layer, const SkelCanvas *canvas, GError **error)
{
    if (!path)
        return TRUE;
    g_autoptr(SkelMask) mask = skel_result_draw_mask(result, layer, NULL, error);
    g_autoptr(GBytes) content = mask ? png_file_encode(mask, canvas, error) : NULL;
    return content && skel_files_add(files, path, content, error);
}

static gboolean run(const Command *command, GError **error)
{
    if (command->text)
        return print(command->text, "", error);
    SkelCanvas canvas = {0};
    g_autoptr(SkelFiles) files = skel_files_new();
    g_autoptr(SkelResult) result = compute(command, files, &canvas, error);
    if (!result || !add_png(files, command->out, result, SKEL_LAYER_SET, &canvas, error) ||
        !add_png(files, command->rebuilt, result, SKEL_LAYER_REBUILT, &canvas, error) ||
        !skel_files_add_result(files, result, NULL, error) || !skel_files_commit(files, error))
        return FALSE;
    if (skel_result_get_notice(result))
        complain(skel_result_get_notice(result));
    g_autofree gchar *json = skel_result_to_json(result);
    return print(json, "\n", error);
}

int main(int argc, char **argv)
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
