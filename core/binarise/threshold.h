/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Cutting a picture at one level, the same all over it. */
#ifndef SKEL_THRESHOLD_H
#define SKEL_THRESHOLD_H

#include "binarise/roi.h"

/* What gives a pixel its strength, from 0 to SKEL_FULL. */
typedef enum {
    SKEL_WEIGH_OPACITY,
    SKEL_WEIGH_TRANSPARENCY,
    SKEL_WEIGH_LIGHT,
    SKEL_WEIGH_DARK,
    SKEL_WEIGH_DIFFERENCE, /* from `paper`, in the channel where it is greatest */
} SkelWeighing;

typedef struct {
    SkelPixels pixels;
    gboolean any_thread;    /* may ask for rows */
    const SkelMask *judged; /* NULL, or it covers the pixels' rectangle; others have no strength */
    SkelWeighing weighing;
    SkelRgb8 paper;
} SkelScales;

/* Scales for a sheet of any precision, which must outlive them. */
SkelScales skel_scales_for_sheet(const SkelSheet *sheet, SkelWeighing weighing);

gboolean skel_find_strongest(const SkelScales *scales, guint8 *strongest,
                             const SkelProgress *progress, GError **error);

/* The pixels with some strength and at least `threshold` percent of `strongest`, cropped. */
SkelMask *skel_threshold(const SkelScales *scales, gdouble threshold, guint8 strongest,
                         const SkelProgress *progress, GError **error);

#endif
