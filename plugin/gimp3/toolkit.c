/* SPDX-License-Identifier: GPL-3.0-or-later */
#include "widgets/toolkit.h"

GtkWidget *ui_dialog_new(const Procedure *procedure, GObject *config)
{
    gimp_ui_init(GETTEXT_PACKAGE);
    GimpProcedureConfig *settings = GIMP_PROCEDURE_CONFIG(config);
    return gimp_procedure_dialog_new(gimp_procedure_config_get_procedure(settings), settings,
                                     _(procedure->title));
}

gboolean ui_dialog_run(GtkWidget *dialog, G_GNUC_UNUSED GObject *config)
{
    return gimp_procedure_dialog_run(GIMP_PROCEDURE_DIALOG(dialog));
}

GtkWidget *ui_scroller(GtkWidget *content)
{
    GtkWidget *scroller = gtk_scrolled_window_new(NULL, NULL);
    gtk_scrolled_window_set_policy(GTK_SCROLLED_WINDOW(scroller), GTK_POLICY_NEVER,
                                   GTK_POLICY_AUTOMATIC);
    gtk_scrolled_window_set_overlay_scrolling(GTK_SCROLLED_WINDOW(scroller), FALSE);
    gtk_container_add(GTK_CONTAINER(scroller), content);
    return scroller;
}

gboolean ui_has_light_text(GtkWidget *widget)
{
    GtkStyleContext *style = gtk_widget_get_style_context(gtk_widget_get_toplevel(widget));
    GdkRGBA colour;
    gtk_style_context_get_color(style, gtk_style_context_get_state(style), &colour);
    return colour.red + colour.green + colour.blue > 1.5;
}

/* GTK's own button: GIMP 3.0's holds the dialog up for over a second when it is first drawn. */
GtkWidget *ui_colour_button(const gchar *title)
{
    GtkWidget *button = gtk_color_button_new();
    gtk_color_button_set_title(GTK_COLOR_BUTTON(button), title);
    g_object_set(button, "show-editor", TRUE, NULL);
    return button;
}

void ui_colour_button_get(GtkWidget *button, guint8 rgb[3])
{
    GdkRGBA colour;
    gtk_color_chooser_get_rgba(GTK_COLOR_CHOOSER(button), &colour);
    rgb[0] = (guint8)lround(255 * colour.red);
    rgb[1] = (guint8)lround(255 * colour.green);
    rgb[2] = (guint8)lround(255 * colour.blue);
}

void ui_colour_button_set(GtkWidget *button, const guint8 rgb[3])
{
    GdkRGBA colour = {rgb[0] / 255.0, rgb[1] / 255.0, rgb[2] / 255.0, 1};
    gtk_color_chooser_set_rgba(GTK_COLOR_CHOOSER(button), &colour);
}
