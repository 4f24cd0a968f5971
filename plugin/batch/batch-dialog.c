/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "batch/batch.h"
#include "batch/folder.h"
#include "batch/plan.h"
#include "widgets/fields.h"

#define TEXT_WIDTH 520
#define MOST_LISTED 10

typedef struct {
    const Procedure *procedure;
    GObject *config;
    GtkWidget *window, *column, *status;
    GtkSizeGroup *labels;
} Dialog;

/* Says what OK would do, or why it cannot. */
static void refresh(Dialog *dialog)
{
    g_auto(Plan) plan = {0};
    g_autoptr(GError) error = NULL;
    g_autofree gchar *pattern = config_get_text(dialog->config, "pattern");
    gboolean ready = plan_init(&plan, dialog->config, &error);
    g_autofree gchar *text =
        ready ? g_strdup_printf(g_dngettext(GETTEXT_PACKAGE, "%u file matches.", "%u files match.",
                                            plan.inputs->len),
                                plan.inputs->len)
              : g_strdup(*pattern ? error->message : _("Choose the files to read."));
    gtk_label_set_text(GTK_LABEL(dialog->status), text);
    gtk_dialog_set_response_sensitive(GTK_DIALOG(dialog->window), GTK_RESPONSE_OK, ready);
    g_debug("status: %s", text);
}

/* For the files, one is chosen and stands for all of its kind in its folder. */
static void browse(Dialog *dialog, GtkWidget *button)
{
    const gchar *name = g_object_get_data(G_OBJECT(button), "argument");
    gboolean is_folder = g_str_equal(name, "folder");
    g_autofree gchar *path = message_ask_file(
        button, g_object_get_data(G_OBJECT(button), "title"),
        is_folder ? GTK_FILE_CHOOSER_ACTION_SELECT_FOLDER : GTK_FILE_CHOOSER_ACTION_OPEN, NULL);
    if (!path)
        return;
    g_autofree gchar *folder = g_path_get_dirname(path);
    g_autofree gchar *file = g_path_get_basename(path);
    g_autofree gchar *pattern =
        g_strconcat(folder, G_DIR_SEPARATOR_S "*", strrchr(file, '.'), NULL);
    g_object_set(dialog->config, name, is_folder ? path : pattern, NULL);
}

static GtkWidget *add_row(const Dialog *dialog, const gchar *name, GtkWidget *field)
{
    const Parameter argument = procedure_get_argument(dialog->procedure, name);
    ui_explain(field, _(argument.help));
    return ui_pack(dialog->column, ui_labelled(dialog->labels, _(argument.label), field, field),
                   FALSE);
}

/* With a button that has this title, unless it is NULL. */
static void add_text(Dialog *dialog, const gchar *name, const gchar *title)
{
    GtkWidget *entry = gtk_entry_new();
    g_object_bind_property(dialog->config, name, entry, "text",
                           G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
    GtkWidget *row = add_row(dialog, name, entry);
    if (!title)
        return;
    GtkWidget *button = ui_icon_button(row, "document-open", title, G_CALLBACK(browse), dialog);
    g_object_set_data(G_OBJECT(button), "argument", (gpointer)name);
    g_object_set_data(G_OBJECT(button), "title", (gpointer)title);
}

/* Returns whether any file of this page exists. */
static gboolean add_foreign(const Plan *plan, const Ledger *ledger, const gchar *input, guint page,
                            GPtrArray *paths)
{
    g_auto(Targets) targets = {0};
    if (!plan_find_targets(plan, input, page, &targets, NULL))
        return FALSE;
    for (guint i = 0; i < targets.paths->len; i++)
        if (ledger_is_foreign(ledger, targets.paths->pdata[i]))
            g_ptr_array_add(paths, g_strdup(targets.paths->pdata[i]));
    return g_file_test(targets.xcf, G_FILE_TEST_EXISTS) ||
           g_file_test(targets.usual_png, G_FILE_TEST_EXISTS);
}

/* The user's own files that are in the batch's way. An input is never replaced, so it is not among
 * them. Pages are not counted before a file is opened, so this goes on while their files exist. */
static GPtrArray *list_foreign(const Plan *plan)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    g_auto(Ledger) ledger = ledger_open(plan->folder);
    if (ledger_is_foreign(&ledger, plan->table))
        g_ptr_array_add(paths, g_strdup(plan->table));
    if (plan->objects && ledger_is_foreign(&ledger, plan->objects))
        g_ptr_array_add(paths, g_strdup(plan->objects));
    g_autoptr(GHashTable) inputs = text_set_new();
    for (guint i = 0; i < plan->inputs->len; i++) {
        const gchar *input = plan->inputs->pdata[i];
        g_hash_table_add(inputs, skel_files_identify(input));
        add_foreign(plan, &ledger, input, 0, paths);
        for (guint page = 1;
             pages_are_possible(input) && add_foreign(plan, &ledger, input, page, paths);)
            page++;
    }
    for (guint i = paths->len; i-- > 0;) {
        g_autofree gchar *identity = skel_files_identify(paths->pdata[i]);
        if (g_hash_table_contains(inputs, identity))
            g_ptr_array_remove_index(paths, i);
    }
    return paths;
}

