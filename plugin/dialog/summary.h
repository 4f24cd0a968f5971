/* The result in words: its figures, and hints on what the user may want to know or change. */
#ifndef PLUGIN_SUMMARY_H
#define PLUGIN_SUMMARY_H

#include "analysis.h"
#include "task.h"
#include "toolkit.h"

typedef struct {
    GtkWidget *figures;
    GtkWidget *holes, *fill_button; /* a hint bar and its button */
    GtkWidget *notice;              /* a hint bar */
    Task *task;                     /* makes the result that the notice comes from */
} Summary;

/* The caller packs the figures and the two bars. */
void summary_init(Summary *summary);
void summary_clear(Summary *summary);

/* `analysis` is NULL while there is none. */
void summary_show(Summary *summary, const Analysis *analysis, const SkelOptions *options,
                  guint step);

#endif
