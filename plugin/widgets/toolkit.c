/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The toolkit's functions that are the same on both hosts. */
#include "widgets/toolkit.h"

static gboolean on_draw(GtkWidget *area, gpointer event, gpointer data)
{
    DrawFunc draw = (DrawFunc)g_object_get_data(G_OBJECT(area), "draw");
    GtkAllocation size;
    gtk_widget_get_allocation(area, &size);
    cairo_t *cr = ui_begin_drawing(area, event);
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
