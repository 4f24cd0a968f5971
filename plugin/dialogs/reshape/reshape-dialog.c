/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Each change leads to refresh(), which reads the config back, poses the puppet and shows the
 * editor in every widget. A new puppet, and a sharp picture for a close look, come from tasks. */
#include "dialogs/shell.h"

#include "dialogs/reshape/panels.h"
#include "dialogs/reshape/rigging.h"
#include "run/pixels.h"
#include "run/posing.h"

/* In pixels: it fits a screen of 1366 by 768. */
#define FIRST_WIDTH 1280
#define FIRST_HEIGHT 690
#define SIZE_PARASITE "skelscale-reshape-window"

#define OFFER_WIDTH 290
#define HINT_WIDTH 600
#define HINT_HEIGHT 40

/* The sharp picture is begun after this much quiet, if a reduced pixel looks this large. */
#define DETAIL_DELAY_US 400000
#define COARSE_ZOOM 1.3

typedef struct {
    Shell shell;
    Editor editor;

    GtkWidget *hint;
    GtkWidget *inside_offer, *canvas_offer;
    gchar *first_edits; /* as the dialog opened with them */
    Canvas canvas;
    Toolbox toolbox;
    EditList list;
    KeyStrip strip;
    gint size[2]; /* of the window, as it was last shown */

    Rigging *rigging; /* the last one made */
    Task *detail_task;
    gboolean failed; /* the last task did */
    gboolean wants_detail;
} Dialog;

static void refresh(gpointer data);

static void fail(Dialog *dialog, const GError *error)
{
    dialog->failed = TRUE;
    viewport_set_message(&dialog->canvas.viewport, error->message, -1);
    shell_allow_ok(&dialog->shell, FALSE);
    g_debug("failed: %s", error->message);
}

static void forget_detail(Dialog *dialog)
{
    task_drop(&dialog->detail_task);
    g_clear_pointer(&dialog->canvas.detail, skel_picture_unref);
    dialog->wants_detail = TRUE;
    dialog->canvas.changed = dialog->shell.changed;
}

static void on_rigging(gpointer output, const GError *error, gpointer data)
{
    Dialog *dialog = data;
    Rigging *rigging = output;
    if (!rigging) {
        fail(dialog, error);
        return;
    }
    rigging_free(dialog->rigging);
    dialog->rigging = rigging;
    dialog->shell.changed = g_get_monotonic_time();
    forget_detail(dialog);
    SkelRect figure = skel_mask_get_rect(skel_shape_get_mask(rigging->shape));
    editor_set_puppet(&dialog->editor, rigging->puppet, figure);
    viewport_set_message(&dialog->canvas.viewport, NULL, -1);
    shell_show_reading(&dialog->shell, rigging->pipeline);
    canvas_reset(&dialog->canvas, figure);
    refresh(dialog);
}

/* Without it, the reduced picture simply stays. */
static void on_detail(gpointer job, G_GNUC_UNUSED const GError *error, gpointer data)
{
    Dialog *dialog = data;
    dialog->canvas.detail = job ? g_steal_pointer(&((Rigging *)job)->detail) : NULL;
    rigging_free(job);
    viewport_redraw(&dialog->canvas.viewport);
    g_debug("sharpened: %s", dialog->canvas.detail ? "yes" : "no");
}

static void tick(gpointer data)
{
    static const TaskKind DETAIL = {rigging_draw_detail, rigging_free, on_detail};
    Dialog *dialog = data;
    const Shell *shell = &dialog->shell;
    if (!dialog->rigging || !shell->options || !dialog->wants_detail ||
        dialog->canvas.is_dragging || dialog->editor.tool == TOOL_CUT ||
        g_get_monotonic_time() - shell->changed <= DETAIL_DELAY_US)
        return;
    gint reduction = skel_puppet_get_reduction(dialog->rigging->puppet);
    if (reduction == 1 || reduction * shell->viewport->view.zoom < COARSE_ZOOM)
        return;
    dialog->wants_detail = FALSE;
    g_autoptr(GArray) edits = skel_edits_select_key(dialog->editor.edits, dialog->editor.key);
    task_start(&dialog->detail_task, &DETAIL,
               rigging_new(&shell->subject, shell->options, edits, dialog->rigging), dialog);
}

