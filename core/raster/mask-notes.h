/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The notes that go with a mask from its picture to its shape. */
#ifndef SKEL_MASK_NOTES_H
#define SKEL_MASK_NOTES_H

#include "raster/mask.h"

/* Appends a line to the mask's notice. */
void skel_mask_add_notice(SkelMask *mask, const gchar *line);

/* Gives a mask without notes a copy of those of `from`, but for `hollowed`. */
gboolean skel_mask_copy_notes(SkelMask *mask, const SkelMask *from, GError **error);

/* As skel_mask_new_cropped(), with the notes. */
SkelMask *skel_mask_crop_with_notes(const SkelMask *mask, GError **error);

#endif
