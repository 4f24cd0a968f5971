/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/batch.h"

#include "batch/folder.h"
#include "batch/plan.h"

#include <errno.h>
#include <glib/gstdio.h>

typedef struct {
    const Plan *plan;
    GHashTable *approved; /* paths of the user's own files that the user lets the batch replace */
    GHashTable *inputs;   /* their identities */
    GHashTable *written;  /* identities of the files written so far */
    Ledger *ledger;
    Scratch *scratch;
    gdouble *counts;
    GPtrArray *lines[2]; /* for the summary: failures and notices; NULL to show each at once */
    Table table, objects;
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
    if (!make_folder(folder, error) || !scratch_expect(batch->scratch, path, error))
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
static GBytes *encode_xcf(const Batch *batch, HostImage image, GError **error)
{
    g_autofree gchar *path = g_strconcat(batch->scratch->path, ".xcf", NULL);
    gchar *content = NULL;
    gsize size = 0;
    gboolean saved = (host_save(image, path) || fail_in_gimp(error)) &&
                     g_file_get_contents(path, &content, &size, error);
    g_remove(path);
    return saved ? g_bytes_new_take(content, size) : NULL;
}

static gboolean check_approved(const Batch *batch, const gchar *path, GError **error)
{
    return batch->plan->overwrite || g_hash_table_contains(batch->approved, path) ||
           !ledger_is_foreign(batch->ledger, path) ||
           command_refuse(
               error,
               _("'%s' is not replaced: no batch wrote it, or it has been changed since. "
                 "Choose another folder, or give the option --overwrite."),
               path);
}

static gboolean check_targets(const Batch *batch, const Targets *targets, GError **error)
{
    for (guint i = 0; i < targets->paths->len; i++)
        if (!check_output(batch, targets->paths->pdata[i], error))
            return FALSE;
    for (guint i = 0; i < targets->paths->len; i++)
        if (!check_approved(batch, targets->paths->pdata[i], error))
            return FALSE;
    return TRUE;
}

static gboolean announce(const Batch *batch, const Export *export, GError **error)
{
    g_autofree gchar *checksum = g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, export->content);
    return ledger_add(batch->ledger, export->path, checksum, error);
}

/* `stated` is NULL where only GIMP can read the file. */
static ResolutionReport set_resolution(HostImage image, Request *request, const SkelCanvas *stated)
{
    if (!resolution_is_given(request->options) && !stated) {
        const Source source = source_new(image, HOST_NONE, FALSE);
        const SkelCanvas own = source_get_canvas(&source);
        return resolution_report(&own, source_assumes_resolution(&source));
    }
    request->assumes_dpi = stated && resolution_is_assumed(request->options, stated);
    SkelCanvas canvas = resolution_choose(request->options, stated ? stated : &(SkelCanvas){0});
    gdouble x = canvas.x_resolution, y = canvas.y_resolution;
    gboolean fits = MIN(x, y) >= GIMP_MIN_RESOLUTION && MAX(x, y) <= GIMP_MAX_RESOLUTION;
    if (fits)
        gimp_image_set_resolution(image, x, y);
    /* An image cannot hold an electron microscope's resolution, but a command can. */
    if (x == y || !fits)
        request->file_dpi = canvas.x_resolution = canvas.y_resolution = sqrt(x * y);
    return resolution_report(&canvas, request->assumes_dpi);
}

static gboolean do_image(Batch *batch, HostImage image, const gchar *path, const Targets *targets,
                         const gchar *title, Outcome *outcome, GError **error)
{
    const Request *request = targets->request;
    Source source = source_new(image, host_get_active_layer(image),
                               verb_has_trait(request->procedure->verb, SKEL_TRAIT_REBUILDS));
    source.file = path;

    g_autoptr(SkelFiles) files = scratch_new_files(batch->scratch);
    g_autoptr(GBytes) xcf = job_run(&source, request, NULL, title, files, outcome, error)
                                ? encode_xcf(batch, image, error)
                                : NULL;
    if (!xcf || !skel_files_add(files, targets->xcf, xcf, error) ||
        !announce(batch, &(Export){targets->xcf, xcf}, error))
        return FALSE;
    EACH_ITEM (const Export, export, outcome->exports.list)
        if (!announce(batch, export, error))
            return FALSE;
    if (!skel_files_commit(files, error))
        return FALSE;
    for (guint i = 0; i < targets->paths->len; i++)
        g_hash_table_add(batch->written, skel_files_identify(targets->paths->pdata[i]));
    return TRUE;
}

/* `page` counts from 1, and is 0 for a file that has no pages. */
static gchar *name_page(const gchar *path, guint page)
{
    g_autofree gchar *shown = g_filename_display_name(path);
    return page ? g_strdup_printf(_("%s, page %d"), shown, (gint)page) : g_strdup(shown);
}