/* Starts a task if the shape's options, the even width or the cuts are not those of the puppet. */
static void check_puppet(Dialog *dialog, const SkelOptions *options, gboolean edited)
{
    static const TaskKind RIGGING = {rigging_make_puppet, rigging_free, on_rigging};
    const GArray *edits = dialog->editor.edits;
    const gboolean reshaped = shell_take_options(&dialog->shell, options) <= SKEL_PIPELINE_CLEANING;
    gboolean same_shape =
        dialog->rigging &&
        skel_options_find_change(skel_pipeline_get_options(dialog->rigging->pipeline), options) >
            SKEL_PIPELINE_CLEANING;
    if (same_shape && skel_puppet_suits(dialog->rigging->puppet, edits)) {
        if (dialog->shell.task || dialog->failed)
            viewport_set_message(&dialog->canvas.viewport, NULL, -1);
        task_drop(&dialog->shell.task);
        dialog->failed = FALSE;
    } else if (edited || reshaped || !(dialog->shell.task || dialog->failed)) {
        task_start(&dialog->shell.task, &RIGGING,
                   rigging_new(&dialog->shell.subject, options, edits, dialog->rigging), dialog);
        dialog->failed = FALSE;
    }
}

static const gchar *choose_hint(const Editor *editor)
{
    if (editor->tool == TOOL_CUT)
        return _("Draw a line across the figure where two parts touch, from outside to outside. "
                 "It shows at rest meanwhile.");
    if (editor->tool == TOOL_JOINTS)
        return _(
            "Click an elbow or a knee to make it a joint, or a joint to remove it. Hollow marks "
            "show the bends. Then drag a hand or a foot with Pins.");
    if (editor->tool == TOOL_PINS)
        return _(
            "Drag any point to move it, or click to hold it. The chosen pin's handle turns it, and "
            "Delete removes it. Space chooses a pin, and the arrows move it.");
    if (editor->joint == SKEL_NO_BONE)
        return _("Click a bone to set a joint; the limb beyond it lights up. With the keyboard, "
                 "Space chooses a limb.");
    if (skel_pose_get_bone(editor->pose, editor->joint).on_loop)
        return _("This joint is on a loop, which has no free end. Open it with Cut, bend it with "
                 "Pins, or drag the arrow to thicken it.");
    return _(
        "Drag the limb to turn it, or an arrow to stretch or thicken it. Delete drops it. Keys: "
        "Left and Right turn, Up and Down move the joint; with Shift they resize.");
}

static void show_hint(const Dialog *dialog)
{
    const Editor *editor = &dialog->editor;
    const gchar *trouble = editor->refusal ? editor->refusal : editor->fault;
    const gchar *text = trouble ? trouble : choose_hint(editor);
    if (!ui_set_text(dialog->hint, text))
        return;
    gimp_label_set_attributes(GTK_LABEL(dialog->hint), PANGO_ATTR_WEIGHT,
                              trouble ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL, -1);
    g_debug("hint: %s", text);
}

static void show_offer(GtkWidget *offer, gboolean fits, const gchar *name)
{
    if (fits && !gtk_widget_get_visible(offer))
        g_debug("offered %s", name);
    gtk_widget_set_visible(offer, fits);
}

