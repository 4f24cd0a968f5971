/* The large picture, with its legend, zoom and pan. */
#ifndef PLUGIN_PREVIEW_H
#define PLUGIN_PREVIEW_H

#include "paint.h"

typedef struct {
    GtkWidget *widget, *area, *zoom_label;
    SkelVerb verb;
    const Analysis *analysis; /* or NULL */
    guint step;
    View view;
    gboolean fitting;
    gdouble grip_x, grip_y; /* the pointer's place in the shape while it drags */
    gchar *message;         /* shown over the picture, or NULL */
    gdouble fraction;       /* of the bar under the message; below 0 for none */
    gint64 changed;         /* when the step was asked for that is not drawn yet, or 0 */
} Preview;

void preview_init(Preview *preview, SkelVerb verb);
void preview_clear(Preview *preview);

/* `since` is when the user asked for it; G_MESSAGES_DEBUG=skelscale logs the delay. */
void preview_show(Preview *preview, const Analysis *analysis, guint step, gint64 since);
void preview_set_message(Preview *preview, const gchar *message, gdouble fraction);

#endif
