/* SPDX-License-Identifier: GPL-3.0-or-later */
/* The stiffness of a braced part at each step, as a share of the solid shape's. */
#ifndef SKEL_STIFFNESS_H
#define SKEL_STIFFNESS_H

#include "stiffen/fem/load-cases.h"

/* Fills the empty measure of a finished order. `whole` is the first step with all of the truss.
 * Before it, stiffness leaps from rib to rib, and the measure may be SKEL_UNSET. */
gboolean skel_cases_measure(SkelLoadCases *cases, SkelOrder *order, gsize whole,
                            const SkelProgress *progress, GError **error);

#endif