/* Once made, the offer of the inside stays, so that it can be taken back. */
static void show_offers(const Dialog *dialog)
{
    if (dialog->rigging && dialog->rigging->is_outline)
        show_offer(dialog->inside_offer, TRUE, "inside");
    if (dialog->canvas.is_dragging)
        return;
    SkelPoint shift = dialog->canvas.shift;
    SkelRect canvas = {-shift.x, -shift.y, dialog->editor.canvas.width,
                       dialog->editor.canvas.height};
    SkelRect both = skel_rect_union(canvas, canvas_find_figure(&dialog->canvas));
    show_offer(dialog->canvas_offer, skel_rect_area(both) > skel_rect_area(canvas), "grow-canvas");
}

static void refresh(gpointer data)
{
    Dialog *dialog = data;
    g_autoptr(GError) error = NULL;
    g_autoptr(Request) request =
        request_new_from_config(dialog->shell.procedure, dialog->shell.config, &error);
    gboolean edited = editor_read(&dialog->editor, request ? request->options : NULL);
    if (edited || dialog->editor.tool == TOOL_CUT)
        forget_detail(dialog);
    if (request)
        check_puppet(dialog, request->options, edited);
    else
        fail(dialog, error);
    canvas_show(&dialog->canvas);
    show_offers(dialog);
    dialog->editor.is_showing = TRUE;
    toolbox_show(&dialog->toolbox);
    edit_list_show(&dialog->list);
    key_strip_show(&dialog->strip);
    dialog->editor.is_showing = FALSE;
    show_hint(dialog);
    shell_allow_ok(&dialog->shell, !dialog->failed && !dialog->editor.fault);
}

static gboolean on_key(Dialog *dialog, const GdkEventKey *event)
{
    guint key = gdk_keyval_to_lower(event->keyval);
    if (key == GDK_KEY_Escape)
        return canvas_cancel_drag(&dialog->canvas) ||
               (g_strcmp0(dialog->editor.text, dialog->first_edits) != 0 &&
                message_ask(dialog->shell.window, _("Discard Edits"), _("Discard the edits?"),
                            _("The image stays as it is."), NULL,
                            _("_Discard")) != GTK_RESPONSE_YES);
    if (!(event->state & GDK_CONTROL_MASK) || (key != GDK_KEY_z && key != GDK_KEY_y))
        return FALSE;
    if (key == GDK_KEY_y || event->state & GDK_SHIFT_MASK)
        editor_redo(&dialog->editor);
    else
        editor_undo(&dialog->editor);
    return TRUE;
}

/* A sentence and the box of a boolean argument, hidden until they are called for. */
static GtkWidget *add_offer(const Dialog *dialog, const gchar *name, gboolean has_key,
                            const gchar *reason)
{
    const Parameter argument = procedure_get_argument(dialog->shell.procedure, name);
    GtkWidget *offer = ui_pack(dialog->shell.controls.own, ui_column(2), FALSE);
    ui_align_label(ui_pack(offer, ui_heading(reason), FALSE), OFFER_WIDTH);
    g_autofree gchar *plain = gimp_strip_uline(_(argument.label));
    ui_pack(offer, field_check(dialog->shell.config, name, has_key ? _(argument.label) : plain),
            FALSE);
    return ui_hide(offer);
}

/* Without the memory for it, the figure shows alone. */
static void read_scenery(Dialog *dialog)
{
    const Source *source = dialog->shell.source;
    SkelPicture **scenery = dialog->canvas.scenery;
    if (stored_pose_exists(source->result))
        dialog->canvas.shift = source->placement.shift;
    gboolean has_background = stored_pose_find_background(source->result) != HOST_NONE;
    g_autoptr(GArray) hidden = stored_figure_list_results(source->result);
    g_autoptr(GArray) own = source_list_layers(source);
    g_array_append_vals(hidden, own->data, own->len);
    g_array_append_vals(hidden, &source->result, source->result != HOST_NONE);
    if (pixels_read_rest(source->image, hidden, &scenery[SCENERY_IMAGE], NULL) && !has_background)
        posed_layers_read_background(source, &dialog->shell.subject, FALSE,
                                     &scenery[SCENERY_BACKGROUND], NULL, NULL);
}

