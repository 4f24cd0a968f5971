/* The large picture, with its legend. */
#ifndef PLUGIN_PREVIEW_H
#define PLUGIN_PREVIEW_H

#include "paint.h"
#include "viewport.h"

typedef struct {
    Viewport viewport;
    const Analysis *analysis; /* or NULL */
    guint step;
    gint64 changed; /* when the step was asked for that is not drawn yet, or 0 */
} Preview;

void preview_init(Preview *preview, SkelVerb verb);

/* `since` is when the user asked for it; G_MESSAGES_DEBUG=skelscale logs the delay. */
void preview_show(Preview *preview, const Analysis *analysis, guint step, gint64 since);

#endif
