/* SPDX-License-Identifier: GPL-3.0-or-later */
/* All that the dialog needs to show any scale, computed once for a set of options. */
#pragma once

#include "run/source.h"
#include "widgets/task.h"

/* The colour of the pixels that cleaning took or added, as 0xRRGGBB. */
#define CLEANED_COLOUR 0x2aa876

typedef struct {
    gchar *report;         /* a translated sentence */
    SkelPicture *changes;  /* or NULL if there are none */
    SkelPicture *left_out; /* the pale ink that the shape lacks, to be shown; or NULL */
} Cleaning;

/* Fills a zeroed `cleaning`. Its analysis frees it, also after a failure. */
gboolean cleaning_init(Cleaning *cleaning, const SkelShape *shape, const SkelMask *left_out,
                       GError **error);

/* In the shape, but under no disc. */
#define LEVELS_UNCOVERED (SKEL_NEVER - 1)

typedef struct {
    guint32 point; /* the number of the point here, or SKEL_NEVER */
    guint32 cover; /* that of the first point whose disc is here; SKEL_NEVER outside the shape */
} Cell;

typedef struct {
    gint width, height;
    Cell *cells;
} Level;

/* A cell of level k is 2^k pixels a side. The last level is one cell. */
typedef struct {
    SkelRect rect;
    gint count;
    Level level[17];
} Levels;

/* Of the space's first `count` points. Without a curve, all of the shape counts as covered. The
 * analysis frees them, also after a failure. */
gboolean levels_init(Levels *levels, const SkelMask *shape, const SkelSpace *space, gsize count,
                     const SkelCurve *curve, const SkelProgress *progress, GError **error);

/* A task starts with the first three, and fills in the rest. */
typedef struct {
    Subject subject;
    SkelInputs *inputs;     /* until they are used */
    SkelPipeline *pipeline; /* with what it could keep of the last analysis; the next takes it */
    SkelVerb verb;
    SkelCanvas canvas;
    SkelShape *shape; /* these two are the pipeline's */
    SkelSpace *space;
    SkelPicker *picker; /* for prune, else NULL */
    SkelCurve *curve;   /* NULL for stiffen, which loses nothing worth showing */
    Levels levels;
    guint steps;
    Cleaning cleaning;
    guint widest_line; /* a "max-width" to suggest for a drawing with filled areas, or 0 */
} Analysis;

/* These two make a TaskKind. */
gboolean analysis_make(gpointer job, const SkelProgress *progress, GError **error);
void analysis_free(gpointer analysis);

/* Whether the step is the lightest that is safe under a force. */
gboolean analysis_seeks_safety(const SkelOptions *options);

/* What is at stake at a step, in percent of the shape: area lost or, for stiffen, filled. */
gdouble analysis_get_percent(const Analysis *analysis, guint step);

/* What takes too long to know for every step, and is worked out on another thread for the step
 * that is shown: the fitted lines with their figures, the stress, a part's figures, and the
 * result's notice. */
enum {
    DETAIL_NOTICE = 1,
    DETAIL_LINES = 2,
    DETAIL_STRESS = 4,
};

/* A GLib box that counts references, for any thread. What was not asked for is NULL. */
typedef struct {
    guint wanted, step;
    SkelSpace *space; /* until it is worked out */
    SkelOptions *options;
    gchar *notice;
    gdouble figures[SKEL_FIGURE_OBJECTS + 1]; /* all of the result's */
    SkelPath *path;
    SkelPicture *stress; /* in colours */
} Detail;

void detail_unref(gpointer detail);

/* Follows the slider. It starts zeroed but for the first two fields. */
typedef struct {
    void (*changed)(gpointer data);
    gpointer data;
    Detail *current; /* NULL, or out of date for a moment at most */

    guint wanted; /* these two as last asked for */
    SkelOptions *options;
    Detail *waiting;
    Task *task;
    guint start_source, expiry_source;
} Details;

/* Does nothing if the options give the same result as before. Without `wanted` bits, the others may
 * be NULL. */
void details_ask(Details *details, guint wanted, SkelSpace *space, guint step,
                 const SkelOptions *options);
void details_clear(Details *details);
