/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reads a picture from a file, whose format is told by its content. PNG is always known, and a
 * program may bring decoders for more. */
#ifndef SKEL_PICTURE_FILE_H
#define SKEL_PICTURE_FILE_H

#include "command/colour-space.h"

typedef struct {
    SkelPicture *picture; /* its samples as they are stored */
    SkelCanvas canvas;    /* the resolutions are 0 if the file states none */
    ColourSpace colours;
    guint pages;
    /* Decoders set these, and picture_file_read() applies them. */
    guint orientation;
    gboolean is_cmyk;
} PictureFile;

void picture_file_clear(PictureFile *file);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(PictureFile, picture_file_clear)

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

/* For decoders: the resolution, in pixels an inch or a centimetre. One that is absurd is ignored.
 */
void picture_file_set_density(PictureFile *file, gdouble x, gdouble y, gboolean per_centimetre);

/* For decoders: sets `error` to this cause, and returns FALSE. */
gboolean picture_file_fail(GError **error, const gchar *cause);

#endif
