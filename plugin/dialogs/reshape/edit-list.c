/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/reshape/panels.h"

#define LIST_HEIGHT 140

/* The ninth of the figure at rest in which a pixel lies. */
static const gchar *name_place(SkelRect figure, SkelPoint pixel)
{
    static const gchar *const NAMES[3][3] = {{N_("Top left"), N_("Top"), N_("Top right")},
                                             {N_("Left"), N_("Middle"), N_("Right")},
                                             {N_("Bottom left"), N_("Bottom"), N_("Bottom right")}};
    gint column = 3 * (pixel.x - figure.x) / MAX(figure.width, 1);
    gint row = 3 * (pixel.y - figure.y) / MAX(figure.height, 1);
    return _(NAMES[CLAMP(row, 0, 2)][CLAMP(column, 0, 2)]);
}

static gchar *describe_pin(const GArray *edits, guint index, const gchar *place)
{
    static const gchar *const ARROWS[] = {"←", "↖", "↑", "↗", "→", "↘", "↓", "↙", "←"};
    SkelPoint from = skel_edit_at(edits, index)->joint, to = skel_edits_get_target(edits, index);
    gdouble right = to.x - from.x, down = to.y - from.y, aim = skel_edits_get_aim(edits, index);
    g_autofree gchar *text =
        skel_points_are_equal(from, to)
            ? g_strdup_printf(_("%s: pin holds"), place)
            : g_strdup_printf(_("%s: pin moves %s %.0f px"), place,
                              ARROWS[lround(4 + 4 * atan2(down, right) / G_PI)],
                              hypot(right, down));
    return aim == 0 ? g_steal_pointer(&text) : g_strdup_printf(_("%s, turns %g°"), text, aim);
}

/* The key whose edit this is; for the edit "key", the one that it starts. */
static guint find_key(const GArray *edits, guint index)
{
    guint key = 0;
    for (guint i = 0; i <= index; i++)
        key += skel_edit_at(edits, i)->kind == SKEL_EDIT_KEY;
    return key;
}

static gchar *describe(const Editor *editor, guint index)
{
    const SkelEdit *edit = skel_edit_at(editor->edits, index);
    const gchar *place = name_place(editor->figure, edit->joint);
    gdouble percent = 100 * edit->amount;
    switch (edit->kind) {
    case SKEL_EDIT_PIN:
        return describe_pin(editor->edits, index, place);
    case SKEL_EDIT_JOINT:
        return g_strdup_printf(_("%s: joint"), place);
    case SKEL_EDIT_CUT:
        return g_strdup_printf(_("%s: cut"), place);
    case SKEL_EDIT_DROP:
        return g_strdup_printf(_("%s: drop the limb"), place);
    case SKEL_EDIT_TURN:
        return g_strdup_printf(_("%s: turn the limb by %g°"), place, edit->amount);
    case SKEL_EDIT_STRETCH:
        return g_strdup_printf(_("%s: stretch the limb to %.0f%%"), place, percent);
    case SKEL_EDIT_THICKEN:
        return g_strdup_printf(_("%s: thicken the limb to %.0f%%"), place, percent);
    case SKEL_EDIT_THICKEN_ALL:
        return g_strdup_printf(_("Thicken all to %.0f%%"), percent);
    case SKEL_EDIT_KEY:
        return g_strdup_printf(_("— Key %u —"), find_key(editor->edits, index) + 1);
    default:
        return g_strdup_printf(_("Even width of %.4g pixels"), edit->amount);
    }
}

/* The index of the selected row's edit, or -1. */
static gint get_selected(const EditList *list)
{
    GtkTreeIter row;
    if (!gtk_tree_selection_get_selected(list->selection, NULL, &row))
        return -1;
    GtkTreePath *path = gtk_tree_model_get_path(GTK_TREE_MODEL(list->store), &row);
    gint rows_above = gtk_tree_path_get_indices(path)[0];
    gtk_tree_path_free(path);
    SKEL_EACH_EDIT (i, list->editor->edits)
        if (rows_above-- == 0)
            return (gint)i;
    return -1;
}

