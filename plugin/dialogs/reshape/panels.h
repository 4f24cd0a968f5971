/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The canvas and the widgets around it. Each changes the editor, and shows it when told to. */
#pragma once

#include "dialogs/reshape/tools.h"

/* What shows behind the figure, from the back. */
enum {
    SCENERY_IMAGE,
    SCENERY_BACKGROUND, /* of the figure's own layer */
    SCENERY_COUNT,
};

typedef struct {
    Viewport viewport;
    Editor *editor;
    SkelPicture *scenery[SCENERY_COUNT]; /* each may be NULL; the canvas owns them */
    SkelPicture *detail;                 /* the pose at full size, or NULL; the dialog owns it */
    SkelPose *frame; /* that shows instead while the keys play, or NULL; their strip owns it */
    gint64 changed;  /* when the edits changed, until that is drawn; else 0 */
    SkelPoint shift; /* of the result from its source, and so of the figure on the scenery */
    gboolean is_dragging;
    Tools tools;

    /* Private. */
    SkelRect content;
    gboolean has_let_go, has_settled; /* until canvas_show(), and from then until the next frame */
} Canvas;

void canvas_init(Canvas *canvas, Editor *editor);
void canvas_clear(Canvas *canvas);

/* For a new puppet, whose shape lies in `rect`. */
void canvas_reset(Canvas *canvas, SkelRect rect);

/* After any change in the editor. */
void canvas_show(Canvas *canvas);

/* Around the posed figure, going by its bones. */
SkelRect canvas_find_figure(const Canvas *canvas);

/* Takes back the drag that is under way; FALSE if there is none. */
gboolean canvas_cancel_drag(Canvas *canvas);

/* A slider and a number for one kind of edit. */
typedef struct {
    Editor *editor;
    SkelEditKind kind;
    GtkWidget *row;
    GtkAdjustment *slider, *number;
} AmountSlider;

typedef struct {
    GtkWidget *widget;
    Editor *editor;
    AmountSlider sliders[SKEL_EDIT_EVEN + 1]; /* by kind; a drop has none */
    GtkWidget *drop;
} Sliders;

void sliders_init(Sliders *sliders, Editor *editor);
void sliders_show(Sliders *sliders);

/* The buttons that choose the tool, and each tool's own controls. */
typedef struct {
    GtkWidget *widget;
    Sliders sliders;

    /* Private. */
    Editor *editor;
    Tools *tools;
    GtkWidget *buttons[TOOL_COUNT], *flags[2];
    GtkAdjustment *scale;
} Toolbox;

void toolbox_init(Toolbox *toolbox, Tools *tools);
void toolbox_show(Toolbox *toolbox);

/* The edits as a list with Undo, and as the text for scripts. */
typedef struct {
    GtkWidget *widget;
    Editor *editor;
    GtkListStore *store;
    GtkTreeSelection *selection;
    GtkWidget *undo, *redo, *remove, *clear, *entry;
} EditList;

void edit_list_init(EditList *list, Editor *editor);
void edit_list_show(EditList *list);

/* A button for each key pose, and those that add one, remove one and play them. */
typedef struct {
    GtkWidget *widget;

    /* Private. */
    Canvas *canvas;
    GtkWidget *keys, *remove, *play;
    SkelFilm *film; /* while it plays */
    guint frame, frames, timer;
} KeyStrip;

void key_strip_init(KeyStrip *strip, Canvas *canvas);

/* After any change in the editor, which also ends the playing. */
void key_strip_show(KeyStrip *strip);
void key_strip_stop(KeyStrip *strip);
void key_strip_clear(KeyStrip *strip); /* touches no widget */
