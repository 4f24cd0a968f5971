/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The edits as a list with Undo, and as the text for scripts. */
#ifndef PLUGIN_EDIT_LIST_H
#define PLUGIN_EDIT_LIST_H

#include "dialogs/reshape/editor.h"
#include "widgets/toolkit.h"

typedef struct {
    GtkWidget *widget;   /* the list and its buttons */
    GtkWidget *text_row; /* packed apart, where there is width for it */
    Editor *editor;
    GtkListStore *store;
    GtkTreeSelection *selection;
    GtkWidget *undo, *redo, *remove, *entry;
    gboolean busy;
} EditList;

void edit_list_init(EditList *list, Editor *editor);
void edit_list_show(EditList *list);

#endif