/* Takes the tool that made the edit, and chooses its pin or its joint. */
static void on_selection(EditList *list)
{
    gint index = get_selected(list);
    Editor *editor = list->editor;
    if (list->editor->is_showing || index < 0)
        return;
    SkelEdit edit = *skel_edit_at(editor->edits, index);
    if (!skel_edit_kind_is_for_all_keys(edit.kind))
        editor_show_key(editor, find_key(editor->edits, index));
    if (edit.kind == SKEL_EDIT_KEY)
        return;
    editor_set_tool(editor, edit.kind == SKEL_EDIT_PIN     ? TOOL_PINS
                            : edit.kind == SKEL_EDIT_JOINT ? TOOL_JOINTS
                            : edit.kind == SKEL_EDIT_CUT   ? TOOL_CUT
                                                           : TOOL_BONES);
    if (edit.kind == SKEL_EDIT_PIN) {
        editor_choose_pin(editor, &edit.joint);
        return;
    }
    guint joint = g_array_index(editor->joints, guint, index);
    gboolean is_there =
        joint != SKEL_NO_BONE && editor->pose && !skel_pose_get_bone(editor->pose, joint).dropped;
    editor_choose(editor, is_there ? joint : SKEL_NO_BONE);
}

/* A click on the row that is selected already, as the last one is, changes no selection. */
static gboolean on_click(EditList *list)
{
    on_selection(list);
    return FALSE;
}

/* Says where the rows lie on the screen, so that a test can point at them. */
static gboolean log_rows(EditList *list)
{
    GtkTreeView *view = gtk_tree_selection_get_tree_view(list->selection);
    gint x = 0, y = 0, rows = gtk_tree_model_iter_n_children(GTK_TREE_MODEL(list->store), NULL);
    GdkRectangle first = {0};
    GtkTreePath *path = gtk_tree_path_new_first();
    gtk_tree_view_get_background_area(view, path, NULL, &first);
    gtk_tree_path_free(path);
    gdk_window_get_origin(gtk_tree_view_get_bin_window(view), &x, &y);
    g_debug("%d rows from %d %d, each %d high", rows, x, y + first.y, first.height);
    return FALSE;
}

static void remove_row(EditList *list)
{
    if (get_selected(list) >= 0)
        editor_remove(list->editor, get_selected(list), NULL);
}

static gboolean on_key(EditList *list, const GdkEventKey *event)
{
    if (event->keyval != GDK_KEY_Delete)
        return FALSE;
    remove_row(list);
    return TRUE;
}

static void on_typed(EditList *list)
{
    if (!list->editor->is_showing)
        editor_set_text(list->editor, gtk_entry_get_text(GTK_ENTRY(list->entry)), "typing");
}

static void copy_text(EditList *list)
{
    ui_copy_text(list->entry, gtk_entry_get_text(GTK_ENTRY(list->entry)));
}

static void add_text_row(EditList *list)
{
    list->entry = gtk_entry_new();
    GtkWidget *row = ui_labelled(NULL, _("_As text"), list->entry, list->entry);
    ui_pack(list->widget, row, FALSE);
    ui_explain(list->entry, _(skel_option_spec_find("edits", SKEL_FRONT_ARGUMENT)->help));
    g_signal_connect_swapped(list->entry, "changed", G_CALLBACK(on_typed), list);
    ui_icon_button(row, "edit-copy", _("Copy the edits, for a script"), G_CALLBACK(copy_text),
                   list);
}

