/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What the pointer does in the preview, for the verbs that give it a job. */
#pragma once

#include "dialogs/scale/analysis.h"
#include "widgets/viewport.h"

/* Prune's tool: a click in the preview keeps or drops a branch whatever the scale. */
typedef struct {
    GtkWidget *widget, *advice, *clear;
    Viewport *viewport;
    GObject *config;
    const Analysis *analysis; /* or NULL */
    guint step;
    GArray *kept, *dropped; /* SkelPlace */
    gboolean is_pointing;
    Position at;
    SkelPick *pick; /* what a click there would do, or NULL */
} Picks;

extern const ViewportHooks PICKS_TOOL;

void picks_init(Picks *picks, Viewport *viewport, GObject *config);
void picks_clear(Picks *picks);

/* `analysis` is NULL while there is none, and `options` if they are faulty. */
void picks_show(Picks *picks, const Analysis *analysis, const SkelOptions *options, guint step);

/* Where a part is held, rests and is pushed: the marks as the dialog edits and draws them. */
typedef enum {
    LOAD_HELD,
    LOAD_RESTING,
    LOAD_PUSHED,
    LOAD_KINDS,
} LoadKind;

/* How far the arrow's head is from the pushed marks, in pixels of the screen. */
#define LOAD_ARROW_LENGTH 44

/* It starts zeroed, and is read before any other use. */
typedef struct {
    GArray *discs[LOAD_KINDS]; /* SkelPlace */
    gdouble angle;
} Load;

void load_read(Load *load, const SkelOptions *options);
void load_write(const Load *load, GObject *config);
void load_clear(Load *load);

/* Whether there is a mark that holds the part, or that it rests on. */
gboolean load_is_supported(const Load *load);

/* Whether the options give a force, or a safety under one. */
gboolean load_has_force(const SkelOptions *options);

/* Takes out of the options a load that would have no effect, or that lacks its push or its
 * supports. FALSE in that last case, which the core would refuse. */
gboolean load_settle_options(SkelOptions *options);

/* Adds a disc if it touches the shape and marks something new, and erases the other kinds there. */
void load_add(Load *load, LoadKind kind, SkelPlace disc, const SkelMask *shape);
void load_erase(Load *load, LoadKind spared, SkelPlace rubber); /* LOAD_KINDS spares none */

/* The arrow's ends in the widget; FALSE if nothing is pushed. */
gboolean load_find_arrow(const Load *load, const View *view, Position *tail, Position *head);
void load_draw(const Load *load, cairo_t *cr, const View *view, const Theme *theme);

/* Shows, by a sign and a word at each, what the marks were taken for. */
void load_draw_supports(const SkelSupport *supports, gsize count, cairo_t *cr, const View *view,
                        const Theme *theme);
void load_draw_weakest(Position place, cairo_t *cr, const View *view, const Theme *theme);

/* The first modes are the kinds of marks. */
enum {
    BRUSH_ERASE = LOAD_KINDS,
    BRUSH_MODES,
};

typedef struct {
    GtkWidget *widget, *buttons[BRUSH_MODES], *clear, *advice, *angle;
    Viewport *viewport;
    GObject *config;
    const SkelMask *shape;       /* NULL while there is none, or the style takes no load */
    Load load;                   /* the owner clears it */
    const SkelSupport *supports; /* the space's: what the marks were taken for */
    gsize support_count;
    gint mode; /* BRUSH_MODES for none, and then a drag pans */
    gboolean is_pointing, is_painting, is_turning;
    Position at;
    const Details *details; /* for the weakest place */
} Brush;

extern const ViewportHooks BRUSH_TOOL;

void brush_init(Brush *brush, const Procedure *procedure, Viewport *viewport, GObject *config);

/* `shape` may be NULL. */
void brush_show(Brush *brush, const SkelShape *shape, const SkelOptions *options);

/* `space` is that of the marks as they are, or NULL while there is none. */
void brush_show_supports(Brush *brush, const SkelSpace *space);