/* Fails only if the table cannot be written. */
static gboolean record(Batch *batch, const gchar *path, guint page, const Outcome *outcome,
                       const ResolutionReport *resolution, const GError *fault, GError **error)
{
    batch->counts[fault != NULL]++;
    g_autofree gchar *name = g_filename_display_basename(path);
    const Row row = {name, MAX(page, 1), outcome, resolution, fault ? fault->message : NULL};
    if (!table_add(&batch->table, &row, error) || !table_add(&batch->objects, &row, error))
        return FALSE;
    if (!fault && !outcome->notice)
        return TRUE;
    g_autofree gchar *title = name_page(path, page);
    g_autofree gchar *line =
        g_strdup_printf("%s: %s", title, fault ? fault->message : outcome->notice);
    if (batch->lines[0])
        g_ptr_array_add(batch->lines[!fault], g_steal_pointer(&line));
    else
        gimp_message(line);
    return TRUE;
}

static gboolean do_page(Batch *batch, Pages *pages, const gchar *path, guint page, GError **error)
{
    g_autofree gchar *title = name_page(path, page);
    g_auto(Targets) targets = {0};
    g_auto(Outcome) outcome = OUTCOME_INIT;
    g_autoptr(GError) fault = NULL;
    ResolutionReport resolution = {0};
    HostImage image = pages_next(pages, &fault);
    if (image != HOST_NONE && plan_find_targets(batch->plan, path, page, &targets, &fault) &&
        check_targets(batch, &targets, &fault)) {
        const SkelCanvas *stated = &pages->decoded.canvas;
        resolution = set_resolution(image, targets.request, stated->width > 0 ? stated : NULL);
        do_image(batch, image, path, &targets, title, &outcome, &fault);
    }
    return record(batch, path, page, &outcome, &resolution, fault, error);
}

static gboolean do_file(Batch *batch, const gchar *path, GError **error)
{
    g_autoptr(GError) fault = NULL;
    g_auto(Pages) pages;
    if (!pages_open(&pages, path, &fault))
        return record(batch, path, 0, &OUTCOME_INIT, &(ResolutionReport){0}, fault, error);
    for (guint page = 1; page <= pages.count; page++)
        if (!do_page(batch, &pages, path, pages.count > 1 ? page : 0, error))
            return FALSE;
    return TRUE;
}

static void show_summary(const Batch *batch)
{
    g_autofree gchar *shown = g_filename_display_name(batch->plan->folder);
    g_autoptr(GString) text = g_string_new(NULL);
    g_string_printf(text, _("Done: %d. Failed: %d. The results and figures.csv are in '%s'."),
                    (gint)batch->counts[0], (gint)batch->counts[1], shown);
    for (gsize i = 0; i < G_N_ELEMENTS(batch->lines); i++)
        if (batch->lines[i]->len > 0)
            summary_append_list(g_string_append_c(text, '\n'), batch->lines[i]);
    gimp_message(text->str);
}

static gboolean start_table(Batch *batch, Table *table, GError **error)
{
    if (!table->path)
        return TRUE;
    if (!check_output(batch, table->path, error) || !check_approved(batch, table->path, error) ||
        !table_start(table, error))
        return FALSE;
    g_hash_table_add(batch->written, skel_files_identify(table->path));
    return TRUE;
}

static gboolean run_plan(Batch *batch, GError **error)
{
    const Plan *plan = batch->plan;
    for (guint i = 0; i < plan->inputs->len; i++)
        g_hash_table_add(batch->inputs, skel_files_identify(plan->inputs->pdata[i]));
    if (!start_table(batch, &batch->table, error) || !start_table(batch, &batch->objects, error))
        return FALSE;
    for (guint i = 0; i < plan->inputs->len; i++)
        if (!do_file(batch, plan->inputs->pdata[i], error))
            return FALSE;
    if (batch->lines[0])
        show_summary(batch);
    return TRUE;
}

gboolean batch_run_procedure(const Procedure *procedure, GimpRunMode mode, GObject *config,
                             gdouble counts[2], GError **error)
{
    g_auto(Plan) plan = {0};
    g_autoptr(GHashTable) approved = text_set_new();
    if ((mode == GIMP_RUN_INTERACTIVE && !batch_dialog_run(procedure, config, approved, error)) ||
        !plan_init(&plan, config, error) || !make_folder(plan.folder, error))
        return FALSE;
    g_auto(Scratch) scratch;
    if (!scratch_open(&scratch, plan.folder, error))
        return FALSE;
    gboolean by_hand = mode != GIMP_RUN_NONINTERACTIVE;
    g_autoptr(GHashTable) inputs = text_set_new();
    g_autoptr(GHashTable) written = text_set_new();
    g_auto(Ledger) ledger = ledger_open(plan.folder);
    g_autoptr(GPtrArray) failures = by_hand ? g_ptr_array_new_with_free_func(g_free) : NULL;
    g_autoptr(GPtrArray) notices = g_ptr_array_new_with_free_func(g_free);
    Batch batch = {&plan,   approved, inputs, written,
                   &ledger, &scratch, counts, .lines = {failures, notices}};
    batch.table = (Table){plan.table, &ledger, &scratch, .of_objects = FALSE};
    batch.objects = (Table){plan.objects, &ledger, &scratch, .of_objects = TRUE};
    gboolean is_done = run_plan(&batch, error);
    table_clear(&batch.table);
    table_clear(&batch.objects);
    return is_done;
}
