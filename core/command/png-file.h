/* SPDX-License-Identifier: GPL-3.0-or-later */
/* PNG files as the core's pixels and masks. */
#ifndef SKEL_PNG_FILE_H
#define SKEL_PNG_FILE_H

#include "skelscale.h"

#define INCH_IN_METRES (SKEL_MM_PER_INCH / 1000)

/* Any PNG, with its samples as they are stored. The canvas's resolutions are 0 if it states none.
 */
SkelPicture *png_file_read(const gchar *path, SkelCanvas *canvas, GError **error);

/* Whether it is a PNG file that states a resolution. */
gboolean png_file_has_resolution(const gchar *path);

/* A file that covers `frame`, at the canvas's resolution: a mask white on black in one bit, or a
 * picture of 8 or 16 bits with alpha. */
GBytes *png_file_encode_mask(const SkelMask *mask, const SkelRect *frame, const SkelCanvas *canvas,
                             GError **error);
GBytes *png_file_encode_picture(const SkelPicture *picture, const SkelRect *frame,
                                const SkelCanvas *canvas, GError **error);

#endif
