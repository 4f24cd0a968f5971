/* One frame of the preview. */
#ifndef PLUGIN_PAINT_H
#define PLUGIN_PAINT_H

#include "analysis.h"
#include "inks.h"
#include "view.h"

void paint_frame(cairo_t *cr, const Analysis *analysis, guint step, const View *view,
                 const Inks *inks);

#endif
