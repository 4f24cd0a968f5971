/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The formats that only the command-line program reads; GIMP has loaders of its own. */
#ifndef CLI_DECODERS_H
#define CLI_DECODERS_H

#include "command/picture-file.h"

/* As PictureDecoder describes them. */
gboolean decode_jpeg(GBytes *content, guint page, PictureFile *file, GError **error);
gboolean decode_tiff(GBytes *content, guint page, PictureFile *file, GError **error);

#endif
