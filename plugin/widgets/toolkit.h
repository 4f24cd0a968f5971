/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The plain widgets of the dialogs. Each host has a toolkit.c for what differs between GTK 2 with
 * GIMP 2.10's widgets and GTK 3 with GIMP 3's. */
#pragma once

#include "procedures.h"

#include <libgimp/gimpui.h>

/* With Reset, Cancel and OK, and an empty content area. */
GtkWidget *ui_dialog_new(const Procedure *procedure, GObject *config);
gboolean ui_dialog_run(GtkWidget *dialog, GObject *config);

GtkWidget *ui_row(gint spacing);
GtkWidget *ui_column(gint spacing);
GtkWidget *ui_slider(GtkAdjustment *adjustment);

/* Scrolls up and down, and is as wide as its content. */
GtkWidget *ui_scroller(GtkWidget *content);

/* Aligns the text to the start and, if `width` is above 0, wraps it at about that many pixels. */
GtkWidget *ui_align_label(GtkWidget *label, gint width);

typedef void (*DrawFunc)(GtkWidget *area, cairo_t *cr, gint width, gint height, gpointer data);
GtkWidget *ui_drawing_area(DrawFunc draw, gpointer data);

gboolean ui_has_light_text(GtkWidget *widget);

GtkWidget *ui_colour_button(const gchar *title);
void ui_colour_button_get(GtkWidget *button, guint8 rgb[3]);
void ui_colour_button_set(GtkWidget *button, const guint8 rgb[3]);

/* Tells the debug log the labels in a window that have an Alt key. */
void ui_log_keys(GtkWidget *window);

/* These return the widget, as do ui_align_label() and ui_hide(). */
GtkWidget *ui_pack(GtkWidget *box, GtkWidget *child, gboolean expand);
GtkWidget *ui_explain(GtkWidget *widget, const gchar *tooltip);

/* Hides a widget until it is shown by itself, or while an object's boolean property is FALSE. */
GtkWidget *ui_hide(GtkWidget *widget);
void ui_show_while(GtkWidget *widget, gpointer object, const gchar *property);

/* Labels: a bold one, and one that is cut short if need be. */
GtkWidget *ui_heading(const gchar *text);
GtkWidget *ui_line(const gchar *text);

/* NULL stands for no text. Returns whether the label had another. */
gboolean ui_set_text(GtkWidget *label, const gchar *text);

/* A row with a label whose Alt key leads to `focus`, and then `field`. `labels` may be NULL. */
GtkWidget *ui_labelled(GtkSizeGroup *labels, const gchar *text, GtkWidget *field, GtkWidget *focus);

/* These pack the button into `box`. A click calls `action` with `data` and the button. */
GtkWidget *ui_button(GtkWidget *box, const gchar *text, const gchar *tooltip, GCallback action,
                     gpointer data);
GtkWidget *ui_icon_button(GtkWidget *box, const gchar *icon, const gchar *tooltip, GCallback action,
                          gpointer data);

/* The text stays on the clipboard when the plug-in ends. */
void ui_copy_text(GtkWidget *widget, const gchar *text);

/* A modal question, or without `yes` a message. It has buttons for GTK_RESPONSE_NO and _YES, unless
 * they are NULL. So may `detail` be. Cancel is the default. */
gint message_ask(GtkWidget *window, const gchar *title, const gchar *text, const gchar *detail,
                 const gchar *no, const gchar *yes);

/* The file or folder that was chosen, or NULL. `proposal`, a path to start from, may be NULL. */
gchar *message_ask_file(GtkWidget *widget, const gchar *title, GtkFileChooserAction action,
                        const gchar *proposal);
