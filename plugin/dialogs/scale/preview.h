/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The large picture. From the bottom up: the source, the step, its detail, and the verb's tool. */
#pragma once

#include "dialogs/scale/analysis.h"
#include "widgets/viewport.h"

/* It starts zeroed but for the viewport. */
typedef struct {
    const Viewport *viewport;
    Detail *detail;
    cairo_surface_t *surface; /* NULL while there is nothing to show */
    View view;                /* of the surface */
    gboolean is_current;      /* whether the surface shows `detail` */
    Task *task;
} Overlay;

/*  NULL, or a detail with nothing to draw, hides the overlay and frees what it holds. */
void overlay_set(Overlay *overlay, Detail *detail);

/* After a zoom or a pan it stretches the last drawing until the next is ready. */
void overlay_paint(Overlay *overlay, cairo_t *cr, const View *view, const Theme *theme);

typedef struct {
    Viewport viewport;
    const ViewportHooks *tool; /* or NULL */
    gpointer tool_data;

    const Analysis *analysis; /* or NULL */
    guint step;
    SkelPicture *source; /* borrowed; NULL if it is not shown */
    Overlay overlay;
    gboolean has_cursor; /* a cross stands in for the mouse: arrow keys move it, Space clicks */
    Position cursor;     /* on the canvas */
    gint64 changed;      /* when the step was asked for that is not drawn yet, or 0 */
} Preview;

void preview_init(Preview *preview);

/* Draws the step of a preview that has an analysis. */
void paint_frame(cairo_t *cr, const Preview *preview, const View *view, const Theme *theme);

/* After a change of the analysis, the step or the source. `since` is when the user asked for the
 * step, or 0; G_MESSAGES_DEBUG=skelscale logs the delay. */
void preview_show(Preview *preview, gint64 since);

/* The result in words: its figures, and hints on what the user may want to know or change. */
typedef struct {
    GtkWidget *figures, *cleaned;
    GtkWidget *areas, *notice, *resolution; /* hint bars, which are rows */
} Summary;

/* The caller packs the two labels and the bars. */
Summary summary_new(void);

/* `analysis` and `detail` are NULL while there is none. */
void summary_show(const Summary *summary, const Analysis *analysis, guint step,
                  const Detail *detail);

/* Shows a hint in a bar, or with NULL hides that. */
void summary_hint(GtkWidget *bar, const gchar *text);

/* Adds the verb's entries to a row. They follow the config's SHOW_STRESS. */
void legend_fill(GtkWidget *row, SkelVerb verb, GObject *config);
