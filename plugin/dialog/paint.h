/* One frame of the preview. */
#ifndef PLUGIN_PAINT_H
#define PLUGIN_PAINT_H

#include "analysis.h"
#include "inks.h"
#include "view.h"

enum {
    PAINT_SHEER = 1,  /* a picture below shows through the shape */
    PAINT_NO_SET = 2, /* something else draws the step's own points */
};

void paint_frame(cairo_t *cr, const Analysis *analysis, guint step, const View *view,
                 const Inks *inks, guint flags);

#endif
