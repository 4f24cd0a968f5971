/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a live filter shows of a result, and its way into GEGL's buffer. */
#ifndef LIVE_DRAWING_H
#define LIVE_DRAWING_H

#include "gegl/cache.h"

/* Draws what the operation's properties ask for into `output`, which is clear, and in the format
 * that the analysis was read in. `input` says where the analysed pixels lie. */
gboolean live_draw(GObject *operation, LiveAnalysis *analysis, const SkelResult *result,
                   const GeglRectangle *input, const Babl *format, GeglBuffer *output,
                   GError **error);

#endif