void edit_list_init(EditList *list, Editor *editor)
{
    *list = (EditList){
        .widget = ui_column(2), .editor = editor, .store = gtk_list_store_new(1, G_TYPE_STRING)};
    GtkWidget *head = ui_pack(list->widget, ui_row(0), FALSE);
    GtkWidget *heading = ui_pack(head, ui_heading(_("_Edits")), TRUE);
    list->undo =
        ui_icon_button(head, "edit-undo", _("Undo (Ctrl+Z)"), G_CALLBACK(editor_undo), editor);
    list->redo =
        ui_icon_button(head, "edit-redo", _("Redo (Ctrl+Y)"), G_CALLBACK(editor_redo), editor);
    list->remove = ui_icon_button(head, "edit-delete", _("Remove the selected edit"),
                                  G_CALLBACK(remove_row), list);
    list->clear = ui_button(head, _("Clear All"), NULL, G_CALLBACK(editor_remove_all), editor);

    GtkWidget *view = gtk_tree_view_new_with_model(GTK_TREE_MODEL(list->store));
    g_object_unref(list->store);
    gtk_label_set_mnemonic_widget(GTK_LABEL(heading), view);
    g_object_set(view, "headers-visible", FALSE, "enable-search", FALSE, NULL);
    GtkCellRenderer *cell = gtk_cell_renderer_text_new();
    g_object_set(cell, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
    gtk_tree_view_insert_column_with_attributes(GTK_TREE_VIEW(view), 0, NULL, cell, "text", 0,
                                                NULL);
    list->selection = gtk_tree_view_get_selection(GTK_TREE_VIEW(view));
    g_signal_connect_swapped(list->selection, "changed", G_CALLBACK(on_selection), list);
    g_signal_connect_swapped(view, UI_DRAW, G_CALLBACK(log_rows), list);
    g_signal_connect_swapped(view, "button-release-event", G_CALLBACK(on_click), list);
    g_signal_connect_swapped(view, "key-press-event", G_CALLBACK(on_key), list);

    GtkWidget *scroller = ui_pack(list->widget, gtk_scrolled_window_new(NULL, NULL), FALSE);
    g_object_set(scroller, "hscrollbar-policy", GTK_POLICY_NEVER, "vscrollbar-policy",
                 GTK_POLICY_AUTOMATIC, "shadow-type", GTK_SHADOW_IN, NULL);
    gtk_widget_set_size_request(scroller, -1, LIST_HEIGHT);
    gtk_container_add(GTK_CONTAINER(scroller), view);
    add_text_row(list);
}

/* Rows are changed in place, which keeps the selection and the scrolling. */
static void show_row(const EditList *list, gint number, guint index)
{
    GtkTreeModel *model = GTK_TREE_MODEL(list->store);
    GtkTreeIter row;
    if (!gtk_tree_model_iter_nth_child(model, &row, NULL, number))
        gtk_list_store_append(list->store, &row);
    g_autofree gchar *text = describe(list->editor, index);
    g_autofree gchar *old = NULL;
    gtk_tree_model_get(model, &row, 0, &old, -1);
    if (g_strcmp0(old, text) == 0)
        return;
    gtk_list_store_set(list->store, &row, 0, text, -1);
    /* An edit in an early key shifts the rows of all later ones. */
    if (index >= editor_find_end(list->editor))
        return;
    gtk_tree_selection_select_iter(list->selection, &row);
    GtkTreePath *path = gtk_tree_model_get_path(model, &row);
    gtk_tree_view_scroll_to_cell(gtk_tree_selection_get_tree_view(list->selection), path, NULL,
                                 FALSE, 0, 0);
    gtk_tree_path_free(path);
}

void edit_list_show(EditList *list)
{
    const Editor *editor = list->editor;
    gint count = 0;
    SKEL_EACH_EDIT (i, editor->edits)
        show_row(list, count++, i);
    GtkTreeIter row;
    while (gtk_tree_model_iter_nth_child(GTK_TREE_MODEL(list->store), &row, NULL, count))
        gtk_list_store_remove(list->store, &row);
    if (!g_str_equal(gtk_entry_get_text(GTK_ENTRY(list->entry)), editor->text))
        gtk_entry_set_text(GTK_ENTRY(list->entry), editor->text);
    gtk_widget_set_sensitive(list->undo, editor->past->len > 0 || count > 0);
    gtk_widget_set_sensitive(list->clear, *editor->text != '\0');
    gtk_widget_set_sensitive(list->redo, editor->future->len > 0);
    gtk_widget_set_sensitive(list->remove, get_selected(list) >= 0);
}
