/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Millimetres that rest on a resolution which nobody chose. */
#ifndef SKEL_RESOLUTION_H
#define SKEL_RESOLUTION_H

#include "command/command.h"

/* For a PNG that states no resolution, as in CSS and Inkscape. GIMP has defaults of its own. */
#define ASSUMED_DPI 96

/* A translated warning with the part's size at the canvas's resolution, or NULL if the options make
 * no part. Free with g_free(). */
gchar *resolution_warn(const SkelOptions *options, const SkelShape *shape,
                       const SkelCanvas *canvas);

#endif
