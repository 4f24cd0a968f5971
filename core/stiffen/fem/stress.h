/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a braced space keeps in order to show its supports and its stress later. */
#ifndef SKEL_STRESS_H
#define SKEL_STRESS_H

#include "stiffen/fem/boundary-conditions.h"

/* The space's `details`. `rect` is that of the shape's mask. */
GBytes *skel_stress_pack(const SkelBoundaryConditions *conditions, const SkelRect *rect,
                         GError **error);

#endif
