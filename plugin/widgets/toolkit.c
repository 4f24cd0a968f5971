/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The toolkit's functions that are the same on both hosts. */
#include "widgets/toolkit.h"

static gboolean on_draw(GtkWidget *area, gpointer event, gpointer data)
{
    DrawFunc draw = (DrawFunc)g_object_get_data(G_OBJECT(area), "draw");
    GtkAllocation size;
    gtk_widget_get_allocation(area, &size);
    cairo_t *cr = ui_begin_drawing(event);
    draw(area, cr, size.width, size.height, data);
    cairo_destroy(cr);
    return TRUE;
}

GtkWidget *ui_drawing_area(DrawFunc draw, gpointer data)
{
    GtkWidget *area = gtk_drawing_area_new();
    g_object_set_data(G_OBJECT(area), "draw", (gpointer)draw);
    g_signal_connect(area, UI_DRAW, G_CALLBACK(on_draw), data);
    return area;
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as the window's boxes. */
static void log_key(GtkWidget *widget, gpointer data)
{
    if (GTK_IS_CONTAINER(widget))
        gtk_container_forall(GTK_CONTAINER(widget), log_key, data);
    if (!GTK_IS_LABEL(widget) || gtk_label_get_mnemonic_keyval(GTK_LABEL(widget)) > G_MAXUINT16)
        return;
    const gboolean is_folded = gtk_widget_get_ancestor(widget, GTK_TYPE_EXPANDER) &&
                               !GTK_IS_EXPANDER(gtk_widget_get_parent(widget));
    g_debug("%smnemonic: %s", is_folded ? "folded " : "", gtk_label_get_label(GTK_LABEL(widget)));
}

void ui_log_keys(GtkWidget *window)
{
    log_key(window, NULL);
}

GtkWidget *ui_row(gint spacing)
{
    return gtk_box_new(GTK_ORIENTATION_HORIZONTAL, spacing);
}

GtkWidget *ui_column(gint spacing)
{
    return gtk_box_new(GTK_ORIENTATION_VERTICAL, spacing);
}

GtkWidget *ui_slider(GtkAdjustment *adjustment)
{
    GtkWidget *slider = gtk_scale_new(GTK_ORIENTATION_HORIZONTAL, adjustment);
    gtk_scale_set_draw_value(GTK_SCALE(slider), FALSE);
    gtk_range_set_round_digits(GTK_RANGE(slider), -1);
    return slider;
}

GtkWidget *ui_pack(GtkWidget *box, GtkWidget *child, gboolean expand)
{
    gtk_box_pack_start(GTK_BOX(box), child, expand, expand, 0);
    return child;
}

GtkWidget *ui_explain(GtkWidget *widget, const gchar *tooltip)
{
    gtk_widget_set_tooltip_text(widget, tooltip);
    return widget;
}

GtkWidget *ui_hide(GtkWidget *widget)
{
    gtk_widget_show_all(widget);
    gtk_widget_set_no_show_all(widget, TRUE);
    gtk_widget_hide(widget);
    return widget;
}

void ui_show_while(GtkWidget *widget, gpointer object, const gchar *property)
{
    g_object_bind_property(object, property, ui_hide(widget), "visible", G_BINDING_SYNC_CREATE);
}

GtkWidget *ui_align_label(GtkWidget *label, gint width)
{
    gtk_label_set_xalign(GTK_LABEL(label), 0);
    if (width > 0) {
        gtk_label_set_line_wrap(GTK_LABEL(label), TRUE);
        gtk_label_set_max_width_chars(GTK_LABEL(label), UI_WRAP_CHARS);
        gtk_widget_set_size_request(label, width, -1);
    }
    return label;
}

GtkWidget *ui_heading(const gchar *text)
{
    GtkWidget *label = ui_align_label(gtk_label_new_with_mnemonic(text), 0);
    gimp_label_set_attributes(GTK_LABEL(label), PANGO_ATTR_WEIGHT, PANGO_WEIGHT_BOLD, -1);
    return label;
}

GtkWidget *ui_line(const gchar *text)
{
    GtkWidget *label = ui_align_label(gtk_label_new(text), 0);
    gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
    return label;
}

gboolean ui_set_text(GtkWidget *label, const gchar *text)
{
    if (g_str_equal(text ? text : "", gtk_label_get_text(GTK_LABEL(label))))
        return FALSE;
    gtk_label_set_text(GTK_LABEL(label), text ? text : "");
    return TRUE;
}

GtkWidget *ui_labelled(GtkSizeGroup *labels, const gchar *text, GtkWidget *field, GtkWidget *focus)
{
    GtkWidget *row = ui_row(8), *label = ui_pack(row, gtk_label_new_with_mnemonic(text), FALSE);
    if (labels)
        gtk_size_group_add_widget(labels, ui_align_label(label, 0));
    ui_pack(row, field, TRUE);
    gtk_label_set_mnemonic_widget(GTK_LABEL(label), focus);
    return row;
}

GtkWidget *ui_button(GtkWidget *box, const gchar *text, const gchar *tooltip, GCallback action,
                     gpointer data)
{
    GtkWidget *button = text ? gtk_button_new_with_mnemonic(text) : gtk_button_new();
    g_signal_connect_swapped(button, "clicked", action, data);
    return ui_pack(box, ui_explain(button, tooltip), FALSE);
}

GtkWidget *ui_icon_button(GtkWidget *box, const gchar *icon, const gchar *tooltip, GCallback action,
                          gpointer data)
{
    GtkWidget *button = ui_button(box, NULL, tooltip, action, data);
    gtk_container_add(GTK_CONTAINER(button),
                      gtk_image_new_from_icon_name(icon, GTK_ICON_SIZE_MENU));
    gtk_button_set_relief(GTK_BUTTON(button), GTK_RELIEF_NONE);
    return button;
}

void ui_copy_text(GtkWidget *widget, const gchar *text)
{
    GtkClipboard *clipboard = gtk_widget_get_clipboard(widget, GDK_SELECTION_CLIPBOARD);
    gtk_clipboard_set_text(clipboard, text, -1);
    gtk_clipboard_set_can_store(clipboard, NULL, 0);
    gtk_clipboard_store(clipboard);
}
