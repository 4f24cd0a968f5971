/* The parts that all SVG files share. `text` is a SKEL_VEC(gchar). */
#ifndef SKEL_SVG_H
#define SKEL_SVG_H

#include "path.h"

/* Opens a page of the canvas's size in millimetres. A user unit is `units_per_pixel`. */
void skel_svg_begin(SkelVec *text, const SkelCanvas *canvas, SkelXY units_per_pixel);

/* Appends one stroke as path data, for inside a d attribute. */
void skel_svg_stroke(SkelVec *text, const SkelPath *path, gsize stroke, SkelXY units_per_pixel);
GBytes *skel_svg_end(SkelVec *text, GError **error);

#endif
