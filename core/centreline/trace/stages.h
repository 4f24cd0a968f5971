/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stages of redrawing, in their order. Each has a file of its own. */
#ifndef SKEL_STAGES_H
#define SKEL_STAGES_H

#include "centreline/trace/stroke-graph.h"

/* Fills an empty net from the skeleton's pen graph, and skips what is not clean. */
gboolean skel_net_measure(SkelNet *net, SkelPenGraph *skeleton, const SkelProgress *progress,
                          GError **error);

/* Puts a knot at each place where the pen turned on the spot. */
gboolean skel_net_find_corners(SkelNet *net, const SkelProgress *progress, GError **error);

/* Parts the strokes that run side by side in the stem of a narrow fork. */
gboolean skel_net_unzip(SkelNet *net, const SkelProgress *progress, GError **error);

/* Moves each junction to where its strokes meet, and merges crossings. */
gboolean skel_net_place_junctions(SkelNet *net, const SkelProgress *progress, GError **error);

/* Moves each tip to where the pen stopped, and drops the tails of sharp corners. */
gboolean skel_net_place_tips(SkelNet *net, const SkelProgress *progress, GError **error);

/* Joins tips to the tips and lines that they face across a break of up to `width`. */
gboolean skel_net_close_gaps(SkelNet *net, gdouble width, const SkelProgress *progress,
                             GError **error);

/* Fills an empty pen graph with the lines from one tip or junction to the next. */
gboolean skel_net_gather(SkelNet *net, SkelPenGraph *pen, const SkelProgress *progress,
                         GError **error);

/* Straightens or smooths each stretch between corners. */
gboolean skel_polish(SkelPenGraph *pen, const SkelProgress *progress, GError **error);

#endif
