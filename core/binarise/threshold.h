/* SPDX-License-Identifier: GPL-3.0-or-later */
/* A global threshold: one level for the whole picture. */
#ifndef SKEL_THRESHOLD_H
#define SKEL_THRESHOLD_H

#include "binarise/roi.h"

/* What gives a pixel its strength, from 0 to SKEL_FULL. */
typedef enum {
    SKEL_BY_OPACITY,
    SKEL_BY_TRANSPARENCY,
    SKEL_BY_LIGHT,
    SKEL_BY_DARK,
    SKEL_BY_DIFFERENCE, /* from `paper`, in the channel where it is greatest */
} SkelStrengthRule;

typedef struct {
    SkelPixels pixels;
    gboolean any_thread;   /* may ask for rows */
    const SkelMask *valid; /* NULL, or it covers the pixels' rectangle; others have no strength */
    SkelStrengthRule rule;
    SkelRgb8 paper;
} SkelStrengths;

/* For an ROI of any precision, which must outlive the result. */
SkelStrengths skel_strengths_for_roi(const SkelRoi *roi, SkelStrengthRule rule);

gboolean skel_find_strongest(const SkelStrengths *strengths, guint8 *strongest,
                             const SkelProgress *progress, GError **error);

/* The pixels with some strength and at least `threshold` percent of `strongest`, cropped. */
SkelMask *skel_threshold(const SkelStrengths *strengths, gdouble threshold, guint8 strongest,
                         const SkelProgress *progress, GError **error);

/* Gives a mask from skel_threshold(), with the same arguments, the note `cover`. */
gboolean skel_note_cover(const SkelStrengths *strengths, gdouble threshold, guint8 strongest,
                         SkelMask *mask, const SkelProgress *progress, GError **error);

#endif
