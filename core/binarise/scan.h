/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Reading a scan or a photograph: ink is judged against the paper around it. */
#ifndef SKEL_SCAN_H
#define SKEL_SCAN_H

#include "binarise/roi.h"

/* A mask over the whole sheet. `is_light` tells whether the ink was lighter than its ground.
 * The edges of a picture that `is_drawn` are known to lie at exactly half of the ink's depth. */
SkelMask *skel_read_scan(const SkelSheet *sheet, gboolean is_drawn, gdouble threshold,
                         gboolean *is_light, const SkelProgress *progress, GError **error);

#endif
