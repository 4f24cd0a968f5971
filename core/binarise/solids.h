/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Telling wide solid shapes from shadows and stains, which are as wide and may be as dark. */
#ifndef SKEL_SOLIDS_H
#define SKEL_SOLIDS_H

#include "binarise/closing.h"

/* Sorts every cell that is not outside into paper and covered. */
gboolean skel_find_solids(SkelClosing *closing, const SkelProgress *progress, GError **error);

#endif
