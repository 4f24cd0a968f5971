/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "dialogs/reshape/panels.h"

#define FIRST_SCALE 50

/* In pixels: room for any tool, so that the picture stays in place when another is taken. */
#define WIDTH 310

static void on_tool(GtkWidget *button, Toolbox *toolbox)
{
    if (toolbox->editor->is_showing || !gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(button)))
        return;
    for (Tool tool = 0; tool < TOOL_COUNT; tool++)
        if (button == toolbox->buttons[tool])
            editor_set_tool(toolbox->editor, tool);
    gtk_widget_grab_focus(toolbox->tools->viewport->area);
}

static void on_flag(Toolbox *toolbox)
{
    Editor *editor = toolbox->editor;
    gint index = editor_find_chosen_pin(editor);
    if (toolbox->editor->is_showing || index < 0)
        return;
    guint flags = 0;
    for (gsize bit = 0; bit < G_N_ELEMENTS(toolbox->flags); bit++)
        flags |= (guint)gtk_toggle_button_get_active(GTK_TOGGLE_BUTTON(toolbox->flags[bit])) << bit;
    editor_put_pin(editor, editor->pin, skel_edits_get_target(editor->edits, index), flags,
                   flags & SKEL_PIN_FIRM ? skel_edits_get_aim(editor->edits, index) : 0, NULL);
}

static void pin_landmarks(Toolbox *toolbox)
{
    pin_tool_pin_landmarks(toolbox->tools, gtk_adjustment_get_value(toolbox->scale));
}

/* In the order of SkelPinFlags. */
static void add_flag(Toolbox *toolbox, GtkWidget *row, gint bit, const gchar *text,
                     const gchar *help)
{
    toolbox->flags[bit] = ui_pack(row, gtk_check_button_new_with_mnemonic(text), TRUE);
    ui_explain(toolbox->flags[bit], help);
    g_signal_connect_swapped(toolbox->flags[bit], "toggled", G_CALLBACK(on_flag), toolbox);
}

static GtkWidget *new_pin_panel(Toolbox *toolbox)
{
    GtkWidget *panel = ui_column(4), *flags = ui_pack(panel, ui_row(8), FALSE);
    add_flag(toolbox, flags, 0, _("Firm"), _("The chosen pin also keeps its part from turning"));
    add_flag(toolbox, flags, 1, _("Behin_d"), _("What the chosen pin moves lies behind the rest"));
    ui_button(panel, _("Pin tips and _junctions"), NULL, G_CALLBACK(pin_landmarks), toolbox);
    toolbox->scale = GTK_ADJUSTMENT(gtk_adjustment_new(FIRST_SCALE, 0, 100, 5, 20, 0));
    GtkWidget *row = ui_labelled(NULL, _("Fewer pins"), ui_slider(toolbox->scale), NULL);
    ui_explain(ui_pack(panel, row, FALSE),
               _("Further to the right, only the longer limbs get pins"));
    g_signal_connect_swapped(toolbox->scale, "value-changed", G_CALLBACK(pin_landmarks), toolbox);
    return panel;
}

void toolbox_init(Toolbox *toolbox, Tools *tools)
{
    static const gchar *const NAMES[TOOL_COUNT] = {N_("P_ins"), N_("_Bones"), N_("C_ut"),
                                                   N_("Join_ts")};
    *toolbox = (Toolbox){.widget = ui_column(6), .editor = tools->editor, .tools = tools};
    GtkWidget *row = ui_pack(toolbox->widget, ui_row(0), FALSE);
    gtk_widget_set_size_request(row, WIDTH, -1);
    gtk_box_set_homogeneous(GTK_BOX(row), TRUE);
    for (Tool tool = 0; tool < TOOL_COUNT; tool++) {
        GtkWidget *button = gtk_radio_button_new_with_mnemonic_from_widget(
            (GtkRadioButton *)toolbox->buttons[0], _(NAMES[tool]));
        gtk_toggle_button_set_mode(GTK_TOGGLE_BUTTON(button), FALSE);
        g_signal_connect(button, "clicked", G_CALLBACK(on_tool), toolbox);
        toolbox->buttons[tool] = ui_pack(row, button, TRUE);
    }
    gtk_box_reorder_child(GTK_BOX(row), toolbox->buttons[TOOL_JOINTS], 1);
    GtkWidget *bends = ui_button(toolbox->widget, _("Make joints at all bends"), NULL,
                                 G_CALLBACK(joint_tool_take_bends), tools);
    ui_show_while(bends, toolbox->buttons[TOOL_JOINTS], "active");
    sliders_init(&toolbox->sliders, toolbox->editor);
    ui_show_while(ui_pack(toolbox->widget, new_pin_panel(toolbox), FALSE),
                  toolbox->buttons[TOOL_PINS], "active");
    ui_show_while(ui_pack(toolbox->widget, toolbox->sliders.widget, FALSE),
                  toolbox->buttons[TOOL_BONES], "active");
}

void toolbox_show(Toolbox *toolbox)
{
    const Editor *editor = toolbox->editor;
    gint index = editor_find_chosen_pin(editor);
    guint flags = index < 0 ? 0 : (guint)skel_edit_at(editor->edits, index)->amount;
    gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toolbox->buttons[editor->tool]), TRUE);
    for (gsize bit = 0; bit < G_N_ELEMENTS(toolbox->flags); bit++) {
        gtk_toggle_button_set_active(GTK_TOGGLE_BUTTON(toolbox->flags[bit]),
                                     (flags >> bit & 1) != 0);
        gtk_widget_set_sensitive(toolbox->flags[bit], index >= 0);
    }
    sliders_show(&toolbox->sliders);
}