void summary_append_list(GString *text, const GPtrArray *lines)
{
    for (guint i = 0; i < MIN(lines->len, MOST_LISTED); i++) {
        g_autofree gchar *shown = g_utf8_make_valid(lines->pdata[i], -1);
        g_string_append_printf(text, "\n%s", shown);
    }
    if (lines->len > MOST_LISTED) {
        g_string_append_c(text, '\n');
        g_string_append_printf(text, _("Not listed: %u more."), lines->len - MOST_LISTED);
    }
}

/* FALSE if the user goes back to the dialog. */
static gboolean ask_about_files(const Dialog *dialog, GHashTable *approved)
{
    g_auto(Plan) plan = {0};
    if (!plan_init(&plan, dialog->config, NULL) || plan.overwrite)
        return TRUE;
    g_autoptr(GPtrArray) paths = list_foreign(&plan);
    if (paths->len == 0)
        return TRUE;
    g_autoptr(GString) text = g_string_new(
        _("No batch wrote these files, or they have been changed since. Replace them?"));
    summary_append_list(g_string_append_c(text, '\n'), paths);
    /* An input can be skipped, but the table cannot. */
    const gboolean can_skip =
        !g_str_equal(paths->pdata[0], plan.table) && g_strcmp0(paths->pdata[0], plan.objects) != 0;
    g_debug("question: %s", text->str);
    const gint answer = message_ask(dialog->window, _("Replace Files"), text->str, NULL,
                                    can_skip ? _("_Skip Their Inputs") : NULL, _("_Replace"));
    for (guint i = 0; answer == GTK_RESPONSE_YES && i < paths->len; i++)
        g_hash_table_add(approved, g_strdup(paths->pdata[i]));
    return answer == GTK_RESPONSE_YES || answer == GTK_RESPONSE_NO;
}

gboolean batch_dialog_run(const Procedure *procedure, GObject *config, GHashTable *approved,
                          GError **error)
{
    Dialog dialog = {procedure, config, .window = ui_dialog_new(procedure, config)};
    dialog.column =
        ui_pack(gtk_dialog_get_content_area(GTK_DIALOG(dialog.window)), ui_column(8), TRUE);
    gtk_container_set_border_width(GTK_CONTAINER(dialog.column), 6);
    dialog.labels = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    GtkWidget *verbs = field_choice(config, "verb");
    for (SkelVerb verb = 0; skel_verb_get_name(verb); verb++)
        field_choice_add(verbs, skel_verb_get_name(verb), _(procedure_get(verb)->title));
    add_row(&dialog, "verb", verbs);
    add_text(&dialog, "pattern", _("Choose One of the Files"));
    add_text(&dialog, "folder", _("Choose the Folder for the Results"));
    add_text(&dialog, "options", NULL);
    g_object_unref(dialog.labels);
    const gchar *hint = _("Options are written as on the command line. For example, --svg "
                          "{name}.svg also writes an SVG file for each input. Results of an "
                          "earlier run in the same folder are replaced.");
    ui_pack(dialog.column, ui_align_label(gtk_label_new(hint), TEXT_WIDTH), FALSE);
    dialog.status = ui_pack(dialog.column, ui_align_label(ui_heading(""), TEXT_WIDTH), FALSE);
    ui_log_keys(dialog.window);
    gtk_widget_show_all(dialog.column);

    g_signal_connect_swapped(config, "notify", G_CALLBACK(refresh), &dialog);
    refresh(&dialog);
    gboolean accepted = ui_dialog_run(dialog.window, config);
    while (accepted && !ask_about_files(&dialog, approved))
        accepted = ui_dialog_run(dialog.window, config);
    g_signal_handlers_disconnect_by_data(config, &dialog);
    gtk_widget_destroy(dialog.window);
    gdk_display_flush(gdk_display_get_default());
    if (!accepted)
        g_set_error_literal(error, SKEL_ERROR, SKEL_ERROR_CANCELLED, "");
    return accepted;
}
