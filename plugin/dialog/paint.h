/* One frame of the preview, and its colours. */
#ifndef PLUGIN_PAINT_H
#define PLUGIN_PAINT_H

#include "analysis.h"
#include "toolkit.h"

/* Blue against orange, and apart in lightness too, so that no kind of colour blindness joins two
 * of them. Each is 0xRRGGBB. */
typedef struct {
    guint32 paper, shape, kept, dropped, lost, text;
} Inks;

const Inks *inks_for(GtkWidget *widget);
void ink_use(cairo_t *cr, guint32 ink, gdouble alpha);

/* Pixel (x, y) of the shape's bounding box is at (left + x * zoom, top + y * zoom). */
typedef struct {
    gdouble zoom, left, top;
    gint width, height;
} View;

void paint_frame(cairo_t *cr, const Analysis *analysis, guint step, const View *view,
                 const Inks *inks);

#endif
