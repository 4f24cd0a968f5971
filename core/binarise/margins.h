/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The dark strips that a scanner leaves beside the sheet. */
#ifndef SKEL_MARGINS_H
#define SKEL_MARGINS_H

#include "binarise/roi.h"

/* The ROI without them. */
SkelRoi skel_trim_margins(const SkelRoi *roi, const SkelVec *sample);

#endif
