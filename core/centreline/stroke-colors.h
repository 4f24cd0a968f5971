/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The colours of the lines' ink, as a few pens. */
#ifndef SKEL_STROKE_COLORS_H
#define SKEL_STROKE_COLORS_H

#include "centreline/polylines.h"

/* A SkelStroke's `colour` for each edge. Free with g_free(). */
guint32 *skel_choose_inks(const SkelPolylines *polylines, const SkelPenGraph *pen,
                          const SkelPicture *picture, const SkelProgress *progress, GError **error);

#endif
