/* The colours of previews, for light and dark themes. */
#ifndef PLUGIN_INKS_H
#define PLUGIN_INKS_H

#include "toolkit.h"

/* Blue against orange, and apart in lightness too, so that no kind of colour blindness joins two
 * of them. Each is 0xRRGGBB. */
typedef struct {
    guint32 paper, shape, kept, dropped, lost, text;
} Inks;

const Inks *inks_for(GtkWidget *widget);
void ink_use(cairo_t *cr, guint32 ink, gdouble alpha);

#endif
