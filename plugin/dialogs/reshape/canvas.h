/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The posed picture in a viewport, and what the pointer and the keys do there. */
#ifndef PLUGIN_CANVAS_H
#define PLUGIN_CANVAS_H

#include "dialogs/reshape/pose-overlay.h"
#include "widgets/backdrop.h"
#include "widgets/viewport.h"

typedef struct {
    gboolean held, moved;
    gboolean ended; /* and no frame has shown that yet */
    SkelEditKind kind;
    guint bone;       /* under the pointer when it was pressed */
    Position pressed; /* on the canvas, as are the next two */
    Position centre;  /* about which the drag turns, or from which it scales */
    Position start;   /* where the pointer would leave the amount as it was */
    gdouble amount;   /* before the drag */
} Drag;

typedef struct {
    Viewport viewport;
    Editor *editor;
    SkelPicture *detail; /* the pose at full size, or NULL; the dialog owns it */
    gint64 changed;      /* when the edits changed, until that is drawn; else 0 */

    /* Private. */
    Backdrop backdrop;
    SkelRect content;
    guint hovered;
    Drag drag;
} Canvas;

void canvas_init(Canvas *canvas, Editor *editor);
void canvas_clear(Canvas *canvas);

/* For a new puppet, whose shape lies in `rect`. */
void canvas_reset(Canvas *canvas, SkelRect rect);

/* After any change in the editor. */
void canvas_show(Canvas *canvas);

/* Takes back the drag that is under way; FALSE if there is none. */
gboolean canvas_cancel_drag(Canvas *canvas);

#endif
