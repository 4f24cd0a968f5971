/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The width of the shape around a line. */
#ifndef SKEL_WIDTHS_H
#define SKEL_WIDTHS_H

#include "centreline/polylines.h"

typedef struct {
    SkelLength mean, least, greatest;
} SkelWidths;

/* Taken across the line, leaving out its tails and what lies in its junctions' discs, unless
 * nothing else is left. */
SkelWidths skel_line_widths(const SkelPolylines *polylines, const SkelLine *line);

#endif
