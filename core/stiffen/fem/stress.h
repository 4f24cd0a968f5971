/* SPDX-License-Identifier: GPL-3.0-or-later */
/* What a braced space keeps in order to show its stress later. */
#ifndef SKEL_STRESS_H
#define SKEL_STRESS_H

#include "stiffen/fem/boundary-conditions.h"

/* The space's `details`. */
GBytes *skel_stress_pack(const SkelBoundaryConditions *conditions, GError **error);

#endif