static gboolean on_size(Dialog *dialog)
{
    gtk_window_get_size(GTK_WINDOW(dialog->shell.window), &dialog->size[0], &dialog->size[1]);
    return FALSE;
}

static void restore_size(Dialog *dialog)
{
    dialog->size[0] = FIRST_WIDTH;
    dialog->size[1] = FIRST_HEIGHT;
    GimpParasite *parasite = gimp_get_parasite(SIZE_PARASITE);
    if (parasite && parasite->size == sizeof dialog->size)
        memcpy(dialog->size, parasite->data, parasite->size);
    g_clear_pointer(&parasite, gimp_parasite_free);
    gtk_window_set_default_size(GTK_WINDOW(dialog->shell.window), dialog->size[0], dialog->size[1]);
    g_signal_connect_swapped(dialog->shell.window, "configure-event", G_CALLBACK(on_size), dialog);
}

static void build(gpointer data)
{
    Dialog *dialog = data;
    Shell *shell = &dialog->shell;
    editor_init(&dialog->editor, shell->config, shell->subject.canvas, shell_queue_refresh, shell);
    g_signal_connect_swapped(dialog->shell.window, "key-press-event", G_CALLBACK(on_key), dialog);
    canvas_init(&dialog->canvas, &dialog->editor);
    toolbox_init(&dialog->toolbox, &dialog->canvas.tools);
    edit_list_init(&dialog->list, &dialog->editor);
    key_strip_init(&dialog->strip, &dialog->canvas);
    restore_size(dialog);

    Viewport *viewport = shell->viewport = &dialog->canvas.viewport;
    shell->focus = viewport->area;
    GtkWidget *left = dialog->shell.left;
    ui_pack(left, viewport->widget, TRUE);
    ui_pack(viewport->bar, dialog->strip.widget, TRUE);
    /* Room for two lines, so that a new hint does not move the picture under the pointer. */
    GtkWidget *hints = ui_pack(left, ui_row(0), FALSE);
    gtk_widget_set_size_request(hints, -1, HINT_HEIGHT);
    dialog->hint = ui_pack(hints, ui_align_label(gtk_label_new(NULL), HINT_WIDTH), TRUE);

    /* The options of the frames are there already, and go below. */
    GtkWidget *own = dialog->shell.controls.own;
    g_autoptr(GList) frames = gtk_container_get_children(GTK_CONTAINER(own));
    ui_pack(own, dialog->toolbox.widget, FALSE);
    dialog->inside_offer =
        add_offer(dialog, "inside", FALSE, _("This looks like an outline drawing."));
    dialog->canvas_offer =
        add_offer(dialog, "grow-canvas", TRUE, _("The figure reaches beyond the canvas."));
    ui_pack(own, dialog->list.widget, FALSE);
    for (GList *row = frames; row; row = row->next)
        gtk_box_reorder_child(GTK_BOX(own), row->data, -1);
    dialog->first_edits = config_get_text(shell->config, "edits");
    read_scenery(dialog);
}

static void clear(gpointer data)
{
    Dialog *dialog = data;
    GimpParasite *size = gimp_parasite_new(SIZE_PARASITE, GIMP_PARASITE_PERSISTENT,
                                           sizeof dialog->size, dialog->size);
    gimp_attach_parasite(size);
    gimp_parasite_free(size);
    key_strip_clear(&dialog->strip);
    forget_detail(dialog);
    canvas_clear(&dialog->canvas);
    editor_clear(&dialog->editor);
    rigging_free(dialog->rigging);
    g_free(dialog->first_edits);
}

static SkelSpace *pause_work(gpointer data)
{
    Dialog *dialog = data;
    key_strip_stop(&dialog->strip);
    forget_detail(dialog);
    return NULL;
}

const DialogKind RESHAPE_DIALOG = {
    sizeof(Dialog), FALSE, N_("Finding the bones..."), build, refresh, tick, pause_work, clear};
