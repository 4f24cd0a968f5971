/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The scale-spaces of the inputs that were filtered last, so that a slider recomputes nothing. */
#ifndef LIVE_CACHE_H
#define LIVE_CACHE_H

#include "reshape/render/cut-out.h"

#include <gegl.h>

/* An input as the core has read it, with its top left corner at (0, 0). */
typedef struct {
    SkelPicture *picture;
    SkelShape *shape;
    SkelSpace *space;
    SkelCutter *cutter; /* NULL until someone makes it; the cache frees it */
    gchar *key, *edits;
} LiveAnalysis;

/* Each operation holds the cache while it lives. The last to let go empties it. */
void live_cache_hold(void);
void live_cache_release(void);

/* Calls come on any thread. An analysis is valid while the lock is held. */
GRecMutexLocker *live_cache_lock(void);

/* `rect` of `input`, read in `format`, which is RGBA with samples that the core takes. Fails if
 * there is no shape. */
LiveAnalysis *live_cache_find(GeglBuffer *input, const GeglRectangle *rect, const Babl *format,
                              const SkelOptions *options, GError **error);

/* The core's type for the samples of such a format. */
SkelSample live_get_sample(const Babl *format);

#endif
