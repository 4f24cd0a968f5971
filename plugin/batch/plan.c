/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/plan.h"

#include "command/exports.h"

static gint compare_paths(gconstpointer a, gconstpointer b)
{
    return strcmp(*(const gchar *const *)a, *(const gchar *const *)b);
}

static gchar *lower_extension(const gchar *name)
{
    gchar *copy = g_strdup(name);
    for (gchar *at = strrchr(copy, '.'); at && *at; at++)
        *at = g_ascii_tolower(*at);
    return copy;
}

/* Cameras and scanners write their extensions in capitals. */
static gboolean matches(const gchar *pattern, const gchar *name)
{
    g_autofree gchar *lower_pattern = lower_extension(pattern);
    g_autofree gchar *lower_name = lower_extension(name);
    return g_pattern_match_simple(pattern, name) ||
           g_pattern_match_simple(lower_pattern, lower_name);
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
        if ((name[0] != '.' || part[0] == '.') && matches(part, name))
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

/* A procedure has the options as text, or else the scale, which a verb without one ignores. */
static gchar *read_options(SkelVerb verb, GObject *config)
{
    if (config_find(config, "options"))
        return config_get_text(config, "options");
    gdouble scale =
        verb_has_option(verb, "scale") ? config_get_number(config, "scale") : SKEL_UNSET;
    gchar number[G_ASCII_DTOSTR_BUF_SIZE];
    return scale == SKEL_UNSET
               ? NULL
               : g_strconcat("--scale=", g_ascii_dtostr(number, sizeof number, scale), NULL);
}

static gboolean check_request(const Plan *plan, const Request *request, GError **error)
{
    if (request_get(request, "stack") > 0)
        return command_refuse(error, _("A batch has no option '%s'."), "stack");
    g_autoptr(GPtrArray) paths = exports_list_paths(request->options);
    for (guint i = 0; plan->inputs->len > 1 && i < paths->len; i++)
        if (!strstr(paths->pdata[i], NAME_FIELD))
            return command_refuse(error,
                                  _("Every input would write to '%s'. Put {name} in that name."),
                                  paths->pdata[i]);
    return TRUE;
}

gboolean plan_init(Plan *plan, GObject *config, GError **error)
{
    g_autofree gchar *pattern = config_get_text(config, "pattern");
    g_autofree gchar *folder = config_get_text(config, "folder");
    plan->verb = config_get_text(config, "verb");
    SkelVerb verb = 0;
    if (!command_find_verb(plan->verb, &verb, error))
        return FALSE;
    plan->options = read_options(verb, config);
    plan->folder = paths_expand_home(folder);
    plan->table =
        config_find(config, "options") ? g_build_filename(plan->folder, "figures.csv", NULL) : NULL;
    g_autoptr(Request) request = request_new_from_text(plan->verb, plan->options, TRUE, error);
    if (!request)
        return FALSE;
    plan->overwrite = request_get(request, "overwrite");
    if (skel_options_has(request->options, "objects"))
        plan->objects = g_build_filename(plan->folder, "objects.csv", NULL);
    g_autofree gchar *expanded = paths_expand_home(pattern);
    plan->inputs = match_files(expanded);
    if (plan->inputs->len == 0)
        return command_refuse(error, _("No file matches '%s'."), pattern);
    if (!*plan->folder)
        return command_refuse(error, "%s", _("Name the folder for the results."));
    return check_request(plan, request, error);
}

void plan_clear(Plan *plan)
{
    g_free(plan->verb);
    g_free(plan->options);
    g_free(plan->folder);
    g_free(plan->table);
    g_free(plan->objects);
    g_clear_pointer(&plan->inputs, g_ptr_array_unref);
}

typedef struct {
    const gchar *name, *folder;
} Filling;

static gchar *fill_in(const gchar *path, gboolean is_written, gconstpointer data)
{
    const Filling *filling = data;
    g_auto(GStrv) parts = g_strsplit(path, NAME_FIELD, -1);
    g_autofree gchar *named = g_strjoinv(filling->name, parts);
    return is_written && !g_path_is_absolute(named) ? g_build_filename(filling->folder, named, NULL)
                                                    : g_steal_pointer(&named);
}

gboolean plan_find_targets(const Plan *plan, const gchar *input, guint page, Targets *targets,
                           GError **error)
{
    g_autofree gchar *stem = g_path_get_basename(input);
    gchar *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    g_autofree gchar *name = page ? g_strdup_printf("%s-%u", stem, page) : g_strdup(stem);
    const Filling filling = {name, plan->folder};
    targets->request = request_new_from_text(plan->verb, plan->options, TRUE, error);
    if (!targets->request)
        return FALSE;
    SkelOptions *options = targets->request->options;
    /* The usual PNG is the main result, unless the options give that file another place. */
    const gchar *usual = skel_options_has_trait(options, SKEL_TRAIT_REBUILDS) ? "rebuilt" : "out";
    g_autoptr(GPtrArray) paths = exports_list_paths(options);
    if (!command_get_path(options, usual) &&
        !g_ptr_array_find_with_equal_func(paths, NAME_FIELD ".png", g_str_equal, NULL))
        skel_options_set_text(options, usual, NAME_FIELD ".png", NULL);
    command_map_paths(options, fill_in, &filling);
    targets->xcf = fill_in(NAME_FIELD ".xcf", TRUE, &filling);
    targets->usual_png = fill_in(NAME_FIELD ".png", TRUE, &filling);
    targets->paths = exports_list_paths(options);
    g_ptr_array_add(targets->paths, targets->xcf);
    return TRUE;
}

void targets_clear(Targets *targets)
{
    g_clear_pointer(&targets->paths, g_ptr_array_unref);
    request_free(targets->request);
    g_free(targets->xcf);
    g_free(targets->usual_png);
}
