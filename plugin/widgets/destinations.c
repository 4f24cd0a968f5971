/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Where a dialog's exports go. */
#include "widgets/fields.h"

static const gchar *extension_of(const gchar *option)
{
    return g_str_equal(option, "svg") || g_str_equal(option, "outline") ? ".svg"
           : g_str_equal(option, "part")                                ? ".3mf"
           : g_str_equal(option, "stl")                                 ? ".stl"
                                                                        : ".csv";
}

static gchar *find_folder(const Source *source)
{
    g_auto(GStrv) files = host_image_files(source->image);
    if (files[0])
        return g_path_get_dirname(files[0]);
    const gchar *documents = g_get_user_special_dir(G_USER_DIRECTORY_DOCUMENTS);
    return g_strdup(documents && g_file_test(documents, G_FILE_TEST_IS_DIR) ? documents
                                                                            : g_get_home_dir());
}

/* An extension is a few letters, so "bracket v1.2" and "wall-0.8mm" have none. */
static gboolean has_extension(const gchar *path)
{
    g_autofree gchar *name = g_path_get_basename(path);
    return g_regex_match_simple(".\\.[A-Za-z]{2,4}$", name, G_REGEX_RAW, 0);
}

/* The absolute name for what the user typed into the field of a file option. A relative name lies
 * beside the image. */
static gchar *complete(const Source *source, const gchar *option, const gchar *typed)
{
    g_autofree gchar *expanded = paths_expand_home(typed);
    g_autofree gchar *folder = find_folder(source);
    g_autofree gchar *path = g_path_is_absolute(expanded)
                                 ? g_strdup(expanded)
                                 : g_build_filename(folder, expanded, NULL);
    /* A folder or a device keeps its name, so that the user hears of what they named. */
    gboolean is_special =
        G_IS_DIR_SEPARATOR(path[strlen(path) - 1]) ||
        (g_file_test(path, G_FILE_TEST_EXISTS) && !g_file_test(path, G_FILE_TEST_IS_REGULAR));
    return g_strconcat(path, is_special || has_extension(path) ? "" : extension_of(option), NULL);
}

/* Such a name, made of the image's. */
static gchar *propose(const Source *source, const gchar *option)
{
    g_auto(GStrv) files = host_image_files(source->image);
    g_autofree gchar *stem = files[0] ? g_path_get_basename(files[0]) : g_strdup("skelscale");
    if (has_extension(stem))
        *strrchr(stem, '.') = '\0';
    const gchar *extension = extension_of(option);
    gboolean is_named = !g_str_equal(extension + 1, option);
    g_autofree gchar *name =
        g_strconcat(stem, is_named ? "-" : "", is_named ? option : "", extension, NULL);
    g_autofree gchar *folder = find_folder(source);
    return g_build_filename(folder, name, NULL);
}

/* Whether to replace a file is asked on OK, as for a name that was typed. */
void destinations_browse(GtkWidget *widget, const Source *source, GObject *config,
                         const gchar *option)
{
    g_autofree gchar *typed = config_get_text(config, option);
    g_autofree gchar *proposal = *typed ? complete(source, option, typed) : propose(source, option);
    g_autofree gchar *path =
        message_ask_file(widget, _("Export To"), GTK_FILE_CHOOSER_ACTION_SAVE, proposal);
    if (path)
        g_object_set(config, option, path, NULL);
}

/* Tries each file as the run will, but with no content, and never commits them. */
static gboolean settle(GtkWidget *window, const Procedure *procedure, const Source *source,
                       GObject *config)
{
    g_autoptr(SkelFiles) trial = skel_files_new();
    g_auto(GStrv) inputs = host_image_files(source->image);
    for (gchar **input = inputs; *input; input++)
        skel_files_protect(trial, *input);
    g_autoptr(GBytes) nothing = g_bytes_new(NULL, 0);
    g_autoptr(GString) existing = g_string_new(NULL);
    guint count = 0;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) arguments = procedure_list_arguments(procedure);
    for (guint i = 0; i < arguments->len && !error; i++) {
        const SkelOptionSpec *option = g_array_index(arguments, Parameter, i).option;
        if (option->type != SKEL_OPTION_FILE)
            continue;
        g_autofree gchar *typed = config_get_text(config, option->name);
        g_autofree gchar *path =
            *g_strstrip(typed) ? complete(source, option->name, typed) : g_strdup("");
        g_object_set(config, option->name, path, NULL);
        if (*path && skel_files_add(trial, path, nothing, &error) &&
            g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
            g_autofree gchar *shown = g_filename_display_name(path);
            g_string_append_printf(existing, "%s%s", count++ ? "\n" : "", shown);
        }
    }
    g_clear_pointer(&trial, skel_files_free);
    if (error)
        message_ask(window, _("Cannot Export"), error->message,
                    _("Change the name under \"Export\", or clear it."), NULL, NULL);
    const gchar *question = g_dngettext(GETTEXT_PACKAGE, "This file exists already. Replace it?",
                                        "These files exist already. Replace them?", count);
    return !error && (count == 0 || message_ask(window, _("Replace Files"), question, existing->str,
                                                NULL, _("_Replace")) == GTK_RESPONSE_YES);
}

gboolean destinations_run_dialog(GtkWidget *window, const Procedure *procedure,
                                 const Source *source, GObject *config)
{
    while (ui_dialog_run(window, config)) {
        /* A number that was typed counts also when OK was reached without leaving its field. */
        GtkWidget *focus = gtk_window_get_focus(GTK_WINDOW(window));
        if (GTK_IS_SPIN_BUTTON(focus))
            gtk_spin_button_update(GTK_SPIN_BUTTON(focus));
        if (settle(window, procedure, source, config))
            return TRUE;
    }
    return FALSE;
}
