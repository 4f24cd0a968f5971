/* PNG files as the core's pixels and masks. */
#ifndef CLI_PNG_FILE_H
#define CLI_PNG_FILE_H

#include "skelscale.h"

#define INCH_IN_METRES 0.0254

/* Reads the shape in any PNG. The canvas's resolutions are 0 if the file states none. */
SkelMask *png_file_read(const gchar *path, SkelSource source, gdouble threshold, SkelCanvas *canvas,
                        GError **error);

/* The mask white on a black canvas, as a one-bit PNG. */
GBytes *png_file_encode(const SkelMask *mask, const SkelCanvas *canvas, GError **error);

#endif
