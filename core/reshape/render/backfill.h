/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The background behind a figure that was selected within a picture. */
#ifndef SKEL_BACKFILL_H
#define SKEL_BACKFILL_H

#include "base/base.h"

/* Sets `background` to a copy of the picture, with alpha, in which what the grey `selection`
 * touches is filled from its surroundings. It stays NULL if nothing shows outside the selection. */
gboolean skel_backfill(const SkelPicture *picture, const SkelPicture *selection,
                       SkelPicture **background, const SkelProgress *progress, GError **error);

#endif
