/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads a picture from a file, whose format is told by its content. PNG is always known, and a
 * program may bring decoders for more. */
#ifndef SKEL_PICTURE_READER_H
#define SKEL_PICTURE_READER_H

#include "command/picture-file.h"

typedef struct {
    const gchar *format; /* "JPEG" or "TIFF" */
    /* Its error is a cause, to stand after the file's name. */
    gboolean (*decode)(GBytes *content, guint page, PictureFile *file, GError **error);
} PictureDecoder;

typedef struct {
    const PictureDecoder *decoders; /* ends with a NULL format; may be NULL */
    guint page;                     /* to take from a file that has several, from 1; 0 for none */
} PictureReader;

/* Fills a zeroed `file` with an upright picture in grey or RGB. Clear it also after a failure.
 * `reader` may be NULL. */
gboolean picture_file_read(const gchar *path, const PictureReader *reader, PictureFile *file,
                           GError **error);

#endif
