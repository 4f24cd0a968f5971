/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/batch.h"

#include "batch/batch-dialog.h"
#include "batch/figures.h"
#include "batch/plan.h"
#include "command/exports.h"
#include "run/job.h"

#include <errno.h>
#include <glib/gstdio.h>
#include <string.h>

/* Cancel ends the process at once, so the table is also saved this often along the way. */
#define SAVING_INTERVAL G_TIME_SPAN_SECOND

typedef struct {
    const Plan *plan;
    GHashTable *inputs;  /* their identities */
    GHashTable *written; /* identities of the files written so far */
    GString *table;
    gint *counts;
} Batch;

static gboolean make_folder(const gchar *folder, GError **error)
{
    if (g_mkdir_with_parents(folder, 0777) == 0)
        return TRUE;
    const gchar *reason = g_strerror(errno);
    g_autofree gchar *shown = g_filename_display_name(folder);
    g_set_error(error, SKEL_ERROR, SKEL_ERROR_FILE, _("Cannot make the folder '%s': %s"), shown,
                reason);
    return FALSE;
}

static gboolean check_output(const Batch *batch, const gchar *path, GError **error)
{
    g_autofree gchar *folder = g_path_get_dirname(path);
    if (!make_folder(folder, error))
        return FALSE;
    g_autofree gchar *identity = skel_files_identify(path);
    if (g_hash_table_contains(batch->inputs, identity))
        return command_refuse(
            error, _("'%s' is one of the inputs and is not overwritten. Choose another folder."),
            path);
    return !g_hash_table_contains(batch->written, identity) ||
           command_refuse(
               error, _("'%s' already holds the result of another input with that name."), path);
}

/* GIMP saves only to a file, and not whole or not at all; so it saves aside. */
static GBytes *encode_xcf(HostImage image, GError **error)
{
    g_autofree gchar *folder = g_dir_make_tmp("skelscale-XXXXXX", error);
    if (!folder)
        return NULL;
    g_autofree gchar *path = g_build_filename(folder, "layers.xcf", NULL);
    gchar *content = NULL;
    gsize size = 0;
    gboolean saved = (host_save(image, path) || fail_in_gimp(error)) &&
                     g_file_get_contents(path, &content, &size, error);
    g_remove(path);
    g_rmdir(folder);
    return saved ? g_bytes_new_take(content, size) : NULL;
}

static gboolean do_image(const Batch *batch, const Source *source, const gchar *name,
                         const gchar *title, Outcome *outcome, GError **error)
{
    g_autoptr(Request) request = plan_make_request(batch->plan, name, error);
    if (!request)
        return FALSE;
    g_autofree gchar *xcf_name = g_strconcat(name, ".xcf", NULL);
    g_autofree gchar *xcf_path = g_build_filename(batch->plan->folder, xcf_name, NULL);
    g_autoptr(GPtrArray) paths = exports_list_paths(&request->command);
    g_ptr_array_add(paths, xcf_path);
    for (guint i = 0; i < paths->len; i++)
        if (!check_output(batch, paths->pdata[i], error))
            return FALSE;
    if (request->command.dpi > 0)
        gimp_image_set_resolution(source->image, request->command.dpi, request->command.dpi);
    Source meant =
        source_new(source->image, source->drawable, request->procedure->verb == SKEL_VERB_REBUILD);
    meant.file = source->file;

    g_autoptr(SkelFiles) files = skel_files_new();
    g_autoptr(GBytes) xcf = job_run(&meant, request, NULL, title, files, outcome, error)
                                ? encode_xcf(source->image, error)
                                : NULL;
    if (!xcf || !skel_files_add(files, xcf_path, xcf, error) || !skel_files_commit(files, error))
        return FALSE;
    for (guint i = 0; i < paths->len; i++)
        g_hash_table_add(batch->written, skel_files_identify(paths->pdata[i]));
    return TRUE;
}

static void record(const Batch *batch, const gchar *path, const gchar *title, gint page,
                   const Outcome *outcome, const GError *fault)
{
    batch->counts[fault != NULL]++;
    g_autofree gchar *name = g_filename_display_basename(path);
    figures_add_row(batch->table, name, page, outcome, fault ? fault->message : NULL);
    if (fault || outcome->notice) {
        g_autofree gchar *message =
            g_strdup_printf("%s: %s", title, fault ? fault->message : outcome->notice);
        gimp_message(message);
    }
}

