/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What GIMP's loaders do not tell about a file: whether it is whole, and how the frames of an
 * animation lie on each other. */
#ifndef PLUGIN_BATCH_FILE_STRUCTURE_H
#define PLUGIN_BATCH_FILE_STRUCTURE_H

#include "host.h"

/* What becomes of a frame's rectangle before the next frame is drawn. */
typedef enum {
    DISPOSE_KEEP,
    DISPOSE_CLEAR,
    DISPOSE_RESTORE, /* to what was there before the frame */
} Disposal;

typedef struct {
    Disposal disposal;
    gboolean blends; /* with what is below, instead of replacing it */
} FrameRule;

/* Fails with the cause for a PNG, JPEG or GIF file that is cut short, of which GIMP would load a
 * part. For a GIF or WebP file it appends a FrameRule for each frame. */
gboolean file_structure_read(const gchar *path, GArray *rules, GError **error);

#endif
