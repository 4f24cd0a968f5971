/* SPDX-License-Identifier: GPL-3.0-or-later */
/* Editing a shape, with its pixels, by its skeleton. */
#ifndef SKEL_RESHAPE_H
#define SKEL_RESHAPE_H

#include "scale-space/space.h"

/* Replaces the shape and the picture of a space that has no order yet by the edited ones. */
gboolean skel_reshape(SkelSpace *space, const SkelOptions *options, const SkelProgress *progress,
                      GError **error);

#endif