/* `page` counts from 1, and is 0 for a file that has no pages. */
static void do_page(const Batch *batch, HostImage image, const gchar *path, gint page)
{
    g_autofree gchar *stem = g_path_get_basename(path);
    gchar *dot = strrchr(stem, '.');
    if (dot && dot != stem)
        *dot = '\0';
    g_autofree gchar *name = page ? g_strdup_printf("%s-%d", stem, page) : g_strdup(stem);
    g_autofree gchar *shown = g_filename_display_name(path);
    g_autofree gchar *title =
        page ? g_strdup_printf(_("%s, page %d"), shown, page) : g_strdup(shown);
    g_auto(Outcome) outcome = OUTCOME_INIT;
    g_autoptr(GError) fault = NULL;
    if (image == HOST_NONE)
        fail_in_gimp(&fault);
    else
        do_image(batch,
                 &(Source){.image = image, .drawable = host_get_active_layer(image), .file = path},
                 name, title, &outcome, &fault);
    record(batch, path, title, MAX(page, 1), &outcome, fault);
}

/* In these formats GIMP's layers are pages or frames. In others they make up one picture. */
static gboolean has_pages(const gchar *path)
{
    return g_regex_match_simple("\\.(tiff?|pdf|ps|gif|webp|mng|dcx)$", path,
                                G_REGEX_CASELESS | G_REGEX_RAW, 0);
}

/* A copy of the image that has only one of its layers, and that layer's size. */
static HostImage extract_page(HostImage image, guint position)
{
    HostImage page = gimp_image_duplicate(image);
    gimp_image_undo_disable(page);
    g_autoptr(GArray) layers = host_list_layers(page, HOST_NONE);
    for (guint i = 0; i < layers->len; i++)
        if (i != position)
            gimp_image_remove_layer(page, g_array_index(layers, HostItem, i));
    gimp_item_set_visible(g_array_index(layers, HostItem, position), TRUE);
    host_set_active_layer(page, g_array_index(layers, HostItem, position));
    gimp_image_resize_to_layers(page);
    return page;
}

static void do_file(const Batch *batch, const gchar *path)
{
    HostImage image = host_load(path);
    if (image == HOST_NONE) {
        do_page(batch, image, path, 0);
        return;
    }
    gimp_image_undo_disable(image);
    g_autoptr(GArray) layers = host_list_layers(image, HOST_NONE);
    guint pages = layers->len > 1 && has_pages(path) ? layers->len : 0;
    if (pages == 0)
        do_page(batch, image, path, 0);
    /* The first page is the bottom layer. */
    for (guint number = 1; number <= pages; number++) {
        HostImage page = extract_page(image, pages - number);
        do_page(batch, page, path, (gint)number);
        gimp_image_delete(page);
    }
    gimp_image_delete(image);
}

static gboolean save_table(const Batch *batch, const gchar *path, GError **error)
{
    g_autoptr(SkelFiles) files = skel_files_new();
    g_autoptr(GBytes) content = g_bytes_new(batch->table->str, batch->table->len);
    if (!skel_files_add(files, path, content, error) || !skel_files_commit(files, error))
        return FALSE;
    g_hash_table_add(batch->written, skel_files_identify(path));
    return TRUE;
}

static gboolean run_plan(const Plan *plan, gint counts[2], GError **error)
{
    g_autoptr(GHashTable) inputs = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GHashTable) written = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GString) table = figures_start();
    for (guint i = 0; i < plan->inputs->len; i++)
        g_hash_table_add(inputs, skel_files_identify(plan->inputs->pdata[i]));
    const Batch batch = {plan, inputs, written, table, counts};
    g_autofree gchar *table_path =
        plan->lists_figures ? g_build_filename(plan->folder, "figures.csv", NULL) : NULL;
    if (!make_folder(plan->folder, error) ||
        (table_path && !check_output(&batch, table_path, error)))
        return FALSE;
    if (table_path)
        g_hash_table_add(written, skel_files_identify(table_path));
    gint64 due = 0;
    for (guint i = 0; i < plan->inputs->len; i++) {
        do_file(&batch, plan->inputs->pdata[i]);
        if (!table_path || (g_get_monotonic_time() < due && i + 1 < plan->inputs->len))
            continue;
        if (!save_table(&batch, table_path, error))
            return FALSE;
        due = g_get_monotonic_time() + SAVING_INTERVAL;
    }
    return TRUE;
}

gboolean batch_run_procedure(const Procedure *procedure, GimpRunMode mode, GObject *config,
                             gint counts[2], GError **error)
{
    g_auto(Plan) plan = {0};
    if ((mode == GIMP_RUN_INTERACTIVE && !batch_dialog_run(procedure, config, error)) ||
        !plan_init(&plan, procedure, config, error) || !run_plan(&plan, counts, error))
        return FALSE;
    if (mode != GIMP_RUN_NONINTERACTIVE) {
        g_autofree gchar *shown = g_filename_display_name(plan.folder);
        g_autofree gchar *summary =
            g_strdup_printf(_("Done: %d. Failed: %d. The results and figures.csv are in '%s'."),
                            counts[0], counts[1], shown);
        gimp_message(summary);
    }
    return TRUE;
}
